//! The limits that keep arithmetic on logarithms quick, whatever a text or a certificate asks of it.

use std::cell::Cell;

use halftruth_logic::Rational;

/// The bits of an exponent, after nested powers have been multiplied out.
pub const EXPONENT_BITS: usize = 1 << 14;
/// The total cost of the numbers that one circuit or one evaluation keeps: some hundreds of megabytes.
const MOST_STORED: usize = 1 << 25;

/// Counts the work on long numbers, in units of roughly ten nanoseconds.
///
/// Once it is exhausted, every operation that is given it returns at once with an arbitrary result. So whoever draws a
/// conclusion must ask [`Self::is_exhausted`] first.
#[derive(Debug)]
pub struct Effort {
    allowance: usize,
    work: Cell<usize>,
    is_exhausted: Cell<bool>,
}

impl Effort {
    /// It is exhausted once the work that has not been taken exceeds the allowance.
    pub fn new(allowance: usize) -> Self {
        Self { allowance, work: Cell::new(0), is_exhausted: Cell::new(false) }
    }

    /// Says whether the work may be done.
    pub fn spend(&self, work: usize) -> bool {
        self.work.set(self.work.get().saturating_add(work));
        self.require(self.work.get() <= self.allowance)
    }

    /// Pays for a number that is kept, and adds its cost to the total of its keeper.
    pub fn store(&self, total: &mut usize, cost: usize) -> bool {
        *total = total.saturating_add(cost);
        self.spend(cost) && self.require(*total <= MOST_STORED)
    }

    /// Gives up unless a limit is met. Says whether the work may go on.
    pub fn require(&self, is_within_limit: bool) -> bool {
        self.is_exhausted.set(self.is_exhausted.get() || !is_within_limit);
        !self.is_exhausted.get()
    }

    /// Whether results since the last reset may be wrong.
    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted.get()
    }

    /// Hands the work so far to a caller that has a time limit of its own.
    pub fn take(&self) -> usize {
        self.work.take()
    }

    /// Starts afresh. All that was computed while it was exhausted must have been dropped.
    pub fn reset(&self) {
        self.work.set(0);
        self.is_exhausted.set(false);
    }
}

/// What one operation on a fraction costs, which has to be reduced afterwards.
pub fn cost_of(number: &Rational) -> usize {
    let words = number.bits() / 64;
    3 + words * (4 + words / 8)
}
