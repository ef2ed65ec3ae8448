//! The theory's propositions. Each distinct inequality has one, and binary clauses order those about one variable or
//! one sum, so that `x >= 1/2` implies `x >= 1/3` by unit propagation alone.
//!
//! The literature calls these "theory atoms". Here an atom is an atomic formula of the user's logic.

use std::rc::Rc;

use halftruth_logic::circuit::{Circuit, Inequality, Linear, NodeId};
use halftruth_logic::{Interner, Rational};
use halftruth_sat::{Lit, Prop};
use smallvec::SmallVec;

use super::LinearTheory;
use crate::host::Cdcl;
use crate::lp::{Bound, RowId, Side, Var};

#[derive(Clone, Copy)]
pub enum Subject {
    Side(Side),
    /// The sum with this index.
    Sum(u32),
}

/// That a subject meets a lower bound.
#[derive(Clone)]
pub struct Predicate {
    pub subject: Subject,
    pub bound: Bound,
    /// Whether the subject is an atom, and not another node or a sum.
    pub is_on_atom: bool,
    pub is_grid_line: bool,
    /// Whether its negation, and whether it, is a case of a clause of the problem.
    is_required: [bool; 2],
    /// The rows that its negation and it activate.
    rows: [Option<u32>; 2],
}

impl Predicate {
    fn new(subject: Subject, bound: Bound) -> Self {
        Self { subject, bound, is_on_atom: false, is_grid_line: false, is_required: [false; 2], rows: [None; 2] }
    }
}

/// The bounds that propositions put on one subject, in rising order, each with the literal which says that it is met.
/// Most subjects have one.
pub type Thresholds = SmallVec<[(Bound, Lit); 1]>;

#[derive(Clone, Default)]
pub struct Predicates {
    /// `None`, or past the end, for a proposition that is not this theory's.
    by_prop: Vec<Option<Predicate>>,
    /// The propositions of bounds that propagation has found on this branch.
    temporaries: Vec<Prop>,
    pub var_thresholds: Vec<Thresholds>,
    /// Forms of two or more terms, without a constant.
    sums: Interner<Rc<Linear>>,
    sum_thresholds: Vec<Thresholds>,
}

impl Predicates {
    #[inline]
    pub fn get(&self, lit: Lit) -> Option<&Predicate> {
        self.by_prop.get(lit.prop())?.as_ref()
    }

    pub fn get_mut(&mut self, lit: Lit) -> Option<&mut Predicate> {
        self.by_prop.get_mut(lit.prop())?.as_mut()
    }

    fn insert(&mut self, prop: Prop, predicate: Predicate) {
        if self.by_prop.len() <= prop {
            self.by_prop.resize_with(prop + 1, || None);
        }
        self.by_prop[prop] = Some(predicate);
    }

    fn thresholds_mut(&mut self, subject: Subject) -> &mut Thresholds {
        match subject {
            Subject::Side(side) => &mut self.var_thresholds[side.var()],
            Subject::Sum(sum) => &mut self.sum_thresholds[sum as usize],
        }
    }

    pub fn temporary_count(&self) -> usize {
        self.temporaries.len()
    }

    /// The core may give these propositions to another theory next.
    pub fn drop_temporaries(&mut self, kept: usize) {
        self.temporaries.drain(kept..).for_each(|prop| self.by_prop[prop] = None);
    }

    /// The row that a literal activates.
    #[inline]
    pub fn row_of(&self, lit: Lit) -> Option<RowId> {
        self.get(lit)?.rows[usize::from(lit.is_positive())].map(|row| row as RowId)
    }

    /// The side and the bound that a literal about one variable asserts.
    pub fn asserted_bound(&self, lit: Lit) -> Option<(Side, Bound)> {
        let Predicate { subject: Subject::Side(side), bound, .. } = self.get(lit)? else { return None };
        Some(if lit.is_positive() { (*side, bound.clone()) } else { (-*side, bound.negated()) })
    }

    /// The literal of the strongest threshold that a bound implies, and whether it says exactly that bound.
    pub fn implied_threshold(&self, side: Side, bound: &Bound) -> Option<(Lit, bool)> {
        let thresholds = &self.var_thresholds[side.var()];
        if side.is_negative() {
            let failed = bound.negated();
            let (threshold, lit) = thresholds.get(thresholds.partition_point(|(threshold, _)| *threshold < failed))?;
            return Some((!*lit, *threshold == failed));
        }
        let met = thresholds.partition_point(|(threshold, _)| threshold <= bound);
        let (threshold, lit) = &thresholds[met.checked_sub(1)?];
        Some((*lit, threshold == bound))
    }
}

