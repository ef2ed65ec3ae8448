//! The one place that calls microlp, and how its floats are read as fractions. Its answers only propose: whoever uses
//! one checks it exactly, so neither its tolerances nor its failures can change a result.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use halftruth_logic::Rational;
pub use microlp::ComparisonOp as Comparison;
use microlp::{OptimizationDirection, Problem, Solution, SolveOptions, Variable};

use crate::Budget;
use crate::tuning::microlp::{FRACTION_ERROR, LARGEST_DENOMINATOR, TIME_LIMIT};

/// A linear program to be maximised. Its variables are numbered from 0.
pub struct FloatProgram {
    problem: Problem,
    variables: Vec<Variable>,
}

/// An optimum, with the basis from which a program with one more row is solved.
pub struct FloatOptimum {
    solution: Solution,
    variables: Rc<[Variable]>,
    pub point: Vec<f64>,
    pub value: f64,
}

impl FloatProgram {
    pub fn new() -> Self {
        Self { problem: Problem::new(OptimizationDirection::Maximize), variables: Vec::new() }
    }

    pub fn add_var(&mut self, gain: f64, low: f64, high: f64) -> usize {
        self.variables.push(self.problem.add_var(gain, (low.min(high), high)));
        self.variables.len() - 1
    }

    /// No variable may occur twice.
    pub fn add_row(&mut self, terms: &[(usize, f64)], comparison: Comparison, bound: f64) {
        self.problem.add_constraint(named(terms, &self.variables), comparison, bound);
    }

    pub fn solve(self, budget: &mut Budget) -> Option<FloatOptimum> {
        let mut options = SolveOptions::default();
        (options.time_limit, options.presolve) = (Some(TIME_LIMIT), false);
        guarded(self.variables.into(), budget, &mut || {
            self.problem.solve_with(options.clone()).ok()?.into_solution().ok()
        })
    }
}

impl FloatOptimum {
    /// The optimum once a sum is at least a bound too.
    pub fn with_row(&self, terms: &[(usize, f64)], bound: f64, budget: &mut Budget) -> Option<Self> {
        guarded(Rc::clone(&self.variables), budget, &mut || {
            let outcome = self.solution.clone().add_constraint(named(terms, &self.variables), Comparison::Ge, bound);
            outcome.ok()?.into_solution().ok()
        })
    }
}

fn named(terms: &[(usize, f64)], variables: &[Variable]) -> Vec<(Variable, f64)> {
    terms.iter().map(|&(var, weight)| (variables[var], weight)).collect()
}

fn guarded(
    variables: Rc<[Variable]>,
    budget: &mut Budget,
    call: &mut dyn FnMut() -> Option<Solution>,
) -> Option<FloatOptimum> {
    let solution = catch_unwind(AssertUnwindSafe(call)).ok().flatten();
    budget.stats.microlp_calls += 1;
    budget.stats.exact_repairs += u64::from(solution.is_none());
    let solution = solution?;
    let point = variables.iter().map(|&variable| solution.var_value(variable)).collect();
    Some(FloatOptimum { value: solution.objective(), point, solution, variables })
}

/// The first convergent of the continued fraction that is very close, or the last with a short denominator.
pub fn nearby_fraction(target: f64) -> Option<Rational> {
    convergent(target, LARGEST_DENOMINATOR)
}

fn convergent(target: f64, largest_denominator: f64) -> Option<Rational> {
    if !target.is_finite() || target.abs() > 1e9 {
        return None;
    }
    let (mut before, mut current, mut rest) = ((1, 0), (target.floor() as i64, 1), target - target.floor());
    while (target - current.0 as f64 / current.1 as f64).abs() > FRACTION_ERROR && rest > 1e-9 {
        let step = (1.0 / rest).floor();
        if step * current.1 as f64 > largest_denominator {
            break;
        }
        rest = 1.0 / rest - step;
        (before, current) = (current, (step as i64 * current.0 + before.0, step as i64 * current.1 + before.1));
    }
    Some(Rational::new(current.0, current.1))
}

/// The nearest multiple of `2^-bits`. Sums of many such numbers stay short, which sums of nearby fractions do not.
pub fn binary_fraction(target: f64, bits: u32) -> Rational {
    Rational::new((target * (1u64 << bits) as f64).round().clamp(-1e18, 1e18) as i64, 1 << bits)
}

/// A simple fraction where the float is evidently one, and else [`binary_fraction`].
pub fn short_fraction(target: f64, bits: u32) -> Rational {
    let simple = convergent(target, crate::tuning::microlp::SIMPLE_DENOMINATOR);
    simple
        .filter(|simple| (simple.to_f64() - target).abs() <= FRACTION_ERROR)
        .unwrap_or_else(|| binary_fraction(target, bits))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_errors_are_undone() {
        assert_eq!(nearby_fraction(0.1 + 0.2), Some(Rational::new(3, 10)));
        assert_eq!(nearby_fraction(-2.0 / 3.0), Some(Rational::new(-2, 3)));
        assert_eq!(nearby_fraction(1.0 - 1e-15), Some(Rational::ONE));
        assert_eq!(nearby_fraction(f64::NAN), None);
    }

    #[test]
    fn a_float_that_is_no_simple_fraction_is_rounded_in_binary() {
        assert_eq!(short_fraction(1.0 / 7.0, 4), Rational::new(1, 7));
        assert_eq!(short_fraction(std::f64::consts::PI, 4), Rational::new(50, 16));
    }
}
