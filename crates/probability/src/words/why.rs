//! Why: what there is to argue for an answer, and a checked refutation of its opposite.

use halftruth_answer::{Answer, Outcome};
use halftruth_logic::{Boolean, FormulaId, Interval, IntervalSet, Problem, Question, Rational, Sentence};
use halftruth_proof::probability::outside_values;
use halftruth_report::why::{Argument, Claim, WhyStep};
use halftruth_report::{AssumptionsUsed, Explanation};
use halftruth_solver::{Budget, Stopped};
use halftruth_syntax::Style;

use super::phrases::{Phrases, Vocabulary};
use super::restricted;
use super::writer::Writer;
use crate::halt::Halt;
use crate::nogoods::assumptions_used;
use crate::search::{Found, find};
use crate::systems::Systems;

/// A longer refutation is summed up in one step.
const MOST_STEPS: usize = 30;

/// What an argument ends in.
#[derive(Clone)]
pub enum Goal<'a> {
    Contradiction,
    Sentence(&'a Sentence),
    /// Wherever the formula has a value, that is above or below a number, and perhaps strictly.
    End {
        formula: FormulaId,
        is_above: bool,
        number: Rational,
        is_strict: bool,
    },
    /// This conditional probability never has a value.
    Undefined(FormulaId),
}

/// The arguments for an outcome, from the assumptions of its explanation. One is empty if the time ran out.
pub fn why(
    problem: &Problem,
    question: &Question,
    outcome: &Outcome,
    explanation: &Explanation,
    style: Style,
    budget: &mut Budget,
) -> Vec<Argument> {
    let mut argue = |claim, used: &Option<AssumptionsUsed>, goal: Goal| {
        Argument::new(claim, steps(problem, used.as_ref(), &goal, style, budget).unwrap_or_default())
    };
    let goal = match (question, outcome.answer.values().map(IntervalSet::hull)) {
        _ if outcome.answer.is_unknown() => return Vec::new(),
        _ if outcome.answer == Answer::Unsatisfiable => Goal::Contradiction,
        _ if question.is_about_cost() => return Vec::new(),
        (Question::Check(sentence), _) if outcome.answer == Answer::Entailed => Goal::Sentence(sentence),
        _ if outcome.is_vacuous() => Goal::Contradiction,
        (&(Question::Bounds(formula) | Question::Range(formula)), Some(None)) => Goal::Undefined(formula),
        (&(Question::Bounds(formula) | Question::Range(formula)), Some(Some(hull))) => {
            let ends = [
                (Claim::Lower, &explanation.lower, true, hull.low, hull.low_closed),
                (Claim::Upper, &explanation.upper, false, hull.high, hull.high_closed),
            ];
            let telling = ends.into_iter().filter(|(_, _, is_above, number, is_closed)| {
                !(*is_closed && if *is_above { number.is_zero() } else { number.is_one() })
            });
            let end = |(claim, used, is_above, number, is_closed): (_, _, _, _, bool)| {
                argue(claim, used, Goal::End { formula, is_above, number, is_strict: !is_closed })
            };
            return telling.map(end).collect();
        }
        _ => return Vec::new(),
    };
    vec![argue(Claim::Verdict, &explanation.verdict, goal)]
}

impl Goal<'_> {
    fn denial(&self) -> Option<Sentence> {
        Some(match self.clone() {
            Self::Contradiction => return None,
            Self::Sentence(sentence) => Boolean::Not(Box::new(sentence.clone())),
            Self::End { formula, is_above, number, is_strict } => {
                let inside = match is_above {
                    true => Interval { low: number, low_closed: !is_strict, ..Interval::UNIT },
                    false => Interval { high: number, high_closed: !is_strict, ..Interval::UNIT },
                };
                outside_values(formula, &inside.into())
            }
            Self::Undefined(formula) => outside_values(formula, &IntervalSet::default()),
        })
    }

    /// The goal in words, or its denial.
    pub fn words(&self, phrases: &Phrases, holds: bool) -> String {
        let of = |formula: &FormulaId| phrases.probability_of(&phrases.printer.formula(*formula));
        match self {
            Self::Contradiction => "Contradiction".into(),
            Self::Sentence(sentence) if holds => phrases.printer.sentence(sentence),
            Self::Sentence(sentence) => format!("that this fails: {}", phrases.printer.sentence(sentence)),
            Self::End { formula, is_above, number, is_strict } => {
                let relation = phrases.relation(*is_above == holds, *is_strict == holds);
                format!("{} {relation} {}", of(formula), phrases.printer.number(number))
            }
            Self::Undefined(formula) if holds => {
                format!("{} has no value: its condition has probability 0", of(formula))
            }
            Self::Undefined(formula) => format!("{} has a value", of(formula)),
        }
    }
}

fn steps(
    problem: &Problem,
    used: Option<&AssumptionsUsed>,
    goal: &Goal,
    style: Style,
    budget: &mut Budget,
) -> Result<Vec<WhyStep>, Halt> {
    let (problem, denial) = (restricted(problem, used), goal.denial());
    let mut systems = Systems::new(problem.clone());
    let origin = systems.origin(budget)?;
    let Found::Refuted(refutation) = find(&mut systems, denial.as_ref(), origin, budget)? else {
        return Err(Stopped::ModelRejected.into());
    };
    refutation.check(&problem, denial.as_ref()).map_err(|_| Stopped::ModelRejected)?;
    let vocabulary = Vocabulary::new(&problem);
    let (phrases, steps) = (vocabulary.phrases(style), Vec::new());
    let mut writer = Writer { systems, vocabulary: &vocabulary, phrases, refutation: &refutation, steps };
    if refutation.steps.len() > MOST_STEPS {
        let reason = format!(
            "by a search through cases that is too long to list; its certificate of {} steps has been checked",
            refutation.steps.len()
        );
        let lines = assumptions_used(&refutation).iter().map(|&index| problem.assumptions[index].place.line).collect();
        writer.cite(|phrases| goal.words(phrases, true), lines, Vec::new(), &reason);
    } else if !writer.add_up(goal, denial.as_ref(), budget)? {
        writer.go_through_cases(goal, budget)?;
    }
    Ok(writer.steps)
}
