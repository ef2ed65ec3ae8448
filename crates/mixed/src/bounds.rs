//! One end of `bounds`. Climb in floats, guess the exact end from the optimum, and refute that a model goes further. A
//! model that does is the start of the next climb. Where no guess can be proved, a decimal just past the best model is.

use halftruth_logic::{FormulaId, Problem, Rational, Real, Root, RootSet};
use halftruth_proof::mixed::{ABOUT_PLACES, End, Goal, System, Witness, allowed_by};
use halftruth_solver::{Budget, Stopped};

use crate::Halt;
use crate::models::{Aim, Fineness, Floats, LocalSearch, Model, Point, Target, exact_model, fraction_near, recognise};
use crate::narrowing::{Narrowing, Rounding};
use crate::open_end::curve_from;
use crate::search::{Decision, Search, evaluate};
use crate::tuning::bounds::*;

/// A model, and its value of the formula, negated at the lower end so that higher is better.
pub struct Incumbent {
    pub model: Model,
    pub height: Real,
    /// Fractions just below and above the height.
    enclosure: [Rational; 2],
}

impl Incumbent {
    fn rough_height(&self) -> f64 {
        self.enclosure[0].to_f64()
    }
}

/// The values of the atoms in a witness's model, or at the limit of its curve.
pub fn place(witness: &Witness) -> Model {
    match witness {
        Witness::At(model) | Witness::Near(model) => model.clone(),
        Witness::Towards(curve) => curve.iter().map(|approach| approach.limit.clone()).collect(),
    }
}

pub struct Maximisation<'a> {
    pub problem: &'a Problem,
    pub formula: FormulaId,
    pub is_upper: bool,
}

