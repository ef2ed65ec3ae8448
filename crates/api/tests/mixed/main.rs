//! Problems with products beside sums: answers, certificates, the ranges of connectives, and steps.

mod answers;
mod connectives;
mod evidence;
mod properties;
mod steps;

use halftruth_api::{Options, Session};
use halftruth_proof::format::Certificate;
use halftruth_verify::Verifier;

/// Without a time limit, so that no test depends on the machine.
fn options() -> Options {
    Options { timeout: None, ..Options::default() }
}

fn open(text: &str) -> Session {
    Session::open(text, &options()).unwrap_or_else(|report| panic!("{text}\n{:?}", report.errors))
}

/// What the checker makes of each answer, after the certificate has been through JSON.
fn verdicts(text: &str, certificate: &Certificate) -> Vec<Result<String, String>> {
    let read = Certificate::from_json(certificate.to_json().as_bytes()).unwrap();
    let verified = Verifier::new(text, None).unwrap().verify(&read).unwrap();
    verified.into_iter().map(|verified| verified.outcome.map_err(|why| why.0)).collect()
}

/// The answers, each of which is `unknown` or has been verified.
fn verified_answers(text: &str) -> Vec<String> {
    let certificate = open(text).certificate(&mut |_| {});
    for (claimed, verdict) in certificate.answers.iter().zip(verdicts(text, &certificate)) {
        assert!(claimed.answer == "unknown" || verdict.is_ok(), "line {}: {verdict:?}\n{text}", claimed.line);
    }
    certificate.answers.into_iter().map(|claimed| claimed.answer).collect()
}
