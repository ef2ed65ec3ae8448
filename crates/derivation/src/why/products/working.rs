//! Finds the arithmetic behind a bound that is known: one case of the connective's definition, solved for the bounded
//! formula if that is an operand, with a cited bound or an end of [0, 1] in the place of each other formula.

use halftruth_logic::{
    Boolean, Comparison, FormulaId, Problem, Rational, Reals, Relation, Root, RootInterval, Sentence, Term, Terms,
};
use halftruth_syntax::{Printer, Style};

use super::super::lines::stating;
use super::pieces::pieces;
use crate::plan::united;
use crate::sets::truth_function;

/// There are two numbers to try for each formula.
const MOST_FORMULAS: usize = 6;
const ONE: Term = Term::Number(Rational::ONE);

/// A bound with its arithmetic, as in `q ≥ 0.9 · 0.8 = 0.72`, if there is any to show.
pub fn worked_out(
    problem: &mut Problem,
    meaning: FormulaId,
    (formula, interval): &(FormulaId, RootInterval),
    cited: &[&(FormulaId, RootInterval)],
    style: Style,
) -> Option<Sentence> {
    let (relation, value) = match interval.high.is_one() && interval.high_closed {
        _ if interval.is_point() => (Relation::Equal, &interval.low),
        true => (Relation::above(interval.low_closed), &interval.low),
        false => (Relation::below(interval.high_closed), &interval.high),
    };
    let working = working(problem, meaning, *formula, value, cited)?;
    if matches!(working, Term::Number(_)) || working == term_of(value) {
        return None;
    }
    let mut shown = Shown { problem, style, formulas: vec![*formula] };
    let links = vec![
        (relation, shown.term(&working, Place::Loose)),
        (Relation::Equal, shown.term(&term_of(value), Place::Loose)),
    ];
    Some(stating(shown.formulas, Boolean::Leaf(Comparison { first: Term::Parameter(0), links })))
}

fn substitute(term: &Term, arguments: &[Term]) -> Term {
    term.interpret(&mut Terms, &Vec::from_iter(arguments))
}

fn term_of(number: &Root) -> Term {
    let radicand = Term::Number(number.radicand().clone());
    if number.degree() == 1 {
        radicand
    } else {
        Term::Power(Box::new(radicand), Rational::new(1, number.degree().into()))
    }
}

fn working(
    problem: &Problem,
    meaning: FormulaId,
    target: FormulaId,
    value: &Root,
    cited: &[&(FormulaId, RootInterval)],
) -> Option<Term> {
    // The formula itself is the last parameter, and an operand that is repeated is one.
    let operands = problem.formulas[meaning].operands();
    let formulas = Some(united(operands.iter().copied().chain([meaning]))).filter(|all| all.len() <= MOST_FORMULAS)?;
    let position = |formula: FormulaId| formulas.partition_point(|&other| other < formula);
    let parameters: Vec<_> = operands.iter().map(|&operand| Term::Parameter(position(operand))).collect();
    let function = substitute(&truth_function(problem, meaning, 0)?, &parameters);
    let solved = |(_, piece): (_, Term)| match target == meaning {
        true => Some(piece),
        false => solve(&piece, position(target), Term::Parameter(position(meaning))),
    };
    let shapes: Vec<_> = pieces(&function)?.into_iter().filter_map(solved).collect();

    let ends = |&formula: &FormulaId| match problem.formulas.as_root(formula) {
        Some(number) => [number.clone(), number],
        None => cited
            .iter()
            .filter(|(other, _)| *other == formula)
            .fold([Root::ZERO, Root::ONE], |[low, high], (_, own)| {
                [low.max(own.low.clone()), high.min(own.high.clone())]
            }),
    };
    let ends: Vec<_> = formulas.iter().map(ends).collect();
    let mut candidates = Vec::new();
    for corner in 0..1 << formulas.len() {
        let numbers: Vec<_> = ends.iter().enumerate().map(|(index, ends)| &ends[corner >> index & 1]).collect();
        let arguments: Vec<_> = numbers.iter().map(|number| term_of(number)).collect();
        for shape in &shapes {
            let used =
                || numbers.iter().enumerate().filter(|(index, _)| mentions(shape, *index)).map(|(_, number)| number);
            // A step with a sum of roots would be harder to check than it is to read.
            let is_plain = !has_sum(shape) || (value.degree() == 1 && used().all(|number| number.degree() == 1));
            let candidate = substitute(shape, &arguments);
            if is_plain && candidate.interpret(&mut Reals, &[]).and_then(|real| real.as_root()).as_ref() == Some(value)
            {
                candidates.push((used().filter(|number| !number.is_zero() && !number.is_one()).count(), candidate));
            }
        }
    }
    // Any formula can come to 0 or 1 by chance, so only cited numbers show that it is the right one.
    candidates.into_iter().rev().filter(|(cited, _)| *cited > 0).max_by_key(|(cited, _)| *cited).map(|(_, term)| term)
}

fn parts(term: &Term) -> Vec<&Term> {
    match term {
        Term::Sum(parts) => parts.iter().map(|(_, part)| part).collect(),
        Term::Product(sides) | Term::Quotient(sides) => sides.iter().collect(),
        Term::Power(base, _) => vec![base],
        _ => Vec::new(),
    }
}

