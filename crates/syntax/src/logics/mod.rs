//! The logics that may follow `logic`. Each named one is a text in the folder `logics/`, read as a user's would be.
//!
//! Such a text starts with `# TITLE: SUMMARY` and `# Names: NAME, OTHER NAME, …`. A finite logic may add
//! `# Letters: F, N, B, T`, one for each truth value.

mod names;

use std::sync::LazyLock;

use halftruth_logic::{Connective, Definition, Description, Logic, Matrix, Place, Problem, Semantics, Term, Terms};

pub(crate) use names::{choices, read_logic};
pub use names::{parse_logic, parse_matrix};

use crate::{CONNECTIVES, Form, Printer, parse};

const TEXTS: &[&str] = include!(concat!(env!("OUT_DIR"), "/logics.rs"));

const BUILT_IN: [Logic; 7] = [
    Logic::LUKASIEWICZ,
    Logic::GODEL,
    Logic::PRODUCT,
    Logic::CLASSICAL,
    Logic::PROBABILITY,
    Logic { levels: Some(3), ..Logic::LUKASIEWICZ },
    Logic { levels: Some(3), ..Logic::GODEL },
];

static LOGICS: LazyLock<Vec<Matrix>> =
    LazyLock::new(|| BUILT_IN.into_iter().map(Matrix::from).chain(TEXTS.iter().map(|text| load(text))).collect());

/// The logics to offer a user: the usual built-in ones, then the named ones.
pub fn logics() -> &'static [Matrix] {
    &LOGICS
}

/// Each named logic with its text.
fn named() -> impl Iterator<Item = (&'static Matrix, &'static str)> + Clone {
    LOGICS[BUILT_IN.len()..].iter().zip(TEXTS.iter().copied())
}

/// The items of a comment such as `# Names: k3, strong Kleene`.
fn listed<'a>(text: &'a str, heading: &str) -> impl Iterator<Item = &'a str> {
    let list = text.lines().find_map(|line| line.strip_prefix("# ")?.strip_prefix(heading)?.strip_prefix(':'));
    list.into_iter().flat_map(|list| list.split(',').map(str::trim))
}

fn load(text: &str) -> Matrix {
    let first_line = text.lines().next().unwrap_or_default().trim_start_matches("# ");
    let (title, summary) = first_line.split_once(": ").unwrap_or((first_line, ""));
    let description = Description {
        name: listed(text, "Names").next().unwrap_or(title).into(),
        title: title.into(),
        summary: summary.into(),
        letters: listed(text, "Letters").map(String::from).collect(),
    };
    Matrix::named(description, parse(text).problem.semantics)
}

/// A logic as a text in the language, for a user to copy and change.
pub fn logic_text(matrix: &Matrix) -> String {
    if let Some((_, text)) = named().find(|(named, _)| *named == matrix) {
        return text.into();
    }
    let problem = Problem { semantics: Semantics::new(matrix), ..Problem::default() };
    let printer = Printer::new(&problem).fractions();
    let designated = printer.interval_set(&problem.semantics.designated());
    let mut text = format!("# {}\nlogic {}\ndesignated {designated}\n", matrix.summary(), matrix.base());
    // Probabilities have no truth functions to list.
    for entry in CONNECTIVES.iter().filter(|_| matrix.base() != Logic::PROBABILITY) {
        let Form::Operator(operator) = entry.form else { continue };
        let parameters: Vec<String> = ["x", "y"][..operator.arity()].iter().map(|&name| name.into()).collect();
        let operands = [&Term::Parameter(0), &Term::Parameter(1)];
        let connective = Connective::Operator(operator, None);
        let body = problem.semantics.apply(&mut Terms, &connective, &operands[..operator.arity()]);
        let (name, redefines) = (entry.ascii.into(), Some((operator, None)));
        text += &printer.definition(&Definition { name, redefines, parameters, body, place: Place::default() });
        text.push('\n');
    }
    text
}
