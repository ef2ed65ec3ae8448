//! What a reasoner takes over from the one for the text before an edit, as at each step of a drag.
//!
//! The last models are tried first, and are where a search starts. A refutation stands while its assumptions have only
//! become stronger, and otherwise those few are searched first. Nothing is taken over where a certificate is wanted.

mod comparison;

use halftruth_logic::circuit::{Circuit, Linear, Node, Truth};
use halftruth_logic::{Interval, Rational};
use halftruth_proof::format::Step;
use halftruth_sat::Outcome;

use self::comparison::Comparison;
use super::theory::{all_assumptions, assume, assumptions_used};
use super::{Model, Point, Reasoner};
use crate::lowering::Lowering;
use crate::search::Schedule;
use crate::tuning::memory::{MOST_MODELS, MOST_RESULTS, WORK_FACTOR};
use crate::{Budget, Stopped};

/// That some assumptions entail a claim. For a contradiction that is the constant false.
#[derive(Clone)]
struct Entailment {
    /// The nodes that the claim adds to the circuit.
    nodes: Vec<Node>,
    claim: Truth,
    assumptions: Vec<usize>,
    /// What its search took.
    work: u64,
}

/// The results that took a search.
#[derive(Default)]
struct Results {
    entailments: Vec<Entailment>,
    /// Forms, each with a number that it is never above.
    upper_bounds: Vec<(Linear, Rational)>,
}

/// The results for the text before, with its circuit.
struct Earlier {
    circuit: Circuit,
    results: Results,
    comparison: Comparison,
}

#[derive(Default)]
pub struct Memory {
    /// The latest last. Those from before the edit need not be models now.
    models: Vec<Model>,
    inherited_models: usize,
    results: Results,
    earlier: Option<Earlier>,
    /// The length of the circuit without a claim's nodes, once it has been compared with the earlier one.
    base: Option<usize>,
}

impl Reasoner {
    /// Takes over what the reasoner for an earlier version of the problem has found, which can only save work. To be
    /// called before the first query. Answers are the same, but their models may differ.
    pub fn resume_from(&mut self, earlier: &mut Self) {
        let (old, new) = (&earlier.problem.formulas, &self.problem.formulas);
        if self.evidence.is_some() || self.circuit.is_some() || !old.atom_names().eq(new.atom_names()) {
            return;
        }
        let Memory { mut models, results, earlier: before, .. } = std::mem::take(&mut earlier.memory);
        models.drain(..models.len().saturating_sub(MOST_MODELS));
        earlier.theory = None;
        let earlier =
            earlier.circuit.take().map(|circuit| Earlier { circuit, results, comparison: Comparison::default() });
        self.memory =
            Memory { inherited_models: models.len(), models, earlier: earlier.or(before), ..Memory::default() };
    }
}

impl Memory {
    /// To be called once the circuit is built, before any claim is added to it.
    pub fn compare(&mut self, circuit: &Circuit) {
        if self.base.replace(circuit.nodes().len()).is_some() {
            return;
        }
        self.earlier = self.earlier.take().and_then(|earlier| {
            let (old, comparison) =
                (&earlier.circuit, Comparison::default().extended(earlier.circuit.nodes(), circuit.nodes())?);
            let has_same_shape =
                old.assumptions.len() == circuit.assumptions.len() && old.domains.len() == circuit.domains.len();
            let has_same_values =
                old.domains.iter().zip(&circuit.domains).all(|(old, new)| comparison.of(*old, *new)[0]);
            (has_same_shape && has_same_values).then_some(Earlier { comparison, ..earlier })
        });
    }

    pub fn keep_model(&mut self, atoms: &[Rational]) {
        if self.models.len() < self.inherited_models + MOST_MODELS && !self.models.iter().any(|model| model == atoms) {
            self.models.push(atoms.to_vec());
        }
    }

