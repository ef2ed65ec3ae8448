//! The list of statements, recovery, places, and the readers of single parts.

use halftruth_logic::{Logic, Rational};
use halftruth_syntax::{
    Lines, Printer, StatementKind, TokenClass, parse, parse_formula, parse_logic, parse_number, tokens,
};

use crate::parse_clean;

#[test]
fn a_bad_statement_hides_no_other() {
    let text = "assume (p\n  -> # open\nlet a = q\r\ncheck a v p\rbounds a.  #=> [0, 1]\nassume é ≥ 7";
    let parsed = parse(text);
    let places: Vec<_> = parsed.errors.iter().map(|error| (error.line, error.column)).collect();
    assert_eq!(places, [(2, 3), (4, 9), (6, 12)]);
    let listed: Vec<_> = parsed.statements.iter().map(|s| (&text[s.span.clone()], s.line, s.index, s.failed)).collect();
    assert_eq!(
        listed,
        [
            ("assume (p\n  ->", 1, None, true),
            ("let a = q", 3, Some(0), false),
            ("check a v p", 4, None, true),
            ("bounds a", 5, Some(0), false),
            ("assume é ≥ 7", 6, None, true),
        ]
    );
    assert_eq!(parsed.statements[3].expected.as_deref(), Some("[0, 1]"));
    assert!(parsed.problem.assumptions.is_empty());
}

#[test]
fn an_argument_is_listed_as_its_parts() {
    let text = "p, q |= r  #=> not entailed\nassume s\nbounds r";
    let parsed = parse_clean(text);
    let listed: Vec<_> =
        parsed.statements.iter().map(|s| (s.kind, &text[s.span.clone()], s.index, s.has_keyword)).collect();
    assert_eq!(
        listed,
        [
            (StatementKind::Assume, "p", Some(0), false),
            (StatementKind::Assume, "q", Some(1), false),
            (StatementKind::Check, "r", Some(0), false),
            (StatementKind::Assume, "assume s", Some(2), true),
            (StatementKind::Bounds, "bounds r", Some(1), true),
        ]
    );
    assert_eq!(parsed.statements[2].expected.as_deref(), Some("not entailed"));
}

#[test]
fn places_convert_both_ways() {
    let text = "a\r\n猫b\rc\n";
    let lines = Lines::new(text);
    for (offset, position) in [(0, (1, 1)), (1, (1, 2)), (3, (2, 1)), (6, (2, 2)), (8, (3, 1)), (10, (4, 1))] {
        assert_eq!((lines.position(offset), lines.offset(position.0, position.1)), (position, offset));
    }
}

#[test]
fn single_parts() {
    assert_eq!(parse_number(" 12.5 % "), Ok(Rational::new(1, 8)));
    assert_eq!(parse_number("0,5").unwrap_err().fixes[0].replacement, "0.5");
    assert_eq!(parse_logic("Gödel"), Ok(Logic::GODEL));
    let mut problem = parse_clean("connective half(x) = x/2\nlet a = p & q").problem;
    let formula = parse_formula("range -> half(a)", &mut problem).unwrap();
    assert_eq!(Printer::new(&problem).formula(formula), "range -> half(p & q)");
    assert_eq!(parse_formula("p q", &mut problem).unwrap_err().column, 3);
    assert_eq!(problem.abbreviations.len(), 1);
}

#[test]
fn tokens_for_the_editor() {
    use TokenClass::*;
    let text = "check ¬x in {1} u ∅ @ #=> entailed";
    let (classes, written): (Vec<_>, Vec<_>) = tokens(text).map(|token| (token.class, &text[token.span])).unzip();
    assert_eq!(written, ["check", "¬", "x", "in", "{", "1", "}", "u", "∅", "@", "#=> entailed"]);
    assert_eq!(
        classes,
        [Keyword, Connective, Name, Word, Bracket, Number, Bracket, Relation, Relation, Invalid, Expectation]
    );
}

#[test]
fn an_argument_after_check_starts_on_the_line_of_the_keyword() {
    for text in ["check\np q |= r", "check\np |= r\nq |= r"] {
        assert_eq!(parse(text).statements[0].line, 1);
        crate::invariants::check(text.as_bytes());
    }
}
