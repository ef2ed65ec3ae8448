//! Every number that steers the engine. None of them can change a verdict, only whether and how soon there is one.
//! Work is in the units of `Budget`, about ten nanoseconds each.

pub mod search {
    /// Starts of the local search before the first relaxation. Most small problems with a model end there.
    pub const FIRST_STARTS: usize = 6;
    /// After that, the local search gets one unit of work for this many of the linear solver.
    pub const LINEAR_WORK_PER_LOCAL: u64 = 2;
    /// The search ends after this many solutions in floats that had no exact form, once it has done this much work.
    pub const MOST_INEXACT_SOLUTIONS: usize = 12;
    pub const WORK_DESPITE_INEXACT_SOLUTIONS: u64 = 30_000_000;
    /// A solution counts as one of those only if its strict inequalities have this much slack.
    pub const CLEAR_SLACK: f64 = 1e-7;
    /// The search ends after this many lemmas, so that it ends without a time limit too.
    pub const MOST_LEMMAS: usize = 200_000;
    /// For `vacuous`, which a `check` can do without.
    pub const WORK_FOR_VACUITY: u64 = 100_000_000;
}

pub mod descent {
    /// A sum counts as 0 where it is this small beside its terms.
    pub const ROUNDING_ERROR: f64 = 4e-15;
    /// The violation that still counts as a solution.
    pub const TOLERANCE: f64 = 1e-13;
    /// The slack that a first descent aims for, so that rounding has room.
    pub const MARGIN: f64 = 1e-2;
    /// The slack that a violated strict inequality aims for.
    pub const STRICT_MARGIN: f64 = 1e-9;
    /// The share of its slack that a strict inequality may lose in one step.
    pub const STRICT_SHARE: f64 = 0.99;
    /// At a double root the violation only falls to a quarter in each step.
    pub const MOST_STEPS: usize = 80;
    /// A descent ends after this many steps that each left this share of the cost, or this many in a row that failed.
    pub const MOST_SLOW_STEPS: usize = 3;
    pub const SLOW_SHARE: f64 = 0.9;
    pub const MOST_FAILED_STEPS: usize = 7;
    /// What a failed and a successful step do to the damping, and its least value.
    pub const MORE_DAMPING: f64 = 30.0;
    pub const LESS_DAMPING: f64 = 0.25;
    pub const LEAST_DAMPING: f64 = 1e-2;
    /// Guesses at the active inequalities in one step, and iterations of conjugate gradients for each.
    pub const MOST_ACTIVE_SETS: usize = 6;
    pub const MOST_GRADIENT_STEPS: usize = 200;
}

pub mod rounding {
    /// How far all atoms move together to reach simple fractions, in the order tried.
    pub const DISTANCES: [f64; 9] = [0.5, 0.17, 0.05, 0.02, 5e-3, 1e-3, 1e-4, 1e-6, 1e-9];
    /// Orders in which the atoms are fixed one by one.
    pub const ORDERS: usize = 6;
    /// Past this many atoms there are two orders.
    pub const VERY_FEW_ATOMS: usize = 8;
    /// Past this many atoms there is one order, and no atom moves far for the sake of a simple fraction.
    pub const FEW_ATOMS: usize = 32;
    /// An inequality with less slack than this is taken as an equation, whose solution may be this far away.
    pub const TIGHT: f64 = 1e-9;
    pub const NEAR_SOLUTION: f64 = 1e-3;
    /// An equation is dropped where it grows past this many terms, or needs a higher power of a polynomial.
    pub const MOST_TERMS: usize = 400;
    pub const HIGHEST_POWER: u32 = 64;
    /// The degrees of the roots that are recognised in floats.
    pub const DEGREES: [u32; 6] = [1, 2, 3, 4, 6, 5];
    /// A float is taken for a fraction if a random one would be that near to one so simple with at most this chance.
    pub const COINCIDENCE: f64 = 0.02;
}

