//! The names of the logics, in any case and spelling.

use halftruth_logic::{Family, Logic, Matrix, limits};
use halftruth_report::Diagnostic;

use super::{listed, named};
use crate::fault::{Fault, Result, quote};
use crate::lexer::{Cursor, base_letter, subscript};
use crate::spelling::{distance, nearest};
use crate::{Lines, Span};

/// Words that may stand in the name of any logic, and say nothing about which it is.
const FILLERS: &str = "logic logik fuzzy valued values value s infinite infinitely inf infty standard with dummett the";
const COUNTS: [&str; 9] = ["two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

/// Reads the name of a built-in logic, such as `Gödel`, `lukasiewicz 3` or `Ł3`. [`parse_matrix`] reads them all.
pub fn parse_logic(text: &str) -> std::result::Result<Logic, Diagnostic> {
    let matrix = parse_matrix(text)?;
    if matrix == matrix.base().into() {
        return Ok(matrix.base());
    }
    let (message, help) = (format!("`{matrix}` is not a built-in logic"), "Read its name with `parse_matrix`.");
    Err(Lines::new(text).diagnostic(0..text.len(), message, help))
}

/// Reads whatever may follow `logic`, such as `Gödel`, `Ł3`, `K₃` or `logic of paradox`.
pub fn parse_matrix(text: &str) -> std::result::Result<Matrix, Diagnostic> {
    read_logic(text, 0..text.len()).map_err(|fault| fault.locate(&Lines::new(text)))
}

pub(crate) fn choices() -> String {
    let names: Vec<String> = named().map(|(matrix, _)| matrix.name()).collect();
    format!(
        "The logics are `lukasiewicz`, `godel`, `product`, `classical`, `probability`, `{}`. A number after the first two, as in `godel 3`, \
         gives atoms that many values.",
        names.join("`, `")
    )
}

pub(crate) fn read_logic(text: &str, span: Span) -> Result<Matrix> {
    let written = &text[span.clone()];
    let words = significant_words(&written[..written.floor_char_boundary(200)]);
    match built_in(&words, written, span.clone())? {
        Some(logic) => Ok(logic.into()),
        None => named_logic(&words).cloned().ok_or_else(|| unknown(&words, written, span)),
    }
}

/// `None` if a word belongs to no built-in logic.
fn built_in(words: &[String], written: &str, span: Span) -> Result<Option<Logic>> {
    let (mut named, mut counts) = (None, Vec::new());
    for word in words {
        match (count(word), by_name(word)) {
            (Some(count), _) => counts.push(count),
            (_, Some(logic)) if named.is_none_or(|earlier| earlier == logic) => named = Some(logic),
            _ => return Ok(None),
        }
    }
    let Some(logic) = named else { return Ok(None) };
    match counts[..] {
        [] => Ok(Some(logic)),
        _ if matches!(logic.family, Family::Product | Family::Probability) => Err(not_finite(logic, span)),
        [count] if logic == Logic::CLASSICAL && count != 2 => {
            let fault = Fault::new(span, "classical logic has two truth values", &choices());
            Err(fault.or_write("classical").or_write(&format!("lukasiewicz {count}")))
        }
        [count @ 2..=limits::TRUTH_VALUES] if !written.contains(" -") => {
            Ok(Some(Logic { levels: Some(count), ..logic }))
        }
        _ => Err(bad_count(span)),
    }
}

/// The words must hold one of the logic's names in full, and nothing but words of its names and its number of values.
/// So `Belnap–Dunn` and `Belnap's four-valued logic` are FDE, and `weak Kleene` is not K3.
fn named_logic(words: &[String]) -> Option<&'static Matrix> {
    let is_meant = |(matrix, text): &(&Matrix, &str)| {
        let names: Vec<Vec<String>> = listed(text, "Names").map(significant_words).collect();
        let is_known = |word: &String| {
            names.iter().any(|name| name.contains(word))
                || (count(word).is_some() && count(word) == matrix.base().levels)
        };
        words.iter().all(is_known) && names.iter().any(|name| name.iter().all(|word| words.contains(word)))
    };
    named().find(is_meant).map(|(matrix, _)| matrix)
}

