//! Soft rules in the page: their weights, and what the card of a `best` shows.

use std::ops::Range;

use halftruth_answer::{Answer, Best};
use halftruth_logic::{Cost, Fragment, Problem, Rational, Real, RealEvaluation};
use halftruth_protocol::Task;
use halftruth_report::RuleCost;
use halftruth_syntax::{StatementKind, TokenClass, parse_number};

use crate::answers::Entry;
use crate::card::code_tokens;
use crate::number::typed;
use crate::shown_model::ShownModel;
use crate::text::splice;
use crate::{Analysis, Gesture, State};

/// So many atoms get a bar. Each takes a search of its own.
const MOST_BARS: usize = 24;
/// The weights that a slider rests on, in tenths. Only ratios of weights matter, so the steps grow.
const STOPS: [i64; 21] = [1, 2, 3, 4, 5, 7, 10, 15, 20, 25, 30, 40, 50, 70, 100, 150, 200, 300, 500, 700, 1000];
pub const STOP_COUNT: u32 = STOPS.len() as u32;

#[derive(Clone, Debug)]
pub enum SoftAction {
    /// Statements are numbered as in [`Analysis::items`].
    SetWeight {
        statement: usize,
        weight: Rational,
        gesture: Gesture,
    },
    FindWidening,
    /// Applies the widening that is on offer.
    Widen,
}

impl State {
    /// Returns a new text, if the action makes one.
    pub(crate) fn soft_edit(&mut self, action: SoftAction) -> Option<(String, Option<Gesture>)> {
        match action {
            SoftAction::SetWeight { statement, weight, gesture } => {
                let (span, _) = written_weight(&self.analysis, statement).filter(|_| weight.is_positive())?;
                Some((splice(&self.text, span, &typed(&weight)), Some(gesture)))
            }
            SoftAction::FindWidening => {
                self.ask_for_widening();
                None
            }
            SoftAction::Widen => Some((self.widened_text()?, None)),
        }
    }
}

/// The place and the value of a `prefer` statement's weight.
pub fn written_weight(analysis: &Analysis, statement: usize) -> Option<(Range<usize>, Rational)> {
    let item = analysis.items().get(statement).filter(|item| item.kind == StatementKind::Prefer && !item.off)?;
    let source = &analysis.text[item.span.clone()];
    let ends_weight = |token: &halftruth_syntax::Token| {
        token.class == TokenClass::Punctuation || source[token.span.clone()].eq_ignore_ascii_case("squared")
    };
    let mut tokens = code_tokens(source).skip(1).take_while(|token| !ends_weight(token)).map(|token| token.span);
    let first = tokens.next()?;
    let span = first.start..tokens.last().unwrap_or(first).end;
    let weight = parse_number(&source[span.clone()]).ok()?;
    Some((item.span.start + span.start..item.span.start + span.end, weight))
}

/// What a `prefer` statement says after its weight, as it is written.
pub fn rule_text(analysis: &Analysis, statement: usize) -> Option<String> {
    let (weight, _) = written_weight(analysis, statement)?;
    let (manner, rule) = analysis.text[weight.end..analysis.items()[statement].span.end].split_once(':')?;
    let rule = crate::text::abbreviate(&rule.split_whitespace().collect::<Vec<_>>().join(" "), 120);
    Some(if manner.trim().is_empty() { rule } else { format!("{rule} (squared)") })
}

/// Where a slider from 0 to 1 stands for a weight: on the first stop that is not below it.
pub fn position_of(weight: &Rational) -> Rational {
    let stop = STOPS.partition_point(|&tenths| Rational::new(tenths, 10) < *weight).min(STOPS.len() - 1);
    Rational::new(stop as i64, i64::from(STOP_COUNT) - 1)
}

pub fn weight_at(position: &Rational) -> Rational {
    let stop = (position.to_f64() * f64::from(STOP_COUNT - 1)).round() as usize;
    Rational::new(STOPS[stop.min(STOPS.len() - 1)], 10)
}

/// What each `prefer` statement costs in a model, worst first, and whether no value on the way was irrational. Nothing for
/// probabilities, which a model's atoms do not determine.
pub fn costs(analysis: &Analysis, model: &ShownModel) -> Option<(Vec<RuleCost>, bool)> {
    let problem = Some(&analysis.problem).filter(|problem| problem.fragment() != Fragment::Probability)?;
    let evaluation = RealEvaluation::new(problem, &model.atoms(problem));
    let values = problem.preferences.iter().map(|preference| evaluation.value(preference.formula));
    let is_exact = values.collect::<Option<Vec<_>>>()?.iter().all(|value| value.as_rational().is_some());
    let near = |value: &Real| value.as_rational().cloned().or_else(|| value.approximation().ok());
    let costs = RuleCost::worst_first(problem, |formula| evaluation.value(formula).and_then(near).unwrap_or_default());
    Some((costs, is_exact))
}

/// The number, as in [`Analysis::items`], of the `prefer` statement on a line.
pub fn preference_on(analysis: &Analysis, line: usize) -> Option<usize> {
    analysis.items().iter().position(|item| item.line == line && item.kind == StatementKind::Prefer)
}

/// The atoms whose bounds at best a card draws.
pub fn barred_atoms(problem: &Problem) -> Vec<String> {
    problem.formulas.atom_names().take(MOST_BARS).map(String::from).collect()
}

/// Whether the least cost is known exactly and reached, so that there are bounds at best to ask for.
pub fn has_bounds(answer: &Answer) -> bool {
    matches!(answer, Answer::Best(Best { cost: Cost::Exactly(_), .. }))
}

/// The task that an entry needs for its bars, if it lacks them.
pub(crate) fn bounds_task(entry: &Entry) -> Option<Task> {
    let is_wanted = entry.bounds_at_best.is_none() && has_bounds(&entry.outcome.as_ref()?.answer);
    is_wanted.then(|| Task::BoundsAtBest { query: entry.query, atoms: barred_atoms(&entry.analysis.problem) })
}
