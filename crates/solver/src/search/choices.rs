//! What follows from a clause whichever of its cases holds.
//!
//! If every open literal of a clause bounds the same side, as in `x >= a or x >= b`, the weakest of those bounds holds
//! without a split. This is how a base of graded rules is chained forwards in linear time.

use std::collections::VecDeque;
use std::rc::Rc;

use halftruth_proof::format::StepId;
use smallvec::SmallVec;

use super::bounds::WIDEST_EXPLAINED_ROW;
use super::literal::{Lit, Meaning};
use super::trail::Reason;
use super::{Search, slot};
use crate::lp::{Bound, RowId, Side};

/// Longer clauses rarely bound anything, and each wake-up would cost their length.
const MOST_CASES: usize = 64;

struct Choice {
    /// The choice is live once this is false.
    guard: Lit,
    cases: SmallVec<[Lit; 4]>,
    side: Side,
    step: StepId,
}

#[derive(Clone, Default)]
pub struct Choices {
    all: Vec<Rc<Choice>>,
    by_false_lit: Vec<SmallVec<[u32; 4]>>,
    by_row: Vec<SmallVec<[u32; 4]>>,
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
}

fn wake(listeners: Option<&SmallVec<[u32; 4]>>, is_queued: &mut [bool], queue: &mut VecDeque<u32>) {
    for &choice in listeners.into_iter().flatten() {
        if !std::mem::replace(&mut is_queued[choice as usize], true) {
            queue.push_back(choice);
        }
    }
}

impl Choices {
    #[inline]
    pub fn wake_on_false(&mut self, lit: Lit) {
        wake(self.by_false_lit.get(lit.index()), &mut self.is_queued, &mut self.queue);
    }

    #[inline]
    pub fn wake_on_row(&mut self, row: RowId) {
        wake(self.by_row.get(row), &mut self.is_queued, &mut self.queue);
    }

    pub fn next_queued(&mut self) -> Option<usize> {
        let choice = self.queue.pop_front()? as usize;
        self.is_queued[choice] = false;
        Some(choice)
    }
}

impl Search {
    fn sides(&self, lit: Lit) -> SmallVec<[Side; 4]> {
        match (self.row_of(lit), self.meaning(lit)) {
            (Some(row), _) => self.system.rows[row].terms.iter().map(|term| term.side).collect(),
            (None, Meaning::Bound(side, _)) => [if lit.is_positive() { *side } else { -*side }].into_iter().collect(),
            _ => SmallVec::new(),
        }
    }

    /// Looks for sides that all the literals of a clause share, apart from its guard.
    pub fn add_choices(&mut self, clause: &[Lit], guard: Lit, step: StepId) {
        let cases: SmallVec<[Lit; 4]> = clause.iter().copied().filter(|&lit| lit != guard).collect();
        if !(2..=MOST_CASES).contains(&cases.len()) || cases.iter().all(|&case| self.row_of(case).is_none()) {
            return;
        }
        let is_too_wide =
            |&case: &Lit| self.row_of(case).is_some_and(|row| self.system.rows[row].terms.len() > WIDEST_EXPLAINED_ROW);
        if cases.iter().any(is_too_wide) {
            return;
        }
        let guard = if cases.len() < clause.len() { guard } else { Lit::FALSE };
        let mut shared = self.sides(cases[0]);
        for &case in &cases[1..] {
            let sides = self.sides(case);
            shared.retain(|side| sides.contains(side));
        }
        for side in shared {
            let choice = self.choices.all.len() as u32;
            let shrinking = cases.iter().filter(|_| cases.len() > 2);
            for lit in shrinking.chain((guard != Lit::FALSE).then_some(&guard)) {
                slot(&mut self.choices.by_false_lit, lit.index()).push(choice);
            }
            for &case in &cases {
                if let Some(row) = self.row_of(case) {
                    slot(&mut self.choices.by_row, row).push(choice);
                    self.queue_row(row);
                }
            }
            self.choices.all.push(Rc::new(Choice { guard, cases: cases.clone(), side, step }));
            self.choices.is_queued.push(false);
        }
    }

    fn is_live(&self, choice: &Choice) -> bool {
        self.trail.is_false(choice.guard) && !choice.cases.iter().any(|&case| self.trail.is_true(case))
    }

    fn rough_case_bound(&self, case: Lit, side: Side) -> Option<f64> {
        let Some(row) = self.row_of(case).map(|row| &self.system.rows[row]) else {
            return Some(self.asserted_bound(case)?.1.value.to_f64());
        };
        let term = row.terms.iter().find(|term| term.side == side)?;
        Some(-self.system.rough_bound(-side) - self.rough_headroom(row).0 / term.rough_weight)
    }

    fn case_bound(&self, case: Lit, side: Side) -> Option<Bound> {
        let Some(row) = self.row_of(case).map(|row| &self.system.rows[row]) else {
            return Some(self.asserted_bound(case)?.1);
        };
        Some(self.implied_bound(row.terms.iter().find(|term| term.side == side)?, &self.headroom(row)))
    }

    pub(super) fn propagate_choice(&mut self, choice: usize) -> Result<(), Reason> {
        if !self.is_live(&self.choices.all[choice]) {
            return Ok(());
        }
        let choice = self.choices.all[choice].clone();
        let (side, cases) = (choice.side, choice.cases.iter().copied());
        self.clauses.work += 10 * choice.cases.len();
        let open: SmallVec<[Lit; 4]> = cases.clone().filter(|&case| !self.trail.is_false(case)).collect();
        let is_promising = |case| {
            self.rough_case_bound(case, side)
                .is_some_and(|b| b > self.system.rough_bound(side) && self.is_worth_trying(side, b))
        };
        if !open.iter().copied().all(is_promising) {
            return Ok(());
        }
        let weakest = open.iter().map(|&case| self.case_bound(case, side)).min().flatten();
        let Some(implied) = weakest.and_then(|bound| self.improvement(side, bound)) else { return Ok(()) };
        for &case in &open {
            match self.row_of(case) {
                Some(row) => self.row_lemma(row, Some((side, !implied))),
                None => self.lemmas.clash(case, !implied),
            };
        }
        let closed = cases.chain([choice.guard]).filter(|&lit| self.trail.is_false(lit)).map(|lit| !lit);
        let reason = self.lemmas.join_cases(choice.step, open.len() as u32, closed);
        self.imply(implied, reason)
    }
}
