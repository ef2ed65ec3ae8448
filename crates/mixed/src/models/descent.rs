//! Moves the atoms until no inequality is violated: the Levenberg–Marquardt method on the sum of the squared
//! violations. Each step guesses which inequalities and bounds are active, and solves for them by conjugate gradients.

use halftruth_solver::{Budget, Stopped};

use super::{Floats, Point};
use crate::tuning::descent::*;

/// That the goal's formula, times a sign, is at least a value.
#[derive(Clone, Copy)]
pub struct Target {
    pub sign: f64,
    pub value: f64,
}

/// What a descent seeks besides the system's demands.
#[derive(Clone, Copy, Default)]
pub struct Aim<'a> {
    /// The slack that each inequality should have.
    pub margin: f64,
    /// Whether each variable stays in its case, which makes everything smooth.
    pub keeps_cases: bool,
    pub target: Option<Target>,
    /// For each variable, whether it must not move. Empty if all may.
    pub is_fixed: &'a [bool],
}

/// A linearised inequality: `slack + gradient · step >= 0`.
struct Row {
    slack: f64,
    gradient: Vec<(usize, f64)>,
}

impl Row {
    fn change(&self, step: &[f64]) -> f64 {
        self.gradient.iter().map(|&(variable, slope)| slope * step[variable]).sum()
    }
}

fn cost(slacks: impl Iterator<Item = f64>) -> f64 {
    slacks.map(|slack| slack.min(0.0).powi(2)).sum()
}

impl Floats<'_> {
    /// Evaluates the point, and gives the sum of its squared violations.
    pub fn cost(&self, point: &mut Point, aim: Aim) -> f64 {
        self.evaluate(point, aim.keeps_cases, aim.margin);
        let slacks = self.inequalities(point, aim.keeps_cases).into_iter().map(|truth| point.slack(truth));
        cost(slacks.chain(aim.target.map(|target| target.sign * point.subject - target.value)))
    }

    /// Whether a descent reaches a solution. The point stays where it ends.
    pub fn solve(&self, point: &mut Point, aim: Aim, budget: &mut Budget) -> Result<bool, Stopped> {
        Ok(self.descend(point, aim, budget)? <= TOLERANCE * TOLERANCE)
    }

    /// The cost at which a descent ends.
    pub fn descend(&self, point: &mut Point, aim: Aim, budget: &mut Budget) -> Result<f64, Stopped> {
        budget.spend(self.size)?;
        let (mut cost, mut damping) = (self.cost(point, aim), 1.0);
        let (mut rows, mut slow_steps, mut failed_steps) = (Vec::new(), 0, 0);
        for _ in 0..MOST_STEPS {
            if cost <= TOLERANCE * TOLERANCE || slow_steps == MOST_SLOW_STEPS || failed_steps == MOST_FAILED_STEPS {
                break;
            }
            if failed_steps == 0 {
                budget.spend(2 * self.size)?;
                rows = self.rows(point, aim);
            }
            // Damping in proportion to the cost bounds the step, and keeps the convergence quadratic.
            let Some(step) = step(&rows, &point.values, damping * cost, budget)? else { break };
            let mut moved = point.clone();
            for &(variable, _) in &self.atoms {
                moved.values[variable] = (moved.values[variable] + step[variable]).clamp(0.0, 1.0);
            }
            budget.spend(self.size)?;
            let moved_cost = self.cost(&mut moved, aim);
            if moved_cost < cost {
                slow_steps += usize::from(moved_cost > SLOW_SHARE * cost);
                (*point, cost, failed_steps) = (moved, moved_cost, 0);
                damping = (damping * LESS_DAMPING).max(LEAST_DAMPING);
            } else {
                failed_steps += 1;
                damping *= MORE_DAMPING;
            }
        }
        Ok(cost)
    }

    fn rows(&self, point: &Point, aim: Aim) -> Vec<Row> {
        let inequalities = self.inequalities(point, aim.keeps_cases).into_iter();
        let rows =
            inequalities.map(|truth| (&self.gates[truth.0], if truth.1 { 1.0 } else { -1.0 }, point.slack(truth)));
        let target = aim.target.map(|Target { sign, value }| (&self.subject, sign, sign * point.subject - value));
        let row = |(terms, sign, slack)| {
            let mut gradient = self.gradient(terms, sign, point);
            gradient.retain(|&(variable, _)| aim.is_fixed.get(variable) != Some(&true));
            Row { slack, gradient }
        };
        rows.chain(target).map(row).collect()
    }
}

