//! The parts of the syntax tree that only a text with predicates has.

use std::borrow::Cow;
use std::ops::{Range, RangeInclusive};

use halftruth_ground::Quantifier;
use halftruth_logic::Relation;

use super::{Name, NameId};
use crate::Span;

/// Each list is in the order of the text.
#[derive(Default)]
pub(crate) struct FirstOrder<'a> {
    pub terms: Vec<Term<'a>>,
    pub atoms: Vec<Atom>,
    pub binders: Vec<Binder>,
    pub variables: Vec<Variable>,
    /// Whether there is a `domain` or a `facts` statement, even one that failed.
    pub has_data: bool,
}

/// An argument, a side of a guard, or a member of a domain.
pub(crate) struct Term<'a> {
    pub spelling: Cow<'a, str>,
    pub span: Span,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// A name that no binder has taken, and so a constant.
    Name,
    /// A number, a quoted text or a member of a domain.
    Constant,
    /// An index into the variables.
    Variable(usize),
    /// It has turned out to be the formula in `P(…)`.
    Event,
}

pub(crate) struct Atom {
    pub predicate: NameId,
    pub terms: Range<usize>,
}

pub(crate) struct Variable {
    pub name: Name,
    pub domain: Option<Name>,
}

/// The variables of a quantifier, of a `for`, or of a `let`.
#[derive(Default)]
pub(crate) struct Binder {
    pub quantifier: Option<Quantifier>,
    pub is_parameters: bool,
    /// Whether all that it binds in has been read.
    pub is_complete: bool,
    pub keyword: Span,
    pub variables: Range<usize>,
    /// Each compares a term with the next one.
    pub guards: Vec<(usize, Relation)>,
    pub condition: Option<Span>,
    pub body: Option<Span>,
    /// The first term and the first node that it binds in.
    pub first_term: usize,
    pub first_node: usize,
}

pub(crate) struct Domain {
    pub name: Name,
    pub members: Members,
    /// Of its members.
    pub span: Span,
}

#[derive(Clone)]
pub(crate) enum Members {
    Terms(Range<usize>),
    Numbers(RangeInclusive<i64>),
}

pub(crate) struct Facts {
    pub head: Span,
    pub predicate: Name,
    pub domains: Vec<Name>,
    pub is_closed: bool,
    pub has_header: bool,
    pub file: Option<Span>,
}

impl FirstOrder<'_> {
    /// Whether the text has none of this.
    pub fn is_absent(&self) -> bool {
        !self.has_data && self.binders.is_empty() && self.terms.iter().all(|term| term.role == Role::Event)
    }

    /// The indices of the binders that start within a span.
    pub fn binders_in(&self, span: &Span) -> Range<usize> {
        let before = |at: usize| self.binders.partition_point(|binder| binder.keyword.start < at);
        before(span.start)..before(span.end)
    }

    /// The index of the binder of a whole statement: its `for`, or the parameters of a `let`.
    pub fn outer_binder(&self, statement: &Span) -> Option<usize> {
        self.binders_in(statement).find(|&index| self.binders[index].quantifier.is_none())
    }

    pub fn lengths(&self) -> [usize; 4] {
        [self.terms.len(), self.atoms.len(), self.binders.len(), self.variables.len()]
    }

    /// Forgets what was read since it had these [`lengths`](Self::lengths).
    pub fn truncate(&mut self, [terms, atoms, binders, variables]: [usize; 4]) {
        self.terms.truncate(terms);
        self.atoms.truncate(atoms);
        self.binders.truncate(binders);
        self.variables.truncate(variables);
    }
}

/// Whether a name is one that books use for a variable: `x`, `y'`, `z_1`, or Prolog's `X`.
pub(crate) fn looks_like_variable(name: &str) -> bool {
    let rest = name.strip_prefix(['u', 'v', 'w', 'x', 'y', 'z', 'X', 'Y', 'Z']);
    rest.is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_' || byte == b'\''))
}
