//! Finite logics, which the order encoding turns into plain clauses.

use halftruth_logic::{Interval, IntervalSet};

use crate::{dice, result, verified_answer};

#[test]
fn a_chain_of_equivalences_may_be_shuffled_in_classical_logic() {
    let chain = |step: usize| (1..17).fold("p0".to_string(), |chain, i| format!("({chain} <-> p{})", i * step % 17));
    let text = format!("logic classical\ncheck {} <-> {}", chain(1), chain(5));
    assert_eq!(verified_answer(&text), "entailed");
    let stats = result(&text).stats.unwrap();
    assert!(stats.encoded_sums > 0 && stats.exact_pivots == 0, "{stats:?}");
    assert_eq!(verified_answer(&text.replacen("p3)", "!p3)", 1)), "not entailed");
}

#[test]
fn a_sum_that_counts_stays_a_row() {
    let at_most_one = |atoms: Vec<String>| format!("assume wor({}) <= 1/2\n", atoms.join(", "));
    let mut text = String::from("logic classical\n");
    for pigeon in 0..=12 {
        text +=
            &format!("assume {}\n", (0..12).map(|hole| format!("p{pigeon}h{hole}")).collect::<Vec<_>>().join(" | "));
    }
    text.extend((0..12).map(|hole| at_most_one((0..=12).map(|pigeon| format!("1/2: p{pigeon}h{hole}")).collect())));
    assert_eq!(verified_answer(&format!("{text}sat")), "unsatisfiable");
}

#[test]
fn a_deep_formula_is_proved_discrete_without_recursion() {
    let lets: String = (0..3_000).map(|i| format!("let a{} = a{i} <-> p\n", i + 1)).collect();
    assert_eq!(
        verified_answer(&format!("logic classical\nassume a0\nassume !p\n{lets}check a3000 <-> (q | !q)")),
        "entailed"
    );
}

fn formula(depth: usize, roll: &mut impl FnMut(usize) -> usize) -> String {
    if depth == 0 {
        return ["p", "q", "r", "p", "q", "r", "0.4"][roll(7)].into();
    }
    let (kind, a) = (roll(14), formula(depth - 1, roll));
    let b = formula(roll(depth), roll);
    match kind {
        0 => format!("!{a}"),
        1 => format!("({a} /\\ ~{a})"),
        2 => format!("wor(2: {a}, 1: {b}; bias 2)"),
        3 => format!("wand(1/2: {a}, 1: {b})"),
        _ => format!("({a} {} {b})", ["&", "|", "->", "<->", "/\\", "\\/", "->_G", "<->_G", "&_L", "|_L"][kind - 4]),
    }
}

/// A truth table is found by evaluation alone, so it is an independent account of a formula's values.
#[test]
fn ranges_agree_with_truth_tables() {
    for seed in 0..300 {
        let mut roll = dice(seed);
        let logic = format!("logic {} {}", ["lukasiewicz", "godel"][roll(2)], [2, 2, 3, 4, 5, 7][roll(6)]);
        let (given, asked, least) = (formula(3, &mut roll), formula(4, &mut roll), ["1/3", "1/2", "1"][roll(3)]);
        let rows = result(&format!("{logic}\ntable {given}, {asked}")).rows.unwrap();
        let possible = rows.iter().filter(|row| row[row.len() - 2] >= least.parse().unwrap());
        let values: IntervalSet = possible.map(|row| Interval::point(row[row.len() - 1].clone())).collect();
        let hull = values.hull().map_or_else(IntervalSet::default, IntervalSet::from);
        for (query, expected) in [("range", &values), ("bounds", &hull)] {
            let text = format!("{logic}\nassume {given} >= {least}\n{query} {asked}");
            assert_eq!(verified_answer(&text), expected.to_string(), "{text}");
        }
    }
}
