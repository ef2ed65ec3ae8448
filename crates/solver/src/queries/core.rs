//! Which assumptions an answer rests on. A refutation names those that it uses; each is then tried without.

use halftruth_logic::Sentence;
use halftruth_logic::circuit::{Circuit, Truth};
use halftruth_proof::format::Step;

use super::theory::{all_assumptions, assume, next_point};
use super::{Reasoner, built};
use crate::lowering::Lowering;
use crate::narrowing::Narrowing;
use crate::{Budget, Stopped};

/// Assumptions that suffice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Core {
    /// Indices into the problem's assumptions, in rising order.
    pub assumptions: Vec<usize>,
    /// Whether none can be dropped; false only if the work was stopped.
    pub is_minimal: bool,
}

impl Reasoner {
    /// Assumptions that entail the sentence, or without one that contradict each other. `None` if all of them
    /// together do not.
    pub fn core(&mut self, sentence: Option<&Sentence>, budget: &mut Budget) -> Result<Option<Core>, Stopped> {
        let circuit = built(&mut self.circuit, &self.problem, budget)?;
        let nodes = circuit.nodes().len();
        let claim = sentence.map_or(Truth::Constant(false), |sentence| circuit.add_sentence(sentence));
        let core = shrink(circuit, self.theory.as_ref().map(|theory| &theory.narrowing), claim, budget);
        circuit.truncate(nodes);
        core
    }
}

/// `theory` is absent if no query has been answered yet.
fn shrink(
    circuit: &Circuit,
    theory: Option<&Narrowing>,
    claim: Truth,
    budget: &mut Budget,
) -> Result<Option<Core>, Stopped> {
    let mut denial = Lowering::new(circuit, true);
    denial.assert(circuit, !claim, Step::Denial, budget)?;
    let theory = match theory {
        Some(theory) => theory,
        None => &Narrowing::of_theory(circuit, budget)?,
    };
    let enough = theory.given(circuit, !claim, budget)?.refuting(circuit).unwrap_or_else(|| all_assumptions(circuit));
    let Some(mut assumptions) = used(circuit, &denial, &enough, budget)? else { return Ok(None) };
    // An assumption that is needed stays needed in every smaller set, so those before `needed` keep their places.
    let mut needed = 0;
    while needed < assumptions.len() {
        let others = [&assumptions[..needed], &assumptions[needed + 1..]].concat();
        match used(circuit, &denial, &others, budget) {
            Ok(Some(fewer)) => assumptions = fewer,
            Ok(None) => needed += 1,
            Err(_) => return Ok(Some(Core { assumptions, is_minimal: false })),
        }
    }
    Ok(Some(Core { assumptions, is_minimal: true }))
}

/// Those of the assumptions that a refutation uses, if there is one.
fn used(
    circuit: &Circuit,
    denial: &Lowering,
    assumptions: &[usize],
    budget: &mut Budget,
) -> Result<Option<Vec<usize>>, Stopped> {
    let mut lowering = denial.clone();
    assume(&mut lowering, circuit, assumptions, budget)?;
    if let Some(point) = next_point(&mut lowering, circuit, budget)? {
        let is_model = assumptions.iter().all(|&index| circuit.assumptions[index].holds(&point));
        return if is_model { Ok(None) } else { Err(Stopped::ModelRejected) };
    }
    let steps = lowering.search.refutation().unwrap_or_default().steps;
    let mut used: Vec<_> =
        steps.iter().filter_map(|step| if let Step::Assumption(i) = step { Some(*i) } else { None }).collect();
    used.sort_unstable();
    Ok(Some(used))
}
