//! Exact rational numbers: two machine words while they fit, a big rational beyond.

mod arithmetic;
mod integer;
mod powers;
mod text;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::num::NonZeroI64;
use std::sync::Arc;

use dashu_int::{IBig, Sign, UBig};
use dashu_ratio::RBig;

pub use integer::Integer;
pub use text::InvalidRational;

/// Always in lowest terms, and `Small` whenever it fits, so equal numbers have equal representations.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Repr);

#[derive(Clone, PartialEq, Eq)]
enum Repr {
    /// The denominator is positive and the numerator is never `i64::MIN`, so negation cannot overflow.
    Small(i64, NonZeroI64),
    /// Shared, so that copying or dropping any number is a few instructions that the compiler will inline.
    Big(Arc<RBig>),
}

impl Hash for Repr {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            // One word, since a hasher's cost is by the word. Equal fractions have equal parts.
            Self::Small(numerator, denominator) => state.write_i64(numerator ^ denominator.get().rotate_left(32)),
            Self::Big(big) => big.hash(state),
        }
    }
}

const UNIT: NonZeroI64 = NonZeroI64::new(1).unwrap();

impl Rational {
    pub const ZERO: Self = Self(Repr::Small(0, UNIT));
    pub const ONE: Self = Self(Repr::Small(1, UNIT));
    pub const MINUS_ONE: Self = Self(Repr::Small(-1, UNIT));

    /// # Panics
    /// If the denominator is 0.
    pub fn new(numerator: i64, denominator: i64) -> Self {
        Self::from(numerator) / Self::from(denominator)
    }

    pub fn power_of_ten(exponent: i32) -> Self {
        let power = match 10i64.checked_pow(exponent.unsigned_abs()) {
            Some(power) => Self::from(power),
            None => Self::from_big(UBig::from(10u8).pow(exponent.unsigned_abs() as usize).into()),
        };
        if exponent < 0 { power.reciprocal() } else { power }
    }

    #[inline]
    pub fn from_wide(integer: i128) -> Self {
        i64::try_from(integer).map_or_else(|_| Self::from_big(integer.into()), Self::from)
    }

    /// From parts in lowest terms with a positive denominator.
    #[inline]
    fn reduced(numerator: i64, denominator: i64) -> Option<Self> {
        (numerator != i64::MIN).then_some(Self(Repr::Small(numerator, NonZeroI64::new(denominator)?)))
    }

    #[inline]
    fn parts(&self) -> Option<(i64, i64)> {
        match self.0 {
            Repr::Small(numerator, denominator) => Some((numerator, denominator.get())),
            Repr::Big(_) => None,
        }
    }

    #[inline(never)]
    fn from_big(big: RBig) -> Self {
        let small = || Self::reduced(big.numerator().try_into().ok()?, big.denominator().try_into().ok()?);
        small().unwrap_or_else(|| Self(Repr::Big(Arc::new(big))))
    }

    fn to_big(&self) -> std::borrow::Cow<'_, RBig> {
        use std::borrow::Cow;
        match &self.0 {
            Repr::Small(numerator, UNIT) => Cow::Owned(RBig::from(*numerator)),
            Repr::Small(numerator, denominator) => {
                Cow::Owned(RBig::from_parts(IBig::from(*numerator), UBig::from(denominator.get().unsigned_abs())))
            }
            Repr::Big(big) => Cow::Borrowed(big),
        }
    }

    /// How the number compares with 0.
    #[inline]
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Repr::Small(numerator, _) => numerator.cmp(&0),
            Repr::Big(big) if big.sign() == Sign::Negative => Ordering::Less,
            Repr::Big(_) => Ordering::Greater,
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0, _))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Repr::Small(1, UNIT))
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    #[inline]
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small(_, denominator) => *denominator == UNIT,
            Repr::Big(big) => big.is_int(),
        }
    }

    /// Whether the number lies in [0, 1].
    pub fn is_truth_value(&self) -> bool {
        !self.is_negative() && *self <= Self::ONE
    }

    #[inline]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn numerator(&self) -> Self {
        match &self.0 {
            Repr::Small(numerator, _) => Self::from(*numerator),
            Repr::Big(big) => Self::from_big(big.numerator().clone().into()),
        }
    }

    pub fn denominator(&self) -> Self {
        match &self.0 {
            Repr::Small(_, denominator) => Self::from(denominator.get()),
            Repr::Big(big) => Self::from_big(big.denominator().clone().into()),
        }
    }

    /// The number of bits in the larger of numerator and denominator: a measure of what arithmetic on it costs.
    #[inline]
    pub fn bits(&self) -> usize {
        match &self.0 {
            Repr::Small(numerator, denominator) => (numerator.abs() | denominator.get()).ilog2() as usize + 1,
            Repr::Big(big) => bits_of_big(big),
        }
    }

    pub fn floor(&self) -> Self {
        match &self.0 {
            Repr::Small(numerator, denominator) => Self::from(numerator.div_euclid(denominator.get())),
            Repr::Big(big) => Self::from_big(big.floor().into()),
        }
    }

    pub fn ceil(&self) -> Self {
        -(-self).floor()
    }

    pub fn midpoint(&self, other: &Self) -> Self {
        (self + other) / Self::from(2)
    }

    /// The number with the smallest denominator strictly between two different numbers.
    pub fn simplest_between(low: &Self, high: &Self) -> Self {
        let small = || simplest_in_words(low.parts()?, high.parts()?).filter(|_| low < high);
        small()
            .unwrap_or_else(|| Self::from_big(RBig::simplest_in(low.to_big().into_owned(), high.to_big().into_owned())))
    }

    /// The number itself, if it is an integer that fits.
    #[inline]
    pub fn to_integer(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(numerator, UNIT) => Some(numerator),
            _ => None,
        }
    }

    /// An approximation, for drawing and for heuristics. No answer may rest on it.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Small(numerator, UNIT) => *numerator as f64,
            Repr::Small(numerator, denominator) => *numerator as f64 / denominator.get() as f64,
            Repr::Big(big) => big.to_f64_fast(),
        }
    }
}

