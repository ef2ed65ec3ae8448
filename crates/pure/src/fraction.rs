//! The simplest fraction in an interval whose ends are known by their logarithms.

use std::cmp::Ordering;

use halftruth_logic::Rational;
use halftruth_proof::pure::{Effort, End, Log, cost_of};
use halftruth_solver::{Budget, Stopped};

use crate::host::settle;
use crate::tuning::LONGEST_FRACTION_BITS;

/// A numerator and a denominator.
type Pair = [Rational; 2];

fn stepped(from: &Pair, count: &Rational, towards: &Pair) -> Pair {
    [0, 1].map(|part| &from[part] + count * &towards[part])
}

/// Descends the Stern–Brocot tree, with a doubling search for the length of each straight run. `None` if the fraction is
/// too long, or the work reaches `until`.
pub fn simplest(
    [low, high]: [&End; 2],
    effort: &Effort,
    until: u64,
    budget: &mut Budget,
) -> Result<Option<Log>, Stopped> {
    let mut locate = |[numerator, denominator]: &Pair| {
        let log = Log::of(&(numerator / denominator));
        let is_below = log.compare(&low.log, effort).then(low.is_closed.cmp(&true)).is_lt();
        let is_above = log.compare(&high.log, effort).then(true.cmp(&high.is_closed)).is_gt();
        effort.spend(100 + 20 * cost_of(denominator));
        settle(effort, budget)?;
        let is_allowed = denominator.bits() <= LONGEST_FRACTION_BITS && budget.work() < until;
        Ok(is_allowed.then_some((is_above.cmp(&is_below), log)))
    };
    let mut neighbours = [[Rational::ZERO, Rational::ONE], [Rational::ONE, Rational::ZERO]];
    loop {
        let Some((place, log)) = locate(&stepped(&neighbours[0], &Rational::ONE, &neighbours[1]))? else {
            return Ok(None);
        };
        if place == Ordering::Equal {
            return Ok(Some(log));
        }
        let (moving, fixed) = if place == Ordering::Less { (0, 1) } else { (1, 0) };
        // `short` steps stay on that side of the interval, and `long` steps do not.
        let (mut short, mut long) = (Rational::ONE, None::<Rational>);
        loop {
            let count = long.as_ref().map_or_else(|| &short + &short, |long| short.midpoint(long).floor());
            if count == short {
                break;
            }
            match locate(&stepped(&neighbours[moving], &count, &neighbours[fixed]))? {
                None => return Ok(None),
                Some((there, _)) if there == place => short = count,
                Some(_) => long = Some(count),
            }
        }
        neighbours[moving] = stepped(&neighbours[moving], &short, &neighbours[fixed]);
    }
}
