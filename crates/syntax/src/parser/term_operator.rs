//! Applies the operators of terms and conditions.

use halftruth_logic::{Boolean, Comparison, Exact, Rational, Real, Relation, Term, limits};

use super::Parser;
use super::boolean::{Tree, deeper};
use super::term::{Content, Enclosure, Infix, Part, Waiting};
use crate::Span;
use crate::fault::{Fault, Result};
use crate::lexer::Kind;

/// Room for the product of any two numbers within the limits, at under four bits a digit.
const MOST_BITS: usize = 8 * (limits::DIGITS + limits::EXPONENT as usize);

/// A term, its depth, and whether it is free of parameters.
type Measured = (Term, usize, bool);

/// A product or a quotient of two terms with parameters.
fn joined(join: fn(Box<[Term; 2]>) -> Term, left: Measured, right: Measured, span: Span) -> Result<Part> {
    let depth = deeper(left.1.max(right.1), span.clone())?;
    Ok(part((join(Box::new([left.0, right.0])), depth, false), span))
}

fn part((term, depth, is_constant): Measured, span: Span) -> Part {
    Part { content: Content::Term { term, depth, is_constant }, span, is_bracketed: false }
}

fn condition(tree: Tree<Comparison<Term>>, span: Span) -> Part {
    Part { content: Content::Condition(tree), span, is_bracketed: false }
}

/// A term as a weight and what it multiplies, with the depth of that.
fn summand((term, depth, _): Measured) -> (Rational, Term, usize) {
    match term {
        Term::Sum(mut summands) if summands.len() == 1 => {
            let (weight, term) = summands.remove(0);
            (weight, term, depth - 1)
        }
        term => (Rational::ONE, term, depth),
    }
}

fn scaled(factor: Rational, measured: Measured, span: Span) -> Result<Part> {
    let is_constant = measured.2;
    let (weight, term, depth) = match measured {
        (Term::Number(number), ..) => (number, None, 0),
        other => {
            let (weight, term, depth) = summand(other);
            (weight, Some(term), deeper(depth, span.clone())?)
        }
    };
    // A number that is merely moved into a weight has passed the limit on its own digits.
    let grows = !weight.abs().is_one() && !factor.abs().is_one();
    let weight = weight * factor;
    if grows && weight.bits() > MOST_BITS {
        let message = format!("this product has far more digits than the limit of {}", limits::DIGITS);
        return Err(Fault::new(span, &message, "Use smaller numbers."));
    }
    let term = match term {
        Some(term) => Term::Sum(vec![(weight, term)]),
        None => Term::Number(weight),
    };
    Ok(part((term, depth, is_constant), span))
}

