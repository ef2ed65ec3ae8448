//! Goes through the ways in which a condition can be true. Each way fixes the outcome of every comparison that it
//! meets, so that terms are fractions of polynomials, and the way itself is a system of polynomial inequalities.

use halftruth_logic::{Boolean, Condition, Interner, Rational, Relation, Root, Term};

use super::bernstein::{Constraint, Question};
use super::{OutOfWork, Work};
use crate::mixed::{Bounded, Monomial, Polynomial};

/// For one condition, in words of arithmetic: about a second.
const WORK_LIMIT: usize = 20_000_000;
/// Of one power or product.
const HIGHEST_DEGREE: u32 = 64;

/// A dividend, and a divisor that is above 0 on the path.
type Fraction = [Bounded; 2];

/// Arguments in [0, 1] that satisfy a condition, if there are any.
pub fn arguments_for(condition: &Condition, arity: usize) -> Result<Option<Vec<Rational>>, OutOfWork> {
    let mut path = Path {
        degrees: vec![1; arity],
        roots: Interner::default(),
        outcomes: Vec::new(),
        constraints: Vec::new(),
        squared: Interner::default(),
        work: Work(WORK_LIMIT),
    };
    for term in condition.leaves().into_iter().flat_map(|comparison| comparison.operands()) {
        path.note_roots(term)?;
    }
    let mut undecided = Ok(None);
    loop {
        (path.constraints, path.squared) = Default::default();
        if path.holds(condition)? {
            let question =
                Question { arity, roots: &path.roots, constraints: &path.constraints, squared: &path.squared };
            // One hard path must not hide arguments on another.
            let share = path.work.0 / 4;
            let mut work = Work(share);
            let found = question.solution(&mut work);
            path.work.spend(share - work.0)?;
            match found {
                Ok(Some(point)) => return Ok(Some(point.iter().zip(&path.degrees).map(|(y, &n)| y.pow(n)).collect())),
                Ok(None) => {}
                Err(OutOfWork) => undecided = Err(OutOfWork),
            }
        }
        while path.outcomes.pop_if(|outcome| !*outcome).is_some() {}
        let Some(last) = path.outcomes.last_mut() else { return undecided };
        *last = false;
    }
}

struct Path {
    /// Each parameter is this power of its variable, so that its roots are powers too.
    degrees: Vec<u32>,
    /// The irrational numbers in the terms. Their variables come after the parameters'.
    roots: Interner<Root>,
    /// Of the comparisons that ranges do not settle, in the order in which they are met. New ones start as true.
    outcomes: Vec<bool>,
    /// One for each outcome so far.
    constraints: Vec<Constraint>,
    squared: Interner<Polynomial>,
    work: Work,
}

fn whole(number: Bounded) -> Fraction {
    [number, Bounded::number(Rational::ONE)]
}

fn small(number: &Rational) -> Result<u32, OutOfWork> {
    number.to_integer().and_then(|n| u32::try_from(n).ok()).filter(|n| *n <= HIGHEST_DEGREE).ok_or(OutOfWork)
}

impl Path {
    fn note_roots(&mut self, term: &Term) -> Result<(), OutOfWork> {
        let parts = match term {
            Term::Number(_) | Term::Parameter(_) => Vec::new(),
            Term::Sum(summands) => summands.iter().map(|(_, summand)| summand).collect(),
            Term::Min(terms) | Term::Max(terms) => terms.iter().collect(),
            Term::Product(sides) | Term::Quotient(sides) => sides.iter().collect(),
            Term::Abs(term) => vec![&**term],
            Term::If(parts) => {
                let compared = parts.0.leaves().into_iter().flat_map(|comparison| comparison.operands());
                compared.chain([&parts.1, &parts.2]).collect()
            }
            Term::Power(base, exponent) => {
                if let Term::Parameter(index) = **base {
                    let degree = Rational::from(i64::from(self.degrees[index]));
                    self.degrees[index] = small(&((&degree * exponent).denominator() * degree))?;
                }
                vec![&**base]
            }
        };
        parts.into_iter().try_for_each(|part| self.note_roots(part))
    }

    fn is_non_negative(&mut self, value: &Bounded) -> bool {
        let Bounded { polynomial, range: [least, greatest] } = value;
        if !least.is_negative() || greatest.is_negative() {
            return !least.is_negative();
        }
        let constraint = |is_true: bool| match is_true {
            true => Constraint { polynomial: polynomial.clone(), is_strict: false },
            false => Constraint { polynomial: polynomial.negated(), is_strict: true },
        };
        if let Some(known) = [true, false].into_iter().find(|&outcome| self.constraints.contains(&constraint(outcome)))
        {
            return known;
        }
        if self.outcomes.len() == self.constraints.len() {
            self.outcomes.push(true);
        }
        let outcome = self.outcomes[self.constraints.len()];
        self.constraints.push(constraint(outcome));
        outcome
    }

    fn times(&mut self, a: &Bounded, b: &Bounded) -> Result<Bounded, OutOfWork> {
        let terms = (1 + a.polynomial.terms().len()).saturating_mul(1 + b.polynomial.terms().len());
        self.work.spend(terms.saturating_mul(8 + ((a.bits() + b.bits()) / 64).pow(2)))?;
        if a.polynomial.degree() + b.polynomial.degree() > HIGHEST_DEGREE.into() {
            return Err(OutOfWork);
        }
        if a == b && a.polynomial.terms().len() > 1 {
            self.squared.insert(a.polynomial.clone());
        }
        Ok(a.times(b))
    }

    fn product(&mut self, [a, b]: &Fraction, [c, d]: &Fraction) -> Result<Fraction, OutOfWork> {
        Ok([self.times(a, c)?, self.times(b, d)?])
    }

