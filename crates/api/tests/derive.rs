//! `derive`: every step is valid, the last one concludes the check, and the text is fit to read.

mod common;

use std::fs;
use std::time::Duration;

use common::{problem, seeded};
use halftruth_api::{Options, Session, solve};
use halftruth_derivation::{conclusion, judge_all, split_tree};
use halftruth_logic::{Logic, Question, Step};
use halftruth_proof::step::Steps;
use halftruth_report::{QueryKind, answer};
use proptest::prelude::*;

fn derive_with(text: &str, options: &Options) -> String {
    Session::open(text, options).unwrap().derive(text, &mut |_| {}).text
}

/// The derived text and its steps, once all that it claims has been checked.
fn derived(text: &str) -> (String, Vec<Step>) {
    let (options, before) = (Options::default(), solve(text, &Options::default()).results.unwrap());
    let text = derive_with(text, &options);
    let mut session = Session::open(&text, &options).unwrap_or_else(|report| panic!("{text}{:?}", report.errors));
    let (problem, mut invalid) = (session.problem().clone(), 0);
    let judged = session.work(|_, budget| judge_all(&problem, &Steps::new(&problem), budget)).unwrap();
    for (index, query) in problem.queries.iter().enumerate() {
        let result = session.answer(index, &mut |_| {});
        invalid += usize::from(result.answer == answer::INVALID);
        if let Question::Check(check) = &query.question {
            let is_derived = session.work(|_, budget| conclusion(&problem, &judged, check, budget)).unwrap().is_ok();
            assert_eq!(is_derived, result.answer == answer::ENTAILED, "line {} of\n{text}", result.line);
        }
    }
    assert_eq!(invalid, before.iter().filter(|result| result.answer == answer::INVALID).count(), "{text}");
    let others = before.iter().filter(|result| result.query != QueryKind::Step).count();
    let steps: Vec<_> = (0..problem.queries.len()).filter_map(|query| problem.step(query).cloned()).collect();
    assert_eq!(problem.queries.len() - steps.len(), others);
    (text, steps)
}

fn widest(steps: &[Step]) -> usize {
    steps.iter().map(|step| step.components.len()).max().unwrap()
}

fn chain(link: &str) -> String {
    (0..10).map(|i| format!("assume p{i} -> p{}{link}\n", i + 1)).collect()
}

#[test]
fn modus_ponens_reads_as_on_a_blackboard() {
    let (text, _) = derived("assume p >= 0.9\nassume r\nassume p -> q >= 0.8\ncheck q >= 0.5  # so?\nsat\n");
    assert_eq!(
        text,
        "assume p >= 0.9\nassume r\nassume p -> q >= 0.8\ncheck q >= 0.5  # so?
# From p >= 0.9 and p -> q >= 0.8: q in [0.7, 1]
step 1: (q, p, p -> q; [0, 1] x [0.9, 1] x [0, 1]) by assumption
step 2: (q, p, p -> q; [0, 1] x [0, 1] x [0.8, 1]) by assumption
step 3: (q, p, p -> q; [0, 1] x [0.9, 1] x [0.8, 1]) by intersect 1, 2
step 4: (q, p, p -> q; [0.7, 1] x [0.9, 1] x [0.8, 1]) by operators 3
step 5: (q; [0.7, 1]) by project 4
# From q in [0.7, 1]: q >= 0.5
step 6: (q; [0.5, 1]) by superset 5
sat\n"
    );
}

#[test]
fn a_chain_of_ten_rules_is_ten_short_arguments() {
    let (text, steps) = derived(&format!("assume p0\n{}check p10 >= 0.9", chain(" >= 0.99")));
    assert_eq!((text.matches("# From").count(), widest(&steps)), (10, 3));
}

#[test]
fn a_chain_without_a_first_fact_passes_on_a_relation() {
    let (text, steps) = derived(&format!("{}check p0 -> p10", chain("")));
    assert!(widest(&steps) <= 4, "{text}");
}

#[test]
fn contradictions_constants_and_combinations_are_derived() {
    for text in [
        "assume p > 1/2\nassume !p >= 1/2\ncheck q = 0.3\ncheck 0",
        "assume p > 1/2\nassume p < 1/2\ncheck q\ncheck p",
        "assume 0\ncheck q\ncheck 1 < 0",
        "check 1\ncheck 1/2 <= 1\ncheck 1/2 & 1/2 = 0\ncheck p >= 0",
        "assume p > 0.8 or q > 0.8\nassume q > 0.8 implies r = 0\ncheck p > 0.8 or (r = 0 iff !r = 1) and r < 1",
        "logic classical\nassume p > 0\ncheck p\ncheck q \\/ !q",
        "check (p, p) in {(x, y) : x = y}\ncheck min -> (abs -> min)",
    ] {
        assert!(!derived(text).1.is_empty());
    }
}

