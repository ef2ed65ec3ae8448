//! Sparse Gaussian elimination in exact arithmetic. Short equations and rare variables go first, after Markowitz.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Linear, NodeId};

use super::Failure;
use super::allowance::{Allowance, work_on};
use super::lifting::Factored;
use crate::tuning::rounding::WORK_IN_FRACTIONS_PER_TERM;

/// Equations solved for some of their variables. The others are free.
pub enum Solved {
    /// Each variable equals a form over free variables and those further down this list.
    Eliminated(Vec<(NodeId, Linear)>),
    /// Elimination filled the equations in, or made their numbers long.
    Factored(Factored),
}

impl Solved {
    /// Each form is to be 0.
    pub fn new(equations: Vec<Linear>, variable_count: usize, allowance: &mut Allowance) -> Result<Self, Failure> {
        match Self::eliminate(equations.clone(), variable_count, allowance)? {
            Some(solved) => Ok(solved),
            None => Factored::new(equations, variable_count, allowance).map(Self::Factored),
        }
    }

    /// `None` if that takes far more work than the equations have terms.
    fn eliminate(
        mut equations: Vec<Linear>,
        variable_count: usize,
        allowance: &mut Allowance,
    ) -> Result<Option<Self>, Failure> {
        let terms: usize = equations.iter().map(|equation| equation.terms().len()).sum();
        let most_work = terms.saturating_mul(WORK_IN_FRACTIONS_PER_TERM);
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
                let spent = work_on(new.terms().iter().map(|(_, weight)| weight).chain([&new.constant]));
                allowance.spend(spent)?;
                work = work.saturating_add(spent);
                if work > most_work {
                    return Ok(None);
                }
                queue.push(Reverse((new.terms().len(), other)));
                equations[other] = new;
            }
            pivots.push((*pivot, value));
        }
        Ok(Some(Self::Eliminated(pivots)))
    }

    /// Changes the variables that are not free, so that the point meets the equations.
    pub fn complete(&self, point: &mut [Rational], allowance: &mut Allowance) -> Result<(), Failure> {
        let pivots = match self {
            Self::Eliminated(pivots) => pivots,
            Self::Factored(factored) => return factored.complete(point, allowance),
        };
        for (variable, form) in pivots.iter().rev() {
            allowance.spend(work_on(form.nodes().map(|variable| &point[variable.index()])))?;
            point[variable.index()] = form.value(point);
        }
        Ok(())
    }
}
