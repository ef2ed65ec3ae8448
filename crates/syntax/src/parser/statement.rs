//! Statements that start with a keyword, their ends, and recovery after an error.

use halftruth_logic::{Assumption, Boolean, Definition, FormulaId, Place, Query, Question, Relation, Sentence};

use super::expression::Value;
use super::{Meaning, Parser};
use crate::fault::{Fault, Result};
use crate::lexer::{Kind, Word};
use crate::logic_name::read_logic;
use crate::{Span, Statement, StatementKind};

/// A statement that has been read, and joins the problem if its end is in order.
enum Content {
    Assumption(Sentence),
    Question(Question),
    Abbreviation(String, FormulaId),
    Definition(Box<Definition>),
    Logic,
}

impl Parser<'_> {
    pub(super) fn statement(&mut self) {
        let (start, line) = (self.token.start, self.lexer.line);
        let Kind::Keyword(kind) = self.token.kind else { return self.bare_statement(None) };
        self.bare.interrupt();
        self.lone_atoms.enter_statement(kind.is_query());
        self.advance();
        self.eat(Kind::Colon);
        let outcome = match self.content(kind, start, line) {
            Ok(None) => return,
            Ok(Some(content)) => {
                let span = self.since(start);
                self.end_statement().map(|()| (content, span))
            }
            Err(fault) => Err(fault),
        };
        self.bare.has_keywords |= kind == StatementKind::Assume || kind.is_query();
        match outcome {
            Ok((content, span)) => {
                self.record(kind, span.clone(), line, true);
                let index = self.add(content, Place { line, span });
                if let Some(statement) = self.statements.last_mut() {
                    (statement.index, statement.failed) = (index, false);
                }
            }
            Err(fault) => {
                self.fail(fault);
                let mut end = self.previous.end;
                while !self.at_end() {
                    end = self.token.end;
                    self.advance();
                }
                self.record(kind, start..end, line, true);
            }
        }
    }

    /// Lists a statement, as failed until it is known to be in order.
    pub(super) fn record(&mut self, kind: StatementKind, span: Span, line: usize, has_keyword: bool) {
        let statement = Statement::unsettled(kind, Place { line, span }, self.problem.abbreviations.len());
        self.statements.push(Statement { has_keyword, ..statement });
    }

    fn add(&mut self, content: Content, place: Place) -> Option<usize> {
        fn push<T>(list: &mut Vec<T>, item: T) -> Option<usize> {
            list.push(item);
            Some(list.len() - 1)
        }
        match content {
            Content::Assumption(sentence) => push(&mut self.problem.assumptions, Assumption { sentence, place }),
            Content::Question(question) => push(&mut self.problem.queries, Query { question, place }),
            Content::Abbreviation(name, formula) => push(&mut self.problem.abbreviations, (name, formula)),
            Content::Definition(mut definition) => {
                let index = self.problem.semantics.definitions.len();
                self.names.insert(definition.name.clone().into(), Meaning::Connective(index));
                definition.place = place;
                Some(self.problem.semantics.definitions.push(*definition))
            }
            Content::Logic => None,
        }
    }

    /// `None` where the statement turned out to be `A, B |= C`, which is then dealt with.
    fn content(&mut self, kind: StatementKind, start: usize, line: usize) -> Result<Option<Content>> {
        Ok(Some(match kind {
            StatementKind::Logic => self.logic(line)?,
            StatementKind::Let => self.abbreviation()?,
            StatementKind::Connective => Content::Definition(Box::new(self.definition()?)),
            StatementKind::Assume => Content::Assumption(self.assumption()?),
            StatementKind::Check => match self.check(start, line)? {
                Some(sentence) => Content::Question(Question::Check(sentence)),
                None => return Ok(None),
            },
            StatementKind::Sat => Content::Question(self.sat()?),
            StatementKind::Bounds => Content::Question(Question::Bounds(self.formula()?)),
            StatementKind::Range => Content::Question(Question::Range(self.formula()?)),
            StatementKind::Region => Content::Question(self.region()?),
            StatementKind::Step => Content::Question(Question::Step(self.step()?)),
        }))
    }

    /// `None` for `check A, B |= C`, which is read again as if it had no keyword.
    fn check(&mut self, start: usize, line: usize) -> Result<Option<Sentence>> {
        let (place, noted) = ((self.lexer, self.token, self.previous), (self.warnings.len(), self.expectations.len()));
        if self.token.kind != Kind::Turnstile {
            let operand = self.expression(false)?;
            if !self.line_has_turnstile() {
                return self.as_sentence(operand).map(Some);
            }
        }
        (self.lexer, self.token, self.previous) = place;
        self.warnings.truncate(noted.0);
        self.expectations.truncate(noted.1);
        self.lone_atoms.forget_statement();
        self.bare_statement(Some((start, line)));
        Ok(None)
    }

    /// Whether `|=` follows on this line, before any other statement.
    fn line_has_turnstile(&self) -> bool {
        let (mut lexer, mut token) = (self.lexer, self.token);
        while !(token.starts_line || matches!(token.kind, Kind::End | Kind::Keyword(_) | Kind::Turnstile)) {
            token = lexer.next_token();
        }
        token.kind == Kind::Turnstile && !token.starts_line
    }

    /// Whether there was any.
    pub(super) fn skip_punctuation(&mut self) -> bool {
        let start = self.token.start;
        while is_punctuation(self.token.kind) {
            self.advance();
        }
        self.token.start > start
    }

    /// A statement ends before a keyword that follows punctuation, and before a line that cannot continue it.
    #[inline]
    pub(super) fn end_statement(&mut self) -> Result<()> {
        if self.at_end() {
            return Ok(());
        }
        let is_exclamation = |span| &self.text[span] == "!";
        if is_exclamation(self.token.span()) && !self.token.starts_line {
            let next = self.peek();
            if next.kind == Kind::End || (next.starts_line && matches!(next.kind, Kind::Keyword(_))) {
                self.advance();
                return Ok(());
            }
        }
        let (mut lexer, mut next) = (self.lexer, self.token);
        while is_punctuation(next.kind) {
            next = lexer.next_token();
        }
        // The full stop of `p = 1.` went with the number.
        let is_closed = next.start > self.token.start || self.text[..self.previous.end].ends_with('.');
        let can_start = starts_operand(next.kind) || next.kind == Kind::Turnstile;
        match next.kind {
            Kind::End => {}
            Kind::Keyword(_) if is_closed => {}
            // A full stop within a line may be meant as a conjunction.
            _ if can_start && (next.starts_line || self.token.kind == Kind::Semicolon) => {}
            _ => return Err(self.unexpected_after_operand()),
        }
        self.skip_punctuation();
        Ok(())
    }

    fn logic(&mut self, line: usize) -> Result<Content> {
        let start = if self.at_end() { self.previous.end } else { self.token.start };
        let mut first = true;
        while !self.at_end() && !matches!(self.token.kind, Kind::Semicolon) && (first || !self.token.starts_line) {
            if self.token.kind == Kind::Keyword(StatementKind::Logic) || !matches!(self.token.kind, Kind::Keyword(_)) {
                first = false;
                self.advance();
            } else if matches!(self.previous.kind, Kind::Stop | Kind::Comma) {
                break;
            } else {
                return Err(self.unexpected_after_operand());
            }
        }
        // The count may stand alone on the next line, as in any continued statement.
        if self.token.kind == Kind::Number && (self.peek().starts_line || self.peek().kind == Kind::End) {
            self.advance();
        }
        if first {
            let fault = self.expected("the name of a logic", crate::logic_name::CHOICES);
            return Err(fault.or_edit(start..start, "Write `lukasiewicz`", " lukasiewicz"));
        }
        let logic = read_logic(self.text, self.since(start))?;
        match self.logic_line {
            Some(earlier) if logic != self.problem.semantics.logic => {
                let message = format!("the logic is already `{}`, from line {earlier}", self.problem.semantics.logic);
                let help = "A file has one logic. To mix them, give single connectives a suffix, as in `a ->_G b`.";
                return Err(Fault::new(self.since(start), &message, help));
            }
            _ => (self.logic_line, self.problem.semantics.logic) = (Some(line), logic),
        }
        // Punctuation went with the name, so only this says that a keyword may follow.
        self.token.starts_line |= matches!(self.token.kind, Kind::Keyword(_));
        Ok(Content::Logic)
    }

    fn abbreviation(&mut self) -> Result<Content> {
        const HELP: &str =
            "Write `let name = FORMULA`. For a connective with parameters, write `connective f(x, y) = …`.";
        let token = self.token;
        if !self.at_name() {
            return Err(self.expected("a name", HELP));
        }
        let name = self.name(token);
        self.advance();
        let formula = self.expect(Kind::Relation(Relation::Equal), "`=`", HELP).and_then(|()| self.formula());
        self.check_name_is_free(&name, token.span())?;
        self.names.insert(name.clone(), formula.as_ref().map_or(Meaning::Broken, |&id| Meaning::Abbreviation(id)));
        Ok(Content::Abbreviation(name.into(), formula?))
    }

    pub(super) fn check_name_is_free(&self, name: &str, span: Span) -> Result<()> {
        let (problem, help) = if self.names.contains_key(name) {
            ("is already defined", "Choose another name.")
        } else if self.problem.formulas.find_atom(name).is_some() {
            (
                "is already in use as an atom",
                "A name is defined before it is used: move this up, or choose another name.",
            )
        } else {
            return Ok(());
        };
        Err(Fault::new(span.clone(), &format!("{} {problem}", self.quote(span)), help))
    }

    /// Several sentences between commas are all assumed.
    fn assumption(&mut self) -> Result<Sentence> {
        let (start, first) = (self.token.start, self.sentence()?);
        if !self.list_continues() {
            return Ok(first);
        }
        let mut parts = vec![first];
        while self.list_continues() {
            self.advance();
            parts.push(self.sentence()?);
        }
        for part in &mut parts {
            self.spell_out(part);
        }
        let sentence = Boolean::And(parts);
        super::boolean::check_depth(&sentence, self.since(start))?;
        Ok(sentence)
    }

    fn list_continues(&self) -> bool {
        self.token.kind == Kind::Comma && {
            let next = self.peek();
            starts_operand(next.kind) && !matches!(next.kind, Kind::Keyword(_))
        }
    }

    fn sat(&mut self) -> Result<Question> {
        if self.at_end() || self.token.starts_line || !starts_operand(self.token.kind) {
            return Ok(Question::Sat);
        }
        let (keyword, start) = (self.previous.start, self.token.start);
        let help = "It asks whether the assumptions have a model. Assume the sentence, and put `sat` on the next line.";
        let is_sentence = self.sentence().is_ok();
        let fault = Fault::new(self.since(start), "nothing follows `sat`", help);
        let rewritten = format!("assume {}\nsat", &self.text[self.since(start)]);
        Err(if is_sentence {
            fault.or_edit(self.since(keyword), "Assume it, then ask `sat`", &rewritten)
        } else {
            fault
        })
    }

    fn region(&mut self) -> Result<Question> {
        const HELP: &str = "A region is the set of possible pairs of values: write `region p, q`.";
        let first = self.expression(true)?;
        let span = first.span();
        let formulas = match first.value {
            Value::Tuple(parts) => self.components(*parts)?,
            _ => {
                let mut formulas = vec![self.as_formula(first)?];
                while self.list_continues() || (formulas.len() == 1 && self.token.kind == Kind::Comma) {
                    self.advance();
                    formulas.push(self.formula()?);
                }
                formulas
            }
        };
        match formulas[..] {
            [x, y] => Ok(Question::Region(x, y)),
            [_] if !self.at_end() => Err(self.unexpected_after_operand()),
            _ => Err(Fault::new(self.since(span.start), "`region` takes two formulas", HELP)),
        }
    }
}

fn is_punctuation(kind: Kind) -> bool {
    matches!(kind, Kind::Stop | Kind::Semicolon | Kind::Comma)
}

pub(super) fn starts_operand(kind: Kind) -> bool {
    match kind {
        Kind::Operator(operator, _) => operator.arity() == 1,
        Kind::Open(_) => true,
        _ => matches!(
            kind,
            Kind::Name | Kind::Keyword(_) | Kind::Number | Kind::Fraction | Kind::Truth(_) | Kind::Word(Word::Not)
        ),
    }
}
