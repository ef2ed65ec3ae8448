//! The engine for pure problems and its checker, without the rest of the program.

mod cases;
mod forgeries;
mod limits;
mod models;
mod properties;
mod work;

use std::rc::Rc;

use halftruth_answer::Answer;
use halftruth_engine::{Budget, Purpose};
use halftruth_logic::{Fragment, Problem};
use halftruth_proof::pure::{Evidence, check};
use halftruth_proof::{Established, format};

fn parsed(text: &str) -> Rc<Problem> {
    let parsed = halftruth_syntax::parse(text);
    assert_eq!((parsed.errors, parsed.problem.fragment()), (Vec::new(), Fragment::Pure), "{text}");
    Rc::new(parsed.problem)
}

fn spelling(established: Established) -> String {
    match established {
        Established::Satisfiable(is_so) => if is_so { "satisfiable" } else { "unsatisfiable" }.into(),
        Established::Entailed(is_so) => if is_so { "entailed" } else { "not entailed" }.into(),
        Established::Values(set) => set.to_string(),
        Established::Roots(set) => set.to_string(),
        Established::Within(interval) => Answer::About(interval).to_string(),
        other => panic!("{other:?}"),
    }
}

/// Each query's answer, and the evidence for it, which the checker has accepted after a trip through JSON.
fn certified(problem: &Rc<Problem>) -> Vec<(Answer, Option<Evidence>)> {
    let (mut engine, mut monitor) = (halftruth_pure::open(problem.clone(), Purpose::Evidence), |_: &_| true);
    let results = problem.queries.iter().map(|query| {
        let answer = engine.ask(query, &mut Budget::new(&mut monitor)).answer;
        let format::Evidence::Pure(evidence) = engine.take_evidence() else {
            assert!(answer.is_unknown(), "{answer} has no evidence");
            return (answer, None);
        };
        let evidence = serde_json::from_str(&serde_json::to_string(&evidence).unwrap()).unwrap();
        assert_eq!(check(problem, &query.question, &evidence).map(spelling), Ok(answer.to_string()));
        (answer, Some(evidence))
    });
    results.collect()
}

/// The certified answers to a text in product logic.
fn answers(text: &str) -> Vec<Answer> {
    certified(&parsed(&format!("logic product\n{text}"))).into_iter().map(|(answer, _)| answer).collect()
}
