//! Certificates, and a checker for them that uses neither the solver nor floating-point arithmetic.
//!
//! This crate must never depend on the solver or on microlp: with `halftruth-logic` and the parser, it is the
//! trusted base.

#![deny(missing_docs)]

mod answer;
mod axioms;
mod engines;
pub mod format;
mod literals;
pub mod mixed;
pub mod probability;
pub mod pure;
mod range;
mod refutation;
pub mod soft;
mod span;
pub mod step;
mod table;
mod tuples;

use halftruth_logic::limits::CERTIFICATE_BYTES;

pub use answer::{Checker, Established};
pub use engines::check_any;
use format::{Certificate, FORMAT};
pub use range::{DivisorFault, RangeFault, check_range, divisor_faults};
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
    /// A certificate of the current format, from one answer for each query.
    pub fn new(answers: Vec<format::CertifiedAnswer>) -> Self {
        Self { certificate: FORMAT, answers }
    }

    /// Reads a certificate, and rejects one that is damaged, too large or of another format.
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

    /// The certificate as `halftruth prove` prints it.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a certificate has no map and no float")
    }
}
