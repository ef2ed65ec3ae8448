//! Squares that are not convex in the atoms, by outer approximation (Duran and Grossmann, 1986).
//!
//! With tangents in the place of each square, the linear solver gives a lower bound and a model. The convex piece
//! around that model has an exact optimum, and tangents there make the bound tight on the whole piece.

use std::rc::Rc;

use halftruth_logic::circuit::{Circuit, Direction, Linear, NodeId, Piece};
use halftruth_logic::{Problem, Rational};
use halftruth_proof::soft::objective::Tangents;
use halftruth_proof::soft::{Lower, Program, Proof, Row, RowKind, between};

use crate::aim::Aim;
use crate::context::{Context, NoCost, Solution, Witness};
use crate::convex::Solver;
use crate::search::{End, Search};
use crate::tuning::exactness::{FURTHER_TANGENT_ROUNDS, WORK_IF_WELCOME};
use crate::tuning::pdhg::FIRST_TURN;
use crate::values::Candidate;
use crate::{Budget, Stopped};

/// For a problem that has no products but its squares.
pub fn least(problem: &Rc<Problem>, aim: Aim, cx: &mut Context) -> Result<Solution, NoCost> {
    let mut tangents: Tangents = vec![Vec::new(); problem.preferences.len()];
    for value in [Rational::ZERO, Rational::new(1, 2), Rational::ONE] {
        add(&mut tangents, problem, vec![value; problem.preferences.len()]);
    }
    let (mut best, mut further_rounds) = (None::<Candidate>, FURTHER_TANGENT_ROUNDS);
    // Tangents at a model's very values would get longer numbers with each round.
    let mut leeway = Rational::new(1, 1 << 10);
    loop {
        let mut search = Search::new(problem, Some(&tangents), cx);
        let End { bound, is_closed, outcome, evidence } = search.lower_end(cx)?;
        let witness = match is_closed {
            Some(true) => Witness::at_lower_end(outcome),
            _ => search.below(&(&bound + aim.gap.width_above(&bound) / Rational::from(2)), cx)?.0,
        };
        let found = witness.and_then(|witness| Candidate::of(problem, witness)).ok_or(Stopped::ModelRejected)?;
        let near = |value: &Rational| match value.is_integer() {
            true => value.clone(),
            false => Rational::simplest_between(
                &(value - &leeway).max(Rational::ZERO),
                &(value + &leeway).min(Rational::ONE),
            ),
        };
        let mut touched = vec![found.values.iter().map(near).collect()];
        let mut candidates = Vec::from_iter(best.take());
        if let Some(atoms) =
            found.witness.atoms(problem).filter(|_| found.witness.worlds.is_none() && found.cost > bound)
            && let Some((optimum, values)) = optimum_of_piece(problem, &atoms, cx.budget)?
        {
            touched.push(values);
            // Strict inequalities may shut the optimum out, but none of the way from it to the model.
            let share = aim.gap.width_above(&bound) / (&found.cost + Rational::ONE) / Rational::from(4);
            let share = Rational::simplest_between(&(&share / Rational::from(2)), &share);
            let inside = || optimum.iter().zip(&atoms).map(|(x, y)| x + (y - x) * &share).collect::<Vec<_>>();
            candidates.extend(Candidate::at(problem, &optimum).or_else(|| Candidate::at(problem, &inside())));
        }
        let cheapest = candidates.into_iter().fold(found, |a, b| if b.cost <= a.cost { b } else { a });
        let is_near = aim.gap.allows(&bound, &cheapest.cost);
        if cheapest.cost == bound || (is_near && further_rounds == 0) {
            let lower = Lower::Bounds { tangents: Some(tangents), evidence };
            let proof = Proof { lower, upper: cheapest.upper(problem, cx)? };
            return Ok(Solution { cost: between(bound, cheapest.cost), proof, witness: Some(cheapest.witness) });
        }
        further_rounds -= usize::from(is_near);
        touched.into_iter().for_each(|values| add(&mut tangents, problem, values));
        leeway /= Rational::from(2);
        best = Some(cheapest);
    }
}

fn add(tangents: &mut Tangents, problem: &Problem, values: Vec<Rational>) {
    for ((touched, preference), value) in tangents.iter_mut().zip(&problem.preferences).zip(values) {
        if preference.is_squared && !preference.target.contains(&value) && !touched.contains(&value) {
            touched.push(value);
        }
    }
}

type Point = Vec<Rational>;

/// The atoms, and the preferences' formulas, at the least cost on the closure of the convex piece around a model.
fn optimum_of_piece(
    problem: &Problem,
    atoms: &[Rational],
    budget: &mut Budget,
) -> Result<Option<(Point, Point)>, Stopped> {
    let circuit = Circuit::new(problem, || budget.spend(100))?;
    let values = circuit.evaluate(atoms, |_| budget.spend(10))?;
    let mut piece = Piece::of_theory(&circuit, &values, &[], &[]);
    let ranges = (0..values.len()).map(|node| circuit.node_range(NodeId(node as u32)).clone());
    let mut program = Program { ranges: ranges.collect(), ..Program::default() };
    for preference in &problem.preferences {
        let (form, target) = (circuit.formula(preference.formula), &preference.target);
        let shortfall = target.low.is_positive().then(|| Linear::number(target.low.clone()).minus(form));
        let excess = (!target.high.is_one()).then(|| form.minus(&Linear::number(target.high.clone())));
        for form in shortfall.into_iter().chain(excess) {
            piece.track(&form, Direction::Down);
            let kind = if preference.is_squared { RowKind::Square } else { RowKind::Hinge };
            program.rows.push(Row { form, kind: kind(preference.weight.clone()) });
        }
    }
    let constraints = piece.inequalities().into_iter().map(|inequality| inequality.form.negated());
    program.rows.extend(constraints.map(|form| Row { form, kind: RowKind::AtMost }));
    let Some(mut solver) = program.cost(&values).and_then(|cost| Solver::new(&program, &cost)) else { return Ok(None) };
    Ok(solver.exactly(FIRST_TURN, WORK_IF_WELCOME, budget)?.map(|optimum| {
        let value = |formula| circuit.formula(formula).value(&optimum.point).clamp(Rational::ZERO, Rational::ONE);
        let values = problem.preferences.iter().map(|preference| value(preference.formula)).collect();
        (optimum.point[..atoms.len()].to_vec(), values)
    }))
}
