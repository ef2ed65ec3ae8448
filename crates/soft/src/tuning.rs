//! Every number that steers the engine. None can change an answer, only how soon it comes and whether it is exact.

/// When an answer must be exact, and what is spent on one that need not be.
pub mod exactness {
    /// Up to this many preferences, a cost without squares is exact however long that takes.
    pub const MOST_LINEAR_PREFERENCES: usize = 10_000;
    /// Up to this many rows, `best` tries for an exact cost where it need not.
    pub const MOST_ROWS_IF_WELCOME: usize = 2_000;
    /// The work of one try at fractions, in the budget's units, where an exact cost is welcome.
    pub const WORK_IF_WELCOME: usize = 5_000_000;
    /// The same where a query `at best` has no answer without one.
    pub const WORK_IF_WANTED: usize = 500_000_000;
    /// Each square starts with tangents at this many steps from 0 to 1, or at two where there are few squares.
    pub const FIRST_TANGENT_STEPS: i64 = 8;
    pub const FEW_SQUARES: usize = 4;
    /// Rounds of tangents that may still close a gap which is already narrow enough.
    pub const FURTHER_TANGENT_ROUNDS: usize = 4;
    /// The share of the allowed gap that is aimed at. The parts of a problem may each use theirs up.
    pub const SHARE_OF_GAP: f64 = 0.5;
}

/// The primal-dual method. The restart rules are those of Applegate et al., *Practical large-scale linear programming
/// using primal-dual hybrid gradient* (2021).
pub mod pdhg {
    /// Of the longest step that converges.
    pub const STEP: f64 = 0.99;
    /// Iterations between looks at the gap and the residual.
    pub const BATCH: usize = 20;
    /// A restart is due when the residual has shrunk by this factor,
    pub const SUFFICIENT_DECAY: f64 = 0.2;
    /// or by this one and has stopped falling,
    pub const NECESSARY_DECAY: f64 = 0.8;
    /// or when this share of all iterations has passed without one.
    pub const LONGEST_EPOCH: f64 = 0.36;
    /// The primal weight stays within this factor of 1.
    pub const WIDEST_PRIMAL_WEIGHT: f64 = 1e4;
    /// Iterations before the theory is asked whether it has a model at all.
    pub const FIRST_TURN: usize = 4_000;
    /// Iterations before an exact answer is sought in another way.
    pub const SECOND_TURN: usize = 30_000;
    /// Iterations before a program of at most `MOST_ROWS_TO_SEARCH` rows is left to the search.
    pub const LAST_TURN: usize = 200_000;
    pub const MOST_ROWS_TO_SEARCH: usize = 500;
}

/// From floats to fractions.
pub mod rounding {
    /// The active set is read off each time that an iteration moves by less than the next of these.
    pub const STEPS_TO_TRY_AT: [f64; 5] = [1e-6, 1e-8, 1e-10, 1e-12, 1e-14];
    /// What is within this many such steps of a bound is taken to be at it.
    pub const STEPS_OF_TOLERANCE: f64 = 100.0;
    /// The decimal places tried for the values that no equation fixes. Short ones are easier to read.
    pub const PLACES: [i32; 5] = [1, 2, 4, 8, 13];
    /// The same for an approximate answer.
    pub const APPROXIMATE_PLACES: [i32; 5] = [4, 6, 8, 10, 13];
    /// How often the constraints that a rounded point breaks join the equations.
    pub const ROUNDS: usize = 6;
    /// Past this much work for each term of the equations, elimination in fractions gives way to lifting.
    pub const WORK_IN_FRACTIONS_PER_TERM: usize = 200;
    /// Sweeps of projections onto the hard constraints, the violation at which they stop, and the tolerance after them.
    pub const MOST_SWEEPS: usize = 500;
    pub const POLISHED: f64 = 1e-14;
    pub const TOLERANCE_AFTER_POLISH: f64 = 1e-12;
    /// An approximate model meets a strict inequality by 10 to this power.
    pub const MARGIN_EXPONENT: i32 = -9;
    /// A multiplier without an upper bound has this one, in units of its row's scale.
    pub const UNBOUNDED: i64 = 1 << 40;
}

/// The simplex method in floats.
pub mod microlp {
    use std::time::Duration;

    /// Up to this many rows, it goes before the primal-dual method.
    pub const MOST_ROWS_TO_GO_FIRST: usize = 400;
    /// It counts no work, so it runs in slices of time with a look at the budget between them.
    pub const SLICE: Duration = Duration::from_millis(50);
    pub const WORK_OF_SLICE: usize = 5_000_000;
    /// What is this near a bound at one of its vertices is taken to be at it.
    pub const TOLERANCE: f64 = 1e-10;
}

/// How a widening is written.
pub mod widening {
    /// The decimal places to which a distance is rounded up where it is not exact, and where no least one exists.
    pub const PLACES_IF_APPROXIMATE: u16 = 6;
    pub const PLACES_IF_NOT_REACHED: u16 = 3;
    /// Handing distances from end to end takes a search for each pair.
    pub const MOST_CONCENTRATED_ENDS: usize = 4;
    /// In the reason for which none was found.
    pub const MOST_LINES_NAMED: usize = 10;
}