/// Offers the named logics that have a word like one of these, or else the usual ones.
fn unknown(words: &[String], written: &str, span: Span) -> Fault {
    let problem = if words.iter().all(|word| count(word).is_some()) {
        "does not say which logic is meant"
    } else {
        "is not a logic that Halftruth knows"
    };
    let is_near = |(_, text): &(&Matrix, &str)| {
        let known: Vec<String> = listed(text, "Names").flat_map(significant_words).collect();
        words.iter().any(|word| word.len() > 2 && nearest(word, known.iter().map(String::as_str)).is_some())
    };
    let mut offers: Vec<String> = named().filter(is_near).map(|(matrix, _)| matrix.name()).collect();
    if offers.is_empty() {
        offers = [Logic::LUKASIEWICZ, Logic::GODEL, Logic::CLASSICAL].map(|logic| logic.to_string()).into();
    }
    let fault = Fault::new(span, &format!("{} {problem}", quote(written)), &choices());
    offers.iter().fold(fault, |fault, name| fault.or_write(name))
}

fn count(word: &str) -> Option<u32> {
    match COUNTS.iter().position(|count| *count == word) {
        Some(index) => Some(index as u32 + 2),
        None => word.starts_with(|c: char| c.is_ascii_digit()).then(|| word.parse().unwrap_or(u32::MAX)),
    }
}

fn significant_words(written: &str) -> Vec<String> {
    let is_filler = |word: &str| FILLERS.split(' ').any(|filler| filler == word);
    words(written).split_whitespace().filter(|word| !is_filler(word)).map(String::from).collect()
}

/// Lower-case words without accents, and numbers, between spaces.
fn words(written: &str) -> String {
    let plain = ["\\mathrm", "\\text", "\\\"", "\\", "{", "}"]
        .iter()
        .fold(written.into(), |text: String, markup| text.replace(markup, ""));
    let mut words = String::new();
    for c in Cursor::new(&plain, 0) {
        let c = base_letter(subscript(c).unwrap_or(c));
        if matches!(c, '\u{300}'..='\u{36f}' | '¨' | '"' | '?' | '\u{fffd}') {
            continue;
        }
        if words.ends_with(|last: char| last.is_ascii_digit() != c.is_ascii_digit()) {
            words.push(' ');
        }
        match c {
            'Ł' | 'ł' => words.push('l'),
            _ if c.is_alphanumeric() => words.extend(c.to_lowercase()),
            _ => words.push(' '),
        }
    }
    words
}

fn by_name(word: &str) -> Option<Logic> {
    let family = |family| Some(Logic { family, levels: None });
    match word {
        "l" | "luk" | "luka" | "lukas" => family(Family::Lukasiewicz),
        "g" | "minimum" => family(Family::Godel),
        "goguen" | "π" | "pi" => Some(Logic::PRODUCT),
        "nilsson" | "prob" => Some(Logic::PROBABILITY),
        _ if word.starts_with("prod") => Some(Logic::PRODUCT),
        _ if word.starts_with("probab") => Some(Logic::PROBABILITY),
        "classic" | "boolean" | "bool" | "crisp" | "klassisch" => Some(Logic::CLASSICAL),
        _ if distance(word, "lukasiewicz") <= 4 => family(Family::Lukasiewicz),
        _ if word.starts_with('g') && distance(word, "godel").min(distance(word, "goedel")) <= 1 => {
            family(Family::Godel)
        }
        _ => (distance(word, "classical") <= 2).then_some(Logic::CLASSICAL),
    }
}

fn not_finite(logic: Logic, span: Span) -> Fault {
    let reason = match logic.family {
        Family::Product => "No chain of evenly spaced values with more than two is closed under products.",
        _ => "A probability may be any number in [0, 1].",
    };
    let help = format!("{reason} Leave the number out, or use `lukasiewicz` or `godel` with it.");
    Fault::new(span, &format!("{logic} logic has no version with finitely many values"), &help)
        .or_write(&logic.to_string())
}

fn bad_count(span: Span) -> Fault {
    let message =
        format!("the number of truth values must be a whole number from 2 to the limit of {}", limits::TRUTH_VALUES);
    Fault::new(span, &message, "Leave the number out to allow every value in [0, 1].")
}
