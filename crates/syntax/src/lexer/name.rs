//! Names and keywords, and the one spelling under which a name is stored: `A₁` and `A_{1}` are `A_1`.

use halftruth_logic::Operator;

use super::{Cursor, Foreign, Kind, Word, accents, latex, plain};
use crate::StatementKind;

/// The words that are never names, in any case.
pub(super) const KEYWORDS: [(&str, Kind); 21] = [
    ("assume", Kind::Keyword(StatementKind::Assume)),
    ("check", Kind::Keyword(StatementKind::Check)),
    ("sat", Kind::Keyword(StatementKind::Sat)),
    ("bounds", Kind::Keyword(StatementKind::Bounds)),
    ("range", Kind::Keyword(StatementKind::Range)),
    ("region", Kind::Keyword(StatementKind::Region)),
    ("step", Kind::Keyword(StatementKind::Step)),
    ("let", Kind::Keyword(StatementKind::Let)),
    ("logic", Kind::Keyword(StatementKind::Logic)),
    ("connective", Kind::Keyword(StatementKind::Connective)),
    ("in", Kind::In),
    ("not", Kind::Word(Word::Not)),
    ("and", Kind::Word(Word::And)),
    ("or", Kind::Word(Word::Or)),
    ("implies", Kind::Word(Word::Implies)),
    ("iff", Kind::Word(Word::Iff)),
    ("true", Kind::Truth(true)),
    ("false", Kind::Truth(false)),
    ("delta", Kind::Operator(Operator::Delta, None)),
    ("nabla", Kind::Operator(Operator::Nabla, None)),
    ("forall", Kind::Foreign(Foreign::Quantifier)),
];

pub(super) fn starts(c: char) -> bool {
    c == '_' || (unicode_ident::is_xid_start(c) && !matches!(c, 'Δ' | 'ª' | 'º' | 'ⁿ'))
}

pub(super) fn continues(c: char) -> bool {
    (unicode_ident::is_xid_continue(c) && !matches!(c, 'Δ' | '·' | 'ⁿ' | '\u{305}'))
        || matches!(c, '\'' | '″' | '‴' | '₀'..='₉')
}

/// The ordinary form of a lowered digit or letter.
pub(crate) fn subscript(c: char) -> Option<char> {
    if c < 'ᵢ' {
        return None;
    }
    let mut pairs = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ".chars().zip("0123456789aehijklmnoprstuvx".chars());
    pairs.find(|&(lowered, _)| lowered == c).map(|(_, ordinary)| ordinary)
}

/// A name or keyword in ASCII letters, digits and underscores, unless more may belong to it.
#[inline]
pub(super) fn scan_plain(cursor: &mut Cursor) -> Option<Kind> {
    let rest = &cursor.text.as_bytes()[cursor.at..];
    let (length, may_continue) = plain::ascii_name(rest);
    let kind = classify(&rest[..length]);
    // A zero-width space is ignored within a name, but after a keyword it is the space that it claims to be.
    let is_keyword_and_space = || kind != Kind::Name && rest[length..].starts_with("\u{200b}".as_bytes());
    if may_continue && !is_keyword_and_space() {
        return None;
    }
    cursor.at += length;
    Some(kind)
}

/// Any name or keyword, after its first character.
pub(super) fn scan_rest(cursor: &mut Cursor, start: usize) -> Kind {
    while scan_subscript(cursor) || cursor.eat_if(continues) || cursor.eat_str("\\_") || scan_prime(cursor) {}
    let written = &cursor.text[start..cursor.at];
    // Sixty bytes hold every keyword in its widest letters, and spare long names the work.
    if written.len() > 60 { Kind::Name } else { classify(normalize(written).as_bytes()) }
}

/// The subscripts and primes after a name that is a LaTeX command.
pub(super) fn scan_decorations(cursor: &mut Cursor) {
    while scan_subscript(cursor)
        || cursor.attempt(|ahead| ahead.eat('_') && ahead.eat_while(char::is_alphanumeric))
        || cursor.eat_if(|c| matches!(c, '\'' | '″' | '‴') || subscript(c).is_some())
        || scan_prime(cursor)
    {}
}

/// `_{12}`, `_{i,j}`, `_\alpha` or `_{\text{low}}`.
fn scan_subscript(cursor: &mut Cursor) -> bool {
    cursor.attempt(|ahead| {
        if !(ahead.eat('_') && matches!(ahead.peek(), '{' | '\\')) {
            return false;
        }
        let mut depth = 0;
        loop {
            match ahead.bump() {
                '{' if depth < 4 => depth += 1,
                '}' if depth > 0 => depth -= 1,
                '\\' => match ahead.command() {
                    command if latex::is_wrapper(command) => continue,
                    command if latex::greek_letter(command).is_some() => {}
                    _ => return false,
                },
                c if depth > 0 && (continues(c) || c == ',' || c == ' ') => {}
                _ => return false,
            }
            if depth == 0 {
                return true;
            }
        }
    })
}

fn scan_prime(cursor: &mut Cursor) -> bool {
    ["^\\prime", "^{\\prime}", "^{\\prime\\prime}", "^{'}"].iter().any(|prime| cursor.eat_str(prime))
}

#[inline]
fn classify(name: &[u8]) -> Kind {
    let keyword = KEYWORDS.iter().find(|(keyword, _)| keyword.as_bytes().eq_ignore_ascii_case(name));
    keyword.map_or(Kind::Name, |&(_, kind)| kind)
}

/// The stored spelling of a name token.
pub(crate) fn normalize(written: &str) -> String {
    let (mut cursor, mut name) = (Cursor::new(written, 0), String::with_capacity(written.len()));
    // Primes wait for a subscript to pass, because `A'_1` and `A_1'` look the same.
    let (mut primes, mut lowered, mut in_subscript) = (0, false, false);
    while let Some(c) = cursor.next() {
        let was_lowered = std::mem::replace(&mut lowered, subscript(c).is_some());
        in_subscript |= lowered || c == '_';
        match c {
            '{' | '}' | '^' | ' ' => {}
            '\'' => primes += 1,
            '″' => primes += 2,
            '‴' => primes += 3,
            ',' => name.push('_'),
            '\\' => match cursor.command() {
                "prime" => primes += 1,
                command @ ("min" | "max") => name.push_str(command),
                command => name.extend(latex::greek_letter(command)),
            },
            'ﬀ'..='ﬄ' => name.push_str(["ff", "fi", "fl", "ffi", "ffl"][c as usize - 'ﬀ' as usize]),
            _ => {
                if !in_subscript {
                    name.extend(std::iter::repeat_n('\'', std::mem::take(&mut primes)));
                }
                if lowered && !was_lowered && !name.ends_with('_') {
                    name.push('_');
                }
                name.push(subscript(c).unwrap_or(c));
            }
        }
    }
    name.extend(std::iter::repeat_n('\'', primes));
    accents::compose(name)
}
