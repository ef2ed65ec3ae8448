//! When the search goes back to level 0, and what it does there: restart, forget, change its way of splitting, or
//! search locally. The ways take turns with growing shares of work, so the one that suits a problem is never kept
//! waiting long.

use halftruth_logic::circuit::Circuit;

use super::Search;
use super::weights::Weights;
use crate::{Budget, Stopped};

/// Conflicts between restarts, times the Luby sequence.
const RESTART_UNIT: u64 = 200;
const RESTART_UNIT_WITHOUT_ROWS: u64 = 1_000;
/// How many learned clauses there may be before some are first forgotten, and how many more each time after.
const FIRST_FORGETTING: usize = 1_500;
const LATER_FORGETTING: usize = 150;
/// The work in the first turn. Each later turn gets half as much again.
const FIRST_TURN: u64 = 2_000_000;
/// While conflicts cost less work than this, the simplex is doing well and only every few turns go to the grid.
const CHEAP_CONFLICT: u64 = 100_000;
const TURNS_WHILE_CHEAP: u32 = 8;
/// Without rows, the first turn is shorter.
const FIRST_TURN_WITHOUT_ROWS: u64 = 50_000;
/// But it is long enough for this many passes over the clauses, since what follows it starts with a few.
const PASSES_IN_FIRST_TURN: u64 = 8;
const FIRST_WALK: usize = 700_000;
/// A later walk gets this share of the turn before it.
const WALK_SHARE: u64 = 8;
/// The share of the next turn that a local search on the circuit gets, for the first few turns and for those after.
const REPAIR_SHARES: [u64; 2] = [6, 3];
const EARLY_TURNS: u32 = 2;
/// It gets far less after a turn in which conflicts came this quickly.
const QUICK_CONFLICT: u64 = 10_000;
const REPAIR_SHARE_WHILE_QUICK: u64 = 20;
/// Where splits go by weights, one run in this many goes by activity, in case the clauses have a structure.
const RESTARTS_PER_ACTIVE_RUN: u32 = 4;

pub struct Schedule {
    /// The amount of work at which the turn ends.
    pub(super) turn_ends: u64,
    turn_length: u64,
    turns: u32,
    conflicts_before_turn: u64,
    restart_at: u64,
    restart_unit: u64,
    restarts: Luby,
    restart_count: u32,
    /// The weights, while activity has its turn.
    resting_weights: Option<Weights>,
    forget_at: usize,
}

impl Schedule {
    /// Readies a search to look for its next model.
    pub fn new(search: &mut Search, budget: &Budget) -> Self {
        search.make_room();
        search.is_on_grid = false;
        search.weights = None;
        let (turn_length, restart_unit) = match search.system.rows.is_empty() {
            true => (
                FIRST_TURN_WITHOUT_ROWS.max(PASSES_IN_FIRST_TURN * search.clauses.size() as u64),
                RESTART_UNIT_WITHOUT_ROWS,
            ),
            false => (FIRST_TURN, RESTART_UNIT),
        };
        Self {
            turn_ends: 0,
            turn_length,
            turns: 0,
            conflicts_before_turn: budget.stats.conflicts,
            restart_at: budget.stats.conflicts + restart_unit,
            restart_unit,
            restarts: Luby::default(),
            restart_count: 0,
            resting_weights: None,
            forget_at: FIRST_FORGETTING.max(search.clauses.forgettable),
        }
    }

    pub(super) fn is_in_first_turn(&self) -> bool {
        self.turns == 0
    }

    pub(super) fn start_turn(&mut self, budget: &Budget) {
        (self.turn_ends, self.conflicts_before_turn) = (budget.work() + self.turn_length, budget.stats.conflicts);
    }

    /// The work that a local search on the circuit should get before the next turn. Clauses without rows have a
    /// quicker one of their own.
    pub fn work_for_repair(&self, search: &Search, budget: &Budget) -> u64 {
        let share = match self.conflicts_cost_less(QUICK_CONFLICT, budget) {
            true => REPAIR_SHARE_WHILE_QUICK,
            false => REPAIR_SHARES[usize::from(self.turns > EARLY_TURNS)],
        };
        if search.system.rows.is_empty() { 0 } else { self.turn_length / share }
    }

