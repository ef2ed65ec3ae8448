//! How to give a contradictory theory a model.

use halftruth_answer::{Answer, Outcome};
use halftruth_report::{Explanation, Stats, Widening};
use halftruth_solver::Budget;

use crate::Session;
use crate::clock::with_budget;

/// What a session with [`Options::explain`](crate::Options::explain) keeps to put the widening in its explanations.
pub struct Widener {
    text: String,
    found: Option<Widening>,
}

impl Widener {
    pub fn new(text: &str) -> Self {
        Self { text: text.into(), found: None }
    }
}

impl Session {
    /// The least total widening of the theory's intervals that gives it a model, as edits to `text`, which must be the
    /// text that the session was opened on. There is no edit if the theory has a model as it is.
    pub fn widening(&mut self, text: &str, progress: &mut dyn FnMut(&Stats)) -> Widening {
        with_budget(self.options.timeout, progress, |budget| {
            halftruth_soft::widening(&self.problem, text, super::open, budget)
        })
    }

    /// Adds the widening to the explanation of an outcome that rests on a contradiction.
    pub(crate) fn add_widening(&mut self, outcome: &Outcome, explanation: &mut Explanation, budget: &mut Budget) {
        // An answer `at best` may be vacuous in a theory that has models, and then rests on no assumptions.
        let is_contradictory =
            outcome.answer == Answer::Unsatisfiable || (outcome.is_vacuous() && explanation.verdict.is_some());
        if let (true, Some(extensions), Some(Widener { text, found })) =
            (is_contradictory, self.extensions, &mut self.widener)
        {
            let search = || (extensions.widening)(&self.problem, text, extensions.open, budget);
            explanation.widening = Some(found.get_or_insert_with(search).clone());
        }
    }
}
