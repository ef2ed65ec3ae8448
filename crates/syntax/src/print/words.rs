//! Symbols, names and numbers in each notation.

use std::borrow::Cow;

use halftruth_logic::{Family, Rational, Relation};

use super::Notation;
use crate::lexer::greek_command;

/// In the order of [`Notation`].
pub(super) type Symbol = &'static [&'static str; 4];

pub(super) const OPEN: Symbol = &["(", "(", "(", " open bracket "];
pub(super) const CLOSE: Symbol = &[")", ")", ")", " close bracket "];
pub(super) const ELLIPSIS: Symbol = &["…", "…", r"\dots ", " and so on "];

pub(super) fn relation(relation: Relation) -> Symbol {
    match relation {
        Relation::Less => &[" < ", " < ", " < ", " is less than "],
        Relation::AtMost => &[" <= ", " ≤ ", r" \le ", " is at most "],
        Relation::Equal => &[" = ", " = ", " = ", " equals "],
        Relation::Unequal => &[" != ", " ≠ ", r" \ne ", " differs from "],
        Relation::AtLeast => &[" >= ", " ≥ ", r" \ge ", " is at least "],
        Relation::Greater => &[" > ", " > ", " > ", " is greater than "],
    }
}

pub(super) fn suffix(suffix: Option<Family>) -> Symbol {
    match suffix {
        None | Some(Family::Probability) => &[""; 4],
        Some(Family::Product) => &["_P", "_P", r"_{\mathrm{P}}", " in the sense of product logic "],
        Some(Family::Lukasiewicz) => &["_L", "_L", r"_{\mathrm{L}}", " in the sense of Łukasiewicz "],
        Some(Family::Godel) => &["_G", "_G", r"_{\mathrm{G}}", " in the sense of Gödel "],
    }
}

/// Text for LaTeX's text mode, with every special character escaped.
pub fn latex_text(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            '\\' => escaped.push_str(r"\textbackslash{}"),
            '^' => escaped.push_str(r"\textasciicircum{}"),
            '~' => escaped.push_str(r"\textasciitilde{}"),
            '<' => escaped.push_str(r"\textless{}"),
            '>' => escaped.push_str(r"\textgreater{}"),
            '|' => escaped.push_str(r"\textbar{}"),
            _ if let Some(command) = greek_command(c) => escaped.extend([r"\ensuremath{\", command, "}"]),
            _ => escaped.push(if c.is_control() { ' ' } else { c }),
        }
    }
    escaped
}

fn latex_word(word: &str) -> String {
    match word.chars().collect::<Vec<_>>()[..] {
        [letter] if let Some(command) = greek_command(letter) => format!("\\{command}"),
        [letter] if letter.is_ascii_alphabetic() => word.into(),
        _ if word.bytes().all(|byte| byte.is_ascii_digit()) => word.into(),
        _ if word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') => {
            format!(r"\mathit{{{}}}", latex_text(word))
        }
        _ => format!(r"\textit{{{}}}", latex_text(word)),
    }
}

/// A ground atom. In the plain notations it stays as it is, and so reads back.
fn atom(predicate: &str, arguments: &str, notation: Notation) -> String {
    let (arguments, mut cells) = (arguments.strip_suffix(')').unwrap_or(arguments), Vec::new());
    crate::rows::split(arguments, 0..arguments.len(), &mut cells);
    let cells = cells.into_iter().map(|cell| match (crate::cell_text(&arguments[cell.clone()]), notation) {
        (text, Notation::Latex) if text.len() < cell.len() => format!(r"\text{{{}}}", latex_text(&text)),
        (text, _) if text.len() < cell.len() || text.starts_with('-') => text.into(),
        (text, _) => name(&text, notation).into(),
    });
    let (predicate, cells) = (name(predicate, notation), Vec::from_iter(cells));
    match notation {
        Notation::Spoken => format!("{predicate} of {}", cells.join(" and ")),
        _ => format!("{predicate}({})", cells.join(", ")),
    }
}

pub(super) fn name(name: &str, notation: Notation) -> Cow<'_, str> {
    if let Some((predicate, arguments)) = name.split_once('(') {
        let is_plain = matches!(notation, Notation::Ascii | Notation::Unicode);
        return if is_plain { name.into() } else { atom(predicate, arguments, notation).into() };
    }
    let stem = name.trim_end_matches('\'');
    let primes = &name[stem.len()..];
    let is_number = |index: &str| index.bytes().all(|byte| byte.is_ascii_digit());
    let indexed =
        || stem.rsplit_once('_').filter(|(base, index)| !base.is_empty() && !base.ends_with('_') && !index.is_empty());
    match notation {
        Notation::Ascii => name.into(),
        Notation::Unicode => match indexed().filter(|(_, index)| is_number(index)) {
            Some((base, index)) => {
                let lowered = index.bytes().filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0')));
                base.chars().chain(lowered).chain(primes.chars()).collect()
            }
            None => name.into(),
        },
        Notation::Latex => match indexed().filter(|(base, index)| is_number(index) || base.chars().count() == 1) {
            Some((base, index)) => format!("{}_{{{}}}{primes}", latex_word(base), latex_word(index)).into(),
            None => (latex_word(stem) + primes).into(),
        },
        Notation::Spoken => {
            let spell = |c: char| match c {
                '_' => " ".into(),
                '\'' => " prime ".into(),
                _ => greek_command(c)
                    .filter(|_| stem.split('_').any(|word| word.chars().eq([c])))
                    .map_or(c.into(), |command| command.trim_start_matches("var").to_owned()),
            };
            name.chars().map(spell).collect::<String>().into()
        }
    }
}

pub(super) fn number(number: &Rational, notation: Notation, decimal_places: u16) -> String {
    if number.is_negative() {
        return [
            if notation == Notation::Spoken { " minus " } else { "-" },
            &self::number(&-number, notation, decimal_places),
        ]
        .concat();
    }
    let (numerator, denominator) = (number.numerator().to_string(), number.denominator().to_string());
    let zeros = |digits: &str| digits.len() - digits.trim_end_matches('0').len();
    let is_power_of_ten = denominator.trim_end_matches('0') == "1";
    let exponent = zeros(&numerator) as i64 - zeros(&denominator) as i64;
    let decimals = decimal_places > 0;
    // An exponent is for a long run of zeros, which `0.1234567891` does not have.
    let is_plain = exponent.abs() <= i64::from(decimal_places) && denominator.len().abs_diff(numerator.len()) < 10;
    if decimals && is_power_of_ten && !is_plain && (10..=1000).contains(&exponent.abs()) {
        let digits = numerator.trim_end_matches('0');
        return match notation {
            Notation::Ascii | Notation::Unicode => format!("{digits}e{exponent}"),
            Notation::Latex => format!(r"{digits} \times 10^{{{exponent}}}"),
            Notation::Spoken => format!("{digits} times 10 to the power {exponent}").replace('-', "minus "),
        };
    }
    // A denominator of n digits needs fewer than 4n places, and with few places the arithmetic stays in a machine word.
    let places = usize::from(decimal_places).min(4 * denominator.len()) as u16;
    match notation {
        _ if number.is_integer() => numerator,
        _ if decimals && let (decimal, true) = number.to_decimal(places) => decimal,
        Notation::Ascii | Notation::Unicode => format!("{numerator}/{denominator}"),
        Notation::Latex => format!(r"\frac{{{numerator}}}{{{denominator}}}"),
        Notation::Spoken => format!("{numerator} over {denominator}"),
    }
}
