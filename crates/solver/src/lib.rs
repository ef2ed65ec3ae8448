//! Decides what a theory entails, exactly, by branch-splitting.
//!
//! [`Reasoner`] answers the queries of one problem. Below it, `narrowing` settles what intervals alone can, `lowering`
//! turns the rest into clauses over linear inequalities, `search` splits branches, and `lp` solves the linear systems
//! that remain.

mod budget;
mod lowering;
mod lp;
mod narrowing;
mod queries;
mod random;
mod repair;
mod search;

pub use budget::{Budget, Stopped};
pub use queries::{Core, Model, Pairs, Reasoner, Values, Verdict};
