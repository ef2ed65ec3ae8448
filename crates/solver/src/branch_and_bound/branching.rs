//! Chooses the disjunction to split, by pseudo-costs: how far the bound fell when it was split before.

use super::program::Program;
use super::relaxation::Relaxation;
use crate::tuning::branch_and_bound::{LEAST_GAIN, MOST_TRIALS_PER_NODE, TIGHT};
use crate::{Budget, Stopped};

/// A relaxation for each case of a disjunction, unless microlp failed on it.
pub type Branches = Vec<Option<Relaxation>>;

#[derive(Clone, Default)]
struct History {
    splits: u32,
    /// For each case, the sum of the bound's falls, each over the violation that was removed.
    gains: Vec<f64>,
}

pub struct PseudoCosts(Vec<History>);

/// By how much the optimum violates each case of a disjunction.
fn distances(program: &Program, relaxation: &Relaxation, disjunction: usize) -> impl Iterator<Item = f64> {
    program.disjunctions[disjunction].cases.iter().map(|&case| -relaxation.slack(&program.constraints[case]))
}

/// The disjunctions that have no case which holds at the optimum.
pub fn violated(program: &Program, relaxation: &Relaxation) -> Vec<usize> {
    let is_violated = |&index: &usize| distances(program, relaxation, index).all(|distance| distance > TIGHT);
    (0..program.disjunctions.len()).filter(is_violated).collect()
}

pub fn branches(
    program: &Program,
    relaxation: &Relaxation,
    disjunction: usize,
    budget: &mut Budget,
) -> Result<Branches, Stopped> {
    program.disjunctions[disjunction].cases.iter().map(|&case| relaxation.with(program, case, budget)).collect()
}

impl PseudoCosts {
    pub fn new(program: &Program) -> Self {
        Self(vec![History::default(); program.disjunctions.len()])
    }

    /// Splits the most promising of the violated disjunctions, if there is any. One that has no history yet is tried out
    /// first, which is strong branching. `gap` is how far the bound has to fall.
    pub fn split(
        &mut self,
        program: &Program,
        relaxation: &Relaxation,
        gap: f64,
        budget: &mut Budget,
    ) -> Result<Option<(usize, Branches)>, Stopped> {
        let (mut best, mut trials) = (None, 0);
        for disjunction in violated(program, relaxation) {
            let mut branches = None;
            if self.0[disjunction].splits == 0 && trials < MOST_TRIALS_PER_NODE {
                trials += 1;
                branches = Some(self.solve(program, relaxation, disjunction, gap, budget)?);
            }
            let score = self.0[disjunction].score(distances(program, relaxation, disjunction));
            if best.as_ref().is_none_or(|(best_score, _, _)| score > *best_score) {
                best = Some((score, disjunction, branches));
            }
        }
        let Some((_, disjunction, branches)) = best else { return Ok(None) };
        let branches = branches.map_or_else(|| self.solve(program, relaxation, disjunction, gap, budget), Ok)?;
        Ok(Some((disjunction, branches)))
    }

    fn solve(
        &mut self,
        program: &Program,
        relaxation: &Relaxation,
        disjunction: usize,
        gap: f64,
        budget: &mut Budget,
    ) -> Result<Branches, Stopped> {
        let branches = branches(program, relaxation, disjunction, budget)?;
        let history = &mut self.0[disjunction];
        history.splits += 1;
        history.gains.resize(branches.len(), 0.0);
        for ((gain, branch), distance) in
            history.gains.iter_mut().zip(&branches).zip(distances(program, relaxation, disjunction))
        {
            // Far past the gap, a fall only measures the penalty of a branch without a solution.
            *gain +=
                branch.as_ref().map_or(0.0, |branch| (relaxation.value() - branch.value()).min(2.0 * gap)) / distance;
        }
        Ok(branches)
    }
}

impl History {
    /// The geometric mean of the expected falls, less for a split into many.
    fn score(&self, distances: impl Iterator<Item = f64>) -> f64 {
        let falls = self
            .gains
            .iter()
            .zip(distances)
            .map(|(gain, distance)| (distance * gain / f64::from(self.splits)).max(LEAST_GAIN));
        let cases = self.gains.len() as f64;
        if self.gains.is_empty() { 0.0 } else { falls.product::<f64>().powf(1.0 / cases) / cases }
    }
}
