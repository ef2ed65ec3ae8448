//! What the certificate for a pure problem holds. `docs/engines/pure.md` describes it in words.

use halftruth_logic::Rational;
use serde::{Deserialize, Serialize};

use super::circuit::Direction;
use super::form::{Form, Variable};
use super::log::Log;
use super::stretch::Stretch;
use super::valuation::Number;
use crate::format::{Literal, StepId};

/// What proves an answer to a pure problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Evidence {
    /// A value for each atom: a model for `sat`, a countermodel for `check`.
    Model(Vec<Number>),
    /// The theory has no model.
    Contradiction(Refutation),
    /// It has none in which the checked sentence fails.
    Entailment(Refutation),
    /// The answer to `range` is the union of the spans' values, and that to `bounds` its hull.
    Values {
        /// Sets of models.
        spans: Vec<Span>,
        /// Refutes that a model has a value outside the answer.
        outside: Refutation,
    },
}

/// A model, and how far the formula's value can move from there within the convex piece around it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Span {
    /// A value for each atom.
    pub model: Vec<Number>,
    /// The way to smaller values.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub down: Option<Reach>,
    /// The way to greater values.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub up: Option<Reach>,
}

/// A straight line from a model, in the logarithms, all of whose inner points are models.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Reach {
    /// It ends in the closure of the piece, where these variables have other values than in the model.
    Point(Vec<(Variable, Log)>),
    /// It goes on for ever, moving these variables at these rates, and the formula's value tends to 0.
    Ray(Vec<(Variable, Log)>),
}

/// Each step gives a clause, and one of them the empty clause.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Refutation {
    /// What the literals stand for.
    pub propositions: Vec<Statement>,
    /// The clauses, each by the rule that gives it.
    pub steps: Vec<Step>,
}

/// What a literal stands for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Statement {
    /// The atom with this index is 0.
    Zero(usize),
    /// The gate with this number holds.
    Gate(usize),
    /// A form is at least 0.
    #[serde(rename = ">=")]
    NonNegative(Form),
    /// A form is above 0.
    #[serde(rename = ">")]
    Positive(Form),
}

/// Only `Resolve` states its clause. For every other step the checker works the clause out itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Step {
    /// The assumption with this index holds. After the assumptions come the atoms of a finite logic, which have its
    /// values.
    Theory(usize),
    /// The checked sentence fails.
    Denial,
    /// The formula's value is outside this stretch, which lies within the answer.
    Outside(Box<Stretch>),
    /// A gate, or a threshold on a minimum, implies one case of its list with this index.
    Unfold(Literal, usize),
    /// One case holds of the list with this index that ties a variable to its minimum in a direction.
    Tie(Variable, Direction, usize),
    /// These inequalities do not all hold: their sum with these multipliers is false, given the variables' signs.
    Farkas(Vec<(Literal, Rational)>),
    /// With the clause false, each hint in turn leaves one literal true, until one has none left.
    Resolve {
        /// The learned clause.
        clause: Vec<Literal>,
        /// The earlier steps that prove it by unit propagation, in order.
        hints: Vec<StepId>,
    },
}
