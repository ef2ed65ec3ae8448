//! Structural hashing: finds the nodes that are the same function of the atoms up to the order of their operands, as
//! in `p <-> q` and `q <-> p`. The circuit cannot merge them itself, since certificates fix its numbering.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use halftruth_logic::Rational;
use halftruth_logic::circuit::{Circuit, Direction, Inequality, Linear, Node, NodeId, Truth};
use halftruth_proof::format::{Premise, Step, StepId, Unfold};

use crate::search::Log;

#[derive(Default)]
pub struct Sharing {
    /// For each node that repeats an earlier one, the first of its kind.
    originals: foldhash::HashMap<NodeId, NodeId>,
    /// For each repeat, the steps that it is at least its original and at most it. For a Boolean node that is to say that
    /// its original implies it, and it its original.
    steps: foldhash::HashMap<NodeId, [StepId; 2]>,
}

impl Sharing {
    pub fn of(circuit: &Circuit, mut log: Option<&mut Log>) -> Self {
        let mut sharing = Self::default();
        let mut firsts: foldhash::HashMap<u64, NodeId> = Default::default();
        firsts.reserve(circuit.nodes().len() - circuit.atom_count());
        for node in (circuit.atom_count() as u32..circuit.nodes().len() as u32).map(NodeId) {
            let Some(hash) = sharing.hash(circuit.node(node)) else { continue };
            let first = *firsts.entry(hash).or_insert(node);
            if first == node || !sharing.are_same(circuit.node(first), circuit.node(node)) {
                continue;
            }
            if let Some(log) = log.as_deref_mut() {
                let steps = [(node, first), (first, node)].map(|(a, b)| sharing.prove_at_least(circuit, a, b, log));
                sharing.steps.insert(node, steps);
            }
            sharing.originals.insert(node, first);
        }
        sharing
    }

    pub fn repeat_count(&self) -> usize {
        self.originals.len()
    }

    fn original(&self, node: NodeId) -> NodeId {
        self.originals.get(&node).copied().unwrap_or(node)
    }

    /// The form with each repeat replaced by its original, if it has any.
    pub fn merged(&self, form: &Linear) -> Option<Linear> {
        let has_repeat = !self.originals.is_empty() && form.nodes().any(|node| self.originals.contains_key(&node));
        let terms = form.terms().iter().map(|(node, weight)| (self.original(*node), weight.clone()));
        has_repeat.then(|| Linear::sum(terms, form.constant.clone()))
    }

    fn merged_truth(&self, truth: Truth) -> Truth {
        if let Truth::Is(node, value) = truth { Truth::Is(self.original(node), value) } else { truth }
    }

    /// Sums over the operands make it independent of their order.
    fn hash(&self, node: &Node) -> Option<u64> {
        let state = FixedState::default();
        let of_form = |form: &Linear| state.hash_one(self.merged(form).as_ref().unwrap_or(form));
        let of_truth = |truth: &Truth| state.hash_one(self.merged_truth(*truth));
        Some(match node {
            Node::Min(operands) => operands.iter().map(of_form).fold(0, u64::wrapping_add),
            Node::Choice(condition, forms) => state.hash_one((of_truth(condition), forms.each_ref().map(of_form))),
            Node::NonNegative(form) => !of_form(form),
            Node::All(parts) => parts.iter().map(of_truth).fold(0, u64::wrapping_add),
            Node::Atom | Node::Member(..) => return None,
        })
    }

    fn are_equal(&self, a: &Linear, b: &Linear) -> bool {
        self.merged(a).as_ref().unwrap_or(a) == self.merged(b).as_ref().unwrap_or(b)
    }

    fn are_same(&self, a: &Node, b: &Node) -> bool {
        // Longer lists are rare, and matching them would cost the square of their length.
        fn match_up<T>(a: &[T], b: &[T], same: impl Fn(&T, &T) -> bool) -> bool {
            let covers = |a: &[T], b: &[T]| a.iter().all(|a| b.iter().any(|b| same(a, b)));
            a.len().max(b.len()) <= crate::tuning::lowering::MOST_MATCHED_OPERANDS && covers(a, b) && covers(b, a)
        }
        let same_truth = |a: &Truth, b: &Truth| self.merged_truth(*a) == self.merged_truth(*b);
        match (a, b) {
            (Node::Min(a), Node::Min(b)) => match_up(a, b, |a, b| self.are_equal(a, b)),
            (Node::Choice(a_condition, a), Node::Choice(b_condition, b)) => {
                same_truth(a_condition, b_condition) && (0..2).all(|index| self.are_equal(&a[index], &b[index]))
            }
            (Node::NonNegative(a), Node::NonNegative(b)) => self.are_equal(a, b),
            (Node::All(a), Node::All(b)) => match_up(a, b, same_truth),
            _ => false,
        }
    }