#[test]
fn the_text_grows_with_the_problem_and_not_with_its_formulas() {
    let lets: String = (0..60).map(|i| format!("let a{} = a{i} & a{i}\n", i + 1)).collect();
    assert!(derived(&format!("{lets}check a60 <= a0")).0.len() < 200_000);
    let long = (0..200).map(|i| format!("p{}", i % 7)).collect::<Vec<_>>().join(" & ");
    let (text, _) = derived(&format!("let f1 = f2\nassume p0 = 0\ncheck !({long})"));
    assert!(
        text.contains("\nlet f3 = ")
            && text.lines().filter(|line| line.starts_with("step")).all(|line| line.len() < 600)
    );
}

#[test]
fn steps_go_below_all_that_they_use_and_take_no_label_that_is_named() {
    let (text, steps) = derived("step 1: (q; [0, 1]) by superset 2\ncheck p\n#=> entailed\nlet r = p & q\nassume r");
    assert!(text.starts_with("step 1: (q; [0, 1]) by superset 2\ncheck p\n#=> entailed\nlet r = p & q\nassume r\n"));
    assert_eq!(steps[1].label, "3");
}

#[test]
fn statements_without_keywords_get_them() {
    assert!(derived("p >= 0.9, p -> q |= q >= 0.9").0.starts_with("assume p >= 0.9\nassume p -> q\ncheck q >= 0.9\n"));
}

#[test]
fn another_logic_is_written_into_the_text() {
    let godel = Options { logic: Some(Logic::GODEL), ..Options::default() };
    for text in ["check p -> p & p", "logic lukasiewicz\ncheck p -> p & p"] {
        assert!(derive_with(text, &godel).starts_with("logic godel\ncheck p -> p & p\n"));
    }
}

#[test]
fn a_derivation_is_valid_however_soon_the_time_runs_out() {
    let hurried = Options { timeout: Some(Duration::ZERO), ..Options::default() };
    let text = derive_with(&format!("assume p0\n{}check p10 >= 0.9", chain(" >= 0.99")), &hurried);
    let results = solve(&text, &Options::default()).results.unwrap();
    assert!(results.len() > 1 && results[1..].iter().all(|result| result.answer == answer::VALID), "{text}");
}

#[test]
fn a_check_is_proved_by_a_step_that_implies_it_and_rests_on_valid_steps() {
    let reason = |steps: &str| {
        let session = Session::open(&format!("assume p >= 0.9\ncheck p >= 0.5\n{steps}"), &Options::default());
        session.unwrap().is_derived(0).reason.unwrap()
    };
    assert_eq!(reason("step 1: p >= 0.6 by assumption"), "step 1 says all that the check asks");
    assert!(reason("step 1: p >= 0.4 by assumption").starts_with("step 1 still allows p = 0.4"));
    assert!(reason("step 1: p = 1 by axiom\nstep 2: p >= 0.5 by superset 1").starts_with("step 1 is invalid"));
}

#[test]
fn latex_escapes_names() {
    let text = "assume is_tall\ncheck is_tall >= 1/3";
    let latex = Session::open(text, &Options::default()).unwrap().derive(text, &mut |_| {}).latex;
    assert!(latex.contains(r"\item[{1.}] $(\mathit{is\_tall};\ \{1\})$") && !latex.contains("is_tall"), "{latex}");
}

#[test]
fn every_entailed_check_of_the_case_files_is_derived() {
    for folder in ["core", "full", "steps"] {
        for file in fs::read_dir(format!("{}/../../tests/cases/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap() {
            let text = fs::read_to_string(file.unwrap().path()).unwrap();
            assert!(derived(&text).0.len() >= text.len());
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn no_tree_of_splits_closes_where_there_is_a_countermodel(text in problem()) {
        let mut session = Session::open(&text, &Options::default()).unwrap();
        let Question::Check(check) = session.problem().queries[1].question.clone() else { panic!() };
        let all: Vec<_> = (0..session.problem().assumptions.len()).collect();
        let tree = session.work(|problem, budget| split_tree(problem, &all, Some(&check), budget));
        let verdict = session.answer(1, &mut |_| {}).answer;
        prop_assert!(tree.is_none() || verdict == answer::ENTAILED);
    }

    #[test]
    fn the_bounds_of_a_random_problem_are_derived(text in problem()) {
        let bounds = solve(&text, &Options::default()).results.unwrap().remove(2).answer;
        let formula = text.lines().find_map(|line| line.strip_prefix("bounds ")).unwrap();
        let (_, steps) = derived(&format!("{text}check {formula} in {bounds}"));
        prop_assert!(!steps.is_empty());
    }
}
