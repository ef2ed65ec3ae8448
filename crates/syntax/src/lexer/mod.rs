//! Text to tokens, one at a time and without state beyond the position, so that looking ahead is a copy.

mod accents;
mod constant;
mod cursor;
mod latex;
mod name;
mod number;
mod phrase;
mod plain;
mod symbol;
mod token;

pub(crate) use accents::{base_letter, without_bar};
pub(crate) use constant::{canonical, needs_quotes, quoted_length, starts_with_quote};
pub use constant::{cell_text, print_constant};
pub(crate) use cursor::Cursor;
pub(crate) use latex::greek_command;
pub(crate) use name::{normalize, subscript};
pub(crate) use number::{RAISED_DIGITS, value};
pub(crate) use phrase::Phrase;
pub(crate) use token::{Bracket, Foreign, Kind, Lexeme, Shorthand, Word};

use crate::StatementKind;

/// Keywords that are younger than texts which use them as names. One counts only where the next token shows that a
/// name would be an error.
pub(crate) const CONTEXTUAL_KEYWORDS: [StatementKind; 5] = [
    StatementKind::Table,
    StatementKind::Designated,
    StatementKind::Prefer,
    StatementKind::Domain,
    StatementKind::Facts,
];

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    cursor: Cursor<'a>,
    /// The line of the latest token.
    pub line: usize,
    at_line_start: bool,
    /// For each of the [`CONTEXTUAL_KEYWORDS`], whether the text has a connective of that name.
    is_connective: [bool; CONTEXTUAL_KEYWORDS.len()],
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { cursor: Cursor::new(text, 0), line: 1, at_line_start: true, is_connective: Default::default() }
    }

    /// From here on, this name before a bracket is a call.
    pub fn declare_connective(&mut self, name: &str) {
        for (is_connective, kind) in self.is_connective.iter_mut().zip(CONTEXTUAL_KEYWORDS) {
            *is_connective |= name.eq_ignore_ascii_case(kind.keyword());
        }
    }

    /// The next token that is not a comment.
    pub fn next_token(&mut self) -> Lexeme {
        loop {
            let token = self.next_with_comments();
            if !matches!(token.kind, Kind::Comment | Kind::Expectation) {
                return token;
            }
        }
    }

    #[inline(never)]
    pub fn next_with_comments(&mut self) -> Lexeme {
        self.next_plain().unwrap_or_else(|| self.next_in_full())
    }

    /// The next token or comment, without trying the short way.
    #[inline]
    pub fn next_in_full(&mut self) -> Lexeme {
        self.scan::<true>()
    }

    /// The next token, if it is one of the [`plain`] ones. None of those is a comment.
    #[inline(always)]
    pub fn next_plain(&mut self) -> Option<Lexeme> {
        let bytes = self.cursor.text.as_bytes();
        let start = self.cursor.at + usize::from(bytes.get(self.cursor.at) == Some(&b' '));
        let (kind, length) = plain::token(bytes, start)?;
        self.cursor.at = start + length;
        let (starts_line, plain) = (std::mem::take(&mut self.at_line_start), matches!(kind, Kind::Name));
        Some(Lexeme { kind, start, end: self.cursor.at, starts_line, plain })
    }

    /// The keyword that a name is, if what follows on its line could not follow a name.
    #[inline(never)]
    fn contextual_keyword(&self, name: Lexeme) -> Option<StatementKind> {
        let is = |token: Lexeme, word: &str| self.cursor.text[token.span()].eq_ignore_ascii_case(word);
        let index = CONTEXTUAL_KEYWORDS.iter().position(|kind| is(name, kind.keyword()))?;
        let mut ahead = *self;
        let next = ahead.scan::<false>();
        if matches!(CONTEXTUAL_KEYWORDS[index], StatementKind::Domain | StatementKind::Facts) {
            let is_named = ahead.is_introduced(next) || (matches!(next.kind, Kind::Keyword(_)) && !next.starts_line);
            return is_named.then_some(CONTEXTUAL_KEYWORDS[index]);
        }
        let third = ahead.scan::<false>();
        let is_keyword = match next.kind {
            _ if next.starts_line => false,
            Kind::Name => !["by", "then", "else"].iter().any(|word| is(next, word)),
            Kind::Open(Bracket::Round) => !self.is_connective[index],
            Kind::Close(Bracket::Square) => third.kind == Kind::Number && !third.starts_line,
            // A `!` at the end of a line is punctuation.
            Kind::Operator(operator, _) => {
                operator.arity() == 1
                    && !third.starts_line
                    && !matches!(third.kind, Kind::End | Kind::Comment | Kind::Expectation)
            }
            Kind::Keyword(_) | Kind::Number | Kind::Fraction | Kind::Truth(_) => true,
            Kind::Open(_) | Kind::Colon | Kind::EmptySet => true,
            Kind::Minus | Kind::Plus => is(name, "prefer") && third.kind == Kind::Number,
            // The builder writes `table □` until the formula is filled in.
            Kind::Foreign(foreign) => foreign == Foreign::Quantifier || is(next, "□"),
            _ => false,
        };
        is_keyword.then_some(CONTEXTUAL_KEYWORDS[index])
    }

    /// Looking ahead for a keyword must not itself look ahead, so it leaves `KEYWORDS` off.
    #[inline(never)]
    fn scan<const KEYWORDS: bool>(&mut self) -> Lexeme {
        let bytes = self.cursor.text.as_bytes();
        loop {
            while bytes.get(self.cursor.at) == Some(&b' ') {
                self.cursor.at += 1;
            }
            let (start, mut plain) = (self.cursor.at, false);
            let kind = match bytes.get(start) {
                None => Kind::End,
                Some(b'a'..=b'z' | b'A'..=b'Z') if let Some(kind) = name::scan_plain(&mut self.cursor) => {
                    plain = true;
                    kind
                }
                Some(b'0'..=b'9') => number::scan(&mut self.cursor),
                Some(&byte @ (b'\n' | b'\r')) => {
                    self.cursor.at += 1;
                    self.line += usize::from(byte == b'\n' || bytes.get(start + 1) != Some(&b'\n'));
                    self.at_line_start = true;
                    continue;
                }
                Some(_) => match self.other() {
                    Some(kind) => kind,
                    None => continue,
                },
            };
            let starts_line = std::mem::take(&mut self.at_line_start);
            let mut token = Lexeme { kind, start, end: self.cursor.at, starts_line, plain };
            let has_length = |kind: &StatementKind| kind.keyword().len() == token.end - start;
            if KEYWORDS && CONTEXTUAL_KEYWORDS.iter().any(has_length) && matches!(kind, Kind::Name) {
                token.kind = self.contextual_keyword(token).map_or(Kind::Name, Kind::Keyword);
            }
            return token;
        }
    }

    /// `None` for spacing.
    #[inline]
    fn other(&mut self) -> Option<Kind> {
        let (start, cursor) = (self.cursor.at, &mut self.cursor);
        if !cursor.text.as_bytes()[start].is_ascii()
            && let Some(c) = cursor.text[start..].chars().next().filter(|&c| cursor::is_invisible(c))
        {
            cursor.at += c.len_utf8();
            return None;
        }
        let kind = match cursor.bump() {
            '\u{b}' | '\u{c}' => {
                self.at_line_start = true;
                return None;
            }
            '#' if cursor.eat_str("=>") => Kind::Expectation,
            '#' => Kind::Comment,
            '/' if self.at_line_start && cursor.eat('/') => Kind::Comment,
            '%' if self.at_line_start => Kind::Comment,
            '`' if self.at_line_start && cursor.eat_str("``") && !rest_of_line(cursor).contains('`') => Kind::Comment,
            first => return symbol::scan(cursor, start, first, 0),
        };
        cursor.at += rest_of_line(cursor).len();
        Some(kind)
    }
}

fn rest_of_line<'a>(cursor: &Cursor<'a>) -> &'a str {
    let rest = &cursor.text[cursor.at..];
    &rest[..rest.find(['\n', '\r', '\u{b}', '\u{2028}', '\u{2029}']).unwrap_or(rest.len())]
}
