//! Compares the circuit of an edited problem with the one before, to see which of its truths have only become stronger.

use halftruth_logic::circuit::{Node, Truth};

/// For each node, whether the new one's being true implies the old one's, and the converse.
#[derive(Clone, Default)]
pub struct Comparison(Vec<[bool; 2]>);

impl Comparison {
    /// Takes in further nodes of both circuits. `None` unless the two differ only in thresholds and sets that no number
    /// depends on, so that each numeric node has the same value in both.
    pub fn extended(mut self, old: &[Node], new: &[Node]) -> Option<Self> {
        (old.len() == new.len()).then_some(())?;
        for pair in old.iter().zip(new) {
            let implications = match pair {
                (Node::Atom, Node::Atom) => [true; 2],
                (Node::Min(old), Node::Min(new)) if old == new => [true; 2],
                (Node::Choice(old_condition, old), Node::Choice(new_condition, new))
                    if old == new && self.of(*old_condition, *new_condition) == [true; 2] =>
                {
                    [true; 2]
                }
                (Node::NonNegative(old), Node::NonNegative(new)) if old.terms() == new.terms() => {
                    [new.constant <= old.constant, old.constant <= new.constant]
                }
                (Node::Member(old_form, old), Node::Member(new_form, new)) if old_form == new_form => {
                    [new.is_subset(old), old.is_subset(new)]
                }
                (Node::All(old), Node::All(new)) if old.len() == new.len() => {
                    [0, 1].map(|way| old.iter().zip(new).all(|(old, new)| self.of(*old, *new)[way]))
                }
                _ => return None,
            };
            self.0.push(implications);
        }
        Some(self)
    }

    /// Whether the new truth implies the old one, and the converse.
    pub fn of(&self, old: Truth, new: Truth) -> [bool; 2] {
        match old {
            _ if old != new => [false; 2],
            Truth::Constant(_) => [true; 2],
            Truth::Is(node, value) => {
                let [forwards, backwards] = self.0[node.index()];
                if value { [forwards, backwards] } else { [backwards, forwards] }
            }
        }
    }
}
