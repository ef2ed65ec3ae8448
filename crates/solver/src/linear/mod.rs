//! Linear real arithmetic as a theory for the clause-learning core (Dutertre and de Moura, 2006).
//!
//! Each of its literals is an inequality over the circuit's nodes. One about a single node tightens a bound of that
//! variable, and one about a sum activates a row. Bounds propagate through the active rows, and then the simplex, or a
//! graph search where all rows are differences, checks that they can hold together. Every lemma is a Farkas
//! combination, or a resolvent of some.

mod decisions;
mod disjunctions;
mod point;
mod predicates;
mod propagate;
mod queue;
#[cfg(test)]
mod tests;

use halftruth_logic::Rational;
use halftruth_sat::{Check, Consistency, Lit, Reason, Theory};

use crate::host::{Cdcl, Halftruth, Justification};
use crate::lp::{Bound, Constraint, DifferenceLogic, Effort, Feasibility, RowId, Side, Simplex, System};
use crate::tuning::microlp::WORK_BEFORE_MICROLP;
use crate::{Budget, Stopped};
use disjunctions::Disjunctions;
use predicates::Predicates;
use queue::Queue;

#[derive(Clone, Default)]
pub struct LinearTheory {
    predicates: Predicates,
    system: System,
    bounds: Bounds,
    rows: Rows,
    disjunctions: Disjunctions,
    levels: Vec<Level>,
    simplex: Simplex,
    /// Stands in for the simplex until the final check, while all rows are differences.
    difference_logic: Option<DifferenceLogic>,
    /// Whether decisions split the atoms' values on a grid, with the simplex kept for the final check.
    is_on_grid: bool,
    /// Whether the next check goes to microlp without trying the exact simplex first.
    is_microlp_first: bool,
}

/// Where the system's bounds come from.
#[derive(Clone, Default)]
struct Bounds {
    /// For each side, the true literal that gave it its bound.
    lits: Vec<Lit>,
    /// The bounds that were replaced, with their literals, to be put back on backtracking.
    replaced: Vec<(Side, Bound, Lit)>,
    /// For each side, how often propagation has tightened it at level 0.
    root_steps: Vec<u8>,
}

/// What propagation keeps for the system's rows.
#[derive(Clone, Default)]
struct Rows {
    /// For each row, the literal that activates it.
    lits: Vec<Lit>,
    /// The rows that have been activated, in order.
    activated: Vec<RowId>,
    /// For each row, a running estimate of how much of its maximum slack it can lose before it implies anything.
    margins: Vec<f64>,
    /// The rows that may imply something.
    queue: Queue,
}

/// The lengths of the stacks when a decision level began.
#[derive(Clone, Copy)]
struct Level {
    replaced_bounds: usize,
    activated_rows: usize,
    temporaries: usize,
}

/// The lemma that some inequalities do not all hold, since their sum with these multipliers is false.
#[inline]
fn farkas_lemma<'a>(cdcl: &mut Cdcl, facts: impl Iterator<Item = (Lit, &'a Rational)> + Clone) -> Reason {
    // A bound that is a node's own range has the literal `TRUE`, and the checker supplies it.
    let facts = facts.filter(|(fact, _)| *fact != Lit::TRUE);
    let multipliers = || Justification::Farkas(facts.clone().map(|(_, multiplier)| multiplier.clone()).collect());
    cdcl.add_lemma(facts.clone().map(|(fact, _)| !fact), multipliers)
}

/// The lemma that two bounds on one variable do not both hold.
fn exclusion_lemma(cdcl: &mut Cdcl, a: Lit, b: Lit) -> Reason {
    farkas_lemma(cdcl, [(a, &Rational::ONE), (b, &Rational::ONE)].into_iter())
}

impl LinearTheory {
    pub fn has_rows(&self) -> bool {
        !self.system.rows.is_empty()
    }

    /// The literals of the variables' bounds, and of the active rows.
    pub fn asserted(&self) -> (Vec<Lit>, Vec<Lit>) {
        (self.bounds.lits.clone(), self.system.active_rows().map(|row| self.rows.lits[row]).collect())
    }

    /// Whether the current search checks its branches on a graph.
    pub fn is_difference_logic(&self) -> bool {
        self.difference_logic.is_some()
    }

    /// At level 0, after rows or variables have been added and before the core runs again.
    pub fn prepare(&mut self) {
        debug_assert!(self.levels.is_empty());
        self.simplex.grow(&self.system, |var| self.system.bound(Side::new(var, false)).value.clone());
        self.difference_logic = None;
    }

