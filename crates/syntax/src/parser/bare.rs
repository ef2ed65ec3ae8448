//! Text without keywords: a bare formula is a `check`, and `A, B |= C` is assumptions and a check.
//!
//! What such a line means depends on the rest of the text, so it joins the problem only at the end.

use halftruth_logic::{Assumption, Boolean, Place, Query, Question, Sentence};

use super::expression::{Operand, Value};
use super::statement::starts_operand;
use super::{Parser, boolean, sort_by_start};
use crate::fault::{Fault, Result};
use crate::lexer::{Bracket, Kind, Lexeme};
use crate::{Statement, StatementKind};

#[derive(Default)]
pub(super) struct BareText {
    /// Whether an `assume` or a query has its keyword. A bare line is then a mistake: it could be either.
    pub has_keywords: bool,
    arguments: Vec<Argument>,
    /// How many of the last arguments are bare lines in a row. A line that starts with `|=` makes them its premises.
    loose: usize,
}

impl BareText {
    pub fn interrupt(&mut self) {
        self.loose = 0;
    }
}

struct Argument {
    premises: Vec<Assumption>,
    conclusion: Assumption,
    /// All of it, premises included.
    place: Place,
    first: Lexeme,
    has_turnstile: bool,
    abbreviations_before: usize,
}

