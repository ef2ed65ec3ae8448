//! The limits on input. Every reader of text, links and certificates takes them from here.

/// Bytes of text in one problem, also after a link is decompressed.
pub const TEXT_BYTES: usize = 32 << 20;
/// Depth of brackets. Sentences and terms are trees of at most this depth, so passes over them may recurse.
pub const NESTING: usize = 1_000;
/// Digits in a number with a point or an exponent.
pub const DIGITS: usize = 1_000;
/// Digits in a whole number, and so in each part of a fraction. Answers are fractions that may be far longer than any
/// number in their problem, and they are meant to be read back. Reducing a fraction takes quadratic time, hence a limit.
pub const WHOLE_DIGITS: usize = 100_000;
/// The same in bits, for the values of products and powers.
pub const WHOLE_BITS: usize = WHOLE_DIGITS * 332 / 100;
/// The `n` of `root(n, r)`.
pub const ROOT_DEGREE: u32 = 10_000;
/// The numerator and the denominator of the exponent of a real power.
pub const POWER: u32 = 10_000;
/// Size of the exponent in a number such as `1e-30`.
pub const EXPONENT: u32 = 1_000;
/// Truth values of a finite-valued logic.
pub const TRUTH_VALUES: u32 = 1_000;
/// Rows of one `table`.
pub const TABLE_ROWS: usize = 100_000;
/// Arguments of one predicate.
pub const ARGUMENTS: usize = 32;
/// Variables that are bound at one place, those within the abbreviations used there included.
pub const VARIABLES: usize = 64;
/// Members of the domains of one text that are written as `1..20`.
pub const MEMBERS: usize = 1_000_000;
/// Instances of the repeated statements and the quantifiers of one text. Those that a join leaves out do not count.
pub const INSTANCES: usize = 2_000_000;
/// Subformulas in all those instances.
pub const GROUND_FORMULAS: usize = 20_000_000;
/// Rows and members that are looked at to find those instances.
pub const GROUNDING_STEPS: usize = 100_000_000;
/// Bytes in one certificate.
pub const CERTIFICATE_BYTES: usize = 256 << 20;
