//! A search that is only worth some work, since the query has another way to its answer.

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Circuit, Truth};
use halftruth_proof::format::Step;

use crate::lowering::Lowering;
use crate::queries::portfolio::{Portfolio, Turn};
use crate::queries::theory::assume;
use crate::{Budget, Stopped};

/// Tells a new search a truth and some assumptions, and runs it until the budget's work reaches `until`.
pub fn attempt(
    lowering: &mut Lowering,
    circuit: &Circuit,
    (truth, assumptions): (Truth, &[usize]),
    start: Option<&[Rational]>,
    until: u64,
    budget: &mut Budget,
) -> Result<Turn, Stopped> {
    lowering.assert(circuit, truth, Step::Denial, budget)?;
    assume(lowering, circuit, assumptions, budget)?;
    lowering.search.propagate_at_root(budget)?;
    start.into_iter().for_each(|start| lowering.search.warm_start(start));
    let is_wanted = |point: &[Rational]| {
        truth.holds(point) && assumptions.iter().all(|&index| circuit.assumptions[index].holds(point))
    };
    let mut portfolio = Portfolio::for_truth(circuit, truth, budget);
    loop {
        match portfolio.take_turn(lowering, circuit, &is_wanted, budget)? {
            Turn::Undecided if budget.work() < until => {}
            turn => return Ok(turn),
        }
    }
}
