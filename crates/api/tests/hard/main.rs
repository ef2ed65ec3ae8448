//! Problems that take the solver past its first ideas: each answer is known by construction, and must verify.

mod branch_and_bound;
mod cores;
mod edits;
mod finite;
mod local_search;
mod orders;
mod repeats;
mod rules;
mod splitting;

use halftruth_api::{Options, Session, solve};
use halftruth_report::QueryResult;
use halftruth_verify::Verifier;

fn result(text: &str) -> QueryResult {
    solve(text, &Options { stats: true, ..Options::default() }).results.unwrap().remove(0)
}

fn verified_answer(text: &str) -> String {
    let certificate = Session::open(text, &Options::default()).unwrap().certificate(&mut |_| {});
    let answer = Verifier::new(text, None).unwrap().verify(&certificate).unwrap().remove(0).outcome.unwrap();
    assert_eq!(result(text).answer, answer);
    answer
}

/// A seeded source of numbers below a limit.
fn dice(mut state: u64) -> impl FnMut(usize) -> usize {
    move |limit| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % limit
    }
}
