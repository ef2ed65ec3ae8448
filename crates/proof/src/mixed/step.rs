//! Steps whose obligations have products.

use crate::format::Evidence;
use crate::step::Obligation;
use crate::{Established, Rejection, check_any, ensure};

/// A step is valid if one of its obligations holds, and invalid if each has a countermodel.
pub(crate) fn check_step(
    obligations: impl Iterator<Item = Obligation>,
    evidence: &[Evidence],
) -> Result<Established, Rejection> {
    let (mut evidence, mut is_each_missed) = (evidence.iter(), true);
    for obligation in obligations {
        match evidence.next() {
            None | Some(Evidence::Unknown) => is_each_missed = false,
            Some(Evidence::Model(atoms)) => is_each_missed &= obligation.fails_at(atoms),
            Some(evidence) => {
                let problem = obligation.to_problem();
                match check_any(&problem, &problem.queries[0].question, evidence)? {
                    Established::Entailed(true) => return Ok(Established::Valid(true)),
                    established => is_each_missed &= established == Established::Entailed(false),
                }
            }
        }
    }
    ensure(is_each_missed, "no tuple is shown that the rule gives and the step leaves out")?;
    Ok(Established::Valid(false))
}
