//! Interval propagation through sums and through the two cases of a minimum. Floats say which step is worth taking,
//! and the step itself is exact and has a lemma. At level 0 it settles most bases of rules without a decision.

use std::rc::Rc;

use halftruth_logic::Rational;
use halftruth_proof::pure::{Direction, Form, Statement};
use halftruth_sat::{Lit, Reason};

use super::{Arithmetic, Disjunction, Threshold};
use crate::host::Cdcl;
use crate::quantity::{Quantity, sign, tie_at};
use crate::simplex::{Bound, Column, Conflict, Term, side_of_term};
use crate::tuning::{COSTLIEST_BOUND, MOST_STEPS, WORTHWHILE_SHARE};

/// A bound on one side of a column, as a premise for a bound on one of its terms.
struct Premise<'a> {
    column: Column,
    side: Direction,
    value: &'a Quantity,
    term: &'a Term,
}

impl Arithmetic {
    pub(super) fn revise(&mut self, solver: &mut Cdcl, sum: Column) -> Result<(), Reason> {
        let terms = self.simplex.terms(sum).clone();
        solver.add_work(4 * terms.len());
        for side in Direction::BOTH {
            self.decide_thresholds(solver, sum, side)?;
            let Some(Bound { value, reason, .. }) = self.simplex.bound(sum, side).cloned() else { continue };
            solver.add_work(terms.len() * terms.len());
            for term in terms.iter() {
                let (premise, own_side) =
                    (Premise { column: sum, side, value: &value, term }, side_of_term(side, &term.weight));
                if self
                    .rough_share(&premise)
                    .is_some_and(|share| self.is_worthwhile(solver, term.column, own_side, share))
                {
                    let (share, others) = self.share(&premise);
                    self.derive(solver, term.column, own_side, share, |this, solver, lit| {
                        this.lemma(solver, &[(reason, Rational::ONE), (!lit, term.weight.abs())], &others)
                    })?;
                }
            }
        }
        (0..self.columns[sum].disjunctions.len())
            .try_for_each(|index| self.join(solver, self.columns[sum].disjunctions[index]))
    }

    /// The terms of a sum, but for one.
    fn others(&self, sum: Column, except: Option<Column>) -> impl Iterator<Item = &Term> {
        self.simplex.terms(sum).iter().filter(move |term| Some(term.column) != except)
    }

    /// How far those terms together seem able to go towards a side, if they are all bounded.
    fn rough_reach(&self, sum: Column, side: Direction, except: Option<Column>) -> Option<f64> {
        self.others(sum, except).try_fold(0.0, |total, term| {
            let bound = self.simplex.bound(term.column, side_of_term(side, &term.weight))?;
            Some(total + term.rough_weight * bound.value.rough.real)
        })
    }

    /// The same exactly, with the bounds that it rests on.
    fn reach(&self, sum: Column, side: Direction, except: Option<Column>) -> (Quantity, Conflict) {
        let sides = || self.others(sum, except).map(|term| (term, side_of_term(side, &term.weight)));
        let ends = sides()
            .filter_map(|(term, side)| Some((term.weight.clone(), &*self.simplex.bound(term.column, side)?.value)));
        (
            Quantity::sum(ends, &self.simplex.effort),
            sides().map(|(term, side)| (term.column, side, term.weight.abs())).collect(),
        )
    }

    /// The bound that a premise seems to give its term, when the other terms help all they can.
    fn rough_share(&self, Premise { column, side, value, term }: &Premise) -> Option<f64> {
        Some((value.rough.real - self.rough_reach(*column, side.opposite(), Some(term.column))?) / term.rough_weight)
    }

    /// The same exactly, with the other terms' bounds.
    fn share(&self, Premise { column, side, value, term }: &Premise) -> (Quantity, Conflict) {
        let ((reach, others), scale) =
            (self.reach(*column, side.opposite(), Some(term.column)), term.weight.reciprocal());
        let Quantity { log, tiny, .. } = Quantity::sum([(-&scale, &reach), (scale, *value)], &self.simplex.effort);
        (Quantity::bound(log, side_of_term(*side, &term.weight), !tiny.is_zero()), others)
    }

