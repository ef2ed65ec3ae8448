//! Clauses in one arena, with two watched literals each.

use halftruth_proof::format::StepId;

use super::literal::Lit;
use super::trail::{FALSE, Reason, TRUE, Trail};

/// The words before a clause's literals: its length, its step in the log, its glue, and when it was last used.
const HEADER: usize = 4;
const STEP: usize = 1;
const GLUE: usize = 2;
const USED: usize = 3;
/// Clauses with at most this glue are kept for good. Those of the problem count as 0.
const LASTING_GLUE: u32 = 2;
/// One level less in a clause is worth as much as having been used this many conflicts later.
const CONFLICTS_PER_GLUE: i64 = 1_000;
const BINARY: u32 = 1 << 31;

#[derive(Clone, Copy)]
struct Watch {
    /// Another literal of the clause; while it is true the clause needs no visit.
    blocker: Lit,
    /// The clause's place, with [`BINARY`] set if the blocker is its only other literal.
    clause: u32,
}

#[derive(Clone, Default)]
pub struct Clauses {
    arena: Vec<Lit>,
    /// For each literal, the clauses to visit when it becomes false.
    watches: Vec<Vec<Watch>>,
    /// How much of the trail has been propagated.
    pub head: usize,
    pub forgettable: usize,
    pub work: usize,
}

impl Clauses {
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
        self.forgettable += usize::from(glue > LASTING_GLUE);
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
        while let Some(&lit) = trail.lits.get(self.head) {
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

    /// Drops satisfied clauses and the less useful half of the learned ones. Only at level 0, with nothing left to
    /// propagate: clauses move, and reasons at that level are never read again.
    pub fn forget(&mut self, trail: &Trail) {
        let old = Self { arena: std::mem::take(&mut self.arena), ..Self::default() };
        let word = |clause: u32, offset: usize| old.arena[clause as usize + offset].0;
        let all = || old.places();
        let worth = |clause| i64::from(word(clause, USED)) - CONFLICTS_PER_GLUE * i64::from(word(clause, GLUE));
        let mut worths: Vec<_> = all().filter(|&clause| word(clause, GLUE) > LASTING_GLUE).map(worth).collect();
        worths.sort_unstable();
        let median = worths.get(worths.len() / 2).copied().unwrap_or_default();
        self.watches.iter_mut().for_each(Vec::clear);
        self.forgettable = 0;
        self.work += old.arena.len();
        for clause in all().filter(|&clause| word(clause, GLUE) <= LASTING_GLUE || worth(clause) >= median) {
            if !old.lits(clause).iter().any(|&lit| trail.is_true(lit)) {
                self.add(old.lits(clause), word(clause, STEP), word(clause, GLUE), word(clause, USED));
            }
        }
    }
}
