//! Repeated queries, the builder's edits of rules and facts, and tables on their way into the text.

use halftruth_api::{Options, Session};
use halftruth_protocol::proof::ProofTask;
use halftruth_protocol::{Reply, Task};
use halftruth_state::binders::Binding;
use halftruth_state::card::Card;
use halftruth_state::edit::{Edit, bound_statement};
use halftruth_state::embed::{self, Status};
use halftruth_state::exercise::countermodel;
use halftruth_state::facts::Facts;
use halftruth_state::import::{Table, is_table};
use halftruth_state::instances::{Key, Map, Order};
use halftruth_state::outline::StatementKind;
use halftruth_state::proofs::ProofAction;
use halftruth_state::tree::{Operation, Tree};
use halftruth_state::{Action, Analysis, Gesture, Selection, State, View};
use halftruth_syntax::parse_set;

const SMOKERS: &str = "facts friends(person, person) closed
  p10, p2, 0.9
  p2, p1, 0.6
assume smokes(p10) >= 0.8
assume friends(x, y) & smokes(x) -> smokes(y) for x, y in person
bounds smokes(x) for x in person
check smokes(p1) > 0";

/// Does the worker's jobs, two rows at a time.
fn solve(state: &mut State) {
    while let Some(job) = state.next_job() {
        let logic = job.compared_logic().unwrap_or_else(|| job.analysis.problem.semantics.matrix());
        let mut session = Session::open_in(&job.analysis.text, &logic, &Options::default()).unwrap();
        let reply = match job.task {
            Task::Answer { query } => Reply::Answer(session.answer(query, &mut |_| {}).into()),
            Task::Instances { query, end } => Reply::Instances(
                (query..end).take(2).map(|query| session.ask_briefly(query, &mut |_| {}).into()).collect(),
            ),
            Task::Explain { query, ref result } => Reply::Explanation(session.explain(query, result, &mut |_| {})),
            _ => Reply::Opened,
        };
        state.apply(Action::Worker(job, reply));
    }
}

fn solved(text: &str) -> State {
    let mut state = State::new(text, View::Both);
    solve(&mut state);
    state
}

fn rows(state: &State) -> Vec<&str> {
    state.answers.tables[0].current_rows().map(|row| &*row.record.answer).collect()
}

#[test]
fn a_repeated_query_is_one_table_whose_open_row_has_models_and_reasons() {
    let mut state = solved(SMOKERS);
    assert_eq!((rows(&state), state.answers.listed().count()), (vec!["[4/5, 1]", "[7/10, 1]", "[3/10, 1]"], 2));
    state.apply(Action::OpenInstance(1));
    solve(&mut state);
    let entry = state.answers.listed().next().unwrap().entry().unwrap();
    assert_eq!(entry.outcome.as_ref().unwrap().answer.lower_model().unwrap()["smokes(p2)"].to_string(), "7/10");
    let (_, used) = state.explanation().unwrap();
    assert_eq!(state.analysis.lines_of_assumptions(used, &halftruth_state::Lines::new(SMOKERS)), [2, 4, 5]);

    state.apply(Action::Type(SMOKERS.replace("0.8", "0.7"), Gesture(1)));
    let table = &state.answers.tables[0];
    assert_eq!((table.answered(), table.row(0).is_some(), table.open), (0, true, Some(1)));
    state.apply(Action::Type(SMOKERS.replace("p1, 0.6", "p1, 0.6\n  p1, p0"), Gesture(1)));
    assert_eq!((state.answers.tables[0].row(0).is_some(), state.answers.tables[0].open), (false, None));
    solve(&mut state);
    assert_eq!((rows(&state).len(), state.answers.entries[0].query), (4, 4));
}

