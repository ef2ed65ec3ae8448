//! Wrong evidence is rejected, or proves only what is true.

use halftruth_logic::Rational;
use halftruth_proof::pure::{End, Evidence, Log, Reach, Refutation, Span, Step, Stretch, check};
use serde_json::Value;

use crate::{certified, parsed, spelling};

const PONENS: &str = "assume p >= 0.9\nassume p -> q >= 0.8\ncheck q >= 0.72";
const CANCELLATION: &str = "check !!r -> ((p & r -> q & r) -> (p -> q))";
const OPEN_ROOT: &str = "assume p & p < 1/2\nassume q <= p\nbounds q";
const TOWARDS_ZERO: &str = "bounds p -> p & p";
const GAPS: &str = "assume p & p in [1/9, 1/4] u (1/2, 3/4]\nrange p";

fn evidence_for(text: &str) -> Evidence {
    certified(&parsed(&format!("logic product\n{text}"))).remove(0).1.unwrap()
}

fn verdict(text: &str, evidence: &Evidence) -> Result<String, String> {
    let problem = halftruth_syntax::parse(&format!("logic product\n{text}")).problem;
    check(&problem, &problem.queries[0].question, evidence).map(spelling).map_err(|why| why.0)
}

#[track_caller]
fn assert_caught(text: &str, reason: &str, damage: impl FnOnce(&mut Evidence)) {
    let mut evidence = evidence_for(text);
    damage(&mut evidence);
    let why = verdict(text, &evidence).expect_err("the evidence was accepted");
    assert!(why.contains(reason), "{why}");
}

fn refutation(evidence: &mut Evidence) -> &mut Refutation {
    match evidence {
        Evidence::Contradiction(own) | Evidence::Entailment(own) | Evidence::Values { outside: own, .. } => own,
        Evidence::Model(_) => panic!("a model has no steps"),
    }
}

fn spans(evidence: &mut Evidence) -> &mut Vec<Span> {
    let Evidence::Values { spans, .. } = evidence else { panic!("{evidence:?}") };
    spans
}

fn log(numerator: i64, denominator: i64) -> Log {
    Log::of(&Rational::new(numerator, denominator))
}

#[test]
fn evidence_for_a_nearby_problem() {
    for (text, from, to) in [
        (PONENS, "0.72", "0.7200000000000000000000000000001"),
        (PONENS, "q >= 0.72", "q > 0.72"),
        (PONENS, "p -> q", "p ->_L q"),
        (CANCELLATION, "!!r", "(r -> r)"),
        ("assume p & p = 1/2\nsat", "1/2", "0.5000000000000000000000000000001"),
        ("check p -> p & p", "p & p", "(p /\\ p) & 1"),
    ] {
        assert!(verdict(&text.replace(from, to), &evidence_for(text)).is_err(), "{to}");
    }
}

#[test]
fn wrong_multipliers() {
    for (factor, reason) in [(2, "no contradiction"), (-1, "not positive"), (0, "not positive")] {
        assert_caught("assume p & p > q\nassume q > r & r\nassume r >= p\nsat", reason, |evidence| {
            for step in &mut refutation(evidence).steps {
                if let Step::Farkas(rows) = step {
                    rows[0].1 *= Rational::from(factor);
                }
            }
        });
    }
}

#[test]
fn a_denial_does_not_prove_a_contradiction() {
    assert_caught("assume p & p >= 1/2\ncheck p > 0", "no such hypothesis", |evidence| {
        *evidence = Evidence::Contradiction(refutation(evidence).clone())
    });
}

#[test]
fn a_value_above_1_or_outside_the_logic() {
    assert_caught("assume p & q >= 1/2\nsat", "no model", |evidence| {
        *evidence = Evidence::Model(vec![Some(log(2, 1)), Some(log(1, 2))]);
    });
    let finite = parsed("logic godel 3\nassume p &_P p > 0\nsat");
    let accepts = |value| check(&finite, &finite.queries[0].question, &Evidence::Model(vec![Some(value)])).is_ok();
    assert_eq!([log(1, 2), log(1, 3), log(1, 2).times(&Rational::new(1, 2))].map(accepts), [true, false, false]);
}

