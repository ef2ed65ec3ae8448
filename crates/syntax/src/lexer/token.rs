//! Tokens. All spellings of one thing have one kind.

use halftruth_logic::{Family, Operator, Relation};

use crate::{Span, StatementKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

/// The classical connectives of sentences, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Word {
    Iff,
    Implies,
    Or,
    And,
    Not,
}

/// A connective that is read as a formula of other connectives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shorthand {
    /// `a ↓ b`
    Nor,
    /// `a ↑ b`
    Nand,
    /// `a ⊖ b`
    Difference,
}

/// What the language does not have, sorted by the hint that it deserves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Foreign {
    /// `forall` and the symbols, which can only start a formula.
    Quantifier,
    Necessity,
    BackwardArrow,
    NegatedTurnstile,
    SetOperation,
    Approximation,
    Ellipsis,
    Overline,
    Command,
    Character,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    End,
    Comment,
    Expectation,
    /// Counts as a name wherever no statement can start.
    Keyword(StatementKind),
    Name,
    Number,
    /// A raised number, as in `p²`.
    Superscript,
    /// LaTeX's `\frac`, before its arguments.
    Fraction,
    Percent,
    Truth(bool),
    Operator(Operator, Option<Family>),
    Shorthand(Shorthand),
    Caret(Option<Family>),
    Relation(Relation),
    Word(Word),
    In,
    NotIn,
    Union,
    Times,
    EmptySet,
    Turnstile,
    Star,
    Slash,
    Plus,
    Minus,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Semicolon,
    Colon,
    /// A full stop or a question mark.
    Stop,
    Foreign(Foreign),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexeme {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    pub starts_line: bool,
    /// For a name: it is written as it is stored.
    pub plain: bool,
}

impl Lexeme {
    pub fn span(&self) -> Span {
        self.start..self.end
    }
}
