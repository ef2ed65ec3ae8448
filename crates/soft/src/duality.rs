//! The least cost from the problem's convex program: multipliers bound it from below, and a model from above.

use std::rc::Rc;

use halftruth_logic::{Cost, Problem, Rational};
use halftruth_proof::soft::{AtBest, Lower, Program, Proof, Upper};

use crate::aim::Aim;
use crate::context::{Context, NoCost, Solution};
use crate::convex::{Bracket, Solver};
use crate::tuning::microlp::MOST_ROWS_TO_GO_FIRST;
use crate::tuning::pdhg::{FIRST_TURN, LAST_TURN, MOST_ROWS_TO_SEARCH, SECOND_TURN};

/// `None` where the program does not settle it: floats failed, or what the program leaves out matters.
pub fn least(problem: &Rc<Problem>, program: &Program, aim: Aim, cx: &mut Context) -> Result<Option<Solution>, NoCost> {
    if program.is_contradictory {
        return Err(NoCost::Unsatisfiable);
    }
    let ceiling: Rational = problem.preferences.iter().map(|preference| preference.weight.clone()).sum();
    let Some(mut solver) = Solver::new(program, &ceiling) else { return Ok(None) };
    let (rows, is_linear) = (program.rows.len(), !program.has_squares());
    // The iteration never ends on a theory without a model, so one that is slow to end has that looked into.
    let mut is_in_doubt = program.rows.iter().any(|row| row.kind.is_hard());
    let mut settle_doubt = |cx: &mut Context| match std::mem::take(&mut is_in_doubt) {
        true => cx.model(problem).map(drop),
        false => Ok(()),
    };

    if let Some(work) = aim.exact_work(rows, !is_linear) {
        let is_simplex_first = is_linear && rows <= MOST_ROWS_TO_GO_FIRST;
        let mut optimum = if is_simplex_first { solver.by_simplex(work, cx.budget)? } else { None };
        if optimum.is_none() {
            optimum = solver.exactly(FIRST_TURN, work, cx.budget)?;
        }
        if optimum.is_none() {
            settle_doubt(cx)?;
            optimum = solver.exactly(SECOND_TURN, work, cx.budget)?;
        }
        if optimum.is_none() && is_linear && !is_simplex_first && aim.is_small {
            optimum = solver.by_simplex(work, cx.budget)?;
        }
        match optimum.map(|optimum| reach(problem, program, optimum, cx)).transpose()? {
            Some(Some(Solution { witness: None, .. })) if aim.needs_model => {}
            Some(settled) => return Ok(settled),
            None if is_linear && aim.is_small => return Ok(None),
            None => {}
        }
    }

    let mut bracket = solver.nearly(FIRST_TURN, aim.gap, cx.budget)?;
    if bracket.is_none() {
        settle_doubt(cx)?;
        bracket =
            solver.nearly(if rows <= MOST_ROWS_TO_SEARCH { LAST_TURN } else { usize::MAX }, aim.gap, cx.budget)?;
    }
    let solution = bracket.and_then(|Bracket { mut point, multipliers, lower, .. }| {
        point.truncate(program.atom_count());
        Solution::of_model(problem, (lower, Lower::Multipliers(multipliers)), point)
    });
    let must_be_exact = aim.is_small && !aim.needs_model && !problem.preferences.iter().any(|p| p.is_squared);
    Ok(solution.filter(|solution| match &solution.cost {
        Cost::About { lower, upper } => !must_be_exact && aim.gap.allows(lower, upper),
        _ => true,
    }))
}

/// Looks for a model that costs as little as the program's optimum: that point, or else any other optimal one.
fn reach(
    problem: &Rc<Problem>,
    program: &Program,
    optimum: Bracket,
    cx: &mut Context,
) -> Result<Option<Solution>, NoCost> {
    let Bracket { point, multipliers, lower: least, .. } = optimum;
    let lower = Lower::Multipliers(multipliers);
    let exact_at = |atoms| {
        let solution = Solution::of_model(problem, (least.clone(), lower.clone()), atoms);
        solution.filter(|solution| matches!(solution.cost, Cost::Exactly(_)))
    };
    if let Some(solution) = exact_at(point[..program.atom_count()].to_vec()) {
        return Ok(Some(solution));
    }
    if !program.is_exact() && problem.fragment() != halftruth_logic::Fragment::Linear {
        // With products, whether a model lies on so thin a set may have no answer.
        return Ok(None);
    }
    let mut best = AtBest::new(problem);
    best.keep(None, &lower, &least);
    let unreached = match cx.sat(&Rc::new(best.problem))? {
        (Some(witness), _) => return Ok(witness.atoms(problem).and_then(exact_at)),
        (None, _) if !program.is_exact() => return Ok(None),
        (None, evidence) => evidence,
    };
    Ok(cx.model(problem)?.atoms(problem).map(|model| Solution {
        cost: Cost::Above(least),
        proof: Proof { lower, upper: Upper::Limit { point, model, unreached } },
        witness: None,
    }))
}
