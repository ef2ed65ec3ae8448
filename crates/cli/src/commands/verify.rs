//! `halftruth verify`. It opens no session, so no code of the solver runs.

use std::io;
use std::path::{Path, PathBuf};

use halftruth_logic::Problem;
use halftruth_logic::limits::CERTIFICATE_BYTES;
use halftruth_report::{Diagnostic, FORMAT, Report};
use halftruth_verify::{Certificate, Verified, Verifier};
use serde_json::json;

use crate::input::Source;
use crate::output::{BAD, GOOD};
use crate::settings::LogicOption;
use crate::{Status, diagnostics, input, instances, output, progress};

#[derive(clap::Args)]
pub struct Arguments {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    logic: LogicOption,
    /// An .rvl file, or - for standard input
    file: PathBuf,
    /// What `halftruth prove` wrote for it, or - for standard input
    certificate: PathBuf,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let (source, unread) = input::read(&arguments.file);
    let opened = progress::while_reading(&source.name, || match (unread, source.files(), &arguments.logic.logic) {
        (Some(error), ..) => Err(vec![error]),
        (None, Some(files), logic) => Verifier::with_files(&source.text, logic.as_ref(), &*files),
        (None, None, Some(logic)) => Verifier::in_logic(&source.text, logic),
        (None, None, None) => Verifier::new(&source.text, None),
    });
    let verifier = match opened {
        Ok(verifier) => verifier,
        Err(errors) => return refuse(arguments, &source, errors),
    };
    let bytes = match read_certificate(arguments) {
        Ok(bytes) => bytes,
        Err(message) => {
            let help = "Give the path of a file that `halftruth prove` wrote.".into();
            let source = source.without_text();
            return refuse(arguments, &source, vec![Diagnostic { message, help, ..input::at_start() }]);
        }
    };
    match Certificate::from_json(&bytes).and_then(|certificate| verifier.verify(&certificate)) {
        Ok(answers) => report(arguments, &source, verifier.problem(), &answers),
        Err(why) if arguments.json => {
            output::json(&json!({"format": FORMAT, "verified": false, "reason": why.0})).map(|()| Status::Failed)
        }
        Err(why) => output::styled(&format!("{BAD}rejected{BAD:#}: {why}\n")).map(|()| Status::Failed),
    }
}

fn read_certificate(Arguments { file, certificate, .. }: &Arguments) -> Result<Vec<u8>, String> {
    if file == certificate && file == Path::new("-") {
        return Err("the problem and the certificate cannot both come from standard input".into());
    }
    input::read_bytes(certificate, CERTIFICATE_BYTES)
        .map_err(|error| format!("cannot read {}: {error}", certificate.display()))
}

fn refuse(arguments: &Arguments, source: &Source, errors: Vec<Diagnostic>) -> io::Result<Status> {
    if arguments.json {
        output::json(&Report::refused(errors, Vec::new()))?;
    } else {
        diagnostics::show(source, &errors, &[]);
    }
    Ok(Status::BadInput)
}

fn report(arguments: &Arguments, source: &Source, problem: &Problem, answers: &[Verified]) -> io::Result<Status> {
    let rejected = answers.iter().filter(|answer| answer.outcome.is_err()).count();
    if arguments.json {
        let result = |Verified { line, outcome }: &Verified| match outcome {
            Ok(answer) => json!({"line": line, "verified": true, "answer": answer}),
            Err(why) => json!({"line": line, "verified": false, "reason": why.0}),
        };
        let mut results: Vec<_> = answers.iter().map(result).collect();
        for (query, result) in results.iter_mut().enumerate() {
            let bindings =
                problem.grounding.instance(query).map(|(variable, constant)| (variable.into(), constant.into()));
            let instance: serde_json::Map<_, _> = bindings.collect();
            if !instance.is_empty() {
                result["instance"] = instance.into();
            }
        }
        output::json(&json!({"format": FORMAT, "verified": rejected == 0, "results": results}))?;
    } else {
        let line = |(query, Verified { line, outcome }): (usize, &Verified)| {
            let place = format!("{}:{line}{}", source.name, instances::bindings(problem, query));
            match outcome {
                Ok(answer) => format!("{place}: {GOOD}verified{GOOD:#}: {answer}\n"),
                Err(why) => format!("{place}: {BAD}rejected{BAD:#}: {why}\n"),
            }
        };
        let verified = output::count(answers.len() - rejected, "answer", "answers");
        let failures = if rejected == 0 { String::new() } else { format!(", {rejected} rejected") };
        output::styled(&format!(
            "{}{verified} verified{failures}\n",
            answers.iter().enumerate().map(line).collect::<String>()
        ))?;
    }
    Ok(if rejected == 0 { Status::Answered } else { Status::Failed })
}
