//! Bounds on a linear form from those on its nodes, and back.
//!
//! As everywhere, an upper bound is a lower bound of the negative; `negative` says which of the two a form stands for.

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Linear, NodeId};

use super::{Clash, Narrowing, side};
use crate::lp::{Bound, Side};

/// How far a form can exceed a bound, and how many of the bounds involved are strict.
pub(super) struct Headroom {
    negative: bool,
    amount: Rational,
    strict: usize,
}

impl Narrowing {
    /// The least value of a form, and how many of its terms stay off their own least values.
    #[inline]
    fn least(&self, form: &Linear, negative: bool) -> (Rational, usize) {
        let (mut sum, mut strict) = (if negative { -&form.constant } else { form.constant.clone() }, 0);
        for (node, weight) in form.terms() {
            let bound = &self.bounds[side(*node, weight.is_negative() != negative).index()];
            match weight.to_integer() {
                _ if bound.value.is_zero() => {}
                Some(1 | -1) => sum += &bound.value,
                _ => sum += weight.abs() * &bound.value,
            }
            strict += usize::from(bound.strict);
        }
        (sum, strict)
    }

    pub(super) fn floor(&self, form: &Linear, negative: bool) -> Bound {
        let (value, strict) = self.least(form, negative);
        Bound { value, strict: strict > 0 }
    }

    pub(super) fn floors(&self, form: &Linear) -> [Bound; 2] {
        [self.floor(form, false), self.floor(form, true)]
    }

    pub(super) fn headroom(&self, form: &Linear, negative: bool, bound: &Bound) -> Headroom {
        let (least_of_opposite, strict) = self.least(form, !negative);
        Headroom { negative, amount: -(least_of_opposite + &bound.value), strict: strict + usize::from(bound.strict) }
    }

    /// The bound that one term must meet, with all the others at their greatest.
    pub(super) fn implied(&self, node: NodeId, weight: &Rational, headroom: &Headroom) -> (Side, Bound) {
        let (side, size) = (side(node, weight.is_negative() != headroom.negative), weight.abs());
        let ceiling = &self.bounds[(-side).index()];
        let share = if size.is_one() { headroom.amount.clone() } else { &headroom.amount / size };
        (side, Bound { value: -(share + &ceiling.value), strict: headroom.strict > usize::from(ceiling.strict) })
    }

    /// Makes a form meet a bound.
    pub(super) fn require(&mut self, form: &Linear, negative: bool, bound: &Bound) -> Result<(), Clash> {
        let headroom = self.headroom(form, negative, bound);
        if headroom.amount.is_negative() || (headroom.amount.is_zero() && headroom.strict > 0) {
            return Err(Clash);
        }
        form.terms().iter().try_for_each(|(node, weight)| {
            let (side, implied) = self.implied(*node, weight, &headroom);
            self.tighten(side, implied)
        })
    }
}
