//! The instances of a repeated `bounds` with products, where no model is wanted.
//!
//! Narrowing bounds every instance at once, and one model can attain an end of many: in a base of rules, the least
//! model attains every lower end. So each model is guessed for as many open ends as go together. An instance with an end
//! that none attains is left to its engine. Nothing here needs a sum, so it serves pure problems too.

mod guess;

use std::ops::Range;
use std::rc::Rc;

use halftruth_engine::{Budget, SharedBounds};
use halftruth_logic::{FormulaId, Interval, Problem, Question, Rational, Real, RealEvaluation};
use halftruth_proof::mixed::{Goal, Polynomial, System};

use self::guess::{Corner, Guesser};
use crate::Halt;
use crate::models::Model;
use crate::narrowing::{Narrowing, Rounding};
use crate::search::{Decision, Search, evaluate};
use crate::tuning::repeated::{FEWEST_INSTANCES, MOST_IMPROVEMENTS, SPARE_GUESSES, WORK_FOR_FIRST_MODEL};

pub struct Repeated {
    problem: Rc<Problem>,
    /// The queries of the latest statement, and what is known of them unless nothing could be shared.
    queries: Range<usize>,
    instances: Option<Instances>,
}

struct Instances {
    guesser: Guesser,
    /// The lower and then the upper end of each.
    ends: Vec<[End; 2]>,
    /// Falls with each guess that settles no end but its own, and rises with each that does.
    credit: usize,
}

struct End {
    formula: FormulaId,
    /// No model has a value beyond this.
    bound: Rational,
    /// Where in narrowing's box the formula has that value, if that is at a corner.
    corner: Option<Corner>,
    is_attained: bool,
}

impl Repeated {
    pub fn new(problem: Rc<Problem>) -> Self {
        Self { problem, queries: 0..0, instances: None }
    }
}

impl SharedBounds for Repeated {
    fn bounds(&mut self, query: usize, budget: &mut Budget) -> Option<Interval> {
        if !self.queries.contains(&query) {
            self.queries = self.problem.grounding.queries.run(query)?.range.clone();
            self.instances = Instances::new(&self.problem, self.queries.clone(), budget).ok().flatten();
        }
        self.instances.as_mut()?.interval(&self.problem, query - self.queries.start, budget).ok().flatten()
    }
}

impl Instances {
    /// `None` unless the queries are enough `bounds`, and a model of the theory is at hand.
    fn new(problem: &Rc<Problem>, queries: Range<usize>, budget: &mut Budget) -> Result<Option<Self>, Halt> {
        let formulas = problem.queries[queries].iter().map(|query| match query.question {
            Question::Bounds(formula) => Some(formula),
            _ => None,
        });
        let Some(formulas) = formulas.collect::<Option<Vec<_>>>().filter(|all| all.len() >= FEWEST_INSTANCES) else {
            return Ok(None);
        };
        let (system, subjects) = System::with_values(problem, &formulas, || budget.spend(1_000).map_err(Halt::from))?;
        let narrowing = Narrowing::with_limit(&system, Rounding::Outwards, MOST_IMPROVEMENTS, budget)?;
        let Some(sides) = narrowing.sides_of_atoms(problem.formulas.atom_count()) else { return Ok(None) };
        let Some((model, evaluation)) = first_model(problem, &sides, budget)? else { return Ok(None) };
        let mut guesser = Guesser::new(Rc::clone(problem), sides, model, budget)?;
        let mut ends = Vec::with_capacity(formulas.len());
        for (formula, subject) in formulas.into_iter().zip(subjects) {
            let greatest = |polynomial: &Polynomial, limit: Rational| {
                narrowing.greatest(polynomial).into_iter().fold(limit, Rational::min)
            };
            let bounds = [-greatest(&subject.negated(), Rational::ZERO), greatest(&subject, Rational::ONE)];
            let [lower, upper] = bounds.map(|bound| {
                let corner = guesser.corner_with(formula, &bound, budget)?;
                Ok::<_, Halt>(End { formula, bound, corner, is_attained: false })
            });
            ends.push([lower?, upper?]);
        }
        let mut instances = Self { guesser, ends, credit: SPARE_GUESSES };
        instances.settle(&evaluation);
        Ok(Some(instances))
    }

    /// The answer, if models attain both of narrowing's bounds.
    fn interval(&mut self, problem: &Problem, own: usize, budget: &mut Budget) -> Result<Option<Interval>, Halt> {
        for side in 0..2 {
            let end = &self.ends[own][side];
            if !end.is_attained && end.corner.is_some() && self.credit > 0 {
                let (before, from_own) = self.ends.split_at(own);
                let open = from_own.iter().chain(before).map(|ends| &ends[side]).filter(|end| !end.is_attained);
                let guess = self.guesser.guess(open.filter_map(|end| end.corner.as_ref()), budget)?;
                // As for any model, the original formulas decide.
                let settled = evaluate(problem, &guess, budget)?.map_or(0, |model| self.settle(&model));
                self.credit = if settled > 1 { self.credit + 1 } else { self.credit - 1 };
            }
        }
        let [lower, upper] = &self.ends[own];
        Ok((lower.is_attained && upper.is_attained).then(|| Interval::closed(lower.bound.clone(), upper.bound.clone())))
    }

    /// Marks the ends that a model attains, and returns how many are new.
    fn settle(&mut self, model: &RealEvaluation) -> usize {
        let mut settled = 0;
        for end in self.ends.iter_mut().flatten().filter(|end| !end.is_attained) {
            end.is_attained = model.value(end.formula).and_then(Real::as_rational) == Some(&end.bound);
            settled += usize::from(end.is_attained);
        }
        settled
    }
}

/// The lowest or the highest corner of the atoms' box, or else what a short search finds.
fn first_model(
    problem: &Problem,
    sides: &[[Rational; 2]],
    budget: &mut Budget,
) -> Result<Option<(Model, RealEvaluation)>, Halt> {
    for end in 0..2 {
        let corner = Vec::from_iter(sides.iter().map(|side| side[end].clone().into()));
        if let Some(evaluation) = evaluate(problem, &corner, budget)? {
            return Ok(Some((corner, evaluation)));
        }
    }
    let allowance = Some(WORK_FOR_FIRST_MODEL);
    let search = Search { problem, goal: Goal::Nothing, hints: &[], allowance, has_room: false };
    let Decision::Model(model) = search.run(budget)? else { return Ok(None) };
    Ok(evaluate(problem, &model, budget)?.map(|evaluation| (model, evaluation)))
}
