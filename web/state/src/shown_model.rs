//! A model as the page shows it, whatever kind of answer it came with.

use halftruth_answer::Outcome;
use halftruth_logic::{FormulaId, Problem, Real, RealEvaluation, Root};
use halftruth_report::{RootModel, World};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ShownModel {
    /// Each atom's value. One that is left out is 0.
    pub values: RootModel,
    /// In probability logic, the distribution that gives the atoms those values.
    pub worlds: Option<Vec<World>>,
}

impl ShownModel {
    /// The model of a `sat` or a `best`, or the countermodel of a `check`.
    pub fn of(outcome: &Outcome) -> Option<Self> {
        Some(Self { values: outcome.answer.root_model()?, worlds: outcome.worlds.model.clone() })
    }

    /// The models that attain the lower and the upper end of a `bounds` or `range`.
    pub fn at_ends(outcome: &Outcome) -> [Option<Self>; 2] {
        let [lower, upper] = outcome.answer.end_models();
        [(lower, &outcome.worlds.lower), (upper, &outcome.worlds.upper)]
            .map(|(values, worlds)| Some(Self { values: values?, worlds: worlds.clone() }))
    }

    /// The values in the order of the problem's atoms.
    pub fn atoms(&self, problem: &Problem) -> Vec<Root> {
        problem.formulas.atom_names().map(|name| self.values.get(name).cloned().unwrap_or_default()).collect()
    }

    /// The values of some formulas, each `None` if it is too long to work out, or has a condition that is never met.
    pub fn values_of<const N: usize>(&self, problem: &Problem, formulas: [FormulaId; N]) -> [Option<Real>; N] {
        if let Some(worlds) = &self.worlds {
            let probabilities = crate::worlds::probabilities(problem, worlds);
            return formulas.map(|formula| Some(probabilities.as_ref()?.value(problem, formula)?.into()));
        }
        let evaluation = RealEvaluation::new(problem, &self.atoms(problem));
        formulas.map(|formula| evaluation.value(formula).cloned())
    }
}
