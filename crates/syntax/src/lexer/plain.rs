//! A short way to the tokens that make up nearly all of a long text: names that cannot be keywords, whole numbers, and
//! the usual ASCII signs. It gives up wherever more could belong to a token, and then the whole lexer reads it.

use halftruth_logic::Operator::{Implies, Involution, Negation, StrongAnd, StrongOr, WeakAnd, WeakOr};
use halftruth_logic::Relation::{AtLeast, AtMost};

use super::{Bracket, CONTEXTUAL_KEYWORDS, Kind, name};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    /// An ASCII letter, a digit or the underscore.
    InName,
    /// It may start a subscript, a prime, or a letter beyond ASCII.
    MayContinueName,
    Other,
}

static CLASSES: [Class; 256] = {
    let (mut classes, mut byte) = ([Class::Other; 256], 0);
    while byte < classes.len() {
        classes[byte] = match byte as u8 {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => Class::InName,
            b'{' | b'\\' | b'^' | b'\'' | 0x80.. => Class::MayContinueName,
            _ => Class::Other,
        };
        byte += 1;
    }
    classes
};

/// For each letter, in either case: a bit for the length of each keyword that starts with it.
static KEYWORD_LENGTHS: [u16; 32] = {
    let (mut lengths, mut index) = ([0; 32], 0);
    while index < name::KEYWORDS.len() + CONTEXTUAL_KEYWORDS.len() {
        let keyword = match index.checked_sub(name::KEYWORDS.len()) {
            None => name::KEYWORDS[index].0,
            Some(index) => CONTEXTUAL_KEYWORDS[index].keyword(),
        };
        lengths[keyword.as_bytes()[0] as usize % 32] |= 1 << keyword.len();
        index += 1;
    }
    lengths
};

/// How many letters, digits and underscores the text starts with, and whether more may belong to that name.
#[inline(always)]
pub(super) fn ascii_name(text: &[u8]) -> (usize, bool) {
    for (length, &byte) in text.iter().enumerate() {
        let class = CLASSES[usize::from(byte)];
        if class != Class::InName {
            return (length, class == Class::MayContinueName);
        }
    }
    (text.len(), false)
}

/// The kind and the length of the token that starts at `start`.
#[inline(always)]
pub(super) fn token(text: &[u8], start: usize) -> Option<(Kind, usize)> {
    let rest = text.get(start..)?;
    let operator = |operator, length| (Kind::Operator(operator, None), length);
    Some(match *rest {
        [first @ (b'a'..=b'z' | b'A'..=b'Z'), ..] => {
            let (length, may_continue) = ascii_name(rest);
            let may_be_keyword = length < 16
                && KEYWORD_LENGTHS[usize::from(first) % 32] >> length & 1 == 1
                && rest[1].is_ascii_alphabetic();
            (!may_continue && !may_be_keyword).then_some((Kind::Name, length))?
        }
        [b'0'..=b'9', ..] => {
            let length = rest.iter().position(|byte| !byte.is_ascii_digit())?;
            matches!(rest[length], b'/' | b',' | b' ' | b')' | b']' | b'\n').then_some((Kind::Number, length))?
        }
        [b'(', ..] => (Kind::Open(Bracket::Round), 1),
        [b')', ..] => (Kind::Close(Bracket::Round), 1),
        [b'[', ..] => (Kind::Open(Bracket::Square), 1),
        [b']', ..] => (Kind::Close(Bracket::Square), 1),
        [b',', ..] => (Kind::Comma, 1),
        [b'/', b'0'..=b'9', ..] => (Kind::Slash, 1),
        [b'|', b' ', ..] => operator(StrongOr, 1),
        [b'&', b' ', ..] => operator(StrongAnd, 1),
        [b'/', b'\\', b' ', ..] => operator(WeakAnd, 2),
        [b'\\', b'/', b' ', ..] => operator(WeakOr, 2),
        [b'-', b'>', b' ', ..] => operator(Implies, 2),
        [b'!', b'a'..=b'z' | b'(', ..] => operator(Negation, 1),
        // Directly after a word it may be LaTeX's space.
        [b'~', b'a'..=b'z' | b'(', ..] if matches!(text[..start], [.., b' ' | b'(']) => operator(Involution, 1),
        [b'>', b'=', b' ', ..] => (Kind::Relation(AtLeast), 2),
        [b'<', b'=', b' ', ..] => (Kind::Relation(AtMost), 2),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::super::Lexer;
    use super::*;

    #[test]
    fn the_short_way_reads_what_the_whole_lexer_reads() {
        let signs =
            r"( ) [ ] , / \ | & - > < = ! ~ _ ' ^ { . % # x P e 0 12 é ½".split(' ').chain([" ", "\n", "\u{200b}"]);
        let contextual = CONTEXTUAL_KEYWORDS.map(|kind| kind.keyword());
        let words = name::KEYWORDS.iter().map(|(word, _)| *word).chain(contextual).chain(["Assume", "TABLE", "tables"]);
        let mut read = 0;
        for first in signs.clone().chain(words) {
            for [second, third] in signs.clone().flat_map(|second| signs.clone().map(move |third| [second, third])) {
                for before in ["", " ", "(", r"\lor"] {
                    let text = [before, first, second, third, " p"].concat();
                    let Some((kind, length)) = token(text.as_bytes(), before.len()) else { continue };
                    let mut lexer = Lexer::new(&text);
                    (lexer.cursor.at, lexer.at_line_start) = (before.len(), before.is_empty());
                    let whole = lexer.scan::<true>();
                    assert_eq!((kind, before.len()..before.len() + length), (whole.kind, whole.span()), "{text:?}");
                    assert_eq!(whole.plain, kind == Kind::Name, "{text:?}");
                    read += 1;
                }
            }
        }
        assert!(read > 10_000, "only {read} texts took the short way");
    }
}
