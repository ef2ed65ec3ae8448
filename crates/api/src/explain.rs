//! The assumptions that an answer rests on.

use std::rc::Rc;

use halftruth_answer::{Answer, Outcome};
use halftruth_engine::Goal;
use halftruth_logic::{Question, RootInterval, Sentence};
use halftruth_report::Explanation;
use halftruth_solver::{Budget, Core};

use crate::Session;

impl Session {
    pub(crate) fn explain_within(
        &mut self,
        query: usize,
        outcome: &Outcome,
        budget: &mut Budget,
    ) -> Option<Explanation> {
        let problem = Rc::clone(&self.problem);
        let (index, query) = (query, &problem.queries[query]);
        let mut used = |goal: Goal| {
            let asked = (!matches!(goal, Goal::Contradiction)).then_some(index);
            self.unsat_core(&goal, budget)
                .map_or((None, Vec::new()), |core| crate::repeated::used(&problem, asked, &core))
        };
        let mut explanation = Explanation::default();
        match &query.question {
            _ if outcome.answer == Answer::Unsatisfiable => {
                (explanation.verdict, explanation.verdict_instances) = used(Goal::Contradiction)
            }
            // These rest on the preferences too.
            Question::Best | Question::AtBest(_) => {}
            Question::Check(sentence) if outcome.answer == Answer::Entailed => {
                (explanation.verdict, explanation.verdict_instances) = used(Goal::Sentence(sentence));
            }
            _ if outcome.is_vacuous() => {
                (explanation.verdict, explanation.verdict_instances) = used(Goal::Contradiction)
            }
            &(Question::Bounds(formula) | Question::Range(formula)) => {
                let RootInterval { low, low_closed, high, high_closed } = outcome.answer.enclosure()?.hull()?;
                (explanation.lower, explanation.lower_instances) =
                    used(Goal::Within(formula, RootInterval { low, low_closed, ..RootInterval::UNIT }));
                (explanation.upper, explanation.upper_instances) =
                    used(Goal::Within(formula, RootInterval { high, high_closed, ..RootInterval::UNIT }));
            }
            _ => {}
        }
        self.solvers.engine(query).explain(query, outcome, &mut explanation, budget);
        self.add_widening(outcome, &mut explanation, budget);
        (explanation != Explanation::default()).then_some(explanation)
    }

    /// For a goal that the theory entails. Where time runs out, fewer assumptions may do.
    pub(crate) fn unsat_core(&mut self, goal: &Goal, budget: &mut Budget) -> Option<Core> {
        if let Some(extensions) = self.extensions.filter(|_| !self.solvers.is_linear()) {
            return Some((extensions.unsat_core)(&self.problem, goal, extensions.open, budget));
        }
        let sentence = match goal {
            Goal::Contradiction => None,
            Goal::Sentence(sentence) => Some((*sentence).clone()),
            Goal::Within(formula, interval) => Some(Sentence::member(*formula, interval.as_rational()?.into())),
        };
        let everything =
            || Some(Core { assumptions: (0..self.problem.assumptions.len()).collect(), is_minimal: false });
        self.solvers.linear.core(sentence.as_ref(), budget).unwrap_or_else(|_| everything())
    }
}
