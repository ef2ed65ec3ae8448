//! The numbers that steer the engine. Only the limit on rows can change an answer, and only to `unknown`.

/// Up to this many atoms, a master problem starts with all its worlds.
pub const MOST_ATOMS_TO_LIST: usize = 4;
/// The inverse of a basis is dense, so this many rows take 72 MB.
pub const MOST_ROWS: usize = 3_000;
/// The worlds of this many of the latest distributions start each master problem.
pub const REMEMBERED_DISTRIBUTIONS: usize = 3;

/// From this many on, the inequalities that rule worlds out share one row.
pub const FEWEST_CERTAIN: usize = 12;

/// Masters of more rows go to the dense simplex. `docs/engines/probability.md` has the measurements.
pub const MICROLP_MOST_ROWS: usize = 24;
/// What breaking a row costs in microlp's programs, beside an objective of at most 1.
pub const MICROLP_PENALTY: f64 = 1e3;
/// microlp's own tolerance is a tenth of this.
pub const MICROLP_TOLERANCE: f64 = 1e-6;
/// Worlds that microlp may generate for each row, before the exact simplex takes over.
pub const MICROLP_WORLDS_PER_ROW: usize = 20;

/// A float this near a bound counts as within it.
pub const FEASIBLE: f64 = 1e-10;
/// A column must gain more than this to enter the basis.
pub const GAIN: f64 = 1e-8;
/// No smaller entry is a pivot.
pub const PIVOT: f64 = 1e-7;
/// Each bound is widened by one to two times this, so that no vertex is degenerate.
pub const PERTURBATION: f64 = 1e-8;
/// A margin on the strict rows that is surely no artefact of that.
pub const CLEAR_MARGIN: f64 = 1e-4;
/// Pivots for each row between two fresh inversions of the basis.
pub const PIVOTS_PER_INVERSION: usize = 10;
/// Pivots for each row without progress, after which the exact simplex takes over.
pub const STALLED_PIVOTS_PER_ROW: usize = 20;

/// Climbs from which the best world is taken at each pivot.
pub const CLIMBS: usize = 3;
/// Climbs that may fail before the complete search is asked.
pub const MOST_CLIMBS: usize = 60;
/// Random flips with which the later climbs start.
pub const MOST_KICKS: usize = 8;
/// Steps of tabu search for each atom, once the climbs have failed.
pub const TABU_STEPS_PER_ATOM: usize = 10;
/// No more than this in all.
pub const MOST_TABU_STEPS: usize = 2_000;
/// For how many steps a flip is not undone: one to two times this, or a quarter of the atoms if that is less.
pub const TABU_TENURE: usize = 8;
/// While rows are broken, a world must gain this share of their shortfall for a climb to count.
pub const USEFUL_SHARE: f64 = 0.1;
/// If no world gains this share, the multipliers are a bet already. It must be below 1.
pub const REFUTING_SHARE: f64 = 0.9;
/// Bits that a weight keeps when floats are handed to the complete search.
pub const WEIGHT_BITS: i32 = 44;

/// The width of elimination for a payoff that needs many splits anyway, where quick bounds prune better than tight ones.
pub const NARROW_WIDTH: usize = 10;
/// How many variables to split on count as many.
pub const MANY_SPLITS: usize = 12;
