//! Makes one proposition for each distinct inequality, and ties the thresholds on one sum or variable together.

use std::rc::Rc;

use halftruth_logic::Interner;
use halftruth_logic::circuit::{Circuit, Inequality, Linear, NodeId};

use super::Search;
use super::literal::{Lit, Meaning, Prop};
use crate::lp::{Bound, Side, Var};

#[derive(Clone, Default)]
pub struct State {
    /// Its last value.
    pub phase: bool,
    /// A bound that propagation found. It lives as long as its branch, and is never in a learned clause.
    pub is_transient: bool,
    /// Whether it is in a clause of thresholds on atoms. There are too many of those to ask each if it is waiting.
    pub is_always_wanted: bool,
    pub is_on_grid: bool,
    /// Whether it bounds an atom, and not a node.
    pub is_on_atom: bool,
    /// Whether a clause of the problem can rely on its negation, and on it.
    pub is_required: [bool; 2],
    /// The rows that its negation and it switch on.
    pub rows: [Option<u32>; 2],
}

/// Rising thresholds, each with the literal that says it is met.
pub type Ladder = Vec<(Bound, Lit)>;

#[derive(Clone, Default)]
pub struct Propositions {
    pub meanings: Vec<Meaning>,
    pub states: Vec<State>,
    /// Transient propositions that are free for reuse.
    pub spare: Vec<Prop>,
    pub var_ladders: Vec<Ladder>,
    /// Forms of two or more terms, without a constant.
    sums: Interner<Rc<Linear>>,
    sum_ladders: Vec<Ladder>,
    gates: foldhash::HashMap<NodeId, Lit>,
}

impl Search {
    pub(super) fn add_prop(&mut self, meaning: Meaning) -> Lit {
        self.props.meanings.push(meaning);
        self.props.states.push(State::default());
        self.clauses.add_prop();
        self.activity.add_prop();
        Lit::new(self.trail.add_prop(), true)
    }

    pub fn meaning(&self, lit: Lit) -> &Meaning {
        &self.props.meanings[lit.prop()]
    }

    /// The side and the bound that a literal about one variable asserts.
    pub(super) fn asserted_bound(&self, lit: Lit) -> Option<(Side, Bound)> {
        match self.meaning(lit) {
            Meaning::Bound(side, bound) if lit.is_positive() => Some((*side, bound.clone())),
            Meaning::Bound(side, bound) => Some((-*side, bound.negated())),
            _ => None,
        }
    }

    /// What a literal says, if that is an inequality.
    pub fn inequality(&self, lit: Lit) -> Option<Inequality> {
        let inequality = match self.meaning(lit) {
            Meaning::Bound(side, bound) => self.system.inequality(*side, bound),
            Meaning::Sum(sum, bound) => Inequality::above(&self.props.sums[*sum], &bound.value, bound.strict),
            Meaning::True | Meaning::Gate(_) => return None,
        };
        Some(if lit.is_positive() { inequality } else { inequality.negated() })
    }

    pub fn gate(&mut self, node: NodeId) -> Lit {
        if let Some(&lit) = self.props.gates.get(&node) {
            return lit;
        }
        let lit = self.add_prop(Meaning::Gate(node));
        self.props.gates.insert(node, lit);
        lit
    }

    pub fn var(&mut self, circuit: &Circuit, node: NodeId) -> Var {
        self.system.find_var(node).unwrap_or_else(|| {
            self.props.var_ladders.push(Ladder::new());
            self.bound_lits.extend([Lit::TRUE; 2]);
            self.small_steps.extend([0; 2]);
            self.system.add_var(node, circuit.node_range(node))
        })
    }

    pub fn literal(&mut self, circuit: &Circuit, inequality: Inequality) -> Lit {
        if let Some(value) = circuit.settles(&inequality) {
            return Lit::new(0, value);
        }
        let (Inequality { mut form, strict }, negated) = inequality.normalised();
        let bound = Bound { value: -std::mem::take(&mut form.constant), strict };
        let lit = if let [(node, _)] = *form.terms() {
            let var = self.var(circuit, node);
            let meaning = |bound| Meaning::Bound(Side::new(var, false), bound);
            let lit = self.rung(|props| &mut props.var_ladders[var], bound, meaning);
            self.props.states[lit.prop()].is_on_atom = node.index() < circuit.atom_count();
            lit
        } else {
            let (sum, is_new) = self.props.sums.insert_full(Rc::new(form));
            self.props.sum_ladders.extend(is_new.then(Ladder::new));
            self.rung(|props| &mut props.sum_ladders[sum], bound, |bound| Meaning::Sum(sum, bound))
        };
        if negated { !lit } else { lit }
    }

