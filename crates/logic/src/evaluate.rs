//! Exact evaluation of formulas and sentences in one model.

use crate::algebra::Algebra;
use crate::{FormulaId, IntervalSet, Problem, Rational, Real, Sentence};

/// The algebra of fractions. A real power may be none, and then it panics: [`Reals`](crate::Reals) has those.
pub struct Exact;

impl Algebra for Exact {
    type Value = Rational;
    type Truth = bool;

    fn linear(&mut self, mut constant: Rational, terms: &[(Rational, &Rational)]) -> Rational {
        for (weight, value) in terms {
            constant.add_product(weight, value);
        }
        constant
    }

    fn min(&mut self, a: Rational, b: Rational) -> Rational {
        a.min(b)
    }

    fn max(&mut self, a: Rational, b: Rational) -> Rational {
        a.max(b)
    }

    fn choose(&mut self, condition: bool, then: Rational, otherwise: Rational) -> Rational {
        if condition { then } else { otherwise }
    }

    fn at_most(&mut self, a: &Rational, b: &Rational) -> bool {
        a <= b
    }

    fn not(&mut self, truth: bool) -> bool {
        !truth
    }

    fn all(&mut self, truths: Vec<bool>) -> bool {
        !truths.contains(&false)
    }

    fn product(&mut self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }

    fn quotient(&mut self, a: &Rational, b: &Rational) -> Rational {
        if b.is_zero() { Rational::ZERO } else { a / b }
    }

    fn power(&mut self, base: &Rational, exponent: &Rational) -> Rational {
        let power = Real::from(base.clone()).power(exponent).ok();
        power.and_then(|power| power.as_rational().cloned()).expect("a power is a fraction within the limits")
    }

    fn within(&mut self, value: &Rational, set: &IntervalSet) -> bool {
        set.contains(value)
    }
}

/// The value of every formula of a problem under one assignment to its atoms. For a problem that may have real powers,
/// use [`RealEvaluation`](crate::RealEvaluation).
#[derive(Clone, Debug)]
pub struct Evaluation {
    values: Vec<Rational>,
}

impl Evaluation {
    /// `atoms` has one value for each atom of the problem, in order.
    pub fn new(problem: &Problem, atoms: &[Rational]) -> Self {
        let mut values = Vec::with_capacity(problem.formulas.len());
        for (_, formula) in problem.formulas.iter() {
            values.push(problem.interpret_formula(&mut Exact, formula, &values, |_, atom| atoms[atom.index()].clone()));
        }
        Self { values }
    }

    /// The evaluation, if the atoms take values of the logic and every assumption holds.
    pub fn of_model(problem: &Problem, atoms: &[Rational]) -> Option<Self> {
        let truth_values = problem.semantics.logic.truth_values();
        if atoms.len() != problem.formulas.atom_count() || !atoms.iter().all(|value| truth_values.contains(value)) {
            return None;
        }
        let evaluation = Self::new(problem, atoms);
        problem.assumptions.iter().all(|assumption| evaluation.holds(&assumption.sentence)).then_some(evaluation)
    }

    pub fn value(&self, formula: FormulaId) -> &Rational {
        &self.values[formula.index()]
    }

    pub fn holds(&self, sentence: &Sentence) -> bool {
        sentence.interpret(&mut Exact, |formula| self.value(formula))
    }
}
