//! A simplex with bounds (Dutertre and de Moura, 2006), whose weights are rational and whose values are logarithms.
//!
//! A column is a variable of the circuit or a sum of them. Only a basic variable keeps a row: a basic sum takes its
//! value from its terms, so sums that nothing bounds cost nothing. Floats choose the pivots, and exact values are worked
//! out when a conflict or the final point needs them.

mod feasibility;
mod optimum;
mod tableau;

use std::rc::Rc;

use halftruth_logic::{Interner, Rational};
use halftruth_proof::pure::{Circuit, Direction, Effort, Form, Inequality, Log, Terms, Variable};
use halftruth_sat::Lit;

pub use self::feasibility::side_of_term;
use crate::quantity::{Quantity, Rough};

pub type Column = usize;

/// A weighted variable in a column's definition.
pub struct Term {
    pub column: Column,
    pub weight: Rational,
    pub rough_weight: f64,
}

/// A lower bound on the side `Down`, or an upper bound on the side `Up`.
#[derive(Clone)]
pub struct Bound {
    pub value: Rc<Quantity>,
    /// `Lit::TRUE` for one that always holds.
    pub reason: Lit,
    /// How many bounds on its side, this one included, were derived by propagation.
    pub steps: u8,
}

impl Bound {
    /// A bound for which no literal is the reason.
    pub fn plain(value: Quantity) -> Self {
        Self { value: Rc::new(value), reason: Lit::TRUE, steps: 0 }
    }
}

/// Bounds whose sum with these multipliers is false.
pub type Conflict = Vec<(Column, Direction, Rational)>;

#[derive(Clone)]
struct Entry {
    /// A variable has itself as its only term.
    terms: Rc<[Term]>,
    bounds: [Option<Bound>; 2],
    is_basic: bool,
    /// The value. It is always known while the column is not basic, and never kept for a basic sum.
    exact: Option<Rc<Quantity>>,
    /// An estimate of it, but for a basic sum.
    rough: Rough,
    /// For a basic variable, its value in terms of the columns that are not basic.
    row: Terms,
    /// The variables whose rows have this column, among some whose rows once had it.
    users: Vec<Column>,
    /// For a variable, the sums that have it as a term.
    sums: Vec<Column>,
    /// With the number of the check that it belongs to.
    reduced_cost: (f64, u64),
    is_suspect: bool,
    is_unverified: bool,
}

#[derive(Clone)]
pub struct Simplex {
    /// What each column is, over the circuit's variables. The first weight is 1.
    meanings: Interner<Terms>,
    entries: Vec<Entry>,
    /// The bounds that were replaced, in order.
    trail: Vec<(Column, Direction, Option<Bound>)>,
    /// Basic columns that may have left their bounds.
    suspects: Vec<Column>,
    /// Basic columns that only floats have found within their bounds.
    unverified: Vec<Column>,
    checks: u64,
    pub effort: Rc<Effort>,
}

impl Simplex {
    pub fn new(effort: Rc<Effort>) -> Self {
        let (meanings, entries, trail, suspects, unverified) = Default::default();
        Self { meanings, entries, trail, suspects, unverified, checks: 0, effort }
    }

    pub fn column_count(&self) -> usize {
        self.entries.len()
    }

    pub fn find(&self, variable: Variable) -> Option<Column> {
        self.meanings.get_index_of(&[(variable, Rational::ONE)][..])
    }

    pub fn meaning(&self, column: Column) -> &Terms {
        &self.meanings[column]
    }

    pub fn terms(&self, column: Column) -> &Rc<[Term]> {
        &self.entries[column].terms
    }

    pub fn is_sum(&self, column: Column) -> bool {
        self.entries[column].terms.len() > 1
    }

    pub fn sums_with(&self, column: Column) -> &[Column] {
        &self.entries[column].sums
    }

    pub fn bound(&self, column: Column, side: Direction) -> Option<&Bound> {
        self.entries[column].bounds[side as usize].as_ref()
    }

    /// The column of a form that is not constant, and the weight with which it is in the form. A variable that is new
    /// starts at its value in `start`, or at 0.
    pub fn column(&mut self, circuit: &Circuit, form: &Form, start: &[Log]) -> (Column, Rational) {
        let scale = form.terms[0].1.clone();
        let meaning: Terms = form.terms.iter().map(|(variable, weight)| (*variable, weight / &scale)).collect();
        if let [(variable, _)] = meaning[..] {
            return (self.variable(circuit, variable, start), scale);
        }
        let column = self.meanings.get_index_of(&meaning).unwrap_or_else(|| {
            let terms =
                meaning.iter().map(|(variable, weight)| (self.variable(circuit, *variable, start), weight.clone()));
            let terms: Terms = terms.collect();
            let column = self.push(meaning, &terms, None);
            terms.iter().for_each(|(term, _)| self.entries[*term].sums.push(column));
            column
        });
        (column, scale)
    }

