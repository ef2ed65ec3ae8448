//! The state of the exact simplex: a value for each nonbasic column, and an equation for each basic variable.
//!
//! Unlike a textbook tableau it keeps no equation for a row that is not tight. Such a row is evaluated from its own few
//! terms, and expressed in the nonbasic columns only when it is violated. So there are never more equations than
//! variables, however many rows there are.
//!
//! Equations and nonbasic values are exact. The value of a basic variable is estimated in floats to steer the pivots,
//! and worked out exactly only when something rests on it.

use std::cell::OnceCell;

use halftruth_logic::Rational;

use super::elimination::Scratch;
use super::equation::{Column, Equation, Meaning};
use super::estimate::Estimate;
use super::{Delta, Row, RowId, Side, System, Var};
use crate::tuning::simplex::AMPLE_SLACK;

#[derive(Clone, Default)]
pub(super) struct ColumnState {
    /// The basic variables whose equations may have this column; stale entries are dropped when it is read.
    pub users: Vec<u32>,
    /// Only while a list of users is rid of repeats.
    is_taken: bool,
    pub is_suspect: bool,
    pub is_listed_as_violated: bool,
    /// The last check in which this column was repaired without a pivot.
    pub shifted_in: u32,
}

#[derive(Clone, Default)]
pub struct Simplex {
    /// Always set for a nonbasic variable.
    values: Vec<OnceCell<Delta>>,
    /// For each basic variable, an equation in it and nonbasic columns.
    equations: Vec<Option<Equation>>,
    /// The left-hand side of each row whose column is nonbasic.
    pinned: Vec<Option<Delta>>,
    /// For the variables and the pinned rows, by column.
    estimates: Vec<Estimate>,
    /// A running estimate of each row's slack.
    pub(super) drifting_slacks: Vec<f64>,
    pub(super) columns: Vec<ColumnState>,
    /// Columns that may be out of bounds.
    pub(super) suspects: Vec<Column>,
    /// Basic columns that were out of bounds when last seen.
    pub(super) violated: Vec<Column>,
    /// Whether a near tie is settled exactly, or taken to be no violation.
    pub(super) is_exact: bool,
    pub(super) checks: u32,
    /// Work that has not been paid for yet.
    pub(super) work: usize,
    /// The work of the checks that have just given up on a system.
    pub(super) unfinished_work: usize,
}

impl Simplex {
    /// Makes slack for the system's new rows, and gives its new variables a value.
    pub fn grow(&mut self, system: &System, mut value: impl FnMut(Var) -> Rational) {
        let columns = 2 * system.var_count().max(system.rows.len());
        self.columns.resize_with(columns, ColumnState::default);
        self.estimates.resize(columns, Estimate::default());
        let new_vars = self.values.len()..system.var_count();
        self.values.reserve(new_vars.len());
        self.equations.reserve(new_vars.len());
        for var in new_vars {
            let value = Delta::from(value(var));
            self.estimates[Column::var(var).index()] = Estimate::of(&value);
            self.values.push(value.into());
            self.equations.push(None);
            self.suspect_var(var);
        }
        for row in self.pinned.len()..system.rows.len() {
            self.pinned.push(None);
            self.drifting_slacks.push(self.estimated_slack(&system.rows[row]).real);
            self.suspect_row(row);
        }
    }

    /// Forgets the basis and goes to another point. A variable that is given no value keeps its own.
    pub fn move_to(&mut self, system: &System, mut value: impl FnMut(Var, f64) -> Option<Delta>) {
        let new_value =
            |var| value(var, self.estimate(Column::var(var)).real).unwrap_or_else(|| self.value(var).clone());
        let values: Vec<_> = (0..self.values.len()).map(new_value).collect();
        self.equations.fill(None);
        self.pinned.fill(None);
        self.columns.iter_mut().for_each(|column| column.users.clear());
        for column in std::mem::take(&mut self.violated) {
            self.columns[column.index()].is_listed_as_violated = false;
            self.suspect(column);
        }
        self.work += self.columns.len();
        for (var, value) in values.into_iter().enumerate() {
            if self.values[var].get() != Some(&value) {
                self.set(system, Column::var(var), value);
            }
        }
    }

