//! Turns the circuit into clauses over linear inequalities, on demand and only from the side that matters.
//!
//! A threshold on one node is pushed down to its operands: `max(a, b) >= t` becomes `a >= t or b >= t`. A node inside
//! a sum becomes a variable, tied to its operands only in the direction in which the sum could cheat. A union of many
//! intervals is split at a gap only when a value falls into it.

use std::rc::Rc;

use halftruth_logic::circuit::{Circuit, Direction, Inequality, Linear, Node, NodeId, Truth};
use halftruth_logic::{IntervalSet, Rational};
use halftruth_proof::format::{Premise, Step, Unfold};

use crate::search::{Lit, Meaning, Search};
use crate::{Budget, Stopped};

/// After this many thresholds a node becomes a variable. In a shared graph their number could double at each level.
const MOST_PUSHES: u8 = 6;
/// How many inner minima a conjunction opens at once while there is a log, since each of its steps lists them all.
const MOST_OPENED: usize = 48;
/// A set with more pieces than this is split lazily.
const MOST_EAGER_PIECES: usize = 4;

const ROUNDS_PER_DOUBLING: u32 = 4;

#[derive(Clone, Copy, Default)]
struct NodeState {
    pushes: u8,
    /// Whether the variable is kept from overstating the node, and from understating it.
    is_tied: [bool; 2],
}

#[derive(Clone)]
enum Task {
    Explain(Lit),
    Tie(NodeId, Direction),
}

/// A search, and how much of the circuit it has been told.
#[derive(Clone)]
pub struct Lowering {
    pub search: Search,
    nodes: Vec<NodeState>,
    /// For each node, whether at most one other uses it.
    is_private: Rc<[bool]>,
    tasks: Vec<Task>,
    /// Memberships that are split lazily, and how many rounds of splitting there have been.
    lazy: Vec<(NodeId, Lit)>,
    rounds: u32,
}

impl Lowering {
    pub fn new(circuit: &Circuit, keeps_log: bool) -> Self {
        let mut uses = vec![0u8; circuit.nodes().len()];
        for node in circuit.nodes().iter().flat_map(Node::forms).flat_map(Linear::nodes) {
            uses[node.index()] = uses[node.index()].saturating_add(1);
        }
        let is_private = uses.iter().map(|&count| count <= 1).collect();
        Self {
            search: Search::new(keeps_log),
            nodes: Vec::new(),
            is_private,
            tasks: Vec::new(),
            lazy: Vec::new(),
            rounds: 0,
        }
    }

    pub fn assert(&mut self, circuit: &Circuit, truth: Truth, why: Step, budget: &mut Budget) -> Result<(), Stopped> {
        self.search.backtrack(0);
        let lit = self.truth(circuit, truth);
        self.add(circuit, Lit::TRUE, vec![lit], |_| why);
        self.work_off(circuit, budget)
    }

    /// Asserts that one of the inequalities holds.
    pub fn assert_any(
        &mut self,
        circuit: &Circuit,
        inequalities: impl IntoIterator<Item = Inequality>,
        why: Step,
        budget: &mut Budget,
    ) -> Result<(), Stopped> {
        self.search.backtrack(0);
        let lits = inequalities.into_iter().map(|inequality| self.search.literal(circuit, inequality)).collect();
        self.add(circuit, Lit::TRUE, lits, |_| why);
        self.work_off(circuit, budget)
    }

    /// Makes variables of a form's nodes, such that its true value is at least its value at the search's point.
    pub fn track(&mut self, circuit: &Circuit, form: &Linear, budget: &mut Budget) -> Result<(), Stopped> {
        self.search.backtrack(0);
        self.tie_terms(circuit, form);
        self.work_off(circuit, budget)
    }

    /// Splits each lazy membership that the search relies on and these values of the nodes break. Says whether there
    /// was one; if not, the values are a model.
    pub fn refine(&mut self, circuit: &Circuit, values: &[Rational], budget: &mut Budget) -> Result<bool, Stopped> {
        let is_broken = |(node, lit): &(NodeId, Lit)| {
            self.search.is_true(*lit) && !Truth::Is(*node, lit.is_positive()).holds(values)
        };
        let broken: Vec<_> = self.lazy.iter().copied().filter(is_broken).collect();
        self.search.backtrack(0);
        // Where values keep falling into gaps, one search for each would cost the square of their number.
        self.rounds = if broken.is_empty() { 0 } else { self.rounds + 1 };
        let reach = (1 << (self.rounds / ROUNDS_PER_DOUBLING).min(20)) - 1;
        for &(node, lit) in &broken {
            if let Node::Member(form, set) = circuit.node(node) {
                let (Ok(index) | Err(index)) = set.locate(&form.value(values));
                let forbidden = set.pieces().len() + usize::from(lit.is_positive());
                for index in index.saturating_sub(reach)..forbidden.min(index + reach + 1) {
                    self.avoid(circuit, lit, node, form, set, index);
                }
            }
        }
        self.work_off(circuit, budget)?;
        Ok(!broken.is_empty())
    }

