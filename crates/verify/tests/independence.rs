//! The checker is worth trusting only as long as it shares no code with the search.

use std::process::Command;

#[test]
fn the_checker_depends_on_neither_the_solver_nor_microlp() {
    let arguments = ["tree", "--offline", "--package", "halftruth-verify", "--edges", "normal", "--prefix", "none"];
    let tree = String::from_utf8(Command::new(env!("CARGO")).args(arguments).output().unwrap().stdout).unwrap();
    let crates: Vec<_> = tree.lines().filter_map(|line| line.split(' ').next()).collect();
    assert!(crates.contains(&"halftruth-proof"), "{tree}");
    assert!(!crates.contains(&"halftruth-solver") && !crates.contains(&"microlp"), "{tree}");
}
