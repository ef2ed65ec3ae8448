//! Long searches, long chains and long numbers.

use std::time::Duration;

use halftruth_api::{Options, solve};
use halftruth_logic::Rational;

use crate::branch_and_bound::network;
use crate::{dice, result, verified_answer};

fn chain(count: usize, link: &str) -> String {
    (0..count).map(|index| format!("p{index}")).collect::<Vec<_>>().join(link)
}

fn pigeons(holes: usize) -> String {
    let mut text = String::from("logic godel\n");
    for pigeon in 0..=holes {
        text +=
            &format!("assume {}\n", (0..holes).map(|hole| format!("p{pigeon}h{hole}")).collect::<Vec<_>>().join(" | "));
        for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |hole| (other, hole))) {
            text += &format!("assume ~p{pigeon}h{hole} | ~p{other}h{hole}\n");
        }
    }
    text
}

#[test]
fn the_papers_k_sat_in_all_five_columns() {
    for k in [3, 6, 10] {
        let clause =
            |signs: usize| (0..k).map(|i| format!("{}x{i}", ["", "~"][signs >> i & 1])).collect::<Vec<_>>().join(" | ");
        let clauses =
            |skipped| (0..1 << k).filter(|&c| Some(c) != skipped).map(|c| format!("assume {}\n", clause(c))).collect();
        let (all, but_one): (String, String) = (clauses(None), clauses(Some(5)));
        let crisp: String = (0..k).map(|i| format!("assume x{i} in [0, 1/{k}) u ({}/{k}, 1]\n", k - 1)).collect();
        assert_eq!(verified_answer(&format!("logic godel\n{all}sat")), "unsatisfiable");
        assert_eq!(verified_answer(&format!("logic godel\n{but_one}sat")), "satisfiable");
        assert_eq!(verified_answer(&format!("{all}sat")), "satisfiable");
        assert_eq!(verified_answer(&format!("{all}{crisp}sat")), "unsatisfiable");
        assert_eq!(verified_answer(&format!("{but_one}{crisp}sat")), "satisfiable");
    }
}

#[test]
fn the_papers_ten_thousand_intervals() {
    let union = |piece: &dyn Fn(usize) -> String| (2..=10_000).map(piece).collect::<Vec<_>>().join(" u ");
    for (logic, [open, close]) in [("lukasiewicz", ["(", ")"]), ("godel", ["(", ")"]), ("godel", ["[", "]"])] {
        let high = union(&|k| format!("{open}{}/{k}, {k}/{}{close}", k - 1, k + 1));
        let low = union(&|k| format!("{open}1/{}, 1/{k}{close}", k + 1));
        let theory = format!("logic {logic}\nassume p in {{0}} u {high}\nassume q in {{0}} u {high}\n");
        assert_eq!(
            verified_answer(&format!("{theory}check (p -> q) -> ((!p -> q) -> q) in {low} u [1/2, 1]")),
            "entailed"
        );
    }
}

#[test]
fn pigeons_outlast_merging_walking_and_reductions() {
    let text = format!("{}sat", pigeons(8));
    assert!(result(&text).stats.unwrap().conflicts > 4_000);
    assert_eq!(verified_answer(&text), "unsatisfiable");
}

#[test]
fn planted_clauses_are_satisfied_and_leave_the_theory_whole() {
    for seed in 0..5 {
        let (mut roll, mut text) = (dice(seed), String::from("logic godel\n"));
        for _ in 0..900 {
            let literals = [0, 1, 2].map(|_| (roll(200), roll(2)));
            if literals.iter().any(|(atom, sign)| atom % 2 == *sign) {
                text += &format!(
                    "assume {}\n",
                    literals.map(|(atom, sign)| format!("{}x{atom}", ["", "~"][sign])).join(" | ")
                );
            }
        }
        assert_eq!(verified_answer(&format!("{text}sat")), "satisfiable");
        assert_eq!(
            verified_answer(&format!("{text}assume y | ~y | x1 | ~x1\nassume x1 = 1 or x1 = 0\nrange y")),
            "[0, 1]"
        );
    }
}

#[test]
fn dense_clauses_are_refuted_on_the_grid() {
    let (mut roll, mut text) = (dice(1), String::new());
    for _ in 0..1_100 {
        let [a, b, c] = [0, 1, 2].map(|third| format!("x{}", 3 * roll(160) + (third + text.len()) % 3));
        text += &match roll(11) < 8 {
            true => format!("assume {}\n", [a, b, c].map(|atom| format!("{}{atom}", ["", "!"][roll(2)])).join(" | ")),
            false => format!("assume !({a} | {b}) | {c}\n"),
        };
    }
    assert_eq!(verified_answer(&format!("{text}sat")), "unsatisfiable");
}

