//! The domains and the closed predicates, laid out for look-up.

use std::collections::HashMap;
use std::rc::Rc;

use foldhash::fast::FixedState;
use halftruth_logic::{Constant, Fact, Interner, Problem};

use crate::range::{RangeId, RangeTable};
use crate::{Term, Tuple};

pub struct Database {
    /// The problem's domains, and then that of all constants.
    pub domains: Vec<Interner<Constant>>,
    names: Interner<Box<str>>,
    pub predicates: Vec<Predicate>,
}

/// Only a closed predicate lists its atoms.
#[derive(Default)]
pub struct Predicate {
    /// The table that closes it.
    pub closed_by: Option<Fact>,
    pub tuples: Interner<Tuple>,
    /// For each of the tuples.
    pub listed: Vec<Listed>,
    /// By the positions that they are for, as bits.
    indexes: HashMap<u64, Index, FixedState>,
}

/// An atom that a closed predicate lists.
pub struct Listed {
    /// Its first row.
    pub fact: Fact,
    /// The number that may stand for it, if its rows agree on one truth value.
    pub value: Option<RangeId>,
    /// Whether the problem has it as an atom, so that its rows must be assumed.
    pub is_atom: bool,
}

/// For each tuple, the [`key`] of some of its positions and its number, in rising order.
pub type Index = Rc<[(u64, u32)]>;

/// Different constants may share a key, so a match is compared in full.
#[inline]
pub fn key(positions: u64, constants: impl Iterator<Item = Constant>) -> u64 {
    let chosen = constants.enumerate().filter(|(position, _)| positions >> position & 1 == 1);
    chosen.fold(0, |key: u64, (_, constant)| key.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(constant.into()))
}

impl Database {
    pub fn new(problem: &Problem, ranges: &mut RangeTable) -> Self {
        let (grounding, semantics) = (&problem.grounding, &problem.semantics);
        let mut domains = Vec::from_iter(grounding.domains.iter().map(|own| own.members.iter().copied().collect()));
        domains.push((0..grounding.constant_count() as Constant).collect());
        let mut database = Self { domains, names: Interner::default(), predicates: Vec::new() };
        for (index, table) in grounding.tables.iter().enumerate().filter(|(_, table)| table.is_closed) {
            let predicate = database.predicate(&table.predicate);
            database.predicates[predicate].closed_by.get_or_insert(Fact { table: index as u32, row: None });
        }
        // A probability is no value of an atom in any one world, and a value outside the logic leaves no model.
        let foldable = match semantics.logic.family {
            halftruth_logic::Family::Probability => halftruth_logic::Logic::CLASSICAL.truth_values(),
            _ => semantics.logic.truth_values(),
        };
        for (index, table) in grounding.tables.iter().enumerate() {
            let predicate = database.predicate(&table.predicate);
            let Predicate { closed_by: Some(_), tuples, listed, .. } = &mut database.predicates[predicate] else {
                continue;
            };
            tuples.reserve(table.len());
            for row in 0..table.len() {
                let bounds = table.bounds(row);
                let value =
                    (bounds.is_point() && foldable.contains(&bounds.low)).then(|| ranges.add_point(&bounds.low));
                let fact = Fact { table: index as u32, row: Some(row as u32) };
                match tuples.insert_full(Tuple::from_slice(table.arguments(row))) {
                    (_, true) => listed.push(Listed { fact, value, is_atom: value.is_none() }),
                    (known, false) if listed[known].value != value => {
                        (listed[known].value, listed[known].is_atom) = (None, true);
                    }
                    _ => {}
                }
            }
        }
        database
    }

    pub fn predicate(&mut self, name: &str) -> usize {
        let index = self.names.insert_full(name.into()).0;
        self.predicates.resize_with(self.names.len(), Predicate::default);
        index
    }

    pub fn name(&self, predicate: usize) -> &str {
        &self.names[predicate]
    }
}

impl Predicate {
    /// The number of an atom among those listed.
    #[inline]
    pub fn find(&self, arguments: &[Term], bindings: &[Constant]) -> Option<usize> {
        self.tuples.get_index_of(&Tuple::from_iter(arguments.iter().map(|term| term.value(bindings))))
    }

    pub fn index(&mut self, positions: u64) -> Index {
        let build = || {
            let keys = self.tuples.iter().map(|tuple| key(positions, tuple.iter().copied()));
            let mut index = Vec::from_iter(keys.zip(0..));
            index.sort_unstable();
            index.into()
        };
        self.indexes.entry(positions).or_insert_with(build).clone()
    }
}