impl Parser<'_> {
    pub(super) fn as_term(&self, part: Part) -> Result<Measured> {
        match part.content {
            Content::Term { term, depth, is_constant } => Ok((term, depth, is_constant)),
            Content::Condition(_) => {
                let message = format!("{} is a condition, but a number is needed here", self.quote(part.span.clone()));
                Err(Fault::new(part.span, &message, "Turn it into one with `if CONDITION then 1 else 0`."))
            }
        }
    }

    pub(super) fn as_condition(&self, part: Part) -> Result<Tree<Comparison<Term>>> {
        match part.content {
            Content::Condition(tree) => Ok(tree),
            Content::Term { .. } => {
                let message = format!("{} is a number, but a condition is needed here", self.quote(part.span.clone()));
                let help = "Compare it with something, as in `x >= 1/2`. A term has no connectives: use `min`, \
                            `max` and `1 - x`.";
                Err(Fault::new(part.span, &message, help))
            }
        }
    }

    pub(super) fn apply_to_term(&mut self, waiting: Waiting, operator: Span, right: Part) -> Result<Part> {
        let span = operator.start..right.span.end;
        match waiting {
            Waiting::Sign => scaled(Rational::MINUS_ONE, self.as_term(right)?, span),
            Waiting::Not => Ok(condition(self.as_condition(right)?.negated(operator)?, span)),
            Waiting::Else(mut parts) => {
                let (test, then) = (self.as_condition(parts.remove(0))?, self.as_term(parts.remove(0))?);
                let otherwise = self.as_term(right)?;
                let depth = deeper(test.depth.max(then.1).max(otherwise.1), operator)?;
                Ok(part((Term::If(Box::new((test.root, then.0, otherwise.0))), depth, false), span))
            }
            Waiting::Infix(left, infix) => self.combine(left, infix, operator, right),
            Waiting::Enclosure(..) => Ok(right),
        }
    }

    fn combine(&self, left: Part, infix: Infix, operator: Span, right: Part) -> Result<Part> {
        let (span, is_bracketed) = (left.span.start..right.span.end, left.is_bracketed);
        let constant = |measured: &Measured| measured.0.interpret(&mut Exact, &[]);
        match infix {
            Infix::Word(word) => {
                let tree = self.as_condition(left)?.join(is_bracketed, word, operator, self.as_condition(right)?)?;
                Ok(condition(tree, span))
            }
            Infix::Relation(relation) => self.compare_terms(left, relation, right),
            Infix::Times | Infix::Divide => match (self.as_term(left)?, infix, self.as_term(right)?) {
                (left, Infix::Divide, right @ (.., false)) => joined(Term::Quotient, left, right, span),
                (left, Infix::Divide, right) => match constant(&right) {
                    divisor if divisor.is_zero() => Err(Fault::division_by_zero(span)),
                    divisor => scaled(divisor.reciprocal(), left, span),
                },
                (left @ (Term::Number(_), ..), _, right) | (left @ (.., true), _, right @ (.., false)) => {
                    scaled(constant(&left), right, span)
                }
                (left, _, right @ (.., true)) => scaled(constant(&right), left, span),
                (left, _, right) => joined(Term::Product, left, right, span),
            },
            Infix::Plus | Infix::Minus => {
                let (left, right) = (self.as_term(left)?, self.as_term(right)?);
                let is_constant = left.2 && right.2;
                let (mut summands, depth) = match left {
                    (Term::Sum(summands), depth, _) if !is_bracketed => (summands, depth),
                    other => {
                        let (weight, term, depth) = summand(other);
                        (vec![(weight, term)], deeper(depth, operator.clone())?)
                    }
                };
                let (weight, term, below) = summand(right);
                summands.push((if infix == Infix::Minus { -weight } else { weight }, term));
                Ok(part((Term::Sum(summands), depth.max(deeper(below, operator)?), is_constant), span))
            }
        }
    }

    /// The current token is `^` or a superscript. As in arithmetic, `x^2/2` is half a square.
    pub(super) fn term_power(&mut self, base: Part) -> Result<Part> {
        let is_bare = matches!(self.token.kind, Kind::Caret(_)) && self.peek().kind == Kind::Number;
        let exponent = if is_bare {
            self.advance();
            self.numeral()?
        } else {
            self.exponent()?
        };
        let span = self.since(base.span.start);
        if !base.is_bracketed
            && self.text[base.span.clone()].contains('/')
            && !self.text[base.span.clone()].ends_with(')')
        {
            return Err(Fault::new(span, "a power of a fraction needs brackets", "Write `(2/3)^2` or `2/(3^2)`."));
        }
        self.raised(base, exponent, span)
    }

    fn raised(&self, base: Part, exponent: Rational, span: Span) -> Result<Part> {
        if exponent.is_negative() {
            return Err(Fault::new(span, "a power cannot be negative", "Divide by the power: `1 / x^2`."));
        }
        Fault::check_exponent(&exponent, span.clone())?;
        let (base, depth, is_constant) = self.as_term(base)?;
        let number = is_constant.then(|| base.interpret(&mut Exact, &[]));
        let power = number.clone().and_then(|number| Real::from(number).power(&exponent).ok());
        if let Some(power) = power.as_ref().and_then(Real::as_rational).filter(|power| power.bits() <= MOST_BITS) {
            return Ok(part((Term::Number(power.clone()), 0, true), span));
        }
        if !(exponent.is_integer() || matches!(base, Term::Parameter(_)) || number.is_some_and(|n| n.is_truth_value()))
        {
            let help = "Take the root in the formula instead, as in `(p | q)^_P 1/2`.";
            return Err(Fault::new(span, "in a term, only a parameter or a truth value has a root", help));
        }
        let term = match exponent.to_integer() {
            Some(0) => Term::Number(Rational::ONE),
            Some(1) => base,
            _ => Term::Power(Box::new(base), exponent),
        };
        Ok(part((term, deeper(depth, span.clone())?, false), span))
    }

    fn compare_terms(&self, left: Part, relation: Relation, right: Part) -> Result<Part> {
        let (span, (right, right_depth, _)) = (left.span.start..right.span.end, self.as_term(right)?);
        let (comparison, depth) = match left.content {
            Content::Condition(Tree { root: Boolean::Leaf(mut chain), depth }) if !left.is_bracketed => {
                chain.links.push((relation, right));
                (chain, depth)
            }
            _ => {
                let (left, depth, _) = self.as_term(left)?;
                (Comparison::new(left, relation, right), depth)
            }
        };
        Ok(condition(Tree::leaf(comparison, depth.max(right_depth)), span))
    }

    pub(super) fn enclosed(&self, enclosure: Enclosure, mut parts: Vec<Part>, span: Span) -> Result<Part> {
        match enclosure {
            Enclosure::Brackets(_) => return Ok(Part { span, is_bracketed: true, ..parts.remove(0) }),
            Enclosure::SquareRoot => return self.raised(parts.remove(0), Rational::new(1, 2), span),
            Enclosure::Fraction => {
                let quotient = self.combine(parts.remove(0), Infix::Divide, span.clone(), parts.remove(0))?;
                return Ok(Part { span, ..quotient });
            }
            _ => {}
        }
        let (mut terms, mut depth, mut is_constant) = (Vec::with_capacity(parts.len()), 0, true);
        for argument in parts {
            let measured = self.as_term(argument)?;
            (depth, is_constant) = (depth.max(measured.1), is_constant && measured.2);
            terms.push(measured.0);
        }
        let term = match enclosure {
            Enclosure::Min => Term::Min(terms),
            Enclosure::Max => Term::Max(terms),
            _ => Term::Abs(Box::new(terms.remove(0))),
        };
        Ok(part((term, deeper(depth, span.clone())?, is_constant), span))
    }

    /// `x in [0, 1/2]` within a condition, as the comparisons that it stands for.
    pub(super) fn parameter_in_set(&mut self, subject: Part) -> Result<Part> {
        let (start, is_negated) = (subject.span.start, self.token.kind == Kind::NotIn);
        let (parameter @ Term::Parameter(_), ..) = self.as_term(subject)? else {
            let message = "within a condition, only a parameter can stand before `in`";
            return Err(Fault::new(self.since(start), message, "Write a comparison, as in `0 <= x + y <= 1`."));
        };
        self.advance();
        let set = self.union()?;
        let between = |low: &Rational, below, above, high: &Rational| {
            let links = vec![(below, parameter.clone()), (above, Term::Number(high.clone()))];
            Boolean::Leaf(Comparison { first: Term::Number(low.clone()), links })
        };
        let pieces = set.pieces().iter();
        let mut pieces: Vec<_> = pieces
            .map(|p| between(&p.low, Relation::below(p.low_closed), Relation::below(p.high_closed), &p.high))
            .collect();
        if pieces.is_empty() {
            pieces.push(between(&Rational::ZERO, Relation::Less, Relation::Less, &Rational::ZERO));
        }
        let tree = Tree { root: Boolean::any(pieces), depth: 1 };
        let tree = if is_negated { tree.negated(self.since(start))? } else { tree };
        Ok(Part { is_bracketed: true, ..condition(tree, self.since(start)) })
    }
}
