//! Where the ground statements of a problem with predicates come from.
//!
//! No engine reads this. It lets an answer name its instance, and an explanation its rules, bindings and facts.

use std::ops::Range;

use crate::{Interner, Interval, Place};

/// The number of a constant in [`Grounding`].
pub type Constant = u32;

/// The statements, bindings and facts behind a problem's assumptions, preferences and queries.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Grounding {
    constants: Interner<Box<str>>,
    needs_quotes: Vec<bool>,
    pub domains: Vec<Domain>,
    /// One for each `facts` statement.
    pub tables: Vec<FactTable>,
    pub assumptions: Origins,
    pub preferences: Origins,
    pub queries: Origins,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Domain {
    pub name: String,
    /// In the order that `<` compares by.
    pub members: Vec<Constant>,
}

/// The rows of one `facts` statement.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FactTable {
    pub predicate: String,
    /// For each argument, an index into [`Grounding::domains`].
    pub domains: Vec<usize>,
    pub is_closed: bool,
    /// The path after `from`.
    pub file: Option<String>,
    pub place: Place,
    arguments: Vec<Constant>,
    rows: Vec<(Interval, Place)>,
}

/// One row of a table, or with no row the table as a whole, as where an atom is 0 because a closed table lacks it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fact {
    pub table: u32,
    pub row: Option<u32>,
}

/// The runs of instances in one of a problem's lists, in its order. A statement without predicates has none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Origins(Vec<Instances>);

/// The instances of one statement.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Instances {
    /// Their positions among the problem's assumptions, preferences or queries.
    pub range: Range<usize>,
    /// Empty for a statement that is not repeated.
    pub variables: Vec<String>,
    /// Whether each instance states one row of a table, which is then its only fact.
    pub are_rows: bool,
    bindings: Vec<Constant>,
    facts: Vec<Fact>,
    /// For each instance, where its part of `facts` ends.
    fact_ends: Vec<u32>,
}

impl Grounding {
    /// `needs_quotes` is asked only about a new constant.
    pub fn add_constant(&mut self, text: &str, needs_quotes: fn(&str) -> bool) -> Constant {
        self.find_constant(text).unwrap_or_else(|| {
            self.needs_quotes.push(needs_quotes(text));
            self.constants.insert_full(text.into()).0 as Constant
        })
    }

    pub fn find_constant(&self, text: &str) -> Option<Constant> {
        self.constants.get_index_of(text).map(|index| index as Constant)
    }

    /// The constants are numbered from 0 up to this.
    pub fn constant_count(&self) -> usize {
        self.constants.len()
    }

    /// Its text, without quotes.
    pub fn constant(&self, constant: Constant) -> &str {
        &self.constants[constant as usize]
    }

    /// Appends a constant as the language spells it.
    pub fn write_constant(&self, constant: Constant, text: &mut String) {
        if self.needs_quotes[constant as usize] {
            text.extend(["\"", &self.constant(constant).replace('"', "\"\""), "\""]);
        } else {
            text.push_str(self.constant(constant));
        }
    }

    /// The name of a ground atom, such as `lives(anna,"New York")`.
    pub fn atom_name(&self, predicate: &str, arguments: &[Constant]) -> String {
        let mut name = String::with_capacity(predicate.len() + 12 * arguments.len());
        name.push_str(predicate);
        for (position, &argument) in arguments.iter().enumerate() {
            name.push(if position == 0 { '(' } else { ',' });
            self.write_constant(argument, &mut name);
        }
        name.push(')');
        name
    }

    /// Each variable of a query's `for` with its constant.
    pub fn instance(&self, query: usize) -> impl Iterator<Item = (&str, &str)> {
        self.bindings(&self.queries, query)
    }

    /// Like [`instance`](Self::instance), in any of the three lists.
    pub fn bindings<'a>(&'a self, origins: &'a Origins, index: usize) -> impl Iterator<Item = (&'a str, &'a str)> {
        let pairs = origins.run(index).into_iter().flat_map(move |run| run.variables.iter().zip(run.bindings(index)));
        pairs.map(|(variable, &constant)| (variable.as_str(), self.constant(constant)))
    }
}

impl FactTable {
    /// Adds a row. One from a file has its line there, and an empty span.
    pub fn push(&mut self, arguments: &[Constant], bounds: Interval, place: Place) {
        self.arguments.extend_from_slice(arguments);
        self.rows.push((bounds, place));
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn arguments(&self, row: usize) -> &[Constant] {
        &self.arguments[row * self.domains.len()..][..self.domains.len()]
    }

    /// The values that a row allows its atom.
    pub fn bounds(&self, row: usize) -> &Interval {
        &self.rows[row].0
    }

    /// The line of a row, in the text or in the file.
    pub fn line(&self, row: usize) -> usize {
        self.rows[row].1.line
    }

    /// What stands for a row in the text: the row itself, or the statement that names its file.
    pub fn place_of(&self, row: usize) -> &Place {
        if self.file.is_some() { &self.place } else { &self.rows[row].1 }
    }
}

impl Origins {
    /// Runs are added in the order of their ranges.
    pub fn push(&mut self, run: Instances) {
        if !run.range.is_empty() {
            self.0.push(run);
        }
    }

    /// The run that holds the assumption, preference or query with this index.
    pub fn run(&self, index: usize) -> Option<&Instances> {
        self.0.get(self.0.partition_point(|run| run.range.end <= index)).filter(|run| run.range.contains(&index))
    }

    /// The facts whose values stand in it as numbers, or the row that it states.
    pub fn facts(&self, index: usize) -> &[Fact] {
        self.run(index).map_or(&[], |run| run.facts(index))
    }
}

impl Instances {
    /// A run that will start at this position.
    pub fn new(start: usize, variables: Vec<String>) -> Self {
        Self { range: start..start, variables, ..Self::default() }
    }

    /// Adds the next instance, with a constant for each variable.
    pub fn push(&mut self, bindings: &[Constant], facts: &[Fact]) {
        self.bindings.extend_from_slice(bindings);
        self.facts.extend_from_slice(facts);
        self.fact_ends.push(self.facts.len() as u32);
        self.range.end += 1;
    }

    /// `index` lies in [`range`](Self::range).
    pub fn bindings(&self, index: usize) -> &[Constant] {
        &self.bindings[(index - self.range.start) * self.variables.len()..][..self.variables.len()]
    }

    fn facts(&self, index: usize) -> &[Fact] {
        let own = index - self.range.start;
        &self.facts
            [own.checked_sub(1).map_or(0, |before| self.fact_ends[before] as usize)..self.fact_ends[own] as usize]
    }
}
