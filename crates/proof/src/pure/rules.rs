//! The clauses that say what gates and minima mean. The engine searches among them, and the checker accepts no others.
//!
//! A rule has a premise and gives a few lists of cases. In each model of the premise, one case of each list holds.

use super::circuit::{Circuit, Direction, Proposition, Truth};
use super::form::{Form, Inequality, Variable};
use super::stretch::{End, Stretch};
use super::translation::Value;

impl Circuit {
    /// The list with this index of those that follow from a gate, or from a threshold on one minimum.
    pub fn cases_of(&mut self, premise: Truth, index: usize) -> Option<Vec<Truth>> {
        match premise {
            Truth(Proposition::Gate(gate), true) => Some(vec![*self.gate(gate)?.get(index)?]),
            Truth(Proposition::Gate(gate), false) if index == 0 => {
                Some(self.gate(gate)?.iter().map(|&part| !part).collect())
            }
            _ => {
                let Inequality { form, is_strict } = self.inequality(premise)?;
                let [(variable, weight)] = &form.terms[..] else { return None };
                let rest = Inequality { form: form.constant.into(), is_strict };
                self.unfolded(*variable, Direction::of(weight), &rest, index)
            }
        }
    }

    /// The list with this index of those that keep a variable from passing its minimum in a direction. They have no
    /// premise.
    pub fn cases_of_tie(&mut self, variable: Variable, direction: Direction, index: usize) -> Option<Vec<Truth>> {
        let rest = Inequality { form: Form::variable(variable).times(&-direction.sign()), is_strict: false };
        self.unfolded(variable, direction, &rest, index)
    }

    /// What follows for the operands of a minimum, if `rest` holds with the minimum added in a direction.
    fn unfolded(
        &mut self,
        variable: Variable,
        direction: Direction,
        rest: &Inequality,
        index: usize,
    ) -> Option<Vec<Truth>> {
        let guards = self.minimum(variable)?.each_ref().map(|(guard, _)| *guard);
        let mut with = |operand: usize| {
            let form = rest.form.plus(&direction.sign(), &self.minimum(variable)?[operand].1);
            Some(self.holds(Inequality { form, is_strict: rest.is_strict }))
        };
        match (direction, index) {
            (Direction::Up, 0 | 1) => Some(vec![!guards[index], with(index)?]),
            (Direction::Down, 0) => Some(vec![with(0)?, with(1)?]),
            (Direction::Down, 1 | 2) => Some(vec![!guards[index - 1], guards[2 - index], with(index - 1)?]),
            _ => None,
        }
    }

    /// The cases in which a value lies outside a stretch.
    pub fn cases_outside(&mut self, value: &Value, stretch: &Stretch) -> Vec<Truth> {
        let Stretch::Positive { low, high } = stretch else { return vec![!value.is_zero] };
        let mut beyond = |End { log, is_closed }: &End, direction: Direction| {
            let form = value.log.minus(&log.clone().into()).times(&direction.sign());
            self.holds(Inequality { form, is_strict: *is_closed })
        };
        let below = low.as_ref().map_or(Truth::FALSE, |low| beyond(low, Direction::Down));
        vec![value.is_zero, below, beyond(high, Direction::Up)]
    }
}
