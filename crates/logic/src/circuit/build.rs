//! Builds the circuit of a problem. Every simplification here is an identity: it changes no value in any model.

use smallvec::SmallVec;

use super::{Circuit, Inequality, Linear, Node, NodeId, Truth};
use crate::algebra::Algebra;
use crate::{Formula, Formulas, IntervalSet, Problem, Rational, Sentence};

/// Forms stop growing at this many terms, so that a long chain does not cost the square of its length.
const WIDEST_FORM: usize = 32;
const WIDE_TERMS_PER_FORMULA: usize = 4;
/// Likewise for the size of weights and of the ends of ranges.
const LONGEST_NUMBER_BITS: usize = 8_192;

impl Circuit {
    /// `proceed` is called for each formula and may give up.
    pub fn new<E>(problem: &Problem, mut proceed: impl FnMut() -> Result<(), E>) -> Result<Self, E> {
        let atom_count = problem.formulas.atom_count();
        let mut circuit = Self {
            nodes: vec![Node::Atom; atom_count],
            ranges: vec![[Rational::ZERO, Rational::ONE]; atom_count],
            formulas: Vec::new(),
            atom_count,
            widest_sum: WIDEST_FORM,
            wide_terms: 0,
            domains: Vec::new(),
            assumptions: Vec::new(),
        };
        // About a node for each formula and each assumption. Growing would copy them several times over.
        let expected = problem.formulas.len() + problem.assumptions.len();
        circuit.nodes.reserve(expected);
        circuit.ranges.reserve(expected);
        let mut formulas = Vec::with_capacity(problem.formulas.len());
        let is_continued = continued(&problem.formulas);
        // The end of a chain gathers all its links in one sum. Ends that share a long chain share one allowance.
        let mut allowance = WIDE_TERMS_PER_FORMULA * problem.formulas.len();
        for (id, formula) in problem.formulas.iter() {
            proceed()?;
            circuit.widest_sum = if is_continued[id.index()] { WIDEST_FORM } else { allowance.max(WIDEST_FORM) };

            let atom = |_: &mut Self, atom: crate::AtomId| Linear::node(NodeId(atom.index() as u32));
            let form = problem.interpret_formula(&mut circuit, formula, &formulas, atom);
            formulas.push(circuit.kept_small(form));
            allowance = allowance.saturating_sub(std::mem::take(&mut circuit.wide_terms));
        }
        (circuit.formulas, circuit.widest_sum) = (formulas, WIDEST_FORM);
        if problem.semantics.logic.levels.is_some() {
            let values = problem.semantics.logic.truth_values();
            circuit.domains =
                (0..atom_count as u32).map(|i| circuit.within(&Linear::node(NodeId(i)), &values)).collect();
        }
        circuit.assumptions = problem.assumptions.iter().map(|a| circuit.add_sentence(&a.sentence)).collect();
        Ok(circuit)
    }

    /// Adds the nodes of a sentence about the problem's formulas.
    pub fn add_sentence(&mut self, sentence: &Sentence) -> Truth {
        let formulas = std::mem::take(&mut self.formulas);
        let truth = sentence.interpret(self, |formula| &formulas[formula.index()]);
        self.formulas = formulas;
        truth
    }

    /// Forgets the nodes that were added since the circuit had this many.
    pub fn truncate(&mut self, nodes: usize) {
        self.nodes.truncate(nodes);
        self.ranges.truncate(nodes);
    }

    #[inline]
    fn push(&mut self, node: Node, mut range: [Rational; 2]) -> NodeId {
        if range.iter().any(|end| end.bits() > LONGEST_NUMBER_BITS) {
            shorten(&mut range);
        }
        self.nodes.push(node);
        self.ranges.push(range);
        NodeId(self.nodes.len() as u32 - 1)
    }

    #[inline]
    fn push_boolean(&mut self, node: Node) -> Truth {
        Truth::Is(self.push(node, [Rational::ZERO, Rational::ONE]), true)
    }

