//! Forged evidence: one test for each way in which a least cost can be claimed wrongly.

use halftruth_api::{Certificate, Rational, Verifier};
use halftruth_proof::format;
use halftruth_proof::soft::{Evidence, Lower, Proof, Upper};

use crate::open;

const RAIN: &str = "assume rain = 0.9\nprefer 3: rain -> wet\nprefer 1: !wet\nbest";
const UNREACHED: &str = "assume p > 1/2\nprefer 1: !p\nbest";
const CASES: &str = "prefer 3: p \\/ !p\nprefer 1: p = 1/2\nbest";
const SQUARED_CASES: &str = "prefer 3 squared: p \\/ !p\nprefer 1 squared: p = 1/2\nbest";

fn evidence_of(certificate: &mut Certificate) -> &mut Evidence {
    let format::Evidence::Soft(evidence) = &mut certificate.answers[0].evidence else { panic!("no soft evidence") };
    evidence
}

fn first_proof(evidence: &mut Evidence) -> &mut Proof {
    let Evidence::Least { proofs, .. } = evidence else { panic!("no least cost") };
    &mut proofs[0]
}

/// Makes a certificate for one text, changes it, and checks it against another.
#[track_caller]
fn assert_rejected([made_for, text]: [&str; 2], reason: &str, forge: impl FnOnce(&mut Evidence)) {
    let mut certificate = open(made_for).certificate(&mut |_| {});
    let verify =
        |text, certificate: &Certificate| Verifier::new(text, None).unwrap().verify(certificate).unwrap().remove(0);
    assert_eq!(verify(made_for, &certificate).outcome.err(), None);
    forge(evidence_of(&mut certificate));
    let why = verify(text, &certificate).outcome.expect_err("the certificate was accepted").0;
    assert!(why.contains(reason), "{why}");
}

#[track_caller]
fn assert_forgery_is_caught(text: &str, reason: &str, forge: impl FnOnce(&mut Proof)) {
    assert_rejected([text; 2], reason, |evidence| forge(first_proof(evidence)));
}

#[test]
fn multipliers_that_do_not_fit() {
    for multipliers in [vec![], vec![Rational::from(4)], vec![Rational::MINUS_ONE], vec![Rational::ONE; 2]] {
        assert_forgery_is_caught(RAIN, "do not fit", |proof| proof.lower = Lower::Multipliers(multipliers));
    }
}

#[test]
fn multipliers_that_prove_too_little() {
    assert_forgery_is_caught(RAIN, "too far", |proof| proof.lower = Lower::Multipliers(vec![Rational::new(1, 2)]));
}

#[test]
fn a_cheaper_point_that_is_no_model() {
    for atoms in [vec![Rational::ZERO; 2], vec![Rational::new(9, 10)], vec![Rational::new(9, 10), Rational::MINUS_ONE]]
    {
        assert_forgery_is_caught(RAIN, "no model", |proof| proof.upper = Upper::Model(atoms));
    }
}

#[test]
fn a_least_cost_that_is_said_to_be_reached() {
    assert_forgery_is_caught(UNREACHED, "no model", |proof| proof.upper = Upper::Model(vec![Rational::new(1, 2)]));
    assert_forgery_is_caught(UNREACHED, "not exact", |proof| proof.upper = Upper::Bounds);
}

#[test]
fn a_limit_that_models_do_not_approach() {
    let with_a_gap = "assume p > 1/2\nassume p in {1/2} u [3/4, 1]\nprefer 1: !p\nbest";
    assert_rejected([UNREACHED, with_a_gap], "not shown to be convex", |_| {});
    assert_rejected([UNREACHED, &format!("logic lukasiewicz 3\n{UNREACHED}")], "not shown to be convex", |_| {});
    assert_forgery_is_caught(UNREACHED, "limit", |proof| {
        let Upper::Limit { point, .. } = &mut proof.upper else { panic!("no limit") };
        point[0] = Rational::new(1, 4);
    });
}

#[test]
fn tangents_taken_for_the_squares() {
    assert_forgery_is_caught(SQUARED_CASES, "not exact", |proof| proof.upper = Upper::Bounds);
}

#[test]
fn evidence_for_other_weights() {
    assert_rejected([CASES, &CASES.replace("3:", "1/3:")], "", |_| {});
    assert_rejected([RAIN, &RAIN.replace("3:", "1/3:")], "do not fit", |_| {});
}

#[test]
fn a_part_without_a_proof() {
    let text = format!("prefer 1: q = 1/3\nprefer 1: q = 2/3\n{CASES}");
    assert_rejected([&text; 2], "each part", |evidence| {
        let Evidence::Least { proofs, .. } = evidence else { panic!("no least cost") };
        proofs.pop();
    });
}

#[test]
fn a_model_taken_for_a_refutation() {
    let model = format::Evidence::Model(vec![Rational::new(9, 10), Rational::ZERO]);
    assert_rejected([RAIN; 2], "should be none", |evidence| *evidence = Evidence::NoModel(model));
}

#[test]
fn a_countermodel_that_is_not_best() {
    let text = RAIN.replace("best", "check wet = 0 at best");
    assert_rejected([&text; 2], "no model", |evidence| {
        let Evidence::Least { at_best, .. } = evidence else { panic!("no least cost") };
        *at_best = Some(format::Evidence::Model(vec![Rational::new(9, 10), Rational::ONE]));
    });
}

#[test]
fn a_query_at_best_on_an_approximate_cost() {
    let text = RAIN.replace("best", "check wet = 0.9 at best");
    assert_forgery_is_caught(&text, "not shown exactly", |proof| {
        proof.upper = Upper::Model(vec![Rational::new(9, 10), Rational::new(900_001, 1_000_000)]);
    });
}

#[test]
fn evidence_at_best_for_a_plain_query() {
    let texts = ["check wet = 0.9 at best", "check wet = 0.9"].map(|query| RAIN.replace("best", query));
    assert_rejected([&texts[0], &texts[1]], "another kind of query", |_| {});
}

/// The sample is never made again: whatever a release wrote, every later one must accept.
#[test]
fn the_frozen_certificate_still_verifies() {
    let certificate = Certificate::from_json(include_bytes!("../frozen/format-1-soft.json")).unwrap();
    let verifier = Verifier::new(include_str!("../frozen/format-1-soft.rvl"), None).unwrap();
    for verified in verifier.verify(&certificate).unwrap() {
        assert_eq!(verified.outcome.err(), None, "line {}", verified.line);
    }
}
