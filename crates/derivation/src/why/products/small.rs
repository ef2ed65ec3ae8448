//! Small problems, in which the formulas are free values but for a few that have their meaning.

use std::collections::BTreeMap;
use std::rc::Rc;

use halftruth_answer::Answer;
use halftruth_engine::{Engine, Open, Purpose};
use halftruth_logic::{
    Assumption, Boolean, Claim, Formula, FormulaId, Logic, Place, Problem, Query, Question, Root, RootInterval,
    Sentence,
};
use halftruth_solver::Budget;

/// What it costs to set up a small problem, which no engine counts.
const WORK_OF_SETTING_UP: usize = 10_000;

struct Small<'a> {
    original: &'a Problem,
    problem: Problem,
    values: BTreeMap<FormulaId, FormulaId>,
}

impl<'a> Small<'a> {
    /// The meaning of a compound formula is its connective, and that of an atom the values of the logic.
    fn new(original: &'a Problem, meaning: Option<FormulaId>, given: &[&Sentence]) -> Self {
        let mut small = Self { original, problem: Problem::default(), values: BTreeMap::new() };
        small.problem.semantics.logic = Logic { levels: None, ..original.semantics.logic };
        small.problem.semantics.definitions = original.semantics.definitions.clone();
        match meaning.map(|formula| (formula, &original.formulas[formula])) {
            Some((formula, Formula::Apply(connective, operands))) => {
                let operands: Vec<_> = operands.iter().map(|&operand| small.value(operand)).collect();
                small.values.insert(formula, small.problem.formulas.apply(connective.clone(), &operands));
            }
            Some((atom, _)) => small.assume(&Sentence::member(atom, original.semantics.logic.truth_values())),
            None => {}
        }
        given.iter().for_each(|sentence| small.assume(sentence));
        small
    }

    fn value(&mut self, formula: FormulaId) -> FormulaId {
        let formulas = &mut self.problem.formulas;
        *self.values.entry(formula).or_insert_with(|| match self.original.formulas.as_root(formula) {
            Some(number) => formulas.root(&number),
            None => formulas.atom(&formula.index().to_string()),
        })
    }

    fn translate(&mut self, sentence: &Sentence) -> Sentence {
        let mut value = |formula: &FormulaId| self.value(*formula);
        sentence.replace(&mut |claim| {
            Boolean::Leaf(match claim {
                Claim::Holds(formula) => Claim::Holds(value(formula)),
                Claim::Compare(comparison) => Claim::Compare(comparison.map(&mut value)),
                Claim::Member(formulas, set) => Claim::Member(formulas.iter().map(&mut value).collect(), set.clone()),
            })
        })
    }

    fn assume(&mut self, sentence: &Sentence) {
        let sentence = self.translate(sentence);
        self.problem.assumptions.push(Assumption { sentence, place: Place::default() });
    }
}

/// A problem whose one query checks a sentence. The query has a say in which engine takes the problem.
pub fn with_check(mut problem: Problem, sentence: Sentence) -> (Rc<Problem>, Query) {
    let query = Query { question: Question::Check(sentence), place: Place::default() };
    problem.queries = vec![query.clone()];
    (Rc::new(problem), query)
}

/// The values of some formulas at which a claim fails. Those that nothing mentions are left out.
pub type Counterexample = BTreeMap<FormulaId, Root>;

/// Answers small problems. Each method gives `None` once the work is used up, or if the engine does not know.
pub struct Oracle<'a, 'b> {
    pub open: Open,
    pub until: u64,
    pub budget: &'a mut Budget<'b>,
}

impl Oracle<'_, '_> {
    pub fn has_work_left(&mut self) -> bool {
        self.budget.spend(1).is_ok() && self.budget.work() < self.until
    }

    fn ask(&mut self, engine: &mut dyn Engine, question: Question) -> Option<Answer> {
        (self.budget.spend(WORK_OF_SETTING_UP).is_ok() && self.has_work_left()).then_some(())?;
        let answer = engine.ask(&Query { question, place: Place::default() }, self.budget).answer;
        (!answer.is_unknown()).then_some(answer)
    }

    /// The tightest interval for each of some formulas, where it is known. The error is that there is no model.
    pub fn bounds(
        &mut self,
        problem: &Problem,
        meaning: Option<FormulaId>,
        given: &[&Sentence],
        formulas: &[FormulaId],
    ) -> Result<Vec<Option<RootInterval>>, ()> {
        let mut small = Small::new(problem, meaning, given);
        let formulas: Vec<_> = formulas.iter().map(|&formula| small.value(formula)).collect();
        let mut engine = (self.open)(Rc::new(small.problem), Purpose::Answers);
        let sets = formulas.into_iter().map(|formula| self.ask(&mut *engine, Question::Bounds(formula))?.enclosure());
        sets.map(|set| set.map(|set| set.hull().ok_or(())).transpose()).collect()
    }

    /// Whether some sentences and a meaning entail a claim.
    pub fn entails(
        &mut self,
        problem: &Problem,
        meaning: Option<FormulaId>,
        given: &[&Sentence],
        claim: &Sentence,
    ) -> Option<Result<(), Counterexample>> {
        let mut small = Small::new(problem, meaning, given);
        let claim = small.translate(claim);
        let (posed, query) = with_check(small.problem, claim);
        let answer = self.ask(&mut *(self.open)(posed, Purpose::Answers), query.question)?;
        let Some(model) = answer.root_model() else { return Some(Ok(())) };
        let value =
            |formula: FormulaId| model.get(&formula.index().to_string()).cloned().or(problem.formulas.as_root(formula));
        Some(Err(small.values.keys().filter_map(|&formula| Some((formula, value(formula)?))).collect()))
    }

    /// Drops each premise, in turn, without which a claim still follows.
    pub fn needed<'s>(
        &mut self,
        problem: &Problem,
        meaning: Option<FormulaId>,
        mut premises: Vec<usize>,
        sentence_of: impl Fn(usize) -> &'s Sentence,
        claim: &Sentence,
    ) -> Vec<usize> {
        for premise in premises.clone().into_iter().rev() {
            let rest: Vec<_> = premises.iter().copied().filter(|&other| other != premise).collect();
            let given: Vec<_> = rest.iter().map(|&other| sentence_of(other)).collect();
            if self.entails(problem, meaning, &given, claim) == Some(Ok(())) {
                premises = rest;
            }
        }
        premises
    }
}
