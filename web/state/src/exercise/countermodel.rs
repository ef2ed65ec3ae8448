//! Give a countermodel to a `check`, or a model for `sat`. The answer is `p = 1/2, q = 0`, or [`NONE`].

use halftruth_logic::{Problem, Question, Rational, RealEvaluation, Root, Sentence};

use super::{Exercise, Grade, NoGrade, SolverAnswers, is_rounded, right, verdict, wrong};
use crate::card::read_number;
use crate::notation;
use crate::number::{shown_real, typed};
use crate::shown_model::ShownModel;
use crate::valuation::components;
use crate::worlds::{MOST_EDITABLE_ATOMS, is_probability};

/// The claim that there is no such model.
pub const NONE: &str = "none";
/// Nobody sets more sliders than this.
const MAX_ATOMS: usize = 64;
/// A reason gives the values of this many formulas.
const VALUES_NAMED: usize = 4;

pub(super) fn suits(problem: &Problem, question: &Question) -> bool {
    let most = if is_probability(problem) { MOST_EDITABLE_ATOMS } else { MAX_ATOMS };
    matches!(question, Question::Sat | Question::Check(_)) && (1..=most).contains(&problem.formulas.atom_count())
}

/// The value of each atom, if the answer gives them all.
pub fn read(problem: &Problem, answer: &str) -> Option<Vec<Rational>> {
    // An atom's arguments have commas of their own, and a quoted one may hold anything.
    let (mut is_quoted, mut in_arguments) = (false, false);
    let parts_pairs = |c| {
        is_quoted ^= c == '"';
        in_arguments = if is_quoted { in_arguments } else { c == '(' || (in_arguments && c != ')') };
        c == ',' && !in_arguments
    };
    let pairs: Vec<_> = answer.split(parts_pairs).filter_map(|pair| pair.rsplit_once('=')).collect();
    let value = |atom| read_number(pairs.iter().find(|(name, _)| name.trim() == atom)?.1);
    problem.formulas.atom_names().map(value).collect()
}

pub fn write(problem: &Problem, values: &[Rational]) -> String {
    let pairs = problem.formulas.atom_names().zip(values).map(|(name, value)| format!("{name} = {value}"));
    pairs.collect::<Vec<_>>().join(", ")
}

pub(super) fn grade(exercise: &Exercise, answer: &str, solver: &SolverAnswers) -> Grade {
    if answer == NONE {
        let result = solver.own_answer(exercise, true)?;
        return match result.answer.root_model() {
            Some(_) => wrong("There is one. Look for it where the assumptions only just hold."),
            None => right(verdict::why(exercise, result)),
        };
    }
    let problem = exercise.problem();
    if is_probability(problem) {
        return super::distribution::grade(exercise, answer);
    }
    let values = read(problem, answer).ok_or("Give every atom a value.")?;
    let possible = problem.semantics.logic.truth_values();
    if let Some((name, value)) = problem.formulas.atom_names().zip(&values).find(|(_, value)| !possible.contains(value))
    {
        return wrong(format!("`{name}` cannot be {} in {} logic.", typed(value), problem.semantics.matrix().title()));
    }
    let atoms = with_solvers_roots(exercise, values, solver)?;
    let evaluation = RealEvaluation::new(problem, &atoms);
    let values_in = |sentence| values_in(exercise, &evaluation, sentence);
    let holds = |sentence| evaluation.holds(sentence).ok_or("These values give numbers too long to work with.");
    for broken in &problem.assumptions {
        if holds(&broken.sentence)? {
            continue;
        }
        let (line, shown) = (broken.place.line, notation::sentence(&exercise.source, &broken.sentence).shown);
        return wrong(format!(
            "Your values break the assumption in line {line}, `{shown}`{}.",
            values_in(&broken.sentence)
        ));
    }
    match exercise.question() {
        Question::Check(sentence) if holds(sentence)? => {
            wrong(format!("Every assumption holds, but so does the sentence{}.", values_in(sentence)))
        }
        Question::Check(sentence) => {
            right(format!("Every assumption holds and the sentence fails{}.", values_in(sentence)))
        }
        _ => right("Every assumption holds."),
    }
}

/// A slider cannot be set to a root. Where the values are no answer as they stand, one that rounds the root in the
/// solver's own model is taken for that root.
fn with_solvers_roots(
    exercise: &Exercise,
    values: Vec<Rational>,
    solver: &SolverAnswers,
) -> Result<Vec<Root>, NoGrade> {
    let (problem, mut atoms) = (exercise.problem(), Vec::from_iter(values.into_iter().map(Root::from)));
    let refutes = |evaluation: RealEvaluation| match exercise.question() {
        Question::Check(sentence) => evaluation.holds(sentence) == Some(false),
        _ => true,
    };
    if problem.is_linear() || RealEvaluation::of_model(problem, &atoms).is_some_and(refutes) {
        return Ok(atoms);
    }
    let model = ShownModel::of(solver.own_answer(exercise, true)?).unwrap_or_default();
    for (atom, root) in atoms.iter_mut().zip(model.atoms(problem)) {
        if root.as_rational().is_none() && is_rounded(atom.radicand(), &root) {
            *atom = root;
        }
    }
    Ok(atoms)
}

/// A clause to end a reason with, such as ": `p → q` is 0.5".
fn values_in(exercise: &Exercise, evaluation: &RealEvaluation, sentence: &Sentence) -> String {
    let mut clause = String::new();
    for formula in components(exercise.problem(), sentence).into_iter().take(VALUES_NAMED) {
        let (joint, name) = (if clause.is_empty() { ":" } else { "," }, notation::formula(&exercise.source, formula));
        let Some(value) = evaluation.value(formula) else { continue };
        clause += &format!("{joint} `{}` is {}", name.shown, shown_real(value, crate::Style::DECIMALS).0);
    }
    clause
}
