//! Text to logic and back. Reads the language as people type it, says what is wrong and how to mend it, and prints.
//!
//! ```
//! use halftruth_syntax::{Notation, Printer, parse};
//!
//! let parsed = parse("assume p && q --> r >= 75%");
//! let printer = Printer::new(&parsed.problem).notation(Notation::Unicode);
//! assert_eq!(printer.statement(&parsed.statements[0]).unwrap(), "assume p ⊗ q → r ≥ 0.75");
//! ```

mod connectives;
mod decode;
mod fault;
mod files;
mod fixes;
mod highlight;
mod labels;
mod lexer;
mod lines;
mod logics;
mod meaning;
mod outline;
mod parsed;
mod parser;
mod print;
mod read;
mod rows;
mod spelling;
mod tree;
mod warnings;

pub use connectives::{CONNECTIVES, ConnectiveEntry, Form, Grouping};
pub use decode::{MAX_FILE_BYTES, decode};
pub use files::{DataFault, DataRequest, DataRow, Files};
pub use highlight::{Token, TokenClass, tokens};
pub use lexer::{cell_text, print_constant};
pub use lines::Lines;
pub use logics::{logic_text, logics, parse_logic, parse_matrix};
pub use outline::{BinderSpans, DomainSpans, FactsSpans, Outline};
pub use parsed::{Parsed, Statement, StatementKind};
pub use print::{Brackets, Notation, Printer, RULES, Style, latex_text, print_region, rule_name};
pub use read::{parse, parse_formula, parse_in, parse_number, parse_sentence, parse_set, parse_with_files};
pub use rows::{RowSpans, fact_rows};

/// A range of bytes in the text.
pub type Span = std::ops::Range<usize>;