#[cold]
fn bits_of_big(big: &RBig) -> usize {
    use dashu_int::ops::BitTest;
    big.numerator().bit_len().max(big.denominator().bit_len())
}

/// The continued fractions of two numbers from 0 up, as far as they agree, and then the least term between them.
fn simplest_in_words((mut a, mut b): (i64, i64), (mut c, mut d): (i64, i64)) -> Option<Rational> {
    let (mut before, mut last) = ((0i64, 1i64), (1i64, 0i64));
    while a >= 0 && b > 0 {
        let whole = a / b;
        (a, c) = (a % b, c.checked_sub(whole.checked_mul(d)?)?);
        let term = whole.checked_add(i64::from(c > d))?;
        let next = |last: i64, before| last.checked_mul(term)?.checked_add(before);
        (before, last) = (last, (next(last.0, before.0)?, next(last.1, before.1)?));
        if c > d {
            return Rational::reduced(last.0, last.1);
        }
        (a, b, c, d) = (d, c, b, a);
    }
    None
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(integer: i64) -> Self {
        Self::reduced(integer, 1).unwrap_or_else(|| Self::from_big(integer.into()))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn part() -> impl Strategy<Value = i64> {
        prop_oneof![-12i64..12, any::<i32>().prop_map(i64::from), any::<i64>(), Just(i64::MIN), Just(i64::MAX)]
    }

    fn number() -> impl Strategy<Value = Rational> {
        let denominator = prop_oneof![Just(1), part().prop_filter("a denominator", |d| *d != 0)];
        (part(), denominator).prop_map(|(n, d)| Rational::new(n, d))
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn machine_words_agree_with_big_rationals(a in number(), b in number()) {
            let (x, y) = (a.to_big().into_owned(), b.to_big().into_owned());
            prop_assert_eq!(&a + &b, Rational::from_big(&x + &y));
            prop_assert_eq!(&a - &b, Rational::from_big(&x - &y));
            prop_assert_eq!(&a * &b, Rational::from_big(&x * &y));
            prop_assert_eq!(a.cmp(&b), x.cmp(&y));
            prop_assert_eq!(-(&a * &b), Rational::from_big(-(&x * &y)));
            prop_assert_eq!((&a * &b).sign(), (&x * &y).cmp(&RBig::ZERO));
            for [mut sum, factor, other] in [[a.clone(), b.clone(), a.clone()], [a.numerator(), b.numerator(), a.denominator()]] {
                let expected = Rational::from_big(&*sum.to_big() + &*factor.to_big() * &*other.to_big());
                sum.add_product(&factor, &other);
                prop_assert_eq!(sum, expected);
            }
            prop_assert_eq!(a.floor(), Rational::from_big(x.floor().into()));
            if a != b {
                prop_assert_eq!(Rational::simplest_between(&a, &b), Rational::from_big(RBig::simplest_in(x.clone(), y.clone())));
            }
            if !b.is_zero() {
                prop_assert_eq!(&a / &b, Rational::from_big(&x / &y));
            }
        }

        #[test]
        fn printed_numbers_parse_back(a in number(), b in number()) {
            let product = a * b;
            prop_assert_eq!(product.to_string().parse::<Rational>(), Ok(product));
        }
    }
}
