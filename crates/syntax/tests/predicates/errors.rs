//! Mistakes, their places and their fixes.

use halftruth_syntax::{Lines, parse};

const START: &str = "domain person = {anna, bob}\n";

/// Each row has a text after [`START`], the text that its one diagnostic marks, words of its message or help, and the
/// text after its first fix, or nothing if it has none.
#[track_caller]
fn assert_diagnostics(are_errors: bool, rows: &[(&str, &str, &str, &str)]) {
    let wrong = rows.iter().filter_map(|&(own, marked, words, mended)| {
        let text = format!("{START}{own}");
        let (parsed, lines) = (parse(&text), Lines::new(&text));
        let found = if are_errors || !parsed.errors.is_empty() { parsed.errors.clone() } else { parsed.warnings };
        let is_right = matches!(&found[..], [only] if &text[lines.diagnostic_span(only)] == marked
            && parsed.errors.is_empty() != are_errors
            && format!("{} {}", only.message, only.help).contains(words)
            && only.fixes.first().map_or(String::new(), |fix| lines.apply(fix).replace(START, "")) == mended);
        (!is_right).then(|| format!("{own}: {found:?}"))
    });
    let wrong = Vec::from_iter(wrong);
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n\n"));
}

#[test]
fn predicates_and_binders() {
    assert_diagnostics(
        true,
        &[
            ("assume p(anna)\ncheck p(anna, bob)", "p(anna, bob)", "takes 1 argument, not 2 Line 2", ""),
            ("assume p(anna)\ncheck p", "p", "takes 1 argument, not 0", ""),
            ("assume p\ncheck p(anna)", "p(anna)", "takes 0 arguments", ""),
            ("check p(anna)\nfacts p(person, person)", "p(anna)", "takes 2 arguments", ""),
            ("let f(x) = p(x)\ncheck f(anna, bob)", "f(anna, bob)", "takes 1 argument", ""),
            ("let f(x, y) = x & y", "x", "`connective f(x, y)", ""),
            ("facts f(person)\nlet f(x) = p(x)", "f", "already in use", ""),
            ("bounds p(x) for x in persons", "persons", "not a domain", "bounds p(x) for x in person"),
            ("bounds p(x) for x in {anna}", "{", "Name the members first", ""),
            ("bounds p(x) for x, x in person", "x", "twice", ""),
            ("check forall x, y in person: x = y", "x", "`where x != y`", ""),
            ("bounds p(x) for x in person where q(x)", "(", "belongs in the formula", ""),
            ("domain n = 1..2\nbounds r(x, i) for x in person, i in n where x < i", "x < i", "no order", ""),
            ("bounds mean x in person p(x)", "p", "expected `:`", "bounds mean x in person: p(x)"),
            ("bounds sum x in person: p(x)", "sum", "can pass 1", "bounds mean x in person: p(x)"),
            ("prefer 1: (sum x in person: p(x)) <= 1", "sum", "can pass 1", "prefer 1: (mean x in person: p(x)) <= 1"),
            ("check (sum x in person: p(x)) & q <= 1", "sum", "can pass 1", "check (mean x in person: p(x)) & q <= 1"),
            (
                "bounds mean x in person where x != x: p(x)",
                "bounds mean x in person where x != x: p(x)",
                "no instances",
                "",
            ),
            ("logic probability\nbounds mean x in person: p(x)", "mean", "no meaning for probabilities", ""),
            ("bounds p(x) for x in person at best", "at best", "comes last", "bounds p(x) at best for x in person"),
            ("let q = p(x) for x in person", "for", "parameters", ""),
            ("check for all x in person: p(x)", "for all", "not a quantifier", "check forall x in person: p(x)"),
            ("check forall x in person p(x) <= 0.3", "p", "expected `:`", "check forall x in person: p(x) <= 0.3"),
            ("bounds max x in person: p(x)", "max", "not a quantifier", "bounds exists x in person: p(x)"),
            ("check (sum x in person: p(x)) in [0, 2]", "(sum x in person: p(x))", "1 <= (sum", ""),
            ("assume q\nfor x in person: p(x)", "for x in person", "after what it repeats", ""),
            ("check ∄x p(x)", "∄", "Negate", "check ¬∃ x p(x)"),
            (
                "step 1: forall x in person: p(x) >= 0 by axiom",
                "step 1: forall x in person: p(x) >= 0 by axiom",
                "one set",
                "",
            ),
            ("check p(f(anna))", "p", "arguments of a predicate", ""),
        ],
    );
}

