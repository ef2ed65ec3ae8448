//! What `logic probability` reads, and what it refuses.

use crate::errors::assert_errors;
use crate::{assert_printed, parse_clean};

#[test]
fn given_binds_loosest_and_p_is_a_spelling() {
    assert_printed(&[
        ("logic probability\nbounds a | b given c <-> d", "logic probability\nbounds a | b given c <-> d"),
        ("logic probability\nassume 0.2 < P(a given b) <= 0.5", "logic probability\nassume 0.2 < (a given b) <= 0.5"),
        ("logic probability\ncheck P((a | b)) >= P(a)", "logic probability\ncheck (a | b) >= a"),
    ]);
    assert_eq!(parse_clean("p\ngiven\ngiven -> p").problem.queries.len(), 3);
}

#[test]
fn what_has_no_meaning_says_why() {
    assert_errors(&[
        ("logic probability\nbounds P(a | b)", "“given” or “or”", "logic probability\nbounds P(a given b)"),
        ("logic probability\nbounds a & 1/2", "not an event", ""),
        ("logic probability\nbounds a &_L b", "no meaning for probabilities", ""),
        ("logic probability\nbounds wand(1: a, 1: b)", "a neuron", ""),
        ("logic probability\nbounds !(a given b)", "inside a formula", ""),
        ("logic probability\ncheck a given b >= c", "Compare it with a number", ""),
        ("logic probability\nregion a given b, c", "cannot stand here", ""),
        ("logic probability\ntable a", "no truth table", ""),
        ("logic probability\nconnective f(x) = x", "no function of the probabilities", ""),
        ("logic probability\nstep 1: (a; [0, 1]) by axiom", "`operators`", ""),
        ("bounds a given b", "needs `logic probability`", ""),
    ]);
}
