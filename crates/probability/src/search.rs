//! Finds a model of the theory and a hypothesis, or refutes them: clause learning over inequalities, led by a point.
//!
//! Sentences force inequalities. Where the point breaks one, the master problem moves it or finds a bet. Where it only
//! breaks a sentence, an inequality of that sentence is decided as the point has it, which costs no linear program.

use std::collections::BTreeMap;
use std::rc::Rc;

use halftruth_logic::{Problem, Sentence};
use halftruth_proof::probability::{Hint, Literal, Refutation, State, read};
use halftruth_solver::{Budget, Stopped};

use crate::halt::Halt;
use crate::nogoods::{Ground, Nogood, refutation};
use crate::systems::{Point, Systems};

#[derive(Clone)]
pub enum Found {
    Model(Rc<Point>),
    Refuted(Refutation),
}

/// Why a literal holds, or why there is a conflict.
#[derive(Clone)]
struct Cause {
    hint: Hint,
    reasons: Rc<[Literal]>,
}

struct Entry {
    literal: Literal,
    level: usize,
    /// A decision has none.
    cause: Option<Cause>,
}

struct Search<'a> {
    systems: &'a mut Systems,
    problem: &'a Problem,
    sentences: Vec<(Hint, &'a Sentence)>,
    /// For each sentence that the trail makes true, from which level on.
    met: Vec<Option<usize>>,
    nogoods: Vec<Nogood>,
    trail: Vec<Entry>,
    level: usize,
}

pub fn find(
    systems: &mut Systems,
    hypothesis: Option<&Sentence>,
    start: Rc<Point>,
    budget: &mut Budget,
) -> Result<Found, Halt> {
    let problem = &*systems.problem.clone();
    let assumptions = problem.assumptions.iter().enumerate().map(|(index, a)| (Hint::Assumption(index), &a.sentence));
    let sentences: Vec<_> = assumptions.chain(hypothesis.map(|sentence| (Hint::Hypothesis, sentence))).collect();
    let (met, nogoods) = (vec![None; sentences.len()], systems.bets.iter().map(Nogood::of_bet).collect());
    let mut search = Search { systems, problem, sentences, met, nogoods, trail: Vec::new(), level: 0 };
    let found = search.run(start, budget);
    search.trail.iter().for_each(|entry| search.systems.facts.forget(entry.literal));
    found
}

