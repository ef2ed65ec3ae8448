//! `step` statements: verdicts, reasons and certificates.

use halftruth_api::{Certificate, Options, Session, solve};
use halftruth_proof::format::Evidence;
use halftruth_verify::Verifier;

const THEORY: &str = "assume p >= 0.9\nassume p -> q >= 0.8\nstep 1: (p; [0.9, 1]) by assumption\n\
                      step 2: (p, q; [0.9, 1] x [0, 1]) by add 1\n";

fn certificate(text: &str) -> Certificate {
    Session::open(text, &Options::default()).unwrap().certificate(&mut |_| {})
}

fn verifies(text: &str, certificate: &Certificate) -> bool {
    let certificate = Certificate::from_json(certificate.to_json().as_bytes()).unwrap();
    Verifier::new(text, None).unwrap().verify(&certificate).unwrap().iter().all(|answer| answer.outcome.is_ok())
}

/// The reason why the last step is invalid, or `valid`. The certificate must agree and verify.
fn last(text: &str) -> String {
    let report = solve(text, &Options::default());
    let result = report.results.unwrap_or_else(|| panic!("{:?}", report.errors)).pop().unwrap();
    let certificate = certificate(text);
    assert_eq!(certificate.answers.last().unwrap().answer, result.answer);
    assert!(verifies(text, &certificate), "{text}");
    result.reason.unwrap_or(result.answer)
}

fn after_theory(step: &str) -> String {
    last(&format!("{THEORY}step 9: {step}"))
}

/// Whether `operators` alone gives a set for these components.
fn operators_give(header: &str, components: &[&str], set: &str) -> bool {
    let (first, all, cube) = (components[0], components.join(", "), vec!["[0, 1]"; components.len()].join(" x "));
    let steps = format!("step 1: ({first}; [0, 1]) by axiom\nstep 2: ({all}; {cube}) by add 1");
    last(&format!("{header}\n{steps}\nstep 3: ({all}; {set}) by operators 2")) == "valid"
}

#[test]
fn a_step_that_does_not_fit_its_rule_says_how() {
    for (step, reason) in [
        ("(p; [0, 1]) by axiom 1", "`axiom` starts from no earlier step, but this step names 1"),
        ("(p; [0, 1]) by intersect 1", "`intersect` starts from two earlier steps, but this step names 1"),
        ("(p; [0, 1]) by superset 7", "there is no step 7"),
        ("(p; [0, 1]) by superset 9", "a step cannot rest on itself"),
        ("(p, q; [0, 1] x [0, 1]) by axiom", "the axiom has one component, but this step has 2"),
        ("(q; [0, 1]) by assumption", "no assumption speaks only of (q)"),
        ("(q, p; [0, 1] x [0, 1]) by add 1", "step 1 has (p) and this step has (q, p); add at the end, then reorder"),
        ("(q; [0, 1]) by project 2", "step 2 has (p, q) and this step has (q); reorder with `permute` first"),
        ("(p; [0, 1]) by permute 2", "drop components with `project`"),
        ("(p, q; [0, 1] x [0, 1]) by intersect 2, 1", "step 1 has (p) and this step has (p, q); bring in"),
    ] {
        assert!(after_theory(step).contains(reason), "{step}: {}", after_theory(step));
    }
    let forward = solve("step a: (p; [0, 1]) by superset b\nstep b: (p; [0, 1]) by axiom", &Options::default());
    assert!(forward.results.unwrap()[0].reason.as_ref().unwrap().starts_with("step b comes later"));
}

