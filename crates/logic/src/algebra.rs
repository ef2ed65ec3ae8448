//! The few operations that every connective and sentence is made of.
//!
//! Meanings are written once against [`Algebra`]. Evaluation, the solver's circuit, printed truth functions and
//! exports are its implementations, so they cannot disagree about a connective.

use crate::{IntervalSet, Rational, Relation};

pub trait Algebra {
    /// A real number, or something that stands for one.
    type Value: Clone;
    /// True or false, or something that stands for one of them.
    type Truth: Clone;

    /// `constant` plus the weighted sum of the terms.
    fn linear(&mut self, constant: Rational, terms: &[(Rational, &Self::Value)]) -> Self::Value;
    fn min(&mut self, a: Self::Value, b: Self::Value) -> Self::Value;
    fn max(&mut self, a: Self::Value, b: Self::Value) -> Self::Value;
    fn choose(&mut self, condition: Self::Truth, then: Self::Value, otherwise: Self::Value) -> Self::Value;
    fn at_most(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Truth;
    fn not(&mut self, truth: Self::Truth) -> Self::Truth;
    fn all(&mut self, truths: Vec<Self::Truth>) -> Self::Truth;

    /// An algebra that is given only linear problems need not have this or the next two; see
    /// [`Problem::fragment`](crate::Problem::fragment). Their defaults panic.
    fn product(&mut self, _a: &Self::Value, _b: &Self::Value) -> Self::Value {
        unimplemented!("this algebra is for linear problems, and was asked for a product")
    }

    /// `a / b`, and 0 where `b` is 0. A choice computes both its branches, so the one not taken must have a value too.
    fn quotient(&mut self, _a: &Self::Value, _b: &Self::Value) -> Self::Value {
        unimplemented!("this algebra is for linear problems, and was asked for a quotient")
    }

    /// The real power, with an exponent above 0. The base is in [0, 1] unless the exponent is whole.
    fn power(&mut self, _base: &Self::Value, _exponent: &Rational) -> Self::Value {
        unimplemented!("this algebra is for linear problems, and was asked for a power")
    }

    fn number(&mut self, number: Rational) -> Self::Value {
        self.linear(number, &[])
    }

    fn any(&mut self, truths: Vec<Self::Truth>) -> Self::Truth {
        let negated = truths.into_iter().map(|truth| self.not(truth)).collect();
        let none = self.all(negated);
        self.not(none)
    }

    fn compare(&mut self, a: &Self::Value, relation: Relation, b: &Self::Value) -> Self::Truth {
        match relation {
            Relation::AtMost => self.at_most(a, b),
            Relation::AtLeast => self.at_most(b, a),
            Relation::Equal => {
                let both_ways = vec![self.at_most(a, b), self.at_most(b, a)];
                self.all(both_ways)
            }
            Relation::Less | Relation::Greater | Relation::Unequal => {
                let opposite = self.compare(a, relation.negated(), b);
                self.not(opposite)
            }
        }
    }

    fn within(&mut self, value: &Self::Value, set: &IntervalSet) -> Self::Truth {
        let pieces = set.pieces().iter().map(|piece| {
            let (low, high) = (self.number(piece.low.clone()), self.number(piece.high.clone()));
            let ends = vec![
                self.compare(&low, Relation::below(piece.low_closed), value),
                self.compare(value, Relation::below(piece.high_closed), &high),
            ];
            self.all(ends)
        });
        let pieces = pieces.collect();
        self.any(pieces)
    }
}
