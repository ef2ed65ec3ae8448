//! Formulas, shared as a graph in dependency order so that every pass over them is a loop.

use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

use crate::{Connective, Interner, Rational};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AtomId(u32);

/// Equal ids mean equal syntax trees. An operand's id is less than its formula's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FormulaId(u32);

impl AtomId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl FormulaId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    Atom(AtomId),
    Constant(Rational),
    Apply(Connective, SmallVec<[FormulaId; 4]>),
}

impl Hash for Formula {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Atom(atom) => atom.hash(state),
            Self::Constant(value) => value.hash(state),
            // Nearly every formula of a long text, in two words where a derived hash takes six.
            Self::Apply(Connective::Operator(operator, _), operands) if let [first, ..] = operands[..] => {
                (*operator as u32, first, operands[operands.len() - 1]).hash(state);
            }
            Self::Apply(connective, operands) => (connective, operands).hash(state),
        }
    }
}

impl Formula {
    pub fn operands(&self) -> &[FormulaId] {
        match self {
            Self::Apply(_, operands) => operands,
            Self::Atom(_) | Self::Constant(_) => &[],
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Formulas {
    nodes: Interner<Formula>,
    atom_names: Interner<Box<str>>,
    atom_formulas: Vec<FormulaId>,
}

impl Formulas {
    #[inline(always)]
    fn intern(&mut self, formula: Formula) -> FormulaId {
        FormulaId(self.nodes.insert_full(formula).0 as u32)
    }

    /// Makes room for this many more atoms, and formulas of any kind.
    pub fn reserve(&mut self, atoms: usize, formulas: usize) {
        self.atom_names.reserve(atoms);
        self.atom_formulas.reserve(atoms);
        self.nodes.reserve(formulas);
    }

    pub fn atom(&mut self, name: &str) -> FormulaId {
        self.find_atom(name).unwrap_or_else(|| {
            let atom = AtomId(self.atom_names.insert_full(name.into()).0 as u32);
            let formula = self.intern(Formula::Atom(atom));
            self.atom_formulas.push(formula);
            formula
        })
    }

    pub fn find_atom(&self, name: &str) -> Option<FormulaId> {
        self.atom_names.get_index_of(name).map(|index| self.atom_formulas[index])
    }

    pub fn constant(&mut self, value: Rational) -> FormulaId {
        self.intern(Formula::Constant(value))
    }

    pub fn apply(&mut self, connective: Connective, operands: &[FormulaId]) -> FormulaId {
        self.intern(Formula::Apply(connective, SmallVec::from_slice(operands)))
    }

    pub fn is_constant(&self, formula: FormulaId) -> bool {
        matches!(self[formula], Formula::Constant(_))
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// Every formula, operands first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (FormulaId, &Formula)> + ExactSizeIterator {
        self.nodes.iter().enumerate().map(|(index, formula)| (FormulaId(index as u32), formula))
    }

    /// The formulas from this index on, operands first.
    pub fn iter_from(&self, first: usize) -> impl Iterator<Item = (FormulaId, &Formula)> {
        (first..self.len()).map(|index| (FormulaId(index as u32), &self.nodes[index]))
    }

    pub fn atom_count(&self) -> usize {
        self.atom_names.len()
    }

    pub fn atom_name(&self, atom: AtomId) -> &str {
        &self.atom_names[atom.index()]
    }

    /// In order of first appearance, which is also the order of the values in a model.
    pub fn atom_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.atom_names.iter().map(AsRef::as_ref)
    }

    /// The given formulas and all their subformulas, each once, operands first.
    pub fn subformulas(&self, roots: impl IntoIterator<Item = FormulaId>) -> Vec<FormulaId> {
        let mut found: Interner<FormulaId> = roots.into_iter().collect();
        let mut next = 0;
        while let Some(&formula) = found.get_index(next) {
            found.extend(self[formula].operands());
            next += 1;
        }
        let mut found = Vec::from_iter(found);
        found.sort_unstable();
        found
    }
}

impl std::ops::Index<FormulaId> for Formulas {
    type Output = Formula;

    fn index(&self, id: FormulaId) -> &Formula {
        &self.nodes[id.index()]
    }
}
