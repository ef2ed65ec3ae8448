//! A cache in front of the table of formulas, in which a large problem spends most of its reading time. Clauses repeat
//! their literals and their beginnings, so a few hundred recent entries answer most lookups.

use halftruth_logic::{Connective, Family, FormulaId, Formulas, Operator};

const SLOT_BITS: u32 = 9;

/// For a prefix, both operands are the same.
type Application = (Operator, Option<Family>, [FormulaId; 2]);

/// An application as two words: its operands, and its connective.
type Key = (u64, u16);

/// The latest application that fell into each slot. A hit compares the whole application, so no key is ever cut short.
pub(super) struct Memo(Box<[Option<(Key, FormulaId)>; 1 << SLOT_BITS]>);

impl Default for Memo {
    fn default() -> Self {
        Self(Box::new([None; 1 << SLOT_BITS]))
    }
}

impl Memo {
    #[inline(always)]
    pub fn apply(&mut self, formulas: &mut Formulas, (operator, suffix, operands): Application) -> FormulaId {
        let pair = (operands[0].index() as u64) << 32 | operands[1].index() as u64;
        let key = (pair, (operator as u16) << 8 | suffix.map_or(u16::from(u8::MAX), |family| family as u16));
        // Fibonacci hashing: the top bits of a product with 2^64 over the golden ratio.
        let hash = (pair ^ u64::from(key.1) << 16).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        match &mut self.0[(hash >> (64 - SLOT_BITS)) as usize] {
            Some((known, formula)) if *known == key => *formula,
            slot => {
                let formula = formulas.apply(Connective::Operator(operator, suffix), &operands[..operator.arity()]);
                *slot = Some((key, formula));
                formula
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{CONNECTIVES, Form};

    #[test]
    fn the_cache_never_confuses_two_applications() {
        let (mut memo, mut formulas) = (Memo::default(), Formulas::default());
        let atoms: Vec<_> = (0..40).map(|index| formulas.atom(&format!("p{index}"))).collect();
        for entry in &CONNECTIVES {
            let Form::Operator(operator) = entry.form else { continue };
            for suffix in [None, Some(Family::Lukasiewicz), Some(Family::Godel)] {
                for pair in atoms.windows(2) {
                    let operands = [pair[0], pair[operator.arity() - 1]];
                    let cached = memo.apply(&mut formulas, (operator, suffix, operands));
                    let connective = Connective::Operator(operator, suffix);
                    assert_eq!(cached, formulas.apply(connective, &operands[..operator.arity()]));
                }
            }
        }
    }
}
