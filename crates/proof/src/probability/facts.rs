//! Inequalities over probabilities, numbered by meaning, and which of them are taken to hold.

use halftruth_logic::circuit::{Inequality, Linear, NodeId};
use halftruth_logic::{Formula, FormulaId, Interner, Probabilities, Problem, Rational};

/// An inequality in normal form, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(u32);

impl Literal {
    /// The number that it shares with its negation.
    pub fn index(self) -> usize {
        self.0 as usize / 2
    }

    fn is_negation(self) -> bool {
        self.0 & 1 == 1
    }

    /// The literal itself, or its negation.
    pub fn with_truth(self, is_true: bool) -> Self {
        if is_true { self } else { !self }
    }
}

impl std::ops::Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Two spellings of one inequality are one literal.
#[derive(Default)]
pub struct Facts {
    inequalities: Interner<Inequality>,
    truths: Vec<Option<bool>>,
}

impl Facts {
    /// The literal that says the same as the inequality.
    pub fn literal(&mut self, inequality: Inequality) -> Literal {
        let (normal, is_negation) = inequality.normalised();
        let index = self.inequalities.insert_full(normal).0;
        self.truths.resize(self.inequalities.len(), None);
        Literal(2 * index as u32 + u32::from(is_negation))
    }

    /// What a literal says, with whole weights that have no common divisor.
    pub fn inequality(&self, literal: Literal) -> Inequality {
        let normal = self.inequalities[literal.index()].clone();
        if literal.is_negation() { normal.negated() } else { normal }
    }

    /// The formulas that a literal speaks of, by their index.
    pub fn formulas(&self, literal: Literal) -> impl Iterator<Item = u32> {
        self.inequalities[literal.index()].form.nodes().map(|node| node.0)
    }

    /// Whether a literal holds under a distribution.
    pub fn holds(&self, literal: Literal, probabilities: &Probabilities) -> bool {
        let normal = &self.inequalities[literal.index()];
        normal.allows(&expectation(&normal.form, probabilities)) != literal.is_negation()
    }

    /// Whether the literal is taken to hold, or its negation, or neither.
    pub fn truth(&self, literal: Literal) -> Option<bool> {
        self.truths[literal.index()].map(|truth| truth != literal.is_negation())
    }

    /// Takes a literal to hold.
    pub fn assume(&mut self, literal: Literal) {
        self.truths[literal.index()] = Some(!literal.is_negation());
    }

    /// Takes neither it nor its negation to hold.
    pub fn forget(&mut self, literal: Literal) {
        self.truths[literal.index()] = None;
    }
}

/// The probability that a formula is true, as a form. `F given G` counts as `F & G`, and a number is itself.
pub fn probability(problem: &Problem, formula: FormulaId) -> Linear {
    match &problem.formulas[formula] {
        Formula::Constant(number) => Linear::number(number.clone()),
        _ => Linear::node(NodeId(formula.index() as u32)),
    }
}

/// The value of a form under a distribution.
pub fn expectation(form: &Linear, probabilities: &Probabilities) -> Rational {
    let mut sum = form.constant.clone();
    form.terms().iter().for_each(|(node, weight)| sum.add_product(weight, probabilities.event(node.index())));
    sum
}
