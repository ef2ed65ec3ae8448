//! A search that is given further clauses between its models, and keeps what it has learned. An engine that refines a
//! linear relaxation drives it.

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Circuit, Inequality};
use halftruth_proof::format::{Refutation, Step};

use super::portfolio::next_point;
use super::theory::lowered;
use crate::lowering::Lowering;
use crate::{Budget, Stopped};

/// Every method takes the circuit that the search was made for.
pub struct Incremental {
    lowering: Lowering,
    exclusions: usize,
}

impl Incremental {
    /// A search for models of the circuit's assumptions with these indices, or of all.
    pub fn of(circuit: &Circuit, only: Option<Vec<usize>>, budget: &mut Budget) -> Result<Self, Stopped> {
        Ok(Self { lowering: lowered(circuit, only, true, budget)?, exclusions: 0 })
    }

    /// Rules out that all these inequalities hold. In a refutation, the n-th call is the step `Outside(n)`.
    pub fn exclude(&mut self, circuit: &Circuit, all: Vec<Inequality>, budget: &mut Budget) -> Result<(), Stopped> {
        let why = Step::Outside(self.exclusions);
        self.exclusions += 1;
        self.lowering.assert_any(circuit, all.into_iter().map(Inequality::negated), why, budget)
    }

    /// The value of every node in a model that is not excluded, if there is one.
    pub fn next_model(&mut self, circuit: &Circuit, budget: &mut Budget) -> Result<Option<Vec<Rational>>, Stopped> {
        next_point(&mut self.lowering, circuit, budget)
    }

    /// The refutation, once there is no next model.
    pub fn refutation(&self) -> Option<Refutation> {
        self.lowering.search.refutation()
    }
}