#[test]
fn domains_and_rows() {
    assert_diagnostics(
        true,
        &[
            ("domain person = {cara}", "person", "already declared", ""),
            ("domain town = {New York}\nbounds p(x) for x in town", "York", "quotation marks", ""),
            ("domain n = 5..1", "5..1", "reversed", ""),
            ("domain n = 1..99999999999", "1..99999999999", "limit of 1,000,000", ""),
            ("facts p\n  anna\nsat", "p", "domains of this predicate", ""),
            ("facts p(person) close\n  anna, 1", "close", "`closed`", "facts p(person) closed\n  anna, 1"),
            ("facts p(person) from p.csv", "p.csv", "quotation marks", ""),
            ("facts p(person) from \"p.csv\"", "\"p.csv\"", "Only the command line", ""),
            ("facts r(person, person)\n  anna, bob\n  bob", "bob", "has 1 cell", ""),
            ("facts p(person)\n  anna 0.9", "0.9", "comma is missing", "facts p(person)\n  anna, 0.9"),
            ("facts p(person)\n  anna, 0,9", "9", "not a truth value", ""),
            ("facts p(person)\n  anna, 0.9x", "0.9x", "not a number", ""),
            ("facts p(person)\n  anna, 1\n  bob, high", "high", "not a number", ""),
            ("facts p(person)\n  anna, 0.9, 0.2", "0.9, 0.2", "reversed", ""),
            ("facts r(person, person)\n  , bob", ", bob", "empty", ""),
            ("facts p(person)\n  anna\nasume q", "asume q", "neither a row", "facts p(person)\n  anna\nassume q"),
            (
                "facts p(person)\nr(anna, bob) >= 0.5",
                "r(anna, bob) >= 0.5",
                "neither a row",
                "facts p(person)\nassume r(anna, bob) >= 0.5",
            ),
        ],
    );
}

#[test]
fn what_probably_means_something_else() {
    assert_diagnostics(
        false,
        &[
            (
                "assume p(x) -> r(x, y)",
                "x",
                "read as a constant",
                "assume p(x) -> r(x, y) for x in person, y in person",
            ),
            (
                "assume r(x, y) for x in person",
                "y",
                "read as a constant",
                "assume r(x, y) for y in person, x in person",
            ),
            ("p(x) |= p(anna)", "x", "read as a constant", "forall x in person: p(x) |= p(anna)"),
            ("assume p(Anna)", "Anna", "did you mean `anna`", "assume p(anna)"),
            ("facts p(person) closed\ncheck p(zed)", "zed", "not in the domain `person`", ""),
            (
                "bounds p(x) for x in person where x != Bob",
                "Bob",
                "did you mean `bob`",
                "bounds p(x) for x in person where x != bob",
            ),
            ("facts eats(person, food)\n anna, rice\nbounds eats(f, rice) for f in food", "f", "right order", ""),
            ("facts p(person)\n  BOB.\n  Anna", "BOB.", "`BOB.` and `bob` are two members", ""),
            ("facts p(persn)\n  anna", "persn", "new domain", "facts p(person)\n  anna"),
            (
                "facts smokes(person)\ncheck smoke(anna)",
                "smoke",
                "nowhere else",
                "facts smokes(person)\ncheck smokes(anna)",
            ),
            ("assume p\ncheck min(p, anna)", "p", "not the atom", ""),
            ("logic classical\nfacts p(person)\n  anna, 0.5", "anna, 0.5", "no value of the logic", ""),
            (
                "bounds p(x) for x in person where x != x",
                "bounds p(x) for x in person where x != x",
                "no instances",
                "",
            ),
        ],
    );
}
