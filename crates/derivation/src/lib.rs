//! Derivations in the paper's system of one axiom and six rules.
//!
//! `halftruth-proof` says what a step must establish. This crate decides that with the solver.

mod judge;
mod reasons;

pub use judge::{certify, judge};
