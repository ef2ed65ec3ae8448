//! Exact interval reasoning on the circuit itself, upwards and downwards, before any of it is lowered.
//!
//! This is chaining forwards and backwards through a base of graded rules. It builds no clause and no row, so where it
//! settles a query, that costs about as much as reading the text. Where it does not, its intervals guide the search.

mod forms;
mod nodes;
mod probe;

use std::collections::VecDeque;

use halftruth_logic::circuit::{Circuit, Linear, NodeId, Truth};
use halftruth_logic::{Interval, Rational};

pub use self::probe::Probe;
use crate::lp::{Bound, Side};
use crate::tuning::narrowing::{LONGEST_BOUND_BITS, MOST_STEPS, MOST_VISITS_PER_INPUT};
use crate::{Budget, Stopped};

const NO_USE: u32 = u32::MAX;

/// What has been asserted has no model.
struct Conflict;

/// Bounds on every node, which hold in each model of what has been asserted.
#[derive(Clone, Default)]
pub struct Narrowing {
    /// For each side of each node.
    bounds: Vec<Bound>,
    /// For each side, how often its bound has been tightened.
    steps: Vec<u8>,
    /// The length of the longest bound so far, by which each revision is charged.
    longest_bits: usize,
    /// For each node, its latest entry in `uses`. Each entry is a user of the node, and the entry before it.
    last_use: Vec<u32>,
    uses: Vec<(NodeId, u32)>,
    queue: VecDeque<NodeId>,
    is_queued: Vec<bool>,
    /// The node that is being revised.
    cause: Option<NodeId>,
    /// Each node whose bound a revision has changed, and the node revised, in order.
    history: Vec<(NodeId, NodeId)>,
    /// Once it is known that there is no model, the nodes whose bounds showed it.
    refuted_at: Option<Vec<NodeId>>,
    /// In a [`Probe`], the bounds that the current try has replaced.
    trail: Option<Vec<(Side, Bound)>>,
}

fn side(node: NodeId, negative: bool) -> Side {
    Side::new(node.index(), negative)
}

/// The nodes whose bounds a revision of this one reads, apart from its own.
fn inputs(circuit: &Circuit, node: NodeId, visit: &mut dyn FnMut(NodeId)) {
    circuit.node(node).visit_inputs(visit);
    if let Some((compared, _)) = nodes::comparison(circuit, node) {
        compared.nodes().for_each(visit);
    }
}

impl Narrowing {
    pub fn of_theory(circuit: &Circuit, budget: &mut Budget) -> Result<Self, Stopped> {
        let mut narrowing = Self::default();
        narrowing.grow(circuit);
        circuit.theory().for_each(|truth| narrowing.assert(truth));
        // One sweep takes the assumptions down to the atoms. After it, rules that are in order fire in one sweep up,
        // which reads memory in order where the queue would not.
        let all = (0..circuit.nodes().len() as u32).map(NodeId);
        for node in all.clone().rev().chain(all.clone()) {
            if narrowing.is_queued[node.index()] && !narrowing.is_refuted() {
                narrowing.visit(circuit, node, budget)?;
            }
        }
        narrowing.queue = all.filter(|node| narrowing.is_queued[node.index()]).collect();
        narrowing.propagated(circuit, budget)
    }

    /// What follows once a truth holds too. Its nodes may be newer than this narrowing.
    pub fn given(&self, circuit: &Circuit, truth: Truth, budget: &mut Budget) -> Result<Self, Stopped> {
        let mut narrowing = self.clone();
        narrowing.grow(circuit);
        (self.is_queued.len()..circuit.nodes().len()).for_each(|new| narrowing.enqueue(NodeId(new as u32)));
        narrowing.assert(truth);
        narrowing.propagated(circuit, budget)
    }

