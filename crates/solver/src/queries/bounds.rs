//! `bounds`: branch and bound. Climb to the top of a model's piece, ask for a model beyond that, and repeat until
//! there is none. The infinitesimal at the top tells an attained end from an open one.

use halftruth_logic::circuit::{Circuit, Inequality, Linear};
use halftruth_logic::{FormulaId, Interval, IntervalSet, Rational};
use halftruth_proof::format::{End, Evidence, Step};

use super::climb::{Slope, Summit};
use super::{Context, Point, Reasoner, Values, guessed_model, lowered, next_point, record};
use crate::lowering::Lowering;
use crate::{Budget, Stopped};

/// The search for the greatest value of a form.
struct Ascent {
    form: Linear,
    /// `None` where narrowing has found the end, and no certificate is wanted.
    lowering: Option<Lowering>,
    summit: Summit,
    /// No model has a value above this one, nor at it unless the flag is set.
    ceiling: (Rational, bool),
}

impl Reasoner {
    /// The tightest interval around the values of a formula; empty if the theory has no model.
    pub fn bounds(&mut self, formula: FormulaId, budget: &mut Budget) -> Values {
        self.values(budget, |context, values, budget| context.bounds(formula, values, budget))
    }
}

impl Context<'_> {
    fn bounds(&mut self, formula: FormulaId, values: &mut Values, budget: &mut Budget) -> Result<(), Stopped> {
        let form = self.circuit.formula(formula).clone();
        values.set = Interval::point(form.value(self.point)).into();
        // The upper end may still need the theory's search.
        let is_last = std::mem::take(&mut self.is_last);
        let mut lower = self.ascent(form.clone().negated(), Rational::ZERO, budget)?;
        self.is_last = is_last;
        let mut upper = self.ascent(form, Rational::ONE, budget)?;
        let outcome = lower.finish(self.circuit, budget).and_then(|()| upper.finish(self.circuit, budget));

        let (low, high) = (-&lower.summit.value, upper.summit.value.clone());
        let model =
            |summit: &Summit, value| summit.point.as_ref().map(|point| self.model_attaining(formula, value, point));
        values.lower_model = model(&lower.summit, &low).transpose()?;
        values.upper_model = model(&upper.summit, &high).transpose()?;
        let ((floor, low_closed), (ceiling, high_closed)) = (lower.ceiling.clone(), upper.ceiling.clone());
        let within = IntervalSet::from(Interval { low: -floor, low_closed, high: ceiling, high_closed });
        if let Err(why) = outcome {
            let attained = [(&lower, low), (&upper, high)].into_iter().filter(|(end, _)| end.summit.point.is_some());
            values.set = values.set.union(&attained.map(|(_, value)| Interval::point(value)).collect());
            values.stopped = Some((why, within));
            return outcome;
        }
        values.set = within;
        let ends = lower.into_end().zip(upper.into_end());
        record(self.evidence, || ends.map(|(lower, upper)| Evidence::Bounds { lower, upper }));
        Ok(())
    }

    /// Starts from the best model that takes no split. The form is never above `limit`.
    fn ascent(&mut self, form: Linear, limit: Rational, budget: &mut Budget) -> Result<Ascent, Stopped> {
        let mut ceiling = self.narrowing.greatest(&form).min(limit);
        let mut start = self.guess_at(&form, &ceiling, budget)?;
        let mut lowering = None;
        if start.is_none() {
            let lowering = lowering.insert(self.fork(budget)?);
            lowering.track(self.circuit, &form, budget)?;
            lowering.search.propagate_at_root(budget)?;
            let tighter = lowering.search.greatest(self.circuit, &form);
            if tighter < ceiling {
                (start, ceiling) = (self.guess_at(&form, &tighter, budget)?, tighter);
            }
        } else if self.evidence.is_some() {
            let enough = self.narrowing.supporting(self.circuit, &form);
            lowering = Some(lowered(self.circuit, Some(enough), true, budget)?);
        }
        let intervals = self.narrowing.atom_intervals(self.circuit);
        let slope = Slope { circuit: self.circuit, form: &form, ceiling: &ceiling, intervals };
        let summit = slope.climb(start.unwrap_or_else(|| self.point.clone()), budget)?;
        Ok(Ascent { form, lowering, summit, ceiling: (ceiling, true) })
    }

    /// A model in which a form is at its ceiling, as can be guessed for most bases of rules.
    fn guess_at(&self, form: &Linear, ceiling: &Rational, budget: &mut Budget) -> Result<Option<Point>, Stopped> {
        let is_at_ceiling = |point: &[Rational]| form.value(point) == *ceiling;
        if is_at_ceiling(self.point) {
            return Ok(Some(self.point.clone()));
        }
        let intervals = self.narrowing.atom_intervals_at(self.circuit, form, ceiling, budget)?;
        intervals.map_or(Ok(None), |intervals| guessed_model(self.circuit, &intervals, &is_at_ceiling, budget))
    }
}

impl Ascent {
    fn finish(&mut self, circuit: &Circuit, budget: &mut Budget) -> Result<(), Stopped> {
        // A ceiling that is attained is the end. Only a certificate needs that spelt out.
        let is_attained = self.summit.point.is_some() && self.summit.value == self.ceiling.0;
        let Some(lowering) = self.lowering.as_mut().filter(|lowering| !is_attained || lowering.search.keeps_log())
        else {
            return Ok(());
        };
        for round in 0.. {
            let (value, strict) = (self.summit.value.clone(), self.summit.point.is_some());
            let beyond = Inequality::above(&self.form, &value, strict);
            lowering.assert_any(circuit, [beyond], Step::Beyond { value, strict }, budget)?;
            let search = &mut lowering.search;
            search.propagate_at_root(budget)?;
            if search.is_refuted() {
                break;
            }
            if let Some(point) = &self.summit.point {
                search.aim_at(point);
            }
            let slope = Slope {
                circuit,
                form: &self.form,
                ceiling: &self.ceiling.0,
                intervals: search.atom_intervals(circuit),
            };
            let mut better = None;
            if round == 0 && search.aim_at_relaxed_maximum(circuit, &self.form, budget) {
                let proposed = circuit.evaluate(&search.proposed_atom_values(circuit), budget.meter())?;
                better = circuit.is_model(&proposed).then(|| slope.stride(proposed, budget)).transpose()?;
            }
            let better = match better.filter(|point| self.form.value(point) > self.summit.value) {
                None => next_point(lowering, circuit, budget)?,
                found => found,
            };
            let Some(point) = better else { break };
            self.summit = slope.climb(point, budget)?;
        }
        self.ceiling = (self.summit.value.clone(), self.summit.point.is_some());
        Ok(())
    }

    fn into_end(self) -> Option<Box<End>> {
        Some(Box::new(End { beyond: self.lowering?.search.refutation()?, span: self.summit.span }))
    }
}
