//! Makes and reads answers without regard to whether their numbers are fractions or roots.

use halftruth_logic::{IntervalSet, Problem, Root, RootSet};
use halftruth_report::{Model, RootModel, in_fractions};

use crate::{Answer, Best};

/// The same model, in the type that can hold roots.
pub fn with_roots(model: &Model) -> RootModel {
    model.iter().map(|(name, value)| (name.clone(), value.clone().into())).collect()
}

/// The model that gives the problem's atoms these values, in order.
pub fn named_model(problem: &Problem, values: impl IntoIterator<Item = impl Into<Root>>) -> RootModel {
    problem.formulas.atom_names().map(String::from).zip(values.into_iter().map(Into::into)).collect()
}

impl Answer {
    /// The answer to a `sat` that has this model.
    pub fn satisfiable(model: RootModel) -> Self {
        in_fractions(model).map_or_else(Self::SatisfiableWithRoots, Self::Satisfiable)
    }

    /// The answer to a `check` that has this countermodel.
    pub fn not_entailed(countermodel: RootModel) -> Self {
        in_fractions(countermodel).map_or_else(Self::NotEntailedWithRoots, Self::NotEntailed)
    }

    /// The exact answer to a `bounds` or `range`, with the models at its closed ends.
    pub fn of_values(set: RootSet, lower_model: Option<RootModel>, upper_model: Option<RootModel>) -> Self {
        let mut values = lower_model.iter().chain(&upper_model).flat_map(RootModel::values);
        match set.as_rational().filter(|_| values.all(|value| value.as_rational().is_some())) {
            Some(set) => {
                let fractions = |model: Option<RootModel>| in_fractions(model?).ok();
                Self::Values { set, lower_model: fractions(lower_model), upper_model: fractions(upper_model) }
            }
            None => Self::ValuesWithRoots { set, lower_model, upper_model },
        }
    }

    /// The exact set of a `bounds` or `range`.
    pub fn root_values(&self) -> Option<RootSet> {
        if let Self::ValuesWithRoots { set, .. } = self { Some(set.clone()) } else { self.values().map(RootSet::from) }
    }

    /// The set that a `bounds` or `range` proves every value to lie in: its exact set, or its `about` interval.
    pub fn enclosure(&self) -> Option<RootSet> {
        match self {
            Self::About(interval) => Some((&IntervalSet::from(interval.clone())).into()),
            _ => self.root_values(),
        }
    }

    /// The model of a `sat` or a `best`, or the countermodel of a `check`.
    pub fn root_model(&self) -> Option<RootModel> {
        match self {
            Self::SatisfiableWithRoots(model) | Self::NotEntailedWithRoots(model) => Some(model.clone()),
            Self::Best(Best { model, .. }) => model.clone(),
            _ => self.model().map(with_roots),
        }
    }

    /// The models that attain the lower and the upper end of a `bounds` or `range`.
    pub fn end_models(&self) -> [Option<RootModel>; 2] {
        match self {
            Self::ValuesWithRoots { lower_model, upper_model, .. } => [lower_model.clone(), upper_model.clone()],
            _ => [self.lower_model().map(with_roots), self.upper_model().map(with_roots)],
        }
    }

    /// Every model that comes with the answer, each with a caption such as `countermodel` or `lowest at`.
    pub fn root_models(&self) -> impl Iterator<Item = (&'static str, RootModel)> + use<> {
        let caption = match self {
            Self::NotEntailed(_) | Self::NotEntailedWithRoots(_) => "countermodel",
            Self::Best(_) => "best model",
            _ => "model",
        };
        let [lower, upper] = self.end_models();
        let all = [(caption, self.root_model()), ("lowest at", lower), ("highest at", upper)];
        all.into_iter().filter_map(|(caption, model)| Some((caption, model?)))
    }
}
