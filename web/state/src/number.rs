//! Numbers and sets as people read and type them.

use halftruth_logic::{Interval, IntervalSet, Rational, Real, Root, RootInterval, RootSet};
use halftruth_syntax::Style;

/// A set with more pieces than this is not put in words piece by piece.
const MAX_SPOKEN_PIECES: usize = 3;

/// The decimal to show beside a fraction: `0.7`, `≈ 0.333` or `≈ 4.1e-25`. Nothing for 0 and 1.
pub fn decimal(value: &Rational) -> Option<String> {
    if value.is_integer() {
        return None;
    }
    Some(match (value.to_decimal(6), value.to_decimal(3).0.as_str()) {
        ((exact, true), _) => exact,
        (_, "0") => format!("≈ {}", tiny(value)),
        (_, "1") => format!("≈ 1 − {}", tiny(&(Rational::ONE - value))),
        (_, rounded) => format!("≈ {rounded}"),
    })
}

/// Scientific notation for a positive number, which may be too small for a float.
fn tiny(value: &Rational) -> String {
    let digits = |integer: Rational| integer.to_string().len() as i32;
    let mut exponent = digits(value.denominator()) - digits(value.numerator());
    if value * Rational::power_of_ten(exponent) < Rational::ONE {
        exponent += 1;
    }
    format!("{}e-{exponent}", (value * Rational::power_of_ten(exponent)).to_decimal(1).0)
}

/// The exact spelling that a person would type: `0.75`, but `1/3`.
pub fn typed(value: &Rational) -> String {
    Style::DECIMALS.number(value)
}

pub fn typed_set(set: &IntervalSet) -> String {
    Style::DECIMALS.set(set).replace('∪', "u")
}

/// A number as it is shown: a fraction in the text's style, `√0.5`, `∛(1/3)` or `root(6, 1/128)`.
pub fn shown_root(root: &Root, style: Style) -> String {
    let radicand = style.number(root.radicand());
    let sign = match root.degree() {
        1 => return radicand,
        2 => '√',
        3 => '∛',
        degree => return format!("root({degree}, {radicand})"),
    };
    if radicand.contains('/') { format!("{sign}({radicand})") } else { format!("{sign}{radicand}") }
}

/// A set as it is shown, with ends that may be roots.
pub fn shown_set(set: &RootSet, style: Style) -> String {
    let piece = |piece: &RootInterval| {
        let (low, high) = (shown_root(&piece.low, style), shown_root(&piece.high, style));
        let (open, close) = (if piece.low_closed { '[' } else { '(' }, if piece.high_closed { ']' } else { ')' });
        if piece.is_point() { format!("{{{low}}}") } else { format!("{open}{low}, {high}{close}") }
    };
    let with_roots = || set.pieces().iter().map(piece).collect::<Vec<_>>().join(" ∪ ");
    set.as_rational().map_or_else(with_roots, |set| style.set(&set))
}

/// Any exact value as it is shown, and the decimal to show beside it if that says more.
pub fn shown_real(value: &Real, style: Style) -> (String, Option<String>) {
    if let Some(fraction) = value.as_rational() {
        let exact = style.number(fraction);
        let decimal = exact.contains('/').then(|| decimal(fraction)).flatten();
        return (exact, decimal);
    }
    let exact = value.as_root().map_or_else(|| value.to_string(), |root| shown_root(&root, style));
    (exact, value.approximation().ok().map(|near| format!("≈ {}", near.to_decimal(4).0)))
}

/// A number for a sentence: as a person would type it, or a root with its decimal.
pub fn root_in_words(root: &Root) -> String {
    let exact = crate::text::abbreviate(&shown_root(root, Style::DECIMALS), 40);
    if root.as_rational().is_some() { exact } else { format!("{exact} (≈ {})", root.to_decimal(4).0) }
}

/// An interval in words, to follow "the value is".
pub fn in_words(interval: &Interval) -> String {
    piece_in_words(&interval.clone().into())
}

fn piece_in_words(interval: &RootInterval) -> String {
    let (low, high) = (root_in_words(&interval.low), root_in_words(&interval.high));
    let above = format!("{} {low}", if interval.low_closed { "at least" } else { "more than" });
    let below = format!("{} {high}", if interval.high_closed { "at most" } else { "less than" });
    match (interval.low.is_zero() && interval.low_closed, interval.high.is_one() && interval.high_closed) {
        _ if interval.is_point() => format!("exactly {low}"),
        (true, true) => "between 0 and 1".into(),
        (false, true) => above,
        (true, false) => below,
        (false, false) => format!("{above} and {below}"),
    }
}

/// A set that is not empty in words, to follow "the value is".
pub fn set_in_words(set: &IntervalSet) -> String {
    roots_in_words(&set.into())
}

/// The same, with ends that may be roots.
pub fn roots_in_words(set: &RootSet) -> String {
    match (set.pieces(), set.hull()) {
        (pieces, Some(hull)) if pieces.len() > MAX_SPOKEN_PIECES => {
            format!("in one of {} separate pieces, all {}", pieces.len(), piece_in_words(&hull))
        }
        (pieces, _) => pieces.iter().map(piece_in_words).collect::<Vec<_>>().join(", or "),
    }
}

/// An answer as the solver spells it, with its fractions written in a style.
pub fn restyled(answer: &str, style: Style) -> String {
    let is_in_number = |c: char| c.is_ascii_digit() || c == '/';
    let word = |word: &str| {
        let number = word.trim_end_matches(|c| !is_in_number(c));
        number.parse().map_or_else(|_| word.into(), |value| style.number(&value) + &word[number.len()..])
    };
    answer.split_inclusive(|c| !is_in_number(c)).map(word).collect()
}

/// A float, kept within [0, 1] and rounded to a multiple of `1 / parts`.
pub fn rounded(value: f64, parts: i64) -> Rational {
    Rational::new((value.clamp(0.0, 1.0) * parts as f64).round() as i64, parts)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_exact_decimals_of_an_answer_are_restyled() {
        let region = "{(x, y) : y > 1/2 - 1/3*x and y >= x - 1/5}";
        assert_eq!(restyled(region, Style::DECIMALS), "{(x, y) : y > 0.5 - 1/3*x and y >= x - 0.2}");
        assert_eq!(restyled(region, Style::FRACTIONS), region);
    }

    #[test]
    fn a_decimal_never_passes_for_exact_or_for_an_end_of_the_scale() {
        let tiny = Rational::power_of_ten(-900) * Rational::new(1, 3);
        assert_eq!(decimal(&Rational::new(7, 10)).unwrap(), "0.7");
        assert_eq!(decimal(&Rational::new(1, 3)).unwrap(), "≈ 0.333");
        assert_eq!(decimal(&tiny).unwrap(), "≈ 3.3e-901");
        assert_eq!(decimal(&(Rational::ONE - tiny)).unwrap(), "≈ 1 − 3.3e-901");
        assert_eq!(decimal(&Rational::ONE), None);
    }
}
