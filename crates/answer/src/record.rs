//! Converts between an outcome and the record that JSON holds.

use halftruth_logic::{Cost, IntervalSet, RootSet};
use halftruth_report::{CostBounds, QueryResult};

use crate::{Answer, Best, Outcome, Table, Verdict, Worlds, with_roots};

impl From<Outcome> for QueryResult {
    fn from(Outcome { line, query, instance, answer, vacuous, explanation, stats, worlds }: Outcome) -> Self {
        let mut record =
            Self { line, query, instance, answer: answer.to_string(), vacuous, explanation, stats, ..Self::default() };
        (record.worlds, record.lower_worlds, record.upper_worlds) = (worlds.model, worlds.lower, worlds.upper);
        match answer {
            Answer::SatisfiableWithRoots(model) | Answer::NotEntailedWithRoots(model) => {
                Self { root_model: Some(model), ..record }
            }
            Answer::ValuesWithRoots { set, lower_model, upper_model } => {
                record.set_intervals(Some(set));
                record.set_models([None, lower_model, upper_model]);
                record
            }
            Answer::About(interval) => Self { intervals: Some(interval.into()), about: true, ..record },
            Answer::Best(Best { cost, model }) => {
                record.set_models([model, None, None]);
                let (lower, upper, about) = match cost {
                    Cost::Exactly(cost) => (cost.clone(), Some(cost), false),
                    Cost::Above(cost) => (cost, None, false),
                    Cost::About { lower, upper } => (lower, Some(upper), true),
                };
                Self { cost: Some(CostBounds { lower, upper }), about, ..record }
            }
            Answer::Unsatisfiable | Answer::Entailed => record,
            Answer::Satisfiable(model) | Answer::NotEntailed(model) => Self { model: Some(model), ..record },
            Answer::Valid { reason } => Self { reason, ..record },
            Answer::Invalid { reason } => Self { reason: Some(reason), ..record },
            Answer::Values { set, lower_model, upper_model } => {
                Self { intervals: Some(set), lower_model, upper_model, ..record }
            }
            Answer::Region(polygons) => Self { polygons: Some(polygons), ..record },
            Answer::Table(Table { atoms, rows, .. }) => Self { atoms: Some(atoms), rows: Some(rows), ..record },
            Answer::Unknown { reason, partial } => Self { reason, partial, ..record },
        }
    }
}

/// A set is taken from the record's data, not from its spelling. A record that has neither a known word nor a set,
/// as one from a later release might, gives an unknown answer.
impl From<QueryResult> for Outcome {
    fn from(mut record: QueryResult) -> Self {
        let (model, lower, upper) = (record.worlds.take(), record.lower_worlds.take(), record.upper_worlds.take());
        Self {
            line: record.line,
            query: record.query,
            instance: record.instance.take(),
            vacuous: record.vacuous,
            explanation: record.explanation.take(),
            stats: record.stats,
            worlds: Worlds { model, lower, upper },
            answer: match Verdict::from_word(&record.answer) {
                Some(verdict) => of_word(verdict, record),
                None => of_data(record),
            },
        }
    }
}

fn of_word(verdict: Verdict, record: QueryResult) -> Answer {
    let QueryResult { model, root_model, reason, .. } = record;
    match (verdict, root_model) {
        (Verdict::Satisfiable, Some(model)) => Answer::satisfiable(model),
        (Verdict::Satisfiable, None) => Answer::Satisfiable(model.unwrap_or_default()),
        (Verdict::Unsatisfiable, _) => Answer::Unsatisfiable,
        (Verdict::Entailed, _) => Answer::Entailed,
        (Verdict::NotEntailed, Some(model)) => Answer::not_entailed(model),
        (Verdict::NotEntailed, None) => Answer::NotEntailed(model.unwrap_or_default()),
        (Verdict::Valid, _) => Answer::Valid { reason },
        (Verdict::Invalid, _) => Answer::Invalid { reason: reason.unwrap_or_default() },
        (Verdict::Always | Verdict::Sometimes | Verdict::Never, _) => {
            let (atoms, rows) = (record.atoms.unwrap_or_default(), record.rows.unwrap_or_default());
            Answer::Table(Table { atoms, rows, verdict })
        }
        (Verdict::Unknown, _) => Answer::Unknown { reason, partial: record.partial },
    }
}

