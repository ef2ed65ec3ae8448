//! Every number that steers the solver, with its reason. They change how long an answer takes, and none can make one
//! wrong. Work is counted in the budget's units, of roughly ten nanoseconds.
//!
//! After changing one, run the race on seeds that you did not tune on: `docs/performance.md` says how.

/// When the work reports, and when it is given up.
pub mod limits {
    /// About half a millisecond, so that a time limit is noticed promptly and the clock is seldom read.
    pub const WORK_BETWEEN_REPORTS: u64 = 50_000;
    /// The total size of the values in one model: 128 MB, which a browser's worker can still hold.
    pub const MODEL_BITS: usize = 1 << 30;
    /// One operation on a longer weight in the simplex could outlast a time limit.
    pub const LONGEST_WEIGHT_BITS: usize = 1 << 17;
}

/// Interval narrowing on the circuit. Giving up loses nothing, since the search follows.
pub mod narrowing {
    /// How often one bound may be tightened. Around a cycle it could creep on for ever.
    pub const MOST_STEPS: u8 = 32;
    /// Keeps the whole of narrowing linear in the size of the circuit.
    pub const MOST_VISITS_PER_INPUT: usize = 40;
    /// A longer bound is dropped. This is enough for thousands of halvings, and keeps each step quick.
    pub const LONGEST_BOUND_BITS: usize = 4_096;
}

/// The instances of a repeated `bounds`.
pub mod repeated {
    /// After this many more guesses that helped no other instance than that did, each instance is left to itself.
    pub const SPARE_GUESSES: usize = 4;
}

/// From the circuit to clauses.
pub mod lowering {
    /// After this many thresholds have been pushed through a node, it becomes a variable. In a shared graph their
    /// number could double at each level.
    pub const MOST_PUSHES: u8 = 6;
    /// How many inner minima a conjunction opens at once while there is a log, since each of its steps lists them all.
    pub const MOST_OPENED: usize = 48;
    /// A set with more pieces than this is split lazily. For fewer, the clauses cost less than a second search.
    pub const MOST_EAGER_PIECES: usize = 4;
    /// While models keep falling into gaps, the number of gaps that one round excludes doubles after this many rounds.
    /// One search for each gap would cost the square of their number.
    pub const ROUNDS_PER_DOUBLING: u32 = 4;
    /// Two nodes with more operands than this are not compared.
    pub const MOST_MATCHED_OPERANDS: usize = 8;
    /// The order encoding takes logics with up to this many values. With more, even a sum of three is too many clauses.
    pub const MOST_ENCODED_VALUES: usize = 7;
    /// A sum may become one clause for each term, as a conjunction does, and this many more. Past that it counts, which a
    /// row does far better.
    pub const SPARE_CLAUSES_PER_SUM: usize = 24;
}

/// The clause-learning core. [`halftruth_sat::Config`] says what each number means.
pub mod cdcl {
    use halftruth_sat::{Config, LookAheadConfig, Pace};

    /// These suit any search over a simplex, so the engine for pure problems has them too.
    pub const CONFIG: Config = Config {
        // Deeper searches rarely remove a literal, and a browser's stack is small.
        minimisation_depth: 40,
        // Glucose's "glue clauses": few, and used again and again.
        permanent_glue: 2,
        // Glue decides, and recent use breaks near ties.
        conflicts_per_glue: 1_000,
        // A small database keeps propagation quick. It must grow, or a long search would never end.
        first_reduction: 1_500,
        reduction_increment: 150,
        // Looking at more implications costs more than a needless decision.
        most_relevancy_checks: 16,
        // These three bound what choosing one phase can cost. The choice is only a guess.
        phase_depth: 3,
        phase_implications: 4,
        phase_cases: 8,
        // The value that probSAT's authors give for clauses of three literals.
        break_exponent: 2.38,
    };

