//! The answers to a query that is repeated with `for`. They come without models, as many at a time as the worker finds
//! in a moment. The one row that is open has an ordinary [`Entry`](crate::answers::Entry) besides.

mod map;
mod order;
mod row;

use std::ops::Range;

use halftruth_answer::{Answer, Outcome, sheet};
use halftruth_logic::Matrix;
use halftruth_protocol::{Reply, Task};
use halftruth_report::QueryResult;
pub use map::Map;
pub use order::{Key, Order};
pub use row::Row;

use crate::{Analysis, Shared};

/// A longer table is not checked as a whole: each certificate holds models of the whole problem.
pub const MOST_CHECKED: usize = 200;

#[derive(Clone, Debug)]
pub struct Instances {
    pub analysis: Shared<Analysis>,
    pub queries: Range<usize>,
    /// From the first on. After an edit the earlier answers stay until the new ones come, so that nothing jumps.
    rows: Vec<Shared<Row>>,
    /// How many of the rows are for the current text.
    fresh: usize,
    /// The rows in other logics, as far as they are known.
    compared: Vec<(Matrix, Vec<Shared<Row>>)>,
    /// The row that is shown in full.
    pub open: Option<usize>,
    /// How many rows the checker has seen.
    checked: usize,
    /// Why it did not accept one of them.
    rejection: Option<String>,
}

impl Instances {
    /// `earlier` is the table that had this one's place before an edit.
    pub(crate) fn new(analysis: &Shared<Analysis>, queries: Range<usize>, earlier: Option<&Self>) -> Self {
        let mut table = Self {
            analysis: analysis.clone(),
            queries,
            rows: Vec::new(),
            fresh: 0,
            compared: Vec::new(),
            open: None,
            checked: 0,
            rejection: None,
        };
        let has_same_rows = |earlier: &&Self| {
            earlier.row_count() == table.row_count()
                && earlier.analysis.kind(earlier.queries.start) == analysis.kind(table.queries.start)
                && (0..table.row_count()).all(|row| earlier.bindings(row).eq(table.bindings(row)))
        };
        if let Some(earlier) = earlier.filter(has_same_rows) {
            (table.rows, table.open) = (earlier.rows.clone(), earlier.open);
        }
        table
    }

    pub(crate) fn expire(&mut self) {
        (self.fresh, self.checked, self.rejection) = (0, 0, None);
        self.compared.clear();
    }

    pub fn row_count(&self) -> usize {
        self.queries.len()
    }

    pub fn line(&self) -> usize {
        self.analysis.problem.queries[self.queries.start].place.line
    }

    /// Each variable with its constant.
    pub fn bindings(&self, row: usize) -> impl Iterator<Item = (&str, &str)> {
        self.analysis.problem.grounding.instance(self.queries.start + row)
    }

    pub fn variables(&self) -> Vec<&str> {
        self.bindings(0).map(|(variable, _)| variable).collect()
    }

    pub fn constant(&self, row: usize, variable: usize) -> &str {
        self.bindings(row).nth(variable).map_or("", |(_, constant)| constant)
    }

    /// Such as `x = anna, y = bob`.
    pub fn label(&self, row: usize) -> String {
        self.bindings(row).map(|(variable, constant)| format!("{variable} = {constant}")).collect::<Vec<_>>().join(", ")
    }

    /// It may be for an earlier text.
    pub fn row(&self, row: usize) -> Option<&Row> {
        self.rows.get(row).map(|row| &**row)
    }

    pub fn row_in(&self, logic: &Matrix, row: usize) -> Option<&Row> {
        self.rows_in(logic).get(row).map(|row| &**row)
    }

    fn rows_in(&self, logic: &Matrix) -> &[Shared<Row>] {
        self.compared.iter().find(|(compared, _)| compared == logic).map_or(&[], |(_, rows)| rows)
    }

    /// How many rows have their answer for the current text.
    pub fn answered(&self) -> usize {
        self.fresh
    }

    pub fn is_complete(&self) -> bool {
        self.fresh == self.row_count()
    }

    /// The answers for the current text.
    pub fn current_rows(&self) -> impl Iterator<Item = &Row> {
        self.rows[..self.fresh].iter().map(|row| &**row)
    }

