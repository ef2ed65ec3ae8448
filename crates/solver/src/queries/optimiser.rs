//! Shares the work on one end of `bounds` between clause learning and branch and bound. Which of the two suits a problem
//! is not known beforehand, so each gets turns, and branch and bound longer ones while it makes progress.

use halftruth_logic::Rational;
use halftruth_logic::circuit::Circuit;
use halftruth_sat::Lit;

use super::Point;
use super::hill_climbing::HillClimber;
use crate::branch_and_bound::BranchAndBound;
use crate::search::Search;
use crate::tuning::branch_and_bound::{CLIMBED_PROPOSALS, HEAD_START, LEAST_PROGRESS, SHARES, WORK_BETWEEN_BOUNDS};
use crate::{Budget, IS_SMALL, Stopped};

enum State {
    Unbuilt,
    Running(Box<BranchAndBound>),
    Over,
}

pub struct Optimiser {
    state: State,
    /// The literal which says that the incumbent is beaten.
    goal: Lit,
    /// The budget's work when this last had its turn, and the work that it has earned since and not yet done.
    last_seen: u64,
    credit: f64,
    /// The work that it earns for each unit of clause learning.
    share: f64,
    /// Its own work since it last proved a bound, and what it had left to do then.
    work_since_bound: u64,
    last_remainder: f64,
    proposals: usize,
}

impl Optimiser {
    pub fn new(circuit: &Circuit, budget: &Budget) -> Self {
        Self {
            // A relaxation knows nothing of a finite logic's gaps.
            state: if circuit.domains.is_empty() { State::Unbuilt } else { State::Over },
            goal: Lit::TRUE,
            last_seen: budget.work(),
            credit: -SHARES[0] * HEAD_START,
            share: SHARES[0],
            work_since_bound: 0,
            last_remainder: f64::INFINITY,
            proposals: 0,
        }
    }

    /// To be called at level 0, once a new goal has been asserted and propagated.
    pub fn set_goal(&mut self, circuit: &Circuit, search: &Search, goal: Lit) {
        self.goal = goal;
        if let (State::Running(method), Some(goal)) = (&mut self.state, search.fact(goal)) {
            method.raise_goal(circuit, goal);
        }
    }

    /// Works for as long as clause learning has earned since the last turn, or until it has a model whose value beats the
    /// incumbent's. Now and then `on_bound` is told by how much at most any model does, in units of the goal's first weight.
    pub fn take_turn(
        &mut self,
        search: &mut Search,
        climber: &HillClimber,
        incumbent: &Rational,
        on_bound: &mut dyn FnMut(Rational, &Budget),
        budget: &mut Budget,
    ) -> Result<Option<Point>, Stopped> {
        let circuit = climber.circuit;
        self.credit += self.share * (budget.work() - self.last_seen) as f64;
        self.last_seen = budget.work();
        loop {
            let work = budget.work() - std::mem::replace(&mut self.last_seen, budget.work());
            (self.credit, self.work_since_bound) = (self.credit - work as f64, self.work_since_bound + work);
            if IS_SMALL || self.credit <= 0.0 || search.is_refuted() {
                return Ok(None);
            }
            match &mut self.state {
                State::Over => return Ok(None),
                State::Unbuilt => {
                    search.propagate_at_root(budget)?;
                    let goal = search.fact(self.goal).filter(|_| !search.is_refuted());
                    let method =
                        goal.map(|goal| BranchAndBound::new(circuit, search, goal, budget)).transpose()?.flatten();
                    self.state = method.map_or(State::Over, |method| State::Running(Box::new(method)));
                }
                State::Running(method) if method.is_over() => self.state = State::Over,
                State::Running(method) if self.work_since_bound > WORK_BETWEEN_BOUNDS => {
                    let has_progressed = method.remainder() < self.last_remainder * (1.0 - LEAST_PROGRESS);
                    self.share = if has_progressed { SHARES[0] } else { (self.share / 2.0).max(SHARES[1]) };
                    (self.last_remainder, self.work_since_bound) = (method.remainder(), 0);
                    if let Some(excess) = method.proven_excess(budget)? {
                        on_bound(excess, budget);
                    }
                }
                State::Running(method) => {
                    let Some(atoms) = method.step(circuit, search, budget)? else { continue };
                    let mut point = circuit.evaluate(&atoms, budget.meter())?;
                    self.proposals += 1;
                    if !circuit.is_model(&point) {
                        continue;
                    }
                    if self.proposals <= CLIMBED_PROPOSALS {
                        point = climber.coordinate_ascent(point, budget)?;
                    }
                    if climber.form.value(&point) > *incumbent {
                        return Ok(Some(point));
                    }
                }
            }
        }
    }
}
