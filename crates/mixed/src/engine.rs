//! The queries, as searches over one theory.

use std::rc::Rc;

use halftruth_answer::{Answer, Outcome, named_model};
use halftruth_engine::{Budget, Engine};
use halftruth_logic::{FormulaId, Interval, IntervalSet, Problem, Query, Question, Root, RootSet, Sentence};
use halftruth_proof::format::{self, Step};
use halftruth_proof::mixed::{ABOUT_PLACES, End, Evidence, Goal, Refutation, Witness, about, between};
use halftruth_report::Partial;
use halftruth_solver::Finding;

use crate::Halt;
use crate::bounds::Maximisation;
use crate::range::Cover;
use crate::search::{Decision, Search, evaluate};
use crate::tuning::search::WORK_FOR_VACUITY;

pub struct Mixed {
    problem: Rc<Problem>,
    /// Whether the theory has a model, once that is known.
    theory: Option<Decision>,
    /// Whether a `check` has tried to find that out.
    has_tried_theory: bool,
    /// For the latest answer.
    evidence: Option<Evidence>,
    /// What the latest `bounds` or `range` had established.
    partial: Option<Partial>,
}

impl Engine for Mixed {
    fn ask(&mut self, query: &Query, budget: &mut Budget) -> Outcome {
        let found = match &query.question {
            Question::Sat => self.sat(budget),
            Question::Check(sentence) => self.check(sentence, budget),
            Question::Bounds(formula) => self.values(*formula, false, budget),
            Question::Range(formula) => self.values(*formula, true, budget),
            Question::Region(..) => self.region(budget),
            _ => {
                return Outcome::of(query, Answer::unknown("the engine for products does not take this kind of query"));
            }
        };
        let partial = self.partial.take();
        let answer;
        (answer, self.evidence) = match found {
            Ok((answer, evidence)) => (answer, Some(evidence)),
            Err(why) => (Answer::Unknown { reason: Some(why.reason()), partial }, None),
        };
        let mut outcome = Outcome::of(query, answer);
        if outcome.query.can_be_vacuous() {
            outcome.vacuous = self.theory.as_ref().map(|theory| matches!(theory, Decision::Refuted(_)));
        }
        outcome
    }

    fn take_evidence(&mut self) -> format::Evidence {
        self.evidence.take().map_or(format::Evidence::Unknown, |evidence| format::Evidence::Mixed(Box::new(evidence)))
    }

    fn assumptions_used(&self) -> Option<Vec<usize>> {
        let Some(Evidence::Refutation(Refutation { linear, .. })) = &self.evidence else { return None };
        let assumption = |step: &Step| match *step {
            Step::Assumption(index) if index < self.problem.assumptions.len() => Some(index),
            _ => None,
        };
        let used: std::collections::BTreeSet<_> = linear.steps.iter().filter_map(assumption).collect();
        Some(used.into_iter().collect())
    }
}

impl Mixed {
    pub fn new(problem: Rc<Problem>) -> Self {
        Self { problem, theory: None, has_tried_theory: false, evidence: None, partial: None }
    }

    fn theory(&mut self, allowance: Option<u64>, budget: &mut Budget) -> Result<Decision, Halt> {
        let search = Search { problem: &self.problem, goal: Goal::Nothing, hints: &[], allowance, has_room: false };
        let decision = self.theory.take().map_or_else(|| search.run(budget), Ok)?;
        Ok(self.theory.insert(decision).clone())
    }

    fn sat(&mut self, budget: &mut Budget) -> Result<(Answer, Evidence), Halt> {
        Ok(match self.theory(None, budget)? {
            Decision::Model(model) => {
                (Answer::satisfiable(named_model(&self.problem, model.clone())), Evidence::Model(model))
            }
            Decision::Refuted(refutation) => (Answer::Unsatisfiable, Evidence::Refutation(refutation)),
        })
    }

