//! Branch-splitting with learning, over clauses whose literals are linear inequalities.
//!
//! On each branch, clauses and bounds propagate, and the simplex then checks the rows that are switched on. A branch
//! that fails teaches a clause, and the search jumps back to where that clause says something new.

mod activity;
mod analyze;
mod bounds;
mod choices;
mod clauses;
mod decide;
mod grid;
mod lemmas;
mod literal;
mod log;
mod merging;
mod point;
mod propositions;
mod schedule;
mod trail;
mod walk;
mod weights;

use std::collections::VecDeque;

use halftruth_logic::circuit::Circuit;
use halftruth_proof::format::{Step, StepId};

pub use literal::{Lit, Meaning};

use crate::lp::{Bound, Constraint, Differences, Effort, Feasibility, Side, Simplex, System};
use crate::{Budget, Stopped};
use activity::Activity;
use clauses::Clauses;
use lemmas::{Justification, Lemmas};
use log::Log;
use propositions::Propositions;
pub use schedule::Schedule;
use trail::{Reason, Trail};

/// Below this much work on a branch, the exact simplex has finished before microlp would have built its model.
const WORK_BEFORE_MICROLP: usize = 50_000;

/// The lengths of the stacks when a level began.
#[derive(Clone)]
struct Level {
    trail: usize,
    bounds: usize,
    lemmas: u32,
    passed_over: usize,
}

#[derive(Clone, Default)]
pub struct Search {
    props: Propositions,
    trail: Trail,
    levels: Vec<Level>,
    clauses: Clauses,
    lemmas: Lemmas,
    activity: Activity,
    analysis: analyze::Scratch,
    relevance: decide::Relevance,
    choices: choices::Choices,
    /// Whether the atoms' values are being split, with the simplex kept for complete branches.
    is_on_grid: bool,
    system: System,
    simplex: Simplex,
    /// Stands in for the simplex until a branch is complete, while all rows are differences.
    differences: Option<Differences>,
    /// Chooses the splits, where it suits the clauses.
    weights: Option<weights::Weights>,
    /// For each row, the literal that switches it on.
    row_lits: Vec<Lit>,
    /// For each side, the literal that gave it its bound.
    bound_lits: Vec<Lit>,
    /// The bounds that were replaced, to be put back.
    old_bounds: Vec<(Side, Bound, Lit)>,
    /// For each side, how often its bound has crept up at level 0.
    small_steps: Vec<u8>,
    /// How much of the trail the system has been told.
    system_head: usize,
    /// For each row, a running estimate of how far its ceilings can fall before it has anything to say.
    reserves: Vec<f64>,
    queued_rows: VecDeque<u32>,
    is_row_queued: Vec<bool>,
    conflicts: u32,

    /// Whether this is a copy with merged thresholds.
    is_merged: bool,
    is_refuted: bool,
    log: Option<Box<Log>>,
}

/// An entry of a table that grows as needed.
fn slot<T: Default>(table: &mut Vec<T>, index: usize) -> &mut T {
    if table.len() <= index {
        table.resize_with(index + 1, T::default);
    }
    &mut table[index]
}

impl Search {
    pub fn new(keeps_log: bool) -> Self {
        let log = keeps_log.then(Box::default);
        let mut search = Self { lemmas: Lemmas::new(keeps_log), log, ..Self::default() };
        let truth = search.add_prop(Meaning::True);
        search.trail.assign(truth, Reason::Decision);
        search.log_root_literal(truth, 0);
        search
    }

    pub fn keeps_log(&self) -> bool {
        self.log.is_some()
    }

    pub fn is_refuted(&self) -> bool {
        self.is_refuted
    }

    pub fn is_true(&self, lit: Lit) -> bool {
        self.trail.is_true(lit)
    }

    pub fn is_false(&self, lit: Lit) -> bool {
        self.trail.is_false(lit)
    }

    /// Adds a clause at level 0 and leaves in `lits` those that are still open: none if the clause is true already.
    /// Returns the step that gives this shorter clause.
    pub fn add_clause(&mut self, lits: &mut Vec<Lit>, why: impl FnOnce(&mut Self) -> Step) -> StepId {
        debug_assert_eq!(self.trail.level, 0);
        lits.sort_unstable();
        lits.dedup();
        let is_tautology = lits.windows(2).any(|pair| pair[0] == !pair[1]);
        if self.is_refuted || is_tautology || lits.iter().any(|&lit| self.is_true(lit)) {
            lits.clear();
            return 0;
        }
        let step = self.log_clause(lits, why);
        lits.retain(|&lit| !self.trail.is_false(lit));
        match **lits {
            [] => self.refute(step),
            [unit] => {
                self.trail.assign(unit, Reason::Decision);
                self.log_root_literal(unit, step);
            }
            _ => _ = self.clauses.add(lits, step, 0, 0),
        }
        step
    }

    fn refute(&mut self, step: StepId) {
        self.is_refuted = true;
        if let Some(log) = &mut self.log {
            log.conclusion = step;
        }
    }

    /// Draws what follows without a split.
    pub fn propagate_at_root(&mut self, budget: &mut Budget) -> Result<(), Stopped> {
        self.backtrack(0);
        self.make_room();
        if !self.is_refuted
            && let Some(conflict) = self.propagate(budget)?
        {
            self.learn_from(conflict);
        }
        Ok(())
    }

