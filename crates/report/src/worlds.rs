//! The models of probability logic.

use halftruth_logic::Rational;
use serde::{Deserialize, Serialize};

/// A classical assignment with its probability.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct World {
    /// The atoms that are true in it. The others are false.
    #[serde(rename = "true")]
    pub true_atoms: Vec<String>,
    /// Above 0.
    pub probability: Rational,
}
