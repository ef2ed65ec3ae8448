//! Which nodes a node can change, and which atoms can change it. Each list is made when it is first wanted.

use std::rc::Rc;

use halftruth_logic::circuit::{Circuit, NodeId};

/// Many goals over one deep formula would need the square of its size, so the lists are dropped at this total length.
const MOST_LISTED: usize = 2_000_000;

/// Nodes in rising order.
pub struct Nodes {
    pub all: Box<[NodeId]>,
    /// Of evaluating them all.
    pub work: usize,
}

pub struct Reach<'a> {
    circuit: &'a Circuit,
    /// For each node, those that take it in and matter to a goal.
    users: Vec<Vec<NodeId>>,
    /// For an atom, the nodes above it; for any other node, itself and those below it.
    lists: Vec<Option<Rc<Nodes>>>,
    listed: usize,
    is_seen: Vec<bool>,
}

impl<'a> Reach<'a> {
    pub fn new(circuit: &'a Circuit, goals: impl Iterator<Item = NodeId>) -> Self {
        let count = circuit.nodes().len();
        let (mut users, mut matters) = (vec![Vec::new(); count], vec![false; count]);
        goals.for_each(|goal| matters[goal.index()] = true);
        for node in (0..count as u32).rev().map(NodeId) {
            if matters[node.index()] {
                circuit.node(node).visit_inputs(&mut |input| {
                    matters[input.index()] = true;
                    users[input.index()].push(node);
                });
            }
        }
        Self { circuit, users, lists: vec![None; count], listed: 0, is_seen: vec![false; count] }
    }

    /// Adds to `work` what making the list took.
    pub fn of(&mut self, start: NodeId, work: &mut usize) -> Rc<Nodes> {
        if let Some(list) = &self.lists[start.index()] {
            return list.clone();
        }
        let is_atom = |node: NodeId| node.index() < self.circuit.atom_count();
        let (mut found, mut next) = (vec![start.0], 0);
        while let Some(node) = found.get(next).copied().map(NodeId) {
            next += 1;
            let mut meet = |other: NodeId| {
                found.extend((!std::mem::replace(&mut self.is_seen[other.index()], true)).then_some(other.0))
            };
            match is_atom(start) {
                true => self.users[node.index()].iter().copied().for_each(meet),
                false => self.circuit.node(node).visit_inputs(&mut meet),
            }
        }
        found.iter().for_each(|&node| self.is_seen[node as usize] = false);
        found.sort_unstable();
        let all: Box<[_]> = found.into_iter().map(NodeId).filter(|&node| !(is_atom(start) && node == start)).collect();
        self.listed += all.len();
        if self.listed > MOST_LISTED {
            self.lists.fill(None);
            self.listed = all.len();
        }
        let nodes = Nodes { work: all.iter().map(|&node| 1 + self.circuit.node(node).size() / 2).sum(), all };
        *work += 4 * nodes.work;
        self.lists[start.index()].insert(Rc::new(nodes)).clone()
    }
}
