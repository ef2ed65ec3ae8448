//! `bounds`: branch and bound. Climb to the top of a model's piece, ask for a model beyond that, and repeat until
//! there is none. The infinitesimal at the top tells an attained end from an open one.

use std::borrow::Cow;

use halftruth_logic::circuit::{Circuit, Inequality, Linear};
use halftruth_logic::{FormulaId, Interval, IntervalSet, Rational};
use halftruth_proof::format::{End, Evidence, Step};

use super::climb::{Slope, Summit};
use super::{Context, Point, Reasoner, Values, guesses, next_point, record};
use crate::lowering::Lowering;
use crate::{Budget, Stopped};

/// The search for the greatest value of a form.
struct Ascent<'a> {
    form: Linear,
    /// The theory's own search, until something has to be added to it.
    lowering: Cow<'a, Lowering>,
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
        let lowering = self.lowering.as_mut().expect("a query starts with a search");
        lowering.search.propagate_at_root(budget)?;
        let form = self.circuit.formula(formula);
        values.set = Interval::point(form.value(self.point)).into();
        let mut ascent = |form, ceiling| Ascent::new(self, form, ceiling, budget);
        let (mut lower, mut upper) =
            (ascent(form.clone().negated(), Rational::ZERO)?, ascent(form.clone(), Rational::ONE)?);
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
}

/// A guess at which the form reaches its ceiling, as there is for most bases of rules.
fn guess_at_ceiling(slope: &Slope, intervals: &[Interval], budget: &mut Budget) -> Result<Option<Point>, Stopped> {
    for atoms in guesses(intervals) {
        let point = slope.circuit.evaluate(&atoms, budget.meter())?;
        if slope.form.value(&point) == *slope.ceiling && slope.is_model(&point) {
            return Ok(Some(point));
        }
    }
    Ok(None)
}

/// The same, after drawing what follows from the form being at its ceiling.
fn probe_ceiling(slope: &Slope, lowering: &Lowering, budget: &mut Budget) -> Result<Option<Point>, Stopped> {
    let (circuit, mut probe) = (slope.circuit, lowering.clone());
    let why = Step::Beyond { value: slope.ceiling.clone(), strict: false };
    probe.assert_any(circuit, [Inequality::above(slope.form, slope.ceiling, false)], why, budget)?;
    probe.search.propagate_at_root(budget)?;
    if probe.search.is_refuted() {
        Ok(None)
    } else {
        guess_at_ceiling(slope, &probe.search.atom_intervals(circuit), budget)
    }
}

impl<'a> Ascent<'a> {
    fn new(context: &'a Context, form: Linear, ceiling: Rational, budget: &mut Budget) -> Result<Self, Stopped> {
        let circuit = &*context.circuit;
        let mut lowering = Cow::Borrowed(context.lowering.as_ref().expect("a query starts with a search"));
        if form.terms().iter().any(|(node, _)| node.index() >= circuit.atom_count()) {
            lowering.to_mut().track(circuit, &form, budget)?;
            lowering.to_mut().search.propagate_at_root(budget)?;
        }
        let ceiling = (lowering.search.greatest(circuit, &form).min(ceiling), true);
        let slope =
            Slope { circuit, form: &form, ceiling: &ceiling.0, intervals: lowering.search.atom_intervals(circuit) };
        let mut start = (form.value(context.point) == ceiling.0).then(|| context.point.clone());
        if start.is_none() {
            start = guess_at_ceiling(&slope, &slope.intervals, budget)?;
        }
        if start.is_none() {
            start = probe_ceiling(&slope, &lowering, budget)?;
        }
        let summit = slope.climb(start.unwrap_or_else(|| context.point.clone()), budget)?;
        Ok(Self { form, lowering, summit, ceiling })
    }

    fn finish(&mut self, circuit: &Circuit, budget: &mut Budget) -> Result<(), Stopped> {
        // A ceiling that is attained is the end. Only a certificate needs that spelt out.
        if self.summit.point.is_some() && self.summit.value == self.ceiling.0 && !self.lowering.search.keeps_log() {
            return Ok(());
        }
        let lowering = self.lowering.to_mut();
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
                better = slope.is_model(&proposed).then(|| slope.stride(proposed, budget)).transpose()?;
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
        Some(Box::new(End { beyond: self.lowering.search.refutation()?, span: self.summit.span }))
    }
}
