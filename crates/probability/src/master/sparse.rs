//! microlp proposes the basis of a small master problem.
//!
//! It shows no multipliers and takes no new column. So the worlds are generated on the dual program, where each is a new
//! row of a warm system, and the master is then solved once over those that are tight. Rows may be broken at a penalty.

use std::panic::{AssertUnwindSafe, catch_unwind};

use halftruth_solver::{Budget, Stopped};
use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution, SolveOptions, Variable};

use super::inverse::dot;
use super::pricing::Pricer;
use super::program::{Basis, Column, Program};
use crate::tuning::{MICROLP_PENALTY, MICROLP_TOLERANCE, MICROLP_WORLDS_PER_ROW};

struct Priced {
    column: Column,
    entries: Vec<f64>,
    objective: f64,
}

/// `None` if microlp fails. Without a pricer, all the worlds are known.
pub fn propose(
    program: &Program,
    known: &mut dyn Iterator<Item = &Column>,
    pricer: Option<&mut Pricer>,
    budget: &mut Budget,
) -> Result<Option<Basis>, Stopped> {
    let bounds: Vec<_> = program.rows.iter().map(|row| row.rough_bounds()).collect();
    let mut columns: Vec<_> = known.map(|column| priced(program, column.clone())).collect();
    budget.spend(20 * bounds.len() * columns.len())?;
    let Some(multipliers) = generate(program, &bounds, &mut columns, pricer, budget)? else { return Ok(None) };
    columns.retain(|priced| priced.objective + dot(&multipliers, &priced.entries) > -MICROLP_TOLERANCE);
    let Some(values) = guarded(budget, || solve_master(&bounds, &columns)) else { return Ok(None) };
    let mut tight = Vec::new();
    for (row, (&multiplier, bounds)) in multipliers.iter().zip(&bounds).enumerate() {
        let activity: f64 = columns.iter().zip(&values).map(|(priced, value)| priced.entries[row] * value).sum();
        let mut sides = if multiplier < 0.0 { [true, false] } else { [false, true] }.into_iter();
        let side = sides.find(|&is_upper| (bounds[usize::from(is_upper)] - activity).abs() < MICROLP_TOLERANCE);
        tight.extend(side.map(|is_upper| (row, is_upper)));
    }
    tight.sort_by_key(|&(row, _)| multipliers[row].abs() < MICROLP_TOLERANCE);
    let mut columns: Vec<_> = columns.into_iter().zip(values).collect();
    columns.sort_by_key(|(_, value)| *value < MICROLP_TOLERANCE);
    Ok(Some(Basis { tight, columns: columns.into_iter().map(|(priced, _)| priced.column).collect() }))
}

fn priced(program: &Program, column: Column) -> Priced {
    let (entries, objective) = program.rough_column(&column);
    Priced { column, entries, objective }
}

fn guarded<T>(budget: &mut Budget, call: impl FnOnce() -> Option<T>) -> Option<T> {
    let answer = catch_unwind(AssertUnwindSafe(call)).ok().flatten();
    budget.stats.microlp_calls += 1;
    budget.stats.exact_repairs += u64::from(answer.is_none());
    answer
}

fn optimum(problem: &Problem) -> Option<Solution> {
    let mut options = SolveOptions::default();
    options.presolve = false;
    problem.solve_with(options).ok()?.into_solution().ok()
}

/// The row that sums to 1 must never be the cheapest to break.
fn penalty(row: usize, rows: usize) -> f64 {
    if row == 0 { MICROLP_PENALTY * rows as f64 } else { MICROLP_PENALTY }
}

/// Adds worlds until no climb finds one that gains, and returns the rows' multipliers.
fn generate(
    program: &Program,
    bounds: &[[f64; 2]],
    columns: &mut Vec<Priced>,
    mut pricer: Option<&mut Pricer>,
    budget: &mut Budget,
) -> Result<Option<Vec<f64>>, Stopped> {
    let mut dual = Problem::new(OptimizationDirection::Maximize);
    // A variable for each bound, with its row and the sign that it has in that row's multiplier.
    let mut stakes: Vec<(Variable, usize, f64)> = Vec::new();
    for (row, ends) in bounds.iter().enumerate() {
        for (end, sign) in ends.iter().zip([1.0, -1.0]).filter(|(end, _)| end.is_finite()) {
            stakes.push((dual.add_var(sign * end, (0.0, penalty(row, bounds.len()))), row, sign));
        }
    }
    let terms = |priced: &Priced| {
        let terms = stakes.iter().map(|&(stake, row, sign)| (stake, sign * priced.entries[row]));
        Vec::from_iter(terms.filter(|(_, weight)| *weight != 0.0))
    };
    columns.iter().for_each(|priced| dual.add_constraint(terms(priced), ComparisonOp::Le, -priced.objective));
    let mut solved = guarded(budget, || optimum(&dual));
    while let Some(solution) = solved {
        let mut multipliers = vec![0.0; bounds.len()];
        stakes.iter().for_each(|&(stake, row, sign)| multipliers[row] += sign * solution.var_value(stake));
        let has_room = columns.len() < MICROLP_WORLDS_PER_ROW * bounds.len();
        let Some(pricer) = pricer.as_deref_mut().filter(|_| has_room) else { return Ok(Some(multipliers)) };
        let worlds =
            columns.iter().filter_map(|p| if let Column::World(world) = &p.column { Some(world) } else { None });
        let (weights, starts) = (program.event_weights(&multipliers, 1.0), Vec::from_iter(worlds));
        let Some(world) = pricer.climb(&weights, &starts, MICROLP_TOLERANCE, true, budget)? else {
            return Ok(Some(multipliers));
        };
        budget.spend(10 * bounds.len() * columns.len())?;
        let new = priced(program, Column::World(world));
        let add = || solution.add_constraint(terms(&new), ComparisonOp::Le, -new.objective).ok()?.into_solution().ok();
        solved = guarded(budget, add);
        columns.push(new);
    }
    Ok(None)
}

fn solve_master(bounds: &[[f64; 2]], columns: &[Priced]) -> Option<Vec<f64>> {
    let mut master = Problem::new(OptimizationDirection::Maximize);
    let shares: Vec<_> = columns.iter().map(|priced| master.add_var(priced.objective, (0.0, f64::INFINITY))).collect();
    for (row, &[low, high]) in bounds.iter().enumerate() {
        let entries = shares.iter().zip(columns).map(|(&share, priced)| (share, priced.entries[row]));
        let mut terms = Vec::from_iter(entries.filter(|(_, weight)| *weight != 0.0));
        terms.push((master.add_var(0.0, (low, high)), -1.0));
        terms.extend([1.0, -1.0].map(|sign| (master.add_var(-penalty(row, bounds.len()), (0.0, f64::INFINITY)), sign)));
        master.add_constraint(terms, ComparisonOp::Eq, 0.0);
    }
    let solution = optimum(&master)?;
    Some(shares.iter().map(|&share| solution.var_value(share)).collect())
}
