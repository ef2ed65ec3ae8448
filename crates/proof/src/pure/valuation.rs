//! Evaluation in logarithms: of the circuit, and apart from that of the original formulas.

use std::cmp::Ordering;

use halftruth_logic::algebra::Algebra;
use halftruth_logic::{Formula, FormulaId, Problem, Rational, Sentence};

use super::circuit::{Circuit, Minimum, Node, Proposition, Truth};
use super::effort::Effort;
use super::log::Log;
use super::translation::Value;

/// A number from 0 up by its logarithm, and `None` for 0.
pub type Number = Option<Log>;

/// The order of two numbers.
pub fn compare(a: &Number, b: &Number, effort: &Effort) -> Ordering {
    match (a, b) {
        (Some(a), Some(b)) => a.compare(b, effort),
        _ => a.is_some().cmp(&b.is_some()),
    }
}

/// The value of every variable and gate of a circuit, under one assignment to the atoms.
#[derive(Clone)]
pub struct Valuation {
    /// One value for each atom, none of them above 1.
    pub atoms: Vec<Number>,
    /// One value for each variable.
    pub variables: Vec<Log>,
    gates: Vec<bool>,
}

impl Valuation {
    /// `atoms` has one value for each atom of the circuit.
    pub fn new(circuit: &Circuit, atoms: Vec<Number>) -> Self {
        let variables = atoms.iter().map(|atom| atom.clone().unwrap_or_default()).collect();
        let (mut valuation, mut stored) = (Self { atoms, variables, gates: Vec::new() }, 0);
        for &node in &circuit.nodes {
            match node {
                Node::Gate(gate) => {
                    let holds = circuit.gate(gate).into_iter().flatten().all(|&part| valuation.holds(circuit, part));
                    valuation.gates.push(holds);
                }
                Node::Minimum(variable) => {
                    let least = circuit.minimum(variable).map(|minimum| valuation.least(circuit, minimum).1);
                    let least = least.filter(|least| circuit.effort.store(&mut stored, least.cost()));
                    valuation.variables.push(least.unwrap_or_default());
                }
            }
        }
        valuation
    }

    /// Which operands of a minimum count.
    pub(super) fn present(&self, circuit: &Circuit, minimum: &Minimum) -> [bool; 2] {
        let guards = minimum.each_ref().map(|(guard, _)| self.holds(circuit, *guard));
        if guards == [false; 2] { [true; 2] } else { guards }
    }

    /// The first operand that gives a minimum its value, and that value.
    pub(super) fn least(&self, circuit: &Circuit, minimum: &Minimum) -> (usize, Log) {
        let operand = |index: usize| (index, minimum[index].1.value(&self.variables, &circuit.effort));
        match self.present(circuit, minimum) {
            [true, true] => std::cmp::min_by(operand(0), operand(1), |a, b| a.1.compare(&b.1, &circuit.effort)),
            [_, is_second] => operand(is_second.into()),
        }
    }

    /// Whether a truth of the circuit holds.
    pub fn holds(&self, circuit: &Circuit, Truth(proposition, holds): Truth) -> bool {
        let effort = &circuit.effort;
        let is_true = match proposition {
            Proposition::True => true,
            Proposition::Zero(atom) => self.atoms[atom].is_none(),
            Proposition::Gate(gate) => self.gates[gate],
            Proposition::NonNegative(form) => {
                circuit.compared(form).value(&self.variables, effort).sign(effort).is_ge()
            }
        };
        is_true == holds
    }

    /// What a value of the circuit comes to.
    pub fn number(&self, circuit: &Circuit, value: &Value) -> Number {
        (!self.holds(circuit, value.is_zero)).then(|| value.log.value(&self.variables, &circuit.effort))
    }
}

/// The algebra of exact numbers, held by their logarithms.
struct Numbers<'a> {
    effort: &'a Effort,
    stored: usize,
}

