//! How exact a least cost is to be.

use halftruth_logic::{Problem, Rational};
use halftruth_proof::soft::GAP_EXPONENT;

use crate::tuning::exactness::{
    MOST_LINEAR_PREFERENCES, MOST_ROWS_IF_WELCOME, SHARE_OF_GAP, WORK_IF_WANTED, WORK_IF_WELCOME,
};

/// How far apart the ends of an approximate cost may be.
#[derive(Clone, Copy, Debug)]
pub struct Gap {
    pub relative: f64,
    absolute: f64,
}

impl Gap {
    pub fn allowed(self, cost: f64) -> f64 {
        self.absolute + self.relative * cost.max(0.0)
    }

    /// The checker holds the sum of all parts to the exact limit, of which this is a share.
    pub fn allows(self, lower: &Rational, upper: &Rational) -> bool {
        upper - lower <= self.width_above(lower)
    }

    /// As [`allowed`](Self::allowed), for a cost of any size.
    pub fn width_above(self, cost: &Rational) -> Rational {
        let fraction = |share: f64| Rational::new(1, share.recip().round() as i64);
        fraction(self.absolute) + fraction(self.relative) * cost.clone().max(Rational::ZERO)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Aim {
    /// Whether the cost must be exact unless it has squares or products.
    pub is_small: bool,
    /// Whether an approximate cost is of no use, as for a query `at best`.
    pub wants_exact: bool,
    /// Whether a cost that is never reached must give way to an approximate one, which has a model.
    pub needs_model: bool,
    pub gap: Gap,
}

impl Aim {
    /// What `best` asks for.
    pub fn of(problem: &Problem) -> Self {
        // The two shares add up to at most the limit, which is relative to the larger of the cost and 1.
        let share = SHARE_OF_GAP * 10f64.powi(GAP_EXPONENT);
        let is_small = problem.preferences.len() <= MOST_LINEAR_PREFERENCES;
        Self { is_small, wants_exact: false, needs_model: false, gap: Gap { relative: share, absolute: share } }
    }

    /// For one of so many parts, whose gaps add up.
    pub fn shared_by(self, parts: usize) -> Self {
        Self { gap: Gap { absolute: self.gap.absolute / parts.max(1) as f64, ..self.gap }, ..self }
    }

    /// The work that solving a program's active set exactly may take, if that is to be tried at all.
    pub fn exact_work(self, rows: usize, has_squares: bool) -> Option<usize> {
        match (has_squares, self.wants_exact) {
            (false, _) if self.is_small => Some(usize::MAX),
            (_, true) => Some(WORK_IF_WANTED),
            (_, false) => (rows <= MOST_ROWS_IF_WELCOME).then_some(WORK_IF_WELCOME),
        }
    }
}
