//! Linear forms in the logarithms of a circuit's variables.

use halftruth_logic::Rational;
use serde::{Deserialize, Serialize};

use super::effort::{EXPONENT_BITS, Effort, cost_of};
use super::log::Log;
use super::sparse::combined;

/// The logarithm of an atom, or after the atoms a minimum, by its number.
pub type Variable = usize;

/// The variables in rising order, each with its weight.
pub type Terms = Vec<(Variable, Rational)>;

/// A constant plus a weighted sum of variables: the logarithm of a product of powers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "(Terms, Log)", into = "(Terms, Log)")]
pub struct Form {
    /// No weight is 0.
    pub terms: Terms,
    /// The logarithm of the constant factor.
    pub constant: Log,
}

impl Form {
    /// One variable alone.
    pub fn variable(variable: Variable) -> Self {
        Self { terms: vec![(variable, Rational::ONE)], constant: Log::ZERO }
    }

    /// `self + weight * other`
    pub fn plus(&self, weight: &Rational, other: &Self) -> Self {
        Self {
            terms: combined(&self.terms, weight, &other.terms),
            constant: self.constant.plus(weight, &other.constant),
        }
    }

    /// `self - other`
    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&Rational::MINUS_ONE, other)
    }

    /// `weight * self`
    pub fn times(&self, weight: &Rational) -> Self {
        Self::default().plus(weight, self)
    }

    /// `-self`
    pub fn negated(&self) -> Self {
        self.times(&Rational::MINUS_ONE)
    }

    /// What an operation on it costs.
    pub fn cost(&self) -> usize {
        self.constant.cost() + self.terms.iter().map(|(_, weight)| cost_of(weight)).sum::<usize>()
    }

    /// Whether its weights and exponents are within the limit.
    pub fn is_short(&self) -> bool {
        self.constant.is_short() && self.terms.iter().all(|(_, weight)| weight.bits() <= EXPONENT_BITS)
    }

    /// Its value at these values of the variables.
    pub fn value(&self, variables: &[Log], effort: &Effort) -> Log {
        self.change(self.constant.clone(), variables, effort)
    }

    /// How much it gains along a direction, added to `start`.
    pub fn change(&self, start: Log, direction: &[Log], effort: &Effort) -> Log {
        self.terms.iter().fold(start, |sum, (variable, weight)| {
            let term = &direction[*variable];
            let cost = sum.cost() + term.cost() + cost_of(weight) * term.factors().len();
            if !term.factors().is_empty() && effort.spend(cost) { sum.plus(weight, term) } else { sum }
        })
    }
}

impl From<Log> for Form {
    fn from(constant: Log) -> Self {
        Self { terms: Vec::new(), constant }
    }
}

impl TryFrom<(Terms, Log)> for Form {
    type Error = &'static str;

    fn try_from((terms, constant): (Terms, Log)) -> Result<Self, Self::Error> {
        match terms.is_sorted_by(|a, b| a.0 < b.0) && terms.iter().all(|(_, weight)| !weight.is_zero()) {
            true => Ok(Self { terms, constant }),
            false => Err("the variables of a form must be in rising order, and no weight may be 0"),
        }
    }
}

impl From<Form> for (Terms, Log) {
    fn from(form: Form) -> Self {
        (form.terms, form.constant)
    }
}

/// A form is at least 0, or above 0 if it is strict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inequality {
    /// The left side.
    pub form: Form,
    /// Whether 0 is left out.
    pub is_strict: bool,
}
