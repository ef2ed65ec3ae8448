//! Prints terms and conditions.

use halftruth_logic::{Condition, Rational, Term};

use super::words::{self, Symbol};
use super::{Notation, Output, Piece};

/// Whether a term needs no brackets beside `*`, `/` and `^`.
fn is_factor(term: &Term) -> bool {
    match term {
        Term::Number(number) => !number.is_negative() && number.is_integer(),
        Term::Sum(_) | Term::If(_) | Term::Product(_) | Term::Quotient(_) => false,
        _ => true,
    }
}

impl<'p> Output<'p> {
    pub(super) fn term(&mut self, term: &'p Term, parameters: &'p [String]) {
        let mut call = |name: Symbol, arguments: &'p [Term]| {
            self.symbol(name);
            self.list(&mut arguments.iter().map(|argument| Piece::Term(argument, parameters)));
        };
        match term {
            Term::Min(terms) => call(&["min", "min", r"\min", " the minimum of "], terms),
            Term::Max(terms) => call(&["max", "max", r"\max", " the maximum of "], terms),
            Term::Abs(term) => {
                call(&["abs", "abs", r"\mathrm{abs}", " the absolute value of "], std::slice::from_ref(term))
            }
            Term::Number(number) => self.then(Piece::Number(number)),
            Term::Parameter(index) => self.then(Piece::Name(&parameters[*index])),
            Term::Sum(summands) if summands.is_empty() => self.text("0"),
            Term::Sum(summands) => {
                for (index, (weight, term)) in summands.iter().enumerate() {
                    match (index, weight.is_negative()) {
                        (0, false) => {}
                        (0, true) => self.symbol(&["-", "−", "-", " minus "]),
                        (_, false) => self.symbol(&[" + ", " + ", " + ", " plus "]),
                        (_, true) => self.symbol(&[" - ", " − ", " - ", " minus "]),
                    }
                    self.summand(weight.abs(), term, parameters, summands.len() == 1 && weight.is_one());
                }
            }
            Term::Product(sides) | Term::Quotient(sides) => {
                let is_product = matches!(term, Term::Product(_));
                self.bracketed(
                    !is_factor(&sides[0]) && !matches!(sides[0], Term::Product(_)),
                    Piece::Term(&sides[0], parameters),
                );
                self.symbol(if is_product {
                    &["*", " · ", r" \cdot ", " times "]
                } else {
                    &[" / ", " / ", " / ", " over "]
                });
                self.bracketed(!is_factor(&sides[1]), Piece::Term(&sides[1], parameters));
            }
            Term::Power(base, exponent) => {
                self.bracketed(!is_factor(base) || matches!(**base, Term::Power(..)), Piece::Term(base, parameters));
                self.symbol(&["^", "^", "^{", " to the power "]);
                self.bracketed(!exponent.is_integer(), Piece::Number(exponent));
                self.symbol(&["", "", "}", ""]);
            }
            Term::If(parts) => {
                self.symbol(&["if ", "if ", r"\text{if } ", " if "]);
                self.then(Piece::Condition(&parts.0, parameters));
                self.symbol(&[" then ", " then ", r" \text{ then } ", " then "]);
                self.bracketed(matches!(parts.1, Term::If(_)), Piece::Term(&parts.1, parameters));
                self.symbol(&[" else ", " else ", r" \text{ else } ", ", otherwise "]);
                self.then(Piece::Term(&parts.2, parameters));
            }
        }
    }

    fn summand(&mut self, weight: Rational, term: &'p Term, parameters: &'p [String], shows_one: bool) {
        let is_plain = matches!(self.printer.notation, Notation::Ascii | Notation::Unicode);
        let divides = is_plain
            && weight.numerator().is_one()
            && !weight.is_one()
            && !matches!(term, Term::Number(_) | Term::Power(..) | Term::Quotient(_));
        if !divides && (shows_one || !weight.is_one()) {
            self.then(Piece::Owned(self.printer.number(&weight)));
            self.symbol(&["*", "·", r" \cdot ", " times "]);
        }
        self.bracketed(matches!(term, Term::Sum(_) | Term::If(_)), Piece::Term(term, parameters));
        if divides {
            self.then(Piece::Owned(format!("/{}", self.printer.number(&weight.denominator()))));
        }
    }

    pub(super) fn condition(&mut self, condition: &'p Condition, parameters: &'p [String]) {
        let part = |out: &mut Self, part, is_bracketed| out.bracketed(is_bracketed, Piece::Condition(part, parameters));
        let Some(comparison) = self.boolean(condition, true, &part) else { return };
        let relations = [None].into_iter().chain(comparison.links.iter().map(|(relation, _)| Some(*relation)));
        for (relation, term) in relations.zip(comparison.operands()) {
            relation.into_iter().for_each(|relation| self.symbol(words::relation(relation)));
            self.bracketed(matches!(term, Term::If(_)), Piece::Term(term, parameters));
        }
    }
}
