//! A model or countermodel in probability logic. The answer has a number for each world: `1/2, 0, 1/4, 1/4`.

use halftruth_logic::{Probabilities, Problem, Question, Sentence};

use super::{Exercise, Grade, right, wrong};
use crate::card::read_number;
use crate::notation;
use crate::number::typed;
use crate::valuation::components;
use crate::worlds::Shares;

/// A reason gives the values of this many formulas.
const VALUES_NAMED: usize = 4;

/// The probability of each world, if the answer gives them all.
pub fn read(problem: &Problem, answer: &str) -> Option<Shares> {
    let shares: Vec<_> = answer.split(',').map(read_number).collect::<Option<_>>()?;
    (shares.len() == 1 << problem.formulas.atom_count()).then_some(Shares(shares))
}

pub fn write(shares: &Shares) -> String {
    shares.0.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

pub(super) fn grade(exercise: &Exercise, answer: &str) -> Grade {
    let problem = exercise.problem();
    let shares = read(problem, answer).ok_or("Give every world a probability.")?;
    let Some(model) = Probabilities::new(problem, &shares.distribution()) else {
        return wrong("The probabilities of the worlds must add up to 1, and none can be negative.");
    };
    let values_in = |sentence: &Sentence| {
        let value = |formula| {
            let value = model.value(problem, formula).map_or("undefined".into(), |value| typed(&value));
            format!("`P({})` is {value}", notation::formula(&exercise.source, formula).shown)
        };
        let values: Vec<_> = components(problem, sentence).into_iter().take(VALUES_NAMED).map(value).collect();
        if values.is_empty() { String::new() } else { format!(": {}", values.join(", ")) }
    };
    if let Some(broken) = problem.assumptions.iter().find(|assumption| !model.holds(problem, &assumption.sentence)) {
        let (line, shown) = (broken.place.line, notation::sentence(&exercise.source, &broken.sentence).shown);
        return wrong(format!(
            "Your worlds break the assumption in line {line}, `{shown}`{}.",
            values_in(&broken.sentence)
        ));
    }
    match exercise.question() {
        Question::Check(sentence) if model.holds(problem, sentence) => {
            wrong(format!("Every assumption holds, but so does the sentence{}.", values_in(sentence)))
        }
        Question::Check(sentence) => {
            right(format!("Every assumption holds and the sentence fails{}.", values_in(sentence)))
        }
        _ => right("Every assumption holds."),
    }
}
