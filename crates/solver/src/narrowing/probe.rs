//! Narrowing under bounds that are tried one by one, each kept only if it leaves no conflict.

use halftruth_logic::circuit::{Circuit, Linear};
use halftruth_logic::{Interval, Rational};

use super::Narrowing;
use crate::lp::Bound;
use crate::tuning::narrowing::MOST_VISITS_PER_INPUT;
use crate::{Budget, Stopped};

/// Its intervals only guide a guess, since nothing that it is given need hold.
pub struct Probe {
    narrowing: Narrowing,
    /// What is left for all of them together, which keeps a probe linear in the size of the circuit.
    allowance: usize,
}

impl Probe {
    pub fn new(theory: &Narrowing) -> Self {
        let narrowing = Narrowing { trail: Some(Vec::new()), ..theory.clone() };
        Self { allowance: MOST_VISITS_PER_INPUT * (theory.uses.len() + theory.is_queued.len()), narrowing }
    }

    /// Makes a form reach a value, unless that conflicts with what has been kept.
    pub fn try_bound(
        &mut self,
        circuit: &Circuit,
        form: &Linear,
        value: &Rational,
        budget: &mut Budget,
    ) -> Result<(), Stopped> {
        if self.allowance == 0 {
            return Ok(());
        }
        let narrowing = &mut self.narrowing;
        let is_possible = narrowing.require(form, false, &Bound { value: value.clone(), strict: false }).is_ok();
        while let Some(node) = narrowing.queue.pop_front() {
            if is_possible && self.allowance > 0 && !narrowing.is_refuted() {
                self.allowance = self.allowance.saturating_sub(narrowing.visit(circuit, node, budget)?);
            }
            narrowing.is_queued[node.index()] = false;
        }
        let is_kept = narrowing.refuted_at.take().is_none() && is_possible && self.allowance > 0;
        for (side, earlier) in narrowing.trail.replace(Vec::new()).into_iter().flatten().rev().filter(|_| !is_kept) {
            narrowing.bounds[side.index()] = earlier;
            narrowing.steps[side.index()] -= 1;
        }
        narrowing.history.clear();
        Ok(())
    }

    pub fn atom_intervals(&self, circuit: &Circuit) -> Vec<Interval> {
        self.narrowing.atom_intervals(circuit)
    }
}
