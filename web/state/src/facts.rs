//! A `facts` statement as a grid. Each edit gives the statement's new text, and changes one row of it at most.

use std::ops::Range;

use halftruth_syntax::{RowSpans, TokenClass, cell_text, fact_rows, parse, print_constant};

use crate::Analysis;
use crate::binders::{is, span_of};
use crate::card::{code_tokens, read_number};
use crate::text::splice;

const NOT_A_VALUE: &str = "Write a value from 0 to 1, such as 0.7 or 1/3.";

/// All spans are in the statement's own text.
pub struct Facts {
    source: String,
    /// Such as `friends(person, person)`.
    signature: Range<usize>,
    /// The words after the signature, with their places.
    words: Vec<Range<usize>>,
    pub domains: Vec<String>,
    header: Option<RowSpans>,
    rows: Vec<RowSpans>,
}

impl Facts {
    /// Nothing if its first line is not that of a `facts` statement.
    pub fn read(source: &str) -> Option<Self> {
        let head: Vec<_> = code_tokens(source.lines().next()?).collect();
        let close = head.iter().position(|token| is(source, token, ")"))?;
        let domains = head.get(3..close)?.iter().filter(|token| token.class != TokenClass::Punctuation);
        let mut facts = Self {
            source: source.into(),
            signature: span_of(&head[1..=close])?,
            words: head[close + 1..].iter().map(|token| token.span.clone()).collect(),
            domains: domains.map(|token| source[token.span.clone()].into()).collect(),
            header: None,
            rows: fact_rows(source, 0..source.len()).collect(),
        };
        let names_values = facts.rows.first().and_then(|row| row.cells.get(facts.arity())).is_some_and(|cell| {
            let word = cell_text(&source[cell.clone()]).to_ascii_lowercase();
            word.starts_with(char::is_alphabetic) && word != "true" && word != "false"
        });
        if names_values || (facts.word("header").is_some() && !facts.rows.is_empty()) {
            facts.header = Some(facts.rows.remove(0));
        }
        Some(facts)
    }

    fn word(&self, word: &str) -> Option<usize> {
        self.words.iter().position(|span| self.source[span.clone()].eq_ignore_ascii_case(word))
    }

    pub fn arity(&self) -> usize {
        self.domains.len()
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn signature(&self) -> &str {
        &self.source[self.signature.clone()]
    }

    pub fn predicate(&self) -> &str {
        self.signature().split('(').next().unwrap_or_default().trim_end()
    }

    pub fn is_closed(&self) -> bool {
        self.word("closed").is_some()
    }

    pub(crate) fn says_header(&self) -> bool {
        self.word("header").is_some()
    }

    /// The path after `from`.
    pub fn file(&self) -> Option<String> {
        Some(cell_text(&self.source[self.words.get(self.word("from")? + 1)?.clone()]).into())
    }

    /// The names come first, then the value or lower bound, then the upper bound.
    pub fn heading(&self, column: usize) -> String {
        let named = self.header.as_ref().and_then(|header| self.text_of(header, column));
        let usual = if column == self.arity() { "value" } else { "up to" };
        named.unwrap_or_else(|| self.domains.get(column).map_or(usual, String::as_str).into())
    }

    fn text_of(&self, row: &RowSpans, column: usize) -> Option<String> {
        Some(cell_text(&self.source[row.cells.get(column)?.clone()]).into())
    }

    /// Without quotes. A row that has no value says 1.
    pub fn cell(&self, row: usize, column: usize) -> String {
        self.text_of(&self.rows[row], column).unwrap_or_else(|| if column == self.arity() { "1" } else { "" }.into())
    }

    /// How many lines below the statement's first a row stands.
    pub fn line_offset(&self, row: usize) -> usize {
        self.rows[row].line - 1
    }

    /// An empty upper bound leaves the row with one value.
    pub fn with_cell(&self, row: usize, column: usize, typed: &str) -> Result<String, &'static str> {
        let (spans, typed, arity) = (&self.rows[row].cells, typed.trim(), self.arity());
        let mut cells: Vec<String> = spans.iter().map(|span| self.source[span.clone()].into()).collect();
        let written = if column < arity {
            (!typed.is_empty()).then(|| print_constant(typed)).ok_or("A name cannot be empty.")?
        } else if typed.is_empty() && column > arity {
            String::new()
        } else {
            let typed = typed.replace(',', ".");
            let number = read_number(&typed).filter(|number| number.is_truth_value()).ok_or(NOT_A_VALUE)?;
            // A row with one value is exact, so an upper bound below it, or above an implied 1, is a mistake.
            let other = read_number(&self.cell(row, if column == arity { arity + 1 } else { arity }));
            if other.is_some_and(|other| if column == arity { number > other } else { number < other }) {
                return Err("The lower bound cannot lie above the upper bound.");
            }
            if typed.contains('/') { number.to_string() } else { crate::number::typed(&number) }
        };
        cells.resize(cells.len().max(column + 1), "1".into());
        cells[column] = written;
        cells.retain(|cell| !cell.is_empty());
        Ok(splice(&self.source, self.cells_span(row), &cells.join(", ")))
    }

