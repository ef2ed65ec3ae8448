//! Evidence in probability logic, and its checker. The engine shares the parts that say what evidence means.
//!
//! A model is a distribution, which is evaluated. A refutation rests on bets: sums of inequalities that are false in
//! every world. `docs/engines/probability.md` describes the whole.

mod elimination;
mod events;
mod facts;
mod format;
mod payoff;
mod reading;
mod refutation;
mod span;

use halftruth_logic::{Boolean, Family, IntervalSet, Probabilities, Problem, Question};

pub use events::{Events, Network, Table};
pub use facts::{Facts, Literal, expectation, probability};
pub use format::{Evidence, Hint, Refutation, Span, Stated, Step, Sweep};
pub use payoff::{Arranged, Payoff, combined, next_case};
pub use reading::{NotLinear, Reading, State, read};
pub use span::{Piece, outside_pairs, outside_values};

use crate::answer::is_well_formed;
use crate::{Established, Rejection, ensure};

/// The answer that the evidence proves.
pub fn check(problem: &Problem, question: &Question, evidence: &Evidence) -> Result<Established, Rejection> {
    ensure(problem.semantics.logic.family == Family::Probability, "the evidence is for probability logic")?;
    let model = |worlds| Probabilities::of_model(problem, worlds).ok_or("the worlds are no model of the assumptions");
    match (question, evidence) {
        (Question::Sat, Evidence::Model(worlds)) => Ok(model(worlds).map(|_| Established::Satisfiable(true))?),
        (Question::Sat, Evidence::Refutation(refutation)) => {
            refutation.check(problem, None).map(|()| Established::Satisfiable(false))
        }
        (Question::Check(sentence), Evidence::Model(worlds)) => {
            ensure(!model(worlds)?.holds(problem, sentence), "the countermodel satisfies the sentence")?;
            Ok(Established::Entailed(false))
        }
        (Question::Check(sentence), Evidence::Refutation(refutation)) => {
            let denial = Boolean::Not(Box::new(sentence.clone()));
            refutation.check(problem, Some(&denial)).map(|()| Established::Entailed(true))
        }
        (Question::Bounds(formula) | Question::Range(formula), Evidence::Image { spans, outside, .. }) => {
            let intervals = spans.iter().map(|span| Ok(span.image(problem, [*formula])?.interval()));
            let mut set = intervals.collect::<Result<IntervalSet, Rejection>>()?;
            if let Question::Bounds(_) = question {
                set = set.hull().into_iter().collect();
            }
            outside.check(problem, Some(&outside_values(*formula, &set))).map(|()| Established::Values(set))
        }
        (Question::Region(x, y), Evidence::Image { spans, outside, polygons }) => {
            let attained = spans.iter().map(|span| Ok(span.image(problem, [*x, *y])?.polygon()));
            let attained = attained.collect::<Result<Vec<_>, Rejection>>()?;
            outside.check(problem, Some(&outside_pairs([*x, *y], &attained)))?;
            ensure(polygons.iter().all(is_well_formed), "a polygon of the answer is malformed")?;
            ensure(polygons.iter().all(|p| p.is_covered_by(&attained)), "the answer has a pair that no span attains")?;
            ensure(attained.iter().all(|p| p.is_covered_by(polygons)), "the answer leaves out a pair of a span")?;
            Ok(Established::Pairs(polygons.clone()))
        }
        _ => Err("the evidence is for another kind of query".into()),
    }
}
