//! Complete a derivation: any valid steps that, with those of the text, conclude the check.

use halftruth_answer::Answer;
use halftruth_logic::Question;
use halftruth_syntax::{Statement, StatementKind, parse};

use super::{Exercise, Grade, NoGrade, SolverAnswers, SolverQuery, right, wrong};
use crate::Analysis;
use crate::verdict::as_sentence;

/// Every statement must have its keyword, because the parser refuses a bare formula in a text that has steps.
pub(super) fn suits(source: &Analysis, query: usize) -> bool {
    matches!(source.problem.queries[query].question, Question::Check(_))
        && !crate::worlds::is_probability(&source.problem)
        && source.statements().iter().all(|statement| statement.has_keyword)
}

pub(super) fn grade(exercise: &Exercise, steps: &str, solver: &SolverAnswers) -> Grade {
    let (given, appended) = (&exercise.source, ["\n", steps].concat());
    let whole = parse(&[&*given.text, &appended].concat());
    if let Some(error) = whole.errors.first() {
        let line = error.line.saturating_sub(given.text.split('\n').count()).max(1);
        return Err(NoGrade::Ungraded(format!("In your line {line}: {}. {}", error.message, as_sentence(&error.help))));
    }
    // An answer must not add to the theory, be it by a statement of its own or by continuing the last one.
    let (kept, added) = whole.statements.split_at(given.statements().len().min(whole.statements.len()));
    let is_step = |statement: &Statement| matches!(statement.kind, StatementKind::Step | StatementKind::Let);
    if !kept.iter().map(|one| &one.span).eq(given.statements().iter().map(|one| &one.span))
        || !added.iter().all(is_step)
    {
        return Err("Write only `step` and `let` statements.".into());
    }
    let result = solver.ask(SolverQuery { appended, query: exercise.query, explained: false, derived: true })?;
    let reason = as_sentence(result.answer.reason().unwrap_or_default());
    if let Answer::Valid { .. } = result.answer { right(reason) } else { wrong(reason) }
}
