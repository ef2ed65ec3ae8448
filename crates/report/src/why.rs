//! The reasoning behind answers: the object that `halftruth why --json` prints.

use serde::{Deserialize, Serialize};

use crate::{Diagnostic, FORMAT, Instance, InstanceUsed};

/// Has either `results` or `errors`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct WhyReport {
    /// The version of the JSON, [`FORMAT`].
    pub format: u32,
    /// One for each query, in order.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub results: Option<Vec<WhyResult>>,
    /// Every error in the text.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<Diagnostic>,
}

impl WhyReport {
    /// The report on a valid text.
    pub fn answered(results: Vec<WhyResult>) -> Self {
        Self { format: FORMAT, results: Some(results), errors: Vec::new() }
    }

    /// The report on a text with errors.
    pub fn refused(errors: Vec<Diagnostic>) -> Self {
        Self { format: FORMAT, results: None, errors }
    }
}

/// One query's answer, and why that is so.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct WhyResult {
    /// The line of the query.
    pub line: usize,
    /// Which instance of a query with `for` this is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instance: Option<Instance>,
    /// As in the report of `solve`.
    pub answer: String,
    /// Empty if the answer is shown by a model, or rests on nothing.
    pub arguments: Vec<Argument>,
}

impl WhyResult {
    /// The result for the query on a line.
    pub fn new(line: usize, answer: String, arguments: Vec<Argument>) -> Self {
        Self { line, instance: None, answer, arguments }
    }
}

/// What an argument is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Claim {
    /// The whole answer: `entailed`, `unsatisfiable`, an empty set or a single value.
    #[default]
    Verdict,
    /// That no value is below the low end of `bounds` or `range`.
    Lower,
    /// That no value is above the high end.
    Upper,
}

/// Steps from the assumptions to one claim. The certificate checker has accepted each of them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Argument {
    /// What the last step shows.
    pub claim: Claim,
    /// Numbered from 1. Empty only if the time ran out.
    pub steps: Vec<WhyStep>,
}

impl Argument {
    /// An argument of these steps.
    pub fn new(claim: Claim, steps: Vec<WhyStep>) -> Self {
        Self { claim, steps }
    }
}

/// One line of an argument. Its words are for people, and may change between versions.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct WhyStep {
    /// Such as `wet ≥ 0.9 + 0.8 − 1 = 0.7`.
    pub text: String,
    /// The same for a screen reader.
    pub spoken: String,
    /// Such as `from lines 1 and 2`. A case may have none.
    pub reason: String,
    /// The lines of the assumptions that it cites.
    pub lines: Vec<usize>,
    /// In a problem with predicates, the instances and the facts behind those lines.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub instances: Vec<InstanceUsed>,
    /// The earlier steps that it cites.
    pub steps: Vec<usize>,
    /// How many cases and suppositions it stands within.
    pub depth: usize,
}
