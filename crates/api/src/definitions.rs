//! Checks that each of the user's connectives stays within [0, 1]. That is itself a query: look for arguments at which
//! it does not.

use std::rc::Rc;
use std::time::Duration;

use halftruth_logic::{
    Boolean, Claim, Comparison, Definition, InformationSet, Problem, Rational, Relation, Sentence, Term,
};
use halftruth_proof::{RangeFault, check_range, divisor_faults};
use halftruth_report::Diagnostic;
use halftruth_solver::{Reasoner, Verdict};
use halftruth_syntax::Lines;

use crate::clock::{reason, with_budget};

pub fn errors(text: &str, problem: &Problem, timeout: Option<Duration>) -> Vec<Diagnostic> {
    let lines = std::cell::LazyCell::new(|| Lines::new(text));
    with_budget(timeout, &mut |_| {}, |budget| {
        let error = |definition: &Definition| {
            let (problem, stays_within) = range_question(definition);
            let (message, help) = match Reasoner::new(Rc::new(problem)).check(&stays_within, budget) {
                Ok(Verdict::Entailed | Verdict::Contradictory) => return None,
                Ok(Verdict::Countermodel(arguments)) => RangeFault::Escapes(arguments).message_and_help(definition),
                Err(why) => (
                    format!("could not tell whether `{}` stays within [0, 1]: {}", definition.name, reason(why)),
                    "simplify the body, or clamp it with max(0, min(1, …))".into(),
                ),
            };
            Some(lines.diagnostic(definition.place.span.clone(), message, help))
        };
        problem
            .semantics
            .definitions
            .iter()
            .filter(|definition| definition.body.is_linear())
            .filter_map(error)
            .collect()
    })
}

/// The same for the connectives with products, and for the divisors in sets. The checker's own method decides those.
pub fn nonlinear_errors(text: &str, problem: &Problem) -> Vec<Diagnostic> {
    let lines = std::cell::LazyCell::new(|| Lines::new(text));
    let error = |definition: &Definition| {
        let (message, help) = check_range(definition).err()?.message_and_help(definition);
        Some(lines.diagnostic(definition.place.span.clone(), message, help))
    };
    let definitions = problem.semantics.definitions.iter().filter(|definition| !definition.body.is_linear());
    let in_sets = divisor_faults(problem).map(|fault| lines.diagnostic(fault.place.span, fault.message, fault.help));
    definitions.filter_map(error).chain(in_sets).collect()
}

fn range_question(definition: &Definition) -> (Problem, Sentence) {
    let mut problem = Problem::default();
    let arguments = (0..definition.parameters.len()).map(|index| problem.formulas.atom(&index.to_string())).collect();
    let links = vec![(Relation::AtMost, definition.body.clone()), (Relation::AtMost, Term::Number(Rational::ONE))];
    let condition = Boolean::Leaf(Comparison { first: Term::Number(Rational::ZERO), links });
    let set = InformationSet::Builder { names: definition.parameters.clone(), condition };
    (problem, Boolean::Leaf(Claim::Member(arguments, set)))
}