/// The step within the unit cube that does best on the linearised inequalities, if any does better than none.
fn step(rows: &[Row], values: &[f64], damping: f64, budget: &mut Budget) -> Result<Option<Vec<f64>>, Stopped> {
    let cost_after = |step: &[f64]| cost(rows.iter().map(|row| row.slack + row.change(step)));
    let (mut step, mut is_pinned) = (vec![0.0; values.len()], vec![false; values.len()]);
    let (mut best, mut best_cost) = (None, cost_after(&step));
    let mut is_active: Vec<_> = rows.iter().map(|row| row.slack < 0.0).collect();
    for _ in 0..MOST_ACTIVE_SETS {
        let active: Vec<_> =
            rows.iter().zip(&is_active).filter(|(_, is_active)| **is_active).map(|(row, _)| row).collect();
        budget.spend(least_squares(&active, &is_pinned, damping, &mut step) + 2 * rows.len())?;
        let mut has_changed = false;
        for (row, is_active) in rows.iter().zip(&mut is_active) {
            // An active row is met only up to rounding errors, which must not drop it.
            let allowed = if *is_active { 1e-3 * best_cost.sqrt().max(row.slack.abs()) } else { 0.0 };
            let stays = row.slack + row.change(&step) < allowed;
            has_changed |= std::mem::replace(is_active, stays) != stays;
        }
        for ((change, value), is_pinned) in step.iter_mut().zip(values).zip(&mut is_pinned) {
            if *change != 0.0 && !*is_pinned && !(0.0..=1.0).contains(&(value + *change)) {
                (*change, *is_pinned, has_changed) = ((value + *change).clamp(0.0, 1.0) - value, true, true);
            }
        }
        let cost = cost_after(&step);
        if cost < best_cost && step.iter().all(|change| change.is_finite()) {
            (best, best_cost) = (Some(step.clone()), cost);
        }
        if !has_changed {
            break;
        }
    }
    Ok(best)
}

/// Sets the entries of the step that are not pinned so that the rows are as near to 0 as damping allows. This is CGLS.
/// Returns the work.
fn least_squares(rows: &[&Row], is_pinned: &[bool], damping: f64, step: &mut [f64]) -> usize {
    step.iter_mut().zip(is_pinned).filter(|(_, is_pinned)| !**is_pinned).for_each(|(change, _)| *change = 0.0);
    let mut residuals: Vec<_> = rows.iter().map(|row| -row.slack - row.change(step)).collect();
    let squared = |vector: &[f64]| vector.iter().map(|entry| entry * entry).sum::<f64>();
    let (mut direction, mut descent) = (vec![0.0; step.len()], vec![0.0; step.len()]);
    let (mut first_size, mut previous_size, mut work) = (None, f64::INFINITY, 0);
    let entries: usize = rows.iter().map(|row| row.gradient.len()).sum();
    for _ in 0..MOST_GRADIENT_STEPS.min(2 * rows.len().min(step.len()) + 2) {
        descent.iter_mut().zip(&*step).for_each(|(descent, change)| *descent = -damping * change);
        for (row, residual) in rows.iter().zip(&residuals) {
            row.gradient.iter().for_each(|&(variable, slope)| descent[variable] += slope * residual);
        }
        descent.iter_mut().zip(is_pinned).filter(|(_, is_pinned)| **is_pinned).for_each(|(entry, _)| *entry = 0.0);
        let size = squared(&descent);
        work += 8 + (entries + step.len()) / 2;
        if size <= 1e-24 * *first_size.get_or_insert(size) {
            break;
        }
        direction.iter_mut().zip(&descent).for_each(|(entry, new)| *entry = new + size / previous_size * *entry);
        let changes: Vec<_> = rows.iter().map(|row| row.change(&direction)).collect();
        let length = size / (squared(&changes) + damping * squared(&direction));
        step.iter_mut().zip(&direction).for_each(|(change, entry)| *change += length * entry);
        residuals.iter_mut().zip(changes).for_each(|(residual, change)| *residual -= length * change);
        previous_size = size;
    }
    work
}
