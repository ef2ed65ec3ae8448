//! Arithmetic and order. Each operation does integers in line, since most weights and ranges are 0, 1 or -1. It calls a
//! function for fractions of machine words, and falls back to big rationals on overflow.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::sync::Arc;

use dashu_int::ops::Gcd;
use dashu_ratio::RBig;

use super::{Rational, Repr, UNIT};

#[inline]
fn gcd(a: i64, b: i64) -> i64 {
    let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
    if a == 1 || b == 1 {
        return 1;
    }
    if a == 0 || b == 0 {
        return (a | b) as i64;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    b >>= b.trailing_zeros();
    while a != b {
        let difference = a.abs_diff(b);
        a = a.min(b);
        if a == 1 {
            break;
        }
        b = difference >> difference.trailing_zeros();
    }
    (a << twos) as i64
}

#[inline]
fn times(a: i64, b: i64) -> Option<i64> {
    // WebAssembly has no overflow flag, so a checked product there is a call to a 128-bit routine.
    if cfg!(target_arch = "wasm32") && i32::try_from(a).is_ok() && i32::try_from(b).is_ok() {
        return Some(a * b);
    }
    a.checked_mul(b)
}

/// Division by a common divisor, which is usually 1.
#[inline]
fn cancel(a: i64, divisor: i64) -> i64 {
    if divisor == 1 { a } else { a / divisor }
}

#[inline]
fn small_sum((a, b): (i64, i64), (c, d): (i64, i64)) -> Option<Rational> {
    match (b, d) {
        (1, _) => Rational::reduced(times(a, d)?.checked_add(c)?, d),
        (_, 1) => Rational::reduced(times(c, b)?.checked_add(a)?, b),
        _ => fraction_sum((a, b), (c, d)),
    }
}

/// Knuth, TAOCP 4.5.1: only the denominators' common divisor can cancel.
fn fraction_sum((a, b): (i64, i64), (c, d): (i64, i64)) -> Option<Rational> {
    let (common, b_rest, d_rest) = match b == d {
        true => (b, 1, 1),
        false => {
            let common = gcd(b, d);
            (common, cancel(b, common), cancel(d, common))
        }
    };
    let numerator = times(a, d_rest)?.checked_add(times(c, b_rest)?)?;
    let divisor = gcd(numerator, common);
    Rational::reduced(cancel(numerator, divisor), times(b_rest, cancel(d, divisor))?)
}

#[inline]
fn small_product((a, b): (i64, i64), (c, d): (i64, i64)) -> Option<Rational> {
    let (first, second) = (gcd(a, d), gcd(c, b));
    Rational::reduced(times(cancel(a, first), cancel(c, second))?, times(cancel(b, second), cancel(d, first))?)
}

#[inline]
fn small_difference(left: (i64, i64), (c, d): (i64, i64)) -> Option<Rational> {
    small_sum(left, (-c, d))
}

#[inline]
fn small_quotient(left: (i64, i64), (c, d): (i64, i64)) -> Option<Rational> {
    assert!(c != 0, "division by zero");
    small_product(left, (d * c.signum(), c.abs()))
}

#[cold]
#[inline(never)]
fn through_big(a: &Rational, b: &Rational, operation: fn(&RBig, &RBig) -> RBig) -> Rational {
    Rational::from_big(operation(&a.to_big(), &b.to_big()))
}

macro_rules! operator {
    ($trait:ident, $method:ident, $assign_trait:ident, $assign:ident, $integers:expr, $small:ident) => {
        impl $trait<&Rational> for &Rational {
            type Output = Rational;
            #[inline]
            fn $method(self, other: &Rational) -> Rational {
                #[inline(never)]
                fn of_fractions(a: &Rational, b: &Rational) -> Rational {
                    let small = || $small(a.parts()?, b.parts()?);
                    small().unwrap_or_else(|| through_big(a, b, |a, b| a.$method(b)))
                }
                let integer = || Rational::reduced($integers(self.to_integer()?, other.to_integer()?)?, 1);
                integer().unwrap_or_else(|| of_fractions(self, other))
            }
        }
        operator!(@forward $trait, $method, Rational, Rational);
        operator!(@forward $trait, $method, Rational, &Rational);
        operator!(@forward $trait, $method, &Rational, Rational);
        impl<T: std::borrow::Borrow<Rational>> $assign_trait<T> for Rational {
            #[inline]
            fn $assign(&mut self, other: T) {
                *self = <&Rational as $trait<&Rational>>::$method(self, other.borrow());
            }
        }
    };
    (@forward $trait:ident, $method:ident, $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = Rational;
            #[inline]
            fn $method(self, other: $right) -> Rational {
                <&Rational as $trait<&Rational>>::$method(&self, &other)
            }
        }
    };
}