#[test]
fn rows_are_compared_checked_and_stopped() {
    let mut state = solved(SMOKERS);
    state.apply(Action::Compare(true));
    solve(&mut state);
    let godel = halftruth_syntax::parse_matrix("godel").unwrap();
    assert_eq!(state.answers.tables[0].row_in(&godel, 2).unwrap().record.answer, "[3/5, 1]");

    let job = state.next_proof_job().unwrap();
    state.apply(Action::Proof(ProofAction::Prover(job, Reply::Verified(vec![None, None, Some("no".into()), None]))));
    assert_eq!((state.answers.tables[0].checked(), state.next_proof_job()), (Some(Err("at x = p2, no")), None));

    state.apply(Action::RunAgain);
    state.apply(Action::Stop);
    assert_eq!((rows(&state), state.next_job()), (vec!["unknown"; 3], None));
}

#[test]
fn rows_are_sorted_found_copied_and_mapped() {
    let state = solved(SMOKERS);
    let (table, by) = (&state.answers.tables[0], |key| Order::default().after_press(key));
    assert_eq!(by(Key::Variable(0)).rows(table, ""), [2, 1, 0]);
    assert_eq!(by(Key::Low).after_press(Key::Low).rows(table, "P1"), [0, 2]);
    assert_eq!(table.as_sheet(&[2]), "x\tanswer\tlow\thigh\tnote\np1\t[3/10, 1]\t0.3\t1\t\n");

    let state = State::new("domain d = {a, b, c}\nbounds r(x, y) for x, y in d where x != y", View::Text);
    let map = Map::of(&state.answers.tables[0]);
    assert_eq!((&map.across, map.row_at(1, 1), map.row_at(1, 0)), (&map.down, None, Some(2)));
}

#[test]
fn a_frame_reports_each_instance_and_keeps_its_exercise_in_place() {
    let text = format!("{SMOKERS}  # exercise: verdict\nsat");
    let mut state = embed::start(&format!("#embed&{}", halftruth_link::encode(&text))).unwrap();
    solve(&mut state);
    let embed = state.embed.clone().unwrap();
    let shown: Vec<_> =
        embed.rows(&state).iter().map(|row| (row.table.is_some(), row.exercise, row.entry.is_some())).collect();
    assert_eq!(shown, [(true, None, false), (false, Some(0), false), (false, None, true)]);
    assert_eq!(Status::of(&state, &embed).results.iter().map(|result| result.line).collect::<Vec<_>>(), [6, 6, 6, 8]);
}

#[test]
fn a_students_model_is_read_back_whatever_its_atoms_arguments() {
    let problem = Analysis::new("check r(a, b) -> p(\"x), y = 1\") & q".into()).problem;
    let values = ["1/2", "0", "1"].map(|value| value.parse().unwrap());
    assert_eq!(countermodel::read(&problem, &countermodel::write(&problem, &values)).unwrap(), values);
}

/// The second line of a text with a domain, after some actions. The result must be valid.
#[track_caller]
fn after(statement: &str, actions: impl IntoIterator<Item = Action>) -> String {
    let mut state = State::new(&format!("domain d = {{a, x}}\n{statement}"), View::Both);
    actions.into_iter().for_each(|action| state.apply(action));
    assert_eq!(state.analysis.errors, [], "{}", state.text);
    state.text.split_once('\n').unwrap().1.into()
}

#[test]
fn a_slider_or_a_change_of_kind_keeps_quantifiers_and_for() {
    let slide = || [Action::Edit(Edit::SetValues { statement: 1, set: parse_set("[0.5, 1]").unwrap() }, None)];
    for (before, expected) in [
        ("assume p(x) -> q(y) for x, y in d where x != y", "assume p(x) -> q(y) >= 0.5 for x, y in d where x != y"),
        ("prefer 2 squared: 0.3 >= p(x) for x in d", "prefer 2 squared: p(x) >= 0.5 for x in d"),
        ("check exists x in d: 0.3 >= p(x)", "check exists x in d: p(x) >= 0.5"),
        ("assume (forall x in d: p(x)) <= 0.3", "assume (forall x in d: p(x)) >= 0.5"),
        ("assume q -> exists x, y in d: r(x, y)", "assume (q -> exists x, y in d: r(x, y)) >= 0.5"),
    ] {
        assert_eq!(after(before, slide()), expected);
    }
    let to_bounds = [Action::Edit(Edit::SetKind(1, StatementKind::Bounds), None)];
    assert_eq!(
        after("check forall y in d: r(x, y) > 0 for x in d", to_bounds),
        "bounds forall y in d: r(x, y) for x in d"
    );
    assert_eq!(after("assume r(x, y)", [Action::Edit(Edit::Repeat(1), None)]), "assume r(x, y) for x, y in d");
}

