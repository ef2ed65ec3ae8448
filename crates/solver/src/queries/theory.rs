//! The work on the user's theory, which is the set of assumptions, that all its queries share.

use halftruth_logic::circuit::{Circuit, Truth};
use halftruth_proof::format::{Refutation, Step};

use super::Point;
use super::guess::best_guess;
use super::memory::Memory;
use super::portfolio::Portfolio;
use crate::lowering::Lowering;
use crate::narrowing::Narrowing;
use crate::{Budget, Stopped};

pub struct TheoryState {
    pub narrowing: Narrowing,
    /// Made when a query needs it. Each query works on a copy, with all that this search has learned.
    pub lowering: Option<Lowering>,
    /// `None` if there is no model.
    pub point: Option<Point>,
}

impl TheoryState {
    pub fn search(
        circuit: &Circuit,
        keeps_log: bool,
        memory: &mut Memory,
        budget: &mut Budget,
    ) -> Result<Self, Stopped> {
        let start = budget.work();
        let narrowing = Narrowing::of_theory(circuit, budget)?;
        let mut lowering = if !narrowing.is_refuted() {
            let (broken, guess) = best_guess(circuit, &narrowing.atom_intervals(circuit), memory, budget)?;
            if broken == 0 || memory.entails(circuit, Truth::Constant(false), budget)? {
                return Ok(Self { narrowing, lowering: None, point: (broken == 0).then_some(guess) });
            }
            let mut lowering = lowered(circuit, None, keeps_log, budget)?;
            lowering.search.warm_start(&guess);
            lowering
        } else if keeps_log {
            // Narrowing writes no proof, so the search finds one from the few assumptions that narrowing used.
            lowered(circuit, narrowing.refuting(circuit), true, budget)?
        } else {
            return Ok(Self { narrowing, lowering: None, point: None });
        };
        let portfolio = Portfolio::new(budget).with_local_search(Truth::Constant(true), &narrowing, circuit);
        let point = portfolio.into_point(&mut lowering, circuit, &|point| circuit.is_model(point), budget)?;
        match &point {
            Some(point) => memory.keep_model(&point[..circuit.atom_count()]),
            None => memory.keep_entailment(circuit, Truth::Constant(false), budget.work() - start),
        }
        Ok(Self { narrowing, lowering: Some(lowering), point })
    }
}

/// A search of some of the assumptions, or else of all, that has drawn what follows without a decision.
pub fn lowered(
    circuit: &Circuit,
    only: Option<Vec<usize>>,
    keeps_log: bool,
    budget: &mut Budget,
) -> Result<Lowering, Stopped> {
    let mut lowering = Lowering::new(circuit, keeps_log, budget);
    if only.is_none() {
        lowering.search.reserve(circuit);
    }
    assume(&mut lowering, circuit, &only.unwrap_or_else(|| all_assumptions(circuit)), budget)?;
    lowering.search.propagate_at_root(budget)?;
    Ok(lowering)
}

/// Asserts the atoms' domains and some of the assumptions.
pub fn assume(
    lowering: &mut Lowering,
    circuit: &Circuit,
    assumptions: &[usize],
    budget: &mut Budget,
) -> Result<(), Stopped> {
    lowering.assert_domains(circuit, budget)?;
    assumptions
        .iter()
        .try_for_each(|&index| lowering.assert(circuit, circuit.assumptions[index], Step::Assumption(index), budget))
}

pub fn all_assumptions(circuit: &Circuit) -> Vec<usize> {
    (0..circuit.assumptions.len()).collect()
}

/// The assumptions that a refutation cites, in rising order.
pub fn assumptions_used(refutation: &Refutation) -> Vec<usize> {
    let cited = |step: &Step| if let Step::Assumption(index) = step { Some(*index) } else { None };
    let mut used: Vec<_> = refutation.steps.iter().filter_map(cited).collect();
    used.sort_unstable();
    used
}
