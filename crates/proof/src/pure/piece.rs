//! The convex piece around a model: linear inequalities in the logarithms, all of whose solutions are models.
//!
//! The atoms that are 0 stay so. A minimum is a variable of its own, tied to its operands only in the directions in
//! which a wrong value could make an inequality true.

use halftruth_logic::Interner;

use super::circuit::Proposition::{Gate, NonNegative};
use super::circuit::{Circuit, Direction, Truth};
use super::form::{Form, Inequality, Variable};
use super::translation::Value;
use super::valuation::Valuation;

/// The inequalities, and what is left to do while they are gathered.
pub struct Piece<'a> {
    circuit: &'a Circuit,
    model: &'a Valuation,
    inequalities: Vec<Inequality>,
    /// Truths that must go on holding.
    truths: Interner<Truth>,
    /// Variables that must not pass their true values upwards, or downwards.
    ties: Interner<(Variable, bool)>,
}

impl<'a> Piece<'a> {
    /// A piece in which these truths hold, if they do in the model.
    pub fn around(circuit: &'a Circuit, model: &'a Valuation, truths: &[Truth]) -> Option<Self> {
        let (inequalities, ties) = Default::default();
        let piece = Self { circuit, model, inequalities, truths: truths.iter().copied().collect(), ties };
        truths.iter().all(|&truth| model.holds(circuit, truth)).then_some(piece)
    }

    /// Keeps a value that is not 0 from becoming so, and its form from passing its logarithm in these directions.
    pub fn tracking(mut self, value: &Value, directions: &[Direction]) -> Self {
        self.keep(value.is_zero);
        directions.iter().for_each(|direction| self.tie_terms(&value.log.times(&direction.sign())));
        self
    }

    /// All the inequalities, but for the signs that the circuit gives its variables.
    pub fn inequalities(mut self) -> Vec<Inequality> {
        let (mut truths_done, mut ties_done) = (0, 0);
        loop {
            if let Some(&truth) = self.truths.get_index(truths_done) {
                truths_done += 1;
                self.justify(truth);
            } else if let Some(&(variable, is_upwards)) = self.ties.get_index(ties_done) {
                ties_done += 1;
                self.tie(variable, is_upwards);
            } else {
                return self.inequalities;
            }
        }
    }

    /// Keeps a truth as it is in the model.
    fn keep(&mut self, truth: Truth) {
        self.truths.insert(if self.model.holds(self.circuit, truth) { truth } else { !truth });
    }

    fn justify(&mut self, truth: Truth) {
        let (circuit, model) = (self.circuit, self.model);
        match truth {
            Truth(Gate(gate), true) => self.truths.extend(circuit.gate(gate).into_iter().flatten()),
            Truth(Gate(gate), false) => {
                let failures = circuit.gate(gate).into_iter().flatten().map(|&part| !part);
                let is_costly =
                    |truth: &Truth| matches!(truth.0, Gate(_) | NonNegative(_)) && !self.truths.contains(truth);
                let cheapest = failures.filter(|&failure| model.holds(circuit, failure)).min_by_key(is_costly);
                self.truths.extend(cheapest);
            }
            _ => {
                if let Some(inequality) = circuit.inequality(truth) {
                    self.tie_terms(&inequality.form);
                    self.inequalities.push(inequality);
                }
            }
        }
    }

    /// Makes the true value of a form at least its value at the variables.
    fn tie_terms(&mut self, form: &Form) {
        self.ties.extend(form.terms.iter().map(|(variable, weight)| (*variable, weight.is_positive())));
    }

    fn tie(&mut self, variable: Variable, is_upwards: bool) {
        let (circuit, model) = (self.circuit, self.model);
        let Some(minimum) = circuit.minimum(variable) else { return };
        minimum.iter().for_each(|(guard, _)| self.keep(*guard));
        let (present, least) = (model.present(circuit, minimum), model.least(circuit, minimum).0);
        for index in (0..2).filter(|&index| if is_upwards { present[index] } else { index == least }) {
            let sign = if is_upwards { Direction::Up } else { Direction::Down }.sign();
            self.tie_terms(&minimum[index].1.times(&sign));
            let form = minimum[index].1.minus(&Form::variable(variable)).times(&sign);
            self.inequalities.push(Inequality { form, is_strict: false });
        }
    }
}
