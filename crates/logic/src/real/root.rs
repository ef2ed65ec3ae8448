//! Roots of rational numbers: the values of product logic's answers and models.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::TooLong;
use crate::limits::{ROOT_DEGREE, WHOLE_BITS};
use crate::{InvalidRational, Rational};

/// The root from 0 up of a rational number from 0 up. Its degree is the least that will do, and 1 for a fraction, so
/// equal numbers have equal representations.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Root {
    degree: u32,
    radicand: Rational,
}

pub(super) fn checked_pow(base: &Rational, exponent: u64) -> Result<Rational, TooLong> {
    match u32::try_from(exponent) {
        _ if exponent == 1 || (exponent > 0 && (base.is_zero() || base.is_one())) => Ok(base.clone()),
        Ok(small) if (base.bits() as u64 - 1).max(1) * exponent <= WHOLE_BITS as u64 => short(base.pow(small)),
        _ => Err(TooLong),
    }
}

pub(super) fn short(number: Rational) -> Result<Rational, TooLong> {
    if number.bits() <= WHOLE_BITS { Ok(number) } else { Err(TooLong) }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Root {
    pub const ZERO: Self = Self { degree: 1, radicand: Rational::ZERO };
    pub const ONE: Self = Self { degree: 1, radicand: Rational::ONE };

    /// The root of the number's absolute value. It fails if the degree is 0, or stays past its limit when reduced.
    pub fn new(degree: u32, radicand: Rational) -> Result<Self, TooLong> {
        let mut root = Self { degree, radicand: radicand.abs() };
        if degree > 0 && (root.radicand.is_zero() || root.radicand.is_one()) {
            return Ok(root.radicand.into());
        }
        let (mut unfactored, mut prime) = (degree, 2);
        while unfactored > 1 && prime <= ROOT_DEGREE {
            while unfactored % prime == 0 {
                unfactored /= prime;
                if let Some(radicand) = root.radicand.exact_root(prime) {
                    root = Self { degree: root.degree / prime, radicand };
                }
            }
            prime += 1;
        }
        if (1..=ROOT_DEGREE).contains(&root.degree) { Ok(root) } else { Err(TooLong) }
    }

    pub fn degree(&self) -> u32 {
        self.degree
    }

    pub fn radicand(&self) -> &Rational {
        &self.radicand
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        (self.degree == 1).then_some(&self.radicand)
    }

    pub fn is_zero(&self) -> bool {
        self.radicand.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.radicand.is_one()
    }

    /// Whether the number lies in [0, 1].
    pub fn is_truth_value(&self) -> bool {
        self.radicand.is_truth_value()
    }

    pub fn times(&self, other: &Self) -> Result<Self, TooLong> {
        let (own, others) = (u64::from(self.degree), u64::from(other.degree));
        let degree = own / gcd(own, others) * others;
        let radicand = checked_pow(&self.radicand, degree / own)? * checked_pow(&other.radicand, degree / others)?;
        Self::new(degree as u32, short(radicand)?)
    }

    /// The quotient, or 0 if the divisor is 0.
    pub fn over(&self, divisor: &Self) -> Result<Self, TooLong> {
        if divisor.is_zero() {
            return Ok(Self::ZERO);
        }
        self.times(&Self { degree: divisor.degree, radicand: divisor.radicand.reciprocal() })
    }

    /// The real power, with an exponent of either sign. Every power of 0 is 0, but for the power 0.
    pub fn power(&self, exponent: &Rational) -> Result<Self, TooLong> {
        if exponent.is_zero() || self.is_zero() || self.is_one() {
            return Ok(if exponent.is_zero() { Self::ONE } else { self.clone() });
        }
        let whole = |part: Rational| part.to_integer().and_then(|part| u32::try_from(part).ok()).ok_or(TooLong);
        let reduced = exponent.abs() / Rational::from(i64::from(self.degree));
        // Taking the root first keeps the numbers short. The numerator is coprime to the degree, which so stays least.
        let Self { degree, radicand } = Self::new(whole(reduced.denominator())?, self.radicand.clone())?;
        let radicand = checked_pow(&radicand, whole(reduced.numerator())?.into())?;
        Ok(Self { degree, radicand: if exponent.is_negative() { radicand.reciprocal() } else { radicand } })
    }

    /// Fractions below and above the number that differ by at most 2^-`bits`. Both are the number if it is rational.
    pub fn enclosure(&self, bits: u32) -> [Rational; 2] {
        self.enclosure_by(&Rational::from(2).pow(bits))
    }

    /// The same with this many decimal places.
    pub fn decimal_enclosure(&self, places: u16) -> [Rational; 2] {
        self.enclosure_by(&Rational::power_of_ten(places.into()))
    }

    fn enclosure_by(&self, denominator: &Rational) -> [Rational; 2] {
        if self.degree == 1 {
            return [self.radicand.clone(), self.radicand.clone()];
        }
        let below = (&self.radicand * denominator.pow(self.degree)).integer_root(self.degree);
        [&below / denominator, (below + Rational::ONE) / denominator]
    }

    /// The number if it is rational, and otherwise a fraction within 10⁻¹² of it, for drawing.
    pub fn approximation(&self) -> Rational {
        let [below, above] = self.decimal_enclosure(12);
        below.midpoint(&above)
    }

    /// An approximation, for drawing and for heuristics. No answer may rest on it.
    pub fn to_f64(&self) -> f64 {
        match self.radicand.to_f64() {
            radicand if self.degree == 1 => radicand,
            radicand if radicand.is_normal() => radicand.powf(1.0 / f64::from(self.degree)),
            _ => self.approximation().to_f64(),
        }
    }

    /// The number rounded to at most `places` decimal places, without trailing zeros, and whether that is exact.
    pub fn to_decimal(&self, places: u16) -> (String, bool) {
        let [below, _] = self.decimal_enclosure(places + 1);
        let (digits, is_exact) = below.to_decimal(places);
        (digits, is_exact && self.degree == 1)
    }
}

impl Default for Root {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<Rational> for Root {
    fn from(radicand: Rational) -> Self {
        Self { degree: 1, radicand }
    }
}

impl Ord for Root {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.degree == other.degree || !self.radicand.is_positive() || !other.radicand.is_positive() {
            return self.radicand.cmp(&other.radicand);
        }
        self.radicand.compare_powers(other.degree, &other.radicand, self.degree)
    }
}

impl PartialOrd for Root {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// `2/3`, `sqrt(1/2)` or `root(3, 1/4)`.
impl fmt::Display for Root {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.degree {
            1 => self.radicand.fmt(f),
            2 => write!(f, "sqrt({})", self.radicand),
            degree => write!(f, "root({degree}, {})", self.radicand),
        }
    }
}

impl fmt::Debug for Root {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Reads what `Display` writes.
impl FromStr for Root {
    type Err = InvalidRational;

    fn from_str(text: &str) -> Result<Self, InvalidRational> {
        let (degree, radicand) = match text.strip_suffix(')').and_then(|call| call.split_once('(')) {
            None => return text.parse::<Rational>().map(Self::from),
            Some(("sqrt", radicand)) => ("2", radicand),
            Some(("root", arguments)) => arguments.split_once(", ").ok_or(InvalidRational)?,
            Some(_) => return Err(InvalidRational),
        };
        let degree = degree.parse().ok().filter(|degree| *degree <= ROOT_DEGREE).ok_or(InvalidRational)?;
        let radicand = radicand.parse().ok().filter(|radicand: &Rational| !radicand.is_negative());
        Self::new(degree, radicand.ok_or(InvalidRational)?).map_err(|_| InvalidRational)
    }
}

impl Serialize for Root {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Root {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
