//! Errors for symbols that the language does not have.

use super::Parser;
use super::statement::starts_operand;
use crate::Span;
use crate::fault::Fault;
use crate::lexer::{Foreign, Kind};

pub(super) const QUANTIFIERS: &str = "Write `forall x in d: p(x)` or `exists x in d: p(x)`, where `d` is a domain, or end \
    an `assume` or a query with `for x in d`.";

impl Parser<'_> {
    pub(super) fn foreign(&self, foreign: Foreign) -> Fault {
        let (span, written) = (self.token.span(), self.quote(self.token.span()));
        let unsupported = |help| Fault::new(span.clone(), &format!("{written} is not part of the language"), help);
        match foreign {
            Foreign::Quantifier => Fault::new(span, "a quantifier cannot stand here", QUANTIFIERS),
            Foreign::Necessity => {
                unsupported("Halftruth has no possible worlds. Łukasiewicz's necessity is `delta(p)`: p is fully true.")
                    .or_write("delta ")
            }
            Foreign::BackwardArrow => backward_arrow(span),
            Foreign::NegatedTurnstile => {
                unsupported("Ask with `|=`: the answer says whether the entailment holds.").or_write("|=")
            }
            Foreign::SetOperation => {
                let fault =
                    unsupported("Sets have `u` and `x` only. Write `p in S and p in T`, or `/\\` between formulas.");
                let is_intersection = ["∩", "⋂", "cap"].iter().any(|sign| self.text[span.clone()].ends_with(sign));
                if is_intersection { fault.or_write("/\\").or_write("&") } else { fault }
            }
            Foreign::Approximation => {
                unsupported("Comparisons are exact: write `=`, `!=`, or an interval as in `p in [0.49, 0.51]`.")
            }
            Foreign::Ellipsis => unsupported("Write out every part."),
            Foreign::Overline => {
                let fault = unsupported("Write `!p` for negation, or `~p` for the complement 1 − p.");
                // A LaTeX command gives way to the sign, and the braces of its argument stay as brackets.
                let Some(command) = self.text[span.clone()].strip_prefix('\\') else { return fault };
                let command = span.start..span.start + 1 + command.bytes().take_while(u8::is_ascii_alphabetic).count();
                fault.or_edit(command.clone(), "Write `~` in front", "~").or_edit(command, "Write `!` in front", "!")
            }
            Foreign::Command => unsupported(
                "Connectives, relations, Greek letters, `\\frac`, `\\text{name}` and spacing are read; this \
                 LaTeX command is not.",
            ),
            Foreign::Character if self.text[..span.start].ends_with(['â', 'Â', 'Ã']) => mojibake(span),
            Foreign::Character if self.text[span.start..].starts_with("\u{1b}[") => {
                Fault::new(span, "this is a terminal's colour code", "Copy the text again without its colours.")
            }
            Foreign::Character => self.unknown_character(),
        }
    }

    /// Only a character that carries no meaning may be removed by a fix. Any other could be a connective, so each
    /// connective that fits its place is offered.
    fn unknown_character(&self) -> Fault {
        let span = self.token.span();
        let character = self.text[span.clone()].chars().next().unwrap_or_default();
        let message = format!(
            "the character {} (U+{:04X}) is not part of the language",
            self.quote(span.clone()),
            character as u32
        );
        if character.is_control() {
            return Fault::new(span.clone(), &message, "It is invisible: remove it.").or_edit(span, "Remove it", "");
        }
        let help = if character == '\u{fffd}' {
            "A symbol was lost in a change of encoding: type it again."
        } else {
            "If it is a connective, write one that Halftruth knows, or define it under a name with `connective`. A \
             comment starts with `#`."
        };
        let (next, after_operand) = (self.peek(), !self.token.starts_line && ends_operand(self.previous.kind));
        let readings: &[&str] = match (after_operand, starts_operand(next.kind) && !next.starts_line) {
            (true, true) => &["&", "/\\", "|", "\\/", "->", "<->"],
            (false, true) => &["!", "~"],
            (_, false) => &[],
        };
        readings.iter().fold(Fault::new(span, &message, help), |fault, reading| fault.or_write(reading))
    }
}

fn ends_operand(kind: Kind) -> bool {
    matches!(kind, Kind::Name | Kind::Number | Kind::Truth(_) | Kind::Close(_) | Kind::Superscript | Kind::Percent)
}

pub(super) fn backward_arrow(span: Span) -> Fault {
    Fault::new(span, "arrows point to the right", "Write `p -> q` for “q if p”, with the premise first.")
}

pub(super) fn mojibake(span: Span) -> Fault {
    Fault::new(
        span,
        "this looks like a symbol garbled by a wrong encoding",
        "Open the original as UTF-8, or type the symbol again.",
    )
}
