//! The relaxation of a branch, solved by microlp, and the exact bound and vertex behind its optimum.
//!
//! Every row may be violated by one shared amount, at a high price. So each relaxation has an optimum, and a branch
//! without a solution is closed by multipliers as any other is.

use halftruth_logic::Rational;

use super::program::{Constraint, ConstraintId, Multipliers, Program, Source, UpperBound};
use crate::lp::floats::{Comparison, FloatOptimum, FloatProgram, binary_fraction, short_fraction};
use crate::lp::gauss;
use crate::tuning::branch_and_bound::{
    MULTIPLIER_BITS, PENALTY_PER_ROW, TIGHT, WORK_PER_ROW_AFRESH, WORK_PER_ROW_WARM,
};
use crate::{Budget, Stopped};

pub struct Relaxation {
    optimum: FloatOptimum,
    /// The cases of the branch.
    cases: Vec<ConstraintId>,
}

/// How an attempt to close a branch ended.
pub enum Attempt {
    /// The goal fails on it.
    Refuted(UpperBound),
    /// A cut from this disjunction is what bounds the optimum, and its rounding may be all that the branch misses by.
    RestsOnCut(usize),
    Failed,
}

fn penalty(program: &Program) -> f64 {
    PENALTY_PER_ROW * (1 + program.rows.len()) as f64
}

/// A row's terms with the shared violation, which is the variable after the program's own.
fn elastic(program: &Program, row: &Constraint) -> Vec<(usize, f64)> {
    [&row.terms[..], &[(program.vars.len(), 1.0)]].concat()
}

fn gains(program: &Program, objective: &Constraint) -> Vec<f64> {
    let mut gains = vec![0.0; program.vars.len()];
    objective.terms.iter().for_each(|&(var, weight)| gains[var] = weight);
    gains
}

impl Relaxation {
    /// Maximises the terms of the objective over the rows. `None` if microlp fails.
    pub fn of_root(program: &Program, objective: &Constraint, budget: &mut Budget) -> Result<Option<Self>, Stopped> {
        budget.spend(4 * WORK_PER_ROW_AFRESH * program.rows.len())?;
        let mut floats = FloatProgram::new();
        for (var, gain) in gains(program, objective).into_iter().enumerate() {
            let [low, high] = program.rough_bounds(var);
            floats.add_var(gain, low, high);
        }
        floats.add_var(-penalty(program), 0.0, f64::INFINITY);
        for row in program.rows.iter().map(|&id| &program.constraints[id]) {
            floats.add_row(&elastic(program, row), Comparison::Ge, -row.rough_constant);
        }
        Ok(floats.solve(budget).map(|optimum| Self { optimum, cases: Vec::new() }))
    }

    /// The relaxation of the branch with one more case, from this one's basis.
    pub fn with(&self, program: &Program, case: ConstraintId, budget: &mut Budget) -> Result<Option<Self>, Stopped> {
        budget.spend(WORK_PER_ROW_WARM * (program.rows.len() + self.cases.len()))?;
        let row = &program.constraints[case];
        let optimum = self.optimum.with_row(&elastic(program, row), -row.rough_constant, budget);
        Ok(optimum.map(|optimum| Self { optimum, cases: [&self.cases[..], &[case]].concat() }))
    }

    /// Roughly the greatest value of the objective's terms.
    pub fn value(&self) -> f64 {
        self.optimum.value
    }

    pub fn point(&self) -> &[f64] {
        &self.optimum.point[..self.optimum.point.len() - 1]
    }

    fn shared_violation(&self) -> f64 {
        self.optimum.point[self.optimum.point.len() - 1]
    }

    /// Roughly by how much a row or a case holds at the optimum.
    pub fn slack(&self, row: &Constraint) -> f64 {
        row.slack(self.point()) + self.shared_violation()
    }

    fn tight_rows(&self, program: &Program) -> Vec<ConstraintId> {
        let rows = program.rows.iter().chain(&self.cases).copied();
        rows.filter(|&id| self.slack(&program.constraints[id]) < TIGHT).collect()
    }

    /// For a variable's lower and upper bound, whether it is tight.
    fn tight_bounds(&self, program: &Program, var: usize) -> [bool; 2] {
        program.bounds[var].map(|id| program.constraints[id].slack(self.point()) < TIGHT)
    }

    /// An exact bound on the objective that is close to the optimum, unless microlp fails.
    pub fn upper_bound(
        &self,
        program: &Program,
        objective: &Constraint,
        budget: &mut Budget,
    ) -> Result<UpperBound, Stopped> {
        let rough = self.rough_multipliers(program, objective, self.tight_rows(program), budget)?.unwrap_or_default();
        let multipliers = rough.into_iter().map(|(id, multiplier)| (id, binary_fraction(multiplier, MULTIPLIER_BITS)));
        Ok(program.upper_bound(&objective.exact.form, multipliers.collect()))
    }

