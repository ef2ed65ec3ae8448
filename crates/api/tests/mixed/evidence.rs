//! Forged evidence: one test for each way in which it can be wrong.

use halftruth_logic::{Interval, Rational, Root};
use halftruth_proof::format::{self, Certificate};
use halftruth_proof::mixed::{End, Evidence, Lemma, Monomial, Polynomial, Refutation, Segment, Witness};

use crate::{open, verdicts};

const PARABOLA: &str = "logic product\ncheck p & !_L p <= 1/4";
const CLOSED: &str = "logic product\nbounds p | !_L p";
const OPEN: &str = "logic product\nassume p | p > 3/4\nbounds p";
const ABOUT: &str = "logic product\nassume r & s >= 1/2\nbounds r | s";
const GAP: &str = "logic product\nassume p <= 1/4 or p >= 1/2\nrange p | p";
const STEP: &str = "logic product\nstep 1: (p; [0, 1]) by axiom\nstep 2: (p; {x : x - x*x <= 1/4}) by superset 1";

fn root(text: &str) -> Root {
    text.parse().unwrap()
}

/// A certificate that is accepted as it is.
fn prove(text: &str) -> Certificate {
    let certificate = open(text).certificate(&mut |_| {});
    assert!(verdicts(text, &certificate).iter().all(Result::is_ok));
    certificate
}

#[track_caller]
fn assert_rejected(text: &str, certificate: &Certificate, reason: &str) {
    let why = verdicts(text, certificate).pop().unwrap().expect_err("the certificate was accepted");
    assert!(why.contains(reason), "{why}");
}

#[track_caller]
fn assert_damage_is_caught(text: &str, reason: &str, damage: impl FnOnce(&mut Evidence)) {
    let mut certificate = prove(text);
    let format::Evidence::Mixed(evidence) = &mut certificate.answers.last_mut().unwrap().evidence else { panic!() };
    damage(evidence);
    assert_rejected(text, &certificate, reason);
}

fn refutation(evidence: &mut Evidence) -> &mut Refutation {
    if let Evidence::Refutation(refutation) = evidence { refutation } else { panic!("no refutation in {evidence:?}") }
}

fn lower(evidence: &mut Evidence) -> &mut End {
    if let Evidence::Bounds { lower, .. } = evidence { lower } else { panic!("no end in {evidence:?}") }
}

#[test]
fn a_certificate_for_a_slightly_stronger_claim() {
    assert_rejected(&PARABOLA.replace("<=", "<"), &prove(PARABOLA), "step");
    assert_rejected(&PARABOLA.replace("1/4", "0.2499999999999999999999"), &prove(PARABOLA), "step");
    assert_rejected(&PARABOLA.replace("p & ", "p /\\ p^(1/2) /\\ "), &prove(PARABOLA), "");
}

#[test]
fn a_missing_or_shifted_lemma() {
    assert_damage_is_caught(PARABOLA, "step", |evidence| refutation(evidence).lemmas.clear());
    let shifted = Lemma::Square(Polynomial::variable(0).minus_number(&Rational::new(1, 3)));
    assert_damage_is_caught(PARABOLA, "step", |evidence| refutation(evidence).lemmas.fill(shifted));
}

#[test]
fn a_lemma_about_an_unknown_monomial() {
    let lemma = Lemma::Square(Monomial::power(99, 3).into());
    assert_damage_is_caught(PARABOLA, "not listed", |evidence| refutation(evidence).lemmas.push(lemma));
}

#[test]
fn a_huge_or_malformed_lemma() {
    let long = (1..1_000).map(|exponent| (Monomial::power(0, exponent), Rational::ONE)).collect();
    assert_damage_is_caught(PARABOLA, "too many terms", |evidence| {
        refutation(evidence).lemmas.push(Lemma::Square(long))
    });
    let json = prove(PARABOLA).to_json();
    assert!(json.contains("[[0,1]]"));
    for monomial in ["[[0,4294967295]]", "[[0,1],[0,1]]", "[[0,0]]"] {
        assert!(
            Certificate::from_json(json.replace("[[0,1]]", monomial).as_bytes()).unwrap_err().0.contains("normal form")
        );
    }
}

