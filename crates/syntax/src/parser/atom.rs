//! Atoms with arguments.

use halftruth_logic::limits;

use super::Parser;
use super::expression::{Next, Operand, Shape, Value};
use crate::StatementKind;
use crate::fault::{Fault, Result};
use crate::lexer::{Bracket, Foreign, Kind, Lexeme, Lexer};
use crate::spelling::nearest;
use crate::tree::{Atom, NameId, NodeKind, Role, Term};
use crate::warnings::is_valuation;

/// Names that people write for a function of formulas. As predicates they would give an answer to another question.
const FUNCTIONS: [&str; 15] =
    ["min", "max", "neg", "abs", "avg", "mean", "sum", "xor", "nand", "nor", "imp", "equiv", "exists", "all", "some"];

impl Parser<'_> {
    /// The current token is the bracket after a name that is no connective. `None` unless a list of terms follows.
    pub(super) fn atom_with_arguments(&mut self, predicate: NameId, name: Lexeme) -> Result<Option<Next>> {
        let (mut lexer, first) = (self.lexer, self.tree.first_order.terms.len());
        let closing = loop {
            let Some(_) = self.term_from(&mut lexer) else { break None };
            match lexer.next_token() {
                next if next.kind == Kind::Comma => {}
                next => break Some(next).filter(|next| next.kind == Kind::Close(Bracket::Round)),
            }
        };
        let terms = first..self.tree.first_order.terms.len();
        let Some(closing) = closing.filter(|_| !self.is_meant_as_function(predicate, terms.len())) else {
            self.tree.first_order.terms.truncate(first);
            return Ok(None);
        };
        (self.lexer, self.token) = (lexer, closing);
        self.advance();
        let span = self.since(name.start);
        check_arity(terms.len(), span.clone())?;
        let kind = NodeKind::Atom(self.tree.first_order.atoms.len() as u32);
        self.tree.first_order.atoms.push(Atom { predicate, terms });
        let operand = Operand::new(Value::Formula(self.tree.add(kind, span.clone(), name.span())), span);
        Ok(Some(Next::OperatorAfter(Operand { shape: Shape::Bracketed, ..operand })))
    }

    /// `min(p, q)` and `v(p)` get their errors, unless the text shows elsewhere that it speaks of predicates.
    fn is_meant_as_function(&mut self, predicate: NameId, arity: usize) -> bool {
        if self.shows_predicates == Some(true) {
            return false;
        }
        let (name, names) = (&self.tree.names[predicate], &self.tree.names);
        let connectives = self.tree.defined_connectives.iter().map(|&own| &names[own]);
        let is_function = FUNCTIONS.iter().any(|function| name.eq_ignore_ascii_case(function))
            || (arity == 1 && is_valuation(name))
            || nearest(name, connectives).is_some();
        is_function && !*self.shows_predicates.get_or_insert_with(|| shows_predicates(self.text))
    }

    /// Passes the current token and the term after it.
    pub(super) fn term_after(&mut self, help: &str) -> Result<()> {
        let mut lexer = self.lexer;
        let term = self.term_from(&mut lexer);
        if let Some(term) = term {
            (self.lexer, self.token) = (lexer, term);
        }
        self.advance();
        term.map(drop).ok_or_else(|| self.expected("a name, a whole number or a text in quotation marks", help))
    }
}

impl<'a> Parser<'a> {
    fn term_from(&mut self, lexer: &mut Lexer<'a>) -> Option<Lexeme> {
        let (token, spelling) = lexer.constant()?;
        let role = if token.kind == Kind::Name { Role::Name } else { Role::Constant };
        self.tree.first_order.terms.push(Term { spelling, span: token.span(), role });
        Some(token)
    }
}

pub(super) fn check_arity(arity: usize, span: crate::Span) -> Result<()> {
    if arity <= limits::ARGUMENTS {
        return Ok(());
    }
    let message = format!("this has more arguments than the limit of {}", limits::ARGUMENTS);
    Err(Fault::new(span, &message, "Give each row a name, and split the predicate into several about that name."))
}

/// Whether a text has a domain, facts or a binder.
fn shows_predicates(text: &str) -> bool {
    let (mut lexer, mut previous) = (Lexer::new(text), "");
    loop {
        let token = lexer.next_token();
        match token.kind {
            Kind::End => return false,
            Kind::Keyword(StatementKind::Domain | StatementKind::Facts) | Kind::Foreign(Foreign::Quantifier) => {
                return true;
            }
            Kind::Name if matches!(previous, "for" | "exists" | "mean" | "sum") && lexer.is_introduced(token) => {
                return true;
            }
            _ => previous = &text[token.span()],
        }
    }
}
