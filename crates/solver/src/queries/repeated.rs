//! The instances of a repeated `bounds`, where no model is wanted.
//!
//! Narrowing bounds every instance at once, and one model can attain an end of many: in a base of rules, the least
//! model attains every lower end. So each model is guessed for as many open ends as go together. An end that none
//! attains is left to the ordinary search.

use std::ops::Range;

use halftruth_logic::circuit::Linear;
use halftruth_logic::{Evaluation, FormulaId, Interval, Question, Rational};

use super::{Context, Reasoner, Values, guessed_model};
use crate::narrowing::Probe;
use crate::tuning::repeated::SPARE_GUESSES;
use crate::{Budget, Stopped};

/// What is known of the instances of one statement.
pub struct Repeated {
    queries: Range<usize>,
    /// The lower and then the upper end of each.
    ends: Vec<[End; 2]>,
    /// Falls with each guess that settles no end but its own, and rises with each that does.
    credit: usize,
}

struct End {
    formula: FormulaId,
    /// The formula, negated for a lower end, and a number that it is never above.
    form: Linear,
    bound: Rational,
    is_negated: bool,
    is_attained: bool,
}

impl Reasoner {
    /// [`bounds`](Self::bounds) without models, for the problem's query with this index. `None` if that is another
    /// kind of query. The instances of one statement share their work.
    pub fn shared_bounds(&mut self, query: usize, budget: &mut Budget) -> Option<Values> {
        let Question::Bounds(formula) = self.problem.queries[query].question else { return None };
        let mut repeated = self.repeated.take().filter(|known| known.queries.contains(&query));
        let values = self.values(budget, |context, values, budget| {
            let repeated = repeated.get_or_insert_with(|| Repeated::new(context, query));
            match repeated.interval(context, query, budget)? {
                Some(interval) => values.set = interval.into(),
                None => context.bounds(formula, values, budget)?,
            }
            Ok(())
        });
        self.repeated = repeated;
        Some(Values { lower_model: None, upper_model: None, ..values })
    }
}

impl Repeated {
    fn new(context: &Context, query: usize) -> Self {
        let queries = context.problem.grounding.queries.run(query).map_or(query..query + 1, |run| run.range.clone());
        let ends = context.problem.queries[queries.clone()].iter().filter_map(|query| {
            let Question::Bounds(formula) = query.question else { return None };
            let form = context.circuit.formula(formula);
            Some([(form.clone().negated(), Rational::ZERO), (form.clone(), Rational::ONE)].map(|(form, limit)| {
                let (is_negated, bound) = (limit.is_zero(), context.narrowing.upper_bound(&form).min(limit));
                End { formula, form, bound, is_negated, is_attained: false }
            }))
        });
        let mut repeated = Self { ends: ends.collect(), queries, credit: SPARE_GUESSES };
        repeated.settle(context, context.point);
        repeated
    }

    /// The answer, if models attain both of narrowing's bounds.
    fn interval(&mut self, context: &Context, query: usize, budget: &mut Budget) -> Result<Option<Interval>, Stopped> {
        let own = query - self.queries.start;
        for side in 0..2 {
            if !self.ends[own][side].is_attained && self.credit > 0 {
                let settled = self.guess(context, own, side, budget)?;
                self.credit = if settled > 1 { self.credit + 1 } else { self.credit - 1 };
            }
        }
        let [lower, upper] = &self.ends[own];
        Ok((lower.is_attained && upper.is_attained).then(|| Interval::closed(-&lower.bound, upper.bound.clone())))
    }

    /// Guesses a model that attains one end, and that end of as many other instances as narrowing allows. Returns how
    /// many ends it has settled.
    fn guess(&mut self, context: &Context, own: usize, side: usize, budget: &mut Budget) -> Result<usize, Stopped> {
        let (circuit, mut probe) = (&*context.circuit, Probe::new(context.narrowing));
        let (before, from_own) = self.ends.split_at(own);
        for end in from_own.iter().chain(before).map(|ends| &ends[side]).filter(|end| !end.is_attained) {
            probe.try_bound(circuit, &end.form, &end.bound, budget)?;
        }
        let end = &self.ends[own][side];
        let is_at_end = |point: &[Rational]| end.form.value(point) == end.bound;
        let point = guessed_model(circuit, &probe.atom_intervals(circuit), &is_at_end, budget)?;
        Ok(point.map_or(0, |point| self.settle(context, &point)))
    }

    /// Marks the ends that a point attains, and returns how many are new. As for any model, the original formulas decide.
    fn settle(&mut self, context: &Context, point: &[Rational]) -> usize {
        let Some(model) = Evaluation::of_model(context.problem, &point[..context.circuit.atom_count()]) else {
            return 0;
        };
        let mut settled = 0;
        for end in self.ends.iter_mut().flatten().filter(|end| !end.is_attained) {
            let value = model.value(end.formula);
            end.is_attained = if end.is_negated { -value == end.bound } else { *value == end.bound };
            settled += usize::from(end.is_attained);
        }
        settled
    }
}
