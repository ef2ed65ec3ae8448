//! Visual edits change their own statement and nothing else.

use halftruth_logic::{Connective, Logic, Operator, Rational};
use halftruth_state::card::Card;
use halftruth_state::edit::Edit;
use halftruth_state::outline::StatementKind;
use halftruth_state::tree::{Operation, Tree};
use halftruth_state::{Action, Gesture, Selection, State, View};
use halftruth_syntax::parse_set;

fn after(text: &str, actions: impl IntoIterator<Item = Action>) -> State {
    let mut state = State::new(text, View::Both);
    actions.into_iter().for_each(|action| state.apply(action));
    state
}

fn edited(text: &str, edit: Edit) -> String {
    after(text, [Action::Edit(edit, None)]).text.to_string()
}

fn values(statement: usize, set: &str) -> Edit {
    Edit::SetValues { statement, set: parse_set(set).unwrap() }
}

fn name(name: &str) -> Action {
    Action::Build(Operation::Replace(Tree::Name(name.into())))
}

fn select(statement: usize, path: &[usize]) -> Action {
    Action::Select(Some(Selection { statement, slot: 0, path: path.into() }))
}

#[test]
fn a_conditional_probability_has_a_slider() {
    let text = "logic probability\nassume positive given !ill in [0.05, 0.1]\nsat";
    assert_eq!(Card::of(&after(text, []).analysis, 1).unwrap().set, parse_set("[0.05, 0.1]").ok());
    assert_eq!(edited(text, values(1, "[0.2, 1]")), "logic probability\nassume positive given !ill in [0.2, 1]\nsat");
}

#[test]
fn a_card_knows_the_values_that_its_sentence_allows() {
    for (sentence, set) in [
        ("p -> q", "{1}"),
        ("0.2 < p & q <= 1/2", "(1/5, 1/2]"),
        ("0.7 >= p", "[0, 7/10]"),
        ("p != 0.5", "[0, 1/2) u (1/2, 1]"),
        ("wor(-1: p, 2: q; bias 0) ∈ ]0, 1/2] ∪ {1}", "(0, 1/2] u {1}"),
    ] {
        let state = after(&format!("assume {sentence}"), []);
        assert_eq!(
            Card::of(&state.analysis, 0).and_then(|card| card.set).map(|set| set.to_string()).as_deref(),
            Some(set)
        );
    }
}

#[test]
fn what_is_not_one_formula_and_its_values_stays_text() {
    for text in
        ["assume p < q", "assume p > 0 or q > 0", "assume (p, q) in {0} x {1}", "assume p &", "p, q |= p", "check □p"]
    {
        assert_eq!(Card::of(&after(text, []).analysis, 0), None, "{text}");
    }
}

#[test]
fn setting_values_keeps_the_formula_the_layout_and_the_style() {
    for (before, set, expected) in [
        ("assume  (p&q)   >= 0.9  # sure\nsat", "[1/3, 1]", "assume  (p&q)   >= 1/3  # sure\nsat"),
        ("assume p → q", "[0.5, 1]", "assume p → q ≥ 0.5"),
        ("assume p in [0.2, 0.4]", "(0.2, 1]", "assume p in (0.2, 1]"),
        ("assume 0.2 < p < 0.4", "[0, 0.4)", "assume p < 0.4"),
        ("assume p in {0} # none\n  u {1} # all", "{0}", "# none\nassume p in {0} # all"),
    ] {
        assert_eq!(edited(before, values(0, set)), expected);
    }
}

#[test]
fn changing_a_formula_keeps_its_values_its_names_and_its_comments() {
    let text = "let r = a & b\ncheck 75% <= r # why\n  -> q # so\n";
    let state = after(text, [select(1, &[]), Action::Build(Operation::Swap)]);
    assert_eq!(&*state.text, "let r = a & b\n# why\ncheck 75% <= q -> r # so\n");
}

#[test]
fn the_selection_moves_from_hole_to_hole() {
    let implies = Action::Build(Operation::Wrap(Connective::Operator(Operator::Implies, None), 2));
    let mut state =
        after("assume p\nsat\n", [Action::Edit(Edit::Add(StatementKind::Assume), None), implies, name("p")]);
    assert_eq!(&*state.text, "assume p\nassume p -> □\nsat\n");
    assert!(state.analysis.only_lacks_filling());
    assert_eq!(state.next_job(), None);
    state.apply(name("q"));
    assert_eq!((&*state.text, state.selection), ("assume p\nassume p -> q\nsat\n", None));
}

