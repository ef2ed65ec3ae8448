//! Solves conditions on one value, so that they can be written as intervals.

use halftruth_logic::algebra::Algebra;
use halftruth_logic::{Boolean, Condition, Exact, Interval, IntervalSet, Rational, Relation, Term};

/// The parameter, if there is any, and its values in [0, 1] that satisfy the condition. `None` unless the condition is
/// linear and about one parameter at most.
pub fn solutions(condition: &Condition) -> Option<(Option<usize>, IntervalSet)> {
    let mut line = Line { position: None, is_exact: true };
    let values = line.values(condition);
    line.is_exact.then_some((line.position, values))
}

struct Line {
    position: Option<usize>,
    /// False once the condition has turned out to be of another kind.
    is_exact: bool,
}

/// A slope and a height.
type Affine = [Rational; 2];

impl Line {
    fn value(&mut self, term: &Term) -> Affine {
        match term {
            Term::Number(number) => [Rational::ZERO, number.clone()],
            Term::Parameter(position) => {
                self.is_exact &= *self.position.get_or_insert(*position) == *position;
                [Rational::ONE, Rational::ZERO]
            }
            Term::Sum(parts) => parts.iter().fold(Affine::default(), |[slope, height], (weight, part)| {
                let [more_slope, more_height] = self.value(part);
                [slope + weight * more_slope, height + weight * more_height]
            }),
            _ => {
                self.is_exact = false;
                Affine::default()
            }
        }
    }

    fn values(&mut self, condition: &Condition) -> IntervalSet {
        let any = |sets: Vec<IntervalSet>| sets.iter().flat_map(IntervalSet::pieces).cloned().collect::<IntervalSet>();
        let all = |sets: Vec<IntervalSet>| any(sets.iter().map(IntervalSet::complement).collect()).complement();
        let mut each = |parts: &[Condition]| parts.iter().map(|part| self.values(part)).collect::<Vec<_>>();
        match condition {
            Boolean::And(parts) => all(each(parts)),
            Boolean::Or(parts) => any(each(parts)),
            Boolean::Implies(parts) => {
                let mut sets = each(parts);
                let conclusion = sets.pop().unwrap_or_default();
                all(sets).complement().union(&conclusion)
            }
            Boolean::Not(part) => self.values(part).complement(),
            Boolean::Iff(sides) => {
                let (a, b) = (self.values(&sides.0), self.values(&sides.1));
                a.intersection(&b).union(&a.union(&b).complement())
            }
            Boolean::Leaf(comparison) => {
                let links = comparison.operands().zip(&comparison.links);
                all(links
                    .map(|(left, (relation, right))| solve(self.value(left), *relation, self.value(right)))
                    .collect())
            }
        }
    }
}

/// The values in [0, 1] at which two affine functions are so related.
fn solve(left: Affine, relation: Relation, right: Affine) -> IntervalSet {
    let (slope, height) = (&left[0] - &right[0], &left[1] - &right[1]);
    let root = (!slope.is_zero()).then(|| -&height / &slope).filter(Rational::is_truth_value).unwrap_or_default();
    let stretches = [
        Interval { high: root.clone(), high_closed: false, ..Interval::UNIT },
        Interval::point(root.clone()),
        Interval { low: root, low_closed: false, ..Interval::UNIT },
    ];
    let holds = |stretch: &Interval| {
        Exact.compare(&(&slope * stretch.low.midpoint(&stretch.high) + &height), relation, &Rational::ZERO)
    };
    stretches.into_iter().filter(holds).collect()
}
