//! How long a job that is no longer wanted may go on before its worker is ended.
//!
//! A new worker has to read the text again, and knows nothing of the last answers. During a drag those answers make the
//! next ones quick, so a slow step is worth waiting for. Without that, a hard problem would show nothing until the drag ended.

use halftruth_protocol::Task;

use crate::answers::Job;
use crate::text::differ_only_in_numbers;

const USUAL_MS: f64 = 200.0;
/// A step that also proves something for the next ones may take this many times the slowest answer so far.
const FACTOR: f64 = 3.0;
const LONGEST_MS: f64 = 10_000.0;

#[derive(Default)]
pub struct Patience {
    /// The latest job that was answered, and the longest time of those since more than numbers changed.
    slowest: Option<(Job, f64)>,
}

fn are_alike(a: &Job, b: &Job) -> bool {
    a.revision == b.revision || differ_only_in_numbers(&a.analysis.text, &b.analysis.text)
}

impl Patience {
    /// Notes that a job has ended after this many milliseconds.
    pub fn note(&mut self, job: &Job, milliseconds: f64) {
        if matches!(job.task, Task::Answer { .. }) {
            self.slowest = Some((job.clone(), self.slowest_like(job).max(milliseconds)));
        }
    }

    /// In milliseconds, from when the running job began.
    pub fn allowed(&self, running: &Job, wanted: Option<&Job>) -> f64 {
        match wanted {
            Some(wanted) if matches!(running.task, Task::Answer { .. }) && running.revision != wanted.revision => {
                (FACTOR * self.slowest_like(running).min(self.slowest_like(wanted))).clamp(USUAL_MS, LONGEST_MS)
            }
            _ => USUAL_MS,
        }
    }

    fn slowest_like(&self, job: &Job) -> f64 {
        self.slowest.as_ref().filter(|(answered, _)| are_alike(answered, job)).map_or(0.0, |(_, time)| *time)
    }
}