    fn cells_span(&self, row: usize) -> Range<usize> {
        let RowSpans { cells, span, .. } = &self.rows[row];
        cells.first().zip(cells.last()).map_or(span.clone(), |(first, last)| first.start..last.end)
    }

    /// `typed` is a row as the text would have it.
    pub fn with_row(&self, typed: &str) -> Result<String, &'static str> {
        let row = format!("\n  {}", typed.trim());
        // After a first row, a word in place of the value is an error and not a header.
        let parsed = parse(&format!("facts {}\n  {}1{row}", self.signature(), "a, ".repeat(self.arity())));
        let is_row = parsed.errors.is_empty() && parsed.statements.len() == 1 && code_tokens(typed).next().is_some();
        is_row
            .then(|| [&*self.source, &row].concat())
            .ok_or("Write the names and then a value, with commas between them.")
    }

    pub fn without_row(&self, row: usize) -> String {
        let span = self.cells_span(row);
        let start = self.source[..span.start].rfind('\n').unwrap_or(span.start);
        let end = self.source[span.end..].find('\n').map_or(self.source.len(), |at| span.end + at);
        splice(&self.source, start..end, "")
    }

    pub fn with_signature(&self, typed: &str) -> Result<String, &'static str> {
        let parsed = parse(&format!("facts {typed}"));
        let is_valid = parsed.errors.is_empty() && typed.trim_end().ends_with(')');
        let source = is_valid.then(|| splice(&self.source, self.signature.clone(), typed.trim()));
        source.ok_or("Write a predicate with its domains, such as friends(person, person).")
    }

    pub fn with_closed_switched(&self) -> String {
        let end_before = |index: usize| index.checked_sub(1).map_or(self.signature.end, |word| self.words[word].end);
        match self.word("closed") {
            Some(index) => splice(&self.source, end_before(index)..self.words[index].end, ""),
            None => splice(&self.source, end_before(self.words.len())..end_before(self.words.len()), " closed"),
        }
    }

    /// Its first line for rows in the text, in place of those of a file.
    pub(crate) fn head_without_file(&self) -> String {
        format!("facts {}{}", self.signature(), if self.is_closed() { " closed" } else { "" })
    }
}

/// A statement with one row to start from. It adds no member to a domain that has any.
pub(crate) fn new_facts(analysis: &Analysis) -> String {
    let grounding = &analysis.problem.grounding;
    let domain = analysis.domain_names().next().unwrap_or("thing");
    let member = grounding.domains.first().and_then(|domain| domain.members.first());
    let member = print_constant(member.map_or("a", |&member| grounding.constant(member)));
    format!("facts {}({domain})\n  {member}, 1", analysis.unused_name("fact"))
}
