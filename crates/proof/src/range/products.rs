//! Terms with products: proves that no divisor is 0 where it is reached, and that a body stays within [0, 1].
//!
//! Each of those is a condition that no arguments may satisfy. Interval arithmetic settles the easy ones. For the rest,
//! `paths` gives systems of polynomial inequalities, and `bernstein` decides them.

use halftruth_logic::{
    Boolean, Claim, Comparison, Condition, Definition, InformationSet, Place, Problem, Question, Rational, Relation,
    Term,
};

use super::paths::arguments_for;
use super::{OutOfWork, RangeFault};
use crate::mixed::Bounded;

fn compare(term: &Term, relation: Relation, number: Rational) -> Condition {
    Boolean::Leaf(Comparison::new(term.clone(), relation, Term::Number(number)))
}

pub fn check_body(Definition { parameters, body, .. }: &Definition) -> Result<(), RangeFault> {
    Divisors { arity: parameters.len(), guards: Vec::new() }.in_term(body)?;
    if enclosure(body).is_some_and(|ends| ends.iter().all(Rational::is_truth_value)) {
        return Ok(());
    }
    let escapes = vec![compare(body, Relation::Less, Rational::ZERO), compare(body, Relation::Greater, Rational::ONE)];
    match arguments_for(&Boolean::Or(escapes), parameters.len()) {
        Ok(found) => found.map_or(Ok(()), |arguments| Err(RangeFault::Escapes(arguments))),
        Err(OutOfWork) => Err(RangeFault::UndecidedRange),
    }
}

/// A set in a statement whose condition is not known to keep its divisors from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DivisorFault {
    /// The statement.
    pub place: Place,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub help: String,
}

/// One fault at most for each statement, in the order of the assumptions and then the queries.
pub fn divisor_faults(problem: &Problem) -> impl Iterator<Item = DivisorFault> {
    fn sets(sentence: &Boolean<Claim>) -> Vec<&InformationSet> {
        fn set(claim: &Claim) -> Option<&InformationSet> {
            if let Claim::Member(_, set) = claim { Some(set) } else { None }
        }
        sentence.leaves().into_iter().filter_map(set).collect()
    }
    let assumed = problem.assumptions.iter().map(|assumption| (&assumption.place, sets(&assumption.sentence)));
    let asked = problem.queries.iter().filter_map(|query| match query.question.plain() {
        Question::Check(sentence) => Some((&query.place, sets(sentence))),
        Question::Step(step) => Some((&query.place, vec![&step.set])),
        _ => None,
    });
    // The instances of a repeated statement have one place and the same sets.
    let mut previous = None;
    assumed.chain(asked).filter(move |(place, _)| previous.replace(*place) != Some(*place)).filter_map(
        |(place, sets)| {
            sets.into_iter().find_map(|set| {
                let InformationSet::Builder { names, condition } = set else { return None };
                let fault = Divisors { arity: names.len(), guards: Vec::new() }.in_condition(condition).err()?;
                let (message, help) = fault.about_divisor("this set", names)?;
                Some(DivisorFault { place: place.clone(), message, help })
            })
        },
    )
}

/// Visits each divisor with what is known where it is reached. `and`, `or` and `implies` are read from left to right,
/// and only as far as needed.
struct Divisors {
    arity: usize,
    /// Each with whether it comes from an `if`.
    guards: Vec<(Condition, bool)>,
}

impl Divisors {
    fn in_term(&mut self, term: &Term) -> Result<(), RangeFault> {
        match term {
            Term::Number(_) | Term::Parameter(_) => Ok(()),
            Term::Sum(summands) => summands.iter().try_for_each(|(_, summand)| self.in_term(summand)),
            Term::Min(terms) | Term::Max(terms) => terms.iter().try_for_each(|term| self.in_term(term)),
            Term::Abs(term) | Term::Power(term, _) => self.in_term(term),
            Term::Product(sides) => sides.iter().try_for_each(|side| self.in_term(side)),
            Term::Quotient(sides) => {
                sides.iter().try_for_each(|side| self.in_term(side))?;
                self.divisor(&sides[1])
            }
            Term::If(parts) => {
                let (condition, then, otherwise) = &**parts;
                self.in_condition(condition)?;
                for (guard, branch) in
                    [(condition.clone(), then), (Boolean::Not(Box::new(condition.clone())), otherwise)]
                {
                    self.guards.push((guard, true));
                    self.in_term(branch)?;
                    self.guards.pop();
                }
                Ok(())
            }
        }
    }

