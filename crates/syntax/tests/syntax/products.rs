//! Product logic, its roots, and terms with products.

use halftruth_logic::Fragment;
use halftruth_syntax::parse;

use crate::errors::assert_errors;
use crate::{assert_printed, parse_clean};

#[test]
fn suffixes_roots_and_terms_are_read() {
    assert_printed(&[
        ("Logic: Goguen\nbounds p &_Π q ->_{P} r", "logic product\nbounds (p &_P q) ->_P r"),
        ("check p >= root(4, 1/4)", "check p >= sqrt(0.5)"),
        ("check p > sqrt(4/9)", "check p > 2/3"),
        ("check p in (sqrt(1/2), 1] u {root(3, 1/3)}", "check sqrt(0.5) < p <= 1 or p = root(3, 1/3)"),
        ("connective x -> y = 1 - x + x*y", "connective x -> y = 1 - x + x*y"),
        ("connective f(x, y) = x*y/(2 - (x + y - x*y))", "connective f(x, y) = x*y / (2 - (x + y - x*y))"),
        ("connective f(x) = x^2/2 + sqrt(x)/2", "connective f(x) = 0.5*x^2 + 0.5*x^(0.5)"),
    ]);
}

#[test]
fn names_that_were_atoms_and_connectives_still_are() {
    for (text, atoms) in [
        ("check p &_P", vec!["p", "_P"]),
        ("check !_P >= 1/2 and !_P in [0, 1]", vec!["_P"]),
        ("check p ->_Pq", vec!["p", "_Pq"]),
        ("check root -> sqrt", vec!["root", "sqrt"]),
        ("connective sqrt(x) = x\ncheck sqrt(1/2) = 1/2", vec![]),
    ] {
        let problem = parse_clean(text).problem;
        assert_eq!((Vec::from_iter(problem.formulas.atom_names()), problem.fragment()), (atoms, Fragment::Linear));
    }
}

#[test]
fn a_problem_is_in_the_narrowest_fragment_that_has_it() {
    for (text, fragment) in [
        ("logic product\ncheck !p /\\ q", Fragment::Linear),
        ("logic zadeh\ncheck p & q -> r", Fragment::Linear),
        ("connective f(x, y) = x*y\nsat", Fragment::Linear),
        ("logic product\nassume p & q -> r^2 >= 1/2\nbounds delta(p <-> q)", Fragment::Pure),
        ("logic godel\ncheck p >= sqrt(1/2)", Fragment::Pure),
        ("logic product\ncheck p | q", Fragment::Mixed),
        ("logic zadeh\ncheck !p^2", Fragment::Mixed),
        ("check (p, q) in {(x, y) : x*y + x <= 1}", Fragment::Mixed),
        ("logic probability\nsat", Fragment::Probability),
    ] {
        assert_eq!(parse(text).problem.fragment(), fragment, "{text}");
    }
}

#[test]
fn powers_and_roots_meet_their_limits() {
    assert_errors(&[
        ("logic product\nbounds p^10001", "limit of 10000", ""),
        ("bounds p^_P 0.12345", "limit of 10000", ""),
        ("check p >= root(10001, 1/2)", "limit of 10000", ""),
        ("check p >= root(0, 1/2)", "whole number from 1", ""),
        ("check p in [sqrt(1/2), 1/2]", "reversed order", ""),
        ("connective f(x) = x^100000", "limit of 10000", ""),
        ("connective f(x) = sqrt(1 - x)", "only a parameter", ""),
        ("connective f(x) = x * 2/3^2", "needs brackets", ""),
    ]);
}
