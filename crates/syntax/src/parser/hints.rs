//! Errors at an unexpected token, each naming the likely cause.

use halftruth_logic::{Operator, Relation};

use super::Parser;
use super::expression::Operand;
use super::foreign::{QUANTIFIERS, backward_arrow, mojibake};
use super::statement::starts_operand;
use crate::fault::{Fault, Result, prefixed, spaced};
use crate::lexer::{Bracket, Cursor, Foreign, Kind, Lexeme};
use crate::warnings::translate_polish;
use crate::{Span, StatementKind};

pub(crate) const MISSING_CONNECTIVE: &str = "a connective is missing";
const OR_HELP: &str = "For “or”, write `\\/` (weak disjunction) or `|` (strong disjunction).";
const AND_HELP: &str = "For “and”, write `&` (strong conjunction) or `/\\` (weak conjunction).";
const MINUS_HELP: &str = "Write `->` for implication, `~p` for 1 − p, or `p ⊖ q` for the difference down to 0. Other \
                          arithmetic belongs in the body of a `connective`.";

impl Bracket {
    fn closing(self) -> &'static str {
        [")", "]", "}", "⟩"][self as usize]
    }
}

impl Parser<'_> {
    pub(super) fn spaced(&self, span: Span, word: &str) -> String {
        spaced(self.text, span, word)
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
            Kind::Operator(Operator::StrongOr, None)
                if self.text[span.end..].lines().next().is_some_and(|rest| rest.contains('|')) =>
            {
                self.expected(
                    "a formula",
                    "A formula stands for its value, without bars: write `assume p = 0.25` and `bounds p -> q`.",
                )
            }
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
            Kind::Foreign(foreign) if foreign != Foreign::Quantifier => self.foreign(foreign),
            Kind::Plus => {
                not_a_connective("For the sum capped at 1, write `|` (strong disjunction); for the maximum, `\\/`.")
                    .or_write("|")
                    .or_write("\\/")
            }
            Kind::Union => not_a_connective(OR_HELP).or_write("\\/").or_write("|"),
            Kind::Star | Kind::Times => {
                let help = format!(
                    "{AND_HELP} For the product of two values, write `&_P`. A weight stands in front, as in `2*p`."
                );
                not_a_connective(&help)
                    .or_write("&")
                    .or_write("/\\")
                    .or_write(if self.text[span.end..].starts_with(' ') { "&_P" } else { "&_P " })
            }
            Kind::Stop if self.text[span.clone()].starts_with('?') => not_a_connective(
                "A symbol may have been lost when the file was saved. Type it again, and save as UTF-8.",
            ),
            Kind::Stop => not_a_connective(AND_HELP).or_write("&").or_write("/\\"),
            Kind::Minus if is_tight && next.kind == Kind::Name && self.previous.kind == Kind::Name => {
                Fault::new(span, "a name cannot contain `-`", "Write `_` within a name, or `->` for implication.")
                    .or_write("_")
                    .or_write(" -> ")
            }
            Kind::Minus if &self.text[self.previous.span()] == "1" => {
                not_a_connective(MINUS_HELP).or_edit(self.previous.start..next.start, "Write `~`", "~")
            }
            Kind::Minus => not_a_connective(MINUS_HELP).or_write("->").or_write("⊖"),
            Kind::Slash if next.kind == Kind::Slash => Fault::new(
                span.start..next.end,
                "`//` is not a connective",
                "A comment starts with `#`; “or” is `\\/`.",
            )
            .or_write("#")
            .or_write("\\/"),
            Kind::Slash => not_a_connective(
                "Write `/\\` for “and”, `\\/` for “or”, or a weight such as `1/2*p`. A conclusion follows `|=`.",
            )
            .or_write("/\\")
            .or_write("\\/")
            .or_write("|="),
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
            )
            .or_write(if matches!(next.kind, Kind::Open(_)) { " in" } else { " =" }),
            Kind::Keyword(StatementKind::Table) if self.name(self.previous).eq_ignore_ascii_case("truth") => {
                Fault::new(self.previous.start..span.end, "the keyword is `table`", "Write `table p -> q`.")
                    .or_write("table")
            }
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
            kind if starts_operand(kind)
                && let Some(fault) = self.spaced_polish() =>
            {
                fault
            }
            kind if starts_operand(kind) => {
                let help = "Join formulas with a connective such as `&`, `|` or `->`. A name has no spaces: \
                            write `heavy_rain`.";
                let fault = Fault::new(span.clone(), &format!("{MISSING_CONNECTIVE} before {written}"), help);
                let here = span.start..span.start;
                let fault = fault.or_edit(here.clone(), "Insert `&`", "& ").or_edit(here, "Insert `/\\`", "/\\ ");
                if (self.previous.kind, kind) == (Kind::Name, Kind::Name) && !self.token.starts_line {
                    fault.or_edit(self.previous.end..span.start, "Join them into one name", "_")
                } else {
                    fault
                }
            }
            _ => self.expected("the end of the statement", "Remove this, or join it on with a connective."),
        }
    }

    /// `C p C q p`, from the previous token to the end of its line.
    fn spaced_polish(&self) -> Option<Fault> {
        let rest = &self.text[self.previous.start..];
        let written =
            rest[..rest.find(|c: char| !c.is_ascii_alphabetic() && c != ' ').unwrap_or(rest.len())].trim_end();
        let formula = translate_polish(&written.replace(' ', ""))?;
        let (span, help) =
            (self.previous.start..self.previous.start + written.len(), "Connectives stand between their operands.");
        Some(Fault::new(span, "Polish notation is not read", help).or_write(&format!("({formula})")))
    }

    /// A name directly after a formula.
    fn word_as_connective(&self, next: Lexeme) -> Option<Fault> {
        let (span, name) = (self.token.span(), self.name(self.token).to_lowercase());
        let fault = |help| Fault::new(span.clone(), &format!("{} is not a connective", self.quote(span.clone())), help);
        let before = self.name(self.previous).to_lowercase();
        if ["exists", "all", "some", "every", "for", "there"].contains(&&*before) {
            let span = if matches!(&*name, "all" | "each" | "every" | "exists") {
                self.previous.start..span.end
            } else {
                self.previous.span()
            };
            let fault = Fault::new(span.clone(), &format!("{} is not a quantifier", self.quote(span)), QUANTIFIERS);
            return Some(fault.or_write(if matches!(&*before, "exists" | "some" | "there") {
                "exists"
            } else {
                "forall"
            }));
        }
        let counterparts =
            [("min inf", "forall"), ("max sup", "exists"), ("avg average", "mean"), ("count total", "sum")];
        if let Some((_, meant)) = counterparts.iter().find(|(words, _)| words.split(' ').any(|word| word == before))
            && matches!(next.kind, Kind::In | Kind::Comma | Kind::Colon)
        {
            let help = "The minimum over a domain is `forall x in d: p(x)`, the maximum `exists`, the average `mean`, and the total `sum`.";
            let message = format!("{} is not a quantifier", self.quote(self.previous.span()));
            return Some(Fault::new(self.previous.span(), &message, help).or_write(meant));
        }
        if matches!(&*name, "for" | "where") {
            let help = "`for x in d` ends a statement that starts with `assume`, `prefer` or a query's keyword, and \
                        `where` follows its domains. Within a formula or a sentence, write `forall x in d: …`.";
            return Some(Fault::new(span.clone(), &format!("{} cannot stand here", self.quote(span)), help));
        }
        if before.starts_with('_') && before.len() <= 3 {
            let help = "The suffixes are `_L`, `_G` and `_P`, directly after one of `^ ! & | -> <->`.";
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
            "xor" => fault("Write `!(p <-> q)`, or define it with `connective`."),
            "nand" => fault("Write `p ↑ q`, which is `!(p /\\ q)`.").or_write("↑"),
            "nor" => fault("Write `p ↓ q`, which is `!(p \\/ q)`.").or_write("↓"),
            "then" | "to" | "imp" | "imply" => fault("Write `->` for implication.").or_write("->"),
            "entails" | "therefore" | "so" => {
                fault("Write `A, B |= C` to ask whether A and B entail C.").or_write("|=")
            }
            "is" => fault("Write `p is 0.5`, `p is at least 0.5` or `p is between 0.2 and 0.8`.").or_write("="),
            "e" | "ε" | "є" | "within" => fault("Write `p in [0.2, 0.8]`.").or_write("in"),
            _ if name.starts_with(['â', 'ã']) && name.chars().count() <= 3 => mojibake(span),
            _ if name.starts_with('v') && !starts_operand(next.kind) && name.len() == 2 => {
                fault(OR_HELP).or_edit(span.start..span.start + 1, "Write `\\/`", "\\/ ")
            }
            _ => return None,
        })
    }

    /// The current token follows an operand. Fuzzy set theory writes its complement with a prime, a bar or a raised c.
    #[inline]
    pub(super) fn refuse_complement_sign(&self, operand: &Operand) -> Result<()> {
        let sign = match self.token.kind {
            Kind::Foreign(Foreign::Overline) if !self.text[self.token.span()].starts_with('\\') => self.token.span(),
            Kind::Foreign(Foreign::Character) | Kind::Name if self.token.start == operand.end => {
                if !matches!(Cursor::new(self.text, self.token.start).peek(), '\'' | 'ᶜ') {
                    return Ok(());
                }
                self.token.span()
            }
            Kind::Caret(None) if matches!(&self.text[self.peek().span()], "c" | "C") => {
                self.token.start..self.peek().end
            }
            _ => return Ok(()),
        };
        let help = "For the complement 1 − p, write `~p`; for the logic's negation, `!p`. The sign stands in front.";
        let fault = Fault::new(sign.clone(), &format!("{} is not a connective", self.quote(sign.clone())), help);
        let fault = ["~", "!"].into_iter().fold(fault, |fault, prefix| {
            let edit = prefixed(self.text, prefix, operand.span(), operand.start..sign.end);
            fault.or_edits(&format!("Write `{prefix}` in front"), vec![edit])
        });
        let may_be_conjunction = self.token.kind == Kind::Caret(None);
        Err(if may_be_conjunction { fault.or_edit(self.token.span(), "Write `/\\`", "/\\") } else { fault })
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
