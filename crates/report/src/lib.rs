//! The report of a run: the object that `--json` prints and that the worker sends to the page.
//!
//! Fields may be added within one format; none is renamed or removed.

use halftruth_logic::{IntervalSet, Polygon, Rational};
use serde::{Deserialize, Serialize};

pub const FORMAT: u32 = 1;

/// A value for every atom of the file, in order of first appearance.
pub type Model = indexmap::IndexMap<String, Rational>;

/// Has either `results` or `errors`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub format: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub results: Option<Vec<QueryResult>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<Diagnostic>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Diagnostic>,
}

/// An error or a warning. Lines and columns count from 1, columns in characters; the end is exclusive.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnostic {
    pub line: usize,
    pub column: usize,
    pub end_line: usize,
    pub end_column: usize,
    pub message: String,
    pub help: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fixes: Vec<Fix>,
}

/// A way out of a diagnostic: replace the text from one place up to another.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fix {
    pub label: String,
    pub line: usize,
    pub column: usize,
    pub end_line: usize,
    pub end_column: usize,
    pub replacement: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum QueryKind {
    #[default]
    Sat,
    Check,
    Bounds,
    Range,
    Region,
    Step,
}

/// The answers that are words rather than sets.
pub mod answer {
    pub const SATISFIABLE: &str = "satisfiable";
    pub const UNSATISFIABLE: &str = "unsatisfiable";
    pub const ENTAILED: &str = "entailed";
    pub const NOT_ENTAILED: &str = "not entailed";
    pub const VALID: &str = "valid";
    pub const INVALID: &str = "invalid";
    pub const UNKNOWN: &str = "unknown";
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct QueryResult {
    pub line: usize,
    pub query: QueryKind,
    /// One of [`answer`], or a set in the spelling of the language.
    pub answer: String,
    /// Whether the theory has no model. Absent on `sat` and `step`, and where time ran out before that was known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vacuous: Option<bool>,
    /// The model of a `sat`, or the countermodel of a `check`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model: Option<Model>,
    /// Attains the lower end of a `bounds` or `range`, if that end is closed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_model: Option<Model>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper_model: Option<Model>,
    /// The answer to `bounds` or `range` as data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub intervals: Option<IntervalSet>,
    /// The answer to `region` as data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub polygons: Option<Vec<Polygon>>,
    /// What an `unknown` answer to `bounds`, `range` or `region` had established.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub partial: Option<Partial>,
    /// Why a step is invalid, or why the answer is `unknown`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explanation: Option<Explanation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stats: Option<Stats>,
}

/// Not the tightest answer: that lies between `attained` and `within`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Partial {
    /// For `bounds` and `range`: no model has a value outside this set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub within: Option<IntervalSet>,
    /// For `bounds` and `range`: models are known with each of these values.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub attained: Option<IntervalSet>,
    /// For `region`: models are known with each of these pairs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub polygons: Option<Vec<Polygon>>,
}

/// The assumptions that an answer rests on.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Explanation {
    /// For `entailed`, `unsatisfiable` and an empty set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub verdict: Option<AssumptionsUsed>,
    /// For the lower end of `bounds`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower: Option<AssumptionsUsed>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper: Option<AssumptionsUsed>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct AssumptionsUsed {
    /// The lines of assumptions that suffice.
    pub lines: Vec<usize>,
    /// Whether none can be dropped; false only where time ran out.
    pub minimal: bool,
}

/// The work done on one query so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Stats {
    pub branches: u64,
    pub conflicts: u64,
    pub microlp_calls: u64,
    /// Answers of microlp that exact arithmetic had to correct, its failures included.
    pub exact_repairs: u64,
    /// Linear systems that went straight to the exact simplex and needed a pivot there.
    pub exact_systems: u64,
    pub exact_pivots: u64,
    /// Systems of differences whose point had to move, which are solved on a graph.
    pub difference_systems: u64,
}
