//! Checks an argument line by line. Each inference is a small problem of its own: the solver writes a certificate for
//! it, and the checker that `halftruth verify` uses has to accept that.

use std::collections::BTreeSet;
use std::rc::Rc;

use halftruth_logic::{Boolean, FormulaId, Problem, Question, Sentence};
use halftruth_proof::format::Evidence;
use halftruth_proof::{Checker, Established, Tuples};
use halftruth_solver::{Budget, Reasoner};

use super::lines::{Ground, Line};
use crate::plan::united;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    Stopped,
    Rejected,
}

/// Has the checker accept that a small problem entails a sentence. Returns the number of steps in the certificate.
pub type Certifier<'a> = &'a dyn Fn(Problem, Sentence, &mut Budget) -> Result<usize, Failure>;

/// [`check_with`] the linear solver.
pub fn check(problem: &Problem, lines: &[Line], goal: &Sentence, budget: &mut Budget) -> Result<usize, Failure> {
    check_with(problem, lines, goal, &certify_linear, budget)
}

/// Succeeds if every line is justified, and the last implies the goal and rests on no supposition. Returns the number
/// of steps in the certificates of the lines.
pub fn check_with(
    problem: &Problem,
    lines: &[Line],
    goal: &Sentence,
    certifier: Certifier,
    budget: &mut Budget,
) -> Result<usize, Failure> {
    let mut certify = |further, given: &[&Sentence], claim: &Sentence| {
        let (small, claim) = small_problem(problem, further, given, claim);
        certifier(small, claim, budget)
    };
    let (mut suppositions, mut steps) = (Vec::<BTreeSet<usize>>::new(), 0);
    for (index, line) in lines.iter().enumerate() {
        let earlier = |cited: usize| lines[..index].get(cited).map(|line| &line.sentence).ok_or(Failure::Rejected);
        let premises = line.premises.iter().map(|&premise| earlier(premise)).collect::<Result<Vec<_>, _>>()?;
        let mut open: BTreeSet<_> = line.premises.iter().flat_map(|&premise| &suppositions[premise]).copied().collect();
        let with_operands = |meaning: &Option<FormulaId>| {
            Vec::from_iter(meaning.iter().flat_map(|&id| problem.formulas[id].operands().iter().copied().chain([id])))
        };
        match &line.ground {
            Ground::Assumption(assumption) if problem.assumptions[*assumption].sentence == line.sentence => {}
            Ground::Assumption(_) => return Err(Failure::Rejected),
            Ground::Denial | Ground::Case(_) => _ = open.insert(index),
            Ground::Sum { .. } => steps += certify(Vec::new(), &premises, &line.sentence)?,
            Ground::Inference(meaning) => {
                steps += certify(with_operands(meaning), &premises, &line.sentence)?;
            }
            Ground::Search => {
                let roots = premises.iter().copied().chain([&line.sentence]).flat_map(Sentence::formulas);
                steps += certify(problem.formulas.subformulas(roots), &premises, &line.sentence)?;
            }
            Ground::Discharge(meaning, cases) => {
                let mut alternatives = vec![line.sentence.clone()];
                for &(case, conclusion) in cases {
                    alternatives.push(earlier(case)?.clone());
                    steps += certify(Vec::new(), &[earlier(conclusion)?], &line.sentence)?;
                    open.extend(suppositions[conclusion].iter().filter(|&&supposition| supposition != case));
                }
                steps += certify(with_operands(meaning), &premises, &Boolean::Or(alternatives))?;
            }
        }
        suppositions.push(open);
    }
    match lines.last().zip(suppositions.last()) {
        Some((last, open)) if open.is_empty() && last.sentence == *goal => Ok(steps),
        Some((last, open)) if open.is_empty() => certify(Vec::new(), &[&last.sentence], goal).map(|_| steps),
        _ => Err(Failure::Rejected),
    }
}

