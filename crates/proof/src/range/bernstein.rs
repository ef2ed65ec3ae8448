//! Decides a few polynomial inequalities on the unit cube, by splitting it into boxes.
//!
//! A box has no solution if no mixture of the Bernstein coefficients meets the inequalities, which is a linear question.
//! That is exact at the corners, where the usual t-norms and implications touch 0 and 1.

use std::collections::VecDeque;
use std::convert::Infallible;

use halftruth_logic::circuit::{Circuit, Inequality, Linear, NodeId};
use halftruth_logic::{Interner, Problem, Rational, Real, Root};

use super::simplex::Tableau;
use super::{OutOfWork, Work};
use crate::mixed::{Degrees, Monomial, Polynomial};

const MOST_COEFFICIENTS: usize = 4_096;
/// A box that is still undecided after this many splits probably has an irrational solution and no other.
const MOST_SPLITS: usize = 120;
/// With more, their products are not added to them.
const MOST_MULTIPLIED_CONSTRAINTS: usize = 12;
/// With more, only some corners of a box are tried as solutions.
const MOST_VARIED_CORNERS: usize = 5;

/// That a polynomial is at least 0, or above it.
#[derive(Clone, PartialEq)]
pub struct Constraint {
    pub polynomial: Polynomial,
    pub is_strict: bool,
}

pub struct Question<'a> {
    /// How many variables are free.
    pub arity: usize,
    /// The values of the further variables.
    pub roots: &'a Interner<Root>,
    pub constraints: &'a [Constraint],
    /// Polynomials whose squares may help.
    pub squared: &'a Interner<Polynomial>,
}

/// A least and a greatest value for each variable.
type Sides = Vec<[Rational; 2]>;

fn at_least_zero(polynomial: Polynomial) -> Constraint {
    Constraint { polynomial, is_strict: false }
}

