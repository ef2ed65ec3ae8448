//! How much a search has to do, counted and not timed.

use halftruth_engine::{Budget, Purpose};

use crate::parsed;

#[test]
fn a_search_among_dense_rules_starts_at_a_model() {
    let links: String = (1..14).map(|point| format!("  {}, {point}, 0.9, 0.95\n", point - 1)).collect();
    let problem = parsed(&format!(
        "logic product\nfacts like(d, d)\n{links}assume like(0, 13) <= 0.3
        assume like(x, y) = like(y, x) for x, y in d where x < y
        assume like(x, y) & like(y, z) -> like(x, z) for x, y, z in d
        bounds like(0, 2)"
    ));
    let mut monitor = |_: &_| true;
    let mut budget = Budget::new(&mut monitor);
    let outcome = halftruth_pure::open(problem.clone(), Purpose::Answers).ask(&problem.queries[0], &mut budget);
    // The upper end is 0.3 over the eleven further links at 0.9.
    assert_eq!(outcome.answer.to_string(), "[81/100, 10000000000/10460353203]");
    // From the highest corner it takes half as many again as from the model.
    assert!((1..1_250).contains(&budget.stats.exact_pivots), "{:?}", budget.stats);
}
