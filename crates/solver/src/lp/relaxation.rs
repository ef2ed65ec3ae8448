//! The one place that calls microlp. Its answers only move the exact simplex's starting point, so neither its
//! tolerances nor its failures can change a result.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use halftruth_logic::{Interner, Rational};
use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOptions, Variable};

use super::equation::{Column, Meaning};
use super::{Row, RowId, Side, Simplex, System, Term, Var};
use crate::Budget;

/// microlp's time grows with about the cube of the rows; the exact simplex is faster on larger, sparse systems.
const MOST_ROWS: usize = 300;
const MOST_VARS: usize = 1_000;
/// microlp asks for weights within six orders of magnitude.
const WIDEST_WEIGHT_RATIO: f64 = 1e6;
/// It cannot be interrupted, so this bounds how late a time limit can be noticed.
const TIME_LIMIT: Duration = Duration::from_millis(500);

/// Moves the simplex to microlp's optimum over the rows connected to the objective. Says whether it did.
pub fn propose_optimum(simplex: &mut Simplex, system: &System, objective: &Row, budget: &mut Budget) -> bool {
    let vars = objective.terms.iter().map(|term| term.side.var());
    let rows = system.connected_rows(vars, MOST_ROWS).filter(|rows| !rows.is_empty());
    rows.is_some_and(|rows| propose(simplex, system, &rows, Some(objective), budget))
}

/// Moves the simplex to the point with the widest margin on the rows connected to a violated column. A positive margin
/// survives rounding; a negative one leaves only the rows at the heart of the contradiction violated.
pub fn propose_feasible_point(simplex: &mut Simplex, system: &System, violated: Column, budget: &mut Budget) {
    let start = match violated.meaning() {
        Meaning::Var(var) => var,
        Meaning::Row(row) => system.rows[row].terms[0].side.var(),
    };
    if let Some(rows) = system.connected_rows([start].into_iter(), MOST_ROWS) {
        propose(simplex, system, &rows, None, budget);
    }
}

fn propose(
    simplex: &mut Simplex,
    system: &System,
    rows: &[RowId],
    objective: Option<&Row>,
    budget: &mut Budget,
) -> bool {
    let rows: Vec<&Row> = rows.iter().map(|&row| &*system.rows[row]).collect();
    if !rows.iter().copied().chain(objective).all(is_well_scaled) {
        return false;
    }
    let vars: Interner<Var> = rows.iter().chain(&objective).flat_map(|row| &row.terms).map(|t| t.side.var()).collect();
    if vars.len() > MOST_VARS {
        return false;
    }
    budget.stats.microlp_calls += 1;
    simplex.work += 50 * rows.len() * vars.len().min(rows.len());
    let solved = catch_unwind(AssertUnwindSafe(|| solve(system, &rows, &vars, objective)));
    let Ok(Some(point)) = solved else {
        budget.stats.exact_repairs += 1;
        return false;
    };
    simplex.move_to(system, |var, _| nearby_fraction(point[vars.get_index_of(&var)?]).map(Into::into));
    true
}

fn is_well_scaled(row: &Row) -> bool {
    let largest = row.largest_weight;
    row.rough_bound.is_finite()
        && largest.is_finite()
        && row.terms.iter().all(|term| term.rough_weight * WIDEST_WEIGHT_RATIO >= largest)
}

/// Strict bounds are taken as closed: microlp has no others.
fn solve(system: &System, rows: &[&Row], vars: &Interner<Var>, objective: Option<&Row>) -> Option<Vec<f64>> {
    let scaled = |term: &Term, scale: f64| term.rough_weight / if term.side.is_negative() { -scale } else { scale };
    let mut gains = vec![0.0; vars.len()];
    if let Some(objective) = objective {
        let scale = objective.largest_weight;
        for term in &objective.terms {
            gains[vars.get_index_of(&term.side.var())?] = scaled(term, scale);
        }
    }
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    let mut add_var = |(&var, gain): (&Var, f64)| {
        let (low, high) = (system.rough_bound(Side::new(var, false)), -system.rough_bound(Side::new(var, true)));
        problem.add_var(gain, (low.min(high), high))
    };
    let variables: Vec<Variable> = vars.iter().zip(gains).map(&mut add_var).collect();
    let margin = objective.is_none().then(|| problem.add_var(1.0, (f64::NEG_INFINITY, 1.0)));
    for row in rows {
        let scale = row.largest_weight;
        let terms =
            row.terms.iter().filter_map(|t| Some((variables[vars.get_index_of(&t.side.var())?], scaled(t, scale))));
        let terms: Vec<_> = terms.chain(margin.map(|margin| (margin, -1.0))).collect();
        problem.add_constraint(terms, ComparisonOp::Ge, row.rough_bound / scale);
    }
    let mut options = SolveOptions::default();
    (options.time_limit, options.presolve) = (Some(TIME_LIMIT), false);
    let solution = problem.solve_with(options).ok()?.into_solution().ok()?;
    Some(variables.iter().map(|&variable| solution.var_value(variable)).collect())
}

/// The first convergent of the continued fraction that is very close, or the last with a short denominator.
fn nearby_fraction(target: f64) -> Option<Rational> {
    if !target.is_finite() || target.abs() > 1e9 {
        return None;
    }
    let (mut before, mut current, mut rest) = ((1, 0), (target.floor() as i64, 1), target - target.floor());
    while (target - current.0 as f64 / current.1 as f64).abs() > 1e-11 && rest > 1e-9 {
        let step = (1.0 / rest).floor();
        if step * current.1 as f64 > 1e7 {
            break;
        }
        rest = 1.0 / rest - step;
        (before, current) = (current, (step as i64 * current.0 + before.0, step as i64 * current.1 + before.1));
    }
    Some(Rational::new(current.0, current.1))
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
}