#[test]
fn every_connective_can_wrap_a_formula_and_be_read_back() {
    let text = "connective mean(x, y, z) = (x + y + z) / 3\nbounds p | q";
    for entry in halftruth_state::connectives::describe_all(&after(text, []).analysis.problem.semantics) {
        let state =
            after(text, [select(1, &[]), Action::Build(Operation::Wrap(entry.connective.clone(), entry.arity))]);
        let tree = Card::of(&state.analysis, 1).unwrap().formulas.remove(0).tree;
        assert!(matches!(&tree, Tree::Apply(connective, _) if *connective == entry.connective), "{}", state.text);
        assert_eq!(tree.operands()[1..], vec![Tree::Hole; entry.arity - 1]);
    }
}

#[test]
fn a_neuron_gains_and_loses_inputs_with_their_weights() {
    let delete = || Action::Build(Operation::Delete);
    let half = Action::Build(Operation::Replace(Tree::Constant(Rational::new(1, 2))));
    let actions = [select(0, &[]), Action::Build(Operation::AddInput), half, select(0, &[0]), delete(), delete()];
    assert_eq!(&*after("bounds wand(2: p, 3: q)", actions).text, "bounds wand(3: q, 1: 0.5)");
}

#[test]
fn switching_off_and_on_restores_the_text() {
    let text = "sat\n  assume p # first\n  & q\nassume r\n";
    let off = edited(text, Edit::Toggle(1));
    assert_eq!(off, "sat\n# off:   assume p # first\n# off:   & q\nassume r\n");
    assert_eq!(after(&off, []).analysis.problem.assumptions.len(), 1);
    assert_eq!(edited(&off, Edit::Toggle(1)), text);
}

#[test]
fn statements_that_share_a_line_are_edited_apart() {
    let text = "assume p; bounds q; sat";
    assert_eq!(edited(text, Edit::Toggle(1)), "assume p; \n# off: bounds q\nsat");
    assert_eq!(edited(text, Edit::Remove(1)), "assume p; sat");
    assert_eq!(edited(text, Edit::Exchange(1, 0)), "bounds q; assume p; sat");
}

#[test]
fn a_statement_moves_with_its_own_comment() {
    assert_eq!(edited("# top\nassume p # a\n\nsat # b", Edit::Exchange(0, 1)), "# top\nsat # b\n\nassume p # a");
}

#[test]
fn a_kind_without_values_drops_them() {
    assert_eq!(edited("check 0 < p&q < 1 # c", Edit::SetKind(0, StatementKind::Range)), "range p&q # c");
    assert_eq!(edited("check  p > 0", Edit::SetKind(0, StatementKind::Assume)), "assume  p > 0");
}

#[test]
fn the_logic_is_set_without_changing_what_else_the_text_says() {
    let set = |text| edited(text, Edit::SetLogic(Logic::GODEL));
    assert_eq!(set("# title\nsat"), "# title\nlogic godel\nsat");
    assert_eq!(set("sat\nLogic Ł3 # old"), "sat\nlogic godel # old");
    assert_eq!(set("p, p -> q |= q"), "p, p -> q |= q\nlogic godel\n");
}

#[test]
fn one_gesture_is_undone_at_once() {
    let drag = |set, gesture| Action::Edit(values(0, set), Some(Gesture(gesture)));
    let mut state = after("assume p", [drag("[0.9, 1]", 1), drag("[0.8, 1]", 1), drag("[0.7, 1]", 2), Action::Undo]);
    assert_eq!(&*state.text, "assume p >= 0.8");
    state.apply(Action::Undo);
    assert_eq!(&*state.text, "assume p");
    state.apply(Action::Redo);
    assert_eq!(&*state.text, "assume p >= 0.8");
}

#[test]
fn an_edit_drawn_from_an_earlier_text_is_dropped() {
    let long = format!("sat\nassume p\n#{}", " ".repeat(100_000));
    let state = after("assume p", [Action::Type(long.clone(), Gesture(1)), Action::Edit(Edit::Remove(0), None)]);
    assert!(*state.text == long && state.is_analysed());
}

#[test]
fn a_step_is_removed_with_the_steps_that_rest_on_it() {
    let step = |label, rule| format!("step {label}: (p; [0, 1]) by {rule}\n");
    let steps = [
        ("1", "axiom"),
        ("2", "superset 1"),
        ("3", "axiom"),
        ("4", "intersect 2, 3"),
        ("2", "axiom"),
        ("5", "superset 2"),
    ];
    let steps = steps.map(|(label, rule)| step(label, rule));
    assert_eq!(edited(&steps.concat(), Edit::RemoveStep("1".into())), [2, 4, 5].map(|kept| &*steps[kept]).concat());
}

#[test]
fn a_changed_formula_keeps_the_spelling_of_its_connectives() {
    let state = after("bounds p & q → r", [select(0, &[]), Action::Build(Operation::Swap)]);
    assert_eq!(&*state.text, "bounds r → p & q");
}
