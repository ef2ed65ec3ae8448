//! The forms of the language.

use halftruth_logic::Problem;
use halftruth_syntax::{
    Notation, Printer, TokenClass, cell_text, fact_rows, parse, parse_formula, print_constant, tokens,
};

use crate::{assert_ground, ground, parse_clean};

const TWO: &str = "domain d = {a, b}";

#[test]
fn a_quantifier_reaches_as_far_as_it_can() {
    assert_ground(
        TWO,
        &[
            ("check forall x in d: p(x) -> q", r"check (p(a) -> q) /\ (p(b) -> q)"),
            ("check forall x in d: p(x) <= 0.3", "check p(a) <= 0.3 and p(b) <= 0.3"),
            ("check (forall x in d: p(x)) <= 0.3", r"check p(a) /\ p(b) <= 0.3"),
            ("check q & exists x in d: p(x) -> q >= 0.5", r"check q & ((p(a) -> q) \/ (p(b) -> q)) >= 0.5"),
            ("check q <= exists x in d: p(x) or q = 1", r"check q <= p(a) \/ p(b) or q = 1"),
            ("check not exists x in d: p(x) = 1 iff q = 1", "check not ((p(a) = 1 iff q = 1) or (p(b) = 1 iff q = 1))"),
            ("check mean x in d: p(x) >= 0.5", "check wor(0.5: p(a), 0.5: p(b)) >= 0.5"),
            ("check 1 <= (sum x in d: p(x)) < 3/2", "check (p(a), p(b)) in {(x1, x2) : 1 <= x1 + x2 < 1.5}"),
            ("check 2 > sum x in d: p(x)", "check (p(a), p(b)) in {(x1, x2) : 2 > x1 + x2}"),
        ],
    );
}

#[test]
fn books_notations_are_read() {
    let tight = r"check p(a) /\ p(b) -> q";
    let wide = r"check (p(a) -> q) /\ (p(b) -> q)";
    assert_ground(
        TWO,
        &[
            ("check ∀x p(x) → q", tight),
            ("check (∀x)p(x) → q", tight),
            ("check ∀x∈d p(x) → q", tight),
            ("check ∀x (p(x) → q)", wide),
            ("check ∀x. p(x) → q", wide),
            ("check ∀x, p(x) → q", wide),
            (r"check \forall x \in d : p(x) \to q", wide),
            ("check ∃xP(x)", r"check P(a) \/ P(b)"),
            (r"check \exists x\, P(x)", r"check P(a) \/ P(b)"),
            ("check ∀x ∃y: r(x, y) < 1", "check (r(a,a) < 1 or r(a,b) < 1) and (r(b,a) < 1 or r(b,b) < 1)"),
            ("bounds p(x) for all x in d", "bounds p(a); bounds p(b)"),
            ("bounds p(x) ∀x∈d", "bounds p(a); bounds p(b)"),
            ("bounds p(x)\n  for x in d", "bounds p(a); bounds p(b)"),
        ],
    );
}

#[test]
fn binders_take_their_instances_in_order() {
    assert_ground(
        "domain d = {b, a}\ndomain n = 1..3",
        &[
            (
                "bounds r(x, i) for x in d, i in n where i != 2",
                "bounds r(b,1); bounds r(b,3); bounds r(a,1); bounds r(a,3)",
            ),
            ("bounds r(x, y) for x, y in d where x < y", "bounds r(b,a)"),
            ("bounds t(i, j, k) for i, j, k in n where i < j < k", "bounds t(1,2,3)"),
            ("bounds r(i, j) for i, j in n where i >= 3 and j = i", "bounds r(3,3)"),
            ("bounds forall i in n where i < 1: p(i)\nbounds exists i in n where i < 1: p(i)", "bounds 1; bounds 0"),
            ("bounds r(x, \"x\") & exists x in n where x = 1: p(x) for x in d where x = a", "bounds r(a,x) & p(1)"),
            ("bounds p(x) at best for x in d", "bounds p(b) at best; bounds p(a) at best"),
        ],
    );
}

