//! The queries, as searches that start from a copy of the theory's, and their answers.

use std::rc::Rc;

use halftruth_answer::{Answer, Outcome, named_model};
use halftruth_engine::{Engine, reason};
use halftruth_logic::algebra::Algebra;
use halftruth_logic::limits::{ROOT_DEGREE, WHOLE_DIGITS};
use halftruth_logic::{
    Boolean, FormulaId, Interval, IntervalSet, Problem, Query, Question, Rational, Relation, Root, RootSet, Sentence,
};
use halftruth_proof::pure::{
    Effort, Evidence, Log, Number, Step, Translation, Truth, Valuation, Value, is_model, to_root,
};
use halftruth_report::{Partial, RootModel};
use halftruth_solver::{Budget, Finding, Stopped};

use crate::host::settle;
use crate::readable::readable;
use crate::search::Search;
use crate::tuning::ALLOWANCE;
use crate::values::Cover;

/// The search of the assumptions, and a model of them if they have one.
struct Theory {
    search: Search,
    model: Option<Vec<Number>>,
}

pub struct PureEngine {
    problem: Rc<Problem>,
    is_certified: bool,
    effort: Rc<Effort>,
    theory: Option<Rc<Theory>>,
    /// For the latest answer.
    evidence: Option<Evidence>,
    used: Option<Vec<usize>>,
}

