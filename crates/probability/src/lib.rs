//! Boole's and Nilsson's probability logic, decided exactly without listing the worlds.
//!
//! `search` splits sentences into linear inequalities over probabilities, `systems` solves those by the column
//! generation of `master`, and `sweep` proves that no further world would help. `image` builds `bounds`, `range` and
//! `region` on them. `docs/engines/probability.md` describes the whole.

#![deny(missing_docs)]

mod components;
mod engine;
mod halt;
mod image;
mod master;
mod nogoods;
mod search;
mod sweep;
mod systems;
mod tuning;
mod words;

use std::rc::Rc;

use halftruth_engine::{Engine, Purpose};
use halftruth_logic::Problem;
pub use words::why;

/// The engine for a problem of probability logic. It finds the evidence for each answer whatever the purpose.
pub fn open(problem: Rc<Problem>, _: Purpose) -> Box<dyn Engine> {
    Box::new(engine::Reasoner::new(problem))
}
