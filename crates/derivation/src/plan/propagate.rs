//! Passes intervals from connective to connective, as one would with pencil and paper.

use std::collections::{BTreeMap, VecDeque};

use halftruth_logic::{FormulaId, IntervalSet, Sentence};

use super::{Constraint, Fact, Plan, SMALL, united};
use crate::local::{Local, Reading};
use crate::sets::sides;

/// Bounds can creep for ever.
const MOST_IMPROVEMENTS: usize = 12;

/// What is known of one formula alone.
#[derive(Default)]
struct Known {
    assumed: Vec<usize>,
    argued: Option<usize>,
    /// The interval that those facts leave, if there are any.
    bounds: Option<IntervalSet>,
    improvements: usize,
    constraints: Vec<usize>,
}

struct Propagation {
    plan: Plan,
    known: BTreeMap<FormulaId, Known>,
}

/// `None` if intervals are not enough.
pub fn plan(local: &mut Local, plan: Plan, constraints: &[Constraint], goal: &Fact) -> Option<Plan> {
    let mut state = Propagation::new(local, plan, constraints);
    let is_about_goal =
        |constraint: &&Constraint| constraint.scope.iter().all(|formula| goal.subjects.contains(formula));
    let about_goal: Vec<_> =
        constraints.iter().filter(is_about_goal).filter_map(|constraint| constraint.fact).collect();
    let reaches_goal = |state: &Propagation, local: &mut Local| {
        let inputs = state.inputs(&goal.subjects, &about_goal);
        local.holds(Reading::Good, &goal.subjects, &state.plan.sentences(&inputs), &goal.sentence).then_some(inputs)
    };
    if let Some(inputs) = reaches_goal(&state, local) {
        return Some(state.plan.concluding(goal, inputs, &[]));
    }
    let (mut queue, mut is_queued) = (VecDeque::from_iter(0..constraints.len()), vec![true; constraints.len()]);
    while let Some(next) = queue.pop_front().filter(|_| !local.is_stopped()) {
        for fact in state.improve(local, &constraints[next]) {
            let formula = state.plan.facts[fact].subjects[0];
            let known = &state.known[&formula];
            if known.bounds.as_ref().is_some_and(IntervalSet::is_empty) {
                return Some(state.plan.concluding(goal, vec![fact], &[]));
            }
            if let Some(inputs) = goal.subjects.contains(&formula).then(|| reaches_goal(&state, local)).flatten() {
                return Some(state.plan.concluding(goal, inputs, &[]));
            }
            queue.extend(known.constraints.iter().filter(|&&other| !std::mem::replace(&mut is_queued[other], true)));
        }
        is_queued[next] = false;
    }
    None
}

impl Propagation {
    fn new(local: &Local, plan: Plan, constraints: &[Constraint]) -> Self {
        let mut known = BTreeMap::<FormulaId, Known>::new();
        for (index, constraint) in constraints.iter().enumerate() {
            for &formula in &constraint.scope {
                let known = known.entry(formula).or_default();
                match constraint.fact {
                    Some(fact) if constraint.scope.len() == 1 => known.assumed.push(fact),
                    _ => known.constraints.push(index),
                }
            }
        }
        for (&formula, known) in &mut known {
            // Assumptions that leave no value are still to be brought together by an argument.
            known.bounds = sides(local.problem, &[formula], &plan.sentences(&known.assumed))[0].hull().map(Into::into);
        }
        Self { plan, known }
    }

    /// Some facts, with all that is known of each formula alone.
    fn inputs(&self, formulas: &[FormulaId], facts: &[usize]) -> Vec<usize> {
        let known = formulas.iter().filter_map(|formula| self.known.get(formula));
        united(known.flat_map(|known| known.assumed.iter().chain(&known.argued)).chain(facts).copied())
    }

    /// The new facts that one constraint gives.
    fn improve(&mut self, local: &mut Local, Constraint { scope, fact }: &Constraint) -> Vec<usize> {
        if scope.len() > 4 * SMALL {
            return Vec::new();
        }
        let inputs = self.inputs(scope, fact.as_slice());
        let mut tuples = local.scope(Reading::Good, scope, &self.plan.sentences(&inputs));
        let improved = |&formula: &FormulaId| {
            let known = self.known.get_mut(&formula).filter(|known| known.improvements < MOST_IMPROVEMENTS)?;
            let bounds = local.bounds(&mut tuples, formula).filter(|bounds| Some(bounds) != known.bounds.as_ref())?;
            let fact = Fact::new(vec![formula], Sentence::member(formula, bounds.clone()));
            known.argued = Some(self.plan.argue(fact, inputs.clone(), scope));
            (known.bounds, known.improvements) = (Some(bounds), known.improvements + 1);
            known.argued
        };
        scope.iter().filter_map(improved).collect()
    }
}
