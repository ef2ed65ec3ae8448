//! Statements that start with a keyword, their ends, and recovery after an error.

use halftruth_logic::{Boolean, Place, Relation};

use super::Parser;
use super::expression::Value;
use crate::StatementKind;
use crate::fault::{Fault, Result};
use crate::lexer::{Bracket, Foreign, Kind, Lexeme, Word};
use crate::logics::choices;
use crate::tree::{Body, NodeId, Sentence, Statement, Table};

impl Parser<'_> {
    pub(super) fn statement(&mut self) {
        let (start, line, first_node) = (self.token.start, self.lexer.line, self.tree.nodes.len());
        (self.statement_start, self.defines) = (start, None);
        (self.bound_variables, self.is_about_formulas, self.compared_sum) = (0, false, None);
        self.loose_sums.clear();
        let Kind::Keyword(kind) = self.token.kind else { return self.bare_statement(None) };
        let first_term = self.tree.first_order.terms.len();
        self.is_about_formulas = !matches!(kind, StatementKind::Assume | StatementKind::Check | StatementKind::Step);
        self.advance();
        self.eat(Kind::Colon);
        let outcome = match self.body(kind) {
            Ok(None) => return self.bare_statement(Some((start, line))),
            Ok(Some(body)) => self.maybe_at_best(body).and_then(|body| {
                self.check_sums(kind)?;
                self.repetition(kind, [first_term, first_node])?;
                let span = self.since(start);
                self.end_statement().map(|()| (body, span))
            }),
            Err(fault) => Err(fault),
        };
        let (body, span) = outcome.unwrap_or_else(|fault| {
            while !self.at_end() {
                self.advance();
            }
            (Body::Error(Box::new(self.error(fault))), self.since(start))
        });
        let nodes = first_node..self.tree.nodes.len();
        self.tree.statements.push(Statement { kind, place: Place { line, span }, has_keyword: true, nodes, body });
    }

    /// What follows the keyword. `None` for `check A, B |= C`, which is to be read as if it had no keyword.
    fn body(&mut self, kind: StatementKind) -> Result<Option<Body>> {
        Ok(Some(match kind {
            StatementKind::Logic => self.logic()?,
            StatementKind::Designated => {
                self.eat_word("values");
                Body::Designated(self.listed_values()?)
            }
            StatementKind::Domain => self.domain()?,
            StatementKind::Facts => self.facts()?,
            StatementKind::Let => self.abbreviation()?,
            StatementKind::Connective => self.definition()?,
            StatementKind::Assume => Body::Assume(self.assumption()?),
            StatementKind::Check => return Ok(self.check()?.map(Body::Check)),
            StatementKind::Prefer => self.preference()?,
            StatementKind::Best => Body::Best,
            StatementKind::Sat => self.sat()?,
            StatementKind::Bounds => Body::Bounds(self.formula_to_evaluate()?),
            StatementKind::Range => Body::Range(self.formula_to_evaluate()?),
            StatementKind::Region => self.region()?,
            StatementKind::Table => self.table()?,
            StatementKind::Step => Body::Step(Box::new(self.step()?)),
        }))
    }

    fn formula_to_evaluate(&mut self) -> Result<NodeId> {
        let formula = self.formula()?;
        self.value_question();
        Ok(formula)
    }

    /// Goes back to where it began if a turnstile follows.
    fn check(&mut self) -> Result<Option<Sentence>> {
        let place = (self.lexer, self.token, self.previous);
        let lengths = [self.warnings.len(), self.tree.expectations.len(), self.tree.nodes.len()];
        let first_order = self.tree.first_order.lengths();
        if self.token.kind != Kind::Turnstile {
            let (line, operand) = (self.lexer.line, self.expression(false)?);
            if !self.line_has_turnstile() {
                return self.placed_sentence(operand, line).map(Some);
            }
        }
        (self.lexer, self.token, self.previous) = place;
        self.warnings.truncate(lengths[0]);
        self.tree.expectations.truncate(lengths[1]);
        self.tree.nodes.truncate(lengths[2]);
        self.tree.first_order.truncate(first_order);
        self.loose_sums.clear();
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

    fn logic(&mut self) -> Result<Body> {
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
            let fault = self.expected("the name of a logic", &choices());
            return Err(fault.or_edit(start..start, "Write `lukasiewicz`", " lukasiewicz"));
        }
        // Punctuation went with the name, so only this says that a keyword may follow.
        self.token.starts_line |= matches!(self.token.kind, Kind::Keyword(_));
        Ok(Body::Logic(self.since(start)))
    }

    fn abbreviation(&mut self) -> Result<Body> {
        const HELP: &str = "Write `let name = FORMULA`, or `let near(x, y) = FORMULA`. For a function of truth values, write `connective f(x, y) = …`.";
        if !self.at_name() {
            return Err(self.expected("a name", HELP));
        }
        let name = self.defined_name();
        let parameters = (self.token.kind == Kind::Open(Bracket::Round)).then(|| self.parameters()).transpose()?;
        self.expect(Kind::Relation(Relation::Equal), "`=`", HELP)?;
        let formula = self.formula()?;
        if let Some(parameters) = parameters {
            self.bind(parameters, None)?;
        } else if self.is_constant_formula(formula) {
            self.constants.insert(name.id);
        }
        Ok(Body::Let(name, formula))
    }

    /// Several sentences between commas are all assumed.
    fn assumption(&mut self) -> Result<Sentence> {
        let Sentence { root, mut place } = self.sentence()?;
        if !self.list_continues() {
            return Ok(Sentence { root, place });
        }
        let mut parts = vec![root];
        while self.list_continues() {
            self.advance();
            parts.push(self.sentence()?.root);
        }
        let root = Boolean::And(parts);
        place.span = self.since(place.span.start);
        super::check_depth(&root, place.span.clone())?;
        Ok(Sentence { root, place })
    }

    fn list_continues(&self) -> bool {
        self.token.kind == Kind::Comma && {
            let next = self.peek();
            starts_operand(next.kind) && !matches!(next.kind, Kind::Keyword(_))
        }
    }

    fn sat(&mut self) -> Result<Body> {
        if self.at_end() || self.token.starts_line || !starts_operand(self.token.kind) || self.at_at_best() {
            return Ok(Body::Sat);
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

    fn region(&mut self) -> Result<Body> {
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
            [x, y] => Ok(Body::Region(x, y)),
            [_] if !self.at_end() => Err(self.unexpected_after_operand()),
            _ => Err(Fault::new(self.since(span.start), "`region` takes two formulas", HELP)),
        }
    }

    fn table(&mut self) -> Result<Body> {
        let first = self.expression(true)?;
        let mut formulas = match first.value {
            Value::Tuple(parts) => self.components(*parts)?,
            _ => vec![self.as_formula(first)?],
        };
        // Within its line a keyword is a name, as in any formula.
        while self.list_continues() || (self.token.kind == Kind::Comma && self.is_name_on_this_line(self.peek())) {
            self.advance();
            formulas.push(self.formula()?);
        }
        let mut over = None;
        if self.at_word("over") && (!self.token.starts_line || matches!(self.peek().kind, Kind::Open(_))) {
            self.advance();
            let start = self.token.start;
            over = Some((self.listed_values()?, self.since(start)));
        }
        Ok(Body::Table(Box::new(Table { formulas, over })))
    }

    /// Whether a keyword after a comma has nothing after it that a statement would have.
    fn is_name_on_this_line(&self, keyword: Lexeme) -> bool {
        let mut lexer = self.lexer;
        lexer.next_token();
        let next = lexer.next_token();
        let starts_statement = !next.starts_line && starts_operand(next.kind) && &self.text[next.span()] != "over";
        matches!(keyword.kind, Kind::Keyword(_)) && !keyword.starts_line && !starts_statement
    }
}

fn is_punctuation(kind: Kind) -> bool {
    matches!(kind, Kind::Stop | Kind::Semicolon | Kind::Comma)
}

pub(crate) fn starts_operand(kind: Kind) -> bool {
    match kind {
        Kind::Operator(operator, _) => operator.arity() == 1,
        Kind::Open(_) | Kind::Foreign(Foreign::Quantifier) => true,
        _ => matches!(
            kind,
            Kind::Name | Kind::Keyword(_) | Kind::Number | Kind::Fraction | Kind::Truth(_) | Kind::Word(Word::Not)
        ),
    }
}
