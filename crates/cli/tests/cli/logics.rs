//! `logics`, and every command in every logic.

use serde_json::Value;

use crate::proofs::verify;
use crate::{halftruth, solve};

const PROBLEM: &str = "assume p\nassume p -> q\ncheck q\ncheck q \\/ !p\nrange p & !q\ntable p -> q over {0, 1}\n";

fn names() -> Vec<String> {
    let logics: Vec<Value> = serde_json::from_str(&halftruth(&["logics", "--json"], "").out).unwrap();
    logics.iter().map(|logic| logic["name"].as_str().unwrap().into()).collect()
}

/// Probabilities have no tables and no derivations.
fn truth_functional_names() -> Vec<String> {
    names().into_iter().filter(|name| name != "probability").collect()
}

#[test]
fn the_list_names_every_logic() {
    let list = halftruth(&["logics"], "").out;
    assert!(
        names().len() >= 13 && names().iter().all(|name| list.lines().any(|line| line.starts_with(name))),
        "{list}"
    );
    let lp: Value = serde_json::from_str(&halftruth(&["logics", "--json", "LP"], "").out).unwrap();
    assert_eq!((&lp["values"][1], &lp["designated"]), (&"1/2".into(), &"{1/2} u {1}".into()));
    assert_eq!(halftruth(&["logics", "weak", "kleene"], "").out, halftruth(&["logics", "weak kleene"], "").out);
    let unknown = halftruth(&["logics", "nonsense"], "");
    assert!(unknown.status == Some(2) && unknown.err.contains("k3"), "{unknown:?}");
}

#[test]
fn the_option_the_statement_and_the_copied_text_agree() {
    for name in truth_functional_names() {
        let by_option =
            halftruth(&["solve", "--json", "--logic", &name, "-"], format!("logic pwk\n{PROBLEM}")).answers();
        assert_eq!(by_option, solve(format!("logic {name}\n{PROBLEM}")).answers(), "{name}");
        assert_eq!(by_option, solve(halftruth(&["logics", &name], "").out + PROBLEM).answers(), "{name}");
    }
}

#[test]
fn every_answer_has_a_certificate_in_every_logic() {
    for name in truth_functional_names() {
        let certificate = halftruth(&["prove", "--logic", &name, "-"], PROBLEM).out;
        let run = verify("every-logic", PROBLEM, &certificate, &["--logic", &name]);
        assert!(run.out.ends_with("\n4 answers verified\n"), "{name}: {run:?}");
    }
}

#[test]
fn a_certificate_of_one_logic_fails_in_another() {
    let certificate = halftruth(&["prove", "--logic", "k3", "-"], PROBLEM).out;
    assert_eq!(verify("k3-in-lp", PROBLEM, &certificate, &["--logic", "lp"]).status, Some(1));
}

#[test]
fn a_derivation_is_valid_in_every_logic_and_keeps_the_tables() {
    let problem = "logic k3\nassume p /\\ q\nassume q\ncheck q \\/ q\ntable p, !p\n";
    for name in truth_functional_names() {
        let derived = halftruth(&["derive", "--logic", &name, "-"], problem).out;
        let answers = solve(&derived).answers();
        let [first, steps @ .., last] = &answers[..] else { panic!("{derived}") };
        assert_eq!([first, last], ["entailed", "sometimes"], "{derived}");
        assert!(!steps.is_empty() && steps.iter().all(|answer| answer == "valid"), "{derived}");
    }
}

#[test]
fn explain_test_and_export_take_a_named_logic_and_a_table() {
    let problem = "assume r\nassume p & q\ncheck p  #=> entailed\ntable p \\/ !p  #=> always\n";
    let in_lp = |command: &[&str]| halftruth(&[command, &["--logic", "lp", "-"]].concat(), problem);
    let results = in_lp(&["solve", "--json", "--explain"]).report().results.unwrap();
    assert_eq!(results[0].explanation.clone().unwrap().verdict.unwrap().lines, [2]);
    assert_eq!((&results[1].explanation, results[1].vacuous), (&None, None));
    assert!(in_lp(&["test"]).out.ends_with("2 passed, 0 failed\n"));
    let exported = in_lp(&["export"]);
    assert!(exported.out.contains("for logic lp.") && exported.err.starts_with("Left out 1 query"), "{exported:?}");
}
