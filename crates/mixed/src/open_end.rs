//! Guesses a curve of models that tends to an end of `bounds` without reaching it.
//!
//! In a model near such an end, some atoms are just beside simple numbers. Those are taken as their limits.

use halftruth_logic::{Rational, Real, Root};
use halftruth_proof::mixed::{Approach, limit_along};
use halftruth_solver::{Budget, Stopped};

use crate::bounds::{Incumbent, Maximisation};
use crate::models::{fraction_near, recognise};
use crate::tuning::bounds::{FEW_MOVING_ATOMS, LIMIT_DISTANCES, MOST_TRIED_ALONE, ORDERS};

/// A curve near the incumbent with its limit, which is beyond the incumbent.
pub fn curve_from(
    maximisation: &Maximisation,
    best: &Incumbent,
    budget: &mut Budget,
) -> Result<Option<(Root, Vec<Approach>)>, Stopped> {
    let (mut found, mut height, mut previous) = (None, best.height.clone(), Vec::new());
    for distance in LIMIT_DISTANCES {
        let line: Vec<_> = best.model.iter().map(|value| approach(value, distance)).collect();
        if line == previous {
            continue;
        }
        let mut curves = variants(&line);
        curves.extend(harmless_part(maximisation, best, &line, budget)?.iter().flat_map(|part| variants(part)));
        for curve in curves {
            budget.spend(300 * maximisation.problem.formulas.len())?;
            if let Some(limit) = limit_along(maximisation.problem, maximisation.formula, &curve)
                && let Some(higher) = maximisation.signed(&limit.clone().into())
                && higher.compare(&height).is_ok_and(|order| order.is_gt())
            {
                (found, height) = (Some((limit, curve)), higher);
            }
        }
        previous = line;
    }
    Ok(found)
}

/// The line with only those atoms moving that can join in one by one, if that is another line. An atom that an equation ties
/// may be near a simple number by chance.
fn harmless_part(
    maximisation: &Maximisation,
    best: &Incumbent,
    line: &[Approach],
    budget: &mut Budget,
) -> Result<Option<Vec<Approach>>, Stopped> {
    let moving: Vec<_> = (0..line.len()).filter(|&atom| !line[atom].slope.is_zero()).collect();
    if !(2..=MOST_TRIED_ALONE).contains(&moving.len()) {
        return Ok(None);
    }
    let at_rest = |value: &Root| Approach { limit: value.clone(), slope: Rational::ZERO, order: 1 };
    let mut part: Vec<_> = best.model.iter().map(at_rest).collect();
    for atom in moving {
        budget.spend(300 * maximisation.problem.formulas.len())?;
        let resting = std::mem::replace(&mut part[atom], line[atom].clone());
        if limit_along(maximisation.problem, maximisation.formula, &part).is_none() {
            part[atom] = resting;
        }
    }
    Ok((part != line).then_some(part))
}

/// The straight way to a value from a simple number within this distance.
fn approach(value: &Root, distance: f64) -> Approach {
    let rough = value.to_f64();
    let limit = recognise(rough, distance).or_else(|| (distance > 1e-3).then(|| fraction_near(rough, distance).into()));
    let limit =
        limit.filter(|limit| limit.radicand().bits() < value.radicand().bits()).unwrap_or_else(|| value.clone());
    let difference = Real::from(value.clone()).plus(&Rational::MINUS_ONE, &limit.clone().into());
    let slope = difference
        .and_then(|difference| difference.as_rational().cloned().map_or_else(|| difference.approximation(), Ok));
    Approach { limit, slope: slope.unwrap_or_default(), order: 1 }
}

/// Curves with the same limit as a line: some on which atoms vanish faster than others, and the line itself.
fn variants(line: &[Approach]) -> Vec<Vec<Approach>> {
    let moving: Vec<_> = (0..line.len()).filter(|&atom| !line[atom].slope.is_zero()).collect();
    if moving.is_empty() {
        return Vec::new();
    }
    let unit = |approach: &Approach| Approach { slope: (approach.slope.sign() as i64).into(), ..approach.clone() };
    let mut curves = vec![line.iter().map(unit).collect::<Vec<_>>()];
    for &atom in moving.iter().filter(|_| (2..=FEW_MOVING_ATOMS).contains(&moving.len())) {
        let with_order = |(curve, order): (&Vec<Approach>, u8)| {
            let mut curve = curve.clone();
            curve[atom].order = order;
            curve
        };
        curves = curves.iter().flat_map(|curve| ORDERS.map(|order| (curve, order))).map(with_order).collect();
    }
    curves.retain(|curve| moving.iter().any(|&atom| curve[atom].order == 1));
    curves.push(line.to_vec());
    curves
}
