//! Exact propagation of bounds through rows.
//!
//! Floats only decide whether an exact step is worth trying. A step that is skipped loses nothing but time, since the
//! simplex has the last word on every branch.

use halftruth_logic::Rational;

use super::Search;
use super::lemmas::Justification;
use super::literal::Lit;
use super::trail::Reason;
use crate::lp::{Bound, Constraint, Headroom, Row, RowId, Side, Term};

/// A new bound is taken if it gains this share of its variable's width. Smaller gains could creep on for ever.
const WORTHWHILE_SHARE: f64 = 0.05;
const WORTHWHILE_GAIN: f64 = 1e-4;
/// At level 0 a bound lasts, so each side may take this many smaller steps too.
const SMALL_STEPS: u8 = 16;
/// Longer bounds are weakened to a multiple of `1 / GRID`.
const LONGEST_BOUND_BITS: usize = 40;
const LONGEST_ROOT_BOUND_BITS: usize = 4_096;
const GRID: i64 = 1_000_000;
/// A lemma for each term of a wider row would cost the square of its width.
pub(super) const WIDEST_EXPLAINED_ROW: usize = 1_000;
/// Within this, floats cannot tell a tie.
const TIE: f64 = 1e-9;

/// More than a running estimate is likely to have drifted.
const DRIFT: f64 = 1e-6;

impl Search {
    /// Passes the new literals on the trail to the system.
    pub(super) fn tell_system(&mut self) -> Result<(), Reason> {
        if self.system.rows.is_empty() && self.relevance.is_empty() && self.trail.level > 0 {
            self.system_head = self.trail.lits.len();
        }
        while let Some(&lit) = self.trail.lits.get(self.system_head) {
            self.system_head += 1;
            self.choices.wake_on_false(!lit);
            self.start_obligations(lit);
            if let Some(row) = self.row_of(lit) {
                self.system.is_active[row] = true;
                self.simplex.suspect_row(row);
                if let Some(differences) = &mut self.differences {
                    for term in &self.system.rows[row].terms {
                        differences.add_edge(&self.system, term.side, Constraint::Row(row));
                    }
                }
                self.queue_row(row);
            } else if let Some((side, bound)) = self.asserted_bound(lit)
                && (self.trail.level == 0 || self.system.is_in_a_row(side.var()))
                && bound > *self.system.bound(side)
            {
                self.tighten(lit, side, bound)?;
            }
        }
        Ok(())
    }

    fn tighten(&mut self, lit: Lit, side: Side, bound: Bound) -> Result<(), Reason> {
        if bound.excludes(self.system.bound(-side)) {
            return Err(self.lemmas.clash(lit, self.bound_lits[(-side).index()]));
        }
        if self.props.states[lit.prop()].is_transient
            && let Some((rung, _)) = self.rung_below(side, &bound)
            && !self.trail.is_true(rung)
        {
            let reason = self.lemmas.clash(lit, !rung);
            self.imply(rung, reason)?;
        }
        let old_lit = std::mem::replace(&mut self.bound_lits[side.index()], lit);
        let before = self.system.rough_bound(side);
        self.old_bounds.push((side, self.system.set_bound(side, bound), old_lit));
        self.simplex.suspect_var(side.var());
        if let Some(differences) = &mut self.differences {
            differences.add_edge(&self.system, side, Constraint::Bound(side));
        }
        self.clauses.work += 10 + self.system.occurrence_count(-side) / 2;
        let lost = self.system.rough_bound(side) - before;
        for &(row, weight) in self.system.occurrences(-side) {
            let reserve = &mut self.reserves[row as usize];
            *reserve -= weight * lost;
            if *reserve < DRIFT
                && !self.trail.is_false(self.row_lits[row as usize])
                && !std::mem::replace(&mut self.is_row_queued[row as usize], true)
            {
                self.queued_rows.push_back(row);
            }
        }
        Ok(())
    }

    pub(super) fn queue_row(&mut self, row: RowId) {
        if !std::mem::replace(&mut self.is_row_queued[row], true) {
            self.queued_rows.push_back(row as u32);
        }
    }

    pub(super) fn imply(&mut self, lit: Lit, reason: Reason) -> Result<(), Reason> {
        match self.trail.value(lit) {
            Some(false) => return Err(reason),
            Some(true) => {}
            None => self.trail.assign(lit, reason),
        }
        Ok(())
    }

