//! A limit on the work of one try at fractions, within the budget of the query.

use halftruth_logic::Rational;

use super::Failure;
use crate::Budget;

pub struct Allowance<'a, 'b> {
    pub work_left: usize,
    pub budget: &'a mut Budget<'b>,
}

impl Allowance<'_, '_> {
    pub fn spend(&mut self, work: usize) -> Result<(), Failure> {
        self.budget.spend(work)?;
        self.work_left = self.work_left.checked_sub(work).ok_or(Failure::TooCostly)?;
        Ok(())
    }
}

/// The work of an operation on each of some numbers, in the budget's units. Reducing a fraction is quadratic in its
/// length.
pub fn work_on<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> usize {
    numbers.into_iter().map(|number| number.bits() / 32).map(|words| 4 + 20 * words + words * words / 8).sum()
}
