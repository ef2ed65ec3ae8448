//! The state of the exact simplex: a point, and an equation for each basic variable.
//!
//! Unlike a textbook tableau it keeps no equation for a row that is not tight. Such a row is evaluated from its own few
//! terms, and expressed in the nonbasic columns only when it is violated. So there are never more equations than
//! variables, however many rows there are.

use halftruth_logic::Rational;

use super::equation::{Column, Equation, Meaning};
use super::{Delta, Row, RowId, Side, System, Var};

#[derive(Clone, Default)]
pub(super) struct ColumnState {
    /// The basic variables whose equations may have this column; stale entries are dropped when it is read.
    pub users: Vec<u32>,
    pub is_suspect: bool,
    pub is_listed_as_violated: bool,
    /// The last check in which this column was mended without a pivot.
    pub shifted_in: u32,
}

#[derive(Clone, Default)]
pub struct Simplex {
    pub(super) values: Vec<Delta>,
    rough_values: Vec<f64>,
    /// For each basic variable, an equation in it and nonbasic columns.
    pub(super) equations: Vec<Option<Equation>>,
    /// Whether each row's column is nonbasic.
    is_pinned: Vec<bool>,
    pub(super) columns: Vec<ColumnState>,
    /// Columns that may be out of bounds.
    pub(super) suspects: Vec<Column>,
    /// Basic columns that were out of bounds when last seen.
    pub(super) violated: Vec<Column>,
    pub(super) checks: u32,
    /// Work that has not been paid for yet.
    pub(super) work: usize,
}

impl Simplex {
    /// Makes room for the system's new rows, and gives its new variables a value.
    pub fn grow(&mut self, system: &System, mut value: impl FnMut(Var) -> Rational) {
        let columns = 2 * system.var_count().max(system.rows.len());
        self.columns.resize_with(columns, ColumnState::default);
        (self.is_pinned.len()..system.rows.len()).for_each(|row| self.suspect_row(row));
        self.is_pinned.resize(system.rows.len(), false);
        for var in self.values.len()..system.var_count() {
            let value = value(var);
            self.rough_values.push(value.to_f64());
            self.values.push(value.into());
            self.equations.push(None);
            self.suspect_var(var);
        }
    }

    /// Forgets the basis and goes to another point.
    pub fn move_to(&mut self, system: &System, mut value: impl FnMut(Var, &Delta) -> Delta) {
        self.equations.fill(None);
        self.is_pinned.fill(false);
        self.columns.iter_mut().for_each(|column| column.users.clear());
        for column in std::mem::take(&mut self.violated) {
            self.columns[column.index()].is_listed_as_violated = false;
            self.suspect(column);
        }
        for var in 0..self.values.len() {
            let change = value(var, &self.values[var]).minus(&self.values[var]);
            if !change.is_zero() {
                self.add_to_value(system, var, &Rational::ONE, &change);
            }
        }
    }

    pub fn value(&self, var: Var) -> &Delta {
        &self.values[var]
    }

    /// To be called when a variable's bound is tightened.
    pub fn suspect_var(&mut self, var: Var) {
        self.suspect(Column::var(var));
    }

