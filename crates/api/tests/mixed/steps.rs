use halftruth_logic::Question;

use crate::{open, verified_answers};

/// The derived text, once its steps have been verified and found to prove each entailed check.
fn derived(text: &str) -> String {
    let derived = open(text).derive_with_bounds(text, &mut |_| {});
    assert_eq!(derived.unknown, []);
    let (session, answers) = (open(&derived.text), verified_answers(&derived.text));
    for (index, (query, answer)) in session.problem().queries.iter().zip(answers).enumerate() {
        match query.question {
            Question::Step(_) => assert_eq!(answer, "valid", "line {} of\n{}", query.place.line, derived.text),
            Question::Check(_) => assert_eq!(session.is_derived(index).answer == "valid", answer == "entailed"),
            _ => {}
        }
    }
    derived.text
}

#[test]
fn modus_ponens_passes_intervals_in_each_kind_of_product_problem() {
    let rule = "assume p >= 0.9\nassume p -> q >= 0.8\ncheck q >= 1/2\n";
    assert!(derived(&format!("logic product\n{rule}")).contains("q in [0.72, 1]"));
    assert!(derived(&format!("connective x -> y = 1 - x + x*y\n{rule}")).contains("q in [7/9, 1]"));
}

#[test]
fn identities_quotients_and_roots_are_derived() {
    derived(
        "logic product\ncheck !_L (p & q) = !_L p | !_L q\ncheck p & (p -> q) = p /\\ q\ncheck (0 -> p) | p\ncheck p",
    );
    derived("logic zadeh\nassume p^2 >= 1/2\ncheck !p^(1/2) <= !p\ncheck p >= sqrt(1/2)");
}

#[test]
fn bounds_with_roots_and_about_are_derived() {
    assert!(derived("logic product\nassume !_L (p & p) <= 1/2\nbounds p").contains("p^2 >= 0.5"));
    assert!(derived("logic product\nassume r & s >= 1/2\nbounds r | s").contains("[0.914213, 1]"));
}

#[test]
fn an_invalid_step_shows_a_tuple_with_its_root() {
    let text = "step 1: (p; [0, 1]) by axiom\nstep 2: (p; {x : x*x != 1/2}) by superset 1";
    let reason = open(text).answer(1, &mut |_| {}).reason.unwrap();
    assert!(reason.contains("p = sqrt(1/2)"), "{reason}");
}

#[test]
fn a_step_that_cannot_be_judged_says_why() {
    let text = "step 1: (p; [0, 1]) by axiom\nstep 2: (p; {x : x*x + x != 1}) by superset 1";
    let result = open(text).answer(1, &mut |_| {});
    assert_eq!(result.answer, "unknown");
    assert!(result.reason.unwrap().contains("fractions or roots"));
}
