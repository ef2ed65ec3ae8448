//! Descents from many starts: fresh random ones, and the best point so far with some atoms drawn anew.

use halftruth_sat::Random;
use halftruth_solver::{Budget, Stopped};

use super::{Aim, Floats, Point};
use crate::tuning::descent::MARGIN;

pub struct LocalSearch {
    random: Random,
    starts: usize,
    /// The cheapest end of a descent since the last fresh start.
    best: Option<(f64, Point)>,
}

impl LocalSearch {
    pub fn new() -> Self {
        Self { random: Random::new(0), starts: 0, best: None }
    }

    /// A solution in floats, if one more start leads to one.
    pub fn next(&mut self, floats: &Floats, budget: &mut Budget) -> Result<Option<Point>, Stopped> {
        self.starts += 1;
        let atoms = floats.atoms.len();
        if self.starts.is_multiple_of(1 + atoms * atoms / 2) {
            self.best = None;
        }
        let mut point = self.best.as_ref().map_or_else(|| floats.point(|_| 0.5), |(_, best)| best.clone());
        let share = if self.best.is_some() { 3.0 / (2 + atoms) as f64 } else { 1.0 };
        for &(variable, _) in floats.atoms.iter().filter(|_| self.starts > 1) {
            if self.random.share() < share {
                // Negation and implication jump at 0 and 1, where no slope leads.
                point.values[variable] = (1.5 * self.random.share() - 0.25).clamp(0.0, 1.0);
            }
        }
        let cost = floats.descend(&mut point, Aim { margin: MARGIN, ..Aim::default() }, budget)?;
        if self.best.as_ref().is_none_or(|(least, _)| cost <= *least) {
            self.best = Some((cost, point.clone()));
        }
        // An equation misses the margin on both sides, so a point that is near enough goes on without one.
        let is_near = floats.inequalities(&point, false).into_iter().all(|truth| point.slack(truth) > -4.0 * MARGIN);
        let is_solved = is_near
            && (floats.solve(&mut point, Aim::default(), budget)?
                || floats.solve(&mut point, Aim { keeps_cases: true, ..Aim::default() }, budget)?);
        if is_solved {
            self.best = None;
        }
        Ok(is_solved.then_some(point))
    }
}
