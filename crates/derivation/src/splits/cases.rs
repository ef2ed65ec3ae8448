//! The linear cases of a connective or a sentence.

use halftruth_logic::algebra::Algebra;
use halftruth_logic::circuit::Linear;
use halftruth_logic::{Boolean, Comparison, Condition, Exact, Rational, Relation, Term};

/// A split with more cases could not be drawn.
const MOST_CASES: usize = 16;

/// A linear comparison, in which a node stands for the value of the component with its number.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub left: Linear,
    pub relation: Relation,
    pub right: Linear,
}

/// Each alternative is some rows that hold together. `None` if there are too many.
pub type Alternatives = Option<Vec<Vec<Row>>>;

impl Row {
    /// With the positive terms on the left and the negative ones on the right, as people write it.
    fn balanced(a: &Linear, relation: Relation, b: &Linear) -> Self {
        let difference = a.minus(b);
        let side = |form: &Linear| {
            Linear::sum(form.terms().iter().filter(|(_, weight)| weight.is_positive()).cloned(), Rational::ZERO)
        };
        let (left, mut right) = (side(&difference), side(&difference.clone().negated()));
        if left.is_constant() && !right.is_constant() {
            return Self::balanced(b, relation.mirrored(), a);
        }
        right.constant = -difference.constant;
        Self { left, relation, right }
    }

    pub fn holds(&self, values: &[Rational]) -> bool {
        Exact.compare(&self.left.value(values), self.relation, &self.right.value(values))
    }

    /// Its truth, where that is the same for all values in [0, 1].
    fn settled(&self) -> Option<bool> {
        let difference = self.left.minus(&self.right);
        let extreme = |sign: fn(&Rational) -> bool| {
            let weights = difference.terms().iter().map(|(_, weight)| weight.clone());
            weights.filter(sign).sum::<Rational>() + &difference.constant
        };
        let (least, greatest) = (extreme(Rational::is_negative), extreme(Rational::is_positive));
        let nearest_zero = Rational::ZERO.clamp(least.clone(), greatest.clone());
        let [a, b, c] = [least, nearest_zero, greatest].map(|at| Exact.compare(&at, self.relation, &Rational::ZERO));
        (a == b && b == c).then_some(a)
    }

    pub fn condition(&self) -> Condition {
        Boolean::Leaf(Comparison::new(term(&self.left), self.relation, term(&self.right)))
    }
}

fn term(form: &Linear) -> Term {
    let parameters: Vec<_> = form.terms().iter().map(|(node, _)| Term::Parameter(node.index())).collect();
    let terms: Vec<_> = form.terms().iter().map(|(_, weight)| weight.clone()).zip(&parameters).collect();
    halftruth_logic::Terms.linear(form.constant.clone(), &terms)
}

fn few<T>(cases: Vec<T>) -> Option<Vec<T>> {
    (cases.len() <= MOST_CASES).then_some(cases)
}

fn either(a: Alternatives, b: Alternatives) -> Alternatives {
    let all = [a?, b?].concat();
    if all.iter().any(Vec::is_empty) { Some(vec![Vec::new()]) } else { few(all) }
}

fn both(a: Alternatives, b: Alternatives) -> Alternatives {
    let (a, b) = (a?, b?);
    few(a.iter().flat_map(|first| b.iter().map(move |second| joined(first, second))).collect())
}

fn joined(first: &[Row], second: &[Row]) -> Vec<Row> {
    first.iter().chain(second.iter().filter(|row| !first.contains(row))).cloned().collect()
}

fn alternatives(a: &Linear, relation: Relation, b: &Linear) -> Alternatives {
    if relation == Relation::Unequal {
        return either(alternatives(a, Relation::Less, b), alternatives(a, Relation::Greater, b));
    }
    let row = Row::balanced(a, relation, b);
    Some(match row.settled() {
        Some(true) => vec![Vec::new()],
        Some(false) => Vec::new(),
        None => vec![vec![row]],
    })
}

