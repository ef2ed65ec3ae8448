//! Derivations for the checks of one problem, with labels and names that collide with nothing in it.

use std::collections::{BTreeMap, BTreeSet};

use halftruth_engine::Open;
use halftruth_logic::{FormulaId, Problem, Sentence, Step};
use halftruth_solver::Budget;

use crate::layout::{self, Argument};
use crate::local::Local;
use crate::plan::Plan;

/// A component with more symbols than this gets a name, since every step of its argument repeats it.
const LONGEST_COMPONENT: usize = 32;

#[derive(Clone, Debug)]
pub struct Derivation {
    pub check: Sentence,
    /// New `let` names, operands first.
    pub abbreviations: Vec<(String, FormulaId)>,
    pub arguments: Vec<Argument>,
}

impl Derivation {
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.arguments.iter().flat_map(|argument| &argument.steps)
    }
}

/// Numbers that no step of the problem has as its label, or names as a premise.
pub fn unused_labels(problem: &Problem) -> impl Iterator<Item = String> + use<> {
    let steps = (0..problem.queries.len()).filter_map(|query| problem.step(query));
    let used: BTreeSet<_> = steps.flat_map(|step| step.premises.iter().chain([&step.label]).cloned()).collect();
    let greatest = used.iter().filter_map(|label| label.parse::<u32>().ok()).max().unwrap_or(0);
    (u64::from(greatest) + 1..).map(|number| number.to_string()).filter(move |label| !used.contains(label))
}

pub struct Deriver<'a> {
    problem: &'a Problem,
    labels: Box<dyn Iterator<Item = String> + 'a>,
    names: Box<dyn Iterator<Item = String> + 'a>,
    open: Option<Open>,
}

impl<'a> Deriver<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self::with(None, problem)
    }

    /// With an engine for what is not linear. Without one, an argument about products is the general construction.
    pub fn with(open: Option<Open>, problem: &'a Problem) -> Self {
        let lets = problem.abbreviations.iter().map(|(name, _)| name);
        let used: BTreeSet<_> = lets.chain(problem.semantics.definitions.iter().map(|own| &own.name)).collect();
        let is_unused = move |name: &String| !used.contains(name) && problem.formulas.find_atom(name).is_none();
        let names = (1_u64..).map(|number| format!("f{number}")).filter(is_unused);
        Self { problem, labels: Box::new(unused_labels(problem)), names: Box::new(names), open }
    }

    /// A derivation of a sentence from assumptions that entail it. It may use the first `visible` of the problem's `let`
    /// names. When the budget runs out, the rest of the way is the general construction, which needs no search.
    pub fn derive(
        &mut self,
        check: &Sentence,
        assumptions: &[usize],
        visible: usize,
        budget: &mut Budget,
    ) -> Derivation {
        let mut local = Local { problem: self.problem, budget, open: self.open };
        let plan = Plan::find(&mut local, assumptions, check);
        let arguments = layout::arguments(&mut local, &plan, &mut self.labels);
        let mut derivation = Derivation { check: check.clone(), abbreviations: Vec::new(), arguments };
        let components = derivation.steps().flat_map(|step| step.components.iter().copied()).collect();
        derivation.abbreviations = self.abbreviate(components, &self.problem.abbreviations[..visible]);
        derivation
    }

    fn abbreviate(
        &mut self,
        components: BTreeSet<FormulaId>,
        named: &[(String, FormulaId)],
    ) -> Vec<(String, FormulaId)> {
        let named: BTreeSet<_> = named.iter().map(|(_, formula)| *formula).collect();
        let (mut sizes, mut abbreviations) = (BTreeMap::new(), Vec::new());
        for formula in self.problem.formulas.subformulas(components) {
            let operands = self.problem.formulas[formula].operands().iter();
            let mut size = 1 + operands.map(|operand| sizes[operand]).sum::<usize>();
            if named.contains(&formula) {
                size = 1;
            } else if size > LONGEST_COMPONENT {
                abbreviations.extend(self.names.next().map(|name| (name, formula)));
                size = 1;
            }
            sizes.insert(formula, size);
        }
        abbreviations
    }
}
