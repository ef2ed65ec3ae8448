//! The values of the columns, and the pivot.

use std::rc::Rc;

use halftruth_logic::Rational;
use halftruth_proof::pure::sparse::{collected, combined};
use halftruth_proof::pure::{Terms, cost_of};

use super::{Column, Simplex};
use crate::quantity::{Quantity, Rough};
use crate::tuning::LONGEST_WEIGHT_BITS;

fn position(row: &Terms, column: Column) -> Option<usize> {
    row.binary_search_by_key(&column, |(other, _)| *other).ok()
}

impl Simplex {
    pub fn rough(&self, column: Column) -> Rough {
        let entry = &self.entries[column];
        if !entry.is_basic || entry.terms.len() == 1 {
            return entry.rough;
        }
        entry
            .terms
            .iter()
            .fold(Rough::default(), |sum, term| sum.plus(term.rough_weight, self.entries[term.column].rough))
    }

    pub fn exact(&mut self, column: Column) -> Rc<Quantity> {
        if let Some(known) = &self.entries[column].exact {
            return known.clone();
        }
        if self.is_sum(column) {
            let terms = self.terms(column).clone();
            let values: Vec<_> = terms.iter().map(|term| self.exact(term.column)).collect();
            let weighted = terms.iter().zip(&values).map(|(term, value)| (term.weight.clone(), &**value));
            return Rc::new(Quantity::sum(weighted, &self.effort));
        }
        let row = self.entries[column].row.iter();
        let weighted = row.filter_map(|(other, weight)| Some((weight.clone(), self.entries[*other].exact.as_deref()?)));
        let value = Rc::new(Quantity::sum(weighted, &self.effort));
        let entry = &mut self.entries[column];
        (entry.rough, entry.exact) = (value.rough, Some(value.clone()));
        value
    }

    /// A basic column in terms of those that are not.
    pub(super) fn row(&self, column: Column) -> Terms {
        if !self.is_sum(column) {
            return self.entries[column].row.clone();
        }
        let mut entries = Vec::new();
        for term in self.terms(column).iter() {
            match &self.entries[term.column] {
                entry if entry.is_basic => {
                    entries.extend(entry.row.iter().map(|(other, weight)| (*other, weight * &term.weight)));
                }
                _ => entries.push((term.column, term.weight.clone())),
            }
        }
        self.effort.spend(2 * entries.iter().map(|(_, weight)| cost_of(weight)).sum::<usize>());
        collected(entries)
    }

    /// Takes the list of the variables whose rows have a column, without those that no longer do.
    fn take_users(&mut self, column: Column) -> Vec<Column> {
        let mut users = std::mem::take(&mut self.entries[column].users);
        self.effort.spend(2 * users.len());
        users.sort_unstable();
        users.dedup();
        users.retain(|&user| position(&self.entries[user].row, column).is_some());
        users
    }

    /// Notes that the value of a column has changed.
    fn touch(&mut self, column: Column) {
        if self.entries[column].is_basic {
            self.entries[column].exact = None;
            self.suspect(column);
        }
        self.effort.spend(self.entries[column].sums.len() / 2);
        for index in 0..self.entries[column].sums.len() {
            self.suspect(self.entries[column].sums[index]);
        }
    }

    fn set_value(&mut self, column: Column, value: Rc<Quantity>) {
        let entry = &mut self.entries[column];
        (entry.is_basic, entry.rough, entry.exact) = (false, value.rough, Some(value));
        self.touch(column);
    }

    /// Moves a column that is not basic.
    pub(super) fn shift(&mut self, column: Column, value: Rc<Quantity>) {
        let (step, users) = (value.rough.plus(-1.0, self.entries[column].rough), self.take_users(column));
        self.set_value(column, value);
        for &user in &users {
            let entry = &mut self.entries[user];
            let weight = position(&entry.row, column).map_or(0.0, |index| entry.row[index].1.to_f64());
            entry.rough = entry.rough.plus(weight, step);
            self.touch(user);
        }
        self.entries[column].users = users;
    }

    fn set_row(&mut self, column: Column, row: Terms) {
        let (old, mut rough) = (std::mem::take(&mut self.entries[column].row), Rough::default());
        let (mut old, mut work) = (old.iter().map(|(other, _)| *other).peekable(), 0);
        for (other, weight) in &row {
            while old.next_if(|earlier| earlier < other).is_some() {}
            if old.peek() != Some(other) {
                if self.entries[*other].users.len() > 2 * self.entries.len() {
                    self.entries[*other].users = self.take_users(*other);
                }
                self.entries[*other].users.push(column);
            }
            rough = rough.plus(weight.to_f64(), self.entries[*other].rough);
            work += cost_of(weight);
            self.effort.require(weight.bits() <= LONGEST_WEIGHT_BITS);
        }
        self.effort.spend(work);
        (self.entries[column].row, self.entries[column].rough) = (row, rough);
        self.touch(column);
    }

    /// Gives a basic column a value, and makes the column at this place in its row basic instead.
    pub(super) fn pivot(&mut self, leaving: Column, value: Rc<Quantity>, mut row: Terms, place: usize) {
        let (entering, weight) = row.remove(place);
        let solved = combined(&[(leaving, weight.reciprocal())], &(Rational::MINUS_ONE / weight), &row);
        self.entries[leaving].row.clear();
        self.set_value(leaving, value);
        let (entry, is_sum) = (&mut self.entries[entering], self.meanings[entering].len() > 1);
        (entry.is_basic, entry.exact) = (true, None);
        for user in self.take_users(entering) {
            let row = &mut self.entries[user].row;
            if let Some(index) = position(row, entering).filter(|_| !self.effort.is_exhausted()) {
                let factor = row.remove(index).1;
                let substituted = combined(row, &factor, &solved);
                self.set_row(user, substituted);
            }
        }
        if is_sum { self.suspect(entering) } else { self.set_row(entering, solved) }
    }
}
