//! Formulas as small truth tables. A formula over too many atoms is cut: some of its parts become variables of their
//! own, each defined by its table.

use std::collections::BTreeSet;

use halftruth_logic::{Formula, Problem};

/// The most variables in one table, so that its rows fill a word. Certificates depend on it.
const WIDEST: usize = 6;

/// A Boolean function of a few variables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    /// In rising order. The first is the lowest bit of a row's number.
    pub scope: Vec<u32>,
    /// One bit for each row.
    pub rows: u64,
}

impl Table {
    fn variable(variable: u32) -> Self {
        Self { scope: vec![variable], rows: 0b10 }
    }

    /// The number of the row that these values of the variables select.
    #[inline]
    pub fn row(&self, value: impl Fn(u32) -> bool) -> u8 {
        self.scope.iter().rev().fold(0, |row, &variable| row << 1 | u8::from(value(variable)))
    }

    /// The function's value in a row.
    #[inline]
    pub fn is_true_at(&self, row: u8) -> bool {
        self.rows >> row & 1 == 1
    }

    /// The function's value, from the value of every variable.
    #[inline]
    pub fn is_true(&self, values: &[bool]) -> bool {
        self.is_true_at(self.row(|variable| values[variable as usize]))
    }

    fn joined(connective: [bool; 4], parts: &[Self; 2]) -> Self {
        let scope = joint_scope(parts);
        let is_true = |row: &u32| {
            let value = |variable| row >> scope.partition_point(|other| *other < variable) & 1 == 1;
            let [a, b] = parts.each_ref().map(|part| usize::from(part.is_true_at(part.row(value))));
            connective[a + 2 * b]
        };
        Self { rows: (0..1 << scope.len()).filter(is_true).map(|row| 1u64 << row).sum(), scope }
    }
}

fn joint_scope([a, b]: &[Table; 2]) -> Vec<u32> {
    let mut scope = [a.scope.as_slice(), &b.scope].concat();
    scope.sort_unstable();
    scope.dedup();
    scope
}

/// The table of every formula of a problem. A variable is the index of a formula.
pub struct Events {
    tables: Vec<Table>,
    atoms: Vec<Option<u32>>,
}

impl Events {
    /// `F given G` gets the table of `F & G`.
    pub fn new(problem: &Problem) -> Self {
        let (mut tables, mut atoms) = (Vec::<Table>::new(), Vec::new());
        for (id, formula) in problem.formulas.iter() {
            atoms.push(if let Formula::Atom(atom) = formula { Some(atom.index() as u32) } else { None });
            tables.push(match formula {
                Formula::Atom(_) => Table::variable(id.index() as u32),
                Formula::Constant(value) => Table { scope: Vec::new(), rows: value.is_one().into() },
                Formula::Apply(connective, operands) => {
                    let operands_at = [operands[0].index(), operands[operands.len() - 1].index()];
                    let mut parts = operands_at.map(|operand| tables[operand].clone());
                    while joint_scope(&parts).len() > WIDEST {
                        let wider = usize::from(parts[1].scope.len() > parts[0].scope.len());
                        parts[wider] = Table::variable(operands_at[wider] as u32);
                    }
                    Table::joined(problem.semantics.classical_table(connective, operands.len()), &parts)
                }
            });
        }
        Self { tables, atoms }
    }

    /// The variables that a formula's table reads. An atom reads itself.
    pub fn scope(&self, formula: u32) -> &[u32] {
        &self.tables[formula as usize].scope
    }

    /// The index among the atoms of a formula that is one.
    pub fn atom(&self, formula: u32) -> Option<u32> {
        self.atoms[formula as usize]
    }

    /// The part that some formulas depend on.
    pub fn network(&self, formulas: &[u32]) -> Network {
        let mut found = BTreeSet::new();
        let mut pending = formulas.to_vec();
        while let Some(formula) = pending.pop() {
            pending.extend(self.scope(formula).iter().filter(|variable| found.insert(**variable)));
        }
        let variables = Vec::from_iter(found);
        let renumbered = |formula: u32| {
            let place = |variable: &u32| variables.partition_point(|other| other < variable) as u32;
            Table { scope: self.scope(formula).iter().map(place).collect(), rows: self.tables[formula as usize].rows }
        };
        let definition = |&variable: &u32| self.atom(variable).is_none().then(|| renumbered(variable));
        Network {
            definitions: variables.iter().map(definition).collect(),
            events: formulas.iter().map(|&formula| renumbered(formula)).collect(),
            variables,
        }
    }
}

/// Some formulas, with the variables that they depend on numbered from 0.
pub struct Network {
    /// The formula that each variable is, in rising order.
    pub variables: Vec<u32>,
    /// For each variable that is no atom, its table over earlier variables.
    pub definitions: Vec<Option<Table>>,
    /// The formulas' tables.
    pub events: Vec<Table>,
}

impl Network {
    /// Gives the defined variables the values that follow from those of the atoms.
    pub fn complete(&self, values: &mut [bool]) {
        for (variable, definition) in self.definitions.iter().enumerate() {
            if let Some(table) = definition {
                values[variable] = table.is_true(values);
            }
        }
    }
}
