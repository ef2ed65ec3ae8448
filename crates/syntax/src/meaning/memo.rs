//! A cache in front of the table of formulas, in which a large problem spends most of its reading time. Clauses repeat
//! their literals and their beginnings, so a few hundred recent entries answer most lookups.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use halftruth_logic::{Connective, Family, FormulaId, Formulas, Operator};

const SLOTS: usize = 512;

/// For a prefix, both operands are the same.
type Application = (Operator, Option<Family>, [FormulaId; 2]);

/// The latest application that fell into each slot. A hit compares the whole application, so no key is ever cut short.
pub(super) struct Memo(Vec<Option<(Application, FormulaId)>>);

impl Default for Memo {
    fn default() -> Self {
        Self(vec![None; SLOTS])
    }
}

impl Memo {
    #[inline(always)]
    pub fn apply(&mut self, formulas: &mut Formulas, application: Application) -> FormulaId {
        let (operator, suffix, operands) = application;
        let hash = FixedState::default().hash_one((operands[0], operands[1], operator as u32));
        match &mut self.0[hash as usize % SLOTS] {
            Some((known, formula)) if *known == application => *formula,
            slot => {
                let formula = formulas.apply(Connective::Operator(operator, suffix), &operands[..operator.arity()]);
                *slot = Some((application, formula));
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
