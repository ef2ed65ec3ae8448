//! Soft rules and the best model. `docs/engines/soft.md` describes the methods.
//!
//! `least` chooses among them: `duality` for what is convex, with the solvers in `convex`; `search` for any cost, by
//! the `bounds` of another engine; and `tangents` for squares that are not convex. The translations that a checker must
//! repeat are in `halftruth_proof::soft`.

#![deny(missing_docs)]

mod aim;
mod context;
mod convex;
mod duality;
mod engine;
mod least;
mod piece;
mod search;
mod tangents;
mod tuning;
mod values;
mod widening;

use std::rc::Rc;

use halftruth_engine::{Budget, Engine, Open, Purpose, Stopped};
use halftruth_logic::Problem;

pub use widening::widening;

/// The engine for a problem's `best` and its queries `at best`. It puts questions of its own to those that `open` gives.
pub fn open(problem: Rc<Problem>, purpose: Purpose, open: Open) -> Box<dyn Engine> {
    Box::new(engine::Soft::new(problem, purpose, open))
}
