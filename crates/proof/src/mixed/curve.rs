//! Evaluation along a curve of assignments. Where every comparison keeps its sign, each value is one rational function
//! of the curve's parameter `t`, so that infinitely many models are checked at once.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use halftruth_logic::algebra::Algebra;
use halftruth_logic::{Formula, FormulaId, Problem, Rational, Real, Root, RootInterval, RootSet};

use super::{Approach, Goal, Segment};

/// Common factors are not cancelled, so degrees add up.
const HIGHEST_DEGREE: usize = 96;

/// The coefficients of a polynomial in `t`, from the constant up.
type Coefficients = Vec<Real>;

/// A dividend, and a divisor that is above 0 in the scope. `None` if the value is not one such function.
type Function = Option<[Coefficients; 2]>;

/// The values of `t` that are meant. As an algebra, it has no answer where a comparison may change among them.
#[derive(Clone, Copy)]
enum Scope {
    /// All small enough ones above 0.
    NearZero,
    /// All strictly between 0 and 1.
    Between,
}

fn zero() -> Real {
    Rational::ZERO.into()
}

fn one() -> Coefficients {
    vec![Rational::ONE.into()]
}

fn plus(a: &[Real], weight: &Rational, b: &[Real]) -> Option<Coefficients> {
    let at = |side: &[Real], index: usize| side.get(index).cloned().unwrap_or_else(zero);
    let sum = (0..a.len().max(b.len())).map(|index| at(a, index).plus(weight, &at(b, index)).ok());
    let mut sum = sum.collect::<Option<Vec<_>>>()?;
    while sum.pop_if(|last| last.as_rational().is_some_and(Rational::is_zero)).is_some() {}
    Some(sum)
}

fn times(a: &[Real], b: &[Real]) -> Option<Coefficients> {
    let length = (a.len() + b.len()).saturating_sub(1);
    let mut product = (length <= HIGHEST_DEGREE + 1).then(|| vec![zero(); length])?;
    for (i, x) in a.iter().enumerate() {
        for (j, y) in b.iter().enumerate() {
            product[i + j] = product[i + j].plus(&Rational::ONE, &x.times(y).ok()?).ok()?;
        }
    }
    Some(product)
}

/// The signs of the coefficients that are not 0, each with its degree.
fn signs(polynomial: &[Real]) -> Option<Vec<(usize, Ordering)>> {
    let signs = polynomial.iter().map(|coefficient| coefficient.sign().ok()).collect::<Option<Vec<_>>>()?;
    Some(signs.into_iter().enumerate().filter(|(_, sign)| sign.is_ne()).collect())
}

impl Scope {
    fn sign(self, polynomial: &[Real]) -> Option<Ordering> {
        let first = |signs: &[(usize, Ordering)]| signs.first().map_or(Ordering::Equal, |(_, sign)| *sign);
        if let Self::NearZero = self {
            return Some(first(&signs(polynomial)?));
        }
        // Descartes' rule of signs, after t = s / (1 + s) has stretched the scope over all s above 0.
        let (mut stretched, one_plus_s) = (Vec::new(), [one(), one()].concat());
        for (degree, coefficient) in polynomial.iter().enumerate() {
            let term = [vec![zero(); degree], vec![coefficient.clone()]].concat();
            stretched = plus(&times(&stretched, &one_plus_s)?, &Rational::ONE, &term)?;
        }
        let signs = signs(&stretched)?;
        signs.iter().all(|(_, sign)| *sign == first(&signs)).then(|| first(&signs))
    }

    /// The value of a formula, if the curve consists of models in this scope.
    fn value(mut self, problem: &Problem, formula: FormulaId, atoms: Vec<Coefficients>) -> Function {
        if atoms.len() != problem.formulas.atom_count() || problem.semantics.logic.levels.is_some() {
            return None;
        }
        let (atoms, unit) = (Vec::from_iter(atoms.into_iter().map(|atom| Some([atom, one()]))), Default::default());
        let truth_values = problem.semantics.logic.truth_values();
        atoms.iter().all(|atom| self.within(atom, &truth_values) == Some(true)).then_some(())?;
        let mut values = BTreeMap::new();
        for id in Goal::Outside(formula, &unit).formulas(problem) {
            let value = match &problem.formulas[id] {
                Formula::Atom(atom) => atoms[atom.index()].clone(),
                Formula::Constant(number) => self.number(number.clone()),
                Formula::Apply(connective, operands) => {
                    let operands: Vec<_> = operands.iter().map(|operand| &values[operand]).collect();
                    problem.semantics.apply(&mut self, connective, &operands)
                }
            };
            values.insert(id, value);
        }
        let mut sentences = problem.assumptions.iter().map(|assumption| &assumption.sentence);
        sentences.all(|sentence| sentence.interpret(&mut self, |id| &values[&id]) == Some(true)).then_some(())?;
        values.remove(&formula)?
    }
}