    fn kept_small(&mut self, form: Linear) -> Linear {
        if is_small(&form) {
            return form;
        }
        let range = self.extremes(&form);
        Linear::node(self.push(Node::Min(Box::new([form])), range))
    }

    fn capped(&mut self, cap: Rational, mut sum: Linear) -> Linear {
        let [mut least, mut greatest] = self.extremes(&sum);
        if least < cap
            && cap < greatest
            && let Some(wider) = self.absorb(&cap, &sum, &least)
        {
            let [wider_least, wider_greatest] = self.extremes(&wider);
            (sum, least, greatest) = (wider, least.max(wider_least), wider_greatest);
        }
        if greatest <= cap {
            sum
        } else if least >= cap {
            Linear::number(cap)
        } else {
            Linear::node(self.push(Node::Min(Box::new([Linear::number(cap.clone()), sum])), [least, cap]))
        }
    }

    /// One clamp for a chain of them. Under `min(cap, …)`, an inner `min(k, t)` with a positive weight can give way to
    /// `t` if the sum is at least the cap wherever that inner clamp is at `k`. `least` is the sum's least value.
    fn absorb(&mut self, cap: &Rational, sum: &Linear, least: &Rational) -> Option<Linear> {
        let first = sum.terms().iter().position(|term| self.opened(term, cap, least, sum.terms().len()).is_some());
        let Some(mut next) = first else {
            self.wide_terms += sum.terms().len().saturating_sub(WIDEST_FORM);
            return None;
        };
        let mut terms: SmallVec<[_; 16]> = sum.terms().iter().cloned().collect();
        let (mut constant, mut least) = (sum.constant.clone(), least.clone());
        while let Some(term) = terms.get(next) {
            if let Some((inner, rest)) = self.opened(term, cap, &least, terms.len()) {
                let weight = std::mem::take(&mut terms[next].1);
                terms.extend(inner.terms().iter().map(|(node, inner_weight)| (*node, &weight * inner_weight)));
                constant.add_product(&weight, &inner.constant);
                least = rest + weight * self.least(inner);
            }
            next += 1;
        }
        self.wide_terms += terms.len().saturating_sub(WIDEST_FORM);
        Some(Linear::sum(terms.drain(..).filter(|(_, weight)| !weight.is_zero()), constant))
    }

    /// If a term of a sum of `width` terms can give way: the form under its clamp, and the least value of the other terms.
    #[inline]
    fn opened(
        &self,
        (node, weight): &(NodeId, Rational),
        cap: &Rational,
        least: &Rational,
        width: usize,
    ) -> Option<(&Linear, Rational)> {
        if weight.is_positive()
            && let Node::Min(operands) = self.node(*node)
            && let [inner_cap, inner] = &**operands
            && inner_cap.is_constant()
            && width + inner.terms().len() <= self.widest_sum
            && let rest = least - weight * &self.node_range(*node)[0]
            && &rest + weight * &inner_cap.constant >= *cap
            && inner.terms().iter().all(|(_, other)| other.bits() + weight.bits() <= LONGEST_NUMBER_BITS)
        {
            return Some((inner, rest));
        }
        None
    }
}

/// Rounds the ends of a range that are too long outwards.
#[cold]
fn shorten(range: &mut [Rational; 2]) {
    let grid = Rational::from(1 << 30);
    for (end, outwards) in range.iter_mut().zip([Rational::floor, Rational::ceil]) {
        if end.bits() > LONGEST_NUMBER_BITS {
            *end = outwards(&(&*end * &grid)) / &grid;
        }
    }
}

/// For each formula, whether a chain goes on from it: it is an operand of the same connective, and of nothing else.
fn continued(formulas: &Formulas) -> Vec<bool> {
    let mut is_continued = vec![None; formulas.len()];
    for (_, formula) in formulas.iter() {
        let Formula::Apply(connective, operands) = formula else { continue };
        for operand in operands {
            let is_same = matches!(&formulas[*operand], Formula::Apply(inner, _) if inner == connective);
            *is_continued[operand.index()].get_or_insert(true) &= is_same;
        }
    }
    is_continued.into_iter().map(|is_continued| is_continued == Some(true)).collect()
}

