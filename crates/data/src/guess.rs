//! The shape of a table for which there is no `facts` statement yet. The user sees the result, and can undo it.

use halftruth_logic::Rational;

use crate::records::Record;
use crate::{Shape, value};

/// Words that head a column of names, where no column of values shows that the first row is a header.
const HEADINGS: [&str; 16] = [
    "from", "to", "source", "target", "name", "id", "subject", "object", "person", "item", "parent", "child", "user",
    "node", "first", "second",
];

/// Records that surely stand below any title and header, to judge the columns by.
fn body(records: &[Record]) -> &[Record] {
    const MOST_ABOVE: usize = 12;
    let after_title = records.iter().take(MOST_ABOVE).rposition(|record| record.follows_gap).unwrap_or(0);
    let is_lone = |record: &&Record| record.cells.len() == 1;
    let first = after_title.max(records.iter().take(MOST_ABOVE).take_while(is_lone).count());
    &records[(first + 1).min(records.len() - 1)..]
}

fn column(records: &[Record], index: usize) -> impl Iterator<Item = &str> + Clone {
    records.iter().filter_map(move |record| record.cells.get(index)).map(String::as_str).filter(|cell| !cell.is_empty())
}

/// `records` is not empty.
pub(crate) fn shape(records: &[Record]) -> Shape {
    let body = body(records);
    let width = body.iter().map(|record| record.cells.len()).max().unwrap_or(1);
    let is_crisp = |index| column(body, index).all(|cell| cell == "0" || cell == "1");
    let holds_values = |index| index > 0 && (is_crisp(index) || column(body, index).any(value::is_graded));
    let holds_lower_bounds = |index| {
        let number = |record: &Record, index: usize| record.cells.get(index).and_then(|cell| value::number(cell));
        let is_below =
            |record| number(record, index).is_none_or(|low| low <= number(record, index + 1).unwrap_or(Rational::ONE));
        holds_values(index) && (!is_crisp(index) || body.iter().all(is_below))
    };
    let values = if holds_values(width - 1) { 1 + usize::from(holds_lower_bounds(width - 2)) } else { 0 };
    let is_heading = |cell: &String| {
        let word = cell.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_' || c == ' ');
        HEADINGS.iter().any(|heading| word.eq_ignore_ascii_case(heading))
    };
    let first = records.iter().find(|record| record.cells.len() == width);
    let is_above_numbers = |first: &Record| {
        let is_numbered = |index| column(body, index).all(|cell| value::number(cell).is_some());
        (0..width).any(|index| value::number(&first.cells[index]).is_none() && is_numbered(index))
    };
    let has_header =
        values == 0 && first.is_some_and(|first| first.cells.iter().all(is_heading) || is_above_numbers(first));
    Shape { arity: width - values, has_header }
}

/// A cross table has names down its side and along its top. Returns its filled cells as rows of two names and a value.
pub(crate) fn cross_table(records: &[Record]) -> Option<Vec<Record>> {
    let (top, rows) = records.split_first()?;
    let across = top.cells.get(1..).filter(|across| across.len() >= 2 && !rows.is_empty())?;
    let is_value = |cell: &String| cell.is_empty() || value::number(cell).is_some_and(|number| number.is_truth_value());
    let fits = |row: &Record| row.cells.len() <= top.cells.len() && row.cells[1..].iter().all(is_value);
    // Two columns of values are otherwise a lower and an upper bound.
    let is_square = || across.iter().all(|name| rows.iter().any(|row| row.cells[0] == *name));
    let is_named = !across.iter().all(is_value) && rows.iter().all(fits);
    if !is_named || (across.len() == 2 && !is_square()) {
        return None;
    }
    let facts = rows.iter().flat_map(|row| {
        let filled = across.iter().zip(&row.cells[1..]).filter(|(_, value)| !value.is_empty());
        filled.map(|(name, value)| Record {
            number: row.number,
            cells: vec![row.cells[0].clone(), name.clone(), value.clone()],
            width: 3,
            follows_gap: false,
        })
    });
    Some(facts.collect())
}
