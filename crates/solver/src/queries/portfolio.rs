//! Looks for the next model of a search, with other methods between the turns of clause learning.

use halftruth_logic::circuit::{Circuit, Truth};
use halftruth_logic::{Interval, Rational};
use halftruth_sat::Outcome;

use super::Point;
use super::optimiser::Optimiser;
use crate::local_search::LocalSearch;
use crate::lowering::Lowering;
use crate::narrowing::Narrowing;
use crate::search::Schedule;
use crate::{Budget, IS_SMALL, Stopped};

/// Says whether a point meets all that the search has been told. The other methods only propose.
pub type IsWanted<'a> = &'a dyn Fn(&[Rational]) -> bool;

/// How a turn has ended.
pub enum Turn {
    Refuted,
    Model(Point),
    Undecided,
}

pub struct Portfolio<'a> {
    /// `None` before the first turn for a model.
    schedule: Option<Schedule>,
    pub optimiser: Optimiser,
    /// What a local search is to make true beside the theory, and where the atoms lie then. Few searches last long enough
    /// to build it.
    local_task: Option<(Truth, Vec<Interval>)>,
    local_search: Option<LocalSearch<'a>>,
}

/// The next model of all that has been asserted, by clause learning alone.
pub fn next_point(lowering: &mut Lowering, circuit: &Circuit, budget: &mut Budget) -> Result<Option<Point>, Stopped> {
    Portfolio::new(budget).into_point(lowering, circuit, &|_| false, budget)
}

impl<'a> Portfolio<'a> {
    pub fn new(budget: &Budget) -> Self {
        Self { schedule: None, optimiser: Optimiser::new(budget), local_task: None, local_search: None }
    }

    /// For a search in which this truth has been asserted, with branch and bound if that gives it a goal.
    pub fn for_truth(circuit: &Circuit, truth: Truth, budget: &Budget) -> Self {
        Self { optimiser: Optimiser::for_truth(circuit, truth, budget), ..Self::new(budget) }
    }

    /// For a search of the whole theory and one more truth, which have this narrowing.
    pub fn with_local_search(self, truth: Truth, narrowing: &Narrowing, circuit: &Circuit) -> Self {
        let is_possible = !IS_SMALL && !narrowing.is_refuted();
        Self { local_task: is_possible.then(|| (truth, narrowing.atom_intervals(circuit))), ..self }
    }

    pub fn into_point(
        mut self,
        lowering: &mut Lowering,
        circuit: &'a Circuit,
        is_wanted: IsWanted,
        budget: &mut Budget,
    ) -> Result<Option<Point>, Stopped> {
        self.next_point(lowering, circuit, is_wanted, budget)
    }

    /// `None` once the search is refuted.
    pub fn next_point(
        &mut self,
        lowering: &mut Lowering,
        circuit: &'a Circuit,
        is_wanted: IsWanted,
        budget: &mut Budget,
    ) -> Result<Option<Point>, Stopped> {
        loop {
            match self.take_turn(lowering, circuit, is_wanted, budget)? {
                Turn::Refuted => return Ok(None),
                Turn::Model(point) => return Ok(Some(point)),
                Turn::Undecided => {}
            }
        }
    }

    /// After a model, the search has to be told something that it fails before the next turn.
    pub fn take_turn(
        &mut self,
        lowering: &mut Lowering,
        circuit: &'a Circuit,
        is_wanted: IsWanted,
        budget: &mut Budget,
    ) -> Result<Turn, Stopped> {
        let turn = match self.optimiser.take_turn(lowering, circuit, is_wanted, budget)? {
            Some(point) => Turn::Model(point),
            None if self.optimiser.has_credit() && !lowering.search.is_refuted() => Turn::Undecided,
            None => self.search(lowering, circuit, is_wanted, budget)?,
        };
        if let Turn::Model(_) = turn {
            self.schedule = None;
        }
        Ok(turn)
    }

    /// A turn of clause learning, and one of local search if that has no answer.
    fn search(
        &mut self,
        lowering: &mut Lowering,
        circuit: &'a Circuit,
        is_wanted: IsWanted,
        budget: &mut Budget,
    ) -> Result<Turn, Stopped> {
        let schedule = self.schedule.get_or_insert_with(|| Schedule::new(&mut lowering.search));
        match schedule.take_turn(&mut lowering.search, circuit, budget)? {
            Outcome::Unsatisfiable => Ok(Turn::Refuted),
            Outcome::Satisfiable => {
                let point = circuit.evaluate(&lowering.atom_values(circuit), budget.meter())?;
                self.schedule = None;
                Ok(if lowering.refine(circuit, &point, budget)? { Turn::Undecided } else { Turn::Model(point) })
            }
            Outcome::Unknown => {
                let work = schedule.work_for_local_search(&lowering.search, budget);
                if let Some((truth, intervals)) = self.local_task.take_if(|_| !IS_SMALL && work > 0) {
                    self.local_search = Some(LocalSearch::new(circuit, truth, intervals));
                }
                let Some(local_search) = self.local_search.as_mut().filter(|_| !IS_SMALL && work > 0) else {
                    return Ok(Turn::Undecided);
                };
                let Some(atoms) = local_search.run(work, budget)? else { return Ok(Turn::Undecided) };
                let point = circuit.evaluate(&atoms, budget.meter())?;
                // A guess that misses by a rounding error is still the best place to search from.
                lowering.search.warm_start(&point);
                Ok(if is_wanted(&point) { Turn::Model(point) } else { Turn::Undecided })
            }
        }
    }
}
