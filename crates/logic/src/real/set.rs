//! Intervals whose ends may be roots, and their finite unions.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Root;
use crate::{Interval, IntervalSet};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RootInterval {
    pub low: Root,
    pub low_closed: bool,
    pub high: Root,
    pub high_closed: bool,
}

impl RootInterval {
    pub const UNIT: Self = Self { low: Root::ZERO, low_closed: true, high: Root::ONE, high_closed: true };

    pub fn point(value: Root) -> Self {
        Self { low: value.clone(), high: value, ..Self::UNIT }
    }

    pub fn is_empty(&self) -> bool {
        self.low > self.high || (self.low == self.high && !self.is_point())
    }

    pub fn is_point(&self) -> bool {
        self.low == self.high && self.low_closed && self.high_closed
    }

    pub fn contains(&self, value: &Root) -> bool {
        (self.low < *value || (self.low_closed && self.low == *value))
            && (*value < self.high || (self.high_closed && self.high == *value))
    }

    /// The same interval, if both its ends are fractions.
    pub fn as_rational(&self) -> Option<Interval> {
        let (low, high) = (self.low.as_rational()?.clone(), self.high.as_rational()?.clone());
        Some(Interval { low, low_closed: self.low_closed, high, high_closed: self.high_closed })
    }

    /// With a nearby fraction for each root, for drawing.
    pub fn approximation(&self) -> Interval {
        let (low, high) = (self.low.approximation(), self.high.approximation());
        Interval { low, low_closed: self.low_closed, high, high_closed: self.high_closed }
    }
}

impl From<Interval> for RootInterval {
    fn from(Interval { low, low_closed, high, high_closed }: Interval) -> Self {
        Self { low: low.into(), low_closed, high: high.into(), high_closed }
    }
}

impl fmt::Display for RootInterval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_point() {
            return write!(f, "{{{}}}", self.low);
        }
        let (open, close) = (if self.low_closed { '[' } else { '(' }, if self.high_closed { ']' } else { ')' });
        write!(f, "{open}{}, {}{close}", self.low, self.high)
    }
}

/// A union of intervals, kept as its maximal pieces in rising order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "Vec<RootInterval>")]
pub struct RootSet(Vec<RootInterval>);

impl RootSet {
    pub fn pieces(&self) -> &[RootInterval] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, value: &Root) -> bool {
        self.0.iter().any(|piece| piece.contains(value))
    }

    /// The least interval around the set, unless that is empty.
    pub fn hull(&self) -> Option<RootInterval> {
        let (first, last) = (self.0.first()?, self.0.last()?);
        Some(RootInterval { high: last.high.clone(), high_closed: last.high_closed, ..first.clone() })
    }

    pub fn union(&self, other: &Self) -> Self {
        self.0.iter().chain(&other.0).cloned().collect()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.union(other) == *other
    }

    /// The same set, if all its ends are fractions.
    pub fn as_rational(&self) -> Option<IntervalSet> {
        self.0.iter().map(RootInterval::as_rational).collect()
    }

    /// With a nearby fraction for each root, for drawing.
    pub fn approximation(&self) -> IntervalSet {
        self.0.iter().map(RootInterval::approximation).collect()
    }
}

impl From<Vec<RootInterval>> for RootSet {
    fn from(pieces: Vec<RootInterval>) -> Self {
        // Only the order of the ends matters, so their ranks can stand in for them.
        let mut ends: Vec<Root> = pieces.iter().flat_map(|piece| [piece.low.clone(), piece.high.clone()]).collect();
        ends.sort_unstable();
        let rank = |end: &Root| (ends.partition_point(|other| other < end) as i64).into();
        let ranked = pieces.iter().map(|piece| {
            let RootInterval { low_closed, high_closed, .. } = *piece;
            Interval { low: rank(&piece.low), low_closed, high: rank(&piece.high), high_closed }
        });
        let end = |rank: &crate::Rational| ends[rank.to_integer().unwrap_or_default() as usize].clone();
        let unranked = |piece: &Interval| {
            let Interval { low_closed, high_closed, .. } = *piece;
            RootInterval { low: end(&piece.low), low_closed, high: end(&piece.high), high_closed }
        };
        Self(IntervalSet::from_iter(ranked).pieces().iter().map(unranked).collect())
    }
}

impl From<RootInterval> for RootSet {
    fn from(interval: RootInterval) -> Self {
        vec![interval].into()
    }
}

impl From<&IntervalSet> for RootSet {
    fn from(set: &IntervalSet) -> Self {
        Self(set.pieces().iter().cloned().map(RootInterval::from).collect())
    }
}

impl FromIterator<RootInterval> for RootSet {
    fn from_iter<I: IntoIterator<Item = RootInterval>>(intervals: I) -> Self {
        Vec::from_iter(intervals).into()
    }
}

/// The spelling of answers, which is also valid in a query.
impl fmt::Display for RootSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.0.split_first() else { return f.write_str("{}") };
        first.fmt(f)?;
        rest.iter().try_for_each(|piece| write!(f, " u {piece}"))
    }
}