/// The limit as `t` tends to 0, of a function that stays in [0, 1].
fn limit([dividend, divisor]: &[Coefficients; 2]) -> Option<Root> {
    let (lowest, _) = *signs(divisor)?.first()?;
    dividend.get(lowest).cloned().unwrap_or_else(zero).over(&divisor[lowest]).ok()?.as_root()
}

/// The number that a formula's value tends to along a curve of models. `None` if the curve is not shown to be one, or
/// the limit is no root.
pub fn limit_along(problem: &Problem, formula: FormulaId, curve: &[Approach]) -> Option<Root> {
    let coefficients = |Approach { limit, slope, order }: &Approach| {
        let term = [vec![zero(); usize::from(*order)], one()].concat();
        plus(&[limit.clone().into()], slope, &term)
    };
    limit(&Scope::NearZero.value(problem, formula, curve.iter().map(coefficients).collect::<Option<_>>()?)?)
}

/// Values that a formula takes strictly between the ends of a segment, if all those points are shown to be models.
pub fn values_inside(problem: &Problem, formula: FormulaId, Segment(start, end): &Segment) -> Option<RootSet> {
    let line = |from: &[Root], to: &[Root]| {
        let coefficients = |(from, to): (&Root, &Root)| {
            let slope = Real::from(to.clone()).plus(&Rational::MINUS_ONE, &from.clone().into()).ok()?;
            plus(&[from.clone().into(), slope], &Rational::ZERO, &[])
        };
        from.iter().zip(to).map(coefficients).collect::<Option<Vec<_>>>()
    };
    // The function is continuous, so it takes every value between its limits at the two ends.
    let first = limit(&Scope::Between.value(problem, formula, line(start, end)?)?)?;
    let last = limit(&Scope::NearZero.value(problem, formula, line(end, start)?)?)?;
    let (low, high) = if first <= last { (first, last) } else { (last, first) };
    Some(RootInterval { low, low_closed: false, high, high_closed: false }.into())
}

impl Algebra for Scope {
    type Value = Function;
    type Truth = Option<bool>;

    fn linear(&mut self, constant: Rational, terms: &[(Rational, &Function)]) -> Function {
        terms.iter().try_fold([vec![constant.into()], one()], |[a, b], (weight, term)| {
            let [c, d] = term.as_ref()?;
            Some([plus(&times(&a, d)?, weight, &times(c, &b)?)?, times(&b, d)?])
        })
    }

    fn min(&mut self, a: Function, b: Function) -> Function {
        if self.at_most(&a, &b)? { a } else { b }
    }

    fn max(&mut self, a: Function, b: Function) -> Function {
        if self.at_most(&a, &b)? { b } else { a }
    }

    fn choose(&mut self, condition: Option<bool>, then: Function, otherwise: Function) -> Function {
        if condition? { then } else { otherwise }
    }

    fn at_most(&mut self, a: &Function, b: &Function) -> Option<bool> {
        let [difference, _] = self.linear(Rational::ZERO, &[(Rational::ONE, b), (Rational::MINUS_ONE, a)])?;
        Some(self.sign(&difference)?.is_ge())
    }

    fn not(&mut self, truth: Option<bool>) -> Option<bool> {
        truth.map(|truth| !truth)
    }

    fn all(&mut self, truths: Vec<Option<bool>>) -> Option<bool> {
        if truths.contains(&Some(false)) { Some(false) } else { (!truths.contains(&None)).then_some(true) }
    }

    fn product(&mut self, a: &Function, b: &Function) -> Function {
        let ([a, b], [c, d]) = (a.as_ref()?, b.as_ref()?);
        Some([times(a, c)?, times(b, d)?])
    }

    fn quotient(&mut self, a: &Function, b: &Function) -> Function {
        let [dividend, divisor] = b.as_ref()?;
        let sign = Rational::from(self.sign(dividend)? as i64);
        if sign.is_zero() {
            return self.number(sign);
        }
        self.product(a, &Some([plus(&[], &sign, divisor)?, plus(&[], &sign, dividend)?]))
    }

    fn power(&mut self, base: &Function, exponent: &Rational) -> Function {
        let [dividend, divisor] = base.as_ref()?;
        if let ([] | [_], [divisor]) = (&dividend[..], &divisor[..]) {
            let number = dividend.first().cloned().unwrap_or_else(zero).over(divisor).ok()?;
            return Some([vec![number.power(exponent).ok()?], one()]);
        }
        let whole = exponent.to_integer().filter(|whole| *whole <= HIGHEST_DEGREE as i64)?;
        (0..whole).try_fold([one(), one()], |power, _| self.product(&Some(power), base))
    }
}
