//! Takes logarithms. A product becomes a sum and a power a multiple, and a truth beside each form says when the value
//! is 0 instead.

use std::rc::Rc;

use halftruth_logic::algebra::Algebra;
use halftruth_logic::{
    Connective, Family, Formula, FormulaId, Interner, Interval, IntervalSet, Operator, Problem, Rational, Relation,
    Sentence,
};

use super::circuit::{Circuit, Truth};
use super::effort::Effort;
use super::form::Form;
use super::log::Log;

/// A number from 0 up.
#[derive(Clone, Debug)]
pub struct Value {
    /// When it is 0.
    pub is_zero: Truth,
    /// Its logarithm at other times.
    pub log: Form,
}

impl Value {
    fn new(is_zero: Truth, log: Form) -> Self {
        Self { is_zero, log: if is_zero == Truth::TRUE { Form::default() } else { log } }
    }

    /// A constant by its logarithm, or 0.
    pub fn constant(log: Option<Log>) -> Self {
        Self::new(if log.is_some() { Truth::FALSE } else { Truth::TRUE }, log.unwrap_or_default().into())
    }
}

impl Algebra for Circuit {
    type Value = Value;
    type Truth = Truth;

    fn linear(&mut self, constant: Rational, terms: &[(Rational, &Value)]) -> Value {
        let number = |number: &Rational| Value::constant(number.is_positive().then(|| Log::of(number)));
        match terms {
            [] if !constant.is_negative() => number(&constant),
            [(weight, value)] if constant.is_zero() && !weight.is_negative() => self.product(&number(weight), value),
            _ => {
                // A sum has no logarithm, so nothing may be concluded.
                self.effort.require(false);
                Value::constant(None)
            }
        }
    }

    fn min(&mut self, a: Value, b: Value) -> Value {
        Value::new(Circuit::any(self, [a.is_zero, b.is_zero]), self.least([(Truth::TRUE, a.log), (Truth::TRUE, b.log)]))
    }

    fn max(&mut self, a: Value, b: Value) -> Value {
        let negated = self.least([(!a.is_zero, a.log.negated()), (!b.is_zero, b.log.negated())]);
        Value::new(Circuit::all(self, [a.is_zero, b.is_zero]), negated.negated())
    }

    fn choose(&mut self, condition: Truth, then: Value, otherwise: Value) -> Value {
        let cases = [(condition, then), (!condition, otherwise)];
        let zeros = cases.each_ref().map(|(guard, value)| Circuit::all(self, [*guard, value.is_zero]));
        let operands = cases.map(|(guard, value)| match value.is_zero {
            Truth::TRUE => (Truth::FALSE, value.log),
            _ => (guard, value.log),
        });
        Value::new(Circuit::any(self, zeros), self.least(operands))
    }

    fn at_most(&mut self, a: &Value, b: &Value) -> Truth {
        let logs_agree = self.non_negative(b.log.minus(&a.log));
        let both_positive = Circuit::all(self, [!b.is_zero, logs_agree]);
        Circuit::any(self, [a.is_zero, both_positive])
    }

    fn not(&mut self, truth: Truth) -> Truth {
        !truth
    }

    fn all(&mut self, truths: Vec<Truth>) -> Truth {
        Circuit::all(self, truths)
    }

    /// As avoiding each gap, which unit propagation can use, and not as a choice among the pieces.
    fn within(&mut self, value: &Value, set: &IntervalSet) -> Truth {
        let (mut parts, mut escape_below) = (Vec::new(), Truth::FALSE);
        for Interval { low, low_closed, high, high_closed } in set.pieces() {
            let (low, high) = (self.number(low.clone()), self.number(high.clone()));
            let escape_above = self.compare(&low, Relation::below(*low_closed), value);
            parts.push(Circuit::any(self, [escape_below, escape_above]));
            escape_below = self.compare(value, Relation::below(*high_closed), &high);
        }
        Circuit::all(self, parts.into_iter().chain([escape_below]))
    }

    fn product(&mut self, a: &Value, b: &Value) -> Value {
        Value::new(Circuit::any(self, [a.is_zero, b.is_zero]), self.shortened(a.log.plus(&Rational::ONE, &b.log)))
    }

    fn quotient(&mut self, a: &Value, b: &Value) -> Value {
        Value::new(Circuit::any(self, [a.is_zero, b.is_zero]), self.shortened(a.log.minus(&b.log)))
    }

