//! Halves the propositions of a problem that is only clauses over thresholds on atoms.
//!
//! Where clauses ask for `x <= 0` and for `x >= 1` but never for `x > 0`, a value between the two serves nobody. So
//! `x <= 0` is weakened to `x < 1` in every clause. That is sound, and each model of the weaker clauses is one of the
//! original clauses once `x` is lowered.

use super::Search;
use super::clauses::Clauses;
use super::literal::{Lit, Prop};

impl Search {
    /// At level 0: a copy with thresholds merged, and for each proposition the threshold that took its place.
    pub(super) fn with_merged_thresholds(&self) -> Option<(Self, Vec<Option<Lit>>)> {
        let mut replacements = vec![None; self.props.states.len()];
        for ladder in &self.props.var_ladders {
            for pair in ladder.windows(2).rev() {
                let (low, high) = (pair[0].1, pair[1].1);
                if !self.is_required(low) && self.trail.value(low).is_none() && self.trail.value(high).is_none() {
                    replacements[low.prop()] = replacements[high.prop()].or(Some(high));
                }
            }
        }
        if self.is_merged || replacements.iter().all(Option::is_none) {
            return None;
        }
        let mut merged = Self { clauses: Clauses::default(), is_merged: true, ..self.clone() };
        for (state, replacement) in self.props.states.iter().zip(&replacements) {
            merged.clauses.add_prop();
            replacement.inspect(|high| merged.props.states[high.prop()].is_always_wanted |= state.is_always_wanted);
        }
        for (prop, _) in replacements.iter().enumerate().filter(|(_, replacement)| replacement.is_some()) {
            merged.props.states[prop].is_always_wanted = false;
        }
        let weakened = |lit: Lit| replacements[lit.prop()].map(|high| !high);
        for (clause, step) in self.clauses.of_problem() {
            // Only a ladder's own clauses have a replaced threshold without negation.
            if !clause.iter().any(|&lit| lit.is_positive() && weakened(lit).is_some()) {
                merged.add_weakened(clause, step, &weakened);
            }
        }
        for ladder in &self.props.var_ladders {
            let kept: Vec<_> =
                ladder.iter().map(|(_, rung)| *rung).filter(|rung| replacements[rung.prop()].is_none()).collect();
            kept.windows(2).for_each(|pair| merged.add_implication(pair[1], pair[0]));
        }
        (0..replacements.len()).for_each(|prop: Prop| merged.activity.insert(prop));
        Some((merged, replacements))
    }

    fn add_weakened(&mut self, clause: &[Lit], step: u32, weakened: &impl Fn(Lit) -> Option<Lit>) {
        let new: Vec<_> = clause.iter().map(|&lit| weakened(lit).unwrap_or(lit)).collect();
        self.add_clause(&mut new.clone(), |search| {
            let mut hints = Vec::new();
            for (&strong, &weak) in clause.iter().zip(&new).filter(|(strong, weak)| strong != weak) {
                let weakening = search.weakening(strong, weak);
                hints.push(search.log_step(weakening));
            }
            hints.push(step);
            search.resolution(&new, hints)
        });
    }

    /// Takes over the model that a merged copy has found, as the phases to try.
    pub(super) fn adopt_phases(&mut self, merged: &Self, replacements: &[Option<Lit>]) {
        for (prop, state) in self.props.states.iter_mut().enumerate() {
            let source = replacements[prop].unwrap_or(Lit::new(prop, true));
            state.phase = merged.trail.value(source).unwrap_or(state.phase);
        }
    }
}
