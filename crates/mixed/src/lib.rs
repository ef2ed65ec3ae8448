//! Decides problems with products beside sums, by incremental linearisation around the linear solver.
//!
//! `search` asks whether the theory has a model that meets a goal: `models` looks for one, `refinement` for a
//! refutation, and `narrowing` for either. `bounds`, `open_end` and `range` are sequences of such searches, and
//! `repeated` spares the instances of a `bounds` most of theirs. `docs/engines/mixed.md` describes the whole.

#![deny(missing_docs)]

mod bounds;
mod engine;
mod models;
mod narrowing;
mod open_end;
mod range;
mod refinement;
mod repeated;
mod search;
mod tuning;

use std::rc::Rc;

use halftruth_engine::{Engine, Purpose, SharedBounds, Stopped};
use halftruth_logic::{Problem, TooLong};

/// The engine for a problem. Its evidence costs nothing extra, so it is the same for either purpose.
pub fn open(problem: Rc<Problem>, _: Purpose) -> Box<dyn Engine> {
    Box::new(engine::Mixed::new(problem))
}

/// What shares the work of a repeated `bounds`, in a pure or a mixed problem.
pub fn share_bounds(problem: Rc<Problem>) -> Box<dyn SharedBounds> {
    Box::new(repeated::Repeated::new(problem))
}

/// Why there is no answer.
#[derive(Clone, Copy, Debug)]
enum Halt {
    Stopped(Stopped),
    TooLarge,
    /// Floats found solutions, but none had an exact form.
    Inexact,
    Undecided,
    Range,
    Region,
}

impl From<Stopped> for Halt {
    fn from(why: Stopped) -> Self {
        Self::Stopped(why)
    }
}

impl From<TooLong> for Halt {
    fn from(_: TooLong) -> Self {
        Self::TooLarge
    }
}

impl Halt {
    fn reason(self) -> String {
        match self {
            Self::Stopped(why) => return halftruth_engine::reason(why),
            Self::TooLarge => {
                "a product is past the limits: a number would have more than 100,000 digits, or one connective or \
                 condition more than 256 cases of its quotients"
            }
            Self::Inexact => {
                "there seems to be a model, but none was found whose values are fractions or roots of fractions; \
                 an interval in the place of an equation may help"
            }
            Self::Undecided => "with products beside sums, neither a model nor a proof that there is none was found",
            Self::Range => "with products beside sums, the exact set of values was not found; `bounds` gives its ends",
            Self::Region => "with products beside sums, a region has curved edges, which an answer cannot state",
        }
        .into()
    }
}
