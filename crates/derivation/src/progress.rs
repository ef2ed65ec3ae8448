//! Whether the steps of a problem prove a check.

use halftruth_engine::{Open, Purpose};
use halftruth_logic::{Problem, Sentence, Step};
use halftruth_proof::step::{Obligation, Steps};
use halftruth_solver::{Budget, Stopped};

use crate::decide::{Undecided, decide};
use crate::sets::subjects;
use crate::{judge_with, reasons};

/// One step of the problem, judged.
pub struct Judged<'a> {
    pub step: &'a Step,
    /// Why it is invalid.
    pub fault: Option<String>,
    /// The first invalid step among it and all that it rests on, as a position in the list of judged steps.
    pub gap: Option<usize>,
}

pub fn judge_all<'a>(problem: &'a Problem, steps: &Steps, budget: &mut Budget) -> Result<Vec<Judged<'a>>, Stopped> {
    judge_all_with(None, problem, steps, budget).map_err(Undecided::stopped)
}

/// [`judge_all`], with an engine for what is not linear.
pub fn judge_all_with<'a>(
    open: Option<Open>,
    problem: &'a Problem,
    steps: &Steps,
    budget: &mut Budget,
) -> Result<Vec<Judged<'a>>, Undecided> {
    let (mut judged, mut gaps) = (Vec::new(), vec![None; problem.queries.len()]);
    for query in 0..problem.queries.len() {
        let Some(step) = problem.step(query) else { continue };
        let fault = judge_with(open, problem, steps, step, query, budget)?;
        let premises = steps.premises(&step.premises, query).unwrap_or_default();
        gaps[query] =
            premises.iter().filter_map(|&premise| gaps[premise]).min().or(fault.as_ref().map(|_| judged.len()));
        judged.push(Judged { step, fault, gap: gaps[query] });
    }
    Ok(judged)
}

/// A step that says all that the check asks and rests on valid steps alone, or what the last step lacks.
pub fn conclusion<'a>(
    problem: &Problem,
    judged: &[Judged<'a>],
    check: &Sentence,
    budget: &mut Budget,
) -> Result<Result<&'a Step, String>, Stopped> {
    conclusion_with(None, problem, judged, check, budget).map_err(Undecided::stopped)
}

/// [`conclusion`], with an engine for what is not linear.
pub fn conclusion_with<'a>(
    open: Option<Open>,
    problem: &Problem,
    judged: &[Judged<'a>],
    check: &Sentence,
    budget: &mut Budget,
) -> Result<Result<&'a Step, String>, Undecided> {
    let mut lack = None;
    for Judged { step, gap, .. } in judged.iter().rev() {
        let missing = match gap.map(|gap| &judged[gap]) {
            Some(Judged { step, fault, .. }) => {
                Some(format!("step {} is invalid: {}", step.label, fault.as_deref().unwrap_or_default()))
            }
            None => shortfall(open, problem, step, check, lack.is_none(), budget)?,
        };
        let Some(missing) = missing else { return Ok(Ok(step)) };
        lack.get_or_insert(missing);
    }
    Ok(Err(lack.unwrap_or_else(|| "there is no step yet".into())))
}

/// What a step says less than a check, in words if they are wanted.
fn shortfall(
    open: Option<Open>,
    problem: &Problem,
    step: &Step,
    check: &Sentence,
    wants_words: bool,
    budget: &mut Budget,
) -> Result<Option<String>, Undecided> {
    let words = |words: &dyn Fn() -> String| Some(if wants_words { words() } else { String::new() });
    let Some(obligation) = Obligation::to_conclude(problem, step, check) else {
        let absent = subjects(problem, check).into_iter().find(|formula| !step.components.contains(formula));
        let absent = || absent.map(|formula| reasons::printer(problem).formula(formula)).unwrap_or_default();
        return Ok(words(&|| format!("step {} does not have the goal's {} as a component", step.label, absent())));
    };
    let Some(atoms) = decide(&obligation, open, Purpose::Answers, budget)?.countermodel else { return Ok(None) };
    let tuple = || reasons::tuple(&reasons::printer(problem), &obligation, &step.components, &atoms);
    Ok(words(&|| format!("step {} still allows {}, where the goal fails", step.label, tuple())))
}
