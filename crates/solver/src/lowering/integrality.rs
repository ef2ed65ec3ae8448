//! Proves what the order encoding rests on: that a sum of discrete nodes has no value between two neighbouring
//! multiples of the unit. The proof is by induction on the circuit, from the atoms' domains.

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Circuit, Inequality, Linear, Node, NodeId};
use halftruth_proof::format::{Literal, Premise, Step, StepId, Unfold};

use super::order_encoding::OrderEncoding;
use crate::search::Log;

/// The *gap* of a form is the clause `form <= 0 or form >= unit`. The form has whole weights, and a whole number of
/// units for its constant.
#[derive(Clone, Default)]
pub struct Gaps {
    steps: foldhash::HashMap<Linear, StepId>,
}

struct Prover<'a> {
    circuit: &'a Circuit,
    encoding: &'a OrderEncoding,
    steps: &'a mut foldhash::HashMap<Linear, StepId>,
    log: &'a mut Log,
}

impl Gaps {
    /// The step of a form's gap. There is none where the nodes' ranges alone make it true.
    pub fn prove(
        &mut self,
        circuit: &Circuit,
        encoding: &OrderEncoding,
        form: &Linear,
        log: &mut Log,
    ) -> Option<StepId> {
        let mut prover = Prover { circuit, encoding, steps: &mut self.steps, log };
        // A deep circuit would overflow the stack, so the induction is a loop.
        let mut pending = Vec::from_iter(prover.key(form));
        while let Some(next) = pending.last().cloned() {
            if prover.steps.contains_key(&next) {
                pending.pop();
                continue;
            }
            let before = pending.len();
            let keys = prover.premises(&next).into_iter().filter_map(|premise| prover.key(&premise));
            pending.extend(keys.filter(|key| !prover.steps.contains_key(key)));
            if pending.len() == before {
                let step = prover.prove(&next);
                prover.steps.insert(next, step);
            }
        }
        prover.step(form)
    }
}

/// The node of a form that is that node less a constant.
fn single_node(form: &Linear) -> Option<NodeId> {
    if let [(node, weight)] = form.terms() { weight.is_one().then_some(*node) } else { None }
}

impl Prover<'_> {
    /// The one of the two forms with this gap whose first weight is positive, unless the gap needs no proof.
    fn key(&self, form: &Linear) -> Option<Linear> {
        let is_open = self.circuit.greatest(form).is_positive() && self.circuit.least(form) < self.encoding.unit;
        let (_, first_weight) = form.terms().first().filter(|_| is_open)?;
        Some(if first_weight.is_positive() { form.clone() } else { self.distance_to_unit(form) })
    }

    fn step(&self, form: &Linear) -> Option<StepId> {
        self.steps.get(&self.key(form)?).copied()
    }

    fn distance_to_unit(&self, form: &Linear) -> Linear {
        Linear::number(self.encoding.unit.clone()).minus(form)
    }

    /// The two inequalities which say that a form is inside its gap.
    fn inside(&self, form: &Linear) -> [Inequality; 2] {
        [form.clone(), self.distance_to_unit(form)].map(|form| Inequality { form, strict: true })
    }

    /// For each value of a sum's last node: that node less the value, and the sum with the value in its place.
    fn cases(&self, sum: &Linear) -> Vec<[Linear; 2]> {
        let Some(node) = sum.nodes().last() else { return Vec::new() };
        let case = |value| [Linear::node(node).minus(&value), sum.substitute(node, &value)];
        self.encoding.values(self.circuit, node).map(Linear::number).map(case).collect()
    }

    /// The forms whose gaps the proof of this one's uses.
    fn premises(&self, form: &Linear) -> Vec<Linear> {
        match single_node(form) {
            Some(node) => {
                self.circuit.node(node).forms().iter().map(|operand| form.substitute(node, operand)).collect()
            }
            None => self.cases(form).into_iter().flatten().collect(),
        }
    }

    fn prove(&mut self, form: &Linear) -> StepId {
        let inside = self.inside(form).map(|end| self.log.state(end));
        let hints = match single_node(form) {
            Some(node) => self.by_definition(form, node, inside),
            None => self.by_last_node(form, inside),
        };
        self.unless(inside, &[], hints)
    }

    /// The step that the form is outside its gap, or else one of the exceptions holds.
    fn unless(&mut self, inside: [Literal; 2], exceptions: &[Literal], hints: Vec<StepId>) -> StepId {
        self.log.push(Step::Resolve { clause: [&inside.map(|end| -end), exceptions].concat(), hints })
    }

    fn by_definition(&mut self, form: &Linear, node: NodeId, inside @ [above, below]: [Literal; 2]) -> Vec<StepId> {
        let unfold = |premise, operand| {
            Step::Unfold(Unfold { node, premise: Premise::Literal(premise), operand, through: Vec::new() })
        };
        let premises = self.premises(form);
        let mut hints = Vec::new();
        match self.circuit.node(node) {
            Node::Min(_) => {
                for (index, operand) in premises.iter().enumerate() {
                    hints.push(self.log.push(unfold(above, Some(index))));
                    hints.extend(self.step(operand));
                }
                hints.push(self.log.push(unfold(below, None)));
            }
            Node::Choice(condition, _) => {
                for (index, otherwise) in [!*condition, *condition].into_iter().enumerate() {
                    let mut in_case = [above, below].map(|end| self.log.push(unfold(end, Some(index)))).to_vec();
                    in_case.extend(self.step(&premises[index]));
                    let otherwise = self.log.state_truth(otherwise);
                    hints.push(self.unless(inside, &[otherwise], in_case));
                }
            }
            _ => {
                let domain = self.circuit.domains[node.index()].node().expect("an atom's domain is a membership");
                let values_below = (-&form.constant / &self.encoding.unit).to_integer().unwrap_or_default() + 1;
                hints.extend(
                    [Step::Domain(node.index()), Step::Gap(domain, values_below as usize)]
                        .map(|step| self.log.push(step)),
                );
            }
        }
        hints
    }

    /// Rules out the last node's values in rising order. Its own gaps lead from each to the next.
    fn by_last_node(&mut self, form: &Linear, inside: [Literal; 2]) -> Vec<StepId> {
        let weight = form.terms().last().map_or(Rational::ONE, |(_, weight)| weight.clone());
        let mut hints = Vec::new();
        for [offset, rest] in self.cases(form) {
            let at_value =
                [-&weight, weight.clone()].map(|factor| Inequality { form: offset.times(&factor), strict: false });
            let mut in_case = Vec::new();
            for ((own, of_rest), at_value) in self.inside(form).into_iter().zip(self.inside(&rest)).zip(&at_value) {
                let facts = [own, of_rest.negated(), at_value.clone()];
                in_case.push(self.log.contradiction(facts.map(|fact| (fact, Rational::ONE))));
            }
            in_case.extend(self.step(&rest));
            let elsewhere = at_value.map(|side| -self.log.state(side));
            hints.push(self.unless(inside, &elsewhere, in_case));
            hints.extend(self.step(&offset));
        }
        hints
    }
}
