//! The irrational numbers that products bring: roots, what arithmetic makes of them, and evaluation at them.

mod evaluate;
mod root;
mod set;
mod sum;

use std::cmp::Ordering;
use std::fmt;

pub use evaluate::{RealEvaluation, Reals};
pub use root::Root;
pub use set::{RootInterval, RootSet};

use self::root::short;
use self::sum::Sum;
use crate::Rational;

/// A number is past the limits on size, or is the root of a sum, which has no exact form here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the exact numbers grew too long to work with")]
pub struct TooLong;

/// An exact real number: a quotient of sums of roots.
#[derive(Clone, Debug)]
pub struct Real(Repr);

#[derive(Clone, Debug)]
enum Repr {
    Rational(Rational),
    /// The divisor is 1 or has several terms, and is positive.
    Quotient(Box<[Sum; 2]>),
}

impl From<Rational> for Real {
    fn from(number: Rational) -> Self {
        Self(Repr::Rational(number))
    }
}

impl From<Root> for Real {
    fn from(root: Root) -> Self {
        Self::of_sums(Sum::of(Rational::ONE, root), Sum::of(Rational::ONE, Root::ONE))
    }
}

impl Real {
    fn of_sums(dividend: Sum, divisor: Sum) -> Self {
        match (&dividend.terms[..], divisor.terms.len()) {
            ([], _) => Rational::ZERO.into(),
            ([(number, root)], 1) if root.is_one() => number.clone().into(),
            _ => Self(Repr::Quotient(Box::new([dividend, divisor]))),
        }
    }

    fn sums(&self) -> [Sum; 2] {
        match &self.0 {
            Repr::Rational(number) => [number.clone(), Rational::ONE].map(|number| Sum::of(number, Root::ONE)),
            Repr::Quotient(sums) => (**sums).clone(),
        }
    }

    /// The number, if it is held as a fraction. A quotient of two irrational sums never is.
    pub fn as_rational(&self) -> Option<&Rational> {
        if let Repr::Rational(number) = &self.0 { Some(number) } else { None }
    }

    /// The number as one root, if it is held as one and is not negative.
    pub fn as_root(&self) -> Option<Root> {
        if let Some(number) = self.as_rational() {
            return (!number.is_negative()).then(|| number.clone().into());
        }
        match self.sums().each_ref().map(|sum| &sum.terms[..]) {
            [[(coefficient, root)], [_]] if coefficient.is_positive() => root.times(&coefficient.clone().into()).ok(),
            _ => None,
        }
    }

    /// This number plus `weight` times another.
    pub fn plus(&self, weight: &Rational, other: &Self) -> Result<Self, TooLong> {
        if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
            return short(a + weight * b).map(Self::from);
        }
        let ([a, b], [c, d]) = (self.sums(), other.sums());
        let scaled = c.times(&Sum::of(weight.clone(), Root::ONE))?;
        Ok(Self::of_sums(a.times(&d)?.plus(&scaled.times(&b)?)?, b.times(&d)?))
    }

    pub fn times(&self, other: &Self) -> Result<Self, TooLong> {
        if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
            return short(a * b).map(Self::from);
        }
        let ([a, b], [c, d]) = (self.sums(), other.sums());
        Ok(Self::of_sums(a.times(&c)?, b.times(&d)?))
    }

    /// The quotient, or 0 if the divisor is 0.
    pub fn over(&self, divisor: &Self) -> Result<Self, TooLong> {
        let [above, below] = divisor.sums();
        let reciprocal = match &above.terms[..] {
            [] => return Ok(Rational::ZERO.into()),
            [(coefficient, root)] => {
                let factor = Sum::of(coefficient.reciprocal(), Root::ONE.over(root)?);
                Self::of_sums(below.times(&factor)?, Sum::of(Rational::ONE, Root::ONE))
            }
            _ => {
                let sign = Sum::of((above.sign()? as i64).into(), Root::ONE);
                Self::of_sums(below.times(&sign)?, above.times(&sign)?)
            }
        };
        self.times(&reciprocal)
    }

    /// The real power, with an exponent from 0 up. Only a single root has powers that are not whole.
    pub fn power(&self, exponent: &Rational) -> Result<Self, TooLong> {
        if let Some(root) = self.as_root() {
            return root.power(exponent).map(Self::from);
        }
        let whole = exponent.to_integer().and_then(|whole| u32::try_from(whole).ok()).ok_or(TooLong)?;
        (0..u32::BITS - whole.leading_zeros()).rev().try_fold(Self::from(Rational::ONE), |power, bit| {
            let square = power.times(&power)?;
            if whole >> bit & 1 == 1 { square.times(self) } else { Ok(square) }
        })
    }

    /// How the number compares with 0.
    pub fn sign(&self) -> Result<Ordering, TooLong> {
        match &self.0 {
            Repr::Rational(number) => Ok(number.sign()),
            Repr::Quotient(sums) => sums[0].sign(),
        }
    }

    pub fn compare(&self, other: &Self) -> Result<Ordering, TooLong> {
        if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
            return Ok(a.cmp(b));
        }
        match (self.as_root(), other.as_root()) {
            (Some(a), Some(b)) => Ok(a.cmp(&b)),
            _ => self.plus(&Rational::MINUS_ONE, other)?.sign(),
        }
    }

    /// Fractions below and above the number that differ by at most 2^-`bits`.
    pub fn enclosure(&self, bits: u32) -> Result<[Rational; 2], TooLong> {
        let ([dividend, divisor], width) = (self.sums(), Rational::new(1, 2).pow(bits));
        let mut working_bits = bits + 8;
        loop {
            let ([a, b], [c, d]) = (dividend.enclosure(working_bits)?, divisor.enclosure(working_bits)?);
            if c.is_positive() {
                let (low, high) = ((&a / &c).min(&a / &d), (&b / &c).max(&b / &d));
                if &high - &low <= width {
                    return Ok([low, high]);
                }
            }
            working_bits *= 2;
        }
    }

    /// The number if it is held as a fraction, and otherwise a fraction within 10⁻¹² of it, for drawing.
    pub fn approximation(&self) -> Result<Rational, TooLong> {
        self.enclosure(40).map(|[low, high]| low.midpoint(&high))
    }
}

/// `2/3`, `sqrt(1/2)`, `1 - sqrt(1/2)`.
impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(root) = self.as_root() {
            return root.fmt(f);
        }
        let [dividend, divisor] = self.sums();
        let spelled = |sum: &Sum| {
            let term = |(index, (coefficient, root)): (usize, &(Rational, Root))| {
                let sign = [["", "-"], [" + ", " - "]][usize::from(index > 0)][usize::from(coefficient.is_negative())];
                match coefficient.abs() {
                    size if root.is_one() => format!("{sign}{size}"),
                    size if size.is_one() => format!("{sign}{root}"),
                    size => format!("{sign}{size}*{root}"),
                }
            };
            sum.terms.iter().enumerate().map(term).collect::<String>()
        };
        match divisor.terms.len() {
            1 => f.write_str(&spelled(&dividend)),
            _ => write!(f, "({}) / ({})", spelled(&dividend), spelled(&divisor)),
        }
    }
}

#[cfg(test)]
mod tests;
