//! Terms and conditions, read together by operator precedence like formulas and sentences.

use halftruth_logic::{Comparison, Operator, Relation, Term, limits};

use super::Parser;
use super::boolean::{COMPARISON, Tree};
use super::definition::Parameters;
use crate::Span;
use crate::fault::{Fault, Result};
use crate::lexer::{Bracket, Kind, Word};
use crate::spelling::nearest;

const TERM_HELP: &str = "A term is made of numbers, parameters, `+`, `-`, `*`, `/`, `^` with a number, `min(…)`, \
            `max(…)`, `abs(…)`, `sqrt(…)` and `if … then … else …`.";

const ELSE: u8 = COMPARISON + 1;
const SUM: u8 = ELSE + 1;
const PRODUCT: u8 = SUM + 1;
const SIGN: u8 = PRODUCT + 1;

pub(super) enum Content {
    Term { term: Term, depth: usize, is_constant: bool },
    Condition(Tree<Comparison<Term>>),
}

pub(super) struct Part {
    pub content: Content,
    pub span: Span,
    pub is_bracketed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Infix {
    Plus,
    Minus,
    Times,
    Divide,
    Relation(Relation),
    Word(Word),
}

/// What collects parts until its closing token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Enclosure {
    Brackets(Bracket),
    Min,
    Max,
    Abs,
    SquareRoot,
    If,
    /// `\frac{…}{…}`
    Fraction,
}

pub(super) enum Waiting {
    Enclosure(Enclosure, Vec<Part>),
    /// The condition and the first branch.
    Else(Vec<Part>),
    Sign,
    Not,
    Infix(Part, Infix),
}

/// Each entry has its level, which is 0 for an enclosure, and the span of its first token.
#[derive(Default)]
struct Stack {
    entries: Vec<(Waiting, u8, Span)>,
    enclosures: usize,
}

