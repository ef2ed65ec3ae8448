//! Linear forms over a circuit's nodes, and inequalities in a normal form.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::NodeId;
use crate::{Interval, Rational};

/// A constant plus a weighted sum of nodes. The nodes are in rising order and no weight is 0.
#[derive(Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "Parts", into = "Parts")]
pub struct Linear {
    terms: Terms,
    pub constant: Rational,
}

type Terms = SmallVec<[(NodeId, Rational); 2]>;
type Parts = (Vec<(NodeId, Rational)>, Rational);

/// The terms with other weights, none of which is 0. Most forms have at most two, and `collect` is slow to start.
#[inline]
fn reweighted(terms: &[(NodeId, Rational)], weight: impl Fn(&Rational) -> Rational) -> Terms {
    let term = |(node, old): &(NodeId, Rational)| (*node, weight(old));
    match terms {
        [] => Terms::new(),
        [only] => one_term(term(only)),
        [first, second] => Terms::from_buf([term(first), term(second)]),
        _ => Terms::from_vec(terms.iter().map(term).collect()),
    }
}

#[inline]
fn one_term(term: (NodeId, Rational)) -> Terms {
    Terms::from_buf_and_len([term, (NodeId(0), Rational::ZERO)], 1)
}

impl Clone for Linear {
    #[inline]
    fn clone(&self) -> Self {
        self.with_constant(self.constant.clone())
    }
}

impl Linear {
    #[inline]
    pub fn number(constant: Rational) -> Self {
        Self { terms: SmallVec::new(), constant }
    }

    #[inline]
    pub fn node(node: NodeId) -> Self {
        Self::term(node, Rational::ONE, Rational::ZERO)
    }

    /// `weight * node + constant`
    #[inline]
    pub fn term(node: NodeId, weight: Rational, constant: Rational) -> Self {
        Self { terms: if weight.is_zero() { Terms::new() } else { one_term((node, weight)) }, constant }
    }

    #[inline]
    fn with_constant(&self, constant: Rational) -> Self {
        Self { terms: reweighted(&self.terms, Rational::clone), constant }
    }

    /// From terms in any order, with repeats.
    pub fn sum(terms: impl IntoIterator<Item = (NodeId, Rational)>, constant: Rational) -> Self {
        let mut terms: Terms = terms.into_iter().collect();
        terms.sort_unstable_by_key(|(node, _)| *node);
        terms.dedup_by(|next, kept| {
            let is_repeat = next.0 == kept.0;
            if is_repeat {
                kept.1 += &next.1;
            }
            is_repeat
        });
        terms.retain(|(_, weight)| !weight.is_zero());
        Self { terms, constant }
    }

    #[inline]
    pub fn terms(&self) -> &[(NodeId, Rational)] {
        &self.terms
    }

    pub fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.terms.iter().map(|(node, _)| *node)
    }

    pub fn is_constant(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn weight(&self, node: NodeId) -> Option<&Rational> {
        self.terms.binary_search_by_key(&node, |(node, _)| *node).ok().map(|index| &self.terms[index].1)
    }

    /// `self + factor * other`
    pub fn plus(&self, factor: &Rational, other: &Self) -> Self {
        let mut constant = self.constant.clone();
        constant.add_product(factor, &other.constant);
        let scaled = |(node, weight): &(NodeId, Rational)| (*node, factor * weight);
        let terms = match (self.terms(), other.terms()) {
            (own, others) if others.is_empty() || factor.is_zero() => reweighted(own, Rational::clone),
            ([], others) => reweighted(others, |weight| factor * weight),
            ([own], [other]) if own.0 < other.0 => Terms::from_buf([own.clone(), scaled(other)]),
            ([own], [other]) if own.0 > other.0 => Terms::from_buf([scaled(other), own.clone()]),
            (own, others) => merge(own.iter(), factor, others),
        };
        Self { terms, constant }
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&Rational::MINUS_ONE, other)
    }

    pub fn times(&self, factor: &Rational) -> Self {
        Self::default().plus(factor, self)
    }

    #[inline]
    pub fn negated(mut self) -> Self {
        self.negate();
        self
    }

    /// `self = -self`
    #[inline]
    pub fn negate(&mut self) {
        self.terms.iter_mut().for_each(|(_, weight)| weight.negate());
        self.constant.negate();
    }

    /// The form with `replacement` in the place of a node.
    pub fn substitute(&self, node: NodeId, replacement: &Self) -> Self {
        let Some(factor) = self.weight(node) else { return self.clone() };
        let mut constant = self.constant.clone();
        constant.add_product(factor, &replacement.constant);
        let terms = match self.terms() {
            [_] => reweighted(replacement.terms(), |weight| factor * weight),
            terms => merge(terms.iter().filter(|(other, _)| *other != node), factor, replacement.terms()),
        };
        Self { terms, constant }
    }

    /// The value of the form, from the value of every node.
    #[inline]
    pub fn value(&self, values: &[Rational]) -> Rational {
        let mut sum = self.constant.clone();
        for (node, weight) in &self.terms {
            sum.add_product(weight, &values[node.index()]);
        }
        sum
    }
}

