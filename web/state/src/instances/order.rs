//! Which rows of a table are shown, and in what order.

use super::{Instances, Row};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// By its position after `for`.
    Variable(usize),
    Low,
    High,
    Answer,
}

/// Without a key, that of the instances.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Order {
    pub key: Option<Key>,
    pub is_descending: bool,
}

impl Order {
    /// After a press on a column's heading: rising, then falling, then as at first.
    pub fn after_press(self, key: Key) -> Self {
        match self {
            _ if self.key != Some(key) => Self { key: Some(key), is_descending: false },
            Self { is_descending: false, .. } => Self { is_descending: true, ..self },
            _ => Self::default(),
        }
    }

    /// The rows that have each word of `sought` in one of their names. Those with nothing to sort by come last.
    pub fn rows(self, table: &Instances, sought: &str) -> Vec<usize> {
        let sought = sought.to_lowercase();
        let has = |row, word| table.bindings(row).any(|(_, constant)| constant.to_lowercase().contains(word));
        let found = (0..table.row_count()).filter(|&row| sought.split_whitespace().all(|word| has(row, word)));
        let Some(key) = self.key else { return found.collect() };
        let mut keyed: Vec<_> = found.map(|row| (rank(table, row, key), row)).collect();
        keyed.sort_unstable_by(|(this, this_row), (that, that_row)| {
            let by_key = if self.is_descending { that.cmp(this) } else { this.cmp(that) };
            this.is_none().cmp(&that.is_none()).then(by_key).then(this_row.cmp(that_row))
        });
        keyed.into_iter().map(|(_, row)| row).collect()
    }
}

fn rank(table: &Instances, row: usize, key: Key) -> Option<(String, [u64; 2])> {
    // The bits of floats that are not negative have their order.
    let ends = || table.row(row).and_then(Row::span).map(|span| span.map(f64::to_bits));
    Some(match key {
        Key::Variable(variable) => {
            // `p2` comes before `p10`.
            let name = table.constant(row, variable);
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            (stem.to_lowercase(), [name[stem.len()..].parse().unwrap_or(0), 0])
        }
        Key::Low => (String::new(), ends()?),
        Key::High => ends().map(|[low, high]| (String::new(), [high, low]))?,
        Key::Answer => (table.row(row)?.record.answer.clone(), [0, 0]),
    })
}
