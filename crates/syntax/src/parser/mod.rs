//! Tokens to a problem. One pass, a few tokens of lookahead and no recursion: brackets and operators wait on a stack.

mod bare;
mod boolean;
mod definition;
mod expression;
mod foreign;
mod hints;
mod layers;
mod lone_atoms;
mod memo;
mod misspelt;
mod number;
mod operand;
mod operator;
mod set;
mod statement;
mod step;
mod term;
mod term_operator;

use std::borrow::Cow;
use std::collections::HashMap;

use foldhash::fast::FixedState;
use halftruth_logic::{FormulaId, IntervalSet, Problem, Rational, Sentence, limits};
use halftruth_report::Diagnostic;

use crate::fault::{Fault, Result, quote};
use crate::lexer::{Kind, Lexeme, Lexer, normalize};
use crate::{Lines, Parsed, Span, Statement};

/// Beyond this many errors, or warnings, more would only cost memory.
const MOST_DIAGNOSTICS: usize = 100;

/// Reads a whole problem. A statement that fails is left out, and reading goes on with the next.
pub fn parse(text: &str) -> Parsed {
    if text.len() > limits::TEXT_BYTES {
        return Parsed { errors: vec![Fault::too_long().locate(&Lines::new(""))], ..Parsed::default() };
    }
    let mut parser = Parser::new(text, Problem::default());
    while parser.token.kind != Kind::End {
        parser.statement();
    }
    parser.finish()
}

/// Reads one number of either sign, such as `0.75`, `3/4` or `75%`.
pub fn parse_number(text: &str) -> std::result::Result<Rational, Diagnostic> {
    fragment(text, &mut Problem::default(), |parser| {
        let number = parser.signed_number()?;
        parser.refuse_decimal_comma()?;
        Ok(number)
    })
}

/// Reads one union of intervals and points.
pub fn parse_set(text: &str) -> std::result::Result<IntervalSet, Diagnostic> {
    fragment(text, &mut Problem::default(), Parser::union)
}

/// Reads one formula with a problem's names and connectives, and adds it and any new atoms to `problem.formulas`.
/// After an error, the atoms read up to there stay.
pub fn parse_formula(text: &str, problem: &mut Problem) -> std::result::Result<FormulaId, Diagnostic> {
    fragment(text, problem, Parser::formula)
}

/// Like [`parse_formula`], for what may follow `assume` or `check`.
pub fn parse_sentence(text: &str, problem: &mut Problem) -> std::result::Result<Sentence, Diagnostic> {
    fragment(text, problem, Parser::sentence)
}

fn fragment<'a, T>(
    text: &'a str,
    problem: &mut Problem,
    read: impl FnOnce(&mut Parser<'a>) -> Result<T>,
) -> std::result::Result<T, Diagnostic> {
    if text.len() > limits::TEXT_BYTES {
        return Err(Fault::too_long().locate(&Lines::new("")));
    }
    let mut parser = Parser::new(text, std::mem::take(problem));
    // No statement starts here, so a keyword is a name.
    parser.token.starts_line = false;
    let result = read(&mut parser).and_then(|value| {
        parser.skip_punctuation();
        if parser.token.kind == Kind::End { Ok(value) } else { Err(parser.unexpected_after_operand()) }
    });
    *problem = parser.problem;
    result.map_err(|fault| fault.locate(&Lines::new(text)))
}

/// What a name stands for, if it is no atom.
#[derive(Clone, Copy)]
enum Meaning {
    Abbreviation(FormulaId),
    Connective(usize),
    /// Its definition failed. Uses pass, so that one mistake gives one error.
    Broken,
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Lexeme,
    previous: Lexeme,
    problem: Problem,
    names: HashMap<Cow<'a, str>, Meaning, FixedState>,
    statements: Vec<Statement>,
    expectations: Vec<Span>,
    errors: Vec<Fault>,
    warnings: Vec<Fault>,
    /// The line of the `logic` statement.
    logic_line: Option<usize>,
    /// Kept between expressions for its capacity.
    pending: Vec<expression::Pending>,
    memo: memo::Memo,
    bare: bare::BareText,
    confusion: layers::Confusion,
    lone_atoms: lone_atoms::LoneAtoms,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, problem: Problem) -> Self {
        let mut names = HashMap::default();
        for (name, formula) in &problem.abbreviations {
            names.insert(Cow::Owned(name.clone()), Meaning::Abbreviation(*formula));
        }
        for (index, definition) in problem.semantics.definitions.iter().enumerate() {
            names.insert(Cow::Owned(definition.name.clone()), Meaning::Connective(index));
        }
        let start = Lexeme { kind: Kind::End, start: 0, end: 0, starts_line: true, plain: false };
        let mut parser = Self {
            text,
            lexer: Lexer::new(text),
            token: start,
            previous: start,
            problem,
            names,
            statements: Vec::new(),
            expectations: Vec::new(),
            errors: Vec::new(),
            warnings: Vec::new(),
            logic_line: None,
            pending: Vec::new(),
            memo: Default::default(),
            bare: Default::default(),
            confusion: Default::default(),
            lone_atoms: Default::default(),
        };
        parser.advance();
        parser
    }

    fn advance(&mut self) {
        self.previous = self.token;
        loop {
            self.token = self.lexer.next_with_comments();
            match self.token.kind {
                Kind::Comment => {}
                Kind::Expectation => self.expectations.push(self.token.span()),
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

    fn fail(&mut self, fault: Fault) {
        if self.errors.len() <= MOST_DIAGNOSTICS {
            self.errors.push(fault);
        }
    }

    fn warn(&mut self, fault: Fault) {
        if self.warnings.len() < MOST_DIAGNOSTICS {
            self.warnings.push(fault);
        }
    }

    fn finish(mut self) -> Parsed {
        self.settle_bare_text();
        self.warn_of_lone_atoms();
        for span in std::mem::take(&mut self.expectations) {
            let after = self.statements.partition_point(|statement| statement.span.start < span.start);
            if let Some(statement) = self.statements[..after].last_mut() {
                let comment = self.text[span].split_once('>').map_or("", |(_, expected)| expected);
                statement.expected = Some(comment.trim().into());
            }
        }
        if self.errors.len() > MOST_DIAGNOSTICS {
            let start = self.errors.pop().map_or(0, |fault| fault.start());
            let help = "Mend the errors above first; the rest are not listed.";
            self.errors.push(Fault::new(start..start, "there are more errors from here on", help));
        }
        let lines = Lines::new(if self.errors.is_empty() && self.warnings.is_empty() { "" } else { self.text });
        let [errors, warnings] = [self.errors, self.warnings].map(|mut faults| {
            sort_by_start(&mut faults, Fault::start);
            faults.into_iter().map(|fault| fault.locate(&lines)).collect()
        });
        Parsed { problem: self.problem, errors, warnings, statements: self.statements }
    }
}

/// Sorts through positions, so that the page carries the code of one sort and not one for each type.
fn sort_by_start<T>(items: &mut Vec<T>, start: impl Fn(&T) -> usize) {
    let mut order: Vec<(usize, usize)> = items.iter().map(start).zip(0..).collect();
    if !order.is_sorted() {
        order.sort_unstable();
        let mut unsorted: Vec<Option<T>> = items.drain(..).map(Some).collect();
        items.extend(order.into_iter().filter_map(|(_, index)| unsorted[index].take()));
    }
}
