//! What a query can answer, and how that is spelled.

use std::fmt;

use halftruth_logic::{Cost, Interval, IntervalSet, Polygon, Rational, RootSet};
use halftruth_report::{Model, Partial, RootModel};
use halftruth_syntax::print_region;

use crate::Verdict;

/// The answer to a query. `Display` spells it as the language and the JSON do: `entailed`, `[7/10, 1]`.
///
/// New kinds of query add variants, so a `match` needs a last arm for the rest.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Answer {
    /// `sat`: this is a model of the theory.
    Satisfiable(Model),
    /// `sat`: the theory has no model.
    Unsatisfiable,
    /// `check`: the sentence holds in every model.
    Entailed,
    /// `check`: the sentence fails in this model.
    NotEntailed(Model),
    /// `step`: its rule gives it.
    Valid {
        /// Which step concludes a derivation, where a whole derivation was judged.
        reason: Option<String>,
    },
    /// `step`: its rule does not give it.
    Invalid {
        /// What is wrong with it.
        reason: String,
    },
    /// `bounds` and `range`.
    Values {
        /// The tightest interval, or for `range` the exact set. Empty if the theory has no model.
        set: IntervalSet,
        /// Attains the lower end, if that end is closed.
        lower_model: Option<Model>,
        /// Attains the upper end, if that end is closed.
        upper_model: Option<Model>,
    },
    /// [`Satisfiable`](Self::Satisfiable), where the model has a root.
    SatisfiableWithRoots(RootModel),
    /// [`NotEntailed`](Self::NotEntailed), where the countermodel has a root.
    NotEntailedWithRoots(RootModel),
    /// [`Values`](Self::Values), where an end or a model has a root.
    ValuesWithRoots {
        /// The tightest interval, or for `range` the exact set.
        set: RootSet,
        /// Attains the lower end, if that end is closed.
        lower_model: Option<RootModel>,
        /// Attains the upper end, if that end is closed.
        upper_model: Option<RootModel>,
    },
    /// `bounds`, where an end is not known exactly: the theory entails this closed interval, and each of its ends is
    /// within 10⁻⁶ of the tightest.
    About(Interval),
    /// `best`, in a theory that has a model.
    Best(Best),
    /// `region`: the possible pairs of values are the union of these convex polygons.
    Region(Vec<Polygon>),
    /// `table`.
    Table(Table),
    /// Any query: it was not decided.
    Unknown {
        /// Why not.
        reason: Option<String>,
        /// What a `bounds`, `range` or `region` had established.
        partial: Option<Partial>,
    },
}

/// The least cost of the preferences.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Best {
    /// How much it is.
    pub cost: Cost,
    /// A model with that cost, unless it is never reached.
    pub model: Option<RootModel>,
}

/// The values of some formulas under every assignment to their atoms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    /// The names of the atoms, in order of first occurrence.
    pub atoms: Vec<String>,
    /// The atoms' values and then the formulas', in rising order with the first atom slowest.
    pub rows: Vec<Vec<Rational>>,
    /// [`Verdict::Always`], [`Verdict::Sometimes`] or [`Verdict::Never`].
    pub verdict: Verdict,
}

impl Answer {
    /// An unknown answer that had established nothing.
    pub fn unknown(reason: impl Into<String>) -> Self {
        Self::Unknown { reason: Some(reason.into()), partial: None }
    }

    /// Whether the query was left undecided.
    pub fn is_unknown(&self) -> bool {
        matches!(self, Self::Unknown { .. })
    }

    /// The answer's word. `None` if it is a set or a cost.
    pub fn verdict(&self) -> Option<Verdict> {
        match self {
            Self::Satisfiable(_) | Self::SatisfiableWithRoots(_) => Some(Verdict::Satisfiable),
            Self::Unsatisfiable => Some(Verdict::Unsatisfiable),
            Self::Entailed => Some(Verdict::Entailed),
            Self::NotEntailed(_) | Self::NotEntailedWithRoots(_) => Some(Verdict::NotEntailed),
            Self::Valid { .. } => Some(Verdict::Valid),
            Self::Invalid { .. } => Some(Verdict::Invalid),
            Self::Table(table) => Some(table.verdict),
            Self::Unknown { .. } => Some(Verdict::Unknown),
            Self::Values { .. } | Self::ValuesWithRoots { .. } | Self::About(_) | Self::Best(_) | Self::Region(_) => {
                None
            }
        }
    }

