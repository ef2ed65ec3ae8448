//! An error or warning while it is still placed in bytes.

use halftruth_logic::limits;
use halftruth_report::Diagnostic;

use crate::{Lines, Span};

/// Boxed, so that results stay small on the path that succeeds.
#[derive(Debug)]
pub(crate) struct Fault(Box<Details>);

#[derive(Debug)]
struct Details {
    span: Span,
    message: String,
    help: String,
    fixes: Vec<(Span, String, String)>,
}

pub(crate) type Result<T> = std::result::Result<T, Fault>;

impl Fault {
    #[cold]
    pub fn new(span: Span, message: &str, help: &str) -> Self {
        Self(Box::new(Details { span, message: message.into(), help: help.into(), fixes: Vec::new() }))
    }

    pub fn too_long() -> Self {
        let message = format!("the text is longer than the limit of {} MiB", limits::TEXT_BYTES >> 20);
        Self::new(0..0, &message, "Split it into smaller problems, or name repeated formulas with `let`.")
    }

    pub fn too_deep(span: Span) -> Self {
        let message = format!("this is nested deeper than the limit of {} levels of brackets", limits::NESTING);
        Self::new(span, &message, "Name inner formulas with `let`. A chain such as `a & b & c` needs no brackets.")
    }

    pub fn start(&self) -> usize {
        self.0.span.start
    }

    /// Offers to replace the marked text.
    pub fn or_write(self, replacement: &str) -> Self {
        let span = self.0.span.clone();
        self.or_edit(span, &format!("Write {}", quote(replacement.trim())), replacement)
    }

    pub fn or_edit(mut self, span: Span, label: &str, replacement: &str) -> Self {
        self.0.fixes.push((span, label.into(), replacement.into()));
        self
    }

    pub fn locate(self, lines: &Lines) -> Diagnostic {
        let Details { span, message, help, fixes } = *self.0;
        let fixes = fixes.into_iter().map(|(span, label, replacement)| lines.fix(span, label, replacement)).collect();
        Diagnostic { fixes, ..lines.diagnostic(span, message, help) }
    }
}

/// The user's text for a message: in backticks, on one line, and cut if long.
pub(crate) fn quote(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = characters.by_ref().take(LONGEST).collect();
    format!("`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
}
