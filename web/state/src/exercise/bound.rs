//! Place the thumbs on the tightest bounds. The answer is `[1/2, 1]`, or [`NO_VALUE`].
//!
//! Only the places of the ends count: a thumb cannot say whether its end is attained. For an end that is a root, or
//! is not known exactly, either hundredth beside it is right.

use halftruth_answer::Answer;
use halftruth_logic::{FormulaId, Interval, Question, Rational, Root};
use halftruth_syntax::{Printer, parse_set};

use super::{Exercise, Grade, NoGrade, SolverAnswers, at_model, is_rounded, right, wrong};
use crate::number::{roots_in_words, typed};
use crate::scale::{End, Scale};
use crate::shown_model::ShownModel;

/// The claim that the theory has no model.
pub const NO_VALUE: &str = "{}";

pub(super) fn subject(question: &Question) -> Option<FormulaId> {
    if let Question::Bounds(formula) | Question::Range(formula) = question { Some(*formula) } else { None }
}

pub fn read(answer: &str) -> Option<Interval> {
    parse_set(answer).ok()?.hull()
}

pub(super) fn grade(exercise: &Exercise, answer: &str, solver: &SolverAnswers) -> Grade {
    let claim = parse_set(answer).map_err(|_| "Give an interval, such as `[1/3, 1]`.")?.hull();
    let result = solver.own_answer(exercise, false)?;
    let own = &result.answer;
    let bounds = own.enclosure().and_then(|set| set.hull());
    let (claim, bounds) = match (claim, bounds) {
        (Some(claim), Some(bounds)) => (claim, bounds),
        (None, None) if !result.is_vacuous() => return right("Its condition has probability 0 in every model."),
        (None, None) => return right("The assumptions contradict each other."),
        (None, Some(_)) => return wrong("The assumptions can all hold together, so it has some value."),
        (Some(_), None) => return wrong("No model has a value there. Can the assumptions all hold together?"),
    };
    let mut faults = Vec::new();
    for end in [End::Low, End::High] {
        let (placed, tightest) = (end.of(&claim).0, if end == End::Low { &bounds.low } else { &bounds.high });
        let may_round =
            tightest.as_rational().is_none() || (matches!(own, Answer::About(_)) && !tightest.radicand().is_integer());
        let (name, near) = if end == End::Low { ("lower", "low") } else { ("upper", "high") };
        let fault = if tightest.as_rational() == Some(placed) || (may_round && is_rounded(placed, tightest)) {
            continue;
        } else if (Root::from(placed.clone()) < *tightest) == (end == End::Low) {
            format!("is entailed but not the tightest: no model comes that {near}")
        } else {
            format!("is not entailed: {}", refutation(exercise, end, placed, &bounds.approximation(), solver)?)
        };
        faults.push(format!("The {name} bound {} {fault}.", typed(placed)));
    }
    if faults.is_empty() {
        right(format!("Its value is {}.", roots_in_words(&bounds.into())))
    } else {
        wrong(faults.join(" "))
    }
}

/// Why an end that is placed too far in is not entailed.
///
/// The solver's own countermodel would usually lie on the tightest bound, and so give it away. The model shown is one
/// step of the slider beyond the student's end, and none is shown where that is a tightest bound.
fn refutation(
    exercise: &Exercise,
    end: End,
    placed: &Rational,
    bounds: &Interval,
    solver: &SolverAnswers,
) -> Result<String, NoGrade> {
    let problem = exercise.problem();
    let formula = subject(exercise.question()).ok_or("This query has no bounds.")?;
    let (steps, direction) = if end == End::Low { (-1, "lower") } else { (1, "higher") };
    let beyond = Scale::of_atom(problem.semantics.logic, placed).step(placed, steps);
    if bounds.low < beyond && beyond < bounds.high {
        let written = Printer::new(problem).with_names().formula(formula);
        if let Some(model) = ShownModel::of(solver.check(exercise, &format!("not ({written}) = {beyond}"))?) {
            return Ok(format!("the value is {} {}", typed(&beyond), at_model(problem, Some(&model))));
        }
    }
    Ok(format!("some model gives a {direction} value"))
}