impl Parser<'_> {
    /// `keyword` is the byte and the line of the `check` in `check A |= C`.
    pub(super) fn bare_statement(&mut self, keyword: Option<(usize, usize)>) {
        let first = self.token;

        if keyword.is_none() && self.skip_punctuation() {
            return;
        }
        let (start, line) = keyword.unwrap_or((first.start, self.lexer.line));
        if let Err(fault) = self.argument(start, line) {
            let misspelt = if keyword.is_none() { self.misspelt_keyword(first) } else { None };
            let kind = misspelt.as_ref().map_or(StatementKind::Check, |(kind, _)| *kind);
            self.fail(misspelt.map_or(fault, |(_, fault)| fault));
            while self.token.start == first.start || !(self.token.starts_line || self.at_end()) {
                self.advance();
            }
            self.record(kind, self.since(start), line, keyword.is_some());
            self.bare.interrupt();
        }
    }

    fn argument(&mut self, start: usize, line: usize) -> Result<()> {
        let (first, mut premises) = (self.token, Vec::new());
        let no_premises =
            self.token.kind == Kind::Open(Bracket::Curly) && self.peek().kind == Kind::Close(Bracket::Curly);
        if no_premises || self.token.kind == Kind::EmptySet {
            (0..=usize::from(no_premises)).for_each(|_| self.advance());
        } else if self.token.kind != Kind::Turnstile {
            self.premises(&mut premises)?;
        }
        let (turnstile, turnstile_line) = (self.token, self.lexer.line);
        let has_turnstile = self.eat(Kind::Turnstile);
        let conclusion = if has_turnstile {
            self.lone_atoms.enter_statement(true);
            let (line, from) = (turnstile_line.max(self.lexer.line), self.token.start);
            Assumption { sentence: self.sentence()?, place: Place { line, span: self.since(from) } }
        } else if premises.len() == 1 {
            premises.remove(0)
        } else if self.at_end() || self.token.starts_line || premises.is_empty() {
            let help =
                "Write `A, B |= C` to ask whether A and B entail C, or start each line with `assume` or `check`.";
            return Err(Fault::new(self.since(start), "this list of sentences has no conclusion", help));
        } else {
            return Err(self.unexpected_after_operand());
        };
        let mut place = Place { line, span: self.since(start) };
        self.end_statement()?;
        if has_turnstile && turnstile.starts_line {
            let above = self.bare.arguments.split_off(self.bare.arguments.len() - self.bare.loose);
            if let Some(top) = above.first() {
                place = Place { line: top.place.line, span: top.place.span.start..place.span.end };
            }
            premises = above.into_iter().map(|argument| argument.conclusion).chain(premises).collect();
        }
        self.bare.loose = if has_turnstile { 0 } else { self.bare.loose + 1 };
        let abbreviations_before = self.problem.abbreviations.len();
        self.bare.arguments.push(Argument { premises, conclusion, place, first, has_turnstile, abbreviations_before });
        Ok(())
    }

    /// Sentences between commas or semicolons, perhaps in one pair of brackets.
    fn premises(&mut self, premises: &mut Vec<Assumption>) -> Result<()> {
        loop {
            self.lone_atoms.enter_statement(true);
            let (line, operand) = (self.lexer.line, self.expression(false)?);
            let parts: Vec<Operand> = match operand.value {
                Value::Tuple(parts) if self.token.kind == Kind::Turnstile => *parts,
                _ => vec![operand],
            };
            for part in parts {
                let place = Place { line, span: part.span() };
                premises.push(Assumption { sentence: self.as_sentence(part)?, place });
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

    pub(super) fn settle_bare_text(&mut self) {
        let arguments = std::mem::take(&mut self.bare.arguments);
        if arguments.is_empty() {
            return;
        }
        // Assumptions hold for every query, so the premises of one argument among several must stay its own.
        let is_alone = arguments.len() == 1;
        for argument in arguments {
            let Argument { premises, conclusion, place, abbreviations_before, .. } = argument;
            let mut list = |kind, place: &Place, failed| {
                let statement = Statement::unsettled(kind, place.clone(), abbreviations_before);
                self.statements.push(Statement { failed, ..statement });
            };
            if self.bare.has_keywords && !argument.has_turnstile {
                list(StatementKind::Check, &place, true);
                let fault =
                    self.misspelt_keyword(argument.first).map_or_else(|| missing_keyword(&place), |(_, fault)| fault);
                self.fail(fault);
            } else if is_alone && !premises.is_empty() {
                premises.iter().for_each(|premise| list(StatementKind::Assume, &premise.place, false));
                list(StatementKind::Check, &conclusion.place, false);
                self.problem.assumptions.extend(premises);
                self.problem
                    .queries
                    .push(Query { question: Question::Check(conclusion.sentence), place: conclusion.place });
            } else {
                list(StatementKind::Check, &place, false);
                let sentence = self.implication(premises, conclusion.sentence);
                if let Err(fault) = boolean::check_depth(&sentence, place.span.clone()) {
                    self.fail(fault);
                }
                self.problem.queries.push(Query { question: Question::Check(sentence), place });
            }
        }
        self.restore_order();
    }

    fn implication(&mut self, premises: Vec<Assumption>, mut conclusion: Sentence) -> Sentence {
        if premises.is_empty() {
            return conclusion;
        }
        let mut premises: Vec<_> = premises.into_iter().map(|premise| premise.sentence).collect();
        premises.iter_mut().chain([&mut conclusion]).for_each(|sentence| self.spell_out(sentence));
        Boolean::Implies(vec![Boolean::all(premises), conclusion])
    }

    fn restore_order(&mut self) {
        sort_by_start(&mut self.problem.assumptions, |assumption| assumption.place.span.start);
        sort_by_start(&mut self.problem.queries, |query| query.place.span.start);
        sort_by_start(&mut self.statements, |statement| statement.span.start);
        let (mut assumptions, mut queries) = (0.., 0..);
        for statement in self.statements.iter_mut().filter(|statement| !statement.failed) {
            if statement.kind == StatementKind::Assume {
                statement.index = assumptions.next();
            } else if statement.kind.is_query() {
                statement.index = queries.next();
            }
        }
    }
}

fn missing_keyword(place: &Place) -> Fault {
    let help = "Start it with `assume` to add it to the theory, or with `check` to ask about it. If it continues the \
                line above, a connective is missing.";
    let start = place.span.start..place.span.start;
    Fault::new(place.span.clone(), "this line has no keyword", help)
        .or_edit(start.clone(), "Assume it", "assume ")
        .or_edit(start, "Check it", "check ")
}
