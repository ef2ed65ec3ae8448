//! Joins the clause-learning core to the budget and to the certificates of pure problems.

use halftruth_proof::pure::Effort;
use halftruth_solver::{Budget, Stopped};

use crate::proof_log::ProofLog;

pub type Cdcl = halftruth_sat::Solver<Pure>;

#[derive(Clone)]
pub struct Pure;

impl halftruth_sat::Host for Pure {
    type Stop = Stopped;
    type Budget<'a> = Budget<'a>;
    type Proof = ProofLog;
}

/// Pays for the arithmetic so far. Only once this has succeeded may its results be relied on.
pub fn settle(effort: &Effort, budget: &mut Budget) -> Result<(), Stopped> {
    if effort.is_exhausted() { Err(Stopped::NumbersTooLong) } else { budget.spend(1 + effort.take()) }
}