impl LinearTheory {
    /// Makes room for this many more variables, with about one threshold each.
    pub fn reserve(&mut self, vars: usize) {
        self.system.reserve(vars);
        self.predicates.by_prop.reserve(vars);
        self.predicates.var_thresholds.reserve(vars);
    }

    /// What a literal says, if it is this theory's.
    pub fn inequality(&self, lit: Lit) -> Option<Inequality> {
        let Predicate { subject, bound, .. } = self.predicates.get(lit)?;
        let inequality = match *subject {
            Subject::Side(side) => self.system.inequality(side, bound),
            Subject::Sum(sum) => Inequality::above(&self.predicates.sums[sum as usize], &bound.value, bound.strict),
        };
        Some(if lit.is_positive() { inequality } else { inequality.negated() })
    }

    /// Whether a literal is a threshold on an atom.
    pub fn is_on_atom(&self, lit: Lit) -> bool {
        self.predicates.get(lit).is_some_and(|predicate| predicate.is_on_atom)
    }

    pub fn is_on_sum(&self, lit: Lit) -> bool {
        self.predicates.get(lit).is_some_and(|predicate| matches!(predicate.subject, Subject::Sum(_)))
    }

    pub fn is_required(&self, lit: Lit) -> bool {
        self.predicates.get(lit).is_some_and(|predicate| predicate.is_required[usize::from(lit.is_positive())])
    }

    /// For each variable, the literals of its thresholds, from the weakest to the strongest.
    pub fn thresholds(&self) -> impl Iterator<Item = Vec<Lit>> {
        self.predicates.var_thresholds.iter().map(|thresholds| thresholds.iter().map(|(_, lit)| *lit).collect())
    }

    /// The variable of a node, which is made if there is none.
    pub(super) fn var(&mut self, circuit: &Circuit, node: NodeId) -> Var {
        self.system.find_var(node).unwrap_or_else(|| {
            self.predicates.var_thresholds.push(Thresholds::new());
            self.bounds.lits.extend([Lit::TRUE; 2]);
            self.bounds.root_steps.extend([0; 2]);
            self.system.add_var(node, circuit.node_range(node))
        })
    }

    /// At level 0: the literal of an inequality. Equivalent inequalities get the same one.
    pub fn literal(&mut self, cdcl: &mut Cdcl, circuit: &Circuit, inequality: Inequality) -> Lit {
        if let [(node, weight)] = inequality.form.terms() {
            return self.node_literal(cdcl, circuit, *node, weight, &inequality);
        }
        if let Some(value) = circuit.settles(&inequality) {
            return if value { Lit::TRUE } else { Lit::FALSE };
        }
        let (Inequality { mut form, strict }, negated) = inequality.normalised();
        let bound = Bound { value: -std::mem::take(&mut form.constant), strict };
        let (sum, is_new) = self.predicates.sums.insert_full(Rc::new(form));
        self.predicates.sum_thresholds.extend(is_new.then(Thresholds::new));
        let lit = self.threshold(cdcl, Predicate::new(Subject::Sum(sum as u32), bound));
        if negated { !lit } else { lit }
    }

    /// The literal of an inequality whose only term is `weight * node`.
    #[inline]
    fn node_literal(
        &mut self,
        cdcl: &mut Cdcl,
        circuit: &Circuit,
        node: NodeId,
        weight: &Rational,
        inequality: &Inequality,
    ) -> Lit {
        // With a negative weight it says that the node does not meet this lower bound.
        let negated = weight.is_negative();
        let constant = &inequality.form.constant;
        let value = match weight.to_integer() {
            Some(1) => -constant,
            Some(-1) => constant.clone(),
            _ => -(constant / weight),
        };
        let bound = Bound { value, strict: inequality.strict != negated };
        let [least, greatest] = circuit.node_range(node);
        let lit = if bound.is_met_by(least) {
            Lit::TRUE
        } else if !bound.is_met_by(greatest) {
            Lit::FALSE
        } else {
            let subject = Subject::Side(Side::new(self.var(circuit, node), false));
            let is_on_atom = node.index() < circuit.atom_count();
            self.threshold(cdcl, Predicate { is_on_atom, ..Predicate::new(subject, bound) })
        };
        if negated { !lit } else { lit }
    }

