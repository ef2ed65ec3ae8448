//! An upper bound on a sum of small tables, by mini-bucket elimination (Dechter and Rish, 2003).
//!
//! To eliminate a variable, add up the tables that have it and keep the greater of its two values. Where that table
//! would be too wide, the bucket is split and each part chooses for itself, which can only raise the result. With no
//! bucket split, the bound is the maximum.

use std::borrow::Cow;
use std::ops::AddAssign;

/// The numbers in the tables: machine words where no sum can overflow, else integers of any size.
pub trait Amount: Clone + Ord + Default + for<'a> AddAssign<&'a Self> {}

impl<A: Clone + Ord + Default + for<'a> AddAssign<&'a A>> Amount for A {}

/// An amount for each row. Variables are numbered in the order of their elimination.
pub struct Factor<'a, A: Clone> {
    /// In rising order. The first is the lowest bit of a row's number.
    pub scope: Vec<usize>,
    pub amounts: Cow<'a, [A]>,
}

/// The better value of an eliminated variable, for each row of the later ones.
#[derive(Clone, Default)]
struct Choice {
    scope: Vec<usize>,
    is_true: Vec<bool>,
}

fn row(scope: &[usize], values: &[bool]) -> usize {
    scope.iter().rev().fold(0, |row, &variable| row << 1 | usize::from(values[variable]))
}

/// The bound where the variables from `free` on keep their `values`. The others get values that reach it, if no bucket
/// was split. `spend` is told how many cells each elimination visits.
pub fn upper_bound<A: Amount, E>(
    factors: &[Factor<A>],
    values: &mut [bool],
    free: usize,
    width: usize,
    spend: &mut impl FnMut(usize) -> Result<(), E>,
) -> Result<A, E> {
    // The last bucket holds the tables that have no variable left.
    let mut buckets: Vec<Vec<Factor<A>>> = (0..=free).map(|_| Vec::new()).collect();
    for factor in factors {
        let (open, fixed) = factor.scope.split_at(factor.scope.partition_point(|&variable| variable < free));
        let amounts = &factor.amounts[row(fixed, values) << open.len()..][..1 << open.len()];
        buckets[*open.first().unwrap_or(&free)].push(Factor { scope: open.to_vec(), amounts: amounts.into() });
    }
    spend(10 * (factors.len() + free))?;
    let mut choices = vec![Choice::default(); free];
    for variable in 0..free {
        for (scope, parts) in split(std::mem::take(&mut buckets[variable]), width).into_iter().rev() {
            spend((parts.len() + 1) << scope.len())?;
            let (factor, is_true) = eliminate(&scope, &parts);
            choices[variable] = Choice { scope: factor.scope.clone(), is_true };
            buckets[*factor.scope.first().unwrap_or(&free)].push(factor);
        }
    }
    for (variable, choice) in choices.iter().enumerate().rev() {
        values[variable] = choice.is_true.get(row(&choice.scope, values)) == Some(&true);
    }
    let mut bound = A::default();
    buckets[free].iter().for_each(|factor| bound += &factor.amounts[0]);
    Ok(bound)
}

/// The mini-buckets with their joint scopes: each table goes to the first that has room for it, the widest first.
fn split<A: Clone>(mut bucket: Vec<Factor<A>>, width: usize) -> Vec<(Vec<usize>, Vec<Factor<A>>)> {
    bucket.sort_by_key(|factor| std::cmp::Reverse(factor.scope.len()));
    let mut groups: Vec<(Vec<usize>, Vec<Factor<A>>)> = Vec::new();
    for factor in bucket {
        let added = |scope: &[usize]| Vec::from_iter(factor.scope.iter().copied().filter(|v| !scope.contains(v)));
        match groups.iter_mut().find(|(scope, _)| scope.len() + added(scope).len() <= width + 1) {
            Some((scope, parts)) => {
                scope.extend(added(scope));
                scope.sort_unstable();
                parts.push(factor);
            }
            None => groups.push((factor.scope.clone(), vec![factor])),
        }
    }
    groups
}

/// The greatest sum of the parts over the first variable of the scope, and the values of it that give that.
fn eliminate<'a, A: Amount>(scope: &[usize], parts: &[Factor<A>]) -> (Factor<'a, A>, Vec<bool>) {
    let rest = &scope[1..];
    let mut sums = vec![(A::default(), A::default()); 1 << rest.len()];
    for part in parts {
        // Counting up sets one bit and clears those below it. `steps` has what that does to the part's own row.
        let (mut steps, mut below) = (Vec::with_capacity(scope.len()), 0);
        for variable in rest {
            let stride = part.scope.binary_search(variable).map_or(0, |bit| 1isize << bit);
            steps.push(stride - below);
            below += stride;
        }
        steps.push(0);
        let (amounts, mut at) = (&*part.amounts, 0usize);
        for (row, (if_false, if_true)) in sums.iter_mut().enumerate() {
            *if_false += &amounts[at];
            *if_true += &amounts[at + 1];
            at = at.wrapping_add_signed(steps[row.trailing_ones() as usize]);
        }
    }
    let is_true = sums.iter().map(|(if_false, if_true)| if_true > if_false).collect();
    let amounts = sums.into_iter().map(|(if_false, if_true)| if_false.max(if_true)).collect();
    (Factor { scope: rest.to_vec(), amounts }, is_true)
}
