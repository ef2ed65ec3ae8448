//! The values of the simplex: a logarithm plus a multiple of an infinitesimal, with a float beside it that steers.

use std::cmp::Ordering;

use halftruth_logic::Rational;
use halftruth_proof::pure::{Direction, Effort, Log, cost_of};

use crate::tuning::TIE;

/// An estimate of a [`Quantity`]. It may be far off, infinite or not a number, and no answer rests on it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rough {
    pub real: f64,
    pub tiny: f64,
}

impl Rough {
    pub fn plus(self, weight: f64, other: Self) -> Self {
        Self { real: self.real + weight * other.real, tiny: self.tiny + weight * other.tiny }
    }

    /// How far it seems to lie beyond another in a direction, if it does.
    pub fn excess(self, direction: Direction, other: Self) -> Option<f64> {
        let (real, tiny) = (sign(direction) * (self.real - other.real), sign(direction) * (self.tiny - other.tiny));
        let tie = tie_at(other.real);
        (real > tie || (real >= -tie && tiny > TIE)).then_some(real)
    }
}

/// A float within this of the given one may be equal to it in truth.
pub fn tie_at(number: f64) -> f64 {
    TIE * (1.0 + number.abs())
}

pub fn sign(direction: Direction) -> f64 {
    if direction == Direction::Up { 1.0 } else { -1.0 }
}

#[derive(Clone, Debug, Default)]
pub struct Quantity {
    pub log: Log,
    /// The multiple of the infinitesimal.
    pub tiny: Rational,
    pub rough: Rough,
}

impl Quantity {
    pub fn new(log: Log, tiny: Rational) -> Self {
        let middle = |[low, high]: [i128; 2]| (low / 2 + high / 2) as f64 / (1u64 << Rational::LOGARITHM_PLACES) as f64;
        let by_factors = || {
            let factors = log.factors().iter();
            factors.map(|(base, exponent)| exponent.to_f64() * middle(base.logarithm_enclosure())).sum()
        };
        let rough = Rough { real: log.enclosure().map_or_else(by_factors, middle), tiny: tiny.to_f64() };
        Self { log, tiny, rough }
    }

    /// The value of a bound on one side. A strict one lies an infinitesimal further in.
    pub fn bound(log: Log, side: Direction, is_strict: bool) -> Self {
        Self::new(log, if is_strict { side.opposite().sign() } else { Rational::ZERO })
    }

    pub fn sum<'a>(terms: impl IntoIterator<Item = (Rational, &'a Self)>, effort: &Effort) -> Self {
        let mut tiny = Rational::ZERO;
        let logs = terms.into_iter().map(|(weight, term)| {
            tiny.add_product(&weight, &term.tiny);
            effort.spend(cost_of(&weight));
            (weight, &term.log)
        });
        let log = Log::sum(logs, effort);
        Self::new(log, tiny)
    }

    pub fn compare(&self, other: &Self, effort: &Effort) -> Ordering {
        self.log.compare(&other.log, effort).then_with(|| self.tiny.cmp(&other.tiny))
    }

    /// Whether it lies strictly beyond another in a direction.
    pub fn is_beyond(&self, direction: Direction, other: &Self, effort: &Effort) -> bool {
        self.compare(other, effort) == if direction == Direction::Up { Ordering::Greater } else { Ordering::Less }
    }
}

impl From<Log> for Quantity {
    fn from(log: Log) -> Self {
        Self::new(log, Rational::ZERO)
    }
}
