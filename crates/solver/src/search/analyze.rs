//! Learns a clause from a conflict, at the first unique implication point, and jumps back.

use super::Search;
use super::literal::{Lit, Prop};

use super::trail::Reason;

/// How deep the search for a literal's redundancy goes.
const DEEPEST: usize = 40;

/// How much of its activity a proposition keeps at each conflict. Without rows, conflicts are many and cheap.
const DECAY: f64 = 0.96;
const DECAY_WITHOUT_ROWS: f64 = 0.985;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mark {
    #[default]
    Unseen,
    /// In the clause, or implied by its negation.
    Covered,
    NotCovered,
}

#[derive(Clone, Default)]
pub struct Scratch {
    marks: Vec<Mark>,
    marked: Vec<Prop>,
    clause: Vec<Lit>,
    pending: Vec<Lit>,
    /// For each level, the last conflict whose clause had it.
    level_seen_in: Vec<u32>,
}

impl Scratch {
    #[inline]
    fn mark(&mut self, prop: Prop, mark: Mark) {
        self.marks[prop] = mark;
        self.marked.push(prop);
    }

    fn clear_marks(&mut self) {
        self.marked.drain(..).for_each(|prop| self.marks[prop] = Mark::Unseen);
    }
}

impl Search {
    pub(super) fn learn_from(&mut self, conflict: Reason) {
        self.conflicts = self.conflicts.wrapping_add(1);
        let mut scratch = std::mem::take(&mut self.analysis);
        scratch.marks.resize(self.props.states.len(), Mark::Unseen);
        scratch.level_seen_in.resize(self.levels.len() + 1, 0);
        self.resolve(conflict, &mut scratch);
        self.minimise(&mut scratch);
        self.clauses.work += 4 * scratch.marked.len();
        scratch.clear_marks();
        self.activity.decay(if self.system.rows.is_empty() { DECAY_WITHOUT_ROWS } else { DECAY });

        let clause = &mut scratch.clause;
        let step = self.log_learned(clause, conflict);
        if let Some(second) = (1..clause.len()).max_by_key(|&index| self.trail.level_of(clause[index])) {
            clause.swap(1, second);
        }
        match **clause {
            [] => self.refute(step),
            [unit] => {
                self.backtrack(0);
                self.trail.assign(unit, Reason::Decision);
                self.log_root_literal(unit, step);
            }
            [asserted, second, ..] => {
                let mut levels: Vec<_> = clause.iter().map(|&lit| self.trail.level_of(lit)).collect();
                levels.sort_unstable();
                levels.dedup();
                self.backtrack(self.trail.level_of(second));
                let place = self.clauses.add(clause, step, levels.len() as u32, self.conflicts);
                self.trail.assign(asserted, Reason::Clause(place));
            }
        }
        self.analysis = scratch;
    }

    /// Leaves a false clause whose first literal is alone on its level, or the empty clause.
    fn resolve(&mut self, conflict: Reason, scratch: &mut Scratch) {
        scratch.clause.clear();
        scratch.pending.extend(self.reason_lits(conflict));
        if let Reason::Clause(clause) = conflict {
            self.clauses.mark_used(clause, self.conflicts);
        }
        // A bound may be found later than it could have been, so the conflict can belong to an earlier level.
        while let Some(level) = scratch.pending.iter().map(|&lit| self.trail.level_of(lit)).max().filter(|&l| l > 0) {
            if let Some(point) = self.resolve_level(level, scratch) {
                scratch.clause.push(!point);
                let last = scratch.clause.len() - 1;
                return scratch.clause.swap(0, last);
            }
            scratch.clear_marks();
            std::mem::swap(&mut scratch.clause, &mut scratch.pending);
        }
        scratch.pending.clear();
    }

    /// Resolves the pending literals of a level away, down to one that is not transient, or to none.
    fn resolve_level(&mut self, level: u32, scratch: &mut Scratch) -> Option<Lit> {
        let mut open = 0;
        let mut position = self.levels.get(level as usize).map_or(self.trail.lits.len(), |next| next.trail);
        loop {
            while let Some(lit) = scratch.pending.pop() {
                let (prop, its_level) = (lit.prop(), self.trail.level_of(lit));
                if its_level == 0 || scratch.marks[prop] == Mark::Covered {
                    continue;
                }
                scratch.mark(prop, Mark::Covered);
                let is_transient = self.props.states[prop].is_transient;
                if !is_transient {
                    self.activity.bump(prop);
                }
                match (its_level == level, is_transient) {
                    (true, _) => open += 1,
                    (false, true) => scratch.pending.extend(self.reason_lits(self.trail.reason(lit))),
                    (false, false) => scratch.clause.push(lit),
                }
            }
            if open == 0 {
                return None;
            }
            position =
                self.trail.lits[..position].iter().rposition(|lit| scratch.marks[lit.prop()] == Mark::Covered)?;
            let lit = self.trail.lits[position];
            open -= 1;
            if open == 0 && !self.props.states[lit.prop()].is_transient {
                return Some(lit);
            }
            let reason = self.trail.reason(lit);
            scratch.pending.extend(self.reason_lits(reason));
            if let Reason::Clause(clause) = reason {
                self.clauses.mark_used(clause, self.conflicts);
            }
        }
    }

    /// Drops the literals whose falsity follows from that of the others.
    fn minimise(&self, scratch: &mut Scratch) {
        let mut clause = std::mem::take(&mut scratch.clause);
        for &lit in &clause {
            scratch.level_seen_in[self.trail.level_of(lit) as usize] = self.conflicts;
        }
        let first = clause.first().copied();
        clause.retain(|&lit| Some(lit) == first || !self.has_covered_reason(lit, scratch, 0));
        scratch.clause = clause;
    }

    fn has_covered_reason(&self, lit: Lit, scratch: &mut Scratch, depth: usize) -> bool {
        let reason = self.trail.reason(lit);
        reason != Reason::Decision
            && depth < DEEPEST
            && self.reason_lits(reason).iter().all(|&other| {
                let level = self.trail.level_of(other);
                if other.prop() == lit.prop() || level == 0 {
                    return true;
                }
                if scratch.marks[other.prop()] == Mark::Unseen {
                    let is_covered = scratch.level_seen_in[level as usize] == self.conflicts
                        && self.has_covered_reason(other, scratch, depth + 1);
                    scratch.mark(other.prop(), if is_covered { Mark::Covered } else { Mark::NotCovered });
                }
                scratch.marks[other.prop()] == Mark::Covered
            })
    }
}
