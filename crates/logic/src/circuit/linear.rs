//! Linear forms over a circuit's nodes, and inequalities in a normal form.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::NodeId;
use crate::{Interval, Rational};

/// A constant plus a weighted sum of nodes. The nodes are in rising order and no weight is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "Parts", into = "Parts")]
pub struct Linear {
    terms: SmallVec<[(NodeId, Rational); 2]>,
    pub constant: Rational,
}

type Parts = (Vec<(NodeId, Rational)>, Rational);

impl Linear {
    pub fn number(constant: Rational) -> Self {
        Self { terms: SmallVec::new(), constant }
    }

    pub fn node(node: NodeId) -> Self {
        let mut form = Self::default();
        form.terms.push((node, Rational::ONE));
        form
    }

    /// From terms in any order, with repeats.
    pub fn sum(terms: impl IntoIterator<Item = (NodeId, Rational)>, constant: Rational) -> Self {
        let mut terms: SmallVec<[_; 2]> = terms.into_iter().collect();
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
        Self::merge(self.terms.iter(), &self.constant, factor, other)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&Rational::MINUS_ONE, other)
    }

    pub fn times(&self, factor: &Rational) -> Self {
        Self::default().plus(factor, self)
    }

    pub fn negated(mut self) -> Self {
        for number in self.terms.iter_mut().map(|(_, weight)| weight).chain([&mut self.constant]) {
            *number = -&*number;
        }
        self
    }

    /// The form with `replacement` in the place of a node.
    pub fn substitute(&self, node: NodeId, replacement: &Self) -> Self {
        let rest = self.terms.iter().filter(|(other, _)| *other != node);
        Self::merge(rest, &self.constant, self.weight(node).unwrap_or(&Rational::ZERO), replacement)
    }

    fn merge<'a>(
        left: impl Iterator<Item = &'a (NodeId, Rational)>,
        constant: &Rational,
        factor: &Rational,
        other: &Self,
    ) -> Self {
        let mut right = if factor.is_zero() { &[] } else { other.terms() };
        let mut terms = SmallVec::with_capacity(left.size_hint().0 + right.len());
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
        let mut constant = constant.clone();
        constant.add_product(factor, &other.constant);
        Self { terms, constant }
    }

    /// The value of the form, from the value of every node.
    pub fn value(&self, values: &[Rational]) -> Rational {
        let mut sum = self.constant.clone();
        for (node, weight) in &self.terms {
            sum.add_product(weight, &values[node.index()]);
        }
        sum
    }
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
        Self { form: Linear { terms: form.terms.clone(), constant: &form.constant - bound }, strict }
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

    pub fn negated(self) -> Self {
        Self { form: self.form.negated(), strict: !self.strict }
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
