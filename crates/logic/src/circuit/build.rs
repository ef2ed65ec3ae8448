//! Builds the circuit of a problem. Every simplification here is an identity: it changes no value in any model.

use smallvec::SmallVec;

use super::{Circuit, Inequality, Linear, Node, NodeId, Truth};
use crate::algebra::Algebra;
use crate::{Formula, Formulas, Interval, IntervalSet, Problem, Rational, Sentence};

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

    fn push(&mut self, node: Node, [least, greatest]: [Rational; 2]) -> NodeId {
        let rounded = |end: Rational, outwards: fn(&Rational) -> Rational| match end.bits() > LONGEST_NUMBER_BITS {
            true => outwards(&(end * Rational::from(1 << 30))) / Rational::from(1 << 30),
            false => end,
        };
        self.nodes.push(node);
        self.ranges.push([rounded(least, Rational::floor), rounded(greatest, Rational::ceil)]);
        NodeId(self.nodes.len() as u32 - 1)
    }

    fn push_boolean(&mut self, node: Node) -> Truth {
        Truth::Is(self.push(node, [Rational::ZERO, Rational::ONE]), true)
    }

    fn kept_small(&mut self, form: Linear) -> Linear {
        if is_small(&form) {
            return form;
        }
        let range = [self.least(&form), self.greatest(&form)];
        Linear::node(self.push(Node::Min(Box::new([form])), range))
    }

    fn capped(&mut self, cap: Rational, sum: Linear) -> Linear {
        let mut range = self.range(&sum);
        let absorbed = (range.low < cap && cap < range.high).then(|| self.absorb(&cap, &sum, &range.low)).flatten();
        if let Some(wider) = &absorbed {
            range = Interval::closed(range.low.max(self.least(wider)), self.greatest(wider));
        }
        match absorbed.unwrap_or(sum) {
            sum if range.high <= cap => sum,
            _ if range.low >= cap => Linear::number(cap),
            sum => Linear::node(self.push(Node::Min(Box::new([Linear::number(cap.clone()), sum])), [range.low, cap])),
        }
    }

    /// One clamp for a chain of them. Under `min(cap, …)`, an inner `min(k, t)` with a positive weight can give way to
    /// `t` if the sum is at least the cap wherever that inner clamp is at `k`. `least` is the sum's least value.
    fn absorb(&mut self, cap: &Rational, sum: &Linear, least: &Rational) -> Option<Linear> {
        let mut terms: SmallVec<[_; 16]> = sum.terms().iter().cloned().collect();
        let (mut constant, mut least, mut next, mut absorbed) = (sum.constant.clone(), least.clone(), 0, 0);
        while let Some((node, weight)) = terms.get(next).cloned() {
            next += 1;
            if weight.is_positive()
                && let Node::Min(operands) = self.node(node)
                && let [inner_cap, inner] = &**operands
                && inner_cap.is_constant()
                && inner.terms().iter().all(|(_, other)| other.bits() + weight.bits() <= LONGEST_NUMBER_BITS)
                && terms.len() + inner.terms().len() <= self.widest_sum
                && let rest = &least - &weight * &self.node_range(node)[0]
                && &rest + &weight * &inner_cap.constant >= *cap
            {
                terms[next - 1].1 = Rational::ZERO;
                terms.extend(inner.terms().iter().map(|(node, inner_weight)| (*node, &weight * inner_weight)));
                constant.add_product(&weight, &inner.constant);
                least = rest + weight * self.least(inner);
                absorbed += 1;
            }
        }
        self.wide_terms += terms.len().saturating_sub(WIDEST_FORM);
        (absorbed > 0).then(|| Linear::sum(terms.drain(..).filter(|(_, weight)| !weight.is_zero()), constant))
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

    fn min(&mut self, a: Linear, b: Linear) -> Linear {
        if a.is_constant() {
            return self.capped(a.constant, b);
        }
        if b.is_constant() {
            return self.capped(b.constant, a);
        }
        let (of_a, of_b) = (self.range(&a), self.range(&b));
        let mut greatest = of_a.high.clone().min(of_b.high.clone());
        let mut difference = [&of_a.low - of_b.high, of_a.high - &of_b.low];
        if a.terms().iter().any(|(node, _)| b.weight(*node).is_some()) {
            let exact = a.minus(&b);
            difference = [self.least(&exact), self.greatest(&exact)];
            // A minimum is at most the mean, in which opposite terms cancel.
            greatest = greatest.min(self.greatest(&a.plus(&Rational::ONE, &b)) / Rational::from(2));
        }
        match difference {
            [_, most] if !most.is_positive() => a,
            [least, _] if !least.is_negative() => b,
            _ => Linear::node(self.push(Node::Min(Box::new([a, b])), [of_a.low.min(of_b.low), greatest])),
        }
    }

    fn max(&mut self, a: Linear, b: Linear) -> Linear {
        self.min(a.negated(), b.negated()).negated()
    }

    fn choose(&mut self, condition: Truth, then: Linear, otherwise: Linear) -> Linear {
        match condition {
            Truth::Constant(false) => otherwise,
            _ if condition == Truth::Constant(true) || then == otherwise => then,
            _ => {
                let (a, b) = (self.range(&then), self.range(&otherwise));
                let range = [a.low.min(b.low), a.high.max(b.high)];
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
