//! One line, cut where its colour or its mark changes.

use std::ops::Range;

use halftruth_syntax::{TokenClass, tokens};

/// The rest of a longer line is drawn plain.
const MAX_TOKENS: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Warning,
    Error,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Segment<'a> {
    pub text: &'a str,
    pub class: Option<&'static str>,
    pub mark: Option<Severity>,
}

fn class(token: TokenClass) -> Option<&'static str> {
    match token {
        TokenClass::Keyword => Some("keyword"),
        TokenClass::Word => Some("word"),
        TokenClass::Number => Some("number"),
        TokenClass::Connective => Some("operator"),
        TokenClass::Comment | TokenClass::Expectation => Some("comment"),
        _ => None,
    }
}

/// `line` and the marks are spans of `text`.
pub fn segments<'a>(text: &'a str, line: Range<usize>, marks: &[(Range<usize>, Severity)]) -> Vec<Segment<'a>> {
    let source = &text[line.clone()];
    let on_line = marks.iter().filter(|(span, _)| span.start <= line.end && span.end >= line.start);
    let marks = on_line.map(|(span, severity)| {
        let [start, end] = [span.start, span.end].map(|byte| byte.clamp(line.start, line.end) - line.start);
        // Something missing has no width, so the character next to it is marked.
        let start = if span.is_empty() && end == source.len() {
            source.floor_char_boundary(start.saturating_sub(1))
        } else {
            start
        };
        (start..if span.is_empty() { source.ceil_char_boundary(start + 1) } else { end }, *severity)
    });
    let marks: Vec<_> = marks.collect();
    let coloured: Vec<_> =
        tokens(source).take(MAX_TOKENS).filter_map(|token| Some((token.span, class(token.class)?))).collect();

    let (mut segments, mut at) = (Vec::new(), 0);
    while at < source.len() {
        let spans = coloured.iter().map(|(span, _)| span).chain(marks.iter().map(|(span, _)| span));
        let end = spans.flat_map(|span| [span.start, span.end]).filter(|&cut| cut > at).min().unwrap_or(source.len());
        segments.push(Segment {
            text: &source[at..end],
            class: coloured.iter().find(|(span, _)| span.contains(&at)).map(|(_, class)| *class),
            mark: marks.iter().filter(|(span, _)| span.contains(&at)).map(|(_, severity)| *severity).max(),
        });
        at = end;
    }
    segments
}
