//! Feeds text to the parser and looks at what comes back.

mod round_trip;

use halftruth_syntax::{Parsed, Printer, parse};

/// The statements of a text without errors, one on a line.
fn print(parsed: &Parsed, printer: &Printer) -> String {
    parsed.statements.iter().map(|statement| printer.statement(statement).unwrap()).collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn parse_clean(text: &str) -> Parsed {
    let parsed = parse(text);
    assert_eq!(parsed.errors, [], "{text}");
    parsed
}
