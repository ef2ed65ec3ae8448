//! Prints sentences and their sets.

use halftruth_logic::{Boolean, Claim, FormulaId, InformationSet, Interval, Sentence};

use super::words::{self, Symbol};
use super::{Notation, Output, Piece};
use crate::connectives::PREFIX;

const OPEN_SET: Symbol = &["{", "{", r"\{", " the set of "];
const CLOSE_SET: Symbol = &["}", "}", r"\}", ""];

/// A higher one binds tighter. A combination of one part is written as that part.
fn level<T>(mut boolean: &Boolean<T>) -> u8 {
    loop {
        return match boolean {
            Boolean::And(parts) | Boolean::Or(parts) if parts.len() == 1 => {
                boolean = &parts[0];
                continue;
            }
            Boolean::Iff(_) => 1,
            Boolean::Implies(_) => 2,
            Boolean::Or(_) => 3,
            Boolean::And(_) => 4,
            Boolean::Not(_) => 5,
            Boolean::Leaf(_) => 6,
        };
    }
}

impl<'p> Output<'p> {
    /// Prints all but a leaf, which it returns. `piece` wraps a part; `clarify` brackets `and` within `or` too.
    pub(super) fn boolean<T>(
        &mut self,
        whole: &'p Boolean<T>,
        clarify: bool,
        piece: &dyn Fn(&mut Self, &'p Boolean<T>, bool),
    ) -> Option<&'p T> {
        let (word, parts): (Symbol, Vec<&Boolean<T>>) = match whole {
            Boolean::Leaf(leaf) => return Some(leaf),
            Boolean::Not(part) => {
                self.symbol(&["not ", "not ", r"\text{not }", " it is not the case that "]);
                piece(self, part, level(part) < 5 || (self.is_explicit() && level(part) > 5));
                return None;
            }
            Boolean::And(parts) => (&[" and ", " and ", r" \text{ and } ", ", and "], parts.iter().collect()),
            Boolean::Or(parts) => (&[" or ", " or ", r" \text{ or } ", ", or "], parts.iter().collect()),
            Boolean::Implies(parts) => {
                (&[" implies ", " implies ", r" \text{ implies } ", ", only if "], parts.iter().collect())
            }
            Boolean::Iff(sides) => {
                (&[" iff ", " iff ", r" \text{ iff } ", ", if and only if "], vec![&sides.0, &sides.1])
            }
        };
        if parts.is_empty() {
            self.text("0");
            self.symbol(words::relation(halftruth_logic::Relation::Equal));
            self.text(if matches!(whole, Boolean::And(_)) { "0" } else { "1" });
        }
        for (index, part) in parts.iter().enumerate() {
            if index > 0 {
                self.symbol(word);
            }
            let is_needed = level(part) <= level(whole) || (clarify && level(part) < 5);
            piece(self, part, is_needed && parts.len() > 1);
        }
        None
    }

    pub(super) fn sentence(&mut self, sentence: &'p Sentence) {
        let part = |out: &mut Self, part: &'p Sentence, is_bracketed| match part {
            // A bare formula is allowed only as a whole statement.
            Boolean::Leaf(Claim::Holds(formula)) => {
                out.then(Piece::Formula(*formula));
                out.symbol(words::relation(halftruth_logic::Relation::Equal));
                out.text("1");
            }
            _ => out.bracketed(is_bracketed, Piece::Sentence(part)),
        };
        let least = if self.is_explicit() { PREFIX } else { 0 };
        match self.boolean(sentence, self.is_explicit(), &part) {
            None => {}
            Some(Claim::Holds(formula)) => self.then(Piece::Formula(*formula)),
            Some(Claim::Compare(comparison)) => {
                self.operand(comparison.first, least);
                for (index, (relation, formula)) in comparison.links.iter().enumerate() {
                    self.symbol(words::relation(*relation));
                    // Without brackets, `p >= 1/2 & q >= 0` looks like two comparisons.
                    self.operand(*formula, if index + 1 < comparison.links.len() { PREFIX } else { least });
                }
            }
            Some(Claim::Member(components, set)) => {
                match components[..] {
                    [only] => self.operand(only, least),
                    _ => self.list(&mut components.iter().map(|&formula| Piece::Formula(formula))),
                }
                self.symbol(&[" in ", " ∈ ", r" \in ", " is in "]);
                self.information_set(set);
            }
        }
    }

    pub(super) fn tuple(&mut self, components: &[FormulaId], set: &'p InformationSet) {
        self.then(Piece::Open(&["(", "(", "(", " the values of "]));
        self.separated(&mut components.iter().map(|&formula| Piece::Formula(formula)));
        self.symbol(&["; ", "; ", r";\ ", " lie in "]);
        self.information_set(set);
        self.then(Piece::Close(&[")", ")", ")", ""]));
    }

    pub(super) fn information_set(&mut self, set: &'p InformationSet) {
        match set {
            InformationSet::Product(sides) => {
                for (index, side) in sides.iter().enumerate() {
                    if index > 0 {
                        self.symbol(&[" x ", " × ", r" \times ", ", times "]);
                    }
                    // In print, × binds tighter than ∪.
                    let is_typeset = self.printer.notation == Notation::Latex || self.is_explicit();
                    self.bracketed(
                        is_typeset && sides.len() > 1 && side.pieces().len() > 1,
                        Piece::Intervals(side.pieces()),
                    );
                }
            }
            InformationSet::Builder { names, condition } => {
                self.then(Piece::Open(OPEN_SET));
                self.list(&mut names.iter().map(|name| Piece::Name(name)));
                self.symbol(&[" : ", " : ", " : ", " such that "]);
                self.then(Piece::Condition(condition, names));
                self.then(Piece::Close(CLOSE_SET));
            }
        }
    }

    pub(super) fn intervals(&mut self, pieces: &'p [Interval]) {
        let Some((first, rest)) = pieces.split_first() else {
            return self.symbol(&["{}", "∅", r"\emptyset", " the empty set "]);
        };
        if first.is_point() {
            self.then(Piece::Open(&["{", "{", r"\{", " the point "]));
            self.then(Piece::Number(&first.low));
            self.then(Piece::Close(CLOSE_SET));
        } else {
            self.then(Piece::Open(if first.low_closed {
                &["[", "[", "[", " the interval from "]
            } else {
                &["(", "(", "(", " the interval from above "]
            }));
            self.then(Piece::Number(&first.low));
            self.symbol(if first.high_closed {
                &[", ", ", ", ", ", " to "]
            } else {
                &[", ", ", ", ", ", " to below "]
            });
            self.then(Piece::Number(&first.high));
            self.then(Piece::Close(if first.high_closed { &["]", "]", "]", ""] } else { &[")", ")", ")", ""] }));
        }
        if !rest.is_empty() {
            self.symbol(&[" u ", " ∪ ", r" \cup ", " together with "]);
            self.then(Piece::Intervals(rest));
        }
    }
}
