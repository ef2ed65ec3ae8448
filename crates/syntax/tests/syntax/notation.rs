//! The notation of textbooks and exercise sheets: what is read as it is, and what gets a fix for each reading.

use halftruth_syntax::{Lines, parse};

use crate::errors::{assert_errors, assert_warnings};
use crate::forms::{assert_read_as, assert_spellings};
use crate::{invariants, parse_clean, reading};

/// The texts that the fixes of the first diagnostic lead to, each of which must be free of errors.
#[track_caller]
fn mended(text: &str) -> Vec<String> {
    invariants::check(text.as_bytes());
    let parsed = parse(text);
    let first = parsed.errors.iter().chain(&parsed.warnings).next().expect(text);
    let texts: Vec<_> = first.fixes.iter().map(|fix| Lines::new(text).apply(fix)).collect();
    texts.iter().for_each(|text| _ = parse_clean(text));
    texts
}

#[test]
fn numbered_and_lettered_lines() {
    assert_read_as(
        "assume p -> q\nassume p\ncheck q",
        &[
            "1. p -> q\n2. p\n∴ q",
            "1) p -> q\n2) p\n3) ∴ q",
            "(1) p -> q,\n(2) p\n(3) |= q",
            "[1] assume p -> q\n[2] assume p\n[3] check q",
            "P1: p -> q\nP2: p\nC: q",
            "(P1) p -> q\n(P2) p\n(C) ∴ q",
            "Premise 1. p -> q\nPremise 2. p\nConclusion: q",
            "1.) p -> q\n2.) p\n-----\n3.) q",
            "• p -> q\n• p\n∴ q",
        ],
    );
    assert_read_as(
        "check p\ncheck !q\ncheck (p -> q)",
        &[
            "(a) p\n(b) !q\n(c) (p -> q)",
            "a) p\nb) ¬q\nc) p -> q",
            "A. p\nB. !q\nC. p -> q",
            "(i) p\n(ii) !q\n(iii) p -> q",
            "  i. p\r\n  ii. !q\r\n  iii. p -> q",
            "(a) |= p\n(b) |= !q\n(c) p -> q",
            "(1a) p\n(1b) !q\n2a) p -> q",
            "2.9 p\n2.10 !q\n2.11 p -> q",
            "9.p\n10.!q\n11: p -> q",
        ],
    );
    assert_read_as("logic godel\ncheck p", &["1. logic godel\n2. check p"]);
    assert_read_as("check wand(1: p, 2: q)\ncheck p", &["(a) wand(\n1: p,\n2: q)\n(b) p"]);
}

#[test]
fn what_only_looks_like_a_label_keeps_its_meaning() {
    assert_eq!(reading("(a) |= b"), "assume a\ncheck b");
    assert_eq!(reading("1. q\n(p) |= q"), "check q\ncheck p = 1 implies q = 1");
    assert_errors(&[("A. B", "conjunction", "A& B"), ("p. q\nq", "conjunction", "p& q\nq")]);
}

#[test]
fn an_error_on_a_labelled_line_has_its_own_place() {
    assert_errors(&[("• é -> q\n• é v q", "disjunction", "• é -> q\n• é \\/ q")]);
}

#[test]
fn the_words_of_the_page() {
    let frame = "assume p -> q @ 0.5";
    assert_spellings(frame, ">=", "is at least  at least  Is At Least  is no less than  is greater than or equal to");
    assert_spellings(frame, "<=", "is at most  is not more than  is less than or equal to");
    assert_spellings(frame, "<", "is less than  is below");
    assert_spellings(frame, ">", "is greater than  is more than  above");
    assert_spellings(frame, "=", "is  equals  is exactly  is equal to");
    assert_spellings(frame, "!=", "is not  differs from  is not equal to");
    assert_spellings("check p @", "in [0.2, 0.8] and q = 1", "is between 0.2 and 80% and q is true");
    assert_spellings("check p @", "in (0, 1)", "strictly between 0 and 1  is in (0, 1)  lies in (0, 1)");
    assert_spellings("check p @", "not in [0, 1/2]", "is not between 0 and 1/2  is not in [0, 1/2]");
    assert_read_as(
        "check not 0.2 < p & q <= 0.8 and r = 1",
        &["check not p & q is more than 0.2 and at most 0.8 and r = 1"],
    );
    assert_read_as(r"check p & q \/ r <-> p", &["check p strong and q weak or r is equivalent to p"]);
    assert_eq!(reading("is -> at\nequals\nbetween"), "check is -> at\ncheck equals\ncheck between");
    assert_errors(&[
        ("check p is between 0.8 and 0.2", "reversed", "check p is between 0.2 and 0.8"),
        ("check p and at most 0.5", "one comparison", ""),
        ("check p is between 0.2", "upper end", ""),
        ("check ann is tall", "at least", "check ann = tall"),
    ]);
}

