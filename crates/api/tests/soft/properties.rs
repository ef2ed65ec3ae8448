//! Random problems, held against a grid of assignments and against the checker.

use halftruth_api::logic::{Cost, Evaluation, Question};
use halftruth_api::{Problem, Rational};
use proptest::prelude::*;
use proptest::sample::select;

use crate::common::{formula, seeded, theory};
use crate::{best, certified, cost_of, open};

fn preferences(manners: &'static [&'static str]) -> impl Strategy<Value = String> {
    let weight = select(&["1", "2", "1/3", "7/2", "100"][..]);
    let target = select(&["", "", " = 1/2", " <= 1/4", " >= 0.9", " in [1/3, 2/3]"][..]);
    let preference = (weight, select(manners), formula(), target)
        .prop_map(|(weight, manner, formula, target)| format!("prefer {weight}{manner}: ({formula}){target}\n"));
    prop::collection::vec(preference, 1..5).prop_map(|lines| lines.concat())
}

/// The models whose values are multiples of 1/10, with their costs. The finite logics have all their values there.
fn grid(problem: &Problem) -> Vec<(Vec<Rational>, Rational)> {
    let count = problem.formulas.atom_count() as u32;
    let point = |index: i64| (0..count).map(|atom| Rational::new(index / 11i64.pow(atom) % 11, 10)).collect::<Vec<_>>();
    (0..11i64.pow(count)).map(point).filter_map(|atoms| cost_of(problem, &atoms).map(|cost| (atoms, cost))).collect()
}

fn holds_on_the_grid(text: &str) {
    let mut session = open(text);
    let (cost, models) = (best(&mut session), grid(session.problem()));
    for (_, paid) in &models {
        match cost.as_ref().expect("the theory has a model") {
            Cost::Exactly(least) | Cost::About { lower: least, .. } => assert!(paid >= least, "{text}"),
            Cost::Above(least) => assert!(paid > least, "{text}"),
        }
    }
    let Some(Cost::Exactly(least)) = cost else { return };
    let (answer, problem) = (session.ask(1, &mut |_| {}).answer, session.problem());
    let Question::Range(formula) = *problem.queries[1].question.plain() else { unreachable!() };
    for (atoms, _) in models.iter().filter(|(_, paid)| *paid == least) {
        assert!(answer.values().unwrap().contains(Evaluation::new(problem, atoms).value(formula)), "{text}");
    }
    for (_, model) in answer.models() {
        assert_eq!(cost_of(problem, &model.values().cloned().collect::<Vec<_>>()).as_ref(), Some(&least), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn linear_costs_are_exact_and_certified(theory in theory(), rules in preferences(&[""]), asked in formula()) {
        let text = format!("{theory}{rules}best\nrange {asked} at best\ncheck p >= q at best\n");
        holds_on_the_grid(&text);
        prop_assert!(!certified(&text)[0].starts_with("about"));
    }

    #[test]
    fn squared_costs_are_bracketed_and_certified(theory in theory(), rules in preferences(&["", " squared"]), asked in formula()) {
        holds_on_the_grid(&format!("{theory}{rules}best\nrange {asked} at best\n"));
        certified(&format!("{theory}{rules}best\n"));
    }
}
