//! Exact numbers that a float may stand for.

use halftruth_logic::{Rational, Root};

use crate::tuning::rounding::{COINCIDENCE, DEGREES};

/// The first convergent of a truth value's continued fraction that is within this distance, or the last that fits.
pub fn fraction_near(value: f64, distance: f64) -> Rational {
    let value = if value.is_nan() { 0.0 } else { value.clamp(0.0, 1.0) };
    if value > 0.5 {
        return Rational::ONE - fraction_near(1.0 - value, distance);
    }
    let (mut before, mut current, mut rest) = ((1_i64, 0_i64), (0_i64, 1_i64), value);
    while (value - current.0 as f64 / current.1 as f64).abs() > distance {
        let step = (1.0 / rest).floor();
        if step * current.1 as f64 > 1e18 {
            break;
        }
        rest = 1.0 / rest - step;
        (before, current) = (current, (step as i64 * current.0 + before.0, step as i64 * current.1 + before.1));
    }
    Rational::new(current.0, current.1)
}

/// A fraction or a root that is too simple to be within this distance of a truth value by chance.
pub fn recognise(value: f64, distance: f64) -> Option<Root> {
    DEGREES.into_iter().find_map(|degree| {
        let distance = distance * f64::from(degree) * value.powi(degree as i32 - 1);
        let radicand = fraction_near(value.powi(degree as i32), distance);
        let chance = radicand.denominator().to_f64().powi(2) * distance * f64::from(degree);
        let is_meant = chance <= COINCIDENCE && (degree == 1 || !radicand.is_zero());
        is_meant.then(|| Root::new(degree, radicand).ok())?
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn simple_numbers_are_recognised_and_others_are_not() {
        let spelled = |value: f64| recognise(value, 1e-10).map(|root| root.to_string());
        assert_eq!(spelled(7.0 / 9.0 + 1e-12).as_deref(), Some("7/9"));
        assert_eq!(spelled(0.5_f64.sqrt()).as_deref(), Some("sqrt(1/2)"));
        assert_eq!(spelled(0.25_f64.cbrt()).as_deref(), Some("root(3, 1/4)"));
        assert_eq!(spelled(2.0_f64.sqrt() - 0.5), None);
        assert_eq!(fraction_near(f64::NAN, 0.1), Rational::ZERO);
    }
}