#[test]
fn a_set_that_is_too_small_gets_a_tuple_that_it_leaves_out() {
    assert_eq!(
        after_theory("(p; (0.9, 1]) by superset 1"),
        "`superset 1` gives p = 0.9, which this step's set leaves out"
    );
    assert!(after_theory("(p; [0.9, 1)) by assumption").starts_with("the assumption on line 1 allows p = 1,"));
    assert!(after_theory("(p; [0.9, 1)) by project 2").contains("it comes from (p, q) = (1, "));
    assert!(after_theory("(p -> p; {1}) by axiom").ends_with("only `operators` knows what they mean"));
    let lone = last("step 1: (p -> p; [0, 1]) by axiom\nstep 2: (p -> p; {1}) by operators 1");
    assert!(lone.ends_with("`operators` says nothing of p -> p while p is no component"));
}

#[test]
fn only_operators_knows_the_values_of_a_finite_logic() {
    assert!(operators_give("logic godel 3", &["p"], "{0, 1/2, 1}"));
    assert!(!operators_give("logic godel 3", &["p"], "{0, 1}"));
    assert!(!operators_give("logic classical", &["!p"], "{0, 1}"));
    assert_ne!(last("logic classical\nstep 1: (p; {0, 1}) by axiom"), "valid");
}

#[test]
fn operators_follows_weights_suffixes_and_own_connectives() {
    assert!(operators_give("", &["p", "2*p", "p^2"], "{(a, b, c) : b = min(1, 2*a) and c = max(0, 2*a - 1)}"));
    assert!(operators_give("", &["wor(1/2: p, 1/2: 1)", "p"], "[1/2, 1] x [0, 1]"));
    let mean = "connective x & y = (x + y) / 2";
    assert!(operators_give(mean, &["p & 1", "p"], "[1/2, 1] x [0, 1]"));
    assert!(!operators_give(mean, &["p &_L 1", "p"], "[1/2, 1] x [0, 1]"));
    assert!(operators_give("", &["!_G p", "p"], "{0, 1} x [0, 1]"));
    assert!(!operators_give("", &["!p", "p"], "{0, 1} x [0, 1]"));
}

#[test]
fn a_constant_component_is_free_until_operators() {
    assert_ne!(last("step 1: (1/2; {1/2}) by axiom"), "valid");
    assert!(operators_give("", &["1/2"], "{1/2}"));
    assert_ne!(after_theory("(p, 0.9; [0.9, 1] x [0, 1]) by assumption"), "valid");
    assert_eq!(after_theory("(p, 0.9; {(a, b) : a >= b}) by assumption"), "valid");
}

#[test]
fn equal_trees_are_one_value() {
    assert_eq!(after_theory("(p, p; [0.9, 1] x [0.9, 1]) by add 1"), "valid");
    assert_eq!(last("let r = p & q\nassume r\nstep 1: (p & q; {1}) by assumption"), "valid");
    assert_ne!(last("assume q & p\nstep 1: (p & q; {1}) by assumption"), "valid");
}

#[test]
fn an_assumption_step_rests_on_any_one_assumption() {
    let theory = "assume p >= 0.2\nassume p <= 0.7\n";
    assert_eq!(last(&format!("{theory}step 1: (p; [0, 0.8]) by assumption")), "valid");
    assert!(last(&format!("{theory}step 1: (p; [0.2, 0.7]) by assumption")).ends_with("gives this set either"));
}

#[test]
fn a_repeated_label_means_the_nearest_step_above() {
    assert_eq!(last(&format!("{THEORY}step 1: (q; [0, 1]) by axiom\nstep 3: (q; [0, 1]) by superset 1")), "valid");
}

#[test]
fn evidence_for_one_step_does_not_prove_another() {
    let [valid, invalid] = ["[0.9, 1]", "(0.9, 1]"].map(|set| format!("{THEORY}step 3: (p; {set}) by superset 1"));
    assert!(!verifies(&invalid, &certificate(&valid)));
    assert!(!verifies(&valid, &certificate(&invalid)));
    let mut bare = certificate(&invalid);
    bare.answers[2].evidence = Evidence::Invalid(Vec::new());
    assert!(!verifies(&valid, &bare));
    assert!(!verifies(&valid.replace("superset 1", "superset 2"), &certificate(&valid)));
}
