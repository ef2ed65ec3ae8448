//! Certificates, and a checker for them that does no search and no floating-point arithmetic.
//!
//! This crate must never depend on the solver or on microlp: it is what a sceptic has to trust, with `halftruth-logic`
//! and the parser.

mod answer;
mod axioms;
pub mod format;
mod literals;
mod refutation;
mod span;
pub mod step;
mod tuples;

use halftruth_logic::limits::CERTIFICATE_BYTES;

pub use answer::{Checker, Established};
use format::{Certificate, FORMAT};
pub use span::Image;
pub use tuples::Tuples;

/// Why a certificate proves nothing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Rejection(pub String);

impl From<&str> for Rejection {
    fn from(reason: &str) -> Self {
        Self(reason.into())
    }
}

fn ensure(condition: bool, reason: &str) -> Result<(), Rejection> {
    if condition { Ok(()) } else { Err(reason.into()) }
}

impl Certificate {
    pub fn new(answers: Vec<format::CertifiedAnswer>) -> Self {
        Self { certificate: FORMAT, answers }
    }

    pub fn from_json(json: &[u8]) -> Result<Self, Rejection> {
        #[derive(serde::Deserialize)]
        struct Version {
            certificate: u32,
        }
        if json.len() > CERTIFICATE_BYTES {
            return Err(Rejection(format!("the certificate is larger than {} MiB", CERTIFICATE_BYTES >> 20)));
        }
        let other_version =
            |version| Rejection(format!("the certificate has format {version}; this release reads {FORMAT}"));
        match serde_json::from_slice::<Self>(json) {
            Ok(certificate) if certificate.certificate == FORMAT => Ok(certificate),
            Ok(certificate) => Err(other_version(certificate.certificate)),
            Err(error) => Err(match serde_json::from_slice::<Version>(json) {
                Ok(Version { certificate }) if certificate != FORMAT => other_version(certificate),
                _ => Rejection(format!("the certificate is damaged: {error}")),
            }),
        }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a certificate has no map and no float")
    }
}
