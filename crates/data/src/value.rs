//! A cell as a number.

use halftruth_logic::Rational;

/// As spreadsheets write them in their most widely used languages.
const TRUE: [&str; 9] = ["true", "yes", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "истина"];
const FALSE: [&str; 7] = ["false", "no", "falsch", "faux", "falso", "onwaar", "ложь"];
/// What programs write where they have no number.
const MISSING: [&str; 11] = ["n/a", "na", "nan", "null", "none", "nil", "inf", "-inf", "infinity", "-", "?"];

/// The number in a cell, which may lie outside [0, 1].
pub(crate) fn number(cell: &str) -> Option<Rational> {
    if cell.starts_with(char::is_alphabetic) {
        let word = cell.to_lowercase();
        let is = |words: &[&str]| words.contains(&word.as_str());
        return is(&TRUE).then_some(Rational::ONE).or_else(|| is(&FALSE).then_some(Rational::ZERO));
    }
    let plain: String = cell.replace(" %", "%").chars().map(plain_character).collect();
    // The language reads more than a cell may hold, such as a comment after the number.
    let is_numeral = |c: char| c.is_ascii_digit() || "./%eE+-½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞".contains(c);
    if !plain.chars().all(is_numeral) || plain.matches('/').count() > 1 || plain.matches('.').count() > 1 {
        return None;
    }
    halftruth_syntax::parse_number(plain.strip_prefix('+').unwrap_or(&plain)).ok()
}

/// No truth value has thousands, so a comma is always a decimal comma.
fn plain_character(c: char) -> char {
    match c {
        ',' | '，' => '.',
        '−' => '-',
        // The full-width forms of ASCII.
        '！'..='～' => char::from_u32(c as u32 - '！' as u32 + '!' as u32).unwrap_or(c),
        _ => c,
    }
}

/// Whether a cell is a truth value that could not as well be a numbered constant.
pub(crate) fn is_graded(cell: &str) -> bool {
    !cell.bytes().all(|byte| byte.is_ascii_digit()) && number(cell).is_some_and(|number| number.is_truth_value())
}

pub(crate) fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether a cell that is no number was probably meant as one, and so is no column's name.
pub(crate) fn is_failed_number(cell: &str) -> bool {
    let has_decimal = |word: &str| word.contains(['.', ',', '%']) && number(word).is_some();
    cell.trim_start_matches(['-', '.', '<', '>', '~', '≈', '=', '(']).starts_with(|c: char| c.is_ascii_digit())
        || is_spreadsheet_error(cell)
        || is_missing(cell)
        || cell.split(' ').any(has_decimal)
}

/// Such as `#DIV/0!`, `#NAME?` or `#N/A`.
pub(crate) fn is_spreadsheet_error(cell: &str) -> bool {
    let is_shouted = cell.starts_with('#') && !cell.contains(char::is_lowercase);
    is_shouted && (cell.ends_with(['!', '?']) || matches!(cell, "#N/A" | "#NV"))
}

/// Such as `01/02/2024` or `2-Jan`, which a spreadsheet makes of `1/2`.
pub(crate) fn is_date(cell: &str) -> bool {
    let parts: Vec<_> = cell.split(['/', '-', '.']).map(str::trim).collect();
    let numbers = parts.iter().filter(|part| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit()));
    matches!((parts.len(), numbers.count()), (3, 2 | 3))
        || (parts.len() == 2 && parts.iter().any(|part| is_month(part)))
}

fn is_month(word: &str) -> bool {
    let months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    months.iter().any(|month| word.eq_ignore_ascii_case(month))
}
