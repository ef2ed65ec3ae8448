//! The clause database: one arena, with two watched literals for each clause and a blocking literal in each watch.

use crate::trail::{FALSE, TRUE, Trail};
use crate::{Lit, Reason, StepId};

/// The words before a clause's literals: its length, its step in the proof, its glue, and when it was last used.
const HEADER: usize = 4;
const STEP: usize = 1;
const GLUE: usize = 2;
const USED: usize = 3;
const BINARY: u32 = 1 << 31;

#[derive(Clone, Copy)]
struct Watch {
    /// Another literal of the clause; while it is true the clause needs no visit.
    blocker: Lit,
    /// The clause's place, with [`BINARY`] set if the blocker is its only other literal.
    clause: u32,
}

#[derive(Clone)]
pub struct Clauses {
    arena: Vec<Lit>,
    /// For each literal, the clauses to visit when it becomes false.
    watches: Vec<Vec<Watch>>,
    /// How much of the trail has been propagated.
    pub head: usize,
    /// Clauses with at most this glue are never deleted. Those of the problem have a glue of 0.
    permanent_glue: u32,
    deletable: usize,
    /// Work that the budget has not paid for yet.
    pub work: usize,
}

impl Clauses {
    pub fn new(permanent_glue: u32) -> Self {
        Self { arena: Vec::new(), watches: Vec::new(), head: 0, permanent_glue, deletable: 0, work: 0 }
    }

    /// How many clauses a reduction may delete.
    #[inline]
    pub fn deletable(&self) -> usize {
        self.deletable
    }

    pub fn reserve(&mut self, props: usize) {
        self.watches.reserve(2 * props);
    }

    pub fn add_prop(&mut self) {
        self.watches.extend([Vec::new(), Vec::new()]);
    }

    /// Watches the first two literals. `glue` is the number of levels in a learned clause.
    pub fn add(&mut self, lits: &[Lit], step: StepId, glue: u32, now: u32) -> u32 {
        let clause = self.arena.len() as u32;
        self.arena.extend([lits.len() as u32, step, glue, now].map(Lit));
        self.arena.extend_from_slice(lits);
        let tagged = if lits.len() == 2 { clause | BINARY } else { clause };
        self.watches[lits[0].index()].push(Watch { blocker: lits[1], clause: tagged });
        self.watches[lits[1].index()].push(Watch { blocker: lits[0], clause: tagged });
        self.deletable += usize::from(glue > self.permanent_glue);
        clause
    }

    #[inline]
    pub fn lits(&self, clause: u32) -> &[Lit] {
        let start = clause as usize + HEADER;
        &self.arena[start..start + self.arena[clause as usize].index()]
    }

    /// In words.
    pub fn size(&self) -> usize {
        self.arena.len()
    }

    pub fn step(&self, clause: u32) -> StepId {
        self.arena[clause as usize + STEP].0
    }

    #[inline]
    pub fn mark_used(&mut self, clause: u32, now: u32) {
        self.arena[clause as usize + USED].0 = now;
    }

    /// Unit propagation. Returns a clause that is false, if one turns up.
    pub fn propagate(&mut self, trail: &mut Trail) -> Option<u32> {
        while let Some(&lit) = trail.lits().get(self.head) {
            self.head += 1;
            let mut watches = std::mem::take(&mut self.watches[(!lit).index()]);
            self.work += 1 + watches.len();
            let conflict = self.visit(!lit, &mut watches, trail);
            self.watches[(!lit).index()] = watches;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// Visits the clauses that watch a literal which has become false.
    #[inline]
    fn visit(&mut self, falsified: Lit, watches: &mut Vec<Watch>, trail: &mut Trail) -> Option<u32> {
        let (mut kept, mut next, mut conflict) = (0, 0, None);
        let (list, arena, others) = (watches.as_mut_slice(), self.arena.as_mut_slice(), self.watches.as_mut_slice());
        'list: loop {
            let values = trail.values();
            // Finds the next clause with at most one literal that is not false.
            let unit = 'scan: loop {
                let Some(&(mut watch)) = list.get(next) else { break 'list };
                next += 1;
                if values[watch.blocker.index()] != TRUE && watch.clause & BINARY == 0 {
                    let start = watch.clause as usize;
                    let end = start + HEADER + arena[start].index();
                    let [_, _, _, _, first, second, rest @ ..] = &mut arena[start..end] else { continue };
                    // One of the two watched literals is the false one, so this is the other, without a branch.
                    watch.blocker = Lit(first.0 ^ second.0 ^ falsified.0);
                    if values[watch.blocker.index()] != TRUE {
                        for open in rest {
                            if values[open.index()] != FALSE {
                                (*first, *second) = (watch.blocker, std::mem::replace(open, falsified));
                                others[second.index()].push(watch);
                                continue 'scan;
                            }
                        }
                    }
                }
                list[kept] = watch;
                kept += 1;
                if values[watch.blocker.index()] != TRUE {
                    break watch;
                }
            };
            if trail.is_false(unit.blocker) {
                conflict = Some(unit.clause & !BINARY);
                break;
            }
            trail.assign(unit.blocker, Reason::Clause(unit.clause & !BINARY));
        }
        if kept < next {
            watches.copy_within(next.., kept);
            watches.truncate(watches.len() - (next - kept));
        }
        conflict
    }

    fn places(&self) -> impl Iterator<Item = u32> + use<'_> {
        let existing = |clause: u32| ((clause as usize) < self.arena.len()).then_some(clause);
        std::iter::successors(existing(0), move |&clause| existing(clause + (HEADER + self.lits(clause).len()) as u32))
    }

