//! Linear arithmetic over logarithms, as a theory of the clause-learning core.

mod propagation;

use std::collections::VecDeque;
use std::rc::Rc;

use halftruth_logic::{Interner, Rational};
use halftruth_proof::pure::{Circuit, Direction, Effort, Inequality};
use halftruth_sat::{Check, Consistency, Lit, Prop, Reason, StepId, Theory};
use halftruth_solver::{Budget, Stopped};

use crate::host::{Cdcl, Pure};
use crate::quantity::{Quantity, sign, tie_at};
use crate::simplex::{Bound, Column, Conflict, Simplex};

/// What a literal says about a column.
#[derive(Clone)]
struct Threshold {
    column: Column,
    side: Direction,
    value: Rc<Quantity>,
    /// Whether a model may rest on the literal's being given to the simplex. A bound on a sum that none does is left
    /// out, since it would cost pivots.
    is_needed: bool,
}

/// One of two literals holds, and each of them bounds this column from below.
#[derive(Clone, Copy)]
struct Disjunction {
    cases: [Lit; 2],
    column: Column,
    step: StepId,
}

#[derive(Clone, Default)]
struct ColumnState {
    /// The literals that bound the column from below, each with its estimate.
    thresholds: Vec<(f64, Lit)>,
    is_sorted: bool,
    /// The disjunctions that have a case about this sum.
    disjunctions: Vec<Disjunction>,
    is_queued: bool,
}

#[derive(Clone)]
pub struct Arithmetic {
    pub simplex: Simplex,
    /// By the index of the literal.
    thresholds: Vec<Option<Threshold>>,
    columns: Vec<ColumnState>,
    /// The propositions that an atom is 0. A decision keeps them as they were, and at first false.
    pub zeros: Interner<Prop>,
    /// Literals that were made or first needed at level 0, and have not been looked at since.
    fresh: Vec<Lit>,
    /// Sums on which propagation may have something to say.
    queue: VecDeque<Column>,
    /// The simplex's mark at the start of each level.
    marks: Vec<usize>,
    /// Whether lemmas need their multipliers.
    is_certified: bool,
}

impl Arithmetic {
    pub fn new(effort: Rc<Effort>, is_certified: bool) -> Self {
        let (thresholds, columns, zeros, fresh, queue, marks) = Default::default();
        Self { simplex: Simplex::new(effort), thresholds, columns, zeros, fresh, queue, marks, is_certified }
    }

    /// Gives a new literal its meaning.
    pub fn declare(&mut self, circuit: &Circuit, lit: Lit, inequality: &Inequality) {
        let (column, side, value) = self.simplex.as_bound(circuit, inequality, &[]);
        self.columns.resize_with(self.simplex.column_count(), ColumnState::default);
        self.columns[column].thresholds.push((value.rough.real, if side == Direction::Down { lit } else { !lit }));
        self.columns[column].is_sorted = false;
        self.thresholds.resize(self.thresholds.len().max(2 * lit.prop() + 2), None);
        let negation = Quantity::bound(value.log.clone(), side.opposite(), !inequality.is_strict);
        for (lit, side, value) in [(lit, side, value), (!lit, side.opposite(), negation)] {
            self.thresholds[lit.index()] = Some(Threshold { column, side, value: Rc::new(value), is_needed: false });
        }
        self.fresh.extend([lit, !lit]);
        self.enqueue(column);
    }

    /// From now on, a literal that is true will hold at the simplex's point.
    pub fn need(&mut self, lit: Lit) {
        if let Some(Some(threshold)) = self.thresholds.get_mut(lit.index()) {
            threshold.is_needed = true;
            self.fresh.push(lit);
        }
    }

    /// Notes a clause, with this step, of two literals that each bound a variable's column from below.
    pub fn add_disjunction(&mut self, cases: [Lit; 2], column: Column, step: StepId) {
        for sum in cases.map(|case| self.threshold(case).map(|threshold| threshold.column)).into_iter().flatten() {
            self.columns[sum].disjunctions.push(Disjunction { cases, column, step });
            self.enqueue(sum);
        }
    }

    fn threshold(&self, lit: Lit) -> Option<&Threshold> {
        self.thresholds.get(lit.index())?.as_ref()
    }

    fn enqueue(&mut self, column: Column) {
        if self.simplex.is_sum(column) && !std::mem::replace(&mut self.columns[column].is_queued, true) {
            self.queue.push_back(column);
        }
    }

    /// The lemma that some literals and some present bounds do not all hold, by their sum with these multipliers.
    fn lemma(
        &self,
        solver: &mut Cdcl,
        literals: &[(Lit, Rational)],
        bounds: &[(Column, Direction, Rational)],
    ) -> Reason {
        let reasons = bounds
            .iter()
            .filter_map(|(column, side, weight)| Some((self.simplex.bound(*column, *side)?.reason, weight)));
        let rows =
            literals.iter().map(|(lit, weight)| (*lit, weight)).chain(reasons).filter(|(lit, _)| *lit != Lit::TRUE);
        solver.add_lemma(rows.clone().map(|(lit, _)| !lit), || {
            rows.take_while(|_| self.is_certified).map(|(_, weight)| weight.clone()).collect()
        })
    }

