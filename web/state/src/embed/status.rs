//! What `web/static/frame.js` is told of the state. It makes its messages to the host page from this.

use halftruth_report::{Diagnostic, QueryResult};
use serde::Serialize;

use super::{Embed, Row};
use crate::State;
use crate::exercise::{Exercise, Outcome};
use crate::listed::Listed;

#[derive(Serialize)]
pub struct Status<'a> {
    pub fault: Option<&'a str>,
    /// The teacher's text. It names the work that is kept in the tab, and is never sent to the host.
    pub original: Option<&'a str>,
    pub text: &'a str,
    /// Whether the text is no longer the teacher's.
    pub edited: bool,
    /// Whether every query and every submitted answer has its result.
    pub settled: bool,
    /// Without those that an unsolved exercise hides. Empty until all is settled, since a table can be long.
    pub results: Vec<&'a QueryResult>,
    pub errors: Vec<&'a Diagnostic>,
    pub exercises: Vec<Mark<'a>>,
    pub drafts: Vec<Draft<'a>>,
    pub submissions: u32,
}

/// An input that differs from the answer last submitted.
#[derive(Serialize)]
pub struct Draft<'a> {
    /// From 1, as in a link.
    pub query: usize,
    pub draft: &'a str,
}

impl<'a> Draft<'a> {
    fn of(exercise: &'a Exercise) -> Option<Self> {
        let differs = exercise.draft != exercise.submitted.as_deref().unwrap_or_default();
        differs.then(|| Self { query: exercise.query + 1, draft: &exercise.draft })
    }
}

/// The student's answer to one exercise, and its grade.
#[derive(Serialize)]
pub struct Mark<'a> {
    /// From 1, as in a link.
    pub query: usize,
    pub kind: &'static str,
    pub answer: Option<&'a str>,
    pub attempts: u32,
    pub outcome: &'static str,
    pub reason: &'a str,
}

impl<'a> Mark<'a> {
    fn of(exercise: &'a Exercise) -> Self {
        let outcome = match exercise.feedback.as_ref().map(|feedback| feedback.outcome) {
            None => "open",
            Some(Outcome::Right) => "right",
            Some(Outcome::Wrong) => "wrong",
            Some(Outcome::Ungraded) => "ungraded",
        };
        Self {
            query: exercise.query + 1,
            kind: exercise.kind.name(),
            answer: exercise.submitted.as_deref(),
            attempts: exercise.attempts,
            outcome,
            reason: exercise.feedback.as_ref().map_or("", |feedback| &feedback.reason),
        }
    }
}

/// Each instance of a repeated query is a result of its own, without models.
fn results(Row { entry, table, .. }: Row<'_>) -> impl Iterator<Item = &QueryResult> {
    let single = entry.filter(|_| table.is_none()).and_then(|entry| entry.result.as_deref());
    single.into_iter().chain(table.into_iter().flat_map(|table| table.current_rows().map(|row| &row.record)))
}

impl<'a> Status<'a> {
    pub fn of(state: &'a State, embed: &'a Embed) -> Self {
        let answers = &state.answers;
        let errors: Vec<_> = state.analysis.errors.iter().chain(&answers.errors).collect();
        let answered = !errors.is_empty() || answers.listed().all(Listed::is_answered);
        let settled = embed.original.is_some() && state.is_analysed() && answered && embed.sheet.next_job().is_none();
        let rows = embed.rows(state).into_iter().filter(|_| settled && errors.is_empty());
        Self {
            fault: embed.fault.as_deref(),
            original: embed.original(),
            text: &state.text,
            edited: state.text != embed.shown,
            settled,
            results: rows.flat_map(results).collect(),
            errors,
            exercises: embed.sheet.exercises.iter().map(Mark::of).collect(),
            drafts: embed.sheet.exercises.iter().filter_map(Draft::of).collect(),
            submissions: embed.submissions,
        }
    }
}
