//! Decides one obligation: with the linear solver, or where it has products with another engine.

use std::fmt;
use std::rc::Rc;

use halftruth_answer::Answer;
use halftruth_engine::{Engine, Evidence, Open, Purpose, reason};
use halftruth_logic::{Fragment, Root};
use halftruth_proof::step::Obligation;
use halftruth_solver::{Budget, Reasoner, Stopped, Verdict};

/// Why a step could not be judged. `Display` words it for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Undecided {
    Stopped(Stopped),
    /// The reason of an engine for products.
    Engine(String),
}

impl From<Stopped> for Undecided {
    fn from(why: Stopped) -> Self {
        Self::Stopped(why)
    }
}

impl Undecided {
    /// For work that was given no engine for products.
    pub(crate) fn stopped(self) -> Stopped {
        if let Self::Stopped(why) = self { why } else { Stopped::NotLinear }
    }
}

impl fmt::Display for Undecided {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stopped(why) => f.write_str(&reason(*why)),
            Self::Engine(why) => f.write_str(why),
        }
    }
}

pub struct Decision {
    /// The free components of a tuple that the rule gives and the sentence leaves out, if there is one.
    pub countermodel: Option<Vec<Root>>,
    pub evidence: Evidence,
}

pub fn decide(
    obligation: &Obligation,
    open: Option<Open>,
    purpose: Purpose,
    budget: &mut Budget,
) -> Result<Decision, Undecided> {
    let problem = Rc::new(obligation.to_problem());
    if let Some(open) = open.filter(|_| problem.fragment() != Fragment::Linear) {
        let mut engine = open(Rc::clone(&problem), purpose);
        let countermodel = match engine.ask(&problem.queries[0], budget).answer {
            Answer::Entailed => None,
            Answer::NotEntailed(model) => Some(model.into_values().map(Root::from).collect()),
            Answer::NotEntailedWithRoots(model) => Some(model.into_values().collect()),
            unknown => return Err(Undecided::Engine(unknown.reason().unwrap_or_default().into())),
        };
        return Ok(Decision { countermodel, evidence: engine.take_evidence() });
    }
    let mut reasoner =
        if purpose == Purpose::Evidence { Reasoner::with_evidence(problem) } else { Reasoner::new(problem) };
    let countermodel = match reasoner.check(&obligation.sentence, budget)? {
        Verdict::Countermodel(atoms) => Some(atoms.into_iter().map(Root::from).collect()),
        Verdict::Entailed | Verdict::Contradictory => None,
    };
    Ok(Decision { countermodel, evidence: Engine::take_evidence(&mut reasoner) })
}
