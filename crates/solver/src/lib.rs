//! Decides what a theory entails, exactly, by DPLL(T) over linear real arithmetic.
//!
//! [`Reasoner`] answers the queries of one problem. Below it, `narrowing` settles what intervals alone can, `lowering`
//! turns the rest into clauses over linear inequalities, and `search` runs the clause-learning core of `halftruth-sat`
//! with the theory in `linear`, whose systems `lp` solves. For a hard `bounds`, `branch_and_bound` works beside it.
//! `tuning` has every number that steers them. `docs/solver.md` describes the whole.

mod branch_and_bound;
mod budget;
mod host;
mod linear;
mod local_search;
mod lowering;
mod lp;
mod narrowing;
mod queries;
mod search;
mod tuning;

pub use budget::{Budget, Finding, Stopped};
pub use queries::{Core, Incremental, Model, Pairs, Reasoner, Values, Verdict, merge};
pub use tuning::cdcl::CONFIG as CDCL_CONFIG;

/// Whether this build leaves out what only a long search needs. The linker drops the code behind each test of it.
const IS_SMALL: bool = cfg!(feature = "small");
