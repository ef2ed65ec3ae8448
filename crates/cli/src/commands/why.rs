//! `halftruth why`

use std::io;
use std::path::PathBuf;

use halftruth_api::logic::Fragment;
use halftruth_api::syntax::Style;
use halftruth_api::{Argument, Claim, Outcome, Session, Stats, WhyReport, WhyResult, WhyStep};

use crate::answers::Writer;
use crate::output::{CAUTION, FAINT};
use crate::progress::solve;
use crate::settings::Settings;
use crate::{Status, input, output, progress};

#[derive(clap::Args)]
pub struct Arguments {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: Settings,
    /// An .rvl file, or - for standard input
    file: PathBuf,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    if arguments.json { for_programs(arguments) } else { for_people(arguments) }
}

fn for_programs(arguments: &Arguments) -> io::Result<Status> {
    let (source, mut session) = match input::open(&arguments.file, &arguments.settings.options()) {
        Ok(opened) => opened,
        Err(refusal) => return output::json(&WhyReport::refused(refusal.report.errors)).map(|()| Status::BadInput),
    };
    let (style, mut results, mut worst) = (Style::of(&source.text), Vec::new(), Status::Answered);
    for query in 0..session.problem().queries.len() {
        let outcome = solve(&mut session, query);
        let reasoning = reason(&mut session, query, &outcome, style);
        worst = worst.max(status(&outcome, &reasoning));
        let mut result = WhyResult::new(outcome.line, outcome.answer.to_string(), reasoning);
        result.instance = outcome.instance;
        results.push(result);
    }
    output::json(&WhyReport::answered(results)).map(|()| worst)
}

/// Shows each answer as soon as it is known, and its reasoning after that.
fn for_people(arguments: &Arguments) -> io::Result<Status> {
    let Some((source, mut session)) = input::open_aloud(&arguments.file, &arguments.settings.options()) else {
        return Ok(Status::BadInput);
    };
    let problem = session.problem().clone();
    if problem.queries.is_empty() {
        output::note(&format!("{} has no query, so there is nothing to explain.", source.name));
    }
    let (writer, style, mut worst) = (Writer::new(&problem, &source.text), Style::of(&source.text), Status::Answered);
    for index in 0..problem.queries.len() {
        let mut outcome = solve(&mut session, index);
        output::styled(&[if index == 0 { "" } else { "\n" }, &writer.result(index, &outcome)].concat())?;
        if problem.fragment() == Fragment::Probability {
            let explain = |progress: &mut dyn FnMut(&Stats)| session.explanation(index, &outcome, progress);
            outcome.explanation = progress::watch("explaining", outcome.line, explain);
        }
        let reasoning = reason(&mut session, index, &outcome, style);
        output::styled(&reasoning.iter().map(written).collect::<String>())?;
        output::styled(&outcome.explanation.as_ref().map(|explanation| writer.bet(explanation)).unwrap_or_default())?;
        worst = worst.max(status(&outcome, &reasoning));
    }
    Ok(worst)
}

fn reason(session: &mut Session, query: usize, outcome: &Outcome, style: Style) -> Vec<Argument> {
    progress::watch("explaining", outcome.line, |progress| session.why(query, outcome, style, progress))
}

fn status(outcome: &Outcome, reasoning: &[Argument]) -> Status {
    let is_unfinished = outcome.answer.is_unknown() || reasoning.iter().any(|argument| argument.steps.is_empty());
    if is_unfinished { Status::Unknown } else { Status::Answered }
}

fn written(argument: &Argument) -> String {
    let heading = match argument.claim {
        Claim::Lower => "why the lower end",
        Claim::Upper => "why the upper end",
        _ => "why",
    };
    if argument.steps.is_empty() {
        return format!("  {heading}: {CAUTION}the time ran out{CAUTION:#}\n");
    }
    let width = argument.steps.len().to_string().len();
    let line = |(WhyStep { text, reason, depth, .. }, number): (&WhyStep, usize)| {
        let reason = if reason.is_empty() { String::new() } else { format!("   {FAINT}({reason}){FAINT:#}") };
        format!("    {number:>width$}. {}{text}{reason}\n", "  ".repeat(*depth))
    };
    format!("  {heading}:\n{}", argument.steps.iter().zip(1..).map(line).collect::<String>())
}
