//! Bad evidence: one test for each way in which it can be wrong.

use halftruth_api::{Certificate, Rational};
use halftruth_proof::format::Evidence::Probability;
use halftruth_proof::probability::{Evidence, Hint, Refutation, Span, Stated, Step, Sweep};
use serde_json::Value;

use crate::{open, verify};

const BIRDS: &str = "assume bird >= 0.9\nassume flies given bird >= 0.8\ncheck flies >= 0.72";
const STRICT: &str = "assume p | q = 1\nassume p < 1/2\nassume q <= 1/2\nsat";
const OPEN_END: &str = "assume p < 1/2\nassume q -> p\nbounds q";
const FROZEN: &str = include_str!("../frozen/format-1-probability.rvl");

fn frozen() -> Certificate {
    Certificate::from_json(&std::fs::read("tests/frozen/format-1-probability.json").unwrap()).unwrap()
}

fn prove(statements: &str) -> Certificate {
    let certificate = open(statements).certificate(&mut |_| {});
    assert!(verify(statements, &certificate).iter().all(Result::is_ok));
    certificate
}

#[track_caller]
fn assert_rejected(statements: &str, certificate: &Certificate, reason: &str) {
    let why = verify(statements, certificate).remove(0).expect_err("the certificate was accepted");
    assert!(why.contains(reason), "{why}");
}

#[track_caller]
fn assert_damage_is_caught(statements: &str, reason: &str, damage: impl FnOnce(&mut Evidence)) {
    let mut certificate = prove(statements);
    let Probability(evidence) = &mut certificate.answers[0].evidence else { panic!("evidence of another kind") };
    damage(evidence);
    assert_rejected(statements, &certificate, reason);
}

fn refutation(evidence: &mut Evidence) -> &mut Refutation {
    match evidence {
        Evidence::Refutation(refutation) | Evidence::Image { outside: refutation, .. } => refutation,
        Evidence::Model(_) => panic!("no refutation"),
    }
}

fn bet(evidence: &mut Evidence) -> (&mut Vec<(usize, Rational)>, &mut Sweep) {
    let Step::Bet { stakes, worlds } = &mut refutation(evidence).steps[0] else { panic!("no bet") };
    (stakes, worlds)
}

fn span(evidence: &mut Evidence) -> &mut Span {
    let Evidence::Image { spans, .. } = evidence else { panic!("no span") };
    &mut spans[0]
}

#[test]
fn worlds_that_are_no_model() {
    let half = || Rational::new(1, 2);
    let forgeries = [
        vec![(vec![0], half())],
        vec![(vec![0], Rational::new(3, 2)), (vec![], -half())],
        vec![(vec![0], half()), (vec![], half())],
        vec![(vec![0, u32::MAX], Rational::ONE)],
        Vec::new(),
    ];
    for worlds in forgeries {
        assert_damage_is_caught("assume p > 1/2\nsat", "no model", |evidence| *evidence = Evidence::Model(worlds));
    }
}

#[test]
fn a_condition_that_is_never_met() {
    let nothing_true = |evidence: &mut Evidence| *evidence = Evidence::Model(vec![(vec![], Rational::ONE)]);
    assert_damage_is_caught("assume q given p >= 0\nsat", "no model", nothing_true);
    assert_damage_is_caught("bounds q given p", "never met", |e| span(e).model = vec![(vec![], Rational::ONE)]);
}

#[test]
fn a_changed_stake() {
    assert_damage_is_caught(BIRDS, "not shown to lose", |evidence| bet(evidence).0[0].1 *= Rational::from(2));
    assert_damage_is_caught(BIRDS, "not above 0", |evidence| bet(evidence).0[0].1 = Rational::MINUS_ONE);
    assert_damage_is_caught(BIRDS, "not shown to lose", |evidence| bet(evidence).0.truncate(2));
}

#[test]
fn a_strict_bound_taken_as_closed() {
    assert_damage_is_caught(STRICT, "not shown to lose", |evidence| {
        let inequalities = &mut refutation(evidence).inequalities;
        inequalities.iter_mut().for_each(|stated| *stated = Stated::NonNegative(stated.inequality().form));
    });
}

