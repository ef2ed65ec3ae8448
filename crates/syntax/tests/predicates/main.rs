//! Texts with predicates: what they are grounded to, and what is said of their mistakes.

mod errors;
mod grounding;
mod naive;
mod reading;

use halftruth_syntax::{Parsed, Printer, parse};

#[track_caller]
fn parse_clean(text: &str) -> Parsed {
    let parsed = parse(text);
    assert_eq!(parsed.errors, [], "{text:.400}");
    parsed
}

/// The ground assumptions and then the ground queries, with `; ` between.
#[track_caller]
fn ground(text: &str) -> String {
    let problem = parse_clean(text).problem;
    let printer = Printer::new(&problem);
    let assumptions = problem.assumptions.iter().map(|assumption| printer.sentence(&assumption.sentence));
    Vec::from_iter(assumptions.chain(problem.queries.iter().map(|query| printer.question(&query.question)))).join("; ")
}

/// Each row is a text after the common start, and what it is grounded to.
#[track_caller]
fn assert_ground(start: &str, rows: &[(&str, &str)]) {
    let found = rows.iter().map(|(text, expected)| (text, expected, ground(&format!("{start}\n{text}"))));
    let wrong = found.filter(|(_, expected, found)| *expected != found);
    let wrong = Vec::from_iter(wrong.map(|(text, expected, found)| format!("{text}\n  is {found}\n not {expected}")));
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}
