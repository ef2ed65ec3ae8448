//! What is left out, what is folded, and what is refused.

use std::rc::Rc;

use halftruth_logic::Rational;
use halftruth_syntax::{DataFault, DataRequest, DataRow, Files, parse, parse_with_files};

use crate::{assert_ground, parse_clean};

#[test]
fn closed_facts_become_numbers() {
    assert_ground(
        "domain d = {a, b, c}\nfacts f(d, d) closed\n a, b, 0.9\n b, c, 0.2, 0.4\n c, a, 0",
        &[
            (
                "assume f(x, y) & p(x) -> p(y) for x, y in d",
                "0.9 & p(a) -> p(b); f(b,c) & p(b) -> p(c); f(b,c) in [0.2, 0.4]",
            ),
            (
                "assume forall x in d: forall y in d: f(x, y) <= p(y)",
                "0.9 <= p(b); f(b,c) <= p(c); f(b,c) in [0.2, 0.4]",
            ),
            ("bounds f(a, b) & f(a, c)", "f(a,b) in {0.9}; f(b,c) in [0.2, 0.4]; bounds f(a,b) & 0"),
            ("bounds mean y in d: f(a, y) -> p(y)", "f(b,c) in [0.2, 0.4]; bounds wor(1/3: 0.9 -> p(b); bias 1/3)"),
            ("check (sum y in d: !f(a, y)) = 2.1", "f(b,c) in [0.2, 0.4]; check 1 = 1"),
            (
                "table f(a, y) for y in d where y = b\nlogic lukasiewicz 11",
                "f(a,b) in {0.9}; f(b,c) in [0.2, 0.4]; table f(a,b)",
            ),
        ],
    );
}

#[test]
fn a_fact_that_is_no_value_of_an_atom_stays_one() {
    let facts = "facts f(d) closed\n a, 1/4\n b\nassume f(x) -> p(x) for x in d";
    let expected = "f(a) -> p(a); 1 -> p(b); f(a) in {0.25}";
    assert_ground(facts, &[("logic classical", expected), ("logic probability", expected)]);
    assert_ground(
        "facts f(d) closed\n a, 0\n a, 1",
        &[("bounds f(x) for x in d", "f(a) in {0}; f(a) in {1}; bounds f(a)")],
    );
}

/// Each of `people` is a friend of the next.
struct Ring {
    people: usize,
}

impl Files for Ring {
    fn rows(&self, request: &DataRequest) -> Result<Rc<[DataRow]>, DataFault> {
        assert_eq!(*request, DataRequest { path: "ring.csv", arity: 2, has_header: true });
        let row = |at: usize| DataRow {
            number: at + 2,
            arguments: vec![at.to_string(), ((at + 1) % self.people).to_string()],
            low: Rational::new(9, 10),
            high: Rational::new(9, 10),
        };
        Ok((0..self.people).map(row).collect())
    }
}

/// Enumerating any of these would pass the limit on instances.
#[test]
fn only_the_rows_of_closed_predicates_are_visited() {
    let people = 2_000;
    for (logic, rule, per_person) in [
        ("lukasiewicz", "assume f(x, y) & s(x) -> s(y) for x, y in d", 1),
        ("godel", "assume f(x, y) & f(y, z) & s(x) -> s(z) >= 0.5 for x, y, z in d", 1),
        ("product", "assume !f(x, y) | s(y) for x, y in d", 1),
        ("product", "prefer 1: f(x, y) & s(x) -> s(y) for x, y in d where x != y", 1),
        ("zadeh", r"assume (f(x, y) \/ f(y, x)) & s(x) -> s(y) for x, y in d", 2),
        ("lukasiewicz", "assume f(x, y) > 0 implies s(x) <= s(y) for x, y in d", 1),
        ("lukasiewicz", "prefer 1: f(x, y) & s(y) = 0 for x, y in d", 1),
        ("lukasiewicz", "assume s(x) <-> exists y in d: f(x, y) & t(y) for x in d", 1),
        ("lukasiewicz", "assume s(x) = (mean y in d where y != x: f(x, y) -> t(y)) for x in d", 1),
        ("lukasiewicz", "assume s(x) -> exists y in d: t(y) for x in d", 1),
        ("lukasiewicz", "assume s(x) = t(y) for x, y in d where x = y", 1),
        ("probability", "assume f(x, y) & s(x) -> s(y) >= 0.8 for x, y in d", 2),
    ] {
        let text = format!("logic {logic}\nfacts f(d, d) header from \"ring.csv\" closed\n{rule}");
        let parsed = parse_with_files(&text, None, &Ring { people });
        assert_eq!(parsed.errors, [], "{rule}");
        assert_eq!(parsed.problem.assumptions.len() + parsed.problem.preferences.len(), per_person * people, "{rule}");
    }
}

#[test]
fn too_many_instances_are_counted_and_not_built() {
    for (rule, count) in [
        ("assume r(x, y) & r(y, z) -> r(x, z) for x, y, z in d", "has 1,000,000,000,000 instances"),
        ("bounds r(x, y) for x, y in d where x < y", "has 49,995,000 instances"),
        ("check forall x in d: exists y in d where y != x: r(x, y)", "has 100,000,000 instances"),
        ("facts f(d) closed\n1\n2\n3\nassume f(x) -> r(y, z) for x, y, z in d", "has 300,000,000 instances"),
    ] {
        let parsed = parse(&format!("domain d = 1..10000\n{rule}\nassume p(x) -> p(y) for x, y in d"));
        let [error] = &parsed.errors[..] else { panic!("{:?}", parsed.errors) };
        assert!(
            error.message.contains(count) && error.message.contains(&rule.lines().last().unwrap()[..20]),
            "{error:?}"
        );
        assert!(parsed.problem.formulas.len() < 10);
    }
}

#[test]
fn no_shape_of_text_is_too_deep() {
    let chain = vec!["p(x)"; 50_000].join(" & ");
    assert_eq!(parse_clean(&format!("domain d = {{a, b}}\nassume {chain} for x in d")).problem.assumptions.len(), 2);
    let doubled: String =
        (0..200).map(|level| format!("let f{}(x) = f{level}(x) & f{level}(x)\n", level + 1)).collect();
    assert!(parse_clean(&format!("let f0(x) = p(x)\n{doubled}bounds f200(a)")).problem.formulas.len() < 300);
    let nested: String =
        (0..100).map(|level| format!("let f{}(x) = exists y in d: f{level}(y)\n", level + 1)).collect();
    for text in [format!("let f0(x) = p(x)\n{nested}bounds f100(a)"), format!("check {}p(x)", "∀x ".repeat(10_000))] {
        assert!(parse(&format!("domain d = {{a}}\n{text}")).errors[0].message.contains("more variables"));
    }
    assert_eq!(parse(&"domain is ".repeat(50_000)).errors.len(), 1);
}
