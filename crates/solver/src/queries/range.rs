//! `range`: find a value outside the known set, take the whole interval of that model's piece, and exclude it.

use halftruth_logic::circuit::{Circuit, Inequality, Linear};
use halftruth_logic::{FormulaId, Interval, IntervalSet, Rational};
use halftruth_proof::format::{Evidence, Step};

use super::polytope::{BOTH_WAYS, Polytope};
use super::{Context, Point, Portfolio, Reasoner, Values, record};
use crate::tuning::range::{MOST_FAILED_BISECTIONS, MOST_HALVINGS};
use crate::{Budget, Finding, Stopped};

impl Reasoner {
    /// The exact set of values of a formula.
    pub fn range(&mut self, formula: FormulaId, budget: &mut Budget) -> Values {
        self.values(budget, |context, values, budget| context.range(formula, values, budget))
    }
}

/// What is known so far.
#[derive(Default)]
struct Found {
    intervals: Vec<Interval>,
    /// The least value that is attained, negated, and the greatest, each with its point.
    extremes: [Option<(Rational, Point)>; 2],
}

impl Found {
    /// A model with a value that is missing between the extremes, by bisecting the line between their models. That finds
    /// one wherever the theory is convex and the formula continuous, and a search for so narrow a target can be very hard.
    fn in_gap(
        &self,
        circuit: &Circuit,
        form: &Linear,
        failures: &mut usize,
        budget: &mut Budget,
    ) -> Result<Option<Point>, Stopped> {
        let [Some((_, lowest)), Some((_, highest))] = &self.extremes else { return Ok(None) };
        if *failures == MOST_FAILED_BISECTIONS {
            return Ok(None);
        }
        let known = IntervalSet::from(self.intervals.clone());
        let [first, _, ..] = known.pieces() else { return Ok(None) };
        let mut ends = [lowest, highest].map(|point| point[..circuit.atom_count()].to_vec());
        for _ in 0..MOST_HALVINGS {
            let middle: Vec<_> = ends[0].iter().zip(&ends[1]).map(|(low, high)| low.midpoint(high)).collect();
            let point = circuit.evaluate(&middle, budget.meter())?;
            let value = form.value(&point);
            if !circuit.is_model(&point) {
                break;
            } else if !known.contains(&value) {
                return Ok(Some(point));
            }
            ends[usize::from(!first.contains(&value))] = middle;
        }
        *failures += 1;
        Ok(None)
    }
}

impl Context<'_> {
    fn range(&mut self, formula: FormulaId, values: &mut Values, budget: &mut Budget) -> Result<(), Stopped> {
        let mut found = Found::default();
        let outcome = self.cover_values(formula, &mut found, budget);
        values.set = IntervalSet::from(found.intervals);
        if let Some(hull) = values.set.hull() {
            let model = |extreme: &Option<(Rational, Point)>, end: &Rational, is_closed: bool| {
                extreme.as_ref().filter(|_| is_closed).map(|(_, point)| self.model_attaining(formula, end, point))
            };
            values.lower_model = model(&found.extremes[0], &hull.low, hull.low_closed).transpose()?;
            values.upper_model = model(&found.extremes[1], &hull.high, hull.high_closed).transpose()?;
        }
        outcome
    }

    fn cover_values(&mut self, formula: FormulaId, found: &mut Found, budget: &mut Budget) -> Result<(), Stopped> {
        let (mut lowering, circuit) = (self.fork(budget)?, &*self.circuit);
        let form = circuit.formula(formula);
        let (mut next, mut spans) = (Some(self.point.clone()), Vec::new());
        let (mut portfolio, mut hull, mut failed_bisections) = (Portfolio::new(budget), None, 0);
        while let Some(point) = next {
            let mut polytope = Polytope::around(circuit, &point, [form], BOTH_WAYS, budget)?;
            for (objective, extreme) in [form.clone().negated(), form.clone()].iter().zip(&mut found.extremes) {
                let optimum = polytope.maximise(objective, budget)?;
                polytope.keep(&optimum);
                if optimum.is_attained && extreme.as_ref().is_none_or(|(best, _)| optimum.value > *best) {
                    *extreme = Some((optimum.value, optimum.point));
                }
            }
            let interval = polytope.image.interval();
            let outside = Inequality::inside(form, &interval).map(Inequality::negated);
            let why = Step::Outside(found.intervals.len());
            budget.report(|| Finding::Attained(interval.clone()));
            hull = IntervalSet::from_iter(hull.into_iter().chain([interval.clone()])).hull();
            found.intervals.push(interval);
            spans.extend(self.evidence.is_some().then_some(polytope.span));
            lowering.assert_any(circuit, outside, why, budget)?;
            // Branch and bound can show that nothing lies beyond the ends. The gaps between them are left to the search.
            let beyond = hull.iter().flat_map(|hull| Inequality::inside(form, hull));
            portfolio.optimiser.raise_goals(circuit, &mut lowering, beyond.map(Inequality::negated).collect());
            let is_new = |point: &[Rational]| {
                let value = form.value(point);
                circuit.is_model(point) && !found.intervals.iter().any(|interval| interval.contains(&value))
            };
            next = found.in_gap(circuit, form, &mut failed_bisections, budget)?;
            if next.is_none() {
                next = portfolio.next_point(&mut lowering, circuit, &is_new, budget)?;
            }
        }
        record(self.evidence, || Some(Evidence::Range { spans, outside: lowering.search.refutation()? }));
        Ok(())
    }
}
