//! Answers `best` and the queries `at best`. The least cost is sought once for all of them.

use std::rc::Rc;

use halftruth_answer::{Answer, Best, Outcome};
use halftruth_engine::{Engine, Evidence, Open, Purpose};
use halftruth_logic::{Cost, IntervalSet, Problem, Query, Question};
use halftruth_proof::soft::{self, Inner, Part};
use halftruth_report::{Explanation, RuleCost};

use crate::Budget;
use crate::aim::Aim;
use crate::context::{Context, NoCost, Witness};
use crate::least::Least;

const NOT_EXACT: &str = "the least cost is known only approximately, so the best models are not known exactly";

pub struct Soft {
    problem: Rc<Problem>,
    purpose: Purpose,
    open: Open,
    /// A failure is kept too, or each instance of a repeated query would spend its time limit on the same work.
    least: Option<Result<Least, NoCost>>,
    at_best: Option<Result<BestModels, NoCost>>,
    evidence: Evidence,
}

/// An engine on the theory of the best models. It is spared the preferences' formulas, which are most of a problem.
struct BestModels {
    theory: Rc<Problem>,
    lean: Part,
    engine: Box<dyn Engine>,
}

impl BestModels {
    fn ask(&mut self, query: &Query, cx: &mut Context) -> (Outcome, Inner) {
        let (engine, question) = match self.lean.question(query.question.plain()) {
            Some(question) => (&mut self.engine, question),
            None => (&mut cx.engine(&self.theory), query.question.plain().clone()),
        };
        (engine.ask(&Query { question, place: query.place.clone() }, cx.budget), engine.take_evidence())
    }
}

impl Soft {
    pub fn new(problem: Rc<Problem>, purpose: Purpose, open: Open) -> Self {
        Self { problem, purpose, open, least: None, at_best: None, evidence: Evidence::Unknown }
    }

    fn least(&mut self, cx: &mut Context) -> Result<&Least, NoCost> {
        let aim = Aim::of(&self.problem);
        self.least.get_or_insert_with(|| Least::new(&self.problem, aim, cx)).as_ref().map_err(NoCost::clone)
    }

    fn record(&mut self, at_best: Option<Inner>) {
        if let Some(Ok(least)) = self.least.as_ref().filter(|_| self.purpose == Purpose::Evidence) {
            let evidence = soft::Evidence::Least { is_split: least.is_split(), proofs: least.proofs(), at_best };
            self.evidence = Evidence::Soft(Box::new(evidence));
        }
    }

    fn best(&mut self, query: &Query, cx: &mut Context) -> Result<Outcome, NoCost> {
        let problem = Rc::clone(&self.problem);
        let least = self.least(cx)?;
        let (model, worlds) = least.witness(&problem).map(|witness| (witness.model, witness.worlds)).unzip();
        let mut outcome = Outcome::of(query, Answer::Best(Best { cost: least.cost.clone(), model }));
        outcome.worlds.model = worlds.flatten();
        self.record(None);
        Ok(outcome)
    }

    /// Sets the least cost, exactly if that can be done, and opens an engine on the models that have it.
    fn open_at_best(&mut self, cx: &mut Context) -> Result<BestModels, NoCost> {
        let problem = Rc::clone(&self.problem);
        if matches!(self.least(cx)?.cost, Cost::About { .. }) {
            self.least = Some(Ok(Least::new(&problem, Aim { wants_exact: true, ..Aim::of(&problem) }, cx)?));
        }
        let best = self.least(cx)?.at_best(&problem).ok_or(NoCost::Unknown(NOT_EXACT.into()))?;
        let mut lean = Part::without_unused_formulas(&best);
        let engine = cx.engine(&Rc::new(std::mem::take(&mut lean.problem)));
        Ok(BestModels { theory: Rc::new(best), lean, engine })
    }

    fn ask_at_best(&mut self, query: &Query, cx: &mut Context) -> Result<Outcome, NoCost> {
        let mut opened = self.at_best.take().unwrap_or_else(|| self.open_at_best(cx));
        let asked = opened.as_mut().map(|best| best.ask(query, cx)).map_err(|why| why.clone());
        self.at_best = Some(opened);
        let (outcome, evidence) = match &self.least {
            Some(Ok(Least { cost: Cost::Above(_), .. })) => (without_models(query), None),
            _ => asked.map(|(outcome, evidence)| (outcome, Some(evidence)))?,
        };
        self.record(evidence);
        Ok(outcome)
    }

    fn unsatisfiable(&mut self, query: &Query, cx: &mut Context) -> Result<Outcome, NoCost> {
        if self.purpose == Purpose::Evidence {
            self.evidence = Evidence::Soft(Box::new(soft::Evidence::NoModel(cx.sat(&self.problem)?.1)));
        }
        Ok(without_models(query))
    }
}

/// The outcome where there is no best model.
fn without_models(query: &Query) -> Outcome {
    let answer = match query.question.plain() {
        Question::Best => return Outcome::of(query, Answer::Unsatisfiable),
        Question::Check(_) => Answer::Entailed,
        _ => Answer::Values { set: IntervalSet::default(), lower_model: None, upper_model: None },
    };
    let mut outcome = Outcome::of(query, answer);
    outcome.vacuous = Some(true);
    outcome
}

impl Engine for Soft {
    fn ask(&mut self, query: &Query, budget: &mut Budget) -> Outcome {
        self.evidence = Evidence::Unknown;
        let cx = &mut Context { open: self.open, purpose: self.purpose, budget };
        let outcome = match query.question {
            Question::Best => self.best(query, cx),
            _ => self.ask_at_best(query, cx),
        };
        let outcome = match outcome {
            Err(NoCost::Unsatisfiable) => self.unsatisfiable(query, cx),
            other => other,
        };
        match outcome {
            Ok(outcome) => outcome,
            Err(NoCost::Unsatisfiable) => without_models(query),
            Err(NoCost::Unknown(reason)) => Outcome::of(query, Answer::unknown(reason)),
        }
    }

    fn take_evidence(&mut self) -> Evidence {
        std::mem::replace(&mut self.evidence, Evidence::Unknown)
    }

    fn explain(&mut self, _: &Query, outcome: &Outcome, explanation: &mut Explanation, _: &mut Budget) {
        let Answer::Best(Best { model: Some(model), .. }) = &outcome.answer else { return };
        let witness = Witness { model: model.clone(), worlds: outcome.worlds.model.clone() };
        if let Some(value) = witness.valuation(&self.problem)
            && self.problem.preferences.iter().all(|preference| value(preference.formula).is_some())
        {
            explanation.costs = RuleCost::worst_first(&self.problem, |formula| value(formula).unwrap_or_default());
        }
    }
}
