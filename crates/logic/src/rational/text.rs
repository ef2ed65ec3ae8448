//! Rationals as text: `-3/4` in answers and in JSON, and decimals for people.

use std::fmt;
use std::str::FromStr;

use dashu_int::IBig;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Rational, Repr, UNIT};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected an integer or a fraction such as 3/4")]
pub struct InvalidRational;

fn integer(digits: &str) -> Result<Rational, InvalidRational> {
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(InvalidRational);
    }
    match digits.parse::<i64>() {
        Ok(small) => Ok(small.into()),
        Err(_) => Ok(Rational::from_big(IBig::from_str(digits).map_err(|_| InvalidRational)?.into())),
    }
}

/// Reads what `Display` writes: an integer or a fraction, with an optional minus sign.
impl FromStr for Rational {
    type Err = InvalidRational;

    fn from_str(text: &str) -> Result<Self, InvalidRational> {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let size = match unsigned.split_once('/') {
            None => integer(unsigned)?,
            Some((numerator, denominator)) => match integer(denominator)? {
                denominator if denominator.is_zero() => return Err(InvalidRational),
                denominator => integer(numerator)? / denominator,
            },
        };
        Ok(if unsigned.len() < text.len() { -size } else { size })
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(numerator, UNIT) => write!(f, "{numerator}"),
            Repr::Small(numerator, denominator) => write!(f, "{numerator}/{denominator}"),
            Repr::Big(big) => write!(f, "{big}"),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Rational {
    /// The number rounded to at most `places` decimal places, without trailing zeros, and whether that is exact.
    pub fn to_decimal(&self, places: u16) -> (String, bool) {
        let scaled = self.abs() * Self::power_of_ten(places.into());
        let rounded = (&scaled + Self::new(1, 2)).floor();
        let digits = format!("{:0>width$}", rounded.to_string(), width = usize::from(places) + 1);
        let (whole, fraction) = digits.split_at(digits.len() - usize::from(places));
        let fraction = fraction.trim_end_matches('0');
        let sign = if self.is_negative() && !rounded.is_zero() { "-" } else { "" };
        let point = if fraction.is_empty() { "" } else { "." };
        (format!("{sign}{whole}{point}{fraction}"), rounded == scaled)
    }
}

impl Serialize for Rational {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Fraction;
        impl de::Visitor<'_> for Fraction {
            type Value = Rational;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a fraction in a string, such as \"3/4\"")
            }

            fn visit_str<E: de::Error>(self, text: &str) -> Result<Rational, E> {
                text.parse().map_err(E::custom)
            }
        }
        deserializer.deserialize_str(Fraction)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_say_whether_they_are_exact() {
        assert_eq!(Rational::new(3, 4).to_decimal(4), ("0.75".into(), true));
        assert_eq!(Rational::new(-2, 3).to_decimal(3), ("-0.667".into(), false));
        assert_eq!(Rational::power_of_ten(-30).to_decimal(3), ("0".into(), false));
        assert_eq!(Rational::from(10).to_decimal(0), ("10".into(), true));
    }

    #[test]
    fn malformed_fractions_are_refused() {
        for text in ["", "-", "1/0", "1/", "0.5", "+1", "1/-2", "1_0"] {
            assert_eq!(text.parse::<Rational>(), Err(InvalidRational), "{text}");
        }
    }
}
