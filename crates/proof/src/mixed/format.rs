//! The evidence for answers about mixed problems. `docs/engines/mixed.md` describes it in words.

use std::collections::BTreeMap;

use halftruth_logic::{Interval, Rational, Root};
use serde::{Deserialize, Serialize};

use super::{Monomial, Polynomial};
use crate::format;

/// What proves an answer about a mixed problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Evidence {
    /// A value for each atom: a model for `sat`, a countermodel for `check`.
    Model(Vec<Root>),
    /// The theory has no model, or for `check` none in which the sentence fails.
    Refutation(Refutation),
    /// Each end of the interval is reached or nearly so, and none is passed.
    Bounds {
        /// The lower end.
        lower: End,
        /// The upper end.
        upper: End,
    },
    /// Every value on the segments is attained, and no other.
    Range {
        /// Sets of models, which attain the values.
        segments: Vec<Segment>,
        /// Refutes that a model has another value.
        outside: Refutation,
    },
    /// A `step` whose sets have products is valid, or is not.
    Step {
        /// Evidence for the `check` of each obligation in turn, up to the first that holds.
        obligations: Vec<format::Evidence>,
    },
}

/// A linear refutation of the relaxation and some lemmas.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Refutation {
    /// The atoms that the relaxation has besides the system's own monomials.
    pub monomials: Vec<Monomial>,
    /// Each is the step `outside` with its index.
    pub lemmas: Vec<Lemma>,
    /// The steps.
    pub linear: format::Refutation,
}

/// A fact about any real numbers. With shifted factors the first three are McCormick's planes, tangents and secants, and with
/// differences as factors they say that products are monotone.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Lemma {
    /// If both factors are at least 0, so is their product.
    #[serde(rename = ">=")]
    NonNegative(Polynomial, Polynomial),
    /// If both factors are above 0, so is their product.
    #[serde(rename = ">")]
    Positive(Polynomial, Polynomial),
    /// A square is at least 0.
    #[serde(rename = "square")]
    Square(Polynomial),
    /// A polynomial is at least 0 on a box, as its Bernstein coefficients show.
    #[serde(rename = "box")]
    Box {
        /// The polynomial.
        polynomial: Polynomial,
        /// Whether it is even above 0.
        #[serde(rename = "strict")]
        is_strict: bool,
        /// An interval for each of its variables.
        sides: BTreeMap<usize, Interval>,
    },
}

impl Lemma {
    /// The two factors, if it is about a product.
    pub fn factors(&self) -> Option<[&Polynomial; 2]> {
        match self {
            Self::NonNegative(f, g) | Self::Positive(f, g) => Some([f, g]),
            Self::Square(f) => Some([f, f]),
            Self::Box { .. } => None,
        }
    }
}

/// One end of `bounds`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct End {
    /// Where it lies.
    pub value: Root,
    /// How near to it models come.
    pub witness: Witness,
    /// Refutes that a model is past the value, or at it if the witness is a curve.
    pub beyond: Refutation,
}

/// Shows that an end is tight.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Witness {
    /// A model at the end, which is then closed.
    At(Vec<Root>),
    /// Models on a curve whose values tend to the end, which is then open.
    Towards(Vec<Approach>),
    /// A model within 10⁻⁶ of the end, which makes the answer an `about`.
    Near(Vec<Root>),
}

/// The value `limit + slope * t^order` of one atom, for every small enough `t` above 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Approach {
    /// Where the atom tends.
    pub limit: Root,
    /// From which side, and how steeply.
    pub slope: Rational,
    /// How fast, from 1 up.
    pub order: u8,
}

/// The straight line between two assignments to the atoms, which may be the same.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Segment(pub Vec<Root>, pub Vec<Root>);
