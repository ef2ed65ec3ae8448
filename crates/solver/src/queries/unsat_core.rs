//! A minimal unsat core: the assumptions that an answer rests on. A refutation names those that it uses. Each of them
//! is then deleted in turn, and stays out if the rest still have no model. Model rotation saves most of those searches.

use halftruth_logic::circuit::{Circuit, Truth};
use halftruth_logic::{Rational, Sentence};
use halftruth_proof::format::Step;

use super::portfolio::Portfolio;
use super::rotation::{Rotation, Status};
use super::theory::{all_assumptions, assume, assumptions_used};
use super::{Point, Reasoner, built};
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
    let mut denial = Lowering::new(circuit, true, budget);
    denial.assert(circuit, !claim, Step::Denial, budget)?;
    let theory = match theory {
        Some(theory) => theory,
        None => &Narrowing::of_theory(circuit, budget)?,
    };
    let enough = theory.given(circuit, !claim, budget)?.refuting(circuit).unwrap_or_else(|| all_assumptions(circuit));
    let Test::Refuted(mut assumptions) = test(circuit, claim, &denial, &enough, budget)? else { return Ok(None) };
    let mut rotation = Rotation::new(circuit, &assumptions, !claim, theory.atom_intervals(circuit));
    let mut statuses = vec![Status::Dropped; circuit.assumptions.len()];
    assumptions.iter().for_each(|&index| statuses[index] = Status::Untested);
    // An assumption that is needed stays needed in every smaller set.
    while let Some(tested) = assumptions.iter().copied().find(|&index| statuses[index] == Status::Untested) {
        let others: Vec<_> = assumptions.iter().copied().filter(|&index| index != tested).collect();
        let outcome = test(circuit, claim, &denial, &others, budget).and_then(|found| match found {
            Test::Refuted(fewer) => {
                let dropped = assumptions.iter().filter(|index| fewer.binary_search(index).is_err());
                dropped.for_each(|&index| statuses[index] = Status::Dropped);
                assumptions = fewer;
                Ok(())
            }
            Test::Model(point) => {
                statuses[tested] = Status::Needed;
                rotation.run(point, tested, &mut statuses, budget)
            }
        });
        if outcome.is_err() {
            return Ok(Some(Core { assumptions, is_minimal: false }));
        }
    }
    Ok(Some(Core { assumptions, is_minimal: true }))
}

enum Test {
    /// The assumptions that the refutation uses, in rising order.
    Refuted(Vec<usize>),
    Model(Point),
}

/// Whether some assumptions have a model together with the denial of a claim.
fn test(
    circuit: &Circuit,
    claim: Truth,
    denial: &Lowering,
    assumptions: &[usize],
    budget: &mut Budget,
) -> Result<Test, Stopped> {
    let mut lowering = denial.clone();
    assume(&mut lowering, circuit, assumptions, budget)?;
    let is_model = |point: &[Rational]| {
        !claim.holds(point) && assumptions.iter().all(|&index| circuit.assumptions[index].holds(point))
    };
    let portfolio = Portfolio::for_truth(circuit, !claim, budget);
    if let Some(point) = portfolio.into_point(&mut lowering, circuit, &is_model, budget)? {
        return if is_model(&point) { Ok(Test::Model(point)) } else { Err(Stopped::ModelRejected) };
    }
    Ok(Test::Refuted(assumptions_used(&lowering.search.refutation().unwrap_or_default())))
}
