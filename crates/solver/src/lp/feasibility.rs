//! Finds a point that meets the bounds and the active rows, or a Farkas combination which shows that there is none.

use halftruth_logic::Rational;

use super::aggregation::Start;
use super::equation::{Column, Equation, Meaning};
use super::multipliers::{Combination, is_contradiction};
use super::{Constraint, Row, Side, Simplex, System, relaxation};
use crate::tuning::simplex::{
    CANDIDATES, LONGEST_SPARSE_EQUATION, NARROWEST_WIDE_ROW, PIVOTS_BEFORE_BLAND, PIVOTS_PER_COLUMN_BEFORE_BLAND,
};
use crate::{Budget, Stopped};

pub enum Feasibility {
    Feasible,
    /// Always exact.
    Infeasible(Combination),
    Undecided,
}

#[derive(Clone, Copy)]
pub struct Effort {
    /// Without this, a system that misses by a rounding error may be called feasible, which is good enough on a
    /// branch that goes on.
    pub is_exact: bool,
    /// The system goes to microlp once the exact simplex has done this much work on it.
    pub work_before_microlp: usize,
    /// The budget's work at which the check gives up.
    pub until: u64,
}

impl Simplex {
    /// No variable's bounds may cross.
    pub fn check(&mut self, system: &System, effort: Effort, budget: &mut Budget) -> Result<Feasibility, Stopped> {
        self.is_exact = false;
        self.checks = self.checks.wrapping_add(1);
        let (mut pivots, mut work, mut may_ask_microlp) = (0, 0, true);
        let earlier_work = std::mem::take(&mut self.unfinished_work);
        let mut work_before_long_system = relaxation::work_before_long_system(system);
        // Bland's rule is slow but cannot cycle.
        let pivots_before_bland =
            PIVOTS_BEFORE_BLAND + PIVOTS_PER_COLUMN_BEFORE_BLAND * (system.var_count() + self.suspects.len());
        loop {
            self.examine_suspects(system);
            work = self.work.saturating_add(work);
            budget.spend(std::mem::take(&mut self.work))?;
            let uses_blands_rule = pivots > pivots_before_bland;
            let picked = self.pick_violation(system, uses_blands_rule);
            if !self.is_exact && (uses_blands_rule || (effort.is_exact && picked.is_none())) {
                self.become_exact(system);
                continue;
            }
            let Some((broken, slack)) = picked else { return Ok(Feasibility::Feasible) };
            if budget.work() >= effort.until {
                self.unfinished_work = earlier_work.saturating_add(work);
                return Ok(Feasibility::Undecided);
            }
            let leaving = broken.column();
            if may_ask_microlp && work >= effort.work_before_microlp {
                may_ask_microlp = false;
                if let Constraint::Row(row) = broken
                    && let farkas = self.aggregate(system, Start::Row(row))
                    && is_contradiction(system, &farkas)
                {
                    budget.stats.aggregations += 1;
                    return Ok(Feasibility::Infeasible(farkas));
                }
                relaxation::propose_feasible_point(self, system, leaving, budget);
                continue;
            }
            if work_before_long_system.take_if(|due| earlier_work.saturating_add(work) >= *due).is_some() {
                match relaxation::propose_for_long_system(self, system, None, budget) {
                    Some(farkas) if is_contradiction(system, &farkas) => return Ok(Feasibility::Infeasible(farkas)),
                    _ => continue,
                }
            }
            if let Constraint::Row(row) = broken
                && !uses_blands_rule
                && self.fill_wide_row(system, &system.rows[row], leaving, -slack)
            {
                continue;
            }
            let equation = self.express(system, leaving);
            equation.ensure_short()?;
            self.work += 4 * equation.len();
            let orientation = equation.weight(leaving).is_some_and(|weight| weight.is_positive()) == broken.is_lower();
            let Some((entering, fits)) =
                self.pick_entering(system, &equation, leaving, slack, orientation, uses_blands_rule)
            else {
                let farkas = farkas(equation, orientation);
                if is_contradiction(system, &farkas) {
                    return Ok(Feasibility::Infeasible(farkas));
                }
                self.become_exact(system);
                continue;
            };
            // Where one column can take up the whole violation, the basis stays sparse without a pivot. Each column
            // gets that chance once, or two rows could push a variable to and fro for ever.
            let is_first = std::mem::replace(&mut self.columns[leaving.index()].shifted_in, self.checks) != self.checks;
            if fits && is_first && equation.len() <= LONGEST_SPARSE_EQUATION {
                let rate = equation.rate(entering, leaving).expect("both columns are in the equation");
                let mut value = self.nonbasic_value(entering).clone();
                value.add_product(&if broken.is_lower() { -rate } else { rate }, &self.slack(system, broken));
                self.set(system, entering, value);
                self.suspect(entering);
            } else {
                self.pivot(system, leaving, (broken.limit(system), true), equation, entering);
                budget.stats.exact_systems += u64::from(pivots == 0);
                budget.stats.exact_pivots += 1;
                pivots += 1;
            }
        }
    }