impl Parser<'_> {
    pub(super) fn term(&mut self, parameters: &Parameters) -> Result<Term> {
        let part = self.part(parameters)?;
        Ok(self.as_term(part)?.0)
    }

    /// Conditions between commas must all hold, as the paper writes them.
    pub(super) fn condition(&mut self, parameters: &Parameters) -> Result<Tree<Comparison<Term>>> {
        let first = self.part(parameters)?;
        let (mut is_bracketed, mut condition) = (first.is_bracketed, self.as_condition(first)?);
        while self.token.kind == Kind::Comma {
            self.refuse_decimal_comma()?;
            let comma = self.token.span();
            self.advance();
            let next = self.part(parameters)?;
            condition = condition.join(is_bracketed, Word::And, comma, self.as_condition(next)?)?;
            is_bracketed = false;
        }
        Ok(condition)
    }

    fn part(&mut self, parameters: &Parameters) -> Result<Part> {
        let (mut stack, mut current) = (Stack::default(), None);
        loop {
            let Some(part) = current.take() else {
                current = self.term_operand(parameters, &mut stack)?;
                continue;
            };
            if let Some((infix, level, is_written)) = self.infix() {
                let left = self.reduce_terms(&mut stack, part, level)?;
                stack.entries.push((Waiting::Infix(left, infix), level, self.token.span()));
                if is_written {
                    self.advance();
                }
            } else if matches!(self.token.kind, Kind::Caret(_) | Kind::Superscript) {
                current = Some(self.term_power(part)?);
            } else if matches!(self.token.kind, Kind::In | Kind::NotIn) {
                let subject = self.reduce_terms(&mut stack, part, COMPARISON)?;
                current = Some(self.parameter_in_set(subject)?);
            } else {
                let whole = self.reduce_terms(&mut stack, part, 1)?;
                let Some((Waiting::Enclosure(enclosure, mut parts), _, opening)) = stack.entries.pop() else {
                    return Ok(whole);
                };
                parts.push(whole);
                stack.enclosures -= 1;
                current = self.inside_enclosure(&mut stack, enclosure, parts, opening)?;
            }
        }
    }

    /// The operator at the current token, its level, and whether it is written: in `2x` it is not.
    fn infix(&self) -> Option<(Infix, u8, bool)> {
        let word = |word: Word| Some((Infix::Word(word), word.level(), true));
        let after_number = self.previous.kind == Kind::Number && !self.token.starts_line;
        match self.token.kind {
            Kind::Plus => Some((Infix::Plus, SUM, true)),
            Kind::Minus => Some((Infix::Minus, SUM, true)),
            Kind::Star | Kind::Times => Some((Infix::Times, PRODUCT, true)),
            Kind::Slash => Some((Infix::Divide, PRODUCT, true)),
            Kind::Relation(relation) => Some((Infix::Relation(relation), COMPARISON, true)),
            Kind::Word(Word::Not) => None,
            Kind::Word(written) => word(written),
            // There are no formulas here, so between conditions these signs can only be the classical ones.
            Kind::Operator(Operator::StrongAnd | Operator::WeakAnd, None) => word(Word::And),
            Kind::Operator(Operator::StrongOr | Operator::WeakOr, None) => word(Word::Or),
            Kind::Name if self.at_word("then") || self.at_word("else") => None,
            Kind::Name | Kind::Open(Bracket::Round) if after_number => Some((Infix::Times, PRODUCT, false)),
            _ => None,
        }
    }

    fn reduce_terms(&mut self, stack: &mut Stack, mut part: Part, level: u8) -> Result<Part> {
        while let Some((waiting, _, span)) = stack.entries.pop_if(|entry| entry.1 >= level) {
            part = self.apply_to_term(waiting, span, part)?;
        }
        Ok(part)
    }

    /// `None` if it was a prefix or an opening, and the operand is still to come.
    fn term_operand(&mut self, parameters: &Parameters, stack: &mut Stack) -> Result<Option<Part>> {
        let token = self.token;
        let leaf = |term: Term, span| {
            let content = Content::Term { is_constant: matches!(term, Term::Number(_)), term, depth: 0 };
            Ok(Some(Part { content, span, is_bracketed: false }))
        };
        let (waiting, level) = match token.kind {
            Kind::Number => return leaf(Term::Number(self.term_number(stack)?), self.since(token.start)),
            Kind::Plus => {
                self.advance();
                return Ok(None);
            }
            Kind::Minus => (Waiting::Sign, SIGN),
            Kind::Word(Word::Not) | Kind::Operator(Operator::Negation, None) => (Waiting::Not, Word::Not.level()),
            Kind::Open(bracket) => (Waiting::Enclosure(Enclosure::Brackets(bracket), Vec::new()), 0),
            Kind::Fraction if self.peek().kind == Kind::Open(Bracket::Curly) => {
                self.advance();
                (Waiting::Enclosure(Enclosure::Fraction, Vec::new()), 0)
            }
            _ if self.at_word("if") => (Waiting::Enclosure(Enclosure::If, Vec::new()), 0),
            _ if self.at_name() => {
                let functions = [
                    ("min", Enclosure::Min),
                    ("max", Enclosure::Max),
                    ("abs", Enclosure::Abs),
                    ("sqrt", Enclosure::SquareRoot),
                ];
                let function = functions.into_iter().find(|(name, _)| self.at_word(name));
                if let Some((_, function)) = function.filter(|_| matches!(self.peek().kind, Kind::Open(_))) {
                    self.advance();
                    (Waiting::Enclosure(function, Vec::new()), 0)
                } else {
                    let index = parameters
                        .get_index_of(&*self.name(token))
                        .ok_or_else(|| self.unknown_parameter(parameters))?;
                    self.advance();
                    return leaf(Term::Parameter(index), token.span());
                }
            }
            Kind::Operator(Operator::StrongOr, None) => {
                return Err(self.expected("a term", "For an absolute value, write `abs(x - y)`."));
            }
            _ => return Err(self.expected("a term", TERM_HELP)),
        };
        stack.enclosures += usize::from(level == 0);
        if stack.enclosures > limits::NESTING {
            return Err(Fault::too_deep(token.span()));
        }
        stack.entries.push((waiting, level, token.start..self.token.end));
        self.advance();
        Ok(None)
    }

    /// `1/2` is one number, so `x / 1/2` doubles. Without the spaces, nobody can tell.
    fn term_number(&mut self, stack: &Stack) -> Result<halftruth_logic::Rational> {
        let (slash, start, mut number) = (self.previous, self.token.start, self.numeral()?);
        let is_tight = self.token.kind == Kind::Slash && self.token.start == self.previous.end && {
            let next = self.peek();
            next.kind == Kind::Number && next.start == self.token.end
        };
        if is_tight {
            if slash.end == start && matches!(stack.entries.last(), Some((Waiting::Infix(_, Infix::Divide), ..))) {
                let help = "Write `(x/2)/3` or `x/(2/3)`.";
                return Err(Fault::new(slash.start..self.peek().end, "two divisions in a row need brackets", help));
            }
            self.advance();
            let denominator = self.numeral()?;
            number = self.divide(number, denominator, start)?;
        }
        Ok(self.percentage(number))
    }

    fn inside_enclosure(
        &mut self,
        stack: &mut Stack,
        enclosure: Enclosure,
        parts: Vec<Part>,
        opening: Span,
    ) -> Result<Option<Part>> {
        const IF_HELP: &str = "Write `if CONDITION then TERM else TERM`; both branches are needed.";
        let bracket = self.bracket_at_end_of(opening.clone());
        match enclosure {
            Enclosure::If if parts.len() == 1 && self.eat_word("then") => {}
            Enclosure::If if parts.len() == 1 => {
                self.refuse_decimal_comma()?;
                return Err(self.expected("`then`", IF_HELP));
            }
            Enclosure::If if self.eat_word("else") => {
                stack.entries.push((Waiting::Else(parts), ELSE, opening));
                return Ok(None);
            }
            Enclosure::If => {
                self.refuse_decimal_comma()?;
                return Err(self.expected("`else`", IF_HELP));
            }
            Enclosure::Min | Enclosure::Max if matches!(self.token.kind, Kind::Comma | Kind::Semicolon) => {
                self.warn_of_decimal_comma_between_arguments();
                self.advance();
            }
            Enclosure::Fraction if parts.len() == 1 => {
                self.close(bracket, opening.clone())?;
                self.expect(Kind::Open(Bracket::Curly), "`{` and the denominator", "Write `\\frac{x + y}{2}`.")?;
            }
            _ => {
                self.close(bracket, opening.clone())?;
                return self.enclosed(enclosure, parts, self.since(opening.start)).map(Some);
            }
        }
        stack.enclosures += 1;
        stack.entries.push((Waiting::Enclosure(enclosure, parts), 0, opening));
        Ok(None)
    }

    fn bracket_at_end_of(&self, opening: Span) -> Bracket {
        let mut lexer = crate::lexer::Lexer::new(&self.text[opening]);
        let kinds = [lexer.next_token().kind, lexer.next_token().kind];
        kinds
            .iter()
            .find_map(|kind| if let Kind::Open(bracket) = kind { Some(*bracket) } else { None })
            .unwrap_or(Bracket::Round)
    }

    /// `min(x, 0,5)` has three arguments and `max(0,5*x)` two, whatever was meant.
    fn warn_of_decimal_comma_between_arguments(&mut self) {
        let Some(span) = self.decimal_comma() else { return };
        let mut lexer = self.lexer;
        lexer.next_token();
        let stands_alone = matches!(lexer.next_token().kind, Kind::Comma | Kind::Semicolon | Kind::Close(_));
        if &self.text[self.previous.span()] == "0" && (stands_alone || self.text[..span.start].ends_with(' ')) {
            self.warn(self.decimal_comma_fault(span));
        }
    }

    fn unknown_parameter(&self, parameters: &Parameters) -> Fault {
        let (span, name) = (self.token.span(), self.name(self.token));
        if self.peek().kind == Kind::Open(Bracket::Round) {
            let message = format!("{} is not a function that a term can use", self.quote(span.clone()));
            return Fault::new(span, &message, TERM_HELP);
        }
        let known: Vec<&str> = parameters.iter().take(30).map(String::as_str).collect();
        let help =
            format!("A term can use only its parameters, {}, and no atoms.", crate::fault::quote(&known.join(", ")));
        let fault = Fault::new(span.clone(), &format!("{} is not a parameter", self.quote(span)), &help);
        nearest(&name, known).into_iter().fold(fault, Fault::or_write)
    }
}
