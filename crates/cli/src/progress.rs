//! A line on the terminal that shows long work.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use halftruth_answer::query_statements;
use halftruth_api::{Outcome, Session};
use halftruth_report::{Partial, Stats};
use indicatif::{ProgressBar, ProgressStyle};

/// Quicker work shows nothing.
const PATIENCE: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

/// Is told the work so far, and all that a query has established whenever that has grown.
pub type Progress<'a> = &'a mut dyn FnMut(&Stats, Option<&Partial>);

/// A spinner on one query. It is cleared when dropped.
struct Spinner {
    task: String,
    start: Instant,
    /// How far the ends of a `bounds` or `range` have closed in.
    ends: Option<String>,
    shown: Option<ProgressBar>,
}

impl Spinner {
    fn new(doing: &str, line: usize) -> Self {
        Self { task: format!("{doing} line {line}"), start: Instant::now(), ends: None, shown: None }
    }

    fn show(&mut self, Stats { branches, conflicts, .. }: &Stats, partial: Option<&Partial>) {
        if let Some(partial) = partial {
            self.ends = partial.ends_in_words();
        }
        if self.start.elapsed() >= PATIENCE && io::stderr().is_terminal() {
            let state = self.ends.clone().unwrap_or_else(|| format!("{branches} branches, {conflicts} conflicts"));
            let spinner = self.shown.get_or_insert_with(ProgressBar::new_spinner);
            spinner.set_message(format!("{}: {} s, {state}", self.task, self.start.elapsed().as_secs()));
            spinner.tick();
        }
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        self.shown.iter().for_each(ProgressBar::finish_and_clear);
    }
}

/// Runs `work` with a callback for its progress, and clears the line afterwards.
pub fn watch<T>(doing: &str, line: usize, work: impl FnOnce(&mut dyn FnMut(&Stats)) -> T) -> T {
    let mut spinner = Spinner::new(doing, line);
    work(&mut |stats| spinner.show(stats, None))
}

/// Answers a query, and shows the ends of a slow `bounds` closing in.
pub fn solve(session: &mut Session, query: usize) -> Outcome {
    let mut spinner = Spinner::new("solving", session.problem().queries[query].place.line);
    session.ask_with_partials(query, &mut |stats, partial| spinner.show(stats, partial))
}

/// Runs `work`, which reports no progress, with a spinner beside it.
pub fn while_reading<T>(name: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (running, ended) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (mut spinner, mut pause) = (None, PATIENCE);
            while ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                spinner
                    .get_or_insert_with(|| ProgressBar::new_spinner().with_message(format!("reading {name}")))
                    .tick();
                pause = TICK;
            }
            spinner.iter().for_each(ProgressBar::finish_and_clear);
        });
        // Dropped also if the work panics, which ends the thread.
        let _running = running;
        work()
    })
}

/// A bar over the instances of a repeated query. It is cleared when dropped.
pub struct Bar {
    message: String,
    total: usize,
    /// `None` where standard error is no terminal.
    start: Option<Instant>,
    shown: Option<ProgressBar>,
}

impl Bar {
    pub fn new(doing: &str, line: usize, total: usize) -> Self {
        let start = io::stderr().is_terminal().then(Instant::now);
        Self { message: format!("{doing} line {line}"), total, start, shown: None }
    }

    /// To be called between instances, and during a slow one.
    pub fn show(&mut self, done: usize) {
        if self.start.is_some_and(|start| start.elapsed() >= PATIENCE) {
            let bar = self.shown.get_or_insert_with(|| {
                let style = ProgressStyle::with_template("{spinner} {msg} {wide_bar} {pos}/{len}, {eta} left");
                let bar = ProgressBar::new(self.total as u64).with_message(self.message.clone());
                bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            });
            bar.set_position(done as u64);
        }
    }

    /// Takes the bar away while something is printed.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        match &self.shown {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.shown.iter().for_each(ProgressBar::finish_and_clear);
    }
}

/// Does some work on each query, in order: with a spinner on a slow one, and a bar over the instances of a repeated one.
pub fn each_query<T>(
    doing: &str,
    session: &mut Session,
    mut work: impl FnMut(&mut Session, usize, Progress) -> T,
) -> Vec<T> {
    let mut results = Vec::new();
    for (queries, is_repeated) in query_statements(session.problem()).collect::<Vec<_>>() {
        let line = session.problem().queries[queries.start].place.line;
        if !is_repeated {
            let mut spinner = Spinner::new(doing, line);
            results.push(work(session, queries.start, &mut |stats, partial| spinner.show(stats, partial)));
            continue;
        }
        let mut bar = Bar::new(doing, line, queries.len());
        for (done, query) in queries.enumerate() {
            bar.show(done);
            results.push(work(session, query, &mut |_, _| bar.show(done)));
        }
    }
    results
}
