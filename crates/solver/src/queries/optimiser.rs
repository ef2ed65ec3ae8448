//! Shares the work of a search between clause learning and branch and bound. Which of the two suits a problem is not known
//! beforehand, so each gets turns, and branch and bound longer ones while it makes progress.
//!
//! Branch and bound needs a *goal*: an inequality that the wanted models meet, such as that a formula's value beats the
//! incumbent. A value outside an interval is two goals, which are taken one after the other.

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Circuit, Inequality, Node, Truth};

use super::Point;
use super::hill_climbing::HillClimber;
use crate::branch_and_bound::BranchAndBound;
use crate::lowering::Lowering;
use crate::tuning::branch_and_bound::{
    CLIMBED_PROPOSALS, HEAD_START, LEAST_PROGRESS, MOST_GOALS, SHARES, WORK_BETWEEN_BOUNDS,
};
use crate::{Budget, IS_SMALL, Stopped};

pub struct Optimiser {
    goals: Vec<Inequality>,
    /// How many of them branch and bound is done with, and its work on the next.
    goals_done: usize,
    method: Option<Box<BranchAndBound>>,
    /// The budget's work when this last had its turn, and the work that it has earned since and not yet done.
    last_seen: u64,
    credit: f64,
    /// The work that it earns for each unit of clause learning.
    share: f64,
    /// Its own work since it last proved a bound, and what it had left to do then.
    work_since_bound: u64,
    last_remainder: f64,
    proposals: usize,
    /// The latest such bound, until it is taken: by how much at most a model exceeds the goal, in units of the first weight
    /// of its form as the search knows it.
    pub proven_excess: Option<Rational>,
}

/// A few inequalities, one of which holds wherever a truth does. There are none if the truth has another shape.
fn goals_of(circuit: &Circuit, truth: Truth) -> Option<Vec<Inequality>> {
    let Truth::Is(node, value) = truth else { return None };
    match circuit.node(node) {
        Node::NonNegative(form) => {
            let holds = Inequality { form: (**form).clone(), strict: false };
            Some(vec![if value { holds } else { holds.negated() }])
        }
        Node::Member(form, set) if !value && set.pieces().len() == 1 => {
            Some(Inequality::inside(form, &set.pieces()[0]).map(Inequality::negated).into())
        }
        Node::All(parts) if !value && parts.len() <= MOST_GOALS => {
            let goals: Option<Vec<_>> = parts.iter().map(|&part| goals_of(circuit, !part)).collect();
            goals.map(|goals| goals.concat())
        }
        _ => None,
    }
}

impl Optimiser {
    pub fn new(budget: &Budget) -> Self {
        Self {
            goals: Vec::new(),
            goals_done: 0,
            method: None,
            last_seen: budget.work(),
            credit: -SHARES[0] * HEAD_START,
            share: SHARES[0],
            work_since_bound: 0,
            last_remainder: f64::INFINITY,
            proposals: 0,
            proven_excess: None,
        }
    }

    /// For a search in which this truth has been asserted.
    pub fn for_truth(circuit: &Circuit, truth: Truth, budget: &Budget) -> Self {
        Self { goals: goals_of(circuit, truth).unwrap_or_default(), ..Self::new(budget) }
    }

    /// To be called at level 0. Each goal has to be on the same sum as the one in its place before, and no weaker.
    pub fn raise_goals(&mut self, circuit: &Circuit, lowering: &mut Lowering, goals: Vec<Inequality>) {
        (self.goals, self.proven_excess) = (goals, None);
        if let Some(method) = &mut self.method {
            let goal = lowering.literal(circuit, &self.goals[self.goals_done]);
            method.raise_goal(circuit, &lowering.search, goal);
        }
    }

    /// Leaves out work that was done for another search.
    pub fn disregard(&mut self, work: u64) {
        self.last_seen += work;
    }

    /// Works for as long as clause learning has earned since the last turn, or until it has a point that is wanted.
    pub fn take_turn(
        &mut self,
        lowering: &mut Lowering,
        circuit: &Circuit,
        is_wanted: &dyn Fn(&[Rational]) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<Point>, Stopped> {
        // A relaxation knows nothing of a finite logic's gaps.
        if IS_SMALL || !circuit.domains.is_empty() {
            return Ok(None);
        }
        self.credit += self.share * (budget.work() - self.last_seen) as f64;
        let mut found = None;
        while found.is_none()
            && self.credit > 0.0
            && self.goals_done < self.goals.len()
            && !lowering.search.is_refuted()
        {
            let (start, is_bound_due) = (budget.work(), self.work_since_bound > WORK_BETWEEN_BOUNDS);
            match &mut self.method {
                None => self.begin_goal(lowering, circuit, budget)?,
                Some(method) if method.is_over() => (self.method, self.goals_done) = (None, self.goals_done + 1),
                Some(method) if is_bound_due => {
                    let has_progressed = method.remainder() < self.last_remainder * (1.0 - LEAST_PROGRESS);
                    self.share = if has_progressed { SHARES[0] } else { (self.share / 2.0).max(SHARES[1]) };
                    (self.last_remainder, self.work_since_bound) = (method.remainder(), 0);
                    self.proven_excess = method.proven_excess(budget)?;
                }
                Some(method) => {
                    if let Some(atoms) = method.step(circuit, &mut lowering.search, budget)? {
                        found =
                            Some(self.improved(&atoms, lowering, circuit, budget)?).filter(|point| is_wanted(point));
                    }
                }
            }
            let work = budget.work() - start;
            (self.credit, self.work_since_bound) = (self.credit - work as f64, self.work_since_bound + work);
            if is_bound_due {
                // The caller may have a bound to report, or another search to go on with.
                break;
            }
        }
        self.last_seen = budget.work();
        Ok(found)
    }

    /// Whether it has earned work that it has not done, so that its next turn need not wait for clause learning.
    pub fn has_credit(&self) -> bool {
        self.credit > 0.0 && self.method.is_some()
    }

    fn begin_goal(&mut self, lowering: &mut Lowering, circuit: &Circuit, budget: &mut Budget) -> Result<(), Stopped> {
        let goal = &self.goals[self.goals_done];
        let lit = lowering.literal(circuit, goal);
        lowering.search.propagate_at_root(budget)?;
        // Tracking makes rows of all that is below the goal, which only burdens a search that is too large anyway.
        if lowering.search.value(lit) != Some(false) && BranchAndBound::suits(&mut lowering.search) {
            lowering.track(circuit, &goal.form, budget)?;
            lowering.search.propagate_at_root(budget)?;
            self.method = BranchAndBound::new(circuit, &mut lowering.search, lit, budget)?.map(Box::new);
        }
        self.goals_done += usize::from(self.method.is_none());
        (self.last_remainder, self.work_since_bound, self.proposals) = (f64::INFINITY, 0, 0);
        Ok(())
    }

    /// The point of a proposal. The first few that are models are moved towards the goal.
    fn improved(
        &mut self,
        atoms: &[Rational],
        lowering: &Lowering,
        circuit: &Circuit,
        budget: &mut Budget,
    ) -> Result<Point, Stopped> {
        let (point, form) = (circuit.evaluate(atoms, budget.meter())?, &self.goals[self.goals_done].form);
        self.proposals += 1;
        if self.proposals > CLIMBED_PROPOSALS || !circuit.is_model(&point) {
            return Ok(point);
        }
        let (upper_bound, intervals) = (&circuit.greatest(form), lowering.search.atom_intervals(circuit));
        HillClimber { circuit, form, upper_bound, intervals }.coordinate_ascent(point, budget)
    }
}
