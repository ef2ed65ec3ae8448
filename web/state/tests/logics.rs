//! Named logics, tables and single values as the page presents and edits them.

use halftruth_api::{Options, Session, solve};
use halftruth_state::card::Card;
use halftruth_state::computation::Computation;
use halftruth_state::{Analysis, logics, table_edit};

fn analysed(text: &str) -> Analysis {
    Analysis::new(text.into())
}

fn answers(text: &str) -> Vec<String> {
    solve(text, &Options::default()).results.expect(text).into_iter().map(|result| result.answer).collect()
}

#[test]
fn writing_a_logic_out_changes_no_answer() {
    let queries = "check p | !p\ncheck p -> p\nrange p & ~p\nrange (p -> q) <-> (q \\/ p)\n";
    for matrix in halftruth_syntax::logics().iter().filter(|matrix| matrix.to_string() != "probability") {
        for own in ["", "designated [1/2, 1]\n", "connective x -> y = y\n"] {
            let text = format!("logic {matrix}\n{own}{queries}");
            let written = logics::written_out(&analysed(&text)).expect(&text);
            assert!(written.contains("connective x & y"), "{written}");
            assert_eq!(answers(&written), answers(&text), "{written}");
        }
    }
}

#[test]
fn a_bare_formula_is_drawn_with_the_designated_values() {
    for (logic, set) in [("k3", "{1}"), ("lp", "[1/2, 1]"), ("k3\ndesignated {0, 1}", "{0} u {1}")] {
        let card = Card::of(&analysed(&format!("assume p\nlogic {logic}")), 0).unwrap();
        assert_eq!(card.set.unwrap().to_string(), set, "{logic}");
    }
}

#[test]
fn a_table_keeps_the_rest_of_its_text_through_each_edit() {
    let source = "table over, wand(2: p, 1: q) over {0, 1}";
    let analysis = analysed(&format!("{source}\nlogic k3"));
    let card = Card::of(&analysis, 0).unwrap();
    let with_values = |typed| table_edit::with_table_values(source, &card, &analysis.problem.semantics, typed);
    assert_eq!(table_edit::table_values(source), "0, 1");
    assert_eq!(table_edit::without_column(source, &card, 0).unwrap(), "table wand(2: p, 1: q) over {0, 1}");
    assert_eq!(table_edit::without_column(source, &card, 1).unwrap(), "table over over {0, 1}");
    assert_eq!(with_values("{1/2}").unwrap(), "table over, wand(2: p, 1: q) over {1/2}");
    assert_eq!(with_values(" ").unwrap(), "table over, wand(2: p, 1: q)");
    assert!(with_values("1/3").is_err() && with_values("p").is_err());
}

fn computed(text: &str) -> Option<Vec<String>> {
    let analysis = analysed(text);
    let outcome = Session::open(text, &Options::default()).unwrap().ask(0, &mut |_| {});
    let computation = Computation::of(&analysis, 0, &outcome.answer)?;
    assert_eq!(answers(text), [format!("{{{}}}", computation.value)]);
    Some(computation.steps.iter().map(|step| format!("{} = {}", step.working.shown, step.value)).collect())
}

#[test]
fn a_value_is_computed_only_from_given_atoms() {
    let zadeh = "logic zadeh\nassume p = 0.7 and 0.4 = q\nbounds p & !q";
    assert_eq!(computed(zadeh).unwrap(), ["1 − 0.4 = 3/5", "min(0.7, 0.6) = 3/5"]);
    assert_eq!(computed("logic fde\nassume (p, q) in {1/3} x {2/3}\nbounds p | q").unwrap(), ["N | B = 1"]);
    for text in ["bounds p -> p", "logic lp\nassume p\nbounds !p", "assume p = 1 or p = 0\nbounds p & !p"] {
        assert_eq!(computed(text), None, "{text}");
    }
}
