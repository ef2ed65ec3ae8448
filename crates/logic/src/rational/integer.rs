//! Long sums and eliminations are cheaper over one denominator, since no step has to reduce a fraction.

use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Rational;

/// A whole number of any size.
pub type Integer = IBig;

impl Rational {
    /// # Panics
    /// If the denominator is 0.
    pub fn of_integers(numerator: Integer, denominator: &Integer) -> Self {
        let numerator = if *denominator < IBig::ZERO { -numerator } else { numerator };
        Self::from_big(RBig::from_parts(numerator, denominator.unsigned_abs()))
    }

    /// The numerators of some numbers over their least common denominator, and that denominator.
    pub fn over_common_denominator<'a>(numbers: impl Iterator<Item = &'a Self>) -> (Vec<Integer>, Integer) {
        let numbers: Vec<_> = numbers.map(Self::to_big).collect();
        let mut common = UBig::ONE;
        for number in &numbers {
            common *= number.denominator() / (&common).gcd(number.denominator());
        }
        let numerators = numbers.iter().map(|number| number.numerator() * (&common / number.denominator())).collect();
        (numerators, common.into())
    }
}

impl From<Integer> for Rational {
    fn from(integer: Integer) -> Self {
        Self::from_big(integer.into())
    }
}
