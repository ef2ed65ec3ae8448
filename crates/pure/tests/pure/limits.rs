//! Huge powers, long numbers and large theories.

use halftruth_engine::{Budget, Purpose};

use crate::{answers, parsed};

fn squarings(count: usize) -> String {
    (0..count).fold("let a0 = p\n".into(), |text, i| text + &format!("let a{} = a{i} & a{i}\n", i + 1))
}

/// Each answer, or the reason for its being unknown.
fn said(text: &str) -> Vec<String> {
    answers(text).iter().map(|answer| answer.reason().map_or_else(|| answer.to_string(), String::from)).collect()
}

#[test]
fn verdicts_are_exact_where_the_values_cannot_be_written() {
    let queries = "check a60 > 0\ncheck a60 >= 1e-1000\nbounds p\nbounds a60\nrange a60";
    let said = said(&format!("{}assume p >= 1/2\nassume a60 < 1\n{queries}", squarings(60)));
    assert_eq!(said[..4], ["entailed", "not entailed", "[1/2, 1)", "about [0, 1]"]);
    assert!(said[4].contains("cannot be written"), "{}", said[4]);
}

#[test]
fn a_model_that_cannot_be_written_is_unknown() {
    let said = said(&format!("{}assume a60 = 1/2\nsat\nbounds p\ncheck p < 1", squarings(60)));
    assert!(said[0].contains("cannot be written"), "{}", said[0]);
    assert_eq!(said[1..], ["about [0.999999, 1]", "entailed"]);
}

#[test]
fn an_exponent_past_the_limit_spoils_only_its_own_query() {
    let power = format!("{}p{}", "(".repeat(100), ")^10000".repeat(100));
    let chain = (0..13).fold("let b0 = p\n".to_string(), |text, i| {
        text + &format!("let b{} = {}\n", i + 1, power.replace('p', &format!("b{i}")))
    });
    let said = said(&format!("{chain}assume p >= 1/2\nbounds b13\nbounds p"));
    assert_eq!(said, ["the exact numbers grew too long to work with", "[1/2, 1]"]);
}

#[test]
fn ties_and_near_ties_of_large_factors_are_told_apart() {
    let (a, b) = (1_000_003_i64, 998_244_353_i64);
    let theory = format!("assume p = 1/{a}\nassume q = 1/{b}\n");
    let near = format!("{0}/{1}{2}", "9".repeat(500), a * b, "0".repeat(500));
    let queries = format!("check p & q = 1/{}\ncheck p & q > {near}\ncheck p & q <= {near}", a * b);
    assert_eq!(said(&(theory + &queries)), ["entailed", "entailed", "not entailed"]);
}

fn rules() -> String {
    let rule = |i: usize| format!("assume x{} {} x{} -> x{i} >= 0.999\n", i / 2, ["&", "/\\", "\\/"][i % 3], i / 3);
    format!("logic product\nassume x0 >= 0.99\n{}check x299 >= 1/2\n", String::from_iter((1..300).map(rule)))
}

#[test]
fn a_base_of_rules_takes_no_decision() {
    let (problem, mut monitor) = (parsed(&rules()), |_: &_| true);
    let mut budget = Budget::new(&mut monitor);
    let outcome = halftruth_pure::open(problem.clone(), Purpose::Answers).ask(&problem.queries[0], &mut budget);
    assert_eq!((outcome.answer.to_string(), budget.stats.branches), ("entailed".into(), 0));
}

#[test]
fn a_stopped_query_leaves_the_engine_fit_for_the_next() {
    let problem = parsed(&rules());
    let mut engine = halftruth_pure::open(problem.clone(), Purpose::Answers);
    let mut ask = |go_on: bool| engine.ask(&problem.queries[0], &mut Budget::new(&mut |_| go_on)).answer;
    assert_eq!(ask(false).reason(), Some("the time ran out"));
    assert_eq!(ask(true).to_string(), "entailed");
}
