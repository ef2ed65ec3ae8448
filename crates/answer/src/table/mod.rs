//! Truth tables: the answer to `table`, a `check` laid out as a table, and both as text for people and programs.

mod assignments;
mod render;
#[cfg(test)]
mod tests;

use halftruth_logic::{
    self as logic, Boolean, Claim, FormulaId, InformationSet, IntervalSet, Problem, Rational, Semantics, Sentence,
    limits,
};
use halftruth_syntax::Printer;

pub use assignments::Spend;
pub use render::Format;

use crate::{Table, Verdict};

/// The work allowed for the table of a `check`, which the page makes without a worker: about two seconds.
const CHECK_WORK: usize = 200_000_000;

/// Answers a `table`. The error says why it was not finished: `spend` stopped it, or it is too large to hold.
pub fn tabulate(problem: &Problem, table: &logic::Table, spend: Spend) -> Result<Table, String> {
    let rows = assignments::rows(problem, table, table.formulas.len(), spend, |row, cells| {
        cells.extend(table.formulas.iter().map(|&formula| row.value(formula).clone()));
    })?;
    let designated = problem.semantics.designated();
    let verdict = match rows.iter().filter_map(|row| row.last()).filter(|last| designated.contains(last)).count() {
        0 => Verdict::Never,
        count if count == rows.len() => Verdict::Always,
        _ => Verdict::Sometimes,
    };
    Ok(Table { atoms: atom_names(problem, table), rows, verdict })
}

fn atom_names(problem: &Problem, table: &logic::Table) -> Vec<String> {
    table.atoms(&problem.formulas).into_iter().map(|atom| problem.formulas.atom_name(atom).into()).collect()
}

/// What a column is there for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An atom, which runs through the values.
    Atom,
    /// A formula of a `table`.
    Formula,
    /// An assumption, in the table of a `check`.
    Premise,
    /// The sentence of the `check`.
    Conclusion,
}

/// One column of a [`TruthTable`].
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// What it is there for.
    pub role: Role,
    heading: Heading,
    /// For a sentence that is about several formulas, or none, the cells only say whether it holds.
    has_values: bool,
}

#[derive(Clone, Debug, PartialEq)]
enum Heading {
    Name(String),
    Formula(FormulaId),
    Sentence(Sentence),
}

impl Column {
    /// The atom, formula or sentence at its top.
    pub fn heading(&self, printer: &Printer) -> String {
        match &self.heading {
            Heading::Name(name) => printer.name(name),
            Heading::Formula(formula) => printer.formula(*formula),
            Heading::Sentence(sentence) => printer.sentence(sentence),
        }
    }

    fn of_atom(name: String) -> Self {
        Self { role: Role::Atom, heading: Heading::Name(name), has_values: true }
    }

    fn of_sentence(problem: &Problem, role: Role, sentence: &Sentence) -> Self {
        let bare = InformationSet::Product(vec![problem.semantics.designated()]);
        let heading = match sentence {
            Boolean::Leaf(Claim::Holds(formula)) => Heading::Formula(*formula),
            Boolean::Leaf(Claim::Member(components, set)) if *set == bare => Heading::Formula(components[0]),
            _ => Heading::Sentence(sentence.clone()),
        };
        Self { role, heading, has_values: subject(problem, sentence).is_some() }
    }
}

/// The one formula that a sentence is about, apart from constants.
fn subject(problem: &Problem, sentence: &Sentence) -> Option<FormulaId> {
    let mut formulas = sentence.formulas();
    formulas.retain(|&formula| !problem.formulas.is_constant(formula));
    formulas.first().copied().filter(|first| formulas.iter().all(|formula| formula == first))
}

/// One cell of a [`TruthTable`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cell<'a> {
    /// `None` under a sentence about several formulas, where the cell only says whether that holds.
    pub value: Option<&'a Rational>,
    /// The value's letter, in a logic that has them.
    pub letter: Option<&'a str>,
    /// Whether the value is designated, or under a premise or the conclusion, whether that holds.
    pub is_designated: bool,
}

impl Cell<'_> {
    /// The value and its letter, such as `1/2` or `2/3 B`, or else `true` or `false`.
    pub fn text(&self) -> String {
        match (self.value, self.letter) {
            (Some(value), Some(letter)) => format!("{value} {letter}"),
            (Some(value), None) => value.to_string(),
            (None, _) => self.is_designated.to_string(),
        }
    }
}

