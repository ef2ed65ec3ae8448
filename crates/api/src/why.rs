//! The reasoning behind an answer, step by step.

use std::collections::BTreeSet;
use std::rc::Rc;

use halftruth_answer::{Answer, Outcome};
use halftruth_engine::Goal;
use halftruth_logic::{Fragment, Question, RootInterval, Sentence};
use halftruth_report::why::{Argument, Claim, WhyReport, WhyResult};
use halftruth_report::{AssumptionsUsed, InstanceUsed, Stats};
use halftruth_syntax::Style;

use crate::clock::with_budget;
use crate::{Options, Session};

/// Answers every query of a problem with the reasoning behind it, as `halftruth why --json` does.
pub fn why(text: &str, options: &Options) -> WhyReport {
    Session::open(text, options)
        .map_or_else(|report| WhyReport::refused(report.errors), |mut session| session.why_report(Style::of(text)))
}

/// What there is to argue for an answer.
fn goals<'a>(question: &'a Question, outcome: &Outcome) -> Vec<(Claim, Goal<'a>)> {
    match (question, outcome.answer.enclosure().and_then(|set| set.hull())) {
        _ if outcome.answer.is_unknown() => Vec::new(),
        _ if outcome.answer == Answer::Unsatisfiable => vec![(Claim::Verdict, Goal::Contradiction)],
        _ if question.is_about_cost() => Vec::new(),
        (Question::Check(sentence), _) if outcome.answer == Answer::Entailed => {
            vec![(Claim::Verdict, Goal::Sentence(sentence))]
        }
        _ if outcome.is_vacuous() => vec![(Claim::Verdict, Goal::Contradiction)],
        (Question::Bounds(formula) | Question::Range(formula), Some(hull)) => {
            let lower = RootInterval { low: hull.low.clone(), low_closed: hull.low_closed, ..RootInterval::UNIT };
            let upper = RootInterval { high: hull.high.clone(), high_closed: hull.high_closed, ..RootInterval::UNIT };
            let ends = match hull.is_point() {
                true if lower != RootInterval::UNIT && upper != RootInterval::UNIT => vec![(Claim::Verdict, hull)],
                _ => vec![(Claim::Lower, lower), (Claim::Upper, upper)],
            };
            let ends = ends.into_iter().filter(|(_, interval)| *interval != RootInterval::UNIT);
            ends.map(|(claim, interval)| (claim, Goal::Within(*formula, interval))).collect()
        }
        _ => Vec::new(),
    }
}

impl Session {
    /// The steps from the assumptions to an outcome of [`ask`](Self::ask): one argument for an entailment or a
    /// contradiction, and one for each end of a `bounds` or `range` that says something. The certificate checker has
    /// accepted every step. They use the assumptions of the outcome's explanation, which is worked out if it has none.
    ///
    /// Numbers are written in `style`; [`Style::of`] gives that of a text.
    pub fn why(
        &mut self,
        query: usize,
        outcome: &Outcome,
        style: Style,
        progress: &mut dyn FnMut(&Stats),
    ) -> Vec<Argument> {
        if let Some(extensions) = self.extensions.filter(|_| self.problem.fragment() == Fragment::Probability) {
            let explanation = outcome.explanation.clone().or_else(|| self.explanation(query, outcome, progress));
            let (question, explanation) = (&self.problem.queries[query].question, explanation.unwrap_or_default());
            return with_budget(self.options.timeout, progress, |budget| {
                (extensions.why_probable)(&self.problem, question, outcome, &explanation, style, budget)
            });
        }
        let problem = Rc::clone(&self.problem);
        let goals = goals(&problem.queries[query].question, outcome);
        if goals.is_empty() {
            return Vec::new();
        }
        let explanation = outcome.explanation.clone().or_else(|| self.explanation(query, outcome, progress));
        let explanation = explanation.unwrap_or_default();
        let argue = |(claim, goal): (Claim, Goal)| {
            let verdict = (&explanation.verdict, &explanation.verdict_instances);
            let lower = (&explanation.lower, &explanation.lower_instances);
            let upper = (&explanation.upper, &explanation.upper_instances);
            let parts = match claim {
                Claim::Lower => vec![lower],
                Claim::Upper => vec![upper],
                _ => vec![verdict, lower, upper],
            };
            let parts = parts.into_iter().filter_map(|(used, instances)| Some((used.as_ref()?, &instances[..])));
            let assumptions = self.assumptions_of(&Vec::from_iter(parts));
            let steps = with_budget(self.options.timeout, progress, |budget| {
                if let Some(extensions) = self.extensions.filter(|_| !self.solvers.is_linear()) {
                    return (extensions.why_with_products)(
                        &problem,
                        &assumptions,
                        &goal,
                        style,
                        extensions.open,
                        budget,
                    );
                }
                let goal = match goal {
                    Goal::Contradiction => None,
                    Goal::Sentence(sentence) => Some(sentence.clone()),
                    Goal::Within(formula, interval) => Some(Sentence::member(formula, interval.as_rational()?.into())),
                };
                halftruth_derivation::why(&problem, &assumptions, goal.as_ref(), style, budget)
            });
            Argument::new(claim, steps.unwrap_or_default())
        };
        goals.into_iter().map(argue).collect()
    }

    /// Answers every query in order, with [`why`](Self::why), as the report that JSON holds.
    pub fn why_report(&mut self, style: Style) -> WhyReport {
        let results = (0..self.problem.queries.len()).map(|query| {
            let outcome = self.ask(query, &mut |_| {});
            let arguments = self.why(query, &outcome, style, &mut |_| {});
            let mut result = WhyResult::new(outcome.line, outcome.answer.to_string(), arguments);
            result.instance = outcome.instance;
            result
        });
        WhyReport::answered(results.collect())
    }

    /// The assumptions of some parts of an explanation, or all of them if it has no such part. Of a line with many
    /// instances, only those that are named.
    fn assumptions_of(&self, parts: &[(&AssumptionsUsed, &[InstanceUsed])]) -> Vec<usize> {
        let lines: BTreeSet<_> = parts.iter().flat_map(|(used, _)| &used.lines).collect();
        let named: BTreeSet<_> =
            parts.iter().flat_map(|(_, instances)| *instances).filter_map(|own| own.assumption).collect();
        let is_used = |&index: &usize| match self.problem.grounding.assumptions.run(index) {
            Some(_) if !named.is_empty() => named.contains(&index),
            _ => lines.contains(&self.problem.assumptions[index].place.line),
        };
        (0..self.problem.assumptions.len()).filter(|index| parts.is_empty() || is_used(index)).collect()
    }
}
