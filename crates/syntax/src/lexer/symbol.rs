//! Operators, relations and punctuation, in their ASCII and Unicode spellings.

use halftruth_logic::Operator::{self, *};
use halftruth_logic::{Family, Relation};

use super::{Bracket, Cursor, Foreign, Kind, Shorthand, latex, name, number};

/// Struck through by U+0338, as decomposed text writes `≠` and `∉`.
const STROKE: char = '\u{338}';

/// The token that began at `start` with `first`, or `None` for spacing. `wrappers` counts LaTeX commands around it.
#[inline]
pub(super) fn scan(cursor: &mut Cursor, start: usize, first: char, wrappers: usize) -> Option<Kind> {
    Some(match first {
        '(' => Kind::Open(Bracket::Round),
        ')' => Kind::Close(Bracket::Round),
        '[' => Kind::Open(Bracket::Square),
        ']' => Kind::Close(Bracket::Square),
        '{' => latex::braced_symbol(cursor, wrappers).unwrap_or(Kind::Open(Bracket::Curly)),
        '}' => Kind::Close(Bracket::Curly),
        ',' => Kind::Comma,
        ';' => Kind::Semicolon,
        '+' => Kind::Plus,
        '%' => Kind::Percent,
        '?' => Kind::Stop,
        '^' => Kind::Caret(suffix(cursor)),
        '*' if cursor.eat('*') => Kind::Caret(None),
        '*' => Kind::Star,
        '&' => {
            cursor.eat('&');
            operator(cursor, StrongAnd)
        }
        '|' => bar(cursor),
        '!' if cursor.eat_while(|c| c == '=') => Kind::Relation(Relation::Unequal),
        '!' => operator(cursor, Negation),
        '~' if latex::is_tie(cursor, start) => return None,
        '~' if cursor.eat('=') => Kind::Foreign(Foreign::Approximation),
        '~' => Kind::Operator(Involution, None),
        '/' if cursor.eat('\\') => Kind::Operator(WeakAnd, None),
        '/' if cursor.eat('=') => Kind::Relation(Relation::Unequal),
        '/' => Kind::Slash,
        '\\' if cursor.eat('/') => Kind::Operator(WeakOr, None),
        '\\' => return latex::scan(cursor, wrappers),
        '-' if arrow_head(cursor, '-') || cursor.eat_str(" >") => operator(cursor, Implies),
        '-' => Kind::Minus,
        '=' => equals(cursor),
        '<' => less(cursor),
        '>' if cursor.eat('=') || cursor.eat_str(" =") => Kind::Relation(Relation::AtLeast),
        '>' => Kind::Relation(Relation::Greater),
        ':' if cursor.eat('=') => Kind::Relation(Relation::Equal),
        ':' if cursor.eat_str("- ") => Kind::Foreign(Foreign::BackwardArrow),
        ':' => Kind::Colon,
        '.' if cursor.eat_while(|c| c == '.') => Kind::Foreign(Foreign::Ellipsis),
        '.' if !cursor.peek().is_ascii_digit() => Kind::Stop,
        ' ' | '\t' | '$' | '`' | '"' | '\0' | '\u{1a}' => return None,
        _ => beyond_ascii(cursor, start, first),
    })
}

fn beyond_ascii(cursor: &mut Cursor, start: usize, first: char) -> Kind {
    match unicode(first) {
        Some(kind) if cursor.eat(STROKE) => negated(kind),
        Some(kind) => with_suffix(cursor, kind),
        None if number::starts(first) => {
            cursor.at = start;
            number::scan(cursor)
        }
        None if name::starts(first) => name::scan_rest(cursor, start),
        None => Kind::Foreign(Foreign::Character),
    }
}

