//! Tables as people save them, read as the rows of `facts`. What could be read in two ways is refused with its cause.
//!
//! ```
//! use halftruth_data::{Shape, read};
//!
//! let rows = read(b"from;to;strength\r\nanna;bob;0,9\r\n", Shape { arity: 2, has_header: false }).unwrap();
//! assert_eq!((rows[0].number, rows[0].low.to_string()), (2, "9/10".into()));
//! ```
//!
//! | part | job |
//! | --- | --- |
//! | `encoding` | bytes to text |
//! | `separator`, `records` | text to cells |
//! | `layout` | tells a title and a header from the data |
//! | `rows`, `value`, `columns` | cells to names and truth values |
//! | `guess`, `block` | a table of unknown shape to the text of a `facts` block |
//! | `folder` | the files that a problem may read |

#![deny(missing_docs)]

mod block;
mod columns;
mod encoding;
mod fault;
mod folder;
mod guess;
mod layout;
mod records;
mod rows;
mod separator;
mod value;

use halftruth_syntax::DataRow;

pub use block::{Block, Surroundings, facts_block, facts_rows};
pub use fault::Fault;
pub use folder::Folder;

/// What the `facts` statement says about its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    /// The number of names in each row. A value, or two bounds, may follow them.
    pub arity: usize,
    /// Whether the statement says `header`.
    pub has_header: bool,
}

/// The rows of a table's file.
pub fn read(bytes: &[u8], shape: Shape) -> Result<Vec<DataRow>, Fault> {
    rows::read(&encoding::decode(bytes)?, shape)
}
