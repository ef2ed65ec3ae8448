//! The convex piece around a model: linear inequalities, all of whose solutions are models too.

use serde::{Deserialize, Serialize};

use super::{Circuit, Inequality, Linear, Node, Truth};
use crate::Rational;

/// In which direction the true value of a form may differ from its value at a point of the piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    Up,
    Down,
}

/// Inequalities over atoms and nodes. At any point that meets them and the nodes' ranges, the atoms' values are a
/// model of the truths that were kept.
///
/// A node is tied to its operands only from the side that matters: `z <= min(a, b)` is convex as it is, and
/// `z >= min(a, b)` follows from `z >= a`.
pub struct Piece<'a> {
    circuit: &'a Circuit,
    values: &'a [Rational],
    /// For each node: whether the point must not overstate it, and whether it must not understate it.
    needed: Vec<[bool; 2]>,
    inequalities: Vec<Inequality>,
}

impl<'a> Piece<'a> {
    /// `values` has the value of every node in a model.
    pub fn around(circuit: &'a Circuit, values: &'a [Rational]) -> Self {
        Self { circuit, values, needed: vec![[false; 2]; values.len()], inequalities: Vec::new() }
    }

    /// The piece that keeps the theory, and tracks some forms in some directions.
    pub fn of_theory(
        circuit: &'a Circuit,
        values: &'a [Rational],
        forms: &[&Linear],
        directions: &[Direction],
    ) -> Self {
        let mut piece = Self::around(circuit, values);
        circuit.theory().for_each(|truth| piece.keep(truth));
        for form in forms {
            directions.iter().for_each(|&direction| piece.track(form, direction));
        }
        piece
    }

    /// Keeps a truth at the value that it has in the model.
    pub fn keep(&mut self, truth: Truth) {
        if let Truth::Is(node, _) = truth {
            self.needed[node.index()] = [true; 2];
        }
    }

    /// Lets the true value of a form differ from its value at a point only in this direction. With both directions
    /// tracked, the two are equal.
    pub fn track(&mut self, form: &Linear, direction: Direction) {
        for (node, weight) in form.terms() {
            self.needed[node.index()][usize::from(weight.is_positive() != (direction == Direction::Up))] = true;
        }
    }

    /// Requires the inequality at the point, which makes it true in the model there.
    fn require(&mut self, inequality: Inequality) {
        if self.circuit.settles(&inequality) != Some(true) {
            self.track(&inequality.form, Direction::Up);
            self.inequalities.push(inequality);
        }
    }

    pub fn inequalities(mut self) -> Vec<Inequality> {
        let (circuit, values) = (self.circuit, self.values);
        for (index, value) in values.iter().enumerate().rev() {
            if self.needed[index] == [false; 2] {
                continue;
            }
            let node = Linear::node(super::NodeId(index as u32));
            match &circuit.nodes[index] {
                Node::Atom => {}
                Node::Min(operands) => {
                    let least = operands.iter().find(|operand| operand.value(values) == *value);
                    self.tie(index, &node, operands, least.unwrap_or(&operands[0]));
                }
                Node::Choice(condition, forms) => {
                    let chosen = &forms[usize::from(!condition.holds(values))];
                    self.keep(*condition);
                    self.tie(index, &node, std::slice::from_ref(chosen), chosen);
                }
                Node::NonNegative(form) => {
                    let inequality = Inequality { form: (**form).clone(), strict: false };
                    self.require(if value.is_one() { inequality } else { inequality.negated() });
                }
                Node::All(parts) => match parts.iter().find(|part| !part.holds(values)) {
                    Some(&failing) => self.keep(failing),
                    None => parts.iter().for_each(|&part| self.keep(part)),
                },
                Node::Member(form, set) => {
                    let stretch = circuit.stretch(form, set, &form.value(values));
                    Inequality::inside(form, &stretch).into_iter().for_each(|end| self.require(end));
                }
            }
        }
        self.inequalities
    }

    fn tie(&mut self, index: usize, node: &Linear, ceilings: &[Linear], floor: &Linear) {
        let [not_over, not_under] = self.needed[index];
        let above = ceilings.iter().filter(|_| not_over).map(|operand| (operand.minus(node), operand, Direction::Up));
        let below = not_under.then(|| (node.minus(floor), floor, Direction::Down));
        for (form, operand, direction) in above.chain(below) {
            let inequality = Inequality { form, strict: false };
            if self.circuit.settles(&inequality) != Some(true) {
                self.track(operand, direction);
                self.inequalities.push(inequality);
            }
        }
    }
}
