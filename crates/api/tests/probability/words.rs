//! Bets and the steps of Why.

use halftruth_api::syntax::Style;
use halftruth_api::{Bet, Rational};

use crate::open;

fn bet(statements: &str) -> Option<Box<Bet>> {
    let mut session = open(&format!("{statements}\nsat"));
    let outcome = session.ask(0, &mut |_| {});
    session.explanation(0, &outcome, &mut |_| {})?.bet
}

fn steps(statements: &str) -> Vec<String> {
    let result = open(statements).why_report(Style::DECIMALS).results.unwrap().remove(0);
    result.arguments[0].steps.iter().map(|step| format!("{} ({})", step.text, step.reason)).collect()
}

#[test]
fn a_bet_loses_what_it_says_in_its_best_world() {
    let bet =
        bet("assume late given strike >= 0.9\nassume strike >= 0.5\nassume other = 1/2\nassume late <= 0.3").unwrap();
    assert_eq!(Vec::from_iter(bet.wagers.iter().map(|wager| wager.line)), [2, 3, 5]);
    let gain = |world: &[&str]| {
        let valid = bet.wagers.iter().filter(|wager| wager.given.as_deref().is_none_or(|given| world.contains(&given)));
        let gains = valid.map(|wager| {
            let due = wager.pays.iter().filter(|payout| world.contains(&&*payout.event));
            due.map(|payout| payout.amount.clone()).sum::<Rational>() - &wager.price
        });
        gains.sum::<Rational>()
    };
    let best = [&[][..], &["late"], &["strike"], &["late", "strike"]].map(gain).into_iter().max();
    assert!(bet.loss.is_positive());
    assert_eq!(best, Some(-&bet.loss));
    assert_eq!(bet.wagers[0].text, "Pay 9 for a ticket that pays 10 if late; the deal is off unless strike");
}

#[test]
fn a_bet_that_breaks_even_names_the_strict_belief() {
    let bet = bet("assume p > 1/2\nassume p <= 1/2").unwrap();
    assert!(bet.loss.is_zero() && bet.text.contains("By line 2"), "{bet:?}");
}

#[test]
fn a_contradiction_by_cases_has_no_single_bet() {
    assert_eq!(bet("assume p in [0, 0.2] u [0.8, 1]\nassume p <-> q\nassume q = 1/2"), None);
}

#[test]
fn there_is_no_derivation_and_no_table() {
    let mut session = open("check p & p = p");
    let derived = session.derive("logic probability\ncheck p & p = p", &mut |_| {});
    assert!(derived.unknown[0].1.contains("probabilities") && !derived.text.contains("step"), "{derived:?}");
    assert!(session.truth_table(0, &mut |_| {}).unwrap().unwrap_err().contains("no function"));
}

#[test]
fn a_bound_is_a_sum_of_assumptions_and_one_law() {
    assert_eq!(
        steps("assume bird >= 0.9\nassume flies given bird >= 0.8\nbounds flies"),
        [
            "P(bird) ≥ 0.9 (from line 2)",
            "P(flies & bird) ≥ 0.8 × P(bird) (from line 3, by the meaning of given)",
            "P(flies & bird) ≤ P(flies) (true in every world, where each formula counts as 0 or 1, and so on average)",
            "P(flies) ≥ 0.72 (by adding up 0.8 × step 1, step 2 and step 3)",
        ]
    );
}
