//! Random problems, against the linear solver on all the worlds and against the certificate checker.

use halftruth_api::{Answer, Certificate, Options, ask};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{open, verify};

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(18), failure_persistence: None, ..ProptestConfig::default() }
}

/// A formula, and its truth in each of the 8 worlds of the first three atoms.
type Event = (String, u8);

fn event(atoms: usize, depth: u32) -> BoxedStrategy<Event> {
    let atom = (0..atoms).prop_map(|atom| (format!("x{atom}"), [0xAA, 0xCC, 0xF0][atom % 3]));
    let compound = |inner: BoxedStrategy<Event>| {
        (inner.clone(), 0..5, inner).prop_map(|((a, x), connective, (b, y))| match connective {
            0 => (format!("!{a}"), !x),
            1 => (format!("({a} & {b})"), x & y),
            2 => (format!("({a} | {b})"), x | y),
            3 => (format!("({a} -> {b})"), !x | y),
            _ => (format!("({a} <-> {b})"), !(x ^ y)),
        })
    };
    atom.prop_recursive(depth, 1 << depth, 2, compound).boxed()
}

/// The term for the probability of some worlds.
fn mass(worlds: u8) -> String {
    let parts: String = (0..8).filter(|world| worlds >> world & 1 == 1).map(|world| format!(" + w{world}")).collect();
    format!("(0{parts})")
}

/// A sentence, and the same as a condition on the probabilities of the worlds.
fn sentence(atoms: usize, depth: u32) -> impl Strategy<Value = (String, String)> {
    let relation = select(&["<", "<=", "<=", "=", "!=", ">=", ">=", ">"][..]);
    let number = select(&["0", "1/10", "1/4", "1/3", "1/2", "0.5000000000001", "2/3", "0.9", "1", "1e-25"][..]);
    let parts = (0..8, event(atoms, depth), event(atoms, depth), relation, number);
    let claim = parts.prop_map(|(form, (a, x), (b, y), is, c)| {
        let (both, x, y) = (mass(x & y), mass(x), mass(y));
        match form {
            0..3 => (format!("{a} {is} {c}"), format!("{x} {is} {c}")),
            3..5 => (format!("{a} given {b} {is} {c}"), format!("({y} > 0 and {both} {is} {c} * {y})")),
            5 => (format!("{a} {is} {b}"), format!("{x} {is} {y}")),
            6 => (format!("{a} in [0, 1/5) u (1/2, 3/4]"), format!("({x} < 1/5 or 1/2 < {x} <= 3/4)")),
            _ => {
                let condition =
                    |x: &str, y: &str| format!("min({x}, 1 - {y}) + (if {x} < {y} then 0 else {y} / 2) {is} {c}");
                (format!("({a}, {b}) in {{(x, y) : {}}}", condition("x", "y")), condition(&x, &y))
            }
        }
    });
    claim.prop_recursive(1, 2, 2, |inner| {
        (inner.clone(), select(&["or", "and", "implies", "iff"][..]), inner)
            .prop_map(|((a, x), word, (b, y))| (format!("({a}) {word} ({b})"), format!("({x}) {word} ({y})")))
    })
}

/// The answers, once their certificate has gone through JSON and been accepted.
fn certified(statements: &str) -> Vec<Answer> {
    let json = open(statements).certificate(&mut |_| {}).to_json();
    let proved = verify(statements, &Certificate::from_json(json.as_bytes()).unwrap());
    let answers: Vec<_> = open(statements).ask_all().into_iter().map(|outcome| outcome.answer).collect();
    assert_eq!(proved, Vec::from_iter(answers.iter().map(|answer| Ok(answer.to_string()))), "{statements}");
    answers
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn answers_agree_with_the_linear_solver_on_all_the_worlds(
        theory in prop::collection::vec(sentence(3, 2), 0..4), goal in sentence(3, 2), a in event(3, 2), b in event(3, 2),
    ) {
        let worlds = "w0, w1, w2, w3, w4, w5, w6, w7, a, b";
        let listed = |condition: &str| format!("({worlds}) in {{({worlds}) : {condition}}}");
        let mut own = String::new();
        let mut other = format!("assume {}\n", listed(&format!("{} = 1 and a = {} and b = {}", mass(0xFF), mass(a.1), mass(b.1))));
        for (sentence, condition) in &theory {
            own += &format!("assume {sentence}\n");
            other += &format!("assume {}\n", listed(condition));
        }
        own += &format!("sat\ncheck {}\nbounds {1}\nrange {1}\nregion {1}, {2}", goal.0, a.0, b.0);
        other += &format!("sat\ncheck {}\nbounds a\nrange a\nregion a, b", listed(&goal.1));
        for (answer, expected) in certified(&own).iter().zip(ask(&other, &Options::default()).unwrap()) {
            match (answer.polygons(), expected.answer.polygons()) {
                (Some(ours), Some(theirs)) => prop_assert!(
                    ours.iter().all(|p| p.is_covered_by(theirs)) && theirs.iter().all(|p| p.is_covered_by(ours)), "{own}"
                ),
                _ => prop_assert_eq!(answer.to_string(), expected.answer.to_string(), "{}", own),
            }
        }
    }

    /// Here the worlds are generated, and wide formulas are cut.
    #[test]
    fn answers_about_many_atoms_are_certified(
        theory in prop::collection::vec(sentence(12, 4), 1..6), goal in sentence(12, 2), a in event(12, 4), b in event(12, 2),
    ) {
        let theory: String = theory.iter().map(|(sentence, _)| format!("assume {sentence}\n")).collect();
        certified(&format!("{theory}sat\ncheck {}\nrange {1}\nbounds {1} given {2}", goal.0, a.0, b.0));
    }

    #[test]
    fn every_answer_that_needs_a_reason_has_its_steps(
        theory in prop::collection::vec(sentence(3, 2), 1..4), goal in sentence(3, 1), a in event(3, 2), b in event(3, 1),
    ) {
        let theory: String = theory.iter().map(|(sentence, _)| format!("assume {sentence}\n")).collect();
        let text = format!("{theory}sat\ncheck {}\nbounds {} given {}", goal.0, a.0, b.0);
        for result in open(&text).why_report(Default::default()).results.unwrap() {
            prop_assert!(!["entailed", "unsatisfiable", "{}"].contains(&&*result.answer) || result.arguments.len() == 1, "{text}");
            prop_assert!(result.arguments.iter().all(|argument| !argument.steps.is_empty()), "{text}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    /// Masters of this size go to the dense simplex, and their certain clauses share a row.
    #[test]
    fn answers_about_many_sentences_are_certified(
        clauses in prop::collection::vec((prop::array::uniform3((any::<bool>(), 0..14)), 0..3, 65..88), 30..60),
    ) {
        let assumption = |(literals, kind, percent): &([(bool, i32); 3], i32, i32)| {
            let clause = literals.map(|(is_true, atom)| format!("{}x{atom}", if is_true { "" } else { "!" })).join(" | ");
            if *kind == 0 { format!("assume {clause}\n") } else { format!("assume {percent}% < {clause} <= {}%\n", percent + 12) }
        };
        certified(&(clauses.iter().map(assumption).collect::<String>() + "sat\nbounds x0 & x1 | x2\nbounds x3 given x4"));
    }
}