    fn rung(
        &mut self,
        ladder: impl Fn(&mut Propositions) -> &mut Ladder,
        bound: Bound,
        meaning: impl FnOnce(Bound) -> Meaning,
    ) -> Lit {
        let rungs = ladder(&mut self.props);
        let place = match rungs.binary_search_by(|(other, _)| other.cmp(&bound)) {
            Ok(place) => return rungs[place].1,
            Err(place) => place,
        };
        let (below, above) = (place.checked_sub(1).map(|i| rungs[i].1), rungs.get(place).map(|(_, lit)| *lit));
        let lit = self.add_prop(meaning(bound.clone()));
        let rungs = ladder(&mut self.props);
        rungs.reserve_exact(usize::from(rungs.is_empty()));
        rungs.insert(place, (bound, lit));
        below.into_iter().for_each(|below| self.add_implication(lit, below));
        above.into_iter().for_each(|above| self.add_implication(above, lit));
        lit
    }

    /// Between two thresholds on one ladder.
    pub(super) fn add_implication(&mut self, stronger: Lit, weaker: Lit) {
        self.add_clause(&mut vec![!stronger, weaker], |search| search.weakening(stronger, weaker));
    }

    /// Notes that a clause of the problem relies on a literal, and says whether that is news. Only such a literal
    /// switches on a row: a branch never has to make an inequality false just because it does not need it.
    pub fn require(&mut self, circuit: &Circuit, lit: Lit) -> bool {
        let state = &mut self.props.states[lit.prop()];
        if std::mem::replace(&mut state.is_required[usize::from(lit.is_positive())], true) {
            return false;
        }

        if matches!(self.meaning(lit), Meaning::Sum(..)) && self.row_of(lit).is_none() {
            self.add_row(circuit, lit);
        }
        true
    }

    /// At level 0: lets a case that is known to fail say so in the system too, which makes the cases of a split disjoint.
    pub(super) fn add_opposite_rows(&mut self, circuit: &Circuit) {
        for row in 0..self.row_lits.len() {
            let opposite = !self.row_lits[row];
            if self.row_of(opposite).is_none() && !self.trail.is_false(opposite) {
                self.add_row(circuit, opposite);
            }
        }
        self.make_room();
    }

    fn add_row(&mut self, circuit: &Circuit, lit: Lit) {
        let Some(inequality) = self.inequality(lit) else { return };
        for (node, _) in inequality.form.terms() {
            self.var(circuit, *node);
        }
        let row = self.system.add_row(Rc::new(self.system.row(&inequality)));
        self.props.states[lit.prop()].rows[usize::from(lit.is_positive())] = Some(row as u32);
        self.system.is_active[row] = self.trail.is_true(lit);
        self.row_lits.push(lit);
        let (headroom, widest) = self.rough_headroom(&self.system.rows[row]);
        self.reserves.push(headroom - widest);
        self.is_row_queued.push(false);
        self.queue_row(row);
    }

    /// The row that a literal switches on.
    #[inline]
    pub(super) fn row_of(&self, lit: Lit) -> Option<usize> {
        self.props.states[lit.prop()].rows[usize::from(lit.is_positive())].map(|row| row as usize)
    }

    /// The literal of the strongest threshold that a bound meets, and whether it says exactly that bound.
    pub(super) fn rung_below(&self, side: Side, bound: &Bound) -> Option<(Lit, bool)> {
        let ladder = &self.props.var_ladders[side.var()];
        if side.is_negative() {
            let failed = bound.negated();
            let (threshold, lit) = ladder.get(ladder.partition_point(|(threshold, _)| *threshold < failed))?;
            return Some((!*lit, *threshold == failed));
        }
        let (threshold, lit) = &ladder[ladder.partition_point(|(threshold, _)| threshold <= bound).checked_sub(1)?];
        Some((*lit, threshold == bound))
    }

    /// A literal for a bound that propagation found.
    pub(super) fn derived_literal(&mut self, side: Side, bound: Bound) -> Lit {
        if let Some((lit, true)) = self.rung_below(side, &bound) {
            return lit;
        }
        let prop = self.props.spare.pop().unwrap_or_else(|| self.add_prop(Meaning::True).prop());
        self.props.meanings[prop] = Meaning::Bound(side, bound);
        self.props.states[prop].is_transient = true;
        if let Some(log) = &mut self.log {
            log.forget_meaning(prop);
        }
        Lit::new(prop, true)
    }
}
