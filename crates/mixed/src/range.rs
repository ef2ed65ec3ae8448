//! `range`, where it is easy: join the models that are known by straight lines, take the values on those parts that
//! consist of models, and look for a model with another value until there is none.

use halftruth_logic::{FormulaId, Problem, Rational, Root, RootSet};
use halftruth_proof::mixed::{End, Goal, Refutation, Segment, Witness, values_on};
use halftruth_solver::{Budget, Stopped};

use crate::Halt;
use crate::bounds::place;
use crate::models::Model;
use crate::search::{Decision, Search};
use crate::tuning::range::{MOST_FINITE_VALUES, MOST_ROUNDS, MOST_SPLITS, WORK};

/// The values that are known to be attained.
pub struct Cover<'a> {
    problem: &'a Problem,
    formula: FormulaId,
    models: Vec<Model>,
    pub segments: Vec<Segment>,
    pub values: RootSet,
}

impl<'a> Cover<'a> {
    pub fn new(problem: &'a Problem, formula: FormulaId) -> Self {
        Self { problem, formula, models: Vec::new(), segments: Vec::new(), values: RootSet::default() }
    }

    /// Starts from the ends of `bounds`, and refutes that any value is left.
    pub fn complete(&mut self, ends: [&End; 2], budget: &mut Budget) -> Result<Refutation, Halt> {
        if ends.iter().any(|end| matches!(end.witness, Witness::Near(_))) {
            return Err(Halt::Range);
        }
        let hints = &ends.map(|end| place(&end.witness));
        hints.iter().try_for_each(|hint| self.join(hint.clone(), budget))?;
        let is_finite = self.problem.semantics.logic.levels.is_some();
        for _ in 0..if is_finite { MOST_FINITE_VALUES } else { MOST_ROUNDS } {
            let goal = Goal::Outside(self.formula, &self.values);
            let search = Search { problem: self.problem, goal, hints, allowance: Some(WORK), has_room: false };
            match search.run(budget) {
                Ok(Decision::Refuted(refutation)) => return Ok(refutation),
                Ok(Decision::Model(model)) => self.join(model, budget)?,
                Err(Halt::Undecided | Halt::Inexact) => break,
                Err(why) => return Err(why),
            }
        }
        Err(Halt::Range)
    }

    fn join(&mut self, model: Model, budget: &mut Budget) -> Result<(), Stopped> {
        self.add(Segment(model.clone(), model.clone()), budget)?;
        if self.problem.semantics.logic.levels.is_none() {
            for other in self.models.clone() {
                self.add_parts(Segment(other, model.clone()), budget)?;
            }
        }
        self.models.push(model);
        Ok(())
    }

    /// Keeps a segment if it brings new values. Says whether it consists of models.
    fn add(&mut self, segment: Segment, budget: &mut Budget) -> Result<bool, Stopped> {
        budget.spend(1_000 * self.problem.formulas.len())?;
        let Ok(values) = values_on(self.problem, self.formula, &segment) else { return Ok(false) };
        if !values.is_subset(&self.values) {
            self.values = self.values.union(&values);
            self.segments.push(segment);
        }
        Ok(true)
    }

    /// Splits at simple fractions of the way, so that a kink at one of them is met exactly.
    fn add_parts(&mut self, Segment(start, end): Segment, budget: &mut Budget) -> Result<(), Stopped> {
        let at = |share: &Rational| {
            let between = |(from, to): (&Root, &Root)| match (from.as_rational(), to.as_rational()) {
                (Some(from), Some(to)) => (from + (to - from) * share).into(),
                _ if share.is_zero() || from == to => from.clone(),
                _ if share.is_one() => to.clone(),
                _ => (from.approximation() + (to.approximation() - from.approximation()) * share).into(),
            };
            start.iter().zip(&end).map(between).collect::<Model>()
        };
        let mut parts = std::collections::VecDeque::from([(Rational::ZERO, Rational::ONE)]);
        for _ in 0..MOST_SPLITS {
            let Some((from, to)) = parts.pop_front() else { break };
            if !self.add(Segment(at(&from), at(&to)), budget)? {
                let middle = Rational::simplest_between(&from, &to);
                self.add(Segment(at(&middle), at(&middle)), budget)?;
                parts.extend([(from, middle.clone()), (middle, to)]);
            }
        }
        Ok(())
    }
}
