//! Mistakes that no single row shows.

use halftruth_logic::Rational;
use halftruth_syntax::DataRow;

use crate::fault::{Fault, count, quote};
use crate::{Shape, value};

const TOTALS: [&str; 6] = ["total", "totals", "grand total", "sum", "summe", "gesamt"];
/// The rows that show what kind of thing a column holds.
const SAMPLE: usize = 100;

/// `widest` is the most cells in a row.
pub(crate) fn check(rows: &mut [DataRow], shape: Shape, widest: usize) -> Result<(), Fault> {
    refuse_total(rows)?;
    if widest == 1 {
        refuse_spaces_as_separator(rows)?;
    }
    for column in 0..shape.arity {
        restore_whole_numbers(rows, column);
        refuse_damaged_numbers(rows, column)?;
        if !shape.has_header {
            refuse_values_as_names(rows, column, shape.arity)?;
        }
    }
    Ok(())
}

/// In a table that lacks a column of names, the values would become names, and every fact 1.
fn refuse_values_as_names(rows: &[DataRow], column: usize, arity: usize) -> Result<(), Fault> {
    let sample = &rows[..rows.len().min(SAMPLE)];
    let is_answer = |name: &str| name.eq_ignore_ascii_case("yes") || name.eq_ignore_ascii_case("no");
    let is_value = |row: &&DataRow| value::is_graded(&row.arguments[column]) && !is_answer(&row.arguments[column]);
    let is_numeric =
        |row: &DataRow| value::number(&row.arguments[column]).is_some_and(|number| number.is_truth_value());
    // The first row may be a header.
    match sample.iter().find(is_value) {
        Some(row) if sample[1..].iter().all(is_numeric) => Err(Fault::at(
            row.number,
            format!("{} looks like a value, but stands where a name belongs", quote(&row.arguments[column])),
            format!(
                "A row has {} and then its value. If these are names, give the table a header, and write `header` \
                 after the predicate.",
                count(arity, "name")
            ),
        )),
        _ => Ok(()),
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Among numbered constants, `1,030` and `NaN` would be constants of their own, which no rule names.
fn refuse_damaged_numbers(rows: &[DataRow], column: usize) -> Result<(), Fault> {
    let damage = |name: &str| {
        let mut groups = name.split([',', '.', ' ', '\'']);
        let has_thousands =
            groups.next().is_some_and(|first| is_digits(first) && first.len() <= 3 && !first.starts_with('0'))
                && groups.all(|group| is_digits(group) && group.len() == 3);
        match () {
            () if has_thousands => Some("has a separator for thousands"),
            () if value::is_missing(name) => Some("stands for a missing number"),
            () => name.chars().all(|c| matches!(c, '0'..='9' | '０'..='９')).then_some("has full-width digits"),
        }
    };
    let others = || rows.iter().filter(|row| !is_digits(&row.arguments[column]));
    match others().next() {
        Some(row) if others().all(|row| damage(&row.arguments[column]).is_some()) && others().count() < rows.len() => {
            let name = &row.arguments[column];
            let message = format!(
                "the names in its column are numbers, and {} {}",
                quote(name),
                damage(name).unwrap_or_default()
            );
            Err(Fault::at(row.number, message, "Write the number with plain digits alone, or remove the row."))
        }
        _ => Ok(()),
    }
}

fn refuse_total(rows: &[DataRow]) -> Result<(), Fault> {
    let Some((last, others)) = rows.split_last() else { return Ok(()) };
    let name = last.arguments.first().map_or("", |name| name.trim_end_matches(':'));
    if TOTALS.iter().any(|total| name.eq_ignore_ascii_case(total))
        && others.iter().fold(Rational::ZERO, |sum, row| sum + &row.low) == last.low
    {
        let help = "Remove the row. If it is a fact, move it up.";
        return Err(Fault::at(last.number, "this looks like the total of the rows above, not a fact", help));
    }
    Ok(())
}

/// `anna 0.9` would otherwise be one name.
fn refuse_spaces_as_separator(rows: &[DataRow]) -> Result<(), Fault> {
    let ends_in_value = |row: &DataRow| {
        let last = row.arguments.first().and_then(|name| name.rsplit_once([' ', '|', ':'])).map(|(_, last)| last);
        last.and_then(value::number).is_some_and(|number| number.is_truth_value())
    };
    // The first row may be a header.
    match rows.last() {
        Some(last) if ends_in_value(last) && rows.len() > 1 && rows[1..].iter().all(ends_in_value) => Err(Fault::at(
            last.number,
            format!("{} could be one name, or a name and a value", quote(&last.arguments[0])),
            "Part the cells by commas, semicolons or tabs. If it is one name, give each row the value 1.",
        )),
        _ => Ok(()),
    }
}

/// A program that holds a column of whole numbers as floats writes `7.0` for the constant 7.
fn restore_whole_numbers(rows: &mut [DataRow], column: usize) {
    let is_whole = |name: &str| {
        let digits = name.strip_suffix(".0").or_else(|| name.strip_suffix(",0"));
        digits.is_some_and(is_digits)
    };
    if rows.iter().all(|row| is_whole(&row.arguments[column])) {
        for name in rows.iter_mut().map(|row| &mut row.arguments[column]) {
            name.truncate(name.len() - ".0".len());
        }
    }
}
