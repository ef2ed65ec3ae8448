//! Models are short fractions unless a root is forced.

use crate::answers;

fn model(assumptions: &str) -> Vec<String> {
    answers(&format!("{assumptions}\nsat"))[0].root_model().unwrap().values().map(ToString::to_string).collect()
}

#[test]
fn a_free_value_is_the_simplest_fraction() {
    assert_eq!(model("assume p & p in (1/2, 0.6)"), ["3/4"]);
    assert_eq!(model("assume p^3 in [1/10, 1/5]"), ["1/2"]);
    assert_eq!(model("assume 0 < p & p < 1e-6"), ["1/1001"]);
}

#[test]
fn a_root_is_avoided_by_another_order_or_another_case() {
    for assumptions in ["assume p & q^2 = 1/2", "assume p^2 & q^2 = 4/9", "assume p^2 = 1/2 or p = 1/3"] {
        assert!(model(assumptions).iter().all(|value| !value.contains('(')), "{assumptions}");
    }
}

#[test]
fn a_forced_root_spreads_no_further() {
    assert_eq!(model("assume p & p = 1/2\nassume p < q < 1"), ["sqrt(1/2)", "3/4"]);
}
