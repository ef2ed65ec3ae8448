//! `domain` and `facts`.

use halftruth_logic::{Relation, limits};

use super::Parser;
use super::atom::check_arity;
use crate::fault::{Fault, Result};
use crate::lexer::{Bracket, Foreign, Kind, cell_text};
use crate::rows::{Rows, split};
use crate::tree::{Body, Domain, Facts, Members, Role};

const DOMAIN_HELP: &str = "Write `domain person = {anna, bob, \"Mary Ann\"}` or `domain day = 1..31`.";
const FACTS_HELP: &str = "Write `facts friends(person, person)`, with a domain for each argument, and then a row on \
                          each line. `closed`, `header` and `from \"friends.csv\"` may follow on the first line.";

impl Parser<'_> {
    pub(super) fn domain(&mut self) -> Result<Body> {
        self.tree.first_order.has_data = true;
        let name = self.plain_name();
        if !matches!(self.token.kind, Kind::Relation(Relation::Equal) | Kind::Colon) {
            let here = self.previous.end..self.previous.end;
            return Err(self.expected("`=`", DOMAIN_HELP).or_edit(here, "Insert `=`", " ="));
        }
        let start = self.peek().start;
        let members = match self.peek().kind {
            Kind::Open(Bracket::Curly) => self.listed_members()?,
            Kind::Number | Kind::Minus => self.numbered_members()?,
            _ => {
                self.advance();
                return Err(self.expected("`{` and the members", DOMAIN_HELP));
            }
        };
        Ok(Body::Domain(Box::new(Domain { name, members, span: self.since(start) })))
    }

    /// The next token is `{`.
    fn listed_members(&mut self) -> Result<Members> {
        self.advance();
        let (opening, first) = (self.token.span(), self.tree.first_order.terms.len());
        while self.token.span() == opening || self.token.kind == Kind::Comma {
            if { self.lexer }.constant().is_none() && self.peek().kind == Kind::Close(Bracket::Curly) {
                self.advance();
                break;
            }
            self.term_after(DOMAIN_HELP)?;
        }
        if !self.at_end() && !matches!(self.token.kind, Kind::Close(_)) {
            let help = format!("Put a member that has spaces or signs in quotation marks. {DOMAIN_HELP}");
            return Err(self.expected("`,` or `}`", &help));
        }
        self.close(Bracket::Curly, opening)?;
        let terms = &mut self.tree.first_order.terms;
        terms[first..].iter_mut().for_each(|member| member.role = Role::Constant);
        Ok(Members::Terms(first..terms.len()))
    }

    /// The next token starts `1..20`.
    fn numbered_members(&mut self) -> Result<Members> {
        let (start, first) = (self.peek().start, self.tree.first_order.terms.len());
        self.term_after(DOMAIN_HELP)?;
        if self.token.kind != Kind::Foreign(Foreign::Ellipsis) {
            return Err(self.expected("`..` and the last number", DOMAIN_HELP));
        }
        self.term_after(DOMAIN_HELP)?;
        let ends =
            Vec::from_iter(self.tree.first_order.terms.drain(first..).map(|end| end.spelling.parse::<i64>().ok()));
        let fault = |message: &str, help: &str| Err(Fault::new(self.since(start), message, help));
        match ends[..] {
            [Some(low), Some(high)] if low > high => {
                fault("the ends of this domain are in reversed order", "Swap them.")
            }
            [Some(low), Some(high)] if high.abs_diff(low) < limits::MEMBERS as u64 => Ok(Members::Numbers(low..=high)),
            [Some(_), Some(_)] => Err(Fault::too_many_members(self.since(start))),
            _ => fault("the ends of a domain must be whole numbers of at most 18 digits", DOMAIN_HELP),
        }
    }

    /// Passes its rows too, even after an error in its first line, since they are no statements.
    pub(super) fn facts(&mut self) -> Result<Body> {
        self.tree.first_order.has_data = true;
        let (start, line) = (self.statement_start, self.lexer.line);
        let mut head = self.facts_head();
        if !matches!(&head, Ok(Facts { file: Some(_), .. })) {
            let mut rows = Rows::below(self.text, start, line).peekable();
            if let (Ok(facts), Some((_, first))) = (&mut head, rows.peek()) {
                let mut cells = Vec::new();
                split(self.text, first.clone(), &mut cells);
                facts.has_header |=
                    cells.get(facts.domains.len()).is_some_and(|value| is_heading(&self.text[value.clone()]));
            }
            if let Some((line, last)) = rows.last() {
                self.tree.expectations.retain(|comment| comment.start < last.end);
                self.lexer.resume_at(last.end, line);
                (self.token.kind, self.token.start, self.token.end) = (Kind::Name, last.start, last.end);
                self.advance();
            }
        }
        head.map(|facts| Body::Facts(Box::new(facts)))
    }

    fn facts_head(&mut self) -> Result<Facts> {
        let (predicate, mut domains) = (self.plain_name(), Vec::new());
        self.defines = Some(predicate.id);
        let opening = self.token.span();
        if self.token.kind != Kind::Open(Bracket::Round) || self.token.starts_line {
            return Err(Fault::new(predicate.span, "the domains of this predicate are missing", FACTS_HELP));
        }
        while domains.is_empty() || self.token.kind == Kind::Comma {
            self.advance();
            if !self.at_name() || self.token.starts_line {
                return Err(self.expected("the name of a domain", FACTS_HELP));
            }
            domains.push(self.plain_name());
        }
        self.close(Bracket::Round, opening)?;
        check_arity(domains.len(), self.since(predicate.span.start))?;
        let mut facts = Facts { head: 0..0, predicate, domains, is_closed: false, has_header: false, file: None };
        while !self.token.starts_line && self.token.kind != Kind::End {
            if self.at_word("from") && facts.file.is_none() {
                self.token = self.lexer.quoted().ok_or_else(|| self.unquoted_path())?;
                facts.file = Some(self.token.span());
            } else if self.at_word("closed") {
                facts.is_closed = true;
            } else if self.at_word("header") {
                facts.has_header = true;
            } else if !matches!(self.token.kind, Kind::Colon | Kind::Comma | Kind::Stop) {
                let fault = self.expected("`closed`, `header`, `from` or the end of the line", FACTS_HELP);
                let meant = crate::spelling::nearest(&self.name(self.token), ["closed", "header", "from"]);
                return Err(meant.into_iter().fold(fault, Fault::or_write));
            }
            self.advance();
        }
        Ok(Facts { head: self.since(self.statement_start), ..facts })
    }

    /// The current token is `from`.
    fn unquoted_path(&self) -> Fault {
        let rest = self.text[self.token.end..].trim_start_matches([' ', '\t']);
        let (start, written) =
            (self.text.len() - rest.len(), rest.split(char::is_whitespace).next().unwrap_or_default());
        let span = if written.is_empty() { self.token.span() } else { start..start + written.len() };
        let fault = Fault::new(span, "expected a file's name in quotation marks", "Write `from \"friends.csv\"`.");
        if written.is_empty() { fault } else { fault.or_write(&format!("\"{}\"", written.trim_matches(['\'', '"']))) }
    }
}

/// Whether the value cell of a first row is a word. A number with a slip in it is an error, not a header.
fn is_heading(cell: &str) -> bool {
    let cell = cell_text(cell);
    cell.starts_with(char::is_alphabetic) && !["true", "false"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}
