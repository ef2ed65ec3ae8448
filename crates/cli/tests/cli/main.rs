//! Runs the binary as a user would.

mod cases;
mod commands;
mod data;
mod documentation;
#[cfg(target_os = "linux")]
mod limits;
mod logics;
mod proofs;
mod tables;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use halftruth_report::Report;

const BINARY: &str = env!("CARGO_BIN_EXE_halftruth");

#[derive(Debug)]
struct Run {
    /// `None` if a signal ended it.
    status: Option<i32>,
    out: String,
    err: String,
}

impl Run {
    fn of(command: &mut Command, input: &[u8]) -> Self {
        let piped = command.env("NO_COLOR", "1").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.spawn().unwrap();
        // A run that refuses its options or a long input does not read to the end.
        _ = child.stdin.take().unwrap().write_all(input);
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code(), out, err }
    }

    #[track_caller]
    fn report(&self) -> Report {
        serde_json::from_str(&self.out)
            .unwrap_or_else(|_| panic!("no report; status {:?}: {:.500}", self.status, self.err))
    }

    #[track_caller]
    fn answers(&self) -> Vec<String> {
        let results = self.report().results.unwrap_or_else(|| panic!("no results: {:.500}", self.out));
        results.into_iter().map(|result| result.answer).collect()
    }
}

fn halftruth(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    Run::of(Command::new(BINARY).args(arguments), input.as_ref())
}

fn solve(input: impl AsRef<[u8]>) -> Run {
    halftruth(&["solve", "--json", "-"], input)
}

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}
