//! Probability logic.

mod evidence;
mod properties;
mod words;

use halftruth_api::{Certificate, Options, Session, Verifier};

fn open(statements: &str) -> Session {
    let text = format!("logic probability\n{statements}");
    Session::open(&text, &Options::default()).unwrap_or_else(|report| panic!("{text}\n{:?}", report.errors))
}

/// For each query, the answer that the certificate proves, or why it proves none.
fn verify(statements: &str, certificate: &Certificate) -> Vec<Result<String, String>> {
    let verifier = Verifier::new(&format!("logic probability\n{statements}"), None).unwrap();
    verifier.verify(certificate).unwrap().into_iter().map(|verified| verified.outcome.map_err(|why| why.0)).collect()
}
