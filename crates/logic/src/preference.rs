//! Soft rules: what a model pays for breaking them.

use crate::algebra::Algebra;
use crate::{FormulaId, Interval, Place, Rational};

/// A `prefer` statement, or one instance of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Preference {
    /// Above 0.
    pub weight: Rational,
    /// Whether the distance is squared.
    pub is_squared: bool,
    pub formula: FormulaId,
    /// The closed interval of the values that cost nothing.
    pub target: Interval,
    pub place: Place,
}

impl Preference {
    /// How far a value of the formula is from the target.
    pub fn distance<A: Algebra>(&self, algebra: &mut A, value: &A::Value) -> A::Value {
        let mut distance = algebra.number(Rational::ZERO);
        if self.target.low.is_positive() {
            let shortfall = algebra.linear(self.target.low.clone(), &[(Rational::MINUS_ONE, value)]);
            distance = algebra.max(distance, shortfall);
        }
        if !self.target.high.is_one() {
            let excess = algebra.linear(-&self.target.high, &[(Rational::ONE, value)]);
            distance = algebra.max(distance, excess);
        }
        distance
    }

    /// What the rule adds to the cost at a value of its formula, in any algebra.
    pub fn cost_in<A: Algebra>(&self, algebra: &mut A, value: &A::Value) -> A::Value {
        let distance = self.distance(algebra, value);
        let penalty = if self.is_squared { algebra.product(&distance, &distance) } else { distance };
        algebra.linear(Rational::ZERO, &[(self.weight.clone(), &penalty)])
    }

    /// What the rule adds to the cost at a value of its formula.
    pub fn cost(&self, value: &Rational) -> Rational {
        self.cost_in(&mut crate::Exact, value)
    }
}

/// The least cost of a theory's models: the answer to `best`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cost {
    /// A model has this cost, and none has less.
    Exactly(Rational),
    /// Models come as near to this cost as one likes, but none reaches it.
    Above(Rational),
    /// No model costs less than `lower`, and one costs `upper`.
    About { lower: Rational, upper: Rational },
}

/// `9/10`, `above 1/2` or `about 12.3456`.
impl std::fmt::Display for Cost {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Exactly(cost) => cost.fmt(f),
            Self::Above(cost) => write!(f, "above {cost}"),
            Self::About { upper, .. } => write!(f, "about {}", upper.to_decimal(4).0),
        }
    }
}