#[test]
fn a_sweep_that_leaves_worlds_out() {
    assert_damage_is_caught(BIRDS, "leave some worlds out", |evidence| bet(evidence).1.splits = vec![1, 0]);
    assert_damage_is_caught(BIRDS, "no variable left", |evidence| bet(evidence).1.splits = vec![1; 9]);
    assert_damage_is_caught(BIRDS, "each variable", |evidence| bet(evidence).1.order.truncate(1));
    assert_damage_is_caught(BIRDS, "wider", |evidence| bet(evidence).1.width = 40);
}

#[test]
fn a_missing_or_invented_hint() {
    for (reason, new) in [("do not lead", vec![Hint::Step(0)]), ("no earlier step", vec![Hint::Step(7)])] {
        assert_damage_is_caught(BIRDS, reason, |evidence| {
            let Some(Step::Cases { hints, .. }) = refutation(evidence).steps.last_mut() else { panic!("no hints") };
            *hints = new;
        });
    }
}

#[test]
fn the_evidence_for_another_problem() {
    assert_rejected(&BIRDS.replace("0.9", "0.89"), &prove(BIRDS), "do not lead");
    assert_rejected(&BIRDS.replace(">= 0.72", "> 0.72"), &prove(BIRDS), "do not lead");
    assert_rejected(&STRICT.replace("< 1/2", "<= 1/2"), &prove(STRICT), "do not lead");
}

#[test]
fn an_end_that_is_not_reached_or_not_the_last() {
    assert_damage_is_caught(OPEN_END, "do not lead", |evidence| span(evidence).points.clear());
    assert_damage_is_caught(OPEN_END, "outside its piece", |e| span(e).points.push(vec![(vec![0, 1], Rational::ONE)]));
    let mut certificate = prove(OPEN_END);
    certificate.answers[0].answer = "[0, 1/2]".into();
    assert_rejected(OPEN_END, &certificate, "proves the answer [0, 1/2)");
}

/// Whatever is changed, the checker does not panic, and proves no other answer than the true one.
#[test]
fn no_single_change_proves_a_wrong_answer() {
    fn leaves(value: &Value, path: String, found: &mut Vec<String>) {
        match value {
            Value::Array(items) => {
                items.iter().enumerate().for_each(|(i, item)| leaves(item, format!("{path}/{i}"), found))
            }
            Value::Object(fields) => {
                fields.iter().for_each(|(key, field)| leaves(field, format!("{path}/{key}"), found))
            }
            _ => found.push(path),
        }
    }
    let problem = halftruth_api::syntax::parse(FROZEN).problem;
    let certificate = frozen();
    let mut rejected = 0;
    for (query, answer) in problem.queries.iter().zip(&certificate.answers) {
        let Probability(evidence) = &answer.evidence else { panic!("evidence of another kind") };
        let check = |evidence: &Evidence| halftruth_proof::probability::check(&problem, &query.question, evidence);
        let (truth, json, mut paths) = (check(evidence).unwrap(), serde_json::to_value(evidence).unwrap(), Vec::new());
        leaves(&json, String::new(), &mut paths);
        for path in paths {
            for new in [Value::from(0), 1.into(), u32::MAX.into(), "0".into(), "-1".into(), "1/7".into()] {
                let mut json = json.clone();
                *json.pointer_mut(&path).unwrap() = new;
                match serde_json::from_value(json).map(|evidence| check(&evidence)) {
                    Ok(Ok(proved)) => assert_eq!(proved, truth, "{path}"),
                    Ok(Err(_)) => rejected += 1,
                    Err(_) => {}
                }
            }
        }
    }
    assert!(rejected > 100);
}

/// The sample is never made again: whatever a release wrote, every later one must accept.
#[test]
fn the_frozen_certificate_still_verifies() {
    let certificate = frozen();
    for verified in halftruth_api::Verifier::new(FROZEN, None).unwrap().verify(&certificate).unwrap() {
        assert_eq!(verified.outcome.err(), None, "line {}", verified.line);
    }
}
