//! Seeded random problems, held against plain evaluation on a grid and against the checker.

use std::rc::Rc;

use halftruth_answer::Answer;
use halftruth_engine::{Budget, Purpose};
use halftruth_logic::{Problem, Question, RealEvaluation, Root};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{certified, parsed};

const GRID: [&str; 5] = ["0", "1/4", "1/2", "sqrt(1/2)", "1"];

fn number() -> impl Strategy<Value = &'static str> {
    select(&["0", "1/8", "1/4", "1/3", "1/2", "0.50000000000000000001", "101/103", "3/4", "1", "1e-25"][..])
}

fn formula() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![9 => select(&["p", "q", "r"][..]), 1 => number()].prop_map(String::from);
    leaf.prop_recursive(3, 8, 2, |inner| {
        let unary = select(&["!A", "delta A", "nabla A", "A^2", "A^(1/2)", "A^(3/2)", "3*A"][..]);
        let infix = select(&["&", "&_P", "->", "->_P", "<->_P", "/\\", "\\/", "->_G"][..]);
        prop_oneof![
            2 => (unary, inner.clone()).prop_map(|(unary, a)| format!("({})", unary.replace('A', &format!("({a})")))),
            6 => (inner.clone(), infix, inner.clone()).prop_map(|(a, infix, b)| format!("({a} {infix} {b})")),
            1 => (inner.clone(), inner).prop_map(|(a, b)| format!("ratio({a}, {b})")),
        ]
    })
}

fn sentence() -> impl Strategy<Value = String> {
    let relation = || select(&["<", "<=", "=", "!=", ">=", ">"][..]);
    let pieces = ["{0}", "(0, 1/10]", "(1/5, 1/3)", "[2/5, 1/2]", "{3/5}", "(2/3, 3/4]", "(0.95, 1)", "{1}"];
    let set = prop::sample::subsequence(pieces.to_vec(), 1..=6).prop_map(|pieces| pieces.join(" u "));
    let claim = prop_oneof![
        3 => (formula(), relation(), number()).prop_map(|(a, relation, b)| format!("{a} {relation} {b}")),
        2 => (formula(), relation(), formula()).prop_map(|(a, relation, b)| format!("{a} {relation} {b}")),
        2 => (formula(), set).prop_map(|(a, set)| format!("{a} in {set}")),
    ];
    claim.prop_recursive(1, 2, 2, |inner| {
        let word = select(&["and", "or", "implies", "iff", "or not"][..]);
        (inner.clone(), word, inner).prop_map(|(a, word, b)| format!("({a}) {word} ({b})"))
    })
}

fn problem() -> impl Strategy<Value = String> {
    let logic = select(&["product", "product", "product", "godel", "godel 5"][..]);
    let parts = (logic, prop::collection::vec(sentence(), 0..=3), sentence(), formula());
    parts.prop_map(|(logic, assumptions, sentence, formula)| {
        let assumptions: String = assumptions.iter().map(|sentence| format!("assume {sentence}\n")).collect();
        format!(
            "logic {logic}\nconnective ratio(x, y) = if x > y then y / x else x * y / 2\nassume p &_P q &_P r <= 1\n\
             {assumptions}sat\ncheck {sentence}\nbounds {formula}\nrange {formula}\n"
        )
    })
}

fn evaluated(problem: &Problem, model: Option<halftruth_report::RootModel>) -> RealEvaluation {
    RealEvaluation::of_model(problem, &Vec::from_iter(model.unwrap().into_values())).expect("it is a model")
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(15), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn answers_are_certified_and_agree_with_evaluation(text in problem()) {
        let problem = parsed(&text);
        let answers: Vec<_> = certified(&problem).into_iter().map(|(answer, _)| answer).collect();
        let (Question::Check(sentence), &Question::Range(formula)) = (&problem.queries[1].question, &problem.queries[3].question) else { panic!() };
        let range = answers[3].root_values().unwrap();
        prop_assert_eq!(answers[2].root_values().unwrap().hull(), range.hull());
        prop_assert_eq!(answers[0] == Answer::Unsatisfiable, range.is_empty());
        if !range.is_empty() {
            evaluated(&problem, answers[0].root_model());
        }
        if answers[1] != Answer::Entailed {
            prop_assert_eq!(evaluated(&problem, answers[1].root_model()).holds(sentence), Some(false));
        }
        let grid = GRID.map(|value| value.parse::<Root>().unwrap());
        for point in 0..GRID.len().pow(3) {
            let atoms = [0, 1, 2].map(|atom| grid[point / GRID.len().pow(atom) % GRID.len()].clone());
            let Some(evaluation) = RealEvaluation::of_model(&problem, &atoms) else { continue };
            prop_assert!(range.contains(&evaluation.value(formula).unwrap().as_root().unwrap()), "{atoms:?}");
            prop_assert!(answers[1] != Answer::Entailed || evaluation.holds(sentence) == Some(true), "{atoms:?}");
        }
    }

    #[test]
    fn the_assumptions_used_suffice(text in problem()) {
        let (problem, mut monitor) = (parsed(&text), |_: &_| true);
        let (query, budget) = (&problem.queries[1], &mut Budget::new(&mut monitor));
        let mut engine = halftruth_pure::open(problem.clone(), Purpose::Answers);
        let is_entailed = engine.ask(query, budget).answer == Answer::Entailed;
        prop_assert_eq!(engine.assumptions_used().is_some(), is_entailed);
        if let Some(used) = engine.assumptions_used() {
            let assumptions = used.into_iter().map(|index| problem.assumptions[index].clone()).collect();
            let fewer = Rc::new(Problem { assumptions, ..Problem::clone(&problem) });
            prop_assert_eq!(halftruth_pure::open(fewer, Purpose::Answers).ask(query, budget).answer, Answer::Entailed);
        }
    }
}
