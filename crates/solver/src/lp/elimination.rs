//! The weighted sum of two equations, without a common divisor. Most of the simplex's time goes here, so it is done in
//! the narrowest integers that cannot overflow.

use std::ops::{Add, Div, Mul, Sub};

use halftruth_logic::Rational;

use super::equation::Column;

pub type Entries<W> = Vec<(Column, W)>;

/// Room for sums, kept between eliminations.
#[derive(Default)]
pub struct Scratch {
    pub narrow: Entries<i64>,
    pub wide: Entries<i128>,
}

pub trait Integer: Copy + Ord + From<i64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn product(a: i64, b: i64) -> Self;
    fn size(self) -> Self;
    fn divided(self, divisor: Self) -> (Self, Self);
}

fn with_remainder<W: Copy + Div<Output = W> + Mul<Output = W> + Sub<Output = W>>(a: W, b: W) -> (W, W) {
    let quotient = a / b;
    (quotient, a - quotient * b)
}

impl Integer for i64 {
    fn product(a: i64, b: i64) -> Self {
        a * b
    }

    fn size(self) -> Self {
        self.abs()
    }

    fn divided(self, divisor: Self) -> (Self, Self) {
        with_remainder(self, divisor)
    }
}

/// WebAssembly emulates 128-bit products and quotients, so these stay in 64 bits where they can.
impl Integer for i128 {
    #[inline(always)]
    fn product(a: i64, b: i64) -> Self {
        if cfg!(target_arch = "wasm32") && a.unsigned_abs().leading_zeros() + b.unsigned_abs().leading_zeros() > 64 {
            return (a * b).into();
        }
        Self::from(a) * Self::from(b)
    }

    fn size(self) -> Self {
        self.abs()
    }

    #[inline(always)]
    fn divided(self, divisor: Self) -> (Self, Self) {
        let (Ok(a), Ok(b)) = (i64::try_from(self), i64::try_from(divisor)) else {
            return with_remainder(self, divisor);
        };
        let (quotient, remainder) = with_remainder(a, b);
        (quotient.into(), remainder.into())
    }
}

/// Visits each column of either list, in order, with its weight in each.
#[inline(always)]
fn merge<W>(
    mut left: &[(Column, W)],
    mut right: &[(Column, W)],
    mut visit: impl FnMut(Column, Option<&W>, Option<&W>),
) {
    // One call of `visit`, so that it is inlined even in a build for size.
    loop {
        let (column, ours, theirs) = match (left, right) {
            ([], []) => return,
            ([(a, ours), ..], [(b, theirs), ..]) if a == b => (*a, Some(ours), Some(theirs)),
            ([(a, ours), ..], _) if right.first().is_none_or(|(b, _)| a < b) => (*a, Some(ours), None),
            (_, [(b, theirs), ..]) => (*b, None, Some(theirs)),
            (_, []) => return,
        };
        (left, right) = (&left[usize::from(ours.is_some())..], &right[usize::from(theirs.is_some())..]);
        visit(column, ours, theirs);
    }
}

/// `W` must hold the sum of two products of a factor and a weight. Reports each column that only `theirs` has.
pub fn sum_in_words<W: Integer>(
    (our_factor, ours): (i64, &[(Column, i64)]),
    (their_factor, theirs): (i64, &[(Column, i64)]),
    sum: &mut Entries<W>,
    brought_in: &mut dyn FnMut(Column),
) {
    let (zero, one) = (W::from(0), W::from(1));
    sum.clear();
    merge(ours, theirs, |column, ours, theirs| {
        let weight = W::product(*ours.unwrap_or(&0), our_factor) + W::product(*theirs.unwrap_or(&0), their_factor);
        if ours.is_none() {
            brought_in(column);
        }
        if weight != zero {
            sum.push((column, weight));
        }
    });
    // Most weights are multiples of the divisor so far, and one division both shows that and gives the quotient.
    let mut divisor = sum.first().map_or(one, |(_, weight)| weight.size());
    for index in 0..sum.len() {
        if divisor == one {
            return;
        }
        let (mut quotient, remainder) = sum[index].1.divided(divisor);
        if remainder != zero {
            let (mut smaller, mut rest) = (divisor, remainder.size());
            while rest != zero {
                (smaller, rest) = (rest, smaller.divided(rest).1);
            }
            let ratio = divisor.divided(smaller).0;
            sum[..index].iter_mut().for_each(|(_, weight)| *weight = *weight * ratio);
            (divisor, quotient) = (smaller, sum[index].1.divided(smaller).0);
        }
        sum[index].1 = quotient;
    }
}

/// The same for weights of any length.
pub fn long_sum(
    (our_factor, ours): (&Rational, &[(Column, Rational)]),
    (their_factor, theirs): (&Rational, &[(Column, Rational)]),
    brought_in: &mut dyn FnMut(Column),
) -> Entries<Rational> {
    let mut sum = Vec::with_capacity(ours.len() + theirs.len());
    merge(ours, theirs, |column, ours, theirs| {
        let mut weight = ours.map(|ours| ours * our_factor).unwrap_or_default();
        theirs.inspect(|theirs| weight.add_product(their_factor, theirs));
        ours.is_none().then(|| brought_in(column));
        sum.extend((!weight.is_zero()).then_some((column, weight)));
    });
    let mut divisor =
        sum.iter().map(|(_, weight)| weight).min_by_key(|w| w.bits()).map_or(Rational::ONE, Rational::abs);
    for (_, weight) in &sum {
        if divisor.is_one() {
            return sum;
        }
        divisor = divisor.gcd(weight);
    }
    sum.iter_mut().for_each(|(_, weight)| *weight = weight.divide_exactly(&divisor));
    sum
}
