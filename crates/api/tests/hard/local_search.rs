//! Problems with a hidden model, which a local search finds long before splitting would.

use crate::{dice, result, verified_answer};

/// Clauses that all hold where each atom is 0, 1/2 or 1 by its number.
fn clauses(logic: &str) -> String {
    let (mut roll, mut text) = (dice(4), format!("logic {logic}\n"));
    let halves = |atom: usize| [0, 1, 2, 2][atom % 4];
    for _ in 0..2_000 {
        let [a, b, c] = [0, 1, 2].map(|_| roll(400));
        let signs = [0, 1, 2].map(|_| roll(2));
        let literals = [(a, signs[0]), (b, signs[1]), (c, signs[2])];
        if roll(4) == 0 && (halves(a) + halves(b)).min(2) <= halves(c) {
            text += &format!("assume !(x{a} | x{b}) | x{c}\n");
        } else if literals.iter().map(|&(atom, sign)| [halves(atom), 2 - halves(atom)][sign]).sum::<usize>() >= 2 {
            text +=
                &format!("assume {}\n", literals.map(|(atom, sign)| format!("{}x{atom}", ["", "!"][sign])).join(" | "));
        }
    }
    text
}

#[test]
fn hidden_models_of_dense_clauses_are_found() {
    for logic in ["lukasiewicz", "lukasiewicz 5"] {
        let text = format!("{}sat", clauses(logic));
        assert_eq!(verified_answer(&text), "satisfiable");
        let conflicts = result(&text).stats.unwrap().conflicts;
        assert!(conflicts < 150, "{logic}: {conflicts}");
    }
}

#[test]
fn a_guess_that_holds_only_in_floats_is_no_model() {
    let nearly = "assume (u, v) in {(x, y) : x + y >= 1 + 1e-30}\nassume u = v\n";
    assert_eq!(verified_answer(&format!("{}{nearly}check u > 1/2", clauses("lukasiewicz"))), "entailed");
}

#[test]
fn the_search_follows_a_walk_to_its_model() {
    let (mut roll, mut text) = (dice(2), String::from("logic godel\n"));
    for _ in 0..1_640 {
        text += &format!("assume {}\n", [0; 3].map(|_| format!("{}x{}", ["", "~"][roll(2)], roll(400))).join(" | "));
    }
    let found = result(&format!("{text}sat"));
    assert_eq!(found.answer, "satisfiable");
    assert!(found.stats.unwrap().conflicts < 600, "{:?}", found.stats);
}
