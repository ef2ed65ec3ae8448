//! Errors at an unexpected token, each naming the likely cause.

use halftruth_logic::{Operator, Relation};

use super::Parser;
use super::foreign::{PROPOSITIONAL, backward_arrow, mojibake};
use super::statement::starts_operand;
use crate::Span;
use crate::fault::{Fault, Result};
use crate::lexer::{Bracket, Foreign, Kind, Lexeme};
use crate::spelling::nearest;

const OR_HELP: &str = "For “or”, write `\\/` (weak disjunction) or `|` (strong disjunction).";
const AND_HELP: &str = "For “and”, write `&` (strong conjunction) or `/\\` (weak conjunction).";

impl Bracket {
    fn closing(self) -> &'static str {
        [")", "]", "}", "⟩"][self as usize]
    }
}

impl Parser<'_> {
    /// The replacement for a span, with the spaces that a word needs there.
    pub(super) fn spaced(&self, span: Span, word: &str) -> String {
        let gap = |is_spaced: bool| if is_spaced { "" } else { " " };
        [gap(self.text[..span.start].ends_with([' ', '('])), word, gap(self.text[span.end..].starts_with(' '))].concat()
    }

    #[cold]
    pub(super) fn expected(&self, what: &str, help: &str) -> Fault {
        match self.token.kind {
            _ if self.at_end() && self.previous.kind == Kind::End => {
                Fault::new(0..0, &format!("expected {what}"), help)
            }
            _ if self.at_end() => Fault::new(
                self.previous.span(),
                &format!("expected {what} after {}", self.quote(self.previous.span())),
                help,
            ),
            Kind::Foreign(foreign) if foreign != Foreign::Ellipsis => self.foreign(foreign),
            _ => Fault::new(
                self.token.span(),
                &format!("expected {what}, but found {}", self.quote(self.token.span())),
                help,
            ),
        }
    }

    #[inline]
    pub(super) fn close(&mut self, bracket: Bracket, opening: Span) -> Result<()> {
        if self.eat(Kind::Close(bracket)) { Ok(()) } else { Err(self.unclosed(bracket, opening)) }
    }

    #[cold]
    fn unclosed(&self, bracket: Bracket, opening: Span) -> Fault {
        let (closing, opened) = (bracket.closing(), self.quote(opening.clone()));
        match self.token.kind {
            Kind::Close(Bracket::Round | Bracket::Square)
                if self.previous.kind == Kind::Number
                    && self.text[opening.end..self.token.start].contains(',')
                    && self.text[opening.end..].starts_with(|c: char| c.is_ascii_digit()) =>
            {
                self.misplaced_set(opening.start..self.token.end)
            }
            Kind::Close(_) => {
                let message = format!("{} does not match the bracket {opened}", self.quote(self.token.span()));
                Fault::new(self.token.span(), &message, &format!("Close it with `{closing}`.")).or_write(closing)
            }
            kind if self.at_end()
                || self.token.starts_line
                || matches!(kind, Kind::Turnstile | Kind::Stop)
                || self.at_word("by") =>
            {
                let end = self.previous.end..self.previous.end;
                Fault::new(
                    opening,
                    &format!("the bracket {opened} is never closed"),
                    &format!("Add the closing `{closing}`."),
                )
                .or_edit(end, &format!("Add `{closing}` at the end"), closing)
            }
            _ => self.unexpected_after_operand(),
        }
    }

    #[cold]
    pub(super) fn missing_operand(&self) -> Fault {
        let span = self.token.span();
        match self.token.kind {
            Kind::Minus if self.peek().kind == Kind::Number => {
                let message = "a truth value cannot be negative: it lies in [0, 1]";
                Fault::new(
                    span.start..self.peek().end,
                    message,
                    "Only the weights of `wand`, `wor` and `wimp` may be negative.",
                )
            }
            Kind::Minus if self.previous.kind == Kind::Relation(Relation::Less) && self.previous.end == span.start => {
                backward_arrow(self.previous.start..span.end)
            }
            Kind::Minus => {
                let help = "Write `!p` for negation, or `~p` for 1 − p. They differ only in Gödel logic.";
                Fault::new(span, "`-` is not a connective", help).or_write("!").or_write("~")
            }
            Kind::Close(Bracket::Square) if self.peek().kind == Kind::Number => self.misplaced_set(span),
            Kind::Foreign(foreign) => self.foreign(foreign),
            Kind::In | Kind::Word(_) => {
                self.expected("a formula", "That word belongs to the language, so it cannot be an atom.")
            }
            _ => self.expected(
                "a formula",
                "A formula is an atom such as `p`, a number, or formulas joined by connectives, as in `p & q -> r`.",
            ),
        }
    }

    /// A whole formula, sentence or term has been read, and the current token neither continues nor ends it.
    #[cold]
    pub(super) fn unexpected_after_operand(&self) -> Fault {
        let (span, written) = (self.token.span(), self.quote(self.token.span()));
        let not_a_connective = |help| Fault::new(span.clone(), &format!("{written} is not a connective"), help);
        let next = self.peek();
        let is_tight = self.previous.end == span.start && next.start == span.end;
        if let Err(fault) = self.refuse_decimal_comma() {
            return fault;
        }
        match self.token.kind {
            _ if self.previous.end == span.start && self.text[..span.start].ends_with(['Â', 'â']) => mojibake(span),
            Kind::Foreign(foreign) => self.foreign(foreign),
            Kind::Plus => {
                not_a_connective("For the sum capped at 1, write `|` (strong disjunction); for the maximum, `\\/`.")
                    .or_write("|")
                    .or_write("\\/")
            }
            Kind::Union => not_a_connective(OR_HELP).or_write("\\/").or_write("|"),
            Kind::Star | Kind::Times => {
                let help = format!("{AND_HELP} A weight stands in front, as in `2*p`. Product logic is not supported.");
                not_a_connective(&help).or_write("&").or_write("/\\")
            }
            Kind::Stop if self.text[span.clone()].starts_with('?') => not_a_connective(
                "A symbol may have been lost when the file was saved. Type it again, and save as UTF-8.",
            ),
            Kind::Stop => not_a_connective(AND_HELP).or_write("&"),
            Kind::Minus if is_tight && next.kind == Kind::Name && self.previous.kind == Kind::Name => {
                Fault::new(span, "a name cannot contain `-`", "Write `_` within a name, or `->` for implication.")
                    .or_write("_")
                    .or_write(" -> ")
            }
            Kind::Minus => not_a_connective(
                "Write `->` for implication, or `~p` for 1 − p. Arithmetic belongs in the body of a `connective`.",
            )
            .or_write("->"),
            Kind::Slash if next.kind == Kind::Slash => Fault::new(
                span.start..next.end,
                "`//` is not a connective",
                "A comment starts with `#`; “or” is `\\/`.",
            )
            .or_write("#")
            .or_write("\\/"),
            Kind::Slash => not_a_connective("Write `/\\` for “and”, `\\/` for “or”, or a weight such as `1/2*p`."),
            Kind::Percent => Fault::new(span, "`%` must follow a number", "A comment starts with `#`.").or_write("#"),
            Kind::Close(_) => Fault::new(
                span.clone(),
                &format!("the bracket {written} was never opened"),
                "Remove it, or open it earlier.",
            )
            .or_edit(span, "Remove it", ""),
            Kind::Turnstile => Fault::new(
                span,
                &format!("{written} cannot stand here"),
                "Write `A, B |= C` once, on a line without a keyword.",
            ),
            Kind::Comma | Kind::Semicolon => Fault::new(
                span,
                &format!("{written} cannot stand here"),
                "Give each query a line of its own, or join sentences with `and`.",
            ),
            Kind::Colon => Fault::new(
                span.clone(),
                "`:` cannot stand here",
                "To give a formula its values, write `p in [0.2, 0.8]` or `p = 0.5`.",
            ),
            Kind::Keyword(_) => Fault::new(
                span.clone(),
                &format!("{written} starts a new statement"),
                "Put it on a new line.",
            )
            .or_edit(span.start..span.start, "Start a new line", "\n"),
            Kind::Name if let Some(fault) = self.word_as_connective(next) => fault,
            Kind::Number if self.previous.kind == Kind::Number => Fault::new(
                self.previous.start..span.end,
                "two numbers follow each other",
                "Write a number without spaces and with one point, as in `0.75` or `3/2`.",
            ),
            Kind::Open(Bracket::Round | Bracket::Square | Bracket::Curly)
                if matches!(next.kind, Kind::Number | Kind::Fraction) =>
            {
                Fault::new(
                    span.clone(),
                    "something is missing before this bracket",
                    "Write `p in [0.2, 0.8]`; join sets with `u` or `x`, and formulas with a connective.",
                )
            }
            kind if starts_operand(kind) => {
                let help = "Join formulas with a connective such as `&`, `|` or `->`. A name has no spaces: \
                            write `heavy_rain`.";
                let fault = Fault::new(span.clone(), &format!("a connective is missing before {written}"), help);
                fault.or_edit(span.start..span.start, "Insert `&`", "& ")
            }
            _ => self.expected("the end of the statement", "Remove this, or join it on with a connective."),
        }
    }

    /// A name directly after a formula.
    fn word_as_connective(&self, next: Lexeme) -> Option<Fault> {
        let (span, name) = (self.token.span(), self.name(self.token).to_lowercase());
        let fault = |help| Fault::new(span.clone(), &format!("{} is not a connective", self.quote(span.clone())), help);
        let before = self.name(self.previous).to_lowercase();
        if ["exists", "all", "some", "every", "for", "there"].contains(&&*before) {
            return Some(Fault::new(self.previous.span(), "quantifiers are not supported", PROPOSITIONAL));
        }
        if before.starts_with('_') && before.len() <= 3 {
            let help = "The suffixes are `_L` and `_G`, directly after one of `^ ! & | -> <->`. Product logic \
                        is not supported.";
            return Some(Fault::new(
                self.previous.span(),
                &format!("{} is not a suffix here", self.quote(self.previous.span())),
                help,
            ));
        }
        Some(match &*name {
            _ if before == "if" => {
                Fault::new(self.previous.span(), "`if` is not a connective", "Write `p -> q` for “if p then q”.")
            }
            "v" | "ν" | "u" | "vel" => fault(OR_HELP).or_write("\\/").or_write("|"),
            "λ" | "n" | "x" => fault(AND_HELP).or_write("/\\").or_write("&"),
            "xor" | "nand" | "nor" => {
                fault("Write `!(p <-> q)`, `!(p & q)` or `!(p | q)`, or define it with `connective`.")
            }
            "then" | "to" | "imp" | "imply" => fault("Write `->` for implication.").or_write("->"),
            "entails" | "therefore" | "so" => {
                fault("Write `A, B |= C` to ask whether A and B entail C.").or_write("|=")
            }
            "is" | "equals" => fault("Write `p = 0.5`, or `p in [0.2, 0.8]`.").or_write("="),
            "e" | "ε" | "є" | "within" | "between" => fault("Write `p in [0.2, 0.8]`.").or_write("in"),
            _ if name.starts_with(['â', 'ã']) && name.chars().count() <= 3 => mojibake(span),
            _ if name.starts_with('v') && !starts_operand(next.kind) && name.len() == 2 => {
                fault(OR_HELP).or_edit(span.start..span.start + 1, "Write `\\/`", "\\/ ")
            }
            _ => return None,
        })
    }

    /// A name before an opening bracket that is no connective.
    #[cold]
    pub(super) fn unknown_connective(&self, token: Lexeme) -> Fault {
        let (name, span) = (self.name(token), token.span());
        let fault = |help| {
            Fault::new(
                span.clone(),
                &format!("{} is not a connective that has been defined", self.quote(span.clone())),
                help,
            )
        };
        let defined = self
            .problem
            .semantics
            .definitions
            .iter()
            .filter(|own| own.redefines.is_none())
            .map(|own| own.name.as_str());
        match &*name.to_lowercase() {
            "min" => fault("Between formulas, the minimum is `p /\\ q`."),
            "max" => fault("Between formulas, the maximum is `p \\/ q`."),
            "neg" => fault("Write `!p` for negation.").or_write("!"),
            "exists" | "all" | "some" => Fault::new(span, "quantifiers are not supported", PROPOSITIONAL),
            _ => match nearest(&name, defined.chain(["wand", "wor", "wimp", "delta", "nabla"])) {
                Some(meant) => fault(&format!("Did you mean {}?", crate::fault::quote(meant))).or_write(meant),
                None => fault(&format!(
                    "Define it above with `connective`, or put a connective before the bracket. {PROPOSITIONAL}"
                )),
            },
        }
    }

    /// The current token is `=>`. Before a number that ends the statement, it was probably meant as `>=`.
    pub(super) fn warn_of_reversed_at_least(&mut self) {
        let mut lexer = self.lexer;
        let (first, mut next) = (lexer.next_token(), lexer.next_token());
        while matches!(next.kind, Kind::Slash | Kind::Number | Kind::Percent) && !next.starts_line {
            next = lexer.next_token();
        }
        let continues = matches!(next.kind, Kind::Relation(_) | Kind::In | Kind::Star | Kind::Close(_))
            || matches!(next.kind, Kind::Operator(operator, _) if operator != Operator::Negation);
        if first.kind == Kind::Number && &self.text[first.span()] != "0" && !continues {
            let help = "For “at least”, write `>=`. If you mean the implication, `->` says so without this warning.";
            self.warn(
                Fault::new(self.token.span(), "`=>` is read as an implication", help).or_write(">=").or_write("->"),
            );
        }
    }
}
