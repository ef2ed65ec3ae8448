//! Splits the way from the assumptions to a check into arguments, each about a few components.
//!
//! One argument is the completeness proof in the small: bring some facts to the same components, intersect them, apply
//! `operators`, and project. Passing intervals from connective to connective is tried first, then passing exact sets of
//! one or two dimensions. What remains is one last argument, which is the general construction if nothing else helped.

mod eliminate;
mod propagate;
mod simplify;

use halftruth_logic::{Formula, FormulaId, Interval, Problem, Rational, Reals, Sentence};

use crate::local::{Local, Reading};
use crate::sets::{CONTRADICTION, subjects};

/// With more components, short arguments would make a longer text than a problem may have.
const MOST_COMPONENTS: usize = 20_000;
/// The most components of an argument that is still called small.
pub const SMALL: usize = 12;

#[derive(Clone, Debug)]
pub struct Fact {
    /// The components of the step that states it.
    pub subjects: Vec<FormulaId>,
    pub sentence: Sentence,
    pub assumption: Option<usize>,
    /// The earlier facts from which it is argued.
    pub inputs: Vec<usize>,
    /// The components of that argument, in rising order. They include its own subjects and those of the inputs.
    pub components: Vec<FormulaId>,
    /// The corners of a set of two dimensions.
    corners: Vec<halftruth_logic::Point>,
}

/// Facts in an order in which they can be argued.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub facts: Vec<Fact>,
}

/// Something that ties the values of a few formulas together: a fact, or else the meaning of a connective.
struct Constraint {
    scope: Vec<FormulaId>,
    fact: Option<usize>,
}

impl Fact {
    fn new(subjects: Vec<FormulaId>, sentence: Sentence) -> Self {
        let (inputs, components, corners) = Default::default();
        Self { subjects, sentence, assumption: None, inputs, components, corners }
    }
}

impl Plan {
    /// The goal is the last fact. These assumptions must entail it.
    pub fn find(local: &mut Local, assumptions: &[usize], check: &Sentence) -> Self {
        let problem = local.problem;
        let (goal, assumptions) = goal(problem, assumptions, check);
        let assumed = |&index: &usize| {
            let sentence = &problem.assumptions[index].sentence;
            Fact { assumption: Some(index), ..Fact::new(subjects(problem, sentence), sentence.clone()) }
        };
        let start = Self { facts: assumptions.iter().map(assumed).collect() };
        let roots = start.facts.iter().chain([&goal]).flat_map(|fact| fact.subjects.iter().copied());
        let mut formulas = problem.formulas.subformulas(roots);
        formulas.retain(|&formula| !problem.formulas.is_constant(formula));
        let constraints = start.constraints(problem, &formulas);
        let short = (formulas.len() <= MOST_COMPONENTS).then(|| {
            propagate::plan(local, start.clone(), &constraints, &goal)
                .unwrap_or_else(|| eliminate::plan(local, start.clone(), constraints, &goal))
        });
        let mut plan = short.unwrap_or_else(|| {
            let inputs = (0..start.facts.len()).collect();
            start.concluding(&goal, inputs, &formulas)
        });
        simplify::simplify(local, &mut plan);
        plan
    }

    fn constraints(&self, problem: &Problem, formulas: &[FormulaId]) -> Vec<Constraint> {
        let facts = self.facts.iter().enumerate();
        let assumed = facts.map(|(index, fact)| Constraint { scope: fact.subjects.clone(), fact: Some(index) });
        let meanings = formulas.iter().filter_map(|&formula| {
            let operands = problem.formulas[formula].operands();
            let mut scope = united(operands.iter().copied().chain([formula]));
            scope.retain(|&formula| !problem.formulas.is_constant(formula));
            (!operands.is_empty() || problem.semantics.logic.levels.is_some())
                .then_some(Constraint { scope, fact: None })
        });
        assumed.chain(meanings).collect()
    }

    /// Adds a fact that is argued from inputs, over their subjects, its own, and these further components.
    fn argue(&mut self, fact: Fact, inputs: Vec<usize>, further: &[FormulaId]) -> usize {
        let of_inputs = inputs.iter().flat_map(|&input| &self.facts[input].subjects);
        let components = united(of_inputs.chain(&fact.subjects).chain(further).copied());
        self.facts.push(Fact { inputs, components, ..fact });
        self.facts.len() - 1
    }

    fn concluding(mut self, goal: &Fact, inputs: Vec<usize>, further: &[FormulaId]) -> Self {
        self.argue(goal.clone(), inputs, further);
        self
    }

    pub fn sentences(&self, facts: &[usize]) -> Vec<&Sentence> {
        facts.iter().map(|&fact| &self.facts[fact].sentence).collect()
    }

    fn follows(&self, local: &mut Local, fact: &Fact) -> bool {
        local.holds(Reading::Good, &fact.components, &self.sentences(&fact.inputs), &fact.sentence)
    }
}

/// In rising order, each once.
pub fn united<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items.dedup();
    items
}

/// The check as a fact, and the assumptions for it. A step needs a component, which a check about constants lacks.
fn goal<'a>(problem: &Problem, assumptions: &'a [usize], check: &Sentence) -> (Fact, &'a [usize]) {
    let own = subjects(problem, check);
    if !own.is_empty() {
        return (Fact::new(own, check.clone()), assumptions);
    }
    let number = |formula| match &problem.formulas[formula] {
        Formula::Constant(number) => number,
        _ => &ZERO,
    };
    static ZERO: Rational = Rational::ZERO;
    let first = check.formulas()[0];
    let values: std::collections::BTreeMap<_, _> =
        check.formulas().into_iter().map(|id| (id, Some(number(id).clone().into()))).collect();
    if check.interpret(&mut Reals, |formula| &values[&formula]) == Some(true) {
        return (Fact::new(vec![first], Sentence::member(first, Interval::point(number(first).clone()).into())), &[]);
    }
    let assumed = assumptions.iter().flat_map(|&index| problem.assumptions[index].sentence.formulas());
    let subject = assumed.min_by_key(|&formula| problem.formulas.is_constant(formula)).unwrap_or(first);
    (Fact::new(vec![subject], CONTRADICTION), assumptions)
}
