//! The pure problems of `tests/cases/product` get their stated answers, each with a certificate.

use crate::{certified, parsed};

#[test]
fn the_answers_are_those_stated() {
    for name in ["godel-with-products", "hajek", "modus-ponens", "open-ends", "roots", "vacuous", "very-and-somewhat"] {
        let path = format!("{}/../../tests/cases/product/{name}.rvl", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(path).unwrap();
        let stated: Vec<_> = text.lines().filter_map(|line| Some(line.split_once("#=> ")?.1)).collect();
        let found: Vec<_> = certified(&parsed(&text)).iter().map(|(answer, _)| answer.to_string()).collect();
        assert_eq!(found, stated, "{name}");
    }
}
