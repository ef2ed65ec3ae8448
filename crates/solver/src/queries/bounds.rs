//! `bounds`. Optimise over the convex piece around a model, ask the search for a model that beats this
//! incumbent, and repeat until there is none. The infinitesimal at the optimum tells an attained end from an open
//! one.

use halftruth_logic::circuit::{Circuit, Inequality, Linear};
use halftruth_logic::{FormulaId, Interval, IntervalSet, Rational};
use halftruth_proof::format::{End, Evidence, Step};

use super::hill_climbing::{HillClimber, Incumbent};
use super::optimiser::Optimiser;
use super::theory::next_point_with_help;
use super::{Context, Point, Reasoner, Values, guessed_model, lowered, record};
use crate::lowering::Lowering;
use crate::search::Search;
use crate::tuning::branch_and_bound::PLACES_OF_PROVEN_BOUND;
use crate::{Budget, Finding, Stopped};

/// The search for the greatest value of a form.
struct Maximisation {
    form: Linear,
    /// The form as the search knows it.
    tracked: Linear,
    /// Whether the form is the formula negated, so that its greatest value gives the lower end.
    is_negated: bool,
    /// `None` where narrowing has found the end, and no certificate is wanted.
    lowering: Option<Lowering>,
    /// Whether the end takes a search, now or before an edit, and so is worth keeping for the next.
    took_a_search: bool,
    incumbent: Incumbent,
    /// No model has a value above this one, nor at it unless the flag is set.
    upper_bound: (Rational, bool),
}

impl Reasoner {
    /// The tightest interval around the values of a formula; empty if the theory has no model.
    pub fn bounds(&mut self, formula: FormulaId, budget: &mut Budget) -> Values {
        self.values(budget, |context, values, budget| context.bounds(formula, values, budget))
    }
}

impl Context<'_> {
    pub(super) fn bounds(
        &mut self,
        formula: FormulaId,
        values: &mut Values,
        budget: &mut Budget,
    ) -> Result<(), Stopped> {
        let form = self.circuit.formula(formula).clone();
        values.set = Interval::point(form.value(self.point)).into();
        budget.report(|| Finding::Attained(Interval::point(form.value(self.point))));
        // The upper end may still need the theory's search.
        let is_last = std::mem::take(&mut self.is_last);
        let mut lower = self.maximisation(form.clone().negated(), Rational::ZERO, budget)?;
        self.is_last = is_last;
        let mut upper = self.maximisation(form, Rational::ONE, budget)?;
        let outcome = lower.finish(self.circuit, budget).and_then(|()| upper.finish(self.circuit, budget));

        for end in [&lower, &upper].into_iter().filter(|end| end.took_a_search) {
            end.incumbent.point.iter().for_each(|point| self.memory.keep_model(&point[..self.circuit.atom_count()]));
            self.memory.keep_upper_bound(&end.form, &end.upper_bound.0);
        }

        let (low, high) = (-&lower.incumbent.value, upper.incumbent.value.clone());
        let model = |incumbent: &Incumbent, value| {
            incumbent.point.as_ref().map(|point| self.model_attaining(formula, value, point))
        };
        values.lower_model = model(&lower.incumbent, &low).transpose()?;
        values.upper_model = model(&upper.incumbent, &high).transpose()?;
        let ((negated_lower_bound, low_closed), (upper_bound, high_closed)) =
            (lower.upper_bound.clone(), upper.upper_bound.clone());
        let within =
            IntervalSet::from(Interval { low: -negated_lower_bound, low_closed, high: upper_bound, high_closed });
        if let Err(why) = outcome {
            let attained = [(&lower, low), (&upper, high)].into_iter().filter(|(end, _)| end.incumbent.point.is_some());
            values.set = values.set.union(&attained.map(|(_, value)| Interval::point(value)).collect());
            values.stopped = Some((why, within));
            return outcome;
        }
        values.set = within;
        let ends = lower.into_end().zip(upper.into_end());
        record(self.evidence, || ends.map(|(lower, upper)| Evidence::Bounds { lower, upper }));
        Ok(())
    }

    /// Starts from the best model that takes no search. The form is never above `limit`.
    fn maximisation(&mut self, form: Linear, limit: Rational, budget: &mut Budget) -> Result<Maximisation, Stopped> {
        let is_negated = limit.is_zero();
        let mut upper_bound = self.narrowing.upper_bound(&form).min(limit);
        let mut start = self.guess_at(&form, &upper_bound, budget)?;
        let (mut lowering, mut tracked) = (None, form.clone());
        let (took_a_search, intervals) = (start.is_none(), self.narrowing.atom_intervals(self.circuit));
        let mut last_best = None;
        if took_a_search {
            let guesses = self.memory.guesses(self.circuit, &intervals, budget)?.into_iter();
            last_best = guesses.filter(|point| self.circuit.is_model(point)).max_by_key(|point| form.value(point));
            upper_bound = self.memory.upper_bound(self.circuit, &form).into_iter().fold(upper_bound, Rational::min);
            start = last_best.take_if(|point| form.value(point) == upper_bound);
        }
        if start.is_none() {
            let lowering = lowering.insert(self.fork(budget)?);
            tracked = lowering.track(self.circuit, &form, budget)?;
            lowering.search.propagate_at_root(budget)?;
            let tighter = lowering.search.upper_bound(self.circuit, &tracked);
            if tighter < upper_bound {
                (start, upper_bound) = (self.guess_at(&form, &tighter, budget)?, tighter);
            }
        } else if self.evidence.is_some() {
            let enough = self.narrowing.supporting(self.circuit, &form);
            lowering = Some(lowered(self.circuit, Some(enough), true, budget)?);
        }
        let climber = HillClimber { circuit: self.circuit, form: &form, upper_bound: &upper_bound, intervals };
        let incumbent = climber.climb(start.or(last_best).unwrap_or_else(|| self.point.clone()), budget)?;
        let upper_bound = (upper_bound, true);
        report_end(&incumbent, &upper_bound, is_negated, budget);
        Ok(Maximisation { form, tracked, is_negated, lowering, took_a_search, incumbent, upper_bound })
    }

    /// A model in which a form is at its upper bound, as can be guessed for most bases of rules.
    fn guess_at(&self, form: &Linear, upper_bound: &Rational, budget: &mut Budget) -> Result<Option<Point>, Stopped> {
        let is_at_upper_bound = |point: &[Rational]| form.value(point) == *upper_bound;
        if is_at_upper_bound(self.point) {
            return Ok(Some(self.point.clone()));
        }
        let intervals = self.narrowing.atom_intervals_at(self.circuit, form, upper_bound, budget)?;
        intervals.map_or(Ok(None), |intervals| guessed_model(self.circuit, &intervals, &is_at_upper_bound, budget))
    }
}

