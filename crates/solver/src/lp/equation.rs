//! Sparse homogeneous equations with integer weights. Without fractions, a pivot needs one common divisor for each
//! equation instead of several for each entry.

use halftruth_logic::Rational;

use super::{Row, RowId, Var};
use crate::Stopped;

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
pub struct Equation(Vec<(Column, Rational)>);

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

    pub fn entries(&self) -> std::slice::Iter<'_, (Column, Rational)> {
        self.0.iter()
    }

    /// One operation on longer numbers than these could outlast a time limit.
    pub fn ensure_short(&self) -> Result<(), Stopped> {
        const LONGEST_WEIGHT_BITS: usize = 1 << 17;
        if self.entries().any(|(_, weight)| weight.bits() > LONGEST_WEIGHT_BITS) {
            Err(Stopped::NumbersTooLong)
        } else {
            Ok(())
        }
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Removes a column by adding a multiple of `other`, and reports each column that this brings in. Returns the
    /// work that it took.
    pub fn eliminate(
        &mut self,
        column: Column,
        other: &Self,
        scratch: &mut Vec<(Column, i128)>,
        mut brought_in: impl FnMut(Column),
    ) -> usize {
        let (Some(ours), Some(theirs)) = (self.weight(column), other.weight(column)) else { return 0 };
        let common = if theirs.is_negative() { -ours.gcd(theirs) } else { ours.gcd(theirs) };
        let (our_factor, their_factor) = (theirs.divide_exactly(&common), -ours.divide_exactly(&common));
        if self.add_in_machine_words([&our_factor, &their_factor], other, scratch, &mut brought_in).is_some() {
            return 4 + self.len();
        }
        let mut sum = Vec::with_capacity(self.len() + other.len());
        merge(&self.0, &other.0, |column, ours, theirs| {
            let mut weight = ours.map(|ours| ours * &our_factor).unwrap_or_default();
            theirs.inspect(|theirs| weight.add_product(&their_factor, theirs));
            ours.is_none().then(|| brought_in(column));
            sum.extend((!weight.is_zero()).then_some((column, weight)));
            Some(())
        });
        self.0 = sum;
        self.reduce();
        self.entries().map(|(_, weight)| 30 + weight.bits() / 4 + (weight.bits() / 64).pow(2)).sum()
    }

    /// The usual case of [`Self::eliminate`]. Leaves the equation alone if a weight does not fit in 64 bits.
    fn add_in_machine_words(
        &mut self,
        factors: [&Rational; 2],
        other: &Self,
        sum: &mut Vec<(Column, i128)>,
        brought_in: &mut impl FnMut(Column),
    ) -> Option<()> {
        let (our_factor, their_factor) = (factors[0].to_integer()?, factors[1].to_integer()?);
        let word = |weight: Option<&Rational>| weight.map_or(Some(0), Rational::to_integer);
        let mut smallest = u128::MAX;
        sum.clear();
        merge(&self.0, &other.0, |column, ours, theirs| {
            let weight = wide_product(word(ours)?, our_factor) + wide_product(word(theirs)?, their_factor);
            if weight != 0 {
                ours.is_none().then(|| brought_in(column));
                smallest = smallest.min(weight.unsigned_abs());
                sum.push((column, weight));
            }
            Some(())
        })?;
        // Most weights are multiples of the divisor so far, and one division both shows that and gives the quotient.
        let mut divisor = smallest;
        for index in 0..if divisor == 1 { 0 } else { sum.len() } {
            let (mut quotient, remainder) = wide_division(sum[index].1.unsigned_abs(), divisor);
            if remainder != 0 {
                let smaller = wide_gcd(divisor, remainder);
                let ratio = wide_division(divisor, smaller).0 as i128;
                sum[..index].iter_mut().for_each(|(_, weight)| *weight *= ratio);
                (divisor, quotient) = (smaller, wide_division(sum[index].1.unsigned_abs(), smaller).0);
            }
            sum[index].1 = if sum[index].1 < 0 { -(quotient as i128) } else { quotient as i128 };
            if divisor == 1 {
                break;
            }
        }
        self.0.clear();
        self.0.extend(sum.iter().map(|&(column, weight)| (column, Rational::from_wide(weight))));
        Some(())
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

type Entries = [(Column, Rational)];

/// Visits each column of either list, in order, with its weight in each.
#[inline]
fn merge(
    mut left: &Entries,
    mut right: &Entries,
    mut visit: impl FnMut(Column, Option<&Rational>, Option<&Rational>) -> Option<()>,
) -> Option<()> {
    let next = |entries: &Entries| entries.first().map_or(u64::MAX, |(column, _)| column.0.into());
    // One call of `visit`, so that it is inlined even in a build for size.
    while !(left.is_empty() && right.is_empty()) {
        let (a, b) = (next(left), next(right));
        let (mut ours, mut theirs) = (None, None);
        if a <= b {
            (ours, left) = (Some(&left[0].1), &left[1..]);
        }
        if b <= a {
            (theirs, right) = (Some(&right[0].1), &right[1..]);
        }
        visit(Column(a.min(b) as u32), ours, theirs)?;
    }
    Some(())
}

/// WebAssembly emulates 128-bit arithmetic, so these helpers stay in 64 bits where they can.
#[inline]
fn wide_product(a: i64, b: i64) -> i128 {
    if cfg!(target_arch = "wasm32") && a.unsigned_abs().leading_zeros() + b.unsigned_abs().leading_zeros() > 64 {
        return (a * b).into();
    }
    i128::from(a) * i128::from(b)
}

#[inline]
fn wide_division(a: u128, b: u128) -> (u128, u128) {
    match (u64::try_from(a), u64::try_from(b)) {
        (Ok(a), Ok(b)) => ((a / b).into(), (a % b).into()),
        _ => (a / b, a - a / b * b),
    }
}

fn wide_gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, wide_division(a, b).1);
    }
    a
}
