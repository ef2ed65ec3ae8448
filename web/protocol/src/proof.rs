//! What the page asks of its second worker, the prover, and what it is given to draw.

use halftruth_logic::{IntervalSet, Polygon, Rule};
use halftruth_report::QueryResult;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ProofTask {
    /// Checks certificates for these queries against the answers that are shown for them.
    Verify(Vec<(usize, QueryResult)>),
    /// Writes the certificate of the whole text.
    Certificate,
    Show(usize, ProofView),
    /// Finds the least widening of the intervals that gives the theory a model.
    Widen,
    /// Reads a table. It has nothing to do with the text.
    Import(Box<TableFile>),
}

/// A table that was dropped or pasted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableFile {
    /// Empty for a paste.
    pub name: String,
    /// One character for each byte, since a list of numbers is slow to send.
    pub bytes: String,
    /// For the rows of a statement that exists: its number of arguments, and whether it says `header`.
    pub shape: Option<(usize, bool)>,
    /// Names that a new predicate must not have.
    pub taken: Vec<String>,
    /// The text's domains, each with some of its members.
    pub domains: Vec<(String, Vec<String>)>,
}

/// What the proof dialog shows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ProofView {
    #[default]
    Derivation,
    Splits,
    Workbench(Choice),
    /// The checker's verdict on the contents of a certificate's file, once one has been chosen. It is about the whole
    /// text, and not one query.
    Certificate(Option<String>),
}

/// The name under which [`ProofView`] was first released.
pub use ProofView as Wish;

/// What the user has chosen in the workbench.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub rule: Rule,
    /// Labels, in the order in which they were chosen.
    pub steps: Vec<String>,
    /// The reply to [`Sheet::prompt`]; without it the prover suggests one.
    pub detail: Option<String>,
}

/// A step, an argument with its steps, or a node of the tree of splits. Any part may be empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Item {
    pub label: String,
    pub shown: String,
    /// The same for a screen reader.
    pub spoken: String,
    /// The rule, or whatever else it comes from.
    pub source: String,
    pub note: String,
    /// An invalid step, or a contradiction.
    pub is_wrong: bool,
    /// The components that `lines` or `plane` are about.
    pub axes: Vec<String>,
    pub lines: Vec<IntervalSet>,
    pub plane: Option<Vec<Polygon>>,
    pub children: Vec<Item>,
}

/// One view of the proof dialog. Any part may be empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub status: String,
    pub items: Vec<Item>,
    pub latex: String,
    /// The problem's text with the derivation, or with the proposed step.
    pub text: String,
    /// Whether the steps of the text prove the check, or a certificate every answer.
    pub is_reached: bool,
    /// What the chosen rule does. This and the rest are for the workbench.
    pub purpose: String,
    /// What it needs besides its premises.
    pub prompt: String,
    /// The reply that was used: one of `options` by its index, if there are any.
    pub detail: String,
    pub options: Vec<String>,
    pub proposal: Option<Item>,
    /// Why there is no proposal.
    pub obstacle: String,
}
