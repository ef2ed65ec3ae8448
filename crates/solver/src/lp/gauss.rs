//! Solves sparse equations exactly, by Gaussian elimination.
//!
//! Floats show which constraints are tight at a vertex, but not where it is once its numbers have more than a few
//! digits. Solving those constraints gives the vertex, and solving their transpose its multipliers, whatever the digits.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Linear, NodeId};

use crate::tuning::limits::LONGEST_WEIGHT_BITS;
use crate::{Budget, Stopped};

/// The equation that a constant plus some weighted unknowns is 0.
pub fn equation(terms: impl IntoIterator<Item = (usize, Rational)>, constant: Rational) -> Linear {
    Linear::sum(terms.into_iter().map(|(unknown, weight)| (NodeId(unknown as u32), weight)), constant)
}

/// Changes `values` so that they meet the equations. An unknown that these leave free keeps its value. An equation that
/// contradicts others is passed over, so the caller has to check the result.
pub fn solve(mut equations: Vec<Linear>, values: &mut [Rational], budget: &mut Budget) -> Result<(), Stopped> {
    let mut users = vec![Vec::new(); values.len()];
    for (index, equation) in equations.iter().enumerate() {
        equation.nodes().for_each(|unknown| users[unknown.index()].push(index));
    }
    // The shortest equation and its rarest unknown cause the least fill, after Markowitz.
    let mut queue: BinaryHeap<_> = (0..equations.len()).map(|i| Reverse((equations[i].terms().len(), i))).collect();
    let mut definitions = Vec::new();
    while let Some(Reverse((length, index))) = queue.pop() {
        if length != equations[index].terms().len() {
            continue;
        }
        let pivot = std::mem::take(&mut equations[index]);
        let Some((unknown, weight)) = pivot.terms().iter().min_by_key(|(unknown, _)| users[unknown.index()].len())
        else {
            continue;
        };
        let definition = pivot.substitute(*unknown, &Linear::default()).times(&-weight.reciprocal());
        let bits =
            definition.terms().iter().map(|(_, weight)| weight.bits()).fold(definition.constant.bits(), usize::max);
        if bits > LONGEST_WEIGHT_BITS {
            return Err(Stopped::NumbersTooLong);
        }
        for user in std::mem::take(&mut users[unknown.index()]) {
            let before = &equations[user];
            if before.weight(*unknown).is_some() {
                let brought_in = definition.nodes().filter(|other| before.weight(*other).is_none());
                brought_in.for_each(|other| users[other.index()].push(user));
                budget.spend(before.terms().len() + length * (10 + bits))?;
                equations[user] = before.substitute(*unknown, &definition);
                queue.push(Reverse((equations[user].terms().len(), user)));
            }
        }
        definitions.push((*unknown, definition));
    }
    for (unknown, definition) in definitions.into_iter().rev() {
        values[unknown.index()] = definition.value(values);
        budget.spend(definition.terms().len() * (10 + values[unknown.index()].bits()))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_free_unknown_keeps_its_value_and_a_repeated_equation_does_no_harm() {
        let of = |terms: &[(usize, i64)], constant: i64| {
            equation(terms.iter().map(|&(unknown, weight)| (unknown, weight.into())), constant.into())
        };
        let equations = vec![of(&[(0, 3), (1, 1)], -2), of(&[(0, 1), (1, -2)], 1), of(&[(0, 4), (1, -1)], -1)];
        let mut values = vec![Rational::ONE; 3];
        solve(equations, &mut values, &mut Budget::new(&mut |_| true)).unwrap();
        assert_eq!(values, [Rational::new(3, 7), Rational::new(5, 7), Rational::ONE]);
    }
}
