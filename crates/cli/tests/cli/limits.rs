//! The limits on input, in a process with little memory, stack and processor time.

use std::process::Command;

use halftruth_logic::limits::{DIGITS, NESTING, TEXT_BYTES};

use crate::{BINARY, Run};

/// The time is generous, because tests run unoptimised: it stops only what grows out of proportion.
fn capped(arguments: &[&str], input: &str) -> Run {
    let script = r#"ulimit -v 1048576 && ulimit -s 2048 && ulimit -t 120 && exec "$0" "$@""#;
    Run::of(Command::new("sh").args(["-c", script, BINARY]).args(arguments), input.as_bytes())
}

fn solve(input: &str) -> Run {
    capped(&["solve", "--json", "--timeout", "0", "-"], input)
}

#[test]
fn past_a_limit_comes_a_refusal() {
    for text in [
        " ".repeat(TEXT_BYTES + 1),
        format!("check {}p", "(".repeat(1_000_000)),
        format!("check {}p > 0", "not ".repeat(NESTING + 1)),
        format!("check p > 0.{}", "7".repeat(DIGITS + 1)),
        format!("check p > 1/{}", "7".repeat(1_000_000)),
        "check p > 1e-1000000000".into(),
        "logic lukasiewicz 1000000000000\nsat".into(),
    ] {
        let run = solve(&text);
        assert!(run.report().errors[0].message.contains("limit") && run.status == Some(2), "{text:.40}");
    }
    assert!(capped(&["solve", "--json", "/dev/zero"], "").report().errors[0].message.contains("32 MiB"));
}

#[test]
fn at_the_limits_comes_an_answer() {
    let nested = |open: &str, middle| format!("{}{middle}{}", open.repeat(NESTING), ")".repeat(NESTING));
    for text in [
        format!("check {}", nested("(p -> ", "p")),
        format!("check {}", nested("p < 1 or (", "p = 1")),
        format!("connective f(x) = {}\ncheck f(p) = p", nested("min(x, ", "x")),
        format!("assume p = 0.{}\ncheck p > 1e-1000", "7".repeat(DIGITS)),
        "logic lukasiewicz 1000\nassume p > 0\ncheck p >= 1/999".into(),
    ] {
        assert_eq!(solve(&text).answers(), ["entailed"], "{text:.40}");
    }
}

#[test]
fn a_hundred_thousand_operands() {
    let atoms: Vec<_> = (0..100_000).map(|i| format!("p{i}")).collect();
    assert_eq!(solve(&format!("assume {}\ncheck p5", atoms.join(" & "))).answers(), ["entailed"]);
}

#[test]
fn a_hundred_thousand_abbreviations() {
    let lets: String = (0..100_000).map(|i| format!("let a{} = !a{i}\n", i + 1)).collect();
    assert_eq!(solve(&format!("{lets}check a100000 = a0")).answers(), ["entailed"]);
}

#[test]
fn two_hundred_doublings_are_solved_shown_and_exported() {
    let lets: String = (0..200).map(|i| format!("let a{} = a{i} /\\ a{i}\n", i + 1)).collect();
    let text = format!("{lets}assume a0 >= 1/2\ncheck a200 >= 1/2");
    assert_eq!(capped(&["solve", "-"], &text).out, "line 202: check a200 >= 0.5\n  entailed\n");
    let export = capped(&["export", "-"], &text);
    assert!(export.status == Some(0) && export.out.len() < 10 * text.len());
}
