//! The queries of a problem by statement, and the table that a repeated one is printed as.

use std::ops::Range;

use halftruth_logic::{Problem, Query};
use halftruth_syntax::{TokenClass, tokens};
use unicode_width::UnicodeWidthStr;

use crate::output::FAINT;

/// A longer name pushes the rest of its own row to the right, and not that of every row.
const WIDEST_COLUMN: usize = 32;
/// Characters of a statement that are shown.
const LONGEST_STATEMENT: usize = 300;

/// The statement of a query on one line, without its comments.
pub fn as_written(text: &str, query: &Query) -> String {
    let (source, mut written, mut end) = (&text[query.place.span.clone()], String::new(), 0);
    let code = tokens(source).filter(|token| !matches!(token.class, TokenClass::Comment | TokenClass::Expectation));
    for token in code {
        written.extend([if token.span.start > end && end > 0 { " " } else { "" }, &source[token.span.clone()]]);
        end = token.span.end;
        if written.chars().count() > LONGEST_STATEMENT {
            return printable(&written) + " …";
        }
    }
    printable(&written)
}

/// A user's name must not move the cursor or change the colours of a terminal.
pub fn printable(name: &str) -> String {
    name.replace(char::is_control, " ")
}

/// ` for x = anna, y = bob`, or nothing for a query that is not repeated.
pub fn bindings(problem: &Problem, query: usize) -> String {
    let all =
        problem.grounding.instance(query).map(|(variable, constant)| format!("{variable} = {}", printable(constant)));
    match all.collect::<Vec<_>>().join(", ") {
        none if none.is_empty() => none,
        bindings => format!(" for {bindings}"),
    }
}

/// Its columns are as wide as the names need, so that each row can be printed as soon as it is answered.
pub struct Table<'a> {
    problem: &'a Problem,
    queries: Range<usize>,
    widths: Vec<usize>,
}

impl<'a> Table<'a> {
    pub fn new(problem: &'a Problem, queries: Range<usize>) -> Self {
        let mut widths: Vec<_> =
            problem.grounding.instance(queries.start).map(|(variable, _)| variable.width()).collect();
        for query in queries.clone() {
            for (width, (_, constant)) in widths.iter_mut().zip(problem.grounding.instance(query)) {
                *width = constant.width().min(WIDEST_COLUMN).max(*width);
            }
        }
        Self { problem, queries, widths }
    }

    pub fn header(&self) -> String {
        let variables = self.problem.grounding.instance(self.queries.start).map(|(variable, _)| variable);
        format!("  {FAINT}{}answer{FAINT:#}\n", self.padded(variables))
    }

    pub fn row(&self, query: usize, answer: &str) -> String {
        format!("  {}{answer}\n", self.padded(self.problem.grounding.instance(query).map(|(_, constant)| constant)))
    }

    fn padded(&self, cells: impl Iterator<Item = &'a str>) -> String {
        let pad = |(cell, width): (&str, &usize)| printable(cell) + &" ".repeat(width.saturating_sub(cell.width()) + 2);
        cells.zip(&self.widths).map(pad).collect()
    }
}