    fn work_off(&mut self, circuit: &Circuit, budget: &mut Budget) -> Result<(), Stopped> {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Explain(lit) if self.search.is_false(lit) => {}
                Task::Explain(lit) => self.explain(circuit, lit),
                Task::Tie(node, direction) => {
                    let weight = if direction == Direction::Up { Rational::ONE } else { Rational::MINUS_ONE };
                    let rest = Inequality { form: Linear::node(node).times(&-&weight), strict: false };
                    self.unfold(circuit, Substitution { premise: Lit::TRUE, node, rest, weight });
                }
            }
            budget.spend(200)?;
        }
        Ok(())
    }

    fn truth(&mut self, circuit: &Circuit, truth: Truth) -> Lit {
        let (lit, value) = match truth {
            Truth::Constant(value) => (Lit::TRUE, value),
            Truth::Is(node, value) => match circuit.node(node) {
                Node::NonNegative(form) => {
                    (self.search.literal(circuit, Inequality { form: (**form).clone(), strict: false }), value)
                }
                _ => (self.search.gate(node), value),
            },
        };
        if value { lit } else { !lit }
    }

    /// Adds that `premise` implies one of the `cases`.
    fn add(&mut self, circuit: &Circuit, premise: Lit, mut cases: Vec<Lit>, why: impl FnOnce(&mut Search) -> Step) {
        cases.push(!premise);
        let step = self.search.add_clause(&mut cases, why);
        for &case in cases.iter().filter(|&&case| case != !premise) {
            if self.search.require(circuit, case) {
                self.tasks.push(Task::Explain(case));
            }
        }
        self.search.add_obligation(&cases, premise);
        self.search.add_choices(&cases, !premise, step);
    }

    /// Adds clauses by which the literal, when true in the search, is true in the model.
    fn explain(&mut self, circuit: &Circuit, lit: Lit) {
        if let Meaning::Gate(node) = *self.search.meaning(lit) {
            return self.explain_gate(circuit, lit, node);
        }
        let Some(Inequality { form, strict }) = self.search.inequality(lit) else { return };
        if let [(node, weight)] = form.terms()
            && node.index() >= circuit.atom_count()
            && let state = self.state(*node)
            && state.pushes < MOST_PUSHES
            && !state.is_tied[usize::from(weight.is_negative())]
        {
            state.pushes += 1;
            let rest = Inequality { form: Linear::number(form.constant.clone()), strict };
            return self.unfold(circuit, Substitution { premise: lit, node: *node, rest, weight: weight.clone() });
        }
        self.tie_terms(circuit, &form);
    }

    fn state(&mut self, node: NodeId) -> &mut NodeState {
        if self.nodes.len() <= node.index() {
            self.nodes.resize(node.index() + 1, NodeState::default());
        }
        &mut self.nodes[node.index()]
    }

    fn tie_terms(&mut self, circuit: &Circuit, form: &Linear) {
        for (node, weight) in form.terms().iter().filter(|(node, _)| node.index() >= circuit.atom_count()) {
            if !std::mem::replace(&mut self.state(*node).is_tied[usize::from(weight.is_negative())], true) {
                self.tasks.push(Task::Tie(*node, if weight.is_positive() { Direction::Up } else { Direction::Down }));
            }
        }
    }

    fn explain_gate(&mut self, circuit: &Circuit, lit: Lit, node: NodeId) {
        match circuit.node(node) {
            Node::All(parts) if lit.is_positive() => {
                for (index, &part) in parts.iter().enumerate() {
                    let part = self.truth(circuit, part);
                    self.add(circuit, lit, vec![part], |_| Step::Part(node, index));
                }
            }
            Node::All(parts) => {
                let failures = parts.iter().map(|&part| self.truth(circuit, !part)).collect();
                self.add(circuit, lit, failures, |_| Step::Parts(node));
            }
            Node::Member(form, set) => {
                let forbidden = set.pieces().len() + usize::from(lit.is_positive());
                let is_lazy = set.pieces().len() > MOST_EAGER_PIECES;
                self.lazy.extend(is_lazy.then_some((node, lit)));
                for index in (0..forbidden).filter(|&index| !is_lazy || index == 0 || index + 1 == forbidden) {
                    self.avoid(circuit, lit, node, form, set, index);
                }
            }
            _ => {}
        }
    }

    /// Keeps a member out of one gap of its set, or a non-member out of one piece.
    fn avoid(&mut self, circuit: &Circuit, lit: Lit, node: NodeId, form: &Linear, set: &IntervalSet, index: usize) {
        let (interval, why) = match lit.is_positive() {
            true => (set.gap(index, &circuit.range(form)), Step::Gap(node, index)),
            false => (set.pieces()[index].clone(), Step::Piece(node, index)),
        };
        let escapes = Inequality::inside(form, &interval).map(|end| !self.search.literal(circuit, end));
        self.add(circuit, lit, escapes.to_vec(), |_| why);
    }

    fn unfold(&mut self, circuit: &Circuit, substitution: Substitution) {
        match circuit.node(substitution.node) {
            Node::Min(operands) if substitution.weight.is_positive() => {
                let most = if self.search.keeps_log() { MOST_OPENED } else { usize::MAX };
                let (operands, through) = self.flattened(circuit, operands, most);
                for (index, operand) in operands.iter().enumerate() {
                    let case = self.search.literal(circuit, substitution.with(operand));
                    self.add(circuit, substitution.premise, vec![case], substitution.step(Some(index), &through));
                }
            }
            Node::Min(operands) => {
                let (operands, through) = self.flattened(circuit, operands, usize::MAX);
                let cases =
                    operands.iter().map(|operand| self.search.literal(circuit, substitution.with(operand))).collect();
                self.add(circuit, substitution.premise, cases, substitution.step(None, &through));
            }
            Node::Choice(condition, forms) => {
                for (index, otherwise) in [!*condition, *condition].into_iter().enumerate() {
                    let mut cases = vec![self.search.literal(circuit, substitution.with(&forms[index]))];
                    let lead = forms[index].minus(&forms[1 - index]).times(&substitution.weight);
                    if cases[0] != Lit::TRUE && circuit.least(&lead).is_negative() {
                        cases.push(self.truth(circuit, otherwise));
                    }
                    self.add(circuit, substitution.premise, cases, substitution.step(Some(index), &[]));
                }
            }
            _ => {}
        }
    }

    /// The operands of a chain of minima, so that it is one split, and the positions at which a minimum was opened.
    fn flattened(&self, circuit: &Circuit, operands: &[Linear], most: usize) -> (Vec<Linear>, Vec<usize>) {
        let mut queue: std::collections::VecDeque<_> = operands.iter().map(|operand| (operand.clone(), true)).collect();
        // A shared minimum keeps its own proposition, which learning can reuse, unless it is only over atoms.
        let is_leaf = |inner: &[Linear]| {
            inner.iter().flat_map(Linear::terms).all(|(node, _)| node.index() < circuit.atom_count())
        };
        let (mut leaves, mut through) = (Vec::new(), Vec::new());
        while let Some((form, is_path_private)) = queue.pop_front() {
            if let [(node, weight)] = form.terms()
                && weight.is_positive()
                && let Node::Min(inner) = circuit.node(*node)
                && let is_private = (is_path_private && self.is_private.get(node.index()) == Some(&true))
                && (is_private || is_leaf(inner))
                && through.len() < most
            {
                through.push(leaves.len() + through.len());
                queue.extend(inner.iter().map(|operand| (form.substitute(*node, operand), is_private)));
            } else {
                leaves.push(form);
            }
        }
        (leaves, through)
    }
}

/// The premise says `rest + weight * node >= 0`; its conclusions have an operand in the node's place.
struct Substitution {
    premise: Lit,
    node: NodeId,
    rest: Inequality,
    weight: Rational,
}

impl Substitution {
    fn with(&self, operand: &Linear) -> Inequality {
        Inequality { form: self.rest.form.plus(&self.weight, operand), strict: self.rest.strict }
    }

    fn step(&self, operand: Option<usize>, through: &[usize]) -> impl FnOnce(&mut Search) -> Step {
        move |search| {
            let premise = match self.premise {
                Lit::TRUE if self.weight.is_positive() => Premise::Definition(Direction::Up),
                Lit::TRUE => Premise::Definition(Direction::Down),
                lit => Premise::Literal(search.logged_literal(lit)),
            };
            Step::Unfold(Unfold { node: self.node, premise, operand, through: through.to_vec() })
        }
    }
}
