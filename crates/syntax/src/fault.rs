//! Errors and warnings while they are still placed in bytes.

use halftruth_logic::{Rational, limits};
use halftruth_report::Diagnostic;

use crate::lexer::{Kind, Lexer};
use crate::{Lines, Span};

/// Beyond this many errors, or warnings, more would only cost memory.
pub(crate) const MOST_DIAGNOSTICS: usize = 100;
/// A fix is one replacement, so it repeats all the bytes between its edits. A text with more was not typed by hand.
const WIDEST_FIX: usize = 32 << 10;

/// An error or a warning. Boxed, so that results stay small on the path that succeeds.
#[derive(Clone, Debug)]
pub(crate) struct Fault(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    span: Span,
    message: String,
    help: String,
    repairs: Vec<Repair>,
}

/// Replaces some bytes of the text.
pub(crate) type Edit = (Span, String);

/// A fix, as edits that are in the order of the text and do not overlap.
#[derive(Clone, Debug)]
pub(crate) struct Repair {
    label: String,
    edits: Vec<Edit>,
}

impl Repair {
    /// One edit from the first to the last, which keeps the text between them.
    pub fn merged(&self, text: &str) -> Edit {
        let start = self.edits.first().map_or(0, |(span, _)| span.start);
        let (mut end, mut replacement) = (start, String::new());
        for (span, written) in &self.edits {
            replacement.push_str(&text[end..span.start]);
            replacement.push_str(written);
            end = span.end;
        }
        (start..end, replacement)
    }
}

pub(crate) type Result<T> = std::result::Result<T, Fault>;

impl Fault {
    #[cold]
    pub fn new(span: Span, message: &str, help: &str) -> Self {
        Self(Box::new(Details { span, message: message.into(), help: help.into(), repairs: Vec::new() }))
    }

    pub fn too_long() -> Self {
        let message = format!("the text is longer than the limit of {} MiB", limits::TEXT_BYTES >> 20);
        Self::new(0..0, &message, "Split it into smaller problems, or name repeated formulas with `let`.")
    }

    pub fn too_deep(span: Span) -> Self {
        let message = format!("this is nested deeper than the limit of {} levels of brackets", limits::NESTING);
        Self::new(span, &message, "Name inner formulas with `let`. A chain such as `a & b & c` needs no brackets.")
    }

    /// A real power multiplies the digits of a value by the numerator of its exponent, and its degree by the denominator.
    pub fn check_exponent(exponent: &Rational, span: Span) -> Result<()> {
        if exponent.numerator().max(exponent.denominator()) <= Rational::from(i64::from(limits::POWER)) {
            return Ok(());
        }
        let message =
            format!("the numerator and the denominator of this exponent may not pass the limit of {}", limits::POWER);
        Err(Self::new(span, &message, "Use a smaller exponent, or one with fewer digits."))
    }

    pub fn too_many_variables(span: Span) -> Self {
        let message = format!("more variables are bound here than the limit of {}", limits::VARIABLES);
        Self::new(span, &message, "Give a part a predicate of its own, and define that with `assume … <-> …`.")
    }

    pub fn too_many_members(span: Span) -> Self {
        let limit = crate::meaning::grouped(limits::MEMBERS as u128);
        let message = format!("the numbered domains have more members than the limit of {limit}");
        Self::new(span, &message, "Use a shorter range, or let `facts` give the domain the members that occur.")
    }

    pub fn span(&self) -> Span {
        self.0.span.clone()
    }

    pub fn start(&self) -> usize {
        self.0.span.start
    }

