//! Soft rules: `best`, the queries `at best`, their certificates, and the widening of a theory without a model.

#[allow(dead_code, reason = "the generators serve other tests too")]
#[path = "../common/mod.rs"]
mod common;
mod convex;
mod evidence;
mod properties;
mod widening;

use halftruth_api::logic::{Cost, Evaluation};
use halftruth_api::{Answer, Best, Options, Problem, Rational, Session, Verifier};

fn open(text: &str) -> Session {
    Session::open(text, &Options::default()).unwrap_or_else(|report| panic!("{text}\n{:?}", report.errors))
}

/// Every answer, after its certificate has been verified.
fn certified(text: &str) -> Vec<String> {
    let certificate = open(text).certificate(&mut |_| {});
    let read_back = halftruth_api::Certificate::from_json(certificate.to_json().as_bytes()).unwrap();
    let verified = Verifier::new(text, None).unwrap().verify(&read_back).unwrap();
    verified.into_iter().map(|it| it.outcome.unwrap_or_else(|why| panic!("{text}\nline {}: {why}", it.line))).collect()
}

/// The cost of an assignment, if it is a model.
fn cost_of(problem: &Problem, atoms: &[Rational]) -> Option<Rational> {
    let evaluation = Evaluation::of_model(problem, atoms)?;
    Some(problem.preferences.iter().map(|preference| preference.cost(evaluation.value(preference.formula))).sum())
}

/// The answer to a first query that is `best`. Its model has been checked, and so has the gap of an `about`.
fn best(session: &mut Session) -> Option<Cost> {
    let Best { cost, model } = match session.ask(0, &mut |_| {}).answer {
        Answer::Best(best) => best,
        Answer::Unsatisfiable => return None,
        other => panic!("{other:?}"),
    };
    let problem = session.problem();
    let attained = model.map(|model| {
        let value = |name: &str| model[name].as_rational().unwrap().clone();
        cost_of(problem, &problem.formulas.atom_names().map(value).collect::<Vec<_>>()).expect("a model")
    });
    match &cost {
        Cost::Exactly(least) => assert_eq!(attained.as_ref(), Some(least)),
        Cost::Above(_) => assert_eq!(attained, None),
        Cost::About { lower, upper } => {
            assert_eq!(attained.as_ref(), Some(upper));
            assert!(lower < upper && (upper - lower) * Rational::from(10_000) <= upper.clone().max(Rational::ONE));
        }
    }
    Some(cost)
}

#[test]
fn rule_costs_come_worst_first() {
    let text = "assume rain = 0.9\nprefer 3 squared: rain -> wet\nprefer 1 squared: !wet\nprefer 1: rain >= 0.5\nbest";
    let outcomes = halftruth_api::ask(text, &Options { explain: true, ..Options::default() }).unwrap();
    let costs = &outcomes[0].explanation.as_ref().unwrap().costs;
    let listed: Vec<_> = costs.iter().map(|rule| (rule.line, rule.cost.to_string(), rule.broken)).collect();
    assert_eq!(listed, [(3, "729/1600".into(), 1), (2, "243/1600".into(), 1), (4, "0".into(), 0)]);
}

#[test]
fn there_is_no_best_model_where_the_least_cost_is_not_reached() {
    let outcomes = open("assume p > 1/2\nprefer 1: !p\ncheck p = 0 at best\nbounds p at best\nbounds p").ask_all();
    let answers: Vec<_> = outcomes.iter().map(|outcome| (outcome.answer.to_string(), outcome.is_vacuous())).collect();
    assert_eq!(answers, [("entailed".into(), true), ("{}".into(), true), ("(1/2, 1]".into(), false)]);
}

#[test]
fn a_model_within_a_range_at_best_is_a_best_one() {
    let mut session = open("prefer 2: p >= 0.8\nprefer 2: p <= 0.3\nbounds p & p at best");
    let within = |low, high| [halftruth_api::Interval::closed(Rational::new(low, 10), Rational::new(high, 10)).into()];
    assert_eq!(session.model_within(0, &within(6, 9)).model.unwrap()["p"], Rational::new(4, 5));
    assert_eq!(session.model_within(0, &within(7, 9)).answer, "unsatisfiable");
}

#[test]
fn independent_parts_are_searched_one_by_one() {
    let part = |i| format!("prefer 3: p{i} \\/ !p{i}\nprefer 1: p{i} & fact = 1/2\n");
    let text = format!("assume fact = 1\n{}best\nrange p7 at best", (0..40).map(part).collect::<String>());
    assert_eq!(certified(&text), ["20", "{0} u {1}"]);
}

#[test]
fn an_unreached_part_beside_an_approximate_one_gets_a_model() {
    let text = "assume p > 1/2\nassume q in {0} u (3/4, 1)\nprefer 1: !p\nprefer 1 squared: q /\\ !q = 1/2\nbest";
    let Some(Cost::About { lower, upper }) = best(&mut open(text)) else { panic!("no `about`") };
    assert!(lower <= Rational::new(9, 16) && Rational::new(9, 16) < upper);
    certified(text);
}

#[test]
fn products_give_a_proven_bracket() {
    // The least is sqrt(1/2) + sqrt(1/2).
    let text = "logic product\nassume p & q >= 1/2\nprefer 1: p = 0\nprefer 1: q = 0\nbest";
    let Answer::Best(Best { cost: Cost::About { lower, upper }, .. }) = open(text).ask(0, &mut |_| {}).answer else {
        panic!("no `about`")
    };
    assert!(&lower * &lower < Rational::from(2) && &upper * &upper > Rational::from(2));
    assert!(certified(text)[0].starts_with("about 1.414"));
}

#[test]
fn squared_probabilities_are_exact() {
    let rules = "prefer 1 squared: p & q\nprefer 3 squared: !p\nprefer 2 squared: q <= 1/4";
    let text = format!("logic probability\nassume q given p >= 1/2\n{rules}\nbest\nbounds p at best");
    assert_eq!(certified(&text), ["3/4", "{1/4}"]);
}

#[test]
fn a_best_distribution_has_only_the_atoms_of_the_text() {
    let text = "logic probability\nassume p & q <= 1/4\nprefer 2: p\nprefer 1: q\nbest\nbounds q at best";
    assert_eq!(certified(text), ["3/4", "{1/4}"]);
    let worlds = open(text).ask(0, &mut |_| {}).worlds.model.unwrap();
    let listed: Vec<_> =
        worlds.iter().map(|world| (world.true_atoms.join(" "), world.probability.to_string())).collect();
    assert_eq!(listed, [("p".into(), "3/4".into()), ("p q".into(), "1/4".into())]);
}
