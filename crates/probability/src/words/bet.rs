//! The Dutch book against a theory: trades that its assumptions call fair or better, and that lose in every world.

use std::collections::BTreeMap;

use halftruth_logic::circuit::{Inequality, NodeId};
use halftruth_logic::{FormulaId, Problem, Rational};
use halftruth_proof::probability::{Literal, State, combined, read};
use halftruth_report::{AssumptionsUsed, Bet, Payout, Wager};
use halftruth_solver::Budget;
use halftruth_syntax::Style;

use super::phrases::{Phrases, Vocabulary, listed, numbered};
use super::{greatest, restricted};
use crate::halt::Halt;
use crate::systems::Systems;

/// `None` where no single bet will do: the contradiction then needs cases, as an `or` between sentences may.
pub fn bet(problem: &Problem, used: Option<&AssumptionsUsed>, budget: &mut Budget) -> Result<Option<Bet>, Halt> {
    let problem = restricted(problem, used);
    let (mut systems, mut lines) = (Systems::new(problem.clone()), BTreeMap::<Literal, usize>::new());
    for assumption in &problem.assumptions {
        if let State::Open { if_true, .. } = read(&problem, &assumption.sentence, &mut systems.facts, None)?.state {
            if_true.into_iter().for_each(|literal| _ = lines.entry(literal).or_insert(assumption.place.line));
        }
    }
    let origin = systems.origin(budget)?;
    let model = systems.satisfy(&Vec::from_iter(lines.keys().copied()), &origin, budget)?;
    let Some(found) = systems.bets.last().filter(|_| model.is_none()) else { return Ok(None) };

    let vocabulary = Vocabulary::new(&problem);
    let readable = |(literal, stake): &(Literal, Rational)| {
        let (inequality, stake) = vocabulary.readable(systems.facts.inequality(*literal), stake);
        (lines[literal], inequality, stake)
    };
    let mut stakes: Vec<_> = found.stakes.iter().map(readable).collect();
    stakes.sort_by_key(|(line, ..)| *line);
    let unit = stakes.iter().map(|(.., stake)| stake.clone()).min().unwrap_or(Rational::ONE);
    let unit = stakes.iter().fold(unit, |unit, (.., stake)| unit.gcd(stake));
    stakes.iter_mut().for_each(|(.., stake)| *stake /= &unit);
    let sum = combined(stakes.iter().map(|(_, inequality, stake)| (inequality.clone(), stake)));
    let loss = -greatest(&systems.events, &sum.form, budget)?;

    let phrases = vocabulary.phrases(Style::DECIMALS);
    let wager = |(line, inequality, stake): &(usize, Inequality, Rational)| {
        let trade = Trade::new(&vocabulary, inequality, stake);
        let [text, spoken] = phrases.each_ref().map(|phrases| trade.words(phrases));
        let pays = trade.payouts(&phrases[0]);
        Wager {
            line: *line,
            pays,
            given: trade.given(&phrases[0]),
            price: trade.price,
            strict: inequality.strict,
            text,
            spoken,
        }
    };
    let wagers: Vec<_> = stakes.iter().map(wager).collect();
    let mut strict: Vec<_> = wagers.iter().filter(|wager| wager.strict).map(|wager| wager.line).collect();
    strict.dedup();
    let text = match numbered("line", &strict).filter(|_| loss.is_zero()) {
        Some(strict) => format!(
            "At these prices you break even at best. By {strict} you would accept a slightly worse price, and then you \
             lose in every world."
        ),
        None => format!("Whatever happens, you lose at least {}.", phrases[0].printer.number(&loss)),
    };
    Ok(Some(Bet { wagers, loss, text }))
}

/// What an inequality with a stake commits to. Its gain in a world is the stake times the inequality's form.
struct Trade {
    /// What is received if each event happens. For a conditional probability, there is one.
    amounts: Vec<(NodeId, Rational)>,
    /// `F` and `G` of that `F given G`.
    conditional: Option<[FormulaId; 2]>,
    price: Rational,
}

impl Trade {
    fn new(vocabulary: &Vocabulary, inequality: &Inequality, stake: &Rational) -> Self {
        let form = inequality.form.times(stake);
        let conditional = vocabulary.conditional(&form).map(|(formulas, _)| formulas);
        match (conditional, form.terms()) {
            (Some(_), [(_, refund), joint]) => Self { amounts: vec![joint.clone()], conditional, price: -refund },
            (_, terms) => Self { amounts: terms.to_vec(), conditional, price: -&form.constant },
        }
    }

    fn given(&self, phrases: &Phrases) -> Option<String> {
        self.conditional.map(|[_, condition]| phrases.printer.formula(condition))
    }

    fn payouts(&self, phrases: &Phrases) -> Vec<Payout> {
        let event =
            |node| self.conditional.map_or_else(|| phrases.event(node), |[event, _]| phrases.printer.formula(event));
        self.amounts.iter().map(|(node, amount)| Payout { event: event(*node), amount: amount.clone() }).collect()
    }

    fn words(&self, phrases: &Phrases) -> String {
        let (payouts, number) = (self.payouts(phrases), |number: &Rational| phrases.printer.number(&number.abs()));
        let tickets = |is_bought: bool| {
            let own = payouts.iter().filter(|payout| payout.amount.is_positive() == is_bought);
            listed(
                own.map(|payout| format!("a ticket that pays {} if {}", number(&payout.amount), payout.event))
                    .collect(),
            )
        };
        let (bought, sold, price) = (tickets(true), tickets(false), number(&self.price));
        let trade = match (bought.is_empty(), sold.is_empty(), self.price.is_negative()) {
            (false, true, false) => format!("Pay {price} for {bought}"),
            (true, false, true) => format!("Take {price} for {sold}"),
            (true, false, false) if self.price.is_zero() => format!("Give away {sold}"),
            (.., false) if self.price.is_zero() => format!("Give {sold} in exchange for {bought}"),
            (.., false) => format!("Give {price} and {sold} in exchange for {bought}"),
            (.., true) => format!("Give {sold} in exchange for {price} and {bought}"),
        };
        match self.given(phrases) {
            Some(condition) => format!("{trade}; the deal is off unless {condition}"),
            None => trade,
        }
    }
}
