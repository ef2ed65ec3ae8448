//! Pure problems of product logic: the evidence and its checker.

use halftruth_logic::{Problem, Question};
use serde::{Deserialize, Serialize};

use crate::{Established, Rejection};

/// What proves an answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Evidence {}

/// The answer that the evidence proves.
pub fn check(_: &Problem, _: &Question, evidence: &Evidence) -> Result<Established, Rejection> {
    match *evidence {}
}
