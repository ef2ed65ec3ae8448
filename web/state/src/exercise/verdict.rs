//! Predict the verdict. The answer is one of the two verdicts, as `--json` spells them.

use halftruth_logic::Question;
use halftruth_report::{QueryResult, answer};

use super::{Exercise, Findings, Grade, at_model, right, wrong};
use crate::verdict::{Verdict, lines_in_words};

pub fn choices(question: &Question) -> Option<[&'static str; 2]> {
    match question {
        Question::Sat => Some([answer::SATISFIABLE, answer::UNSATISFIABLE]),
        Question::Check(_) => Some([answer::ENTAILED, answer::NOT_ENTAILED]),
        Question::Step(_) => Some([answer::VALID, answer::INVALID]),
        _ => None,
    }
}

pub(super) fn grade(exercise: &Exercise, answer: &str, findings: &Findings) -> Grade {
    if !choices(exercise.question()).is_some_and(|choices| choices.contains(&answer)) {
        return Err("Choose one of the two verdicts.".into());
    }
    let result = findings.own(exercise, true)?;
    if result.answer == answer { right(why(result)) } else { wrong(why(result)) }
}

pub(super) fn why(result: &QueryResult) -> String {
    let used = result.explanation.as_ref().and_then(|explanation| explanation.verdict.as_ref());
    let (detail, at) = (Verdict::of(result).detail, at_model(result.model.as_ref()));
    match (result.answer.as_str(), used) {
        (answer::NOT_ENTAILED, _) => format!("It fails {at}, where every assumption holds."),
        (answer::SATISFIABLE, _) => format!("Every assumption holds {at}."),
        (_, Some(used)) => format!("{detail} That rests on {}.", lines_in_words(&used.lines)),
        (_, None) => detail,
    }
}
