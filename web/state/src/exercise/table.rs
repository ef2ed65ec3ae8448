//! Fill in the formulas' columns of a `table`.
//!
//! The answer lists the rows in the table's order with `;` between them, and each row's entries with `,` between them:
//! `1, 0; 1/2, ?`. An entry is a number, a letter of the logic, or [`EMPTY`].

use halftruth_logic::{AtomId, FormulaId, Problem, Question, Rational, RealEvaluation, Root};

use super::{Exercise, Grade, NoGrade, right, wrong};
use crate::card::read_number;
use crate::logics::{listed_values, value_name};
use crate::notation;
use crate::text::abbreviate;
use crate::verdict::count;

pub const EMPTY: &str = "?";
/// Nobody fills in more entries than this.
const MAX_ENTRIES: usize = 256;

/// The table as the student gets it.
pub struct Grid {
    pub atoms: Vec<AtomId>,
    pub formulas: Vec<FormulaId>,
    /// The atoms' values in each row, with the first atom changing slowest.
    pub rows: Vec<Vec<Rational>>,
}

impl Grid {
    /// Nothing if the query is not a table, is too large to fill in, or has an entry that is no fraction.
    pub fn of(problem: &Problem, question: &Question) -> Option<Self> {
        let Question::Table(table) = question else { return None };
        let (atoms, mut rows) = (table.atoms(&problem.formulas), vec![Vec::new()]);
        for _ in &atoms {
            if rows.len() * table.values.len() > MAX_ENTRIES {
                return None;
            }
            let longer = |row: &Vec<Rational>| -> Vec<_> {
                table.values.iter().map(|value| [row, std::slice::from_ref(value)].concat()).collect()
            };
            rows = rows.iter().flat_map(longer).collect();
        }
        let count = rows.len() * table.formulas.len();
        let grid = Self { atoms, formulas: table.formulas.clone(), rows };
        (count <= MAX_ENTRIES && (problem.is_linear() || grid.solution(problem).len() == count)).then_some(grid)
    }

    /// The right entries, row after row, less any that is no fraction.
    fn solution(&self, problem: &Problem) -> Vec<Rational> {
        let mut values = vec![Root::ZERO; problem.formulas.atom_count()];
        let entries = self.rows.iter().flat_map(|row| {
            self.atoms.iter().zip(row).for_each(|(atom, value)| values[atom.index()] = value.clone().into());
            let evaluation = RealEvaluation::new(problem, &values);
            self.formulas.iter().filter_map(move |&formula| evaluation.value(formula)?.as_rational().cloned())
        });
        entries.collect()
    }

    /// The values to choose each entry from, if the logic has few and the table needs no others.
    pub fn choices(&self, problem: &Problem) -> Option<Vec<Rational>> {
        listed_values(&problem.semantics)
            .filter(|values| self.solution(problem).iter().all(|entry| values.contains(entry)))
    }

    /// The entries of an answer, row after row. One that is missing is empty.
    pub fn read<'a>(&self, answer: &'a str) -> Vec<&'a str> {
        let rows = answer.split(';').chain(std::iter::repeat("")).take(self.rows.len());
        let entries = rows.flat_map(|row| row.split(',').chain(std::iter::repeat("")).take(self.formulas.len()));
        entries.map(str::trim).map(|entry| if entry == EMPTY { "" } else { entry }).collect()
    }

    /// An answer with one entry changed. A comma in it is taken for a decimal point.
    pub fn with_entry(&self, answer: &str, index: usize, typed: &str) -> String {
        let (typed, mut entries) = (typed.replace(',', ".").replace(';', ""), self.read(answer));
        entries[index] = typed.trim();
        entries.iter_mut().filter(|entry| entry.is_empty()).for_each(|entry| *entry = EMPTY);
        entries.chunks(self.formulas.len()).map(|row| row.join(", ")).collect::<Vec<_>>().join("; ")
    }

    /// Where an entry stands, such as "`p → q` at `p = 1/2, q = 0`".
    pub fn place(&self, exercise: &Exercise, index: usize) -> String {
        let (problem, style) = (exercise.problem(), exercise.source.style());
        let formula = notation::formula(&exercise.source, self.formulas[index % self.formulas.len()]).shown;
        let values = self.atoms.iter().zip(&self.rows[index / self.formulas.len()]).map(|(&atom, value)| {
            format!("{} = {}", problem.formulas.atom_name(atom), value_name(&problem.semantics, value, style))
        });
        match values.collect::<Vec<_>>().join(", ") {
            none if none.is_empty() => format!("`{formula}`"),
            values => format!("`{formula}` at `{values}`"),
        }
    }
}

pub fn read_entry(problem: &Problem, entry: &str) -> Option<Rational> {
    let semantics = &problem.semantics;
    let has_letter =
        |value: &Rational| semantics.letter(value).is_some_and(|letter| letter.eq_ignore_ascii_case(entry));
    listed_values(semantics).into_iter().flatten().find(has_letter).or_else(|| read_number(entry))
}

pub(super) fn grade(exercise: &Exercise, answer: &str) -> Grade {
    let problem = exercise.problem();
    let grid = Grid::of(problem, exercise.question()).ok_or("This query has no table to fill in.")?;
    let entries = grid.read(answer);
    let empty = entries.iter().filter(|entry| entry.is_empty()).count();
    if empty > 0 {
        return Err(NoGrade::Ungraded(format!("Fill in the whole table: {} to go.", count(empty, "cell"))));
    }
    let mut mistakes = Vec::new();
    for (index, (entry, wanted)) in entries.iter().zip(grid.solution(problem)).enumerate() {
        let Some(value) = read_entry(problem, entry) else {
            let (place, entry) = (grid.place(exercise, index), abbreviate(&entry.replace('`', ""), 20));
            return Err(NoGrade::Ungraded(format!("For {place}, `{entry}` is not a value. Write one such as `1/2`.")));
        };
        mistakes.extend((value != wanted).then_some(index));
    }
    match mistakes[..] {
        [] => right("Every cell has its formula's value."),
        [only] => wrong(format!("One cell is wrong: {}.", grid.place(exercise, only))),
        [first, ..] => {
            wrong(format!("{} cells are wrong. The first is {}.", mistakes.len(), grid.place(exercise, first)))
        }
    }
}
