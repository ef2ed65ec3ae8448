//! Pivots until every column is within its bounds, or one row shows that they cannot all be.

use halftruth_logic::Rational;
use halftruth_proof::pure::{Direction, Terms};
use halftruth_solver::{Budget, Stopped};

use super::{Column, Conflict, Simplex};
use crate::host::settle;
use crate::tuning::PIVOTS_BEFORE_BLAND;

/// The side towards which a term with this weight moves, as its sum moves towards `side`.
pub fn side_of_term(side: Direction, weight: &Rational) -> Direction {
    if weight.is_negative() { side.opposite() } else { side }
}

impl Simplex {
    /// A conflict is always exact. Its absence is so only if `is_exact`.
    pub fn check(&mut self, is_exact: bool, budget: &mut Budget) -> Result<Option<Conflict>, Stopped> {
        let mut greedy_pivots = PIVOTS_BEFORE_BLAND + self.entries.len();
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

    /// The place in its row of a column that can bring a violated one back. Bland's rule takes the first. Otherwise it
    /// is one that has room for the whole step, and that few rows depend on.
    fn entering(&self, violated: Column, side: Direction, row: &Terms, is_careful: bool) -> Option<usize> {
        let limit = |place: usize| self.bound(row[place].0, side_of_term(side.opposite(), &row[place].1));
        let mut movable = (0..row.len()).filter(|&place| {
            let value = self.entries[row[place].0].exact.as_ref();
            limit(place).zip(value).is_none_or(|(limit, value)| limit.value.compare(value, &self.effort).is_ne())
        });
        if is_careful {
            return movable.next();
        }
        let step = (self.rough(violated).real - self.bound(violated, side)?.value.rough.real).abs();
        movable.min_by_key(|&place| {
            let (entry, weight) = (&self.entries[row[place].0], row[place].1.to_f64());
            let room = limit(place).map(|limit| ((limit.value.rough.real - entry.rough.real) * weight).abs());
            (room.is_some_and(|room| room < step), entry.users.len())
        })
    }
}
