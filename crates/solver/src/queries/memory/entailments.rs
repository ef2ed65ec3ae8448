//! What the refutations before an edit say about the claims after it.

use halftruth_logic::circuit::{Circuit, Node, Truth};
use halftruth_logic::{IntervalSet, Rational};

use super::Memory;
use super::attempt::attempt;
use super::drag::Drag;
use crate::lowering::Lowering;
use crate::queries::theory::{all_assumptions, assumptions_used};
use crate::tuning::memory::{MOST_RESULTS, REACH, WORK_FACTOR};
use crate::{Budget, Stopped};

/// That some assumptions entail a claim. For a contradiction that is the constant false.
#[derive(Clone)]
pub struct Entailment {
    /// The nodes that the claim adds to the circuit.
    nodes: Vec<Node>,
    claim: Truth,
    /// In rising order.
    assumptions: Vec<usize>,
    /// What its search took.
    work: u64,
    /// During a drag, further values that the dragged assumption could allow, and how far ahead to try next.
    values: IntervalSet,
    reach: Rational,
}

impl Memory {
    /// Notes that a search of the whole theory has shown a claim.
    pub fn keep_entailment(&mut self, circuit: &Circuit, claim: Truth, work: u64) {
        let (values, reach) = (IntervalSet::default(), Rational::new(REACH[0], REACH[1]));
        self.keep(
            circuit,
            Entailment { nodes: Vec::new(), claim, assumptions: all_assumptions(circuit), work, values, reach },
        );
    }

    fn keep(&mut self, circuit: &Circuit, entailment: Entailment) {
        if let Some(base) = self.base.filter(|_| self.results.entailments.len() < MOST_RESULTS) {
            self.results.entailments.push(Entailment { nodes: circuit.nodes()[base..].to_vec(), ..entailment });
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
        let (mut known, drag) = (known.clone(), self.results.drag.as_ref().filter(|_| implies_claim));
        if !drag.is_some_and(|drag| drag.is_continued) {
            (known.values, known.reach) = (IntervalSet::default(), Rational::new(REACH[0], REACH[1]));
        }
        if let Some(drag) = drag {
            known.values = known.values.union(&drag.before);
        }
        let is_entailed = match drag {
            _ if implies_claim && earlier.still_hold(circuit, &known.assumptions) => true,
            Some(drag) if drag.is_continued => known.extend_along(drag, circuit, budget)?,
            _ => {
                known.values = IntervalSet::default();
                known.used(circuit, budget)?.map(|used| known.assumptions = used).is_some()
            }
        };
        if is_entailed {
            self.keep(circuit, known);
        }
        Ok(is_entailed)
    }
}

impl Entailment {
    /// Whether it holds for the values that the drag allows now. Where that takes a search, the next steps are tried too.
    fn extend_along(&mut self, drag: &Drag, circuit: &Circuit, budget: &mut Budget) -> Result<bool, Stopped> {
        if drag.now.is_subset(&self.values) {
            return Ok(true);
        }
        let motion = drag.motion().filter(|motion| motion.distance <= self.reach);
        for values in motion.map(|motion| drag.values_until(&motion, &self.reach)).iter().chain([&drag.now]) {
            let open = values.intersection(&self.values.complement());
            // The earlier proofs have used no other assumptions either, so the list stays as it is.
            if self.used(&drag.circuit_with(circuit, &open), budget)?.is_some() {
                self.values = self.values.union(values);
                return Ok(true);
            }
            self.reach = &self.reach / Rational::from(2);
        }
        Ok(false)
    }

    /// Those of its assumptions that entail its claim in a circuit, if a search shows so with about the work of the last.
    fn used(&mut self, circuit: &Circuit, budget: &mut Budget) -> Result<Option<Vec<usize>>, Stopped> {
        let (start, mut lowering) = (budget.work(), Lowering::new(circuit, true, budget));
        let until = start + WORK_FACTOR * self.work;
        attempt(&mut lowering, circuit, (!self.claim, &self.assumptions), None, until, budget)?;
        let used = lowering.search.refutation().map(|refutation| assumptions_used(&refutation));
        self.work = self.work.max(used.as_ref().map_or(0, |_| budget.work() - start));
        Ok(used)
    }
}
