//! What every method needs: the other engines, the budget, and the types of its result.

use std::rc::Rc;

use halftruth_answer::{Answer, Outcome, named_model};
use halftruth_engine::{Engine, Open, Purpose, reason};
use halftruth_logic::{Cost, Place, Problem, Query, Question, Rational};
use halftruth_proof::soft::{Inner, Lower, Proof, Upper, between, cost_at, preferred_values};
use halftruth_report::{RootModel, World};

use crate::{Budget, Stopped};

/// Why there is no least cost.
#[derive(Clone, Debug)]
pub enum NoCost {
    /// The theory has no model.
    Unsatisfiable,
    /// With the reason, for the user.
    Unknown(String),
}

impl From<Stopped> for NoCost {
    fn from(why: Stopped) -> Self {
        Self::Unknown(reason(why))
    }
}

/// A model as an answer has it. It may have atoms that the problem has not.
#[derive(Clone, Default)]
pub struct Witness {
    pub model: RootModel,
    pub worlds: Option<Vec<World>>,
}

impl Witness {
    /// The model of a `sat`, or the countermodel of a `check`.
    pub fn of(outcome: Outcome) -> Option<Self> {
        Some(Self { model: outcome.answer.root_model()?, worlds: outcome.worlds.model })
    }

    /// The model at the lower end of a `bounds`.
    pub fn at_lower_end(outcome: Outcome) -> Option<Self> {
        let [model, _] = outcome.answer.end_models();
        Some(Self { model: model?, worlds: outcome.worlds.lower })
    }

    /// The values of a problem's atoms, if all are fractions.
    pub fn atoms(&self, problem: &Problem) -> Option<Vec<Rational>> {
        let value = |name| self.model.get(name).map_or(Some(Rational::ZERO), |value| value.as_rational().cloned());
        problem.formulas.atom_names().map(value).collect()
    }
}

/// The least cost of one problem.
pub struct Solution {
    pub cost: Cost,
    /// The evidence of other engines in it is unknown, unless the purpose is evidence.
    pub proof: Proof,
    /// `None` where the cost is never reached.
    pub witness: Option<Witness>,
}

impl Solution {
    /// `None` unless the atoms' values are a model whose cost is a fraction. That is checked on the formulas themselves.
    pub fn of_model(problem: &Problem, (bound, lower): (Rational, Lower), atoms: Vec<Rational>) -> Option<Self> {
        let cost = between(bound, cost_at(problem, &preferred_values(problem, &atoms)?));
        let witness = Witness { model: named_model(problem, atoms.iter().cloned()), worlds: None };
        Some(Self { cost, proof: Proof { lower, upper: Upper::Model(atoms) }, witness: Some(witness) })
    }
}

pub struct Context<'a, 'b> {
    pub open: Open,
    pub purpose: Purpose,
    pub budget: &'a mut Budget<'b>,
}

impl Context<'_, '_> {
    pub fn engine(&self, problem: &Rc<Problem>) -> Box<dyn Engine> {
        (self.open)(Rc::clone(problem), self.purpose)
    }

    /// The error is the reason for an unknown answer.
    pub fn ask(&mut self, engine: &mut dyn Engine, question: Question) -> Result<(Outcome, Inner), NoCost> {
        let outcome = engine.ask(&Query { question, place: Place::default() }, self.budget);
        match outcome.answer {
            Answer::Unknown { reason, .. } => Err(NoCost::Unknown(reason.unwrap_or_default())),
            _ => Ok((outcome, engine.take_evidence())),
        }
    }

    /// A model of a problem's theory if it has one, and the evidence.
    pub fn sat(&mut self, problem: &Rc<Problem>) -> Result<(Option<Witness>, Inner), NoCost> {
        let (outcome, evidence) = self.ask(&mut *self.engine(problem), Question::Sat)?;
        Ok((Witness::of(outcome), evidence))
    }

    /// A model of a problem's theory.
    pub fn model(&mut self, problem: &Rc<Problem>) -> Result<Witness, NoCost> {
        self.sat(problem)?.0.ok_or(NoCost::Unsatisfiable)
    }
}
