//! The report of a run: the object that `--json` prints and that the worker sends to the page.
//!
//! Fields and kinds of query may be added within one format; none is renamed or removed. These are records for other
//! programs to read. The project itself works with the typed answers of `halftruth-answer`.

#![deny(missing_docs)]

mod ends;
mod instances;
mod reading;
mod soft;
pub mod why;
mod worlds;

use halftruth_logic::{IntervalSet, Polygon, Question, Rational, Root, RootSet};
use serde::{Deserialize, Serialize};

pub use instances::{FactUsed, InstanceUsed};
pub use reading::in_fractions;
pub use soft::{RuleCost, Widening};
pub use worlds::{Bet, Payout, Wager, World};

/// The version of the format.
pub const FORMAT: u32 = 1;

/// A value for every atom of the file, in order of first appearance.
pub type Model = indexmap::IndexMap<String, Rational>;

/// A model whose values may be roots.
pub type RootModel = indexmap::IndexMap<String, Root>;

/// The constant for each variable of a repeated query, in the order of its binders.
pub type Instance = indexmap::IndexMap<String, String>;

/// The results of a run, or the errors that prevented it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// The version of the format: [`FORMAT`].
    pub format: u32,
    /// One for each query, in order. Absent if there are errors.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub results: Option<Vec<QueryResult>>,
    /// Every error, in the order of the text.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<Diagnostic>,
    /// Text that is valid but probably means something else than was intended.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Diagnostic>,
}

impl Report {
    /// The report of a problem whose queries were answered.
    pub fn answered(results: Vec<QueryResult>, warnings: Vec<Diagnostic>) -> Self {
        Self { format: FORMAT, results: Some(results), errors: Vec::new(), warnings }
    }

    /// The report of a problem that has errors.
    pub fn refused(errors: Vec<Diagnostic>, warnings: Vec<Diagnostic>) -> Self {
        Self { format: FORMAT, results: None, errors, warnings }
    }
}

/// An error or a warning. Lines and columns count from 1, columns in characters; the end is exclusive.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnostic {
    /// The line on which the place starts.
    pub line: usize,
    /// The column at which it starts.
    pub column: usize,
    /// The line on which it ends.
    pub end_line: usize,
    /// The column just past its end.
    pub end_column: usize,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub help: String,
    /// Edits that would mend it, each an alternative to the others.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fixes: Vec<Fix>,
}

/// A way out of a diagnostic: replace the text from one place up to another.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fix {
    /// The edit in words, as for a button.
    pub label: String,
    /// The line on which the place starts.
    pub line: usize,
    /// The column at which it starts.
    pub column: usize,
    /// The line on which it ends.
    pub end_line: usize,
    /// The column just past its end.
    pub end_column: usize,
    /// The new text.
    pub replacement: String,
}

/// The kinds of query, by their keywords.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum QueryKind {
    /// Whether the theory has a model.
    #[default]
    Sat,
    /// Whether the theory entails a sentence.
    Check,
    /// The tightest interval for a formula's value.
    Bounds,
    /// The exact set of a formula's values.
    Range,
    /// The exact set of two formulas' pairs of values.
    Region,
    /// Whether a step of a derivation is valid.
    Step,
    /// The values of formulas under every assignment.
    Table,
    /// The least cost of the preferences.
    Best,
}

impl QueryKind {
    /// The kind of a question.
    pub fn of(question: &Question) -> Self {
        match question {
            Question::Sat => Self::Sat,
            Question::Check(_) => Self::Check,
            Question::Bounds(_) => Self::Bounds,
            Question::Range(_) => Self::Range,
            Question::Region(..) => Self::Region,
            Question::Step(_) => Self::Step,
            Question::Table(_) => Self::Table,
            Question::Best => Self::Best,
            Question::AtBest(question) => Self::of(question),
        }
    }

    /// The keyword that starts such a query.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Sat => "sat",
            Self::Check => "check",
            Self::Bounds => "bounds",
            Self::Range => "range",
            Self::Region => "region",
            Self::Step => "step",
            Self::Table => "table",
            Self::Best => "best",
        }
    }

    /// Whether the query speaks of all models of the theory, so that its answer says little if there is none.
    pub fn can_be_vacuous(self) -> bool {
        matches!(self, Self::Check | Self::Bounds | Self::Range | Self::Region)
    }
}

/// The answers that are words rather than sets.
pub mod answer {
    /// The theory has a model.
    pub const SATISFIABLE: &str = "satisfiable";
    /// The theory has no model.
    pub const UNSATISFIABLE: &str = "unsatisfiable";
    /// The sentence holds in every model.
    pub const ENTAILED: &str = "entailed";
    /// The sentence fails in some model.
    pub const NOT_ENTAILED: &str = "not entailed";
    /// The rule gives the step.
    pub const VALID: &str = "valid";
    /// The rule does not give the step.
    pub const INVALID: &str = "invalid";
    /// A table's last formula is designated in every row.
    pub const ALWAYS: &str = "always";
    /// It is designated in some rows but not in all.
    pub const SOMETIMES: &str = "sometimes";
    /// It is designated in no row.
    pub const NEVER: &str = "never";
    /// The query was not decided.
    pub const UNKNOWN: &str = "unknown";
}

