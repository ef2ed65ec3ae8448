//! Checks the evidence for `best` and the queries `at best`.

use halftruth_logic::{Connective, Cost, Formula, IntervalSet, Problem, Question, Rational, RootInterval};

use super::cost::are_near;
use super::objective::{Objective, avoids_values};
use super::{
    AtBest, Evidence, Inner, Lower, Part, Program, Proof, Upper, between, cost_at, preferred_values, split, total,
};
use crate::{Established, Rejection, check_any, ensure};

/// A root at the lower end of the objective is rounded down to this many binary places.
const ROOT_BITS: u32 = 60;

/// The answer that the evidence proves.
pub fn check(problem: &Problem, question: &Question, evidence: &Evidence) -> Result<Established, Rejection> {
    let without_models = match question {
        Question::Best => Established::Satisfiable(false),
        Question::AtBest(plain) => match **plain {
            Question::Check(_) => Established::Entailed(true),
            Question::Bounds(_) | Question::Range(_) => Established::Values(IntervalSet::default()),
            _ => return Err("the evidence is for another kind of query".into()),
        },
        _ => return Err("the evidence is for another kind of query".into()),
    };
    let (is_split, proofs, at_best) = match evidence {
        Evidence::NoModel(refutation) => return has_no_model(problem, refutation).map(|()| without_models),
        Evidence::Least { is_split, proofs, at_best } => (*is_split, proofs, at_best),
    };
    let is_conditional = |formula| matches!(problem.formulas[formula], Formula::Apply(Connective::Given, _));
    ensure(!problem.preferences.iter().any(|p| is_conditional(p.formula)), "a conditional probability has no cost")?;
    let parts = if is_split { split(problem).into_iter().map(Some).collect() } else { vec![None] };
    ensure(parts.len() == proofs.len(), "there is not one proof for each part of the problem")?;
    let problems = parts.iter().map(|part| part.as_ref().map_or(problem, |part| &part.problem));
    let costs = problems.zip(proofs).map(|(part, proof)| least_cost(part, proof)).collect::<Result<Vec<_>, _>>()?;
    let cost = total(&costs).ok_or("a part of an approximate cost has no model")?;
    match (question, cost) {
        (_, Cost::About { lower, upper }) if !are_near(&lower, &upper) => {
            Err("the lower bound is too far from the cost of the model".into())
        }
        (Question::Best, cost) => Ok(Established::Cost(cost)),
        (_, Cost::Above(_)) => Ok(without_models),
        (_, Cost::About { .. }) => Err("the least cost is not shown exactly".into()),
        (_, Cost::Exactly(_)) => {
            let mut best = AtBest::new(problem);
            for ((part, proof), cost) in parts.iter().zip(proofs).zip(&costs) {
                let Cost::Exactly(least) = cost else { return Err("the least cost is not shown exactly".into()) };
                best.keep(part.as_ref(), &proof.lower, least);
            }
            let evidence = at_best.as_ref().ok_or("the query itself has no evidence")?;
            let lean = Part::without_unused_formulas(&best.problem);
            match lean.question(question.plain()) {
                Some(question) => check_any(&lean.problem, &question, evidence),
                None => check_any(&best.problem, question.plain(), evidence),
            }
        }
    }
}

fn has_no_model(problem: &Problem, evidence: &Inner) -> Result<(), Rejection> {
    let established = check_any(problem, &Question::Sat, evidence)?;
    ensure(established == Established::Satisfiable(false), "the evidence shows a model where there should be none")
}

/// A fraction at or below the lower end of the objective's `bounds`. If it is that end, whether the end is closed.
pub fn lower_end(bounds: &RootInterval) -> (Rational, Option<bool>) {
    match bounds.low.as_rational() {
        Some(low) => (low.clone(), Some(bounds.low_closed)),
        None => (bounds.low.enclosure(ROOT_BITS)[0].clone(), None),
    }
}

fn least_cost(problem: &Problem, proof: &Proof) -> Result<Cost, Rejection> {
    let values_in = |atoms| preferred_values(problem, atoms).ok_or("the values are no model of the assumptions");
    let checked = |cost: &Rational, evidence| {
        ensure(!cost.is_negative(), "a cost is below 0")?;
        let objective = Objective::new(problem, None);
        check_any(&objective.problem, &objective.at_least(cost), evidence)
    };
    let (mut convex, mut is_reached) = (None, None);
    let lower = match &proof.lower {
        Lower::Multipliers(multipliers) => {
            let program = convex.insert(Program::new(problem, || Ok::<_, Rejection>(()))?);
            program.lower_bound(multipliers).ok_or("the multipliers do not fit the rows")?
        }
        Lower::Bounds { tangents, evidence } => {
            let are_values = tangents.iter().flatten().flatten().all(Rational::is_truth_value);
            ensure(are_values, "a tangent is at no truth value")?;
            let Objective { problem: derived, formula, scale } = Objective::new(problem, tangents.as_ref());
            let end = match check_any(&derived, &Question::Bounds(formula), evidence)? {
                Established::Values(set) => set.hull().map(|hull| (hull.low, Some(hull.low_closed))),
                Established::Roots(set) => set.hull().as_ref().map(lower_end),
                Established::Within(interval) => Some((interval.low, None)),
                _ => None,
            };
            let (end, is_closed) = end.ok_or("the evidence shows no lower end of the cost")?;
            is_reached = is_closed.filter(|_| tangents.is_none());
            end * scale
        }
        Lower::Entailed { cost, evidence } => {
            let is_shown = checked(cost, evidence)? == Established::Entailed(true);
            ensure(is_shown, "the lower bound on the cost is not shown").map(|()| cost.clone())?
        }
    };
    let upper = match &proof.upper {
        Upper::Model(atoms) => cost_at(problem, &values_in(atoms)?),
        Upper::Bounds if is_reached.ok_or("the bounds of the cost are not exact")? => lower.clone(),
        Upper::Bounds => return Ok(Cost::Above(lower)),
        Upper::Countermodel { cost, evidence } => {
            let is_shown = checked(cost, evidence)? == Established::Entailed(false);
            ensure(is_shown, "no model is shown to have that cost").map(|()| cost.clone())?
        }
        Upper::Values { values, evidence } => {
            let fit = values.len() == problem.preferences.len() && values.iter().all(Rational::is_truth_value);
            ensure(fit, "there is not one truth value for each preference")?;
            let is_shown =
                check_any(problem, &avoids_values(problem, values), evidence)? == Established::Entailed(false);
            ensure(is_shown, "no model is shown to have those values").map(|()| cost_at(problem, values))?
        }
        Upper::Limit { point, model, unreached } => {
            let program = convex.filter(Program::is_exact).ok_or("the problem is not shown to be convex")?;
            ensure(program.cost(point).as_ref() == Some(&lower), "the limit does not have the least cost")?;
            values_in(model)?;
            let mut best = AtBest::new(problem);
            best.keep(None, &proof.lower, &lower);
            return has_no_model(&best.problem, unreached).map(|()| Cost::Above(lower));
        }
    };
    // The theory of the best models is built from the bound itself, so an exact cost must be that very number.
    ensure(!lower.is_negative() || upper.is_positive(), "the lower bound on a cost of 0 is below 0")?;
    Ok(between(lower, upper))
}