/// The problem of whether some sentences entail another. Only their own formulas and the `further` ones are given a
/// meaning, and only where their operands are among those too.
fn small_problem(
    problem: &Problem,
    further: Vec<FormulaId>,
    given: &[&Sentence],
    claim: &Sentence,
) -> (Problem, Sentence) {
    let mentioned = given.iter().copied().chain([claim]).flat_map(Sentence::formulas);
    let mut tuples = Tuples::good(problem, &united(mentioned.chain(further)));
    given.iter().for_each(|sentence| tuples.assume(problem, sentence));
    let claim = tuples.translate(problem, claim);
    (tuples.problem, claim)
}

fn certify_linear(small: Problem, claim: Sentence, budget: &mut Budget) -> Result<usize, Failure> {
    let local = Rc::new(small);
    let mut reasoner = Reasoner::with_evidence(local.clone());
    reasoner.check(&claim, budget).map_err(|_| Failure::Stopped)?;
    let evidence = reasoner.take_evidence();
    // The ranges of the text's own connectives were proved once, when it was opened.
    match (Checker::with_proved_ranges(&local).check(&Question::Check(claim), &evidence), evidence) {
        (Ok(Established::Entailed(true)), Evidence::Refutation(refutation)) => Ok(refutation.steps.len()),
        _ => Err(Failure::Rejected),
    }
}

#[cfg(test)]
mod tests {
    use halftruth_logic::{Rational, Term};

    use super::super::lines::{calculation, stating};
    use super::super::{intervals, linear_cases};
    use super::*;

    /// The verdict on a method's argument for the text's check, after a change to it.
    fn verdict(method: super::super::Method, text: &str, change: impl Fn(&mut Vec<Line>)) -> Result<(), Failure> {
        let (problem, mut monitor) = (halftruth_syntax::parse(text).problem, |_: &_| true);
        let (budget, assumptions) = (&mut Budget::new(&mut monitor), Vec::from_iter(0..problem.assumptions.len()));
        let Question::Check(goal) = &problem.queries[0].question else { panic!("{text}") };
        let mut lines = method(&problem, &assumptions, goal, budget).unwrap();
        change(&mut lines);
        check(&problem, &lines, goal, budget).map(drop)
    }

    #[test]
    fn wrong_arithmetic_and_a_missing_premise_are_rejected() {
        let ponens = |change: &dyn Fn(&mut Vec<Line>)| {
            verdict(intervals::prove, "assume p >= 0.9\nassume p -> q >= 0.8\ncheck q >= 0.7", change)
        };
        assert_eq!(ponens(&|_| {}), Ok(()));
        assert_eq!(ponens(&|lines| lines[2].premises.truncate(1)), Err(Failure::Rejected));
        assert_eq!(ponens(&|lines| lines.truncate(2)), Err(Failure::Rejected));
        assert_eq!(ponens(&|lines| lines[0].sentence = lines[2].sentence.clone()), Err(Failure::Rejected));
        let miscalculate = |lines: &mut Vec<Line>| {
            let working = Term::Sum(vec![(Rational::ONE, Term::Number(Rational::new(6, 10)))]);
            let relation = halftruth_logic::Relation::AtLeast;
            let wrong = calculation(Term::Parameter(0), relation, working, &Rational::new(7, 10));
            lines[2].sentence = stating(lines[2].sentence.formulas(), wrong);
        };
        assert_eq!(ponens(&miscalculate), Err(Failure::Rejected));
    }

    #[test]
    fn a_missing_case_and_an_open_supposition_are_rejected() {
        let drop_a_case = |lines: &mut Vec<Line>| {
            if let Some(Line { ground: Ground::Discharge(_, cases), .. }) = lines.last_mut() {
                cases.pop();
            }
        };
        let excluded_middle = "logic lukasiewicz 3\ncheck p \\/ !p >= 1/2";
        assert_eq!(verdict(intervals::prove, excluded_middle, |_| {}), Ok(()));
        assert_eq!(verdict(intervals::prove, excluded_middle, drop_a_case), Err(Failure::Rejected));
        let prelinearity = "check (p -> q) \\/ (q -> p)";
        assert_eq!(verdict(linear_cases::prove, prelinearity, |_| {}), Ok(()));
        assert_eq!(verdict(linear_cases::prove, prelinearity, |lines| _ = lines.pop()), Err(Failure::Rejected));
    }
}
