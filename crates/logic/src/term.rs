//! Terms: the bodies of the user's connectives and the conditions of information sets.

use crate::algebra::Algebra;
use crate::{Boolean, Comparison, Rational, Relation};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Number(Rational),
    /// The parameter or component at this position.
    Parameter(usize),
    /// A weighted sum.
    Sum(Vec<(Rational, Term)>),
    /// Of one or more terms.
    Min(Vec<Term>),
    /// Of one or more terms.
    Max(Vec<Term>),
    Abs(Box<Term>),
    If(Box<(Condition, Term, Term)>),
    Product(Box<[Term; 2]>),
    /// The text is refused if the divisor can be 0 where it is reached.
    Quotient(Box<[Term; 2]>),
    /// With an exponent above 0. One that is not whole has a parameter or a number of [0, 1] as its base.
    Power(Box<Term>, Rational),
}

pub type Condition = Boolean<Comparison<Term>>;

impl Term {
    pub fn interpret<A: Algebra>(&self, algebra: &mut A, arguments: &[&A::Value]) -> A::Value {
        match self {
            Self::Number(number) => algebra.number(number.clone()),
            Self::Parameter(index) => arguments[*index].clone(),
            Self::Sum(summands) => {
                let values: Vec<_> = summands.iter().map(|(_, term)| term.interpret(algebra, arguments)).collect();
                let terms: Vec<_> = summands.iter().map(|(weight, _)| weight.clone()).zip(&values).collect();
                algebra.linear(Rational::ZERO, &terms)
            }
            Self::Min(terms) => Self::fold(terms, algebra, arguments, A::min),
            Self::Max(terms) => Self::fold(terms, algebra, arguments, A::max),
            Self::Abs(term) => {
                let value = term.interpret(algebra, arguments);
                let negated = algebra.linear(Rational::ZERO, &[(Rational::MINUS_ONE, &value)]);
                algebra.max(value, negated)
            }
            Self::If(parts) => {
                let condition = parts.0.interpret(algebra, arguments);
                let (then, otherwise) = (parts.1.interpret(algebra, arguments), parts.2.interpret(algebra, arguments));
                algebra.choose(condition, then, otherwise)
            }
            Self::Product(sides) | Self::Quotient(sides) => {
                let (a, b) = (sides[0].interpret(algebra, arguments), sides[1].interpret(algebra, arguments));
                if matches!(self, Self::Product(_)) { algebra.product(&a, &b) } else { algebra.quotient(&a, &b) }
            }
            Self::Power(base, exponent) => {
                let base = base.interpret(algebra, arguments);
                algebra.power(&base, exponent)
            }
        }
    }

    fn fold<A: Algebra>(
        terms: &[Self],
        algebra: &mut A,
        arguments: &[&A::Value],
        combine: fn(&mut A, A::Value, A::Value) -> A::Value,
    ) -> A::Value {
        let mut result = terms[0].interpret(algebra, arguments);
        for term in &terms[1..] {
            let value = term.interpret(algebra, arguments);
            result = combine(algebra, result, value);
        }
        result
    }
}

impl Condition {
    pub fn interpret<A: Algebra>(&self, algebra: &mut A, arguments: &[&A::Value]) -> A::Truth {
        self.combine(algebra, &mut |algebra, comparison| {
            comparison.interpret(algebra, |algebra, term| term.interpret(algebra, arguments))
        })
    }
}

/// The algebra whose values are terms: it turns a connective into a truth function that can be printed.
pub struct Terms;

impl Algebra for Terms {
    type Value = Term;
    type Truth = Condition;

    fn linear(&mut self, constant: Rational, terms: &[(Rational, &Term)]) -> Term {
        let mut summands: Vec<_> = terms.iter().map(|(weight, term)| (weight.clone(), (*term).clone())).collect();
        match summands.as_slice() {
            [] => return Term::Number(constant),
            [(weight, term)] if weight.is_one() && constant.is_zero() => return term.clone(),
            _ if constant.is_positive() => summands.insert(0, (Rational::ONE, Term::Number(constant))),
            _ if constant.is_negative() => summands.push((Rational::MINUS_ONE, Term::Number(-constant))),
            _ => {}
        }
        Term::Sum(summands)
    }

    fn min(&mut self, a: Term, b: Term) -> Term {
        Term::Min(match a {
            Term::Min(terms) => terms.into_iter().chain([b]).collect(),
            a => vec![a, b],
        })
    }

    fn max(&mut self, a: Term, b: Term) -> Term {
        Term::Max(match a {
            Term::Max(terms) => terms.into_iter().chain([b]).collect(),
            a => vec![a, b],
        })
    }

    fn choose(&mut self, condition: Condition, then: Term, otherwise: Term) -> Term {
        Term::If(Box::new((condition, then, otherwise)))
    }

    fn product(&mut self, a: &Term, b: &Term) -> Term {
        Term::Product(Box::new([a.clone(), b.clone()]))
    }

    fn quotient(&mut self, a: &Term, b: &Term) -> Term {
        Term::Quotient(Box::new([a.clone(), b.clone()]))
    }

    fn power(&mut self, base: &Term, exponent: &Rational) -> Term {
        Term::Power(Box::new(base.clone()), exponent.clone())
    }

    fn at_most(&mut self, a: &Term, b: &Term) -> Condition {
        self.compare(a, Relation::AtMost, b)
    }

    fn compare(&mut self, a: &Term, relation: Relation, b: &Term) -> Condition {
        Boolean::Leaf(Comparison::new(a.clone(), relation, b.clone()))
    }

    fn not(&mut self, truth: Condition) -> Condition {
        Boolean::Not(Box::new(truth))
    }

    fn all(&mut self, truths: Vec<Condition>) -> Condition {
        Boolean::all(truths)
    }

    fn any(&mut self, truths: Vec<Condition>) -> Condition {
        Boolean::any(truths)
    }
}
