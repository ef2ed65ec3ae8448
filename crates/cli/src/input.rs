//! Reads a problem from a file or from standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::rc::Rc;

use halftruth_api::Session;
use halftruth_data::Folder;
use halftruth_report::{Diagnostic, Report};
use halftruth_syntax::{Files, MAX_FILE_BYTES, decode};

use crate::settings::Options;
use crate::{diagnostics, output, progress};

pub struct Source {
    /// For messages.
    pub name: String,
    pub text: String,
    folder: Option<Rc<dyn Files>>,
}

impl Source {
    /// The tables that its `facts` may read. A problem from standard input has no folder, and reads none.
    pub fn files(&self) -> Option<Rc<dyn Files>> {
        self.folder.clone()
    }

    /// For an error that has no place in the text.
    pub fn without_text(self) -> Self {
        Self { text: String::new(), ..self }
    }
}

/// `/dev/stdin` and the pipe of a shell's `<(…)` are standard input by other names, and stand in no folder of the user's.
fn folder_of(path: &Path) -> Option<Rc<dyn Files>> {
    let is_stream =
        path == Path::new("-") || ["/dev/stdin", "/dev/fd", "/proc"].iter().any(|root| path.starts_with(root));
    (!is_stream && path.is_file()).then(|| Rc::new(Folder::of_problem(path)) as _)
}

/// A problem that could not be opened. Its text is empty if it could not be read.
pub struct Refusal {
    pub source: Source,
    pub report: Report,
}

/// The place of an error that concerns the whole input.
pub fn at_start() -> Diagnostic {
    Diagnostic { line: 1, column: 1, end_line: 1, end_column: 1, ..Diagnostic::default() }
}

pub fn refusal(error: Diagnostic) -> Report {
    Report::refused(vec![error], Vec::new())
}

/// At most one byte more than `limit`, so that an endless input is refused too. `-` is standard input.
pub fn read_bytes(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let (mut bytes, most) = (Vec::new(), limit as u64 + 1);
    if path == Path::new("-") {
        if io::stdin().is_terminal() {
            output::note("Reading from the keyboard; end with Ctrl-D.");
        }
        io::stdin().lock().take(most).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        bytes.reserve(file.metadata().map_or(0, |metadata| metadata.len().min(most) as usize));
        file.take(most).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// Reads and decodes. With an error, the text is empty.
pub fn read(path: &Path) -> (Source, Option<Diagnostic>) {
    let name = if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() };
    let unreadable = |error: io::Error| {
        let help = "Give the path of an .rvl file, or `-` to read standard input.".into();
        Diagnostic { message: format!("cannot read {name}: {error}"), help, ..at_start() }
    };
    match read_bytes(path, MAX_FILE_BYTES).map_err(unreadable).and_then(|bytes| decode(&bytes)) {
        Ok(text) => (Source { name, text, folder: folder_of(path) }, None),
        Err(error) => (Source { name, text: String::new(), folder: None }, Some(error)),
    }
}

/// Reads, decodes and parses.
pub fn open(path: &Path, options: &Options) -> Result<(Source, Session), Box<Refusal>> {
    let (source, error) = read(path);
    let open = || progress::while_reading(&source.name, || options.open(&source.text, source.files()));
    let session = error.map_or_else(open, |error| Err(refusal(error)));
    match session {
        Ok(session) => Ok((source, session)),
        Err(report) => Err(Box::new(Refusal { source, report })),
    }
}

/// Like [`open`], and shows people the errors and warnings.
pub fn open_aloud(path: &Path, options: &Options) -> Option<(Source, Session)> {
    let opened = open(path, options);
    match &opened {
        Ok((source, session)) => diagnostics::show(source, &[], session.warnings()),
        Err(refusal) => diagnostics::show(&refusal.source, &refusal.report.errors, &refusal.report.warnings),
    }
    opened.ok()
}
