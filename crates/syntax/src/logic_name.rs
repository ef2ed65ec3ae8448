//! The names of the logics, in any case and spelling.

use halftruth_logic::{Family, Logic, limits};
use halftruth_report::Diagnostic;

use crate::fault::{Fault, Result, quote};
use crate::lexer::{Cursor, base_letter, subscript};
use crate::spelling::distance;
use crate::{Lines, Span};

pub(crate) const CHOICES: &str = "The logics are `lukasiewicz`, `godel` and `classical`. A number after the \
            first two, as in \
                       `godel 3`, gives atoms that many values.";
const FILLERS: &str = "logic logik fuzzy valued values value s infinite infinitely inf infty standard with dummett the";
const COUNTS: [&str; 9] = ["two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

/// Reads what may follow `logic`, such as `Gödel`, `lukasiewicz 3` or `Ł3`.
pub fn parse_logic(text: &str) -> std::result::Result<Logic, Diagnostic> {
    read_logic(text, 0..text.len()).map_err(|fault| fault.locate(&Lines::new(text)))
}

pub(crate) fn read_logic(text: &str, span: Span) -> Result<Logic> {
    let written = &text[span.clone()];
    let unknown = |message: &str| {
        Fault::new(span.clone(), message, CHOICES).or_write("lukasiewicz").or_write("godel").or_write("classical")
    };
    let (mut named, mut levels) = (None, None);
    for word in words(&written[..written.floor_char_boundary(200)]).split_whitespace() {
        let count = match COUNTS.iter().position(|count| *count == word) {
            Some(index) => Some(index as u32 + 2),
            None => word.starts_with(|c: char| c.is_ascii_digit()).then(|| word.parse().unwrap_or(u32::MAX)),
        };
        match (count, by_name(word)) {
            _ if FILLERS.split(' ').any(|filler| filler == word) => {}
            (Some(count), _) if levels.is_none() => levels = Some(count),
            (Some(_), _) => return Err(bad_count(span)),
            (_, Some(logic)) if named.is_none_or(|earlier| earlier == logic) => named = Some(logic),
            _ if word.starts_with("prod") || ["goguen", "π", "pi"].contains(&word) => return Err(product(span)),
            _ => return Err(unknown(&format!("{} is not a logic that Halftruth knows", quote(written)))),
        }
    }
    let logic = named.ok_or_else(|| unknown(&format!("{} does not say which logic is meant", quote(written))))?;
    match levels {
        None => Ok(logic),
        Some(count) if logic == Logic::CLASSICAL && count != 2 => Err(unknown("classical logic has two truth values")),
        Some(2..=limits::TRUTH_VALUES) if !written.contains(" -") => Ok(Logic { levels, ..logic }),
        Some(_) => Err(bad_count(span)),
    }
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
        "classic" | "boolean" | "bool" | "crisp" | "klassisch" => Some(Logic::CLASSICAL),
        _ if distance(word, "lukasiewicz") <= 4 => family(Family::Lukasiewicz),
        _ if word.starts_with('g') && distance(word, "godel").min(distance(word, "goedel")) <= 1 => {
            family(Family::Godel)
        }
        _ => (distance(word, "classical") <= 2).then_some(Logic::CLASSICAL),
    }
}

fn product(span: Span) -> Fault {
    let help = "Its conjunction multiplies values, and Halftruth decides piecewise-linear logics only. Use \
                `lukasiewicz` or `godel`, or define a logic with `connective`.";
    Fault::new(span, "product logic is not supported", help).or_write("lukasiewicz").or_write("godel")
}

fn bad_count(span: Span) -> Fault {
    let message =
        format!("the number of truth values must be a whole number from 2 to the limit of {}", limits::TRUTH_VALUES);
    Fault::new(span, &message, "Leave the number out to allow every value in [0, 1].")
}