    /// Where the atoms lie in the models in which a form reaches a value, unless this shows that there are none.
    pub fn atom_intervals_at(
        &self,
        circuit: &Circuit,
        form: &Linear,
        value: &Rational,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Interval>>, Stopped> {
        let mut probe = self.clone();
        if probe.require(form, false, &Bound { value: value.clone(), strict: false }).is_err() {
            return Ok(None);
        }
        let probe = probe.propagated(circuit, budget)?;
        Ok((!probe.is_refuted()).then(|| probe.atom_intervals(circuit)))
    }

    pub fn is_refuted(&self) -> bool {
        self.refuted_at.is_some()
    }

    pub fn atom_intervals(&self, circuit: &Circuit) -> Vec<Interval> {
        (0..circuit.atom_count() as u32).map(|atom| Bound::interval(self.bounds_of(NodeId(atom)))).collect()
    }

    /// A number that a form is not above.
    pub fn upper_bound(&self, form: &Linear) -> Rational {
        -self.lower_bound(form, true).value
    }

    /// Assumptions that are enough for the refutation.
    pub fn refuting(&self, circuit: &Circuit) -> Option<Vec<usize>> {
        self.refuted_at.as_ref().map(|nodes| self.assumptions_behind(circuit, nodes))
    }

    /// Assumptions that are enough for the bounds on a form.
    pub fn supporting(&self, circuit: &Circuit, form: &Linear) -> Vec<usize> {
        self.assumptions_behind(circuit, &form.nodes().collect::<Vec<_>>())
    }

    fn assumptions_behind(&self, circuit: &Circuit, nodes: &[NodeId]) -> Vec<usize> {
        let mut is_needed = vec![false; self.is_queued.len()];
        nodes.iter().for_each(|node| is_needed[node.index()] = true);
        for &(changed, cause) in self.history.iter().rev() {
            if is_needed[changed.index()] {
                is_needed[cause.index()] = true;
                inputs(circuit, cause, &mut |input| is_needed[input.index()] = true);
            }
        }
        let is_used = |index: &usize| match circuit.assumptions[*index] {
            Truth::Constant(value) => !value,
            Truth::Is(node, _) => is_needed[node.index()],
        };
        (0..circuit.assumptions.len()).filter(is_used).collect()
    }

    fn grow(&mut self, circuit: &Circuit) {
        let (known, count) = (self.is_queued.len(), circuit.nodes().len());
        self.is_queued.resize(count, false);
        self.steps.resize(2 * count, 0);
        self.last_use.resize(count, NO_USE);
        self.bounds.reserve_exact(2 * (count - known));
        for node in (known as u32..count as u32).map(NodeId) {
            let [least, greatest] = circuit.node_range(node);
            self.bounds.extend([least.clone(), -greatest].map(|value| Bound { value, strict: false }));
            inputs(circuit, node, &mut |input| {
                let before = std::mem::replace(&mut self.last_use[input.index()], self.uses.len() as u32);
                self.uses.push((node, before));
            });
        }
    }

    fn assert(&mut self, truth: Truth) {
        if !self.is_refuted() && self.make_true(truth).is_err() {
            self.refuted_at = Some(truth.node().into_iter().collect());
        }
    }

    fn propagated(mut self, circuit: &Circuit, budget: &mut Budget) -> Result<Self, Stopped> {
        let mut allowance = MOST_VISITS_PER_INPUT * self.uses.len();
        while allowance > 0
            && !self.is_refuted()
            && let Some(node) = self.queue.pop_front()
        {
            allowance = allowance.saturating_sub(self.visit(circuit, node, budget)?);
        }
        Ok(self)
    }

    /// Revises a node, and returns how many inputs that took in.
    fn visit(&mut self, circuit: &Circuit, node: NodeId, budget: &mut Budget) -> Result<usize, Stopped> {
        let size = circuit.node(node).size();
        self.cause = Some(node);
        if self.revise(circuit, node).is_err() {
            let mut nodes = vec![node];
            inputs(circuit, node, &mut |input| nodes.push(input));
            self.refuted_at = Some(nodes);
        }
        (self.cause, self.is_queued[node.index()]) = (None, false);
        budget.spend(size.saturating_mul(20 + self.longest_bits)).map(|()| size)
    }

    #[inline]
    fn bounds_of(&self, node: NodeId) -> [&Bound; 2] {
        [false, true].map(|negative| &self.bounds[side(node, negative).index()])
    }

    #[inline]
    fn enqueue(&mut self, node: NodeId) {
        if !std::mem::replace(&mut self.is_queued[node.index()], true) {
            self.queue.push_back(node);
        }
    }

    fn tighten(&mut self, side: Side, bound: Bound) -> Result<(), Conflict> {
        let node = NodeId(side.var() as u32);
        if bound <= self.bounds[side.index()] {
            return Ok(());
        }
        if bound.excludes(&self.bounds[(-side).index()]) {
            return Err(Conflict);
        }
        if self.steps[side.index()] == MOST_STEPS || bound.value.bits() > LONGEST_BOUND_BITS {
            return Ok(());
        }
        self.steps[side.index()] += 1;
        self.longest_bits = self.longest_bits.max(bound.value.bits());
        let earlier = std::mem::replace(&mut self.bounds[side.index()], bound);
        if let Some(trail) = &mut self.trail {
            trail.push((side, earlier));
        }
        self.history.extend(self.cause.map(|cause| (node, cause)));
        self.enqueue(node);
        let mut next = self.last_use[node.index()];
        while let Some(&(user, before)) = self.uses.get(next as usize) {
            self.enqueue(user);
            next = before;
        }
        Ok(())
    }
}
