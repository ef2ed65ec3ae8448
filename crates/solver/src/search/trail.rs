//! The literals that are true on the current branch, in order, each with its reason.

use super::literal::{Lit, Prop};

pub const FALSE: u8 = 0;
pub const TRUE: u8 = 1;
const OPEN: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Decision,
    /// The clause at this place in the arena.
    Clause(u32),
    /// The arithmetic lemma with this index.
    Lemma(u32),
}

#[derive(Clone, Copy)]
pub struct Assignment {
    pub level: u32,
    pub position: u32,
    pub reason: Reason,
}

#[derive(Clone, Default)]
pub struct Trail {
    pub lits: Vec<Lit>,
    /// For each literal.
    values: Vec<u8>,
    pub assignments: Vec<Assignment>,
    pub level: u32,
}

impl Trail {
    pub fn add_prop(&mut self) -> Prop {
        self.values.extend([OPEN, OPEN]);
        self.assignments.push(Assignment { level: 0, position: 0, reason: Reason::Decision });
        self.assignments.len() - 1
    }

    #[inline]
    pub fn value(&self, lit: Lit) -> Option<bool> {
        (self.values[lit.index()] != OPEN).then(|| self.is_true(lit))
    }

    #[inline]
    pub fn values(&self) -> &[u8] {
        &self.values
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.values[lit.index()] == TRUE
    }

    #[inline]
    pub fn is_false(&self, lit: Lit) -> bool {
        self.values[lit.index()] == FALSE
    }

    #[inline]
    pub fn level_of(&self, lit: Lit) -> u32 {
        self.assignments[lit.prop()].level
    }

    #[inline]
    pub fn reason(&self, lit: Lit) -> Reason {
        self.assignments[lit.prop()].reason
    }

    #[inline]
    pub fn assign(&mut self, lit: Lit, reason: Reason) {
        self.values[lit.index()] = TRUE;
        self.values[(!lit).index()] = FALSE;
        self.assignments[lit.prop()] = Assignment { level: self.level, position: self.lits.len() as u32, reason };
        self.lits.push(lit);
    }

    /// Takes back the last literal, if there are more than `length`.
    #[inline]
    pub fn pop_beyond(&mut self, length: usize) -> Option<Lit> {
        let lit = if self.lits.len() > length { self.lits.pop() } else { None }?;
        self.values[lit.index()] = OPEN;
        self.values[(!lit).index()] = OPEN;
        Some(lit)
    }
}