impl Maximisation<'_> {
    /// `start` is a model of the theory.
    pub fn end(&self, start: &[Root], budget: &mut Budget) -> Result<End, Halt> {
        let nothing = RootSet::default();
        let goal = Goal::Outside(self.formula, &nothing);
        let system = System::new(self.problem, goal, || budget.spend(1_000).map_err(Halt::from))?;
        let floats = Floats::new(&system, start.len());
        let allowance = WORK_FOR_EXACT_END + WORK_FOR_EXACT_END_PER_TERM * floats.size as u64;
        let mut best = self.incumbent(start, budget)?.ok_or(Halt::Inexact)?;
        let (mut starts, mut narrow_misses, mut stride) = (STARTS, 0, Rational::ZERO);
        let narrowing = Narrowing::new(&system, Rounding::Outwards, budget)?;
        let highest = narrowing
            .greatest(&system.subject.scaled(&self.sign()))
            .map_or(self.ceiling(), |bound| bound.min(self.ceiling()));
        for corner in narrowing.corners(&floats, Some(self.sign().to_f64()), budget)? {
            let is_better = |other: &Incumbent| other.height.compare(&best.height).is_ok_and(|order| order.is_gt());
            best = self.incumbent(&corner, budget)?.filter(is_better).unwrap_or(best);
        }
        loop {
            let is_at_bound = best.height.as_rational() == Some(&highest);
            let is_at_optimum = is_at_bound
                || (!(narrowing.has_rounded && highest.to_f64() - best.rough_height() < TRUSTED_PRECISION)
                    && self.improve(&floats, &mut best, std::mem::take(&mut starts), budget)?);
            let guess = match narrow_misses < MOST_NARROW_MISSES {
                true => self.exact_guess(&best, is_at_optimum, &highest, budget)?,
                false => None,
            };
            let is_exact = guess.is_some();
            let (value, witness) =
                guess.unwrap_or_else(|| (self.decimal_past(&best, &stride), Witness::Near(best.model.clone())));
            let allowed = allowed_by(&value, !matches!(witness, Witness::Towards(_)), self.is_upper);
            let hints = &[place(&witness)];
            let goal = Goal::Outside(self.formula, &allowed);
            let search = Search {
                problem: self.problem,
                goal,
                hints,
                allowance: is_exact.then_some(allowance),
                has_room: !is_exact,
            };
            match search.run(budget) {
                Ok(Decision::Refuted(beyond)) if is_exact || stride.is_zero() => {
                    return Ok(End { value, witness, beyond });
                }
                Ok(Decision::Refuted(_)) => stride = Rational::ZERO,
                Ok(Decision::Model(model)) => {
                    let better = self.incumbent(&model, budget)?.ok_or(Halt::Inexact)?;
                    let gain = &better.enclosure[1] - &best.enclosure[0];
                    let is_narrow = gain < Rational::power_of_ten(-i32::from(ABOUT_PLACES));
                    narrow_misses += usize::from(is_exact && is_narrow);
                    // Where climbing fails, models might creep towards the end. Asking for twice the last gain stops that.
                    stride = if is_exact || is_narrow { Rational::ZERO } else { gain * Rational::from(2) };
                    best = better;
                }
                Err(Halt::Undecided | Halt::Inexact) if is_exact => narrow_misses = MOST_NARROW_MISSES,
                Err(why) => return Err(why),
            }
        }
    }

    fn sign(&self) -> Rational {
        if self.is_upper { Rational::ONE } else { Rational::MINUS_ONE }
    }

    /// A value as a height, or a height as a value.
    pub fn signed(&self, number: &Real) -> Option<Real> {
        number.times(&self.sign().into()).ok()
    }

    fn incumbent(&self, model: &[Root], budget: &mut Budget) -> Result<Option<Incumbent>, Stopped> {
        Ok(evaluate(self.problem, model, budget)?.and_then(|evaluation| {
            let height = self.signed(evaluation.value(self.formula)?)?;
            Some(Incumbent { model: model.to_vec(), enclosure: height.enclosure(60).ok()?, height })
        }))
    }

    fn target(&self, value: f64) -> Option<Target> {
        Some(Target { sign: self.sign().to_f64(), value })
    }

    /// The height of the greatest truth value, or of the least.
    fn ceiling(&self) -> Rational {
        self.sign().max(Rational::ZERO)
    }

    /// A local optimum above a solution in floats, by bisection on the height.
    fn climb(&self, floats: &Floats, mut point: Point, budget: &mut Budget) -> Result<(f64, Point), Stopped> {
        let (sign, mut high) = (self.sign().to_f64(), self.ceiling().to_f64());
        let (mut low, mut wanted) = (sign * point.subject, high);
        while high - low > PRECISION {
            high = 'reached: {
                // Within its cases the problem is smooth. Only leaving them gets past a kink.
                for keeps_cases in [true, false] {
                    let mut moved = point.clone();
                    if floats.solve(
                        &mut moved,
                        Aim { keeps_cases, target: self.target(wanted), ..Aim::default() },
                        budget,
                    )? {
                        (low, point) = ((sign * moved.subject).max(wanted), moved);
                        break 'reached high;
                    }
                }
                wanted
            };
            wanted = low.midpoint(high);
        }
        Ok((low, point))
    }

    /// Replaces the incumbent by the best model that climbing finds. Says whether it may be an exact optimum.
    fn improve(
        &self,
        floats: &Floats,
        best: &mut Incumbent,
        starts: usize,
        budget: &mut Budget,
    ) -> Result<bool, Stopped> {
        let mut optimum = self.climb(floats, floats.point_at(&best.model), budget)?;
        let mut local_search = LocalSearch::new();
        for _ in 0..starts {
            if optimum.0 < self.ceiling().to_f64()
                && let Some(start) = local_search.next(floats, budget)?
                && let other = self.climb(floats, start, budget)?
                && other.0 > optimum.0 + TRUSTED_PRECISION
            {
                optimum = other;
            }
        }
        let (height, point) = optimum;
        if height <= best.rough_height() + PRECISION {
            return Ok(true);
        }
        let mut reach = |least: &Real, wanted: f64, fineness| {
            let mut found = None;
            let mut accept = |model: &[Root], budget: &mut Budget| {
                let is_high = |new: &Incumbent| new.height.compare(least).is_ok_and(|order| order.is_ge());
                found = self.incumbent(model, budget)?.filter(is_high);
                Ok(found.is_some())
            };
            exact_model(floats, &point, self.target(wanted), fineness, &mut accept, budget).map(|_| found)
        };
        let recognised = recognise(height.abs(), TRUSTED_PRECISION).and_then(|value| self.signed(&value.into()));
        let at_optimum = recognised.iter().chain([&best.height]).map(|least| (least, PRECISION, Fineness::Short));
        let below = SHORTFALLS.into_iter().map(|shortfall| (&best.height, shortfall, Fineness::Any));
        let mut found = None;
        for (least, shortfall, fineness) in at_optimum.chain(below) {
            if fineness == Fineness::Any && height - shortfall <= best.rough_height() {
                break;
            }
            found = reach(least, height - shortfall, fineness)?.map(|found| (found, fineness));
            if found.is_some() {
                break;
            }
        }
        if found.is_none() {
            found = self.short_of(floats, &point, best, budget)?.map(|found| (found, Fineness::Any));
        }
        // An optimum without a model near it is an artefact of rounding errors.
        let Some((better, fineness)) = found else { return Ok(true) };
        if better.height.compare(&best.height).is_ok_and(|order| order.is_ge()) {
            *best = better;
        }
        Ok(fineness == Fineness::Short)
    }

    /// A better model on the straight way from the incumbent to a local optimum, just short of it. That finds an end at which the
    /// formula jumps, as a negation does at 0, where every model rounded from the optimum lies beyond the jump.
    fn short_of(
        &self,
        floats: &Floats,
        optimum: &Point,
        best: &Incumbent,
        budget: &mut Budget,
    ) -> Result<Option<Incumbent>, Stopped> {
        for places in PLACES_SHORT_OF_OPTIMUM {
            let mut model = best.model.clone();
            for &(variable, atom) in &floats.atoms {
                // An atom that has not moved keeps its exact value, which an equation may need.
                let has_moved =
                    |start: &&Rational| (start.to_f64() - optimum.values[variable]).abs() > TRUSTED_PRECISION;
                let Some(start) = best.model[atom].as_rational().filter(has_moved) else { continue };
                let end = fraction_near(optimum.values[variable], Rational::power_of_ten(-places).to_f64());
                model[atom] = ((start - &end) * Rational::power_of_ten(-places) + end).into();
            }
            let is_better = |other: &Incumbent| other.rough_height() > best.rough_height() + TRUSTED_PRECISION;
            if let Some(better) = self.incumbent(&model, budget)?.filter(is_better) {
                return Ok(Some(better));
            }
        }
        Ok(None)
    }

    fn exact_guess(
        &self,
        best: &Incumbent,
        is_at_optimum: bool,
        highest: &Rational,
        budget: &mut Budget,
    ) -> Result<Option<(Root, Witness)>, Stopped> {
        if best.height.as_rational() != Some(highest)
            && let Some((limit, curve)) = curve_from(self, best, budget)?
        {
            return Ok(Some((limit, Witness::Towards(curve))));
        }
        let value = self.signed(&best.height).and_then(|value| value.as_root());
        Ok(value.filter(|_| is_at_optimum).map(|value| (value, Witness::At(best.model.clone()))))
    }

    /// A truth value with six decimals, or else seven, that is past the incumbent plus the stride, by at most 10⁻⁶.
    fn decimal_past(&self, best: &Incumbent, stride: &Rational) -> Root {
        let unit = Rational::power_of_ten(-i32::from(ABOUT_PLACES));
        let tenth = &unit / Rational::from(10);
        let least = &best.enclosure[1] + stride + &tenth * Rational::from(LEAST_GAP_IN_TEN_MILLIONTHS);
        let short = ((&best.enclosure[0] + stride + &unit) / &unit).floor() * unit;
        let height = if short >= least { short } else { (least / &tenth).ceil() * tenth };
        height.min(self.ceiling()).abs().into()
    }
}