    /// The model of a `sat`, or the countermodel of a `check`, if it has no root. [`root_model`](Self::root_model) gives
    /// any, and the accessors below have such counterparts too.
    pub fn model(&self) -> Option<&Model> {
        if let Self::Satisfiable(model) | Self::NotEntailed(model) = self { Some(model) } else { None }
    }

    /// The model that attains the lower end of a `bounds` or `range`.
    pub fn lower_model(&self) -> Option<&Model> {
        if let Self::Values { lower_model, .. } = self { lower_model.as_ref() } else { None }
    }

    /// The model that attains the upper end of a `bounds` or `range`.
    pub fn upper_model(&self) -> Option<&Model> {
        if let Self::Values { upper_model, .. } = self { upper_model.as_ref() } else { None }
    }

    /// Every model that comes with the answer, each with a caption such as `countermodel` or `lowest at`.
    pub fn models(&self) -> impl Iterator<Item = (&'static str, &Model)> {
        let caption = if let Self::NotEntailed(_) = self { "countermodel" } else { "model" };
        let all = [(caption, self.model()), ("lowest at", self.lower_model()), ("highest at", self.upper_model())];
        all.into_iter().filter_map(|(caption, model)| Some((caption, model?)))
    }

    /// A copy whose models list no atom. Models are most of a large answer, and much work needs none.
    pub fn without_models(&self) -> Self {
        match self {
            Self::ValuesWithRoots { set, .. } => Self::of_values(set.clone(), None, None),
            Self::Best(best) => Self::Best(Best { cost: best.cost.clone(), model: None }),
            Self::Satisfiable(_) | Self::SatisfiableWithRoots(_) => Self::Satisfiable(Model::new()),
            Self::NotEntailed(_) | Self::NotEntailedWithRoots(_) => Self::NotEntailed(Model::new()),
            Self::Values { set, .. } => Self::Values { set: set.clone(), lower_model: None, upper_model: None },
            other => other.clone(),
        }
    }

    /// The set of a `bounds` or `range`.
    pub fn values(&self) -> Option<&IntervalSet> {
        if let Self::Values { set, .. } = self { Some(set) } else { None }
    }

    /// The polygons of a `region`.
    pub fn polygons(&self) -> Option<&[Polygon]> {
        if let Self::Region(polygons) = self { Some(polygons) } else { None }
    }

    /// What an unknown answer had established.
    pub fn partial(&self) -> Option<&Partial> {
        if let Self::Unknown { partial, .. } = self { partial.as_ref() } else { None }
    }

    /// Why a step is invalid, why a derivation is valid, or why the answer is unknown.
    pub fn reason(&self) -> Option<&str> {
        match self {
            Self::Valid { reason } | Self::Unknown { reason, .. } => reason.as_deref(),
            Self::Invalid { reason } => Some(reason),
            _ => None,
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Values { set, .. } => set.fmt(f),
            Self::ValuesWithRoots { set, .. } => set.fmt(f),
            Self::About(Interval { low, high, .. }) => write!(f, "about [{}, {}]", decimal(low), decimal(high)),
            Self::Best(best) => best.cost.fmt(f),
            Self::Region(polygons) => f.write_str(&print_region(polygons)),
            _ => self.verdict().map_or(Ok(()), |verdict| verdict.fmt(f)),
        }
    }
}

/// Never rounds, since a rounded end might not be entailed.
fn decimal(number: &Rational) -> String {
    match number.to_decimal(12) {
        (digits, true) => digits,
        _ => number.to_string(),
    }
}
