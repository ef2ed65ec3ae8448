//! Hands a system of the exact simplex to microlp. The answers only move the simplex's starting point, or are multipliers
//! to be checked exactly.

use halftruth_logic::circuit::Linear;
use halftruth_logic::{Interner, Rational};

use super::aggregation::Start;
use super::equation::{Column, Meaning};
use super::floats::{Comparison, FloatProgram, nearby_fraction};
use super::multipliers::{Combination, completed};
use super::{Bound, Row, RowId, Side, Simplex, System, Term, Var, gauss};
use crate::tuning::microlp::{
    AT_VERTEX, MOST_ROWS, MOST_ROWS_OF_LONG_SYSTEM, MOST_SHARED_TERMS_PER_ROW, MOST_VARS, TIGHT, WIDEST_WEIGHT_RATIO,
};
use crate::{Budget, IS_SMALL};

/// Moves the simplex to microlp's optimum over the rows connected to the objective. Says whether it did.
pub fn propose_optimum(simplex: &mut Simplex, system: &System, objective: &Row, budget: &mut Budget) -> bool {
    let vars = objective.terms.iter().map(|term| term.side.var());
    let rows = system.connected_rows(vars, MOST_ROWS).filter(|rows| !rows.is_empty());
    rows.is_some_and(|rows| propose(simplex, system, &rows, Some(objective), MOST_VARS, budget).is_some())
}

/// Moves the simplex to the point with the widest margin on the rows connected to a violated column. A positive margin
/// survives rounding; a negative one leaves only the rows at the heart of the contradiction violated.
pub fn propose_feasible_point(simplex: &mut Simplex, system: &System, violated: Column, budget: &mut Budget) {
    let start = match violated.meaning() {
        Meaning::Var(var) => var,
        Meaning::Row(row) => system.rows[row].terms[0].side.var(),
    };
    if let Some(rows) = system.connected_rows([start].into_iter(), MOST_ROWS) {
        propose(simplex, system, &rows, None, MOST_VARS, budget);
    }
}

/// A long system is one whose rows form long paths. If this one has the size for that, the work after which the exact
/// simplex hands it over: about what microlp will take.
pub fn work_before_long_system(system: &System) -> Option<usize> {
    let rows = system.rows.len();
    (MOST_ROWS + 1..=MOST_ROWS_OF_LONG_SYSTEM).contains(&rows).then(|| rows * rows)
}

/// Moves the simplex to microlp's optimum, or without an objective to its widest margin. Returns a combination that
/// may show, without a pivot, that the point is optimal or that no point is feasible.
pub fn propose_for_long_system(
    simplex: &mut Simplex,
    system: &System,
    objective: Option<&Row>,
    budget: &mut Budget,
) -> Option<Combination> {
    let rows: Vec<_> = system.active_rows().collect();
    let is_shared = |term: &&Term| system.occurrence_count(term.side) + system.occurrence_count(-term.side) > 1;
    let shared_terms = rows.iter().flat_map(|&row| &system.rows[row].terms).filter(is_shared).count();
    if IS_SMALL || shared_terms as f64 > MOST_SHARED_TERMS_PER_ROW * rows.len() as f64 {
        return None;
    }
    let proposal = propose(simplex, system, &rows, objective, usize::MAX, budget)?;
    if proposal.margin > TIGHT {
        return None;
    }
    let aggregated = objective.map(|objective| simplex.aggregate(system, Start::Objective(objective)));
    if let Some(all) = aggregated.filter(|all| all.iter().all(|(tight, _)| simplex.slack(system, *tight).is_zero())) {
        budget.stats.aggregations += 1;
        return Some(all);
    }
    // A budget that has refused keeps refusing, so the caller's next step reports it.
    budget.spend(simplex.work).ok()?;
    let multipliers = solve_dual(system, &rows, &proposal, objective, budget)?;
    Some(completed(system, multipliers, objective))
}

struct Proposal {
    vars: Interner<Var>,
    point: Vec<f64>,
    /// The least slack of a row, where that was maximised, and else 0.
    margin: f64,
}

fn propose(
    simplex: &mut Simplex,
    system: &System,
    rows: &[RowId],
    objective: Option<&Row>,
    most_vars: usize,
    budget: &mut Budget,
) -> Option<Proposal> {
    if IS_SMALL {
        return None;
    }
    let rows: Vec<&Row> = rows.iter().map(|&row| &*system.rows[row]).collect();
    let vars: Interner<Var> = rows.iter().chain(&objective).flat_map(|row| &row.terms).map(|t| t.side.var()).collect();
    if vars.len() > most_vars || !rows.iter().copied().chain(objective).all(is_well_scaled) {
        return None;
    }
    simplex.work += 50 * rows.len().min(MOST_ROWS) * vars.len().min(rows.len());
    let proposal = solve(system, &rows, vars, objective, budget)?;
    let mut values = proposal.point.iter().map(|&value| nearby_fraction(value)).collect::<Option<Vec<_>>>()?;
    if objective.is_some() {
        // A budget that has refused keeps refusing, so the caller's next step reports it.
        gauss::solve(tight_equations(system, &rows, &proposal), &mut values, budget).ok()?;
    }
    simplex.move_to(system, |var, _| Some(values[proposal.vars.get_index_of(&var)?].clone().into()));
    Some(proposal)
}

