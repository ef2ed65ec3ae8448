//! Text in, report out: the one entry point of the command line, the worker and the JavaScript package.
//!
//! ```
//! let report = halftruth_api::solve("assume p >= 0.9\nassume p -> q >= 0.8\nbounds q", &Default::default());
//! assert_eq!(report.results.unwrap()[0].answer, "[7/10, 1]");
//! ```

mod answer;
mod clock;
mod definitions;
mod derive;
mod explain;
mod session;

use std::time::Duration;

use halftruth_logic::Logic;
use halftruth_report::{FORMAT, Report};

pub use derive::{Derived, append};
pub use halftruth_proof::format::{Certificate, CertifiedAnswer};
pub use session::Session;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// Overrides the file's logic.
    pub logic: Option<Logic>,
    /// For each query.
    pub timeout: Option<Duration>,
    /// Whether [`solve`] adds the assumptions that each answer rests on.
    pub explain: bool,
    pub stats: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { logic: None, timeout: Some(Duration::from_secs(60)), explain: false, stats: false }
    }
}

/// Answers every query of a problem, or reports every error in it.
pub fn solve(text: &str, options: &Options) -> Report {
    let mut session = match Session::open(text, options) {
        Ok(session) => session,
        Err(report) => return report,
    };
    let results = (0..session.problem().queries.len()).map(|query| {
        let mut result = session.answer(query, &mut |_| {});
        if options.explain {
            result.explanation = session.explain(query, &result, &mut |_| {});
        }
        result
    });
    Report {
        format: FORMAT,
        results: Some(results.collect()),
        errors: Vec::new(),
        warnings: session.warnings().to_vec(),
    }
}