impl Question<'_> {
    /// Values of the free variables that meet the constraints, if there are any.
    pub fn solution(&self, work: &mut Work) -> Result<Option<Vec<Rational>>, OutOfWork> {
        let degrees = Degrees::of(self.constraints.iter().map(|constraint| &constraint.polynomial));
        let free: Vec<_> = degrees.0.keys().copied().filter(|&variable| variable < self.arity).collect();
        let cube = std::iter::repeat_n([Rational::ZERO, Rational::ONE], self.arity);
        let mut boxes =
            VecDeque::from([(cube.chain(self.roots.iter().map(|root| root.enclosure(60))).collect::<Sides>(), 0)]);
        while let Some((mut sides, splits)) = boxes.pop_front() {
            let is_refuted = self.is_refuted(&sides, &degrees, work);
            if matches!(is_refuted, Ok(true)) {
                continue;
            }
            if let Some(point) = self.simple_solution(&sides, &free, work)? {
                return Ok(Some(point));
            }
            is_refuted?;
            let widest = free.iter().copied().max_by_key(|&variable| &sides[variable][1] - &sides[variable][0]);
            let variable = widest.filter(|_| splits < MOST_SPLITS).ok_or(OutOfWork)?;
            let (middle, mut upper) = (middle(&sides[variable]), sides.clone());
            (sides[variable][1], upper[variable][0]) = (middle.clone(), middle);
            boxes.extend([(sides, splits + 1), (upper, splits + 1)]);
        }
        Ok(None)
    }

    fn is_refuted(&self, sides: &Sides, degrees: &Degrees, work: &mut Work) -> Result<bool, OutOfWork> {
        let count = Some(degrees.count()).filter(|count| *count <= MOST_COEFFICIENTS).ok_or(OutOfWork)?;
        let length =
            |(variable, degree, _): (usize, usize, usize)| (degree + 1) * (1 + degree * sides[variable][1].bits() / 32);
        let cost = 2 * count * degrees.axes().map(length).sum::<usize>();
        work.spend(20 * count)?;
        let mut weights = Problem::default();
        (0..count).for_each(|index| _ = weights.formulas.atom(&index.to_string()));
        let Ok(circuit) = Circuit::new(&weights, || Ok::<_, Infallible>(()));
        let mixture = |values: Vec<Rational>| Linear::sum((0..).map(NodeId).zip(values), Rational::ZERO);
        // The weights matter only up to a factor.
        let mut tableau = Tableau::new(&circuit);
        tableau.require(&Inequality::above(&mixture(vec![Rational::ONE; count]), &Rational::ONE, false));
        for has_consequences in [false, true] {
            let constraints =
                if has_consequences { self.consequences(sides, degrees, work)? } else { self.constraints.to_vec() };
            for Constraint { polynomial, is_strict } in constraints {
                work.spend(cost * (1 + polynomial.bits() / 32))?;
                let form = mixture(degrees.coefficients(&polynomial, |variable| sides[variable].each_ref()));
                tableau.require(&Inequality { form, strict: is_strict });
            }
            if tableau.solve(work)?.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Squares, and products of constraints with each other and with the box's sides, as far as the degrees allow.
    fn consequences(&self, sides: &Sides, degrees: &Degrees, work: &mut Work) -> Result<Vec<Constraint>, OutOfWork> {
        let variables = || degrees.0.keys().map(|&variable| (Polynomial::variable(variable), &sides[variable]));
        let bounds = variables().flat_map(|(x, [low, high])| [x.minus_number(low), x.minus_number(high).negated()]);
        let differences =
            variables().enumerate().flat_map(|(index, (x, _))| variables().take(index).map(move |(y, _)| x.minus(&y)));
        // A parabola in a product, such as 4xy(1 − xy), touches its bound along a curve that no split follows.
        let monomials = self.constraints.iter().flat_map(|constraint| constraint.polynomial.monomials());
        let centred = monomials.filter(|monomial| monomial.degree() > 1).map(|monomial| {
            let end =
                |end: usize| monomial.powers().iter().fold(Rational::ONE, |all, &(x, n)| all * sides[x][end].pow(n));
            Polynomial::from(monomial.clone()).minus_number(&middle(&[end(0), end(1)]))
        });
        let squared: Vec<_> =
            self.squared.iter().cloned().chain(differences).chain(centred).map(at_least_zero).collect();
        let factors: Vec<_> = self.constraints.iter().cloned().chain(bounds.map(at_least_zero)).collect();
        let multiplied =
            self.constraints.iter().enumerate().filter(|_| self.constraints.len() <= MOST_MULTIPLIED_CONSTRAINTS);
        let pairs = multiplied.flat_map(|(index, a)| factors[index..].iter().map(move |b| (a, b)));
        let fits =
            |&(variable, exponent): &(usize, u32)| degrees.0.get(&variable).is_some_and(|degree| exponent <= *degree);
        let mut consequences = Vec::new();
        for (a, b) in pairs.chain(squared.iter().map(|root| (root, root))) {
            work.spend(8 * a.polynomial.terms().len() * b.polynomial.terms().len())?;
            let polynomial = a.polynomial.times(&b.polynomial);
            if polynomial.monomials().flat_map(Monomial::powers).all(fits) {
                consequences.push(Constraint { polynomial, is_strict: a.is_strict && b.is_strict });
            }
        }
        Ok(consequences)
    }

    /// Tries corners, the middle, and from each of those the points where one variable makes a constraint tight.
    fn simple_solution(
        &self,
        sides: &Sides,
        free: &[usize],
        work: &mut Work,
    ) -> Result<Option<Vec<Rational>>, OutOfWork> {
        let start = |place: &dyn Fn(usize, &[Rational; 2]) -> Rational| {
            let mut point = vec![Rational::ZERO; self.arity];
            free.iter().enumerate().for_each(|(index, &variable)| point[variable] = place(index, &sides[variable]));
            point
        };
        let corner = |bits: usize| start(&|index, side| side[bits >> (index % MOST_VARIED_CORNERS) & 1].clone());
        let corners = (0..1 << free.len().min(MOST_VARIED_CORNERS)).map(corner);
        let starts: Vec<_> = corners.chain([start(&|_, side| middle(side))]).collect();
        for point in &starts {
            if self.is_solution(point, work)? {
                return Ok(Some(point.clone()));
            }
        }
        for Constraint { polynomial, .. } in self.constraints.iter().filter(|constraint| !constraint.is_strict) {
            for (mut point, &variable) in
                starts.iter().flat_map(|point| free.iter().map(|variable| (point.clone(), variable)))
            {
                let mut value_at = |value: Rational| {
                    point[variable] = value;
                    self.value(polynomial, &point, work).map(|value| value.as_rational().cloned().unwrap_or_default())
                };
                let (at_zero, at_one) = (value_at(Rational::ZERO)?, value_at(Rational::ONE)?);
                if (&at_zero * &at_one).is_negative() {
                    point[variable] = &at_zero / (&at_zero - at_one);
                    if self.is_solution(&point, work)? {
                        return Ok(Some(point));
                    }
                }
            }
        }
        Ok(None)
    }

    fn is_solution(&self, point: &[Rational], work: &mut Work) -> Result<bool, OutOfWork> {
        for Constraint { polynomial, is_strict } in self.constraints {
            let sign = self.value(polynomial, point, work)?.sign().map_err(|_| OutOfWork)?;
            if sign.is_lt() || (sign.is_eq() && *is_strict) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn value(&self, polynomial: &Polynomial, point: &[Rational], work: &mut Work) -> Result<Real, OutOfWork> {
        let mut sum = Real::from(Rational::ZERO);
        for (monomial, weight) in polynomial.terms() {
            let mut product = Root::ONE;
            for &(variable, exponent) in monomial.powers() {
                let base =
                    point.get(variable).map_or_else(|| self.roots[variable - self.arity].clone(), |x| x.clone().into());
                product = base
                    .power(&i64::from(exponent).into())
                    .and_then(|power| product.times(&power))
                    .map_err(|_| OutOfWork)?;
                work.spend(10 * product.degree() as usize + product.radicand().bits() / 16)?;
            }
            sum = sum.plus(weight, &product.into()).map_err(|_| OutOfWork)?;
        }
        Ok(sum)
    }
}

/// A simple fraction in the middle half, so that a polynomial that touches 0 at one comes to do so at a corner.
fn middle([low, high]: &[Rational; 2]) -> Rational {
    let quarter = (high - low) / Rational::from(4);
    Rational::simplest_between(&(low + &quarter), &(high - &quarter))
}