    /// Whether the clauses have a model, unless the turn ends first. If they have, the search stays on its branch until
    /// it is backtracked.
    pub fn take_turn(
        &mut self,
        schedule: &mut Schedule,
        circuit: &Circuit,
        budget: &mut Budget,
    ) -> Result<Option<bool>, Stopped> {
        // The relaxation at the root goes to microlp at once: its point decides which way the first splits go.
        let mut work_before_microlp = if schedule.is_in_first_turn() { 0 } else { WORK_BEFORE_MICROLP };
        let mut is_complete = false;
        schedule.start_turn(budget);
        if self.differences.is_none() {
            self.differences = Differences::new(&self.system, |var| self.simplex.value(var).real.clone());
        }
        while !self.is_refuted {
            let conflict = match self.propagate(budget)? {
                None if is_complete || !self.is_on_grid => {
                    let work_before_microlp = std::mem::replace(&mut work_before_microlp, WORK_BEFORE_MICROLP);
                    self.check_rows(
                        Effort { is_exact: is_complete, work_before_microlp, until: schedule.turn_ends },
                        budget,
                    )?
                }
                conflict => conflict,
            };
            let was_complete = std::mem::take(&mut is_complete);
            if let Some(conflict) = conflict {
                budget.stats.conflicts += 1;
                self.learn_from(conflict);
            } else if schedule.is_due(self, budget) {
                self.backtrack(0);
                if schedule.intervene(self, circuit, budget)? {
                    return Ok(None);
                }
            } else if let Some(lit) = self.decide() {
                budget.stats.branches += 1;
                self.open_branch(lit);
            } else if was_complete {
                return Ok(Some(true));
            } else {
                self.prepare_last_check();
                is_complete = true;
            }
        }
        Ok(Some(false))
    }

    fn open_branch(&mut self, lit: Lit) {
        let (trail, bounds, lemmas) = (self.trail.lits.len(), self.old_bounds.len(), self.lemmas.len());
        self.levels.push(Level { trail, bounds, lemmas, passed_over: self.relevance.passed_over.len() });
        self.trail.level += 1;
        self.trail.assign(lit, Reason::Decision);
    }

    /// Runs the cheapest propagation that has something to do, until none has. Returns a conflict, if one turns up.
    fn propagate(&mut self, budget: &mut Budget) -> Result<Option<Reason>, Stopped> {
        let conflict = loop {
            if let Some(clause) = self.clauses.propagate(&mut self.trail) {
                break Some(Reason::Clause(clause));
            }
            budget.spend(std::mem::take(&mut self.clauses.work))?;
            let outcome = if self.system_head < self.trail.lits.len() {
                self.tell_system()
            } else if let Some(choice) = self.choices.next_queued() {
                self.propagate_choice(choice)
            } else if let Some(row) = self.queued_rows.pop_front() {
                self.propagate_row(row as usize)
            } else {
                break None;
            };
            if let Err(conflict) = outcome {
                break Some(conflict);
            }
        };
        self.log_root_literals();
        Ok(conflict)
    }

    fn check_rows(&mut self, effort: Effort, budget: &mut Budget) -> Result<Option<Reason>, Stopped> {
        let feasibility = match &mut self.differences {
            Some(differences) if !effort.is_exact => differences.check(&self.system, budget)?,
            differences => {
                differences
                    .iter()
                    .for_each(|point| self.simplex.move_to(&self.system, |var, _| Some(point.value(var))));
                self.simplex.check(&self.system, effort, budget)?
            }
        };
        let Feasibility::Infeasible(farkas) = feasibility else { return Ok(None) };
        for (constraint, multiplier) in &farkas {
            let fact = match *constraint {
                Constraint::Bound(side) => self.bound_lits[side.index()],
                Constraint::Row(row) => self.row_lits[row],
            };
            self.lemmas.cite(fact, multiplier);
        }
        Ok(Some(self.lemmas.finish(Justification::Farkas)))
    }

    pub fn backtrack(&mut self, level: u32) {
        let Some(start) = self.levels.get(level as usize).cloned() else { return };
        self.levels.truncate(level as usize);
        while let Some(lit) = self.trail.pop_beyond(start.trail) {
            let state = &mut self.props.states[lit.prop()];
            state.phase = lit.is_positive();
            if state.is_transient {
                self.props.spare.push(lit.prop());
            } else {
                self.activity.insert(lit.prop());
            }
            if let Some(row) = state.rows[usize::from(lit.is_positive())] {
                self.system.is_active[row as usize] = false;
            }
        }
        for (side, bound, lit) in self.old_bounds.drain(start.bounds..).rev() {
            let before = self.system.rough_bound(side);
            self.system.set_bound(side, bound);
            let regained = before - self.system.rough_bound(side);
            self.system
                .occurrences(-side)
                .iter()
                .for_each(|&(row, weight)| self.reserves[row as usize] += weight * regained);
            self.bound_lits[side.index()] = lit;
        }
        self.relevance.passed_over.drain(start.passed_over..).for_each(|prop| self.activity.insert(prop as usize));
        self.queued_rows.drain(..).for_each(|row| self.is_row_queued[row as usize] = false);
        while self.choices.next_queued().is_some() {}
        self.lemmas.truncate(start.lemmas);
        self.clauses.head = self.clauses.head.min(start.trail);
        self.system_head = self.system_head.min(start.trail);
        self.trail.level = level;
    }

    #[inline]
    fn reason_lits(&self, reason: Reason) -> &[Lit] {
        match reason {
            Reason::Decision => &[],
            Reason::Clause(clause) => self.clauses.lits(clause),
            Reason::Lemma(lemma) => self.lemmas.lits(lemma),
        }
    }
}
