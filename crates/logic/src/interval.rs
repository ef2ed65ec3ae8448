//! Intervals with open or closed ends, and their finite unions.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::Rational;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Interval {
    pub low: Rational,
    pub low_closed: bool,
    pub high: Rational,
    pub high_closed: bool,
}

impl Interval {
    pub const UNIT: Self = Self::closed(Rational::ZERO, Rational::ONE);

    pub const fn closed(low: Rational, high: Rational) -> Self {
        Self { low, low_closed: true, high, high_closed: true }
    }

    pub fn point(value: Rational) -> Self {
        Self::closed(value.clone(), value)
    }

    pub fn is_empty(&self) -> bool {
        self.low > self.high || (self.low == self.high && !(self.low_closed && self.high_closed))
    }

    pub fn is_point(&self) -> bool {
        self.low == self.high && self.low_closed && self.high_closed
    }

    /// Whether every member is less than `value`.
    fn is_below(&self, value: &Rational) -> bool {
        if self.high_closed { self.high < *value } else { self.high <= *value }
    }

    pub fn contains(&self, value: &Rational) -> bool {
        !self.is_below(value) && if self.low_closed { self.low <= *value } else { self.low < *value }
    }

    /// Orders lower ends from the widest to the narrowest.
    fn start(&self) -> (&Rational, bool) {
        (&self.low, !self.low_closed)
    }

    /// Orders upper ends from the narrowest to the widest.
    fn end(&self) -> (&Rational, bool) {
        (&self.high, self.high_closed)
    }

    /// The member with the smallest denominator, of an interval that is not empty.
    pub fn simplest(&self) -> Rational {
        let inside = (self.low < self.high).then(|| Rational::simplest_between(&self.low, &self.high));
        let ends = [(self.low_closed, &self.low), (self.high_closed, &self.high)];
        let closed_ends = ends.into_iter().filter(|(closed, _)| *closed).map(|(_, end)| end.clone());
        closed_ends.chain(inside).min_by_key(Rational::denominator).unwrap_or_else(|| self.low.clone())
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_point() {
            return write!(f, "{{{}}}", self.low);
        }
        let (open, close) = (if self.low_closed { '[' } else { '(' }, if self.high_closed { ']' } else { ')' });
        write!(f, "{open}{}, {}{close}", self.low, self.high)
    }
}

/// A union of intervals, kept as its maximal pieces in rising order. Cloning is cheap.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "Vec<Interval>", into = "Vec<Interval>")]
pub struct IntervalSet(Arc<[Interval]>);

impl IntervalSet {
    pub fn unit() -> Self {
        Interval::UNIT.into()
    }

    pub fn pieces(&self) -> &[Interval] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `Ok` with the index of the piece that holds the value, or `Err` with the number of pieces below it.
    pub fn locate(&self, value: &Rational) -> Result<usize, usize> {
        let index = self.0.partition_point(|piece| piece.is_below(value));
        if self.0.get(index).is_some_and(|piece| piece.contains(value)) { Ok(index) } else { Err(index) }
    }

    pub fn contains(&self, value: &Rational) -> bool {
        self.locate(value).is_ok()
    }

    /// The smallest interval around the set.
    pub fn hull(&self) -> Option<Interval> {
        let (first, last) = (self.0.first()?, self.0.last()?);
        Some(Interval { high: last.high.clone(), high_closed: last.high_closed, ..first.clone() })
    }

    /// The smallest intervals around the values of `range` that are outside the set, and around those inside it.
    pub fn hulls_within(&self, range: &Interval) -> [Option<Interval>; 2] {
        let met = &self.0[self.0.partition_point(|piece| piece.end() <= range.start())..];
        let met = &met[..met.partition_point(|piece| piece.start() < range.end())];
        let (Some(first), Some(last)) = (met.first(), met.last()) else { return [Some(range.clone()), None] };
        let (mut outside, mut inside) = (range.clone(), range.clone());
        match first.start() <= range.start() {
            true => (outside.low, outside.low_closed) = (first.high.clone(), !first.high_closed),
            false => (inside.low, inside.low_closed) = (first.low.clone(), first.low_closed),
        }
        match last.end() >= range.end() {
            true => (outside.high, outside.high_closed) = (last.low.clone(), !last.low_closed),
            false => (inside.high, inside.high_closed) = (last.high.clone(), last.high_closed),
        }
        [(!outside.is_empty()).then_some(outside), Some(inside)]
    }

