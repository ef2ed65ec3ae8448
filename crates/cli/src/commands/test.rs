//! `halftruth test`

use std::io;
use std::path::{Path, PathBuf};

use halftruth_api::{Answer, Session};
use halftruth_syntax::{Statement, parse_in, parse_with_files};

use crate::output::{self, BAD, CAUTION, GOOD, count};
use crate::progress::Bar;
use crate::progress::solve;
use crate::settings::{Options, Settings};
use crate::{Status, input, instances};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    settings: Settings,
    /// Files whose queries end in comments such as `#=> entailed`
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let mut outcomes = Vec::new();
    for path in &arguments.files {
        outcomes.extend(test_file(path, &arguments.settings.options())?);
    }
    let of = |status| outcomes.iter().filter(|&&outcome| outcome == status).count();
    let mut summary = format!("{} passed, {} failed", of(Status::Answered), of(Status::Failed));
    if of(Status::Unknown) > 0 {
        summary += &format!(", {} unknown", of(Status::Unknown));
    }
    if of(Status::BadInput) > 0 {
        summary += &format!(", {} with errors", count(of(Status::BadInput), "file", "files"));
    }
    output::styled(&(summary + "\n"))?;
    Ok(outcomes.into_iter().max().unwrap_or(Status::Answered))
}

/// The outcome of each expectation.
fn test_file(path: &Path, options: &Options) -> io::Result<Vec<Status>> {
    let Some((source, mut session)) = input::open_aloud(path, options) else { return Ok(vec![Status::BadInput]) };
    let (name, mut outcomes) = (&source.name, Vec::new());
    let logic = session.problem().semantics.matrix();
    let parsed = match source.files() {
        Some(files) => parse_with_files(&source.text, Some(&logic), &*files),
        None => parse_in(&source.text, &logic),
    };
    for statement in &parsed.statements {
        let Some(expected) = &statement.expected else { continue };
        for (instance, expected, outcome, got) in test_statement(&mut session, statement, expected, options) {
            if outcome != Status::Answered {
                let (line, expected) = (statement.line, expected.replace(char::is_control, " "));
                output::styled(&format!(
                    "{BAD}FAILED{BAD:#} {name}:{line}{instance}: expected {expected}, but {got}\n"
                ))?;
            }
            outcomes.push(outcome);
        }
    }
    if outcomes.is_empty() {
        output::styled(&format!("{CAUTION}empty{CAUTION:#}  {name} has no `#=>` comment\n"))?;
    } else if outcomes.iter().all(|&outcome| outcome == Status::Answered) {
        output::styled(&format!("{GOOD}ok{GOOD:#}     {name} ({})\n", count(outcomes.len(), "answer", "answers")))?;
    }
    Ok(outcomes)
}

/// For each of a statement's answers: which instance it is, what was expected, the outcome, and what came instead.
fn test_statement<'a>(
    session: &mut Session,
    statement: &Statement,
    expected: &'a str,
    options: &Options,
) -> Vec<(String, &'a str, Status, String)> {
    let failure = |got| vec![(String::new(), expected, Status::Failed, got)];
    let Some(first) = statement.index.filter(|_| statement.kind.is_query()) else {
        return failure(format!("`{}` has no answer", statement.kind.keyword()));
    };
    let is_repeated = session.problem().grounding.instance(first).next().is_some();
    let listed = expected.split('#').next().unwrap_or_default().split(';').map(str::trim);
    let each: Vec<_> = if is_repeated { listed.collect() } else { vec![expected] };
    if is_repeated && each.len() != statement.instances.len() {
        return failure(format!("the query has {}", count(statement.instances.len(), "instance", "instances")));
    }
    let mut bar = Bar::new("solving", statement.line, each.len());
    let test = |(done, expected): (usize, &'a str)| {
        let query = first + done;
        bar.show(done);
        let result =
            if is_repeated { session.ask_briefly(query, &mut |_| bar.show(done)) } else { solve(session, query) };
        let (outcome, got) = match result.answer {
            answer if agrees(&answer, expected, options) => (Status::Answered, String::new()),
            answer if answer.is_unknown() => (Status::Unknown, "the answer is unknown".into()),
            answer => (Status::Failed, format!("the answer is {answer}")),
        };
        (instances::bindings(session.problem(), query), expected, outcome, got)
    };
    each.into_iter().enumerate().map(test).collect()
}

/// Words are compared without case, and sets by their members, however they are spelt.
fn agrees(answer: &Answer, expected: &str, options: &Options) -> bool {
    let expected = expected.split('#').next().unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ");
    let components = match answer {
        _ if expected.eq_ignore_ascii_case(&answer.to_string()) => return true,
        Answer::Values { .. } => "a",
        Answer::Region(_) => "a, b",
        _ => return false,
    };
    let sameness = format!("check ({components}; {expected}) iff ({components}; {answer})");
    let outcomes =
        Options { logic: None, ..options.clone() }.open(&sameness, None).map(|mut session| session.ask_all());
    matches!(outcomes.as_deref(), Ok([only]) if only.answer == Answer::Entailed)
}
