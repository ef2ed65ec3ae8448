//! The search for the greatest value of a form. Optimise over the convex piece around a model, ask the search for a model
//! that beats this incumbent, and repeat until there is none. The infinitesimal at the optimum tells an attained end from
//! an open one.

use halftruth_logic::circuit::{Circuit, Inequality, Linear};
use halftruth_logic::{Interval, Rational};
use halftruth_proof::format::{End, Step};

use super::Point;
use super::hill_climbing::{HillClimber, Incumbent};
use super::memory::Memory;
use super::portfolio::{Portfolio, Turn};
use crate::lowering::Lowering;
use crate::tuning::branch_and_bound::PLACES_OF_PROVEN_BOUND;
use crate::{Budget, Finding, Stopped};

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Unbegun,
    /// The search has been told to beat the incumbent.
    Searching,
    Found,
}

pub struct Maximisation<'a> {
    pub form: Linear,
    /// Whether the form is the formula negated, so that its greatest value gives the lower end.
    is_negated: bool,
    /// `None` where narrowing has found the end, and no certificate is wanted.
    lowering: Option<Lowering>,
    portfolio: Portfolio<'a>,
    stage: Stage,
    /// Whether the end takes a search, now or before an edit, and so is worth keeping for the next.
    pub took_a_search: bool,
    pub incumbent: Incumbent,
    /// No model has a value above this one, nor at it unless the flag is set.
    pub upper_bound: (Rational, bool),
    /// The work of its turns, and the budget's work when the last of them ended.
    pub work: u64,
    last_seen: u64,
}

impl<'a> Maximisation<'a> {
    /// The lowering has to track the form, unless the incumbent attains the upper bound.
    pub fn new(
        form: Linear,
        is_negated: bool,
        lowering: Option<Lowering>,
        incumbent: Incumbent,
        upper_bound: Rational,
        budget: &Budget,
    ) -> Self {
        // An upper bound that is attained is the end. Only a certificate needs that spelt out.
        let is_attained = incumbent.point.is_some() && incumbent.value == upper_bound;
        let has_work = lowering.as_ref().is_some_and(|lowering| !is_attained || lowering.search.keeps_log());
        let maximisation = Self {
            form,
            is_negated,
            lowering,
            portfolio: Portfolio::new(budget),
            stage: if has_work { Stage::Unbegun } else { Stage::Found },
            took_a_search: false,
            incumbent,
            upper_bound: (upper_bound, true),
            work: 0,
            last_seen: budget.work(),
        };
        maximisation.report(budget);
        maximisation
    }

    pub fn is_found(&self) -> bool {
        self.stage == Stage::Found
    }

    pub fn take_turn(&mut self, circuit: &'a Circuit, memory: &mut Memory, budget: &mut Budget) -> Result<(), Stopped> {
        let start = budget.work();
        let Some(mut lowering) = self.lowering.take() else { return Ok(()) };
        self.portfolio.optimiser.disregard(start - self.last_seen);
        let before = (self.incumbent.value.clone(), self.upper_bound.clone());
        match self.stage {
            Stage::Unbegun => self.begin(&mut lowering, circuit, memory, budget)?,
            _ => self.search(&mut lowering, circuit, budget)?,
        }
        if self.is_found() {
            self.upper_bound = (self.incumbent.value.clone(), self.incumbent.point.is_some());
        }
        if self.incumbent.value != before.0 || self.upper_bound != before.1 {
            self.report(budget);
        }
        (self.lowering, self.last_seen) = (Some(lowering), budget.work());
        self.work += budget.work() - start;
        Ok(())
    }

