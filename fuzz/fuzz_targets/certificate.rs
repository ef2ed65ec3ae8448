//! Reads and checks arbitrary certificates for fixed problems. None may panic, and none may prove a wrong answer.

#![no_main]

use std::sync::LazyLock;

use halftruth_verify::{Certificate, Verifier};

/// Each with its right answer. `seeds/certificate` has a certificate for each.
const PROBLEMS: [(&str, &str); 10] = [
    ("assume p > q\nassume q >= r\ncheck p > r", "entailed"),
    ("assume p >= q\nassume q >= r\ncheck p > r", "not entailed"),
    ("logic godel 3\ncheck p \\/ (p -> q) \\/ !q", "entailed"),
    ("assume p < 1/2\nbounds p /\\ q | p", "[0, 1)"),
    ("assume p in [0, 1/4] u (3/4, 1]\nrange !p", "[0, 1/4) u [3/4, 1]"),
    ("assume q < p\nregion p, q", ""),
    ("logic product\nassume p & p >= 1/2\nbounds p", "[sqrt(1/2), 1]"),
    ("logic product\ncheck p & !_L p <= 1/4", "entailed"),
    ("assume p = 0.9\nprefer 3: p -> q\nprefer 1: !q\nbest", "9/10"),
    ("logic probability\nassume p >= 0.9\nassume q given p >= 0.8\nbounds q", "[18/25, 1]"),
];

static VERIFIERS: LazyLock<Vec<Verifier>> =
    LazyLock::new(|| PROBLEMS.iter().map(|(text, _)| Verifier::new(text, None).unwrap()).collect());

libfuzzer_sys::fuzz_target!(|json: &[u8]| {
    let Ok(certificate) = Certificate::from_json(json) else { return };
    for (verifier, (_, right)) in VERIFIERS.iter().zip(PROBLEMS) {
        for proved in verifier.verify(&certificate).into_iter().flatten().filter_map(|verified| verified.outcome.ok()) {
            assert!(right.is_empty() || proved == right, "proved {proved}");
        }
    }
});
