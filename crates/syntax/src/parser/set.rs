//! Information sets: unions of intervals and points, their products, and sets given by a condition.

use halftruth_logic::{InformationSet, Interval, IntervalSet, Rational};

use super::Parser;
use crate::Span;
use crate::fault::{Fault, Result};
use crate::lexer::{Bracket, Kind, Word, value};

const SET_HELP: &str =
    "A set is an interval such as `[0.2, 0.8]` or `(0, 1]`, points such as `{0, 1}`, or a union of those with `u`.";

impl Parser<'_> {
    /// The set for this many components, and the depth of its condition.
    pub(super) fn information_set(&mut self, components: usize) -> Result<(InformationSet, usize)> {
        let start = self.token.start;
        let (set, depth, dimensions) = if self.at_builder() {
            let (names, condition) = self.builder()?;
            let dimensions = names.len();
            (InformationSet::Builder { names, condition: condition.root }, condition.depth, dimensions)
        } else {
            let mut sides = self.product(components)?;
            // `{}` is the empty set of any dimension, and the answer of an empty `region`.
            if matches!(&sides[..], [only] if only.is_empty()) {
                sides.resize(components, IntervalSet::default());
            }
            let dimensions = sides.len();
            (InformationSet::Product(sides), 0, dimensions)
        };
        if dimensions == components {
            return Ok((set, depth));
        }
        // What stopped the set early is the better error.
        if dimensions < components && matches!(self.token.kind, Kind::Foreign(_)) {
            return Err(self.unexpected_after_operand());
        }
        Err(wrong_dimensions(components, dimensions, self.since(start)))
    }

    pub(super) fn product(&mut self, components: usize) -> Result<Vec<IntervalSet>> {
        let mut sides = Vec::with_capacity(components.min(8));
        loop {
            let (start, side) = (self.token.start, self.union()?);
            if matches!(self.token.kind, Kind::Caret(None) | Kind::Superscript) {
                let power = self.exponent()?.to_integer().and_then(|power| usize::try_from(power).ok());
                match power.filter(|&power| power > 0) {
                    Some(power) if power <= components.saturating_sub(sides.len()) => {
                        sides.extend(std::iter::repeat_n(side, power))
                    }
                    Some(power) => {
                        return Err(wrong_dimensions(components, sides.len().saturating_add(power), self.since(start)));
                    }
                    None => {
                        return Err(Fault::new(
                            self.since(start),
                            "the power of a set must be a whole number from 1",
                            "`[0, 1]^2` is `[0, 1] x [0, 1]`.",
                        ));
                    }
                }
            } else {
                sides.push(side);
            }
            if !(self.eat(Kind::Times) || self.eat(Kind::Star) || self.eat_set_operator(b'x')) {
                return Ok(sides);
            }
        }
    }

    /// `u` or `x`. At the start of a line it could be an atom, so a set must follow.
    #[inline]
    pub(super) fn eat_set_operator(&mut self, letter: u8) -> bool {
        let found = self.token.kind == Kind::Name
            && matches!(self.name(self.token).as_bytes(), [only] if only.to_ascii_lowercase() == letter)
            && (!self.token.starts_line
                || matches!(self.peek().kind, Kind::Open(_) | Kind::Close(Bracket::Square) | Kind::EmptySet));
        found && self.eat(Kind::Name)
    }

    pub fn union(&mut self) -> Result<IntervalSet> {
        // A union may stand in brackets of its own, as in `([0, 0.2] u {1}) x [0, 1]`.
        let opening = self.token;
        let mut is_grouped = false;
        let mut pieces = Vec::new();
        loop {
            match self.token.kind {
                Kind::Open(Bracket::Round) if pieces.is_empty() && !is_grouped && self.at_grouped_union() => {
                    is_grouped = true;
                    self.advance();
                    continue;
                }
                Kind::Open(Bracket::Round | Bracket::Square) | Kind::Close(Bracket::Square) => {
                    pieces.push(self.interval()?)
                }
                Kind::Open(Bracket::Curly) => self.points(&mut pieces)?,
                Kind::EmptySet => self.advance(),
                Kind::Name if matches!(&*self.name(self.token), "Ø" | "ø") => self.advance(),
                _ => return Err(self.expected("a set of values", SET_HELP)),
            }
            if !(self.eat_set_operator(b'u') || self.eat(Kind::Union)) {
                break;
            }
        }
        if is_grouped {
            self.close(Bracket::Round, opening.span())?;
        }
        Ok(pieces.into())
    }

    /// A set, or numbers between commas. Where a statement takes values, they need no braces.
    pub(super) fn listed_values(&mut self) -> Result<IntervalSet> {
        let is_number = |kind| matches!(kind, Kind::Number | Kind::Fraction);
        if !is_number(self.token.kind) {
            return self.union();
        }
        let mut points = Vec::new();
        loop {
            points.push(Interval::point(self.set_member(&mut Some(false))?.0));
            self.refuse_decimal_comma()?;
            if !(is_number(self.peek().kind) && self.eat(Kind::Comma)) {
                return Ok(points.into());
            }
        }
    }

    fn at_grouped_union(&self) -> bool {
        matches!(self.peek().kind, Kind::Open(_) | Kind::Close(Bracket::Square))
    }

    /// Whether a semicolon separates the numbers ahead, which frees the comma for decimals.
    fn has_semicolon(&self) -> bool {
        let (mut lexer, mut kind) = (self.lexer, self.token.kind);
        while matches!(kind, Kind::Number | Kind::Comma | Kind::Slash | Kind::Percent) {
            kind = lexer.next_token().kind;
        }
        kind == Kind::Semicolon && matches!(lexer.next_token().kind, Kind::Number | Kind::Fraction)
    }

    /// A truth value. `decimal_commas` is worked out when a comma first follows digits without a space.
    #[inline]
    fn set_member(&mut self, decimal_commas: &mut Option<bool>) -> Result<(Rational, Span)> {
        let start = self.token.start;
        let mut number = match self.token.kind {
            Kind::Number | Kind::Fraction => self.number()?,
            Kind::Truth(truth) => {
                self.advance();
                i64::from(truth).into()
            }
            _ => self.signed_number()?,
        };
        if self.text.as_bytes().get(self.token.end).is_some_and(u8::is_ascii_digit)
            && let Some(span) = self.decimal_comma()
        {
            if span.start == start && *decimal_commas.get_or_insert_with(|| self.has_semicolon()) {
                number = value(self.text, span)?;
                self.advance();
                self.advance();
                number = self.percentage(number);
            } else if matches!(self.text.as_bytes()[self.token.end..], [b'0', b'0'..=b'9', ..]) {
                return Err(self.decimal_comma_fault(span));
            }
        }
        self.check_truth_value(&number, self.since(start))?;
        Ok((number, self.since(start)))
    }

    fn separator(&mut self, decimal_commas: &mut Option<bool>) -> bool {
        if self.token.kind == Kind::Semicolon {
            *decimal_commas = Some(true);
        }
        self.eat(Kind::Comma) || self.eat(Kind::Semicolon)
    }

    fn interval(&mut self) -> Result<Interval> {
        let (start, low_closed) = (self.token.start, self.token.kind == Kind::Open(Bracket::Square));
        self.advance();
        let mut decimal_commas = None;
        let (low, low_span) = self.set_member(&mut decimal_commas)?;
        if !self.separator(&mut decimal_commas) {
            let help = "An interval has two ends with a comma between them, as in `[0.2, 0.8]`. One value is `{0.5}`.";
            let fault = self.expected("`,` and the upper end", help);
            let is_range_sign = matches!(self.token.kind, Kind::Minus | Kind::Colon | Kind::Foreign(_));
            return Err(if is_range_sign { fault.or_write(",") } else { fault });
        }
        let (high, high_span) = self.set_member(&mut decimal_commas)?;
        let high_closed = match self.token.kind {
            Kind::Close(Bracket::Square) => true,
            Kind::Close(Bracket::Round) | Kind::Open(Bracket::Square) => false,
            Kind::Comma if low_span.end + 1 == high_span.start => {
                return Err(self.decimal_comma_fault(low_span.start..high_span.end));
            }
            _ => {
                self.refuse_decimal_comma()?;
                let here = self.previous.end..self.previous.end;
                let fault =
                    self.expected("`]` or `)` to close the interval", "`]` includes the end and `)` leaves it out.");
                return Err(fault.or_edit(here.clone(), "Close it with `]`", "]").or_edit(
                    here,
                    "Close it with `)`",
                    ")",
                ));
            }
        };
        self.advance();
        let interval = Interval { low, low_closed, high, high_closed };
        if interval.low >= interval.high && !interval.is_point() {
            self.empty_interval(&interval, self.since(start), [low_span, high_span])?;
        }
        Ok(interval)
    }

    /// The `0.2 and 0.8` after `between`.
    pub(super) fn interval_in_words(&mut self, closed: bool) -> Result<Interval> {
        const HELP: &str = "Write `p is between 0.2 and 0.8`, or `p in [0.2, 0.8]`.";
        let (low, low_span) = self.set_member(&mut Some(false))?;
        self.refuse_decimal_comma()?;
        self.expect(Kind::Word(Word::And), "`and` and the upper end", HELP)?;
        let (high, high_span) = self.set_member(&mut Some(false))?;
        self.refuse_decimal_comma()?;
        if low > high {
            let swapped = format!("{} and {}", &self.text[high_span], &self.text[low_span.clone()]);
            let message = "the ends of this interval are in reversed order: the lower end is greater than the upper";
            return Err(Fault::new(self.since(low_span.start), message, "Swap them.").or_write(&swapped));
        }
        Ok(Interval { low, low_closed: closed, high, high_closed: closed })
    }

    #[cold]
    fn empty_interval(&mut self, interval: &Interval, span: Span, [low, high]: [Span; 2]) -> Result<()> {
        let text = self.text;
        if interval.low == interval.high {
            let help = "Its ends are equal and one is left out. One value is written in braces.";
            self.warn(Fault::new(span, "this interval is empty", help).or_write(&format!("{{{}}}", interval.low)));
            return Ok(());
        }
        let (open, close) = (if interval.high_closed { '[' } else { '(' }, if interval.low_closed { ']' } else { ')' });
        let swapped = format!("{open}{}{}{}{close}", &text[high.clone()], &text[low.end..high.start], &text[low]);
        let message = "the ends of this interval are in reversed order: the lower end is greater than the upper";
        Err(Fault::new(span, message, "Swap them. The empty set is `{}`.").or_write(&swapped))
    }

    fn points(&mut self, pieces: &mut Vec<Interval>) -> Result<()> {
        let (opening, mut decimal_commas) = (self.token.span(), None);
        self.advance();
        while self.token.kind != Kind::Close(Bracket::Curly) {
            pieces.push(Interval::point(self.set_member(&mut decimal_commas)?.0));
            if !self.separator(&mut decimal_commas) {
                break;
            }
        }
        self.close(Bracket::Curly, opening)
    }
}

fn wrong_dimensions(components: usize, dimensions: usize, span: Span) -> Fault {
    let plural = |count: usize| if count == 1 { "" } else { "s" };
    let message = format!(
        "the sentence has {components} component{}, but this set has {dimensions} dimension{}",
        plural(components),
        plural(dimensions)
    );
    Fault::new(span, &message, "Give one set for each component, as in `(p, q) in [0, 1/2] x [1/2, 1]`.")
}
