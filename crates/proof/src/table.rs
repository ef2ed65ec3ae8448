//! Works a `table` out again. This is the plainest way to do it, and shares no code with what answered the query.

use std::collections::BTreeMap;

use halftruth_logic::{Formula, FormulaId, Problem, Rational, Table};

/// Each row as the atoms' values and then the formulas', with the first atom slowest. `None` for a row with a value
/// that is no fraction.
pub fn rows<'a>(problem: &'a Problem, table: &'a Table) -> impl Iterator<Item = Option<Vec<Rational>>> + 'a {
    let atoms = table.atoms(&problem.formulas);
    let subformulas = problem.formulas.subformulas(table.formulas.iter().copied());
    // Each assignment is a number in the base of the count of values, with one digit for each atom.
    let first = (!table.values.is_empty()).then(|| vec![0; atoms.len()]);
    let assignments = std::iter::successors(first, |digits| {
        let raised = digits.iter().rposition(|digit| digit + 1 < table.values.len())?;
        let mut next = digits.clone();
        next[raised] += 1;
        next[raised + 1..].fill(0);
        Some(next)
    });
    assignments.map(move |digits| {
        let assigned = digits.iter().map(|&digit| &table.values[digit]);
        let of_atom: BTreeMap<_, _> = atoms.iter().zip(assigned.clone()).collect();
        let mut values = BTreeMap::<FormulaId, Rational>::new();
        for &id in &subformulas {
            let value = match &problem.formulas[id] {
                Formula::Apply(connective, operands) => {
                    let operands: Vec<_> = operands.iter().map(|operand| &values[operand]).collect();
                    problem.semantics.apply_to_fractions(connective, &operands)?
                }
                Formula::Constant(number) => number.clone(),
                Formula::Atom(atom) => of_atom[atom].clone(),
            };
            values.insert(id, value);
        }
        Some(assigned.chain(table.formulas.iter().map(|formula| &values[formula])).cloned().collect())
    })
}
