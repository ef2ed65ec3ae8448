//! Typed answers, and the one place where they are spelled. Knows nothing of the solver, so the page can use it.
//!
//! Inside the project a query's result is an [`Outcome`]. It becomes a [`QueryResult`](halftruth_report::QueryResult),
//! the record that JSON holds, only on its way out, and `From` converts in both directions.

#![deny(missing_docs)]

mod answer;
mod computation;
mod record;
mod roots;
pub mod sheet;
mod statements;
pub mod table;
mod verdict;

use halftruth_logic::Query;
use halftruth_report::{Explanation, Instance, QueryKind, Stats, World};

pub use answer::{Answer, Best, Table};
pub use computation::{ComputedValue, computation};
pub use roots::{named_model, with_roots};
pub use statements::query_statements;
pub use verdict::Verdict;

/// The result of one query: its answer, and what any kind of answer can come with.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The line on which the query starts, from 1.
    pub line: usize,
    /// The kind of query.
    pub query: QueryKind,
    /// Which instance of a query with `for` this is.
    pub instance: Option<Instance>,
    /// The answer, with its models or its data.
    pub answer: Answer,
    /// Whether the theory has no model. `None` on `sat`, `step` and `table`, and where time ran out before that was
    /// known.
    pub vacuous: Option<bool>,
    /// The assumptions that the answer rests on, if they were asked for.
    pub explanation: Option<Explanation>,
    /// The work done, if it was asked for.
    pub stats: Option<Stats>,
    /// In probability logic, the distributions behind the answer's models.
    pub worlds: Worlds,
}

/// A distribution for each model of an answer. The model itself has only each atom's probability.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Worlds {
    /// For the model of a `sat` or a `best`, or the countermodel of a `check`.
    pub model: Option<Vec<World>>,
    /// For the model at the lower end.
    pub lower: Option<Vec<World>>,
    /// For the model at the upper end.
    pub upper: Option<Vec<World>>,
}

impl Outcome {
    /// An outcome that has nothing but its answer.
    pub fn new(line: usize, query: QueryKind, answer: Answer) -> Self {
        let worlds = Worlds::default();
        Self { line, query, instance: None, answer, vacuous: None, explanation: None, stats: None, worlds }
    }

    /// The same for a query of a problem.
    pub fn of(query: &Query, answer: Answer) -> Self {
        Self::new(query.place.line, QueryKind::of(&query.question), answer)
    }

    /// Whether the answer is what it is only because the assumptions contradict each other.
    pub fn is_vacuous(&self) -> bool {
        self.vacuous == Some(true)
    }
}