    /// To be called when a row is switched on.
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
            Meaning::Row(row) => !self.is_pinned[row],
        }
    }

    pub fn left_hand_side(&self, row: &Row) -> Delta {
        let mut sum = Delta::default();
        for term in &row.terms {
            sum.add_product(&term.side.signed(&term.weight), &self.values[term.side.var()]);
        }
        sum
    }

    /// Roughly how far a row is from being violated, and a bound on the rounding error in that.
    #[inline]
    pub(super) fn rough_slack(&self, row: &Row) -> (f64, f64) {
        let (mut slack, mut size) = (-row.rough_bound, row.rough_bound.abs());
        for term in &row.terms {
            let product = term.rough_weight * self.rough_values[term.side.var()];
            slack += if term.side.is_negative() { -product } else { product };
            size += product.abs() + term.rough_weight;
        }
        (slack, size * (row.terms.len() + 8) as f64 * f64::EPSILON)
    }

    #[inline]
    pub fn satisfies(&self, row: &Row) -> bool {
        match self.rough_slack(row) {
            (slack, error) if slack.abs() > error => slack > 0.0,
            _ => self.left_hand_side(row) >= row.bound.least_value(),
        }
    }

    /// How far a column can move up or down before it meets its bound: negative if it is past it, `None` without one.
    pub(super) fn room(&self, system: &System, column: Column, up: bool) -> Option<Delta> {
        match column.meaning() {
            Meaning::Var(var) => {
                let side = Side::new(var, up);
                Some(self.values[var].times(&side.signed(&Rational::ONE)).minus(&system.bound(side).least_value()))
            }
            Meaning::Row(row) => (!up && system.is_active[row])
                .then(|| self.left_hand_side(&system.rows[row]).minus(&system.rows[row].bound.least_value())),
        }
    }

    pub(super) fn rough_room(&self, system: &System, column: Column, up: bool) -> f64 {
        match column.meaning() {
            Meaning::Var(var) if up => -self.rough_values[var] - system.rough_bound(Side::new(var, true)),
            Meaning::Var(var) => self.rough_values[var] - system.rough_bound(Side::new(var, false)),
            Meaning::Row(row) if !up && system.is_active[row] => self.rough_slack(&system.rows[row]).0,
            Meaning::Row(_) => f64::INFINITY,
        }
    }

    /// How a variable's value compares with its bound on one side.
    #[inline]
    fn against_bound(&self, system: &System, side: Side) -> std::cmp::Ordering {
        let (value, bound) = (&self.values[side.var()], system.bound(side));
        let by_real = side.signed(&value.real).cmp(&bound.value);
        by_real.then_with(|| side.signed(&value.infinitesimal).cmp(&i64::from(bound.strict).into()))
    }

    pub(super) fn can_move(&self, system: &System, column: Column, up: bool) -> bool {
        match column.meaning() {
            Meaning::Var(var) => self.against_bound(system, Side::new(var, up)).is_gt(),
            Meaning::Row(_) => self.room(system, column, up).is_none_or(|room| !room.is_zero()),
        }
    }

    /// If a column is out of bounds: whether it must go up.
    #[inline]
    pub(super) fn violation(&self, system: &System, column: Column) -> Option<bool> {
        match column.meaning() {
            Meaning::Var(var) => {
                [true, false].into_iter().find(|&up| self.against_bound(system, Side::new(var, !up)).is_lt())
            }
            Meaning::Row(row) => (system.is_active[row] && !self.satisfies(&system.rows[row])).then_some(true),
        }
    }

    fn add_to_value(&mut self, system: &System, var: Var, rate: &Rational, change: &Delta) {
        self.values[var].add_product(rate, change);
        self.rough_values[var] = self.values[var].real.to_f64();
        self.suspect_var(var);
        let rises = (*change > Delta::default()) == rate.is_positive();
        let weakened = Side::new(var, rises);
        self.work += 8 + self.values[var].real.bits() + system.occurrence_count(weakened);
        for row in system.rows_with(weakened) {
            if system.is_active[row] {
                self.suspect_row(row);
            }
        }
    }

    /// The basic variables that depend on a nonbasic column.
    fn dependents(&mut self, column: Column) -> Vec<u32> {
        let mut users = std::mem::take(&mut self.columns[column.index()].users);
        users.sort_unstable();
        users.dedup();
        users.retain(|&var| self.equations[var as Var].as_ref().is_some_and(|e| e.weight(column).is_some()));
        users
    }

    /// The variables that move with a nonbasic column, each with its rate.
    pub(super) fn direction(&mut self, column: Column) -> Vec<(Var, Rational)> {
        let users = self.dependents(column);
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

    /// Moves a nonbasic column, and the basic variables with it.
    pub(super) fn shift(&mut self, system: &System, column: Column, change: &Delta) {
        for (var, rate) in self.direction(column) {
            self.add_to_value(system, var, &rate, change);
        }
    }

    /// The equation of a row's left-hand side and the nonbasic columns.
    pub(super) fn express_row(&self, column: Column, row: &Row) -> Equation {
        let mut equation = Equation::defining(column, row);
        for var in row.terms.iter().map(|term| term.side.var()) {
            if let Some(definition) = &self.equations[var] {
                equation.eliminate(Column::var(var), definition, |_| {});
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

    /// Swaps a basic column, whose equation is given, with a nonbasic one. The point stays.
    pub(super) fn pivot(&mut self, leaving: Column, equation: Equation, entering: Column) {
        match leaving.meaning() {
            Meaning::Var(var) => self.equations[var] = None,
            Meaning::Row(row) => self.is_pinned[row] = true,
        }
        let cost = equation.0.iter().map(|(_, weight)| 2 + weight.bits() / 8).sum::<usize>();
        for user in self.dependents(entering) {
            if let Some(theirs) = &mut self.equations[user as Var] {
                theirs.eliminate(entering, &equation, |column| self.columns[column.index()].users.push(user));
                self.work += cost + theirs.0.len();
            }
        }
        match entering.meaning() {
            Meaning::Row(row) => self.is_pinned[row] = false,
            Meaning::Var(var) => {
                for (column, _) in equation.0.iter().filter(|(column, _)| *column != entering) {
                    self.columns[column.index()].users.push(var as u32);
                }
                self.equations[var] = Some(equation);
            }
        }
    }

    /// The value of each variable, with a round number for δ that is small enough for a feasible point to stay so.
    pub fn concrete_point(&self, system: &System) -> Vec<Rational> {
        let mut limit = Rational::ONE;
        let mut respect = |real_room: Rational, infinitesimal: &Rational| {
            if infinitesimal.is_negative() && real_room.is_positive() {
                limit = limit.clone().min(real_room / -infinitesimal);
            }
        };
        if self.values.iter().any(|value| !value.infinitesimal.is_zero()) {
            for side in (0..self.values.len()).flat_map(|var| [Side::new(var, false), Side::new(var, true)]) {
                let value = &self.values[side.var()];
                respect(side.signed(&value.real) - &system.bound(side).value, &side.signed(&value.infinitesimal));
            }
            for row in system.active_rows().map(|row| &system.rows[row]) {
                let sum = self.left_hand_side(row);
                respect(sum.real - &row.bound.value, &sum.infinitesimal);
            }
        }
        let magnitude = limit.denominator().bits().saturating_sub(limit.numerator().bits() + 1) * 3 / 10;
        let mut delta = Rational::power_of_ten(-(magnitude.max(1) as i32));
        while delta >= limit {
            delta /= Rational::from(10);
        }
        self.values.iter().map(|value| value.at(&delta)).collect()
    }
}
