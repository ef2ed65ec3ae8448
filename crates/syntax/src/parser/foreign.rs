//! Errors for symbols that the language does not have.

use super::Parser;
use crate::Span;
use crate::fault::Fault;
use crate::lexer::Foreign;

pub(super) const PROPOSITIONAL: &str = "Halftruth is propositional: it has no quantifiers or predicates. Give \
            each instance an atom, \
                             such as `tall_ann`, and join them with `/\\` for “all” or `\\/` for “some”.";

impl Parser<'_> {
    pub(super) fn foreign(&self, foreign: Foreign) -> Fault {
        let (span, written) = (self.token.span(), self.quote(self.token.span()));
        let unsupported = |help| Fault::new(span.clone(), &format!("{written} is not part of the language"), help);
        match foreign {
            Foreign::Quantifier => Fault::new(span, "quantifiers are not supported", PROPOSITIONAL),
            Foreign::Modality => unsupported(
                "Halftruth is propositional and has no modal operators. `delta(p)` says that p is fully true.",
            ),
            Foreign::BackwardArrow => backward_arrow(span),
            Foreign::NegatedTurnstile => {
                unsupported("Ask with `|=`: the answer says whether the entailment holds.").or_write("|=")
            }
            Foreign::SetOperation => {
                unsupported("Sets have `u` and `x` only. Write `p in S and p in T`, or `/\\` between formulas.")
            }
            Foreign::Approximation => {
                unsupported("Comparisons are exact: write `=`, `!=`, or an interval as in `p in [0.49, 0.51]`.")
            }
            Foreign::Ellipsis => unsupported("Write out every part."),
            Foreign::Overline => unsupported("Write `!p` for negation, or `~p` for 1 − p."),
            Foreign::Command => unsupported(
                "Connectives, relations, Greek letters, `\\frac`, `\\text{name}` and spacing are read; this \
                 LaTeX command is not.",
            ),
            Foreign::Character if self.text[..span.start].ends_with(['â', 'Â', 'Ã']) => mojibake(span),
            Foreign::Character if self.text[span.start..].starts_with("\u{1b}[") => {
                Fault::new(span, "this is a terminal's colour code", "Copy the text again without its colours.")
            }
            Foreign::Character => {
                let code = self.text[span.clone()].chars().next().map_or(0, u32::from);
                let message = format!("the character {written} (U+{code:04X}) is not part of the language");
                let help = if code == 0xfffd {
                    "A symbol was lost in a change of encoding: type it again."
                } else {
                    "Remove it, or put `#` before a comment."
                };
                Fault::new(span.clone(), &message, help).or_edit(span, "Remove it", "")
            }
        }
    }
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
