//! Cells to facts: names, and the bounds on a value.

use foldhash::HashMap;
use halftruth_logic::Rational;
use halftruth_syntax::DataRow;

use crate::encoding::Text;
use crate::fault::{Fault, count, quote};
use crate::layout::{self, Layout};
use crate::records::{self, Record};
use crate::{Shape, columns, separator, value};

const VALUES: &str = "Write a value from 0 to 1, such as 0.75, 3/4, 75%, TRUE or FALSE.";

pub(crate) fn read(text: &Text, shape: Shape) -> Result<Vec<DataRow>, Fault> {
    let read_with = |separator| {
        let records = split(text, separator)?;
        facts(text, &layout::find(&records, shape)?, shape)
    };
    let separators = separators(text);
    let rows = read_with(separators[0])?;
    // Names may hold commas. But where every row has one, the commas may as well part the cells.
    if let [first @ b';', second] = separators[..]
        && !rows.is_empty()
        && rows.iter().all(|row| row.arguments.iter().any(|name| name.contains(char::from(second))))
        && read_with(second).is_ok_and(|other| other.len() >= rows.len())
    {
        let message =
            format!("the cells could be parted by {} or by {}", separator::name(first), separator::name(second));
        return Err(Fault::at(rows[0].number, message, "Start the file with a line `sep=;` or `sep=,`."));
    }
    Ok(rows)
}

/// One or more, the likeliest first.
pub(crate) fn separators(text: &Text) -> Vec<u8> {
    separator::declared(&text.contents).map_or_else(|| separator::likely(&text.contents), |declared| vec![declared])
}

/// One or more.
pub(crate) fn split(text: &Text, separator: u8) -> Result<Vec<Record>, Fault> {
    let records = records::split(&text.contents, separator)?;
    if records.is_empty() {
        // A failed export would otherwise make every atom of a closed predicate false.
        return Err(Fault::new("the table is empty", "Save it again. A table without facts needs a header."));
    }
    Ok(records)
}

pub(crate) fn facts(text: &Text, layout: &Layout, shape: Shape) -> Result<Vec<DataRow>, Fault> {
    let widest = layout.data.iter().map(|record| record.cells.len()).max().unwrap_or(0);
    let mut reader = Reader { text, arity: shape.arity, header: layout.header, widest, values: HashMap::default() };
    let mut rows = layout.data.iter().map(|record| reader.fact(record)).collect::<Result<Vec<_>, _>>()?;
    columns::check(&mut rows, shape, widest)?;
    Ok(rows)
}

struct Reader<'a> {
    text: &'a Text,
    arity: usize,
    header: Option<&'a Record>,
    /// The most cells in a row of the data.
    widest: usize,
    /// Most tables repeat few values.
    values: HashMap<&'a str, Rational>,
}

impl<'a> Reader<'a> {
    fn fact(&mut self, record: &'a Record) -> Result<DataRow, Fault> {
        let (number, arity) = (record.number, self.arity);
        if !(arity..=arity + 2).contains(&record.cells.len()) {
            let message =
                format!("the row has {}, but a fact has {}", count(record.cells.len(), "cell"), count(arity, "name"));
            let help = "After the names comes nothing, a value, or a lower and an upper bound. \
                Part the cells by commas, semicolons or tabs, and quote a cell that holds one.";
            return Err(Fault::at(number, message, help));
        }
        let (names, values) = record.cells.split_at(arity);
        names.iter().try_for_each(|name| self.check_name(name, number))?;
        self.refuse_empty_value(record)?;
        let (low, high) = match values {
            [] => (Rational::ONE, Rational::ONE),
            [_] => self.value(record, arity).map(|value| (value.clone(), value))?,
            _ => (self.value(record, arity)?, self.value(record, arity + 1)?),
        };
        if low > high {
            let message =
                format!("the lower bound {} is above the upper bound {}", quote(&values[0]), quote(&values[1]));
            return Err(Fault::at(number, message, "Two numbers after the names are a lower and an upper bound."));
        }
        Ok(DataRow { number, arguments: names.to_vec(), low, high })
    }

    fn heading(&self, column: usize) -> Option<&'a str> {
        self.header?.cells.get(column).map(String::as_str)
    }

    fn check_name(&self, name: &str, row: usize) -> Result<(), Fault> {
        let is_rounded = || name.contains(['.', ',']) && name.contains("E+") && value::number(name).is_some();
        let (problem, help) = match () {
            () if name.is_empty() => {
                return Err(Fault::at(row, "a name is missing", "Fill in the cell, or remove the row."));
            }
            () if name.contains(char::is_control) && !self.text.is_guessed => {
                ("has a control character", "Type the name again.")
            }
            () if value::is_spreadsheet_error(name) => ("is a spreadsheet's error", "Mend the formula of that cell."),
            () if is_rounded() => ("is a number that a spreadsheet has rounded", "Format the column as text."),
            () => return self.text.check_name(name, row),
        };
        Err(Fault::at(row, format!("the name {} {problem}", quote(name)), help))
    }

    /// A row that ends after its names says 1. An empty cell in a column of values could as well mean 0, or unknown.
    fn refuse_empty_value(&self, record: &Record) -> Result<(), Fault> {
        let column = record.cells.len();
        let is_expected = match self.heading(column) {
            Some(_) => column < self.arity + 2 && (record.width > column || self.widest <= column),
            None => column == self.arity && record.width > column && self.widest > column,
        };
        if is_expected {
            let what =
                self.heading(column).map_or("the value".into(), |heading| format!("the cell under {}", quote(heading)));
            let help = "Write 1 for true and 0 for false, or the bounds 0 and 1 for a value that is not known.";
            return Err(Fault::at(record.number, format!("{what} is empty"), help));
        }
        Ok(())
    }

    fn value(&mut self, record: &'a Record, column: usize) -> Result<Rational, Fault> {
        let cell = record.cells[column].as_str();
        let refuse = |problem: &str, help: &str| Fault::at(record.number, format!("{} {problem}", quote(cell)), help);
        if let Some(heading) =
            self.heading(column).filter(|heading| heading.contains('%') && !cell.contains(['%', '％']))
            && value::number(cell).is_some_and(|number| !number.is_zero())
        {
            let problem = format!("stands under {}, and could be a percentage or not", quote(heading));
            return Err(refuse(&problem, "Write `%` after each percentage, or take it out of the header."));
        }
        if let Some(known) = self.values.get(cell) {
            return Ok(known.clone());
        }
        let is_split_decimal = column > self.arity && record.cells[column - 1] == "0";
        match value::number(cell) {
            Some(number) if number.is_truth_value() => Ok(self.values.entry(cell).or_insert(number).clone()),
            Some(_) if is_split_decimal => Err(refuse(
                "is not between 0 and 1",
                "If the comma before it is a decimal comma, quote the value, or part the cells by semicolons.",
            )),
            Some(_) => Err(refuse("is not between 0 and 1", VALUES)),
            None if cell.is_empty() => Err(Fault::at(record.number, "the lower bound is empty", "Write 0 for none.")),
            None if value::is_date(cell) => Err(refuse(
                "is a date, not a value",
                "A spreadsheet takes a fraction such as 1/2 for a date. Write it as a decimal, or format the column as text.",
            )),
            None if value::is_failed_number(cell) => Err(refuse("is not a number", VALUES)),
            None => Err(refuse(
                "is not a number",
                &format!(
                    "A row has {} and then its value, in that order and with no other column. \
                     A header is one row, and an empty row parts a title from it.",
                    count(self.arity, "name")
                ),
            )),
        }
    }
}
