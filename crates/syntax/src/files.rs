//! How the rows of `facts … from "p.csv"` reach the parser, which itself reads no path.

use std::rc::Rc;

use halftruth_logic::Rational;

/// What one `facts` statement asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DataRequest<'a> {
    /// As written after `from`, without its quotation marks.
    pub path: &'a str,
    /// How many arguments each row starts with.
    pub arity: usize,
    /// Whether the statement says `header`.
    pub has_header: bool,
}

/// One row of a file, with `0 <= low <= high <= 1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DataRow {
    /// Its line in the file, from 1.
    pub number: usize,
    /// The text of each constant, without quotation marks.
    pub arguments: Vec<String>,
    pub low: Rational,
    pub high: Rational,
}

/// Why a file gives no rows. It names the file and the row, and is shown at the path in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DataFault {
    pub message: String,
    pub help: String,
}

/// The data files that a text may read.
pub trait Files {
    /// One text may ask for the same rows several times, since each fix is tried before it is offered.
    fn rows(&self, request: &DataRequest) -> Result<Rc<[DataRow]>, DataFault>;
}

/// For a text that comes from no folder.
pub(crate) struct NoFiles;

impl Files for NoFiles {
    fn rows(&self, request: &DataRequest) -> Result<Rc<[DataRow]>, DataFault> {
        Err(DataFault {
            message: format!("the file {} cannot be read from here", crate::fault::quote(request.path)),
            help:
                "Only the command line reads files, and only for a problem that is itself a file. Put the rows under \
                   the `facts` line instead; in the playground, drop the file on the text."
                    .into(),
        })
    }
}