    /// In the first turn of a search the relaxation at the root goes to microlp at once, because its point decides
    /// which way the first decisions go.
    pub fn start_turn(&mut self, is_first: bool) {
        self.is_microlp_first = is_first;
        if self.difference_logic.is_none() {
            self.difference_logic = DifferenceLogic::new(&self.system, |var| self.simplex.value(var).real.clone());
        }
    }

    fn check_rows(&mut self, check: Check, budget: &mut Budget) -> Result<Feasibility, Stopped> {
        let work_before_microlp = if std::mem::take(&mut self.is_microlp_first) { 0 } else { WORK_BEFORE_MICROLP };
        if let Some(graph) = &mut self.difference_logic {
            if !check.is_final {
                return graph.check(&self.system, budget);
            }
            self.simplex.move_to(&self.system, |var, _| Some(graph.value(var)));
        }
        let effort = Effort { is_exact: check.is_final, work_before_microlp, until: check.until };
        self.simplex.check(&self.system, effort, budget)
    }

    /// The invariant once every literal has been told: the system says what the trail does.
    fn agrees_with_trail(&self, cdcl: &Cdcl) -> bool {
        self.bounds.lits.iter().all(|&lit| cdcl.is_true(lit))
            && self.rows.lits.iter().zip(&self.system.is_active).all(|(&lit, &active)| cdcl.is_true(lit) == active)
    }
}

impl Theory<Halftruth> for LinearTheory {
    #[inline]
    fn assign(&mut self, cdcl: &mut Cdcl, lit: Lit) -> Result<(), Reason> {
        // Without rows, the clauses between a variable's thresholds already say all that its bounds could.
        if self.has_rows() || cdcl.level() == 0 { self.assert_literal(cdcl, lit) } else { Ok(()) }
    }

    #[inline]
    fn propagate(&mut self, cdcl: &mut Cdcl) -> Result<bool, Reason> {
        if let Some(disjunction) = self.disjunctions.queue.pop() {
            self.propagate_disjunction(cdcl, disjunction)?;
        } else if let Some(row) = self.rows.queue.pop() {
            self.propagate_row(cdcl, row)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn check(&mut self, cdcl: &mut Cdcl, check: Check, budget: &mut Budget) -> Result<Consistency, Stopped> {
        debug_assert!(!check.is_final || self.agrees_with_trail(cdcl));
        if self.is_on_grid {
            if !check.is_final {
                return Ok(Consistency::Consistent);
            }
            self.round_point_to_grid();
        }
        Ok(match self.check_rows(check, budget)? {
            Feasibility::Feasible => {
                debug_assert!(!check.is_final || self.simplex.is_feasible(&self.system));
                Consistency::Consistent
            }
            Feasibility::Undecided => Consistency::Unknown,
            Feasibility::Infeasible(combination) => {
                let lit = |constraint: &Constraint| match *constraint {
                    Constraint::Bound(side) => self.bounds.lits[side.index()],
                    Constraint::Row(row) => self.rows.lits[row],
                };
                let facts = combination.iter().map(|(constraint, multiplier)| (lit(constraint), multiplier));
                Consistency::Conflict(farkas_lemma(cdcl, facts))
            }
        })
    }

    fn push_level(&mut self) {
        self.levels.push(Level {
            replaced_bounds: self.bounds.replaced.len(),
            activated_rows: self.rows.activated.len(),
            temporaries: self.predicates.temporary_count(),
        });
    }

    fn backtrack(&mut self, level: u32) {
        let start = self.levels[level as usize];
        self.levels.truncate(level as usize);
        self.rows.activated.drain(start.activated_rows..).for_each(|row| self.system.is_active[row] = false);
        for (side, bound, lit) in self.bounds.replaced.drain(start.replaced_bounds..).rev() {
            let before = self.system.rough_bound(side);
            self.system.set_bound(side, bound);
            let regained = before - self.system.rough_bound(side);
            for &(row, weight) in self.system.occurrences(-side) {
                self.rows.margins[row as usize] += weight * regained;
            }
            self.bounds.lits[side.index()] = lit;
        }
        self.predicates.drop_temporaries(start.temporaries);
        self.rows.queue.clear();
        self.disjunctions.queue.clear();
    }

    fn choose_decision(&self, cdcl: &Cdcl, saved: Lit, is_relevant: bool) -> Option<Lit> {
        self.preferred_decision(cdcl, saved, is_relevant)
    }

    fn evaluate(&self, cdcl: &Cdcl, lit: Lit) -> Option<bool> {
        self.holds_at_point(cdcl, lit)
    }
}
