//! The rows under a `facts` statement. They are lines of cells, not tokens: `New York, 0.9` has two.

use crate::lexer::{Kind, Lexer, quoted_length};
use crate::{Lines, Span};

/// One row of a `facts` block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RowSpans {
    pub line: usize,
    /// From its first cell to its last.
    pub span: Span,
    /// With their quotation marks, which [`cell_text`](crate::cell_text) removes.
    pub cells: Vec<Span>,
}

/// The rows of the `facts` statement with this span, a header among them.
pub fn fact_rows(text: &str, statement: Span) -> impl Iterator<Item = RowSpans> {
    let line = Lines::new(&text[..statement.start]).count();
    Rows::below(&text[..statement.end], statement.start, line).map(move |(line, span)| {
        let mut cells = Vec::new();
        split(text, span.clone(), &mut cells);
        RowSpans { line, span, cells }
    })
}

/// The line and the span of each row, up to the next statement. Comments are left out.
pub(crate) struct Rows<'a> {
    text: &'a str,
    /// The end of the latest line, and its number.
    end: usize,
    line: usize,
}

impl<'a> Rows<'a> {
    /// The rows after the line that holds a byte.
    pub fn below(text: &'a str, at: usize, line: usize) -> Self {
        Self { text, end: line_end(text, at), line }
    }
}

fn line_end(text: &str, at: usize) -> usize {
    text.as_bytes()[at..]
        .iter()
        .position(|&byte| byte == b'\n' || byte == b'\r')
        .map_or(text.len(), |length| at + length)
}

impl Iterator for Rows<'_> {
    type Item = (usize, Span);

    fn next(&mut self) -> Option<(usize, Span)> {
        while self.end < self.text.len() {
            let start = self.end + if self.text[self.end..].starts_with("\r\n") { 2 } else { 1 };
            (self.end, self.line) = (line_end(self.text, start), self.line + 1);
            let written = self.text[start..self.end].trim_start();
            let length = positions(written).find(|&(_, byte)| byte == b'#').map_or(written.len(), |(at, _)| at);
            let (start, row) = (self.end - written.len(), written[..length].trim_end());
            if row.is_empty() || row.starts_with("//") || row.starts_with('%') || row.starts_with("```") {
                continue;
            }
            if is_statement(row) {
                break;
            }
            return Some((self.line, start..start + row.len()));
        }
        self.end = self.text.len();
        None
    }
}

/// The bytes of a row that are outside quoted cells, with their positions.
fn positions(row: &str) -> impl Iterator<Item = (usize, u8)> {
    let (mut next, mut starts_cell) = (0, true);
    std::iter::from_fn(move || {
        if starts_cell && let Some(length) = row.get(next..).and_then(quoted_length) {
            next += length;
        }
        let byte = *row.as_bytes().get(next)?;
        starts_cell = matches!(byte, b',' | b'\t') || (starts_cell && byte == b' ');
        next += 1;
        Some((next - 1, byte))
    })
}

fn is_statement(row: &str) -> bool {
    let is_turnstile = |(at, byte): (usize, u8)| {
        matches!(byte, b'|' | b'\\' | 0xe2) && Lexer::new(&row[at..]).next_token().kind == Kind::Turnstile
    };
    let first = Lexer::new(row).next_token();
    // No statement has a comma after its keyword, so `sat, 0.5` is a row.
    let has_keyword =
        first.start == 0 && matches!(first.kind, Kind::Keyword(_)) && !row[first.end..].trim_start().starts_with(',');
    has_keyword || row.trim_end_matches(['.', '?']).eq_ignore_ascii_case("best") || positions(row).any(is_turnstile)
}

/// Finds the cells of a row. Commas separate them, or tabs where a spreadsheet's cells were pasted.
pub(crate) fn split(text: &str, row: Span, cells: &mut Vec<Span>) {
    let written = &text[row.clone()];
    let is_between_cells =
        |at: usize| !written[..at].trim_end().ends_with(',') && !written[at..].trim_start().starts_with(',');
    let first_tab = positions(written).find(|&(_, byte)| byte == b'\t');
    let separator = if first_tab.is_some_and(|(at, _)| is_between_cells(at)) { b'\t' } else { b',' };
    let ends = positions(written).filter(|&(_, byte)| byte == separator).map(|(at, _)| at);
    let mut start = 0;
    cells.clear();
    for end in ends.chain([written.len()]) {
        let cell = written[start..end].trim_start();
        let from = row.start + end - cell.len();
        // Several tabs in a row only align the columns.
        cells.extend(Some(from..from + cell.trim_end().len()).filter(|cell| separator == b',' || !cell.is_empty()));
        start = end + 1;
    }
    while cells.last().is_some_and(Span::is_empty) {
        cells.pop();
    }
}
