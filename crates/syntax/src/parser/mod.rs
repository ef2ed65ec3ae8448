//! Tokens to a syntax tree. One pass, a few tokens of lookahead and no recursion: brackets and operators wait on a
//! stack. What names stand for, and which logic holds, is left to [`crate::meaning`].

mod atom;
mod bare;
mod binder;
mod boolean;
mod data;
mod definition;
mod expression;
mod foreign;
mod hints;
mod layers;
mod number;
mod operand;
mod operator;
mod quantifier;
mod roots;
mod set;
mod soft;
mod statement;
mod step;
mod term;
mod term_operator;

use std::borrow::Cow;
use std::collections::HashSet;

pub(crate) use boolean::check_depth;
use foldhash::fast::FixedState;
use halftruth_logic::Problem;
pub(crate) use hints::MISSING_CONNECTIVE;
pub(crate) use statement::starts_operand;
pub(crate) use step::STEP_HELP;

use crate::Span;
use crate::fault::{Fault, MOST_DIAGNOSTICS, Result, quote};
use crate::lexer::{CONTEXTUAL_KEYWORDS, Kind, Lexeme, Lexer, normalize};
use crate::tree::{Error, Name, NameId, NodeId, SyntaxTree};

/// The tree of a whole text, with a node for each statement that failed, and the warnings about its spelling.
pub(crate) fn parse_text(text: &str) -> (SyntaxTree<'_>, Vec<Fault>) {
    let mut parser = Parser::new(text);
    // Growing would copy the nodes several times over. Dense text has about one for every two and a half bytes.
    parser.tree.nodes.reserve((text.len() * 2 / 5).min(1 << 18));
    parser.tree.statements.reserve((text.len() / 32).min(1 << 15));
    parser.advance();
    while parser.token.kind != Kind::End {
        parser.statement();
    }
    parser.tree.find_best_queries();
    (parser.tree, parser.warnings)
}

/// Reads a text that is one part of a statement, and may use the names of a problem.
pub(crate) fn parse_fragment<'a, T>(
    text: &'a str,
    problem: &Problem,
    read: impl FnOnce(&mut Parser<'a>) -> Result<T>,
) -> (SyntaxTree<'a>, std::result::Result<T, Error>) {
    let mut parser = Parser::new(text);
    // Whatever atom is printed reads back.
    parser.shows_predicates = Some(true);
    for definition in problem.semantics.definitions.iter() {
        let name = parser.tree.names.intern(definition.name.clone().into());
        parser.declare_connective(name);
    }
    for (name, _) in problem.abbreviations.iter().filter(|(_, formula)| problem.formulas.is_constant(*formula)) {
        parser.constants.insert(parser.tree.names.intern(name.clone().into()));
    }
    parser.advance();
    // No statement starts here, so a keyword is a name.
    parser.token.starts_line = false;
    let result = read(&mut parser).and_then(|value| {
        parser.skip_punctuation();
        parser.check_sums(crate::StatementKind::Check)?;
        if parser.token.kind == Kind::End { Ok(value) } else { Err(parser.unexpected_after_operand()) }
    });
    let result = result.map_err(|fault| parser.error(fault));
    (parser.tree, result)
}

pub(crate) struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Lexeme,
    previous: Lexeme,
    tree: SyntaxTree<'a>,
    warnings: Vec<Fault>,
    failed_statements: usize,
    /// The `let` names of numbers. Like a number, one may start a chain of comparisons.
    constants: HashSet<NameId, FixedState>,
    /// Where the current statement starts, the name that it defines, and the calls in it that are not yet closed.
    statement_start: usize,
    defines: Option<NameId>,
    open_calls: Vec<Name>,
    /// The operators and brackets of the current expression that wait for what follows them.
    pending: Vec<expression::Pending>,
    confusion: layers::Confusion,
    /// False spares each set a look ahead for roots.
    may_have_roots: bool,
    /// Whether the text has a domain, facts or a binder, once that has mattered.
    shows_predicates: Option<bool>,
    /// How many variables are bound at the current token.
    bound_variables: usize,
    /// Whether the current statement speaks of formulas, so that the body of a quantifier at its top is one.
    is_about_formulas: bool,
    /// The sums and the numbers above 1 of the current statement that no comparison has taken, and a sum that one has.
    loose_sums: Vec<NodeId>,
    compared_sum: Option<NodeId>,
}

