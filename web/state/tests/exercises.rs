//! Exercises graded by the real solver, and what the compact view keeps from the student.

use halftruth_api::Session;
use halftruth_protocol::{Reply, Task};
use halftruth_state::embed::{self, Command, Embed, Settings, Status};
use halftruth_state::exercise::Outcome::{self, Right, Ungraded, Wrong};
use halftruth_state::{Action, Gesture, State};

const THEORY: &str = "assume p >= 0.9\nassume p -> q >= 0.8\n";

fn open(exercises: &str, text: &str) -> State {
    let mut state = embed::start(&format!("#embed&exercises={exercises}&{}", halftruth_link::encode(text))).unwrap();
    work(&mut state);
    state
}

fn work(state: &mut State) {
    while let Some(job) = state.next_job() {
        let mut session = Session::open(&job.analysis.text, &Default::default()).unwrap();
        let reply = match &job.task {
            Task::Answer { query } => Reply::Answer(session.answer(*query, &mut |_| {}).into()),
            Task::Explain { query, result } => Reply::Explanation(session.explain(*query, result, &mut |_| {})),
            _ => Reply::Opened,
        };
        state.apply(Action::Worker(job, reply));
    }
}

fn embed(state: &State) -> &Embed {
    state.embed.as_ref().unwrap()
}

fn submit(state: &mut State, answer: &str) {
    state.apply(Action::Embed(Command::Submit(0, answer.into())));
}

#[track_caller]
fn assert_grades(kind: &str, text: &str, cases: &[(&str, Outcome, &str)]) {
    let mut state = open(&format!("1:{kind}"), text);
    for (answer, outcome, reason) in cases {
        submit(&mut state, answer);
        work(&mut state);
        let feedback = embed(&state).sheet.exercises[0].feedback.as_ref().unwrap();
        assert!(feedback.outcome == *outcome && feedback.reason.contains(reason), "{answer}: {feedback:?}");
    }
}

#[test]
fn a_verdict_comes_with_its_evidence() {
    let entailed =
        [("entailed", Right, "lines 1 and 2"), ("not entailed", Wrong, "lines 1 and 2"), ("valid", Ungraded, "")];
    assert_grades("verdict", &format!("{THEORY}check q >= 0.7"), &entailed);
    assert_grades("verdict", "assume p = 1/3\ncheck p", &[("entailed", Wrong, "fails at `p = 1/3`")]);
    assert_grades("verdict", "assume p\nassume !p\nsat", &[("satisfiable", Wrong, "contradict")]);
    assert_grades("verdict", "step 1: (p; [1/2, 1]) by axiom", &[("invalid", Right, ""), ("valid", Wrong, "")]);
}

#[test]
fn any_countermodel_passes_and_a_wrong_one_is_told_what_it_breaks() {
    let cases = [
        ("p = 0.9, q = 0.7", Right, "`q` is 0.7"),
        ("q = 11/15, p = 14/15", Right, ""),
        ("p = 0.9, q = 0.69999999999999999999", Wrong, "assumption in line 2"),
        ("p = 0.5, q = 0.7", Wrong, "assumption in line 1"),
        ("p = 0.9, q = 0.75", Wrong, "so does the sentence"),
        ("p = 2, q = 0", Wrong, "`p` cannot be 2"),
        ("none", Wrong, "There is one"),
        ("p = 1", Ungraded, "every atom"),
    ];
    assert_grades("countermodel", &format!("{THEORY}check q >= 0.75"), &cases);
    assert_grades("countermodel", &format!("{THEORY}check q >= 0.7"), &[("none", Right, "")]);
    assert_grades("countermodel", "logic godel 3\ncheck p", &[("p = 1/3", Wrong, "Gödel 3"), ("p = 1/2", Right, "")]);
    assert_grades("countermodel", "assume p <-> !p\nsat", &[("p = 1/2", Right, ""), ("p = 0", Wrong, "line 1")]);
}