    pub const LOOK_AHEAD: LookAheadConfig = LookAheadConfig {
        // Its tree doubles with every twenty propositions or so, and a larger problem is only ever solved by its structure.
        most_props: 500,
        // Many short clauses are a sign of gates, which clause learning exploits and a look-ahead does not.
        least_ternary_share: 0.8,
        // More candidates shrink the tree by less than they cost.
        candidates: 12,
        // The value that the authors of the solver march give.
        binary_weight: 3.3,
    };

    /// With rows a conflict is costly, so the search has to adapt within few of them.
    pub const PACE_WITH_ROWS: Pace = Pace { activity_decay: 0.96, restart_unit: 200 };
    /// Without rows conflicts are many and cheap, and a longer memory pays.
    pub const PACE_WITHOUT_ROWS: Pace = Pace { activity_decay: 0.985, restart_unit: 1_000 };
}

/// How the strategies take turns.
pub mod schedule {
    /// The work of the first turn. Most problems end within it, and never pay for another strategy.
    pub const FIRST_TURN: u64 = 2_000_000;
    /// Each turn is longer than the last by one part in this many, so switching stays a small share of the work.
    pub const TURN_GROWTH_DIVISOR: u64 = 2;
    /// Without rows the first turn is shorter, since merging thresholds and walking are cheap to try.
    pub const FIRST_TURN_WITHOUT_ROWS: u64 = 50_000;
    /// But it is long enough for this many passes over the clauses, since what follows it starts with a few.
    pub const PASSES_IN_FIRST_TURN: u64 = 8;
    /// Without rows each turn grows by this factor as well, to make up for the short start.
    pub const TURN_GROWTH_WITHOUT_ROWS: u64 = 2;
    /// The work of the first walk over the clauses: enough for most satisfiable sets of a few hundred propositions.
    pub const FIRST_WALK: usize = 400_000;
    /// A later walk gets the turn before it divided by this, which bounds what walking costs a refutation.
    pub const WALK_DIVISOR: u64 = 8;

    /// Where a look-ahead suits the clauses, its first turn is about as long as the walk before it, and each later one
    /// this many times that of clause learning.
    pub const FIRST_LOOK_AHEAD: u64 = 1_000_000;
    pub const LOOK_AHEAD_FACTOR: u64 = 4;

    /// Domain splitting cuts [0, 1] into this many parts. Halves and thirds are where clauses of two and three atoms
    /// change.
    pub const GRID: i64 = 6;
    /// While a conflict takes less work than this the simplex is doing well, so domain splitting gets only one turn in
    /// [`TURNS_PER_GRID_WHILE_CHEAP`], and not every second one.
    pub const CHEAP_CONFLICT: u64 = 100_000;
    /// Rare enough to cost little, in case the cheap conflicts lead nowhere.
    pub const TURNS_PER_GRID_WHILE_CHEAP: u32 = 8;

    /// Local search on the circuit gets the next turn divided by one of these: the first for [`EARLY_TURNS`], and the
    /// second after them. The longer a search lasts, the likelier it is that decisions are the wrong tool.
    pub const LOCAL_SEARCH_DIVISORS: [u64; 2] = [6, 3];
    /// A search that ends within these turns should not be slowed much.
    pub const EARLY_TURNS: u32 = 2;
    /// Conflicts that take less work than this suggest a refutation in progress, which local search cannot help.
    pub const QUICK_CONFLICT: u64 = 10_000;
    /// So after such a turn it gets only the next turn divided by this.
    pub const LOCAL_SEARCH_DIVISOR_WHILE_QUICK: u64 = 20;
}

