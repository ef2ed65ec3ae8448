//! Bounds on a linear form from those on its nodes, and back.
//!
//! As everywhere, an upper bound is a lower bound of the negative; `negative` says which of the two a form stands for.

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Linear, NodeId};

use super::{Clash, Narrowing, side};
use crate::lp::{Bound, Headroom, Side};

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
        Headroom { amount: -(least_of_opposite + &bound.value), strict: strict + usize::from(bound.strict) }
    }

    /// The side of a term that a form's bound pushes on, and the bound that it must meet.
    pub(super) fn implied(
        &self,
        node: NodeId,
        weight: &Rational,
        negative: bool,
        headroom: &Headroom,
    ) -> (Side, Bound) {
        let side = side(node, weight.is_negative() != negative);
        (side, headroom.implied(&weight.abs(), &self.bounds[(-side).index()]))
    }

    /// Makes a form meet a bound.
    pub(super) fn require(&mut self, form: &Linear, negative: bool, bound: &Bound) -> Result<(), Clash> {
        let headroom = self.headroom(form, negative, bound);
        if headroom.is_lacking() {
            return Err(Clash);
        }
        form.terms().iter().try_for_each(|(node, weight)| {
            let (side, implied) = self.implied(*node, weight, negative, &headroom);
            self.tighten(side, implied)
        })
    }
}