#[test]
fn an_end_that_is_not_reached() {
    assert_caught(OPEN_ROOT, "excludes more", |evidence| spans(evidence).iter_mut().for_each(|span| span.up = None));
    assert_caught(TOWARDS_ZERO, "excludes more", |evidence| {
        spans(evidence).iter_mut().for_each(|span| span.down = None)
    });
    assert_caught(GAPS, "excludes more", |evidence| spans(evidence).truncate(1));
}

#[test]
fn a_reach_beyond_the_piece() {
    assert_caught(GAPS, "outside its piece", |evidence| {
        spans(evidence)[0].up = Some(Reach::Point(vec![(0, Log::ZERO)]))
    });
    assert_caught(GAPS, "leaves its piece", |evidence| {
        spans(evidence)[0].down = Some(Reach::Ray(vec![(0, log(1, 2))]))
    });
    assert_caught(GAPS, "does not fall", |evidence| spans(evidence)[0].down = Some(Reach::Ray(Vec::new())));
    assert_caught(GAPS, "no model", |evidence| spans(evidence)[0].model = vec![Some(log(3, 5))]);
}

#[test]
fn a_gap_that_is_passed_over() {
    assert_caught(GAPS, "excludes more", |evidence| {
        let everything = Stretch::Positive { low: None, high: End { log: Log::ZERO, is_closed: true } };
        refutation(evidence).steps.insert(0, Step::Outside(Box::new(everything)));
    });
}

#[test]
fn an_exponent_past_the_limit() {
    assert_caught("assume p & q <= 1/2\nsat", "limits", |evidence| {
        *evidence = Evidence::Model(vec![Some(log(1, 2).times(&Rational::power_of_ten(20_000))), Some(Log::ZERO)]);
    });
}

/// Copies of a value in which one number, text or truth is changed, or one member of a list is missing.
fn mutations(value: &Value) -> Vec<Value> {
    let with = |key: &dyn Fn(&mut Value) -> &mut Value, part: &Value| {
        let replaced = mutations(part).into_iter().map(|mutation| {
            let mut copy = value.clone();
            *key(&mut copy) = mutation;
            copy
        });
        replaced.collect::<Vec<_>>()
    };
    match value {
        Value::Null => vec![Value::Array(Vec::new())],
        Value::Bool(truth) => vec![(!truth).into()],
        Value::Number(number) => {
            let number = number.as_i64().unwrap();
            [number + 1, number - 1, -number, i32::MIN.into(), u32::MAX.into()].map(Value::from).into()
        }
        Value::String(_) => ["0", "1", "-1", "1/2", "6", "up", "down", "zero"].map(Value::from).into(),
        Value::Array(parts) => {
            let shorter = (0..parts.len()).map(|index| Value::Array([&parts[..index], &parts[index + 1..]].concat()));
            shorter.chain((0..parts.len()).flat_map(|index| with(&|copy| &mut copy[index], &parts[index]))).collect()
        }
        Value::Object(fields) => fields.iter().flat_map(|(name, part)| with(&|copy| &mut copy[name], part)).collect(),
    }
}

#[test]
fn no_single_change_proves_another_answer() {
    let mut rejected = 0;
    for text in [PONENS, OPEN_ROOT, TOWARDS_ZERO, GAPS, "range !p \\/ (q & 1/2)"] {
        let evidence = evidence_for(text);
        let truth = verdict(text, &evidence);
        for mutation in mutations(&serde_json::to_value(evidence).unwrap()) {
            let Ok(forged) = serde_json::from_value(mutation) else { continue };
            let outcome = verdict(text, &forged);
            assert!(outcome.is_err() || outcome == truth, "{forged:?}");
            rejected += usize::from(outcome.is_err());
        }
    }
    assert!(rejected > 500, "{rejected}");
}
