//! Optima and rays, as sequences of feasibility checks, and the step from the infinitesimal to a real margin.

use std::rc::Rc;

use halftruth_logic::Rational;
use halftruth_proof::pure::{Direction, Log, Variable};
use halftruth_solver::{Budget, Stopped};

use super::{Bound, Column, Conflict, Simplex};
use crate::host::settle;
use crate::quantity::{Quantity, Rough};
use crate::tuning::LONGEST_MARGIN_BITS;

impl Simplex {
    /// Moves a feasible system until a column is at `goal` or beyond it in a direction, and else as far as it goes.
    /// Returns how far that is. Each conflict gives a bound on the column, which is the next goal.
    pub fn push_towards(
        &mut self,
        column: Column,
        direction: Direction,
        mut goal: Quantity,
        budget: &mut Budget,
    ) -> Result<Quantity, Stopped> {
        while let Some(conflict) = self.attempt(column, direction, goal.clone(), budget)? {
            goal = self.limit_from(&conflict, column, direction)?;
        }
        Ok(goal)
    }

    /// Moves a feasible system to the least value of a column, or the greatest, and returns it. If there is none, it
    /// returns the rates at which the variables move along a ray.
    pub fn optimise(
        &mut self,
        column: Column,
        direction: Direction,
        budget: &mut Budget,
    ) -> Result<Result<Quantity, Vec<(Variable, Log)>>, Stopped> {
        let goal = match self.bound(column, direction) {
            Some(bound) => Quantity::clone(&bound.value),
            None => {
                let (mut cone, step) = (self.recession_cone(), Log::of(&2.into()).times(&direction.sign()));
                match cone.attempt(column, direction, step.into(), budget)? {
                    None => return Ok(Err(cone.standard_point())),
                    Some(conflict) => self.limit_from(&conflict, column, direction)?,
                }
            }
        };
        self.push_towards(column, direction, goal, budget).map(Ok)
    }

    fn attempt(
        &mut self,
        column: Column,
        direction: Direction,
        goal: Quantity,
        budget: &mut Budget,
    ) -> Result<Option<Conflict>, Stopped> {
        let mark = self.mark();
        let conflict = match self.tighten(column, direction.opposite(), Bound::plain(goal)) {
            Ok(_) => self.check(true, budget)?,
            Err(conflict) => Some(conflict),
        };
        self.undo(mark);
        settle(&self.effort, budget).map(|()| conflict)
    }

    /// How far the other bounds of a conflict let a column go in a direction.
    fn limit_from(&self, conflict: &Conflict, column: Column, direction: Direction) -> Result<Quantity, Stopped> {
        let (own, others): (Vec<_>, Vec<_>) =
            conflict.iter().partition(|(other, side, _)| (*other, *side) == (column, direction.opposite()));
        // The system is feasible without the goal, so the goal is part of every conflict.
        let scale = direction.sign() / &own.first().ok_or(Stopped::ModelRejected)?.2;
        let terms = others.into_iter().filter_map(|(other, side, multiplier)| {
            Some((side.sign() * multiplier * &scale, &*self.bound(*other, *side)?.value))
        });
        Ok(Quantity::sum(terms, &self.effort))
    }

    /// The same system with all its constants 0.
    fn recession_cone(&self) -> Self {
        let (mut cone, zero) = (self.clone(), Rc::<Quantity>::default());
        self.effort.spend(self.entries.iter().map(|entry| 20 + entry.row.len()).sum());
        for entry in &mut cone.entries {
            entry.bounds.iter_mut().flatten().for_each(|bound| bound.value = zero.clone());
            (entry.rough, entry.exact) = (Rough::default(), (!entry.is_basic).then(|| zero.clone()));
        }
        cone
    }

    fn values_of_variables(&mut self) -> Vec<(Variable, Rc<Quantity>)> {
        let columns: Vec<_> = (0..self.entries.len()).filter(|&column| !self.is_sum(column)).collect();
        columns.into_iter().map(|column| (self.meanings[column][0].0, self.exact(column))).collect()
    }

    /// The values of the variables without their infinitesimals: a point in the closure of a feasible system.
    pub fn standard_point(&mut self) -> Vec<(Variable, Log)> {
        self.values_of_variables().into_iter().map(|(variable, value)| (variable, value.log.clone())).collect()
    }

    /// A solution of a feasible system, with a margin in the place of the infinitesimal.
    pub fn point(&mut self, budget: &mut Budget) -> Result<Vec<(Variable, Log)>, Stopped> {
        let values = self.values_of_variables();
        if values.iter().all(|(_, value)| value.tiny.is_zero()) {
            return Ok(self.standard_point());
        }
        // The slack of each bound that shrinks as the margin grows.
        let mut slacks = Vec::new();
        for column in 0..self.entries.len() {
            for side in Direction::BOTH {
                let Some(bound) = self.bound(column, side).map(|bound| bound.value.clone()) else { continue };
                let value = self.exact(column);
                if (side.sign() * (&bound.tiny - &value.tiny)).is_negative() {
                    slacks.push(Quantity::sum([(side.sign(), &*bound), (-side.sign(), &*value)], &self.effort));
                }
            }
            settle(&self.effort, budget)?;
        }
        // With whole multiples of the margin, it brings no root into the point.
        let common =
            values.iter().fold(Rational::ONE, |common, (_, value)| (&value.tiny * &common).denominator() * common);
        let mut parts = Rational::from(10);
        while parts.bits() <= LONGEST_MARGIN_BITS {
            let margin = Log::of(&(Rational::ONE + parts.reciprocal())).times(&common);
            self.effort.spend(10 * slacks.len() + parts.bits());
            slacks.retain(|slack| slack.log.plus(&slack.tiny, &margin).sign(&self.effort).is_lt());
            settle(&self.effort, budget)?;
            if slacks.is_empty() {
                return Ok(values
                    .iter()
                    .map(|(variable, value)| (*variable, value.log.plus(&value.tiny, &margin)))
                    .collect());
            }
            parts = &parts * &parts;
        }
        Err(Stopped::NumbersTooLong)
    }
}
