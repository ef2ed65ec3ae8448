//! The least widening that gives a theory a model, and its edits to the text.

use halftruth_api::syntax::Lines;
use halftruth_api::{Answer, Options, Widening};
use proptest::prelude::*;

use crate::common::{seeded, theory};
use crate::open;

fn is_satisfiable(theory: &str) -> bool {
    let mut session = open(&format!("{theory}\nsat"));
    session.ask(session.problem().queries.len() - 1, &mut |_| {}).answer != Answer::Unsatisfiable
}

/// The total, whether it is the least, and the text after the edits, which has been checked to have a model.
fn widened(text: &str) -> Result<(String, bool, String), Widening> {
    let (total, is_least, edits) = match open(text).widening(text, &mut |_| {}) {
        Widening::Found { total, is_least, edits } => (total, is_least, edits),
        other => return Err(other),
    };
    let edited = edits.iter().rev().fold(text.to_owned(), |text, edit| Lines::new(&text).apply(edit));
    assert!(is_satisfiable(&edited), "{text}\nbecame\n{edited}");
    Ok((total.to_string(), is_least, edited))
}

#[track_caller]
fn assert_widens(text: &str, total: &str, edited: &str) {
    assert_eq!(widened(text), Ok((total.into(), true, edited.into())));
}

/// A comparison of two formulas has no interval, so this pins `p` to 0.4.
const PINNED: &str = "assume 0.4 /\\ 1 = p\n";

#[test]
fn of_the_least_widenings_one_with_few_edits_is_offered() {
    let theory = "logic probability\nassume p >= 0.7\nassume q >= 0.7\nassume p & q <= 0.3";
    assert_widens(theory, "1/10", &theory.replace("p >= 0.7", "p >= 0.6"));
}

#[test]
fn each_spelling_keeps_its_formula() {
    for (written, total, edited) in [
        ("p  /\\ q ≥ 90%  # strong", "1/2", "p  /\\ q ≥ 0.4  # strong"),
        ("0.1 >= p", "3/10", "0.4 >= p"),
        ("0.5 < p < 0.6", "1/10", "0.4 <= p < 0.6"),
        ("p is at least 1/2", "1/10", "p is at least 0.4"),
        ("p is between 0.6 and 0.7", "1/5", "p in [0.4, 0.7]"),
        ("p=0.5", "1/10", "p in [0.4, 0.5]"),
        ("p = 1", "3/5", "p >= 0.4"),
        ("p /\\ q", "3/5", "p /\\ q >= 0.4"),
        ("p in [0, 0.1] u (0.5, 1]", "1/10", "p in [0, 0.1] u [0.4, 1]"),
        ("(q, p) in [0, 1] x {0}", "2/5", "(q, p) in [0, 1] x [0, 0.4]"),
        ("(p, q) in {(a, b) : a + b < 0.1}", "3/10", "(p, q) in {(a, b) : a + b <= 0.4}"),
        ("p <= 0.1 or p >= 0.6", "1/5", "p <= 0.1 or p >= 0.4"),
        ("p >= 0.3 implies p <= 0.1", "3/10", "p >= 0.3 implies p <= 0.4"),
    ] {
        assert_widens(&format!("{PINNED}assume {written}"), total, &format!("{PINNED}assume {edited}"));
    }
}

#[test]
fn a_repeated_statement_widens_once_for_all_its_instances() {
    let facts =
        "domain d = 1..3\nfacts q(d) closed\n  1, 0.2\n  2, 0.3\n  3, 0.4\nassume p(x) <= (q(x) /\\ h) for x in d\n";
    for (written, total, edited) in [
        ("p(x) >= 0.5 for x in d where x != 1", "1/5", "p(x) >= 0.3 for x in d where x != 1"),
        ("p(x) for x in d", "4/5", "p(x) >= 0.2 for x in d"),
        ("forall x in d where x != 1: p(x)", "7/10", "forall x in d where x != 1: p(x) >= 0.3"),
        ("mean x in d: p(x)", "7/10", "(mean x in d: p(x)) >= 0.3"),
        ("q(x) <= 0.25 for x in d", "3/20", "q(x) <= 0.4 for x in d"),
        ("(sum x in d: p(x)) > 2.5", "8/5", "(sum x in d: p(x)) >= 0.9"),
        ("(sum x in d: p(x)) = 2", "11/10", "0.9 <= (sum x in d: p(x)) <= 2"),
    ] {
        assert_widens(&format!("{facts}assume {written}"), total, &format!("{facts}assume {edited}"));
    }
}

#[test]
fn a_row_of_facts_gets_two_bounds() {
    let rules = "assume p(x) = !p(x) for x in d\nfacts p(d)\n";
    let rows = "  a\n  \"New York\", 0.4  # doubtful\n  c, 0.2, 0.6";
    let edited = "  a, 0.5, 1\n  \"New York\", 0.4, 0.5  # doubtful\n  c, 0.2, 0.6";
    assert_widens(&format!("{rules}{rows}"), "3/5", &format!("{rules}{edited}"));
}

#[test]
fn only_the_open_ends_in_the_way_are_closed() {
    let text = "assume q > 0\nassume p > 0.4\nassume r < 1/2";
    assert_widens(&format!("{PINNED}{text}"), "0", &format!("{PINNED}{}", text.replace("p >", "p >=")));
}

#[test]
fn a_finite_logic_widens_as_far_as_one_of_its_values() {
    assert_widens("logic lukasiewicz 3\nassume p in [0.6, 0.7]", "1/10", "logic lukasiewicz 3\nassume p in [0.5, 0.7]");
}

#[test]
fn a_least_that_is_only_approached_is_passed_a_little() {
    let (total, is_least, edited) = widened(&format!("{PINNED}assume q < p\nassume q >= 0.5")).unwrap();
    assert_eq!((&*total, is_least), ("101/1000", false));
    assert!(edited.ends_with("q >= 0.399"), "{edited}");
}

#[test]
fn some_contradictions_have_no_interval_in_them() {
    assert!(matches!(widened("assume p < q\nassume q < p\nassume p >= 0.5"), Err(Widening::Impossible { .. })));
    for uneditable in ["0.5 = p", "p in {x : x + (x) = 0.7}"] {
        assert!(matches!(widened(&format!("{PINNED}assume {uneditable}")), Err(Widening::Unknown { .. })));
    }
}

#[test]
fn an_explanation_has_it() {
    let options = Options { explain: true, ..Options::default() };
    let report = halftruth_api::solve("assume p >= 0.8\nassume p <= 0.3\nsat", &options);
    let json = serde_json::to_value(&report.results.unwrap()[0].explanation).unwrap();
    assert_eq!((&json["widening"]["answer"], &json["widening"]["total"]), (&"found".into(), &"1/2".into()));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn edits_give_a_model_and_are_made_only_where_there_is_none(theory in theory()) {
        match widened(&theory) {
            Ok((_, _, edited)) => prop_assert_eq!(edited == theory, is_satisfiable(&theory)),
            Err(_) => prop_assert!(!is_satisfiable(&theory)),
        }
    }
}
