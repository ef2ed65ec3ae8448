//! What a certificate holds. `docs/proofs.md` describes it in words.

use halftruth_logic::circuit::{Direction, Linear, NodeId};
use halftruth_logic::{Polygon, Rational};
use serde::{Deserialize, Serialize};

pub const FORMAT: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Certificate {
    /// The version of the format.
    pub certificate: u32,
    /// One for each query, in order.
    pub answers: Vec<CertifiedAnswer>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CertifiedAnswer {
    /// For the reader; answers are matched with queries by their order.
    pub line: usize,
    pub answer: String,
    pub evidence: Evidence,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Evidence {
    /// The time ran out. This proves nothing.
    Unknown,
    /// A value for each atom: a model for `sat`, a countermodel for `check`.
    Model(Vec<Rational>),
    /// The theory has no model, or for `check` none in which the sentence fails.
    Refutation(Refutation),
    Bounds {
        lower: Box<End>,
        upper: Box<End>,
    },
    /// Every value in the spans is attained, and no other.
    Range {
        spans: Vec<Span>,
        outside: Refutation,
    },
    /// Every pair in the spans is attained, and no other; the polygons have the same union.
    Region {
        spans: Vec<Span>,
        outside: Refutation,
        polygons: Vec<Polygon>,
    },
    /// A `step` is valid: its obligation has no countermodel. For the rule `assumption`, that of the assumption with this
    /// index.
    Valid {
        #[serde(default, skip_serializing_if = "Option::is_none")]
        assumption: Option<usize>,
        refutation: Refutation,
    },
    /// A `step` is invalid: a countermodel for each of its obligations. A step that does not fit its rule has none.
    Invalid(Vec<Vec<Rational>>),
}

/// One end of `bounds`: the span reaches it, and no model goes beyond the span.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct End {
    pub span: Span,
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
    pub propositions: Vec<Proposition>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Proposition {
    /// A Boolean node is true.
    #[serde(rename = "node")]
    Node(NodeId),
    #[serde(rename = ">=")]
    NonNegative(Linear),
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
        value: Rational,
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
    Unfold(Unfold),
    /// These inequalities do not all hold: their sum, with these multipliers, is false over the nodes' ranges.
    Farkas(Vec<(Literal, Rational)>),
    /// With the clause false, each hint in turn leaves one literal true, until one has none left.
    Resolve {
        clause: Vec<Literal>,
        hints: Vec<StepId>,
    },
}

/// A minimum or a choice equals one of its operands, so that operand may stand in its place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unfold {
    pub node: NodeId,
    pub premise: Premise,
    /// Which operand, where the clause is about one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub operand: Option<usize>,
    /// A minimum's operands that are minima themselves and give way to their own operands: their positions
    /// in a list that starts with the node's operands and grows at the end.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub through: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Premise {
    /// An inequality with the node in it.
    Literal(Literal),
    /// No premise: the clause says that the operand lies in this direction from the node.
    Definition(Direction),
}