/// The code points from U+F020 on are the Symbol and Wingdings fonts, which Word's autocorrection uses for arrows.
pub(super) fn unicode(symbol: char) -> Option<Kind> {
    let operator = |operator| Kind::Operator(operator, None);
    Some(match symbol {
        '¬' | '￢' | '⌐' | '\u{f0d8}' => operator(Negation),
        '∽' => operator(Involution),
        'Δ' | '△' | '▵' => operator(Delta),
        '∇' | '▽' | '▿' | '◇' | '◊' | '⋄' | '♢' => operator(Nabla),
        '⊗' | '⊙' | '⨂' | '⨀' | '\u{f0c4}' => operator(StrongAnd),
        '∧' | '⋀' | '˄' | '\u{f0d9}' => operator(WeakAnd),
        '⊕' | '⊻' | '⨁' | '\u{f0c5}' => operator(StrongOr),
        '∨' | '⋁' | '˅' | '\u{f0da}' => operator(WeakOr),
        '→'
        | '⇒'
        | '⟶'
        | '⟹'
        | '⊃'
        | '⇾'
        | '⇨'
        | '⇢'
        | '⭢'
        | '⮕'
        | '￫'
        | '➔'
        | '➙'..='➞'
        | '➡'
        | '🡒'
        | '🡢'
        | '🡪'
        | '\u{f0ae}'
        | '\u{f0de}'
        | '\u{f0e0}'
        | '\u{f0e8}' => operator(Implies),
        '↔' | '⇔' | '⟷' | '⟺' | '≡' | '⬄' | '⬌' | '⇿' | '\u{f0ab}' | '\u{f0db}' | '\u{f0ba}' | '\u{f0f3}' => {
            operator(Equivalent)
        }
        '↓' | '⊽' => Kind::Shorthand(Shorthand::Nor),
        '↑' | '⊼' => Kind::Shorthand(Shorthand::Nand),
        '⊖' | '∸' => Kind::Shorthand(Shorthand::Difference),
        '≤' | '⩽' | '≦' | '\u{f0a3}' => Kind::Relation(Relation::AtMost),
        '≥' | '⩾' | '≧' | '\u{f0b3}' => Kind::Relation(Relation::AtLeast),
        '≠' | '\u{f0b9}' => Kind::Relation(Relation::Unequal),
        '≔' | '≝' | '≜' | '⩵' => Kind::Relation(Relation::Equal),
        '∈' | '∊' | '\u{f0ce}' => Kind::In,
        '∉' | '\u{f0cf}' => Kind::NotIn,
        '∪' | '⋃' | '\u{f0c8}' => Kind::Union,
        '×' | '⨯' | '✕' | '✖' | '⨉' | '\u{f0b4}' => Kind::Times,
        '∅' | '⌀' | '\u{f0c6}' => Kind::EmptySet,
        '·' => Kind::Star,
        '⊤' | '⟙' => Kind::Truth(true),
        '⊥' | '⟂' | '⟘' => Kind::Truth(false),
        '⊨' | '⊢' | '⊧' | '⊩' | '╞' | '├' | '∴' => Kind::Turnstile,
        '⟨' | '〈' | '\u{2329}' => Kind::Open(Bracket::Angle),
        '⟩' | '〉' | '\u{232a}' => Kind::Close(Bracket::Angle),
        '⟦' | '【' => Kind::Open(Bracket::Square),
        '⟧' | '】' => Kind::Close(Bracket::Square),
        '∀' | '∃' | '∄' => Kind::Foreign(Foreign::Quantifier),
        '□' | '◻' | '☐' => Kind::Foreign(Foreign::Necessity),
        '←' | '⇐' | '⟵' | '⟸' => Kind::Foreign(Foreign::BackwardArrow),
        '⊭' | '⊬' => Kind::Foreign(Foreign::NegatedTurnstile),
        '∩' | '⋂' | '∖' | '⊂' | '⊆' => Kind::Foreign(Foreign::SetOperation),
        '≈' | '≃' | '≅' => Kind::Foreign(Foreign::Approximation),
        '\u{305}' | '‾' | '¯' => Kind::Foreign(Foreign::Overline),
        '…' | '⋯' => Kind::Foreign(Foreign::Ellipsis),
        _ => return None,
    })
}

pub(super) fn negated(kind: Kind) -> Kind {
    match kind {
        Kind::Relation(relation) => Kind::Relation(relation.negated()),
        Kind::In => Kind::NotIn,
        Kind::Turnstile => Kind::Foreign(Foreign::NegatedTurnstile),
        _ => Kind::Foreign(Foreign::Character),
    }
}