#[test]
fn connectives_that_are_shorthand() {
    assert_spellings("bounds @", r"!(p \/ q)", r"p ↓ q  p \downarrow q  p ⊽ q");
    assert_spellings("bounds @", r"!(p /\ q) -> r", r"p ↑ q -> r  p \uparrow q -> r  p ⊼ q -> r");
    assert_spellings("bounds @", "p &_L !_L q &_L !_L r", r"p ⊖ q ⊖ r  p ∸ q \ominus r");
    assert_spellings("bounds @p", "nabla ", r"◇  ◊  \Diamond\,");
    assert_eq!(parse_clean("logic classical\ncheck p ↓ p").warnings, []);
    assert_eq!(mended("bounds p ↑ q | r"), [r"bounds !(p /\ q) | r", "bounds !((p ) & ( q)) | r"]);
    assert_errors(&[("check p ↓ q ↓ r", "brackets", "check (p ↓ q) ↓ r"), ("check □p", "necessity", "check delta p")]);
}

#[test]
fn values_are_given_and_one_is_asked_for() {
    let clean = "assume p = 0.25\nassume q = 0.2\nbounds p -> q";
    for text in [
        "p = 0.25\nq = 0.2\np -> q",
        "p = 0.25, q = 0.2\np -> q",
        "p = 0.25; q = 0.2; p -> q",
        "p is 0.25\nq is 0.2\np -> q = ?",
        "v(p) = 0.25\nv(q) = 0.2\nv(p -> q)",
        "1. T(p) = 0.25, T(q) = 0.2\n2. T(p -> q) = ?",
        "assume v(p) = 0.25\nassume v(q) = 0.2\nbounds v(p -> q)",
    ] {
        let [fixed] = &mended(text)[..] else { panic!("{text}") };
        assert_eq!((reading(fixed), parse(fixed).warnings), (clean.into(), vec![]), "{text}");
    }
    assert_eq!(mended("p >= 0.9\np -> q >= 0.8\nq >= 0.7"), ["assume p >= 0.9\nassume p -> q >= 0.8\ncheck q >= 0.7"]);
    assert_eq!(mended("assume p = 0.25\n!p").last().unwrap(), "assume p = 0.25\nbounds !p");
    assert_eq!(mended("assume p = (.7, 1.0)"), ["assume p in (.7, 1.0)", "assume p in [.7, 1.0]"]);
    assert_eq!(mended("0.3 = p\n!p"), ["assume 0.3 = p\nbounds !p"]);
    assert_eq!(mended("let p = 0.3\np -> 0.2"), ["let p = 0.3\nbounds p -> 0.2"]);
    assert_eq!(mended("assume p: 0.3"), ["assume p = 0.3"]);
    assert_eq!(mended("logic fde\nassume p = B"), ["logic fde\nassume p = 2/3"]);
    assert_eq!(mended("logic k3\nassume p = U"), ["logic k3\nassume p = 1/2"]);
    assert_read_as("bounds p", &["bounds p = ?"]);
    assert_eq!(reading("connective v(x) = x\nv(p)"), "connective v(x) = x\ncheck v(p)");
}

#[test]
fn complements() {
    assert_eq!(mended("assume q = 0.6\nbounds q' | q'^2")[0], "assume q = 0.6\nbounds ~q | (~q)^2");
    assert_eq!(mended(r"A \/ Aᶜ"), [r"A \/ ~A", r"A \/ !A"]);
    assert_eq!(mended(r"bounds r & (p \/ q)’"), [r"bounds r & ~(p \/ q)", r"bounds r & !(p \/ q)"]);
    assert_eq!(mended("bounds A^c"), ["bounds ~A", "bounds !A", r"bounds A/\c"]);
    assert_eq!(mended("bounds p\u{305} & q"), ["bounds ~p & q", "bounds !p & q"]);
    assert_eq!(mended("assume A\nbounds Ā")[0], "assume A\nbounds ~A");
    assert_eq!(mended(r"bounds \overline{A | B}")[0], "bounds ~{A | B}");
    assert_eq!(mended("bounds 1 - p"), ["bounds ~p"]);
}

