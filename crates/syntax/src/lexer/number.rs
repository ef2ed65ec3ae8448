//! Numerals: decimals with exponents, vulgar fractions and raised digits. The parser joins them with `/` and `%`.

use halftruth_logic::{Rational, limits};

use super::{Cursor, Kind, subscript};
use crate::Span;
use crate::fault::{Fault, Result};

pub(crate) const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn raised(c: char) -> Option<char> {
    match c {
        '⁻' => Some('-'),
        'ᐟ' => Some('/'),
        '˙' => Some('.'),
        _ => RAISED_DIGITS.iter().position(|&digit| digit == c).map(|digit| char::from(b'0' + digit as u8)),
    }
}

fn vulgar(c: char) -> Option<Rational> {
    let index = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒↉".chars().position(|fraction| fraction == c)?;
    let numerators = [1, 1, 2, 1, 3, 1, 2, 3, 4, 1, 5, 1, 1, 3, 5, 7, 1, 1, 0];
    let denominators = [2, 3, 3, 4, 4, 5, 5, 5, 5, 6, 6, 7, 8, 8, 8, 8, 9, 10, 3];
    Some(Rational::new(numerators[index], denominators[index]))
}

pub(super) fn starts(c: char) -> bool {
    c.is_ascii_digit() || c == '.' || (!c.is_ascii() && (raised(c).is_some() || vulgar(c).is_some()))
}

#[inline]
fn digits(cursor: &mut Cursor) -> bool {
    cursor.eat_while(|c| c.is_ascii_digit())
}

pub(super) fn scan(cursor: &mut Cursor) -> Kind {
    let start = cursor.at;
    let whole = digits(cursor);
    let raised_digits = |cursor: &mut Cursor| cursor.eat_while(|c| raised(c).is_some());
    if !whole && raised_digits(cursor) {
        if cursor.attempt(|ahead| ahead.eat('/') && ahead.eat_while(|c| matches!(c, '₀'..='₉'))) {
            return Kind::Number;
        }
        cursor.attempt(|ahead| ahead.eat_if(|c| matches!(c, '.' | '·' | '/')) && raised_digits(ahead));
        return Kind::Superscript;
    }
    if cursor.eat_if(|c| !c.is_ascii() && vulgar(c).is_some()) {
        return Kind::Number;
    }
    // Nobody gives a constant the weight 0, so `0·5` is a decimal, as older British books print it.
    let is_zero = &cursor.text[start..cursor.at] == "0";
    if cursor.attempt(|ahead| ahead.eat('.') && ahead.peek() != '.') {
        digits(cursor);
    } else {
        cursor.attempt(|ahead| (ahead.eat_str("{,}") || (is_zero && ahead.eat('·'))) && digits(ahead));
    }
    cursor.attempt(|ahead| {
        ahead.eat_if(|c| c == 'e' || c == 'E') && {
            ahead.eat_if(|c| c == '-' || c == '+');
            digits(ahead)
        }
    });
    Kind::Number
}

/// The value of a number or superscript token, or of two number tokens around a decimal comma.
#[inline]
pub(crate) fn value(text: &str, span: Span) -> Result<Rational> {
    short_decimal(&text.as_bytes()[span.clone()]).map_or_else(|| any_value(text, span), Ok)
}

/// Digits with at most one point that fit a machine word, as nearly all numbers do.
#[inline]
fn short_decimal(written: &[u8]) -> Option<Rational> {
    if written.len() > 18 {
        return None;
    }
    let (mut digits, mut point) = (0, written.len());
    for (index, &byte) in written.iter().enumerate() {
        match byte {
            b'0'..=b'9' => digits = digits * 10 + i64::from(byte - b'0'),
            b'.' if point == written.len() => point = index,
            _ => return None,
        }
    }
    Some(match written.len() - point {
        0 => digits.into(),
        rest => Rational::new(digits, 10i64.pow(rest as u32 - 1)),
    })
}

fn any_value(text: &str, span: Span) -> Result<Rational> {
    let written = &text[span.clone()];
    let (mut cursor, mut plain, mut extra) = (Cursor::new(written, 0), String::new(), Rational::ZERO);
    while let Some(c) = cursor.next() {
        match c {
            '0'..='9' | '.' => plain.push(c),
            '\\' if cursor.command().ends_with("frac") => {
                plain.extend(cursor.by_ref().filter(char::is_ascii_digit).flat_map(|digit| ['/', digit]).skip(1));
            }
            '\\' | '{' | '}' | ' ' | '+' => {}
            ',' | '·' => plain.push('.'),
            _ if let Some(fraction) = vulgar(c) => extra = fraction,
            _ => plain.push(raised(c).or(subscript(c)).unwrap_or(c).to_ascii_lowercase()),
        }
    }
    let unsigned = plain.strip_prefix('-').unwrap_or(&plain);
    let (numerator, denominator) = unsigned.split_once('/').unwrap_or((unsigned, "1"));
    let (numerator, denominator) = (decimal(numerator, span.clone())?, decimal(denominator, span.clone())?);
    if denominator.is_zero() {
        return Err(Fault::division_by_zero(span));
    }
    let size = numerator / denominator + extra;
    Ok(if plain.starts_with('-') { -size } else { size })
}

/// ASCII digits with an optional point and exponent.
fn decimal(plain: &str, span: Span) -> Result<Rational> {
    let malformed =
        || Fault::new(span.clone(), "this is not a number", "Write numbers like `0.75`, `3/4`, `75%` or `1e-3`.");
    let (mantissa, exponent) = plain.split_once('e').unwrap_or((plain, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let limit = if whole.len() == plain.len() { limits::WHOLE_DIGITS } else { limits::DIGITS };
    if whole.trim_start_matches('0').len() + fraction.len() > limit {
        let message = format!("this number has more digits than the limit of {limit}");
        return Err(Fault::new(span, &message, "Round it, or write it with an exponent, as in `1e-30`."));
    }
    let Some(exponent) = exponent.parse::<i32>().ok().filter(|exponent| exponent.unsigned_abs() <= limits::EXPONENT)
    else {
        return Err(Fault::large_exponent(span));
    };
    let integer = |digits: &str| match digits.trim_start_matches('0') {
        "" => Ok(Rational::ZERO),
        digits => digits.parse::<Rational>().map_err(|_| malformed()),
    };
    let mantissa = integer(whole)? + integer(fraction)? * Rational::power_of_ten(-(fraction.len() as i32));
    Ok(if exponent == 0 { mantissa } else { mantissa * Rational::power_of_ten(exponent) })
}

impl Fault {
    pub(crate) fn division_by_zero(span: Span) -> Self {
        Self::new(span, "this divides by zero", "A denominator cannot be 0.")
    }

    pub(crate) fn large_exponent(span: Span) -> Self {
        let message = format!("the exponent of this number is beyond the limit of ±{}", limits::EXPONENT);
        Self::new(span, &message, "Use a smaller whole exponent. To say that a value is positive, write `p > 0`.")
    }
}
