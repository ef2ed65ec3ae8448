//! Tokens as an editor colours them.

use crate::lexer::{Foreign, Kind, Lexer, Phrase, quoted_length};
use crate::{Span, StatementKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TokenClass {
    /// Starts a statement.
    Keyword,
    /// Another word of the language, such as `in`, `and`, `if`, `by` or the name of a logic.
    Word,
    Name,
    /// Also `true` and `false`.
    Number,
    /// A connective of formulas.
    Connective,
    /// A comparison, an operation on sets or terms, or `|=`.
    Relation,
    Bracket,
    Punctuation,
    Comment,
    /// A `#=>` comment.
    Expectation,
    /// Not part of the language.
    Invalid,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub class: TokenClass,
    pub span: Span,
}

fn introduces_name(mut lexer: Lexer) -> bool {
    let next = lexer.next_token();
    lexer.is_introduced(next)
}

/// Takes a constant or a path in quotation marks, if one follows the last token. Around a formula they are spacing.
fn quoted_constant(text: &str, lexer: &mut Lexer, last: Span, previous: Kind) -> Option<Span> {
    let rest = text[last.end..].trim_start();
    let (start, length) = (text.len() - rest.len(), quoted_length(rest)?);
    let is_delimited = rest[length..].trim_start_matches(' ').starts_with([',', ')', '}', '\t']);
    let starts_line = last.is_empty() || text[last.end..start].contains(['\n', '\r']);
    let is_constant = match previous {
        _ if starts_line => is_delimited || !rest[..length].contains(['=', '>', '<', '&', '|']),
        Kind::Open(_) | Kind::Comma | Kind::Relation(_) => true,
        _ => text[last].eq_ignore_ascii_case("from"),
    };
    is_constant.then(|| {
        lexer.resume_at(start + length, lexer.line);
        start..start + length
    })
}

fn ends_line(mut lexer: Lexer) -> bool {
    let next = lexer.next_token();
    next.starts_line || next.kind == Kind::End
}

/// The tokens of a text or of one line: no token depends on an earlier line. What lies between them is spacing.
pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    let mut lexer = Lexer::new(text);
    let (mut previous, mut statement, mut last) = (Kind::End, None, 0..0);
    std::iter::from_fn(move || {
        if let Some(span) = quoted_constant(text, &mut lexer, last.clone(), previous) {
            (previous, last) = (Kind::Name, span.clone());
            return Some(Token { class: TokenClass::Name, span });
        }
        let mut token = lexer.next_with_comments();
        if token.starts_line {
            (previous, statement) = (Kind::End, None);
        }
        let after_formula = matches!(previous, Kind::Name | Kind::Number | Kind::Close(_) | Kind::Superscript)
            && !matches!(statement, Some(StatementKind::Logic | StatementKind::Connective));
        if token.kind == Kind::Name
            && after_formula
            && let Some((phrase, end)) = lexer.phrase(token)
        {
            token.end = end;
            token.kind = match phrase {
                Phrase::Token(kind) => kind,
                Phrase::Between { .. } => Kind::In,
            };
        }
        let written = &text[token.span()];
        let is = |words: &[&str]| words.iter().any(|word| written.eq_ignore_ascii_case(word));
        let class = match token.kind {
            Kind::End => return None,
            Kind::Keyword(kind) if matches!(previous, Kind::End | Kind::Semicolon | Kind::Stop) => {
                statement = Some(kind);
                TokenClass::Keyword
            }
            Kind::Name if matches!(previous, Kind::Close(_)) && is(&["u", "x"]) => TokenClass::Relation,
            Kind::Name if statement == Some(StatementKind::Logic) => TokenClass::Word,
            Kind::Name if text[token.end..].starts_with('(') && is(&["wand", "wor", "wimp"]) => TokenClass::Connective,
            Kind::Name if is(&["if", "then", "else", "min", "max", "abs", "bias", "by"]) => TokenClass::Word,
            Kind::Name if after_formula && is(&["for", "where"]) => TokenClass::Word,
            Kind::Name
                if statement == Some(StatementKind::Facts) && after_formula && is(&["closed", "header", "from"]) =>
            {
                TokenClass::Word
            }
            Kind::Name if is(&["exists", "mean", "sum", "for"]) && introduces_name(lexer) => TokenClass::Word,
            Kind::Foreign(Foreign::Quantifier) => TokenClass::Word,
            Kind::Foreign(Foreign::Ellipsis) if statement == Some(StatementKind::Domain) => TokenClass::Punctuation,
            Kind::Name if after_formula && is(&["over", "given", "squared", "at", "best"]) => TokenClass::Word,
            Kind::Name if previous == Kind::End && is(&["best"]) && ends_line(lexer) => TokenClass::Keyword,
            Kind::Name | Kind::Keyword(_) => TokenClass::Name,
            Kind::Slash if previous == Kind::Number => TokenClass::Number,
            Kind::Number | Kind::Fraction | Kind::Percent | Kind::Truth(_) | Kind::Superscript => TokenClass::Number,
            Kind::Operator(..) | Kind::Shorthand(_) | Kind::Caret(_) | Kind::Star => TokenClass::Connective,
            Kind::Word(_) | Kind::In | Kind::NotIn => TokenClass::Word,
            Kind::Relation(_) | Kind::Turnstile | Kind::Union | Kind::Times | Kind::EmptySet => TokenClass::Relation,
            Kind::Plus | Kind::Minus | Kind::Slash => TokenClass::Relation,
            Kind::Open(_) | Kind::Close(_) => TokenClass::Bracket,
            Kind::Comma | Kind::Semicolon | Kind::Colon | Kind::Stop => TokenClass::Punctuation,
            Kind::Comment => TokenClass::Comment,
            Kind::Expectation => TokenClass::Expectation,
            Kind::Foreign(_) => TokenClass::Invalid,
        };
        (previous, last) = (token.kind, token.span());
        Some(Token { class, span: token.span() })
    })
}
