//! From a point and multipliers in floats to a feasible point and a proven bound that are near each other.

use std::borrow::Cow;

use halftruth_logic::Rational;
use halftruth_proof::soft::{Program, RowKind};

use super::floats::{Floats, rounded};
use super::projection::Projection;
use super::{Bracket, Failure};
use crate::Budget;
use crate::aim::Gap;
use crate::tuning::exactness::WORK_IF_WANTED;
use crate::tuning::rounding::{APPROXIMATE_PLACES, MARGIN_EXPONENT, TOLERANCE_AFTER_POLISH};

/// Rounds to as few places as the gap has room for, since short fractions are quick to add and to read.
pub fn bracket(
    program: &Program,
    floats: &Floats,
    (point, multipliers): (&[f64], &[f64]),
    gap: Gap,
    budget: &mut Budget,
) -> Result<Bracket, Failure> {
    let ((cost, violation), bound) = (floats.cost_and_violation(point), floats.lower_bound(multipliers));
    let room = (gap.allowed(bound) - (cost - bound).abs()) / 4.0;
    let fewest_places = |is_enough: &dyn Fn(f64) -> bool| {
        let index = APPROXIMATE_PLACES.iter().position(|&places| is_enough(10f64.powi(places)));
        &APPROXIMATE_PLACES[index.unwrap_or(APPROXIMATE_PLACES.len() - 1)..]
    };
    let point_places = fewest_places(&|grid| {
        let point: Vec<_> = point.iter().map(|value| (value * grid).round() / grid).collect();
        floats.cost_and_violation(&point).0 <= cost + room
    });
    let magnitudes: Vec<i32> = floats.scales.iter().map(|scale| scale.log10().floor() as i32).collect();
    let multiplier_places = fewest_places(&|grid| {
        let grids = magnitudes.iter().map(|&magnitude| grid / 10f64.powi(magnitude));
        let multipliers: Vec<_> = multipliers.iter().zip(grids).map(|(y, grid)| (y * grid).round() / grid).collect();
        floats.lower_bound(&multipliers) >= bound - room
    })[0];
    budget.spend(20 * floats.work())?;

    let inner = with_margins(program);
    let project = |point: &[f64], tolerance, places, budget: &mut Budget| {
        let guess = &floats.expanded(point);
        Projection { program: &inner, guess, tolerance, places, most_work: WORK_IF_WANTED }.run(budget)
    };
    let exact = |((row, &multiplier), magnitude): ((&halftruth_proof::soft::Row, &f64), &i32)| match &row.kind {
        _ if multiplier == 0.0 => Rational::ZERO,
        RowKind::Hinge(weight) if multiplier >= weight.to_f64() => weight.clone(),
        RowKind::Hinge(weight) => rounded(multiplier, multiplier_places - magnitude).min(weight.clone()),
        _ => rounded(multiplier, multiplier_places - magnitude),
    };
    let finish = |point: Vec<Rational>, budget: &mut Budget| {
        budget.spend(100 * floats.work())?;
        // No cost is below 0, which multipliers of 0 show.
        let multipliers = match bound > room {
            true => program.rows.iter().zip(multipliers).zip(&magnitudes).map(exact).collect(),
            false => vec![Rational::ZERO; multipliers.len()],
        };
        let bracket = Bracket::new(program, point, multipliers).ok_or(Failure::Missed)?;
        if !bracket.lower.is_negative() && gap.allows(&bracket.lower, &bracket.upper) {
            Ok(bracket)
        } else {
            Err(Failure::Missed)
        }
    };
    match project(point, violation, point_places, budget).and_then(|point| finish(point, budget)) {
        Err(Failure::Missed) => {}
        done => return done,
    }
    // The rows that are nearly tight cannot all be so at once. Near enough to the constraints, they can.
    let (inner_floats, mut point) = (Floats::new(&inner).ok_or(Failure::Missed)?, point.to_vec());
    if !inner_floats.polish(&mut point, budget)? || floats.cost_and_violation(&point).0 - bound > gap.allowed(bound) {
        return Err(Failure::Missed);
    }
    let finest = &APPROXIMATE_PLACES[APPROXIMATE_PLACES.len() - 2..];
    finish(project(&point, TOLERANCE_AFTER_POLISH, finest, budget)?, budget)
}

/// The program whose feasible points meet the strict rows.
fn with_margins(program: &Program) -> Cow<'_, Program> {
    let mut inner = Cow::Borrowed(program);
    for (index, _) in program.rows.iter().enumerate().filter(|(_, row)| row.kind == RowKind::Below) {
        inner.to_mut().rows[index].form.constant += Rational::power_of_ten(MARGIN_EXPONENT);
    }
    inner
}
