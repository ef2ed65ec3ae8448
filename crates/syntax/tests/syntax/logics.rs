//! The named logics, designated values and tables.

use halftruth_logic::{Connective, Exact, Logic, Matrix, Operator, Problem, Question, Rational, Semantics};
use halftruth_syntax::{CONNECTIVES, Form, logic_text, logics, parse, parse_in, parse_logic, parse_matrix};

use crate::errors::{assert_errors, assert_warnings};
use crate::{invariants, parse_clean, reading};

fn operators() -> impl Iterator<Item = Operator> {
    CONNECTIVES.iter().filter_map(|entry| if let Form::Operator(operator) = entry.form { Some(operator) } else { None })
}

fn values(logic: Logic) -> Vec<Rational> {
    let steps = logic.levels.map_or(12, |levels| i64::from(levels) - 1);
    (0..=steps).map(|step| Rational::new(step, steps)).collect()
}

/// Row by row, with the first operand slowest.
fn truth_table(semantics: &Semantics, operator: Operator) -> Vec<Rational> {
    let (values, connective) = (values(semantics.logic), Connective::Operator(operator, None));
    let seconds = if operator.arity() == 2 { values.len() } else { 1 };
    let pairs = values.iter().flat_map(|a| values[..seconds].iter().map(move |b| [a, b]));
    pairs.map(|pair| semantics.apply(&mut Exact, &connective, &pair[..operator.arity()])).collect()
}

#[test]
fn every_logic_is_a_text_that_means_the_same_when_copied() {
    assert_eq!(logics().len(), 7 + std::fs::read_dir("logics").unwrap().count());
    for logic in logics() {
        let text = logic_text(logic);
        let (copy, original) = (parse_clean(&text), Semantics::new(logic));
        assert_eq!(copy.warnings, [], "{logic}");
        let copy = copy.problem.semantics;
        assert_eq!((copy.logic, copy.designated()), (original.logic, original.designated()), "{logic}");
        assert_eq!(parse_matrix(&logic.name()).as_ref(), Ok(logic));
        assert!(!logic.title().is_empty() && logic.summary().ends_with('.'), "{logic}");
        for operator in operators() {
            let table = truth_table(&original, operator);
            assert_eq!(truth_table(&copy, operator), table, "{logic}");
            assert!(table.iter().all(|value| original.logic.truth_values().contains(value)), "{logic}");
        }
    }
}

#[test]
fn the_truth_tables_of_the_finite_logics() {
    use Operator::*;
    for (name, operator, expected) in [
        ("k3", StrongAnd, "000 011 012"),
        ("k3", Implies, "222 112 012"),
        ("lp", Equivalent, "210 111 012"),
        ("rm3", Implies, "222 012 002"),
        ("rm3", Equivalent, "200 010 002"),
        ("weak kleene", WeakAnd, "010 111 012"),
        ("pwk", StrongOr, "012 111 212"),
        ("fde", Negation, "3120"),
        ("fde", WeakAnd, "0000 0101 0022 0123"),
        ("fde", WeakOr, "0123 1133 2323 3333"),
        ("fde", Implies, "3333 1133 2323 0123"),
        ("fde", Equivalent, "3120 1131 2322 0123"),
    ] {
        let semantics = Semantics::new(&parse_matrix(name).unwrap());
        let values = values(semantics.logic);
        let position = |value: Rational| values.iter().position(|other| *other == value).unwrap().to_string();
        let table: String = truth_table(&semantics, operator).into_iter().map(position).collect();
        assert_eq!(table, expected.replace(' ', ""), "{name} {operator:?}");
    }
}

#[test]
fn only_fde_has_letters() {
    let letters = |name: &str| {
        let semantics = Semantics::new(&parse_matrix(name).unwrap());
        values(semantics.logic).iter().filter_map(|value| semantics.letter(value)).collect::<String>()
    };
    assert_eq!([letters("fde"), letters("lp"), letters("lukasiewicz 4")], ["FNBT", "", ""]);
    assert_eq!(Semantics::new(&parse_matrix("fde").unwrap()).letter(&Rational::new(1, 2)), None);
}

#[test]
fn names_and_spellings() {
    for (name, spellings) in [
        ("k3", r"K3  K₃  K_3  K_{3}  Strong Kleene  Kleene  Kleene's strong three-valued logic  \mathrm{K}_3"),
        ("lp", "LP  Logic of Paradox  Priest's logic of paradox  Priest"),
        ("rm3", "RM3  RM₃  R-mingle 3"),
        ("weak kleene", "Bochvar  Bochvar's internal logic  B3  K3w  K_3^w  Kleene's weak three-valued logic"),
        ("pwk", "PWK  paraconsistent weak Kleene  Halldén  Hallden"),
        ("fde", "FDE  Belnap–Dunn  Dunn-Belnap  first degree entailment  Belnap's four-valued logic"),
        ("zadeh", "Zadeh  Zadeh's fuzzy logic  min-max"),
        ("nilpotent minimum", "NM  Nilpotent-minimum logic  nilpotent_minimum"),
        ("godel", "minimum  Gödel-Dummett"),
    ] {
        for spelling in spellings.split("  ") {
            assert_eq!(reading(&format!("logic {spelling}\nsat")), format!("logic {name}\nsat"));
        }
    }
    assert!(parse_logic("lp").is_err());
    assert_errors(&[
        ("logic kleen", "`k3`", "logic k3"),
        ("logic Belnapp", "not a logic", "logic fde"),
        ("logic lp 4", "not a logic", "logic lukasiewicz"),
        ("logic k3\nlogic lp", "already `k3`", ""),
        ("logic lp\nbounds p^2", "suffix", "logic lp\nbounds p^_L 2"),
        ("logic nilpotent minimum\nbounds p²", "real power", "logic nilpotent minimum\nbounds p^_L 2"),
    ]);
}