    pub(crate) fn open_query(&self) -> Option<usize> {
        self.open.map(|row| self.queries.start + row)
    }

    /// What is still to be answered in the text's own logic, or in another.
    pub(crate) fn task(&self, logic: Option<&Matrix>) -> Option<Task> {
        let query = self.queries.start + logic.map_or(self.fresh, |logic| self.rows_in(logic).len());
        (query < self.queries.end).then_some(Task::Instances { query, end: self.queries.end })
    }

    /// Takes the reply to [`Self::task`]. A failure stands for all the rows that were left.
    pub(crate) fn receive(&mut self, query: usize, logic: Option<Matrix>, reply: Result<Reply, String>) {
        if self.task(logic.as_ref()).and_then(|task| task.query()) != Some(query) {
            return;
        }
        let results = match reply {
            Ok(Reply::Instances(results)) if !results.is_empty() => results,
            other => {
                let unknown = Answer::Unknown { reason: other.err(), partial: None };
                let outcome = Outcome::new(self.line(), self.analysis.kind(query), unknown);
                let of_row = |query: usize| {
                    let mut outcome = outcome.clone();
                    let bindings = self.analysis.problem.grounding.instance(query);
                    outcome.instance = Some(bindings.map(|(name, constant)| (name.into(), constant.into())).collect());
                    outcome.into()
                };
                (query..self.queries.end).map(of_row).collect()
            }
        };
        let rows = results.into_iter().take(self.queries.end - query).map(|result| Shared::new(Row::new(result)));
        match logic {
            Some(logic) => match self.compared.iter_mut().find(|(compared, _)| *compared == logic) {
                Some((_, known)) => known.extend(rows),
                None => self.compared.push((logic, rows.collect())),
            },
            None => {
                let later = self.rows.split_off(self.rows.len().min(self.fresh + rows.len()));
                self.rows.truncate(self.fresh);
                self.rows.extend(rows);
                self.fresh = self.rows.len();
                self.rows.extend(later);
            }
        }
    }

    /// The answers that the checker is still to see, each with its query.
    pub(crate) fn unchecked(&self) -> impl Iterator<Item = (usize, QueryResult)> {
        let is_checked = self.row_count() <= MOST_CHECKED && !self.current_rows().any(Row::is_unknown);
        let rows = self.queries.clone().zip(self.current_rows()).take(if is_checked { MOST_CHECKED } else { 0 });
        rows.skip(self.checked).map(|(query, row)| (query, row.record.clone()))
    }

    pub(crate) fn awaits_check_of(&self, query: usize, result: &QueryResult) -> bool {
        self.queries.start + self.checked == query
            && self.current_rows().nth(self.checked).is_some_and(|row| row.record == *result)
    }

    pub(crate) fn note_check(&mut self, rejection: Option<String>) {
        let rejection = rejection.map(|reason| format!("at {}, {reason}", self.label(self.checked)));
        (self.checked, self.rejection) = (self.checked + 1, self.rejection.take().or(rejection));
    }

    /// Whether the checker has accepted a certificate for every row, once that is known.
    pub fn checked(&self) -> Option<Result<(), &str>> {
        self.rejection.as_deref().map(Err).or((self.checked == self.row_count()).then_some(Ok(())))
    }

    /// These rows with tabs between their cells, which a spreadsheet pastes as a table.
    pub fn as_sheet(&self, rows: &[usize]) -> String {
        let header = self.variables().into_iter().chain(sheet::ANSWER_COLUMNS).map(sheet::as_text).collect();
        let cells = |&row: &usize| {
            let answer = self.row(row).filter(|_| row < self.fresh).map(|row| sheet::answer_cells(&row.outcome));
            self.bindings(row).map(|(_, constant)| sheet::as_text(constant)).chain(answer.unwrap_or_default()).collect()
        };
        let line = |cells: Vec<String>| {
            let quoted = |cell: &String| match cell.contains(['"', '\t']) {
                true => format!("\"{}\"", cell.replace('"', "\"\"")),
                false => cell.clone(),
            };
            cells.iter().map(quoted).collect::<Vec<_>>().join("\t") + "\n"
        };
        [header].into_iter().chain(rows.iter().map(cells)).map(line).collect()
    }
}
