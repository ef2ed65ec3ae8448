//! `prefer`, `best` and `at best`.

use halftruth_logic::Question;

use crate::errors::{assert_errors, assert_warnings};
use crate::{assert_printed, parse_clean};

#[test]
fn preferences_and_their_queries_are_read() {
    assert_printed(&[
        ("Prefer 3/2 : p → q\nBest", "prefer 1.5: p -> q\nbest"),
        ("prefer 2 squared: 0.5 <= p", "prefer 2 squared: p >= 0.5"),
        ("prefer 1: 0.2 <= p <= 0.4", "prefer 1: p in [0.2, 0.4]"),
        ("prefer 1: p in {0}", "prefer 1: p = 0"),
        ("designated [1/2, 1]\nprefer 1: p = 1", "designated [0.5, 1]\nprefer 1: p"),
        ("check p in [0, 1/2] at best\nrange p at best", "check p in [0, 0.5] at best\nrange p at best"),
    ]);
}

#[test]
fn the_words_are_atoms_wherever_they_were() {
    for text in
        ["best", "logic godel\nprefer -> best", "check p &\n  best", "check best /\\ at /\\ squared", "check prefer"]
    {
        let problem = parse_clean(text).problem;
        assert!(
            problem.preferences.is_empty()
                && matches!(problem.queries[..], [ref only] if matches!(only.question, Question::Check(_))),
            "{text}"
        );
    }
    assert_eq!(parse_clean("prefer 1: p\nbest").problem.formulas.atom_count(), 1);
}

#[test]
fn what_is_no_preference_has_a_way_out() {
    assert_errors(&[
        ("prefer 0: p", "above 0", "prefer 1: p"),
        ("prefer -2: p", "prefer that it is 0", ""),
        ("prefer p -> q", "weight", "prefer 1: p -> q"),
        ("prefer 2 p", "`:` after the weight", "prefer 2: p"),
        ("prefer 1: p > 0.5", "include the ends", "prefer 1: p >= 0.5"),
        ("prefer 1: (p & q) in (0.2, 0.5)", "include the ends", "prefer 1: (p & q) in [0.2, 0.5]"),
        ("prefer 1: p <= q", "p -> q", ""),
        ("prefer 1: p in {0, 1}", "one interval", ""),
        ("prefer 1: p = 1 or q = 1", "one `prefer` for each", ""),
        ("sat at best", "write `best`", ""),
    ]);
}

#[test]
fn a_trailing_square_is_taken_for_psl() {
    assert_warnings(&[("prefer 10: a & b -> c ^2", "`squared`", "prefer 10 squared: a & b -> c")]);
    for text in ["prefer 1: a -> (c^2)", "prefer 1: a^2 -> c", "prefer 1 squared: a -> c^2"] {
        assert_eq!(parse_clean(text).warnings, [], "{text}");
    }
}
