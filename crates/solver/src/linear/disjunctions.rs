//! Constructive disjunction: what follows from a clause whichever of its cases holds.
//!
//! If every unassigned literal of a clause bounds the same side, as in `x >= a or x >= b`, the weakest of those bounds
//! holds without a decision. This is how a base of graded rules is chained forwards in linear time.

use std::rc::Rc;

use halftruth_sat::{Lit, Reason, StepId};
use smallvec::SmallVec;

use super::predicates::Subject;
use super::{LinearTheory, Queue, exclusion_lemma};
use crate::host::Cdcl;
use crate::lp::{Bound, Row, RowId, Side};
use crate::tuning::propagation::{MOST_DISJUNCTION_CASES, WIDEST_EXPLAINED_ROW};

type Cases = SmallVec<[Lit; 4]>;

/// The clause `guard or cases`, each of whose cases bounds `side`.
struct Disjunction {
    guard: Lit,
    cases: Cases,
    side: Side,
    step: StepId,
}

/// For each literal or row, the disjunctions to look at when it changes.
#[derive(Clone, Default)]
struct Watches(Vec<SmallVec<[u32; 4]>>);

impl Watches {
    fn add(&mut self, index: usize, disjunction: usize) {
        if self.0.len() <= index {
            self.0.resize_with(index + 1, SmallVec::new);
        }
        self.0[index].push(disjunction as u32);
    }

    #[inline]
    fn wake(&self, index: usize, queue: &mut Queue) {
        self.0.get(index).into_iter().flatten().for_each(|&disjunction| queue.push(disjunction as usize));
    }
}

#[derive(Clone, Default)]
pub struct Disjunctions {
    all: Vec<Rc<Disjunction>>,
    by_false_lit: Watches,
    by_row: Watches,
    pub queue: Queue,
}

impl Disjunctions {
    #[inline]
    pub fn wake_on_false(&mut self, lit: Lit) {
        self.by_false_lit.wake(lit.index(), &mut self.queue);
    }

    #[inline]
    pub fn wake_on_row(&mut self, row: RowId) {
        self.by_row.wake(row, &mut self.queue);
    }
}

impl LinearTheory {
    fn row(&self, lit: Lit) -> Option<&Row> {
        self.predicates.row_of(lit).map(|row| &*self.system.rows[row])
    }

    /// The sides that a literal can give a lower bound.
    fn bounded_sides(&self, lit: Lit) -> SmallVec<[Side; 4]> {
        match (self.row(lit), self.predicates.get(lit).map(|predicate| predicate.subject)) {
            (Some(row), _) => row.terms.iter().map(|term| term.side).collect(),
            (None, Some(Subject::Side(side))) => [if lit.is_positive() { side } else { -side }].into_iter().collect(),
            _ => SmallVec::new(),
        }
    }

    /// At level 0: watches a clause for each side that all its literals bound, apart from the guard.
    pub fn add_disjunction(&mut self, clause: &[Lit], guard: Lit, step: StepId) {
        let cases = clause.iter().copied().filter(|&lit| lit != guard);
        let widest = cases.clone().filter_map(|case| self.row(case)).map(|row| row.terms.len()).max();
        if widest.is_none_or(|width| width > WIDEST_EXPLAINED_ROW) {
            return;
        }
        let cases: Cases = cases.collect();
        if !(2..=MOST_DISJUNCTION_CASES).contains(&cases.len()) {
            return;
        }
        let guard = if cases.len() < clause.len() { guard } else { Lit::FALSE };
        let mut shared = self.bounded_sides(cases[0]);
        for &case in &cases[1..] {
            let sides = self.bounded_sides(case);
            shared.retain(|side| sides.contains(side));
        }
        for side in shared {
            let index = self.disjunctions.all.len();
            // When one of only two cases fails, unit propagation asserts the other.
            let watched_cases = cases.iter().filter(|_| cases.len() > 2);
            for lit in watched_cases.chain((guard != Lit::FALSE).then_some(&guard)) {
                self.disjunctions.by_false_lit.add(lit.index(), index);
            }
            for row in cases.iter().filter_map(|&case| self.predicates.row_of(case)) {
                self.disjunctions.by_row.add(row, index);
                self.rows.queue.push(row);
            }
            self.disjunctions.all.push(Rc::new(Disjunction { guard, cases: cases.clone(), side, step }));
            self.disjunctions.queue.grow();
        }
    }

    fn rough_case_bound(&self, case: Lit, side: Side) -> Option<f64> {
        let Some(row) = self.row(case) else { return Some(self.predicates.asserted_bound(case)?.1.value.to_f64()) };
        let term = row.terms.iter().find(|term| term.side == side)?;
        Some(-self.system.rough_bound(-side) - self.system.rough_max_slack(row).0 / term.rough_weight)
    }

    /// The bound on a side if a case holds.
    fn case_bound(&self, case: Lit, side: Side) -> Option<Bound> {
        let Some(row) = self.row(case) else { return Some(self.predicates.asserted_bound(case)?.1) };
        Some(self.implied_bound(row.terms.iter().find(|term| term.side == side)?, &self.system.max_slack(row)))
    }

    pub(super) fn propagate_disjunction(&mut self, cdcl: &mut Cdcl, index: usize) -> Result<(), Reason> {
        let disjunction = &self.disjunctions.all[index];
        if !cdcl.is_false(disjunction.guard) || disjunction.cases.iter().any(|&case| cdcl.is_true(case)) {
            return Ok(());
        }
        let Disjunction { guard, ref cases, side, step } = *Rc::clone(disjunction);
        cdcl.add_work(10 * cases.len());
        let open: Cases = cases.iter().copied().filter(|&case| !cdcl.is_false(case)).collect();
        let is_promising = |case| {
            self.rough_case_bound(case, side)
                .is_some_and(|bound| bound > self.system.rough_bound(side) && self.is_worth_trying(side, bound))
        };
        if !open.iter().copied().all(is_promising) {
            return Ok(());
        }
        let weakest = open.iter().map(|&case| self.case_bound(case, side)).min().flatten();
        let Some(implied) = weakest.and_then(|bound| self.improvement(cdcl, side, bound)) else { return Ok(()) };
        for &case in &open {
            match self.predicates.row_of(case) {
                Some(row) => self.row_lemma(cdcl, row, Some((side, !implied))),
                None => exclusion_lemma(cdcl, case, !implied),
            };
        }
        let failed: Cases =
            cases.iter().copied().chain([guard]).filter(|&lit| lit != Lit::FALSE && cdcl.is_false(lit)).collect();
        let reason = cdcl.add_resolvent(step, open.len() as u32, failed.into_iter());
        cdcl.imply(implied, reason)
    }
}