    /// Hints by which these inequalities do not all hold, given that their sum is false once repeats are merged.
    pub fn contradict(&self, inequalities: &[Inequality], log: &mut Log) -> Vec<StepId> {
        let sum = inequalities.iter().fold(Linear::default(), |sum, fact| sum.plus(&Rational::ONE, &fact.form));
        let mut facts: Vec<_> = inequalities.iter().map(|fact| (fact.clone(), Rational::ONE)).collect();
        let mut hints = Vec::new();
        for (node, weight) in sum.terms() {
            let Some(steps) = self.steps.get(node) else { continue };
            let pair = [*node, self.original(*node)];
            let direction = usize::from(weight.is_positive());
            facts.push((at_least(&Linear::node(pair[direction]), &Linear::node(pair[1 - direction])), weight.abs()));
            hints.push(steps[direction]);
        }
        hints.push(log.contradiction(facts));
        hints
    }

    /// Hints by which two truths that are the same once merged get the same value, whichever of them has one.
    fn equivalence(&self, a: Truth, b: Truth) -> Vec<StepId> {
        let steps = [a, b, a].into_iter().filter_map(|truth| self.steps.get(&truth.node()?));
        steps.flatten().copied().collect()
    }

    /// The step that `a >= b`, for two nodes that are the same.
    fn prove_at_least(&self, circuit: &Circuit, a: NodeId, b: NodeId, log: &mut Log) -> StepId {
        let (of_a, of_b) = (Linear::node(a), Linear::node(b));
        let claim = at_least(&of_a, &of_b);
        let definition = |log: &mut Log, node, direction, operand| {
            log.push(Step::Unfold(Unfold { node, premise: Premise::Definition(direction), operand, through: vec![] }))
        };
        let between = |log: &mut Log, below_a: &Linear, above_b: &Linear| {
            self.contradict(&[claim.clone().negated(), at_least(&of_a, below_a), at_least(above_b, &of_b)], log)
        };
        let mut hints = Vec::new();
        match (circuit.node(a), circuit.node(b)) {
            (Node::Min(a_operands), Node::Min(b_operands)) => {
                for operand in a_operands {
                    let twin = b_operands.iter().position(|other| self.are_equal(operand, other)).unwrap_or_default();
                    hints.push(definition(log, b, Direction::Up, Some(twin)));
                    hints.extend(between(log, operand, &b_operands[twin]));
                }
                hints.push(definition(log, a, Direction::Down, None));
            }
            (Node::Choice(a_condition, a_forms), Node::Choice(b_condition, b_forms)) => {
                for (index, otherwise) in [!*a_condition, *a_condition].into_iter().enumerate() {
                    let mut in_case = self.equivalence(*a_condition, *b_condition);
                    in_case.push(definition(log, a, Direction::Down, Some(index)));
                    in_case.push(definition(log, b, Direction::Up, Some(index)));
                    in_case.extend(between(log, &a_forms[index], &b_forms[index]));
                    let clause = vec![log.state(claim.clone()), log.state_truth(otherwise)];
                    hints.push(log.push(Step::Resolve { clause, hints: in_case }));
                }
            }
            (a_kind, b_kind) => return self.prove_implied((a, a_kind), (b, b_kind), log),
        }
        let clause = vec![log.state(claim)];
        log.push(Step::Resolve { clause, hints })
    }

    /// The step that a Boolean node `a` is implied by its twin `b`.
    fn prove_implied(&self, (a, a_kind): (NodeId, &Node), (b, b_kind): (NodeId, &Node), log: &mut Log) -> StepId {
        let mut hints = Vec::new();
        if let (Node::All(a_parts), Node::All(b_parts)) = (a_kind, b_kind) {
            for &part in a_parts {
                let is_twin = |&other: &Truth| self.merged_truth(part) == self.merged_truth(other);
                let twin = b_parts.iter().position(is_twin).unwrap_or_default();
                hints.push(log.push(Step::Part(b, twin)));
                hints.extend(self.equivalence(part, b_parts[twin]));
            }
            hints.push(log.push(Step::Parts(a)));
        } else {
            let holds = |kind: &Node| Inequality { form: kind.forms()[0].clone(), strict: false };
            hints = self.contradict(&[holds(a_kind).negated(), holds(b_kind)], log);
        }
        let clause = vec![log.state_truth(Truth::Is(a, true)), log.state_truth(Truth::Is(b, false))];
        log.push(Step::Resolve { clause, hints })
    }
}

fn at_least(a: &Linear, b: &Linear) -> Inequality {
    Inequality { form: a.minus(b), strict: false }
}
