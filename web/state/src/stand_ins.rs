//! Fractions in the place of roots, for sliders and number lines, which hold fractions.

use halftruth_logic::{Interval, IntervalSet, Rational, Root, RootInterval, RootSet};

/// A thumb rests on at most this many decimal places, and so never between a root and its stand-in.
const LEAST_PLACES: u16 = 12;
const MOST_PLACES: u16 = 768;

/// A set in which each root is replaced by a fraction so near that the ends keep their order.
#[derive(Clone, Debug, PartialEq)]
pub struct StandIns {
    pub set: IntervalSet,
    roots: Vec<(Rational, Root)>,
}

impl StandIns {
    pub fn of(exact: &RootSet) -> Self {
        let mut ends: Vec<&Root> = exact.pieces().iter().flat_map(|piece| [&piece.low, &piece.high]).collect();
        ends.dedup();
        let near = |end: &Root, places| {
            let [below, above] = end.decimal_enclosure(places);
            below.midpoint(&above)
        };
        let keeps_order = |places: &u16| ends.iter().map(|end| near(end, *places)).is_sorted_by(|a, b| a < b);
        let mut precisions =
            std::iter::successors(Some(LEAST_PLACES), |places| (*places < MOST_PLACES).then(|| places * 4));
        let places = precisions.find(keeps_order).unwrap_or(MOST_PLACES);
        let piece = |piece: &RootInterval| {
            let RootInterval { low_closed, high_closed, .. } = *piece;
            Interval { low: near(&piece.low, places), low_closed, high: near(&piece.high, places), high_closed }
        };
        let irrational = ends.iter().filter(|end| end.as_rational().is_none());
        let roots = irrational.map(|&end| (near(end, places), end.clone())).collect();
        Self { set: exact.pieces().iter().map(piece).collect(), roots }
    }

    /// The root that a fraction stands for, or else that fraction.
    pub fn exact(&self, value: &Rational) -> Root {
        let root = self.roots.iter().find(|(stand_in, _)| stand_in == value);
        root.map_or_else(|| value.clone().into(), |(_, root)| root.clone())
    }

    pub fn exact_set(&self, set: &IntervalSet) -> RootSet {
        let piece = |piece: &Interval| {
            let Interval { low_closed, high_closed, .. } = *piece;
            RootInterval { low: self.exact(&piece.low), low_closed, high: self.exact(&piece.high), high_closed }
        };
        set.pieces().iter().map(piece).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stand_in_stays_on_its_side_of_a_fraction_that_is_very_near() {
        let near = "7071067811865475244008443622/10000000000000000000000000000".parse().unwrap();
        let exact = RootSet::from(RootInterval { low: "sqrt(1/2)".parse().unwrap(), high: near, ..RootInterval::UNIT });
        let stand_ins = StandIns::of(&exact);
        assert_eq!(stand_ins.exact_set(&stand_ins.set), exact);
    }
}