/// A table with its headings and marks, ready to be shown.
#[derive(Clone, Debug, PartialEq)]
pub struct TruthTable {
    semantics: Semantics,
    designated: IntervalSet,
    columns: Vec<Column>,
    rows: Vec<Vec<Rational>>,
    /// In the table of a `check`: for each row, whether each premise holds, and then whether the conclusion does.
    holds: Option<Vec<Vec<bool>>>,
}

impl TruthTable {
    /// Lays out the answer to a `table`.
    pub fn of_query(problem: &Problem, query: &logic::Table, answer: &Table) -> Self {
        let of_formula =
            |&formula| Column { role: Role::Formula, heading: Heading::Formula(formula), has_values: true };
        let columns = answer.atoms.iter().cloned().map(Column::of_atom).chain(query.formulas.iter().map(of_formula));
        Self::new(problem, columns.collect(), answer.rows.clone(), None)
    }

    /// The assumptions and the sentence of a `check`, under every assignment. The error says why there is no such table.
    pub fn of_check(problem: &Problem, check: &Sentence) -> Result<Self, String> {
        let sentences: Vec<_> = problem.assumptions.iter().map(|premise| &premise.sentence).chain([check]).collect();
        let table = assignments_of(problem, &sentences)?;
        let subjects: Vec<_> = sentences.iter().map(|sentence| subject(problem, sentence)).collect();
        let (mut holds, mut work) = (Vec::new(), 0);
        let mut spend = |more| {
            work += more;
            if work <= CHECK_WORK { Ok(()) } else { Err("its formulas are too long for so many rows".into()) }
        };
        let rows = assignments::rows(problem, &table, sentences.len(), &mut spend, |row, cells| {
            cells.extend(subjects.iter().map(|subject| subject.map(|id| row.value(id).clone()).unwrap_or_default()));
            holds.push(sentences.iter().map(|it| it.interpret(&mut logic::Exact, |id| row.value(id))).collect());
        })?;
        let atoms = atom_names(problem, &table).into_iter().map(Column::of_atom);
        let premises = problem.assumptions.iter().map(|it| Column::of_sentence(problem, Role::Premise, &it.sentence));
        let columns = atoms.chain(premises).chain([Column::of_sentence(problem, Role::Conclusion, check)]);
        Ok(Self::new(problem, columns.collect(), rows, Some(holds)))
    }

    fn new(problem: &Problem, columns: Vec<Column>, rows: Vec<Vec<Rational>>, holds: Option<Vec<Vec<bool>>>) -> Self {
        let semantics = Semantics::new(&problem.semantics.matrix());
        Self { semantics, designated: problem.semantics.designated(), columns, rows, holds }
    }

    /// The atoms, and then the formulas, or the premises and the conclusion.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The number of assignments.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// Rows and columns count from 0.
    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        let value = self.columns[column].has_values.then(|| &self.rows[row][column]);
        let is_designated = match &self.holds {
            Some(holds) if self.columns[column].role != Role::Atom => {
                let atoms = self.columns.len() - holds[row].len();
                holds[row][column - atoms]
            }
            _ => self.designated.contains(&self.rows[row][column]),
        };
        Cell { value, letter: value.and_then(|value| self.semantics.letter(value)), is_designated }
    }

    /// Whether every premise holds in this row and the conclusion does not.
    pub fn is_counterexample(&self, row: usize) -> bool {
        let split = self.holds.as_ref().and_then(|holds| holds[row].split_last());
        split.is_some_and(|(conclusion, premises)| !conclusion && !premises.contains(&false))
    }
}

/// The formulas of some sentences over the values of the logic, if that makes a table within the limit.
fn assignments_of(problem: &Problem, sentences: &[&Sentence]) -> Result<logic::Table, String> {
    let semantics = &problem.semantics;
    if semantics.logic == logic::Logic::PROBABILITY {
        return Err("the probability of a formula is no function of those of its atoms".into());
    }
    if semantics.logic.levels.is_none() {
        return Err(format!("the logic `{}` has infinitely many values", semantics.matrix()));
    }
    let values = semantics.logic.truth_values().pieces().iter().map(|point| point.low.clone()).collect();
    let table = logic::Table { formulas: sentences.iter().flat_map(|sentence| sentence.formulas()).collect(), values };
    match assignments::row_count(problem, &table) {
        Some(..=limits::TABLE_ROWS) => Ok(table),
        _ => Err(format!("its table would have more rows than the limit of {}", limits::TABLE_ROWS)),
    }
}
