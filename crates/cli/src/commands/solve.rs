//! `halftruth solve`

use std::io;
use std::mem::ManuallyDrop;
use std::ops::Range;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use halftruth_answer::query_statements;
use halftruth_api::{Explanation, Outcome, QueryResult, Report, Session};

use crate::answers::{self, Writer};
use crate::instances::Table;
use crate::output::CAUTION;
use crate::progress::{Bar, Progress};
use crate::settings::{Options, Settings};
use crate::{Status, input, output, progress, sheet};

/// The rows of a table are printed in batches, since each print draws the progress bar again.
const BETWEEN_PRINTS: Duration = Duration::from_millis(200);

#[derive(clap::Args)]
pub struct Arguments {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Print a CSV file for a spreadsheet, with a row for each answer
    #[arg(long, conflicts_with_all = ["json", "stats", "explain"])]
    csv: bool,
    /// Leave the models out of the JSON, which makes a repeated query much faster
    #[arg(long, requires = "json")]
    no_models: bool,
    /// Show the work done, and which techniques ran
    #[arg(long)]
    stats: bool,
    /// Show the assumptions that each answer rests on
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    settings: Settings,
    /// An .rvl file, or - for standard input
    file: PathBuf,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let options = Options { stats: arguments.stats, explain: arguments.explain, ..arguments.settings.options() };
    match arguments {
        Arguments { json: true, .. } => for_programs(arguments, &options),
        Arguments { csv: true, .. } => for_spreadsheets(arguments, &options),
        _ => for_people(arguments, &options),
    }
}

fn for_programs(arguments: &Arguments, options: &Options) -> io::Result<Status> {
    // The process is about to end, and freeing a large problem piece by piece would only delay that.
    let mut session = match input::open(&arguments.file, options) {
        Ok((_, session)) => ManuallyDrop::new(session),
        Err(refusal) => return output::json(&refusal.report).map(|()| Status::BadInput),
    };
    let outcomes = progress::each_query("solving", &mut session, |session, query, progress| {
        answer(session, query, !arguments.no_models, options, progress)
    });
    let status = outcomes.iter().map(status).max().unwrap_or(Status::Answered);
    let record = |outcome: Outcome| match QueryResult::from(outcome) {
        // What is left of a countermodel lists no atom, which would say that all are 0.
        record if arguments.no_models => QueryResult { model: None, ..record },
        record => record,
    };
    let report = Report::answered(outcomes.into_iter().map(record).collect(), session.warnings().to_vec());
    output::json(&*ManuallyDrop::new(report)).map(|()| status)
}

fn for_spreadsheets(arguments: &Arguments, options: &Options) -> io::Result<Status> {
    let Some((source, session)) = input::open_aloud(&arguments.file, options) else { return Ok(Status::BadInput) };
    let mut session = ManuallyDrop::new(session);
    let outcomes = progress::each_query("solving", &mut session, |session, query, progress| {
        answer(session, query, false, options, progress)
    });
    sheet::write(session.problem(), &source.text, &outcomes)?;
    Ok(outcomes.iter().map(status).max().unwrap_or(Status::Answered))
}

/// Shows each answer as soon as it is known, and its explanation after that.
fn for_people(arguments: &Arguments, options: &Options) -> io::Result<Status> {
    let Some((source, session)) = input::open_aloud(&arguments.file, options) else { return Ok(Status::BadInput) };
    let mut session = ManuallyDrop::new(session);
    let problem = ManuallyDrop::new(session.problem().clone());
    if problem.queries.is_empty() {
        output::note(&format!("{} has no query. Add `sat`, `check SENTENCE` or `bounds FORMULA`.", source.name));
    }
    let (writer, mut worst) = (Writer::new(&problem, &source.text), Status::Answered);
    for (queries, is_repeated) in query_statements(&problem) {
        let index = queries.start;
        output::styled(if index == 0 { "" } else { "\n" })?;
        if is_repeated {
            worst = worst.max(tabulate(&mut session, &writer, queries, options)?);
            continue;
        }
        let outcome = progress::solve(&mut session, index);
        output::styled(&writer.result(index, &outcome))?;
        if let Some(explanation) = explain(&mut session, index, &outcome, options) {
            output::styled(&writer.explanation(&explanation))?;
        }
        worst = worst.max(status(&outcome));
    }
    Ok(worst)
}

/// Prints the answers to a repeated query as one table, without their models.
fn tabulate(session: &mut Session, writer: &Writer, queries: Range<usize>, options: &Options) -> io::Result<Status> {
    let problem = writer.problem();
    let (query, table) = (&problem.queries[queries.start], Table::new(problem, queries.clone()));
    let mut bar = Bar::new("solving", query.place.line, queries.len());
    let (mut unprinted, mut printed_at) = (writer.statement_heading(query) + &table.header(), Instant::now());
    let (mut worst, mut is_vacuous) = (Status::Answered, false);
    for (done, query) in queries.enumerate() {
        bar.show(done);
        let outcome = answer(session, query, false, options, &mut |_, _| bar.show(done));
        unprinted += &(table.row(query, &answers::brief(&outcome)) + &writer.details(&outcome));
        (worst, is_vacuous) = (worst.max(status(&outcome)), is_vacuous || outcome.is_vacuous());
        if printed_at.elapsed() >= BETWEEN_PRINTS {
            bar.suspend(|| output::styled(&std::mem::take(&mut unprinted)))?;
            printed_at = Instant::now();
        }
    }
    drop(bar);
    if is_vacuous {
        unprinted += &format!("  {CAUTION}the assumptions contradict each other{CAUTION:#}, so they have no model\n");
    }
    output::styled(&unprinted).map(|()| worst)
}

/// With its explanation, if that is asked for.
fn answer(session: &mut Session, query: usize, with_models: bool, options: &Options, progress: Progress) -> Outcome {
    let mut outcome = match with_models {
        true => session.ask_with_partials(query, progress),
        false => session.ask_briefly_with_partials(query, progress),
    };
    if options.explain {
        outcome.explanation = session.explanation(query, &outcome, &mut |stats| progress(stats, None));
    }
    outcome
}

fn explain(session: &mut Session, query: usize, outcome: &Outcome, options: &Options) -> Option<Explanation> {
    let work = || progress::watch("explaining", outcome.line, |progress| session.explanation(query, outcome, progress));
    options.explain.then(work).flatten()
}

fn status(outcome: &Outcome) -> Status {
    if outcome.answer.is_unknown() { Status::Unknown } else { Status::Answered }
}
