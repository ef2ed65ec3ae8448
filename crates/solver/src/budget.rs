//! How long the work on one query may go on, and what it has cost so far.

use std::sync::mpsc::Sender;

use halftruth_logic::{Interval, Polygon, Rational};
use halftruth_report::Stats;

use crate::tuning::limits::{MODEL_BITS, WORK_BETWEEN_REPORTS};

/// Why the work stopped before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stopped {
    /// The monitor said so.
    OutOfTime,
    /// The numbers would fill the memory, or one operation on them would outlast a time limit.
    NumbersTooLong,
    /// A model failed its final check against the formulas. That is a fault of ours, and no answer is given.
    ModelRejected,
    /// The problem has products or probabilities, and so needs another engine.
    NotLinear,
}

/// Something that a `bounds`, `range` or `region` has established on the way to its answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    /// Models have each of these values.
    Attained(Interval),
    /// No model has a value outside this interval.
    Within(Interval),
    /// Models have each of these pairs of values.
    Pairs(Polygon),
}

/// The solver has no clock. It counts work, in units of roughly ten nanoseconds, and asks a monitor whether to go on,
/// so the same problem always takes the same path.
pub struct Budget<'a> {
    pub stats: Stats,
    work: u64,
    next_report: u64,
    monitor: &'a mut dyn FnMut(&Stats) -> bool,
    findings: Option<Sender<Finding>>,
}

impl<'a> Budget<'a> {
    /// `monitor` is called about once a millisecond, and stops the work by returning false.
    pub fn new(monitor: &'a mut dyn FnMut(&Stats) -> bool) -> Self {
        Self { stats: Stats::default(), work: 0, next_report: WORK_BETWEEN_REPORTS, monitor, findings: None }
    }

    /// For a caller that may have to end the work from outside, as a page ends its worker, and so gets no result.
    pub fn send_findings_to(&mut self, findings: Sender<Finding>) {
        self.findings = Some(findings);
    }

    /// Tells that caller, if there is one.
    pub fn report(&self, finding: impl FnOnce() -> Finding) {
        if let Some(findings) = &self.findings {
            // A receiver that has gone no longer wants them.
            let _ = findings.send(finding());
        }
    }

    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), Stopped> {
        self.work += work as u64;
        if self.work < self.next_report {
            return Ok(());
        }
        // The next report stays due after a refusal, so that each later step is refused at once.
        if !(self.monitor)(&self.stats) {
            return Err(Stopped::OutOfTime);
        }
        self.next_report = self.work + WORK_BETWEEN_REPORTS;
        Ok(())
    }

    /// All the work that has been paid for.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Pays for the values of one evaluation as they are made.
    pub(crate) fn meter(&mut self) -> impl FnMut(&Rational) -> Result<(), Stopped> {
        let mut total = 0;
        move |value| {
            let bits = value.bits();
            total += bits;
            if total > MODEL_BITS { Err(Stopped::NumbersTooLong) } else { self.spend(4 + bits) }
        }
    }
}
