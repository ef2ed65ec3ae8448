//! DPLL(T): the clause-learning core together with its theories, and the schedule by which they take turns with local
//! search.
//!
//! A proposition is a theory's own, or else means nothing to any theory: a gate, which is a Boolean node of the circuit,
//! or an inequality that the order encoding spells out in clauses. Every clause is true under these meanings, which
//! is what a certificate shows.

mod log;
mod merging;
mod root;
mod schedule;

use halftruth_logic::circuit::{Circuit, Inequality, Linear, NodeId};
use halftruth_logic::{Interval, Rational};
use halftruth_proof::format::{Proposition, Refutation, StepId};
use halftruth_sat::{Lit, Prop};

use crate::host::Cdcl;
use crate::linear::LinearTheory;
use crate::tuning::cdcl::{CONFIG, PACE_WITH_ROWS};
use crate::{Budget, Stopped};
pub use log::Log;
pub use root::Root;
pub use schedule::Schedule;

#[derive(Clone)]
pub struct Search {
    cdcl: Cdcl,
    linear: LinearTheory,
    gate_lits: foldhash::HashMap<NodeId, Lit>,
    gate_nodes: foldhash::HashMap<Prop, NodeId>,
    /// `None` for a sum that would be too many clauses.
    encoded_lits: foldhash::HashMap<Inequality, Option<Lit>>,
    encoded_inequalities: foldhash::HashMap<Prop, Inequality>,
    /// For each literal, whether it is a case of a clause of the problem.
    is_required: Vec<bool>,
    /// Room for the clause that is being added.
    clause: Vec<Lit>,
    /// Whether this is a copy with merged thresholds.
    is_merged: bool,
    /// Whether every proposition of a clause without rows is decided, as in a SAT solver. Deciding only the relevant ones
    /// would tie the search to the order of the formulas.
    pub decides_all: bool,
}

impl Search {
    pub fn new(keeps_log: bool) -> Self {
        Self {
            cdcl: Cdcl::new(&CONFIG, PACE_WITH_ROWS, keeps_log.then(Log::new)),
            linear: LinearTheory::default(),
            gate_lits: Default::default(),
            gate_nodes: Default::default(),
            encoded_lits: Default::default(),
            encoded_inequalities: Default::default(),
            is_required: Vec::new(),
            clause: Vec::new(),
            is_merged: false,
            decides_all: false,
        }
    }

    /// Makes room for the whole of a circuit. Growing copies each table into fresh memory, and touching that is a fifth of
    /// the time that lowering takes.
    pub fn reserve(&mut self, circuit: &Circuit) {
        self.cdcl.reserve(circuit.nodes().len());
        self.linear.reserve(circuit.nodes().len());
    }

    pub fn keeps_log(&self) -> bool {
        self.cdcl.proof().is_some()
    }

    pub fn log(&mut self) -> Option<&mut Log> {
        self.cdcl.proof_mut()
    }

    pub fn is_refuted(&self) -> bool {
        self.cdcl.refutation().is_some()
    }