#[test]
fn a_box_on_which_the_polynomial_lacks_its_sign() {
    let text = "connective x -> y = 1 - x + x*y\nassume p >= 0.9\nassume p -> q >= 0.8\ncheck q >= 7/9";
    let product = Polynomial::variable(0).times(&Polynomial::variable(1));
    let above_zero = Interval { low_closed: false, ..Interval::UNIT };
    let wrong = [
        (product.minus_number(&Rational::new(1, 100)), false, vec![Interval::UNIT; 2]),
        (product.clone(), true, vec![above_zero, Interval::UNIT]),
        (product.clone(), false, vec![Interval::closed(Rational::MINUS_ONE, Rational::ONE); 2]),
        (product, false, vec![Interval::UNIT]),
        (Monomial::power(0, 1_000_000).into(), false, vec![Interval::UNIT]),
    ];
    for (polynomial, is_strict, sides) in wrong {
        let lemma = Lemma::Box { polynomial, is_strict, sides: sides.into_iter().enumerate().collect() };
        assert_damage_is_caught(text, "not shown to have its sign", |evidence| refutation(evidence).lemmas.push(lemma));
    }
}

#[test]
fn a_wrong_model() {
    let text = "logic product\nassume !_L p^2 = 1/2\nsat";
    for values in [vec![root("root(3, 1/2)")], vec![root("sqrt(1/2)"); 2], vec![]] {
        assert_damage_is_caught(text, "no model", |evidence| *evidence = Evidence::Model(values));
    }
    let outside = Evidence::Model(vec![root("sqrt(2)")]);
    assert_damage_is_caught("logic product\ncheck p | p < p^2", "no model", |evidence| *evidence = outside);
    let harmless = Evidence::Model(vec![Root::ZERO]);
    assert_damage_is_caught(&PARABOLA.replace("<=", "<"), "not shown to fail", |evidence| *evidence = harmless);
}

#[test]
fn an_end_that_is_too_wide_or_too_narrow() {
    assert_damage_is_caught(CLOSED, "no model is shown", |evidence| lower(evidence).value = root("7/10"));
    assert_damage_is_caught(CLOSED, "no truth value", |evidence| lower(evidence).value = root("-3/4"));
    assert_damage_is_caught(CLOSED, "step", |evidence| {
        (lower(evidence).value, lower(evidence).witness) = (root("7/9"), Witness::At(vec![root("1/3")]));
    });
}

#[test]
fn an_about_that_is_too_wide_or_too_narrow() {
    assert_damage_is_caught(ABOUT, "near enough", |evidence| lower(evidence).value = root("914212/1000000"));
    assert_damage_is_caught(ABOUT, "step", |evidence| lower(evidence).value = root("914214/1000000"));
}

#[test]
fn a_curve_that_leaves_the_models_or_tends_elsewhere() {
    let damages: [fn(&mut halftruth_proof::mixed::Approach); 4] = [
        |approach| approach.slope = Rational::MINUS_ONE,
        |approach| approach.slope = Rational::ZERO,
        |approach| approach.limit = root("3/5"),
        |approach| (approach.slope, approach.order) = (Rational::new(1, 10), 0),
    ];
    for damage in damages {
        assert_damage_is_caught(OPEN, "no model is shown", |evidence| {
            let Witness::Towards(curve) = &mut lower(evidence).witness else { panic!() };
            damage(&mut curve[0]);
        });
    }
}

#[test]
fn an_open_end_stated_as_closed() {
    assert_damage_is_caught(OPEN, "no model", |evidence| lower(evidence).witness = Witness::At(vec![root("1/2")]));
}

#[test]
fn a_range_that_crosses_a_gap_or_leaves_a_piece_out() {
    assert_damage_is_caught(GAP, "not shown to consist of models", |evidence| {
        let Evidence::Range { segments, .. } = evidence else { panic!() };
        segments.push(Segment(vec![Root::ZERO], vec![Root::ONE]));
    });
    assert_damage_is_caught(GAP, "", |evidence| {
        let Evidence::Range { segments, .. } = evidence else { panic!() };
        segments.pop();
    });
}

#[test]
fn a_step_without_its_evidence() {
    assert_rejected(&STEP.replace("<=", "<"), &prove(STEP), "step");
    for obligations in [vec![], vec![format::Evidence::Unknown], vec![format::Evidence::Model(vec![Rational::ZERO])]] {
        assert_damage_is_caught(STEP, "no tuple is shown", |evidence| *evidence = Evidence::Step { obligations });
    }
}

/// The sample is never made again: whatever a release wrote, every later one must accept.
#[test]
fn certificates_of_format_1_still_verify() {
    let certificate = Certificate::from_json(include_bytes!("../frozen/format-1-mixed.json")).unwrap();
    let verdicts = verdicts(include_str!("../frozen/format-1-mixed.rvl"), &certificate);
    assert_eq!(verdicts, Vec::from_iter(certificate.answers.into_iter().map(|claimed| Ok(claimed.answer))));
}
