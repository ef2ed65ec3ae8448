//! Passes the tightest bounds from connective to connective until they give the goal or a contradiction. Only the
//! steps that this rests on are then given their fewest premises and their arithmetic.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use halftruth_logic::{FormulaId, Problem, RootInterval, RootSet, Sentence};
use halftruth_syntax::Style;

use super::super::lines::{Ground, Line, Lines, as_membership, plainly};
use super::small::Oracle;
use super::working::worked_out;
use super::{bounded, subjects};
use crate::plan::united;
use crate::sets::CONTRADICTION;

/// Around a cycle a bound can creep for ever.
const MOST_STEPS: u8 = 16;
/// Nobody follows arithmetic on longer numbers or higher roots, and they would double along a chain.
const LONGEST_BOUND_BITS: usize = 1_024;
const HIGHEST_DEGREE: u32 = 1_000;
/// Finding the premises of a step costs the square of the number of its formulas.
const MOST_FORMULAS: usize = 16;

/// A line that may be written.
struct Fact {
    line: Line,
    /// What it says of one formula.
    bound: Option<(FormulaId, RootInterval)>,
}

/// Ties the values of a few formulas together, by the meaning of one of them or by an assumption.
struct Constraint {
    formulas: Vec<FormulaId>,
    meaning: Option<FormulaId>,
    assumed: Option<usize>,
}

struct Prover<'a, 'o, 'b> {
    problem: &'a mut Problem,
    oracle: &'a mut Oracle<'o, 'b>,
    goal: &'a Sentence,
    goal_subjects: Vec<FormulaId>,
    facts: Vec<Fact>,
    /// For each formula, the facts of its lower and upper bound, and how often it has been tightened.
    known: BTreeMap<FormulaId, ([Option<usize>; 2], u8)>,
}

/// `None` if bounds are not enough.
pub fn prove(
    problem: &mut Problem,
    assumptions: &[usize],
    goal: &Sentence,
    style: Style,
    oracle: &mut Oracle,
) -> Option<Vec<Line>> {
    let goal_subjects = subjects(problem, goal);
    let mut prover = Prover { problem, oracle, goal, goal_subjects, facts: Vec::new(), known: BTreeMap::new() };
    let constraints = prover.read(assumptions);
    let last = prover.test_goal().or_else(|| prover.propagate(&constraints))?;
    Some(prover.written(last, style))
}

/// The lower end of an interval alone, or the upper.
fn half(interval: &RootInterval, side: usize) -> RootInterval {
    match side {
        0 => RootInterval { low: interval.low.clone(), low_closed: interval.low_closed, ..RootInterval::UNIT },
        _ => RootInterval { high: interval.high.clone(), high_closed: interval.high_closed, ..RootInterval::UNIT },
    }
}

fn is_tighter(new: &RootInterval, old: &RootInterval, side: usize) -> bool {
    match side {
        0 => (&new.low, !new.low_closed) > (&old.low, !old.low_closed),
        _ => (&new.high, new.high_closed) < (&old.high, old.high_closed),
    }
}

