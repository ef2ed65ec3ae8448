//! Feeds text to the parser and looks at what comes back.

mod encodings;
mod errors;
mod forms;
mod invariants;
mod limits;
mod logics;
mod notation;
mod preferences;
mod printing;
mod probabilities;
mod products;
mod round_trip;
mod statements;

use halftruth_syntax::{Brackets, Parsed, Printer, parse};

#[track_caller]
fn parse_clean(text: &str) -> Parsed {
    let parsed = parse(text);
    assert_eq!(parsed.errors, [], "{text:.200}");
    parsed
}

/// How a text is read, in ASCII with explicit brackets; or its first error.
fn reading(text: &str) -> String {
    let parsed = parse(text);
    match parsed.errors.first() {
        Some(error) => format!("{text}: {}:{}: {}", error.line, error.column, error.message),
        None => invariants::print(&parsed, &Printer::new(&parsed.problem).brackets(Brackets::Explicit)),
    }
}

/// Each row is a text and how it is read, which must in turn be read as itself.
#[track_caller]
fn assert_printed(rows: &[(&str, &str)]) {
    assert_none(rows.iter().map(|&(text, wanted)| {
        let readings = [text, wanted].map(reading);
        readings.iter().any(|read| read.trim_end() != wanted).then(|| format!("{text:?} is read as {readings:?}"))
    }));
}

/// Reports every row that fails, not just the first.
#[track_caller]
fn assert_none(faults: impl IntoIterator<Item = Option<String>>) {
    let faults: Vec<_> = faults.into_iter().flatten().collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
