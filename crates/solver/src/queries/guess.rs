//! Models without a search: the atoms all low, all in the middle, or all high. The first is the least model of a base
//! of rules.

use halftruth_logic::circuit::Circuit;
use halftruth_logic::{Interval, Rational};

use super::Point;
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

/// The guess that breaks the fewest assumptions, and how many.
pub fn best_guess(circuit: &Circuit, intervals: &[Interval], budget: &mut Budget) -> Result<(usize, Point), Stopped> {
    let mut best = (usize::MAX, Point::new());
    for index in 0..GUESSES {
        let point = guess(index, circuit, intervals, budget)?;
        let broken = circuit.theory().filter(|truth| !truth.holds(&point)).count();
        best = if broken < best.0 { (broken, point) } else { best };
        if broken == 0 {
            break;
        }
    }
    Ok(best)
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
