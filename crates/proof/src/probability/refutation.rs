//! Checks that steps lead from the theory and a hypothesis to a contradiction.

use halftruth_logic::circuit::Inequality;
use halftruth_logic::{Problem, Sentence};

use super::events::Events;
use super::facts::{Facts, Literal};
use super::format::{Hint, Refutation, Stated, Step};
use super::payoff::{Payoff, combined};
use super::reading::{State, read};
use crate::{Rejection, ensure};

impl From<Inequality> for Stated {
    fn from(Inequality { form, strict }: Inequality) -> Self {
        if strict { Self::Positive(form) } else { Self::NonNegative(form) }
    }
}

impl Stated {
    /// What it says.
    pub fn inequality(&self) -> Inequality {
        let (Self::NonNegative(form) | Self::Positive(form)) = self;
        Inequality { form: form.clone(), strict: matches!(self, Self::Positive(_)) }
    }
}

struct Replay<'a> {
    problem: &'a Problem,
    hypothesis: Option<&'a Sentence>,
    inequalities: &'a [Stated],
    events: Events,
    facts: Facts,
    /// The literals that the current step has taken to hold.
    trail: Vec<Literal>,
    /// For each step so far, the literals that do not hold together.
    nogoods: Vec<Vec<Literal>>,
}

impl Refutation {
    /// Checks that no model of the theory satisfies the hypothesis.
    pub fn check(&self, problem: &Problem, hypothesis: Option<&Sentence>) -> Result<(), Rejection> {
        let is_known = |stated: &Stated| stated.inequality().form.nodes().all(|n| n.index() < problem.formulas.len());
        ensure(
            self.inequalities.iter().all(is_known),
            "an inequality names a formula that this problem does not have",
        )?;
        let mut replay = Replay {
            problem,
            hypothesis,
            inequalities: &self.inequalities,
            events: Events::new(problem),
            facts: Facts::default(),
            trail: Vec::new(),
            nogoods: Vec::new(),
        };
        for (index, step) in self.steps.iter().enumerate() {
            let nogood = replay.step(step).map_err(|why| Rejection(format!("step {index}: {why}")))?;
            if nogood.is_empty() {
                return Ok(());
            }
            replay.nogoods.push(nogood);
        }
        Err("the steps do not reach a contradiction".into())
    }
}

impl Replay<'_> {
    fn stated(&self, indices: impl Iterator<Item = usize>) -> Result<Vec<Inequality>, Rejection> {
        let stated = indices.map(|index| self.inequalities.get(index).map(Stated::inequality));
        Ok(stated.collect::<Option<_>>().ok_or("there is no such inequality")?)
    }

    fn step(&mut self, step: &Step) -> Result<Vec<Literal>, Rejection> {
        let inequalities = match step {
            Step::Bet { stakes, .. } => self.stated(stakes.iter().map(|(index, _)| *index))?,
            Step::Cases { suppose, .. } => self.stated(suppose.iter().copied())?,
        };
        let mut nogood: Vec<_> = inequalities.iter().map(|inequality| self.facts.literal(inequality.clone())).collect();
        match step {
            Step::Bet { stakes, worlds } => {
                let multipliers = || stakes.iter().map(|(_, multiplier)| multiplier);
                ensure(multipliers().all(|multiplier| multiplier.is_positive()), "a stake is not above 0")?;
                Payoff::of(&self.events, &combined(inequalities.into_iter().zip(multipliers()))).check(worlds)?;
            }
            Step::Cases { hints, .. } => {
                let (mut is_refuted, mut hints) = (self.contradicts(&nogood), hints.iter());
                while !is_refuted {
                    is_refuted = self.follow(*hints.next().ok_or("the hints do not lead to a contradiction")?)?;
                }
                self.trail.drain(..).for_each(|literal| self.facts.forget(literal));
            }
        }
        nogood.sort_unstable();
        nogood.dedup();
        Ok(nogood)
    }

    /// Takes the literals to hold, and says whether one of them is false already.
    fn contradicts(&mut self, literals: &[Literal]) -> bool {
        literals.iter().any(|&literal| {
            let is_false = self.facts.truth(literal) == Some(false);
            self.facts.assume(literal);
            self.trail.push(literal);
            is_false
        })
    }

    /// Takes what the hint forces to hold, and says whether that is a contradiction.
    fn follow(&mut self, hint: Hint) -> Result<bool, Rejection> {
        let sentence = match hint {
            Hint::Assumption(index) => {
                &self.problem.assumptions.get(index).ok_or("there is no such assumption")?.sentence
            }
            Hint::Hypothesis => self.hypothesis.ok_or("this query has no hypothesis")?,
            Hint::Step(index) => {
                let nogood = self.nogoods.get(index).ok_or("a hint names no earlier step")?;
                let mut open = nogood.iter().filter(|literal| self.facts.truth(**literal) != Some(true));
                return Ok(match (open.next().copied(), open.next()) {
                    (None, _) => true,
                    (Some(last), None) => self.contradicts(&[!last]),
                    _ => false,
                });
            }
        };
        Ok(match read(self.problem, sentence, &mut self.facts, None)?.state {
            State::Known(truth) => !truth,
            State::Open { if_true, .. } => self.contradicts(&if_true),
        })
    }
}
