//! Evidence for `best` and the queries `at best`, and the translations that the engine and the checker share.
//! `docs/engines/soft.md` describes them.

mod at_best;
mod check;
mod cost;
mod face;
mod intervals;
mod maxima;
pub mod objective;
mod parts;
mod program;
mod relax;

use halftruth_logic::Rational;
use serde::{Deserialize, Serialize};

pub use at_best::AtBest;
pub use check::{check, lower_end};
pub use cost::{GAP_EXPONENT, between, cost_at, preferred_values, total};
pub use intervals::as_interval;
use objective::Tangents;
pub use parts::{Part, split};
pub use program::{Program, Row, RowKind};

/// Evidence for a plain query about a problem that the checker derives from the user's.
pub type Inner = crate::format::Evidence;

/// What proves an answer to `best`, or to a query `at best`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Evidence {
    /// The evidence of `sat` that the theory has no model.
    NoModel(Inner),
    /// The theory has a model.
    Least {
        /// Whether the proofs are about the parts that [`split`] gives, in order. Otherwise there is one.
        is_split: bool,
        /// Each brackets a least cost.
        proofs: Vec<Proof>,
        /// Answers the query in the theory of [`AtBest`]. Absent for `best`, and where the least is not reached.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        at_best: Option<Inner>,
    },
}

/// Brackets the least cost of a problem. Where the two ends meet, it is exact.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Proof {
    /// No model costs less than this shows.
    pub lower: Lower,
    /// Some model costs no more than this shows.
    pub upper: Upper,
}

/// Why no model costs less than some number.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Lower {
    /// One for each row of the problem's [`Program`].
    Multipliers(Vec<Rational>),
    /// The `bounds` of the problem's [`Objective`](objective::Objective).
    Bounds {
        /// What stands in for the squares, if anything does.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        tangents: Option<Tangents>,
        /// The evidence of `bounds`.
        evidence: Inner,
    },
    /// The theory entails that the objective is at least a cost.
    Entailed {
        /// That cost.
        cost: Rational,
        /// The evidence of `check`.
        evidence: Inner,
    },
}

/// Why models cost no more than some number, or come as near to it as one likes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Upper {
    /// A value for each atom.
    Model(Vec<Rational>),
    /// The `bounds` that gave the lower end are exact, and say whether it is reached.
    Bounds,
    /// The theory does not entail that the objective is at least a cost: for a model with roots in it.
    Countermodel {
        /// That cost.
        cost: Rational,
        /// The evidence of `check`.
        evidence: Inner,
    },
    /// A model gives the preferences' formulas these values: for a model that is a distribution.
    Values {
        /// One for each preference.
        values: Vec<Rational>,
        /// The evidence of `check` that the theory does not rule them out.
        evidence: Inner,
    },
    /// The problem is convex, and its strict inequalities shut out every point of least cost.
    Limit {
        /// A point of the [`Program`] that costs what the multipliers prove.
        point: Vec<Rational>,
        /// Any model. All between it and the point are models too.
        model: Vec<Rational>,
        /// The evidence of `sat` that no model has that cost.
        unreached: Inner,
    },
}
