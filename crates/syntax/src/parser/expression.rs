//! Formulas and sentences, read together by operator precedence.
//!
//! An opening bracket does not say whether a formula, a sentence or a tuple follows. Reading them with one stack and
//! telling them apart afterwards needs no backtracking, and lets an error name the layer that was found.

use std::ops::ControlFlow::{self, Break, Continue};

use halftruth_logic::{Family, Operator, Place, Rational, Relation};

use super::Parser;
use super::boolean::{COMPARISON, Tree};
use crate::connectives::PREFIX;
use crate::fault::Result;
use crate::lexer::{Bracket, Kind, Phrase, Shorthand, Word};
use crate::tree::{Callee, Claim, NodeId, NodeKind, Sentence};
use crate::{Form, Span};

pub(super) enum Value {
    Formula(NodeId),
    Sentence(Box<Tree<Claim>>),
    #[expect(clippy::box_collection, reason = "keeps the common variant small")]
    Tuple(Box<Vec<Operand>>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Bracketed,
    /// A binary connective without brackets around it.
    Binary(Operator),
    Shorthand(Shorthand),
    Other,
}

pub(super) struct Operand {
    pub value: Value,
    pub start: usize,
    pub end: usize,
    pub shape: Shape,
}

impl Operand {
    /// Stands in for one that has been moved out.
    const NONE: Self = Self { value: Value::Formula(NodeId::FIRST), start: 0, end: 0, shape: Shape::Other };

    #[inline]
    pub fn new(value: Value, span: Span) -> Self {
        Self { value, start: span.start, end: span.end, shape: Shape::Other }
    }

    pub fn span(&self) -> Span {
        self.start..self.end
    }
}

/// An open bracket with the parts read so far.
pub(super) struct Group {
    pub bracket: Bracket,
    pub opening: Span,
    /// With the place of its name. `None` for plain brackets: a group or a tuple.
    pub callee: Option<(Callee, Span)>,
    pub parts: Vec<Operand>,
}

/// Operands are boxed, so that the stack's entries are quick to copy.
pub(super) enum Waiting {
    Group(Box<Group>),
    Prefix(Operator, Option<Family>),
    Weight(Rational),
    Not,
    /// With the formula on its left, and where that starts.
    Connective(NodeId, usize, Operator, Option<Family>),
    /// A connective with a sentence or a tuple on its left. The error waits, since one on its right may say more.
    MisusedConnective(Box<Operand>, Operator),
    Shorthand(Box<Operand>, Shorthand),
    Given(Box<Operand>),
    /// An index into the binders.
    Quantifier(usize),
    Comparison(Box<Operand>, Relation),
    Word(Box<Operand>, Word),
}

/// An operator or bracket that waits for what follows it.
pub(super) struct Pending {
    pub waiting: Waiting,
    /// How tightly it binds; 0 for a bracket.
    pub level: u8,
    pub start: usize,
    pub end: usize,
}

/// `given` binds more loosely than any connective.
const GIVEN: u8 = COMPARISON + 1;
/// The body of a quantifier within a formula takes in every connective.
pub(super) const FORMULA_QUANTIFIER: u8 = GIVEN + 1;
pub(super) const PREFIX_LEVEL: u8 = FORMULA_QUANTIFIER + PREFIX;

/// What to read next.
pub(super) enum Next {
    Operand,
    OperatorAfter(Operand),
}

impl Parser<'_> {
    pub fn formula(&mut self) -> Result<NodeId> {
        let operand = self.expression(true)?;
        self.as_formula(operand)
    }

    pub fn sentence(&mut self) -> Result<Sentence> {
        let (line, operand) = (self.lexer.line, self.expression(false)?);
        self.placed_sentence(operand, line)
    }

    pub(super) fn placed_sentence(&mut self, operand: Operand, line: usize) -> Result<Sentence> {
        let place = Place { line, span: operand.span() };
        Ok(Sentence { root: self.as_sentence(operand)?, place })
    }

    /// Reads up to the first token that cannot continue. `wants_formula` only chooses the hints.
    pub(super) fn expression(&mut self, wants_formula: bool) -> Result<Operand> {
        self.pending.clear();
        self.confusion.clear();
        let mut brackets = 0;
        loop {
            let Next::OperatorAfter(mut operand) = self.operand(&mut brackets)? else { continue };
            loop {
                if let Kind::Operator(operator, suffix) = self.token.kind
                    && operator.arity() == 2
                {
                    let level = FORMULA_QUANTIFIER + Form::Operator(operator).entry().precedence;
                    self.reduce_in_place(&mut operand, level + u8::from(operator == Operator::Implies))?;
                    self.check_connective(&operand, operator)?;
                    match operand.value {
                        Value::Formula(left) => {
                            self.wait(Waiting::Connective(left, operand.start, operator, suffix), level)
                        }
                        _ => self.wait(Waiting::MisusedConnective(Box::new(operand), operator), level),
                    };
                    break;
                }
                match self.after_operand(operand, &mut brackets)? {
                    Continue(Next::Operand) => break,
                    Continue(Next::OperatorAfter(larger)) => operand = larger,
                    Break(whole) => return self.check_layers(&whole, wants_formula).map(|()| whole),
                }
            }
        }
    }