fn of_data(record: QueryResult) -> Answer {
    let QueryResult { lower_model, upper_model, root_lower_model, root_upper_model, .. } = record;
    if let Some(CostBounds { lower, upper }) = record.cost {
        let cost = match upper {
            Some(upper) if record.about => Cost::About { lower, upper },
            Some(cost) => Cost::Exactly(cost),
            None => Cost::Above(lower),
        };
        return Answer::Best(Best { cost, model: record.root_model.or(record.model.as_ref().map(with_roots)) });
    }
    if let Some(interval) = record.intervals.as_ref().and_then(IntervalSet::hull).filter(|_| record.about) {
        return Answer::About(interval);
    }
    match (record.intervals, record.root_intervals, record.polygons) {
        (Some(set), ..) if root_lower_model.is_none() && root_upper_model.is_none() => {
            Answer::Values { set, lower_model, upper_model }
        }
        (None, None, Some(polygons)) => Answer::Region(polygons),
        (None, None, None) => Answer::unknown("this release does not know the recorded answer"),
        (fractions, roots, _) => Answer::of_values(
            roots.or(fractions.as_ref().map(RootSet::from)).unwrap_or_default(),
            root_lower_model.or(lower_model.as_ref().map(with_roots)),
            root_upper_model.or(upper_model.as_ref().map(with_roots)),
        ),
    }
}

#[cfg(test)]
mod tests {
    use halftruth_logic::{Interval, Polygon, Rational, RootInterval};
    use halftruth_report::{Model, Partial, QueryKind, RootModel};

    use super::*;

    #[test]
    fn every_kind_of_answer_has_its_spelling_and_survives_its_record() {
        let model = Model::from([("p".into(), Rational::new(1, 3))]);
        let set = halftruth_syntax::parse_set("[1/3, 1)").unwrap();
        let corner = Polygon::hull(vec![[Rational::ZERO, Rational::ONE]], |_| true);
        let partial = Some(Partial { within: Some(set.clone()), ..Partial::default() });
        let table =
            |verdict| Answer::Table(Table { atoms: vec!["p".into()], rows: vec![vec![Rational::ONE]], verdict });
        let roots = RootModel::from([("p".into(), "sqrt(1/2)".parse().unwrap())]);
        let from_root = RootInterval { low: roots["p"].clone(), ..RootInterval::UNIT };
        let (third, half) = (Rational::new(1, 3), Rational::new(1, 2));
        let best = |cost, model| Answer::Best(Best { cost, model });
        let answers = [
            (Answer::satisfiable(roots.clone()), "satisfiable"),
            (Answer::not_entailed(roots.clone()), "not entailed"),
            (Answer::of_values(from_root.into(), None, Some(with_roots(&model))), "[sqrt(1/2), 1]"),
            (Answer::of_values(RootInterval::UNIT.into(), Some(roots.clone()), None), "[0, 1]"),
            (Answer::About(Interval::closed(Rational::new(914_213, 1_000_000), Rational::ONE)), "about [0.914213, 1]"),
            (best(Cost::Exactly(third.clone()), Some(with_roots(&model))), "1/3"),
            (best(Cost::Above(half.clone()), None), "above 1/2"),
            (best(Cost::About { lower: Rational::new(3_333, 10_000), upper: third }, Some(roots)), "about 0.3333"),
            (Answer::Satisfiable(model.clone()), "satisfiable"),
            (Answer::Unsatisfiable, "unsatisfiable"),
            (Answer::Entailed, "entailed"),
            (Answer::NotEntailed(model.clone()), "not entailed"),
            (Answer::Valid { reason: None }, "valid"),
            (Answer::Invalid { reason: "no".into() }, "invalid"),
            (Answer::Values { set, lower_model: Some(model), upper_model: None }, "[1/3, 1)"),
            (Answer::Values { set: IntervalSet::default(), lower_model: None, upper_model: None }, "{}"),
            (Answer::Region(vec![corner]), "{0} x {1}"),
            (Answer::Region(Vec::new()), "{}"),
            (table(Verdict::Always), "always"),
            (table(Verdict::Sometimes), "sometimes"),
            (table(Verdict::Never), "never"),
            (Answer::Unknown { reason: Some("late".into()), partial }, "unknown"),
        ];
        for (answer, spelling) in answers {
            let outcome = Outcome { vacuous: Some(false), ..Outcome::new(3, QueryKind::Check, answer) };
            let record = QueryResult::from(outcome.clone());
            assert_eq!(record.answer, spelling);
            let json = serde_json::to_string(&record).unwrap();
            assert!(!json.contains("root_"), "{json}");
            assert_eq!(serde_json::from_str::<QueryResult>(&json).unwrap(), record);
            assert_eq!(Outcome::from(record), outcome);
        }
    }

    #[test]
    fn a_word_from_a_later_release_is_unknown() {
        assert!(Outcome::from(QueryResult { answer: "likely".into(), ..QueryResult::default() }).answer.is_unknown());
    }
}
