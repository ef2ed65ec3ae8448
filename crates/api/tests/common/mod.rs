//! Seeded random problems over the whole language.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() }
}

fn number() -> impl Strategy<Value = &'static str> {
    select(&["0", "1/10", "1/4", "1/3", "1/2", "0.5000000000001", "2/3", "3/4", "0.9", "1", "1e-25"][..])
}

pub fn formula() -> impl Strategy<Value = String> + Clone {
    let leaf = prop_oneof![9 => select(&["p", "q", "r"][..]), 1 => number()].prop_map(String::from);
    leaf.prop_recursive(3, 10, 2, |inner| {
        let prefix = select(&["!", "~", "!_G ", "delta", "nabla", "2*", "1/3*"][..]);
        let infix = select(&["&", "|", "->", "<->", "/\\", "\\/", "->_G", "&_L", "|_L"][..]);
        let call = select(
            &["mean(A, B)", "jump(A, B)", "wand(2: A, -1/2: B; bias 3/4)", "wimp(1/2: A, 3: B)", "((A)^3/2)"][..],
        );
        prop_oneof![
            2 => (prefix, inner.clone()).prop_map(|(prefix, a)| format!("({prefix}({a}))")),
            6 => (inner.clone(), infix, inner.clone()).prop_map(|(a, infix, b)| format!("({a} {infix} {b})")),
            1 => (call, inner.clone(), inner).prop_map(|(call, a, b)| call.replace('A', &a).replace('B', &b)),
        ]
    })
}

fn set() -> impl Strategy<Value = String> {
    let pieces =
        ["{0}", "(0, 1/10]", "(1/5, 1/3)", "[2/5, 1/2)", "{3/5}", "(2/3, 3/4]", "[4/5, 0.9]", "(0.95, 1)", "{1}"];
    prop::sample::subsequence(pieces.to_vec(), 1..=7).prop_map(|pieces| pieces.join(" u "))
}

pub fn sentence() -> impl Strategy<Value = String> {
    let relation = || select(&["<", "<=", "=", "!=", ">=", ">"][..]);
    let claim = prop_oneof![
        3 => (formula(), relation(), number()).prop_map(|(a, relation, b)| format!("{a} {relation} {b}")),
        1 => (formula(), relation(), formula()).prop_map(|(a, relation, b)| format!("{a} {relation} {b}")),
        2 => (formula(), set()).prop_map(|(a, set)| format!("{a} in {set}")),
        1 => (formula(), formula(), relation()).prop_map(|(a, b, r)| format!("({a}, {b}) in {{(a, b) : a + 2*b {r} 1}}")),
    ];
    claim.prop_recursive(1, 2, 2, |inner| {
        let word = select(&["and", "or", "implies", "iff", "or not"][..]);
        (inner.clone(), word, inner).prop_map(|(a, word, b)| format!("({a}) {word} ({b})"))
    })
}

/// A logic, two connectives and up to four assumptions, one statement on each line.
pub fn theory() -> impl Strategy<Value = String> {
    let logic =
        select(&["lukasiewicz", "lukasiewicz", "lukasiewicz", "godel", "godel", "lukasiewicz 3", "godel 6"][..]);
    (logic, prop::collection::vec(sentence(), 0..=4)).prop_map(|(logic, assumptions)| {
        let assumptions: String = assumptions.iter().map(|sentence| format!("assume {sentence}\n")).collect();
        format!(
            "logic {logic}\nconnective mean(x, y) = (x + y) / 2\n\
             connective jump(x, y) = if x + y > 1 then min(x, y) else abs(x - y)\n{assumptions}"
        )
    })
}

/// A theory with one query of each kind.
pub fn problem() -> impl Strategy<Value = String> {
    (theory(), sentence(), formula(), formula()).prop_map(|(theory, sentence, a, b)| {
        format!("{theory}sat\ncheck {sentence}\nbounds {a}\nrange {b}\nregion {a}, {b}\n")
    })
}
