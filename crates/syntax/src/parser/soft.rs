//! `prefer`, `best` and `at best`.

use halftruth_logic::Rational;

use super::Parser;
use crate::StatementKind;
use crate::fault::{Fault, Result};
use crate::lexer::Kind;
use crate::tree::{Body, NodeKind, Preference, SyntaxTree};

const HELP: &str =
    "Write `prefer 2: rain -> wet`, or `prefer 2 squared: rain -> wet`. The number is the rule's weight.";

impl Parser<'_> {
    pub(super) fn preference(&mut self) -> Result<Body> {
        let start = self.token.start;
        if !self.at_weight() {
            let fault = self.expected("a weight", HELP);
            let (from, written) = match self.previous.kind {
                Kind::Colon => (self.previous.start, " 1: "),
                _ if self.at_word("squared") => (start, "1 "),
                _ => (start, "1: "),
            };
            return Err(fault.or_edit(from..start, "Give it the weight 1", written));
        }
        let weight = self.signed_number()?;
        self.refuse_decimal_comma()?;
        self.check_weight(&weight, start)?;
        let (after_weight, is_squared) = (self.previous.end, self.eat_word("squared"));
        if !self.eat(Kind::Colon) {
            let here = self.previous.end..self.previous.end;
            return Err(self.expected("`:` after the weight", HELP).or_edit(here, "Insert `:`", ":"));
        }
        let sentence = self.sentence()?;
        if !is_squared {
            self.warn_of_trailing_square(after_weight);
        }
        Ok(Body::Prefer(Box::new(Preference { weight, is_squared, sentence })))
    }

    fn at_weight(&self) -> bool {
        let first = if matches!(self.token.kind, Kind::Open(_)) { self.peek() } else { self.token };
        matches!(first.kind, Kind::Number | Kind::Fraction | Kind::Minus | Kind::Plus)
    }

    fn check_weight(&self, weight: &Rational, start: usize) -> Result<()> {
        if weight.is_positive() {
            return Ok(());
        }
        let (span, message) = (self.since(start), "a weight must be above 0");
        Err(if weight.is_zero() {
            let keyword = self.statement_start..self.statement_start;
            Fault::new(span, message, "A rule of weight 0 costs nothing. Give it a weight, or make it a comment.")
                .or_write("1")
                .or_edit(keyword, "Make it a comment", "# ")
        } else {
            Fault::new(span, message, "To count against a formula, prefer that it is 0: `prefer 2: p = 0`.")
        })
    }

    /// PSL squares a rule's distance with `^2` at its end. Here that is a power of the last formula.
    fn warn_of_trailing_square(&mut self, after_weight: usize) {
        let Some(&power) = self.tree.nodes.iter().rev().take_while(|node| node.span().end == self.previous.end).find(
            |node| matches!(node.kind, NodeKind::Power(exponent, None, _) if self.tree[exponent].to_integer() == Some(2)),
        ) else {
            return;
        };
        let base = self.text[power.span().start..power.head().start].trim_end();
        let message = format!("this is the square of {}, not of the rule's distance", crate::fault::quote(base));
        let help = "For a squared rule, as PSL writes with `^2`, write `squared` after the weight. To keep the \
                    power, put it in brackets.";
        let edits = [
            (after_weight..after_weight, " squared".into()),
            (power.span().start + base.len()..power.span().end, String::new()),
        ];
        let bracketed = format!("({})", &self.text[power.span()]);
        let fault = Fault::new(power.head(), &message, help).or_edits("Write `squared`", edits);
        self.warn(fault.or_edit(power.span(), "Keep the power", &bracketed));
    }

    /// Wraps a query that `at best` follows.
    pub(super) fn maybe_at_best(&mut self, query: Body) -> Result<Body> {
        if !self.at_at_best() {
            return Ok(query);
        }
        let start = self.token.start;
        self.advance();
        self.advance();
        if matches!(query, Body::Check(_) | Body::Bounds(_) | Body::Range(_)) {
            return Ok(Body::AtBest(Box::new(query)));
        }
        let help = "For a model of least cost, write `best` on a line of its own.";
        Err(Fault::new(self.since(start), "only `check`, `bounds` and `range` take `at best`", help))
    }

    pub(super) fn at_at_best(&self) -> bool {
        self.at_word("at") && !self.peek().starts_line && self.name(self.peek()).eq_ignore_ascii_case("best")
    }
}

impl SyntaxTree<'_> {
    /// A line that is the name `best` alone is a check in a text without keywords. In any other it would be an error,
    /// and so it is the query.
    pub(super) fn find_best_queries(&mut self) {
        let names = ["best", "Best", "BEST"].map(|name| self.names.find(name));
        if names == [None; 3] || !self.has_keywords() {
            return;
        }
        for statement in &mut self.statements {
            if let Body::Argument(line) = &statement.body
                && line.turnstile.is_none()
                && let [only] = self.nodes[statement.nodes.clone()]
                && only.span() == statement.place.span
                && matches!(only.kind, NodeKind::Name(name) if names.contains(&Some(name)))
            {
                (statement.kind, statement.body, statement.has_keyword) = (StatementKind::Best, Body::Best, true);
                statement.nodes.end = statement.nodes.start;
            }
        }
    }
}
