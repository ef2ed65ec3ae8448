//! What must hold of the answers to any mixed problem, and of the verdict on any connective.

use halftruth_logic::{Exact, Question, Rational, Real, RealEvaluation, Root};
use halftruth_proof::{RangeFault, check_range};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{open, verified_answers};

fn number() -> impl Strategy<Value = &'static str> {
    select(&["0", "1/4", "1/3", "1/2", "2/3", "0.9", "1"][..])
}

fn formula() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![9 => select(&["p", "q", "r"][..]), 1 => number()].prop_map(String::from);
    leaf.prop_recursive(2, 6, 2, |inner| {
        let shapes =
            ["(A & B)", "(A | B)", "(A -> B)", "(A &_L B)", "(A /\\ B)", "(!_L A)", "(!A)", "(A^2)", "einstein(A, B)"];
        (select(shapes.to_vec()), inner.clone(), inner)
            .prop_map(|(shape, a, b)| shape.replace('A', &a).replace('B', &b))
    })
}

fn sentence() -> impl Strategy<Value = String> {
    let side = prop_oneof![3 => number().prop_map(String::from), 1 => formula()];
    (formula(), select(&["<", "<=", ">=", ">"][..]), side).prop_map(|(a, relation, b)| format!("{a} {relation} {b}"))
}

fn problem() -> impl Strategy<Value = String> {
    (prop::collection::vec(sentence(), 0..=2), sentence(), formula()).prop_map(|(assumptions, check, formula)| {
        let assumptions: String = assumptions.iter().map(|sentence| format!("assume {sentence}\n")).collect();
        format!(
            "logic product\nconnective einstein(x, y) = (x + y) / (1 + x*y)\n{assumptions}\
             check p | q >= r\nsat\ncheck {check}\nbounds {formula}\n"
        )
    })
}

fn term() -> impl Strategy<Value = String> {
    select(&["x", "y", "(1 - x)", "(1 - y)", "(1/2)"][..]).prop_map(String::from).prop_recursive(3, 8, 2, |inner| {
        let shapes =
            ["(A * B)", "(A * B)", "(A + B)", "(A - B)", "(A / (B + x))", "min(A, B)", "(if A < B then A else y)"];
        (select(shapes.to_vec()), inner.clone(), inner)
            .prop_map(|(shape, a, b)| shape.replace('A', &a).replace('B', &b))
    })
}

fn sixths(sample: i64) -> [Rational; 3] {
    [sample % 7, sample / 7 % 7, sample / 49].map(|sixths| Rational::new(sixths, 6))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_query_is_answered_and_verified(text in problem()) {
        prop_assert!(!verified_answers(&text).contains(&"unknown".to_owned()));
    }

    #[test]
    fn no_sampled_model_lies_outside_an_answer(text in problem()) {
        let mut session = open(&text);
        let (outcomes, problem) = (session.ask_all(), session.problem());
        for sample in 0..343 {
            let Some(model) = RealEvaluation::of_model(problem, &sixths(sample).map(Root::from)) else { continue };
            for (query, outcome) in problem.queries.iter().zip(&outcomes) {
                let fits = match &query.question {
                    Question::Check(sentence) => outcome.answer.root_model().is_some() || model.holds(sentence) == Some(true),
                    Question::Bounds(formula) => {
                        outcome.answer.enclosure().unwrap().contains(&model.value(*formula).and_then(Real::as_root).unwrap())
                    }
                    _ => outcome.answer.root_model().is_some(),
                };
                prop_assert!(fits, "{:?} is outside {}", sixths(sample), outcome.answer);
            }
        }
    }

    #[test]
    fn an_accepted_body_stays_in_range_and_a_shown_escape_is_one(body in term()) {
        let parsed = halftruth_syntax::parse(&format!("connective f(x, y) = {body}"));
        let definition = &parsed.problem.semantics.definitions[0];
        let is_in_range = |at: &[Rational]| definition.body.interpret(&mut Exact, &Vec::from_iter(at)).is_truth_value();
        match check_range(definition) {
            Ok(()) => prop_assert!((0..49).all(|sample| is_in_range(&sixths(sample)))),
            Err(RangeFault::Escapes(arguments)) => prop_assert!(!is_in_range(&arguments)),
            Err(fault) => prop_assert!(body.contains(" / ") && fault != RangeFault::UndecidedRange, "{fault:?}"),
        }
    }
}
