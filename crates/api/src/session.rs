//! One parsed problem and the solver's state, for callers that want answers one at a time.

use std::rc::Rc;

use halftruth_derivation::certify;
use halftruth_logic::{Boolean, Claim, InformationSet, IntervalSet, Problem, Question};
use halftruth_proof::format::{Certificate, CertifiedAnswer, Evidence};
use halftruth_proof::step::Steps;
use halftruth_report::{Diagnostic, Explanation, FORMAT, QueryKind, QueryResult, Report, Stats, answer};
use halftruth_solver::Reasoner;

use crate::clock::with_budget;
use crate::{Options, definitions};

/// Queries are named by their index. `progress` is called about ten times a second.
pub struct Session {
    pub(crate) problem: Rc<Problem>,
    warnings: Vec<Diagnostic>,
    pub(crate) options: Options,
    pub(crate) reasoner: Reasoner,
    /// Apart from `reasoner`, so that answers without a certificate do not pay for one.
    prover: Reasoner,
    pub(crate) steps: Steps,
}

impl Session {
    /// The error is a report with the problem's errors.
    pub fn open(text: &str, options: &Options) -> Result<Self, Report> {
        let mut parsed = halftruth_syntax::parse(text);
        parsed.errors.extend(definitions::errors(text, &parsed.problem, options.timeout));
        if !parsed.errors.is_empty() {
            parsed.errors.sort_by_key(|error| (error.line, error.column));
            return Err(Report { format: FORMAT, results: None, errors: parsed.errors, warnings: parsed.warnings });
        }
        if let Some(logic) = options.logic {
            parsed.problem.semantics.logic = logic;
        }
        let problem = Rc::new(parsed.problem);
        let (reasoner, prover) = (Reasoner::new(problem.clone()), Reasoner::with_evidence(problem.clone()));
        let steps = Steps::new(&problem);
        Ok(Self { problem, warnings: parsed.warnings, options: options.clone(), reasoner, prover, steps })
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    pub fn answer(&mut self, query: usize, progress: &mut dyn FnMut(&Stats)) -> QueryResult {
        let line = self.problem.queries[query].place.line;
        with_budget(self.options.timeout, progress, |budget| {
            let result = crate::answer::answer(&self.problem, &self.steps, &mut self.reasoner, query, budget);
            QueryResult { line, stats: self.options.stats.then_some(budget.stats), ..result }
        })
    }

    /// The assumptions that a result rests on, for the kinds of result that rest on any.
    pub fn explain(
        &mut self,
        query: usize,
        result: &QueryResult,
        progress: &mut dyn FnMut(&Stats),
    ) -> Option<Explanation> {
        let question = &self.problem.queries[query].question;
        with_budget(self.options.timeout, progress, |budget| {
            crate::explain::explain(&self.problem, &mut self.reasoner, question, result, budget)
        })
    }

    /// A model in which the formulas of a `bounds`, `range` or `region` have values in these sets, answered like `sat`.
    pub fn model_within(&mut self, query: usize, sets: &[IntervalSet]) -> QueryResult {
        let query = &self.problem.queries[query];
        let formulas = match query.question {
            Question::Bounds(formula) | Question::Range(formula) => vec![formula],
            Question::Region(x, y) => vec![x, y],
            _ => Vec::new(),
        };
        let within = Boolean::Leaf(Claim::Member(formulas, InformationSet::Product(sets.to_vec())));
        let avoided = Boolean::Not(Box::new(within));
        let found = with_budget(self.options.timeout, &mut |_| {}, |budget| {
            crate::answer::check(&self.problem, &mut self.reasoner, &avoided, budget)
        });
        let answer = match found.answer.as_str() {
            answer::ENTAILED => answer::UNSATISFIABLE,
            answer::NOT_ENTAILED => answer::SATISFIABLE,
            _ => answer::UNKNOWN,
        };
        QueryResult { line: query.place.line, query: QueryKind::Sat, answer: answer.into(), vacuous: None, ..found }
    }

    /// Answers a query with evidence that `halftruth-verify` can check.
    pub fn prove(&mut self, query: usize, progress: &mut dyn FnMut(&Stats)) -> CertifiedAnswer {
        let (answer, evidence) = with_budget(self.options.timeout, progress, |budget| {
            let Some(step) = self.problem.step(query) else {
                let result = crate::answer::answer(&self.problem, &self.steps, &mut self.prover, query, budget);
                return (result.answer, self.prover.take_evidence());
            };
            match certify(&self.problem, &self.steps, step, query, budget) {
                Ok(evidence @ Evidence::Valid { .. }) => (answer::VALID.into(), evidence),
                Ok(evidence @ Evidence::Invalid(_)) => (answer::INVALID.into(), evidence),
                _ => (answer::UNKNOWN.into(), Evidence::Unknown),
            }
        });
        CertifiedAnswer { line: self.problem.queries[query].place.line, answer, evidence }
    }

    /// Evidence for every answer.
    pub fn certificate(&mut self, progress: &mut dyn FnMut(&Stats)) -> Certificate {
        let answers = (0..self.problem.queries.len()).map(|query| self.prove(query, progress)).collect();
        Certificate::new(answers)
    }
}