/// The result of one query. Build one with `..QueryResult::default()`, since new kinds of query add fields.
///
/// A model or a set that has a root is in one of the `root_` fields. JSON has it under the usual name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "reading::Record")]
pub struct QueryResult {
    /// The line on which the query starts.
    pub line: usize,
    /// The kind of query.
    pub query: QueryKind,
    /// Which instance of a query with `for` this is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instance: Option<Instance>,
    /// One of [`answer`], or a set in the spelling of the language.
    pub answer: String,
    /// Whether the theory has no model. Absent on `sat`, `step` and `table`, and where time ran out before that was
    /// known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vacuous: Option<bool>,
    /// The model of a `sat`, or the countermodel of a `check`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model: Option<Model>,
    /// Attains the lower end of a `bounds` or `range`, if that end is closed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_model: Option<Model>,
    /// Attains the upper end of a `bounds` or `range`, if that end is closed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper_model: Option<Model>,
    /// The answer to `bounds` or `range` as data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub intervals: Option<IntervalSet>,
    /// In place of `model`.
    #[serde(rename = "model", skip_serializing_if = "Option::is_none")]
    pub root_model: Option<RootModel>,
    /// In place of `lower_model`.
    #[serde(rename = "lower_model", skip_serializing_if = "Option::is_none")]
    pub root_lower_model: Option<RootModel>,
    /// In place of `upper_model`.
    #[serde(rename = "upper_model", skip_serializing_if = "Option::is_none")]
    pub root_upper_model: Option<RootModel>,
    /// In place of `intervals`.
    #[serde(rename = "intervals", skip_serializing_if = "Option::is_none")]
    pub root_intervals: Option<RootSet>,
    /// Whether the answer starts with `about`: it is proven, and near the exact one.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub about: bool,
    /// The answer to `best` as data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<CostBounds>,
    /// In probability logic, the distribution behind `model`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub worlds: Option<Vec<World>>,
    /// The distribution behind `lower_model`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_worlds: Option<Vec<World>>,
    /// The distribution behind `upper_model`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper_worlds: Option<Vec<World>>,
    /// The answer to `region` as data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub polygons: Option<Vec<Polygon>>,
    /// The atoms of a `table`, in order of first occurrence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub atoms: Option<Vec<String>>,
    /// The rows of a `table`: the atoms' values and then the formulas'.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rows: Option<Vec<Vec<Rational>>>,
    /// What an `unknown` answer to `bounds`, `range` or `region` had established.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub partial: Option<Partial>,
    /// Why a step is invalid, or why the answer is `unknown`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The assumptions that the answer rests on, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explanation: Option<Explanation>,
    /// The work done, if it was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stats: Option<Stats>,
}

/// The least cost lies between these two.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct CostBounds {
    /// No model costs less.
    pub lower: Rational,
    /// The cost of the answer's model. Absent where `lower` is approached and never reached.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub upper: Option<Rational>,
}

/// What an unfinished query had established. The tightest answer lies between `attained` and `within`.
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
    /// For the upper end of `bounds`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper: Option<AssumptionsUsed>,
    /// In a problem with predicates, the instances and the facts behind the lines of `verdict`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub verdict_instances: Vec<InstanceUsed>,
    /// Those behind the lines of `lower`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub lower_instances: Vec<InstanceUsed>,
    /// Those behind the lines of `upper`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub upper_instances: Vec<InstanceUsed>,
    /// For a theory without a model: how to give it one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub widening: Option<Widening>,
    /// For `best`: what each rule costs in its model, worst first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub costs: Vec<RuleCost>,
    /// For probabilities that contradict each other: a bet against them, if a single one will do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bet: Option<Box<Bet>>,
}

/// An unsat core: assumptions that give an answer without the others.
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
    /// Decisions of the search.
    pub branches: u64,
    /// Branches that ended in a contradiction.
    pub conflicts: u64,
    /// Linear programs given to microlp, which works in floating point.
    pub microlp_calls: u64,
    /// Answers of microlp that exact arithmetic had to correct, its failures included.
    pub exact_repairs: u64,
    /// Linear systems that went straight to the exact simplex and needed a pivot there.
    pub exact_systems: u64,
    /// Pivots of the exact simplex.
    pub exact_pivots: u64,
    /// Systems of differences whose point had to move, which are solved on a graph.
    pub difference_systems: u64,
    /// Branches whose linear relaxation branch and bound looked at.
    pub relaxations: u64,
    /// Disjunctive cuts that it added to them.
    pub cuts: u64,
    /// Nodes that repeat others up to the order of their operands, and were merged with them.
    pub merged_nodes: u64,
    /// Inequalities of a finite logic that the order encoding turned into plain clauses.
    pub encoded_sums: u64,
    /// Systems that were settled by adding up a chain of their rows.
    pub aggregations: u64,
    /// Branches at which a look-ahead tried out propositions before it split on one.
    pub look_aheads: u64,
}
