//! Models without a search: the atoms all low, all in the middle, or all high. The first is the least model of a base
//! of rules.

use halftruth_logic::circuit::Circuit;
use halftruth_logic::{Interval, Rational};

use super::Point;
use super::memory::Memory;
use crate::{Budget, Stopped};

const GUESSES: usize = 3;

fn guess(index: usize, circuit: &Circuit, intervals: &[Interval], budget: &mut Budget) -> Result<Point, Stopped> {
    let value = |interval: &Interval| match index {
        0 if interval.low_closed => interval.low.clone(),
        2 if interval.high_closed => interval.high.clone(),
        _ => Interval { low_closed: false, high_closed: false, ..interval.clone() }.simplest(),
    };
    circuit.evaluate(&intervals.iter().map(value).collect::<Vec<_>>(), budget.meter())
}

/// The guess that breaks the fewest assumptions, and how many. The models from before an edit come last, so that a simple
/// problem's model does not depend on its history.
pub fn best_guess(
    circuit: &Circuit,
    intervals: &[Interval],
    memory: &Memory,
    budget: &mut Budget,
) -> Result<(usize, Point), Stopped> {
    let rated = |point: Point| (circuit.theory().filter(|truth| !truth.holds(&point)).count(), point);
    let mut tried = Vec::new();
    for index in 0..GUESSES {
        match rated(guess(index, circuit, intervals, budget)?) {
            found @ (0, _) => return Ok(found),
            other => tried.push(other),
        }
    }
    tried.extend(memory.guesses(circuit, intervals, budget)?.into_iter().map(rated));
    Ok(tried.into_iter().min_by_key(|(broken, _)| *broken).unwrap_or_default())
}

/// A guess that is a model and has a property.
pub fn guessed_model(
    circuit: &Circuit,
    intervals: &[Interval],
    has_property: &dyn Fn(&[Rational]) -> bool,
    budget: &mut Budget,
) -> Result<Option<Point>, Stopped> {
    for index in 0..GUESSES {
        let point = guess(index, circuit, intervals, budget)?;
        if has_property(&point) && circuit.is_model(&point) {
            return Ok(Some(point));
        }
    }
    Ok(None)
}
