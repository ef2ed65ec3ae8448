//! Classical combinations, which sentences and conditions share.

use halftruth_logic::{Boolean, limits};

use crate::Span;
use crate::fault::{Fault, Result};
use crate::lexer::Word;

/// A tree under construction.
pub(super) struct Tree<T> {
    pub root: Boolean<T>,
    pub depth: usize,
}

impl Word {
    /// Below [`COMPARISON`], loosest first. Only a quantifier is looser.
    pub(super) fn level(self) -> u8 {
        2 + self as u8
    }
}

pub(super) const COMPARISON: u8 = 7;

pub(super) fn deeper(depth: usize, span: Span) -> Result<usize> {
    if depth < limits::NESTING { Ok(depth + 1) } else { Err(Fault::too_deep(span)) }
}

/// For a tree that was put together from finished ones.
pub(crate) fn check_depth<T>(root: &Boolean<T>, span: Span) -> Result<()> {
    let mut pending = vec![(root, 0)];
    while let Some((part, depth)) = pending.pop() {
        match part {
            _ if depth > limits::NESTING => return Err(Fault::too_deep(span)),
            Boolean::Leaf(_) => {}
            Boolean::Not(part) => pending.push((part, depth + 1)),
            Boolean::Iff(sides) => pending.extend([(&sides.0, depth + 1), (&sides.1, depth + 1)]),
            Boolean::And(parts) | Boolean::Or(parts) | Boolean::Implies(parts) => {
                pending.extend(parts.iter().map(|part| (part, depth + 1)));
            }
        }
    }
    Ok(())
}

impl<T> Tree<T> {
    pub fn leaf(content: T, depth: usize) -> Self {
        Self { root: Boolean::Leaf(content), depth }
    }

    pub fn negated(self, span: Span) -> Result<Self> {
        Ok(Self { depth: deeper(self.depth, span)?, root: Boolean::Not(Box::new(self.root)) })
    }

    /// `self word right`. Without brackets around `self`, a chain of one word grows by one part.
    pub fn join(self, is_bracketed: bool, word: Word, span: Span, right: Self) -> Result<Self> {
        let below_right = deeper(right.depth, span.clone())?;
        let (mut parts, depth) = match (word, self.root) {
            (Word::Iff, Boolean::Iff(_)) if !is_bracketed => {
                let help = "Write `(A iff B) iff C`, or `(A iff B) and (B iff C)` to say that all three agree.";
                return Err(Fault::new(span, "`iff` does not chain without brackets", help));
            }
            (Word::Iff, left) => {
                let depth = deeper(self.depth, span)?.max(below_right);
                return Ok(Self { root: Boolean::Iff(Box::new((left, right.root))), depth });
            }
            (Word::And, Boolean::And(parts))
            | (Word::Or, Boolean::Or(parts))
            | (Word::Implies, Boolean::Implies(parts))
                if !is_bracketed =>
            {
                (parts, self.depth)
            }
            (_, left) => (vec![left], deeper(self.depth, span)?),
        };
        parts.push(right.root);
        let root = match word {
            Word::And => Boolean::And(parts),
            Word::Or => Boolean::Or(parts),
            _ => Boolean::Implies(parts),
        };
        Ok(Self { root, depth: depth.max(below_right) })
    }
}