    /// The gap that has `index` pieces below it. The first and the last gap end where `bounds` does.
    pub fn gap(&self, index: usize, bounds: &Interval) -> Interval {
        let mut gap = bounds.clone();
        if let Some(before) = index.checked_sub(1).map(|before| &self.0[before]) {
            (gap.low, gap.low_closed) = (before.high.clone(), !before.high_closed);
        }
        if let Some(after) = self.0.get(index) {
            (gap.high, gap.high_closed) = (after.low.clone(), !after.low_closed);
        }
        gap
    }

    /// The rest of [0, 1], for a set within [0, 1].
    pub fn complement(&self) -> Self {
        (0..=self.0.len()).map(|index| self.gap(index, &Interval::UNIT)).collect()
    }

    pub fn union(&self, other: &Self) -> Self {
        self.0.iter().chain(other.pieces()).cloned().collect()
    }

    /// For sets within [0, 1].
    pub fn intersection(&self, other: &Self) -> Self {
        self.complement().union(&other.complement()).complement()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.union(other) == *other
    }
}

impl From<Vec<Interval>> for IntervalSet {
    fn from(mut pieces: Vec<Interval>) -> Self {
        pieces.retain(|piece| !piece.is_empty());
        pieces.sort_by(|a, b| a.start().cmp(&b.start()));
        pieces.dedup_by(|next, kept| {
            let joins = next.start() <= kept.end();
            if joins && next.end() > kept.end() {
                (kept.high, kept.high_closed) = (next.high.clone(), next.high_closed);
            }
            joins
        });
        Self(pieces.into())
    }
}

impl From<IntervalSet> for Vec<Interval> {
    fn from(set: IntervalSet) -> Self {
        set.0.to_vec()
    }
}

impl From<Interval> for IntervalSet {
    fn from(interval: Interval) -> Self {
        vec![interval].into()
    }
}

impl FromIterator<Interval> for IntervalSet {
    fn from_iter<I: IntoIterator<Item = Interval>>(intervals: I) -> Self {
        Vec::from_iter(intervals).into()
    }
}

/// The spelling of answers, which is also valid input.
impl fmt::Display for IntervalSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.0.split_first() else { return f.write_str("{}") };
        write!(f, "{first}")?;
        rest.iter().try_for_each(|piece| write!(f, " u {piece}"))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn set() -> impl Strategy<Value = IntervalSet> {
        let interval =
            (0..=6i64, any::<bool>(), 0..=6i64, any::<bool>()).prop_map(|(low, low_closed, high, high_closed)| {
                Interval { low: Rational::new(low, 6), low_closed, high: Rational::new(high, 6), high_closed }
            });
        prop::collection::vec(interval, 0..5).prop_map(IntervalSet::from)
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn set_operations_agree_with_membership(a in set(), b in set()) {
            let samples = || (0..=12).map(|i| Rational::new(i, 12));
            for x in samples() {
                prop_assert_eq!(a.complement().contains(&x), !a.contains(&x));
                prop_assert_eq!(a.union(&b).contains(&x), a.contains(&x) || b.contains(&x));
                prop_assert_eq!(a.intersection(&b).contains(&x), a.contains(&x) && b.contains(&x));
            }
            prop_assert_eq!(a.is_subset(&b), samples().all(|x| !a.contains(&x) || b.contains(&x)));
            prop_assert_eq!(a.union(&a.complement()), IntervalSet::unit());
            for range in b.pieces() {
                let hull = |set: &IntervalSet| set.intersection(&range.clone().into()).hull();
                prop_assert_eq!(a.hulls_within(range), [hull(&a.complement()), hull(&a)]);
            }
        }
    }
}
