//! Evidence for pure product problems, its checker, and the translation into logarithms that the engine shares with it.
//! `docs/engines/pure.md` describes the whole.

mod circuit;
mod effort;
mod form;
mod format;
mod log;
mod piece;
mod refutation;
mod rules;
mod span;
pub mod sparse;
mod stretch;
mod translation;
mod valuation;

use std::convert::Infallible;
use std::rc::Rc;

pub use circuit::{Circuit, Direction, Minimum, Proposition, Truth};
pub use effort::{EXPONENT_BITS, Effort, cost_of};
pub use form::{Form, Inequality, Terms, Variable};
pub use format::{Evidence, Reach, Refutation, Span, Statement, Step};
use halftruth_logic::{Boolean, IntervalSet, Problem, Question};
pub use log::Log;
pub use piece::Piece;
use refutation::Hypothesis;
pub use stretch::{Edge, End, Stretch, Values, compare_reach, decimal_enclosure, to_root};
pub use translation::{Translation, Value};
pub use valuation::{Number, Valuation, compare, is_model};

use crate::{Established, Rejection, ensure};

/// The work after which evidence is rejected: some tens of seconds.
const ALLOWANCE: usize = 2_000_000_000;

/// Checks the evidence for a question about a pure problem.
pub fn check(problem: &Problem, question: &Question, evidence: &Evidence) -> Result<Established, Rejection> {
    let effort = Rc::new(Effort::new(ALLOWANCE));
    let established = establish(problem, question, evidence, &effort);
    ensure(!effort.is_exhausted(), "the problem is not pure, or the numbers are past the checker's limits")?;
    established
}

fn establish(
    problem: &Problem,
    question: &Question,
    evidence: &Evidence,
    effort: &Rc<Effort>,
) -> Result<Established, Rejection> {
    let translated = || {
        let Ok(translation) = Translation::new(problem, effort.clone(), || Ok::<_, Infallible>(()));
        translation
    };
    match (question, evidence) {
        (Question::Sat, Evidence::Model(atoms)) => {
            ensure(is_model(problem, atoms, None, None, effort), "the values are no model of the assumptions")?;
            Ok(Established::Satisfiable(true))
        }
        (Question::Check(sentence), Evidence::Model(atoms)) => {
            let denial = Boolean::Not(Box::new(sentence.clone()));
            ensure(is_model(problem, atoms, Some(&denial), None, effort), "the values are no countermodel")?;
            Ok(Established::Entailed(false))
        }
        (_, Evidence::Contradiction(steps)) => {
            refutation::check(&mut translated(), &Hypothesis::Nothing, steps)?;
            match question {
                Question::Sat => Ok(Established::Satisfiable(false)),
                Question::Check(_) => Ok(Established::Entailed(true)),
                Question::Bounds(_) | Question::Range(_) => Ok(Established::Values(IntervalSet::default())),
                _ => Err("the evidence is for another kind of query".into()),
            }
        }
        (Question::Check(sentence), Evidence::Entailment(steps)) => {
            let mut translation = translated();
            let denial = Hypothesis::Denial(translation.sentence(problem, sentence));
            refutation::check(&mut translation, &denial, steps).map(|()| Established::Entailed(true))
        }
        (Question::Bounds(formula) | Question::Range(formula), Evidence::Values { spans, outside }) => {
            let (mut translation, is_hull) = (translated(), matches!(question, Question::Bounds(_)));
            let (value, mut values) = (translation.formula(problem, *formula), Values::new(is_hull));
            for span in spans {
                values.add(&span::image(&translation, &value, span, is_hull)?, effort);
            }
            refutation::check(&mut translation, &Hypothesis::Outside(&value, &values), outside)?;
            match values.to_roots(effort) {
                Some(set) => Ok(Established::Roots(set)),
                None => Ok(Established::Within(values.about(effort).filter(|_| is_hull).ok_or("an end is too long")?)),
            }
        }
        _ => Err("the evidence is for another kind of query".into()),
    }
}
