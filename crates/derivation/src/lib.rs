//! Derivations in the paper's system of one axiom and six rules.
//!
//! `halftruth-proof` says what a step must establish. This crate decides that with the solver, and finds derivations.
//! [`why`] gives the shorter, informal argument with its arithmetic.

mod decide;
mod derive;
mod judge;
mod layout;
mod line;
mod local;
mod plan;
mod progress;
mod propose;
mod reasons;
mod sets;
mod splits;
mod why;
pub mod write;

pub use decide::Undecided;
pub use derive::{Derivation, Deriver};
pub use judge::{certify, certify_with, judge, judge_with};
pub use progress::{Judged, conclusion, conclusion_with, judge_all, judge_all_with};
pub use propose::{Choice, Picture, Proposal, meanings, picture, propose, propose_with, suggestion};
pub use sets::in_set;
pub use splits::{Branch, Origin, SplitTree, split_tree};
pub use why::{why, why_with_products};
