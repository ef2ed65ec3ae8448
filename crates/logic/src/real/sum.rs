//! Sums of roots with rational coefficients.
//!
//! Roots of which no two have a rational ratio are linearly independent over the rationals (Besicovitch, 1940). So a
//! sum that keeps its roots so is 0 only if it is empty, and any other has a sign that close enough enclosures show.

use std::cmp::Ordering;

use super::root::short;
use super::{Root, TooLong};
use crate::Rational;

/// Each product multiplies the number of terms.
const MOST_TERMS: usize = 64;
/// The size of the integer whose root gives an enclosure.
const MOST_ENCLOSURE_BITS: u64 = 1 << 20;

#[derive(Clone, Debug, Default)]
pub(super) struct Sum {
    /// No coefficient is 0.
    pub terms: Vec<(Rational, Root)>,
}

impl Sum {
    pub fn of(coefficient: Rational, root: Root) -> Self {
        let (coefficient, root) = match root.as_rational() {
            Some(factor) => (coefficient * factor, Root::ONE),
            None => (coefficient, root),
        };
        Self { terms: Vec::from_iter((!coefficient.is_zero()).then_some((coefficient, root))) }
    }

    pub fn plus(mut self, other: &Self) -> Result<Self, TooLong> {
        for (coefficient, root) in &other.terms {
            let ratio = |known: &Root| {
                let is_alike = known.degree() == root.degree();
                is_alike.then(|| (root.radicand() / known.radicand()).exact_root(root.degree())).flatten()
            };
            match self.terms.iter_mut().find_map(|(sum, known)| Some((sum, ratio(known)?))) {
                Some((sum, ratio)) => *sum = short(&*sum + coefficient * ratio)?,
                None => self.terms.push((short(coefficient.clone())?, root.clone())),
            }
        }
        self.terms.retain(|(coefficient, _)| !coefficient.is_zero());
        if self.terms.len() <= MOST_TERMS { Ok(self) } else { Err(TooLong) }
    }

    pub fn times(&self, other: &Self) -> Result<Self, TooLong> {
        let mut product = Self::default();
        for (a, first) in &self.terms {
            for (b, second) in &other.terms {
                product = product.plus(&Self::of(a * b, first.times(second)?))?;
            }
        }
        Ok(product)
    }

    pub fn enclosure(&self, bits: u32) -> Result<[Rational; 2], TooLong> {
        let mut ends = [Rational::ZERO, Rational::ZERO];
        for (coefficient, root) in &self.terms {
            if u64::from(root.degree()) * u64::from(bits) > MOST_ENCLOSURE_BITS {
                return Err(TooLong);
            }
            let (around, is_negative) = (root.enclosure(bits), coefficient.is_negative());
            ends[0].add_product(coefficient, &around[usize::from(is_negative)]);
            ends[1].add_product(coefficient, &around[usize::from(!is_negative)]);
        }
        Ok(ends)
    }

    pub fn sign(&self) -> Result<Ordering, TooLong> {
        let Some((first, _)) = self.terms.first() else { return Ok(Ordering::Equal) };
        if self.terms.iter().all(|(coefficient, _)| coefficient.sign() == first.sign()) {
            return Ok(first.sign());
        }
        let mut bits = 32;
        loop {
            let [low, high] = self.enclosure(bits)?;
            if low.sign() == high.sign() {
                return Ok(low.sign());
            }
            bits *= 2;
        }
    }
}
