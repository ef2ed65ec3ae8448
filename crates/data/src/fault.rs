//! Why a table cannot be read.

use halftruth_syntax::DataFault;

/// What is wrong with a table, and the way out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The line of the file, from 1, unless the fault is with the whole of it.
    pub row: Option<usize>,
    /// Without the file's name or the row.
    pub message: String,
    /// Whole sentences.
    pub help: String,
}

impl Fault {
    pub(crate) fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { row: None, message: message.into(), help: help.into() }
    }

    pub(crate) fn at(row: usize, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { row: Some(row), ..Self::new(message, help) }
    }

    /// The same, in words that name the file and the row.
    pub fn in_file(self, name: &str) -> DataFault {
        let row = self.row.map(|row| format!(", row {row}")).unwrap_or_default();
        let name = name.replace(char::is_control, " ");
        DataFault { message: format!("{name}{row}: {}", self.message), help: self.help }
    }
}

/// A cell for a message: in backticks, on one line, and cut if long.
pub(crate) fn quote(cell: &str) -> String {
    const LONGEST: usize = 40;
    let mut characters = cell.chars().map(|c| if c.is_control() || c == '`' { ' ' } else { c });
    let shown: String = characters.by_ref().take(LONGEST).collect();
    format!("`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
}

pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
