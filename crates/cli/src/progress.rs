//! A line on the terminal that shows the work on a slow query.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use halftruth_report::Stats;
use indicatif::ProgressBar;

/// Quicker queries show nothing.
const PATIENCE: Duration = Duration::from_millis(400);

/// Runs `work` with a callback for its progress, and clears the line afterwards.
pub fn watch<T>(doing: &str, line: usize, work: impl FnOnce(&mut dyn FnMut(&Stats)) -> T) -> T {
    let (start, mut spinner) = (Instant::now(), None);
    let result = work(&mut |stats| {
        if start.elapsed() >= PATIENCE && io::stderr().is_terminal() {
            let (seconds, Stats { branches, conflicts, .. }) = (start.elapsed().as_secs(), stats);
            let spinner = spinner.get_or_insert_with(ProgressBar::new_spinner);
            spinner
                .set_message(format!("{doing} line {line}: {seconds} s, {branches} branches, {conflicts} conflicts"));
            spinner.tick();
        }
    });
    spinner.iter().for_each(ProgressBar::finish_and_clear);
    result
}
