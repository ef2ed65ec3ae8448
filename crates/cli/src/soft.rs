//! What soft rules add to an explanation, in words.

use halftruth_api::{Rational, RuleCost, Widening};
use halftruth_syntax::Lines;

use crate::numbers::decimal;
use crate::output::{FAINT, STRONG, count};

/// Rules, and edits, that are shown.
const MOST_LISTED: usize = 50;
/// Characters of a line that are shown.
const LONGEST_LINE: usize = 100;
/// A fraction with more characters is shown as a decimal alone.
const LONGEST_FRACTION: usize = 12;

/// The lines that stand under an answer.
pub fn explanation(rules: &[RuleCost], found: Option<&Widening>, text: &str) -> Vec<String> {
    costs(rules, text).into_iter().chain(found.into_iter().flat_map(|found| widening(found, text))).collect()
}

/// What each rule costs, worst first.
fn costs(rules: &[RuleCost], text: &str) -> Vec<String> {
    if rules.is_empty() {
        return Vec::new();
    }
    let lines = Lines::new(text);
    let amounts: Vec<_> = rules.iter().take(MOST_LISTED).map(|rule| in_decimals(&rule.cost)).collect();
    let width = amounts.iter().map(|amount| amount.chars().count()).max().unwrap_or(0);
    let listed = rules.iter().zip(&amounts).map(|(RuleCost { line, instances, broken, .. }, amount)| {
        let share =
            if *instances > 1 { format!("  {FAINT}({broken} of {instances} broken){FAINT:#}") } else { String::new() };
        format!("  {amount:>width$}  {FAINT}line {line}:{FAINT:#} {}{share}", shortened(&text[lines.span(*line)]))
    });
    ["what each rule costs:".into()]
        .into_iter()
        .chain(listed)
        .chain(rest(rules.len(), "more rule", "more rules"))
        .collect()
}

/// The widening, with each line that it changes as it would then read.
fn widening(widening: &Widening, text: &str) -> Vec<String> {
    let (total, is_least, edits) = match widening {
        Widening::Found { total, is_least, edits } => (amount(total), *is_least, edits),
        Widening::Impossible { reason } => return vec![reason.clone()],
        Widening::Unknown { reason } => return vec![format!("no widening that gives a model was found: {reason}")],
    };
    let heading = match is_least {
        true => format!("the least widening that gives a model is {STRONG}{total}{STRONG:#} in all:"),
        false => format!("a widening of {STRONG}{total}{STRONG:#} in all gives a model, though less may do:"),
    };
    let lines = Lines::new(text);
    let by_line: Vec<_> = edits.chunk_by(|a, b| a.line == b.line).collect();
    let listed = by_line.iter().take(MOST_LISTED).map(|edits| {
        let span = lines.span(edits[0].line).start..lines.span(edits[edits.len() - 1].end_line).end;
        let mut edited = text[span.clone()].to_owned();
        for edit in edits.iter().rev() {
            let replaced = lines.fix_span(edit);
            edited.replace_range(replaced.start - span.start..replaced.end - span.start, &edit.replacement);
        }
        // A long line may be cut before its edit.
        let labels = || edits.iter().map(|edit| edit.label.as_str()).collect::<Vec<_>>().join("; ");
        match edited.chars().count() > LONGEST_LINE || edited.contains(['\n', '\r']) {
            true => format!("  {}", labels()),
            false => format!("  {FAINT}line {}:{FAINT:#} {}", edits[0].line, shortened(&edited)),
        }
    });
    [heading].into_iter().chain(listed).chain(rest(by_line.len(), "more line", "more lines")).collect()
}

fn rest(all: usize, one: &str, many: &str) -> Option<String> {
    (all > MOST_LISTED).then(|| format!("  and {}; --json lists all", count(all - MOST_LISTED, one, many)))
}

fn in_decimals(number: &Rational) -> String {
    let (digits, is_exact) = decimal(&number.clone().into());
    if is_exact { digits } else { format!("≈ {digits}") }
}

/// A fraction where that is short and no decimal is exact.
fn amount(number: &Rational) -> String {
    let (digits, fraction) = (in_decimals(number), number.to_string());
    if digits.starts_with('≈') && fraction.len() <= LONGEST_FRACTION { fraction } else { digits }
}

/// Without the control characters of a comment, which a terminal would obey.
fn shortened(line: &str) -> String {
    let line = line.trim();
    let kept = line.chars().take(LONGEST_LINE).map(|c| if c.is_control() { ' ' } else { c });
    kept.chain((line.chars().count() > LONGEST_LINE).then_some('…')).collect()
}