#[test]
fn valid_text_that_probably_means_something_else() {
    assert_warnings(&[
        ("logic godel\ncheck ~~p -> p", "negation", "logic godel\ncheck !!p -> p"),
        (r"check P > (P \/ P)", "implication", r"check P -> (P \/ P)"),
        ("p > q, p |= q", "implication", "p -> q, p |= q"),
        ("check CpCqp", "Polish", "check (p -> (q -> p))"),
        ("Cpq, Nq |= Np", "Polish", "(p -> q), (!q) |= (!p)"),
        ("assume p\nassume P -> q\ncheck q", "`p`", "assume p\nassume p -> q\ncheck q"),
        ("assume Rain\nassume rain -> q\ncheck q", "case", "assume Rain\nassume Rain -> q\ncheck q"),
        ("check (p -> F) -> !p", "constant", "check (p -> false) -> !p"),
        ("p\n_____\nq", "conclusion", "p\n|=\nq"),
        ("bounds 7/8^2", "bracket", "bounds (7/8)^2"),
        ("bounds p & 9/10^3", "`9/1000`", "bounds p & (9/10)^3"),
        ("logic product\nbounds 9/10³", "whole fraction", "logic product\nbounds (9/10)³"),
        ("bounds p^10^2", "bracket", "bounds (p^10)^2"),
        ("logic classical\ncheck p ⊕ q", "exclusive", "logic classical\ncheck !(p <-> q)"),
        ("check p |= p \\/ q\ncheck p", "premises", "check p = 1 implies p \\/ q = 1\ncheck p"),
        (
            "connective x -> y = max(1 - x, y)\ncheck p <-> p",
            "equivalence",
            "connective x <-> y = min(max(1 - x, y), max(1 - y, x))\nconnective x -> y = max(1 - x, y)\ncheck p <-> p",
        ),
        ("connective x & y = min(x, y)\nbounds p^2", "`p & p`", "connective x & y = min(x, y)\nbounds (p & p)"),
    ]);
    assert_eq!(mended("check C p C q p"), ["check (p -> (q -> p))"]);
    assert_eq!(mended("bounds 7/8²")[1], "bounds 7/64");
    assert_eq!(mended("logic lp\np, q > 0 or q = 0 |= q\nsat").len(), 2);
    assert_eq!(mended("check P > (Q > P)"), ["check P -> (Q -> P)"]);
    assert_eq!(mended("check (p > q) & p"), ["check (p -> q) & p"]);
}

#[test]
fn text_that_shows_what_it_means_gets_no_warning() {
    for text in [
        "check ~~p -> p",
        "logic godel\ncheck ~p -> !p",
        "logic fde\ncheck ~p",
        "p > q, q > r |= p > r",
        "assume p = 0.5\ncheck p | q > q",
        "assume p -> p'\ncheck p'",
        "check Cat -> No | Ann",
        "check F -> G",
        "let A = a & b\ncheck A -> a",
        "bounds (7/8)^2 & p^1/2 & 1/10^2",
        "logic product\ncheck 3/10^7 <= p <= 9/10^3 and q in [0, 9/10^3] and 3/10^2*q > 3/10^1",
        "logic classical\ncheck p | q",
        "logic k3\np |= q\ntable p, q",
        "p >= 0\np -> p",
        "connective x -> y = max(1 - x, y)\ncheck !p",
    ] {
        assert_eq!(parse_clean(text).warnings, [], "{text}");
    }
}

#[test]
fn a_fix_offers_each_reading_and_never_drops_a_symbol() {
    assert_eq!(mended("check p ⊛ q").len(), 6);
    assert_eq!(mended("check ∁p"), ["check !p", "check ~p"]);
    assert_eq!(mended("check p†"), [""; 0]);
    assert_eq!(mended("check p\u{7}"), ["check p"]);
    assert_eq!(mended("bounds A ∩ B"), [r"bounds A /\ B", "bounds A & B"]);
    assert_eq!(mended("bounds A . B"), ["bounds A & B", r"bounds A /\ B"]);
    assert_eq!(mended("check heavy rain"), ["check heavy & rain", r"check heavy /\ rain", "check heavy_rain"]);
}

#[test]
fn a_fix_that_leads_to_a_new_error_is_not_offered() {
    // `and` would meet the formula `q`, and `!` cannot stand before a sentence.
    assert_eq!(mended("check (p >= 1) & q"), [""; 0]);
    assert_eq!(mended("check -(p >= 1)"), [""; 0]);
    assert_eq!(mended("assume p is fully true"), [""; 0]);
    assert_eq!(mended("check p --- q"), [""; 0]);
    // A second mistake further on is no reason to withhold the first fix.
    assert_eq!(parse("check p v q & r + s").errors[0].fixes.len(), 2);
}
