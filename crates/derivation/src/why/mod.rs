//! Why an entailment holds, as lines that a person can follow with pencil and paper.
//!
//! The plainest method that works is used:
//!
//! 1. `intervals` passes bounds from connective to connective, with the arithmetic of each step. Where that stops, it
//!    goes through the values of a finite logic, or the pieces of a union, case by case.
//! 2. `linear_cases` supposes that the goal fails, and splits connectives until each case adds up to a contradiction.
//! 3. Otherwise there is one line, which says that the proof is a search with too many cases to list.
//!
//! None of them is trusted. `check` has the certificate checker accept each line before any is shown.
//!
//! `products` has the methods for problems that are not linear.

mod check;
mod estimate;
mod expression;
mod farkas;
mod intervals;
mod linear_cases;
mod lines;
mod products;
mod revise;
mod words;

use halftruth_logic::{Problem, Sentence};
use halftruth_report::why::WhyStep;
use halftruth_solver::Budget;
use halftruth_syntax::Style;

use crate::sets::CONTRADICTION;
use lines::{Ground, Line, Lines};
pub use products::why_with_products;

type Method = fn(&Problem, &[usize], &Sentence, &mut Budget) -> Option<Vec<Line>>;

/// The steps from some assumptions to a goal that they entail, or without a goal to a contradiction. `None` if the
/// time runs out before a proof has been checked. The problem's own connectives must be known to stay within [0, 1].
pub fn why(
    problem: &Problem,
    assumptions: &[usize],
    goal: Option<&Sentence>,
    style: Style,
    budget: &mut Budget,
) -> Option<Vec<WhyStep>> {
    let contradiction = CONTRADICTION;
    let goal = goal.unwrap_or(&contradiction);
    let methods: [Method; 3] = [intervals::prove, linear_cases::prove, by_search];
    methods.into_iter().enumerate().find_map(|(index, method)| {
        let lines = method(problem, assumptions, goal, budget)?;
        let checked = check::check(problem, &lines, goal, budget);
        // The last method states the goal whether or not it follows. The others must be right.
        debug_assert!(checked != Err(check::Failure::Rejected) || index + 1 == methods.len(), "{lines:#?}");
        Some(words::steps(problem, &lines, checked.ok()?, style))
    })
}

fn by_search(problem: &Problem, assumptions: &[usize], goal: &Sentence, _: &mut Budget) -> Option<Vec<Line>> {
    let mut lines = Lines::default();
    let premises = assumptions.iter().map(|&index| lines.assume(problem, index)).collect();
    let last = lines.push(lines::plainly(problem, goal), Ground::Search, premises);
    Some(lines.leading_to(last))
}
