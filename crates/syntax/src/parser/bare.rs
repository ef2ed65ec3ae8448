//! Text without keywords: a bare sentence, a list of them, or `A, B |= C`.

use halftruth_logic::Place;

use super::Parser;
use super::expression::{Operand, Value};
use super::statement::starts_operand;
use crate::fault::Result;
use crate::lexer::{Bracket, Kind};
use crate::tree::{Argument, Body, Sentence, Statement};
use crate::{Span, StatementKind};

impl Parser<'_> {
    /// `keyword` is the byte and the line of the `check` in `check A |= C`.
    pub(super) fn bare_statement(&mut self, keyword: Option<(usize, usize)>) {
        let (first, first_node) = (self.token, self.tree.nodes.len());
        if keyword.is_none() && self.skip_punctuation() {
            return;
        }
        let (start, line) = keyword.unwrap_or((first.start, self.lexer.line));
        let (mut span, mut takes_lines_above) = (start..start, false);
        let argument = self.argument(&mut takes_lines_above).and_then(|argument| {
            span = self.since(start);
            self.check_sums(StatementKind::Check)?;
            self.end_statement().map(|()| argument)
        });
        let body = match argument {
            Ok(argument) => Body::Argument(Box::new(argument)),
            Err(fault) => {
                while self.token.start == first.start || !(self.token.starts_line || self.at_end()) {
                    self.advance();
                }
                span = self.since(start);
                Body::Error(Box::new(self.error(fault)))
            }
        };
        let has_keyword = keyword.is_some() && matches!(body, Body::Error(_));
        let (place, nodes) = (Place { line, span }, first_node..self.tree.nodes.len());
        let mut statement = Statement { kind: StatementKind::Check, place, has_keyword, nodes, body };
        if takes_lines_above {
            self.take_premises_from_above(&mut statement);
        }
        self.tree.statements.push(statement);
    }

    /// `turnstile_starts_line` is set where that is so.
    fn argument(&mut self, turnstile_starts_line: &mut bool) -> Result<Argument> {
        let mut sentences = Vec::new();
        let no_premises =
            self.token.kind == Kind::Open(Bracket::Curly) && self.peek().kind == Kind::Close(Bracket::Curly);
        if no_premises || self.token.kind == Kind::EmptySet {
            (0..=usize::from(no_premises)).for_each(|_| self.advance());
            if self.token.kind != Kind::Turnstile {
                return Err(
                    self.expected("`|=` and a conclusion", "Write `|= C` to ask whether C holds in every model.")
                );
            }
        } else if self.token.kind != Kind::Turnstile {
            self.premises(&mut sentences)?;
        }
        let turnstile = self.token;
        if !self.eat(Kind::Turnstile) {
            return Ok(Argument { sentences, turnstile: None, question: self.value_question() });
        }
        *turnstile_starts_line = turnstile.starts_line;
        sentences.push(self.sentence()?);
        Ok(Argument { sentences, turnstile: Some(turnstile.span()), question: None })
    }

    /// Passes a `= ?`, and returns its place with the space before it.
    pub(super) fn value_question(&mut self) -> Option<Span> {
        let start = self.previous.end;
        self.at_value_question().then(|| {
            self.advance();
            self.advance();
            self.since(start)
        })
    }

    /// The bare lines directly above a turnstile that starts its line are its premises.
    fn take_premises_from_above(&mut self, statement: &mut Statement) {
        let Body::Argument(argument) = &mut statement.body else { return };
        let is_premise = |above: &&Statement| matches!(&above.body, Body::Argument(line) if line.turnstile.is_none() && line.question.is_none());
        let count = self.tree.statements.iter().rev().take_while(is_premise).count();
        let above = self.tree.statements.split_off(self.tree.statements.len() - count);
        if let Some(top) = above.first() {
            statement.place = Place { line: top.place.line, span: top.place.span.start..statement.place.span.end };
            statement.nodes.start = top.nodes.start;
        }
        let lines = above.into_iter().filter_map(|line| match line.body {
            Body::Argument(line) => Some(line.sentences),
            _ => None,
        });
        argument.sentences.splice(..0, lines.flatten());
    }

    /// Sentences between commas or semicolons, perhaps in one pair of brackets.
    fn premises(&mut self, premises: &mut Vec<Sentence>) -> Result<()> {
        loop {
            let (line, operand) = (self.lexer.line, self.expression(false)?);
            let parts: Vec<Operand> = match operand.value {
                Value::Tuple(parts) if self.token.kind == Kind::Turnstile => *parts,
                _ => vec![operand],
            };
            for part in parts {
                premises.push(self.placed_sentence(part, line)?);
            }
            if !matches!(self.token.kind, Kind::Comma | Kind::Semicolon) {
                return Ok(());
            }
            let next = self.peek();
            let same_list = self.token.kind == Kind::Comma || !next.starts_line;
            if next.kind != Kind::Turnstile
                && (!same_list || !starts_operand(next.kind) || matches!(next.kind, Kind::Keyword(_)))
            {
                return Ok(());
            }
            self.advance();
            if next.kind == Kind::Turnstile {
                return Ok(());
            }
        }
    }
}
