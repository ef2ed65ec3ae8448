//! The instances of repeated statements: answering them together, and naming those that an answer rests on.

use std::ops::{ControlFlow, Range};

use halftruth_answer::{Answer, Outcome};
use halftruth_logic::Problem;
use halftruth_report::{AssumptionsUsed, Instance, InstanceUsed, Stats};
use halftruth_solver::Budget;
use halftruth_solver::Core;

use crate::Session;
use crate::clock::with_budget;

/// An explanation that rests on more instances, as where time ran out, gives only their lines.
const MOST_INSTANCES: usize = 10_000;

impl Session {
    /// Like [`ask`](Self::ask), but a `bounds` or `range` comes without models. Except with probabilities, the
    /// instances of a repeated `bounds` then share their work, so that all of them cost little more than one.
    pub fn ask_without_models(&mut self, query: usize, progress: &mut dyn FnMut(&Stats)) -> Outcome {
        with_budget(self.options.timeout, progress, |budget| self.ask_without_models_within(query, budget))
    }

    pub(crate) fn ask_without_models_within(&mut self, query: usize, budget: &mut Budget) -> Outcome {
        let Some((answer, vacuous)) = self.shared_answer(query, budget) else {
            let mut outcome = self.ask_within(query, budget);
            if matches!(outcome.answer, Answer::Values { .. } | Answer::ValuesWithRoots { .. }) {
                (outcome.answer, outcome.worlds) = (outcome.answer.without_models(), Default::default());
            }
            return outcome;
        };
        let mut outcome = Outcome::of(&self.problem.queries[query], answer);
        (outcome.instance, outcome.vacuous) = (of_query(&self.problem, query), vacuous);
        outcome.stats = self.options.stats.then_some(budget.stats);
        outcome
    }

    /// The answer to a `bounds` from the work that its instances share, and whether it is vacuous.
    fn shared_answer(&mut self, query: usize, budget: &mut Budget) -> Option<(Answer, Option<bool>)> {
        if self.solvers.is_linear() {
            let values = self.solvers.linear.shared_bounds(query, budget)?;
            return Some((halftruth_engine::of_values(&self.problem, values), self.solvers.linear.is_contradictory()));
        }
        let set = self.shared_bounds.as_mut()?.bounds(query, budget)?.into();
        Some((Answer::Values { set, lower_model: None, upper_model: None }, Some(false)))
    }

    /// Answers some queries in order, such as the [`instances`](crate::syntax::Statement::instances) of one statement,
    /// until `each` breaks off. Each has the time limit to itself.
    pub fn ask_each(
        &mut self,
        queries: Range<usize>,
        with_models: bool,
        progress: &mut dyn FnMut(&Stats),
        each: &mut dyn FnMut(usize, Outcome) -> ControlFlow<()>,
    ) {
        for query in queries {
            let outcome =
                if with_models { self.ask(query, progress) } else { self.ask_without_models(query, progress) };
            if each(query, outcome).is_break() {
                return;
            }
        }
    }
}

/// `None` for a query without `for`.
pub fn of_query(problem: &Problem, query: usize) -> Option<Instance> {
    let bindings = problem.grounding.instance(query).map(|(variable, constant)| (variable.into(), constant.into()));
    Some(bindings.collect::<Instance>()).filter(|instance| !instance.is_empty())
}

/// The lines and the instances of a core, with the closed facts in it and in the query that it is for.
pub fn used(problem: &Problem, query: Option<usize>, core: &Core) -> (Option<AssumptionsUsed>, Vec<InstanceUsed>) {
    let mut lines = Vec::from_iter(core.assumptions.iter().map(|&index| problem.assumptions[index].place.line));
    let listed = core.assumptions.iter().filter(|_| core.assumptions.len() <= MOST_INSTANCES);
    let instances = listed.filter_map(|&index| InstanceUsed::of_assumption(problem, index));
    let instances = Vec::from_iter(instances.chain(query.and_then(|query| InstanceUsed::of_query(problem, query))));
    if problem.grounding.constant_count() > 0 {
        lines.extend(instances.iter().flat_map(InstanceUsed::fact_lines));
        lines.sort_unstable();
        lines.dedup();
    }
    (Some(AssumptionsUsed { lines, minimal: core.is_minimal }), instances)
}
