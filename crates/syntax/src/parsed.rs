//! What the parser returns.

use halftruth_logic::Problem;
use halftruth_report::Diagnostic;

use crate::{Outline, Span};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parsed {
    /// The statements that were read. No query may be answered from it while there are errors.
    pub problem: Problem,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// Every statement in the order of the text, failed ones included.
    pub statements: Vec<Statement>,
    pub outline: Outline,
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
    Domain,
    Facts,
}

impl StatementKind {
    pub const ALL: [Self; 16] = [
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
        Self::Domain,
        Self::Facts,
    ];

    pub const fn keyword(self) -> &'static str {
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
            Self::Domain => "domain",
            Self::Facts => "facts",
        }
    }

    pub fn is_query(self) -> bool {
        matches!(
            self,
            Self::Sat | Self::Check | Self::Bounds | Self::Range | Self::Region | Self::Step | Self::Table | Self::Best
        )
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub kind: StatementKind,
    /// From its keyword to its last token, without closing punctuation.
    pub span: Span,
    /// The line on which it starts, from 1.
    pub line: usize,
    /// Its position among the problem's assumptions, preferences, queries, abbreviations, definitions, domains or
    /// tables of facts, as `kind` says; that of the first instance if it is repeated. `None` for `logic` and
    /// `designated`, for a `let` with parameters, for a statement without instances, and for one that failed.
    pub index: Option<usize>,
    /// The positions of all its instances. For `facts`, those of the assumptions that its rows give.
    pub instances: std::ops::Range<usize>,
    /// Its text, if the problem holds something else than was written: instances, or the values of closed facts.
    pub source: Option<Box<str>>,
    pub failed: bool,
    /// False for a bare formula and for the parts of `A, B |= C`.
    pub has_keyword: bool,
    /// How many of the problem's abbreviations stand before it, and so may be used in it.
    pub abbreviations_before: usize,
    /// The text of its `#=>` comment.
    pub expected: Option<Box<str>>,
}
