//! Exact reasoning with real-valued logics: text in, answers out. This is the one crate that a Rust program needs, and
//! the entry point of the command line, the page's workers and the JavaScript package. `docs/rust.md` is its guide.
//!
//! ```
//! use halftruth_api::{Options, ask};
//!
//! let outcomes = ask("assume p >= 0.9\nassume p -> q >= 0.8\nbounds q", &Options::default()).unwrap();
//! assert_eq!(outcomes[0].answer.to_string(), "[7/10, 1]");
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | get typed answers | [`ask`], which gives an [`Outcome`] for each query |
//! | get what `halftruth solve --json` prints | [`solve`], which gives a [`Report`] |
//! | get the steps behind each answer | [`why()`], which gives a [`WhyReport`] |
//! | answer one query at a time, explain, derive or prove | [`Session`] |
//! | work in another logic than the text names | [`logics`], [`solve_in`], [`Session::open_in`] |
//! | let `facts` read tables from files | [`Session::open_with_files`], [`Verifier::with_files`] |
//! | write a truth table as CSV, Markdown or LaTeX | [`Session::truth_table`], [`table`] |
//! | check a [`Certificate`] without running the solver | [`Verifier`] |
//! | read or print formulas, or ask another solver | [`syntax`], [`logic`], [`smtlib`] |

#![deny(missing_docs)]

mod answer;
mod at_best;
mod clock;
mod definitions;
mod derive;
mod engines;
mod explain;
mod instances;
mod logics;
mod partial;
mod repeated;
mod session;
mod why;

use std::time::Duration;

pub use derive::{Derived, append};
pub use halftruth_answer::{Answer, Best, ComputedValue, Outcome, Table, Verdict, Worlds, computation, table};
pub use halftruth_logic::{
    self as logic, Cost, Interval, IntervalSet, Logic, Matrix, Polygon, Problem, Rational, Root, RootInterval, RootSet,
    Sentence,
};
pub use halftruth_proof::format::{self as certificate, Certificate, CertifiedAnswer, Evidence};
pub use halftruth_report::why::{Argument, Claim, WhyReport, WhyResult, WhyStep};
pub use halftruth_report::{
    AssumptionsUsed, Bet, CostBounds, Diagnostic, Explanation, FactUsed, Fix, Instance, InstanceUsed, Model, Partial,
    Payout, QueryKind, QueryResult, Report, RootModel, RuleCost, Stats, Wager, Widening, World,
};
pub use halftruth_smtlib as smtlib;
pub use halftruth_solver::{Budget, Stopped};
pub use halftruth_syntax as syntax;
pub use halftruth_verify::{Rejection, Verified, Verifier};
pub use logics::{LogicDescription, logics};
pub use session::Session;
pub use why::why;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
struct Guide;

/// How to solve a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// Overrides the file's logic. For a named logic such as `lp`, use [`Session::open_in`] or [`solve_in`].
    pub logic: Option<Logic>,
    /// The time limit for each query; 60 seconds by default.
    pub timeout: Option<Duration>,
    /// Whether [`ask`] and [`solve`] add the assumptions that each answer rests on.
    pub explain: bool,
    /// Whether each result says how much work it took.
    pub stats: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { logic: None, timeout: Some(Duration::from_secs(60)), explain: false, stats: false }
    }
}

/// Answers every query of a problem, in order. The error is a report with every error in the text.
pub fn ask(text: &str, options: &Options) -> Result<Vec<Outcome>, Report> {
    Ok(Session::open(text, options)?.ask_all())
}

/// Answers every query of a problem, or reports every error in it, as `halftruth solve --json` does.
pub fn solve(text: &str, options: &Options) -> Report {
    Session::open(text, options).map_or_else(|refusal| refusal, |mut session| session.report())
}

/// Like [`solve`], in this logic whatever the text or the options say.
pub fn solve_in(text: &str, logic: &Matrix, options: &Options) -> Report {
    Session::open_in(text, logic, options).map_or_else(|refusal| refusal, |mut session| session.report())
}
