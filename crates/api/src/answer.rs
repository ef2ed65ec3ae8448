//! Puts a question to the solver and words its answer.

use halftruth_logic::{Problem, Question};
use halftruth_report::{Model, Partial, QueryKind, QueryResult, answer};
use halftruth_solver::{Budget, Pairs, Reasoner, Stopped, Values, Verdict};
use halftruth_syntax::print_region;

use crate::clock::reason;

pub fn answer(problem: &Problem, reasoner: &mut Reasoner, question: &Question, budget: &mut Budget) -> QueryResult {
    let with_model = |word: &str, model| QueryResult { model: Some(named(problem, model)), ..said(word) };
    let (query, result) = match question {
        Question::Sat => {
            let found =
                |model: Option<_>| model.map_or(said(answer::UNSATISFIABLE), |m| with_model(answer::SATISFIABLE, m));
            return QueryResult { query: QueryKind::Sat, ..reasoner.sat(budget).map_or_else(unknown, found) };
        }
        Question::Check(sentence) => (
            QueryKind::Check,
            match reasoner.check(sentence, budget) {
                Ok(Verdict::Entailed | Verdict::Contradictory) => said(answer::ENTAILED),
                Ok(Verdict::Countermodel(model)) => with_model(answer::NOT_ENTAILED, model),
                Err(why) => unknown(why),
            },
        ),
        Question::Bounds(formula) => (QueryKind::Bounds, of_values(problem, reasoner.bounds(*formula, budget))),
        Question::Range(formula) => (QueryKind::Range, of_values(problem, reasoner.range(*formula, budget))),
        Question::Region(x, y) => (QueryKind::Region, of_pairs(reasoner.region([*x, *y], budget))),
        Question::Step(_) => {
            let reason = Some("this release does not check steps".into());
            return QueryResult { query: QueryKind::Step, reason, ..said(answer::UNKNOWN) };
        }
    };
    QueryResult { query, vacuous: reasoner.is_contradictory(), ..result }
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
