//! Removes one formula after another, wherever all that is said of it reaches the rest through at most two others.
//! The exact set of values of those takes its place, so nothing is lost.

use std::collections::{BTreeMap, BTreeSet};

use halftruth_logic::{FormulaId, Sentence};

use super::{Constraint, Fact, Plan, united};
use crate::local::{Local, Reading, in_region};
use crate::sets::CONTRADICTION;

/// The most components of one argument.
const WIDEST: usize = 8;
/// A region of more polygons is no help to a reader.
const MOST_POLYGONS: usize = 12;

struct Elimination<'a> {
    goal: &'a Fact,
    constraints: Vec<Constraint>,
    /// For each formula that remains, the constraints on it that remain.
    remaining: BTreeMap<FormulaId, BTreeSet<usize>>,
}

/// All that is said of one formula.
struct Bucket {
    components: Vec<FormulaId>,
    constraints: Vec<usize>,
    /// The components that the goal or other constraints speak of.
    shared: Vec<FormulaId>,
}

pub fn plan(local: &mut Local, mut plan: Plan, constraints: Vec<Constraint>, goal: &Fact) -> Plan {
    let mut state = Elimination { goal, constraints: Vec::new(), remaining: BTreeMap::new() };
    constraints.into_iter().for_each(|constraint| state.add(constraint));
    let mut queue: BTreeSet<_> = state.remaining.keys().filter_map(|&formula| state.rank(formula)).collect();
    while let Some(rank @ (_, _, formula)) = queue.pop_first().filter(|_| !local.is_stopped()) {
        let Some(bucket) = state.bucket(formula).filter(|_| state.rank(formula) == Some(rank)) else { continue };
        if state.remaining.len() <= bucket.components.len() + 1 {
            break;
        }
        let inputs = state.facts(&bucket.constraints);
        let Some(fact) = project(local, &plan, &bucket, &inputs) else { continue };
        let (scope, says_nothing) =
            (fact.subjects.clone(), local.holds(Reading::Free, &fact.subjects, &[], &fact.sentence));
        let is_contradiction = local.holds(Reading::Free, &scope, &[&fact.sentence], &CONTRADICTION);
        let fact = plan.argue(fact, inputs, &bucket.components);
        if is_contradiction {
            return plan.concluding(goal, vec![fact], &[]);
        }
        state.remove(&bucket);
        if !says_nothing && !bucket.shared.is_empty() {
            state.add(Constraint { scope, fact: Some(fact) });
        }
        queue.extend(bucket.shared.iter().filter_map(|&formula| state.rank(formula)));
    }
    let about_constants = (0..state.constraints.len()).filter(|&index| state.constraints[index].scope.is_empty());
    let inputs = state.facts(&united(state.remaining.values().flatten().copied().chain(about_constants)));
    plan.concluding(goal, inputs, &Vec::from_iter(state.remaining.into_keys()))
}

/// The exact set of values of the shared components, or of any one if none is shared.
fn project(local: &mut Local, plan: &Plan, bucket: &Bucket, inputs: &[usize]) -> Option<Fact> {
    let mut scope = local.scope(Reading::Good, &bucket.components, &plan.sentences(inputs));
    if let [x, y] = bucket.shared[..] {
        let polygons = local.region(&mut scope, [x, y]).filter(|polygons| polygons.len() <= MOST_POLYGONS)?;
        let corners = polygons.iter().flat_map(|polygon| polygon.vertices.clone()).collect();
        return Some(Fact { corners, ..Fact::new(vec![x, y], in_region([x, y], &polygons)?) });
    }
    let subject = *bucket.shared.first().unwrap_or(&bucket.components[0]);
    Some(Fact::new(vec![subject], Sentence::member(subject, local.range(&mut scope, subject)?)))
}

impl Elimination<'_> {
    fn add(&mut self, constraint: Constraint) {
        for &formula in &constraint.scope {
            self.remaining.entry(formula).or_default().insert(self.constraints.len());
        }
        self.constraints.push(constraint);
    }

    fn remove(&mut self, bucket: &Bucket) {
        for formula in &bucket.components {
            let constraints = self.remaining.entry(*formula).or_default();
            bucket.constraints.iter().for_each(|constraint| _ = constraints.remove(constraint));
            if !bucket.shared.contains(formula) {
                self.remaining.remove(formula);
            }
        }
    }

    fn facts(&self, constraints: &[usize]) -> Vec<usize> {
        constraints.iter().filter_map(|&constraint| self.constraints[constraint].fact).collect()
    }

    /// The smallest results come first, and of those the smallest arguments.
    fn rank(&self, formula: FormulaId) -> Option<(usize, usize, FormulaId)> {
        self.bucket(formula).map(|bucket| (bucket.shared.len(), bucket.components.len(), formula))
    }

    /// `None` unless the formula can be removed now.
    fn bucket(&self, formula: FormulaId) -> Option<Bucket> {
        let mut components = BTreeSet::from([formula]);
        for &constraint in self.remaining.get(&formula).filter(|_| !self.goal.subjects.contains(&formula))? {
            components.extend(self.constraints[constraint].scope.iter().take(WIDEST + 1));
            if components.len() > WIDEST {
                return None;
            }
        }
        let is_inside =
            |constraint: &usize| self.constraints[*constraint].scope.iter().all(|id| components.contains(id));
        // A formula that very many constraints speak of is shared, and those need not all be read.
        let nearby = |component| self.remaining[component].iter().take(8 * WIDEST);
        let constraints =
            united(components.iter().flat_map(nearby).chain(&self.remaining[&formula]).copied().filter(is_inside));
        let is_shared = |component: &FormulaId| {
            self.goal.subjects.contains(component)
                || self.remaining[component].iter().any(|other| constraints.binary_search(other).is_err())
        };
        let shared: Vec<_> = components.iter().copied().filter(is_shared).collect();
        (shared.len() <= 2).then(|| Bucket { components: components.into_iter().collect(), constraints, shared })
    }
}