    /// Reads what follows an operand, if that is no binary connective. Breaks with the whole expression at its end.
    #[inline(never)]
    fn after_operand(&mut self, operand: Operand, brackets: &mut usize) -> Result<ControlFlow<Operand, Next>> {
        let kind = self.token.kind;
        Ok(Continue(match kind {
            Kind::Shorthand(shorthand) => {
                let level = FORMULA_QUANTIFIER + Form::Operator(shorthand.binds_like()).entry().precedence;
                let left = self.reduce(operand, level)?;
                self.check_shorthand(&left, shorthand)?;
                self.wait(Waiting::Shorthand(Box::new(left), shorthand), level)
            }
            Kind::Relation(relation) if !self.at_value_question() => {
                let left = self.reduce(operand, COMPARISON + 1)?;
                self.check_chain(&left)?;
                let left = self.reduce(left, COMPARISON)?;
                self.wait(Waiting::Comparison(Box::new(left), relation), COMPARISON)
            }
            Kind::Caret(_) | Kind::Superscript => Next::OperatorAfter(self.power(operand)?),
            Kind::In | Kind::NotIn => Next::OperatorAfter(self.membership(operand)?),
            Kind::Word(Word::Not) if self.peek().kind == Kind::In => Next::OperatorAfter(self.membership(operand)?),
            Kind::Word(Word::And) if let Some(relation) = self.second_bound() => {
                Next::OperatorAfter(self.continue_with_bound(operand, relation)?)
            }
            Kind::Word(word) if word != Word::Not => {
                let left = self.reduce(operand, word.level())?;
                self.wait(Waiting::Word(Box::new(left), word), word.level())
            }
            Kind::Name if let Some((phrase, end)) = self.lexer.phrase(self.token) => {
                self.token.end = end;
                match phrase {
                    Phrase::Token(kind) => {
                        self.token.kind = kind;
                        Next::OperatorAfter(operand)
                    }
                    Phrase::Between { closed, negated } => Next::OperatorAfter(self.between(operand, closed, negated)?),
                }
            }
            Kind::Name if !self.token.starts_line && self.at_word("given") => {
                let left = self.reduce(operand, GIVEN)?;
                self.wait(Waiting::Given(Box::new(left)), GIVEN)
            }
            _ => {
                self.refuse_complement_sign(&operand)?;
                let whole = self.reduce(operand, 1)?;
                let Some(Pending { waiting: Waiting::Group(group), start, .. }) = self.pending.pop() else {
                    return Ok(Break(whole));
                };
                let next = self.inside_brackets(group, start, whole)?;
                *brackets -= usize::from(matches!(next, Next::OperatorAfter(_)));
                next
            }
        }))
    }

    /// Whether the current token starts the `= ?` with which exercises ask for a value.
    #[inline]
    pub(super) fn at_value_question(&self) -> bool {
        self.token.kind == Kind::Relation(Relation::Equal)
            && self.text[self.token.end..].trim_start_matches(' ').starts_with('?')
    }

    /// Takes the current token as an operator that waits for its right side.
    #[inline(always)]
    pub(super) fn wait(&mut self, waiting: Waiting, level: u8) -> Next {
        self.pending.push(Pending { waiting, level, start: self.token.start, end: self.token.end });
        self.advance();
        Next::Operand
    }

    /// Applies the waiting operators that bind at least as tightly as `level`.
    pub(super) fn reduce(&mut self, mut operand: Operand, level: u8) -> Result<Operand> {
        self.reduce_in_place(&mut operand, level).map(|()| operand)
    }

    #[inline(always)]
    fn reduce_in_place(&mut self, operand: &mut Operand, level: u8) -> Result<()> {
        while let Some(top) = self.pending.last().filter(|top| top.level >= level) {
            // Connectives on formulas are nearly all of any long text, and are applied in place.
            let (operator, suffix, operands) = match (&top.waiting, &operand.value) {
                (&Waiting::Prefix(operator, suffix), &Value::Formula(only)) => {
                    (operand.start, operand.shape) = (top.start, Shape::Other);
                    (operator, suffix, [only, only])
                }
                (&Waiting::Connective(left, start, operator, suffix), &Value::Formula(right)) => {
                    (operand.start, operand.shape) = (start, Shape::Binary(operator));
                    (operator, suffix, [left, right])
                }
                _ => {
                    *operand = self.apply_top(std::mem::replace(operand, Operand::NONE))?;
                    continue;
                }
            };
            let head = top.start..top.end;
            // `pop` would copy the entry out only to drop it.
            self.pending.truncate(self.pending.len() - 1);
            let formula = self.tree.add(NodeKind::Operator(operator, suffix, operands), operand.span(), head);
            operand.value = Value::Formula(formula);
        }
        Ok(())
    }
}