/// What a model must show beside the assumptions.
#[derive(Clone, Copy)]
enum Property<'a> {
    Nothing,
    Fails(&'a Sentence),
    Attains(FormulaId, &'a Number),
}

impl Engine for PureEngine {
    fn ask(&mut self, query: &Query, budget: &mut Budget) -> Outcome {
        self.effort.reset();
        (self.evidence, self.used) = (None, None);
        let mut outcome =
            Outcome::of(query, self.answer(&query.question, budget).unwrap_or_else(halftruth_engine::unknown));
        if outcome.query.can_be_vacuous() {
            outcome.vacuous = self.theory.as_ref().map(|theory| theory.model.is_none());
        }
        outcome
    }

    fn take_evidence(&mut self) -> halftruth_engine::Evidence {
        let evidence = self.evidence.take().filter(|_| self.is_certified);
        evidence.map_or(halftruth_engine::Evidence::Unknown, |own| halftruth_engine::Evidence::Pure(Box::new(own)))
    }

    fn assumptions_used(&self) -> Option<Vec<usize>> {
        Some(self.used.as_ref()?.iter().copied().filter(|&index| index < self.problem.assumptions.len()).collect())
    }
}

impl PureEngine {
    pub fn new(problem: Rc<Problem>, is_certified: bool) -> Self {
        Self {
            problem,
            is_certified,
            effort: Rc::new(Effort::new(ALLOWANCE)),
            theory: None,
            evidence: None,
            used: None,
        }
    }

    fn theory(&mut self, budget: &mut Budget) -> Result<Rc<Theory>, Stopped> {
        if let Some(theory) = &self.theory {
            return Ok(theory.clone());
        }
        let pause = || budget.spend(100).and_then(|()| settle(&self.effort, budget));
        let translation = Translation::new(&self.problem, self.effort.clone(), pause)?;
        let mut search = Search::new(translation, self.is_certified, budget)?;
        let model = search.any_model(Truth::TRUE, budget)?;
        Ok(self.theory.insert(Rc::new(Theory { search, model })).clone())
    }

    fn answer(&mut self, question: &Question, budget: &mut Budget) -> Result<Answer, Stopped> {
        let if_contradictory = match question {
            Question::Sat => Answer::Unsatisfiable,
            Question::Check(_) => Answer::Entailed,
            Question::Bounds(_) | Question::Range(_) => Answer::of_values(RootSet::default(), None, None),
            Question::Region(..) => {
                return Ok(Answer::unknown(
                    "with products a region has curved edges; `range` gives each formula's values",
                ));
            }
            _ => return Ok(Answer::unknown("the engine for products does not take this kind of query")),
        };
        let theory = self.theory(budget)?;
        let Some(first) = &theory.model else {
            (self.evidence, self.used) =
                (theory.search.refutation().map(Evidence::Contradiction), theory.search.theory_used());
            return Ok(if_contradictory);
        };
        match question {
            Question::Check(sentence) => self.check(&theory.search, first, sentence, budget),
            Question::Bounds(formula) => self.values(&theory.search, first, *formula, true, budget),
            Question::Range(formula) => self.values(&theory.search, first, *formula, false, budget),
            _ => self.show(&theory.search, first.clone(), Property::Nothing, Answer::satisfiable, budget),
        }
    }

    fn check(
        &mut self,
        theory: &Search,
        first: &[Number],
        sentence: &Sentence,
        budget: &mut Budget,
    ) -> Result<Answer, Stopped> {
        let mut search = theory.clone();
        let denial = !search.translation.sentence(&self.problem, sentence);
        let circuit = &search.translation.circuit;
        let countermodel = if Valuation::new(circuit, first.to_vec()).holds(circuit, denial) {
            Some(first.to_vec())
        } else {
            search.assert(&[denial], Step::Denial, budget)?;
            search.any_model(denial, budget)?
        };
        let Some(atoms) = countermodel else {
            (self.evidence, self.used) = (search.refutation().map(Evidence::Entailment), search.theory_used());
            return Ok(Answer::Entailed);
        };
        self.show(theory, atoms, Property::Fails(sentence), Answer::not_entailed, budget)
    }

    /// The answer that a model gives.
    fn show(
        &mut self,
        theory: &Search,
        atoms: Vec<Number>,
        property: Property,
        answer: fn(RootModel) -> Answer,
        budget: &mut Budget,
    ) -> Result<Answer, Stopped> {
        let Some((atoms, model)) = self.written(theory, atoms, property, budget)? else {
            return Ok(too_long("a model"));
        };
        self.evidence = Some(Evidence::Model(atoms));
        Ok(answer(model))
    }

    /// A readable model with a property, from any such model, unless its values are too long to write.
    fn written(
        &self,
        theory: &Search,
        atoms: Vec<Number>,
        property: Property,
        budget: &mut Budget,
    ) -> Result<Option<(Vec<Number>, RootModel)>, Stopped> {
        let (problem, effort) = (&*self.problem, &*self.effort);
        let condition = |translation: &mut Translation| match property {
            Property::Nothing => Truth::TRUE,
            Property::Fails(sentence) => !translation.sentence(problem, sentence),
            Property::Attains(formula, number) => {
                let value = translation.formula(problem, formula);
                translation.circuit.compare(&value, Relation::Equal, &Value::constant(number.clone()))
            }
        };
        let mut roots = Vec::with_capacity(atoms.len());
        for number in readable(theory, atoms, &condition, budget)? {
            let root = to_root(&number, effort);
            settle(effort, budget)?;
            let Some(root) = root else { return Ok(None) };
            roots.push(root);
        }
        // What is checked is what will be printed, and against the original formulas.
        let atoms: Vec<_> = roots.iter().map(number_of).collect();
        let is_right = match property {
            Property::Nothing => is_model(problem, &atoms, None, None, effort),
            Property::Fails(sentence) => {
                is_model(problem, &atoms, Some(&Boolean::Not(Box::new(sentence.clone()))), None, effort)
            }
            Property::Attains(formula, number) => is_model(problem, &atoms, None, Some((formula, number)), effort),
        };
        settle(effort, budget)?;
        if is_right { Ok(Some((atoms, named_model(problem, roots)))) } else { Err(Stopped::ModelRejected) }
    }

    fn values(
        &mut self,
        theory: &Search,
        first: &[Number],
        formula: FormulaId,
        is_hull: bool,
        budget: &mut Budget,
    ) -> Result<Answer, Stopped> {
        let (mut search, effort) = (theory.clone(), self.effort.clone());
        let value = search.translation.formula(&self.problem, formula);
        let (mut cover, mut attained) = (Cover::new(search, value, is_hull), Vec::new());
        let completed = cover.complete(first, budget, |interval, budget| {
            budget.report(|| Finding::Attained(Interval::clone(&interval)));
            attained.push(interval);
        });
        if let Err(why) = completed {
            let partial =
                Partial { within: Some(IntervalSet::unit()), attained: Some(attained.into()), polygons: None };
            return Ok(Answer::Unknown { reason: Some(reason(why)), partial: Some(partial) });
        }
        let answer = match cover.values.to_roots(&effort) {
            None => cover.values.about(&effort).filter(|_| is_hull).map_or_else(|| too_long("an end"), Answer::About),
            Some(set) => {
                let mut models = [None, None];
                for (end, model) in cover.ends.iter().flatten().zip(&mut models) {
                    let Some(atoms) = end.model.clone() else { continue };
                    match self.written(theory, atoms, Property::Attains(formula, &end.edge.0), budget)? {
                        Some((_, written)) => *model = Some(written),
                        None => return Ok(too_long("a model at an end")),
                    }
                }
                let [lower, upper] = models;
                Answer::of_values(set, lower, upper)
            }
        };
        settle(&effort, budget)?;
        self.evidence = cover.evidence().filter(|_| !answer.is_unknown());
        Ok(answer)
    }
}

fn number_of(root: &Root) -> Number {
    (!root.is_zero()).then(|| Log::of(root.radicand()).times(&Rational::new(1, root.degree().into())))
}

fn too_long(what: &str) -> Answer {
    Answer::unknown(format!(
        "{what} was found but cannot be written: it needs more than {WHOLE_DIGITS} digits, or a root of a degree above {ROOT_DEGREE}"
    ))
}
