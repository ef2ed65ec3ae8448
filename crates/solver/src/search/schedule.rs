//! When the search goes back to level 0, and what it does there: restart, forget, change its way of splitting, or
//! walk. The ways take turns with growing shares of work, so the one that suits a problem is never kept waiting long.

use halftruth_logic::circuit::Circuit;

use super::Search;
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
/// Without rows, the first turn is shorter, and a walk gets this share of the turn before it.
const FIRST_TURN_WITHOUT_ROWS: u64 = 50_000;
const FIRST_WALK: usize = 700_000;
const WALK_SHARE: u64 = 8;

pub struct Schedule {
    /// The amount of work at which the turn ends.
    pub turn_ends: u64,
    turn_length: u64,
    turns: u32,
    conflicts_before_turn: u64,
    restart_at: u64,
    restart_unit: u64,
    restarts: Luby,
    forget_at: usize,
}

impl Schedule {
    pub fn new(search: &mut Search, budget: &Budget) -> Self {
        search.is_on_grid = false;
        let (turn_length, restart_unit) = match search.system.rows.is_empty() {
            true => (FIRST_TURN_WITHOUT_ROWS, RESTART_UNIT_WITHOUT_ROWS),
            false => (FIRST_TURN, RESTART_UNIT),
        };
        Self {
            turn_ends: budget.work() + turn_length,
            turn_length,
            turns: 0,
            conflicts_before_turn: budget.stats.conflicts,
            restart_at: budget.stats.conflicts + restart_unit,
            restart_unit,
            restarts: Luby::default(),
            forget_at: FIRST_FORGETTING.max(search.clauses.forgettable),
        }
    }

    #[inline]
    pub fn is_due(&self, search: &Search, budget: &Budget) -> bool {
        budget.work() >= self.turn_ends
            || budget.stats.conflicts >= self.restart_at
            || search.clauses.forgettable > self.forget_at
    }

    /// At level 0, with nothing left to propagate.
    pub fn intervene(&mut self, search: &mut Search, circuit: &Circuit, budget: &mut Budget) -> Result<(), Stopped> {
        if budget.stats.conflicts >= self.restart_at {
            self.restart_at = budget.stats.conflicts + self.restart_unit * self.restarts.advance();
        }
        if search.clauses.forgettable > self.forget_at {
            search.clauses.forget(&search.trail);
            self.forget_at += LATER_FORGETTING;
        }
        if budget.work() >= self.turn_ends {
            self.turns += 1;
            match search.system.rows.is_empty() {
                true => self.change_without_rows(search, circuit, budget)?,
                false => self.change_splitting(search, circuit, budget),
            }
            self.turn_length += self.turn_length / 2;
            self.turn_ends = budget.work() + self.turn_length;
            self.conflicts_before_turn = budget.stats.conflicts;
        }
        Ok(())
    }

    fn change_splitting(&self, search: &mut Search, circuit: &Circuit, budget: &Budget) {
        let is_cheap = (budget.stats.conflicts - self.conflicts_before_turn) * CHEAP_CONFLICT > self.turn_length;
        search.is_on_grid = !search.is_on_grid && (!is_cheap || self.turns.is_multiple_of(TURNS_WHILE_CHEAP));
        if search.is_on_grid {
            search.add_grid(circuit);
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
            match merged.solve(circuit, budget)? {
                true => search.adopt_phases(&merged, &replacements),
                false => *search = merged,
            }
        } else {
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
