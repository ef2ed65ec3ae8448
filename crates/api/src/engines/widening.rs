//! How to give a contradictory theory a model.

use halftruth_report::{Stats, Widening};

use crate::Session;
use crate::clock::with_budget;

impl Session {
    /// The least total widening of the theory's intervals that gives it a model, as edits to `text`, which must be the
    /// text that the session was opened on. There is no edit if the theory has a model as it is.
    pub fn widening(&mut self, text: &str, progress: &mut dyn FnMut(&Stats)) -> Widening {
        with_budget(self.options.timeout, progress, |budget| {
            halftruth_soft::widening(&self.problem, text, super::open, budget)
        })
    }
}
