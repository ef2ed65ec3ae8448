//! Turns the steps of a refutation into steps for people.

use std::collections::{BTreeMap, BTreeSet};

use halftruth_logic::circuit::Inequality;
use halftruth_logic::{Rational, Sentence};
use halftruth_proof::probability::{Hint, Refutation, State, Step, combined, read};
use halftruth_report::why::WhyStep;
use halftruth_solver::Budget;

use super::greatest;
use super::phrases::{Phrases, Vocabulary, listed, numbered, shortened};
use super::why::Goal;
use crate::halt::Halt;
use crate::systems::Systems;

pub struct Writer<'a> {
    pub systems: Systems,
    pub vocabulary: &'a Vocabulary,
    pub phrases: [Phrases<'a>; 2],
    pub refutation: &'a Refutation,
    pub steps: Vec<WhyStep>,
}

/// An inequality with its multiplier.
type Stake = (Inequality, Rational);

impl Writer<'_> {
    /// Adds a step and returns its number.
    fn push(
        &mut self,
        words: impl Fn(&Phrases) -> String,
        reason: String,
        lines: Vec<usize>,
        steps: Vec<usize>,
    ) -> usize {
        let [text, spoken] = self.phrases.each_ref().map(words);
        let mut step = WhyStep::default();
        (step.text, step.spoken, step.reason, step.lines, step.steps) = (text, spoken, reason, lines, steps);
        self.steps.push(step);
        self.steps.len()
    }

    /// The same, with a reason that starts by naming what it cites.
    pub fn cite(
        &mut self,
        words: impl Fn(&Phrases) -> String,
        lines: Vec<usize>,
        steps: Vec<usize>,
        rest: &str,
    ) -> usize {
        let [lines, steps] = [lines, steps].map(|numbers| Vec::from_iter(BTreeSet::from_iter(numbers)));
        let cited = Vec::from_iter(numbered("step", &steps).into_iter().chain(numbered("line", &lines))).join(" and ");
        let reason = match (cited.is_empty(), rest.is_empty()) {
            (true, true) => "as every probability lies between 0 and 1".into(),
            (true, false) => rest.into(),
            (false, true) => format!("from {cited}"),
            (false, false) => format!("from {cited}, {rest}"),
        };
        self.push(words, reason, lines, steps)
    }

    fn readable(&self, stakes: &[(usize, Rational)]) -> Vec<Stake> {
        let stated = &self.refutation.inequalities;
        stakes.iter().map(|(index, stake)| self.vocabulary.readable(stated[*index].inequality(), stake)).collect()
    }

    /// Adds the law of probability that the sum of the stakes breaks, unless its formulas cancel.
    fn law(&mut self, stakes: &[Stake], budget: &mut Budget) -> Result<Option<usize>, Halt> {
        let sum = combined(stakes.iter().map(|(inequality, stake)| (inequality.clone(), stake)));
        let form = self.vocabulary.merged(&sum.form);
        if form.is_constant() {
            return Ok(None);
        }
        let law = Inequality::below(&form, &greatest(&self.systems.events, &form, budget)?, false);
        let reason = "true in every world, where each formula counts as 0 or 1, and so on average".into();
        Ok(Some(self.push(|phrases| phrases.inequality(&law), reason, Vec::new(), Vec::new())))
    }

    /// Reads out a refutation that is one bet on what the sentences say outright. False if it is none.
    pub fn add_up(&mut self, goal: &Goal, denial: Option<&Sentence>, budget: &mut Budget) -> Result<bool, Halt> {
        let mut bets = self.refutation.steps.iter().filter_map(|step| match step {
            Step::Bet { stakes, .. } => Some(stakes),
            Step::Cases { .. } => None,
        });
        let (Some(stakes), None) = (bets.next(), bets.next()) else { return Ok(false) };
        let (mut stakes, problem, facts) =
            (self.readable(stakes), self.systems.problem.clone(), &mut self.systems.facts);
        // The line that says each, which the denial does not have.
        let mut lines = BTreeMap::new();
        let assumptions = problem.assumptions.iter().map(|it| (&it.sentence, Some(it.place.line)));
        for (sentence, line) in assumptions.chain(denial.map(|denial| (denial, None))) {
            if let State::Open { if_true, .. } = read(&problem, sentence, facts, None)?.state {
                if_true.into_iter().for_each(|literal| _ = lines.entry(literal).or_insert(line));
            }
        }
        let mut line_of = |(inequality, _): &Stake| lines.get(&facts.literal(inequality.clone())).copied();
        stakes.sort_by_cached_key(&mut line_of);
        let Some(lines) = stakes.iter().map(line_of).collect::<Option<Vec<_>>>() else { return Ok(false) };
        let unit = stakes[0].1.clone();
        stakes.iter_mut().for_each(|(_, stake)| *stake /= &unit);

        // With one inequality from the denial, the others add up to its opposite, and nothing need be supposed.
        let supposed = lines.iter().take_while(|line| line.is_none()).count();
        let is_direct = supposed == 1;
        let mut addends = Vec::new();
        for ((inequality, stake), line) in stakes.iter().zip(lines).skip(is_direct.into()) {
            let is_conditional = self.vocabulary.conditional(&inequality.form).is_some();
            let words = |phrases: &Phrases| phrases.inequality(inequality);
            let step = match line {
                Some(line) if is_conditional => self.cite(words, vec![line], Vec::new(), "by the meaning of given"),
                Some(line) => self.cite(words, vec![line], Vec::new(), ""),
                None => self.cite(
                    |phrases| format!("Suppose {}", words(phrases)),
                    Vec::new(),
                    Vec::new(),
                    "as the goal fails",
                ),
            };
            addends.push((step, stake.clone()));
        }
        addends.extend(self.law(&stakes, budget)?.map(|step| (step, Rational::ONE)));
        let addend = |(step, stake): &(usize, Rational)| match stake.is_one() {
            true => format!("step {step}"),
            false => format!("{} × step {step}", self.phrases[0].printer.number(stake)),
        };
        let reason = format!("by adding up {}", listed(addends.iter().map(addend).collect()));
        let opposite = is_direct.then(|| stakes[0].0.clone().negated());
        let sum = |phrases: &Phrases| opposite.as_ref().map_or("Contradiction".into(), |it| phrases.inequality(it));
        if addends.len() > 1 || self.steps.last().is_none_or(|last| last.text != sum(&self.phrases[0])) {
            self.push(sum, reason, Vec::new(), addends.iter().map(|(step, _)| *step).collect());
        }
        let is_said = self.steps.last().is_some_and(|last| last.text == goal.words(&self.phrases[0], true));
        if !is_said {
            let rest = match supposed {
                0 => "as anything follows from a contradiction",
                1 => "",
                _ => "as the opposite is contradictory",
            };
            self.cite(|phrases| goal.words(phrases, true), Vec::new(), vec![self.steps.len()], rest);
        }
        Ok(true)
    }

    /// Reads out any refutation. Each of its steps says that one of some inequalities fails.
    pub fn go_through_cases(&mut self, goal: &Goal, budget: &mut Budget) -> Result<(), Halt> {
        let (problem, refutation) = (self.systems.problem.clone(), self.refutation);
        let is_supposed = refutation
            .steps
            .iter()
            .any(|step| matches!(step, Step::Cases { hints, .. } if hints.contains(&Hint::Hypothesis)));
        if is_supposed {
            self.cite(
                |phrases| format!("Suppose {}", goal.words(phrases, false)),
                Vec::new(),
                Vec::new(),
                "for a contradiction",
            );
        }
        let mut numbers = Vec::new();
        for step in &refutation.steps {
            let (mut lines, mut steps) = (Vec::new(), Vec::new());
            let (stakes, rest) = match step {
                // The search restates a bet when it jumps back to where the bet first applies.
                Step::Cases { suppose, hints }
                    if let ([Hint::Step(earlier)], false) = (&hints[..], suppose.is_empty()) =>
                {
                    numbers.push(numbers[*earlier]);
                    continue;
                }
                Step::Bet { stakes, .. } => {
                    let stakes = self.readable(stakes);
                    steps.extend(self.law(&stakes, budget)?);
                    (stakes, "as the opposites would add up to a contradiction")
                }
                Step::Cases { suppose, hints } => {
                    for hint in hints {
                        match *hint {
                            Hint::Assumption(index) => lines.push(problem.assumptions[index].place.line),
                            Hint::Hypothesis => steps.push(1),
                            Hint::Step(index) => steps.push(numbers[index]),
                        }
                    }
                    (self.readable(&Vec::from_iter(suppose.iter().map(|&index| (index, Rational::ONE)))), "")
                }
            };
            let words = |phrases: &Phrases| match stakes.is_empty() {
                true => "Contradiction".into(),
                false => {
                    let failing =
                        stakes.iter().map(|(inequality, _)| phrases.inequality(&inequality.clone().negated()));
                    shortened(failing.collect()).join(" or ")
                }
            };
            numbers.push(self.cite(words, lines, steps, rest));
        }
        if !matches!(goal, Goal::Contradiction) {
            let rest = if is_supposed {
                "as the opposite is contradictory"
            } else {
                "as anything follows from a contradiction"
            };
            self.cite(|phrases| goal.words(phrases, true), Vec::new(), vec![self.steps.len()], rest);
        }
        Ok(())
    }
}
