//! `bounds`: branch and bound. Climb to the top of a model's piece, ask for a model beyond that, and repeat until
//! there is none. The infinitesimal at the top tells an attained end from an open one.

use halftruth_logic::circuit::{Circuit, Direction, Inequality, Linear};
use halftruth_logic::{FormulaId, Interval, IntervalSet, Rational};
use halftruth_proof::format::{End, Evidence, Span, Step};

use super::polytope::Polytope;
use super::{Context, Point, Reasoner, Values, next_point, record};
use crate::lowering::Lowering;
use crate::{Budget, Stopped};

/// The greatest value of a form that is known so far.
struct Summit {
    value: Rational,
    /// Where it is attained, if it is.
    point: Option<Point>,
    span: Span,
}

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
        let form = self.circuit.formula(formula);
        values.set = Interval::point(form.value(self.point)).into();
        let mut lower = Ascent::new(self, form.clone().negated(), Rational::ZERO, budget)?;
        let mut upper = Ascent::new(self, form.clone(), Rational::ONE, budget)?;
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

impl Ascent {
    fn new(context: &Context, form: Linear, ceiling: Rational, budget: &mut Budget) -> Result<Self, Stopped> {
        let (circuit, mut lowering) = (&*context.circuit, context.lowering.clone());
        lowering.track(circuit, &form, budget)?;
        lowering.search.propagate_at_root(budget)?;
        let ceiling = (lowering.search.greatest(circuit, &form).min(ceiling), true);
        let summit = climb(circuit, &form, context.point.clone(), &ceiling.0, budget)?;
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
            if round == 0 {
                search.add_hulls(circuit, |node| node.index() >= circuit.atom_count());
                search.propagate_at_root(budget)?;
            }
            if let Some(point) = &self.summit.point {
                search.aim_at(point);
            }
            if round == 0 && !search.is_refuted() {
                search.aim_at_relaxed_maximum(circuit, &self.form, budget);
            }
            let Some(point) = next_point(&mut self.lowering, circuit, budget)? else { break };
            self.summit = climb(circuit, &self.form, point, &self.ceiling.0, budget)?;
        }
        self.ceiling = (self.summit.value.clone(), self.summit.point.is_some());
        Ok(())
    }

    fn into_end(self) -> Option<Box<End>> {
        Some(Box::new(End { beyond: self.lowering.search.refutation()?, span: self.summit.span }))
    }
}

/// Goes to the top of the piece around a point, and on from there while the true value is higher still.
fn climb(
    circuit: &Circuit,
    form: &Linear,
    mut point: Point,
    ceiling: &Rational,
    budget: &mut Budget,
) -> Result<Summit, Stopped> {
    loop {
        if form.value(&point) == *ceiling {
            let span = Span { model: point[..circuit.atom_count()].to_vec(), points: Vec::new() };
            return Ok(Summit { value: ceiling.clone(), point: Some(point), span });
        }
        let mut polytope = Polytope::around(circuit, &point, [form], &[Direction::Up], budget)?;
        let peak = polytope.maximise(form, budget)?;
        polytope.keep(&peak);
        match polytope.model_at(&peak, budget)? {
            Some(higher) if form.value(&higher) > peak.value => point = higher,
            top => return Ok(Summit { value: peak.value, point: top, span: polytope.span }),
        }
    }
}
