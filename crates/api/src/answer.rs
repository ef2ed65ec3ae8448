//! Puts a question to the solver and words its answer.

use halftruth_derivation::judge;
use halftruth_logic::{Problem, Question, Sentence};
use halftruth_proof::step::Steps;
use halftruth_report::{Model, Partial, QueryKind, QueryResult, answer};
use halftruth_solver::{Budget, Pairs, Reasoner, Stopped, Values, Verdict};
use halftruth_syntax::print_region;

use crate::clock::reason;

/// Answers the query with this index.
pub fn answer(
    problem: &Problem,
    steps: &Steps,
    reasoner: &mut Reasoner,
    index: usize,
    budget: &mut Budget,
) -> QueryResult {
    let (query, result) = match &problem.queries[index].question {
        Question::Sat => {
            let found = |model: Option<_>| {
                model.map_or(said(answer::UNSATISFIABLE), |model| with_model(problem, answer::SATISFIABLE, model))
            };
            return QueryResult { query: QueryKind::Sat, ..reasoner.sat(budget).map_or_else(unknown, found) };
        }
        Question::Check(sentence) => (QueryKind::Check, check(problem, reasoner, sentence, budget)),
        Question::Bounds(formula) => (QueryKind::Bounds, of_values(problem, reasoner.bounds(*formula, budget))),
        Question::Range(formula) => (QueryKind::Range, of_values(problem, reasoner.range(*formula, budget))),
        Question::Region(x, y) => (QueryKind::Region, of_pairs(reasoner.region([*x, *y], budget))),
        Question::Step(step) => {
            let result = match judge(problem, steps, step, index, budget) {
                Ok(None) => said(answer::VALID),
                Ok(reason) => QueryResult { reason, ..said(answer::INVALID) },
                Err(why) => unknown(why),
            };
            return QueryResult { query: QueryKind::Step, ..result };
        }
    };
    QueryResult { query, vacuous: reasoner.is_contradictory(), ..result }
}

pub fn check(problem: &Problem, reasoner: &mut Reasoner, sentence: &Sentence, budget: &mut Budget) -> QueryResult {
    match reasoner.check(sentence, budget) {
        Ok(Verdict::Entailed | Verdict::Contradictory) => said(answer::ENTAILED),
        Ok(Verdict::Countermodel(model)) => with_model(problem, answer::NOT_ENTAILED, model),
        Err(why) => unknown(why),
    }
}

fn with_model(problem: &Problem, answer: &str, model: halftruth_solver::Model) -> QueryResult {
    QueryResult { model: Some(named(problem, model)), ..said(answer) }
}

fn said(answer: &str) -> QueryResult {
    QueryResult { answer: answer.into(), ..QueryResult::default() }
}

fn unknown(why: Stopped) -> QueryResult {
    QueryResult { reason: Some(reason(why)), ..said(answer::UNKNOWN) }
}

fn named(problem: &Problem, values: halftruth_solver::Model) -> Model {
    problem.formulas.atom_names().map(String::from).zip(values).collect()
}

fn of_values(problem: &Problem, values: Values) -> QueryResult {
    if let Some((why, within)) = values.stopped {
        let partial = Partial { within: Some(within), attained: Some(values.set), polygons: None };
        return QueryResult { partial: Some(partial), ..unknown(why) };
    }
    QueryResult {
        answer: values.set.to_string(),
        intervals: Some(values.set),
        lower_model: values.lower_model.map(|model| named(problem, model)),
        upper_model: values.upper_model.map(|model| named(problem, model)),
        ..QueryResult::default()
    }
}

fn of_pairs(Pairs { polygons, stopped }: Pairs) -> QueryResult {
    match stopped {
        Some(why) => {
            QueryResult { partial: Some(Partial { polygons: Some(polygons), ..Partial::default() }), ..unknown(why) }
        }
        None => QueryResult { answer: print_region(&polygons), polygons: Some(polygons), ..QueryResult::default() },
    }
}
