//! Exercises: a query whose answer is hidden, and what a student has made of it.
//!
//! An answer is a text, so that it can be stored and graded again. Grading is a pure function of that text and of what
//! the solver has found so far ([`SolverAnswers`]); where it needs more, it names a [`SolverQuery`] and is run again afterwards.
//! A further kind is a variant of [`Kind`], a module with its `grade`, and an input in `web/src/embed/answer.rs`.

pub mod bound;
mod conceal;
pub mod countermodel;
mod derivation;
pub mod distribution;
pub mod formula;
mod kind;
mod sheet;
mod solver_query;
pub mod table;
pub mod verdict;

use halftruth_logic::{Problem, Question, Rational, Root};
pub use kind::Kind;
pub use sheet::Sheet;
use solver_query::{NoGrade, SolverAnswers, SolverQuery};

use crate::shown_model::ShownModel;
use crate::text::abbreviate;
use crate::{Analysis, Shared, number};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Right,
    Wrong,
    /// The answer could not be read, or the solver could not decide.
    Ungraded,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Feedback {
    pub outcome: Outcome,
    /// Whole sentences, in which backticks enclose code.
    pub reason: String,
}

type Grade = Result<Feedback, NoGrade>;

fn right(reason: impl Into<String>) -> Grade {
    Ok(Feedback { outcome: Outcome::Right, reason: reason.into() })
}

fn wrong(reason: impl Into<String>) -> Grade {
    Ok(Feedback { outcome: Outcome::Wrong, reason: reason.into() })
}

#[derive(Clone, Debug)]
pub struct Exercise {
    pub kind: Kind,
    /// The teacher's text, with nothing hidden.
    pub source: Shared<Analysis>,
    pub query: usize,
    /// The comment lines just above the query.
    pub prompt: String,
    /// What is in the input.
    pub draft: String,
    pub submitted: Option<String>,
    pub attempts: u32,
    /// On the submitted answer; absent while that is being graded.
    pub feedback: Option<Feedback>,
    /// The `let` names that the student is not shown.
    hidden_names: Vec<String>,
}

impl Exercise {
    pub fn problem(&self) -> &Problem {
        &self.source.problem
    }

    pub fn question(&self) -> &Question {
        &self.problem().queries[self.query].question
    }

    pub fn line(&self) -> usize {
        self.problem().queries[self.query].place.line
    }

    pub fn is_right(&self) -> bool {
        self.feedback.as_ref().is_some_and(|feedback| feedback.outcome == Outcome::Right)
    }
}

/// A model as a phrase, such as "at `p = 0.5, q = 1/3`".
fn at_model(problem: &Problem, model: Option<&ShownModel>) -> String {
    if let Some(worlds) = model.and_then(|model| model.worlds.as_ref()) {
        return format!("at `{}`", abbreviate(&crate::worlds::in_words(problem, worlds), 300));
    }
    let values = model
        .into_iter()
        .flat_map(|model| &model.values)
        .map(|(name, value)| format!("{name} = {}", number::shown_root(value, crate::Style::DECIMALS)));
    match values.collect::<Vec<_>>().join(", ") {
        none if none.is_empty() => "in every model".into(),
        values => format!("at `{}`", abbreviate(&values, 300)),
    }
}

/// Whether a student's number is as near to another as a slider's hundredths allow.
fn is_rounded(placed: &Rational, number: &Root) -> bool {
    (placed - number.approximation()).abs() < Rational::new(1, 100)
}