    /// microlp reports no multipliers, so they are the solution of a second program, over rows that are tight.
    fn rough_multipliers(
        &self,
        program: &Program,
        objective: &Constraint,
        rows: Vec<ConstraintId>,
        budget: &mut Budget,
    ) -> Result<Option<Vec<(ConstraintId, f64)>>, Stopped> {
        budget.spend(WORK_PER_ROW_AFRESH * rows.len())?;
        let (mut dual, mut columns) = (FloatProgram::new(), vec![Vec::new(); program.vars.len()]);
        let is_violated = self.shared_violation() > TIGHT / penalty(program);
        for row in rows.iter().map(|&id| &program.constraints[id]) {
            let multiplier = dual.add_var(if is_violated { 1.0 } else { 0.0 }, 0.0, f64::INFINITY);
            row.terms.iter().for_each(|&(var, weight)| columns[var].push((multiplier, weight)));
        }
        if is_violated {
            dual.add_row(&Vec::from_iter((0..rows.len()).map(|row| (row, 1.0))), Comparison::Le, penalty(program));
        }
        for (var, (column, gain)) in columns.iter().zip(gains(program, objective)).enumerate() {
            let comparison = match self.tight_bounds(program, var) {
                _ if column.is_empty() => continue,
                [true, true] => continue,
                [true, false] => Comparison::Le,
                [false, true] => Comparison::Ge,
                [false, false] => Comparison::Eq,
            };
            dual.add_row(column, comparison, -gain);
        }
        if rows.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let multipliers = dual.solve(budget).map(|optimum| rows.into_iter().zip(optimum.point));
        Ok(multipliers.map(|all| all.filter(|(_, multiplier)| *multiplier > 0.0).collect()))
    }

    /// Looks for an exact bound by which the goal fails on this branch.
    pub fn refute(&self, program: &Program, goal: &Constraint, budget: &mut Budget) -> Result<Attempt, Stopped> {
        let refutes = |bound: &UpperBound| {
            bound.value.is_negative() || (bound.value.is_zero() && (bound.is_strict || goal.exact.strict))
        };
        let bound = self.upper_bound(program, goal, budget)?;
        if refutes(&bound) {
            return Ok(Attempt::Refuted(bound));
        }
        // A cut whose disjunction is decided says nothing that the case does not, and has been rounded.
        let origin = |id: ConstraintId| {
            if let Source::Cut(origin, _) = program.constraints[id].source { Some(origin) } else { None }
        };
        let is_decided =
            |origin: usize| program.disjunctions[origin].cases.iter().any(|case| self.cases.contains(case));
        let mut rows = self.tight_rows(program);
        rows.retain(|&id| !origin(id).is_some_and(is_decided));
        let Some(rough) = self.rough_multipliers(program, goal, rows, budget)? else { return Ok(Attempt::Failed) };
        let bound = program.upper_bound(&goal.exact.form, exact_multipliers(program, goal, &rough, budget)?);
        Ok(match refutes(&bound) {
            true => Attempt::Refuted(bound),
            false => rough.iter().find_map(|(id, _)| origin(*id)).map_or(Attempt::Failed, Attempt::RestsOnCut),
        })
    }

    /// The variables' exact values where the tight constraints meet.
    pub fn vertex(&self, program: &Program, budget: &mut Budget) -> Result<Vec<Rational>, Stopped> {
        let bounds = (0..program.vars.len())
            .flat_map(|var| program.bounds[var].into_iter().zip(self.tight_bounds(program, var)));
        let tight = bounds.filter(|(_, is_tight)| *is_tight).map(|(id, _)| id).chain(self.tight_rows(program));
        let equation = |id: ConstraintId| {
            let constraint = &program.constraints[id];
            let terms = constraint.exact_terms().map(|(var, weight)| (var, weight.clone()));
            gauss::equation(terms, constraint.exact.form.constant.clone())
        };
        let mut values = self.rounded_point();
        gauss::solve(tight.map(equation).collect(), &mut values, budget)?;
        Ok(values)
    }

    pub fn rounded_point(&self) -> Vec<Rational> {
        self.point().iter().map(|&value| short_fraction(value, MULTIPLIER_BITS)).collect()
    }
}

/// Multipliers for the same rows under which each variable that roughly cancels does so exactly. A branch whose optimum
/// equals the incumbent has no room for rounding.
fn exact_multipliers(
    program: &Program,
    goal: &Constraint,
    rough: &[(ConstraintId, f64)],
    budget: &mut Budget,
) -> Result<Multipliers, Stopped> {
    budget.stats.exact_repairs += 1;
    let rough: Vec<_> = rough.iter().filter(|(_, multiplier)| *multiplier > TIGHT).collect();
    let mut left = gains(program, goal);
    let mut columns = vec![(Vec::new(), Rational::ZERO); program.vars.len()];
    goal.exact_terms().for_each(|(var, weight)| columns[var].1 = weight.clone());
    for (unknown, &&(id, multiplier)) in rough.iter().enumerate() {
        let row = &program.constraints[id];
        row.terms.iter().for_each(|&(var, weight)| left[var] += weight * multiplier);
        row.exact_terms().for_each(|(var, weight)| columns[var].0.push((unknown, weight.clone())));
    }
    let cancelling = columns.into_iter().zip(left).filter(|(_, left)| left.abs() < TIGHT);
    let equations = cancelling.map(|((terms, gain), _)| gauss::equation(terms, gain)).collect();
    let mut values: Vec<_> = rough.iter().map(|(_, multiplier)| short_fraction(*multiplier, MULTIPLIER_BITS)).collect();
    gauss::solve(equations, &mut values, budget)?;
    Ok(rough.into_iter().map(|(id, _)| *id).zip(values).collect())
}