pub mod refinement {
    /// The rounds at which the relaxation gains the divisors of its monomials, and then multiples of its inequalities.
    pub const ROUND_OF_DIVISORS: usize = 6;
    pub const ROUND_OF_MULTIPLES: usize = 16;
    /// The rounds at which it gains landmarks: fractions this simple and this near to its model's values.
    pub const ROUNDS_OF_LANDMARKS: [usize; 4] = [24, 40, 80, 160];
    pub const LANDMARK_DENOMINATOR: i64 = 30;
    pub const LANDMARK_DISTANCE: f64 = 2e-3;
    /// How many squares it then gains as factors, and the terms of what is squared.
    pub const MOST_SQUARES: usize = 12;
    pub const MOST_SQUARED_TERMS: usize = 3;
    /// How often variables are eliminated from the goal, from how many of its gates, in how many steps of what size.
    pub const ROUNDS_PER_ELIMINATION: usize = 4;
    pub const MOST_GOAL_GATES: usize = 8;
    pub const MOST_ELIMINATIONS: usize = 16;
    pub const MOST_TERMS_IN_ELIMINATION: usize = 400;
    /// An elimination of quotients is worth its lemmas if it leaves at most this many terms.
    pub const MOST_TERMS_LEFT: usize = 4;
    /// How many monomials it gains at most in one round.
    pub const MOST_NEW_MONOMIALS: usize = 100;
    /// With up to this many factors, the difference of any two is a factor too; otherwise only of near neighbours.
    pub const FEW_FACTORS: usize = 16;
    pub const NEIGHBOURS: usize = 4;
    /// Products that the problem does not have: how many are looked at, and how many give a lemma in one round.
    pub const MOST_DERIVED_PAIRS: usize = 5_000;
    pub const MOST_DERIVED_LEMMAS: usize = 8;
    /// Divisors of one monomial that are looked at.
    pub const MOST_DIVISORS: usize = 64;
    /// A cell is split only for a product whose error is at least this share of the greatest.
    pub const ERROR_SHARE: f64 = 1.0 / 16.0;
    /// Splits of one cell in one round.
    pub const MOST_SPLITS: usize = 400;
    /// Longer numbers from a hint are no landmarks.
    pub const LONGEST_LANDMARK_BITS: usize = 4_096;
    /// A monomial of a higher degree is taken to be wrong, to spare computing it.
    pub const HIGHEST_COMPUTED_DEGREE: u64 = 64;
}

pub mod narrowing {
    /// Gates in one constraint.
    pub const LARGEST_TREE: usize = 64;
    /// Bounds can creep for ever.
    pub const MOST_IMPROVEMENTS: usize = 12;
    /// Each product of two bounds doubles their length. A longer one is rounded to this many decimal places.
    /// A large system has the lower limit.
    pub const LONGEST_BOUND_BITS: [usize; 2] = [2_048, 192];
    pub const MANY_CONSTRAINTS: usize = 1_000;
    pub const ROUNDED_PLACES: i32 = 15;
}

pub mod repeated {
    /// Sharing costs about as much as one instance, and for a pure problem somewhat more.
    pub const FEWEST_INSTANCES: usize = 4;
    /// Of one bound in narrowing. In a dense network each neighbour may improve it several times, and one that stops
    /// short costs a search for every instance that it bears on.
    pub const MOST_IMPROVEMENTS: usize = 100;
    /// For a model of the theory, where no corner is one.
    pub const WORK_FOR_FIRST_MODEL: u64 = 20_000_000;
    /// After this many more guesses that helped no other instance than that did, each instance is left to itself.
    pub const SPARE_GUESSES: usize = 4;
    /// A formula with at most this many atoms is evaluated at every corner of their box.
    pub const MOST_ATOMS_IN_CORNERS: usize = 4;
    /// The atoms that are tried for one assumption that fails. Each costs an evaluation of it.
    pub const MOST_REPAIRS_TRIED: usize = 4;
}

pub mod bounds {
    /// Random starts for the first climb to an end.
    pub const STARTS: usize = 6;
    /// How closely bisection finds the optimum, and how closely that is trusted.
    pub const PRECISION: f64 = 2e-13;
    pub const TRUSTED_PRECISION: f64 = 1e-9;
    /// How far below the optimum a model is sought where there is none at it, in the order tried.
    pub const SHORTFALLS: [f64; 3] = [2e-8, 1e-5, 1e-2];
    /// Failing that, the way from the incumbent to the optimum is followed but for a share with this many decimal places.
    pub const PLACES_SHORT_OF_OPTIMUM: [i32; 2] = [7, 3];
    /// The work for showing that an end is exact, before `about` is settled for, and more for each term of the system.
    pub const WORK_FOR_EXACT_END: u64 = 20_000_000;
    pub const WORK_FOR_EXACT_END_PER_TERM: u64 = 50_000;
    /// Exact ends that may be claimed and then beaten by a hair.
    pub const MOST_NARROW_MISSES: usize = 2;
    /// An end of `about` leaves at least this many units of its last decimal to the best model, so that a proof has room.
    pub const LEAST_GAP_IN_TEN_MILLIONTHS: i64 = 2;
    /// How far an atom may be from its limit, in a model near an open end.
    pub const LIMIT_DISTANCES: [f64; 4] = [1e-6, 1e-4, 4e-3, 5e-2];
    /// With up to this many moving atoms, each is tried with each of these orders.
    pub const FEW_MOVING_ATOMS: usize = 3;
    pub const ORDERS: [u8; 3] = [1, 3, 9];
    /// With up to this many, a curve is also built up one moving atom at a time.
    pub const MOST_TRIED_ALONE: usize = 16;
}

pub mod range {
    /// Models outside the known values that are followed up, besides one for each value of a finite logic's grid.
    pub const MOST_ROUNDS: usize = 24;
    pub const MOST_FINITE_VALUES: usize = 10_000;
    /// Splits of one segment.
    pub const MOST_SPLITS: usize = 24;
    /// The work for finding a value outside those known, or showing that there is none.
    pub const WORK: u64 = 100_000_000;
}
