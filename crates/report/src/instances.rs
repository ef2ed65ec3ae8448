//! The instances and facts that an explanation names, in a problem with predicates.

use std::fmt;

use halftruth_logic::{Fact, Grounding, IntervalSet, Origins, Place, Problem};
use serde::{Deserialize, Serialize};

use crate::Instance;

/// One instance of a statement, or one row of facts.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct InstanceUsed {
    /// The line of the statement, or of a row that is written in the text.
    pub line: usize,
    /// Its position among the ground assumptions. Absent where the facts are those in the query itself.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub assumption: Option<usize>,
    /// The constant of each variable.
    #[serde(skip_serializing_if = "Instance::is_empty")]
    pub instance: Instance,
    /// The closed facts whose values stand in it as numbers, or the row that it is.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub facts: Vec<FactUsed>,
}

/// One row of facts, or a closed table as a whole.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct FactUsed {
    /// The ground atom, or for a whole table its predicate.
    pub atom: String,
    /// Such as `9/10` or `[4/5, 1]`. Absent for a whole table.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    /// The line of the row in the text or in its file, or that of the table's statement.
    pub line: usize,
    /// The file that the row is in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
}

impl InstanceUsed {
    /// `None` for an assumption of a statement without predicates.
    pub fn of_assumption(problem: &Problem, index: usize) -> Option<Self> {
        let (grounding, place) = (&problem.grounding, &problem.assumptions[index].place);
        let used = grounding.assumptions.run(index).map(|_| Self::new(grounding, &grounding.assumptions, index, place));
        used.map(|used| Self { assumption: Some(index), ..used })
    }

    /// `None` unless closed facts stand in the query as numbers.
    pub fn of_query(problem: &Problem, index: usize) -> Option<Self> {
        let (grounding, place) = (&problem.grounding, &problem.queries[index].place);
        Some(Self::new(grounding, &grounding.queries, index, place)).filter(|used| !used.facts.is_empty())
    }

    fn new(grounding: &Grounding, origins: &Origins, index: usize, place: &Place) -> Self {
        let instance =
            grounding.bindings(origins, index).map(|(variable, constant)| (variable.into(), constant.into()));
        let facts = origins.facts(index).iter().map(|&fact| FactUsed::new(grounding, fact));
        Self { line: place.line, assumption: None, instance: instance.collect(), facts: facts.collect() }
    }

    /// The lines of the text that its facts stand on.
    pub fn fact_lines(&self) -> impl Iterator<Item = usize> {
        self.facts.iter().filter(|fact| fact.file.is_none()).map(|fact| fact.line)
    }
}

impl FactUsed {
    fn new(grounding: &Grounding, Fact { table, row }: Fact) -> Self {
        let table = &grounding.tables[table as usize];
        let Some(row) = row.map(|row| row as usize) else {
            return Self { atom: table.predicate.clone(), value: None, line: table.place.line, file: None };
        };
        let (atom, bounds) = (grounding.atom_name(&table.predicate, table.arguments(row)), table.bounds(row));
        let value =
            if bounds.is_point() { bounds.low.to_string() } else { IntervalSet::from(bounds.clone()).to_string() };
        Self { atom, value: Some(value), line: table.line(row), file: table.file.clone() }
    }
}

/// `line 6 for x = anna, y = bob, with friends(anna,bob) = 9/10 (line 3)`
impl fmt::Display for InstanceUsed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.line)?;
        for (position, (variable, constant)) in self.instance.iter().enumerate() {
            write!(f, "{} {variable} = {constant}", if position == 0 { " for" } else { "," })?;
        }
        for (position, FactUsed { atom, value, line, file }) in self.facts.iter().enumerate() {
            f.write_str(if position == 0 { ", with " } else { " and " })?;
            match value {
                Some(value) => write!(f, "{atom} {} {value}", if value.starts_with('[') { "in" } else { "=" })?,
                None => write!(f, "the closed facts of {atom}")?,
            }
            match file {
                Some(file) => write!(f, " ({file}, row {line})")?,
                None if *line != self.line => write!(f, " (line {line})")?,
                None => {}
            }
        }
        Ok(())
    }
}
