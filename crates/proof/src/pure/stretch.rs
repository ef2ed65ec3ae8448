//! Sets of values of a formula, by their logarithms, and how they are written in an answer.

use std::cmp::Ordering;

use halftruth_logic::{Interval, Rational, Root, RootInterval, RootSet};
use serde::{Deserialize, Serialize};

use super::effort::Effort;
use super::log::Log;
use super::valuation::{Number, compare};

/// The ends of an `about` are multiples of one over this.
const ABOUT_DENOMINATOR: i64 = 1_000_000;

/// One end of an interval of positive numbers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct End {
    /// Its logarithm.
    pub log: Log,
    /// Whether it belongs to the interval.
    #[serde(rename = "closed")]
    pub is_closed: bool,
}

/// A set of values that is convex in the logarithms.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stretch {
    /// 0 alone.
    Zero,
    /// An interval that is not empty.
    Positive {
        /// `None` if it comes as near to 0 as one likes.
        low: Option<End>,
        /// The upper end.
        high: End,
    },
}

/// An end of any stretch, and whether it is closed.
pub type Edge = (Number, bool);

impl Stretch {
    /// One number alone.
    pub fn point(number: Number) -> Self {
        let end = number.map(|log| End { log, is_closed: true });
        end.map_or(Self::Zero, |high| Self::Positive { low: Some(high.clone()), high })
    }

    /// The lower end and the upper.
    pub fn edges(&self) -> [Edge; 2] {
        let edge = |end: &End| (Some(end.log.clone()), end.is_closed);
        match self {
            Self::Zero => [(None, true), (None, true)],
            Self::Positive { low, high } => [low.as_ref().map_or((None, false), edge), edge(high)],
        }
    }
}

/// Orders lower ends, if `side` is 0, or upper ends, if it is 1, from the narrowest to the widest.
pub fn compare_reach(side: usize, a: &Edge, b: &Edge, effort: &Effort) -> Ordering {
    let order = compare(&a.0, &b.0, effort);
    if side == 0 { order.reverse() } else { order }.then(a.1.cmp(&b.1))
}

/// A union of intervals, as its maximal pieces in rising order. For `bounds` it also fills the gaps between them.
#[derive(Clone, Debug)]
pub struct Values {
    is_hull: bool,
    pieces: Vec<[Edge; 2]>,
}

impl Values {
    /// The empty set.
    pub fn new(is_hull: bool) -> Self {
        Self { is_hull, pieces: Vec::new() }
    }

    /// Each piece by its two ends.
    pub fn pieces(&self) -> &[[Edge; 2]] {
        &self.pieces
    }

    /// Adds a stretch, and returns the piece that it is now part of.
    pub fn add(&mut self, stretch: &Stretch, effort: &Effort) -> &[Edge; 2] {
        let is_gap = |high: &Edge, low: &Edge| {
            !self.is_hull && compare(&high.0, &low.0, effort).then((high.1 || low.1).cmp(&true)).is_lt()
        };
        let mut joined = stretch.edges();
        let first = self.pieces.partition_point(|piece| is_gap(&piece[1], &joined[0]));
        let count = self.pieces[first..].partition_point(|piece| !is_gap(&joined[1], &piece[0]));
        for piece in self.pieces.drain(first..first + count) {
            for (side, edge) in piece.into_iter().enumerate() {
                if compare_reach(side, &edge, &joined[side], effort).is_gt() {
                    joined[side] = edge;
                }
            }
        }
        effort.spend((self.pieces.len() - first) / 2);
        self.pieces.insert(first, joined);
        &self.pieces[first]
    }

    /// Whether one piece holds all of a stretch.
    pub fn contains(&self, stretch: &Stretch, effort: &Effort) -> bool {
        let [low, high] = stretch.edges();
        let index = self.pieces.partition_point(|piece| compare_reach(1, &piece[1], &high, effort).is_lt());
        self.pieces.get(index).is_some_and(|piece| compare_reach(0, &piece[0], &low, effort).is_ge())
    }

    /// The set with roots as its ends, unless one of them is too long to write.
    pub fn to_roots(&self, effort: &Effort) -> Option<RootSet> {
        let pieces = self.pieces.iter().map(|[(low, low_closed), (high, high_closed)]| {
            let (low, high) = (to_root(low, effort)?, to_root(high, effort)?);
            Some(RootInterval { low, low_closed: *low_closed, high, high_closed: *high_closed })
        });
        pieces.collect::<Option<Vec<_>>>().map(RootSet::from)
    }

    /// The tightest closed interval around the set whose ends have six decimal places.
    pub fn about(&self, effort: &Effort) -> Option<Interval> {
        let (low, high) = (&self.pieces.first()?[0].0, &self.pieces.last()?[1].0);
        Some(Interval::closed(decimal_enclosure(low, effort)[0].clone(), decimal_enclosure(high, effort)[1].clone()))
    }
}

/// A number as a root, unless it is too long to write.
pub fn to_root(number: &Number, effort: &Effort) -> Option<Root> {
    number.as_ref().map_or(Some(Root::ZERO), |log| log.to_root(effort))
}

/// The nearest numbers with six decimal places below and above one in [0, 1], or that number twice.
pub fn decimal_enclosure(number: &Number, effort: &Effort) -> [Rational; 2] {
    let decimal = |count| Rational::new(count, ABOUT_DENOMINATOR);
    let order = |count| compare(&(count > 0).then(|| Log::of(&decimal(count))), number, effort);
    let (mut below, mut above) = (0, ABOUT_DENOMINATOR + 1);
    while above - below > 1 {
        let middle = below.midpoint(above);
        if order(middle).is_le() { below = middle } else { above = middle }
    }
    [decimal(below), decimal(if order(below).is_eq() { below } else { above })]
}
