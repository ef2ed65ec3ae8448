//! The rules of derivations: whether a step fits its rule, and what must then be true for it to be valid.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use halftruth_logic::{
    Evaluation, FormulaId, Fragment, Place, Problem, Query, Question, Rational, RealEvaluation, Root, Rule, Sentence,
    Step,
};

use crate::Tuples;

/// Why a step is invalid whatever its set. A number is a position among the premises that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misfit {
    /// The rule takes another number of premises.
    PremiseCount,
    /// No step has this label.
    MissingPremise(usize),
    /// The label is that of the step itself or of a later one.
    LaterPremise(usize),
    /// An axiom has one component.
    SeveralComponents,
    /// The components include the formulas of no assumption.
    NoAssumption,
    /// The components are not related to those of a premise as the rule demands.
    Components {
        /// The index of the premise among the queries.
        premise: usize,
    },
}

/// That every tuple which a rule gives satisfies a sentence. A step is valid if one of its obligations holds: the rule
/// `assumption` has one for each assumption that could be meant, and every other rule has exactly one.
#[derive(Clone, Debug)]
pub struct Obligation {
    /// For the rule `assumption`, the index of the assumption that is meant.
    pub assumption: Option<usize>,
    /// The tuples that the rule gives.
    pub tuples: Tuples,
    /// About the formulas of the tuples' problem.
    pub sentence: Sentence,
}

impl Obligation {
    /// That the tuples satisfy a sentence of the original problem.
    pub fn new(problem: &Problem, mut tuples: Tuples, sentence: &Sentence) -> Self {
        Self { assumption: None, sentence: tuples.translate(problem, sentence), tuples }
    }

    /// That a step says all that a `check` asks. `None` if a formula of the check is not among the components.
    pub fn to_conclude(problem: &Problem, step: &Step, check: &Sentence) -> Option<Self> {
        let mut tuples = Tuples::free(&step.components);
        tuples.assume(problem, &step.sentence());
        tuples.covers(problem, &check.formulas()).then(|| Self::new(problem, tuples, check))
    }

    /// Whether these values of the free components make a tuple that the rule gives and the sentence leaves out.
    pub fn fails_at(&self, atoms: &[Rational]) -> bool {
        let problem = &self.tuples.problem;
        if problem.fragment() == Fragment::Linear && self.sentence.is_linear() {
            return Evaluation::of_model(problem, atoms).is_some_and(|tuple| !tuple.holds(&self.sentence));
        }
        let atoms: Vec<_> = atoms.iter().cloned().map(Root::from).collect();
        RealEvaluation::of_model(problem, &atoms).is_some_and(|tuple| tuple.holds(&self.sentence) == Some(false))
    }

    /// The tuples' problem, with the sentence as its one `check`.
    pub fn to_problem(&self) -> Problem {
        let check = Query { question: Question::Check(self.sentence.clone()), place: Place::default() };
        Problem { queries: vec![check], ..self.tuples.problem.clone() }
    }
}

/// Finds the premises and assumptions of a problem's steps without reading the whole problem for each.
#[derive(Clone, Debug, Default)]
pub struct Steps {
    /// The queries with each label, in rising order.
    labelled: BTreeMap<String, Vec<usize>>,
    /// Each assumption under the last of its formulas that is no constant.
    assumptions: OnceCell<BTreeMap<Option<FormulaId>, Vec<usize>>>,
}

impl Steps {
    /// Indexes the steps of a problem by their labels.
    pub fn new(problem: &Problem) -> Self {
        let mut steps = Self::default();
        for query in 0..problem.queries.len() {
            if let Some(step) = problem.step(query) {
                steps.labelled.entry(step.label.clone()).or_default().push(query);
            }
        }
        steps
    }