#[test]
fn weights_beyond_microlp_fall_to_the_exact_layer() {
    let text = "assume (p, q) in {(x, y) : 1e400*x + y <= 1 and x + 1e-400*y >= 1e-500}\nbounds q";
    assert_eq!(verified_answer(text), "[0, 1]");
    let text = "assume (p, q, r) in {(x, y, z) : x + y <= z and y >= 1e-9 and z <= 1 - 1e-9}\nbounds p";
    assert_eq!(verified_answer(text), "[0, 499999999/500000000]");
}

#[test]
fn a_stopped_query_says_what_it_has_established() {
    let hurried = Options { timeout: Some(Duration::ZERO), ..Options::default() };
    let text = format!("{}bounds output\nrange output\nregion output, n0x0", network(8, 3));
    let exact = result(&text.replace("\nrange output\nregion output, n0x0", "")).intervals.unwrap();
    let [bounds, range, region] = solve(&text, &hurried).results.unwrap().try_into().unwrap();
    for stopped in [bounds, range] {
        let partial = stopped.partial.unwrap();
        assert_eq!((stopped.answer.as_str(), stopped.intervals), ("unknown", None));
        assert!(partial.attained.unwrap().is_subset(&exact) && exact.is_subset(&partial.within.unwrap()));
    }
    assert_eq!((region.answer.as_str(), region.polygons), ("unknown", None));
    assert_eq!(solve(&format!("{}sat", pigeons(12)), &hurried).results.unwrap()[0].answer, "unknown");
}

#[test]
fn long_chains_are_one_clamp() {
    const LENGTH: usize = 20_000;
    assert_eq!(result(&format!("bounds {}", chain(LENGTH, " & "))).answer, "[0, 1]");
    assert_eq!(result(&format!("check {} -> p0", chain(LENGTH, " -> "))).answer, "entailed");
    assert_eq!(result(&format!("assume {} = 1/2\nsat", chain(LENGTH, " & "))).answer, "satisfiable");
    assert_eq!(result(&format!("assume {}\ncheck p7", chain(LENGTH, " & "))).answer, "entailed");
    assert_eq!(result(&format!("logic godel\ncheck {} -> p7", chain(LENGTH, " & "))).answer, "entailed");
}

#[test]
fn hundreds_of_halvings_stay_exact() {
    let halvings: String = (0..300).map(|i| format!("assume p{0} | p{0} <-> p{i}\n", i + 1)).collect();
    let value = (0..301).fold(Rational::ONE, |value, _| value / Rational::from(2));
    assert_eq!(verified_answer(&format!("assume p0 = 1/2\n{halvings}bounds p300")), format!("{{{value}}}"));
}

#[test]
fn interleaved_unions_never_meet() {
    let union =
        |shift| (0..300).map(|i| format!("[{}/1200, {}/1200]", 4 * i + shift, 4 * i + shift + 1)).collect::<Vec<_>>();
    let text = format!("assume p in {}\nassume q in {}\ncheck p != q", union(0).join(" u "), union(2).join(" u "));
    assert_eq!(verified_answer(&text), "entailed");
}

#[test]
fn values_too_long_to_hold_give_unknown() {
    let lets: String = (0..20_000).map(|i| format!("let a{} = 1e-999*a{i}\n", i + 1)).collect();
    assert!(result(&format!("assume a0\n{lets}bounds a20000")).reason.unwrap().contains("too long"));
}

#[test]
fn an_identity_is_carried_through_nested_splits() {
    let lets: String = (0..30).map(|i| format!("let a{} = a{i} /\\ (a{i} | b)\n", i + 1)).collect();
    assert_eq!(verified_answer(&format!("{lets}check a30 = a0")), "entailed");
}

fn random_clauses(atoms: usize, count: usize, width: usize, seed: u64) -> String {
    let (mut roll, mut text) = (dice(seed), String::from("logic godel\n"));
    for _ in 0..count {
        let literals: Vec<_> = (0..width).map(|_| format!("{}x{}", ["", "~"][roll(2)], roll(atoms))).collect();
        text += &format!("assume {}\n", literals.join(" | "));
    }
    text + "sat"
}

#[test]
fn random_clauses_are_refuted_across_restarts_and_reductions() {
    let text = random_clauses(70, 820, 4, 2);
    let conflicts = result(&text).stats.unwrap().conflicts;
    assert!(conflicts > 2_000, "{conflicts}");
    assert_eq!(verified_answer(&text), "unsatisfiable");
}

#[test]
fn a_look_ahead_settles_clauses_of_three_at_their_threshold() {
    let settled = (0..8).map(|seed| random_clauses(180, 770, 3, seed)).filter_map(|text| {
        let (stats, answer) = (result(&text).stats.unwrap(), verified_answer(&text));
        assert!(stats.conflicts < 3_000, "{stats:?}");
        (stats.look_aheads > 0).then_some(answer)
    });
    assert!(settled.collect::<Vec<_>>().contains(&"unsatisfiable".into()));
}
