//! Exact values from exact values: of the variables from the atoms, and of an atom from an equation in it.

use std::collections::BTreeMap;

use halftruth_logic::{Rational, Real, Root};
use halftruth_proof::mixed::{Monomial, Polynomial, System, Variable};

use super::Point;
use crate::tuning::rounding::{HIGHEST_POWER, MOST_TERMS, NEAR_SOLUTION};

/// For each variable, its value if that is known.
pub type Known = [Option<Real>];

fn zero() -> Real {
    Rational::ZERO.into()
}

/// The product of a term's known variables, and the monomial of the others.
fn split(monomial: &Monomial, is_known: impl Fn(&Real) -> bool, known: &Known) -> Option<(Real, Monomial)> {
    let (mut product, mut rest) = (Real::from(Rational::ONE), Monomial::ONE);
    for &(variable, exponent) in monomial.powers() {
        match known[variable].as_ref().filter(|value| is_known(value)) {
            Some(value) if exponent == 1 => product = product.times(value).ok()?,
            Some(value) => product = product.times(&value.power(&i64::from(exponent).into()).ok()?).ok()?,
            None => rest = rest.times(&Monomial::power(variable, exponent)),
        }
    }
    Some((product, rest))
}

/// A polynomial in the unknown variables alone. No coefficient is 0.
fn coefficients(polynomial: &Polynomial, known: &Known) -> Option<BTreeMap<Monomial, Real>> {
    let mut coefficients = BTreeMap::new();
    for (monomial, weight) in polynomial.terms() {
        let (product, rest) = split(monomial, |_| true, known)?;
        let sum = coefficients.entry(rest).or_insert_with(zero);
        *sum = sum.plus(weight, &product).ok()?;
    }
    coefficients.retain(|_, sum: &mut Real| !sum.as_rational().is_some_and(Rational::is_zero));
    Some(coefficients)
}

/// The value of a polynomial, if the known variables settle it.
pub fn exact_value(polynomial: &Polynomial, known: &Known) -> Option<Real> {
    let mut coefficients = coefficients(polynomial, known)?;
    let constant = coefficients.remove(&Monomial::ONE).unwrap_or_else(zero);
    coefficients.is_empty().then_some(constant)
}

/// The values that follow from those of some atoms, each variable in its given case.
pub fn exact_values(system: &System, atom: impl Fn(usize) -> Option<Root>, cases: &[usize]) -> Vec<Option<Real>> {
    let mut known = Vec::with_capacity(cases.len());
    for (variable, &case) in system.variables.iter().zip(cases) {
        let value = || match variable {
            Variable::Atom(index) => atom(*index).map(Real::from),
            Variable::Cases(cases) => {
                let (dividend, divisor) = (&cases[case].dividend.polynomial, &cases[case].divisor.polynomial);
                exact_value(dividend, &known)?.over(&exact_value(divisor, &known)?).ok()
            }
            Variable::Root(degree, radicand) => {
                exact_value(radicand, &known)?.power(&Rational::new(1, (*degree).into())).ok()
            }
        };
        known.push(value());
    }
    known
}

fn with_known_fractions(polynomial: &Polynomial, known: &Known) -> Option<Polynomial> {
    let term = |(monomial, weight): &(Monomial, Rational)| {
        let (product, rest) = split(monomial, |value| value.as_rational().is_some(), known)?;
        Some((rest, weight * product.as_rational()?))
    };
    polynomial.terms().iter().map(term).collect()
}

