//! Answers as the cells of a spreadsheet.

use halftruth_logic::{Cost, Rational, Root};

use crate::{Answer, Best, Outcome};

/// The headings of [`answer_cells`].
pub const ANSWER_COLUMNS: [&str; 4] = ["answer", "low", "high", "note"];
/// A spreadsheet keeps fifteen digits.
const DIGITS: usize = 15;

/// The exact answer as text, the ends of a set as decimals to compute with, and any caveat.
pub fn answer_cells(outcome: &Outcome) -> Vec<String> {
    let answer = &outcome.answer;
    let decimal = |end: Root| end.to_decimal(DIGITS as u16).0;
    let cost = |cost: &Rational| cost.to_decimal(DIGITS as u16).0;
    let [low, high] = match (answer, answer.enclosure().and_then(|set| set.hull())) {
        (_, Some(hull)) => [hull.low, hull.high].map(decimal),
        (Answer::Best(Best { cost: Cost::About { lower, upper }, .. }), _) => [lower, upper].map(cost),
        (Answer::Best(Best { cost: Cost::Exactly(least) | Cost::Above(least), .. }), _) => [least, least].map(cost),
        _ => Default::default(),
    };
    let vacuous = outcome.is_vacuous().then_some("the assumptions contradict each other");
    vec![as_text(&answer.to_string()), low, high, as_text(answer.reason().or(vacuous).unwrap_or_default())]
}

/// With an apostrophe before it, if a spreadsheet would run it as a formula or turn it into a date or another number.
pub fn as_text(cell: &str) -> String {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || cell.starts_with(['\t', '\r', '\'']);
    let is_plain_number = cell.len() <= DIGITS
        && cell.bytes().all(|byte| byte.is_ascii_digit())
        && (cell == "0" || !cell.starts_with('0'));
    let is_numeric = |c: char| c.is_ascii_digit() || "/-.,:% eE()$".contains(c);
    let rest = cell.trim_matches(is_numeric).to_ascii_lowercase();
    let months = [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];
    let is_month = rest.len() >= 3 && months.iter().any(|month| month.starts_with(&rest));
    let is_converted = cell.contains(|c: char| c.is_ascii_digit()) && (rest.is_empty() || is_month) && !is_plain_number;
    // An open interval is none of these, though an accountant's `(5)` is.
    let is_interval = cell.starts_with('(') && cell.contains(", ");
    if is_formula || (is_converted && !is_interval) { format!("'{cell}") } else { cell.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_spreadsheet_would_change_is_marked_as_text() {
        for cell in
            ["=1+1", " =A1", "+x", "-2", "@SUM(A1)", "9/10", "007", "1e5", "2024-01-02", "MARCH1", "1-Jan", "'a"]
        {
            assert_eq!(as_text(cell), format!("'{cell}"));
        }
        for cell in ["anna", "0", "12", "p7", "May", "[4/5, 1]", "(0, 1/2)", "{9/10}", "New York", ""] {
            assert_eq!(as_text(cell), cell);
        }
    }
}