/// The algebra in which a value is a linear form for each case, and a truth lists where it holds and where it fails.
pub struct Cases;

pub type Pieces = Option<Vec<(Vec<Row>, Linear)>>;

pub fn one_piece(form: Linear) -> Pieces {
    Some(vec![(Vec::new(), form)])
}

fn within(cases: Alternatives, value: Pieces) -> Pieces {
    let (cases, value) = (cases?, value?);
    few(cases
        .iter()
        .flat_map(|case| value.iter().map(move |(rows, form)| (joined(case, rows), form.clone())))
        .collect())
}

impl Algebra for Cases {
    type Value = Pieces;
    type Truth = [Alternatives; 2];

    fn linear(&mut self, constant: Rational, terms: &[(Rational, &Pieces)]) -> Pieces {
        terms.iter().try_fold(vec![(Vec::new(), Linear::number(constant))], |sum, (weight, term)| {
            let term = term.as_ref()?;
            let pairs = sum.iter().flat_map(|so_far| term.iter().map(move |next| (so_far, next)));
            few(pairs.map(|(so_far, next)| (joined(&so_far.0, &next.0), so_far.1.plus(weight, &next.1))).collect())
        })
    }

    fn min(&mut self, a: Pieces, b: Pieces) -> Pieces {
        let condition = self.at_most(&a, &b);
        self.choose(condition, a, b)
    }

    fn max(&mut self, a: Pieces, b: Pieces) -> Pieces {
        let condition = self.at_most(&b, &a);
        self.choose(condition, a, b)
    }

    fn choose(&mut self, [holds, fails]: Self::Truth, then: Pieces, otherwise: Pieces) -> Pieces {
        let mut pieces = [within(holds, then)?, within(fails, otherwise)?].concat();
        let denies = |a: &Row, b: &Row| (&a.left, a.relation.negated(), &a.right) == (&b.left, b.relation, &b.right);
        pieces.retain(|(rows, _)| !rows.iter().any(|a| rows.iter().any(|b| denies(a, b))));
        few(pieces)
    }

    fn at_most(&mut self, a: &Pieces, b: &Pieces) -> Self::Truth {
        self.compare(a, Relation::AtMost, b)
    }

    fn compare(&mut self, a: &Pieces, relation: Relation, b: &Pieces) -> Self::Truth {
        [relation, relation.negated()].map(|relation| {
            let (a, b) = (a.as_ref()?, b.as_ref()?);
            a.iter().flat_map(|a| b.iter().map(move |b| (a, b))).try_fold(Vec::new(), |found, (a, b)| {
                either(Some(found), both(Some(vec![joined(&a.0, &b.0)]), alternatives(&a.1, relation, &b.1)))
            })
        })
    }

    fn not(&mut self, [holds, fails]: Self::Truth) -> Self::Truth {
        [fails, holds]
    }

    fn all(&mut self, truths: Vec<Self::Truth>) -> Self::Truth {
        let start = [Some(vec![Vec::new()]), Some(Vec::new())];
        truths.into_iter().fold(start, |[all, not_all], [holds, fails]| [both(all, holds), either(not_all, fails)])
    }

    /// Piece by piece and gap by gap, where denying each piece in turn would double the cases each time.
    fn within(&mut self, value: &Pieces, set: &halftruth_logic::IntervalSet) -> Self::Truth {
        [set.clone(), set.complement()].map(|set| {
            set.pieces().iter().try_fold(Vec::new(), |found, piece| {
                let mut compare = |relation, end: &Rational| {
                    let [holds, _] = self.compare(value, relation, &one_piece(Linear::number(end.clone())));
                    holds
                };
                let inside = if piece.is_point() {
                    compare(Relation::Equal, &piece.low)
                } else {
                    let above = compare(Relation::above(piece.low_closed), &piece.low);
                    both(above, compare(Relation::below(piece.high_closed), &piece.high))
                };
                either(Some(found), inside)
            })
        })
    }
}