    /// The clauses that were not learned.
    pub fn of_problem(&self) -> impl Iterator<Item = (&[Lit], StepId)> {
        self.places()
            .filter(|&clause| self.arena[clause as usize + GLUE].0 == 0)
            .map(|clause| (self.lits(clause), self.step(clause)))
    }

    /// The invariant after unit propagation: each clause is true, or has two literals that are not false.
    pub fn is_propagated(&self, trail: &Trail) -> bool {
        self.places().map(|clause| self.lits(clause)).all(|lits| {
            lits.iter().any(|&lit| trail.is_true(lit)) || lits.iter().filter(|&&lit| !trail.is_false(lit)).count() >= 2
        })
    }

    /// Deletes satisfied clauses and the less useful half of the deletable ones. Clauses move, so this is only for
    /// level 0, whose reasons are never read again, and with nothing left to propagate.
    pub fn reduce(&mut self, trail: &Trail, conflicts_per_glue: i64) {
        debug_assert!(trail.level() == 0 && self.head == trail.lits().len());
        let old = Self { arena: std::mem::take(&mut self.arena), ..Self::new(self.permanent_glue) };
        let word = |clause: u32, offset: usize| old.arena[clause as usize + offset].0;
        let is_deletable = |clause| word(clause, GLUE) > old.permanent_glue;
        let worth = |clause| i64::from(word(clause, USED)) - conflicts_per_glue * i64::from(word(clause, GLUE));
        let mut worths: Vec<_> = old.places().filter(|&clause| is_deletable(clause)).map(worth).collect();
        worths.sort_unstable();
        let median = worths.get(worths.len() / 2).copied().unwrap_or_default();
        self.watches.iter_mut().for_each(Vec::clear);
        self.deletable = 0;
        self.work += old.arena.len();
        for clause in old.places().filter(|&clause| !is_deletable(clause) || worth(clause) >= median) {
            if !old.lits(clause).iter().any(|&lit| trail.is_true(lit)) {
                self.add(old.lits(clause), word(clause, STEP), word(clause, GLUE), word(clause, USED));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn empty<const N: usize>() -> (Clauses, Trail, [Lit; N]) {
        let (mut clauses, mut trail) = (Clauses::new(2), Trail::default());
        let lits = [(); N].map(|()| {
            clauses.add_prop();
            Lit::new(trail.add_prop(), true)
        });
        (clauses, trail, lits)
    }

    #[test]
    fn a_clause_propagates_when_one_literal_is_left() {
        let (mut clauses, mut trail, [a, b, c, d]) = empty();
        let long = clauses.add(&[a, b, c], 0, 0, 0);
        clauses.add(&[!b, d], 0, 0, 0);
        trail.decide(!a);
        assert_eq!((clauses.propagate(&mut trail), trail.lits()), (None, &[!a][..]));
        trail.decide(!c);
        assert!(!clauses.is_propagated(&trail));
        assert_eq!((clauses.propagate(&mut trail), trail.lits()), (None, &[!a, !c, b, d][..]));
        assert_eq!(trail.reason(b), Reason::Clause(long));
        assert!(clauses.is_propagated(&trail));
    }

    #[test]
    fn a_false_clause_is_the_conflict() {
        let (mut clauses, mut trail, [a, b]) = empty();
        clauses.add(&[a, b], 0, 0, 0);
        let second = clauses.add(&[a, !b], 0, 0, 0);
        trail.decide(!a);
        assert_eq!(clauses.propagate(&mut trail), Some(second));
    }

    #[test]
    fn a_reduction_keeps_the_problem_low_glue_and_recent_use() {
        let (mut clauses, mut trail, [a, b, c, unit]) = empty();
        for (step, glue, used) in [(0, 0, 0), (1, 2, 0), (2, 3, 10), (3, 3, 500), (4, 9, 500), (5, 4, 900)] {
            clauses.add(&[a, b, c], step, glue, used);
        }
        clauses.add(&[a, unit], 6, 0, 0);
        trail.assign(unit, Reason::Unit);
        clauses.propagate(&mut trail);
        clauses.reduce(&trail, 100);
        assert_eq!(Vec::from_iter(clauses.places().map(|clause| clauses.step(clause))), [0, 1, 3, 5]);
        assert_eq!((clauses.deletable(), clauses.of_problem().count()), (2, 1));
    }
}