    /// The queries that a step at this position names. Where steps share a label, the nearest one above is meant.
    pub fn premises(&self, labels: &[String], position: usize) -> Result<Vec<usize>, Misfit> {
        let premise = |(index, label)| {
            let queries = self.labelled.get(label).ok_or(Misfit::MissingPremise(index))?;
            let earlier = &queries[..queries.partition_point(|&query| query < position)];
            earlier.last().copied().ok_or(Misfit::LaterPremise(index))
        };
        labels.iter().enumerate().map(premise).collect()
    }

    /// The obligations of a step that stands at this position among the queries. There is at least one.
    pub fn obligations<'a>(
        &self,
        problem: &'a Problem,
        step: &Step,
        position: usize,
    ) -> Result<impl Iterator<Item = Obligation> + use<'a>, Misfit> {
        let premises = self.fitting_premises(problem, step, position)?;
        let mut tuples = match (step.rule, &premises[..]) {
            (Rule::Operators, _) => Tuples::good(problem, &step.components),
            (Rule::Project, [premise]) => Tuples::free(&premise.components),
            _ => Tuples::free(&step.components),
        };
        premises.iter().for_each(|premise| tuples.assume(problem, &premise.sentence()));
        let assumptions = match step.rule {
            Rule::Assumption => self.covered_assumptions(problem, step, &tuples)?.into_iter().map(Some).collect(),
            _ => vec![None],
        };
        let copies = std::iter::repeat_n(Obligation::new(problem, tuples, &step.sentence()), assumptions.len());
        Ok(copies.zip(assumptions).map(|(mut obligation, assumption)| {
            if let Some(index) = assumption {
                obligation.tuples.assume(problem, &problem.assumptions[index].sentence);
            }
            Obligation { assumption, ..obligation }
        }))
    }

    fn fitting_premises<'a>(
        &self,
        problem: &'a Problem,
        step: &Step,
        position: usize,
    ) -> Result<Vec<&'a Step>, Misfit> {
        if step.premises.len() != step.rule.premise_count() {
            return Err(Misfit::PremiseCount);
        }
        if step.rule == Rule::Axiom && step.components.len() != 1 {
            return Err(Misfit::SeveralComponents);
        }
        let fitting = |query| {
            let premise = problem.step(query).filter(|premise| fits(step.rule, &premise.components, &step.components));
            premise.ok_or(Misfit::Components { premise: query })
        };
        self.premises(&step.premises, position)?.into_iter().map(fitting).collect()
    }

    fn covered_assumptions(&self, problem: &Problem, step: &Step, tuples: &Tuples) -> Result<Vec<usize>, Misfit> {
        let indexed = self.assumptions.get_or_init(|| by_last_formula(problem));
        let keys = step.components.iter().copied().map(Some).chain([None]);
        let mut found: Vec<_> = keys.filter_map(|key| indexed.get(&key)).flatten().copied().collect();
        found.sort_unstable();
        found.dedup();
        found.retain(|&index| tuples.covers(problem, &problem.assumptions[index].sentence.formulas()));
        if found.is_empty() { Err(Misfit::NoAssumption) } else { Ok(found) }
    }
}

fn by_last_formula(problem: &Problem) -> BTreeMap<Option<FormulaId>, Vec<usize>> {
    let mut by_formula = BTreeMap::<_, Vec<_>>::new();
    for (index, assumption) in problem.assumptions.iter().enumerate() {
        let formulas = assumption.sentence.formulas().into_iter();
        let last = formulas.filter(|&formula| !problem.formulas.is_constant(formula)).max();
        by_formula.entry(last).or_default().push(index);
    }
    by_formula
}

fn fits(rule: Rule, before: &[FormulaId], after: &[FormulaId]) -> bool {
    let sorted = |components: &[FormulaId]| {
        let mut sorted = components.to_vec();
        sorted.sort_unstable();
        sorted
    };
    match rule {
        Rule::Permute => sorted(before) == sorted(after),
        Rule::Add => after.starts_with(before),
        Rule::Project => before.starts_with(after),
        _ => before == after,
    }
}