    /// Finds a predicate among the thresholds of its subject, or puts it between its neighbours there.
    fn threshold(&mut self, cdcl: &mut Cdcl, predicate: Predicate) -> Lit {
        let thresholds = self.predicates.thresholds_mut(predicate.subject);
        let place = match thresholds.binary_search_by(|(other, _)| other.cmp(&predicate.bound)) {
            Ok(place) => return thresholds[place].1,
            Err(place) => place,
        };
        let weaker = place.checked_sub(1).map(|below| thresholds[below].1);
        let stronger = thresholds.get(place).map(|(_, lit)| *lit);
        let lit = cdcl.new_prop();
        thresholds.insert(place, (predicate.bound.clone(), lit));
        self.define(cdcl, lit, predicate);
        weaker.into_iter().for_each(|weaker| Self::order_thresholds(cdcl, lit, weaker));
        stronger.into_iter().for_each(|stronger| Self::order_thresholds(cdcl, stronger, lit));
        lit
    }

    /// Adds the clause that a threshold implies a weaker one on the same subject.
    pub fn order_thresholds(cdcl: &mut Cdcl, stronger: Lit, weaker: Lit) {
        cdcl.add_clause(&mut vec![!stronger, weaker], |log| log.weakening(stronger, weaker));
    }

    fn define(&mut self, cdcl: &mut Cdcl, lit: Lit, predicate: Predicate) {
        self.predicates.insert(lit.prop(), predicate);
        if let Some(log) = cdcl.proof_mut()
            && let Some(inequality) = self.inequality(lit)
        {
            log.declare_inequality(lit.prop(), inequality);
        }
    }

    /// A literal for a bound that propagation has found: a threshold if there is one, and else a temporary proposition.
    pub(super) fn bound_literal(&mut self, cdcl: &mut Cdcl, side: Side, bound: Bound) -> Lit {
        if let Some((lit, true)) = self.predicates.implied_threshold(side, &bound) {
            return lit;
        }
        let lit = cdcl.new_temporary();
        self.predicates.temporaries.push(lit.prop());
        self.define(cdcl, lit, Predicate::new(Subject::Side(side), bound));
        lit
    }

    /// At level 0: notes that a literal is a case of a clause of the problem. Only such a literal activates a row, so a
    /// branch never has to make an inequality false just because it does not need it.
    pub fn require(&mut self, cdcl: &Cdcl, circuit: &Circuit, lit: Lit) {
        let Some(predicate) = self.predicates.get_mut(lit) else { return };
        predicate.is_required[usize::from(lit.is_positive())] = true;
        if matches!(predicate.subject, Subject::Sum(_)) && self.predicates.row_of(lit).is_none() {
            self.add_row(cdcl, circuit, lit);
        }
    }

    /// At level 0: gives the negation of each row's literal a row too. A case that has failed then constrains the later
    /// ones, so the cases of a clause no longer overlap.
    pub fn add_opposite_rows(&mut self, cdcl: &Cdcl, circuit: &Circuit) {
        for row in 0..self.rows.lits.len() {
            let opposite = !self.rows.lits[row];
            if self.predicates.row_of(opposite).is_none() && !cdcl.is_false(opposite) {
                self.add_row(cdcl, circuit, opposite);
            }
        }
        self.prepare();
    }

    fn add_row(&mut self, cdcl: &Cdcl, circuit: &Circuit, lit: Lit) {
        debug_assert_eq!(cdcl.level(), 0, "rows are added at level 0");
        let Some(inequality) = self.inequality(lit) else { return };
        for (node, _) in inequality.form.terms() {
            self.var(circuit, *node);
        }
        let row = self.system.add_row(Rc::new(self.system.row(&inequality)));
        if let Some(predicate) = self.predicates.get_mut(lit) {
            predicate.rows[usize::from(lit.is_positive())] = Some(row as u32);
        }
        self.system.is_active[row] = cdcl.is_true(lit);
        self.rows.lits.push(lit);
        let (max_slack, widest_term) = self.system.rough_max_slack(&self.system.rows[row]);
        self.rows.margins.push(max_slack - widest_term);
        self.rows.queue.grow();
        self.rows.queue.push(row);
    }
}