#[test]
fn an_abbreviation_takes_parameters() {
    assert_ground(
        TWO,
        &[
            ("let near(x, y) = r(x, y) | r(y, x)\ncheck near(a, b)", "check r(a,b) | r(b,a)"),
            ("let near(x, y) = r(x, y)\nbounds near(y, x) for x, y in d where x < y", "bounds r(b,a)"),
            // The argument `y` is not the `y` that the body binds.
            (
                "let liked(x) = exists y in d where y != x: r(y, x)\nbounds liked(y) for y in d",
                "bounds r(b,a); bounds r(a,b)",
            ),
            ("let f(x) = p(x) & q\nlet g(x, y) = f(y) -> f(x)\ncheck g(a, b)", "check p(b) & q -> p(a) & q"),
            ("let all = forall x in d: p(x)\nlet half = 1/2\ncheck all >= half", r"check p(a) /\ p(b) >= 0.5"),
            (
                "facts e(d, d) closed\n a, b\nlet link(x, y) = e(x, y)\nassume link(x, y) -> p(y) for x, y in d",
                "1 -> p(b)",
            ),
        ],
    );
}

#[test]
fn a_variable_without_a_domain_ranges_over_every_constant() {
    let text = "domain d = {a}\nfacts f(e) closed\n  b, 0\nbounds p(x) for x\ncheck q(c) & q(7)";
    assert_eq!(ground(text), "bounds p(a); bounds p(b); bounds p(c); bounds p(7); check q(c) & q(7)");
    let warnings = parse(text).warnings;
    assert!(warnings[0].message.contains("`{a, b, c, 7}`") && warnings[0].help.contains("not about all domains"));
    assert_eq!(ground("∀x (B(x) → F(x)), B(tweety) ⊨ F(tweety)"), "B(tweety) -> F(tweety); B(tweety); check F(tweety)");
}

#[test]
fn rows_are_read_as_people_type_them() {
    let expected = "r(a,\"New York\") in {0.9}; r(\"Smith, \"\"Bob\"\" #1\",7) in [0.5, 1]; r(sat,Zoë) in {1}; sat";
    for rows in [
        "a, New York, 0.9\n\"Smith, \"\"Bob\"\" #1\", 7, 1/2, 1\nsat, Zoë",
        "from, to, strength\r\n\r\n  a,\"New York\",90%,  # sure\r\n# more\r\n“Smith, \"\"Bob\"\" #1”,7,.5,TRUE\r\n\"sat\",Zoe\u{308},1",
        "a\tNew York\t0.9\n\"Smith, \"\"Bob\"\" #1\"\t7\t0.5\t1\n\"sat\"\t\tZoë",
    ] {
        assert_eq!(ground(&format!("facts r(d, d)\n{rows}\nsat")), expected, "{rows}");
    }
    assert_eq!(ground("facts p(d) header\nname\na\nprefer 1: q\nbest"), "p(a) in {1}; best");
    assert_eq!(ground("facts p(d)\na\nbest\nassume q"), "q; p(a) in {1}; best");
    assert_eq!(ground("facts p(d)\na\np(a) |= q"), "p(a); p(a) in {1}; check q");
}

#[test]
fn a_text_that_was_valid_keeps_its_meaning() {
    for text in [
        "assume domain & facts -> mean | sum\ncheck exists -> for & where",
        "domain is at least 0.5",
        "facts in [0, 1]",
        "mean is in [0, 1]\nsum lies in {1}\nexists equals 1",
        "p\nfor\n|= closed",
        "let domain = p\nlet sum = q\ncheck domain <= sum",
        "connective mean(x, y) = (x + y)/2\nconnective domain(x) = x\ncheck mean(p, q) <= domain(p)",
        "logic probability\nassume P(rain) >= 0.5\nbounds mean given sum",
        "check \"p\" -> \"q\"",
    ] {
        assert_eq!(parse_clean(text).problem.grounding, Default::default(), "{text}");
    }
    assert_eq!(
        ground("logic probability\ndomain d = {a}\nbounds P(rain)\nbounds P(p(x)) for x in d"),
        "bounds rain; bounds p(a)"
    );
    assert_eq!(
        ground("logic probability\ndomain d = {a}\nbounds P(x) for x in d\nbounds P(a)"),
        "bounds P(a); bounds P(a)"
    );
}

