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

/// A Dutch book: trades that the assumptions call fair or better, and that together lose in every world.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Bet {
    /// In the order of their lines.
    pub wagers: Vec<Wager>,
    /// The least that is lost in any world. It is 0 only if some wager is strict.
    pub loss: Rational,
    /// That conclusion in words.
    pub text: String,
}

/// One trade of a [`Bet`]: pay the price, and receive each amount whose event happens. Either may be negative.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Wager {
    /// The line of the assumption by which it is fair or better.
    pub line: usize,
    /// The stakes.
    pub pays: Vec<Payout>,
    /// What they cost.
    pub price: Rational,
    /// The trade is called off unless this formula is true.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub given: Option<String>,
    /// Whether the assumption makes it better than fair, so that a slightly worse price would be accepted too.
    pub strict: bool,
    /// The trade in words, which may change between versions.
    pub text: String,
    /// The same for a screen reader.
    pub spoken: String,
}

/// An amount that is received if an event happens.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Payout {
    /// A formula.
    pub event: String,
    /// Negative if it is paid out.
    pub amount: Rational,
}