impl Maximisation {
    fn finish(&mut self, circuit: &Circuit, budget: &mut Budget) -> Result<(), Stopped> {
        // An upper bound that is attained is the end. Only a certificate needs that spelt out.
        let is_attained = self.incumbent.point.is_some() && self.incumbent.value == self.upper_bound.0;
        let Some(lowering) = self.lowering.as_mut().filter(|lowering| !is_attained || lowering.search.keeps_log())
        else {
            return Ok(());
        };
        let mut optimiser = Optimiser::new(circuit, budget);
        for round in 0.. {
            let (value, strict) = (self.incumbent.value.clone(), self.incumbent.point.is_some());
            let beyond = Inequality::above(&self.form, &value, strict);
            let goal = lowering.assert_any(circuit, [beyond], Step::Beyond { value, strict }, budget)?;
            let search = &mut lowering.search;
            search.propagate_at_root(budget)?;
            if search.is_refuted() {
                break;
            }
            optimiser.set_goal(circuit, search, goal[0]);
            if let Some(point) = &self.incumbent.point {
                search.warm_start(point);
            }
            let (upper_bound, intervals) = (self.upper_bound.0.clone(), search.atom_intervals(circuit));
            let climber = HillClimber { circuit, form: &self.form, upper_bound: &upper_bound, intervals };
            let mut better = None;
            if round == 0
                && let Some(atoms) = search.relaxed_maximum(circuit, &self.tracked, budget)
            {
                let proposed = circuit.evaluate(&atoms, budget.meter())?;
                better =
                    circuit.is_model(&proposed).then(|| climber.coordinate_ascent(proposed, budget)).transpose()?;
            }
            let mut optimise = |search: &mut Search, _, budget: &mut Budget| {
                let mut lower_upper_bound = |excess: Rational, budget: &Budget| {
                    let bound = &self.incumbent.value + excess * self.tracked.terms()[0].1.abs();
                    let unit = Rational::power_of_ten(-PLACES_OF_PROVEN_BOUND);
                    self.upper_bound = self.upper_bound.clone().min(((bound / &unit).ceil() * unit, true));
                    report_end(&self.incumbent, &self.upper_bound, self.is_negated, budget);
                };
                optimiser.take_turn(search, &climber, &self.incumbent.value, &mut lower_upper_bound, budget)
            };
            let mut better = better.filter(|point| self.form.value(point) > self.incumbent.value);
            if better.is_none() {
                better = optimise(search, 0, budget)?;
            }
            if better.is_none() {
                better = next_point_with_help(lowering, circuit, budget, &mut optimise)?;
            }
            let Some(point) = better else { break };
            self.incumbent = climber.climb(point, budget)?;
            report_end(&self.incumbent, &self.upper_bound, self.is_negated, budget);
        }
        self.upper_bound = (self.incumbent.value.clone(), self.incumbent.point.is_some());
        report_end(&self.incumbent, &self.upper_bound, self.is_negated, budget);
        Ok(())
    }

    fn into_end(self) -> Option<Box<End>> {
        Some(Box::new(End { beyond: self.lowering?.search.refutation()?, span: self.incumbent.span }))
    }
}

/// Reports the best value attained so far at one end, and the bound on it, as values of the formula.
fn report_end(incumbent: &Incumbent, (bound, is_closed): &(Rational, bool), is_negated: bool, budget: &Budget) {
    let unnegated = |value: &Rational| if is_negated { -value } else { value.clone() };
    if incumbent.point.is_some() {
        budget.report(|| Finding::Attained(Interval::point(unnegated(&incumbent.value))));
    }
    budget.report(|| {
        Finding::Within(if is_negated {
            Interval { low: unnegated(bound), low_closed: *is_closed, ..Interval::UNIT }
        } else {
            Interval { high: unnegated(bound), high_closed: *is_closed, ..Interval::UNIT }
        })
    });
}
