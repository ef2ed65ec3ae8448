//! The answers as the page lists them: a card for each statement that asks something, however many instances it has.

use halftruth_logic::Matrix;
use halftruth_protocol::Task;

use crate::Shared;
use crate::answers::{Answers, Entry};
use crate::instances::Instances;

#[derive(Clone, Copy)]
pub enum Listed<'a> {
    Single(&'a Shared<Entry>),
    /// With the entry of the row that is open.
    Repeated(&'a Shared<Instances>, Option<&'a Shared<Entry>>),
}

impl<'a> Listed<'a> {
    pub fn entry(self) -> Option<&'a Shared<Entry>> {
        match self {
            Self::Single(entry) => Some(entry),
            Self::Repeated(_, entry) => entry,
        }
    }

    pub fn query_count(self) -> usize {
        if let Self::Repeated(table, _) = self { table.row_count() } else { 1 }
    }

    /// Whether each of its queries has an answer for the current text.
    pub fn is_answered(self) -> bool {
        match self {
            Self::Single(entry) => entry.fresh,
            Self::Repeated(table, _) => table.is_complete(),
        }
    }
}

impl Answers {
    /// In the order of the text.
    pub fn listed(&self) -> impl Iterator<Item = Listed<'_>> {
        let (mut entries, mut tables) = (self.entries.iter().peekable(), self.tables.iter().peekable());
        std::iter::from_fn(move || {
            match tables.next_if(|table| entries.peek().is_none_or(|entry| table.queries.start <= entry.query)) {
                Some(table) => {
                    Some(Listed::Repeated(table, entries.next_if(|entry| table.queries.contains(&entry.query))))
                }
                None => entries.next().map(Listed::Single),
            }
        })
    }

    pub(crate) fn entry_mut(&mut self, query: usize) -> Option<&mut Shared<Entry>> {
        self.entries.iter_mut().find(|entry| entry.query == query)
    }

    pub(crate) fn table_mut(&mut self, query: usize) -> Option<&mut Shared<Instances>> {
        self.tables.iter_mut().find(|table| table.queries.contains(&query))
    }

    /// The first rows that are still to be answered, in the text's own logic or in another.
    pub(crate) fn rows_wanted(&self, logic: Option<&Matrix>) -> Option<Task> {
        self.tables.iter().find_map(|table| table.task(logic))
    }

    /// Opens an instance's row in place of any other of its table, or closes it.
    pub(crate) fn switch_row(&mut self, query: usize) {
        if let Some(table) = self.table_mut(query).map(Shared::edit) {
            table.open = Some(query - table.queries.start).filter(|row| table.open != Some(*row));
            self.fit_entries();
        }
    }
}
