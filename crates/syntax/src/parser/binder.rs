//! `x, y in d where x != y`, after a quantifier or a `for`, and the parameters of a `let`.

use halftruth_ground::Quantifier;
use halftruth_logic::{Operator, limits};

use super::Parser;
use crate::fault::{Fault, Result, quote};
use crate::lexer::{Bracket, Foreign, Kind, Word};
use crate::tree::{Binder, Name, NodeKind, Role, Variable, looks_like_variable};
use crate::{Span, StatementKind};

const HELP: &str = "Write `x in d`, `x, y in d` or `x in d, c in e`, where `d` and `e` are domains.";
const GUARD_HELP: &str = "After `where`, compare variables and constants: `x != y`, `x = anna` or `x < y`, joined by \
                          `and`. A condition on a predicate belongs in the formula, as in `friends(x, y) -> …`.";

impl Parser<'_> {
    /// Reads from the first variable on, and returns the binder's index.
    pub(super) fn binder(&mut self, keyword: Span, quantifier: Option<Quantifier>) -> Result<usize> {
        let index = self.start_binder(Binder { keyword, quantifier, ..Binder::default() });
        let mut group = self.tree.first_order.variables.len();
        loop {
            self.variable(index)?;
            if self.eat(Kind::In) {
                let domain = self.domain_name()?;
                self.tree.first_order.variables[group..].iter_mut().for_each(|own| own.domain = Some(domain.clone()));
                group = self.tree.first_order.variables.len();
            }
            if !self.variable_follows(quantifier.is_none()) {
                break;
            }
            self.advance();
        }
        if self.at_word("where") {
            let first = self.tree.first_order.terms.len();
            self.guards(index)?;
            self.tree.first_order.binders[index].condition =
                Some(self.since(self.tree.first_order.terms[first].span.start));
        }
        Ok(index)
    }

    fn start_binder(&mut self, binder: Binder) -> usize {
        let parts = &mut self.tree.first_order;
        let (variables, first_term) = (parts.variables.len()..parts.variables.len(), parts.terms.len());
        parts.binders.push(Binder { variables, first_term, first_node: self.tree.nodes.len(), ..binder });
        parts.binders.len() - 1
    }

    fn variable(&mut self, binder: usize) -> Result<()> {
        if !self.at_name() {
            return Err(self.expected("a variable", HELP));
        }
        // Books run the variable into the predicate, as in `∀xP(x)`.
        if let [b'u'..=b'z', b'A'..=b'Z', ..] = self.text[self.token.span()].as_bytes()
            && self.text[self.token.end..].starts_with('(')
        {
            self.token.end = self.token.start + 1;
            self.lexer.resume_at(self.token.end, self.lexer.line);
        }
        let name = self.plain_name();
        let parts = &mut self.tree.first_order;
        let own = &mut parts.binders[binder].variables;
        if parts.variables[own.clone()].iter().any(|earlier| earlier.name.id == name.id) {
            let message = format!("the variable {} is listed twice", self.quote(name.span.clone()));
            return Err(Fault::new(name.span, &message, "Give each variable a name of its own."));
        }
        self.bound_variables += 1;
        if self.bound_variables > limits::VARIABLES {
            return Err(Fault::too_many_variables(name.span));
        }
        own.end += 1;
        parts.variables.push(Variable { name, domain: None });
        Ok(())
    }

    /// Takes the current token as a name.
    pub(super) fn plain_name(&mut self) -> Name {
        let name = Name { id: self.tree.names.intern(self.name(self.token)), span: self.token.span() };
        self.advance();
        name
    }

    fn domain_name(&mut self) -> Result<Name> {
        if self.at_name() {
            return Ok(self.plain_name());
        }
        let help = "Name the members first, as in `domain d = {a, b}` or `domain d = 1..20`, and then write `x in d`.";
        Err(self.expected("the name of a domain", help))
    }

    /// Whether the current token is a comma before another variable. In `∀x, p(x)` it stands for the colon.
    fn variable_follows(&self, ends_statement: bool) -> bool {
        let mut lexer = self.lexer;
        let (next, third) = (lexer.next_token(), lexer.next_token());
        let is_name = next.kind == Kind::Name || (matches!(next.kind, Kind::Keyword(_)) && third.kind == Kind::In);
        let goes_on = matches!(third.kind, Kind::Comma | Kind::In | Kind::Colon | Kind::Stop)
            || self.name(third).eq_ignore_ascii_case("where");
        self.token.kind == Kind::Comma
            && is_name
            && (ends_statement || goes_on || looks_like_variable(&self.name(next)))
    }

    /// The current token is `where`.
    fn guards(&mut self, binder: usize) -> Result<()> {
        loop {
            self.term_after(GUARD_HELP)?;
            if !matches!(self.token.kind, Kind::Relation(_)) {
                return Err(self.expected("`!=`, `=` or `<`", GUARD_HELP));
            }
            while let Kind::Relation(relation) = self.token.kind {
                let left = self.tree.first_order.terms.len() - 1;
                self.term_after(GUARD_HELP)?;
                self.tree.first_order.binders[binder].guards.push((left, relation));
            }
            let mut lexer = self.lexer;
            let guard_follows = lexer.constant().is_some() && matches!(lexer.next_token().kind, Kind::Relation(_));
            match self.token.kind {
                Kind::Word(Word::And) | Kind::Operator(Operator::WeakAnd | Operator::StrongAnd, None) => {}
                Kind::Comma if guard_follows => {}
                Kind::Word(_) => return Err(self.expected("`and`", GUARD_HELP)),
                _ => return Ok(()),
            }
        }
    }

    /// All that a binder reaches has been read: its variables take the terms that have their names.
    pub(super) fn bind(&mut self, index: usize, body: Option<Span>) -> Result<()> {
        let (parts, names) = (&mut self.tree.first_order, &self.tree.names);
        let binder = &mut parts.binders[index];
        (binder.body, binder.is_complete) = (body, true);
        self.bound_variables -= binder.variables.len();
        for variable in binder.variables.clone() {
            let name = parts.variables[variable].name.id;
            for term in &mut parts.terms[binder.first_term..] {
                if term.role == Role::Name && term.spelling == names[name] {
                    term.role = Role::Variable(variable);
                }
            }
            let mut nodes = self.tree.nodes[binder.first_node..].iter();
            if let Some(node) = nodes.find(|node| matches!(node.kind, NodeKind::Name(own) if own == name)) {
                let message = format!("{} is a variable, so it has no truth value", quote(&names[name]));
                let help = if binder.is_parameters {
                    "A parameter of `let` stands for a constant, as in `let near(x, y) = road(x, y) | road(y, x)`. For \
                     a function of truth values, write `connective f(x, y) = …`."
                } else {
                    "It stands for a constant, as in `tall(x)`. To compare constants, write `where x != y` after the domain."
                };
                return Err(Fault::new(node.span(), &message, help));
            }
        }
        Ok(())
    }

    /// Reads the `for` at the end of a statement, if there is one. The statement began with this term and this node.
    pub(super) fn repetition(&mut self, kind: StatementKind, [first_term, first_node]: [usize; 2]) -> Result<()> {
        let keyword = self.token;
        let is_for = match keyword.kind {
            Kind::Name => self.at_for(),
            Kind::Foreign(Foreign::Quantifier) => {
                !keyword.starts_line && self.quantifier_symbol(keyword) == Some(Quantifier::Forall)
            }
            _ => false,
        };
        if !is_for {
            return Ok(());
        }
        use StatementKind::*;
        if !matches!(kind, Assume | Prefer | Check | Bounds | Range | Region | Table) {
            if keyword.starts_line {
                return Ok(());
            }
            let help = match kind {
                Let => "Give it parameters instead, as in `let near(x, y) = …`.",
                _ => "`for` repeats an `assume`, a `prefer`, or a query about formulas.",
            };
            return Err(Fault::new(
                keyword.span(),
                &format!("`{}` cannot be repeated with `for`", kind.keyword()),
                help,
            ));
        }
        self.advance();
        if ["all", "each", "every"].iter().any(|word| self.at_word(word)) && self.peek().kind == Kind::Name {
            self.advance();
        }
        let index = self.binder(self.since(keyword.start), None)?;
        let binder = &mut self.tree.first_order.binders[index];
        (binder.first_term, binder.first_node) = (first_term, first_node);
        if self.token.kind == Kind::Colon {
            let help = "Write `assume p(x) for x in d`, or `assume forall x in d: p(x)`.";
            return Err(Fault::new(self.since(keyword.start), "`for` comes after what it repeats", help));
        }
        if self.at_at_best() {
            let (moved, start) = (self.previous.end..self.peek().end, keyword.start..keyword.start);
            let fault =
                Fault::new(self.token.start..moved.end, "`for` comes last", "Write `bounds p(x) at best for x in d`.");
            return Err(fault.or_edits("Put `at best` first", [(start, "at best ".into()), (moved, String::new())]));
        }
        self.bind(index, None)
    }

    pub(super) fn at_for(&self) -> bool {
        let mut lexer = self.lexer;
        self.at_word("for") && {
            let next = lexer.next_token();
            // On a line of its own, `for` could also be an atom.
            !self.token.starts_line || lexer.is_introduced(next)
        }
    }

    /// The current token is the bracket after the name of a `let`.
    pub(super) fn parameters(&mut self) -> Result<usize> {
        let opening = self.token.span();
        let index = self.start_binder(Binder { keyword: opening.clone(), is_parameters: true, ..Binder::default() });
        loop {
            self.advance();
            if !self.at_name() {
                return Err(
                    self.expected("a parameter", "Write `let near(x, y) = FORMULA`, with a name for each argument.")
                );
            }
            self.variable(index)?;
            if self.token.kind != Kind::Comma {
                return self.close(Bracket::Round, opening).map(|()| index);
            }
        }
    }
}
