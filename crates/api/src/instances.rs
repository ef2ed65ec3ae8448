//! Answers for a table of many instances, in which no model is shown.

use std::ops::Range;
use std::time::Duration;

use halftruth_answer::{Outcome, Worlds};
use halftruth_report::Stats;
use halftruth_solver::Budget;
use web_time::Instant;

use crate::Session;
use crate::clock::with_budget;

impl Session {
    /// Like [`ask_without_models`](Self::ask_without_models), and a countermodel lists no atom either.
    pub fn ask_briefly(&mut self, query: usize, progress: &mut dyn FnMut(&Stats)) -> Outcome {
        with_budget(self.options.timeout, progress, |budget| self.ask_briefly_within(query, budget))
    }

    pub(crate) fn ask_briefly_within(&mut self, query: usize, budget: &mut Budget) -> Outcome {
        let mut outcome = self.ask_without_models_within(query, budget);
        (outcome.answer, outcome.worlds) = (outcome.answer.without_models(), Worlds::default());
        outcome
    }

    /// [`ask_briefly`](Self::ask_briefly) for these queries in order, until some time has passed: at least the first.
    pub fn ask_for_a_while(
        &mut self,
        queries: Range<usize>,
        time: Duration,
        progress: &mut dyn FnMut(&Stats),
    ) -> Vec<Outcome> {
        let (start, first) = (Instant::now(), queries.start);
        let in_time = queries.take_while(|&query| query == first || start.elapsed() < time);
        in_time.map(|query| self.ask_briefly(query, progress)).collect()
    }
}
