//! Gives each kind of evidence to its checker.

use halftruth_logic::{Fragment, Problem, Question};

use crate::format::Evidence;
use crate::{Checker, Established, Rejection, mixed, probability, pure, soft};

/// Checks the evidence of any engine for any question but a step. The caller has proved the connectives' ranges.
pub fn check_any(problem: &Problem, question: &Question, evidence: &Evidence) -> Result<Established, Rejection> {
    check_own(problem, question, evidence)
        .unwrap_or_else(|| Checker::with_proved_ranges(problem).check(question, evidence))
}

/// `None` for the evidence of the linear solver.
pub(crate) fn check_own(
    problem: &Problem,
    question: &Question,
    evidence: &Evidence,
) -> Option<Result<Established, Rejection>> {
    let is_probability = || problem.fragment() == Fragment::Probability;
    Some(match evidence {
        Evidence::Soft(evidence) => soft::check(problem, question, evidence),
        Evidence::Pure(evidence) if problem.fragment() == Fragment::Pure => pure::check(problem, question, evidence),
        Evidence::Mixed(evidence) if !is_probability() => mixed::check(problem, question, evidence),
        Evidence::Probability(evidence) if is_probability() => probability::check(problem, question, evidence),
        Evidence::Pure(_) | Evidence::Mixed(_) | Evidence::Probability(_) => {
            Err("the evidence is for another kind of problem".into())
        }
        _ => return None,
    })
}