    fn check(&mut self, sentence: &Sentence, budget: &mut Budget) -> Result<(Answer, Evidence), Halt> {
        let problem = Rc::clone(&self.problem);
        let mut countermodel = None;
        if let Some(Decision::Model(model)) = &self.theory
            && evaluate(&problem, model, budget)?.is_some_and(|evaluation| evaluation.holds(sentence) == Some(false))
        {
            countermodel = Some(Decision::Model(model.clone()));
        }
        let search =
            Search { problem: &problem, goal: Goal::Denial(sentence), hints: &[], allowance: None, has_room: false };
        Ok(match countermodel.map_or_else(|| search.run(budget), Ok)? {
            Decision::Model(model) => {
                self.theory.get_or_insert_with(|| Decision::Model(model.clone()));
                (Answer::not_entailed(named_model(&problem, model.clone())), Evidence::Model(model))
            }
            Decision::Refuted(refutation) => {
                if !std::mem::replace(&mut self.has_tried_theory, true) {
                    // The answer stands even if it stays unknown whether it is vacuous.
                    let _ = self.theory(Some(WORK_FOR_VACUITY), budget);
                }
                (Answer::Entailed, Evidence::Refutation(refutation))
            }
        })
    }

    fn region(&mut self, budget: &mut Budget) -> Result<(Answer, Evidence), Halt> {
        match self.theory(None, budget)? {
            Decision::Model(_) => Err(Halt::Region),
            Decision::Refuted(refutation) => Ok((Answer::Region(Vec::new()), Evidence::Refutation(refutation))),
        }
    }

    /// The answer to `bounds`, or to `range`.
    fn values(&mut self, formula: FormulaId, is_range: bool, budget: &mut Budget) -> Result<(Answer, Evidence), Halt> {
        let problem = Rc::clone(&self.problem);
        let start = match self.theory(None, budget)? {
            Decision::Model(model) => model,
            Decision::Refuted(refutation) => {
                return Ok((Answer::of_values(RootSet::default(), None, None), Evidence::Refutation(refutation)));
            }
        };
        let (lower, upper) = (self.end(formula, false, &start, budget)?, self.end(formula, true, &start, budget)?);
        let [lower_model, upper_model] = [&lower, &upper].map(|end| match &end.witness {
            Witness::At(model) => Some(named_model(&problem, model.clone())),
            _ => None,
        });
        if is_range {
            let mut cover = Cover::new(&problem, formula);
            let outside = cover.complete([&lower, &upper], budget)?;
            let evidence = Evidence::Range { segments: cover.segments, outside };
            return Ok((Answer::of_values(cover.values, lower_model, upper_model), evidence));
        }
        let exact = || Answer::of_values(between(&lower, &upper), lower_model, upper_model);
        Ok((about(&lower, &upper).map_or_else(exact, Answer::About), Evidence::Bounds { lower, upper }))
    }

    /// Finds one end, and notes it for the case that the work is stopped later.
    fn end(&mut self, formula: FormulaId, is_upper: bool, start: &[Root], budget: &mut Budget) -> Result<End, Halt> {
        let end = Maximisation { problem: &self.problem, formula, is_upper }.end(start, budget)?;
        let [below, above] = end.value.decimal_enclosure(ABOUT_PLACES);
        let allowed = if is_upper {
            Interval { high: above, ..Interval::UNIT }
        } else {
            Interval { low: below, ..Interval::UNIT }
        };
        budget.report(|| Finding::Within(allowed.clone()));
        let partial = self.partial.get_or_insert_default();
        partial.within = Some(partial.within.take().unwrap_or_else(IntervalSet::unit).intersection(&allowed.into()));
        let attained = partial.attained.get_or_insert_default();
        if let (Witness::At(_), Some(value)) = (&end.witness, end.value.as_rational()) {
            budget.report(|| Finding::Attained(Interval::point(value.clone())));
            *attained = attained.union(&Interval::point(value.clone()).into());
        }
        Ok(end)
    }
}
