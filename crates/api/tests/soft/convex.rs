//! Convex rule sets of some size, in the shapes that PSL is used for.

use std::time::Duration;

use halftruth_api::logic::Cost;
use halftruth_api::{Options, Session};

use crate::{best, certified, open};

/// Seeded numbers below a limit.
fn draws() -> impl FnMut(u64) -> u64 {
    let mut state = 7u64;
    move |limit| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) % limit
    }
}

/// Twelve rules a person.
fn smokers(people: u64, manner: &str) -> String {
    let (mut draw, mut text) = (draws(), String::from("best\n"));
    for x in 0..people {
        for _ in 0..9 {
            text += &format!("prefer 1{manner}: {}/100 & s{x} -> s{}\n", 70 + draw(31), draw(people));
        }
        text += &format!("prefer 0.5{manner}: s{x} -> c{x}\nprefer 0.1{manner}: !s{x}\nprefer 0.1{manner}: !c{x}\n");
        if x % 10 == 0 {
            text += &format!("assume s{x} = {}/100\n", draw(101));
        }
    }
    text
}

fn assert_certified(text: &str, is_exact: bool) {
    let cost = best(&mut open(text)).unwrap();
    assert_eq!(matches!(cost, Cost::Exactly(_)), is_exact, "{cost}");
    assert_eq!(certified(text)[0], cost.to_string());
}

#[test]
fn thousands_of_linear_rules_are_exact() {
    assert_certified(&(smokers(200, "") + "bounds c3 at best"), true);
}

#[test]
fn a_few_squared_rules_are_exact() {
    assert_certified(&(smokers(15, " squared") + "bounds c3 at best"), true);
}

#[test]
fn weighted_sums_that_fill_in_are_exact() {
    let (mut draw, mut text) = (draws(), String::from("best\n"));
    for _ in 0..1000 {
        let inputs = [(); 4].map(|()| format!("{}/100: p{}", 1 + draw(24), draw(300))).join(", ");
        text += &format!("prefer {}: wor({inputs}) = {}/100\n", 1 + draw(9), 10 + draw(30));
    }
    assert_certified(&text, true);
}

#[test]
fn large_problems_are_bracketed() {
    assert_certified(&smokers(900, ""), false);
    assert_certified(&smokers(300, " squared"), false);
}

#[test]
fn squared_transitivity_keeps_symmetry_and_strict_ends() {
    let (mut draw, mut text, people) = (draws(), String::from("best\nassume k0_1 > 0.99\n"), 0..14);
    for (x, y) in people.clone().flat_map(|x| people.clone().map(move |y| (x, y))).filter(|(x, y)| x != y) {
        text += &format!("assume k{x}_{y} = k{y}_{x}\nprefer 2 squared: k{x}_{y} = {}/10\n", draw(11));
        for z in people.clone().filter(|&z| z != x && z != y) {
            text += &format!("prefer 1 squared: k{x}_{y} & k{y}_{z} -> k{x}_{z}\n");
        }
    }
    assert_certified(&text, false);
}

#[test]
fn labels_sum_to_one() {
    for (manner, is_exact) in [("", true), (" squared", false)] {
        let (mut draw, mut text) = (draws(), String::from("best\n"));
        for x in 0..200 {
            text += &format!("assume (a{x}, b{x}, c{x}) in {{(a, b, c) : a + b + c = 1}}\n");
            text += &format!("prefer 3{manner}: {}{x} >= {}/10\n", ["a", "b", "c"][draw(3) as usize], draw(11));
            for y in [draw(200), draw(200), draw(200), draw(200)] {
                text.extend(["a", "b", "c"].map(|label| format!("prefer 1{manner}: 0.9 & {label}{y} -> {label}{x}\n")));
            }
        }
        assert_certified(&text, is_exact);
    }
}

#[test]
fn contradictory_hard_rules_end_the_iteration() {
    let text =
        smokers(100, " squared") + "assume s1 -> s2\nassume s2 -> s3\nassume s1 >= 0.5\nassume s3 <= 0.4999999999";
    assert_eq!(certified(&text), ["unsatisfiable"]);
}

#[test]
fn the_time_limit_stops_the_work() {
    let options = Options { timeout: Some(Duration::ZERO), ..Options::default() };
    let outcome = Session::open(&smokers(300, ""), &options).unwrap().ask(0, &mut |_| {});
    assert_eq!(outcome.answer.reason(), Some("the time ran out"));
}