    pub fn value(&self, var: Var) -> &Delta {
        self.values[var].get_or_init(|| {
            let (own, mut sum) = (Column::var(var), Delta::default());
            let equation = self.equations[var].as_ref().expect("a nonbasic variable has a value");
            for (column, weight) in equation.entries().filter(|(column, _)| *column != own) {
                sum.add_product(&weight, self.nonbasic_value(column));
            }
            sum.times(&-equation.weight(own).expect("an equation has its variable").reciprocal())
        })
    }

    pub(super) fn nonbasic_value(&self, column: Column) -> &Delta {
        match column.meaning() {
            Meaning::Var(var) => self.value(var),
            Meaning::Row(row) => self.pinned[row].as_ref().expect("the row is nonbasic"),
        }
    }

    pub fn left_hand_side(&self, row: &Row) -> Delta {
        let mut sum = Delta::default();
        for term in &row.terms {
            sum.add_product(&term.side.signed(&term.weight), self.value(term.side.var()));
        }
        sum
    }

    /// For a variable or a nonbasic row.
    #[inline]
    pub(super) fn estimate(&self, column: Column) -> Estimate {
        self.estimates[column.index()]
    }

    /// To be called when a variable's bound is tightened.
    pub fn suspect_var(&mut self, var: Var) {
        self.suspect(Column::var(var));
    }

    /// To be called when a row is activated.
    pub fn suspect_row(&mut self, row: RowId) {
        self.suspect(Column::row(row));
    }

    #[inline]
    pub(super) fn suspect(&mut self, column: Column) {
        if !std::mem::replace(&mut self.columns[column.index()].is_suspect, true) {
            self.suspects.push(column);
        }
    }

    pub(super) fn is_basic(&self, column: Column) -> bool {
        match column.meaning() {
            Meaning::Var(var) => self.equations[var].is_some(),
            Meaning::Row(row) => self.pinned[row].is_none(),
        }
    }

    /// Notes that a variable has moved, and suspects the rows that this may have broken.
    fn moved(&mut self, system: &System, var: Var, estimate: Estimate) {
        let change = estimate.real - std::mem::replace(&mut self.estimates[Column::var(var).index()], estimate).real;
        self.suspect_var(var);
        for (side, change) in [(Side::new(var, false), change), (Side::new(var, true), -change)] {
            self.work += 3 + system.occurrence_count(side) / 4;
            for &(row, weight) in system.occurrences(side) {
                let row = row as RowId;
                self.drifting_slacks[row] += weight * change;
                let is_safe = !self.is_exact && (self.drifting_slacks[row] > AMPLE_SLACK || change > AMPLE_SLACK);
                if !is_safe && system.is_active[row] && self.pinned[row].is_none() {
                    self.suspect_row(row);
                }
            }
        }
    }

    fn refresh(&mut self, system: &System, var: Var) {
        let Some(equation) = &self.equations[var] else { return };
        let (own, mut own_weight, mut sum) = (Column::var(var), 1.0, Estimate::default());
        equation.for_each_rough(|column, weight| match column == own {
            true => own_weight = weight,
            false => sum.add_product(weight, self.estimate(column)),
        });
        self.work += equation.len() / 2;
        self.values[var].take();
        self.moved(system, var, sum.over(-own_weight));
    }

    /// The basic variables that depend on a nonbasic column.
    fn take_dependents(&mut self, column: Column) -> Vec<u32> {
        let mut users = std::mem::take(&mut self.columns[column.index()].users);
        users.retain(|&var| {
            self.equations[var as Var].as_ref().is_some_and(|equation| equation.place(column).is_some())
                && !std::mem::replace(&mut self.columns[Column::var(var as Var).index()].is_taken, true)
        });
        users.iter().for_each(|&var| self.columns[Column::var(var as Var).index()].is_taken = false);
        users
    }

    /// The variables that move with a nonbasic column, each with its rate.
    pub(super) fn direction(&mut self, column: Column) -> Vec<(Var, Rational)> {
        let users = self.take_dependents(column);
        let rate = |&var: &u32| {
            let var = var as Var;
            Some((var, self.equations[var].as_ref()?.rate(Column::var(var), column)?))
        };
        let mut rates: Vec<_> = users.iter().filter_map(rate).collect();
        if let Meaning::Var(var) = column.meaning() {
            rates.push((var, Rational::ONE));
        }
        self.columns[column.index()].users = users;
        rates
    }

