//! Sparse homogeneous equations with integer weights. Without fractions, a pivot needs one common divisor for each
//! equation instead of several for each entry.

use halftruth_logic::Rational;

use super::{Row, RowId, Var};

/// A variable, or the left-hand side of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Column(u32);

pub enum Meaning {
    Var(Var),
    Row(RowId),
}

impl Column {
    /// The left-hand side of a row that is not in the system.
    pub const OBJECTIVE: Self = Self(u32::MAX);

    pub fn var(var: Var) -> Self {
        Self(var as u32 * 2)
    }

    pub fn row(row: RowId) -> Self {
        Self(row as u32 * 2 + 1)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn meaning(self) -> Meaning {
        if self.0 & 1 == 0 { Meaning::Var(self.index() / 2) } else { Meaning::Row(self.index() / 2) }
    }
}

/// The weighted sum of the columns is 0. Columns are in rising order.
#[derive(Clone, Debug, Default)]
pub struct Equation(pub Vec<(Column, Rational)>);

impl Equation {
    /// Says that `column` is the left-hand side of the row.
    pub fn defining(column: Column, row: &Row) -> Self {
        let terms = row.terms.iter().map(|term| (Column::var(term.side.var()), term.side.signed(&term.weight)));
        let mut entries: Vec<_> = terms.chain([(column, Rational::MINUS_ONE)]).collect();
        entries.sort_unstable_by_key(|(column, _)| *column);
        Self(entries)
    }

    #[inline]
    pub fn weight(&self, column: Column) -> Option<&Rational> {
        self.0.binary_search_by_key(&column, |(column, _)| *column).ok().map(|index| &self.0[index].1)
    }

    /// How much `dependent` changes for each unit of `column`, while all other columns stay.
    pub fn rate(&self, dependent: Column, column: Column) -> Option<Rational> {
        Some(-(self.weight(column)? / self.weight(dependent)?))
    }

    /// Removes a column by adding a multiple of `other`, and reports each column that this brings in.
    pub fn eliminate(&mut self, column: Column, other: &Self, mut brought_in: impl FnMut(Column)) {
        let (Some(ours), Some(theirs)) = (self.weight(column), other.weight(column)) else { return };
        let common = if theirs.is_negative() { -ours.gcd(theirs) } else { ours.gcd(theirs) };
        let (our_factor, their_factor) = (theirs.divide_exactly(&common), -ours.divide_exactly(&common));
        let mut sum = Vec::with_capacity(self.0.len() + other.0.len() - 2);
        let mut right = other.0.iter().peekable();
        let mut bring_in = |(column, weight): &(Column, Rational)| {
            brought_in(*column);
            (*column, weight * &their_factor)
        };
        for (column, mut weight) in self.0.drain(..) {
            while let Some(entry) = right.next_if(|(next, _)| *next < column) {
                sum.push(bring_in(entry));
            }
            if !our_factor.is_one() {
                weight *= &our_factor;
            }
            if let Some((_, addend)) = right.next_if(|(next, _)| *next == column) {
                weight.add_product(&their_factor, addend);
            }
            if !weight.is_zero() {
                sum.push((column, weight));
            }
        }
        sum.extend(right.map(bring_in));
        self.0 = sum;
        self.reduce();
    }

    fn reduce(&mut self) {
        let Some((_, smallest)) = self.0.iter().min_by_key(|(_, weight)| weight.bits()) else { return };
        let mut divisor = smallest.abs();
        for (_, weight) in &self.0 {
            if divisor.is_one() {
                return;
            }
            divisor = divisor.gcd(weight);
        }
        for (_, weight) in &mut self.0 {
            *weight = weight.divide_exactly(&divisor);
        }
    }
}
