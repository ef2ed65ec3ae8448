//! Chooses the next split, and which half of it to try first: the one that asks least of the current point.

use std::ops::Range;

use smallvec::SmallVec;

use super::Search;
use super::literal::{Lit, Meaning, Prop};

/// How far below a gate its truth at the current point is looked for.
const DEEPEST: usize = 3;
/// A literal in more clauses than this is taken to be wanted, without a look.
const MOST_OCCURRENCES: usize = 8;

/// The clauses of the problem that have a literal about more than one atom.
#[derive(Clone, Default)]
pub struct Relevance {
    lits: Vec<Lit>,
    spans: Vec<Range<u32>>,
    /// For each literal, the clauses that it can satisfy, and those that it switches on.
    satisfies: Vec<SmallVec<[u32; 2]>>,
    obliges: Vec<SmallVec<[u32; 2]>>,
}

impl Relevance {
    fn clause(&self, index: u32) -> &[Lit] {
        let span = &self.spans[index as usize];
        &self.lits[span.start as usize..span.end as usize]
    }
}

impl Search {
    /// Notes a clause of the problem, which has to hold once `guard` is false.
    pub fn add_obligation(&mut self, clause: &[Lit], guard: Lit) {
        if clause.len() < 2 || clause.iter().all(|lit| self.props.states[lit.prop()].is_on_atom) {
            return;
        }
        let relevance = &mut self.relevance;
        let (index, start) = (relevance.spans.len() as u32, relevance.lits.len() as u32);
        relevance.lits.extend(clause);
        relevance.spans.push(start..relevance.lits.len() as u32);
        relevance.satisfies.resize_with(2 * self.props.states.len(), SmallVec::new);
        relevance.obliges.resize_with(2 * self.props.states.len(), SmallVec::new);
        for &lit in clause {
            match lit == guard {
                true => relevance.obliges[(!lit).index()].push(index),
                false => relevance.satisfies[lit.index()].push(index),
            }
        }
    }

    pub(super) fn decide(&mut self) -> Option<Lit> {
        loop {
            let prop = self.activity.pop()?;
            if self.trail.value(Lit::new(prop, true)).is_none() {
                self.clauses.work += 10;
                return Some(self.polarity(prop));
            }
        }
    }

    fn polarity(&self, prop: Prop) -> Lit {
        let state = &self.props.states[prop];
        let last = Lit::new(prop, state.phase);
        match self.meaning(last) {
            Meaning::Bound(side, _) if self.system.is_in_a_row(side.var()) => {
                if self.holds_at_point(last, 0) {
                    last
                } else {
                    !last
                }
            }
            Meaning::Bound(..) if state.is_on_atom => self.decisive(last),
            _ => {
                let is_useful =
                    |lit: &Lit| self.is_required(*lit) && self.is_wanted(*lit) && self.holds_at_point(*lit, DEEPEST);
                let fallback = || {
                    if self.is_required(last) && !self.is_required(!last) { !last } else { last }
                };
                [last, !last].into_iter().find(is_useful).unwrap_or_else(fallback)
            }
        }
    }

    fn is_required(&self, lit: Lit) -> bool {
        self.props.states[lit.prop()].is_required[usize::from(lit.is_positive())]
    }

    /// `x < 1` satisfies no clause where only `x >= 1` and `x <= 0` occur, so the split goes on to `x <= 0`.
    fn decisive(&self, lit: Lit) -> Lit {
        let Meaning::Bound(side, bound) = self.meaning(lit) else { return lit };
        if self.is_required(lit) {
            return lit;
        }
        let ladder = &self.props.var_ladders[side.var()];
        let place = ladder.partition_point(|(threshold, _)| threshold < bound);
        let stronger = match lit.is_positive() {
            true => ladder.get(place + 1).map(|(_, rung)| *rung),
            false => place.checked_sub(1).map(|below| !ladder[below].1),
        };
        stronger.filter(|&next| self.is_required(next) && self.trail.value(next).is_none()).unwrap_or(lit)
    }

    /// Whether some clause that the literal would satisfy is not satisfied yet.
    fn is_wanted(&self, lit: Lit) -> bool {
        let clauses = self.relevance.satisfies.get(lit.index()).map_or(&[][..], |clauses| clauses);
        let is_open = |&clause: &u32| !self.relevance.clause(clause).iter().any(|&other| self.trail.is_true(other));
        clauses.len() > MOST_OCCURRENCES || clauses.iter().any(is_open)
    }

    fn holds_at_point(&self, lit: Lit, depth: usize) -> bool {
        if let Some(value) = self.trail.value(lit) {
            return value;
        }
        if let Some(row) = self.row_of(lit) {
            return self.simplex.satisfies(&self.system.rows[row]);
        }
        let state = &self.props.states[lit.prop()];
        match self.meaning(lit) {
            Meaning::Bound(side, bound) if self.system.is_in_a_row(side.var()) => {
                (*self.simplex.value(side.var()) >= bound.least_value()) == lit.is_positive()
            }
            _ if state.is_on_atom || depth == 0 => state.phase == lit.is_positive(),
            _ => self.relevance.obliges.get(lit.index()).into_iter().flatten().take(MOST_OCCURRENCES).all(|&clause| {
                let mut cases =
                    self.relevance.clause(clause).iter().filter(|&&case| case != !lit).take(MOST_OCCURRENCES);
                cases.any(|&case| self.holds_at_point(case, depth - 1))
            }),
        }
    }
}