fn is_small(form: &Linear) -> bool {
    form.terms().len() <= WIDEST_FORM && form.terms().iter().all(|(_, weight)| weight.bits() <= LONGEST_NUMBER_BITS)
}

impl Algebra for Circuit {
    type Value = Linear;
    type Truth = Truth;

    fn linear(&mut self, mut constant: Rational, terms: &[(Rational, &Linear)]) -> Linear {
        if terms.len() <= 2 {
            return terms.iter().fold(Linear::number(constant), |sum, (weight, form)| sum.plus(weight, form));
        }
        for (weight, form) in terms {
            constant.add_product(weight, &form.constant);
        }
        let parts = terms.iter().flat_map(|(weight, form)| form.terms().iter().map(move |(n, w)| (*n, weight * w)));
        Linear::sum(parts, constant)
    }

    #[inline]
    fn number(&mut self, number: Rational) -> Linear {
        Linear::number(number)
    }

    fn min(&mut self, a: Linear, b: Linear) -> Linear {
        if a.is_constant() {
            return self.capped(a.constant, b);
        }
        if b.is_constant() {
            return self.capped(b.constant, a);
        }
        let ([a_least, a_greatest], [b_least, b_greatest]) = (self.extremes(&a), self.extremes(&b));
        let (mut is_a_below, mut is_b_below) = (a_greatest <= b_least, b_greatest <= a_least);
        let mut greatest = a_greatest.min(b_greatest);
        if a.terms().iter().any(|(node, _)| b.weight(*node).is_some()) {
            let [least_lead, greatest_lead] = self.extremes(&a.minus(&b));
            (is_a_below, is_b_below) = (!greatest_lead.is_positive(), !least_lead.is_negative());
            // A minimum is at most the mean, in which opposite terms cancel.
            greatest = greatest.min(self.greatest(&a.plus(&Rational::ONE, &b)) / Rational::from(2));
        }
        match (is_a_below, is_b_below) {
            (true, _) => a,
            (_, true) => b,
            _ => Linear::node(self.push(Node::Min(Box::new([a, b])), [a_least.min(b_least), greatest])),
        }
    }

    fn max(&mut self, mut a: Linear, mut b: Linear) -> Linear {
        a.negate();
        b.negate();
        let mut least = self.min(a, b);
        least.negate();
        least
    }

    fn choose(&mut self, condition: Truth, then: Linear, otherwise: Linear) -> Linear {
        match condition {
            Truth::Constant(false) => otherwise,
            _ if condition == Truth::Constant(true) || then == otherwise => then,
            _ => {
                let ([a_least, a_greatest], [b_least, b_greatest]) = (self.extremes(&then), self.extremes(&otherwise));
                let range = [a_least.min(b_least), a_greatest.max(b_greatest)];
                Linear::node(self.push(Node::Choice(condition, Box::new([then, otherwise])), range))
            }
        }
    }

    fn at_most(&mut self, a: &Linear, b: &Linear) -> Truth {
        let inequality = Inequality { form: b.minus(a), strict: false };
        match self.settles(&inequality) {
            Some(value) => Truth::Constant(value),
            None => self.push_boolean(Node::NonNegative(Box::new(inequality.form))),
        }
    }

    fn not(&mut self, truth: Truth) -> Truth {
        !truth
    }

    fn all(&mut self, mut truths: Vec<Truth>) -> Truth {
        truths.retain(|truth| *truth != Truth::Constant(true));
        match truths.as_slice() {
            [] => Truth::Constant(true),
            [only] => *only,
            _ if truths.contains(&Truth::Constant(false)) => Truth::Constant(false),
            _ => self.push_boolean(Node::All(truths.into())),
        }
    }

    fn within(&mut self, value: &Linear, set: &IntervalSet) -> Truth {
        self.push_boolean(Node::Member(Box::new(value.clone()), set.clone()))
    }
}
