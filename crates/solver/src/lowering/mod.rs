//! Turns the circuit into clauses over linear inequalities, on demand and only in the polarity that is needed, as
//! in the Plaisted–Greenbaum encoding.
//!
//! A threshold on one node is pushed down to its operands: `max(a, b) >= t` becomes `a >= t or b >= t`. A node inside
//! a sum becomes a variable, tied to its operands only in the direction in which a wrong value could make the
//! inequality true. A union of many intervals is split at a gap only when a value falls into it.

mod assertions;
mod cases;
mod integrality;
mod order_encoding;
mod sharing;

use std::borrow::Cow;
use std::collections::VecDeque;
use std::rc::Rc;

use halftruth_logic::circuit::{Circuit, Direction, Inequality, Linear, Node, NodeId, Truth};
use halftruth_logic::{IntervalSet, Rational};
use halftruth_proof::format::{Premise, Step, StepId, Unfold};
use halftruth_sat::Lit;

use self::assertions::Assertion;
use self::cases::Cases;
use self::integrality::Gaps;
use self::order_encoding::OrderEncoding;
use self::sharing::Sharing;
use crate::search::{Log, Search};
use crate::tuning::lowering::{MOST_EAGER_PIECES, MOST_OPENED, MOST_PUSHES, ROUNDS_PER_DOUBLING};
use crate::{Budget, Stopped};

#[derive(Clone, Copy, Default)]
struct NodeState {
    /// How many thresholds have been pushed through it.
    pushes: u8,
    /// Whether the variable is kept from overstating the node, and from understating it.
    is_tied: [bool; 2],
    /// Whether it is discrete and in a row, and so kept out of its gaps.
    has_gaps_excluded: bool,
}

#[derive(Clone)]
enum Task {
    /// Add the clauses by which a literal implies what it means.
    Define(Lit),
    /// Keep a node's variable from passing the node's true value in this direction.
    Tie(NodeId, Direction),
    ExcludeGaps(NodeId),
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
    sharing: Rc<Sharing>,
    encoding: Option<OrderEncoding>,
    /// All that has been told under the order encoding, and whether that met a sum of too many clauses.
    told: Vec<Assertion>,
    has_counting_sum: bool,
    gaps: Gaps,
    /// Hints by which the cases of the next clause stand for the inequalities that its rule gives.
    rewrites: Vec<StepId>,
}

impl Lowering {
    pub fn new(circuit: &Circuit, keeps_log: bool, budget: &mut Budget) -> Self {
        let lowering = Self::with_encoding(circuit, keeps_log, OrderEncoding::of(circuit));
        budget.stats.merged_nodes += lowering.sharing.repeat_count() as u64;
        lowering
    }

    fn with_encoding(circuit: &Circuit, keeps_log: bool, encoding: Option<OrderEncoding>) -> Self {
        let mut uses = vec![0u8; circuit.nodes().len()];
        for node in circuit.nodes().iter().flat_map(Node::forms).flat_map(Linear::nodes) {
            uses[node.index()] = uses[node.index()].saturating_add(1);
        }
        let mut search = Search::new(keeps_log);
        search.decides_all = encoding.is_some();
        Self {
            sharing: Rc::new(Sharing::of(circuit, search.log())),
            search,
            nodes: Vec::new(),
            is_private: uses.iter().map(|&count| count <= 1).collect(),
            tasks: Vec::new(),
            lazy: Vec::new(),
            rounds: 0,
            encoding,
            told: Vec::new(),
            has_counting_sum: false,
            gaps: Gaps::default(),
            rewrites: Vec::new(),
        }
    }

    /// Splits each lazy membership that the search relies on and that these values of the nodes violate. Says whether there
    /// was one; if not, the values are a model.
    pub fn refine(&mut self, circuit: &Circuit, values: &[Rational], budget: &mut Budget) -> Result<bool, Stopped> {
        let is_broken = |(node, lit): &(NodeId, Lit)| {
            self.search.value(*lit) == Some(true) && !Truth::Is(*node, lit.is_positive()).holds(values)
        };
        let broken: Vec<_> = self.lazy.iter().copied().filter(is_broken).collect();
        self.search.backtrack_to_root();
        self.rounds = if broken.is_empty() { 0 } else { self.rounds + 1 };
        let neighbours = (1 << (self.rounds / ROUNDS_PER_DOUBLING).min(20)) - 1;
        for &(node, lit) in &broken {
            if let Node::Member(form, set) = circuit.node(node) {
                let (Ok(index) | Err(index)) = set.locate(&form.value(values));
                let forbidden = set.pieces().len() + usize::from(lit.is_positive());
                for index in index.saturating_sub(neighbours)..forbidden.min(index + neighbours + 1) {
                    self.avoid(circuit, lit, node, form, set, index);
                }
            }
        }
        self.run_tasks(circuit, budget)?;
        Ok(!broken.is_empty())
    }

