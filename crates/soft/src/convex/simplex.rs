//! The one place that calls microlp. Its vertex only says which rows to solve exactly.

use std::panic::{AssertUnwindSafe, catch_unwind};

use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOptions, SolveOutcome};

use super::floats::Floats;
use crate::tuning::microlp::{SLICE, WORK_OF_SLICE};
use crate::tuning::rounding::UNBOUNDED;
use crate::{Budget, Stopped};

/// An optimal vertex of a program without squares, if microlp finds one.
pub fn vertex(floats: &Floats, budget: &mut Budget) -> Result<Option<Vec<f64>>, Stopped> {
    let hinges = floats.rows.iter().map(|row| row.high).filter(|weight| weight.is_finite());
    let costs = floats.variables.iter().map(|variable| variable.cost.abs());
    // microlp's tolerances are absolute.
    let unit = hinges.chain(costs).fold(f64::MIN_POSITIVE, f64::max);
    let opened = |end: f64| if end.abs() >= UNBOUNDED as f64 { end * f64::INFINITY } else { end };
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let variables: Vec<_> = (floats.variables.iter())
        .map(|variable| problem.add_var(variable.cost / unit, (opened(variable.low), opened(variable.high))))
        .collect();
    for (row, terms) in floats.each_row().filter(|(_, terms)| !terms.is_empty()) {
        let largest = terms.iter().fold(0.0, |largest, term| term.1.abs().max(largest));
        let excess = row.high.is_finite().then(|| problem.add_var(row.high * largest / unit, (0.0, f64::INFINITY)));
        let terms = terms.iter().map(|&(variable, weight)| (variables[variable as usize], weight / largest));
        let terms: Vec<_> = terms.chain(excess.map(|excess| (excess, -1.0))).collect();
        let relation = if row.low < 0.0 { ComparisonOp::Eq } else { ComparisonOp::Le };
        problem.add_constraint(terms, relation, -row.constant / largest);
    }
    let mut options = SolveOptions::default();
    (options.time_limit, options.presolve) = (Some(SLICE), false);
    budget.stats.microlp_calls += 1;
    budget.spend(100 * floats.work())?;
    let mut outcome = guarded(|| problem.solve_with(options));
    while let Some(unfinished) = outcome.take_if(|outcome| !outcome.is_optimal()) {
        budget.spend(WORK_OF_SLICE)?;
        outcome = guarded(|| unfinished.resume());
    }
    let solution = outcome.as_ref().and_then(SolveOutcome::solution);
    Ok(solution.map(|solution| variables.iter().map(|&variable| solution.var_value(variable)).collect()))
}

fn guarded(call: impl FnOnce() -> Result<SolveOutcome, microlp::Error>) -> Option<SolveOutcome> {
    catch_unwind(AssertUnwindSafe(call)).ok()?.ok()
}
