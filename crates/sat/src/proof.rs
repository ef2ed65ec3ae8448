//! Proof logging. Each learned clause is a chain of unit propagations with hints, as in LRAT, and each theory lemma is
//! written only when such a chain first needs it. Without a [`Proof`], none of this runs.

use crate::graph::Graph;
use crate::{Lit, Prop, Reason};

/// The number that a [`Proof`] gave to a clause.
pub type StepId = u32;

/// Receives the steps of a proof, and numbers them.
pub trait Proof: Clone {
    /// Why a theory lemma holds.
    type Justification: Clone;

    fn lemma(&mut self, clause: &[Lit], why: &Self::Justification) -> StepId;

    /// With `clause` false, each hint in turn is unit, and the last is false.
    fn resolution(&mut self, clause: &[Lit], hints: Vec<StepId>) -> StepId;
}

/// How a lemma on the current branch can be proved.
#[derive(Clone)]
pub enum LemmaProof<J> {
    Theory(J),
    /// By resolving the clause of a step with the `count` lemmas just before this one.
    Resolvent {
        clause: StepId,
        count: u32,
    },
    Written(StepId),
}

/// Turns the implication graph into steps of a proof.
#[derive(Clone)]
pub struct Tracer<P: Proof> {
    pub proof: P,
    /// One for each lemma.
    pub lemmas: Vec<LemmaProof<P::Justification>>,
    /// For each proposition that is assigned at level 0, the step of that unit clause.
    unit_steps: Vec<Option<StepId>>,
    /// How much of level 0 has such steps.
    units_traced: usize,
    /// For each proposition, the number of the last chain that met it.
    seen_in: Vec<u32>,
    chains: u32,
}

impl<P: Proof> Tracer<P> {
    pub fn new(proof: P) -> Self {
        Self { proof, lemmas: Vec::new(), unit_steps: Vec::new(), units_traced: 0, seen_in: Vec::new(), chains: 0 }
    }

    pub fn unit_step(&self, prop: Prop) -> Option<StepId> {
        self.unit_steps.get(prop).copied().flatten()
    }

    pub fn set_unit_step(&mut self, prop: Prop, step: StepId) {
        if self.unit_steps.len() <= prop {
            self.unit_steps.resize(prop + 1, None);
        }
        self.unit_steps[prop] = Some(step);
    }

    /// The step of a given clause without its literals that are false at level 0.
    pub fn shortened(&mut self, clause: &[Lit], given: StepId, graph: &Graph) -> StepId {
        let (false_lits, rest): (Vec<Lit>, Vec<Lit>) = clause.iter().partition(|&&lit| graph.trail.is_false(lit));
        let mut hints: Vec<_> = false_lits.iter().filter_map(|lit| self.unit_step(lit.prop())).collect();
        if hints.is_empty() {
            return given;
        }
        hints.push(given);
        self.proof.resolution(&rest, hints)
    }

    /// At level 0: gives each propagated literal a step of its own, since its reason may be deleted later.
    pub fn trace_units(&mut self, graph: &Graph) {
        while let Some(&lit) = graph.trail.lits().get(self.units_traced) {
            self.units_traced += 1;
            match graph.trail.reason(lit) {
                Reason::Unit => debug_assert!(lit == Lit::TRUE || self.unit_step(lit.prop()).is_some()),
                reason => {
                    let step = self.chain(&[lit], reason, graph);
                    self.set_unit_step(lit.prop(), step);
                }
            }
        }
    }

    /// Walks back from a conflict to the literals of a clause. The hints are the reasons met, in the trail's order.
    pub fn chain(&mut self, clause: &[Lit], conflict: Reason, graph: &Graph) -> StepId {
        let trail = &graph.trail;
        self.chains += 1;
        self.seen_in.resize(trail.prop_count(), 0);
        clause.iter().for_each(|lit| self.seen_in[lit.prop()] = self.chains);
        let (mut positions, mut reasons) = (Vec::new(), vec![conflict]);
        while let Some(reason) = reasons.pop() {
            for &lit in graph.lits(reason) {
                if std::mem::replace(&mut self.seen_in[lit.prop()], self.chains) != self.chains {
                    positions.push(trail.position_of(lit));
                    reasons.extend((trail.level_of(lit) > 0).then(|| trail.reason(lit)));
                }
            }
        }
        positions.sort_unstable();
        let mut hints = Vec::with_capacity(positions.len() + 1);
        for position in positions {
            let lit = trail.lits()[position as usize];
            hints.extend(match trail.level_of(lit) {
                0 => self.unit_step(lit.prop()),
                _ => self.step_of(trail.reason(lit), graph),
            });
        }
        hints.extend(self.step_of(conflict, graph));
        self.proof.resolution(clause, hints)
    }

    fn step_of(&mut self, reason: Reason, graph: &Graph) -> Option<StepId> {
        let lemma = match reason {
            Reason::Decision | Reason::Unit => return None,
            Reason::Clause(clause) => return Some(graph.clauses.step(clause)),
            Reason::Lemma(lemma) => lemma,
        };
        let lits = graph.lemmas.lits(lemma);
        let step = match self.lemmas[lemma as usize] {
            LemmaProof::Written(step) => return Some(step),
            LemmaProof::Theory(ref why) => self.proof.lemma(lits, why),
            LemmaProof::Resolvent { clause, count } => {
                let cases = (lemma - count..lemma).filter_map(|case| self.step_of(Reason::Lemma(case), graph));
                let hints = cases.chain([clause]).collect();
                self.proof.resolution(lits, hints)
            }
        };
        self.lemmas[lemma as usize] = LemmaProof::Written(step);
        Some(step)
    }
}
