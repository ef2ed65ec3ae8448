//! Exact evaluation of formulas and sentences with products, at values that may be roots.

use super::{Real, Root};
use crate::algebra::Algebra;
use crate::{Connective, Exact, FormulaId, Problem, Rational, Semantics, Sentence};

/// The algebra of exact real numbers. `None` is a value or a truth that is past the limits of [`Real`].
pub struct Reals;

impl Algebra for Reals {
    type Value = Option<Real>;
    type Truth = Option<bool>;

    fn linear(&mut self, constant: Rational, terms: &[(Rational, &Option<Real>)]) -> Option<Real> {
        terms.iter().try_fold(Real::from(constant), |sum, (weight, value)| sum.plus(weight, value.as_ref()?).ok())
    }

    fn min(&mut self, a: Option<Real>, b: Option<Real>) -> Option<Real> {
        if self.at_most(&a, &b)? { a } else { b }
    }

    fn max(&mut self, a: Option<Real>, b: Option<Real>) -> Option<Real> {
        if self.at_most(&a, &b)? { b } else { a }
    }

    fn choose(&mut self, condition: Option<bool>, then: Option<Real>, otherwise: Option<Real>) -> Option<Real> {
        if condition? { then } else { otherwise }
    }

    fn at_most(&mut self, a: &Option<Real>, b: &Option<Real>) -> Option<bool> {
        Some(a.as_ref()?.compare(b.as_ref()?).ok()?.is_le())
    }

    fn not(&mut self, truth: Option<bool>) -> Option<bool> {
        truth.map(|truth| !truth)
    }

    fn all(&mut self, truths: Vec<Option<bool>>) -> Option<bool> {
        if truths.contains(&Some(false)) { Some(false) } else { (!truths.contains(&None)).then_some(true) }
    }

    fn product(&mut self, a: &Option<Real>, b: &Option<Real>) -> Option<Real> {
        a.as_ref()?.times(b.as_ref()?).ok()
    }

    fn quotient(&mut self, a: &Option<Real>, b: &Option<Real>) -> Option<Real> {
        a.as_ref()?.over(b.as_ref()?).ok()
    }

    fn power(&mut self, base: &Option<Real>, exponent: &Rational) -> Option<Real> {
        base.as_ref()?.power(exponent).ok()
    }
}

/// The value of every formula of a problem under one assignment to its atoms, as far as [`Real`] can hold it.
#[derive(Clone, Debug)]
pub struct RealEvaluation {
    values: Vec<Option<Real>>,
}

impl RealEvaluation {
    /// `atoms` has one value for each atom of the problem, in order.
    pub fn new(problem: &Problem, atoms: &[Root]) -> Self {
        let mut values = Vec::with_capacity(problem.formulas.len());
        for (_, formula) in problem.formulas.iter() {
            let atom = |_: &mut Reals, atom: crate::AtomId| Some(atoms[atom.index()].clone().into());
            values.push(problem.interpret_formula(&mut Reals, formula, &values, atom));
        }
        Self { values }
    }

    /// The evaluation, if the atoms take values of the logic and every assumption is shown to hold.
    pub fn of_model(problem: &Problem, atoms: &[Root]) -> Option<Self> {
        let (logic, truth_values) = (problem.semantics.logic, problem.semantics.logic.truth_values());
        let is_allowed = |value: &Root| match value.as_rational() {
            Some(value) => truth_values.contains(value),
            None => logic.levels.is_none() && value.is_truth_value(),
        };
        if atoms.len() != problem.formulas.atom_count() || !atoms.iter().all(is_allowed) {
            return None;
        }
        let evaluation = Self::new(problem, atoms);
        let holds = problem.assumptions.iter().all(|assumption| evaluation.holds(&assumption.sentence) == Some(true));
        holds.then_some(evaluation)
    }

    /// `None` if the value is past the limits.
    pub fn value(&self, formula: FormulaId) -> Option<&Real> {
        self.values[formula.index()].as_ref()
    }

    /// `None` if that hangs on a value which is past the limits.
    pub fn holds(&self, sentence: &Sentence) -> Option<bool> {
        sentence.interpret(&mut Reals, |formula| &self.values[formula.index()])
    }
}

impl Semantics {
    /// The value of any connective at fractions, if it is a fraction within the limits too.
    pub fn apply_to_fractions(&self, connective: &Connective, operands: &[&Rational]) -> Option<Rational> {
        if self.is_linear(connective) {
            return Some(self.apply(&mut Exact, connective, operands));
        }
        let operands: Vec<_> = operands.iter().map(|&operand| Some(operand.clone().into())).collect();
        self.apply(&mut Reals, connective, &Vec::from_iter(&operands))?.as_rational().cloned()
    }
}
