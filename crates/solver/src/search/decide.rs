//! Chooses the next split, and which half of it to try first: the one that asks least of the current point.
//!
//! A proposition is split only while some clause of the problem is waiting for it. The rest stay open, so a branch
//! never pays for the cases of a formula that it does not need.

use std::ops::Range;

use smallvec::SmallVec;

use super::literal::{Lit, Meaning, Prop};
use super::{Search, slot};

/// How far below a gate its truth at the current point is looked for.
const DEEPEST: usize = 3;
/// A literal in more clauses than this is taken to be wanted, without a look.
const MOST_OCCURRENCES: usize = 16;

/// A clause of the problem: one of its cases has to hold once its premise does.
#[derive(Clone)]
struct Obligation {
    premise: Lit,
    cases: Range<u32>,
}

#[derive(Clone, Default)]
pub struct Relevance {
    obligations: Vec<Obligation>,
    cases: Vec<Lit>,
    /// For each literal, the obligations that have it as a case, and as their premise.
    meets: Vec<SmallVec<[u32; 4]>>,
    starts: Vec<SmallVec<[u32; 4]>>,
    /// Propositions that nothing was waiting for when their turn came. They get another when the branch is left.
    pub passed_over: Vec<u32>,
}

impl Relevance {
    pub fn is_empty(&self) -> bool {
        self.obligations.is_empty()
    }

    fn cases(&self, obligation: u32) -> &[Lit] {
        let span = &self.obligations[obligation as usize].cases;
        &self.cases[span.start as usize..span.end as usize]
    }

    fn started_by(&self, lit: Lit) -> &[u32] {
        self.starts.get(lit.index()).map_or(&[], |obligations| obligations)
    }
}

impl Search {
    /// Notes a clause of the problem, which is `premise` implying one of its other literals.
    pub fn add_obligation(&mut self, clause: &[Lit], premise: Lit) {
        let is_plain = self.trail.is_true(premise) && clause.iter().all(|lit| self.props.states[lit.prop()].is_on_atom);
        for lit in clause.iter().filter(|_| is_plain) {
            self.props.states[lit.prop()].is_always_wanted = true;
            self.activity.insert(lit.prop());
        }
        if is_plain || clause.len() < 2 {
            return;
        }
        let relevance = &mut self.relevance;
        let (index, start) = (relevance.obligations.len() as u32, relevance.cases.len() as u32);
        for &case in clause.iter().filter(|&&lit| lit != !premise) {
            relevance.cases.push(case);
            slot(&mut relevance.meets, case.index()).push(index);
            self.activity.insert(case.prop());
        }
        relevance.obligations.push(Obligation { premise, cases: start..relevance.cases.len() as u32 });
        if !self.trail.is_true(premise) {
            slot(&mut relevance.starts, premise.index()).push(index);
        }
    }

    /// Gives the cases of the obligations that a literal starts their turn.
    #[inline]
    pub(super) fn start_obligations(&mut self, lit: Lit) {
        for &obligation in self.relevance.started_by(lit) {
            self.relevance.cases(obligation).iter().for_each(|case| self.activity.insert(case.prop()));
        }
    }

    pub(super) fn decide(&mut self) -> Option<Lit> {
        if let Some(weights) = &mut self.weights
            && let Some(lit) = weights.heaviest(&self.trail)
        {
            self.clauses.work += weights.work();
            return Some(lit);
        }
        loop {
            let prop = self.activity.pop()?;
            if self.trail.value(Lit::new(prop, true)).is_none() {
                self.clauses.work += 10;
                match self.polarity(prop) {
                    Some(lit) => return Some(lit),
                    None => self.relevance.passed_over.push(prop as u32),
                }
            }
        }
    }

    fn polarity(&self, prop: Prop) -> Option<Lit> {
        let state = &self.props.states[prop];
        let last = Lit::new(prop, state.phase);
        if self.is_on_grid && state.is_on_grid {
            return Some(last);
        }
        let is_wanted = |lit: &Lit| state.is_always_wanted || self.is_wanted(*lit);
        let mut wanted = [last, !last].into_iter().filter(is_wanted).peekable();
        wanted.peek()?;
        Some(match self.meaning(last) {
            Meaning::Bound(side, _) if state.is_on_atom && !self.system.is_in_a_row(side.var()) => self.decisive(last),
            _ if self.is_on_grid => last,
            _ => wanted.find(|&lit| self.holds_at_point(lit, DEEPEST)).unwrap_or(last),
        })
    }

    pub(super) fn is_required(&self, lit: Lit) -> bool {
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

    /// Whether the literal would meet an obligation that has started and is not met yet.
    fn is_wanted(&self, lit: Lit) -> bool {
        let obligations = self.relevance.meets.get(lit.index()).map_or(&[][..], |obligations| obligations);
        let is_waiting = |&obligation: &u32| {
            self.trail.is_true(self.relevance.obligations[obligation as usize].premise)
                && !self.relevance.cases(obligation).iter().any(|&case| self.trail.is_true(case))
        };
        obligations.len() > MOST_OCCURRENCES || obligations.iter().any(is_waiting)
    }

    fn holds_at_point(&self, lit: Lit, depth: usize) -> bool {
        if let Some(value) = self.trail.value(lit) {
            return value;
        }
        if let Some(row) = self.row_of(lit) {
            let row = &self.system.rows[row];
            return match &self.differences {
                Some(differences) => differences.meets(row.terms.iter().map(|term| term.side), &row.bound),
                None => self.simplex.seems_to_satisfy(row),
            };
        }
        let state = &self.props.states[lit.prop()];
        match self.meaning(lit) {
            Meaning::Bound(side, bound) if self.system.is_in_a_row(side.var()) => {
                let is_met = match &self.differences {
                    Some(differences) => differences.meets([*side].into_iter(), bound),
                    None => self.simplex.seems_to_meet(*side, bound),
                };
                is_met == lit.is_positive()
            }
            _ if state.is_on_atom || depth == 0 => state.phase == lit.is_positive(),
            _ => self.relevance.started_by(lit).iter().take(4).all(|&obligation| {
                self.relevance.cases(obligation).iter().take(8).any(|&case| self.holds_at_point(case, depth - 1))
            }),
        }
    }
}