impl<'a> Parser<'a> {
    /// Stands before the first token.
    fn new(text: &'a str) -> Self {
        let start = Lexeme { kind: Kind::End, start: 0, end: 0, starts_line: true, plain: false };
        Self {
            text,
            lexer: Lexer::new(text),
            token: start,
            previous: start,
            tree: SyntaxTree::default(),
            warnings: Vec::new(),
            failed_statements: 0,
            constants: HashSet::default(),
            statement_start: 0,
            defines: None,
            open_calls: Vec::new(),
            pending: Vec::new(),
            confusion: Default::default(),
            may_have_roots: text.contains("sqrt") || text.contains("root"),
            shows_predicates: None,
            bound_variables: 0,
            is_about_formulas: false,
            loose_sums: Vec::new(),
            compared_sum: None,
        }
    }

    #[inline(never)]
    fn advance(&mut self) {
        self.previous = self.token;
        match self.lexer.next_plain() {
            Some(token) => self.token = token,
            None => self.advance_past_comments(),
        }
    }

    #[inline(never)]
    fn advance_past_comments(&mut self) {
        loop {
            self.token = self.lexer.next_in_full();
            match self.token.kind {
                Kind::Comment => {}
                Kind::Expectation => self.tree.expectations.push(self.token.span()),
                _ => return,
            }
        }
    }

    /// The token after the current one.
    fn peek(&self) -> Lexeme {
        { self.lexer }.next_token()
    }

    #[inline]
    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.token.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, kind: Kind, what: &str, help: &str) -> Result<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.expected(what, help)) }
    }

    /// Whether the text ends or a keyword starts the next statement.
    #[inline]
    fn at_end(&self) -> bool {
        self.token.kind == Kind::End || (self.token.starts_line && matches!(self.token.kind, Kind::Keyword(_)))
    }

    fn at_name(&self) -> bool {
        matches!(self.token.kind, Kind::Name | Kind::Keyword(_)) && !self.at_end()
    }

    #[inline]
    fn name(&self, token: Lexeme) -> Cow<'a, str> {
        let written = &self.text[token.span()];
        if token.plain { Cow::Borrowed(written) } else { Cow::Owned(normalize(written)) }
    }

    /// Whether the current token is a word that is special only in its place, such as `then`.
    fn at_word(&self, word: &str) -> bool {
        self.token.kind == Kind::Name && self.name(self.token).eq_ignore_ascii_case(word)
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.at_word(word) && self.eat(Kind::Name)
    }

    /// From `start` to the end of the last token read.
    fn since(&self, start: usize) -> Span {
        start..self.previous.end.max(start)
    }

    fn quote(&self, span: Span) -> String {
        quote(&self.text[span])
    }

    /// A name must stand here, so a word that is a keyword only by its context is none.
    fn take_as_name(&mut self) {
        if matches!(self.token.kind, Kind::Keyword(kind) if CONTEXTUAL_KEYWORDS.contains(&kind)) {
            self.token.kind = Kind::Name;
        }
    }

    /// Takes the current token as the name that this statement defines.
    fn defined_name(&mut self) -> Name {
        let name = Name { id: self.tree.names.intern(self.name(self.token)), span: self.token.span() };
        self.defines = Some(name.id);
        self.advance();
        name
    }

    fn declare_connective(&mut self, name: NameId) {
        self.lexer.declare_connective(&self.tree.names[name]);
        self.tree.defined_connectives.insert(name);
    }

    /// The node for the current statement, which failed.
    fn error(&mut self, fault: Fault) -> Error {
        self.failed_statements += 1;
        // Past the limit no error is listed, so its words and fixes need not be kept.
        let fault = if self.failed_statements <= MOST_DIAGNOSTICS { fault } else { Fault::new(fault.span(), "", "") };
        Error { fault, defines: self.defines.take(), open_calls: std::mem::take(&mut self.open_calls) }
    }

    fn warn(&mut self, fault: Fault) {
        if self.warnings.len() < MOST_DIAGNOSTICS {
            self.warnings.push(fault);
        }
    }
}