#[test]
fn every_constant_prints_so_that_it_reads_back() {
    for constant in [
        "anna", "007", "-3", "New York", "a\"b", "x,y)", "#", "in", "sat", "Zoë", "Δx", "0.5", "a_1'", "_", "=1+1",
        "“q”",
    ] {
        let cell = print_constant(constant);
        assert_eq!(cell_text(&cell), constant);
        let problem = parse_clean(&format!("facts t(d)\n{cell}\ncheck t({cell})")).problem;
        let names = Vec::from_iter(problem.formulas.atom_names());
        assert_eq!((names.len(), problem.grounding.constant(0)), (1, constant));
        for notation in [Notation::Ascii, Notation::Unicode] {
            let (atom, mut fresh) = (problem.formulas.find_atom(names[0]).unwrap(), Problem::default());
            parse_formula(&Printer::new(&problem).notation(notation).formula(atom), &mut fresh).unwrap();
            assert_eq!(Vec::from_iter(fresh.formulas.atom_names()), names);
        }
    }
    let mut problem = Problem::default();
    let atom = parse_formula("lives(x, \"A & B\")", &mut problem).unwrap();
    let printed =
        [Notation::Latex, Notation::Spoken].map(|notation| Printer::new(&problem).notation(notation).formula(atom));
    assert_eq!(printed, [r"\mathit{lives}(x, \text{A \& B})", "lives of x and A & B"]);
}

#[test]
fn an_editor_is_told_where_the_parts_stand() {
    let text = "domain d = 1..3\nfacts r(d, e) closed\n  to, from, value\n  1, \"a, b\", 0.5 # c\nbounds exists y in e: r(x, y) for x in d where x > 1";
    let parsed = parse_clean(text);
    let (outline, at) = (&parsed.outline, |span: &std::ops::Range<usize>| &text[span.clone()]);
    assert_eq!((at(&outline.domains[0].members), at(&outline.facts[0].head)), ("1..3", "facts r(d, e) closed"));
    assert!(outline.facts[0].has_header && outline.facts[0].is_closed);
    let rows = Vec::from_iter(fact_rows(text, parsed.statements[1].span.clone()));
    assert_eq!((rows[1].line, Vec::from_iter(rows[1].cells.iter().map(at))), (4, vec!["1", "\"a, b\"", "0.5"]));
    let [inner, outer] = &outline.binders[..] else { panic!("{outline:?}") };
    assert_eq!(
        (inner.body.as_ref().map(at), at(&outer.keyword), outer.condition.as_ref().map(at)),
        (Some("r(x, y)"), "for", Some("x > 1"))
    );
    let query = &parsed.statements[2];
    assert_eq!((query.line, query.instances.clone()), (5, 0..2));
    assert_eq!(Printer::new(&parsed.problem).statement(query).as_deref(), text.lines().last());
    assert_eq!(Vec::from_iter(parsed.problem.grounding.instance(1)), [("x", "3")]);

    let of_class =
        |class| Vec::from_iter(tokens(text).filter(|token| token.class == class).map(|token| at(&token.span)));
    assert_eq!(of_class(TokenClass::Keyword), ["domain", "facts", "bounds"]);
    assert_eq!(of_class(TokenClass::Word), ["closed", "exists", "in", "for", "in", "where"]);
    assert!(of_class(TokenClass::Name).contains(&"\"a, b\"") && of_class(TokenClass::Invalid).is_empty());
}
