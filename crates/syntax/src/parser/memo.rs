//! Shortcuts past the arena's tables, in which a large problem spends most of its reading time.

use std::collections::HashMap;

use foldhash::fast::FixedState;
use halftruth_logic::{Connective, Family, FormulaId, Formulas, Operator};

const SLOT_BITS: u32 = 9;

pub(super) struct Memo {
    /// Atoms by names that fit a word, which are compared without following a pointer.
    atoms: HashMap<u64, FormulaId, FixedState>,
    /// The latest application that fell into each slot. Clauses repeat their literals and their beginnings.
    recent: Vec<Option<(u64, FormulaId)>>,
}

impl Default for Memo {
    fn default() -> Self {
        Self { atoms: HashMap::default(), recent: vec![None; 1 << SLOT_BITS] }
    }
}

impl Memo {
    #[inline]
    pub fn atom(&mut self, formulas: &mut Formulas, name: &str) -> FormulaId {
        if name.len() > 8 {
            return formulas.atom(name);
        }
        let word = name.bytes().fold(0, |word, byte| word << 8 | u64::from(byte));
        *self.atoms.entry(word).or_insert_with(|| formulas.atom(name))
    }

    /// For a prefix, both operands are the same.
    #[inline]
    pub fn apply(
        &mut self,
        formulas: &mut Formulas,
        operator: Operator,
        suffix: Option<Family>,
        operands: [FormulaId; 2],
    ) -> FormulaId {
        // A text within the limit has far fewer than 2^29 formulas.
        let [left, right] = operands.map(|operand| operand.index() as u64);
        let key = left << 35 | right << 6 | (operator as u64) << 2 | suffix.map_or(0, |family| 1 + family as u64);
        let slot = &mut self.recent[(key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SLOT_BITS)) as usize];
        match *slot {
            Some((known, formula)) if known == key => formula,
            _ => {
                let formula = formulas.apply(Connective::Operator(operator, suffix), &operands[..operator.arity()]);
                *slot = Some((key, formula));
                formula
            }
        }
    }
}