    /// Where the last of its own text and of its edits ends.
    fn last_byte(&self) -> usize {
        let edits = self.0.repairs.iter().flat_map(|repair| &repair.edits);
        edits.map(|(span, _)| span.end).fold(self.0.span.end, usize::max)
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Offers to replace the marked text.
    pub fn or_write(self, replacement: &str) -> Self {
        let span = self.span();
        self.or_edit(span, &format!("Write {}", quote(replacement.trim())), replacement)
    }

    pub fn or_edit(self, span: Span, label: &str, replacement: &str) -> Self {
        self.or_edits(label, [(span, replacement.into())])
    }

    /// Offers one fix that edits several places, unless they lie too far apart. Insertions at one place keep their order.
    pub fn or_edits(mut self, label: &str, all: impl IntoIterator<Item = Edit>) -> Self {
        let mut edits: Vec<Edit> = Vec::new();
        for edit in all {
            if edits.first().is_some_and(|(first, _)| first.start.abs_diff(edit.0.start) > WIDEST_FIX) {
                return self;
            }
            edits.push(edit);
        }
        edits.sort_by_key(|(span, _)| (span.start, span.end));
        if !edits.is_empty() && edits.windows(2).all(|pair| pair[0].0.end <= pair[1].0.start) {
            self.0.repairs.push(Repair { label: label.into(), edits });
        }
        self
    }

    pub fn retain_repairs(&mut self, keep: impl FnMut(&Repair) -> bool) {
        self.0.repairs.retain(keep);
    }

    pub fn locate(self, lines: &Lines) -> Diagnostic {
        let Details { span, message, help, repairs } = *self.0;
        let fix = |repair: Repair| {
            let (span, replacement) = repair.merged(lines.text());
            lines.fix(span, repair.label, replacement)
        };
        Diagnostic { fixes: repairs.into_iter().map(fix).collect(), ..lines.diagnostic(span, message, help) }
    }
}

/// The errors and warnings of one text, up to the limit. One more error is kept, to show where the rest begin.
#[derive(Default)]
pub(crate) struct Faults {
    pub errors: Vec<Fault>,
    pub warnings: Vec<Fault>,
}

impl Faults {
    pub fn takes_errors(&self) -> bool {
        self.errors.len() <= MOST_DIAGNOSTICS
    }

    pub fn takes_warnings(&self) -> bool {
        self.warnings.len() < MOST_DIAGNOSTICS
    }

    pub fn fail(&mut self, fault: Fault) {
        if self.takes_errors() {
            self.errors.push(fault);
        }
    }

    pub fn warn(&mut self, fault: Fault) {
        if self.takes_warnings() {
            self.warnings.push(fault);
        }
    }

    /// The errors and the warnings, each in the order of the text.
    pub fn locate(mut self, text: &str) -> [Vec<Diagnostic>; 2] {
        if !self.takes_errors() {
            let start = self.errors.pop().map_or(0, |fault| fault.start());
            let help = "Mend the errors above first; the rest are not listed.";
            self.errors.push(Fault::new(start..start, "there are more errors from here on", help));
        }
        // Lines are counted only as far as they are needed.
        let end = self.errors.iter().chain(&self.warnings).map(Fault::last_byte).max().unwrap_or(0);
        let lines = Lines::new(&text[..text.ceil_char_boundary(end + 1)]);
        [self.errors, self.warnings].map(|mut faults| {
            faults.sort_by_key(Fault::start);
            faults.into_iter().map(|fault| fault.locate(&lines)).collect()
        })
    }
}

/// The user's text for a message: in backticks, on one line, and cut if long.
pub(crate) fn quote(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = characters.by_ref().take(LONGEST).collect();
    format!("`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
}

/// The edit that writes a prefix and an operand in place of `whole`. A power binds tighter, so it needs brackets.
pub(crate) fn prefixed(text: &str, prefix: &str, operand: Span, whole: Span) -> Edit {
    let next = Lexer::new(&text[whole.end..]).next_token().kind;
    let written = [prefix, &text[operand]].concat();
    (whole, if matches!(next, Kind::Caret(_) | Kind::Superscript) { format!("({written})") } else { written })
}

/// The replacement for a span, with the spaces that a word needs there.
pub(crate) fn spaced(text: &str, span: Span, word: &str) -> String {
    let gap = |is_spaced: bool| if is_spaced { "" } else { " " };
    [gap(text[..span.start].ends_with([' ', '('])), word, gap(text[span.end..].starts_with(' '))].concat()
}
