//! What a reasoner takes over from the one for the text before an edit, as at each step of a drag.
//!
//! The last models are tried first, and are where a search starts. A refutation stands while its assumptions have only
//! become stronger, and otherwise those few are searched first. During a drag, proofs are made for the next steps too, and
//! a step searches only the values that none covers. Nothing is taken over where a certificate is wanted.

mod attempt;
mod comparison;
mod drag;
mod ends;
mod entailments;
mod envelope;

use halftruth_logic::circuit::{Circuit, Linear};
use halftruth_logic::{Interval, Rational};

use self::comparison::Comparison;
use self::drag::Drag;
use self::entailments::Entailment;
use self::envelope::Envelope;
use super::{Model, Point, Reasoner};
use crate::tuning::memory::{MOST_ENVELOPES, MOST_MODELS};
use crate::{Budget, Stopped};

/// The results that took a search.
#[derive(Default)]
struct Results {
    entailments: Vec<Entailment>,
    /// Forms, each with a number that it is never above.
    upper_bounds: Vec<(Linear, Rational)>,
    /// The most work that one of those has taken, here or earlier in the drag.
    work_of_an_end: u64,
    /// The edit that led to this text, if it is a step of a drag, and what has been proved along it.
    drag: Option<Drag>,
    envelopes: Vec<Envelope>,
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
        self.follow_drag(circuit);
    }

    /// Notes the edit as a step of a drag if it is one. The ends before it then hold for the values that were allowed.
    fn follow_drag(&mut self, circuit: &Circuit) -> Option<()> {
        let Earlier { circuit: old, results, comparison } = self.earlier.as_mut()?;
        let mut edited = (0..circuit.assumptions.len())
            .filter(|&index| comparison.of(old.assumptions[index], circuit.assumptions[index]) != [true; 2]);
        let last = results.drag.as_ref();
        let assumption = edited.next().or(last.map(Drag::assumption)).filter(|_| edited.next().is_none())?;
        let drag = Drag::between(old, circuit, assumption, last)?;
        let mut envelopes = if drag.is_continued { std::mem::take(&mut results.envelopes) } else { Vec::new() };
        for (form, bound) in &results.upper_bounds {
            if !envelope::uncovered(&envelopes, &drag.before, form, bound).is_empty() {
                envelopes.push(Envelope::flat(form.clone(), drag.before.clone(), bound.clone()));
            }
        }
        envelopes.drain(..envelopes.len().saturating_sub(MOST_ENVELOPES));
        (self.results.drag, self.results.envelopes) = (Some(drag), envelopes);
        self.results.work_of_an_end = results.work_of_an_end;
        Some(())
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
}

impl Earlier {
    /// Whether the assumptions with these indices imply what they said before.
    fn still_hold(&self, circuit: &Circuit, assumptions: &[usize]) -> bool {
        assumptions
            .iter()
            .all(|&index| self.comparison.of(self.circuit.assumptions[index], circuit.assumptions[index])[0])
    }
}
