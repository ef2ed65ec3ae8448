//! Decides what a theory entails, exactly, by branch-splitting.
//!
//! [`Reasoner`] answers the queries of one problem. Below it, `lowering` turns the problem into clauses over linear
//! inequalities, `search` splits branches, and `lp` solves the linear systems that remain.

mod budget;
mod lowering;
mod lp;
mod queries;
mod search;

pub use budget::{Budget, Stopped};
pub use queries::{Core, Model, Pairs, Reasoner, Values, Verdict};