#[test]
fn a_bare_formula_says_that_its_value_is_designated() {
    let set = "in {0.5} u {1}";
    assert_eq!(reading("logic lp\np |= q"), format!("logic lp\nassume p {set}\ncheck q {set}"));
    assert_eq!(reading("logic lp\np |= q\nq"), format!("logic lp\ncheck p {set} implies q {set}\ncheck q {set}"));
    assert_eq!(reading("assume p, q\nlogic lp"), format!("assume p {set} and q {set}\nlogic lp"));
    assert_eq!(reading("step 1: p by assumption\nlogic lp"), "step 1: (p; {0.5} u {1}) by assumption\nlogic lp");
    assert_eq!(reading("check p\ndesignated (0, 1]"), "check p in (0, 1]\ndesignated (0, 1]");
    assert_eq!(reading("logic lp\nDesignated: {1}\ncheck p"), "logic lp\ndesignated {1}\ncheck p");
    for typed in ["designated 1/2, 1", "Designated values {½, 1}.", "designated{1/2,1}"] {
        assert_eq!(reading(typed), "designated {0.5, 1}");
    }
    assert_errors(&[
        ("designated = {1/2, 1}", "set", "designated {1/2, 1}"),
        ("designated {}", "no value", ""),
        ("designated {1}\ndesignated (0, 1]", "line 1", ""),
    ]);
}

#[test]
fn a_text_may_redefine_an_operator_of_its_logic() {
    let semantics = parse_clean("logic k3\nconnective x -> y = if x <= y then 1 else y").problem.semantics;
    let godel = Semantics::new(&Logic { levels: Some(3), ..Logic::GODEL }.into());
    assert_eq!(truth_table(&semantics, Operator::Implies), truth_table(&godel, Operator::Implies));
    assert_eq!(truth_table(&semantics, Operator::StrongAnd), truth_table(&godel, Operator::StrongAnd));
}

#[test]
fn another_logic_replaces_all_of_the_named_one() {
    let problem = |text, logic: &Matrix| invariants::without_places(parse_in(text, logic).problem);
    let lp = parse_matrix("lp").unwrap();
    assert!(problem("logic lp\ncheck p -> p", &Logic::GODEL.into()) == problem("check p -> p", &Logic::GODEL.into()));
    assert!(problem("logic godel\ncheck p", &lp) == invariants::without_places(parse("logic lp\ncheck p").problem));
    assert_eq!(table(&problem("logic fde\ntable p", &Logic::GODEL.into())).1, 4);
    assert_eq!(table(&problem("logic fde\ntable p", &lp)).1, 3);
}

/// The atoms of a problem's first query, and the number of its values.
fn table(problem: &Problem) -> (String, usize) {
    let Question::Table(table) = &problem.queries[0].question else { panic!("not a table") };
    (
        table.atoms(&problem.formulas).into_iter().map(|atom| problem.formulas.atom_name(atom)).collect(),
        table.values.len(),
    )
}

#[test]
fn tables() {
    let problem = parse_clean("assume a & b & c\nlet d = c -> a\ntable b | d, a over {0, 1}").problem;
    assert_eq!(table(&problem), ("bca".into(), 2));
    for text in
        ["logic k3\ntable p, !q", "table p & q over {0, 0.5, 1}", "logic k3\ntable table, sat, over over {0, 1}"]
    {
        invariants::check(text.as_bytes());
        assert_eq!(reading(text), text);
    }
    for typed in ["logic k3; Table: (p, ¬q).", "logic k3\ntable p,\n  !q", "logic k3\ntable p, !q\n  over {1, ½, 0}"]
    {
        assert_eq!(reading(typed), "logic k3\ntable p, !q");
    }
    let atoms = |count| (0..count).map(|index| format!("p{index}")).collect::<Vec<_>>().join(" & ");
    parse_clean(&format!("logic godel 10\ntable {}", atoms(5)));
    assert_errors(&[
        ("table p -> q", "not finite", "table p -> q over {0, 1/2, 1}"),
        ("table p over [0, 1]", "finite list", "table p over {0, 1/2, 1}"),
        ("logic k3\ntruth table p", "keyword", "logic k3\ntable p"),
        ("logic k3\ntabel p", "`table`", "logic k3\ntable p"),
        ("logic kleen\ntable p", "`k3`", "logic k3\ntable p"),
        (&format!("logic classical\ntable {}", atoms(17)), "limit of 100000", ""),
        (&format!("logic fde\ntable {}", atoms(500)), "limit of 100000", ""),
    ]);
    assert_warnings(&[("logic k3\ntable p over {0, 1/4}", "not a value", "")]);
}

#[test]
fn the_new_keywords_are_names_wherever_they_were() {
    for text in [
        "assume table >= 0.8\nassume designated -> table\nbounds table",
        "table -> table\ndesignated\ntable\n(p)\ntable not in {1}",
        "assume p &\ntable\ncheck\ndesignated !",
        "connective\ntable(x) = x\ntable(p)\np, table(q) |= r",
        "connective f(table) = if\ntable > 0 then\ntable else\ntable",
        "step\ntable: p by axiom\nstep 2:\ntable by axiom",
        "check p in {\ntable : table > 0}",
        "check [p &\ndesignated ]",
    ] {
        let renamed = |text: &str| text.replace("table", "tablet").replace("designated", "designatedly");
        assert_eq!(renamed(&reading(text)), reading(&renamed(text)));
        parse_clean(text);
    }
}
