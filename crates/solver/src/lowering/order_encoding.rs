//! The order encoding of a logic with few truth values.
//!
//! There most nodes take only whole multiples of one *unit*, the distance between two truth values. Such a *discrete*
//! node needs only the propositions `node >= k units`, and an inequality over a few of them is a few clauses over those.
//! So the problem has no rows, and the clause-learning core takes it alone.

use std::rc::Rc;

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Circuit, Inequality, Linear, Node, NodeId};

use crate::tuning::lowering::{MOST_ENCODED_VALUES, SPARE_CLAUSES_PER_SUM};

#[derive(Clone)]
pub struct OrderEncoding {
    pub unit: Rational,
    is_discrete: Rc<[bool]>,
}

/// Bounds on some nodes of an inequality that together make it false, each with the node's weight there.
pub type Violation = Vec<(Inequality, Rational)>;

/// How a term of an inequality can fall short of its best value.
struct Term<'a> {
    node: NodeId,
    weight: &'a Rational,
    /// The node's best value, how many worse ones it has, and how many units each of them costs the sum.
    best: Rational,
    worse_values: i64,
    cost: i64,
}

impl OrderEncoding {
    pub fn of(circuit: &Circuit) -> Option<Self> {
        let Node::Member(_, values) = circuit.node(circuit.domains.first()?.node()?) else { return None };
        let count = Some(values.pieces().len()).filter(|count| *count <= MOST_ENCODED_VALUES)?;
        let units = Rational::from(count as i64 - 1);
        let mut is_discrete: Vec<bool> = Vec::with_capacity(circuit.nodes().len());
        for node in circuit.nodes() {
            let is_whole = |form: &Linear| {
                (&form.constant * &units).is_integer()
                    && form.terms().iter().all(|(node, weight)| weight.is_integer() && is_discrete[node.index()])
            };
            let is_number = matches!(node, Node::Atom | Node::Min(_) | Node::Choice(..));
            is_discrete.push(is_number && node.forms().iter().all(is_whole));
        }
        Some(Self { unit: units.reciprocal(), is_discrete: is_discrete.into() })
    }

    pub fn is_discrete(&self, node: NodeId) -> bool {
        self.is_discrete.get(node.index()) == Some(&true)
    }

    /// The greatest multiple of the unit that is not above a number.
    pub fn floor(&self, number: &Rational) -> Rational {
        (number / &self.unit).floor() * &self.unit
    }

    /// The multiples of the unit from the floor of a node's least value up to its greatest.
    pub fn values(&self, circuit: &Circuit, node: NodeId) -> impl Iterator<Item = Rational> + use<> {
        let ([least, greatest], unit) = (circuit.node_range(node).clone(), self.unit.clone());
        std::iter::successors(Some(self.floor(&least)), move |value| Some(value + &unit))
            .take_while(move |value| *value <= greatest)
    }

    /// For a normalised inequality over discrete nodes, the equivalent `sum >= k units`.
    pub fn rounded(&self, inequality: &Inequality) -> Inequality {
        let mut form = inequality.form.clone();
        let floor = self.floor(&form.constant);
        form.constant = if inequality.strict && floor == form.constant { floor - &self.unit } else { floor };
        Inequality { form, strict: false }
    }

    /// Whether a rounded inequality and its negation are both few clauses.
    pub fn has_few_clauses(&self, circuit: &Circuit, inequality: &Inequality) -> bool {
        [inequality.clone(), inequality.clone().negated()]
            .iter()
            .all(|side| self.enumerate(circuit, side, |_, _| {}).is_some())
    }

    /// The weakest ways for a rounded inequality, or its negation, to be false. It holds where none of them does.
    pub fn violations(&self, circuit: &Circuit, inequality: &Inequality) -> Vec<Violation> {
        let at_most = |term: &Term, steps: i64| {
            let distance = &self.unit * Rational::from(steps);
            let bound = match term.weight.is_positive() {
                true => Inequality::below(&Linear::node(term.node), &(&term.best - distance), false),
                false => Inequality::above(&Linear::node(term.node), &(&term.best + distance), false),
            };
            (bound, term.weight.abs())
        };
        // Where a node's range reaches past its best value, a proof has to name that value.
        let is_loose = |term: &&Term| !circuit.node_range(term.node).contains(&term.best) || term.worse_values == 0;
        let (mut violations, mut loose) = (Vec::new(), None);
        self.enumerate(circuit, inequality, |terms, steps| {
            let loose: &Vec<usize> =
                loose.get_or_insert_with(|| (0..terms.len()).filter(|&i| is_loose(&&terms[i])).collect());
            let unnamed = loose.iter().filter(|&&index| steps.iter().all(|(other, _)| *other != index));
            let bounds = steps.iter().copied().chain(unnamed.map(|&index| (index, 0)));
            violations.push(bounds.map(|(index, steps)| at_most(&terms[index], steps)).collect());
        });
        violations
    }

    /// Shows `visit` each least choice of terms, with the steps by which each falls short, that makes the inequality
    /// false. `None` if there are too many.
    fn enumerate(
        &self,
        circuit: &Circuit,
        inequality: &Inequality,
        mut visit: impl FnMut(&[Term], &[(usize, i64)]),
    ) -> Option<()> {
        let small = |number: Rational| number.to_integer().filter(|number| number.abs() < 1 << 20);
        let (mut terms, mut best_sum) = (Vec::new(), inequality.form.constant.clone());
        for (node, weight) in inequality.form.terms() {
            let [least, greatest] = circuit.node_range(*node);
            let (least, greatest) = (-self.floor(&-least), self.floor(greatest));
            let (worse_values, cost) = (small((&greatest - &least) / &self.unit)?, small(weight.abs())?);
            let best = if weight.is_positive() { greatest } else { least };
            best_sum.add_product(weight, &best);
            terms.push(Term { node: *node, weight, best, worse_values, cost });
        }
        // With the cheapest term last, a choice that has only just become false has nothing to spare.
        terms.sort_by_key(|term| -term.cost);
        let mut most_lost_from = vec![0i64; terms.len() + 1];
        for (index, term) in terms.iter().enumerate().rev() {
            most_lost_from[index] = most_lost_from[index + 1].saturating_add(term.cost * term.worse_values);
        }
        let slack = (best_sum / &self.unit).to_integer()? - i64::from(inequality.strict);
        let (mut allowance, mut chosen) = (terms.len() + SPARE_CLAUSES_PER_SUM, Vec::new());
        // Each entry is the next term, the slack left, how much of `chosen` stands, and the steps of the term before.
        let mut pending = vec![(0, slack, 0, 0)];
        while let Some((next, slack, kept, steps)) = pending.pop() {
            chosen.truncate(kept);
            chosen.extend((steps > 0).then(|| (next - 1, steps)));
            if slack < 0 {
                allowance = allowance.checked_sub(1)?;
                visit(&terms, &chosen);
            } else if most_lost_from[next] > slack {
                let Term { worse_values, cost, .. } = terms[next];
                let choices = 0..=worse_values.min(slack / cost + 1);
                pending.extend(choices.map(|steps| (next + 1, slack - steps * cost, chosen.len(), steps)));
            }
        }
        Some(())
    }
}
