//! Logarithms of whole numbers, and products of their powers, bounded in integer arithmetic alone.

use std::cmp::Ordering;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::Rational;

/// The positive number `mantissa * 2^exponent`.
struct Binary {
    mantissa: UBig,
    exponent: IBig,
}

impl Binary {
    fn rounded(mantissa: UBig, exponent: IBig, precision: usize, is_upwards: bool) -> Self {
        let excess = mantissa.bit_len().saturating_sub(precision);
        let carry = u8::from(is_upwards && excess > 0);
        Self { mantissa: (mantissa >> excess) + carry, exponent: exponent + excess }
    }

    /// A bound on a product of powers, by squaring and multiplying for all factors at once.
    fn product(factors: &[[UBig; 2]], precision: usize, is_upwards: bool) -> Self {
        let round = |mantissa, exponent| Self::rounded(mantissa, exponent, precision, is_upwards);
        let bases: Vec<_> = factors.iter().map(|[base, _]| round(base.clone(), IBig::ZERO)).collect();
        let mut product = round(UBig::ONE, IBig::ZERO);
        for bit in (0..factors.iter().map(|[_, exponent]| exponent.bit_len()).max().unwrap_or(0)).rev() {
            product = round(product.mantissa.sqr(), product.exponent << 1);
            for (base, _) in bases.iter().zip(factors).filter(|(_, [_, exponent])| exponent.bit(bit)) {
                product = round(product.mantissa * &base.mantissa, product.exponent + &base.exponent);
            }
        }
        product
    }

    fn is_above(&self, other: &Self) -> bool {
        let (own_bits, other_bits) = (self.mantissa.bit_len(), other.mantissa.bit_len());
        let by_magnitude = (&self.exponent + own_bits).cmp(&(&other.exponent + other_bits));
        by_magnitude.then_with(|| (&self.mantissa << other_bits).cmp(&(&other.mantissa << own_bits))).is_gt()
    }
}

impl Rational {
    /// The binary places of [`Self::logarithm_enclosure`].
    pub const LOGARITHM_PLACES: u32 = 56;

    fn magnitude(&self) -> UBig {
        self.to_big().numerator().unsigned_abs()
    }

    /// Fixed-point numbers below and above the binary logarithm of a whole number from 1 up.
    pub fn logarithm_enclosure(&self) -> [i128; 2] {
        let whole = self.magnitude().max(UBig::ONE);
        let bits = whole.bit_len();
        let leading = if bits > 64 { whole >> (bits - 64) } else { whole << (64 - bits) };
        let (mut mantissa, mut below) = (u64::try_from(leading).unwrap_or(u64::MAX), bits as i128 - 1);
        // Squaring a mantissa in [1, 2) shifts the next bit of its logarithm before the point. Each truncation loses
        // less than 2^-62 of a logarithm that has been doubled as often, so all of them lose less than one last place.
        for _ in 0..Self::LOGARITHM_PLACES {
            let square = u128::from(mantissa) * u128::from(mantissa);
            let bit = square >> 127;
            (mantissa, below) = ((square >> (63 + bit)) as u64, 2 * below + bit as i128);
        }
        [below, below + 2]
    }

    /// A positive whole number with all powers of a whole factor above 1 divided out, and how many there were.
    pub fn without_factor(&self, factor: &Self) -> (Self, i64) {
        if let (Some(mut rest @ 1..), Some(factor @ 2..)) = (self.to_integer(), factor.to_integer()) {
            let mut count = 0;
            while rest % factor == 0 {
                (rest, count) = (rest / factor, count + 1);
            }
            return (rest.into(), count);
        }
        let mut rest = self.magnitude();
        let count = rest.remove(&factor.magnitude()).unwrap_or(0);
        (Self::from_big(rest.into()), count as i64)
    }

    /// How a product of positive whole bases to whole exponents of either sign compares with 1. `None` if bounds with
    /// `precision` bits do not tell, as is always so for a product that is 1.
    pub fn compare_product_with_one(factors: &[(Self, Self)], precision: usize) -> Option<Ordering> {
        let [numerator, denominator] = [Ordering::Greater, Ordering::Less].map(|sign| {
            let side = factors.iter().filter(|(_, exponent)| exponent.sign() == sign);
            let side: Vec<_> = side.map(|(base, exponent)| [base.magnitude(), exponent.magnitude()]).collect();
            [false, true].map(|is_upwards| Binary::product(&side, precision, is_upwards))
        });
        match (numerator[0].is_above(&denominator[1]), denominator[0].is_above(&numerator[1])) {
            (true, _) => Some(Ordering::Greater),
            (_, true) => Some(Ordering::Less),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_enclosure_holds_the_logarithm() {
        let wholes = [3, 5, 7, 1_000_003, i64::MAX].map(Rational::from).into_iter().chain([Rational::power_of_ten(90)]);
        for whole in wholes {
            // With 2^places as the exponent, the logarithm's fixed-point value is itself an exponent of 2.
            let sides = whole.logarithm_enclosure().map(|end| {
                let scale = Rational::from(1 << Rational::LOGARITHM_PLACES);
                Rational::compare_product_with_one(
                    &[(whole.clone(), scale), (2.into(), Rational::from_wide(-end))],
                    256,
                )
            });
            assert_eq!(sides, [Some(Ordering::Greater), Some(Ordering::Less)], "{whole}");
        }
    }

    #[test]
    fn a_near_tie_needs_more_bits_and_a_tie_is_never_told() {
        let large = Rational::power_of_ten(60);
        let near = [(&large + Rational::ONE, Rational::ONE), (10.into(), (-60).into())];
        assert_eq!(Rational::compare_product_with_one(&near, 128), None);
        assert_eq!(Rational::compare_product_with_one(&near, 256), Some(Ordering::Greater));
        let tie = [(large, Rational::ONE), (10.into(), (-60).into())];
        assert_eq!(Rational::compare_product_with_one(&tie, 1_024), None);
    }
}