#[test]
fn bounds_must_be_exactly_the_tightest() {
    let cases = [
        ("[0.7, 1]", Right, "at least 0.7"),
        ("[0.69999999999999999999, 1]", Wrong, "not the tightest"),
        ("[0.70000000000000000001, 1]", Wrong, "not entailed: some model gives a lower value"),
        ("[0.8, 1]", Wrong, "not entailed: the value is 0.79 at"),
        ("[0.7, 0.9]", Wrong, "The upper bound 0.9 is not entailed"),
        ("{}", Wrong, "has some value"),
        ("high", Ungraded, "interval"),
    ];
    assert_grades("bound", &format!("{THEORY}bounds q"), &cases);
    assert_grades(
        "bound",
        "assume p | p | p < 1\nrange p",
        &[("[0, 1/3]", Right, "less than 1/3"), ("[0, 0.33]", Wrong, "")],
    );
    assert_grades("bound", "assume p\nassume !p\nbounds p", &[("{}", Right, ""), ("[0, 1]", Wrong, "No model")]);
}

#[test]
fn a_wrong_bound_is_not_told_the_right_one() {
    let graded = "assume p in [0.85, 0.9]\nassume p -> q in [0.52, 0.73]\nbounds q";
    for (text, ends) in
        [(graded, ["0.37", "0.63"]), ("logic godel 5\nassume p in [0.2, 0.8]\nbounds p", ["0.25", "0.75"])]
    {
        let mut state = open("1:bound", text);
        for hundredths in (0..=100).filter(|hundredths| !ends.contains(&format!("0.{hundredths}").as_str())) {
            submit(&mut state, &format!("{{{hundredths}/100}}"));
            work(&mut state);
            let feedback = embed(&state).sheet.exercises[0].feedback.as_ref().unwrap();
            assert!(feedback.outcome == Wrong && ends.iter().all(|end| !feedback.reason.contains(end)), "{feedback:?}");
        }
    }
}

#[test]
fn a_formula_is_graded_by_its_values() {
    let cases = [
        ("(p -> q) -> q", Right, "p ∨ q"),
        ("q ∨ p", Right, ""),
        ("(p \\/ q) & (z -> z)", Right, ""),
        ("p | q", Wrong, "where the hidden formula is"),
        ("P \\/ q", Wrong, "no atom `P`"),
        ("p \\/", Ungraded, ""),
        ("p\nassume false", Ungraded, ""),
    ];
    assert_grades("formula", "bounds p \\/ q", &cases);
    assert_grades("formula", "logic godel\ncheck p & p >= 1/2", &[("p", Right, "")]);
    assert_grades("formula", "assume p <= q\nbounds p /\\ q", &[("p", Right, ""), ("q", Wrong, "")]);
}

#[test]
fn a_table_is_graded_cell_by_cell() {
    let cases = [
        ("1, 0; 0.5, 1/2; 0, 0", Right, ""),
        ("1, 0; 1/2, 0; 0, 0", Wrong, "One cell is wrong: `p & !p` at `p = 1/2`."),
        ("1, 1; 1, 1; 0, 0", Wrong, "3 cells are wrong. The first is `p & !p` at `p = 0`."),
        ("1, 0; ?, 1/2; 0", Ungraded, "2 cells to go"),
        ("1, 0; half, 1/2; 0, 0", Ungraded, "`half` is not a value"),
    ];
    assert_grades("table", "logic k3\nassume q\ntable !p, p & !p", &cases);
    assert_grades("table", "logic fde\ntable !p", &[("T; n; 2/3; F", Right, ""), ("T; B; N; F", Wrong, "`p = N`")]);
    assert_grades("table", "table q -> p over {0, 1}", &[("1; 1; 0; 1", Right, ""), ("1; 0; 1; 1", Wrong, "")]);
    assert!(embed(&open("1:table", "logic k3\ntable a | b | c | d | e | f")).fault.is_some());
}

#[test]
fn a_countermodel_is_judged_by_the_designated_values() {
    let cases =
        [("p = 1/2, q = 0", Right, ""), ("p = 1/2, q = 1/2", Wrong, "so does"), ("p = 1/3, q = 0", Wrong, "LP")];
    assert_grades("countermodel", "logic lp\nassume p\nassume !p\ncheck q", &cases);
}

