//! Problems whose rows are all differences, which are decided on a graph.

use crate::{dice, result, verified_answer};

#[test]
fn a_long_cycle_of_strict_steps_takes_no_pivot() {
    let links: Vec<_> = (0..300).map(|index| format!("(p{index} -> p{})", (index + 1) % 300)).collect();
    for logic in ["godel", "lukasiewicz"] {
        let text = format!("logic {logic}\ncheck {}", links.join(" \\/ "));
        assert_eq!(verified_answer(&text), "entailed");
        let stats = result(&text).stats.unwrap();
        assert!(stats.difference_systems > 0 && stats.exact_pivots == 0);
    }
}

/// Sums as well as differences, with offsets and both kinds of end, so that cycles pass through bounds and negatives.
#[test]
fn random_orders_agree_with_the_simplex() {
    let mut answers = Vec::new();
    for seed in 0..60 {
        let mut roll = dice(seed);
        let mut comparison = |_| {
            let (a, step) = (roll(7), 1 + roll(6));
            let (term, offset) = [("x - y", 0), ("y - x", 0), ("x + y", 4), ("0 - x - y", -4)][roll(4)];
            let (relation, offset) = ([">", ">="][roll(2)], offset + roll(3) as i64);
            format!("(p{a}, p{}) in {{(x, y) : {term} {relation} ({offset})/4}}", (a + step) % 7)
        };
        let theory: String =
            (0..16).map(|_| format!("assume {}\n", [0, 1].map(&mut comparison).join(" or "))).collect();
        let answer = verified_answer(&format!("{theory}sat"));
        // A row of three fresh atoms changes nothing but the method.
        let with_wide_row = result(&format!("{theory}assume a | b | c\nsat"));
        assert_eq!((with_wide_row.answer, with_wide_row.stats.unwrap().difference_systems), (answer.clone(), 0));
        answers.extend((result(&format!("{theory}sat")).stats.unwrap().difference_systems > 0).then_some(answer));
    }
    for answer in ["satisfiable", "unsatisfiable"] {
        assert!(answers.iter().filter(|found| *found == answer).count() >= 10, "{answers:?}");
    }
}
