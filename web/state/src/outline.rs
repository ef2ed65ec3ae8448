//! The statements of a text as the builder lists them, those that are switched off included.

use std::ops::Range;

pub use halftruth_syntax::StatementKind;
use halftruth_syntax::{Lines, Statement, TokenClass, tokens};

/// Starts each line of a statement that is switched off, which makes it a comment to the language.
pub const OFF: &str = "# off: ";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub kind: StatementKind,
    /// For a statement that is switched off, its whole lines.
    pub span: Range<usize>,
    pub line: usize,
    pub end_line: usize,
    pub off: bool,
    pub has_keyword: bool,
}

impl Item {
    /// Its text, as it is when switched on.
    pub fn source(&self, text: &str) -> String {
        let written = &text[self.span.clone()];
        if !self.off {
            return written.into();
        }
        written.split('\n').map(|line| line.strip_prefix(OFF).unwrap_or(line)).collect::<Vec<_>>().join("\n")
    }
}

pub(crate) fn items(text: &str, statements: &[Statement]) -> Vec<Item> {
    let lines = Lines::new(text);
    let mut switched_off = switched_off(text, &lines).into_iter().peekable();
    let mut items: Vec<Item> = Vec::with_capacity(statements.len());
    for &Statement { kind, ref span, line, has_keyword, .. } in statements {
        let end_line = line + text[span.clone()].matches('\n').count();
        items.extend(std::iter::from_fn(|| switched_off.next_if(|off| off.line < line)));
        // What lies inside a statement is a comment of that statement.
        while switched_off.next_if(|off| off.line <= end_line).is_some() {}
        match items.last_mut() {
            // The parts of `A, B |= C` can only be edited together.
            Some(last) if !has_keyword && !last.has_keyword && last.kind == StatementKind::Assume && !last.off => {
                (last.kind, last.span.end, last.end_line) = (kind, span.end, end_line);
            }
            last => {
                let is_first_on_line = last.is_none_or(|last| last.end_line < line);
                let start = if !has_keyword && is_first_on_line { lines.span(line).start } else { span.start };
                items.push(Item { kind, span: start..span.end, line, end_line, off: false, has_keyword });
            }
        }
    }
    items.extend(switched_off);
    items
}

fn switched_off(text: &str, lines: &Lines) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    for line in 1..=lines.count() {
        let span = lines.span(line);
        let Some(source) = text[span.clone()].strip_prefix(OFF) else { continue };
        let keyword =
            tokens(source).next().filter(|token| token.class == TokenClass::Keyword).map(|token| &source[token.span]);
        let kind = keyword
            .and_then(|word| StatementKind::ALL.into_iter().find(|kind| kind.keyword().eq_ignore_ascii_case(word)));
        match items.last_mut() {
            Some(last) if kind.is_none() && last.end_line + 1 == line => {
                (last.span.end, last.end_line) = (span.end, line)
            }
            _ => {
                let (kind, has_keyword) = (kind.unwrap_or(StatementKind::Check), kind.is_some());
                items.push(Item { kind, span, line, end_line: line, off: true, has_keyword });
            }
        }
    }
    items
}
