//! Sessions that resume from the one before an edit, as at each step of a drag.

use std::collections::HashSet;

use halftruth_api::{Options, Session, solve};
use halftruth_report::QueryResult;

use crate::branch_and_bound::network;
use crate::dice;

/// The results of each text in turn, which have been held against those of a fresh session.
fn dragged(texts: impl IntoIterator<Item = String>) -> Vec<Vec<QueryResult>> {
    let (options, mut earlier) = (Options { stats: true, ..Options::default() }, None);
    let answers =
        |results: &[QueryResult]| Vec::from_iter(results.iter().map(|result| (result.answer.clone(), result.vacuous)));
    let step = |text: String| {
        let mut session = Session::open(&text, &options).unwrap();
        earlier.iter_mut().for_each(|earlier| session.resume_from(earlier));
        let results = session.report().results.unwrap();
        assert_eq!(answers(&results), answers(&solve(&text, &options).results.unwrap()), "{text}");
        earlier = Some(session);
        results
    };
    texts.into_iter().map(step).collect()
}

fn clauses(count: usize, atoms: usize, seed: u64) -> String {
    let mut roll = dice(seed);
    (0..count)
        .map(|_| {
            format!("assume {}\n", [0; 3].map(|_| format!("{}x{}", ["", "~"][roll(2)], roll(atoms))).join(" \\/ "))
        })
        .collect()
}

#[test]
fn a_drag_that_keeps_the_model_or_the_reasons_takes_no_search() {
    for (count, answer) in [(200, "satisfiable"), (400, "unsatisfiable")] {
        let steps = [50, 40, 30, 45, 60].map(|low| format!("{}assume y >= 0.{low}\nsat", clauses(count, 60, 1)));
        let results = dragged(steps);
        let branches = Vec::from_iter(results.iter().map(|results| results[0].stats.unwrap().branches));
        assert_eq!(results[0][0].answer, answer);
        assert!(branches[0] > 0 && branches[2..] == [0; 3], "{answer}: {branches:?}");
    }
}

#[test]
fn a_contradiction_does_not_outlive_the_assumption_that_made_it() {
    let theory =
        "assume p \\/ q\nassume p \\/ ~q\nassume ~p \\/ q\nassume ~p \\/ ~q \\/ r\nassume r \\/ s in {0} u {1}";
    let steps = ["0.5", "0.4", "0.6", "1", "0.9"].map(|high| format!("{theory}\nassume r in [0, {high}]\nsat"));
    let answers =
        Vec::from_iter(dragged(steps).into_iter().map(|mut results| results.remove(0).answer == "satisfiable"));
    assert_eq!(answers, [false, false, false, true, false]);
}

/// How many steps of a drag took a search.
fn searched(results: &[Vec<QueryResult>]) -> usize {
    results.iter().filter(|results| results.iter().any(|result| result.stats.unwrap().branches > 0)).count()
}

#[test]
fn an_end_that_moves_along_a_line_is_proved_once_for_many_steps() {
    for (sentence, values) in
        [("in [0.1, @]", [70, 50]), ("in [0.1, @]", [50, 70]), ("= @", [30, 50]), ("> @", [60, 40])]
    {
        let mut steps = Vec::from_iter(values[0].min(values[1])..=values[0].max(values[1]));
        steps.sort_by_key(|step: &i32| (step - values[0]).abs());
        let text = |step| {
            format!("{}assume n0x1 {}\nbounds output", network(6, 2), sentence.replace('@', &format!("{step}%")))
        };
        let results = dragged(steps.into_iter().map(text));
        let answers = HashSet::<_>::from_iter(results.iter().map(|results| &results[0].answer));
        let is_open = sentence.starts_with('>');
        assert!(
            answers.len() >= 8 && (is_open || searched(&results) <= 10),
            "{sentence}: {} {}",
            answers.len(),
            searched(&results)
        );
    }
}

#[test]
fn a_refutation_is_extended_ahead_of_a_drag_and_ends_where_it_must() {
    let hard = clauses(400, 60, 1).replace('\n', " \\/ y\n");
    let results = dragged((80..=100).map(|high| format!("{hard}assume y <= {high}%\nsat")));
    assert!(results[..20].iter().all(|results| results[0].answer == "unsatisfiable"));
    assert_eq!(results[20][0].answer, "satisfiable");
    assert!(searched(&results) <= 10, "{}", searched(&results));
}

fn random_formula(roll: &mut impl FnMut(usize) -> usize) -> String {
    let [a, b, c, d] = [0; 4].map(|_| format!("{}x{}", ["", "~"][roll(2)], roll(4)));
    let [e, f, g] = [0; 3].map(|_| ["&", "|", "->", "<->", "/\\", "\\/"][roll(6)]);
    format!("(({a} {e} {b}) {f} ({c} {g} {d}))")
}

/// One number wanders to and fro, in a sentence of any shape about an atom or a formula.
#[test]
fn random_drags_never_change_an_answer() {
    const SHAPES: [&str; 9] = [
        "F >= @",
        "F < @",
        "F = @",
        "F in [0.05, @]",
        "F in (@, 0.95]",
        "0.05 <= F <= @",
        "not F in [@, 0.97]",
        "F in [0, 0.02] u [@, 1]",
        "F >= @ & x3",
    ];
    for seed in 0..90 {
        let mut roll = dice(seed);
        let [a, b, c, d, e] = [(); 5].map(|()| random_formula(&mut roll));
        let shape = SHAPES[seed as usize % 9].replace('F', if roll(3) == 0 { &a } else { "x0" });
        let logic = ["lukasiewicz", "lukasiewicz", "lukasiewicz", "godel", "lukasiewicz 5"][roll(5)];
        let (mut value, mut step) = (20 + roll(60) as i32, 1 + roll(4) as i32);
        let steps = (0..16).map(|_| {
            step *= if roll(6) == 0 || !(8..92).contains(&(value + step)) { -1 } else { 1 };
            value = (value + step).clamp(6, 94);
            format!(
                "logic {logic}\nassume {b} >= 0.3\nassume {}\ncheck {c} >= 0.2\n\
                 bounds wor(1/3: {c}, 1/3: {d}, 1/3: {e})\nbounds wor(1/2: x0, 1/2: {e})",
                shape.replace('@', &format!("{value}%"))
            )
        });
        assert_eq!(dragged(steps).len(), 16);
    }
}

/// Whatever is edited: a threshold, also under `not`, a claim, a constant within a formula, or the logic.
#[test]
fn random_edits_never_change_an_answer() {
    for seed in 0..40 {
        let mut roll = dice(seed);
        let [a, b, c, d, e] = [(); 5].map(|()| random_formula(&mut roll));
        let mut numbers = [0; 7].map(|_| 1 + roll(9));
        let steps = (0..12).map(|_| {
            numbers[roll(7)] = 1 + roll(9);
            let [s, t, u, v, w, k, logic] = numbers;
            let logic = ["lukasiewicz", "godel", "lukasiewicz 4", "lukasiewicz 3"][logic.saturating_sub(6)];
            format!(
                "logic {logic}\nassume {a} >= 0.{s}\nassume {b} in [0.0{t}, 0.{t}]\nassume not ({c} > 0.{u} and x0 < 0.{v})\n\
                 sat\ncheck {d} >= 0.{w}\ncheck {e} < 0.{w} or x1 > 0.5\nbounds {e}\nbounds {d} /\\ (0.{k} | x2)"
            )
        });
        assert_eq!(dragged(steps).len(), 12);
    }
}
