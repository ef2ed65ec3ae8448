//! A portfolio of strategies that take turns: deciding the connectives' cases, domain splitting, local search and a look-ahead.
//! Turns grow geometrically, so the strategy that suits a problem is never kept waiting long.

use halftruth_logic::circuit::Circuit;
use halftruth_sat::{LookAhead, Outcome};

use super::Search;
use crate::tuning::cdcl::{LOOK_AHEAD, PACE_WITH_ROWS, PACE_WITHOUT_ROWS};
use crate::tuning::schedule::{
    CHEAP_CONFLICT, EARLY_TURNS, FIRST_LOOK_AHEAD, FIRST_TURN, FIRST_TURN_WITHOUT_ROWS, FIRST_WALK,
    LOCAL_SEARCH_DIVISOR_WHILE_QUICK, LOCAL_SEARCH_DIVISORS, LOOK_AHEAD_FACTOR, PASSES_IN_FIRST_TURN, QUICK_CONFLICT,
    TURN_GROWTH_DIVISOR, TURN_GROWTH_WITHOUT_ROWS, TURNS_PER_GRID_WHILE_CHEAP, WALK_DIVISOR,
};
use crate::{Budget, IS_SMALL, Stopped};

/// The turns of one search for a model.
pub struct Schedule {
    /// In units of work.
    turn_length: u64,
    /// How many turns have ended.
    turns: u32,
    conflicts_before_turn: u64,
    look_ahead: Option<Box<LookAhead>>,
}

impl Schedule {
    /// Readies a search at level 0 to look for its next model.
    pub fn new(search: &mut Search) -> Self {
        search.linear.prepare();
        search.linear.leave_grid();
        let passes = PASSES_IN_FIRST_TURN * search.cdcl.clause_words() as u64;
        let (turn_length, pace) = match search.linear.has_rows() {
            true => (FIRST_TURN, PACE_WITH_ROWS),
            false => (FIRST_TURN_WITHOUT_ROWS.max(passes), PACE_WITHOUT_ROWS),
        };
        search.cdcl.reset_pace(pace);
        Self { turn_length, turns: 0, conflicts_before_turn: 0, look_ahead: None }
    }

    /// Runs the search for one turn. If that ends without an answer, picks the strategy for the next.
    pub fn take_turn(
        &mut self,
        search: &mut Search,
        circuit: &Circuit,
        budget: &mut Budget,
    ) -> Result<Outcome, Stopped> {
        self.conflicts_before_turn = budget.stats.conflicts;
        search.linear.start_turn(self.turns == 0);
        let outcome = search.cdcl.solve(&mut search.linear, budget.work() + self.turn_length, budget)?;
        if outcome == Outcome::Unknown {
            self.turns += 1;
            match search.linear.has_rows() {
                true => self.switch_with_rows(search, circuit, budget),
                false => self.switch_without_rows(search, circuit, budget)?,
            }
            self.turn_length += self.turn_length / TURN_GROWTH_DIVISOR;
        }
        Ok(outcome)
    }

    /// The work that a local search on the circuit should get before the next turn. Clauses without rows have a
    /// quicker one of their own.
    pub fn work_for_local_search(&self, search: &Search, budget: &Budget) -> u64 {
        let divisor = match self.conflicts_cost_less(QUICK_CONFLICT, budget) {
            true => LOCAL_SEARCH_DIVISOR_WHILE_QUICK,
            false => LOCAL_SEARCH_DIVISORS[usize::from(self.turns > EARLY_TURNS)],
        };
        if search.linear.has_rows() { self.turn_length / divisor } else { 0 }
    }

    /// Whether the conflicts of the latest turn took less than this much work each.
    fn conflicts_cost_less(&self, work: u64, budget: &Budget) -> bool {
        (budget.stats.conflicts - self.conflicts_before_turn) * work > self.turn_length
    }

    fn switch_with_rows(&self, Search { cdcl, linear, .. }: &mut Search, circuit: &Circuit, budget: &Budget) {
        let is_cheap = self.conflicts_cost_less(CHEAP_CONFLICT, budget);
        let is_grid_due = !is_cheap || self.turns.is_multiple_of(TURNS_PER_GRID_WHILE_CHEAP);
        if is_grid_due && !linear.is_on_grid() && !linear.is_difference_logic() {
            linear.enter_grid(cdcl, circuit);
        } else {
            linear.leave_grid();
        }
        // Disjoint cases cost twice the rows, which a search that ends in its first turn would not earn back.
        if self.turns == 1 {
            linear.add_opposite_rows(cdcl, circuit);
        }
    }

    fn switch_without_rows(
        &mut self,
        search: &mut Search,
        circuit: &Circuit,
        budget: &mut Budget,
    ) -> Result<(), Stopped> {
        if self.turns == 1
            && !search.cdcl.has_implications()
            && let Some((mut merged, replacements)) = search.with_merged_thresholds()
        {
            let mut schedule = Self::new(&mut merged);
            while schedule.take_turn(&mut merged, circuit, budget)? == Outcome::Unknown {}
            match merged.is_refuted() {
                true => *search = merged,
                false => search.adopt_phases(&merged, &replacements),
            }
        } else if !search.cdcl.walk(if self.turns == 1 {
            FIRST_WALK
        } else {
            (self.turn_length / WALK_DIVISOR) as usize
        }) {
            self.look_ahead(search, budget)?;
        }
        self.turn_length *= TURN_GROWTH_WITHOUT_ROWS;
        Ok(())
    }

    fn look_ahead(&mut self, search: &mut Search, budget: &mut Budget) -> Result<(), Stopped> {
        if IS_SMALL {
            return Ok(());
        }
        if self.turns == 1 {
            search.cdcl.propagate_at_root(&mut search.linear, budget)?;
            self.look_ahead = search.cdcl.look_ahead(&LOOK_AHEAD).map(Box::new);
        }
        let Some(look_ahead) = &mut self.look_ahead else { return Ok(()) };
        let until = budget.work() + FIRST_LOOK_AHEAD.max(LOOK_AHEAD_FACTOR * self.turn_length);
        let outcome = look_ahead.run(&mut search.cdcl, until, budget);
        budget.stats.look_aheads += std::mem::take(&mut look_ahead.splits);
        if outcome? != Outcome::Unknown {
            self.look_ahead = None;
        }
        Ok(())
    }
}
