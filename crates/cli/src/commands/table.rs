//! `halftruth table`

use std::io;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use halftruth_api::table::Format;
use halftruth_api::{QueryKind, syntax::Printer};

use crate::answers::Writer;
use crate::settings::Settings;
use crate::{Status, input, output, progress};

#[derive(clap::Args)]
pub struct Arguments {
    /// How to write each table
    #[arg(long, default_value = "text", value_parser = format(), ignore_case = true)]
    format: Format,
    /// Print only the table of the query that starts on this line
    #[arg(long)]
    line: Option<usize>,
    #[command(flatten)]
    settings: Settings,
    /// An .rvl file, or - for standard input
    file: PathBuf,
}

fn format() -> impl TypedValueParser<Value = Format> {
    let names = PossibleValuesParser::new(Format::NAMED.map(|(name, _)| name));
    names.try_map(|name| Format::from_name(&name).ok_or("there is no such format"))
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let Some((source, mut session)) = input::open_aloud(&arguments.file, &arguments.settings.options()) else {
        return Ok(Status::BadInput);
    };
    let problem = session.problem().clone();
    let (writer, printer) = (Writer::new(&problem, &source.text), Printer::new(&problem).with_names());
    let (mut status, mut printed) = (Status::Answered, 0);
    for (index, query) in problem.queries.iter().enumerate() {
        let line = query.place.line;
        if arguments.line.is_some_and(|wanted| wanted != line) {
            continue;
        }
        match progress::watch("tabulating", line, |progress| session.truth_table(index, progress)) {
            None => {}
            Some(Ok(table)) => {
                output::plain(if printed > 0 { "\n" } else { "" })?;
                match arguments.format {
                    Format::Text => output::styled(&(writer.heading(index) + &writer.table(&table)))?,
                    format => output::plain(&table.render(format, &printer))?,
                }
                printed += 1;
            }
            Some(Err(reason)) => {
                output::note(&format!("{}:{line}: no table: {reason}", source.name));
                if QueryKind::of(&query.question) == QueryKind::Table {
                    status = Status::Unknown;
                }
            }
        }
    }
    if printed == 0 && status == Status::Answered {
        let place = arguments.line.map_or(String::new(), |line| format!(" on line {line}"));
        output::note(&format!(
            "error: {} has nothing to tabulate{place}.\n\
             Write `table p -> q over {{0, 1/2, 1}}`, or a `check` with few atoms in a finite logic such as `logic k3`.",
            source.name
        ));
        return Ok(Status::BadInput);
    }
    Ok(status)
}