/// A short shaft and a `>`. The bound keeps a long row of dashes linear.
fn arrow_head(cursor: &mut Cursor, shaft: char) -> bool {
    cursor.attempt(|ahead| {
        (0..4).all(|_| ahead.eat(shaft));
        ahead.eat('>')
    })
}

#[inline]
fn bar(cursor: &mut Cursor) -> Kind {
    cursor.eat('|');
    if cursor.eat_while(|c| c == '=' || c == '-') {
        Kind::Turnstile
    } else if cursor.peek() == '/' && (cursor.eat_str("/=") || cursor.eat_str("/-")) {
        Kind::Foreign(Foreign::NegatedTurnstile)
    } else {
        operator(cursor, StrongOr)
    }
}

fn equals(cursor: &mut Cursor) -> Kind {
    if arrow_head(cursor, '=') {
        operator(cursor, Implies)
    } else if cursor.eat('<') {
        Kind::Relation(Relation::AtMost)
    } else if cursor.eat_str("/=") || cursor.eat(STROKE) {
        Kind::Relation(Relation::Unequal)
    } else {
        cursor.eat_while(|c| c == '=');
        Kind::Relation(Relation::Equal)
    }
}

fn less(cursor: &mut Cursor) -> Kind {
    let shaft = cursor.peek();
    if cursor.eat('>') {
        Kind::Relation(Relation::Unequal)
    } else if matches!(shaft, '-' | '=') && arrow_head(cursor, shaft) {
        operator(cursor, Equivalent)
    } else if cursor.eat_str("==") || cursor.eat_str("--") || cursor.eat_str("- ") {
        Kind::Foreign(Foreign::BackwardArrow)
    } else if cursor.eat('=') || cursor.eat_str(" =") {
        Kind::Relation(Relation::AtMost)
    } else {
        Kind::Relation(Relation::Less)
    }
}

#[inline]
fn operator(cursor: &mut Cursor, operator: Operator) -> Kind {
    Kind::Operator(operator, suffix(cursor))
}

pub(super) fn with_suffix(cursor: &mut Cursor, kind: Kind) -> Kind {
    match kind {
        Kind::Operator(bare, None) if crate::Form::Operator(bare).entry().takes_suffix => operator(cursor, bare),
        _ => kind,
    }
}

/// `_L`, `_G` or `_P`, also as LaTeX writes them: `_{G}`, `_\L`, `_{\mathrm{G}}`.
#[inline]
fn suffix(cursor: &mut Cursor) -> Option<Family> {
    if cursor.peek() != '_' {
        return None;
    }
    let mut ahead = *cursor;
    ahead.bump();
    let mut braces = 0;
    let letter = loop {
        match ahead.bump() {
            '{' => braces += 1,
            '\\' => match ahead.command() {
                "L" => break 'L',
                "Pi" => break 'Π',
                command if latex::is_wrapper(command) => _ = ahead.eat(' '),
                _ => return None,
            },
            letter => break letter,
        }
    };
    let family = match letter {
        'l' | 'g' if braces == 0 && name::continues(ahead.peek()) => return None,
        'L' | 'Ł' | 'l' | 'ł' => Family::Lukasiewicz,
        'G' | 'g' => Family::Godel,
        'P' | 'p' | 'Π' if braces > 0 || operand_follows(&ahead.text[ahead.at..]) => Family::Product,
        _ => return None,
    };
    (0..braces).all(|_| ahead.eat('}')).then(|| {
        *cursor = ahead;
        family
    })
}

/// Whether an operand follows on the line, apart from what came before. If none does, `_P` is the name of an atom.
fn operand_follows(rest: &str) -> bool {
    let next = rest.trim_start_matches([' ', '\t']);
    let word = &next[..next.find(|c| !name::continues(c)).unwrap_or(next.len())];
    if !word.is_empty() {
        return next.len() < rest.len() && !["and", "or", "implies", "iff", "in", "is", "not"].contains(&word);
    }
    next.starts_with(['(', '[', '{', '!', '~', '¬', '∼', '\\', 'Δ', '∇', '.', '⊤', '⊥', '∀', '∃', '□', '½'])
        && !next.starts_with("!=")
        && !next.starts_with("\\/")
}
