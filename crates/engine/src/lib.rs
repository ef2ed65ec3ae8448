//! What every engine offers, so that none needs to know another. `halftruth-api` chooses the one for a problem.

#![deny(missing_docs)]

mod linear;
mod unsat_core;

use std::rc::Rc;

use halftruth_answer::{Answer, Outcome};
use halftruth_logic::{Interval, Problem, Query};
pub use halftruth_proof::format::Evidence;
use halftruth_report::Explanation;
pub use halftruth_solver::{Budget, Stopped};

pub use linear::of_values;
pub use unsat_core::{Goal, unsat_core};

/// A method that answers the queries of one problem.
pub trait Engine {
    /// Answers any question but a step or a table, about the problem's formulas, and says whether the answer is vacuous.
    /// The query need not be one of the problem's.
    fn ask(&mut self, query: &Query, budget: &mut Budget) -> Outcome;

    /// Hands over the evidence for the latest answer, if the engine was opened for [`Purpose::Evidence`].
    fn take_evidence(&mut self) -> Evidence;

    /// Assumptions that suffice for the latest `entailed` or `unsatisfiable`, if they are known. Fewer may do.
    fn assumptions_used(&self) -> Option<Vec<usize>> {
        None
    }

    /// Adds to the explanation of an outcome what only this engine can say.
    fn explain(&mut self, _query: &Query, _outcome: &Outcome, _explanation: &mut Explanation, _budget: &mut Budget) {}
}

/// A method that answers the instances of a repeated `bounds` together, where no model is wanted.
pub trait SharedBounds {
    /// The answer to the problem's query with this index, which is not vacuous. `None` leaves the query to its engine.
    fn bounds(&mut self, query: usize, budget: &mut Budget) -> Option<Interval>;
}

/// What an engine is opened for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Answers alone, which then do not pay for evidence.
    Answers,
    /// Answers with evidence for a certificate.
    Evidence,
}

/// Opens an engine for any problem. An engine that poses problems of its own is given one of these.
pub type Open = fn(Rc<Problem>, Purpose) -> Box<dyn Engine>;

/// Why an answer is `unknown`, for the user.
pub fn reason(why: Stopped) -> String {
    match why {
        Stopped::OutOfTime => "the time ran out",
        Stopped::NumbersTooLong => "the exact numbers grew too long to work with",
        Stopped::ModelRejected => {
            "a model failed its exact check, which is a fault in Halftruth; please report this problem"
        }
        Stopped::NotLinear => {
            "this is done only for piecewise-linear problems, which have no products or probabilities"
        }
    }
    .into()
}

/// The answer of work that was stopped.
pub fn unknown(why: Stopped) -> Answer {
    Answer::unknown(reason(why))
}
