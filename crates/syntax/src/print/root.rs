//! Prints roots, and sets that have them as ends.

use halftruth_logic::{Root, RootInterval, RootSet};

use super::{Notation, Printer};

impl Printer<'_> {
    /// A fraction as [`number`](Self::number) prints it, and otherwise `sqrt(1/2)` or `root(3, 1/4)`.
    pub fn root(&self, root: &Root) -> String {
        let radicand = self.number(root.radicand());
        match (root.degree(), self.notation) {
            (1, _) => radicand,
            (2, Notation::Latex) => format!(r"\sqrt{{{radicand}}}"),
            (degree, Notation::Latex) => format!(r"\sqrt[{degree}]{{{radicand}}}"),
            (2, Notation::Spoken) => format!("the square root of {radicand}"),
            (degree, Notation::Spoken) => format!("the root of degree {degree} of {radicand}"),
            (2, _) => format!("sqrt({radicand})"),
            (degree, _) => format!("root({degree}, {radicand})"),
        }
    }

    /// Like [`interval_set`](Self::interval_set), with ends that may be roots.
    pub fn root_set(&self, set: &RootSet) -> String {
        if let Some(set) = set.as_rational() {
            return self.interval_set(&set);
        }
        let piece = |piece: &RootInterval| {
            let (low, high) = (self.root(&piece.low), self.root(&piece.high));
            let (open, close) = (if piece.low_closed { '[' } else { '(' }, if piece.high_closed { ']' } else { ')' });
            let included = |is_closed| if is_closed { "included" } else { "excluded" };
            match (self.notation, piece.is_point()) {
                (Notation::Spoken, true) => format!("exactly {low}"),
                (Notation::Spoken, false) => {
                    format!("from {low} {} to {high} {}", included(piece.low_closed), included(piece.high_closed))
                }
                (Notation::Latex, true) => format!(r"\{{{low}\}}"),
                (_, true) => format!("{{{low}}}"),
                (_, false) => format!("{open}{low}, {high}{close}"),
            }
        };
        let union = [" u ", " ∪ ", r" \cup ", " or "][self.notation as usize];
        set.pieces().iter().map(piece).collect::<Vec<_>>().join(union)
    }
}