/// Bound propagation in the linear theory.
pub mod propagation {
    /// A new bound is taken if it gains this share of its variable's width. Smaller gains could creep on for ever.
    pub const WORTHWHILE_SHARE: f64 = 0.05;
    /// It must also gain this much, or a narrow interval could shrink by that share for ever.
    pub const WORTHWHILE_GAIN: f64 = 1e-4;
    /// At level 0 a bound lasts, so each side may take this many smaller steps too.
    pub const SMALL_ROOT_STEPS: u8 = 16;
    /// A longer bound is rounded down, so that arithmetic on a branch stays within machine words.
    pub const LONGEST_BOUND_BITS: usize = 40;
    /// At level 0 an exact bound can be the answer itself, so it may be far longer.
    pub const LONGEST_ROOT_BOUND_BITS: usize = 4_096;
    /// Rounding is to a multiple of one over this, which leaves decimals of six places as they are.
    pub const ROUNDING_DENOMINATOR: i64 = 1_000_000;
    /// A lemma for each term of a wider row would cost the square of its width.
    pub const WIDEST_EXPLAINED_ROW: usize = 1_000;
    /// Longer clauses rarely bound anything, and each look at one costs its length.
    pub const MOST_DISJUNCTION_CASES: usize = 64;
    /// Floats this close may be equal in truth, so the step is tried exactly.
    pub const TIE: f64 = 1e-9;
    /// More than the running estimate of a row's margin is likely to have drifted.
    pub const DRIFT: f64 = 1e-6;
}

/// The exact simplex.
pub mod simplex {
    /// How many of the latest violations compete to be repaired first. Ranking them all would cost more than a pivot.
    pub const CANDIDATES: usize = 32;
    /// A longer equation is dense already, so it gains nothing from a move without a pivot.
    pub const LONGEST_SPARSE_EQUATION: usize = 8;
    /// From this width on, a violated row is first repaired by moving terms to their bounds. A pivot for each term
    /// would cost the square of the width.
    pub const NARROWEST_WIDE_ROW: usize = 32;
    /// Bland's rule cannot cycle but is slow, so a check turns to it only after this many pivots, and
    /// [`PIVOTS_PER_COLUMN_BEFORE_BLAND`] more for each column.
    pub const PIVOTS_BEFORE_BLAND: usize = 100;
    /// A check that does not cycle seldom needs more.
    pub const PIVOTS_PER_COLUMN_BEFORE_BLAND: usize = 4;
    /// An optimisation turns to Bland's rule after this many degenerate pivots in a row, which suggest a cycle.
    pub const DEGENERATE_PIVOTS_BEFORE_BLAND: usize = 50;
    /// Aggregation does not follow a variable that is in more rows than this, or whose weight has grown longer.
    pub const MOST_ROWS_OF_LINK: usize = 8;
    pub const LONGEST_AGGREGATED_BITS: usize = 4_096;
    /// A row with more slack than this by a running estimate is not looked at, until the check has to be exact.
    pub const AMPLE_SLACK: f64 = 1e-6;
    /// An estimated infinitesimal part counts as 0 within this. Those only steer, so their error is not tracked.
    pub const INFINITESIMAL_TIE: f64 = 1e-9;
}

/// Which systems go to microlp, and how its floats are read.
pub mod microlp {
    use std::time::Duration;

    /// Below this much work on a branch, the exact simplex has finished before microlp would have built its model.
    pub const WORK_BEFORE_MICROLP: usize = 50_000;
    /// microlp's time grows with about the cube of the rows; the exact simplex is faster on larger, sparse systems.
    pub const MOST_ROWS: usize = 300;
    /// The same holds for a few very wide rows.
    pub const MOST_VARS: usize = 1_000;
    /// The exception is a "long" system, whose rows form long paths. Those fill the exact simplex's equations and leave
    /// microlp's factors sparse, up to about this many rows.
    pub const MOST_ROWS_OF_LONG_SYSTEM: usize = 4_000;
    /// A row on a path shares two variables with other rows. With many more, the system is not long but dense.
    pub const MOST_SHARED_TERMS_PER_ROW: f64 = 2.5;
    /// A constraint with less slack than this at microlp's point may be tight, and so have a multiplier.
    pub const TIGHT: f64 = 1e-8;
    /// microlp asks for weights within six orders of magnitude.
    pub const WIDEST_WEIGHT_RATIO: f64 = 1e6;
    /// It cannot be interrupted, so this bounds how late a time limit can be noticed.
    pub const TIME_LIMIT: Duration = Duration::from_millis(500);
    /// A float is read as the first fraction that comes this close, which is about microlp's own error.
    pub const FRACTION_ERROR: f64 = 1e-11;
    /// A longer denominator than this would only describe that error.
    pub const LARGEST_DENOMINATOR: f64 = 1e7;
    /// A float is hardly ever that close to a fraction with a denominator up to this by chance.
    pub const SIMPLE_DENOMINATOR: f64 = 1e4;
    /// A constraint with less slack than this is taken to pass through microlp's vertex exactly.
    pub const AT_VERTEX: f64 = 1e-11;
}