/// A multiple of a polynomial in which each unknown variable with cases has given way to its case at the point.
fn expanded(system: &System, polynomial: &Polynomial, known: &Known, point: &Point) -> Option<Polynomial> {
    let mut polynomial = with_known_fractions(polynomial, known)?;
    let times = |a: &Polynomial, b: &Polynomial| (a.terms().len() * b.terms().len() <= MOST_TERMS).then(|| a.times(b));
    loop {
        let open_case = |index: usize| match &system.variables[index] {
            Variable::Cases(cases) if known[index].is_none() => Some((index, &cases[point.cases[index]])),
            _ => None,
        };
        let Some((variable, case)) = polynomial.variables().filter_map(open_case).max_by_key(|(index, _)| *index)
        else {
            return Some(polynomial);
        };
        let dividend = with_known_fractions(&case.dividend.polynomial, known)?;
        let divisor = with_known_fractions(&case.divisor.polynomial, known)?;
        let degree = polynomial.monomials().map(|monomial| monomial.exponent(variable)).max();
        // Horner's scheme, with the divisors cleared.
        let (mut sum, mut cleared) = (Polynomial::default(), Polynomial::number(Rational::ONE));
        for exponent in (0..=degree.filter(|degree| *degree <= HIGHEST_POWER)?).rev() {
            let terms = polynomial.terms().iter().filter(|(monomial, _)| monomial.exponent(variable) == exponent);
            let power = Monomial::power(variable, exponent);
            let coefficient = terms.map(|(monomial, weight)| (monomial.over(&power), weight.clone())).collect();
            sum = times(&sum, &dividend)?.plus(&Rational::ONE, &times(&coefficient, &cleared)?);
            cleared = times(&cleared, &divisor)?;
        }
        if sum.degree() > u64::from(u16::MAX) || sum.bits() > halftruth_logic::limits::WHOLE_BITS {
            return None;
        }
        polynomial = sum;
    }
}

/// The solutions of a polynomial in one variable, if it has two terms, or is a quadratic in a power of the variable.
fn solutions(terms: &[(u32, Real)]) -> Option<Vec<Real>> {
    let (minus, root) = (Rational::MINUS_ONE, |degree: u32| Rational::new(1, degree.into()));
    let (powers, degree) = match terms {
        [(low, c), (high, b)] => (vec![zero().plus(&minus, c).ok()?.over(b).ok()?], high - low),
        [(low, c), (middle, b), (high, a)] if high - middle == middle - low => {
            let centre = zero().plus(&Rational::new(-1, 2), b).ok()?.over(a).ok()?;
            let radius = centre.times(&centre).ok()?.plus(&minus, &c.over(a).ok()?).ok()?.power(&root(2)).ok()?;
            (vec![centre.plus(&minus, &radius).ok()?, centre.plus(&Rational::ONE, &radius).ok()?], high - middle)
        }
        _ => (Vec::new(), 1),
    };
    let roots = powers.into_iter().filter_map(|power| power.power(&root(degree)).ok());
    Some(roots.chain((terms.first()?.0 > 0).then(zero)).collect())
}

/// The variable of an atom, and its value near the point, if the polynomial is 0 there and has no other unknown.
pub fn solve(system: &System, polynomial: &Polynomial, known: &Known, point: &Point) -> Option<(usize, Root)> {
    let mut polynomial = polynomial.clone();
    loop {
        let coefficients = coefficients(&expanded(system, &polynomial, known, point)?, known)?;
        let &[(variable, _)] = coefficients.keys().next_back()?.powers() else { return None };
        let alone = |(monomial, coefficient): (Monomial, Real)| {
            (monomial.degree() == u64::from(monomial.exponent(variable)))
                .then(|| (monomial.exponent(variable), coefficient))
        };
        let solutions = solutions(&coefficients.into_iter().map(alone).collect::<Option<Vec<_>>>()?)?;
        let distance = |root: &Root| (root.to_f64() - point.values[variable]).abs();
        let nearest = solutions.iter().filter_map(Real::as_root).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let value = nearest.filter(|value| value.is_truth_value() && distance(value) <= NEAR_SOLUTION)?;
        let Variable::Root(degree, radicand) = &system.variables[variable] else { return Some((variable, value)) };
        polynomial = radicand.minus_number(value.power(&i64::from(*degree).into()).ok()?.as_rational()?);
    }
}