    fn run_tasks(&mut self, circuit: &Circuit, budget: &mut Budget) -> Result<(), Stopped> {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Define(lit) if self.search.value(lit) == Some(false) => {}
                Task::Define(lit) => self.define(circuit, lit, budget),
                Task::ExcludeGaps(node) => self.exclude_gaps(circuit, node),
                Task::Tie(node, direction) => {
                    let weight = if direction == Direction::Up { Rational::ONE } else { Rational::MINUS_ONE };
                    let rest = Inequality { form: Linear::term(node, -&weight, Rational::ZERO), strict: false };
                    self.unfold(circuit, Substitution { premise: Lit::TRUE, node, rest, weight });
                }
            }
            budget.spend(200)?;
        }
        Ok(())
    }

    /// Adds clauses by which the literal, when true in the search, is true in the model.
    fn define(&mut self, circuit: &Circuit, lit: Lit, budget: &mut Budget) {
        if let Some(inequality) = self.search.inequality(lit) {
            self.define_inequality(circuit, lit, inequality);
        } else if let Some(inequality) = self.search.encoded_inequality(lit) {
            budget.stats.encoded_sums += 1;
            self.define_encoded_sum(circuit, lit, &inequality);
        } else if let Some(node) = self.search.gate_node(lit) {
            self.define_gate(circuit, lit, node);
        }
    }

    fn define_inequality(&mut self, circuit: &Circuit, lit: Lit, Inequality { form, strict }: Inequality) {
        if let [(node, weight)] = form.terms()
            && node.index() >= circuit.atom_count()
            // A discrete node has few thresholds anyway.
            && let is_discrete = self.is_discrete(*node)
            && let state = self.state(*node)
            && (is_discrete || state.pushes < MOST_PUSHES)
            && !state.is_tied[usize::from(weight.is_negative())]
        {
            state.pushes = state.pushes.saturating_add(1);
            let rest = Inequality { form: Linear::number(form.constant.clone()), strict };
            return self.unfold(circuit, Substitution { premise: lit, node: *node, rest, weight: weight.clone() });
        }
        self.tie_terms(circuit, &form);
    }

    fn is_discrete(&self, node: NodeId) -> bool {
        self.encoding.as_ref().is_some_and(|encoding| encoding.is_discrete(node))
    }

    fn state(&mut self, node: NodeId) -> &mut NodeState {
        if self.nodes.len() <= node.index() {
            self.nodes.resize(node.index() + 1, NodeState::default());
        }
        &mut self.nodes[node.index()]
    }

    fn tie_terms(&mut self, circuit: &Circuit, form: &Linear) {
        for node in form.nodes().filter(|_| form.terms().len() > 1) {
            if self.is_discrete(node) && !std::mem::replace(&mut self.state(node).has_gaps_excluded, true) {
                self.tasks.push(Task::ExcludeGaps(node));
            }
        }
        for (node, weight) in form.terms().iter().filter(|(node, _)| node.index() >= circuit.atom_count()) {
            if !std::mem::replace(&mut self.state(*node).is_tied[usize::from(weight.is_negative())], true) {
                self.tasks.push(Task::Tie(*node, if weight.is_positive() { Direction::Up } else { Direction::Down }));
            }
        }
    }

    fn define_gate(&mut self, circuit: &Circuit, lit: Lit, node: NodeId) {
        match circuit.node(node) {
            Node::All(parts) if lit.is_positive() => {
                for (index, &part) in parts.iter().enumerate() {
                    let part = self.truth(circuit, part);
                    self.add(circuit, lit, &[part], |_| Step::Part(node, index));
                }
            }
            Node::All(parts) => {
                let failures: Cases = parts.iter().map(|&part| self.truth(circuit, !part)).collect();
                self.add(circuit, lit, &failures, |_| Step::Parts(node));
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
        let escapes = Inequality::inside(form, &interval).map(|end| self.case(circuit, end.negated()));
        self.add(circuit, lit, &escapes, |_| why);
    }

    fn unfold(&mut self, circuit: &Circuit, substitution: Substitution) {
        match circuit.node(substitution.node) {
            Node::Min(operands) if substitution.weight.is_positive() => {
                let most = if self.search.keeps_log() { MOST_OPENED } else { usize::MAX };
                let (operands, through) = self.flattened(circuit, operands, most);
                for (index, operand) in operands.iter().enumerate() {
                    let case = self.conclusion(circuit, &substitution, operand);
                    self.add(circuit, substitution.premise, &[case], substitution.step(Some(index), &through));
                }
            }
            Node::Min(operands) => {
                let (operands, through) = self.flattened(circuit, operands, usize::MAX);
                let mut cases = Cases::new();
                for operand in operands.iter() {
                    cases.push(self.conclusion(circuit, &substitution, operand));
                }
                self.add(circuit, substitution.premise, &cases, substitution.step(None, &through));
            }
            Node::Choice(condition, forms) => {
                for (index, otherwise) in [!*condition, *condition].into_iter().enumerate() {
                    let mut cases = Cases::from_slice(&[self.conclusion(circuit, &substitution, &forms[index])]);
                    let lead = || forms[index].minus(&forms[1 - index]).times(&substitution.weight);
                    if cases[0] != Lit::TRUE && circuit.least(&lead()).is_negative() {
                        cases.push(self.truth(circuit, otherwise));
                    }
                    self.add(circuit, substitution.premise, &cases, substitution.step(Some(index), &[]));
                }
            }
            _ => {}
        }
    }

    #[inline]
    fn conclusion(&mut self, circuit: &Circuit, substitution: &Substitution, operand: &Linear) -> Lit {
        match substitution.premise {
            Lit::TRUE => self.linear_case(circuit, substitution.with(operand)),
            _ => self.case(circuit, substitution.with(operand)),
        }
    }

    /// The operands of a chain of minima, so that it is one split, and the positions at which a minimum was opened.
    fn flattened<'a>(&self, circuit: &Circuit, operands: &'a [Linear], most: usize) -> (Cow<'a, [Linear]>, Vec<usize>) {
        if operands.iter().all(|operand| self.inner_minimum(circuit, operand, true).is_none()) {
            return (Cow::Borrowed(operands), Vec::new());
        }
        let mut queue: VecDeque<_> = operands.iter().map(|operand| (operand.clone(), true)).collect();
        let (mut leaves, mut through) = (Vec::new(), Vec::new());
        while let Some((form, is_path_private)) = queue.pop_front() {
            match self.inner_minimum(circuit, &form, is_path_private).filter(|_| through.len() < most) {
                Some((node, inner, is_private)) => {
                    through.push(leaves.len() + through.len());
                    queue.extend(inner.iter().map(|operand| (form.substitute(node, operand), is_private)));
                }
                None => leaves.push(form),
            }
        }
        (Cow::Owned(leaves), through)
    }

    /// The minimum that an operand can be opened into, its operands, and whether nothing else uses it. A shared minimum keeps
    /// its own proposition, which learning can reuse, unless it is only over atoms.
    #[inline]
    fn inner_minimum<'a>(
        &self,
        circuit: &'a Circuit,
        operand: &Linear,
        is_path_private: bool,
    ) -> Option<(NodeId, &'a [Linear], bool)> {
        let [(node, weight)] = operand.terms() else { return None };
        let Node::Min(inner) = circuit.node(*node) else { return None };
        let is_private = is_path_private && self.is_private.get(node.index()) == Some(&true);
        let is_over_atoms = |form: &Linear| form.nodes().all(|node| node.index() < circuit.atom_count());
        (weight.is_positive() && (is_private || inner.iter().all(is_over_atoms))).then_some((*node, inner, is_private))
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
    #[inline]
    fn with(&self, operand: &Linear) -> Inequality {
        Inequality { form: self.rest.form.plus(&self.weight, operand), strict: self.rest.strict }
    }

    fn step(&self, operand: Option<usize>, through: &[usize]) -> impl FnOnce(&mut Log) -> Step {
        move |log| {
            let premise = match self.premise {
                Lit::TRUE if self.weight.is_positive() => Premise::Definition(Direction::Up),
                Lit::TRUE => Premise::Definition(Direction::Down),
                lit => Premise::Literal(log.literal(lit)),
            };
            Step::Unfold(Unfold { node: self.node, premise, operand, through: through.to_vec() })
        }
    }
}
