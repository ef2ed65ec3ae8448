//! On a box, a polynomial is a mixture of its Bernstein coefficients, with weights that depend only on the point. Where
//! no variable has an exponent above 1, the coefficients are the values at the corners.

use std::collections::BTreeMap;

use halftruth_logic::{Interval, Rational};

use super::{Monomial, Polynomial};

/// A lemma about a box has at most this many coefficients, and this degree in one variable.
const MOST_COEFFICIENTS: usize = 256;
const HIGHEST_DEGREE: u32 = 16;

/// The variables of some polynomials, each with its highest exponent. Coefficients are listed with the index for the
/// first variable running fastest.
#[derive(Clone, Debug)]
pub struct Degrees(pub BTreeMap<usize, u32>);

impl Degrees {
    /// The least degrees that all these polynomials fit.
    pub fn of<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Self {
        let mut degrees = BTreeMap::new();
        for &(variable, exponent) in polynomials.into_iter().flat_map(Polynomial::monomials).flat_map(Monomial::powers)
        {
            degrees.entry(variable).and_modify(|degree| *degree = exponent.max(*degree)).or_insert(exponent);
        }
        Self(degrees)
    }

    /// How many coefficients a polynomial has.
    pub fn count(&self) -> usize {
        self.0.values().fold(1, |count, &degree| count.saturating_mul(degree as usize + 1))
    }

    /// Whether a lemma about a box may have them.
    pub fn fit_a_lemma(&self) -> bool {
        self.count() <= MOST_COEFFICIENTS && self.0.values().all(|degree| *degree <= HIGHEST_DEGREE)
    }

    /// Each variable with its degree, and the distance in the list between neighbours along it.
    pub fn axes(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        self.0.iter().scan(1, |stride, (&variable, &degree)| {
            Some((variable, degree as usize, std::mem::replace(stride, *stride * (degree as usize + 1))))
        })
    }

    /// Of a polynomial that fits, where each variable lies between two numbers. The caller has limited the count.
    pub fn coefficients<'a>(
        &self,
        polynomial: &Polynomial,
        side: impl Fn(usize) -> [&'a Rational; 2],
    ) -> Vec<Rational> {
        let mut all = vec![Rational::ZERO; self.count()];
        for (monomial, weight) in polynomial.terms() {
            let index: usize =
                self.axes().map(|(variable, _, stride)| monomial.exponent(variable) as usize * stride).sum();
            all[index] = weight.clone();
        }
        for (variable, degree, stride) in self.axes() {
            for start in (0..all.len()).filter(|index| (index / stride).is_multiple_of(degree + 1)) {
                let powers = (0..=degree).map(|index| &all[start + index * stride]);
                for (index, coefficient) in in_bernstein_form(powers, side(variable)).into_iter().enumerate() {
                    all[start + index * stride] = coefficient;
                }
            }
        }
        all
    }
}

/// For one variable, by Horner's scheme: the variable itself has the two ends as its coefficients.
fn in_bernstein_form<'a>(
    powers: impl DoubleEndedIterator<Item = &'a Rational>,
    [low, high]: [&Rational; 2],
) -> Vec<Rational> {
    powers.rev().fold(Vec::new(), |form: Vec<Rational>, constant| {
        let degree = form.len() as i64;
        let coefficient = |index: i64| {
            let mut sum = constant.clone();
            if index < degree {
                sum.add_product(&(low * Rational::new(degree - index, degree)), &form[index as usize]);
            }
            if index > 0 {
                sum.add_product(&(high * Rational::new(index, degree)), &form[index as usize - 1]);
            }
            sum
        };
        (0..=degree).map(coefficient).collect()
    })
}

/// Whether the coefficients show that a polynomial is at least 0, or above it, wherever each of its variables lies in
/// its interval.
pub(super) fn has_sign(polynomial: &Polynomial, is_strict: bool, sides: &BTreeMap<usize, Interval>) -> bool {
    let degrees = Degrees::of([polynomial]);
    if !degrees.fit_a_lemma() || !degrees.0.keys().eq(sides.keys()) || sides.values().any(Interval::is_empty) {
        return false;
    }
    let coefficients = degrees.coefficients(polynomial, |variable| [&sides[&variable].low, &sides[&variable].high]);
    // Every point gives some weight to a corner at which no end is open, if each side has a closed end.
    let is_closed_corner = |index: usize| {
        degrees.axes().all(|(variable, degree, stride)| match index / stride % (degree + 1) {
            0 => sides[&variable].low_closed,
            place => place == degree && sides[&variable].high_closed,
        })
    };
    let mut corners = coefficients.iter().enumerate().filter(|(index, _)| is_closed_corner(*index));
    let is_positive =
        sides.values().all(|side| side.low_closed || side.high_closed) && corners.all(|(_, value)| value.is_positive());
    !coefficients.iter().any(Rational::is_negative) && (is_positive || !is_strict)
}
