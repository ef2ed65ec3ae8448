//! Tries each fix before it is offered, and drops one that leads to a new error.

use crate::Statement;
use crate::fault::{Fault, Faults};
use crate::lexer::Lexer;
use crate::parser::MISSING_CONNECTIVE;

/// Bytes read again for one text. That covers every fix of a text that was typed, and costs a few milliseconds. The
/// fixes of a longer text are offered untried.
const BUDGET: usize = 256 << 10;

/// `errors_of` reads a mended text, which costs as much as `size` bytes.
pub(crate) fn drop_those_that_fail(
    (text, size): (&str, usize),
    statements: &[Statement],
    faults: &mut Faults,
    errors_of: impl Fn(&str) -> Vec<Fault>,
) {
    let known: Vec<String> = faults.errors.iter().map(|error| error.message().into()).collect();
    let mut budget = BUDGET;
    for fault in faults.errors.iter_mut().chain(&mut faults.warnings) {
        let own = fault.message().to_owned();
        fault.retain_repairs(|repair| {
            let Some(rest) = budget.checked_sub(size) else { return true };
            budget = rest;
            let (replaced, replacement) = repair.merged(text);
            let mended = [&text[..replaced.start], &replacement, &text[replaced.end..]].concat();
            let written = replaced.start..replaced.start + replacement.len();
            let next_token = written.end + Lexer::new(&mended[written.end..]).next_token().end;
            let was_listed = |error: &Fault| {
                let is_here = error.span().end > written.start && error.start() < next_token;
                known.iter().any(|message| message == error.message()) && !(is_here && error.message() == own)
            };
            // Only the first error of a statement is listed, so a fix may uncover a later one. But where words then
            // stand side by side, the text is prose and the fix has misread it.
            let is_uncovered = |error: &Fault| {
                let before = (error.start() + replaced.len()).saturating_sub(written.len());
                error.start() >= next_token
                    && !error.message().starts_with(MISSING_CONNECTIVE)
                    && statements.iter().any(|statement| statement.failed && statement.span.contains(&before))
            };
            errors_of(&mended).iter().all(|error| was_listed(error) || is_uncovered(error))
        });
    }
}
