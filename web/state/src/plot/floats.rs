//! Floating-point values, for drawing.

use halftruth_logic::Rational;
use halftruth_logic::algebra::Algebra;

/// Values that differ by less than this share are drawn as equal, so that rounding does not show as a jump.
const ROUNDING: f64 = 1e-13;

pub struct Floats;

impl Algebra for Floats {
    type Value = f64;
    type Truth = bool;

    fn linear(&mut self, constant: Rational, terms: &[(Rational, &f64)]) -> f64 {
        terms.iter().fold(constant.to_f64(), |sum, (weight, value)| sum + weight.to_f64() * **value)
    }

    fn min(&mut self, a: f64, b: f64) -> f64 {
        a.min(b)
    }

    fn max(&mut self, a: f64, b: f64) -> f64 {
        a.max(b)
    }

    fn choose(&mut self, condition: bool, then: f64, otherwise: f64) -> f64 {
        if condition { then } else { otherwise }
    }

    fn at_most(&mut self, a: &f64, b: &f64) -> bool {
        *a <= b + b.abs() * ROUNDING
    }

    fn not(&mut self, truth: bool) -> bool {
        !truth
    }

    fn all(&mut self, truths: Vec<bool>) -> bool {
        !truths.contains(&false)
    }

    fn product(&mut self, a: &f64, b: &f64) -> f64 {
        a * b
    }

    fn quotient(&mut self, a: &f64, b: &f64) -> f64 {
        if *b == 0.0 { 0.0 } else { a / b }
    }

    fn power(&mut self, base: &f64, exponent: &Rational) -> f64 {
        if exponent.is_integer() { *base } else { base.max(0.0) }.powf(exponent.to_f64())
    }
}