    /// In the latest turn.
    fn conflicts_cost_less(&self, work: u64, budget: &Budget) -> bool {
        (budget.stats.conflicts - self.conflicts_before_turn) * work > self.turn_length
    }

    #[inline]
    pub(super) fn is_due(&self, search: &Search, budget: &Budget) -> bool {
        budget.work() >= self.turn_ends
            || budget.stats.conflicts >= self.restart_at
            || search.clauses.forgettable > self.forget_at
    }

    /// At level 0, with nothing left to propagate. Says whether the turn is over.
    pub(super) fn intervene(
        &mut self,
        search: &mut Search,
        circuit: &Circuit,
        budget: &mut Budget,
    ) -> Result<bool, Stopped> {
        if budget.stats.conflicts >= self.restart_at {
            self.restart_at = budget.stats.conflicts + self.restart_unit * self.restarts.advance();
            self.restart_count += 1;
            if self.resting_weights.is_some() || self.restart_count.is_multiple_of(RESTARTS_PER_ACTIVE_RUN) {
                std::mem::swap(&mut search.weights, &mut self.resting_weights);
            }
        }
        if search.clauses.forgettable > self.forget_at {
            search.clauses.forget(&search.trail);
            self.forget_at += LATER_FORGETTING;
        }
        let is_over = budget.work() >= self.turn_ends;
        if is_over {
            self.turns += 1;
            match search.system.rows.is_empty() {
                true => self.change_without_rows(search, circuit, budget)?,
                false => self.change_splitting(search, circuit, budget),
            }
            self.turn_length += self.turn_length / 2;
        }
        Ok(is_over)
    }

    fn change_splitting(&self, search: &mut Search, circuit: &Circuit, budget: &Budget) {
        let is_cheap = self.conflicts_cost_less(CHEAP_CONFLICT, budget);
        let suits_grid = search.differences.is_none() && (!is_cheap || self.turns.is_multiple_of(TURNS_WHILE_CHEAP));
        search.is_on_grid = !search.is_on_grid && suits_grid;
        if search.is_on_grid {
            search.add_grid(circuit);
        }
        // Disjoint cases cost twice the rows, which a quick search would not earn back.
        if self.turns == 1 {
            search.add_opposite_rows(circuit);
        }
    }

    fn change_without_rows(
        &mut self,
        search: &mut Search,
        circuit: &Circuit,
        budget: &mut Budget,
    ) -> Result<(), Stopped> {
        if self.turns == 1
            && search.relevance.is_empty()
            && let Some((mut merged, replacements)) = search.with_merged_thresholds()
        {
            let (mut schedule, mut has_model) = (Self::new(&mut merged, budget), None);
            while has_model.is_none() {
                has_model = merged.take_turn(&mut schedule, circuit, budget)?;
            }
            match has_model == Some(true) {
                true => search.adopt_phases(&merged, &replacements),
                false => *search = merged,
            }
        } else {
            if self.turns == 1 && search.relevance.is_empty() {
                search.weights = Weights::new(&search.clauses);
            }
            search.walk(if self.turns == 1 { FIRST_WALK } else { (self.turn_length / WALK_SHARE) as usize });
        }
        self.turn_length *= 2;
        Ok(())
    }
}

/// The sequence 1, 1, 2, 1, 1, 2, 4, … by Knuth's reluctant doubling.
#[derive(Default)]
struct Luby {
    run: u32,
    exponent: u32,
}

impl Luby {
    fn advance(&mut self) -> u64 {
        if self.exponent == (self.run + 1).trailing_zeros() {
            (self.run, self.exponent) = (self.run + 1, 0);
        } else {
            self.exponent += 1;
        }
        1 << self.exponent
    }
}
