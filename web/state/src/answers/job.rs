//! One task for the worker, and how urgent it is.

use halftruth_logic::Matrix;
use halftruth_protocol::proof::ProofTask;
use halftruth_protocol::{NamedLogic, Request, Source, Task};

use crate::{Analysis, Shared};

/// A few hundred rules.
const LONG_TEXT_BYTES: usize = 10_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    pub analysis: Shared<Analysis>,
    /// Changes whenever the worker must be sent the text again.
    pub revision: u64,
    pub seconds: u32,
    /// A basic logic to put in place of the text's own. Any other is named by [`Task::In`].
    pub logic: Option<NamedLogic>,
    pub task: Task,
}

impl Job {
    /// The message for a worker that was last sent the text of revision `loaded`.
    pub fn request(&self, loaded: Option<u64>) -> Request {
        let source = || Source { text: self.analysis.text.to_string(), seconds: self.seconds };
        Request { source: (loaded != Some(self.revision)).then(source), logic: self.logic, task: self.task.clone() }
    }

    /// The same job with this logic in place of the text's own.
    pub(super) fn in_logic(self, logic: &Matrix) -> Self {
        match basic_position(logic) {
            Some(position) => Self { logic: Some(NamedLogic::ALL[position]), ..self },
            None => Self { task: Task::In { logic: logic.name(), task: Box::new(self.task) }, ..self },
        }
    }

    /// The logic that it puts in place of the text's own, if any.
    pub fn compared_logic(&self) -> Option<Matrix> {
        match &self.task {
            Task::In { logic, .. } => halftruth_syntax::parse_matrix(logic).ok(),
            _ => self.logic.map(|logic| logic.logic().into()),
        }
    }

    /// Whether it can wait until the user pauses.
    pub fn is_background(&self) -> bool {
        matches!(
            self.task,
            Task::Explain { .. }
                | Task::Why { .. }
                | Task::BoundsAtBest { .. }
                | Task::Proof(ProofTask::Verify(_) | ProofTask::Widen)
        )
    }

    /// Whether it should wait for that pause. The steps of Why follow an explanation, which has waited already.
    pub fn waits_for_a_pause(&self) -> bool {
        self.is_background() && !matches!(self.task, Task::Why { .. })
    }

    /// Whether it can wait, and is likely to take many frames.
    pub fn is_long_background(&self) -> bool {
        self.is_background() && self.analysis.text.len() > LONG_TEXT_BYTES
    }
}

pub(super) fn basic_position(logic: &Matrix) -> Option<usize> {
    NamedLogic::ALL.iter().position(|basic| *logic == basic.logic().into())
}
