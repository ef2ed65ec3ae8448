//! Reads a result, in which one JSON field may belong in either of two: that for fractions, or that for roots.

use halftruth_logic::{Polygon, Rational, RootSet};
use serde::Deserialize;

use crate::{CostBounds, Explanation, Instance, Model, Partial, QueryKind, QueryResult, RootModel, Stats, World};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Record {
    line: usize,
    query: QueryKind,
    instance: Option<Instance>,
    answer: String,
    vacuous: Option<bool>,
    model: Option<RootModel>,
    lower_model: Option<RootModel>,
    upper_model: Option<RootModel>,
    intervals: Option<RootSet>,
    about: bool,
    cost: Option<CostBounds>,
    worlds: Option<Vec<World>>,
    lower_worlds: Option<Vec<World>>,
    upper_worlds: Option<Vec<World>>,
    polygons: Option<Vec<Polygon>>,
    atoms: Option<Vec<String>>,
    rows: Option<Vec<Vec<Rational>>>,
    partial: Option<Partial>,
    reason: Option<String>,
    explanation: Option<Explanation>,
    stats: Option<Stats>,
}

/// The model in fractions if it has no root, and otherwise as it is.
pub fn in_fractions(model: RootModel) -> Result<Model, RootModel> {
    if model.values().any(|value| value.as_rational().is_none()) {
        return Err(model);
    }
    Ok(model.into_iter().map(|(name, value)| (name, value.radicand().clone())).collect())
}

impl QueryResult {
    /// Sets the model, the lower model and the upper model, each in the field that suits its values.
    pub fn set_models(&mut self, models: [Option<RootModel>; 3]) {
        let fields = [
            (&mut self.model, &mut self.root_model),
            (&mut self.lower_model, &mut self.root_lower_model),
            (&mut self.upper_model, &mut self.root_upper_model),
        ];
        for (model, (fractions, roots)) in models.into_iter().zip(fields) {
            (*fractions, *roots) = match model.map(in_fractions) {
                Some(Ok(model)) => (Some(model), None),
                other => (None, other.and_then(Result::err)),
            };
        }
    }

    /// Sets the intervals, in the field that suits their ends.
    pub fn set_intervals(&mut self, set: Option<RootSet>) {
        self.intervals = set.as_ref().and_then(RootSet::as_rational);
        self.root_intervals = set.filter(|_| self.intervals.is_none());
    }
}

impl From<Record> for QueryResult {
    fn from(record: Record) -> Self {
        let mut result = Self {
            line: record.line,
            query: record.query,
            instance: record.instance,
            answer: record.answer,
            vacuous: record.vacuous,
            model: None,
            lower_model: None,
            upper_model: None,
            intervals: None,
            root_model: None,
            root_lower_model: None,
            root_upper_model: None,
            root_intervals: None,
            about: record.about,
            cost: record.cost,
            worlds: record.worlds,
            lower_worlds: record.lower_worlds,
            upper_worlds: record.upper_worlds,
            polygons: record.polygons,
            atoms: record.atoms,
            rows: record.rows,
            partial: record.partial,
            reason: record.reason,
            explanation: record.explanation,
            stats: record.stats,
        };
        result.set_models([record.model, record.lower_model, record.upper_model]);
        result.set_intervals(record.intervals);
        result
    }
}