    /// The refutation, if the search keeps a log and has found that there is no model.
    pub fn refutation(&self) -> Option<Refutation> {
        Some(self.cdcl.proof()?.refutation(self.cdcl.refutation()?))
    }

    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.cdcl.value(lit)
    }

    /// The literal which says that a Boolean node is true.
    pub fn gate(&mut self, node: NodeId) -> Lit {
        *self.gate_lits.entry(node).or_insert_with(|| {
            let lit = self.cdcl.new_prop();
            self.gate_nodes.insert(lit.prop(), node);
            if let Some(log) = self.cdcl.proof_mut() {
                log.declare(lit.prop(), Proposition::Node(node));
            }
            lit
        })
    }

    /// The node that a literal is about, if it is a gate's.
    pub fn gate_node(&self, lit: Lit) -> Option<NodeId> {
        self.gate_nodes.get(&lit.prop()).copied()
    }

    /// The literal of `sum >= 0` where that is to be clauses and no row. `may_be` is asked about each sum once.
    pub fn encoded_sum(&mut self, inequality: &Inequality, may_be: impl FnOnce() -> bool) -> Option<Lit> {
        *self.encoded_lits.entry(inequality.clone()).or_insert_with(|| {
            let lit = may_be().then(|| self.cdcl.new_prop())?;
            self.encoded_inequalities.insert(lit.prop(), inequality.clone());
            if let Some(log) = self.cdcl.proof_mut() {
                log.declare_inequality(lit.prop(), inequality.clone());
            }
            Some(lit)
        })
    }

    /// What a literal says, if it is an encoded sum's.
    pub fn encoded_inequality(&self, lit: Lit) -> Option<Inequality> {
        let inequality = self.encoded_inequalities.get(&lit.prop())?.clone();
        Some(if lit.is_positive() { inequality } else { inequality.negated() })
    }

    /// The literal of a linear inequality.
    pub fn literal(&mut self, circuit: &Circuit, inequality: Inequality) -> Lit {
        self.linear.literal(&mut self.cdcl, circuit, inequality)
    }

    /// What a literal says, if that is a linear inequality.
    pub fn inequality(&self, lit: Lit) -> Option<Inequality> {
        self.linear.inequality(lit)
    }

    /// At level 0: adds that `premise` implies one of the `cases`. Each literal is shown to `newly_required` the first
    /// time that it is a case, since only then does its own meaning have to be spelled out in clauses.
    pub fn add_implication(
        &mut self,
        circuit: &Circuit,
        premise: Lit,
        cases: &[Lit],
        why: impl FnOnce(&mut Log) -> StepId,
        mut newly_required: impl FnMut(Lit),
    ) {
        let mut clause = std::mem::take(&mut self.clause);
        clause.clear();
        clause.extend_from_slice(cases);
        clause.push(!premise);
        let step = self.cdcl.add_clause(&mut clause, why);
        self.is_required.resize(2 * self.cdcl.prop_count(), false);
        for &case in clause.iter().filter(|&&case| case != !premise) {
            if !std::mem::replace(&mut self.is_required[case.index()], true) {
                self.linear.require(&self.cdcl, circuit, case);
                newly_required(case);
            }
        }
        // Plain clauses over atoms come in such numbers that deciding all their propositions is cheaper than tracking
        // which are relevant.
        let is_plain = match self.decides_all {
            true => !clause.iter().any(|&lit| self.linear.is_on_sum(lit)),
            false => self.cdcl.is_true(premise) && clause.iter().all(|&lit| self.linear.is_on_atom(lit)),
        };
        if is_plain {
            clause.iter().for_each(|lit| self.cdcl.set_always_relevant(lit.prop(), true));
        } else if clause.len() > 1 {
            self.cdcl.add_implication(premise, &clause);
            self.linear.add_disjunction(&clause, !premise, step);
        }
        self.clause = clause;
    }

    /// At level 0: adds a clause that follows from the others, so that no model has to make one of its literals true.
    pub fn add_lemma(&mut self, mut clause: Vec<Lit>, why: impl FnOnce(&mut Log) -> StepId) {
        self.cdcl.add_clause(&mut clause, why);
    }

    /// Leaves the branch of the last model, so that clauses can be added.
    pub fn backtrack_to_root(&mut self) {
        self.cdcl.backtrack(0, &mut self.linear);
    }

    /// Draws what follows without a decision.
    pub fn propagate_at_root(&mut self, budget: &mut Budget) -> Result<(), Stopped> {
        self.backtrack_to_root();
        self.linear.prepare();
        self.cdcl.propagate_at_root(&mut self.linear, budget)
    }

    /// The values that each atom can still take on the current branch.
    pub fn atom_intervals(&self, circuit: &Circuit) -> Vec<Interval> {
        self.linear.atom_intervals(&self.cdcl, circuit)
    }

    /// The atoms' values in the model that has just been found.
    pub fn atom_values(&self, circuit: &Circuit) -> Vec<Rational> {
        self.linear.atom_values(&self.cdcl, circuit)
    }

    /// A number that a form is not above, by the current bounds.
    pub fn upper_bound(&self, circuit: &Circuit, form: &Linear) -> Rational {
        self.linear.upper_bound(circuit, form)
    }

    /// Makes the search start from these values of the circuit's nodes.
    pub fn warm_start(&mut self, values: &[Rational]) {
        self.backtrack_to_root();
        self.linear.warm_start(&mut self.cdcl, values);
    }

    /// At level 0: makes the search start where microlp finds a form greatest in the relaxation, which is the rows that
    /// hold without a decision. Returns the atoms' values there, which need not be a model.
    pub fn relaxed_maximum(&mut self, circuit: &Circuit, form: &Linear, budget: &mut Budget) -> Option<Vec<Rational>> {
        self.linear.relaxed_maximum(&self.cdcl, circuit, form, budget)
    }
}
