//! What a bound on a sum says about each of its terms.

use halftruth_logic::Rational;

use super::Bound;

/// How far a sum can exceed its bound.
pub struct Headroom {
    pub amount: Rational,
    /// How many of the bounds involved are strict: the sum's own, and the ceilings of its terms.
    pub strict: usize,
}

impl Headroom {
    /// Whether the sum cannot meet its bound.
    #[inline]
    pub fn is_lacking(&self) -> bool {
        self.amount.is_negative() || (self.amount.is_zero() && self.strict > 0)
    }

    /// The bound that one term must meet, with all the others at their greatest. Its weight is positive.
    #[inline]
    pub fn implied(&self, weight: &Rational, ceiling: &Bound) -> Bound {
        let share = if weight.is_one() { self.amount.clone() } else { &self.amount / weight };
        Bound { value: -(share + &ceiling.value), strict: self.strict > usize::from(ceiling.strict) }
    }
}