fn mentions(term: &Term, parameter: usize) -> bool {
    *term == Term::Parameter(parameter) || parts(term).into_iter().any(|part| mentions(part, parameter))
}

fn has_sum(term: &Term) -> bool {
    matches!(term, Term::Sum(_)) || parts(term).into_iter().any(has_sum)
}

/// A flat sum, with what is added before what is taken away.
fn sum(parts: impl IntoIterator<Item = (Rational, Term)>) -> Term {
    let mut flat = Vec::new();
    for (weight, part) in parts {
        match part {
            Term::Sum(inner) => flat.extend(inner.into_iter().map(|(own, part)| (own * &weight, part))),
            _ => flat.push((weight, part)),
        }
    }
    flat.sort_by_key(|(weight, _)| weight.is_negative());
    match &flat[..] {
        [(weight, only)] if weight.is_one() => only.clone(),
        _ => Term::Sum(flat),
    }
}

fn product(a: Term, b: Term) -> Term {
    match (a, b) {
        (one, other) | (other, one) if one == ONE => other,
        (Term::Sum(none), _) | (_, Term::Sum(none)) if none.is_empty() => Term::Sum(none),
        (a, b) => Term::Product(Box::new([a, b])),
    }
}

/// `[a, b]` for a term that is `a + b·x`.
fn affine(term: &Term, x: usize) -> Option<[Term; 2]> {
    match term {
        _ if !mentions(term, x) => Some([term.clone(), sum([])]),
        Term::Parameter(_) => Some([sum([]), ONE]),
        Term::Sum(parts) => {
            let split =
                parts.iter().map(|(weight, part)| Some((weight, affine(part, x)?))).collect::<Option<Vec<_>>>()?;
            Some(
                [0, 1].map(|index| {
                    sum(split.iter().map(|(weight, part)| (Rational::clone(weight), part[index].clone())))
                }),
            )
        }
        Term::Product(sides) => {
            let fixed = sides.iter().position(|side| !mentions(side, x))?;
            Some(affine(&sides[1 - fixed], x)?.map(|part| product(sides[fixed].clone(), part)))
        }
        _ => None,
    }
}

/// The `x` at which a term equals a result.
fn solve(term: &Term, x: usize, result: Term) -> Option<Term> {
    let quotient = |a, b| if b == ONE { a } else { Term::Quotient(Box::new([a, b])) };
    match term {
        _ if !mentions(term, x) => None,
        Term::Power(base, exponent) => solve(base, x, Term::Power(Box::new(result), exponent.reciprocal())),
        Term::Product(sides) if sides[0] == sides[1] => {
            solve(&Term::Power(Box::new(sides[0].clone()), 2.into()), x, result)
        }
        Term::Quotient(sides) if !mentions(&sides[1], x) => solve(&sides[0], x, product(sides[1].clone(), result)),
        Term::Quotient(sides) if !mentions(&sides[0], x) => solve(&sides[1], x, quotient(sides[0].clone(), result)),
        _ => {
            let [constant, slope] = affine(term, x)?;
            let is_falling = matches!(&slope, Term::Sum(parts) if parts.iter().all(|(weight, _)| weight.is_negative()));
            let sign = if is_falling { Rational::MINUS_ONE } else { Rational::ONE };
            Some(quotient(sum([(sign.clone(), result), (-&sign, constant)]), sum([(sign, slope)])))
        }
    }
}

/// Where a number stands.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Loose,
    Factor,
    /// In a quotient or a power, where a fraction needs its brackets.
    Tight,
}

/// Turns numbers into formulas, which are printed as roots, and without the brackets that a term would give them.
struct Shown<'a> {
    problem: &'a mut Problem,
    style: Style,
    formulas: Vec<FormulaId>,
}

impl Shown<'_> {
    fn parameter(&mut self, number: &Root) -> Term {
        self.formulas.push(self.problem.formulas.root(number));
        Term::Parameter(self.formulas.len() - 1)
    }

    fn term(&mut self, term: &Term, place: Place) -> Term {
        match term {
            Term::Number(number) if number.is_truth_value() && place != Place::Loose => {
                let is_fraction = Printer::new(self.problem).style(self.style).number(number).contains('/');
                if is_fraction && place == Place::Tight { term.clone() } else { self.parameter(&number.clone().into()) }
            }
            Term::Sum(parts) => {
                Term::Sum(parts.iter().map(|(weight, part)| (weight.clone(), self.term(part, Place::Loose))).collect())
            }
            Term::Product(sides) => {
                Term::Product(Box::new(sides.each_ref().map(|side| self.term(side, Place::Factor))))
            }
            Term::Quotient(sides) => {
                Term::Quotient(Box::new(sides.each_ref().map(|side| self.term(side, Place::Tight))))
            }
            Term::Power(base, exponent) => match term.interpret(&mut Reals, &[]).and_then(|real| real.as_root()) {
                Some(root) if root.is_truth_value() && term_of(&root) == *term => self.parameter(&root),
                _ => Term::Power(Box::new(self.term(base, Place::Tight)), exponent.clone()),
            },
            _ => term.clone(),
        }
    }
}
