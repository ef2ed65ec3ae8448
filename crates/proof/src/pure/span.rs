//! The values that a span shows a formula to take.

use super::circuit::{Circuit, Direction};
use super::form::{Inequality, Variable};
use super::format::{Reach, Span};
use super::log::Log;
use super::piece::Piece;
use super::stretch::{End, Stretch, compare_reach};
use super::translation::{Translation, Value};
use super::valuation::Valuation;
use crate::{Rejection, ensure};

impl Translation {
    /// The piece in which a model's value of a formula is moved in a direction, if it is a model. For a hull the true
    /// value may run ahead of the value's form, which makes the piece larger. Otherwise the two are equal.
    pub fn piece(
        &self,
        model: &Valuation,
        value: &Value,
        towards: Direction,
        is_hull: bool,
    ) -> Option<Vec<Inequality>> {
        let directions = if is_hull { &[towards][..] } else { &Direction::BOTH };
        Some(Piece::around(&self.circuit, model, &self.theory)?.tracking(value, directions).inequalities())
    }
}

/// Each value of the result is attained. For a hull, each is attained or passed on both sides.
pub fn image(translation: &Translation, value: &Value, span: &Span, is_hull: bool) -> Result<Stretch, Rejection> {
    let (circuit, effort) = (&translation.circuit, &translation.circuit.effort);
    let is_assignment = span.model.len() == circuit.atom_count()
        && span.model.iter().flatten().all(|log| log.sign(effort).is_le())
        && effort.spend(circuit.nodes.len());
    ensure(is_assignment, "a span's model does not give each atom a truth value")?;
    let model = Valuation::new(circuit, span.model.clone());
    ensure(translation.theory.iter().all(|&truth| model.holds(circuit, truth)), "a span starts from no model")?;
    let Some(log) = model.number(circuit, value) else { return Ok(Stretch::Zero) };

    let start = End { log, is_closed: true };
    let end = |direction: Direction, reach: &Option<Reach>| {
        let Some(reach) = reach else { return Ok(Some(start.clone())) };
        let piece = translation.piece(&model, value, direction, is_hull).ok_or("a span starts from no model")?;
        match reach {
            Reach::Point(changes) => {
                let point = changed(circuit, model.variables.clone(), changes)?;
                let signs = piece.iter().map(|side| (side.form.value(&point, effort).sign(effort), side.is_strict));
                let mut is_closed = true;
                for (sign, is_strict) in signs {
                    ensure(sign.is_ge(), "a span's point is outside its piece")?;
                    is_closed &= sign.is_gt() || !is_strict;
                }
                let end = End { log: value.log.value(&point, effort), is_closed };
                let [far, near] = [&end, &start].map(|end| (Some(end.log.clone()), end.is_closed));
                let is_further = compare_reach(direction as usize, &far, &near, effort).is_gt();
                Ok::<_, Rejection>(Some(if is_further { end } else { start.clone() }))
            }
            Reach::Ray(rates) => {
                let rates = changed(circuit, vec![Log::ZERO; circuit.variable_count()], rates)?;
                let mut slopes = piece.iter().map(|side| side.form.change(Log::ZERO, &rates, effort).sign(effort));
                ensure(slopes.all(|slope| slope.is_ge()), "a span's ray leaves its piece")?;
                let falls = value.log.change(Log::ZERO, &rates, effort).sign(effort).is_lt();
                ensure(falls, "the value does not fall along a span's ray").map(|()| None)
            }
        }
    };
    let (low, high) = (end(Direction::Down, &span.down)?, end(Direction::Up, &span.up)?);
    Ok(Stretch::Positive { low, high: high.ok_or("no value rises for ever")? })
}

/// No logarithm of an atom may be positive, nor may it rise for ever.
fn changed(circuit: &Circuit, mut variables: Vec<Log>, changes: &[(Variable, Log)]) -> Result<Vec<Log>, Rejection> {
    for (variable, log) in changes {
        let is_allowed = *variable >= circuit.atom_count() || log.sign(&circuit.effort).is_le();
        ensure(is_allowed, "a span takes an atom above 1")?;
        *variables.get_mut(*variable).ok_or("a span names no variable of the problem")? = log.clone();
    }
    Ok(variables)
}
