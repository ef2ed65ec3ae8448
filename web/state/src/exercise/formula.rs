//! Write a formula that has the hidden one's value in every model of the theory.

use halftruth_logic::{FormulaId, Problem, Question, Real};
use halftruth_syntax::{Printer, Style, parse_formula};

use super::{Exercise, Grade, NoGrade, SolverAnswers, at_model, bound, conceal, right, wrong};
use crate::Analysis;
use crate::notation::Reading;
use crate::number::shown_real;
use crate::shown_model::ShownModel;
use crate::valuation::components;
use crate::verdict::as_sentence;

/// The one formula that a query speaks of.
pub fn hidden(problem: &Problem, question: &Question) -> Option<FormulaId> {
    let Question::Check(sentence) = question else { return bound::subject(question) };
    if let [only] = components(problem, sentence)[..] { Some(only) } else { None }
}

pub(super) fn suits(source: &Analysis, query: usize) -> bool {
    // A conditional probability cannot be compared with another formula.
    let formula = hidden(&source.problem, &source.problem.queries[query].question);
    formula.is_some_and(|formula| source.problem.formulas.condition(formula).is_none())
        && conceal::can_hide(source, query)
}

/// The answer as a formula of a copy of the problem, or what is wrong with it.
pub fn read(exercise: &Exercise, answer: &str) -> Result<(Problem, FormulaId), String> {
    let mut problem = exercise.problem().clone();
    problem.abbreviations.retain(|(name, _)| !exercise.hidden_names.contains(name));
    let formula = parse_formula(answer, &mut problem)
        .map_err(|error| format!("{} {}", as_sentence(&error.message), as_sentence(&error.help)))?;
    match exercise.hidden_names.iter().find(|name| problem.formulas.find_atom(name).is_some()) {
        Some(name) => Err(format!("`{name}` cannot be used here. Write the formula out.")),
        None => Ok((problem, formula)),
    }
}

pub(super) fn grade(exercise: &Exercise, answer: &str, solver: &SolverAnswers) -> Grade {
    let (problem, written) = read(exercise, answer).map_err(NoGrade::Ungraded)?;
    let hidden = hidden(&problem, exercise.question()).ok_or("This query has no formula.")?;
    // The solver gets the formula as it was read, so that nothing typed can become a statement of its own.
    let print = |problem, formula| Printer::new(problem).with_names().formula(formula);
    let sentence = format!("({}) = ({})", print(&problem, written), print(exercise.problem(), hidden));
    let Some(model) = ShownModel::of(solver.check(exercise, &sentence)?) else {
        let shown = Reading::in_style(&problem, hidden, exercise.source.style()).shown;
        return right(format!("It has the value of the hidden formula, `{shown}`, in every model."));
    };
    let in_words =
        |value: Option<Real>| value.map_or("too long to show".into(), |value| shown_real(&value, Style::DECIMALS).0);
    let [yours, wanted] = model.values_of(&problem, [written, hidden]).map(in_words);
    let unknown_atom = problem.formulas.atom_names().nth(exercise.problem().formulas.atom_count());
    let remark = unknown_atom.map(|name| format!(" The problem has no atom `{name}`.")).unwrap_or_default();
    wrong(format!(
        "Yours is {yours} {}, where the hidden formula is {wanted}.{remark}",
        at_model(exercise.problem(), Some(&model))
    ))
}