    fn conflict(&self, solver: &mut Cdcl, conflict: &Conflict) -> Reason {
        self.lemma(solver, &[], conflict)
    }

    fn tighten(&mut self, solver: &mut Cdcl, column: Column, side: Direction, bound: Bound) -> Result<(), Reason> {
        let old = self.simplex.bound(column, side).map_or(sign(side) * f64::INFINITY, |old| old.value.rough.real);
        let new = bound.value.rough.real;
        if !self.simplex.tighten(column, side, bound).map_err(|conflict| self.conflict(solver, &conflict))? {
            return Ok(());
        }
        self.enqueue(column);
        solver.add_work(10 + self.simplex.sums_with(column).len() / 2);
        for index in 0..self.simplex.sums_with(column).len() {
            self.enqueue(self.simplex.sums_with(column)[index]);
        }
        self.open_thresholds(solver, column, side, [old, new]).into_iter().try_for_each(|lit| self.weaken(solver, lit))
    }

    /// The unassigned literals that bound one side of a column at values which seem to lie between two.
    fn open_thresholds(&mut self, solver: &mut Cdcl, column: Column, side: Direction, ends: [f64; 2]) -> Vec<Lit> {
        let ColumnState { thresholds, is_sorted, .. } = &mut self.columns[column];
        if !std::mem::replace(is_sorted, true) {
            thresholds.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        let [low, high] = if side == Direction::Down { ends } else { [ends[1], ends[0]] };
        let above = &thresholds[thresholds.partition_point(|(value, _)| *value < low - tie_at(low))..];
        let between = &above[..above.partition_point(|(value, _)| *value <= high + tie_at(high))];
        solver.add_work(between.len());
        let lits = between.iter().map(|&(_, lit)| if side == Direction::Down { lit } else { !lit });
        lits.filter(|&lit| solver.value(lit).is_none()).collect()
    }

    /// Makes a literal true if the bound on its column implies it.
    fn weaken(&self, solver: &mut Cdcl, lit: Lit) -> Result<(), Reason> {
        let Some(Threshold { column, side, value, .. }) = self.threshold(lit) else { return Ok(()) };
        match self.simplex.bound(*column, *side) {
            Some(bound) if !solver.is_true(lit) && !bound.value.is_beyond(*side, value, &self.simplex.effort) => {
                let reason = self.lemma(solver, &[(!lit, Rational::ONE)], &[(*column, *side, Rational::ONE)]);
                solver.imply(lit, reason)
            }
            _ => Ok(()),
        }
    }
}

impl Theory<Pure> for Arithmetic {
    fn assign(&mut self, solver: &mut Cdcl, lit: Lit) -> Result<(), Reason> {
        match self.threshold(lit) {
            Some(Threshold { column, side, value, is_needed }) if *is_needed || !self.simplex.is_sum(*column) => {
                let steps = self.simplex.bound(*column, *side).map_or(0, |old| old.steps);
                self.tighten(solver, *column, *side, Bound { value: value.clone(), reason: lit, steps })
            }
            _ => Ok(()),
        }
    }

    fn propagate(&mut self, solver: &mut Cdcl) -> Result<bool, Reason> {
        solver.add_work(self.simplex.effort.take());
        if self.simplex.effort.is_exhausted() {
            return Ok(false);
        }
        if let Some(lit) = self.fresh.pop() {
            if solver.is_true(lit) {
                self.assign(solver, lit)?
            } else {
                self.weaken(solver, lit)?
            }
            return Ok(true);
        }
        let Some(sum) = self.queue.pop_front() else { return Ok(false) };
        self.columns[sum].is_queued = false;
        self.revise(solver, sum).map(|()| true)
    }

    fn check(&mut self, solver: &mut Cdcl, check: Check, budget: &mut Budget) -> Result<Consistency, Stopped> {
        let conflict = self.simplex.check(check.is_final, budget)?;
        Ok(conflict.map_or(Consistency::Consistent, |conflict| Consistency::Conflict(self.conflict(solver, &conflict))))
    }

    fn push_level(&mut self) {
        self.marks.push(self.simplex.mark());
    }

    fn backtrack(&mut self, level: u32) {
        self.simplex.undo(self.marks[level as usize]);
        self.marks.truncate(level as usize);
        self.queue.drain(..).for_each(|sum| self.columns[sum].is_queued = false);
    }

    fn evaluate(&self, solver: &Cdcl, lit: Lit) -> Option<bool> {
        match self.threshold(lit) {
            Some(Threshold { column, side, value, is_needed: true }) => {
                Some(self.simplex.rough(*column).excess(*side, value.rough).is_none())
            }
            None if self.zeros.contains(&lit.prop()) => Some(solver.saved_phase(lit.prop()) == lit),
            _ => None,
        }
    }
}