impl Prover<'_, '_, '_> {
    fn read(&mut self, assumptions: &[usize]) -> Vec<Constraint> {
        let (mut constraints, mut roots) = (Vec::new(), self.goal.formulas());
        for &index in assumptions {
            let sentence = self.problem.assumptions[index].sentence.clone();
            let (formulas, membership) = (subjects(self.problem, &sentence), as_membership(self.problem, &sentence));
            roots.extend(&formulas);
            let fact = self.push(sentence, Ground::Assumption(index), Vec::new(), None);
            let hull = membership.as_ref().and_then(|(formula, set)| Some((*formula, RootSet::from(set).hull()?)));
            if let Some((formula, hull)) = hull.filter(|_| !formulas.is_empty()) {
                self.record(formula, hull, fact);
            }
            constraints.push(Constraint { formulas, meaning: None, assumed: Some(fact) });
        }
        let formulas = &self.problem.formulas;
        for formula in formulas.subformulas(roots).into_iter().filter(|&formula| formulas.as_root(formula).is_none()) {
            let operands = formulas[formula].operands().iter().copied();
            if operands.len() > 0 || self.problem.semantics.logic.levels.is_some() {
                let formulas = united(operands.filter(|&operand| formulas.as_root(operand).is_none()).chain([formula]));
                constraints.push(Constraint { formulas, meaning: Some(formula), assumed: None });
            }
        }
        constraints.retain(|constraint| constraint.formulas.len() <= MOST_FORMULAS);
        constraints
    }

    fn push(
        &mut self,
        sentence: Sentence,
        ground: Ground,
        premises: Vec<usize>,
        bound: Option<(FormulaId, RootInterval)>,
    ) -> usize {
        self.facts.push(Fact { line: Line { sentence, ground, premises }, bound });
        self.facts.len() - 1
    }

    fn is_news(&self, formula: FormulaId, interval: &RootInterval, side: usize) -> bool {
        let fact = self.known.get(&formula).and_then(|(facts, _)| facts[side]);
        let old = fact.and_then(|fact| self.facts[fact].bound.as_ref());
        is_tighter(interval, old.map_or(&RootInterval::UNIT, |(_, old)| old), side)
    }

    fn record(&mut self, formula: FormulaId, interval: RootInterval, fact: usize) {
        let is_news = [0, 1].map(|side| self.is_news(formula, &interval, side));
        let (facts, steps) = self.known.entry(formula).or_default();
        (0..2).filter(|&side| is_news[side]).for_each(|side| facts[side] = Some(fact));
        *steps = steps.saturating_add(1);
        self.facts[fact].bound = Some((formula, interval));
    }

    fn facts_about(&self, formulas: &[FormulaId]) -> Vec<usize> {
        united(formulas.iter().filter_map(|formula| self.known.get(formula)).flat_map(|(facts, _)| *facts).flatten())
    }

    /// The fact that states the goal, if the bounds give it.
    fn test_goal(&mut self) -> Option<usize> {
        let premises = self.facts_about(&self.goal_subjects);
        let given: Vec<_> = premises.iter().map(|&fact| &self.facts[fact].line.sentence).collect();
        self.oracle.entails(self.problem, None, &given, self.goal)?.ok()?;
        Some(self.push(plainly(self.problem, self.goal), Ground::Inference(None), premises, None))
    }

    /// The fact that ends the argument.
    fn propagate(&mut self, constraints: &[Constraint]) -> Option<usize> {
        let mut occurrences = BTreeMap::<FormulaId, Vec<usize>>::new();
        for (index, constraint) in constraints.iter().enumerate() {
            constraint.formulas.iter().for_each(|&formula| occurrences.entry(formula).or_default().push(index));
        }
        let (mut queue, mut is_queued) = (VecDeque::from_iter(0..constraints.len()), vec![true; constraints.len()]);
        while let Some(next) = queue.pop_front().filter(|_| self.oracle.has_work_left()) {
            let Constraint { formulas, meaning, assumed } = &constraints[next];
            let premises = united(self.facts_about(formulas).into_iter().chain(*assumed));
            let given: Vec<_> = premises.iter().map(|&fact| &self.facts[fact].line.sentence).collect();
            let Ok(intervals) = self.oracle.bounds(self.problem, *meaning, &given, formulas) else {
                return Some(self.push(CONTRADICTION, Ground::Inference(*meaning), premises, None));
            };
            for (&formula, interval) in formulas.iter().zip(intervals) {
                if !interval.is_some_and(|interval| self.draw(formula, &interval, *meaning, &premises)) {
                    continue;
                }
                if let Some(last) = self.goal_subjects.contains(&formula).then(|| self.test_goal()).flatten() {
                    return Some(last);
                }
                queue.extend(
                    occurrences[&formula].iter().filter(|&&other| !std::mem::replace(&mut is_queued[other], true)),
                );
            }
            is_queued[next] = false;
        }
        None
    }

    /// Adds a fact for each end of an interval that is news, or one for a single value. Says whether there was any.
    fn draw(
        &mut self,
        formula: FormulaId,
        interval: &RootInterval,
        meaning: Option<FormulaId>,
        premises: &[usize],
    ) -> bool {
        let is_new = |side: &usize| {
            let end = [&interval.low, &interval.high][*side];
            self.is_news(formula, interval, *side)
                && self.known.get(&formula).is_none_or(|(_, steps)| *steps < MOST_STEPS)
                && end.radicand().bits() <= LONGEST_BOUND_BITS
                && end.degree() <= HIGHEST_DEGREE
        };
        let mut news: Vec<_> = (0..2).filter(is_new).map(|side| half(interval, side)).collect();
        if news.len() == 2 && interval.is_point() {
            news = vec![interval.clone()];
        }
        for part in &news {
            let sentence = bounded(self.problem, formula, part);
            let fact = self.push(sentence, Ground::Inference(meaning), premises.to_vec(), None);
            self.record(formula, part.clone(), fact);
        }
        !news.is_empty()
    }

    /// Whether a fact is a step that says just what the goal does.
    fn says_goal(&mut self, fact: usize) -> bool {
        let Line { sentence, ground, .. } = &self.facts[fact].line;
        matches!(ground, Ground::Inference(_))
            && self.oracle.entails(self.problem, None, &[self.goal], sentence) == Some(Ok(()))
    }

    fn written(mut self, mut last: usize, style: Style) -> Vec<Line> {
        // However long the search for the steps took, those that were found deserve their premises.
        self.oracle.until = u64::MAX;
        let (mut pending, mut needed) = (BTreeSet::from([last]), BTreeMap::new());
        while let Some(fact) = pending.pop_last() {
            let Line { sentence, ground, premises } = &self.facts[fact].line;
            let meaning = if let Ground::Inference(meaning) = *ground { meaning } else { None };
            let sentence_of = |premise: usize| &self.facts[premise].line.sentence;
            let premises = self.oracle.needed(self.problem, meaning, premises.clone(), sentence_of, sentence);
            pending.extend(&premises);
            needed.insert(fact, premises);
        }
        if let [only] = needed[&last][..]
            && self.facts[last].line.ground == Ground::Inference(None)
            && self.facts[last].line.sentence != CONTRADICTION
            && self.says_goal(only)
        {
            last = only;
        }
        let (mut lines, mut numbers) = (Lines::default(), BTreeMap::new());
        for (&fact, premises) in &needed {
            let Fact { line, bound } = &self.facts[fact];
            let cited: Vec<_> = premises.iter().filter_map(|&premise| self.facts[premise].bound.as_ref()).collect();
            let sentence = match (&line.ground, bound) {
                (Ground::Inference(Some(meaning)), Some(bound)) => {
                    worked_out(self.problem, *meaning, bound, &cited, style)
                }
                _ => None,
            };
            let premises = premises.iter().map(|premise| numbers[premise]).collect();
            numbers.insert(
                fact,
                lines.push(sentence.unwrap_or_else(|| line.sentence.clone()), line.ground.clone(), premises),
            );
        }
        lines.leading_to(numbers[&last])
    }
}