/// Branch and bound on the linear relaxation.
pub mod branch_and_bound {
    /// Past these sizes one relaxation takes microlp longer than a turn of clause learning.
    pub const MOST_ROWS: usize = 2_000;
    pub const MOST_DISJUNCTIONS: usize = 1_000;
    /// A claim that a value lies in an interval is denied by two goals. More would each be a branch and bound of its own.
    pub const MOST_GOALS: usize = 2;
    /// The work that clause learning has to itself. Up to about 25 neurons it is the faster method, and ends within this.
    /// In this crate's own tests branch and bound goes first, so that small problems reach it.
    pub const HEAD_START: f64 = if cfg!(test) { -1e7 } else { 8e6 };
    /// The work that branch and bound gets for each unit of clause learning: while it makes progress, and at the least.
    pub const SHARES: [f64; 2] = [12.0, 0.5];
    /// After this much of its work it proves a bound, and has made progress if this share of what was left is done.
    pub const WORK_BETWEEN_BOUNDS: u64 = 30_000_000;
    pub const LEAST_PROGRESS: f64 = 0.02;
    /// That bound is rounded outwards to this many decimal places, for people to read.
    pub const PLACES_OF_PROVEN_BOUND: i32 = 4;
    /// What microlp takes for each row: to solve a program from nothing, and from the basis of one with a row less.
    pub const WORK_PER_ROW_AFRESH: usize = 700;
    pub const WORK_PER_ROW_WARM: usize = 150;

    /// A slack or a gap below this counts as 0 when floats steer. It is a little above microlp's own tolerance.
    pub const TIGHT: f64 = 1e-7;
    /// The price of violating every row, for each row. It has to exceed the sum of the multipliers.
    pub const PENALTY_PER_ROW: f64 = 30.0;
    /// Multipliers are rounded to this many binary places, and a cut's weights to fewer, so that products fit a word.
    pub const MULTIPLIER_BITS: u32 = 28;
    pub const CUT_BITS: u32 = 16;

    /// Rounds of cuts at the root go on while each takes this share off the gap.
    pub const WORTHWHILE_CUT_SHARE: f64 = 0.05;
    pub const MOST_CUT_ROUNDS: usize = 6;
    /// The program that finds a cut grows with the disjunction's cases and with the rows that it may use.
    pub const MOST_CASES_OF_CUT: usize = 4;
    pub const MOST_NEARBY_ROWS: usize = 16;
    /// A variable in more rows than this says little about which rows are near.
    pub const MOST_ROWS_OF_LOCAL_VAR: usize = 6;
    /// A shallower cut would be lost in the rounding of its weights.
    pub const LEAST_CUT_DEPTH: f64 = 1e-6;

    /// Each open branch holds a factorised basis, so past this many the search dives.
    pub const MOST_LEAVES: usize = 32;
    /// Strong branching tries out at most this many disjunctions at one branch.
    pub const MOST_TRIALS_PER_NODE: usize = 64;
    /// Keeps a case that gains nothing from hiding what the others gain.
    pub const LEAST_GAIN: f64 = 1e-6;
    /// After this many branches that floats could not settle, the rest is left to clause learning.
    pub const MOST_ABANDONED: usize = 16;
    /// The first proposals are far from any model seen so far, so it pays to climb from them before they are judged.
    pub const CLIMBED_PROPOSALS: usize = 3;
}

