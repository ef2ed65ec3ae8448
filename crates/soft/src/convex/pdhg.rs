//! The primal-dual hybrid gradient method, with reflected Halpern steps and restarts (Lu and Yang, 2024) and the
//! diagonal step sizes of Pock and Chambolle (2011). An iteration is one pass over the rows, and factors no matrix.

use super::floats::{Floats, clamp, dot};
use crate::tuning::pdhg::{BATCH, LONGEST_EPOCH, NECESSARY_DECAY, STEP, SUFFICIENT_DECAY, WIDEST_PRIMAL_WEIGHT};
use crate::{Budget, Stopped};

/// One variable or one multiplier.
#[derive(Clone)]
struct Coordinate {
    current: f64,
    /// Its value at the last restart, towards which each step is drawn back.
    anchor: f64,
    /// Its step size at a primal weight of 1.
    step: f64,
}

pub struct Pdhg {
    /// The latest point. It lies within the ranges, but may break hard rows.
    pub point: Vec<f64>,
    /// The latest multipliers, each within its row's range.
    pub multipliers: Vec<f64>,
    /// The largest move of a variable, or of a multiplier over its scale, in the latest iteration.
    pub largest_move: f64,
    pub iterations: usize,
    primal: Vec<Coordinate>,
    dual: Vec<Coordinate>,
    /// For each variable, its cost plus its rows' weights times their current multipliers.
    gradient: Vec<f64>,
    reflected: Vec<f64>,
    /// Makes the multipliers' steps longer and the variables' shorter.
    primal_weight: f64,
    since_restart: usize,
    /// The fixed-point residual just after the last restart, and after the last batch.
    first_residual: f64,
    last_residual: f64,
}

impl Pdhg {
    pub fn new(floats: &Floats) -> Self {
        let mut masses = vec![0.0; floats.variables.len()];
        let mut dual = Vec::with_capacity(floats.rows.len());
        for ((_, terms), scale) in floats.each_row().zip(&floats.scales) {
            terms.iter().for_each(|&(variable, weight)| masses[variable as usize] += scale * weight.abs());
            let norm = if terms.is_empty() { 1.0 } else { terms.iter().map(|term| term.1.abs()).sum() };
            dual.push(Coordinate { current: 0.0, anchor: 0.0, step: STEP * scale / norm });
        }
        let primal = floats.variables.iter().zip(masses).map(|(variable, mass)| {
            let mass = [mass, variable.cost.abs()].into_iter().find(|&mass| mass > 0.0).unwrap_or(1.0);
            Coordinate { current: variable.low, anchor: variable.low, step: STEP / mass }
        });
        let point: Vec<f64> = floats.variables.iter().map(|variable| variable.low).collect();
        Self {
            reflected: point.clone(),
            point,
            multipliers: vec![0.0; dual.len()],
            largest_move: f64::INFINITY,
            iterations: 0,
            primal: primal.collect(),
            dual,
            gradient: floats.variables.iter().map(|variable| variable.cost).collect(),
            primal_weight: 1.0,
            since_restart: 0,
            first_residual: f64::INFINITY,
            last_residual: f64::INFINITY,
        }
    }

    pub fn run_batch(&mut self, floats: &Floats, budget: &mut Budget) -> Result<(), Stopped> {
        if self.since_restart == 0 {
            self.first_residual = self.iterate::<true>(floats);
        }
        for _ in 1..BATCH {
            budget.spend(floats.work())?;
            self.iterate::<false>(floats);
        }
        let residual = self.iterate::<true>(floats);
        let is_due = residual <= SUFFICIENT_DECAY * self.first_residual
            || (residual <= NECESSARY_DECAY * self.first_residual && residual > self.last_residual)
            || self.since_restart as f64 >= LONGEST_EPOCH * self.iterations as f64;
        self.last_residual = residual;
        if is_due {
            self.restart(floats);
        }
        Ok(())
    }

    /// If `MEASURES`, it keeps the point and the multipliers of the plain step, and returns how far that step went.
    fn iterate<const MEASURES: bool>(&mut self, floats: &Floats) -> f64 {
        self.iterations += 1;
        self.since_restart += 1;
        let pull = 1.0 / (self.since_restart + 1) as f64;
        let (primal_factor, dual_factor) = (1.0 / self.primal_weight, self.primal_weight);
        let (mut residual, mut largest_move) = (0.0, 0f64);
        let (reflected, gradient) = (&mut self.reflected[..], &mut self.gradient[..]);
        for (index, (variable, x)) in floats.variables.iter().zip(&mut self.primal).enumerate() {
            let step = x.step * primal_factor;
            let next = clamp(x.current - step * gradient[index], variable.low, variable.high);
            if MEASURES {
                self.point[index] = next;
                residual += (next - x.current).powi(2) / step;
                largest_move = largest_move.max((next - x.current).abs() * dual_factor.max(1.0));
            }
            reflected[index] = 2.0 * next - x.current;
            x.current = reflected[index] + pull * (x.anchor - reflected[index]);
            gradient[index] = variable.cost;
        }
        for (index, ((row, terms), y)) in floats.each_row().zip(&mut self.dual).enumerate() {
            let (step, product) = (y.step * dual_factor, dot(terms, reflected));
            let mut next = y.current + step * (row.constant + product);
            if row.softness > 0.0 {
                next /= 1.0 + step * row.softness;
            }
            let next = clamp(next, row.low, row.high);
            if MEASURES {
                self.multipliers[index] = next;
                // The method's own norm has this cross term. The reflection is as far past the point as that moved.
                let (moved, primal_move) = (next - y.current, product - dot(terms, &self.point));
                residual += moved * (moved / step - 2.0 * primal_move);
                largest_move = largest_move.max(moved.abs() / floats.scales[index] * primal_factor.max(1.0));
            }
            let mirrored = 2.0 * next - y.current;
            y.current = mirrored + pull * (y.anchor - mirrored);
            terms.iter().for_each(|&(variable, weight)| gradient[variable as usize] += weight * y.current);
        }
        if MEASURES {
            self.largest_move = largest_move;
        }
        residual.max(0.0).sqrt()
    }

    /// Starts again from the latest point, with the primal weight moved towards the ratio of the distances covered.
    fn restart(&mut self, floats: &Floats) {
        let move_to = |coordinates: &mut [Coordinate], values: &[f64]| {
            let mut distance = 0.0;
            for (coordinate, &value) in coordinates.iter_mut().zip(values) {
                distance += (value - coordinate.anchor).powi(2) / coordinate.step;
                (coordinate.current, coordinate.anchor) = (value, value);
            }
            distance.sqrt()
        };
        let ratio = move_to(&mut self.dual, &self.multipliers) / move_to(&mut self.primal, &self.point);
        if ratio.is_normal() {
            let weight = (self.primal_weight * ratio).sqrt();
            self.primal_weight = weight.clamp(1.0 / WIDEST_PRIMAL_WEIGHT, WIDEST_PRIMAL_WEIGHT);
        }
        self.gradient = floats.variables.iter().map(|variable| variable.cost).collect();
        for ((_, terms), multiplier) in floats.each_row().zip(&self.multipliers) {
            terms.iter().for_each(|&(variable, weight)| self.gradient[variable as usize] += weight * multiplier);
        }
        (self.since_restart, self.last_residual) = (0, f64::INFINITY);
    }
}