    /// The models from before the edit, the latest first, each moved into the intervals that the atoms have now.
    pub fn guesses(
        &self,
        circuit: &Circuit,
        intervals: &[Interval],
        budget: &mut Budget,
    ) -> Result<Vec<Point>, Stopped> {
        let inside = |(value, interval): (&Rational, &Interval)| {
            let nearest = value.max(&interval.low).min(&interval.high);
            if interval.contains(nearest) { nearest.clone() } else { interval.simplest() }
        };
        let moved = |model: &Model| model.iter().zip(intervals).map(inside).collect::<Model>();
        self.models[..self.inherited_models]
            .iter()
            .rev()
            .map(|model| circuit.evaluate(&moved(model), budget.meter()))
            .collect()
    }

    /// Notes that a search of the whole theory has shown a claim.
    pub fn keep_entailment(&mut self, circuit: &Circuit, claim: Truth, work: u64) {
        self.keep(circuit, claim, all_assumptions(circuit), work);
    }

    fn keep(&mut self, circuit: &Circuit, claim: Truth, assumptions: Vec<usize>, work: u64) {
        if let Some(base) = self.base.filter(|_| self.results.entailments.len() < MOST_RESULTS) {
            self.results.entailments.push(Entailment {
                nodes: circuit.nodes()[base..].to_vec(),
                claim,
                assumptions,
                work,
            });
        }
    }

    /// Whether the reasons for such a claim before the edit show that it is entailed now.
    pub fn entails(&mut self, circuit: &Circuit, claim: Truth, budget: &mut Budget) -> Result<bool, Stopped> {
        let (Some(earlier), Some(base)) = (&self.earlier, self.base) else { return Ok(false) };
        let similar = earlier.results.entailments.iter().filter(|known| known.claim == claim).filter_map(|known| {
            let comparison = earlier.comparison.clone().extended(&known.nodes, &circuit.nodes()[base..])?;
            Some((comparison.of(known.claim, claim)[1], known))
        });
        let Some((implies_claim, known)) = similar.max_by_key(|(implies_claim, _)| *implies_claim) else {
            return Ok(false);
        };
        let (mut assumptions, mut work) = (known.assumptions.clone(), known.work);
        if !implies_claim || !earlier.still_hold(circuit, &assumptions) {
            let start = budget.work();
            let Some(used) = refute_within(circuit, claim, &assumptions, start + WORK_FACTOR * work, budget)? else {
                return Ok(false);
            };
            (assumptions, work) = (used, work.max(budget.work() - start));
        }
        self.keep(circuit, claim, assumptions, work);
        Ok(true)
    }

    pub fn keep_upper_bound(&mut self, form: &Linear, bound: &Rational) {
        if self.results.upper_bounds.len() < MOST_RESULTS {
            self.results.upper_bounds.push((form.clone(), bound.clone()));
        }
    }

    /// A number that a form was never above, if the theory has only become stronger since.
    pub fn upper_bound(&self, circuit: &Circuit, form: &Linear) -> Option<Rational> {
        let earlier = self.earlier.as_ref()?;
        let (_, bound) = earlier.results.upper_bounds.iter().find(|(known, _)| known == form)?;
        earlier.still_hold(circuit, &all_assumptions(circuit)).then(|| bound.clone())
    }
}

impl Earlier {
    /// Whether the assumptions with these indices imply what they said before.
    fn still_hold(&self, circuit: &Circuit, assumptions: &[usize]) -> bool {
        assumptions
            .iter()
            .all(|&index| self.comparison.of(self.circuit.assumptions[index], circuit.assumptions[index])[0])
    }
}

/// Those of some assumptions that entail a claim, if a search shows so before the budget's work reaches `until`.
fn refute_within(
    circuit: &Circuit,
    claim: Truth,
    assumptions: &[usize],
    until: u64,
    budget: &mut Budget,
) -> Result<Option<Vec<usize>>, Stopped> {
    let mut lowering = Lowering::new(circuit, true, budget);
    lowering.assert(circuit, !claim, Step::Denial, budget)?;
    assume(&mut lowering, circuit, assumptions, budget)?;
    let mut schedule = Schedule::new(&mut lowering.search);
    while schedule.take_turn(&mut lowering.search, circuit, budget)? == Outcome::Unknown && budget.work() < until {}
    Ok(lowering.search.refutation().map(|refutation| assumptions_used(&refutation)))
}
