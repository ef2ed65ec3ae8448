//! Options, output and exit statuses.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::{BINARY, halftruth, solve};

#[test]
fn models_come_in_fractions_and_decimals() {
    let run = halftruth(&["solve", "-"], "assume p = 1/3\nassume q = 3/4\ncheck p & q -> 0\nbounds !q");
    let expected = "\
line 3: check (p & q) -> 0
  not entailed
  countermodel: p = 1/3 (≈ 0.3333), q = 3/4 (0.75)

line 4: bounds !q
  1/4  = 0.25
  q  =  3/4
  !q  =  1 - 3/4  =  1/4
";
    assert_eq!((run.out.as_str(), run.status), (expected, Some(0)));
}

#[test]
fn contradictory_assumptions_are_named() {
    let run = halftruth(&["solve", "--explain", "-"], "assume p > 1/2\nassume r\nassume p < 1/2\ncheck q");
    assert!(run.out.contains("entailed, but only because the assumptions contradict each other"), "{}", run.out);
    assert!(
        run.out.contains("line 1: assume p > 0.5\n    line 3: assume p < 0.5\n  the least widening"),
        "{}",
        run.out
    );
    assert!(run.out.ends_with("line 1: assume p >= 1/2\n    line 3: assume p <= 1/2\n"), "{}", run.out);
}

#[test]
fn an_error_quotes_its_line_and_no_query_is_answered() {
    let run = halftruth(&["solve", "-"], "sat\rassume größe v q\r");
    assert!(run.err.contains("<stdin>:2:14\n  |\n2 | assume größe v q\n  |              ^\n"), "{}", run.err);
    assert_eq!((run.out.as_str(), run.status), ("", Some(2)));
}

#[test]
fn errors_in_odd_places_are_shown() {
    let long = format!("check {}@{}", "é & ".repeat(1000), " é".repeat(1000));
    for text in [&long, "check (p\n -> q) >= 0 and\n r", "check \u{1b}[31m", "logic\r\n", "check\t猫 \u{301}"] {
        let run = halftruth(&["solve", "-"], text);
        assert!(run.status == Some(2) && run.err.len() < 2000 && !run.err.contains('\u{1b}'), "{run:?}");
    }
}

#[test]
fn all_bad_input_is_json_on_request() {
    for (arguments, words) in [
        (&["solve", "--json", "no such file.rvl"][..], "cannot read"),
        (&["solve", "--json", "."], "cannot read"),
        (&["solve", "--json", "--logic", "product 3", "-"], "product logic"),
        (&["solve", "--json", "--timeout", "-1", "-"], "seconds"),
        (&["solve", "--json", "--timeout", "nan", "-"], "seconds"),
        (&["solve", "--json"], "FILE"),
    ] {
        let run = halftruth(arguments, "sat");
        assert!(run.report().errors[0].message.contains(words) && run.status == Some(2), "{run:?}");
    }
}

#[test]
fn options_reach_the_solver() {
    let text = "logic lukasiewicz\ncheck p -> p & p";
    let run = halftruth(&["solve", "--json", "--stats", "--logic", "Gödel", "--timeout", "1e99", "-"], text);
    assert_eq!((run.answers(), solve(text).answers()), (vec!["entailed".into()], vec!["not entailed".into()]));
    assert!(run.report().results.unwrap()[0].stats.is_some());
}

#[test]
fn running_out_of_time_has_its_own_status() {
    // Fourteen pigeons in thirteen holes: far beyond any search that learns clauses.
    let mut text = String::from("logic godel\nsat\n");
    for pigeon in 0..14 {
        let holes: Vec<_> = (0..13).map(|hole| format!("p{pigeon}_{hole}")).collect();
        text += &format!("assume {}\n", holes.join(" | "));
        for other in 0..pigeon {
            text.extend((0..13).map(|hole| format!("assume ~p{pigeon}_{hole} | ~p{other}_{hole}\n")));
        }
    }
    let run = halftruth(&["solve", "--json", "--timeout", "0.001", "-"], text);
    assert_eq!((run.answers(), run.status), (vec!["unknown".into()], Some(3)));
}

#[test]
fn test_compares_sets_by_their_members() {
    let passing = "bounds 1/2*p #=> [0, 0.25] u (25%, .5]\nregion p, !p #=> {(a, b) : a + b = 1}\nsat #=> Satisfiable";
    assert_eq!(halftruth(&["test", "-"], passing).status, Some(0));
    for failing in ["bounds p #=> [0, 1)", "region p, !p #=> [0, 1]^2", "bounds p #=> all", "assume p #=> entailed"] {
        assert_eq!(halftruth(&["test", "-"], failing).status, Some(1), "{failing}");
    }
    assert_eq!(halftruth(&["test", "-"], "check (p #=> entailed").status, Some(2));
}

#[test]
fn export_chooses_its_queries() {
    let text = "sat\nbounds p\ncheck p";
    assert_eq!(halftruth(&["export", "-"], text).out.matches("(check-sat)").count(), 2);
    assert_eq!(halftruth(&["export", "--line", "3", "-"], text).out.matches("(check-sat)").count(), 1);
    assert_eq!(halftruth(&["export", "--line", "2", "-"], text).status, Some(2));
}

#[test]
fn a_closed_pipe_is_no_error() {
    for arguments in [&["solve", "-"][..], &["solve", "--json", "-"], &["export", "-"]] {
        let mut command = Command::new(BINARY);
        let mut child = command
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(b"sat").unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}
