//! Squares that are not convex in the atoms, by outer approximation (Duran and Grossmann, 1986).
//!
//! With tangents in the place of each square, the linear solver gives a lower bound and a model. The convex piece
//! around that model has an exact optimum, and tangents there make the bound tight on the whole piece.

use std::rc::Rc;

use halftruth_logic::{Problem, Rational};
use halftruth_proof::soft::objective::Tangents;
use halftruth_proof::soft::{Lower, Proof, between};

use crate::Stopped;
use crate::aim::Aim;
use crate::context::{Context, NoCost, Solution, Witness};
use crate::piece::Descent;
use crate::search::{End, Search};
use crate::tuning::exactness::{FEW_SQUARES, FIRST_TANGENT_STEPS, FURTHER_TANGENT_ROUNDS};
use crate::values::Candidate;

/// For a problem that has no products but its squares.
pub fn least(problem: &Rc<Problem>, aim: Aim, cx: &mut Context) -> Result<Solution, NoCost> {
    let mut tangents: Tangents = vec![Vec::new(); problem.preferences.len()];
    let squares = problem.preferences.iter().filter(|preference| preference.is_squared).count();
    let steps = if squares <= FEW_SQUARES { 2 } else { FIRST_TANGENT_STEPS };
    for step in 0..=steps {
        add(&mut tangents, problem, vec![Rational::new(step, steps); problem.preferences.len()]);
    }
    let mut descent = Descent::new(problem);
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
        if found.cost > bound {
            let share = aim.gap.width_above(&bound) / (&found.cost + Rational::ONE) / Rational::from(4);
            let share = Rational::simplest_between(&(&share / Rational::from(2)), &share);
            if let Some(optimum) = descent.optimum(&found.witness, &share, cx.budget)? {
                touched.push(optimum.values);
                candidates.extend(optimum.candidate);
            }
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
