//! `halftruth prove`

use std::io;
use std::path::PathBuf;

use halftruth_api::{Certificate, Evidence};

use crate::settings::Settings;
use crate::{Status, input, instances, output, progress};

#[derive(clap::Args)]
pub struct Arguments {
    /// Report bad input as JSON too; a certificate always is
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: Settings,
    /// An .rvl file, or - for standard input
    file: PathBuf,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let options = arguments.settings.options();
    let (source, mut session) = if arguments.json {
        match input::open(&arguments.file, &options) {
            Ok(opened) => opened,
            Err(refusal) => return output::json(&refusal.report).map(|()| Status::BadInput),
        }
    } else {
        let Some(opened) = input::open_aloud(&arguments.file, &options) else { return Ok(Status::BadInput) };
        opened
    };
    let answers = progress::each_query("proving", &mut session, |session, query, progress| {
        session.prove(query, &mut |stats| progress(stats, None))
    });
    let mut status = Status::Answered;
    for (query, proved) in answers.iter().enumerate().filter(|(_, proved)| proved.evidence == Evidence::Unknown) {
        let place = format!("{}:{}{}", source.name, proved.line, instances::bindings(session.problem(), query));
        output::note(&format!("{place}: unknown, so the certificate has no evidence for it"));
        status = Status::Unknown;
    }
    output::json(&Certificate::new(answers)).map(|()| status)
}
