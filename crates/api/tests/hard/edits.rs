//! Sessions that resume from the one before an edit, as at each step of a drag.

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

#[test]
fn the_bounds_of_a_network_follow_an_input_both_ways() {
    let steps =
        [80, 70, 60, 75, 90].map(|high| format!("{}assume n0x1 in [0.1, 0.{high}]\nbounds output", network(5, 3)));
    assert_eq!(dragged(steps).len(), 5);
}

/// Whatever is edited: a threshold, also under `not`, a claim, a constant within a formula, or the logic.
#[test]
fn random_edits_never_change_an_answer() {
    for seed in 0..40 {
        let mut roll = dice(seed);
        let mut formula = || {
            let [a, b, c, d] = [0; 4].map(|_| format!("{}x{}", ["", "~"][roll(2)], roll(4)));
            let [e, f, g] = [0; 3].map(|_| ["&", "|", "->", "<->", "/\\", "\\/"][roll(6)]);
            format!("(({a} {e} {b}) {f} ({c} {g} {d}))")
        };
        let [a, b, c, d, e] = [(); 5].map(|()| formula());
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
