//! The least cost of any problem, as the lower end of one formula's `bounds`.

use std::rc::Rc;

use halftruth_answer::Outcome;
use halftruth_engine::Engine;
use halftruth_logic::{Cost, Problem, Question, Rational};
use halftruth_proof::soft::objective::{Objective, Tangents};
use halftruth_proof::soft::{Inner, Lower, Proof, Upper, between, lower_end};

use crate::Stopped;
use crate::aim::Aim;
use crate::context::{Context, NoCost, Solution, Witness};
use crate::values::Candidate;

/// An engine on a problem's objective.
pub struct Search {
    objective: Objective,
    engine: Box<dyn Engine>,
}

/// What `bounds` says of the objective's lower end.
pub struct End {
    /// As a cost.
    pub bound: Rational,
    /// If the bound is the end itself, whether a model is at it.
    pub is_closed: Option<bool>,
    pub outcome: Outcome,
    pub evidence: Inner,
}

impl Search {
    pub fn new(problem: &Problem, tangents: Option<&Tangents>, cx: &Context) -> Self {
        let mut objective = Objective::new(problem, tangents);
        let engine = cx.engine(&Rc::new(std::mem::take(&mut objective.problem)));
        Self { objective, engine }
    }

    pub fn lower_end(&mut self, cx: &mut Context) -> Result<End, NoCost> {
        let (outcome, evidence) = cx.ask(&mut *self.engine, Question::Bounds(self.objective.formula))?;
        let hull = outcome.answer.enclosure().and_then(|set| set.hull()).ok_or(NoCost::Unsatisfiable)?;
        let (end, is_closed) = lower_end(&hull);
        let is_closed = is_closed.filter(|_| outcome.answer.root_values().is_some());
        Ok(End { bound: end * &self.objective.scale, is_closed, outcome, evidence })
    }

    /// A model whose objective is below a cost, if there is one, and the evidence either way.
    pub fn below(&mut self, cost: &Rational, cx: &mut Context) -> Result<(Option<Witness>, Inner), NoCost> {
        let (outcome, evidence) = cx.ask(&mut *self.engine, self.objective.at_least(cost))?;
        if outcome.is_vacuous() { Err(NoCost::Unsatisfiable) } else { Ok((Witness::of(outcome), evidence)) }
    }
}

/// Squares count as products here.
pub fn least(problem: &Rc<Problem>, aim: Aim, cx: &mut Context) -> Result<Solution, NoCost> {
    let mut search = Search::new(problem, None, cx);
    let End { bound, is_closed, outcome, evidence } = match search.lower_end(cx) {
        // An engine may give up on an end that it could still bracket less finely.
        Err(NoCost::Unknown(_)) if cx.budget.spend(0).is_ok() => return bisect(problem, search, None, aim, cx),
        end => end?,
    };
    let lower = Lower::Bounds { tangents: None, evidence };
    let (cost, witness) = match is_closed {
        Some(true) => (Cost::Exactly(bound), Some(Witness::at_lower_end(outcome).ok_or(Stopped::ModelRejected)?)),
        Some(false) if !aim.needs_model => (Cost::Above(bound), None),
        _ => return bisect(problem, search, Some((bound, lower)), aim, cx),
    };
    Ok(Solution { cost, proof: Proof { lower, upper: Upper::Bounds }, witness })
}

/// Looks for a model ever further above a lower bound, and then halves the gap until it is narrow enough.
fn bisect(
    problem: &Rc<Problem>,
    mut search: Search,
    known: Option<(Rational, Lower)>,
    aim: Aim,
    cx: &mut Context,
) -> Result<Solution, NoCost> {
    let (mut bound, mut lower) = match known {
        Some(known) => known,
        None => {
            (Rational::ZERO, Lower::Entailed { cost: Rational::ZERO, evidence: search.below(&Rational::ZERO, cx)?.1 })
        }
    };
    let (mut step, mut best) = (aim.gap.width_above(&bound), None::<(Rational, Upper, Witness)>);
    loop {
        let reach = match best.take_if(|(cost, ..)| aim.gap.allows(&bound, cost)) {
            Some((cost, upper, witness)) => {
                return Ok(Solution {
                    cost: between(bound, cost),
                    proof: Proof { lower, upper },
                    witness: Some(witness),
                });
            }
            None => best.as_ref().map_or_else(|| step.clone(), |(cost, ..)| (cost - &bound) * Rational::new(3, 5)),
        };
        let tried = Rational::simplest_between(&(&bound + &reach * Rational::new(2, 3)), &(&bound + &reach));
        let tried = tried.min(search.objective.scale.clone());
        step *= Rational::from(4);
        match search.below(&tried, cx)? {
            (None, evidence) => (bound, lower) = (tried.clone(), Lower::Entailed { cost: tried, evidence }),
            (Some(witness), evidence) => {
                best = Some(match Candidate::of(problem, witness.clone()) {
                    Some(candidate) => (candidate.cost.clone(), candidate.upper(problem, cx)?, witness),
                    None => (tried.clone(), Upper::Countermodel { cost: tried, evidence }, witness),
                });
            }
        }
    }
}
