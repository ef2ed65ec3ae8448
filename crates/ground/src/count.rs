//! Counts the instances of a statement before any is built, so that a refusal is quick and can say how many there are.

use halftruth_logic::{FormulaId, Interner, limits};

use crate::join::{Join, Walk};
use crate::silence::Scope;
use crate::{Grounder, Leaf, Refusal, Tuple};

/// What looking into one quantifier costs beside its join, in [`Steps`](crate::Steps).
const STEPS_PER_QUANTIFIER: usize = 8;

#[derive(Default)]
struct Count {
    instances: u128,
    formulas: u128,
    /// Whether the insides of some instances were not looked at.
    is_cut_short: bool,
    /// Quantified formulas that are built once and then remembered.
    seen: Interner<(FormulaId, Tuple)>,
}

impl Grounder {
    /// Charges a statement's instances and those of its quantifiers to the limits.
    pub(crate) fn admit(&mut self, scope: &Scope) -> Result<(), Refusal> {
        let mut count = Count::default();
        let outcome = self.count(scope, &mut count);
        self.spent.instances = self.spent.instances.saturating_add(count.instances);
        self.spent.formulas = self.spent.formulas.saturating_add(count.formulas);
        if self.spent.instances > limits::INSTANCES as u128 {
            let is_exact = outcome.is_ok() && !count.is_cut_short && count.instances < u128::MAX;
            return Err(Refusal::Instances { count: count.instances, is_exact });
        }
        if self.spent.formulas > limits::GROUND_FORMULAS as u128 {
            return Err(Refusal::Formulas { instances: count.instances });
        }
        outcome
    }

    fn count(&mut self, scope: &Scope, count: &mut Count) -> Result<(), Refusal> {
        let mut own = 0;
        let outcome = scope.joins.iter().try_for_each(|join| self.count_bindings(join, &mut own));
        count.formulas = count.formulas.saturating_add(own.saturating_mul(scope.templates.len() as u128));
        if !scope.binder.variables.is_empty() {
            count.instances = count.instances.saturating_add(own);
        }
        outcome?;
        let inner = &scope.inner;
        if inner.is_empty() || own > limits::INSTANCES as u128 {
            count.is_cut_short |= !inner.is_empty();
            return Ok(());
        }
        let visited = self.for_each_binding(scope, &mut |grounder, _| {
            for (template, scope) in inner {
                grounder.spent.steps.take(STEPS_PER_QUANTIFIER)?;
                let is_formula = matches!(grounder.templates.leaf(*template), Some(Leaf::Formula(..)));
                let is_repeat = grounder
                    .memo_key(*template)
                    .filter(|_| is_formula)
                    .is_some_and(|key| grounder.aggregates.contains_key(&key) || !count.seen.insert((key.0, key.2)));
                if !is_repeat {
                    grounder.count(scope, count)?;
                }
            }
            Ok(())
        });
        visited.map(drop)
    }

    /// Adds to `count` as it goes, so that something is known if the steps run out.
    pub(crate) fn count_bindings(&mut self, join: &Join, count: &mut u128) -> Result<(), Refusal> {
        let (database, bindings, steps) = (&self.database, &mut self.bindings[..], &mut self.spent.steps);
        let visit = &mut |_: &[_], weight| *count = count.saturating_add(weight);
        join.walk(&mut Walk { database, bindings, steps, is_counting: true, visit })
    }
}
