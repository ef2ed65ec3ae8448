//! Evidence about problems with products beside sums, and its checker.
//!
//! A problem becomes a [`System`] of polynomial inequalities, and that a linear [`Relaxation`]. A refutation adds
//! [`Lemma`]s about the signs of polynomials, and is then an ordinary linear one. The engine shares the first two steps.

mod bernstein;
mod bounded;
mod build;
mod curve;
mod format;
mod polynomial;
mod relaxation;
mod step;
mod system;

use halftruth_logic::{
    FormulaId, Interval, IntervalSet, Problem, Question, Rational, Real, RealEvaluation, Root, RootInterval, RootSet,
    TooLong,
};

pub use bernstein::Degrees;
pub use bounded::Bounded;
pub use curve::limit_along;
use curve::values_inside;
pub use format::{Approach, End, Evidence, Lemma, Refutation, Segment, Witness};
pub use polynomial::{Monomial, Polynomial};
pub use relaxation::Relaxation;
pub(crate) use step::check_step;
pub use system::{Case, Gate, Goal, System, Truth, Variable};

use crate::refutation::{self, Hypothesis};
use crate::{Established, Rejection, ensure};

/// Each end of an `about` is within one unit of this decimal place of the tightest.
pub const ABOUT_PLACES: u16 = 6;
/// The terms of one lemma's product, before like ones are gathered.
pub const MOST_LEMMA_TERMS: usize = 1 << 14;

impl From<TooLong> for Rejection {
    fn from(too_long: TooLong) -> Self {
        Self(too_long.to_string())
    }
}

/// Checks the evidence for any question about the problem's formulas but a step.
pub fn check(problem: &Problem, question: &Question, evidence: &Evidence) -> Result<Established, Rejection> {
    match (question, evidence) {
        (Question::Sat, Evidence::Model(atoms)) => model(problem, atoms).map(|_| Established::Satisfiable(true)),
        (Question::Check(sentence), Evidence::Model(atoms)) => {
            let fails = model(problem, atoms)?.holds(sentence) == Some(false);
            ensure(fails, "the sentence is not shown to fail in the countermodel")?;
            Ok(Established::Entailed(false))
        }
        (Question::Check(sentence), Evidence::Refutation(refutation)) => {
            refute(problem, Goal::Denial(sentence), refutation).map(|()| Established::Entailed(true))
        }
        (Question::Sat, Evidence::Refutation(refutation)) => {
            refute(problem, Goal::Nothing, refutation).map(|()| Established::Satisfiable(false))
        }
        (Question::Bounds(_) | Question::Range(_), Evidence::Refutation(refutation)) => {
            refute(problem, Goal::Nothing, refutation).map(|()| Established::Values(IntervalSet::default()))
        }
        (Question::Region(..), Evidence::Refutation(refutation)) => {
            refute(problem, Goal::Nothing, refutation).map(|()| Established::Pairs(Vec::new()))
        }
        (Question::Bounds(formula), Evidence::Bounds { lower, upper }) => {
            check_end(problem, *formula, lower, false)?;
            check_end(problem, *formula, upper, true)?;
            Ok(about(lower, upper).map_or_else(|| Established::Roots(between(lower, upper)), Established::Within))
        }
        (Question::Range(formula), Evidence::Range { segments, outside }) => {
            let mut pieces = Vec::new();
            for segment in segments {
                pieces.extend_from_slice(values_on(problem, *formula, segment)?.pieces());
            }
            let values = RootSet::from(pieces);
            refute(problem, Goal::Outside(*formula, &values), outside).map(|()| Established::Roots(values))
        }
        _ => Err("the evidence is for another kind of query".into()),
    }
}

fn model(problem: &Problem, atoms: &[Root]) -> Result<RealEvaluation, Rejection> {
    RealEvaluation::of_model(problem, atoms).ok_or_else(|| "the values are no model of the assumptions".into())
}

fn value_in(problem: &Problem, formula: FormulaId, atoms: &[Root]) -> Result<Real, Rejection> {
    Ok(model(problem, atoms)?.value(formula).ok_or(TooLong)?.clone())
}

