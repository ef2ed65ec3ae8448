//! Sets of inequalities that do not hold together, and the refutation that they make up.

use std::rc::Rc;

use halftruth_logic::Interner;
use halftruth_proof::probability::{Facts, Hint, Literal, Refutation, Step};

use crate::master::Bet;

pub enum Ground {
    Bet(Rc<Bet>),
    /// Steps are named by their place among the nogoods.
    Hints(Vec<Hint>),
}

pub struct Nogood {
    pub literals: Vec<Literal>,
    pub ground: Ground,
}

impl Nogood {
    pub fn of_bet(bet: &Rc<Bet>) -> Self {
        let mut literals: Vec<_> = bet.stakes.iter().map(|(literal, _)| *literal).collect();
        literals.sort_unstable();
        literals.dedup();
        Self { literals, ground: Ground::Bet(bet.clone()) }
    }

    pub fn is_bet(&self) -> bool {
        matches!(self.ground, Ground::Bet(_))
    }
}

/// The steps that the last nogood, which is empty, rests on.
pub fn refutation(nogoods: &[Nogood], facts: &Facts) -> Refutation {
    let mut is_used = Vec::from_iter((1..=nogoods.len()).map(|count| count == nogoods.len()));
    for (index, nogood) in nogoods.iter().enumerate().rev() {
        if let (true, Ground::Hints(hints)) = (is_used[index], &nogood.ground) {
            for hint in hints {
                if let Hint::Step(earlier) = hint {
                    is_used[*earlier] = true;
                }
            }
        }
    }
    let used: Vec<_> = (0..nogoods.len()).filter(|&index| is_used[index]).collect();
    let mut literals = Interner::default();
    let mut number = |literal: &Literal| literals.insert_full(*literal).0;
    let renumbered = |&hint: &Hint| match hint {
        Hint::Step(earlier) => Hint::Step(used.partition_point(|&index| index < earlier)),
        other => other,
    };
    let step = |&index: &usize| match &nogoods[index].ground {
        Ground::Bet(bet) => Step::Bet {
            stakes: bet.stakes.iter().map(|(literal, stake)| (number(literal), stake.clone())).collect(),
            worlds: bet.worlds.clone(),
        },
        Ground::Hints(hints) => Step::Cases {
            suppose: nogoods[index].literals.iter().map(&mut number).collect(),
            hints: hints.iter().map(renumbered).collect(),
        },
    };
    let steps = used.iter().map(step).collect();
    Refutation { inequalities: literals.iter().map(|&literal| facts.inequality(literal).into()).collect(), steps }
}

/// The assumptions that a refutation uses, in order.
pub fn assumptions_used(refutation: &Refutation) -> Vec<usize> {
    let hints = refutation.steps.iter().flat_map(|step| match step {
        Step::Cases { hints, .. } => hints.as_slice(),
        Step::Bet { .. } => &[],
    });
    let mut used =
        Vec::from_iter(hints.filter_map(|hint| if let Hint::Assumption(index) = hint { Some(*index) } else { None }));
    used.sort_unstable();
    used.dedup();
    used
}
