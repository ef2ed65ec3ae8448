//! Gives the solver, which has no clock, a time limit and someone to report to.

use std::time::Duration;

pub use halftruth_engine::reason;
use halftruth_report::Stats;
use halftruth_solver::Budget;
use web_time::Instant;

const BETWEEN_REPORTS: Duration = Duration::from_millis(100);

pub fn with_budget<T>(
    timeout: Option<Duration>,
    progress: &mut dyn FnMut(&Stats),
    work: impl FnOnce(&mut Budget) -> T,
) -> T {
    let (start, mut next_report) = (Instant::now(), BETWEEN_REPORTS);
    let mut monitor = |stats: &Stats| {
        let elapsed = start.elapsed();
        if elapsed >= next_report {
            next_report = elapsed + BETWEEN_REPORTS;
            progress(stats);
        }
        timeout.is_none_or(|timeout| elapsed < timeout)
    };
    work(&mut Budget::new(&mut monitor))
}
