use halftruth_api::{Options, solve};
use halftruth_logic::Rule;
use halftruth_protocol::proof::{Choice, Item, ProofTask, ProofView, Sheet};
use halftruth_protocol::{Reply, Request, Source, Task};

const PONENS: &str = "assume p >= 0.9\nassume p -> q >= 0.8\ncheck q >= 0.5\n";

fn ask(text: &str, task: ProofTask) -> Reply {
    let source = Some(Source { text: text.into(), seconds: 0 });
    crate::server::new().serve(Request { source, logic: None, task: Task::Proof(task) }, &|_| {})
}

fn show(text: &str, view: ProofView) -> Sheet {
    match ask(text, ProofTask::Show(0, view)) {
        Reply::Sheet(sheet) => *sheet,
        other => panic!("{other:?}"),
    }
}

fn bench(text: &str, rule: Rule, steps: &[&str], detail: Option<&str>) -> Sheet {
    let steps = steps.iter().map(|&label| label.into()).collect();
    show(text, ProofView::Workbench(Choice { rule, steps, detail: detail.map(Into::into) }))
}

fn leaves(item: &Item) -> Vec<Vec<&str>> {
    if item.is_wrong {
        return vec![item.children.iter().map(|fact| fact.shown.as_str()).collect()];
    }
    item.children.iter().flat_map(leaves).collect()
}

#[test]
fn only_the_answer_that_the_certificate_proves_is_verified() {
    let text = format!("{PONENS}bounds q\nregion p, q\nstep 1: (p; {{1}}) by assumption");
    let mut results: Vec<_> = solve(&text, &Options::default()).results.unwrap().into_iter().enumerate().collect();
    assert_eq!(ask(&text, ProofTask::Verify(results.clone())), Reply::Verified(vec![None; 4]));
    let wrong = "check p\nbounds p\nregion p, q\nstep 1: (p; [0, 1]) by axiom";
    results = solve(wrong, &Options::default()).results.unwrap().into_iter().enumerate().collect();
    let Reply::Verified(faults) = ask(&text, ProofTask::Verify(results)) else { panic!() };
    assert!(faults.iter().all(|fault| fault.as_ref().unwrap().contains("another answer")));
}

#[test]
fn a_table_is_verified_only_with_its_own_rows() {
    let text = "logic k3\ntable p -> q";
    let mut result = solve(text, &Options::default()).results.unwrap().remove(0);
    assert_eq!(ask(text, ProofTask::Verify(vec![(0, result.clone())])), Reply::Verified(vec![None]));
    result.rows.as_mut().unwrap().swap(0, 1);
    assert_ne!(ask(text, ProofTask::Verify(vec![(0, result)])), Reply::Verified(vec![None]));
}

#[test]
fn the_suggestions_of_the_workbench_lead_to_the_goal() {
    let mut text = PONENS.to_owned();
    let moves: [(Rule, &[&str], Option<&str>); 9] = [
        (Rule::Assumption, &[], None),
        (Rule::Assumption, &[], Some("1")),
        (Rule::Add, &["2"], None),
        (Rule::Add, &["1", "3"], None),
        (Rule::Permute, &["4", "3"], None),
        (Rule::Intersect, &["3", "5"], None),
        (Rule::Operators, &["6"], None),
        (Rule::Permute, &["7"], None),
        (Rule::Project, &["8"], None),
    ];
    for (written, (rule, steps, detail)) in moves.into_iter().enumerate() {
        let sheet = bench(&text, rule, steps, detail);
        // The good tuples of step 7 imply the goal already.
        assert_eq!((sheet.is_reached, sheet.obstacle.as_str()), (written >= 7, ""));
        text = sheet.text;
    }
    assert!(text.ends_with("step 9: (q; [0.7, 1]) by project 8\n"), "{text}");
    assert!(bench(&text, Rule::Axiom, &[], None).is_reached);
    assert!(bench(&text, Rule::Superset, &["9"], Some("[0.8, 1]")).obstacle.contains("leaves out"));
    let broken = bench(&text.replace("p >= 0.9\n", "p >= 0.8\n"), Rule::Axiom, &[], None);
    assert!(broken.status.starts_with("Not there yet: step 1 is invalid"), "{}", broken.status);
}

#[test]
fn a_tree_has_a_leaf_for_each_case_of_an_implication() {
    let tree = show(PONENS, ProofView::Splits).items.remove(0);
    assert_eq!((tree.label.as_str(), tree.shown.as_str()), ("Split on", "p → q"));
    assert_eq!(
        leaves(&tree),
        [vec!["p ≥ 0.9", "q < 0.5", "p ≤ q"], vec!["p ≥ 0.9", "(p → q) ≥ 0.8", "q < 0.5", "(p → q) = 1 − p + q"]]
    );
}

#[test]
fn a_chain_of_rules_needs_no_tree_that_doubles_with_each() {
    let rules: String = (0..10).map(|i| format!("assume p{i} -> p{} >= 0.99\n", i + 1)).collect();
    assert_eq!(leaves(&show(&format!("assume p0\n{rules}check p10 >= 0.9"), ProofView::Splits).items[0]).len(), 1);
}

#[test]
fn finite_logics_and_disjunctions_are_split_too() {
    assert_eq!(leaves(&show("logic classical\nassume 0 < p < 1\nsat", ProofView::Splits).items[0]).len(), 2);
    assert_eq!(leaves(&show("assume p = 0 or p = 1\ncheck p != 1/2", ProofView::Splits).items[0]).len(), 2);
}

#[test]
fn a_check_that_is_not_entailed_has_no_proof() {
    for view in [ProofView::Derivation, ProofView::Splits] {
        assert!(matches!(ask("check p", ProofTask::Show(0, view)), Reply::Refused(_)));
    }
}

#[test]
fn the_answer_to_bounds_has_a_derivation_whose_steps_are_valid() {
    let text = PONENS.replace("check q >= 0.5", "bounds q");
    let sheet = show(&text, ProofView::Derivation);
    assert!(sheet.status.starts_with("To prove: q ∈ [0.7, 1]"), "{}", sheet.status);
    assert!(bench(&sheet.text, Rule::Axiom, &[], None).is_reached);
    assert_eq!(leaves(&show(&text, ProofView::Splits).items[0]).len(), 2);
}

#[test]
fn a_certificate_is_verified_only_for_a_text_that_it_proves() {
    let Reply::File(json) = ask(PONENS, ProofTask::Certificate) else { panic!() };
    let view = |json: &str| ProofView::Certificate(Some(json.into()));
    assert!(show(PONENS, view(&json)).is_reached);
    let weakened = show(&PONENS.replace("0.9", "0.1"), view(&json));
    assert!(!weakened.is_reached && weakened.items[0].is_wrong);
    for (text, json) in [(PONENS, &json[..20]), ("sat\nsat", &json)] {
        assert!(
            matches!(ask(text, ProofTask::Show(0, view(json))), Reply::Refused(why) if why.starts_with("rejected"))
        );
    }
}
