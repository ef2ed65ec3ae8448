//! Exact numbers, formulas, sentences and what they mean. Knows nothing of text, search or browsers.

pub mod algebra;
pub mod circuit;
mod connective;
mod evaluate;
mod formula;
mod fragment;
mod grounding;
mod interval;
pub mod limits;
mod matrix;
mod polygon;
mod preference;
mod problem;
mod rational;
mod real;
mod sentence;
mod table;
mod term;
mod worlds;

pub use connective::{Connective, Definition, Definitions, Family, Logic, Neuron, NeuronKind, Operator, Semantics};
pub use evaluate::{Evaluation, Exact};
pub use formula::{AtomId, Formula, FormulaId, Formulas};
pub use fragment::Fragment;
pub use grounding::{Constant, Domain, Fact, FactTable, Grounding, Instances, Origins};
pub use interval::{Interval, IntervalSet};
pub use matrix::{Description, Matrix};
pub use polygon::{HalfPlane, Point, Polygon};
pub use preference::{Cost, Preference};
pub use problem::{Assumption, Place, Problem, Query, Question, Rule, Step};
pub use rational::{Integer, InvalidRational, Rational};
pub use real::{Real, RealEvaluation, Reals, Root, RootInterval, RootSet, TooLong};
pub use sentence::{Boolean, Claim, Comparison, InformationSet, Relation, Sentence};
pub use table::Table;
pub use term::{Condition, Term, Terms};
pub use worlds::{Distribution, Probabilities};

/// A set that numbers its members in order of arrival, so that no result depends on a hash.
pub type Interner<T> = indexmap::IndexSet<T, foldhash::fast::FixedState>;