fn refute(
    problem: &Problem,
    goal: Goal,
    Refutation { monomials, lemmas, linear }: &Refutation,
) -> Result<(), Rejection> {
    let system = System::new(problem, goal, || Ok::<_, Rejection>(()))?;
    let relaxation = Relaxation::new(&system, monomials);
    let excluded = |lemma: &Lemma| {
        let terms = lemma.factors().map_or(0, |[f, g]| f.terms().len().saturating_mul(g.terms().len()));
        ensure(terms <= MOST_LEMMA_TERMS, "a lemma has too many terms")?;
        if let Lemma::Box { polynomial, is_strict, sides } = lemma {
            ensure(
                bernstein::has_sign(polynomial, *is_strict, sides),
                "a lemma's polynomial is not shown to have its sign",
            )?;
        }
        relaxation.excluded_by(lemma).ok_or_else(|| "a lemma has a monomial that is not listed".into())
    };
    let excluded = lemmas.iter().map(excluded).collect::<Result<Vec<_>, Rejection>>()?;
    refutation::check(&relaxation.circuit, &Hypothesis::Outside(&excluded), linear)
}

/// The truth values that an upper or a lower end allows.
pub fn allowed_by(value: &Root, is_closed: bool, is_upper: bool) -> RootSet {
    match is_upper {
        true => RootInterval { high: value.clone(), high_closed: is_closed, ..RootInterval::UNIT }.into(),
        false => RootInterval { low: value.clone(), low_closed: is_closed, ..RootInterval::UNIT }.into(),
    }
}

impl End {
    fn is_closed(&self) -> bool {
        !matches!(self.witness, Witness::Towards(_))
    }
}

fn check_end(problem: &Problem, formula: FormulaId, end: &End, is_upper: bool) -> Result<(), Rejection> {
    ensure(!end.value.radicand().is_negative() && end.value.is_truth_value(), "an end is no truth value")?;
    let distance = |atoms| -> Result<Real, Rejection> {
        let (reached, stated) = (value_in(problem, formula, atoms)?, Real::from(end.value.clone()));
        let (low, high) = if is_upper { (reached, stated) } else { (stated, reached) };
        Ok(high.plus(&Rational::MINUS_ONE, &low)?)
    };
    let is_tight = match &end.witness {
        Witness::At(atoms) => distance(atoms)?.sign()?.is_eq(),
        Witness::Towards(curve) => limit_along(problem, formula, curve).as_ref() == Some(&end.value),
        Witness::Near(atoms) => {
            let gap = Rational::power_of_ten(-i32::from(ABOUT_PLACES));
            end.value.as_rational().is_some() && distance(atoms)?.compare(&gap.into())?.is_le()
        }
    };
    ensure(is_tight, "no model is shown at an end, or near enough to it")?;
    refute(problem, Goal::Outside(formula, &allowed_by(&end.value, end.is_closed(), is_upper)), &end.beyond)
}

/// The interval from one end to the other.
pub fn between(lower: &End, upper: &End) -> RootSet {
    let (low, high) = (lower.value.clone(), upper.value.clone());
    RootInterval { low, low_closed: lower.is_closed(), high, high_closed: upper.is_closed() }.into()
}

/// The interval of the answer `about`, unless both ends are exact. An exact end is rounded outwards.
pub fn about(lower: &End, upper: &End) -> Option<Interval> {
    let is_near = |end: &End| matches!(end.witness, Witness::Near(_));
    let scale = Rational::power_of_ten(ABOUT_PLACES.into());
    let rounded = |end: &End, side: usize| {
        let number = end.value.decimal_enclosure(ABOUT_PLACES)[side].clone();
        if is_near(end) { number } else { [Rational::floor, Rational::ceil][side](&(number * &scale)) / &scale }
    };
    (is_near(lower) || is_near(upper)).then(|| Interval::closed(rounded(lower, 0), rounded(upper, 1)))
}

/// Values that a formula takes on a segment: at its one point, or else strictly between its ends.
pub fn values_on(problem: &Problem, formula: FormulaId, segment: &Segment) -> Result<RootSet, Rejection> {
    if segment.0 == segment.1 {
        let value = value_in(problem, formula, &segment.0)?.as_root().ok_or("a value is no root")?;
        return Ok(RootInterval::point(value).into());
    }
    values_inside(problem, formula, segment).ok_or_else(|| "a segment is not shown to consist of models".into())
}
