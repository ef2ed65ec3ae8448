//! An edit that changes only the values which one assumption allows a form, as a slider does.

use halftruth_logic::algebra::Algebra;
use halftruth_logic::circuit::{Circuit, Linear, Node, Truth};
use halftruth_logic::{Interval, IntervalSet, Rational};

pub struct Drag {
    assumption: usize,
    /// Scaled to have its values in [0, 1].
    pub form: Linear,
    pub before: IntervalSet,
    pub now: IntervalSet,
    /// Whether the edit before was a step of the same drag.
    pub is_continued: bool,
}

/// How one end of an interval, or a single value, has just moved.
pub struct Motion {
    /// Where it is now.
    pub end: Rational,
    /// 1 or -1.
    pub direction: Rational,
    pub distance: Rational,
    /// Whether it lets in values as it goes, and whether it leaves some behind.
    pub admits: bool,
    pub excludes: bool,
}

/// The form and the values that a truth allows it, if it says no more than that.
fn constraint(circuit: &Circuit, truth: Truth) -> Option<(Linear, IntervalSet)> {
    let Truth::Is(node, value) = truth else { return None };
    let (form, values) = match circuit.node(node) {
        Node::Member(form, set) => scaled(circuit, form, set.pieces())?,
        Node::NonNegative(form) => scaled(circuit, form, &[Interval::closed(Rational::ZERO, circuit.greatest(form))])?,
        Node::All(parts) => {
            let [first, second] = **parts else { return None };
            let ((form, first), (other, second)) = (constraint(circuit, first)?, constraint(circuit, second)?);
            (form == other).then(|| (form, first.intersection(&second)))?
        }
        _ => return None,
    };
    Some((form, if value { values } else { values.complement() }))
}

/// A form and some of its values, both mapped so that its range is [0, 1] and its first weight positive.
fn scaled(circuit: &Circuit, form: &Linear, values: &[Interval]) -> Option<(Linear, IntervalSet)> {
    let (mut zero, mut one) = (circuit.least(form), circuit.greatest(form));
    let is_flipped = form.terms().first()?.1.is_negative();
    if is_flipped {
        std::mem::swap(&mut zero, &mut one);
    }
    let factor = (zero != one).then(|| (one - &zero).reciprocal())?;
    let mapped = |piece: &Interval| {
        let mut ends = [(&piece.low, piece.low_closed), (&piece.high, piece.high_closed)];
        ends.rotate_left(usize::from(is_flipped));
        let [(low, low_closed), (high, high_closed)] =
            ends.map(|(end, is_closed)| ((end - &zero) * &factor, is_closed));
        within_unit(Interval { low, low_closed, high, high_closed })
    };
    Some((form.minus(&Linear::number(zero.clone())).times(&factor), values.iter().map(mapped).collect()))
}

/// The part of an interval that lies in [0, 1].
pub fn within_unit(mut interval: Interval) -> Interval {
    if interval.low.is_negative() {
        (interval.low, interval.low_closed) = (Rational::ZERO, true);
    }
    if interval.high > Rational::ONE {
        (interval.high, interval.high_closed) = (Rational::ONE, true);
    }
    interval
}

impl Drag {
    /// For two circuits with the same numeric nodes, whose other assumptions say the same.
    pub fn between(old: &Circuit, new: &Circuit, assumption: usize, last: Option<&Self>) -> Option<Self> {
        let (old_form, before) = constraint(old, old.assumptions[assumption])?;
        let (form, now) = constraint(new, new.assumptions[assumption]).filter(|(form, _)| *form == old_form)?;
        let is_continued = last.is_some_and(|last| last.assumption == assumption && last.form == form);
        Some(Self { assumption, form, before, now, is_continued })
    }

    pub fn assumption(&self) -> usize {
        self.assumption
    }

    /// `None` for a first step, which may be a number that was typed and have no second.
    pub fn motion(&self) -> Option<Motion> {
        let ([before], [now]) = (self.before.pieces(), self.now.pieces()) else { return None };
        let (rise_of_low, rise_of_high) = (&now.low - &before.low, &now.high - &before.high);
        let (end, rise, admits, excludes) = match (rise_of_low.is_zero(), rise_of_high.is_zero()) {
            (false, true) => (&now.low, &rise_of_low, rise_of_low.is_negative(), rise_of_low.is_positive()),
            (true, false) => (&now.high, &rise_of_high, rise_of_high.is_positive(), rise_of_high.is_negative()),
            (false, false) if before.is_point() && now.is_point() => (&now.low, &rise_of_low, true, true),
            _ => return None,
        };
        let direction = if rise.is_positive() { Rational::ONE } else { Rational::MINUS_ONE };
        self.is_continued.then(|| Motion { end: end.clone(), direction, distance: rise.abs(), admits, excludes })
    }

    /// The values that are allowed now, and those that will be if the drag goes on this much further.
    pub fn values_until(&self, motion: &Motion, reach: &Rational) -> IntervalSet {
        if !motion.admits {
            return self.now.clone();
        }
        let far = &motion.end + &motion.direction * reach;
        let swept = Interval::closed(far.clone().min(motion.end.clone()), far.max(motion.end.clone()));
        self.now.union(&within_unit(swept).into())
    }

    /// The circuit in which the assumption allows these values instead. It has the same nodes and one more.
    pub fn circuit_with(&self, circuit: &Circuit, values: &IntervalSet) -> Circuit {
        let mut circuit = circuit.clone();
        circuit.assumptions[self.assumption] = circuit.within(&self.form, values);
        circuit
    }
}