impl Numbers<'_> {
    fn combined(&mut self, a: &Log, weight: &Rational, b: &Log) -> Number {
        let sum = self.effort.store(&mut self.stored, a.cost() + b.cost()).then(|| a.plus(weight, b))?;
        self.effort.require(sum.is_short()).then_some(sum)
    }
}

impl Algebra for Numbers<'_> {
    type Value = Number;
    type Truth = bool;

    fn linear(&mut self, constant: Rational, terms: &[(Rational, &Number)]) -> Number {
        let number = |number: &Rational| number.is_positive().then(|| Log::of(number));
        match terms {
            [] if !constant.is_negative() => number(&constant),
            [(weight, value)] if constant.is_zero() && !weight.is_negative() => self.product(&number(weight), value),
            _ => self.effort.require(false).then_some(Log::ZERO),
        }
    }

    fn min(&mut self, a: Number, b: Number) -> Number {
        let condition = self.at_most(&a, &b);
        self.choose(condition, a, b)
    }

    fn max(&mut self, a: Number, b: Number) -> Number {
        let condition = self.at_most(&a, &b);
        self.choose(condition, b, a)
    }

    fn choose(&mut self, condition: bool, then: Number, otherwise: Number) -> Number {
        (if condition { then } else { otherwise }).filter(|log| self.effort.store(&mut self.stored, log.cost()))
    }

    fn at_most(&mut self, a: &Number, b: &Number) -> bool {
        self.effort.spend(a.iter().chain(b).map(Log::cost).sum()) && compare(a, b, self.effort).is_le()
    }

    fn not(&mut self, truth: bool) -> bool {
        !truth
    }

    fn all(&mut self, truths: Vec<bool>) -> bool {
        !truths.contains(&false)
    }

    fn product(&mut self, a: &Number, b: &Number) -> Number {
        self.combined(a.as_ref()?, &Rational::ONE, b.as_ref()?)
    }

    fn quotient(&mut self, a: &Number, b: &Number) -> Number {
        self.combined(a.as_ref()?, &Rational::MINUS_ONE, b.as_ref()?)
    }

    fn power(&mut self, base: &Number, exponent: &Rational) -> Number {
        self.combined(&Log::ZERO, exponent, base.as_ref()?)
    }
}

/// Whether these are the atoms' values in a model of the problem, perhaps of one more sentence too, and perhaps with
/// a given value of a formula. It evaluates the original formulas, and so does not rest on the translation.
pub fn is_model(
    problem: &Problem,
    atoms: &[Number],
    further: Option<&Sentence>,
    attained: Option<(FormulaId, &Number)>,
    effort: &Effort,
) -> bool {
    let logic = problem.semantics.logic;
    let truth_values = logic.truth_values();
    let is_listed = |log: &Log| {
        log.to_root(effort).is_some_and(|root| root.as_rational().is_some_and(|value| truth_values.contains(value)))
    };
    let is_allowed = |log: &Log| log.sign(effort).is_le() && (logic.levels.is_none() || is_listed(log));
    if atoms.len() != problem.formulas.atom_count() || !atoms.iter().flatten().all(is_allowed) {
        return false;
    }
    let sentences = || problem.assumptions.iter().map(|assumption| &assumption.sentence).chain(further);
    let (mut numbers, mut values) = (Numbers { effort, stored: 0 }, vec![None; problem.formulas.len()]);
    for id in problem
        .formulas
        .subformulas(sentences().flat_map(Sentence::formulas).chain(attained.map(|(formula, _)| formula)))
    {
        let formula: &Formula = &problem.formulas[id];
        values[id.index()] =
            problem.interpret_formula(&mut numbers, formula, &values, |_, id| atoms[id.index()].clone());
    }
    sentences().all(|sentence| sentence.interpret(&mut numbers, |id: FormulaId| &values[id.index()]))
        && attained.is_none_or(|(formula, number)| compare(&values[formula.index()], number, effort).is_eq())
}
