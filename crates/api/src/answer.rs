//! Puts each kind of question to what decides it.

use halftruth_answer::table::tabulate;
use halftruth_answer::{Answer, Outcome};
use halftruth_derivation::judge_with;
use halftruth_engine::{Engine, Open, reason};
use halftruth_logic::{Problem, Question};
use halftruth_proof::step::Steps;
use halftruth_solver::Budget;

/// Answers the query with this index.
pub fn answer(
    problem: &Problem,
    steps: &Steps,
    engine: &mut dyn Engine,
    open: Option<Open>,
    index: usize,
    budget: &mut Budget,
) -> Outcome {
    let query = &problem.queries[index];
    let answer = match &query.question {
        Question::Table(table) => match tabulate(problem, table, &mut |work| budget.spend(work).map_err(reason)) {
            Ok(table) => Answer::Table(table),
            Err(why) => Answer::unknown(why),
        },
        Question::Step(step) => match judge_with(open, problem, steps, step, index, budget) {
            Ok(None) => Answer::Valid { reason: None },
            Ok(Some(reason)) => Answer::Invalid { reason },
            Err(why) => Answer::unknown(why.to_string()),
        },
        _ => return engine.ask(query, budget),
    };
    Outcome::of(query, answer)
}
