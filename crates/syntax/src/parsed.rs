//! What the parser returns.

use halftruth_logic::Problem;
use halftruth_report::Diagnostic;

use crate::Span;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parsed {
    /// The statements that were read. No query may be answered from it while there are errors.
    pub problem: Problem,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// Every statement in the order of the text, failed ones included.
    pub statements: Vec<Statement>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StatementKind {
    Logic,
    Let,
    Connective,
    Assume,
    Sat,
    Check,
    Bounds,
    Range,
    Region,
    Step,
    Designated,
    Table,
    Prefer,
    Best,
}

impl StatementKind {
    pub const ALL: [Self; 14] = [
        Self::Assume,
        Self::Check,
        Self::Bounds,
        Self::Sat,
        Self::Let,
        Self::Logic,
        Self::Range,
        Self::Region,
        Self::Connective,
        Self::Step,
        Self::Table,
        Self::Designated,
        Self::Prefer,
        Self::Best,
    ];

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Logic => "logic",
            Self::Let => "let",
            Self::Connective => "connective",
            Self::Assume => "assume",
            Self::Sat => "sat",
            Self::Check => "check",
            Self::Bounds => "bounds",
            Self::Range => "range",
            Self::Region => "region",
            Self::Step => "step",
            Self::Designated => "designated",
            Self::Table => "table",
            Self::Prefer => "prefer",
            Self::Best => "best",
        }
    }

    pub fn is_query(self) -> bool {
        !matches!(self, Self::Logic | Self::Designated | Self::Let | Self::Connective | Self::Assume | Self::Prefer)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub kind: StatementKind,
    /// From its keyword to its last token, without closing punctuation.
    pub span: Span,
    /// The line on which it starts, from 1.
    pub line: usize,
    /// Its position among the problem's assumptions, preferences, queries, abbreviations or definitions, as `kind` says.
    /// `None` for `logic` and `designated`, and for a failed statement.
    pub index: Option<usize>,
    pub failed: bool,
    /// False for a bare formula and for the parts of `A, B |= C`.
    pub has_keyword: bool,
    /// How many of the problem's abbreviations stand before it, and so may be used in it.
    pub abbreviations_before: usize,
    /// The text of its `#=>` comment.
    pub expected: Option<Box<str>>,
}
