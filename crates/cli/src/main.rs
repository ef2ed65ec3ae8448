//! The `halftruth` command.

mod answers;
mod commands;
mod diagnostics;
mod input;
mod instances;
mod numbers;
mod output;
mod progress;
mod settings;
mod sheet;
mod soft;
mod worlds;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::Parser;
use halftruth_report::Diagnostic;

use commands::Command;

/// Exact reasoning with real-valued logics.
#[derive(Parser)]
#[command(name = "halftruth", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "Try:  echo 'p >= 0.9, p -> q >= 0.8 |= q >= 0.7' | halftruth solve -\n\n\
    Exit status: 0 all answered, 1 a test or certificate failed, 2 bad input, 3 some answer is unknown.";

/// How a run ended. Of several, the greatest is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Answered,
    Unknown,
    Failed,
    BadInput,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(match status {
            Status::Answered => 0,
            Status::Failed => 1,
            Status::BadInput => 2,
            Status::Unknown => 3,
        })
    }
}

/// Reports an argument that is wrong.
fn refuse(message: String, as_json: bool) -> std::io::Result<Status> {
    if as_json {
        let error = Diagnostic { message, help: "See `halftruth --help`.".into(), ..input::at_start() };
        output::json(&input::refusal(error))?;
    } else {
        output::note(&format!("error: {message}"));
    }
    Ok(Status::BadInput)
}

fn main() -> ExitCode {
    let outcome = match Arguments::try_parse() {
        Ok(arguments) => arguments.command.run(),
        Err(error) if error.use_stderr() && std::env::args_os().any(|argument| argument == "--json") => {
            let rendered = error.to_string();
            let cause = rendered.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
            refuse(cause.split_whitespace().collect::<Vec<_>>().join(" "), true)
        }
        Err(error) => error.exit(),
    };
    match outcome {
        Ok(status) => status.into(),
        // Whoever closed the pipe, such as `head`, has all that they wanted.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Status::Answered.into(),
        Err(error) => {
            output::note(&format!("error: cannot write the output: {error}"));
            Status::BadInput.into()
        }
    }
}
