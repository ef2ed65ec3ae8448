//! Tells a title and a header from the data. A row is left out only where it cannot be a fact.

use crate::fault::{Fault, quote};
use crate::records::Record;
use crate::{Shape, value};

/// A title with its notes has at most this many rows.
const LONGEST_TITLE: usize = 12;

pub(crate) struct Layout<'a> {
    pub header: Option<&'a Record>,
    pub data: &'a [Record],
}

pub(crate) fn find(records: &[Record], shape: Shape) -> Result<Layout<'_>, Fault> {
    let table = &records[title_rows(records, shape)?..];
    match table.split_first() {
        Some((header, data)) if shape.has_header => Ok(Layout { header: Some(header), data }),
        Some((header, data)) if names_its_values(header, shape.arity) => {
            refuse_fact_as_header(header, data, shape.arity)?;
            Ok(Layout { header: Some(header), data })
        }
        _ => Ok(Layout { header: None, data: table }),
    }
}

fn has_value(record: &Record, arity: usize) -> bool {
    record.cells.get(arity).is_some_and(|cell| value::number(cell).is_some())
}

fn names_its_values(record: &Record, arity: usize) -> bool {
    record.cells.get(arity).is_some_and(|cell| !cell.is_empty()) && !has_value(record, arity)
}

/// Whether each name of a row is a name in some other row, as the words of a title or a header hardly are.
fn recurs(record: &Record, others: &[Record], arity: usize) -> bool {
    let is_known = |name| others.iter().any(|other| other.cells.iter().take(arity).any(|cell| cell == name));
    record.cells.iter().take(arity).all(is_known)
}

fn refuse_fact_as_header(header: &Record, data: &[Record], arity: usize) -> Result<(), Fault> {
    let cell = &header.cells[arity];
    if value::is_failed_number(cell) || (arity > 0 && recurs(header, data, arity)) {
        let message = format!("{} is not a number, but the row does not look like a header", quote(cell));
        let help = "Write a value from 0 to 1. If the row is a header, write `header` after the predicate.";
        return Err(Fault::at(header.number, message, help));
    }
    Ok(())
}

/// How many records stand above the table.
fn title_rows(records: &[Record], shape: Shape) -> Result<usize, Fault> {
    let Shape { arity, has_header } = shape;
    let valueless = records.iter().take(LONGEST_TITLE).take_while(|record| !has_value(record, arity)).count();
    // Whatever has no value and is set apart from a header is a title.
    let is_header_after_gap = |&index: &usize| {
        let record = &records[index];
        record.follows_gap && names_its_values(record, arity) && !value::is_failed_number(&record.cells[arity])
    };
    if let Some(header) = (1..valueless).find(is_header_after_gap) {
        return Ok(header);
    }
    // So is a lone cell where facts need several, or right above a header.
    let is_above_header =
        arity == 1 && records.get(1).is_some_and(|next| names_its_values(next, arity) && valueless == 2);
    let is_lone = |&(index, record): &(usize, &Record)| {
        let is_too_short = record.cells.len() < arity.min(2) || (is_above_header && record.cells.len() == 1);
        is_too_short && !recurs(record, &records[index + 1..], arity)
    };
    let lone = records.iter().enumerate().take(LONGEST_TITLE).take_while(is_lone).count();
    // In a file of nothing else, they are facts with a wrong separator.
    let lone = if records.get(lone).is_some_and(|first| first.cells.len() >= arity) { lone } else { 0 };

    match &records[lone..] {
        [first, rest @ ..] if rest.first().is_some_and(|second| second.follows_gap) => {
            let is_settled = has_value(first, arity)
                || names_its_values(first, arity)
                || if has_header {
                    has_value(&rest[0], arity) || recurs(&rest[0], &rest[1..], arity)
                } else {
                    first.cells.iter().any(|cell| rest.iter().any(|other| other.cells.contains(cell)))
                };
            if is_settled || first.cells.len() < arity {
                return Ok(lone);
            }
            let other = if has_header { "the header" } else { "a fact" };
            let message =
                format!("{} stands above an empty row, and could be a title or {other}", quote(&first.cells[0]));
            Err(Fault::at(first.number, message, "Start a title with `# `. Otherwise remove the empty row."))
        }
        _ => Ok(lone),
    }
}