    fn in_condition(&mut self, condition: &Condition) -> Result<(), RangeFault> {
        match condition {
            Boolean::Leaf(comparison) => comparison.operands().try_for_each(|term| self.in_term(term)),
            Boolean::Not(part) => self.in_condition(part),
            Boolean::Iff(sides) => self.in_condition(&sides.0).and_then(|()| self.in_condition(&sides.1)),
            Boolean::And(parts) | Boolean::Or(parts) | Boolean::Implies(parts) => {
                let (outer, is_disjunction) = (self.guards.len(), matches!(condition, Boolean::Or(_)));
                for part in parts {
                    self.in_condition(part)?;
                    self.guards.push((
                        if is_disjunction { Boolean::Not(Box::new(part.clone())) } else { part.clone() },
                        false,
                    ));
                }
                self.guards.truncate(outer);
                Ok(())
            }
        }
    }

    fn divisor(&self, divisor: &Term) -> Result<(), RangeFault> {
        match divisor {
            Term::Product(sides) => return sides.iter().try_for_each(|side| self.divisor(side)),
            Term::Power(base, _) => return self.divisor(base),
            _ => {}
        }
        if enclosure(divisor).is_some_and(|[least, greatest]| least.is_positive() || greatest.is_negative()) {
            return Ok(());
        }
        let zero_given = |only_ifs: bool| {
            let guards = self.guards.iter().filter(|(_, is_if)| *is_if || !only_ifs).map(|(guard, _)| guard.clone());
            let parts = [compare(divisor, Relation::Equal, Rational::ZERO)].into_iter().chain(guards);
            arguments_for(&Boolean::And(parts.collect()), self.arity)
        };
        // The earlier parts of a long conjunction have many cases, and are rarely needed.
        let mut found = zero_given(true);
        if !matches!(found, Ok(None)) && self.guards.iter().any(|(_, is_if)| !is_if) {
            found = zero_given(false);
        }
        let found = found.map_err(|OutOfWork| RangeFault::UndecidedDivisor)?;
        found.map_or(Ok(()), |arguments| Err(RangeFault::DividesByZero(arguments)))
    }
}

/// A least and a greatest value by interval arithmetic, if that has any.
fn enclosure(term: &Term) -> Option<[Rational; 2]> {
    let all = |terms: &[Term]| terms.iter().map(enclosure).collect::<Option<Vec<_>>>();
    let unit = [Rational::ZERO, Rational::ONE];
    let ends = match term {
        Term::Number(number) => [number.clone(), number.clone()],
        Term::Parameter(_) => unit,
        Term::Sum(summands) => {
            summands.iter().try_fold(<[Rational; 2]>::default(), |[low, high], (weight, term)| {
                let [least, greatest] = Bounded::product_range(&[weight.clone(), weight.clone()], &enclosure(term)?);
                Some([low + least, high + greatest])
            })?
        }
        Term::Min(terms) => all(terms)?.into_iter().reduce(|[a, b], [c, d]| [a.min(c), b.min(d)])?,
        Term::Max(terms) => all(terms)?.into_iter().reduce(|[a, b], [c, d]| [a.max(c), b.max(d)])?,
        Term::Abs(term) => {
            let [least, greatest] = enclosure(term)?;
            [least.clone().max(-&greatest).max(Rational::ZERO), greatest.max(-least)]
        }
        Term::If(parts) => {
            let ([a, b], [c, d]) = (enclosure(&parts.1)?, enclosure(&parts.2)?);
            [a.min(c), b.max(d)]
        }
        Term::Product(sides) => Bounded::product_range(&enclosure(&sides[0])?, &enclosure(&sides[1])?),
        Term::Quotient(sides) => {
            let divisor =
                enclosure(&sides[1]).filter(|[least, greatest]| least.is_positive() || greatest.is_negative())?;
            Bounded::product_range(&enclosure(&sides[0])?, &divisor.map(|end| end.reciprocal()))
        }
        Term::Power(base, exponent) => {
            let [least, greatest] = enclosure(base)?;
            let is_even = (exponent / Rational::from(2)).is_integer();
            let low = if is_even || !least.is_negative() { Rational::ZERO } else { Rational::MINUS_ONE };
            (least >= Rational::MINUS_ONE && greatest <= Rational::ONE).then_some([low, Rational::ONE])?
        }
    };
    ends.iter().all(|end| end.bits() <= halftruth_logic::limits::WHOLE_BITS).then_some(ends)
}
