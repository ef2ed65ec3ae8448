//! The work on the user's theory, which is the set of assumptions, that all its queries share.

use halftruth_logic::circuit::{Circuit, Truth};
use halftruth_proof::format::{Refutation, Step};
use halftruth_sat::Outcome;

use super::Point;
use super::guess::best_guess;
use super::memory::Memory;
use crate::local_search::LocalSearch;
use crate::lowering::Lowering;
use crate::narrowing::Narrowing;
use crate::search::{Schedule, Search};
use crate::{Budget, IS_SMALL, Stopped};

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
        let point =
            next_point_with_local_search(&mut lowering, circuit, Some((Truth::Constant(true), &narrowing)), budget)?;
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

/// The next model of all that has been asserted.
pub fn next_point(lowering: &mut Lowering, circuit: &Circuit, budget: &mut Budget) -> Result<Option<Point>, Stopped> {
    next_point_with_local_search(lowering, circuit, None, budget)
}

/// The next model, with a local search between the turns of CDCL if `asserted` is given. That says that only the
/// theory and one more truth have been asserted, and has their narrowing.
pub fn next_point_with_local_search(
    lowering: &mut Lowering,
    circuit: &Circuit,
    asserted: Option<(Truth, &Narrowing)>,
    budget: &mut Budget,
) -> Result<Option<Point>, Stopped> {
    let mut local_search = None;
    next_point_with_help(lowering, circuit, budget, &mut |search, work, budget| {
        let Some((wanted, narrowing)) =
            asserted.filter(|(_, narrowing)| !IS_SMALL && work > 0 && !narrowing.is_refuted())
        else {
            return Ok(None);
        };
        let local_search =
            local_search.get_or_insert_with(|| LocalSearch::new(circuit, wanted, narrowing.atom_intervals(circuit)));
        let Some(atoms) = local_search.run(work, budget)? else { return Ok(None) };
        let point = circuit.evaluate(&atoms, budget.meter())?;
        // A guess that misses by a rounding error is still the best place to search from.
        search.warm_start(&point);
        Ok((wanted.holds(&point) && circuit.is_model(&point)).then_some(point))
    })
}

/// Another method, which may find a model or add to the search. It is told the work that a local search would get.
pub type Help<'a> = &'a mut dyn FnMut(&mut Search, u64, &mut Budget) -> Result<Option<Point>, Stopped>;

/// The next model, with help between the turns of CDCL.
pub fn next_point_with_help(
    lowering: &mut Lowering,
    circuit: &Circuit,
    budget: &mut Budget,
    help: Help,
) -> Result<Option<Point>, Stopped> {
    let mut schedule = Schedule::new(&mut lowering.search);
    loop {
        match schedule.take_turn(&mut lowering.search, circuit, budget)? {
            Outcome::Unsatisfiable => return Ok(None),
            Outcome::Satisfiable => {
                let point = circuit.evaluate(&lowering.atom_values(circuit), budget.meter())?;
                if !lowering.refine(circuit, &point, budget)? {
                    return Ok(Some(point));
                }
                schedule = Schedule::new(&mut lowering.search);
            }
            Outcome::Unknown => {
                let work = schedule.work_for_local_search(&lowering.search, budget);
                if let Some(point) = help(&mut lowering.search, work, budget)? {
                    return Ok(Some(point));
                }
            }
        }
    }
}