    /// Takes terms of a wide row to their upper bounds while the row is still violated. A pivot for each would cost the square of
    /// the width. Says whether any moved.
    fn fill_wide_row(&mut self, system: &System, row: &Row, own: Column, mut need: f64) -> bool {
        let is_due = row.terms.len() >= NARROWEST_WIDE_ROW && self.columns[own.index()].shifted_in != self.checks;
        if is_due {
            self.columns[own.index()].shifted_in = self.checks;
        }
        let mut has_moved = false;
        for term in row.terms.iter().filter(|_| is_due) {
            let (column, upper_bound) = (Column::var(term.side.var()), Constraint::Bound(-term.side));
            let gain = term.rough_weight * self.estimated_slack_of(system, upper_bound).real;
            if 0.0 < gain && gain < need && !self.is_basic(column) && self.columns[column.index()].users.is_empty() {
                self.set(system, column, upper_bound.limit(system));
                (need, has_moved) = (need - gain, true);
            }
        }
        has_moved
    }

    fn become_exact(&mut self, system: &System) {
        self.is_exact = true;
        (0..system.var_count()).for_each(|var| self.suspect_var(var));
        system.active_rows().for_each(|row| self.suspect_row(row));
    }

    /// Moves nonbasic columns into their bounds, and lists the basic ones that are outside theirs.
    fn examine_suspects(&mut self, system: &System) {
        let mut next = 0;
        while let Some(&column) = self.suspects.get(next) {
            next += 1;
            self.columns[column.index()].is_suspect = false;
            if self.columns[column.index()].is_listed_as_violated && self.is_basic(column) {
                continue;
            }
            let Some((broken, slack)) = self.violation(system, column) else { continue };
            if let Constraint::Row(row) = broken {
                self.drifting_slacks[row] = slack;
            }
            if self.is_basic(column) {
                self.columns[column.index()].is_listed_as_violated = true;
                self.violated.push(column);
            } else {
                self.set(system, column, broken.limit(system));
            }
        }
        self.work += next * if self.is_exact { 30 } else { 3 };
        self.suspects.clear();
    }

    fn pick_violation(&mut self, system: &System, uses_blands_rule: bool) -> Option<(Constraint, f64)> {
        let (mut best, mut seen) = (None, 0);
        for index in (0..self.violated.len()).rev() {
            let column = self.violated[index];
            let Some((broken, slack)) = self.violation(system, column) else {
                self.columns[column.index()].is_listed_as_violated = false;
                self.violated.swap_remove(index);
                continue;
            };
            let rank = if uses_blands_rule { column.index() as f64 } else { slack / scale(system, column) };
            if best.is_none_or(|(best_rank, _, _)| rank < best_rank) {
                best = Some((rank, broken, slack));
            }
            seen += 1;
            if seen == CANDIDATES && !uses_blands_rule {
                break;
            }
        }
        self.work += 4 * seen;
        best.map(|(_, broken, slack)| (broken, slack))
    }

    /// A nonbasic column that can move the leaving one towards its bound, and whether it has the room to take it all
    /// the way. Under `orientation`, a column with a positive weight has to go down.
    fn pick_entering(
        &self,
        system: &System,
        equation: &Equation,
        leaving: Column,
        leaving_slack: f64,
        orientation: bool,
        uses_blands_rule: bool,
    ) -> Option<(Column, bool)> {
        let up = |weight: &Rational| weight.is_positive() != orientation;
        let mut movable = equation.entries().filter(|(c, w)| *c != leaving && self.can_move(system, *c, up(w)));
        if uses_blands_rule {
            return movable.next().map(|(column, _)| (column, false));
        }
        let need = -leaving_slack * equation.weight(leaving)?.to_f64().abs();

        // Best is a column with enough room, then one with a large weight that few rows and equations depend on.
        let rated = movable.map(|(column, weight)| {
            let limit = Constraint::limiting(system, column, up(&weight));
            let slack = limit.map_or(f64::INFINITY, |limit| self.estimated_slack_of(system, limit).real);
            let size = weight.to_f64().abs();
            let fits = slack * size >= need;
            let harmed = match column.meaning() {
                Meaning::Var(var) => system.occurrence_count(Side::new(var, up(&weight))),
                Meaning::Row(_) => 0,
            };
            let dependents = (1 + self.columns[column.index()].users.len() + harmed) as f64;
            (fits, -size * scale(system, column) / dependents, column)
        });
        let best = rated.min_by(|a, b| b.0.cmp(&a.0).then(a.1.total_cmp(&b.1)));
        best.map(|(fits, _, column)| (column, fits))
    }
}

/// How much a column changes when its variables change by about 1.
fn scale(system: &System, column: Column) -> f64 {
    match column.meaning() {
        Meaning::Var(_) => 1.0,
        Meaning::Row(row) => system.rows[row].largest_weight,
    }
}

/// Every column of the equation is at the bound that blocks it, and the leaving one is past its own.
fn farkas(equation: Equation, orientation: bool) -> Combination {
    let constraint = |(column, weight): (Column, Rational)| match column.meaning() {
        Meaning::Var(var) => (Constraint::Bound(Side::new(var, weight.is_positive() != orientation)), weight.abs()),
        Meaning::Row(row) => (Constraint::Row(row), weight.abs()),
    };
    equation.entries().map(constraint).collect()
}