    fn variable(&mut self, circuit: &Circuit, variable: Variable, start: &[Log]) -> Column {
        self.find(variable).unwrap_or_else(|| {
            let value = Rc::new(start.get(variable).cloned().unwrap_or_default().into());
            let column =
                self.push(vec![(variable, Rational::ONE)], &[(self.entries.len(), Rational::ONE)], Some(value));
            let sign = |side| (!circuit.can_pass_zero(variable, side)).then(|| Bound::plain(Quantity::default()));
            self.entries[column].bounds = Direction::BOTH.map(sign);
            column
        })
    }

    fn push(&mut self, meaning: Terms, terms: &[(Column, Rational)], exact: Option<Rc<Quantity>>) -> Column {
        let term = |(column, weight): &(Column, Rational)| Term {
            column: *column,
            weight: weight.clone(),
            rough_weight: weight.to_f64(),
        };
        self.entries.push(Entry {
            terms: terms.iter().map(term).collect(),
            bounds: [None, None],
            is_basic: exact.is_none(),
            rough: exact.as_ref().map(|exact| exact.rough).unwrap_or_default(),
            exact,
            row: Vec::new(),
            users: Vec::new(),
            sums: Vec::new(),
            reduced_cost: (0.0, 0),
            is_suspect: false,
            is_unverified: false,
        });
        self.meanings.insert_full(meaning).0
    }

    /// An inequality that is not constant, as a bound on one side of a column.
    pub fn as_bound(
        &mut self,
        circuit: &Circuit,
        inequality: &Inequality,
        start: &[Log],
    ) -> (Column, Direction, Quantity) {
        let (column, scale) = self.column(circuit, &inequality.form, start);
        let (side, log) = (Direction::of(&scale).opposite(), inequality.form.constant.times(&-scale.reciprocal()));
        (column, side, Quantity::bound(log, side, inequality.is_strict))
    }

    /// Takes a bound if it is tighter than the one there is, and says whether it was. A bound that crosses the other
    /// side's stays in place, like those of any conflict, until it is undone.
    pub fn tighten(&mut self, column: Column, side: Direction, bound: Bound) -> Result<bool, Conflict> {
        let (value, effort) = (bound.value.clone(), self.effort.clone());
        if self.bound(column, side).is_some_and(|old| !old.value.is_beyond(side, &value, &effort)) {
            return Ok(false);
        }
        let entry = &mut self.entries[column];
        self.trail.push((column, side, entry.bounds[side as usize].replace(bound)));
        if self.bound(column, side.opposite()).is_some_and(|other| other.value.is_beyond(side, &value, &effort)) {
            return Err(Direction::BOTH.map(|side| (column, side, Rational::ONE)).into());
        }
        match &self.entries[column] {
            Entry { is_basic: true, .. } => self.suspect(column),
            Entry { exact: Some(own), .. } if own.is_beyond(side, &value, &effort) => self.shift(column, value),
            _ => {}
        }
        Ok(true)
    }

    /// Moves each variable to its value among these, if it is not basic and its bounds allow that.
    pub fn warm_start(&mut self, values: &[Log]) {
        for (variable, log) in values.iter().enumerate() {
            let Some(column) = self.find(variable).filter(|&column| !self.entries[column].is_basic) else { continue };
            let value = Quantity::from(log.clone());
            let is_beyond =
                |side| self.bound(column, side).is_some_and(|bound| value.is_beyond(side, &bound.value, &self.effort));
            if !Direction::BOTH.into_iter().any(is_beyond) {
                self.shift(column, Rc::new(value));
            }
        }
    }

    /// A mark to which the bounds can be taken back.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for (column, side, bound) in self.trail.drain(mark..).rev() {
            self.entries[column].bounds[side as usize] = bound;
        }
    }

    fn suspect(&mut self, column: Column) {
        let entry = &mut self.entries[column];
        if entry.is_basic && !entry.is_suspect && entry.bounds.iter().any(Option::is_some) {
            entry.is_suspect = true;
            self.suspects.push(column);
        }
    }
}
