//! What soft rules add to an explanation.

use halftruth_logic::{FormulaId, Problem, Rational};
use serde::{Deserialize, Serialize};

use crate::Fix;

/// What one `prefer` statement costs in a model.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct RuleCost {
    /// The line on which it starts.
    pub line: usize,
    /// The sum over its instances.
    pub cost: Rational,
    /// How many instances it has that can cost anything.
    pub instances: usize,
    /// How many of them cost something in this model.
    pub broken: usize,
}

impl RuleCost {
    /// One for each `prefer` statement, from the values of the formulas in a model. Ties keep the order of the text.
    pub fn worst_first(problem: &Problem, value: impl Fn(FormulaId) -> Rational) -> Vec<Self> {
        let mut rules: Vec<Self> = Vec::new();
        for instances in problem.preferences.chunk_by(|a, b| a.place == b.place) {
            let mut rule = Self { line: instances[0].place.line, instances: instances.len(), ..Self::default() };
            for cost in instances.iter().map(|instance| instance.cost(&value(instance.formula))) {
                rule.broken += usize::from(cost.is_positive());
                rule.cost += cost;
            }
            // A sort would add its code to the page's download.
            rules.insert(rules.partition_point(|other| other.cost >= rule.cost), rule);
        }
        rules
    }
}

/// The least total widening of a theory's intervals that gives it a model.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "answer", rename_all = "lowercase", from = "WideningRecord")]
pub enum Widening {
    /// With these edits, the theory has a model.
    Found {
        /// The sum of the distances by which ends move. Closing an open end adds nothing.
        total: Rational,
        /// Whether no widening has a smaller total. Otherwise the least is only approached, or is not known exactly.
        is_least: bool,
        /// To be applied together, the last first. They are in the order of the text, and none overlaps another.
        edits: Vec<Fix>,
    },
    /// The theory has no model however wide its intervals are.
    Impossible {
        /// A sentence for the user.
        reason: String,
    },
    /// It was not decided.
    Unknown {
        /// Why not.
        reason: String,
    },
}

/// Reading a tagged enum directly would add serde's buffering code to the page's download.
#[derive(Default, Deserialize)]
#[serde(default)]
struct WideningRecord {
    answer: String,
    total: Rational,
    is_least: bool,
    edits: Vec<Fix>,
    reason: String,
}

impl From<WideningRecord> for Widening {
    fn from(WideningRecord { answer, total, is_least, edits, reason }: WideningRecord) -> Self {
        match &*answer {
            "found" => Self::Found { total, is_least, edits },
            "impossible" => Self::Impossible { reason },
            _ => Self::Unknown { reason },
        }
    }
}
