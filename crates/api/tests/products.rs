//! Problems with products through the whole program: the steps of Why, and a stored certificate.

use halftruth_api::{Argument, Options, why};
use halftruth_proof::format::Certificate;
use halftruth_verify::Verifier;

const RAIN: &str = "assume p >= 0.9\nassume p -> q >= 0.8\n";

fn arguments(text: &str) -> Vec<Argument> {
    let logic = if text.starts_with("logic") { "" } else { "logic product\n" };
    why(&format!("{logic}{}", text.replace("RAIN ", RAIN)), &Options::default()).results.unwrap().remove(0).arguments
}

fn lines(text: &str) -> Vec<String> {
    arguments(text).into_iter().flat_map(|argument| argument.steps).map(|step| step.text).collect()
}

#[test]
fn modus_ponens_is_one_line_that_cites_its_assumptions_and_its_connective() {
    let [argument] = &arguments("assume other\nRAIN bounds q")[..] else { panic!() };
    let [step] = &argument.steps[..] else { panic!("{argument:?}") };
    assert_eq!((&*step.text, &*step.lines), ("q ≥ 0.9 · 0.8 = 0.72", &[3, 4][..]));
    assert_eq!(step.reason, "from lines 3 and 4, as p → q is if p ≤ q then 1 else q / p");
    assert_eq!(step.spoken, "q is at least 0.9 times 0.8 equals 0.72");
}

#[test]
fn each_step_shows_its_arithmetic() {
    let reichenbach = "connective x -> y = 1 - x + x*y\nRAIN bounds q";
    let cases: &[(&str, &[&str])] = &[
        ("RAIN check q >= 0.5", &["q ≥ 0.9 · 0.8 = 0.72", "q ≥ 0.5"]),
        ("assume p > 9/10\nassume p -> q >= 4/5\nbounds q", &["q > 9/10 · 4/5 = 18/25"]),
        ("assume q <= 0.3\nassume p -> q >= 0.6\nbounds p", &["p ≤ 0.3 / 0.6 = 0.5"]),
        ("assume p & p >= 1/2\nbounds p", &["p ≥ sqrt(1/2)"]),
        ("assume p^2 >= 0.64\nbounds p", &["p ≥ 0.64^(0.5) = 0.8"]),
        ("assume p = 0.8\nbounds p^2", &["p² = 0.8^2 = 0.64"]),
        (
            "assume p^3 >= 1/4\nassume p -> q >= 1/2\nbounds q",
            &["p ≥ root(3, 1/4)", "q ≥ root(3, 1/4) · 1/2 = root(3, 1/32)"],
        ),
        ("RAIN assume q <= 0.45\nsat", &["Contradiction"]),
        ("assume p >= 0.5\nassume q >= 0.6\nbounds p | q", &["p | q ≥ 0.5 + 0.6 − 0.5 · 0.6 = 0.8"]),
        (reichenbach, &["q ≥ (0.8 + 0.9 − 1) / 0.9 = 7/9"]),
        ("logic godel 3\nassume p &_P p >= 0.3\nbounds p", &["p ≥ sqrt(0.3)", "p = 1"]),
    ];
    let found: Vec<_> = cases.iter().map(|(text, _)| lines(text)).collect();
    assert_eq!(found, Vec::from_iter(cases.iter().map(|(_, expected)| expected.to_vec())));
}

#[test]
fn relations_and_tautologies_need_no_search() {
    for text in [
        "assume p -> q >= 0.9\nassume q -> r >= 0.8\ncheck p -> r >= 0.72",
        "check (p -> q) \\/ (q -> p)",
        "check p & (p -> q) <= q",
        "check !(p /\\ !p)",
        "check (p <-> q) <= (p -> q)",
        "check p & ~p <= 1/4",
    ] {
        let steps = arguments(text).remove(0).steps;
        assert!(steps.len() > 1 && steps.iter().all(|step| !step.reason.contains("search")), "{text}: {steps:#?}");
    }
}

#[test]
fn every_answer_of_the_cases_gets_checked_steps() {
    for text in [
        include_str!("../../../tests/cases/product/modus-ponens.rvl"),
        include_str!("../../../tests/cases/product/roots.rvl"),
        include_str!("../../../tests/cases/product/open-ends.rvl"),
        include_str!("../../../tests/cases/product/vacuous.rvl"),
        include_str!("../../../tests/cases/product/godel-with-products.rvl"),
        include_str!("../../../tests/cases/product/raised-tenths.rvl"),
    ] {
        let results = why(text, &Options::default()).results.unwrap();
        let arguments: Vec<_> = results.iter().flat_map(|result| &result.arguments).collect();
        assert!(!arguments.is_empty() && arguments.iter().all(|argument| !argument.steps.is_empty()), "{text}");
    }
}

#[test]
fn a_certificate_for_a_pure_problem_still_verifies() {
    let certificate = Certificate::from_json(include_bytes!("frozen/format-1-pure.json")).unwrap();
    for verified in Verifier::new(include_str!("frozen/format-1-pure.rvl"), None).unwrap().verify(&certificate).unwrap()
    {
        assert_eq!(verified.outcome.err(), None, "line {}", verified.line);
    }
}