/// The bounds and the rows that are tight at microlp's optimum, as equations in the places of their variables.
fn tight_equations(system: &System, rows: &[&Row], Proposal { vars, point, .. }: &Proposal) -> Vec<Linear> {
    let mut equations = Vec::new();
    for (place, (&var, value)) in vars.iter().zip(point).enumerate() {
        for (side, _) in tight_sides(system, var, *value, AT_VERTEX) {
            equations.push(gauss::equation([(place, side.signed(&Rational::ONE))], -&system.bound(side).value));
        }
    }
    for row in rows.iter().filter(|row| rough_slack(row, vars, point) < AT_VERTEX) {
        let term = |term: &Term| Some((vars.get_index_of(&term.side.var())?, term.side.signed(&term.weight)));
        equations.push(gauss::equation(row.terms.iter().filter_map(term), -&row.bound.value));
    }
    equations
}

/// The sides of a variable whose bounds have less than this slack at a value, each with its sign.
fn tight_sides(system: &System, var: Var, value: f64, slack: f64) -> impl Iterator<Item = (Side, f64)> {
    let sides = [(Side::new(var, false), 1.0), (Side::new(var, true), -1.0)];
    sides.into_iter().filter(move |&(side, sign)| sign * value - system.rough_bound(side) < slack)
}

fn rough_slack(row: &Row, vars: &Interner<Var>, point: &[f64]) -> f64 {
    scaled(row, vars).map(|(place, weight)| weight * point[place]).sum::<f64>() - row.rough_bound / row.largest_weight
}

fn is_well_scaled(row: &Row) -> bool {
    let largest = row.largest_weight;
    row.rough_bound.is_finite()
        && largest.is_finite()
        && row.terms.iter().all(|term| term.rough_weight * WIDEST_WEIGHT_RATIO >= largest)
}

/// The place of each variable of a row, with its weight once the largest is 1.
fn scaled<'a>(row: &'a Row, vars: &'a Interner<Var>) -> impl Iterator<Item = (usize, f64)> {
    let scale = |term: &Term| if term.side.is_negative() { -row.largest_weight } else { row.largest_weight };
    row.terms
        .iter()
        .filter_map(move |term| Some((vars.get_index_of(&term.side.var())?, term.rough_weight / scale(term))))
}

fn gains(objective: Option<&Row>, vars: &Interner<Var>) -> Vec<f64> {
    let mut gains = vec![0.0; vars.len()];
    objective.iter().flat_map(|row| scaled(row, vars)).for_each(|(place, weight)| gains[place] = weight);
    gains
}

/// Strict bounds are taken as closed: microlp has no others.
fn solve(
    system: &System,
    rows: &[&Row],
    vars: Interner<Var>,
    objective: Option<&Row>,
    budget: &mut Budget,
) -> Option<Proposal> {
    let mut program = FloatProgram::new();
    for (&var, gain) in vars.iter().zip(gains(objective, &vars)) {
        program.add_var(gain, system.rough_bound(Side::new(var, false)), -system.rough_bound(Side::new(var, true)));
    }
    let margin = objective.is_none().then(|| program.add_var(1.0, f64::NEG_INFINITY, 1.0));
    for row in rows {
        let terms: Vec<_> = scaled(row, &vars).chain(margin.map(|margin| (margin, -1.0))).collect();
        program.add_row(&terms, Comparison::Ge, row.rough_bound / row.largest_weight);
    }
    let point = program.solve(budget)?.point;
    Some(Proposal { margin: point.get(vars.len()).copied().unwrap_or_default(), vars, point })
}

/// microlp reports no multipliers, so they are the solution of a second problem, over the constraints that are tight.
fn solve_dual(
    system: &System,
    rows: &[RowId],
    Proposal { vars, point, margin }: &Proposal,
    objective: Option<&Row>,
    budget: &mut Budget,
) -> Option<Vec<(RowId, Rational)>> {
    let mut problem = FloatProgram::new();
    // At a margin of 0, only a combination with a strict constraint in it is a contradiction.
    let mut multiplier = |bound: &Bound| match objective {
        Some(_) => problem.add_var(0.0, 0.0, f64::INFINITY),
        None => problem.add_var(if bound.strict { 1.0 } else { 1e-6 }, 0.0, 1.0),
    };
    let (mut tight, mut columns) = (Vec::new(), vec![Vec::new(); vars.len()]);
    for (id, row) in rows.iter().map(|&id| (id, &*system.rows[id])) {
        if rough_slack(row, vars, point) < margin + TIGHT {
            let variable = multiplier(&row.bound);
            scaled(row, vars).for_each(|(place, weight)| columns[place].push((variable, weight)));
            tight.push(id);
        }
    }
    for ((&var, value), column) in vars.iter().zip(point).zip(&mut columns) {
        for (side, sign) in tight_sides(system, var, *value, TIGHT) {
            column.push((multiplier(system.bound(side)), sign));
        }
    }
    for (column, gain) in columns.into_iter().zip(gains(objective, vars)).filter(|(column, _)| !column.is_empty()) {
        problem.add_row(&column, Comparison::Eq, -gain);
    }
    let largest = |row: &Row| row.terms.iter().map(|term| term.weight.clone()).max().unwrap_or(Rational::ONE);
    let scale = objective.map_or(Rational::ONE, largest);
    let exact = |(row, rough): (RowId, f64)| {
        let multiplier = nearby_fraction(rough).filter(Rational::is_positive)?;
        Some((row, multiplier * &scale / largest(&system.rows[row])))
    };
    Some(tight.into_iter().zip(problem.solve(budget)?.point).filter_map(exact).collect())
}
