//! What is printed parses back to the same tree.

use std::fs;

use halftruth_logic::{Place, Problem};
use halftruth_syntax::{Brackets, Notation, Printer};

use crate::{parse_clean, print};

fn without_places(mut problem: Problem) -> Problem {
    problem.assumptions.iter_mut().for_each(|assumption| assumption.place = Place::default());
    problem.queries.iter_mut().for_each(|query| query.place = Place::default());
    problem.semantics.definitions.iter_mut().for_each(|definition| definition.place = Place::default());
    problem
}

#[track_caller]
fn assert_round_trips(text: &str) {
    let parsed = parse_clean(text);
    for notation in [Notation::Ascii, Notation::Unicode] {
        for brackets in [Brackets::Minimal, Brackets::Explicit] {
            let printer = Printer::new(&parsed.problem).notation(notation).brackets(brackets).with_names();
            for printer in [printer.clone(), printer.fractions()] {
                let printed = print(&parsed, &printer);
                let again = parse_clean(&printed).problem;
                assert!(without_places(again) == without_places(parsed.problem.clone()), "{text}\nbecame\n{printed}");
            }
        }
    }
}

#[test]
fn the_case_files() {
    for folder in ["core", "full", "steps"] {
        for file in fs::read_dir(format!("{}/../../tests/cases/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap() {
            assert_round_trips(&fs::read_to_string(file.unwrap().path()).unwrap());
        }
    }
}
