//! Predict the verdict. The answer is one of the two verdicts, as `--json` spells them.

use halftruth_answer::{Answer, Outcome};
use halftruth_logic::Question;

use super::{Exercise, Grade, SolverAnswers, at_model, right, wrong};
use crate::shown_model::ShownModel;
use crate::verdict::{Verdict, lines_in_words};

pub fn choices(question: &Question) -> Option<[&'static str; 2]> {
    use halftruth_answer::Verdict::*;
    let verdicts = match question {
        Question::Sat => [Satisfiable, Unsatisfiable],
        Question::Check(_) => [Entailed, NotEntailed],
        Question::Step(_) => [Valid, Invalid],
        _ => return None,
    };
    Some(verdicts.map(|verdict| verdict.word()))
}

pub(super) fn grade(exercise: &Exercise, answer: &str, solver: &SolverAnswers) -> Grade {
    if !choices(exercise.question()).is_some_and(|choices| choices.contains(&answer)) {
        return Err("Choose one of the two verdicts.".into());
    }
    let result = solver.own_answer(exercise, true)?;
    if result.answer.verdict() == halftruth_answer::Verdict::from_word(answer) {
        right(why(exercise, result))
    } else {
        wrong(why(exercise, result))
    }
}

pub(super) fn why(exercise: &Exercise, result: &Outcome) -> String {
    let used = result.explanation.as_ref().and_then(|explanation| explanation.verdict.as_ref());
    let (detail, at) =
        (Verdict::of_outcome(result).detail, at_model(exercise.problem(), ShownModel::of(result).as_ref()));
    match (&result.answer, used) {
        (Answer::NotEntailed(_), _) => format!("It fails {at}, where every assumption holds."),
        (Answer::Satisfiable(_), _) => format!("Every assumption holds {at}."),
        (_, Some(used)) => format!("{detail} That rests on {}.", lines_in_words(&used.lines)),
        (_, None) => detail,
    }
}