    /// Makes true each literal about one side of a sum that the bounds of its terms imply.
    fn decide_thresholds(&mut self, solver: &mut Cdcl, sum: Column, side: Direction) -> Result<(), Reason> {
        let Some(rough) = self.rough_reach(sum, side, None) else { return Ok(()) };
        let old = self.simplex.bound(sum, side).map_or(sign(side) * f64::INFINITY, |old| old.value.rough.real);
        let open = self.open_thresholds(solver, sum, side, [old, rough]);
        if open.is_empty() {
            return Ok(());
        }
        let (reach, bounds) = self.reach(sum, side, None);
        let reach = Quantity::bound(reach.log, side, !reach.tiny.is_zero());
        for lit in open {
            if self.threshold(lit).is_some_and(|own| !reach.is_beyond(side, &own.value, &self.simplex.effort)) {
                let reason = self.lemma(solver, &[(!lit, Rational::ONE)], &bounds);
                solver.imply(lit, reason)?;
            }
        }
        Ok(())
    }

    /// Constructive disjunction: a variable is at least the lesser of the bounds that two cases give it.
    fn join(&mut self, solver: &mut Cdcl, Disjunction { cases, column, step }: Disjunction) -> Result<(), Reason> {
        if cases.iter().any(|&case| solver.is_false(case)) {
            return Ok(());
        }
        let premises = cases.map(|case| {
            let Threshold { column: sum, side, value, .. } = self.threshold(case)?;
            let term = self.simplex.terms(*sum).iter().find(|term| term.column == column)?;
            let premise = Premise { column: *sum, side: *side, value, term };
            self.is_worthwhile(solver, column, Direction::Down, self.rough_share(&premise)?).then_some(premise)
        });
        let [Some(first), Some(second)] = premises else { return Ok(()) };
        let shares = [first, second].map(|premise| (self.share(&premise), premise.term.weight.abs()));
        let least = std::cmp::min_by(&shares[0].0.0, &shares[1].0.0, |a, b| a.compare(b, &self.simplex.effort)).clone();
        self.derive(solver, column, Direction::Down, least, |this, solver, lit| {
            for (case, ((_, others), weight)) in cases.into_iter().zip(shares) {
                this.lemma(solver, &[(case, Rational::ONE), (!lit, weight)], &others);
            }
            solver.add_resolvent(step, 2, std::iter::empty())
        })
    }

    fn is_worthwhile(&self, solver: &Cdcl, column: Column, side: Direction, new: f64) -> bool {
        let Some(old) = self.simplex.bound(column, side) else { return true };
        let (at, is_root) = (old.value.rough.real, solver.level() == 0);
        let other = self.simplex.bound(column, side.opposite());
        let width = other.map_or(at, |other| other.value.rough.real - at).abs();
        let least_gain = tie_at(at) + if is_root { 0.0 } else { WORTHWHILE_SHARE * width };
        old.steps < MOST_STEPS[usize::from(!is_root)] && sign(side) * (at - new) > least_gain
    }

    /// Asserts a bound on a variable under a temporary literal, for which `why` gives the reason.
    fn derive(
        &mut self,
        solver: &mut Cdcl,
        column: Column,
        side: Direction,
        value: Quantity,
        why: impl FnOnce(&Self, &mut Cdcl, Lit) -> Reason,
    ) -> Result<(), Reason> {
        let old = self.simplex.bound(column, side);
        let is_tighter = old.is_none_or(|old| old.value.is_beyond(side, &value, &self.simplex.effort));
        if !is_tighter || value.log.cost() > COSTLIEST_BOUND || !value.log.is_short() {
            return Ok(());
        }
        let (steps, lit) = (old.map_or(0, |old| old.steps) + 1, solver.new_temporary());
        if let Some(log) = solver.proof_mut().filter(|log| log.is_complete) {
            let difference = Form::variable(self.simplex.meaning(column)[0].0).minus(&value.log.clone().into());
            let form = difference.times(&side.opposite().sign());
            log.declare(
                lit,
                if value.tiny.is_zero() { Statement::NonNegative(form) } else { Statement::Positive(form) },
            );
        }
        let reason = why(self, solver, lit);
        solver.imply(lit, reason)?;
        self.tighten(solver, column, side, Bound { value: Rc::new(value), reason: lit, steps })
    }
}
