//! Sparse Gaussian elimination in exact arithmetic. Short equations and rare variables go first, after Markowitz.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Linear, NodeId};

use super::Failure;
use crate::Budget;

/// Equations solved for some of their variables. The others are free.
pub struct Solved {
    /// Each variable equals a form over free variables and those further down this list.
    pivots: Vec<(NodeId, Linear)>,
}

/// The work of arithmetic on a form, in the budget's units. Reducing a fraction is quadratic in its length.
pub fn work_on<'a>(numbers: impl Iterator<Item = &'a Rational>) -> usize {
    numbers.map(|number| number.bits() / 32).map(|words| 4 + 20 * words + words * words / 8).sum()
}

fn work_on_form(form: &Linear) -> usize {
    work_on(form.terms().iter().map(|(_, weight)| weight).chain([&form.constant]))
}

impl Solved {
    /// Each form is to be 0. It gives up after `most_work`.
    pub fn new(
        mut equations: Vec<Linear>,
        variable_count: usize,
        most_work: usize,
        budget: &mut Budget,
    ) -> Result<Self, Failure> {
        // An equation stays on a variable's list after it has lost the variable; the counts are exact.
        let mut occurrences = vec![Vec::new(); variable_count];
        for (index, equation) in equations.iter().enumerate() {
            equation.nodes().for_each(|variable| occurrences[variable.index()].push(index));
        }
        let mut counts: Vec<usize> = occurrences.iter().map(Vec::len).collect();
        let lengths = equations.iter().enumerate().map(|(index, equation)| Reverse((equation.terms().len(), index)));
        let mut queue: BinaryHeap<_> = lengths.collect();
        let (mut pivots, mut work) = (Vec::new(), 0usize);
        while let Some(Reverse((length, index))) = queue.pop() {
            if equations[index].terms().len() != length {
                continue;
            }
            let equation = std::mem::take(&mut equations[index]);
            equation.nodes().for_each(|variable| counts[variable.index()] -= 1);
            let rarest =
                equation.terms().iter().min_by_key(|(variable, w)| (counts[variable.index()], Reverse(w.abs())));
            let Some((pivot, weight)) = rarest else {
                if equation.constant.is_zero() {
                    continue;
                }
                return Err(Failure::Missed);
            };
            let value = Linear::node(*pivot).plus(&-weight.reciprocal(), &equation);
            for other in std::mem::take(&mut occurrences[pivot.index()]) {
                let old = &equations[other];
                if old.weight(*pivot).is_none() {
                    continue;
                }
                let new = old.substitute(*pivot, &value);
                for variable in value.nodes() {
                    match (old.weight(variable), new.weight(variable)) {
                        (None, Some(_)) => {
                            counts[variable.index()] += 1;
                            occurrences[variable.index()].push(other);
                        }
                        (Some(_), None) => counts[variable.index()] -= 1,
                        _ => {}
                    }
                }
                let spent = work_on_form(&new);
                budget.spend(spent)?;
                work = work.saturating_add(spent);
                if work > most_work {
                    return Err(Failure::TooCostly);
                }
                queue.push(Reverse((new.terms().len(), other)));
                equations[other] = new;
            }
            pivots.push((*pivot, value));
        }
        Ok(Self { pivots })
    }

    /// Changes the variables that are not free, so that the point meets the equations.
    pub fn complete(&self, point: &mut [Rational], budget: &mut Budget) -> Result<(), Failure> {
        for (variable, form) in self.pivots.iter().rev() {
            budget.spend(work_on(form.nodes().map(|variable| &point[variable.index()])))?;
            point[variable.index()] = form.value(point);
        }
        Ok(())
    }
}
