//! Subformulas that repeat others up to the order of their operands.

use crate::{dice, result, verified_answer};

/// A chain of connectives, and the same with the operands of each exchanged.
fn mirrored(length: usize, mut connective: impl FnMut() -> &'static str) -> (String, String) {
    (1..length).fold(("p0".into(), "p0".into()), |(forwards, backwards), i| {
        let (sign, atom) = (connective(), i % 12);
        (format!("({forwards} {sign} p{atom})"), format!("(p{atom} {sign} {backwards})"))
    })
}

#[test]
fn a_chain_equals_its_mirror_image_without_a_split() {
    for logic in ["lukasiewicz", "godel", "lukasiewicz 4", "lukasiewicz 11"] {
        let (forwards, backwards) = mirrored(40, || "<->");
        let text = format!("logic {logic}\ncheck {forwards} <-> {backwards}");
        assert_eq!(verified_answer(&text), "entailed", "{logic}");
        let stats = result(&text).stats.unwrap();
        assert!(stats.merged_nodes >= 39 && stats.branches == 0, "{logic}: {stats:?}");
    }
}

#[test]
fn a_mirror_image_may_stand_for_its_original_in_any_query() {
    for seed in 0..24 {
        let mut roll = dice(seed);
        let (forwards, backwards) = mirrored(6, || ["<->", "&", "|", "/\\", "\\/", "<->_G"][roll(6)]);
        let logic = ["lukasiewicz", "godel", "godel 3"][seed as usize % 3];
        for query in ["bounds B -> p1 & !A", "range B | p2", "check B >= 0.3 or p3 -> A <= 0.5"] {
            let text = |second: &str| {
                format!("logic {logic}\nassume A in (0.2, 0.9]\n{query}").replace('A', &forwards).replace('B', second)
            };
            assert_eq!(verified_answer(&text(&backwards)), result(&text(&forwards)).answer, "{}", text(&backwards));
        }
    }
}

#[test]
fn an_implication_is_not_merged_with_its_converse() {
    let (forwards, backwards) = mirrored(4, || "->");
    for logic in ["lukasiewicz", "godel"] {
        assert_eq!(verified_answer(&format!("logic {logic}\ncheck {forwards} <-> {backwards}")), "not entailed");
    }
}
