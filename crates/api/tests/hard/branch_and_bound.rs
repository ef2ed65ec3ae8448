//! Queries on networks and chains, which branch and bound settles.

use halftruth_api::{Options, Session};
use halftruth_logic::{Interval, Rational};

use crate::{dice, result, verified_answer};

pub fn network(width: usize, depth: usize) -> String {
    let (mut roll, mut text) = (dice(3), String::new());
    for (level, index) in (1..=depth).flat_map(|level| (0..width).map(move |index| (level, index))) {
        let mut input = |_| format!("{}/10: {}n{}x{}", 3 + roll(8), ["", "!"][roll(2)], level - 1, roll(width));
        text += &format!("let n{level}x{index} = wor({}; bias 3/2)\n", [0, 1, 2].map(&mut input).join(", "));
    }
    let outputs: Vec<_> = (0..width).map(|index| format!("1/{width}: n{depth}x{index}")).collect();
    format!("{text}let output = wor({})\n", outputs.join(", "))
}

#[test]
fn microlp_drives_the_bounds_of_a_network() {
    let text = format!("{}bounds output", network(6, 2));
    assert!(result(&text).stats.unwrap().microlp_calls > 0);
    assert_eq!(verified_answer(&text), result(&text.replace("bounds", "range")).answer);
}

#[test]
fn a_wider_network_takes_cuts_and_few_conflicts() {
    let text = format!("{}bounds output", network(10, 4));
    let stats = result(&text).stats.unwrap();
    assert!(stats.relaxations > 0 && stats.cuts > 0 && stats.conflicts < 3_000, "{stats:?}");
    verified_answer(&text);
}

#[test]
fn a_claim_about_a_wider_network_and_its_range_take_branch_and_bound_too() {
    let ends = result(&format!("{}bounds output", network(10, 4))).answer;
    let (low, high) = ends.trim_matches(['[', ']']).split_once(", ").unwrap();
    for (query, answer) in [
        (format!("check output in {ends}"), "entailed"),
        (format!("check {low} <= output < {high}"), "not entailed"),
        ("range output".to_owned(), &ends),
    ] {
        let text = format!("{}{query}", network(10, 4));
        let stats = result(&text).stats.unwrap();
        assert!(stats.relaxations > 0, "{query}: {stats:?}");
        assert_eq!(verified_answer(&text), answer);
    }
}

#[test]
fn the_ends_close_in_and_never_pass_the_answer() {
    let text = format!("{}bounds output", network(10, 4));
    let mut seen: Vec<[Interval; 2]> = Vec::new();
    let mut session = Session::open(&text, &Options { timeout: None, ..Options::default() }).unwrap();
    let outcome =
        session.ask_with_partials(0, &mut |_, partial| seen.extend(partial.and_then(|partial| partial.ends())));
    let exact = outcome.answer.values().unwrap().hull().unwrap();
    assert!(seen.iter().all(|[lower, upper]| lower.contains(&exact.low) && upper.contains(&exact.high)), "{seen:?}");
    let is_inside = |(later, earlier): (&Interval, &Interval)| earlier.low <= later.low && later.high <= earlier.high;
    assert!(!seen.is_empty() && seen.windows(2).all(|pair| pair[1].iter().zip(&pair[0]).all(is_inside)));
}

/// A split may skip a link, but the least value takes them all.
#[test]
fn a_chain_with_splits_is_closed_by_cuts() {
    let head = |i: usize| if i % 4 == 1 { format!("x{} \\/ x{}", i + 1, i + 3) } else { format!("x{}", i + 1) };
    let rules: String = (0..120).map(|i| format!("assume x{i} -> {} >= 0.999\n", head(i))).collect();
    let text = format!("{rules}bounds x0 -> x120");
    assert_eq!(verified_answer(&text), "[22/25, 1]");
    assert!(result(&text).stats.unwrap().branches < 2_000);
}

#[test]
fn the_work_on_a_chain_does_not_grow_with_its_digits() {
    let pivots = [3, 9, 30].map(|digits| {
        let mut roll = dice(5);
        let mut loss =
            |_| (4..4 + digits).map(|place| Rational::from(roll(10) as i64) * Rational::power_of_ten(-place)).sum();
        let losses: Vec<Rational> = (0..400).map(&mut loss).collect();
        let rule = |(i, loss)| format!("assume x{i} -> x{} >= {}\n", i + 1, Rational::ONE - loss);
        let text = format!("{}bounds x0 -> x400", losses.iter().enumerate().map(rule).collect::<String>());
        assert_eq!(verified_answer(&text), format!("[{}, 1]", Rational::ONE - losses.into_iter().sum::<Rational>()));
        result(&text).stats.unwrap().exact_pivots
    });
    assert!(pivots.iter().all(|&count| count <= pivots[0] * 5 / 4), "{pivots:?}");
}

#[test]
fn transitivity_is_one_sum() {
    let links: Vec<_> = (0..500).map(|i| format!("(x{i} -> x{})", i + 1)).collect();
    let text = format!("check {} -> (x0 -> x500)", links.join(" & "));
    let stats = result(&text).stats.unwrap();
    assert_eq!((verified_answer(&text).as_str(), stats.aggregations, stats.exact_pivots), ("entailed", 1, 0));
    assert_eq!(verified_answer(&text.replace("(x7 -> x8)", "(x8 -> x7)")), "not entailed");
}
