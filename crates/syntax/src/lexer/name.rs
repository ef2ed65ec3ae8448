//! Names and keywords, and the one spelling under which a name is stored: `A₁` and `A_{1}` are `A_1`.

use halftruth_logic::Operator;

use super::{Cursor, Foreign, Kind, Word, accents, latex};
use crate::StatementKind;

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
    let length = rest.iter().position(|&byte| !(byte.is_ascii_alphanumeric() || byte == b'_')).unwrap_or(rest.len());
    let kind = classify(&rest[..length]);
    // A zero-width space is ignored within a name, but after a keyword it is the space that it claims to be.
    let is_keyword_and_space = || kind != Kind::Name && rest[length..].starts_with("\u{200b}".as_bytes());
    if matches!(rest.get(length), Some(b'{' | b'\\' | b'^' | b'\'' | 0x80..)) && !is_keyword_and_space() {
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
    let mut lower = [0; 10];
    if !(2..=lower.len()).contains(&name.len()) || !name[1].is_ascii_alphabetic() {
        return Kind::Name;
    }
    for (lower, byte) in lower.iter_mut().zip(name) {
        *lower = byte.to_ascii_lowercase();
    }
    match &lower[..name.len()] {
        b"assume" => Kind::Keyword(StatementKind::Assume),
        b"check" => Kind::Keyword(StatementKind::Check),
        b"sat" => Kind::Keyword(StatementKind::Sat),
        b"bounds" => Kind::Keyword(StatementKind::Bounds),
        b"range" => Kind::Keyword(StatementKind::Range),
        b"region" => Kind::Keyword(StatementKind::Region),
        b"step" => Kind::Keyword(StatementKind::Step),
        b"let" => Kind::Keyword(StatementKind::Let),
        b"logic" => Kind::Keyword(StatementKind::Logic),
        b"connective" => Kind::Keyword(StatementKind::Connective),
        b"in" => Kind::In,
        b"not" => Kind::Word(Word::Not),
        b"and" => Kind::Word(Word::And),
        b"or" => Kind::Word(Word::Or),
        b"implies" => Kind::Word(Word::Implies),
        b"iff" => Kind::Word(Word::Iff),
        b"true" => Kind::Truth(true),
        b"false" => Kind::Truth(false),
        b"delta" => Kind::Operator(Operator::Delta, None),
        b"nabla" => Kind::Operator(Operator::Nabla, None),
        b"forall" => Kind::Foreign(Foreign::Quantifier),
        _ => Kind::Name,
    }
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
