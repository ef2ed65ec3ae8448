//! `bounds`: branch and bound. Climb to the top of a model's piece, ask for a model beyond that, and repeat until
//! there is none. The infinitesimal at the top tells an attained end from an open one.

use halftruth_logic::circuit::{Circuit, Inequality, Linear};
use halftruth_logic::{FormulaId, Interval, IntervalSet, Rational};
use halftruth_proof::format::{End, Evidence, Step};

use super::climb::{Slope, Summit};
use super::{Context, Point, Reasoner, Values, guesses, next_point, record};
use crate::lowering::Lowering;
use crate::{Budget, Stopped};

/// The search for the greatest value of a form.
struct Ascent {
    form: Linear,
    lowering: Lowering,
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
        let (lowering, form) = (self.fork(), self.circuit.formula(formula));
        values.set = Interval::point(form.value(self.point)).into();
        let mut lower = Ascent::new(self, lowering.clone(), form.clone().negated(), Rational::ZERO, budget)?;
        let mut upper = Ascent::new(self, lowering, form.clone(), Rational::ONE, budget)?;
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
        record(self.evidence, || Some(Evidence::Bounds { lower: lower.into_end()?, upper: upper.into_end()? }));
        Ok(())
    }
}

/// A model in which the form reaches its ceiling, if propagation and a guess give one, as they do for most rule bases.
fn at_ceiling(lowering: &Lowering, slope: &Slope, budget: &mut Budget) -> Result<Option<Point>, Stopped> {
    let (circuit, mut probe) = (slope.circuit, lowering.clone());
    let why = Step::Beyond { value: slope.ceiling.clone(), strict: false };
    probe.assert_any(circuit, [Inequality::above(slope.form, slope.ceiling, false)], why, budget)?;
    probe.search.propagate_at_root(budget)?;
    if probe.search.is_refuted() {
        return Ok(None);
    }
    for atoms in guesses(&probe.search.atom_intervals(circuit)) {
        let point = circuit.evaluate(&atoms, budget.meter())?;
        if slope.form.value(&point) == *slope.ceiling && slope.is_model(&point) {
            return Ok(Some(point));
        }
    }
    Ok(None)
}

impl Ascent {
    fn new(
        context: &Context,
        mut lowering: Lowering,
        form: Linear,
        ceiling: Rational,
        budget: &mut Budget,
    ) -> Result<Self, Stopped> {
        let circuit = &*context.circuit;
        lowering.track(circuit, &form, budget)?;
        lowering.search.propagate_at_root(budget)?;
        let ceiling = (lowering.search.greatest(circuit, &form).min(ceiling), true);
        let slope =
            Slope { circuit, form: &form, ceiling: &ceiling.0, intervals: lowering.search.atom_intervals(circuit) };
        let mut start = context.point.clone();
        if form.value(&start) < ceiling.0 {
            start = at_ceiling(&lowering, &slope, budget)?.unwrap_or(start);
        }
        let summit = slope.climb(start, budget)?;
        Ok(Self { form, lowering, summit, ceiling })
    }

    fn finish(&mut self, circuit: &Circuit, budget: &mut Budget) -> Result<(), Stopped> {
        for round in 0.. {
            let (value, strict) = (self.summit.value.clone(), self.summit.point.is_some());
            let beyond = Inequality::above(&self.form, &value, strict);
            self.lowering.assert_any(circuit, [beyond], Step::Beyond { value, strict }, budget)?;
            let search = &mut self.lowering.search;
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
            if round == 0 && search.aim_at_relaxed_maximum(circuit, &self.form, budget) {
                let proposed = circuit.evaluate(&search.proposed_atom_values(circuit), budget.meter())?;
                if slope.is_model(&proposed) {
                    let point = slope.stride(proposed, budget)?;
                    if self.form.value(&point) > self.summit.value {
                        self.summit = slope.climb(point, budget)?;
                        continue;
                    }
                }
            }
            let Some(point) = next_point(&mut self.lowering, circuit, budget)? else { break };
            self.summit = slope.climb(point, budget)?;
        }
        self.ceiling = (self.summit.value.clone(), self.summit.point.is_some());
        Ok(())
    }

    fn into_end(self) -> Option<Box<End>> {
        Some(Box::new(End { beyond: self.lowering.search.refutation()?, span: self.summit.span }))
    }
}