#[test]
fn a_formula_is_edited_without_being_grounded() {
    let build = |path: &[usize], operation| {
        [Action::Select(Some(Selection { statement: 1, slot: 0, path: path.into() })), Action::Build(operation)]
    };
    let binding = |word: &str| Binding { word: word.into(), variables: "y in d".into(), condition: String::new() };
    assert_eq!(
        after("assume r(x, \"x\") -> exists y in d: r(x, y) for x in d", build(&[], Operation::Swap)),
        "assume (exists y in d: r(x, y)) -> r(x, \"x\") for x in d"
    );
    assert_eq!(
        after("check (forall y in d: p(y)) < 1", build(&[0], Operation::Replace(Tree::Name("q(y)".into())))),
        "check (forall y in d: q(y)) < 1"
    );
    assert_eq!(after("bounds p(y)", build(&[], Operation::Quantify(binding("mean")))), "bounds mean y in d: p(y)");
    assert_eq!(
        after("let f(x) = ∀y in d: r(x, y)", build(&[], Operation::Rebind(binding("exists")))),
        "let f(x) = exists y in d: r(x, y)"
    );
    for as_text in ["check ∀x p(x) -> p(a)", "check (sum x in d: p(x)) <= 1", "check forall x in d: p(x) or q(x)"] {
        assert_eq!(Card::of(&Analysis::new(format!("domain d = {{a}}\n{as_text}").into()), 1), None, "{as_text}");
    }
}

#[test]
fn the_bound_of_a_row_is_checked_for_that_row_alone() {
    for (query, expected) in [
        ("bounds p(x) for x in d", "check p(\"b c\") >= 0.5"),
        ("bounds mean y in d: r(x, y) for x in d", "check (mean y in d: r(x, y)) >= 0.5 for x in d where x = \"b c\""),
    ] {
        let analysis = Analysis::new(format!("domain d = {{a, \"b c\"}}\nassume q >= 0.5\n{query}").into());
        assert_eq!(bound_statement(&analysis, 1, &parse_set("[0.5, 1]").unwrap()).unwrap(), expected);
    }
}

#[test]
fn a_grid_edits_one_row_and_keeps_the_comments() {
    let facts =
        Facts::read("facts r(d, e) closed  # pairs\n  from, to, degree\n  a, b  # sure\n  \"c, d\", e, 0.2, 0.4")
            .unwrap();
    assert_eq!(
        (facts.row_count(), facts.heading(2), facts.cell(1, 0), facts.line_offset(1)),
        (2, "degree".into(), "c, d".into(), 3)
    );
    assert!(facts.with_cell(0, 2, "0,5").unwrap().contains("\n  a, b, 0.5  # sure\n"));
    assert!(facts.with_cell(0, 0, "check").unwrap().contains("\n  \"check\", b  # sure\n"));
    assert!(facts.with_cell(1, 3, "").unwrap().ends_with("\"c, d\", e, 0.2"));
    assert!(
        [(1, 2, "0.5"), (1, 2, "2"), (0, 3, "0.5"), (0, 1, " ")]
            .iter()
            .all(|&(row, column, typed)| facts.with_cell(row, column, typed).is_err())
    );
    assert!(facts.without_row(0).contains("degree\n  \"c, d\""));
    assert!(facts.with_closed_switched().starts_with("facts r(d, e)  # pairs\n"));
    assert!(facts.with_row("f, g, 1/3").unwrap().ends_with("0.4\n  f, g, 1/3"));
    assert!(["f", "f, g, high", "check p", ""].iter().all(|row| facts.with_row(row).is_err()));
}

