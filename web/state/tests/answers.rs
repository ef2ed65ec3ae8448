//! What the worker's replies do to the typed answers. `released.rs` has the order of its jobs.

use halftruth_answer::Answer;
use halftruth_protocol::{Reply, Task};
use halftruth_report::{Partial, QueryKind, QueryResult, Stats};
use halftruth_state::answers::Job;
use halftruth_state::patience::Patience;
use halftruth_state::{Action, State, View};

fn reply(state: &mut State, reply: Reply) {
    let job = state.next_job().unwrap();
    state.apply(Action::Worker(job, reply));
}

#[test]
fn each_compared_logic_keeps_its_own_answer() {
    let mut state = State::new("logic lp\ncheck p", View::Text);
    state.apply(Action::Compare(true));
    let lp = halftruth_syntax::parse_matrix("lp").unwrap();
    for _ in 0..=state.answers.compared().len() {
        let answer =
            if state.next_job().unwrap().compared_logic() == Some(lp.clone()) { "unknown" } else { "entailed" };
        let result = QueryResult { query: QueryKind::Check, answer: answer.into(), ..QueryResult::default() };
        reply(&mut state, Reply::Answer(result.into()));
    }
    let entry = &state.answers.entries[0];
    let is_entailed = |logic| matches!(entry.result_in(&logic).unwrap().answer, Answer::Entailed);
    assert_eq!(state.answers.compared().into_iter().map(is_entailed).collect::<Vec<_>>(), [true, true, true, false]);
    assert!(entry.comparison.iter().all(|record| record.as_ref().unwrap().answer == "entailed"));
}

#[test]
fn a_stopped_query_keeps_what_it_had_established_and_no_other_gets_it() {
    let mut state = State::new("range p\nrange q", View::Text);
    let partial = Partial { attained: halftruth_syntax::parse_set("[0, 1/2]").ok(), ..Partial::default() };
    reply(&mut state, Reply::Established(partial.clone().into()));
    state.apply(Action::Stop);
    let partials = state.answers.entries.iter().map(|entry| entry.outcome.as_ref().unwrap().answer.partial());
    assert_eq!(partials.collect::<Vec<_>>(), [Some(&partial), None]);
}

#[test]
fn a_slow_step_of_a_drag_is_waited_for_and_no_other_job() {
    let job = |revision, text: &str| Job { revision, ..State::new(text, View::Text).next_job().unwrap() };
    let [first, second, third] =
        [(1, "1"), (2, "0.95"), (3, "9/10")].map(|(n, low)| job(n, &format!("check p >= {low}")));
    let mut patience = Patience::default();
    assert_eq!(patience.allowed(&first, Some(&second)), 200.0);
    patience.note(&first, 500.0);
    patience.note(&second, 5.0);
    assert_eq!(patience.allowed(&second, Some(&third)), 1500.0);
    assert_eq!(patience.allowed(&second, None), 200.0);
    assert_eq!(patience.allowed(&second, Some(&job(3, "check q >= 1"))), 200.0);
    assert_eq!(patience.allowed(&Job { task: Task::Open, ..second }, Some(&third)), 200.0);
}

#[test]
fn a_hard_problem_is_explained_by_the_spare_worker_until_more_than_a_number_changes() {
    let mut state = State::new("assume p >= 0.9\ncheck p >= 0.5", View::Text);
    let is_aside = |state: &mut State| {
        assert!(!state.answers.is_for_spare_worker(&state.next_job().unwrap()));
        let result = QueryResult { query: QueryKind::Check, answer: "entailed".into(), ..QueryResult::default() };
        reply(state, Reply::Answer(result.into()));
        state.answers.is_for_spare_worker(&state.next_job().unwrap())
    };
    reply(&mut state, Reply::Progress(Stats::default()));
    assert!(is_aside(&mut state));
    for (text, expected) in [("assume p >= 0.85\ncheck p >= 0.5", true), ("assume q\ncheck q", false)] {
        state.answers.restart(&State::new(text, View::Text).analysis);
        assert_eq!(is_aside(&mut state), expected, "{text}");
    }
}