    fn plus(&mut self, [a, b]: &Fraction, weight: &Rational, [c, d]: &Fraction) -> Result<Fraction, OutOfWork> {
        self.work.spend(8 * (1 + a.polynomial.terms().len() + c.polynomial.terms().len()))?;
        let [left, right, divisor] = if b == d {
            [a, c, b].map(Bounded::clone)
        } else {
            [self.times(a, d)?, self.times(c, b)?, self.times(b, d)?]
        };
        Ok([Bounded::sum(Rational::ZERO, &[(Rational::ONE, &left), (weight.clone(), &right)]), divisor])
    }

    fn at_most(&mut self, a: &Fraction, b: &Fraction) -> Result<bool, OutOfWork> {
        let [difference, _] = self.plus(b, &Rational::MINUS_ONE, a)?;
        self.work.spend(8 * self.constraints.len())?;
        Ok(self.is_non_negative(&difference))
    }

    fn parameter(&self, index: usize, exponent: &Rational) -> Result<Fraction, OutOfWork> {
        let power = Monomial::power(index, small(&(exponent * Rational::from(i64::from(self.degrees[index]))))?);
        Ok(whole(Bounded::new(power.into(), [Rational::ZERO, Rational::ONE])))
    }

    fn power(&mut self, base: &Term, exponent: &Rational) -> Result<Fraction, OutOfWork> {
        match base {
            Term::Parameter(index) => self.parameter(*index, exponent),
            Term::Number(number) if !exponent.is_integer() => {
                let root = Root::from(number.clone()).power(exponent).map_err(|_| OutOfWork)?;
                let (rational, range) = (root.as_rational().cloned(), root.enclosure(30));
                let mut variable = || Polynomial::variable(self.degrees.len() + self.roots.insert_full(root.clone()).0);
                Ok(whole(rational.map_or_else(|| Bounded::new(variable(), range), Bounded::number)))
            }
            _ => {
                let (base, exponent) = (self.value(base)?, small(exponent)?);
                (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(
                    whole(Bounded::number(Rational::ONE)),
                    |power, bit| {
                        let square = self.product(&power, &power)?;
                        if exponent >> bit & 1 == 1 { self.product(&square, &base) } else { Ok(square) }
                    },
                )
            }
        }
    }

    fn value(&mut self, term: &Term) -> Result<Fraction, OutOfWork> {
        let zero = whole(Bounded::number(Rational::ZERO));
        Ok(match term {
            Term::Number(number) => whole(Bounded::number(number.clone())),
            Term::Parameter(index) => self.parameter(*index, &Rational::ONE)?,
            Term::Sum(summands) => summands.iter().try_fold(zero, |sum, (weight, summand)| {
                let summand = self.value(summand)?;
                self.plus(&sum, weight, &summand)
            })?,
            Term::Min(terms) | Term::Max(terms) => {
                terms[1..].iter().try_fold(self.value(&terms[0])?, |best, next| {
                    let next = self.value(next)?;
                    Ok(if self.at_most(&best, &next)? == matches!(term, Term::Min(_)) { best } else { next })
                })?
            }
            Term::Abs(term) => {
                let [dividend, divisor] = self.value(term)?;
                [if self.is_non_negative(&dividend) { dividend } else { dividend.negated() }, divisor]
            }
            Term::If(parts) => {
                let is_true = self.holds(&parts.0)?;
                self.value(if is_true { &parts.1 } else { &parts.2 })?
            }
            Term::Product(sides) => {
                let (a, b) = (self.value(&sides[0])?, self.value(&sides[1])?);
                self.product(&a, &b)?
            }
            Term::Quotient(sides) => match (self.value(&sides[0])?, self.value(&sides[1])?) {
                (a, [c, d]) if !self.is_non_negative(&c.negated()) => self.product(&a, &[d, c])?,
                (a, [c, d]) if !self.is_non_negative(&c) => self.product(&a, &[d.negated(), c.negated()])?,
                _ => zero,
            },
            Term::Power(base, exponent) => self.power(base, exponent)?,
        })
    }

    fn compare(&mut self, a: &Fraction, relation: Relation, b: &Fraction) -> Result<bool, OutOfWork> {
        Ok(match relation {
            Relation::AtMost => self.at_most(a, b)?,
            Relation::AtLeast => self.at_most(b, a)?,
            Relation::Equal => self.at_most(a, b)? && self.at_most(b, a)?,
            Relation::Less | Relation::Greater | Relation::Unequal => !self.compare(a, relation.negated(), b)?,
        })
    }

    fn holds(&mut self, condition: &Condition) -> Result<bool, OutOfWork> {
        match condition {
            Boolean::Leaf(comparison) => {
                let mut left = self.value(&comparison.first)?;
                for (relation, operand) in &comparison.links {
                    let right = self.value(operand)?;
                    if !self.compare(&left, *relation, &right)? {
                        return Ok(false);
                    }
                    left = right;
                }
                Ok(true)
            }
            Boolean::Not(part) => Ok(!self.holds(part)?),
            Boolean::Iff(sides) => Ok(self.holds(&sides.0)? == self.holds(&sides.1)?),
            Boolean::And(parts) | Boolean::Or(parts) | Boolean::Implies(parts) => {
                let is_conjunction = matches!(condition, Boolean::And(_));
                for (index, part) in parts.iter().enumerate() {
                    let is_premise = matches!(condition, Boolean::Implies(_)) && index + 1 < parts.len();
                    if (self.holds(part)? != is_premise) != is_conjunction {
                        return Ok(!is_conjunction);
                    }
                }
                Ok(is_conjunction)
            }
        }
    }
}
