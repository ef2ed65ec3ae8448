//! Finds a point that meets the bounds and the active rows, or a Farkas combination which shows that there is none.

use halftruth_logic::Rational;

use super::equation::{Column, Equation, Meaning};
use super::{Delta, RowId, Side, Simplex, System, relaxation};
use crate::{Budget, Stopped};

#[derive(Clone, Copy, Debug)]
pub enum Constraint {
    Bound(Side),
    Row(RowId),
}

/// Constraints with positive multipliers, whose weighted sum has no variables left and is false.
pub type Farkas = Vec<(Constraint, Rational)>;

/// How many of the latest violations compete to be mended first.
const CANDIDATES: usize = 32;
/// A system goes to microlp when the exact simplex has done this much work on it without an end.
const WORK_BEFORE_MICROLP: usize = 200_000;

impl Simplex {
    /// No variable's bounds may cross.
    pub fn check(&mut self, system: &System, budget: &mut Budget) -> Result<Option<Farkas>, Stopped> {
        self.checks = self.checks.wrapping_add(1);
        let (mut pivots, mut work, mut may_ask_microlp) = (0, 0, true);
        // Bland's rule is slow but cannot cycle.
        let patience = 100 + 4 * (system.var_count() + self.suspects.len());
        loop {
            self.examine_suspects(system);
            work += self.work;
            budget.spend(std::mem::take(&mut self.work))?;
            let is_careful = pivots > patience;
            let Some((leaving, up)) = self.pick_violation(system, is_careful) else { return Ok(None) };
            if may_ask_microlp && work > WORK_BEFORE_MICROLP {
                may_ask_microlp = false;
                relaxation::propose_feasible_point(self, system, leaving, budget);
                continue;
            }
            let equation = self.express(system, leaving);
            let orientation = equation.weight(leaving).is_some_and(Rational::is_positive) == up;
            let Some(entering) = self.pick_entering(system, &equation, leaving, orientation, is_careful) else {
                return Ok(Some(farkas(equation, orientation)));
            };
            let rate = equation.rate(entering, leaving).expect("both columns are in the equation");
            let change = self.correction(system, leaving, up).times(&rate);
            let fits = self.rough_room(system, entering, rate.is_positive() == up) >= change.real.to_f64().abs();
            self.shift(system, entering, &change);
            self.suspect(entering);
            // Where one column can take up the whole violation, the basis stays sparse without a pivot. Each column
            // gets that chance once, or two rows could push a variable to and fro for ever.
            let is_first = std::mem::replace(&mut self.columns[leaving.index()].shifted_in, self.checks) != self.checks;
            if !(fits && is_first && !is_careful) {
                self.pivot(leaving, equation, entering);
                budget.stats.exact_systems += u64::from(pivots == 0);
                budget.stats.exact_pivots += 1;
                pivots += 1;
            }
        }
    }

    /// The change that takes a violated column to its bound.
    fn correction(&self, system: &System, column: Column, up: bool) -> Delta {
        let room = self.room(system, column, !up).unwrap_or_default();
        if up { room.times(&Rational::MINUS_ONE) } else { room }
    }

    /// Moves nonbasic columns into their bounds, and lists the basic ones that are outside theirs.
    pub(super) fn examine_suspects(&mut self, system: &System) {
        let mut next = 0;
        while let Some(&column) = self.suspects.get(next) {
            next += 1;
            self.columns[column.index()].is_suspect = false;
            if self.columns[column.index()].is_listed_as_violated && self.is_basic(column) {
                continue;
            }
            let Some(up) = self.violation(system, column) else { continue };
            if self.is_basic(column) {
                self.columns[column.index()].is_listed_as_violated = true;
                self.violated.push(column);
            } else {
                self.shift(system, column, &self.correction(system, column, up));
            }
        }
        self.work += 2 * next;
        self.suspects.clear();
    }

    fn pick_violation(&mut self, system: &System, is_careful: bool) -> Option<(Column, bool)> {
        let (mut best, mut seen) = (None, 0);
        for index in (0..self.violated.len()).rev() {
            let column = self.violated[index];
            let Some(up) = self.violation(system, column) else {
                self.columns[column.index()].is_listed_as_violated = false;
                self.violated.swap_remove(index);
                continue;
            };
            let rank = if is_careful { column.index() as f64 } else { self.rough_room(system, column, !up) };
            if best.is_none_or(|(best_rank, _, _)| rank < best_rank) {
                best = Some((rank, column, up));
            }
            seen += 1;
            if seen == CANDIDATES && !is_careful {
                break;
            }
        }
        self.work += 4 * seen;
        best.map(|(_, column, up)| (column, up))
    }

    /// A nonbasic column that can move the leaving one towards its bound. Under `orientation`, a column with a
    /// positive weight has to go down.
    fn pick_entering(
        &self,
        system: &System,
        equation: &Equation,
        leaving: Column,
        orientation: bool,
        is_careful: bool,
    ) -> Option<Column> {
        let up = |weight: &Rational| weight.is_positive() != orientation;
        let mut movable = equation.0.iter().filter(|(c, w)| *c != leaving && self.can_move(system, *c, up(w)));
        if is_careful {
            return movable.next().map(|(column, _)| *column);
        }
        let leaving_weight = equation.weight(leaving)?;
        let need = -self.rough_room(system, leaving, leaving_weight.is_positive() != orientation)
            * leaving_weight.to_f64().abs();
        let cost = |(column, weight): &&(Column, Rational)| {
            let overshoots = self.rough_room(system, *column, up(weight)) * weight.to_f64().abs() < need;
            let harmed = match column.meaning() {
                Meaning::Var(var) => system.occurrence_count(Side::new(var, up(weight))),
                Meaning::Row(_) => 0,
            };
            (overshoots, self.columns[column.index()].users.len() + harmed)
        };
        movable.min_by_key(cost).map(|(column, _)| *column)
    }
}

/// Every column of the equation is at the bound that blocks it, and the leaving one is past its own.
fn farkas(equation: Equation, orientation: bool) -> Farkas {
    let constraint = |(column, weight): (Column, Rational)| match column.meaning() {
        Meaning::Var(var) => (Constraint::Bound(Side::new(var, weight.is_positive() != orientation)), weight.abs()),
        Meaning::Row(row) => (Constraint::Row(row), weight.abs()),
    };
    equation.0.into_iter().map(constraint).collect()
}
