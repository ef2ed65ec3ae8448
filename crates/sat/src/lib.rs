//! Conflict-driven clause learning (CDCL) with an interface for theories, as in DPLL(T).
//!
//! The [`Solver`] knows only literals and clauses. What a literal means is the business of a [`Theory`], which is told
//! each assignment and answers with lemmas. `()` is the empty theory, and a pair of theories is a theory.
//!
//! The crate reads no clock, has no proof format and holds no tuning number. Its [`Host`] supplies a [`Budget`] and a
//! [`Proof`], and a [`Config`] has the numbers. `docs/solver.md` describes the whole solver.

mod analyze;
mod clauses;
mod config;
mod decide;
mod graph;
mod lemmas;
mod literal;
mod look_ahead;
mod proof;
mod random;
mod relevancy;
mod restarts;
mod search;
mod solver;
mod theory;
mod trail;
mod vsids;
mod walk;

pub use config::{Config, Pace};
pub use literal::{Lit, Prop};
pub use look_ahead::{LookAhead, LookAheadConfig};
pub use proof::{Proof, StepId};
pub use random::Random;
pub use search::Outcome;
pub use solver::Solver;
pub use theory::{Budget, Check, Consistency, Host, Theory};
pub use trail::Reason;
