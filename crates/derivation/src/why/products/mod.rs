//! Why an entailment holds in a problem with products. The lines and their check are those of linear problems, and the
//! methods find each step by putting a small problem to an engine, so they suit any connective.
//!
//! 1. `bounds` passes the tightest bounds through one connective at a time, and `working` finds their arithmetic.
//! 2. `cases` supposes that the goal fails, and brings in connectives' definitions until each case is contradictory.
//! 3. Otherwise there is one line, for a search with too many cases to list.

mod bounds;
mod cases;
mod pieces;
mod small;
mod working;

use std::rc::Rc;

use halftruth_engine::{Goal, Open, Purpose};
use halftruth_logic::{Boolean, Claim, Comparison, FormulaId, Problem, Relation, RootInterval, Sentence};
use halftruth_proof::format::Evidence;
use halftruth_proof::{Established, check_any, pure};
use halftruth_report::why::WhyStep;
use halftruth_solver::Budget;
use halftruth_syntax::Style;

use super::check::{Failure, check_with};
use super::{by_search, words};
use crate::sets::CONTRADICTION;
use small::Oracle;

/// The work that each of the first two methods may take: about a second.
const MOST_WORK: u64 = 100_000_000;

/// Like [`why`](super::why), for a problem with products, and with `open` as the engine of its small problems.
pub fn why_with_products(
    problem: &Problem,
    assumptions: &[usize],
    goal: &Goal,
    style: Style,
    open: Open,
    budget: &mut Budget,
) -> Option<Vec<WhyStep>> {
    // Bounds that are roots become formulas.
    let mut problem = problem.clone();
    let goal = match goal {
        Goal::Contradiction => CONTRADICTION,
        Goal::Sentence(sentence) => Sentence::clone(sentence),
        Goal::Within(formula, interval) => bounded(&mut problem, *formula, interval),
    };
    let certify = |small: Problem, claim: Sentence, budget: &mut Budget| {
        let (small, query) = small::with_check(small, claim);
        let mut engine = open(Rc::clone(&small), Purpose::Evidence);
        if engine.ask(&query, budget).answer.is_unknown() {
            return Err(Failure::Stopped);
        }
        let evidence = engine.take_evidence();
        let is_proved = check_any(&small, &query.question, &evidence) == Ok(Established::Entailed(true));
        if is_proved { Ok(step_count(&evidence)) } else { Err(Failure::Rejected) }
    };
    (0..3).find_map(|method| {
        let mut oracle = Oracle { open, until: budget.work() + MOST_WORK, budget };
        let lines = match method {
            0 => bounds::prove(&mut problem, assumptions, &goal, style, &mut oracle),
            1 => cases::prove(&problem, assumptions, &goal, &mut oracle),
            _ => by_search(&problem, assumptions, &goal, budget),
        }?;
        let checked = check_with(&problem, &lines, &goal, &certify, budget);
        debug_assert!(checked != Err(Failure::Rejected) || method == 2, "{lines:#?}");
        Some(words::steps(&problem, &lines, checked.ok()?, style))
    })
}

/// The length of a refutation that is a list of steps, and else 0.
fn step_count(evidence: &Evidence) -> usize {
    match evidence {
        Evidence::Refutation(refutation) => refutation.steps.len(),
        Evidence::Pure(own) => match &**own {
            pure::Evidence::Contradiction(refutation) | pure::Evidence::Entailment(refutation) => {
                refutation.steps.len()
            }
            _ => 0,
        },
        _ => 0,
    }
}

/// That a formula's value lies in an interval, without the ends that say nothing.
fn bounded(problem: &mut Problem, formula: FormulaId, interval: &RootInterval) -> Sentence {
    let RootInterval { low, low_closed, high, high_closed } = interval;
    let (above, below) = (Relation::above(*low_closed), Relation::below(*high_closed));
    let formulas = &mut problem.formulas;
    Boolean::Leaf(Claim::Compare(match (low.is_zero() && *low_closed, high.is_one() && *high_closed) {
        _ if interval.is_point() => Comparison::new(formula, Relation::Equal, formulas.root(low)),
        (_, true) => Comparison::new(formula, above, formulas.root(low)),
        (true, _) => Comparison::new(formula, below, formulas.root(high)),
        _ => {
            let links = vec![(Relation::below(*low_closed), formula), (below, formulas.root(high))];
            Comparison { first: formulas.root(low), links }
        }
    }))
}

/// The formulas of a sentence that are no numbers, in rising order.
fn subjects(problem: &Problem, sentence: &Sentence) -> Vec<FormulaId> {
    crate::plan::united(sentence.formulas().into_iter().filter(|&formula| problem.formulas.as_root(formula).is_none()))
}