    fn store(&mut self, system: &System, column: Column, value: Delta) {
        let estimate = Estimate::of(&value);
        match column.meaning() {
            Meaning::Var(var) => {
                self.values[var] = value.into();
                self.moved(system, var, estimate);
            }
            Meaning::Row(row) => (self.pinned[row], self.estimates[column.index()]) = (Some(value), estimate),
        }
    }

    /// Gives a nonbasic column a value. The basic variables move with it.
    pub(super) fn set(&mut self, system: &System, column: Column, value: Delta) {
        self.store(system, column, value);
        let users = self.take_dependents(column);
        users.iter().for_each(|&user| self.refresh(system, user as Var));
        self.columns[column.index()].users = users;
    }

    /// The equation of a row's left-hand side and the nonbasic columns.
    pub(super) fn express_row(&self, column: Column, row: &Row) -> Equation {
        let (mut equation, mut scratch) = (Equation::defining(column, row), Scratch::default());
        for var in row.terms.iter().map(|term| term.side.var()) {
            if let Some(definition) = &self.equations[var] {
                equation.eliminate(Column::var(var), definition, &mut scratch, &mut |_| {});
            }
        }
        equation
    }

    /// The equation of a basic column and the nonbasic columns.
    pub(super) fn express(&self, system: &System, column: Column) -> Equation {
        match column.meaning() {
            Meaning::Var(var) => self.equations[var].clone().expect("the variable is basic"),
            Meaning::Row(row) => self.express_row(column, &system.rows[row]),
        }
    }

    /// Makes a basic column, whose equation is given, nonbasic at a value. The entering column takes up the change.
    /// Where the caller knows that there is none, every exact value that has been worked out is kept.
    pub(super) fn pivot(
        &mut self,
        system: &System,
        leaving: Column,
        (value, is_a_change): (Delta, bool),
        equation: Equation,
        entering: Column,
    ) {
        if let Meaning::Var(var) = leaving.meaning() {
            self.equations[var] = None;
        }
        self.store(system, leaving, value);
        let mut scratch = Scratch::default();
        for user in self.take_dependents(entering) {
            if let Some(theirs) = &mut self.equations[user as Var] {
                self.work += theirs.eliminate(entering, &equation, &mut scratch, &mut |column| {
                    self.columns[column.index()].users.push(user)
                });
            }
            if is_a_change {
                self.refresh(system, user as Var);
            }
        }
        match entering.meaning() {
            Meaning::Row(row) => {
                self.pinned[row] = None;
                self.suspect_row(row);
            }
            Meaning::Var(var) => {
                for (column, _) in equation.entries().filter(|(column, _)| *column != entering) {
                    self.columns[column.index()].users.push(var as u32);
                }
                self.equations[var] = Some(equation);
                if is_a_change {
                    self.refresh(system, var);
                }
            }
        }
    }

    /// The value of each variable, with a round number for δ that is small enough for a feasible point to stay so.
    pub fn concrete_point(&self, system: &System) -> Vec<Rational> {
        let values = || (0..self.values.len()).map(|var| self.value(var));
        let mut limit = Rational::ONE;
        let mut respect = |real_slack: Rational, infinitesimal: &Rational| {
            if infinitesimal.is_negative() && real_slack.is_positive() {
                limit = limit.clone().min(real_slack / -infinitesimal);
            }
        };
        if values().any(|value| !value.infinitesimal.is_zero()) {
            for side in (0..self.values.len()).flat_map(|var| [Side::new(var, false), Side::new(var, true)]) {
                let value = self.value(side.var());
                respect(side.signed(&value.real) - &system.bound(side).value, &side.signed(&value.infinitesimal));
            }
            for row in system.active_rows().map(|row| &system.rows[row]) {
                let sum = self.left_hand_side(row);
                respect(sum.real - &row.bound.value, &sum.infinitesimal);
            }
        }
        let digits = limit.denominator().bits().saturating_sub(limit.numerator().bits() + 1) * 3 / 10;
        let mut delta = Rational::power_of_ten(-(digits.max(1) as i32));
        while delta >= limit {
            delta /= Rational::from(10);
        }
        let delta =
            [2, 4].map(|parts| Rational::new(1, parts)).into_iter().find(|round| *round < limit).unwrap_or(delta);
        values().map(|value| value.at(&delta)).collect()
    }
}
