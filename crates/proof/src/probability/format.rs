//! What the evidence for an answer in probability logic holds.

use halftruth_logic::circuit::Linear;
use halftruth_logic::{Distribution, Polygon, Rational};
use serde::{Deserialize, Serialize};

/// What proves an answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Evidence {
    /// A model for `sat`, a countermodel for `check`.
    Model(Distribution),
    /// The theory has no model, or for `check` none in which the sentence fails.
    Refutation(Refutation),
    /// For `bounds`, `range` and `region`: all that lies in the spans is attained, and nothing else.
    Image {
        /// Sets of models, which attain the values.
        spans: Vec<Span>,
        /// Refutes that a model lies outside the answer.
        outside: Refutation,
        /// The answer to `region`.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        polygons: Vec<Polygon>,
    },
}

/// Distributions in the closure of the convex piece around a model. Each mixture of them that gives some weight to a
/// point of the piece itself is a model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Span {
    /// The model.
    pub model: Distribution,
    /// The others.
    pub points: Vec<Distribution>,
}

/// Each step shows that some inequalities do not hold together in any model. The last step has no inequality left.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Refutation {
    /// The steps name these by their index.
    pub inequalities: Vec<Stated>,
    /// The steps.
    pub steps: Vec<Step>,
}

/// An inequality over probabilities. A node is the index of a formula, and stands for the probability that the formula
/// is true; `F given G` counts as `F & G`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stated {
    /// The form is at least 0.
    #[serde(rename = ">=")]
    NonNegative(Linear),
    /// The form is above 0.
    #[serde(rename = ">")]
    Positive(Linear),
}

/// Why some inequalities do not hold together.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Step {
    /// Their sum, with these multipliers, is false in every world, and so on average.
    Bet {
        /// Each inequality with its multiplier, which is above 0.
        stakes: Vec<(usize, Rational)>,
        /// That no world makes the sum true.
        worlds: Sweep,
    },
    /// With them supposed, each hint in turn forces further inequalities, until one is false.
    Cases {
        /// The inequalities.
        suppose: Vec<usize>,
        /// What to look at, in order.
        hints: Vec<Hint>,
    },
}

/// Something that holds in every model under refutation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Hint {
    /// The assumption with this index.
    Assumption(usize),
    /// What the query supposes: that the checked sentence fails, or that a value lies outside the answer.
    Hypothesis,
    /// One of the inequalities of the earlier step with this index fails.
    Step(usize),
}

/// How to bound a sum over all worlds without listing them: split on some variables, and eliminate the others.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sweep {
    /// The variables, as indices of formulas. They are eliminated from the first on, and split on from the last.
    pub order: Vec<u32>,
    /// The most variables in a table that an elimination makes.
    pub width: usize,
    /// The tree of cases in preorder, false before true: 1 for a split, and 0 for a leaf.
    pub splits: Vec<u8>,
}
