//! What a certificate holds. `docs/proofs.md` describes it in words.

use halftruth_logic::circuit::{Direction, Linear, NodeId};
use halftruth_logic::{Polygon, Rational};
use serde::{Deserialize, Serialize};

/// The version of the format.
pub const FORMAT: u32 = 1;

/// Evidence for every answer of a problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Certificate {
    /// The version of the format.
    pub certificate: u32,
    /// One for each query, in order.
    pub answers: Vec<CertifiedAnswer>,
}

/// The answer to one query, with its evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CertifiedAnswer {
    /// For the reader; answers are matched with queries by their order.
    pub line: usize,
    /// The answer that is claimed, as it is spelled in JSON.
    pub answer: String,
    /// What proves it.
    pub evidence: Evidence,
}

/// What proves an answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Evidence {
    /// The time ran out. This proves nothing.
    Unknown,
    /// A value for each atom: a model for `sat`, a countermodel for `check`.
    Model(Vec<Rational>),
    /// The theory has no model, or for `check` none in which the sentence fails.
    Refutation(Refutation),
    /// Each end of the interval is reached, and none is passed.
    Bounds {
        /// The lower end.
        lower: Box<End>,
        /// The upper end.
        upper: Box<End>,
    },
    /// Every value in the spans is attained, and no other.
    Range {
        /// Sets of models, which attain the values.
        spans: Vec<Span>,
        /// Refutes that a model lies outside all of them.
        outside: Refutation,
    },
    /// Every pair in the spans is attained, and no other; the polygons have the same union.
    Region {
        /// Sets of models, which attain the values.
        spans: Vec<Span>,
        /// Refutes that a model lies outside all of them.
        outside: Refutation,
        /// The answer.
        polygons: Vec<Polygon>,
    },
    /// A `step` is valid: its obligation has no countermodel.
    Valid {
        /// For the rule `assumption`, the index of the assumption that is meant.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        assumption: Option<usize>,
        /// Refutes that the rule gives a tuple which the step leaves out.
        refutation: Refutation,
    },
    /// A `step` is invalid: a countermodel for each of its obligations. A step that does not fit its rule has none.
    Invalid(Vec<Vec<Rational>>),
    /// A `table` needs no more than this: the checker evaluates every row itself.
    Table,
    /// For a pure problem of product logic.
    Pure(Box<crate::pure::Evidence>),
    /// For a problem with products beside sums.
    Mixed(Box<crate::mixed::Evidence>),
    /// For `best`, and a query `at best`.
    Soft(Box<crate::soft::Evidence>),
    /// For a problem of probability logic.
    Probability(Box<crate::probability::Evidence>),
}

/// One end of `bounds`: the span reaches it, and no model goes beyond the span.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct End {
    /// Models that attain the end, or come as near to it as one likes.
    pub span: Span,
    /// Refutes that a model goes further.
    pub beyond: Refutation,
}

/// Points in the closure of the convex piece around a model. Each mixture of them that gives some weight to a point
/// of the piece itself is a model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Span {
    /// A value for each atom.
    pub model: Vec<Rational>,
    /// For each point, the atoms and nodes at which it differs from the model.
    pub points: Vec<Vec<(NodeId, Rational)>>,
}

/// Each step gives a clause, and one of them the empty clause.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Refutation {
    /// What the literals stand for.
    pub propositions: Vec<Proposition>,
    /// The clauses, each by the rule that gives it.
    pub steps: Vec<Step>,
}

/// Something that is true or false in each model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Proposition {
    /// A Boolean node is true.
    #[serde(rename = "node")]
    Node(NodeId),
    /// A form is at least 0.
    #[serde(rename = ">=")]
    NonNegative(Linear),
    /// A form is above 0.
    #[serde(rename = ">")]
    Positive(Linear),
}

/// The number of a proposition, counted from 1, and negative for its negation.
pub type Literal = i32;
/// The number of a step, counted from 0.
pub type StepId = u32;

/// Only `Resolve` states its clause. For every other step the checker works the clause out itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Step {
    /// The assumption with this index holds.
    Assumption(usize),
    /// The atom with this index has a value of the finite-valued logic.
    Domain(usize),
    /// The checked sentence fails.
    Denial,
    /// The formula's value is past this number, or at it if not strict. The end being proved must imply that.
    Beyond {
        /// The number.
        value: Rational,
        /// Whether the number itself is left out.
        strict: bool,
    },
    /// The value, or the pair, is outside the span with this index.
    Outside(usize),
    /// A conjunction implies its part with this index.
    Part(NodeId, usize),
    /// A conjunction follows from all its parts.
    Parts(NodeId),
    /// A value in the piece with this index of a membership's set is a member.
    Piece(NodeId, usize),
    /// A value in the gap with this index is no member.
    Gap(NodeId, usize),
    /// The case split of a minimum or a choice.
    Unfold(Unfold),
    /// These inequalities do not all hold: their sum, with these multipliers, is false over the nodes' ranges.
    Farkas(Vec<(Literal, Rational)>),
    /// Reverse unit propagation, as in LRAT: with the clause false, each hint in turn leaves one literal true, until
    /// one has none left.
    Resolve {
        /// The learned clause.
        clause: Vec<Literal>,
        /// The earlier steps that prove it by unit propagation, in order.
        hints: Vec<StepId>,
    },
}

/// A minimum or a choice equals one of its operands, so that operand may stand in its place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unfold {
    /// The minimum or the choice.
    pub node: NodeId,
    /// What is known of it.
    pub premise: Premise,
    /// Which operand, where the clause is about one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub operand: Option<usize>,
    /// A minimum's operands that are minima themselves and give way to their own operands: their positions
    /// in a list that starts with the node's operands and grows at the end.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub through: Vec<usize>,
}

/// What an [`Unfold`] starts from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Premise {
    /// An inequality with the node in it.
    Literal(Literal),
    /// No premise: the clause says that the operand lies in this direction from the node.
    Definition(Direction),
}