/// Local search on the circuit.
pub mod local_search {
    /// Into how many parts an atom's interval is cut, for one attempt after another. Coarse grids are quick and often
    /// enough, so they come up most.
    pub const GRIDS: [i64; 6] = [2, 6, 2, 4, 2, 20];
    /// An attempt ends after this many steps for each goal. By then another grid is the better bet.
    pub const STEPS_PER_GOAL: usize = 6;
    /// What a violated goal costs beside its distance from holding, so that near misses are repaired too.
    pub const VIOLATION_COST: f64 = 0.15;
    /// A smaller gain is rounding error, and taking it would keep the weights from rising.
    pub const LEAST_GAIN: f64 = 1e-6;
    /// A step samples this many of a goal's atoms, so that a wide goal costs no more than a narrow one.
    pub const MOST_ATOMS_TRIED: usize = 6;
    /// An atom that is held to a union samples this many of its pieces, for the same reason.
    pub const MOST_VALUES_TRIED: usize = 32;
    /// Many goals over one deep formula would need the square of its size, so the cones are dropped at this total size.
    pub const MOST_CACHED_NODES: usize = 2_000_000;
    /// Tells a closed end from an open one in floats.
    pub const TIE: f64 = 1e-9;
}

/// Improving a model that has been found.
pub mod models {
    /// Each step of coordinate ascent evaluates the whole circuit, so it is skipped above this many atoms times nodes.
    pub const LARGEST_COORDINATE_ASCENT: usize = 200_000;
    /// Later sweeps over the atoms seldom gain, and the simplex follows anyway.
    pub const MOST_SWEEPS: usize = 4;
    /// Denominators to round a model to, from the most readable.
    pub const READABLE_DENOMINATORS: [i64; 6] = [1, 2, 10, 4, 20, 100];
    /// Each rounding evaluates the whole circuit, and nobody reads a large model value by value, so it is skipped
    /// above this many atoms times nodes.
    pub const LARGEST_ROUNDED: usize = 10_000;
}

/// Filling the gaps of a `range` by bisection.
pub mod range {
    /// Enough for a gap of a millionth of the whole. A narrower one is as likely to be a jump.
    pub const MOST_HALVINGS: usize = 24;
    /// After this many, the gaps are taken to be real, and left to the search.
    pub const MOST_FAILED_BISECTIONS: usize = 3;
}

/// Model rotation, which shrinks an unsat core without a search.
pub mod rotation {
    /// Enough for each of an atom's four values in a few assumptions. An atom that occurs in every rule would otherwise
    /// cost the square of their number.
    pub const MOST_TRIES_PER_ATOM: u8 = 16;
    /// One rotation may cost about as much as a few searches of the circuit, which is what it saves at the least.
    pub const MOST_WORK_PER_NODE: u64 = 2_000;
}

/// What is taken over from the problem before an edit.
pub mod memory {
    /// Each model is evaluated wherever a search would start. This is enough for a few queries with two ends each.
    pub const MOST_MODELS: usize = 6;
    /// A repeated query could otherwise keep thousands.
    pub const MOST_RESULTS: usize = 16;
    /// The last reasons get this many times the work that they took. They may well have a model now, and a hard one.
    pub const WORK_FACTOR: u64 = 2;
    /// A proof for the next steps of a drag reaches at most this fraction of the slider's length ahead. A longer one is
    /// harder, and likelier to fail.
    pub const REACH: [i64; 2] = [1, 4];
    /// Each step looks through all of them, and the oldest go first.
    pub const MOST_ENVELOPES: usize = 128;
}
