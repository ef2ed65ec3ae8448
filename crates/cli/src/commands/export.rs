//! `halftruth export`

use std::io;
use std::path::PathBuf;

use halftruth_logic::Fragment;
use halftruth_smtlib::{export, is_exportable};

use crate::settings::LogicOption;
use crate::{Status, input, output};

#[derive(clap::Args)]
pub struct Arguments {
    /// Export only the query that starts on this line
    #[arg(long)]
    line: Option<usize>,
    #[command(flatten)]
    logic: LogicOption,
    /// An .rvl file, or - for standard input
    file: PathBuf,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let options = arguments.logic.options();
    let Some((source, session)) = input::open_aloud(&arguments.file, &options) else { return Ok(Status::BadInput) };
    if session.problem().fragment() == Fragment::Probability {
        output::note(&format!(
            "error: {} is in probability logic, which is not exported: a script would need an unknown for every world.\n\
             To confirm an answer, write a certificate with `halftruth prove` and check it with `halftruth verify`.",
            source.name
        ));
        return Ok(Status::BadInput);
    }
    let chosen =
        session.problem().queries.iter().filter(|query| arguments.line.is_none_or(|line| line == query.place.line));
    let (queries, others): (Vec<_>, Vec<_>) = chosen.partition(|query| is_exportable(query));
    if queries.is_empty() {
        let place = arguments.line.map_or(String::new(), |line| format!(" on line {line}"));
        output::note(&format!(
            "error: {} has no `sat` or `check`{place}, and only those can be exported.\n\
             To confirm a bound, write it as a check, such as `check p in [1/2, 1]`.",
            source.name
        ));
        return Ok(Status::BadInput);
    }
    if !others.is_empty() {
        output::note(&format!(
            "Left out {}: only `sat` and `check` are exported.",
            output::count(others.len(), "query", "queries")
        ));
    }
    output::plain(&export(session.problem(), &queries)).map(|()| Status::Answered)
}
