//! Problems with predicates, through every part that works on the ground problem.

use std::ops::ControlFlow;

use halftruth_api::syntax::Style;
use halftruth_api::{Options, QueryKind, Session, Verifier, solve};

const SMOKERS: &str = "domain person = {anna, bob, cara, dan}
facts friends(person, person) closed
  anna, bob, 0.9
  bob, cara
  dan, anna, 0.5
facts smokes(person)
  anna, 0.8, 1
assume friends(x, y) & smokes(x) -> smokes(y) for x, y in person
bounds smokes(x) for x in person
check smokes(cara) >= 0.7
bounds friends(x, bob) & smokes(x) for x in person where x = anna
check (sum x in person: smokes(x)) > 2
bounds mean x in person: smokes(x)
";

fn open(text: &str) -> Session {
    Session::open(text, &Options::default()).unwrap_or_else(|report| panic!("{text}{:?}", report.errors))
}

#[test]
fn each_instance_is_a_result_of_its_own() {
    let report = serde_json::to_value(solve(SMOKERS, &Options::default())).unwrap();
    let results = report["results"].as_array().unwrap();
    assert_eq!(
        (&results[1]["instance"], &results[1]["answer"]),
        (&serde_json::json!({"x": "bob"}), &"[7/10, 1]".into())
    );
    assert_eq!((&results[3]["line"], results[4].get("instance")), (&9.into(), None));
}

#[test]
fn an_explanation_names_instances_and_facts() {
    let outcomes = Session::open(SMOKERS, &Options { explain: true, ..Options::default() }).unwrap().ask_all();
    let explanation = outcomes[4].explanation.as_ref().unwrap();
    let used = explanation.verdict.as_ref().unwrap();
    assert_eq!((&used.lines[..], used.minimal), (&[3, 4, 7, 8][..], true));
    assert_eq!(
        Vec::from_iter(explanation.verdict_instances.iter().map(ToString::to_string)),
        [
            "line 8 for x = anna, y = bob, with friends(anna,bob) = 9/10 (line 3)",
            "line 8 for x = bob, y = cara, with friends(bob,cara) = 1 (line 4)",
            "line 7, with smokes(anna) in [4/5, 1]",
        ]
    );
    // The upper end rests on a fact in the query alone.
    let upper = outcomes[5].explanation.as_ref().unwrap();
    assert_eq!((&upper.upper.as_ref().unwrap().lines[..], upper.upper_instances[0].assumption), (&[3][..], None));
}

#[test]
fn why_cites_the_rule_with_its_bindings() {
    let results = open(SMOKERS).why_report(Style::default()).results.unwrap();
    assert_eq!(results[2].instance.as_ref().unwrap()["x"], "cara");
    let steps = &results[2].arguments[0].steps;
    let reasons = Vec::from_iter(steps.iter().map(|step| step.reason.as_str())).join("\n");
    assert!(reasons.contains("line 8 for x = anna, y = bob, with friends(anna,bob) = 9/10 (line 3)"), "{reasons}");
    assert!(reasons.contains("line 8 for x = bob, y = cara") && !reasons.contains("dan"), "{reasons}");
    assert_eq!(steps.iter().flat_map(|step| &step.instances).filter(|used| used.line == 8).count(), 2);
    assert!(results.iter().flat_map(|result| &result.arguments).all(|argument| !argument.steps.is_empty()));
}

#[test]
fn a_certificate_holds_only_for_its_facts() {
    let certificate = open(SMOKERS).certificate(&mut |_| {});
    let accepted = |text: &str| {
        let verified = Verifier::new(text, None).unwrap().verify(&certificate).unwrap();
        Vec::from_iter(verified.iter().map(|answer| answer.outcome.is_ok()))
    };
    assert_eq!(accepted(SMOKERS), [true; 8]);
    // The second answer, the bounds on `smokes(bob)`, holds in neither.
    assert!(!accepted(&SMOKERS.replace("bob, 0.9", "bob, 0.8"))[1]);
    assert!(!accepted(&SMOKERS.replace("  anna, bob, 0.9\n", "\n"))[1]);
}

#[test]
fn a_derivation_reads_back_as_valid_steps() {
    let derived = open(SMOKERS).derive(SMOKERS, &mut |_| {}).text;
    let steps = open(&derived).ask_all().into_iter().filter(|outcome| outcome.query == QueryKind::Step);
    let verdicts = Vec::from_iter(steps.map(|outcome| outcome.answer.to_string()));
    assert!(verdicts.len() > 10 && verdicts.iter().all(|verdict| verdict == "valid"), "{derived}");
}

/// Rules over a ring with chords. The constants come from the seed.
fn network(seed: usize, people: usize, rules: &str) -> String {
    let row = |at: usize| {
        format!("{}, {}, 0.{}\n", at % people, (at * (seed + 2) / 2 + 1) % people, 60 + at * (7 + seed) % 40)
    };
    let rows: String = (0..2 * people).map(row).collect();
    format!("facts f(d, d) closed\n{rows}assume s({seed}) >= 0.9\nassume f(x, y) & s(x) -> s(y) for x, y in d\n{rules}")
}

#[test]
fn shared_bounds_are_those_of_single_queries() {
    for (seed, rules) in (0..4).flat_map(|seed| {
        [
            "assume s(7) <= 0.95\nbounds s(x) for x in d",
            "assume f(x, y) & t(x) -> !t(y) for x, y in d\nbounds t(x) for x in d\nbounds s(x) & !t(x) for x in d",
            "assume t(x) | t(x) >= s(x) for x in d\nbounds t(x) for x in d",
            "assume t(x) > s(x) or t(x) = 0 for x in d\nbounds t(x) <-> s(x) for x in d",
            "logic godel\nassume t(x) < s(x) for x in d\nbounds t(x) for x in d",
            "logic lukasiewicz 101\nbounds s(x) for x in d\nrange s(x) for x in d where x = 1",
            "assume s(x) = 0 for x in d\nbounds s(x) for x in d",
            "logic product\nassume s(7) <= 0.95\nbounds s(x) for x in d\nbounds s(x) & s(0) for x in d",
            "logic product\nassume f(x, y) & t(x) -> !t(y) for x, y in d\nbounds t(x) for x in d",
            "logic product\nassume s(x) -> t(x)^2 for x in d\nbounds t(x) for x in d",
            "logic product\nassume t(x) < s(x) for x in d\nbounds t(x) for x in d\nbounds s(x) -> t(x) for x in d",
            "logic product\nassume t(x) & s(x) <= 0.5 for x in d\nbounds t(x) for x in d",
            "logic product\nassume s(x) = 0 for x in d\nbounds s(x) for x in d",
            "logic product\nassume t(x) <= 0.3 for x in d\nbounds s(x) & ~t(x) for x in d\nbounds s(x) | t(x) for x in d",
        ]
        .map(|rules| (seed, rules))
    }) {
        let text = network(seed, 9, rules);
        let (single, mut shared) = (open(&text).ask_all(), open(&text));
        let mut answered = 0;
        shared.ask_each(0..single.len(), false, &mut |_| {}, &mut |query, mut outcome| {
            assert_eq!(outcome.answer, single[query].answer.without_models(), "{text}");
            outcome.answer = single[query].answer.clone();
            assert_eq!(outcome, single[query]);
            answered += 1;
            ControlFlow::Continue(())
        });
        assert_eq!(answered, single.len());
    }
}
