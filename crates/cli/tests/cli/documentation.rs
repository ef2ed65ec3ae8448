//! Every example in the manual is run.

use std::fs;

use crate::{halftruth, in_repository, solve};

/// The fenced blocks of one kind.
fn examples(page: &str, kind: &str) -> Vec<String> {
    let text = fs::read_to_string(in_repository(page)).unwrap();
    let blocks = text.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix(kind)?.strip_prefix('\n'));
    let blocks: Vec<_> = blocks.map(String::from).collect();
    assert!(!blocks.is_empty());
    blocks
}

#[test]
fn problems_have_the_answers_shown() {
    for example in [
        "README.md",
        "docs/language.md",
        "docs/derivations.md",
        "docs/predicates.md",
        "docs/probability.md",
        "docs/products.md",
        "docs/psl.md",
        "docs/soft-rules.md",
    ]
    .into_iter()
    .flat_map(|page| examples(page, "rvl"))
    {
        let run = halftruth(&["test", "-"], &example);
        let queries = solve(&example).answers().len();
        assert!(
            run.out.ends_with(&format!("\n{queries} passed, 0 failed\n")) && run.err.is_empty(),
            "{example}{run:?}"
        );
    }
}

#[test]
fn mistakes_have_the_errors_shown() {
    for example in examples("docs/language.md", "rvl-error") {
        let shown = example.split_once("#=>").unwrap().1.trim();
        assert!(solve(&example).report().errors[0].message.starts_with(shown), "{example}");
    }
}

#[cfg(unix)]
#[test]
fn commands_print_what_is_shown() {
    for example in ["docs/command-line.md", "docs/why.md", "docs/probability.md", "docs/soft-rules.md"]
        .into_iter()
        .flat_map(|page| examples(page, "console"))
    {
        let (command, shown) = example.strip_prefix("$ ").unwrap().split_once('\n').unwrap();
        let script = command.replace("halftruth", "\"$0\"");
        let run = crate::Run::of(std::process::Command::new("sh").args(["-c", &script, crate::BINARY]), b"");
        assert_eq!(run.out, shown);
    }
}
