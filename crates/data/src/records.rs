//! Text to rows of cells.

use crate::fault::Fault;
use crate::separator;

const QUOTING: &str = "Put the whole cell in quotes, and write a quote inside it twice.";

/// A row that is not empty.
#[derive(Clone, Debug)]
pub(crate) struct Record {
    /// The line on which it starts, from 1.
    pub number: usize,
    /// Without the empty cells at its end.
    pub cells: Vec<String>,
    /// With them.
    pub width: usize,
    /// Whether an empty row stands between it and the record before.
    pub follows_gap: bool,
}

pub(crate) fn split(text: &str, separator: u8) -> Result<Vec<Record>, Fault> {
    let text = tidied(text, separator)?;
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(&*text);
    let (mut records, mut read) = (Vec::new(), csv::ByteRecord::new());
    let (mut counted, mut number, mut last_line) = (0, 1, 0);
    while reader.read_byte_record(&mut read).map_err(|error| Fault::new(error.to_string(), QUOTING))? {
        // The reader's position lies before the empty lines that it skips.
        let mut start = read.position().map_or(counted, |position| position.byte() as usize);
        start += text[start..].iter().take_while(|&&byte| byte == b'\n').count();
        number += line_breaks(&text[counted..start]);
        counted = start;
        let mut cells: Vec<String> = read.iter().map(|cell| cleaned(&String::from_utf8_lossy(cell))).collect();
        let width = cells.len();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        if !cells.is_empty() {
            records.push(Record { number, cells, width, follows_gap: last_line > 0 && number > last_line + 1 });
            last_line = number + line_breaks(read.as_slice());
        }
    }
    drop_margin(&mut records);
    Ok(records)
}

fn line_breaks(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte == b'\n').count()
}

/// Takes out the empty columns to the left of a table that does not start in a sheet's first column.
fn drop_margin(records: &mut [Record]) {
    let indent = |record: &Record| record.cells.iter().take_while(|cell| cell.is_empty()).count();
    let margin = records.iter().map(indent).min().unwrap_or(0);
    for record in records {
        record.cells.drain(..margin);
        record.width -= margin;
    }
}

/// With single plain spaces between its words, and without the invisible marks that come along from web pages.
fn cleaned(cell: &str) -> String {
    if cell.bytes().all(|byte| byte.is_ascii_graphic()) {
        return cell.into();
    }
    let visible = cell.replace(['\u{ad}', '\u{200b}', '\u{200e}', '\u{200f}', '\u{2060}', '\u{feff}'], "");
    visible.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The text without remarks and without spaces before an opening quote, with every line in its place.
///
/// The CSV reader never fails: it would keep such a quote as part of the name, and let one that is not closed swallow
/// the rest of the file.
fn tidied(text: &str, separator: u8) -> Result<Vec<u8>, Fault> {
    #[derive(Clone, Copy, PartialEq)]
    enum Within {
        Padding,
        Plain,
        Quotes,
        Closed,
    }
    let (mut tidy, mut within, mut opened) = (Vec::with_capacity(text.len()), Within::Padding, 0);
    for (line, number) in text.lines().zip(1..) {
        let is_declaration = number == 1 && separator::declared(line).is_some();
        let is_skipped = within != Within::Quotes && (is_declaration || separator::is_remark(line));
        let mut bytes = if is_skipped { "" } else { line }.bytes().chain(*b"\n").peekable();
        while let Some(byte) = bytes.next() {
            within = match (within, byte) {
                (Within::Quotes, b'"') if bytes.next_if_eq(&b'"').is_some() => {
                    tidy.push(b'"');
                    Within::Quotes
                }
                (Within::Quotes, b'"') => Within::Closed,
                (Within::Quotes, _) => Within::Quotes,
                _ if byte == separator || byte == b'\n' => Within::Padding,
                (Within::Padding | Within::Closed, b' ' | b'\t') => continue,
                (Within::Padding, b'"') => {
                    opened = number;
                    Within::Quotes
                }
                (Within::Closed, _) => {
                    return Err(Fault::at(opened, "a quoted cell goes on after its closing quote", QUOTING));
                }
                (Within::Padding | Within::Plain, _) => Within::Plain,
            };
            tidy.push(byte);
        }
    }
    if within == Within::Quotes {
        return Err(Fault::at(opened, "a quote is opened here and never closed", QUOTING));
    }
    Ok(tidy)
}