#[test]
fn a_hidden_formula_takes_its_definitions_with_it() {
    let text = "let shown = p & q\nlet A₁ = shown\n  | r\nlet goal = !A_1\nassume shown > 0\nbounds goal\nsat  #=> satisfiable";
    let state = open("1:formula", text);
    assert_eq!(&*state.text, "let shown = p & q\n# (hidden)\n\n# (hidden)\nassume shown > 0\n# (hidden)\nsat");
    let cases =
        [("goal", Ungraded, "cannot be used"), ("!A_{1}", Ungraded, "cannot be used"), ("!shown & !r", Right, "")];
    assert_grades("formula", text, &cases);
}

#[test]
fn an_answer_is_withheld_until_the_exercise_is_right() {
    let mut state = open("2:verdict,1:formula", &format!("{THEORY}bounds !q\ncheck q\nbounds p"));
    let lines =
        |state: &State| Status::of(state, embed(state)).results.iter().map(|result| result.line).collect::<Vec<_>>();
    assert_eq!((lines(&state), embed(&state).text_to_open(&state)), (vec![5], None));
    state.apply(Action::Embed(Command::Submit(1, "not entailed".into())));
    work(&mut state);
    assert_eq!(lines(&state), [4, 5]);
    state.apply(Action::Embed(Command::Reset));
    work(&mut state);
    assert_eq!(lines(&state), [5]);
}

#[test]
fn a_student_cannot_change_the_theory_of_an_exercise() {
    let mut state = open("1:verdict", "check p");
    for action in [Action::Type("sat".into(), Gesture(1)), Action::Open("sat".into()), Action::Undo] {
        state.apply(action);
        assert_eq!(&*state.text, "check p");
    }
}

#[test]
fn no_grade_rests_on_a_search_that_did_not_finish() {
    let mut state = open("1:formula", "bounds p");
    submit(&mut state, "p");
    let late = state.next_job().unwrap();
    state.apply(Action::Stop);
    state.apply(Action::Worker(late, Reply::Answer(Default::default())));
    assert_eq!(embed(&state).sheet.exercises[0].feedback.as_ref().unwrap().outcome, Ungraded);
}

#[test]
fn a_mistake_in_the_options_shows_nothing_of_the_problem() {
    for exercises in ["2:verdict", "1:bound", "0:verdict", "1:guess", "1:verdict&theme=pink", "1:verdict&embed=2"] {
        let state = open(exercises, "check p");
        assert!(embed(&state).fault.is_some() && state.text.is_empty(), "{exercises}");
    }
}

#[test]
fn only_a_fragment_that_asks_for_it_is_compact() {
    assert!(embed::start("#src=p&embed").is_none());
    assert!(embed::start("#embedded&src=p").is_none());
    assert!(embed::start("#theme=dark&embed&src=p").is_some());
}

#[test]
fn a_snippet_keeps_its_form() {
    let frozen = include_str!("../../../tests/browser/samples/snippet-1.html").trim_end();
    let address = frozen.split('"').nth(1).unwrap().replace("&amp;", "&");
    let link = halftruth_link::decode(address.split_once('#').unwrap().1).unwrap();
    let (settings, text) = (Settings::read(&link.options).unwrap(), link.text.unwrap());
    let written =
        embed::snippet(&format!("https://example.org/logic/#{}", settings.fragment(&text)), "<Rain> & \"wet\"", 600);
    let without_text =
        |snippet: &str| snippet.split_once("z1=").map(|(a, b)| [a, b.split_once('"').unwrap().1].concat());
    assert_eq!(without_text(&written), without_text(frozen));
}

#[test]
fn a_root_is_met_by_the_hundredths_beside_it() {
    let theory = "logic product\nassume p & p >= 1/2\n";
    let cases = [
        ("[0.7, 1]", Right, "√0.5 (≈ 0.7071)"),
        ("[0.71, 1]", Right, "√0.5"),
        ("[0.69, 1]", Wrong, "not the tightest"),
        ("[0.72, 1]", Wrong, "is not entailed"),
    ];
    assert_grades("bound", &format!("{theory}bounds p"), &cases);
    let cases = [("p = 0.71", Right, "`p & p` is 0.5"), ("p = 0.8", Wrong, "so does the sentence")];
    assert_grades("countermodel", &format!("{theory}check p & p > 1/2"), &cases);
}
