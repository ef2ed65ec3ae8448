use std::fs;
use std::rc::Rc;

use halftruth_api::{Options, solve};
use halftruth_engine::{Budget, Purpose};

use crate::{open, options, verified_answers};

fn reason(text: &str) -> String {
    open(text).answer(0, &mut |_| {}).reason.unwrap()
}

#[test]
fn the_case_files_have_their_answers_and_certificates() {
    let names = [
        "ends",
        "finite-products",
        "hedges",
        "inequalities",
        "probabilistic-sum",
        "product-steps",
        "reichenbach",
        "t-norms",
    ];
    for name in names {
        let text =
            fs::read_to_string(format!("{}/../../tests/cases/product/{name}.rvl", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let expected: Vec<_> = text.lines().filter_map(|line| Some(line.split_once("#=> ")?.1)).collect();
        assert_eq!(verified_answers(&text), expected, "{name}");
    }
}

#[test]
fn models_have_short_fractions_and_roots_only_where_needed() {
    let text = "logic product\nassume p^2 = 1/2\nassume q | q >= 0.6\nassume q & q < 0.3\nsat";
    let model = open(text).ask(0, &mut |_| {}).answer.root_model().unwrap();
    assert_eq!(model.values().map(ToString::to_string).collect::<Vec<_>>(), ["sqrt(1/2)", "1/2"]);
}

#[test]
fn a_model_that_no_root_spells_is_unknown_and_checks_go_on() {
    let text = "logic product\nassume p | p = 1/2\nsat\ncheck p < 0.3";
    assert!(reason(text).contains("there seems to be a model"));
    assert_eq!(verified_answers(text), ["unknown", "entailed"]);
}

#[test]
fn an_end_just_beside_a_jump_is_exact() {
    let text = "logic product\nbounds !v | v\nbounds !v | (v & 0.3)\nbounds ~(!v | (v & w))";
    assert_eq!(verified_answers(text), ["(0, 1]", "(0, 1]", "[0, 1]"]);
}

#[test]
fn a_region_is_unknown_unless_it_is_empty() {
    assert!(reason("logic product\nregion p, p | p").contains("curved"));
    assert_eq!(verified_answers("logic product\nassume p | p < p\nregion p, q"), ["{}"]);
}

#[test]
fn huge_products_are_named_or_refused() {
    let wide: Vec<_> = (0..9).map(|index| format!("p{index}")).collect();
    let text = format!("logic product\ncheck {} >= p7\ncheck (p0 | p1)^1000 <= p0 | p1", wide.join(" | "));
    assert_eq!(verified_answers(&text), ["entailed", "entailed"]);
    assert!(reason("logic product\ncheck ((p & 1/3)^10000)^10000 | p < 1").contains("past the limits"));
}

#[test]
fn a_chain_of_rules_has_exact_bounds() {
    let rules: String = (0..12).map(|index| format!("assume p{index} -> p{} >= 0.99\n", index + 1)).collect();
    let text = format!("connective x -> y = 1 - x + x*y\nassume p0 >= 0.9\n{rules}bounds p12");
    let least = (0..12).fold(halftruth_logic::Rational::new(9, 10), |premise, _| {
        halftruth_logic::Rational::ONE - halftruth_logic::Rational::new(1, 100) / premise
    });
    assert_eq!(verified_answers(&text), [format!("[{least}, 1]")]);
}

#[test]
fn an_entailment_names_the_assumptions_that_it_needs() {
    let text = "logic product\nassume p >= 1/2\nassume r | s < 1\nassume q >= 1/2\ncheck p | q >= 3/4";
    let results = solve(text, &Options { explain: true, ..options() }).results.unwrap();
    assert_eq!(results[0].explanation.as_ref().unwrap().verdict.as_ref().unwrap().lines, [2, 4]);
    assert_eq!(results[0].vacuous, Some(false));
}

#[test]
fn the_engine_stops_when_it_is_told_to() {
    let problem = Rc::new(open("logic product\nassume r & s >= 1/2\nbounds r | s").problem().clone());
    let mut engine = halftruth_mixed::open(Rc::clone(&problem), Purpose::Answers);
    let outcome = engine.ask(&problem.queries[0], &mut Budget::new(&mut |_| false));
    assert_eq!(outcome.answer.reason(), Some("the time ran out"));
}