    fn power(&mut self, base: &Value, exponent: &Rational) -> Value {
        Value::new(base.is_zero, self.shortened(base.log.times(exponent)))
    }
}

impl Circuit {
    /// The product's `a -> b` as `min(1, b/a)`. Unlike the choice that defines it, that is concave in the logarithms,
    /// so a lower bound on it needs no cases.
    fn residuum(&mut self, a: &Value, b: &Value) -> Value {
        let log = self.least([(Truth::TRUE, Form::default()), (!a.is_zero, b.log.minus(&a.log))]);
        Value::new(self.all([!a.is_zero, b.is_zero]), log)
    }

    fn apply(&mut self, problem: &Problem, connective: &Connective, operands: &[&Value]) -> Value {
        let semantics = &problem.semantics;
        let is_product = |suffix: &Option<Family>| {
            suffix.unwrap_or(semantics.logic.family) == Family::Product && semantics.definition(connective).is_none()
        };
        match (connective, operands) {
            (Connective::Operator(Operator::Implies, suffix), [a, b]) if is_product(suffix) => self.residuum(a, b),
            (Connective::Operator(Operator::Equivalent, suffix), [a, b]) if is_product(suffix) => {
                let (forward, backward) = (self.residuum(a, b), self.residuum(b, a));
                self.min(forward, backward)
            }
            _ => semantics.apply(self, connective, operands),
        }
    }
}

/// The circuit of a problem's assumptions, to which the formulas of one query can be added.
#[derive(Clone)]
pub struct Translation {
    /// All that has been translated.
    pub circuit: Circuit,
    /// The truth of each assumption, and then in a finite logic that each atom has one of its values.
    pub theory: Vec<Truth>,
    values: Vec<Option<Rc<Value>>>,
}

impl Translation {
    /// `pause` is called between assumptions, and may end the work.
    pub fn new<E>(problem: &Problem, effort: Rc<Effort>, mut pause: impl FnMut() -> Result<(), E>) -> Result<Self, E> {
        let circuit = Circuit::new(problem.formulas.atom_count(), effort);
        let mut translation = Self { circuit, theory: Vec::new(), values: vec![None; problem.formulas.len()] };
        for assumption in &problem.assumptions {
            let truth = translation.sentence(problem, &assumption.sentence);
            translation.theory.push(truth);
            pause()?;
        }
        if problem.semantics.logic.levels.is_some() {
            let truth_values = problem.semantics.logic.truth_values();
            for atom in 0..problem.formulas.atom_count() {
                translation.theory.push(translation.circuit.within(&Self::atom(atom), &truth_values));
                pause()?;
            }
        }
        Ok(translation)
    }

    /// The value of an atom.
    pub fn atom(atom: usize) -> Value {
        Value::new(Truth::zero(atom), Form::variable(atom))
    }

    /// The value of a formula.
    pub fn formula(&mut self, problem: &Problem, formula: FormulaId) -> Rc<Value> {
        let (mut missing, mut next) = (Interner::from_iter([formula]), 0);
        while let Some(&id) = missing.get_index(next) {
            let operands = problem.formulas[id].operands().iter();
            missing.extend(operands.filter(|operand| self.values[operand.index()].is_none()));
            next += 1;
        }
        missing.sort_unstable();
        for id in missing {
            if self.values[id.index()].is_some() {
                continue;
            }
            let value = match &problem.formulas[id] {
                Formula::Atom(atom) => Self::atom(atom.index()),
                Formula::Constant(number) => self.circuit.number(number.clone()),
                Formula::Apply(connective, operands) => {
                    let operands = operands.iter().filter_map(|operand| self.values[operand.index()].as_deref());
                    self.circuit.apply(problem, connective, &Vec::from_iter(operands))
                }
            };
            self.values[id.index()] = Some(Rc::new(value));
        }
        self.values[formula.index()].clone().expect("it has just been translated")
    }

    /// The truth of a sentence.
    pub fn sentence(&mut self, problem: &Problem, sentence: &Sentence) -> Truth {
        sentence.formulas().into_iter().for_each(|formula| _ = self.formula(problem, formula));
        let values = &self.values;
        sentence.interpret(&mut self.circuit, |formula| values[formula.index()].as_deref().expect("it is translated"))
    }
}