    fn begin(
        &mut self,
        lowering: &mut Lowering,
        circuit: &Circuit,
        memory: &mut Memory,
        budget: &mut Budget,
    ) -> Result<(), Stopped> {
        let start = budget.work();
        while let Some(better) = memory.prove_ahead(circuit, &self.form, &self.incumbent, budget)? {
            self.incumbent = self.climber(lowering, circuit).climb(better, budget)?;
        }
        self.portfolio.optimiser.disregard(budget.work() - start);
        for limit in memory.where_to_search(&self.form, &self.incumbent) {
            // No log is kept beside a memory, so nothing reads this step.
            lowering.assert_any(circuit, [limit], Step::Denial, budget)?;
        }
        self.raise_goal(lowering, circuit, budget)?;
        if self.is_found() {
            return Ok(());
        }
        let tracked = lowering.track(circuit, &self.form, budget)?;
        let Some(atoms) = lowering.search.relaxed_maximum(circuit, &tracked, budget) else { return Ok(()) };
        let proposed = circuit.evaluate(&atoms, budget.meter())?;
        if circuit.is_model(&proposed) {
            let better = self.climber(lowering, circuit).coordinate_ascent(proposed, budget)?;
            if self.form.value(&better) > self.incumbent.value {
                self.improve(better, lowering, circuit, budget)?;
            }
        }
        Ok(())
    }

    fn search(&mut self, lowering: &mut Lowering, circuit: &'a Circuit, budget: &mut Budget) -> Result<(), Stopped> {
        let is_better = |point: &[Rational]| self.form.value(point) > self.incumbent.value && circuit.is_model(point);
        let turn = self.portfolio.take_turn(lowering, circuit, &is_better, budget)?;
        if let Some(excess) = self.portfolio.optimiser.proven_excess.take() {
            let tracked = lowering.track(circuit, &self.form, budget)?;
            let bound = &self.incumbent.value + excess * tracked.terms()[0].1.abs();
            let unit = Rational::power_of_ten(-PLACES_OF_PROVEN_BOUND);
            self.upper_bound = self.upper_bound.clone().min(((bound / &unit).ceil() * unit, true));
        }
        match turn {
            Turn::Refuted => self.stage = Stage::Found,
            Turn::Model(better) => self.improve(better, lowering, circuit, budget)?,
            Turn::Undecided => {}
        }
        Ok(())
    }

    fn climber<'b>(&'b self, lowering: &mut Lowering, circuit: &'b Circuit) -> HillClimber<'b> {
        lowering.search.backtrack_to_root();
        let intervals = lowering.search.atom_intervals(circuit);
        HillClimber { circuit, form: &self.form, upper_bound: &self.upper_bound.0, intervals }
    }

    fn improve(
        &mut self,
        better: Point,
        lowering: &mut Lowering,
        circuit: &Circuit,
        budget: &mut Budget,
    ) -> Result<(), Stopped> {
        self.incumbent = self.climber(lowering, circuit).climb(better, budget)?;
        self.raise_goal(lowering, circuit, budget)
    }

    /// Tells the search to beat the incumbent.
    fn raise_goal(&mut self, lowering: &mut Lowering, circuit: &Circuit, budget: &mut Budget) -> Result<(), Stopped> {
        let (value, strict) = (self.incumbent.value.clone(), self.incumbent.point.is_some());
        let beyond = Inequality::above(&self.form, &value, strict);
        lowering.assert_any(circuit, [beyond.clone()], Step::Beyond { value, strict }, budget)?;
        lowering.search.propagate_at_root(budget)?;
        self.stage = if lowering.search.is_refuted() { Stage::Found } else { Stage::Searching };
        if !self.is_found() {
            self.portfolio.optimiser.raise_goals(circuit, lowering, vec![beyond]);
            self.incumbent.point.iter().for_each(|point| lowering.search.warm_start(point));
        }
        Ok(())
    }

    pub fn into_end(self) -> Option<Box<End>> {
        Some(Box::new(End { beyond: self.lowering?.search.refutation()?, span: self.incumbent.span }))
    }

    /// Reports the best value attained so far, and the bound on it, as values of the formula.
    fn report(&self, budget: &Budget) {
        let unnegated = |value: &Rational| if self.is_negated { -value } else { value.clone() };
        if self.incumbent.point.is_some() {
            budget.report(|| Finding::Attained(Interval::point(unnegated(&self.incumbent.value))));
        }
        let (bound, is_closed) = &self.upper_bound;
        budget.report(|| {
            Finding::Within(if self.is_negated {
                Interval { low: unnegated(bound), low_closed: *is_closed, ..Interval::UNIT }
            } else {
                Interval { high: unnegated(bound), high_closed: *is_closed, ..Interval::UNIT }
            })
        });
    }
}
