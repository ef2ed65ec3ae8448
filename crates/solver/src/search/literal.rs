//! Propositions and literals.

use halftruth_logic::circuit::NodeId;

use crate::lp::{Bound, Side};

/// The index of a proposition. Proposition 0 is true.
pub type Prop = usize;

/// A proposition or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lit(pub(super) u32);

impl Lit {
    pub const TRUE: Self = Self(0);
    pub const FALSE: Self = Self(1);

    pub fn new(prop: Prop, value: bool) -> Self {
        Self(prop as u32 * 2 + u32::from(!value))
    }

    #[inline]
    pub fn prop(self) -> Prop {
        self.0 as usize / 2
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl std::ops::Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// What a proposition says about a model. Every clause is true under these meanings, which is what certificates show.
#[derive(Clone, Debug)]
pub enum Meaning {
    True,
    /// A Boolean node of the circuit is true.
    Gate(NodeId),
    /// One side of a variable meets a bound.
    Bound(Side, Bound),
    /// The sum with this index meets a bound.
    Sum(usize, Bound),
}
