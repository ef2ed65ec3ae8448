//! Powers and roots of rational numbers.

mod logarithm;

use std::cmp::Ordering;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::Rational;

impl Rational {
    /// The result has `exponent` times as many digits, so a caller checks [`bits`](Self::bits) first.
    pub fn pow(&self, exponent: u32) -> Self {
        let small = || {
            let (numerator, denominator) = self.parts()?;
            Self::reduced(numerator.checked_pow(exponent)?, denominator.checked_pow(exponent)?)
        };
        small().unwrap_or_else(|| Self::from_big(self.to_big().pow(exponent as _)))
    }

    /// The greatest integer whose power `degree` is at most the absolute value of this number.
    pub fn integer_root(&self, degree: u32) -> Self {
        let [whole, _] = self.abs().floor().magnitudes();
        Self::from_big(integer_root(&whole, degree.max(1) as usize).into())
    }

    /// The root of a number from 0 up, if that is rational.
    pub fn exact_root(&self, degree: u32) -> Option<Self> {
        let root = |part: Self| {
            let root = (part <= Self::ONE || part.bits() > degree as usize).then(|| part.integer_root(degree))?;
            (root.pow(degree) == part).then_some(root)
        };
        Some(root(self.numerator())? / root(self.denominator())?)
    }

    /// Compares the powers of two numbers from 0 up. Only as many of their leading digits are computed as it takes.
    pub fn compare_powers(&self, exponent: u32, other: &Self, other_exponent: u32) -> Ordering {
        let ([a, b], [c, d]) = (self.magnitudes(), other.magnitudes());
        let mut precision = 128;
        loop {
            let product = |first: &UBig, second: &UBig, upwards| {
                let power = |base, exponent| Truncated::power(base, exponent, precision, upwards);
                power(first, exponent).times(&power(second, other_exponent), precision, upwards)
            };
            let [left, right] = [(&a, &d), (&b, &c)].map(|(x, y)| [false, true].map(|upwards| product(x, y, upwards)));
            let (lowest, highest) = (left[0].compare(&right[1]), left[1].compare(&right[0]));
            if lowest == highest {
                return lowest;
            }
            precision *= 4;
        }
    }

    fn magnitudes(&self) -> [UBig; 2] {
        let big = self.to_big();
        [big.numerator().unsigned_abs(), big.denominator().clone()]
    }
}

/// Newton's method, from the root of the leading digits. From a rougher start it takes about `degree` steps.
fn integer_root(number: &UBig, degree: usize) -> UBig {
    let root_bits = number.bit_len().div_ceil(degree);
    if root_bits <= 2 * degree.bit_len() + 4 {
        return (0..root_bits).rev().fold(UBig::ZERO, |root, bit| {
            let larger = &root + (UBig::ONE << bit);
            if larger.pow(degree) <= *number { larger } else { root }
        });
    }
    let dropped = root_bits / 2;
    let mut root = (integer_root(&(number >> (dropped * degree)), degree) + UBig::ONE) << dropped;
    loop {
        let next = (&root * (degree - 1) + number / root.pow(degree - 1)) / degree;
        if next >= root {
            return root;
        }
        root = next;
    }
}

/// A bound on a natural number: its leading digits times a power of two.
#[derive(Clone)]
struct Truncated {
    digits: UBig,
    shift: u64,
}

impl Truncated {
    fn new(digits: UBig, shift: u64, precision: usize, upwards: bool) -> Self {
        let dropped = digits.bit_len().saturating_sub(precision);
        let carry = upwards && digits.trailing_zeros().is_some_and(|zeros| zeros < dropped);
        Self { digits: (digits >> dropped) + u8::from(carry), shift: shift + dropped as u64 }
    }

    fn times(&self, other: &Self, precision: usize, upwards: bool) -> Self {
        Self::new(&self.digits * &other.digits, self.shift + other.shift, precision, upwards)
    }

    fn power(base: &UBig, exponent: u32, precision: usize, upwards: bool) -> Self {
        let base = Self::new(base.clone(), 0, precision, upwards);
        (0..exponent.bit_len()).rev().fold(Self { digits: UBig::ONE, shift: 0 }, |power, bit| {
            let square = power.times(&power, precision, upwards);
            if exponent >> bit & 1 == 1 { square.times(&base, precision, upwards) } else { square }
        })
    }

    fn compare(&self, other: &Self) -> Ordering {
        if self.digits.is_zero() || other.digits.is_zero() {
            return self.digits.cmp(&other.digits);
        }
        let length = |number: &Self| number.digits.bit_len() as u64 + number.shift;
        let aligned = |number: &Self| &number.digits << (number.shift - self.shift.min(other.shift)) as usize;
        length(self).cmp(&length(other)).then_with(|| aligned(self).cmp(&aligned(other)))
    }
}
