//! Pivots until every column is within its bounds, or one row shows that they cannot all be.
//!
//! This is a dual simplex for made-up costs, at which the starting point of each check is optimal. Its objective only
//! rises, so the pivots do not wander, and the costs keep the columns that many rows depend on out of the basis.

use std::rc::Rc;

use halftruth_logic::Rational;
use halftruth_proof::pure::{Direction, Terms};
use halftruth_solver::{Budget, Stopped};

use super::{Column, Conflict, Simplex};
use crate::host::settle;
use crate::quantity::sign;
use crate::tuning::PIVOTS_BEFORE_BLAND;

/// The side towards which a term with this weight moves, as its sum moves towards `side`.
pub fn side_of_term(side: Direction, weight: &Rational) -> Direction {
    if weight.is_negative() { side.opposite() } else { side }
}

impl Simplex {
    /// A conflict is always exact. Its absence is so only if `is_exact`.
    pub fn check(&mut self, is_exact: bool, budget: &mut Budget) -> Result<Option<Conflict>, Stopped> {
        let mut greedy_pivots = PIVOTS_BEFORE_BLAND + self.entries.len();
        self.checks += 1;
        budget.stats.exact_systems += u64::from(is_exact);
        loop {
            let is_careful = greedy_pivots == 0;
            let violation = match if is_careful { None } else { self.worst_violation() } {
                None if is_exact || is_careful => self.first_exact_violation(),
                found => found,
            };
            settle(&self.effort, budget)?;
            let Some((column, side)) = violation else { return Ok(None) };
            let (row, target) = (self.row(column), self.bound(column, side).expect("it is violated").value.clone());
            if let Some(place) = self.entering(column, side, &row, is_careful) {
                self.pivot(column, target, row, place);
                budget.stats.exact_pivots += 1;
                greedy_pivots = greedy_pivots.saturating_sub(1);
            } else if self.exact(column).is_beyond(side, &target, &self.effort) {
                let others =
                    row.iter().map(|(other, weight)| (*other, side_of_term(side.opposite(), weight), weight.abs()));
                let conflict = others.chain([(column, side, Rational::ONE)]).collect();
                return settle(&self.effort, budget).map(|()| Some(conflict));
            } else {
                greedy_pivots = 0;
            }
        }
    }

    fn acquit_roughly(&mut self, column: Column) {
        let entry = &mut self.entries[column];
        entry.is_suspect = false;
        if !std::mem::replace(&mut entry.is_unverified, true) {
            self.unverified.push(column);
        }
    }

    /// The column that seems furthest beyond a bound, and that bound's side.
    fn worst_violation(&mut self) -> Option<(Column, Direction)> {
        let (mut suspects, mut worst) = (std::mem::take(&mut self.suspects), None::<(f64, Column, Direction)>);
        self.effort.spend(2 * suspects.len());
        suspects.retain(|&column| {
            let value = self.rough(column);
            let excess = |side| Some((value.excess(side, self.bound(column, side)?.value.rough)?, column, side));
            let violation = Direction::BOTH.into_iter().find_map(excess).filter(|_| self.entries[column].is_basic);
            match violation {
                None => self.acquit_roughly(column),
                Some((excess, ..)) if worst.is_some_and(|(most, ..)| most >= excess) => {}
                Some(_) => worst = violation,
            }
            violation.is_some()
        });
        self.suspects = suspects;
        worst.map(|(_, column, side)| (column, side))
    }

    /// The first column that is beyond a bound, and that bound's side.
    fn first_exact_violation(&mut self) -> Option<(Column, Direction)> {
        std::mem::take(&mut self.suspects).into_iter().for_each(|column| self.acquit_roughly(column));
        self.effort.spend(self.unverified.len());
        self.unverified.sort_unstable_by(|a, b| b.cmp(a));
        while let Some(&column) = self.unverified.last() {
            if self.entries[column].is_basic && self.entries[column].bounds.iter().any(Option::is_some) {
                let value = self.exact(column);
                let is_beyond = |side: &Direction| {
                    self.bound(column, *side).is_some_and(|bound| value.is_beyond(*side, &bound.value, &self.effort))
                };
                if let Some(side) = Direction::BOTH.into_iter().find(is_beyond) {
                    return Some((column, side));
                }
            }
            self.entries[column].is_unverified = false;
            self.unverified.pop();
        }
        None
    }

    /// The place in its row of a column that can bring a violated one back. Bland's rule takes the first, and otherwise
    /// the ratio test chooses.
    fn entering(&mut self, violated: Column, side: Direction, row: &Terms, is_careful: bool) -> Option<usize> {
        let way = |place: usize| side_of_term(side.opposite(), &row[place].1);
        if is_careful {
            return (0..row.len()).find(|&place| !self.is_at_bound(row[place].0, way(place)));
        }
        let step = (self.rough(violated).real - self.bound(violated, side)?.value.rough.real).abs();
        let mut best = None::<((f64, bool, usize), usize)>;
        for (place, (column, weight)) in row.iter().enumerate() {
            let cost = self.reduced_cost(*column);
            if self.is_at_bound(*column, way(place)) {
                continue;
            }
            let (entry, size) = (&self.entries[*column], weight.to_f64().abs());
            let room = self.bound(*column, way(place)).map(|limit| (limit.value.rough.real - entry.rough.real).abs());
            let lacks_room = room.is_some_and(|room| room * size < step);
            let rank = ((sign(way(place)) * cost).max(0.0) / size, lacks_room, entry.users.len());
            if best.is_none_or(|(least, _)| rank < least) {
                best = Some((rank, place));
            }
        }
        let place = best?.1;
        let ratio = self.reduced_cost(row[place].0) / row[place].1.to_f64();
        row.iter().for_each(|(column, weight)| self.entries[*column].reduced_cost.0 -= ratio * weight.to_f64());
        self.entries[violated].reduced_cost = (ratio, self.checks);
        Some(place)
    }

    /// For a column that is not basic.
    fn is_at_bound(&self, column: Column, side: Direction) -> bool {
        let both = self.bound(column, side).zip(self.entries[column].exact.as_ref());
        both.is_some_and(|(bound, value)| {
            Rc::ptr_eq(&bound.value, value) || bound.value.compare(value, &self.effort).is_eq()
        })
    }

    /// What it costs to raise a column that is not basic. It is made up when a check first needs it.
    fn reduced_cost(&mut self, column: Column) -> f64 {
        if self.entries[column].reduced_cost.1 != self.checks {
            let side = Direction::BOTH.into_iter().find(|&side| self.is_at_bound(column, side));
            // Costs that all differ a little leave no ties to cycle on.
            let size = (1 + self.entries[column].users.len()) as f64 + (column as f64 * std::f64::consts::LN_2).fract();
            self.entries[column].reduced_cost = (side.map_or(0.0, |side| -sign(side) * size), self.checks);
        }
        self.entries[column].reduced_cost.0
    }
}
