//! Decides steps.

use halftruth_engine::{Open, Purpose};
use halftruth_logic::{Problem, Root, Step};
use halftruth_proof::format::Evidence;
use halftruth_proof::mixed;
use halftruth_proof::step::{Obligation, Steps};
use halftruth_solver::{Budget, Stopped};

use crate::decide::{Decision, Undecided, decide};
use crate::reasons;

/// Why a step at this position among the queries is invalid, or `None` if it is valid. The step must be linear.
pub fn judge(
    problem: &Problem,
    steps: &Steps,
    step: &Step,
    position: usize,
    budget: &mut Budget,
) -> Result<Option<String>, Stopped> {
    judge_with(None, problem, steps, step, position, budget).map_err(Undecided::stopped)
}

/// [`judge`], with an engine for what is not linear.
pub fn judge_with(
    open: Option<Open>,
    problem: &Problem,
    steps: &Steps,
    step: &Step,
    position: usize,
    budget: &mut Budget,
) -> Result<Option<String>, Undecided> {
    let obligations = match steps.obligations(problem, step, position) {
        Ok(obligations) => obligations,
        Err(misfit) => return Ok(Some(reasons::misfit(problem, step, misfit))),
    };
    let Trial { decisions, last } = Trial::of(obligations, open, Purpose::Answers, budget)?;
    let countermodel = decisions.last().and_then(|decision| decision.as_ref()?.countermodel.as_ref());
    Ok(countermodel.zip(last).map(|(countermodel, obligation)| {
        let premises = steps.premises(&step.premises, position).unwrap_or_default();
        let premise = premises.first().and_then(|&query| problem.step(query));
        reasons::missed(problem, step, premise, &obligation, countermodel, decisions.len())
    }))
}

/// Evidence that the step is valid, or that it is not. The step must be linear.
pub fn certify(
    problem: &Problem,
    steps: &Steps,
    step: &Step,
    position: usize,
    budget: &mut Budget,
) -> Result<Evidence, Stopped> {
    certify_with(None, problem, steps, step, position, budget).map(|(_, evidence)| evidence).map_err(Undecided::stopped)
}

/// Whether the step is valid, and the evidence for that, with an engine for what is not linear.
pub fn certify_with(
    open: Option<Open>,
    problem: &Problem,
    steps: &Steps,
    step: &Step,
    position: usize,
    budget: &mut Budget,
) -> Result<(bool, Evidence), Undecided> {
    let Ok(obligations) = steps.obligations(problem, step, position) else {
        return Ok((false, Evidence::Invalid(Vec::new())));
    };
    let Trial { decisions, last } = Trial::of(obligations, open, Purpose::Evidence, budget)?;
    let is_valid = matches!(decisions.last(), Some(Some(Decision { countermodel: None, .. })));
    let evidence = |decision: Option<Decision>| decision.map_or(Evidence::Unknown, |decision| decision.evidence);
    let mut obligations: Vec<_> = decisions.into_iter().map(evidence).collect();
    // What the linear solver has decided alone has a format of its own.
    let linear_model =
        |evidence: &Evidence| if let Evidence::Model(atoms) = evidence { Some(atoms.clone()) } else { None };
    let evidence = if let Some(countermodels) = obligations.iter().map(linear_model).collect() {
        Evidence::Invalid(countermodels)
    } else if let Some(Evidence::Refutation(refutation)) =
        obligations.pop_if(|last| matches!(last, Evidence::Refutation(_)))
    {
        Evidence::Valid { assumption: last.and_then(|obligation| obligation.assumption), refutation }
    } else {
        Evidence::Mixed(Box::new(mixed::Evidence::Step { obligations }))
    };
    Ok((is_valid, evidence))
}

/// The obligations of a step, up to the first that holds.
struct Trial {
    /// `None` for one that was left undecided, which happens only before one that holds.
    decisions: Vec<Option<Decision>>,
    last: Option<Obligation>,
}

impl Trial {
    fn of(
        obligations: impl Iterator<Item = Obligation>,
        open: Option<Open>,
        purpose: Purpose,
        budget: &mut Budget,
    ) -> Result<Self, Undecided> {
        let (mut trial, mut undecided) = (Self { decisions: Vec::new(), last: None }, None);
        for obligation in obligations {
            budget.spend(200)?;
            let decision = match trial.repeated(&obligation) {
                Some(decision) => Ok(decision),
                None => decide(&obligation, open, purpose, budget),
            };
            let holds = matches!(decision, Ok(Decision { countermodel: None, .. }));
            trial.decisions.push(decision.map_err(|why| undecided = Some(why)).ok());
            trial.last = Some(obligation);
            if holds {
                return Ok(trial);
            }
        }
        undecided.map_or(Ok(trial), Err)
    }

    /// Assumptions about the same formulas often fail at the same tuple.
    fn repeated(&self, obligation: &Obligation) -> Option<Decision> {
        let countermodel = self.decisions.last()?.as_ref()?.countermodel.as_ref()?;
        let atoms = countermodel.iter().map(|value: &Root| value.as_rational().cloned()).collect::<Option<Vec<_>>>()?;
        obligation
            .fails_at(&atoms)
            .then(|| Decision { countermodel: Some(countermodel.clone()), evidence: Evidence::Model(atoms) })
    }
}
