//! Decides steps.

use std::rc::Rc;

use halftruth_logic::{Problem, Step};
use halftruth_proof::format::Evidence;
use halftruth_proof::step::{Misfit, Obligation, Steps};
use halftruth_solver::{Budget, Model, Reasoner, Stopped, Verdict};

use crate::reasons;

enum Outcome {
    /// The reasoner has just met the obligation of this assumption.
    Valid(Option<usize>, Box<Reasoner>),
    Misfit(Misfit),
    /// A countermodel for each obligation, and the last of those.
    Missed(Vec<Model>, Box<Obligation>),
}

/// Why a step at this position among the queries is invalid, or `None` if it is valid.
pub fn judge(
    problem: &Problem,
    steps: &Steps,
    step: &Step,
    position: usize,
    budget: &mut Budget,
) -> Result<Option<String>, Stopped> {
    Ok(match decide(steps.obligations(problem, step, position), Reasoner::new, budget)? {
        Outcome::Valid(..) => None,
        Outcome::Misfit(misfit) => Some(reasons::misfit(problem, step, misfit)),
        Outcome::Missed(countermodels, obligation) => {
            let premises = steps.premises(&step.premises, position).unwrap_or_default();
            let premise = premises.first().and_then(|&query| problem.step(query));
            Some(reasons::missed(problem, step, premise, &obligation, &countermodels))
        }
    })
}

/// Evidence that the step is valid, or that it is not.
pub fn certify(
    problem: &Problem,
    steps: &Steps,
    step: &Step,
    position: usize,
    budget: &mut Budget,
) -> Result<Evidence, Stopped> {
    Ok(match decide(steps.obligations(problem, step, position), Reasoner::with_evidence, budget)? {
        Outcome::Valid(assumption, mut reasoner) => match reasoner.take_evidence() {
            Evidence::Refutation(refutation) => Evidence::Valid { assumption, refutation },
            _ => Evidence::Unknown,
        },
        Outcome::Misfit(_) => Evidence::Invalid(Vec::new()),
        Outcome::Missed(countermodels, _) => Evidence::Invalid(countermodels),
    })
}

fn decide(
    obligations: Result<impl Iterator<Item = Obligation>, Misfit>,
    reasoner: fn(Rc<Problem>) -> Reasoner,
    budget: &mut Budget,
) -> Result<Outcome, Stopped> {
    let obligations = match obligations {
        Ok(obligations) => obligations,
        Err(misfit) => return Ok(Outcome::Misfit(misfit)),
    };
    let (mut countermodels, mut last) = (Vec::<Model>::new(), None);
    for obligation in obligations {
        budget.spend(200)?;
        // Assumptions about the same formulas often fail at the same tuple.
        let countermodel = match countermodels.last().filter(|atoms| obligation.fails_at(atoms)) {
            Some(atoms) => atoms.clone(),
            None => {
                let mut reasoner = reasoner(Rc::new(obligation.tuples.problem.clone()));
                match reasoner.check(&obligation.sentence, budget)? {
                    Verdict::Countermodel(atoms) => atoms,
                    _ => return Ok(Outcome::Valid(obligation.assumption, Box::new(reasoner))),
                }
            }
        };
        countermodels.push(countermodel);
        last = Some(obligation);
    }
    Ok(last.map_or(Outcome::Misfit(Misfit::NoAssumption), |last| Outcome::Missed(countermodels, Box::new(last))))
}
