//! A partial answer while the search still runs, for a caller that may end it from outside.

use std::sync::mpsc::channel;

use halftruth_answer::Outcome;
use halftruth_logic::IntervalSet;
use halftruth_report::{Partial, Stats};
use halftruth_solver::{Budget, Finding};

use crate::Session;
use crate::clock::with_budget;

impl Session {
    /// Like [`ask`](Self::ask). Whenever a `bounds`, `range` or `region` has established more since the last call of
    /// `progress`, the next call is also given all that it has.
    pub fn ask_with_partials(&mut self, query: usize, progress: &mut dyn FnMut(&Stats, Option<&Partial>)) -> Outcome {
        self.with_partials(progress, |session, budget| session.ask_within(query, budget))
    }

    /// The same for [`ask_briefly`](Self::ask_briefly).
    pub fn ask_briefly_with_partials(
        &mut self,
        query: usize,
        progress: &mut dyn FnMut(&Stats, Option<&Partial>),
    ) -> Outcome {
        self.with_partials(progress, |session, budget| session.ask_briefly_within(query, budget))
    }

    fn with_partials(
        &mut self,
        progress: &mut dyn FnMut(&Stats, Option<&Partial>),
        ask: impl FnOnce(&mut Self, &mut Budget) -> Outcome,
    ) -> Outcome {
        let ((sender, findings), mut partial) = (channel(), Partial::default());
        let mut report = |stats: &Stats| {
            let mut has_grown = false;
            for finding in findings.try_iter() {
                add(&mut partial, finding);
                has_grown = true;
            }
            progress(stats, has_grown.then_some(&partial));
        };
        with_budget(self.options.timeout, &mut report, |budget| {
            budget.send_findings_to(sender);
            ask(self, budget)
        })
    }
}

fn add(partial: &mut Partial, finding: Finding) {
    match finding {
        Finding::Attained(interval) => {
            partial.attained = Some(partial.attained.take().unwrap_or_default().union(&interval.into()));
        }
        Finding::Within(interval) => {
            let within = partial.within.take().unwrap_or_else(IntervalSet::unit);
            partial.within = Some(within.intersection(&interval.into()));
        }
        Finding::Pairs(polygon) => partial.polygons.get_or_insert_default().push(polygon),
    }
}
