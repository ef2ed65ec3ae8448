//! `bounds`. Each end is a maximisation, and the two take turns, so that both close in while a hard one runs.

use halftruth_logic::circuit::{Circuit, Linear};
use halftruth_logic::{FormulaId, Interval, IntervalSet, Rational};
use halftruth_proof::format::Evidence;

use super::hill_climbing::{HillClimber, Incumbent};
use super::maximisation::Maximisation;
use super::memory::Memory;
use super::{Context, Point, Reasoner, Values, guessed_model, lowered, record};
use crate::{Budget, Finding, Stopped};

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
        let outcome = take_turns([&mut lower, &mut upper], self.circuit, self.memory, budget);

        for end in [&lower, &upper].into_iter().filter(|end| end.took_a_search) {
            end.incumbent.point.iter().for_each(|point| self.memory.keep_model(&point[..self.circuit.atom_count()]));
            self.memory.keep_upper_bound(&end.form, &end.upper_bound.0, end.work);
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
    fn maximisation<'a>(
        &mut self,
        form: Linear,
        limit: Rational,
        budget: &mut Budget,
    ) -> Result<Maximisation<'a>, Stopped> {
        let is_negated = limit.is_zero();
        let mut upper_bound = self.narrowing.upper_bound(&form).min(limit);
        let mut start = self.guess_at(&form, &upper_bound, budget)?;
        let mut lowering = None;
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
            let tracked = lowering.track(self.circuit, &form, budget)?;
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
        let mut end = Maximisation::new(form, is_negated, lowering, incumbent, upper_bound, budget);
        end.took_a_search = took_a_search;
        Ok(end)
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

/// Gives the next turn to the end that has had less work, until both are found.
fn take_turns<'a>(
    mut ends: [&mut Maximisation<'a>; 2],
    circuit: &'a Circuit,
    memory: &mut Memory,
    budget: &mut Budget,
) -> Result<(), Stopped> {
    while let Some(end) = ends.iter_mut().filter(|end| !end.is_found()).min_by_key(|end| end.work) {
        end.take_turn(circuit, memory, budget)?;
    }
    Ok(())
}
