//! Evaluates formulas under every assignment to their atoms.

use std::collections::BTreeMap;

use halftruth_logic::{Formula, FormulaId, Problem, Rational, Table};

/// What one table may hold, in numbers of one machine word. A longer number counts for as many words as it has.
const MOST_VALUES: usize = 5_000_000;
/// The work of applying one connective to short numbers, in the solver's units of about ten nanoseconds.
const WORK_PER_CONNECTIVE: usize = 10;

const NO_FRACTION: &str =
    "a table holds fractions, and a power in this one is irrational or too long; `bounds` gives roots";

/// Is told of work as it is done, and may stop it with a reason.
pub type Spend<'a> = &'a mut dyn FnMut(usize) -> Result<(), String>;

/// The value of each subformula under one assignment.
pub struct Row {
    /// In rising order, so operands come first.
    subformulas: Vec<FormulaId>,
    values: Vec<Rational>,
}

impl Row {
    fn position(&self, formula: FormulaId) -> usize {
        self.subformulas.partition_point(|&other| other < formula)
    }

    pub fn value(&self, formula: FormulaId) -> &Rational {
        &self.values[self.position(formula)]
    }
}

fn words(value: &Rational) -> usize {
    1 + value.bits() / 128
}

fn too_large() -> String {
    format!(
        "the table would hold more than the limit of {MOST_VALUES} values; split it into tables with fewer formulas"
    )
}

/// The number of assignments, unless it is too large to count.
pub fn row_count(problem: &Problem, table: &Table) -> Option<usize> {
    table.values.len().checked_pow(table.atoms(&problem.formulas).len().try_into().ok()?)
}

/// For each assignment, the atoms' values and then the `width` values that `cells` adds. The first atom changes slowest.
pub fn rows(
    problem: &Problem,
    table: &Table,
    width: usize,
    spend: Spend,
    mut cells: impl FnMut(&Row, &mut Vec<Rational>),
) -> Result<Vec<Vec<Rational>>, String> {
    let atoms = table.atoms(&problem.formulas);
    let fits = |count: &usize| count.saturating_mul(atoms.len() + width) <= MOST_VALUES;
    let count = row_count(problem, table).filter(fits).ok_or_else(too_large)?;
    let subformulas = problem.formulas.subformulas(table.formulas.iter().copied());
    let values = vec![Rational::ZERO; subformulas.len()];
    let mut row = Row { subformulas, values };

    // A subformula's period is the number of rows for which all its atoms keep their values. It is evaluated only at
    // the start of each period.
    let atom_periods = (0..atoms.len() as u32).rev().map(|later| table.values.len().pow(later));
    let atom_periods: BTreeMap<_, _> = atoms.iter().copied().zip(atom_periods).collect();
    let mut periods: Vec<usize> = Vec::with_capacity(row.values.len());
    for &id in &row.subformulas {
        periods.push(match &problem.formulas[id] {
            Formula::Atom(atom) => atom_periods[atom],
            other => other.operands().iter().map(|&operand| periods[row.position(operand)]).min().unwrap_or(count),
        });
    }

    let (mut rows, mut size) = (Vec::with_capacity(count), 0);
    for index in 0..count {
        let atom_value = |atom| table.values[index / atom_periods[atom] % table.values.len()].clone();
        for position in (0..periods.len()).filter(|&position| index % periods[position] == 0) {
            let value = match &problem.formulas[row.subformulas[position]] {
                Formula::Atom(atom) => atom_value(atom),
                Formula::Constant(value) => value.clone(),
                Formula::Apply(connective, operands) => {
                    let operands: Vec<_> = operands.iter().map(|&operand| row.value(operand)).collect();
                    problem.semantics.apply_to_fractions(connective, &operands).ok_or(NO_FRACTION)?
                }
            };
            spend(WORK_PER_CONNECTIVE * words(&value))?;
            size = size + words(&value) - words(&row.values[position]);
            row.values[position] = value;
            if size > MOST_VALUES {
                return Err(too_large());
            }
        }
        spend(periods.len() + width)?;
        let mut line: Vec<_> = atoms.iter().map(atom_value).collect();
        cells(&row, &mut line);
        size += line.iter().map(words).sum::<usize>();
        rows.push(line);
    }
    Ok(rows)
}