/// The terms of `left + factor * right`, for a factor that is not 0.
fn merge<'a>(
    left: impl Iterator<Item = &'a (NodeId, Rational)>,
    factor: &Rational,
    mut right: &[(NodeId, Rational)],
) -> Terms {
    let mut terms = Terms::with_capacity(left.size_hint().0 + right.len());
    for (node, weight) in left {
        let mut weight = weight.clone();
        while let [(next, next_weight), rest @ ..] = right {
            match next.cmp(node) {
                Ordering::Less => terms.push((*next, factor * next_weight)),
                Ordering::Equal => weight.add_product(factor, next_weight),
                Ordering::Greater => break,
            }
            right = rest;
        }
        if !weight.is_zero() {
            terms.push((*node, weight));
        }
    }
    terms.extend(right.iter().map(|(node, weight)| (*node, factor * weight)));
    terms
}

impl From<Parts> for Linear {
    fn from((terms, constant): Parts) -> Self {
        Self::sum(terms, constant)
    }
}

impl From<Linear> for Parts {
    fn from(form: Linear) -> Self {
        (form.terms.into_vec(), form.constant)
    }
}

/// `form >= 0`, or `form > 0` if strict.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Inequality {
    pub form: Linear,
    pub strict: bool,
}

impl Inequality {
    /// `form >= bound`, or `>` if strict.
    pub fn above(form: &Linear, bound: &Rational, strict: bool) -> Self {
        Self { form: form.with_constant(&form.constant - bound), strict }
    }

    /// `form <= bound`, or `<` if strict.
    pub fn below(form: &Linear, bound: &Rational, strict: bool) -> Self {
        Self::above(form, bound, !strict).negated()
    }

    /// The two inequalities which say that a form lies in an interval.
    pub fn inside(form: &Linear, interval: &Interval) -> [Self; 2] {
        [
            Self::above(form, &interval.low, !interval.low_closed),
            Self::below(form, &interval.high, !interval.high_closed),
        ]
    }

    #[inline]
    pub fn negated(mut self) -> Self {
        self.form.negate();
        self.strict = !self.strict;
        self
    }

    /// Whether the inequality holds when its form has this value.
    pub fn allows(&self, value: &Rational) -> bool {
        value.is_positive() || (value.is_zero() && !self.strict)
    }

    /// The same inequality with weights that are integers without a common divisor, and the factor that did it.
    pub fn with_integer_weights(self) -> (Self, Rational) {
        let weights = || self.form.terms.iter().map(|(_, weight)| weight);
        let Some(first) = weights().next() else { return (self, Rational::ONE) };
        if matches!(first.to_integer(), Some(1 | -1)) && weights().all(Rational::is_integer) {
            return (self, Rational::ONE);
        }
        let (mut divisor, mut multiple) = (first.abs().numerator(), Rational::ONE);
        for weight in weights() {
            divisor = divisor.gcd(weight);
            if !weight.is_integer() {
                multiple *= (&multiple * weight).denominator();
            }
        }
        if divisor.is_one() && multiple.is_one() {
            return (self, Rational::ONE);
        }
        let factor = multiple / divisor;
        (Self { form: self.form.times(&factor), strict: self.strict }, factor)
    }

    /// The one spelling shared by an inequality, its multiples and its negation, and whether that is the negation.
    pub fn normalised(self) -> (Self, bool) {
        let (scaled, _) = self.with_integer_weights();
        match scaled.form.terms.first() {
            Some((_, weight)) if weight.is_negative() => (scaled.negated(), true),
            _ => (scaled, false),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn number() -> impl Strategy<Value = Rational> {
        (-2i64..3, 1i64..3).prop_map(|(numerator, denominator)| Rational::new(numerator, denominator))
    }

    fn form() -> impl Strategy<Value = Linear> {
        let terms = prop::collection::vec(((0..4u32).prop_map(NodeId), number()), 0..5);
        (terms, number()).prop_map(|(terms, constant)| Linear::sum(terms, constant))
    }

    /// `a + factor * b`, by sorting all the terms.
    fn combined(a: &Linear, factor: &Rational, b: &Linear) -> Linear {
        let scaled = b.terms().iter().map(|(node, weight)| (*node, factor * weight));
        Linear::sum(a.terms().iter().cloned().chain(scaled), &a.constant + factor * &b.constant)
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn the_short_cuts_for_few_terms_agree_with_sorting(a in form(), b in form(), factor in number(), node in 0..4u32) {
            let node = NodeId(node);
            prop_assert_eq!(a.plus(&factor, &b), combined(&a, &factor, &b));
            prop_assert_eq!(a.clone().negated(), combined(&Linear::default(), &Rational::MINUS_ONE, &a));
            let term = Linear::term(node, factor.clone(), a.constant.clone());
            prop_assert_eq!(term, Linear::sum([(node, factor)], a.constant.clone()));
            let weight = a.weight(node).cloned().unwrap_or_default();
            let rest = combined(&a, &-&weight, &Linear::node(node));
            prop_assert_eq!(a.substitute(node, &b), combined(&rest, &weight, &b));
        }
    }
}