    /// Roughly how far a row's left-hand side can exceed its bound, and the most that one term can vary.
    #[inline]
    pub(super) fn rough_headroom(&self, row: &Row) -> (f64, f64) {
        let (mut headroom, mut widest) = (-row.rough_bound, 0.0);
        for term in &row.terms {
            headroom -= term.rough_weight * self.system.rough_bound(-term.side);
            let width = term.rough_weight * self.system.rough_width(term.side);
            widest = if width > widest { width } else { widest };
        }
        (headroom, widest)
    }

    pub(super) fn headroom(&self, row: &Row) -> Headroom {
        let (mut shortfall, mut strict) = (row.bound.value.clone(), usize::from(row.bound.strict));
        for term in &row.terms {
            let ceiling = self.system.bound(-term.side);
            shortfall.add_product(&term.weight, &ceiling.value);
            strict += usize::from(ceiling.strict);
        }
        Headroom { amount: -shortfall, strict }
    }

    /// The bound that one term must meet, weakened if it is long.
    pub(super) fn implied_bound(&self, term: &Term, headroom: &Headroom) -> Bound {
        let bound = headroom.implied(&term.weight, self.system.bound(-term.side));
        if bound.value.bits() > if self.trail.level == 0 { LONGEST_ROOT_BOUND_BITS } else { LONGEST_BOUND_BITS } {
            let grid = Rational::from(GRID);
            return Bound { value: (bound.value * &grid).floor() / grid, strict: false };
        }
        bound
    }

    pub(super) fn is_worth_trying(&self, side: Side, rough_bound: f64) -> bool {
        let (gain, width) = (rough_bound - self.system.rough_bound(side), self.system.rough_width(side));
        (self.trail.level == 0 && self.small_steps[side.index()] < SMALL_STEPS && gain > -TIE)
            || (gain > WORTHWHILE_GAIN && gain > WORTHWHILE_SHARE * width)
            || (gain > TIE && gain > width - TIE)
    }

    /// The literal of a bound, if that is news.
    pub(super) fn improvement(&mut self, side: Side, bound: Bound) -> Option<Lit> {
        if bound <= *self.system.bound(side) {
            return None;
        }
        if self.trail.level == 0 {
            self.small_steps[side.index()] = self.small_steps[side.index()].saturating_add(1);
        }
        Some(self.derived_literal(side, bound))
    }

    /// The lemma that a row fails if every term is at most its ceiling. `tested` replaces the ceiling of one side.
    pub(super) fn row_lemma(&mut self, row: RowId, tested: Option<(Side, Lit)>) -> Reason {
        self.lemmas.cite(self.row_lits[row], &Rational::ONE);
        for term in &self.system.rows[row].terms {
            let ceiling = match tested {
                Some((side, ceiling)) if side == term.side => ceiling,
                _ => self.bound_lits[(-term.side).index()],
            };
            self.lemmas.cite(ceiling, &term.weight);
        }
        self.lemmas.finish(Justification::Farkas)
    }

    /// A row that cannot hold has a false literal; one that must hold bounds each of its terms.
    pub(super) fn propagate_row(&mut self, id: RowId) -> Result<(), Reason> {
        self.is_row_queued[id] = false;
        let (lit, row) = (self.row_lits[id], &self.system.rows[id]);
        let is_on = match self.trail.value(lit) {
            Some(false) => return Ok(()),
            value => value.is_some(),
        };
        self.clauses.work += row.terms.len();
        let (rough_headroom, widest) = self.rough_headroom(row);
        if rough_headroom > widest + TIE {
            return Ok(());
        }
        if !is_on {
            self.choices.wake_on_row(id);
        }
        let (row, mut exact) = (row.clone(), None);
        if rough_headroom < TIE * (1.0 + widest) && exact.insert(self.headroom(&row)).is_lacking() {
            let reason = self.row_lemma(id, None);
            return self.imply(!lit, reason);
        }
        // Each lemma cites the whole row. At level 0 only a certificate reads it.
        let needs_lemmas = self.trail.level > 0 || self.log.is_some();
        for term in row.terms.iter().filter(|_| is_on && (row.terms.len() <= WIDEST_EXPLAINED_ROW || !needs_lemmas)) {
            let rough_bound = -self.system.rough_bound(-term.side) - rough_headroom / term.rough_weight;
            if !self.is_worth_trying(term.side, rough_bound) {
                continue;
            }
            self.clauses.work += 20 + if needs_lemmas { row.terms.len() } else { 0 };
            let bound = self.implied_bound(term, exact.get_or_insert_with(|| self.headroom(&row)));
            if let Some(implied) = self.improvement(term.side, bound) {
                let reason =
                    if needs_lemmas { self.row_lemma(id, Some((term.side, !implied))) } else { Reason::Decision };
                self.imply(implied, reason)?;
            }
        }
        Ok(())
    }
}