impl Search<'_> {
    fn run(&mut self, mut point: Rc<Point>, budget: &mut Budget) -> Result<Found, Halt> {
        loop {
            if let Some(conflict) = self.propagate(budget)? {
                budget.stats.conflicts += 1;
                if self.learn(conflict) {
                    return Ok(Found::Refuted(refutation(&self.nogoods, &self.systems.facts)));
                }
                continue;
            }
            // What a bet forces follows from the other literals.
            let is_bet = |cause: &Cause| matches!(cause.hint, Hint::Step(step) if self.nogoods[step].is_bet());
            let needed = self.trail.iter().filter(|entry| !entry.cause.as_ref().is_some_and(is_bet));
            let literals: Vec<_> = needed.map(|entry| entry.literal).collect();
            budget.spend(30 * literals.len())?;
            if !literals.iter().all(|&literal| self.systems.facts.holds(literal, &point.probabilities)) {
                let Some(moved) = self.systems.satisfy(&literals, &point, budget)? else {
                    self.nogoods.extend(self.systems.bets.last().map(Nogood::of_bet));
                    continue;
                };
                point = moved;
            }
            let Some(literal) = self.split(&point, budget)? else {
                let is_model =
                    self.sentences.iter().all(|(_, sentence)| point.probabilities.holds(self.problem, sentence));
                return if is_model { Ok(Found::Model(point)) } else { Err(Stopped::ModelRejected.into()) };
            };
            budget.stats.branches += 1;
            self.level += 1;
            self.assume(literal, None);
        }
    }

    fn assume(&mut self, literal: Literal, cause: Option<Cause>) {
        self.systems.facts.assume(literal);
        self.trail.push(Entry { literal, level: self.level, cause });
    }

    /// An open inequality of a sentence that the point breaks, as it is at the point.
    fn split(&mut self, point: &Point, budget: &mut Budget) -> Result<Option<Literal>, Halt> {
        let facts = &mut self.systems.facts;
        for (&(_, sentence), _) in self.sentences.iter().zip(&self.met).filter(|(_, met)| met.is_none()) {
            budget.spend(work(sentence))?;
            if !point.probabilities.holds(self.problem, sentence)
                && let State::Open { split, .. } = read(self.problem, sentence, facts, None)?.state
            {
                return Ok(Some(split.with_truth(facts.holds(split, &point.probabilities))));
            }
        }
        Ok(None)
    }

    /// Adds all that the nogoods and the sentences force, up to a conflict.
    fn propagate(&mut self, budget: &mut Budget) -> Result<Option<Cause>, Halt> {
        loop {
            let before = self.trail.len();
            for step in (0..self.nogoods.len()).rev() {
                let (literals, facts) = (&self.nogoods[step].literals, &self.systems.facts);
                budget.spend(1 + literals.len() / 4)?;
                let mut open = literals.iter().copied().filter(|&literal| facts.truth(literal) != Some(true));
                let last = open.next();
                if open.next().is_none() && last.is_none_or(|last| facts.truth(last).is_none()) {
                    let reasons = literals.iter().copied().filter(|&literal| Some(literal) != last).collect();
                    let cause = Cause { hint: Hint::Step(step), reasons };
                    let Some(last) = last else { return Ok(Some(cause)) };
                    self.assume(!last, Some(cause));
                }
            }
            for index in 0..self.sentences.len() {
                if self.met[index].is_none()
                    && let Some(conflict) = self.follow(index, budget)?
                {
                    return Ok(Some(conflict));
                }
            }
            if self.trail.len() == before {
                return Ok(None);
            }
        }
    }

    /// Adds what one sentence forces, or returns the conflict that it is.
    fn follow(&mut self, index: usize, budget: &mut Budget) -> Result<Option<Cause>, Halt> {
        let (hint, sentence) = self.sentences[index];
        budget.spend(work(sentence))?;
        let reading = read(self.problem, sentence, &mut self.systems.facts, None)?;
        let cause = Cause { hint, reasons: reading.reasons.into() };
        match reading.state {
            State::Known(true) => self.met[index] = Some(self.level),
            State::Known(false) => return Ok(Some(cause)),
            State::Open { if_true, .. } => {
                for literal in if_true {
                    match self.systems.facts.truth(literal) {
                        // It forces this literal and its negation alike.
                        Some(false) => return Ok(Some(cause)),
                        Some(true) => {}
                        None => self.assume(literal, Some(cause.clone())),
                    }
                }
            }
        }
        Ok(None)
    }

    /// Learns the nogood at the first unique implication point and jumps back. True if it is empty.
    fn learn(&mut self, conflict: Cause) -> bool {
        let places: BTreeMap<_, _> =
            self.trail.iter().enumerate().map(|(place, entry)| (entry.literal, place)).collect();
        let placed = |literal: &Literal| (places[literal], *literal);
        let (mut open, mut hints) = (BTreeMap::from_iter(conflict.reasons.iter().map(placed)), vec![conflict.hint]);
        let level = loop {
            let mut latest = open.keys().rev().map(|&place| &self.trail[place]);
            let Some(last) = latest.next() else { break 0 };
            let below = latest.next().map_or(0, |entry| entry.level);
            let Some(cause) = last.cause.as_ref().filter(|_| last.level == below) else { break below };
            open.pop_last();
            open.extend(cause.reasons.iter().map(placed));
            hints.push(cause.hint);
        };
        hints.reverse();
        let is_empty = open.is_empty();
        self.nogoods.push(Nogood { literals: open.into_values().collect(), ground: Ground::Hints(hints) });
        while let Some(entry) = self.trail.pop_if(|entry| entry.level > level) {
            self.systems.facts.forget(entry.literal);
        }
        self.met.iter_mut().for_each(|met| *met = met.filter(|&since| since <= level));
        self.level = level;
        is_empty
    }
}

/// About what it costs to read a sentence.
fn work(sentence: &Sentence) -> usize {
    100 + 100 * sentence.formulas().len()
}
