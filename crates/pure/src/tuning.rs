//! Every number that steers the engine, with its reason. None of them can make an answer wrong. Work is counted in the
//! budget's units, of roughly ten nanoseconds.

use halftruth_sat::Pace;

/// The most work between two looks at the time limit. Arithmetic that needs more at a stretch is given up.
pub const ALLOWANCE: usize = 300_000_000;
/// One operation on a longer weight in the simplex could outlast a time limit.
pub const LONGEST_WEIGHT_BITS: usize = 1 << 16;

/// A conflict is costly, so the search has to adapt within few of them.
pub const PACE: Pace = Pace { activity_decay: 0.96, restart_unit: 100 };

/// After this many thresholds have been pushed through a minimum, it becomes a variable. In a shared graph their number
/// could double at each level.
pub const MOST_PUSHES: u8 = 6;

/// Floats that differ by less than this share of their size may be equal in truth.
pub const TIE: f64 = 1e-11;
/// Floats can mislead and greedy pivots can cycle, so a check turns to exact comparisons and Bland's rule after this
/// many pivots, and one more for each column.
pub const PIVOTS_BEFORE_BLAND: usize = 100;

/// On a branch, a derived bound is taken if it gains this share of its variable's width.
pub const WORTHWHILE_SHARE: f64 = 0.05;
/// How often one bound may be tightened by propagation at level 0, and on a branch. Around a cycle it could creep on
/// for ever.
pub const MOST_STEPS: [u8; 2] = [32, 8];
/// A derived bound that costs more is dropped. Along a chain they would fill the square of its length.
pub const COSTLIEST_BOUND: usize = 4_000;

/// The work that may go into making one model readable, and again into looking for one with fewer roots.
pub const READABLE_WORK: u64 = 5_000_000;
/// How often the atoms of one piece are rounded, in other orders, while roots are left.
pub const ROUNDINGS: usize = 4;
/// How many other pieces are tried while roots are left.
pub const OTHER_PIECES: usize = 4;
/// The search for a simple fraction in an interval ends at denominators of this size.
pub const LONGEST_FRACTION_BITS: usize = 1 << 13;
/// The infinitesimal is replaced by the logarithm of `1 + 1/k`, for a `k` of at most this size.
pub const LONGEST_MARGIN_BITS: usize = 1 << 19;