operator!(Add, add, AddAssign, add_assign, i64::checked_add, small_sum);
operator!(Sub, sub, SubAssign, sub_assign, i64::checked_sub, small_difference);
operator!(Mul, mul, MulAssign, mul_assign, times, small_product);
operator!(Div, div, DivAssign, div_assign, |a: i64, b: i64| (b.abs() == 1).then(|| a * b), small_quotient);

impl Neg for &Rational {
    type Output = Rational;
    #[inline]
    fn neg(self) -> Rational {
        match &self.0 {
            Repr::Small(numerator, denominator) => Rational(Repr::Small(-numerator, *denominator)),
            Repr::Big(big) => negated_big(big),
        }
    }
}

#[cold]
fn negated_big(big: &RBig) -> Rational {
    Rational(Repr::Big(Arc::new(-big)))
}

impl Neg for Rational {
    type Output = Rational;
    #[inline]
    fn neg(mut self) -> Rational {
        self.negate();
        self
    }
}

impl Sum for Rational {
    fn sum<I: Iterator<Item = Self>>(numbers: I) -> Self {
        numbers.fold(Self::ZERO, |sum, number| sum + number)
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.parts(), other.parts()) {
            (Some((a, b)), Some((c, d))) if b == d => a.cmp(&c),
            _ => compare_fractions(self, other),
        }
    }
}

fn compare_fractions(left: &Rational, right: &Rational) -> Ordering {
    match (left.parts(), right.parts()) {
        (Some((a, b)), Some((c, d))) => match (times(a, d), times(c, b)) {
            (Some(left), Some(right)) => left.cmp(&right),
            _ => (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b))),
        },
        _ => compare_big(left, right),
    }
}

#[cold]
#[inline(never)]
fn compare_big(a: &Rational, b: &Rational) -> Ordering {
    a.to_big().cmp(&b.to_big())
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Rational {
    /// # Panics
    /// If the number is 0.
    pub fn reciprocal(&self) -> Self {
        Self::ONE / self
    }

    /// `self = -self`
    #[inline]
    pub fn negate(&mut self) {
        match &mut self.0 {
            Repr::Small(numerator, _) => *numerator = -*numerator,
            Repr::Big(big) => *self = negated_big(big),
        }
    }

    /// `self += factor * other`, with short cuts for integers and for the factors 1 and -1 that most rows have.
    #[inline]
    pub fn add_product(&mut self, factor: &Self, other: &Self) {
        if let (Repr::Small(sum, UNIT), Some(a), Some(b)) = (&mut self.0, factor.to_integer(), other.to_integer())
            && let Some(new) = times(a, b).and_then(|product| product.checked_add(*sum)).filter(|&new| new != i64::MIN)
        {
            *sum = new;
        } else if !other.is_zero() {
            self.add_product_of_fractions(factor, other);
        }
    }

    #[inline(never)]
    fn add_product_of_fractions(&mut self, factor: &Self, other: &Self) {
        match factor.to_integer() {
            Some(1) => *self += other,
            Some(-1) => *self -= other,
            _ => *self += factor * other,
        }
    }

    /// The greatest common divisor of the two numerators, one of which is not 0.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Self {
        match (self.parts(), other.parts()) {
            (Some((a, _)), Some((b, _))) => Self::from(gcd(a, b)),
            _ => through_big(self, other, |a, b| a.numerator().gcd(b.numerator()).into()),
        }
    }

    /// The quotient of an integer by an integer that divides it: cheaper than `/`, which looks for common factors.
    #[inline]
    pub fn divide_exactly(&self, divisor: &Self) -> Self {
        match (self.to_integer(), divisor.to_integer()) {
            (Some(a), Some(b)) => Self::from(a / b),
            _ => through_big(self, divisor, |a, b| (a.numerator() / b.numerator()).into()),
        }
    }
}
