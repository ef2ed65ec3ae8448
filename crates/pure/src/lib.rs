//! Decides pure problems of product logic exactly. Their logarithms are linear, so this is DPLL(T) over linear
//! arithmetic whose constants are logarithms.
//!
//! The translation and its numbers are in `halftruth_proof::pure`, since the checker needs them too. Here, `search`
//! lowers it into clauses for the core and `theory`, whose systems `simplex` solves. `values` finds bounds and ranges,
//! `readable` rounds models, and `queries` makes the answers. `docs/engines/pure.md` describes the whole.

mod fraction;
mod host;
mod polytope;
mod proof_log;
mod quantity;
mod queries;
mod readable;
mod search;
mod simplex;
mod theory;
mod tuning;
mod values;

use std::rc::Rc;

use halftruth_engine::{Engine, Purpose};
use halftruth_logic::Problem;

/// The engine for a pure problem.
pub fn open(problem: Rc<Problem>, purpose: Purpose) -> Box<dyn Engine> {
    Box::new(queries::PureEngine::new(problem, purpose == Purpose::Evidence))
}
