//! What the ends of `bounds` before an edit say about those after it.

use halftruth_logic::circuit::{Circuit, Inequality, Linear};
use halftruth_logic::{IntervalSet, Rational};

use super::Memory;
use super::envelope::{Proof, prove, uncovered};
use crate::queries::Point;
use crate::queries::hill_climbing::Incumbent;
use crate::queries::theory::all_assumptions;
use crate::tuning::memory::{MOST_RESULTS, WORK_FACTOR};
use crate::{Budget, Stopped};

impl Memory {
    pub fn keep_upper_bound(&mut self, form: &Linear, bound: &Rational, work: u64) {
        if self.results.upper_bounds.len() < MOST_RESULTS {
            self.results.upper_bounds.push((form.clone(), bound.clone()));
        }
        self.results.work_of_an_end = self.results.work_of_an_end.max(work);
    }

    /// A number that a form was never above, if the theory has only become stronger since.
    pub fn upper_bound(&self, circuit: &Circuit, form: &Linear) -> Option<Rational> {
        let earlier = self.earlier.as_ref()?;
        let (_, bound) = earlier.results.upper_bounds.iter().find(|(known, _)| known == form)?;
        earlier.still_hold(circuit, &all_assumptions(circuit)).then(|| bound.clone())
    }

    /// The values of the dragged form at which a model might beat the incumbent. An envelope does not say whether its own
    /// bound is attained, so it is of no use to an incumbent that is not.
    fn open_values(&self, form: &Linear, incumbent: &Incumbent) -> Option<IntervalSet> {
        let drag = self.results.drag.as_ref().filter(|_| incumbent.point.is_some())?;
        Some(uncovered(&self.results.envelopes, &drag.now, form, &incumbent.value))
    }

    /// During a drag, tries to prove the incumbent optimal in a way that will serve the next steps too. Returns a better
    /// model if it meets one.
    pub fn prove_ahead(
        &mut self,
        circuit: &Circuit,
        form: &Linear,
        incumbent: &Incumbent,
        budget: &mut Budget,
    ) -> Result<Option<Point>, Stopped> {
        let is_open = self.open_values(form, incumbent).is_some_and(|open| !open.is_empty());
        let is_remembered =
            |earlier: &super::Earlier| earlier.results.upper_bounds.iter().any(|(known, _)| known == form);
        let (Some(drag), Some(optimum)) = (&self.results.drag, &incumbent.point) else { return Ok(None) };
        if !is_open || !self.earlier.as_ref().is_some_and(is_remembered) {
            return Ok(None);
        }
        let until = budget.work() + WORK_FACTOR * self.results.work_of_an_end;
        match prove((circuit, drag), &self.results.envelopes, (form, optimum), until, budget)? {
            Proof::Done(envelope) => self.results.envelopes.push(envelope),
            Proof::Better(point) => return Ok(Some(point)),
            Proof::Failed => {}
        }
        Ok(None)
    }

    /// Inequalities that hold in each model which beats the incumbent. If there can be none, one of them is false.
    pub fn where_to_search(&self, form: &Linear, incumbent: &Incumbent) -> Vec<Inequality> {
        let (Some(drag), Some(open)) = (&self.results.drag, self.open_values(form, incumbent)) else {
            return Vec::new();
        };
        match open.hull() {
            None => vec![Inequality { form: Linear::default(), strict: true }],
            hull if hull == drag.now.hull() => Vec::new(),
            Some(hull) => Inequality::inside(&drag.form, &hull).into(),
        }
    }
}