#[test]
fn only_a_table_is_taken_for_one() {
    for table in ["a\tb\nc\td\n", "from,to,w\na,b,90%", "Title\n\na;0,9\nb;TRUE", "\ta\tb\na\t1\t0.5"] {
        assert!(is_table(table), "{table:?}");
    }
    let texts = [
        "",
        "a\tb",
        "p, q\nr, s",
        "assume\tp\ncheck\tq",
        "1.\tp -> q\n2.\tp",
        "  a, 0.5\n  b, 1",
        "facts p(d)\na, 1\nb, 1",
        "# a, 1\n# b, 1",
    ];
    for text in texts {
        assert!(!is_table(text), "{text:?}");
    }
}

/// Answers the job that reads a table, and returns the shape that it asked for.
fn import(state: &mut State, table: Table, text: &str) -> Option<(usize, bool)> {
    state.apply(Action::Import(table));
    let job = state.next_proof_job().unwrap();
    let Task::Proof(ProofTask::Import(file)) = job.task.clone() else { panic!("{job:?}") };
    state.apply(Action::Proof(ProofAction::Prover(job, Reply::Facts { text: text.into(), rows: 1 })));
    file.shape
}

#[test]
fn a_table_goes_where_it_belongs_and_is_undone() {
    let mut state = State::new("sat\na\t1\nb\t0\n", View::Text);
    assert_eq!(import(&mut state, Table::Pasted(4..12), "facts p(d)\n  a"), None);
    assert_eq!(&*state.text, "sat\nfacts p(d)\n  a\n");
    state.apply(Action::Undo);
    assert_eq!(&*state.text, "sat\na\t1\nb\t0\n");

    let mut state = State::new("facts p(d)\na\t1\nb\t0\nsat", View::Text);
    assert_eq!(import(&mut state, Table::Pasted(11..18), "  a"), Some((1, false)));

    let file = || Table::File { name: "r.csv".into(), bytes: Vec::new() };
    let mut state = State::new("facts r(d, d) header from \"in/r.csv\" closed  # pairs\nsat", View::Text);
    assert_eq!(import(&mut state, file(), "  a, b"), Some((2, true)));
    assert_eq!(import(&mut state, file(), "facts s(d)\n  a"), None);
    assert_eq!(&*state.text, "facts r(d, d) closed  # pairs\n  a, b\nfacts s(d)\n  a\nsat");
}

#[test]
fn the_call_of_a_connective_is_no_atom_with_arguments() {
    let analysis =
        Analysis::new("connective very(x) = x*x\nassume tall(anna)\nbounds very(hot)\nbounds very(tall(bob))".into());
    let can_repeat = |statement| Card::of(&analysis, statement).unwrap().can_repeat(StatementKind::Bounds);
    assert_eq!([2, 3].map(can_repeat), [false, true]);
    let offered = analysis.names_to_offer(2);
    assert!(offered.contains(&"tall(anna)".into()) && !offered.contains(&"very(hot)".into()), "{offered:?}");
}

#[test]
fn at_best_stands_before_a_for_and_is_no_part_of_an_assumption() {
    let analysis = Analysis::new(
        "domain d = 1..2\nprefer 1: p(1)\ncheck p(x) >= 0.5 at best for x in d\nrange p(x) for x in d".into(),
    );
    let toggled = |statement: usize| {
        let source = &analysis.text[analysis.items()[statement].span.clone()];
        Card::of(&analysis, statement).unwrap().with_at_best_toggled(source)
    };
    assert_eq!([2, 3].map(toggled), ["check p(x) >= 0.5 for x in d", "range p(x) at best for x in d"]);
    let changed = |kind| Edit::SetKind(2, kind).apply(&analysis).unwrap().lines().nth(2).unwrap().to_owned();
    assert_eq!(changed(StatementKind::Assume), "assume p(x) >= 0.5 for x in d");
    assert_eq!(changed(StatementKind::Bounds), "bounds p(x) at best for x in d");
}
