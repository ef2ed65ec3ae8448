//! The claim between the thumbs of a bound slider, and the model that goes with it.

use std::cmp::Ordering::{Greater, Less};

use halftruth_answer::{Answer, Outcome};
use halftruth_logic::{FormulaId, Interval, IntervalSet, Query, Question, Rational, RootSet};
use halftruth_report::{Fix, Model, QueryResult};
use halftruth_syntax::{Lines, Printer};

use crate::Analysis;
use crate::answers::Entry;
use crate::edit::{Edit, bound_statement};
use crate::scale::End;
use crate::shown_model::ShownModel;

/// The earlier name of [`SliderClaim`].
pub type Trial = SliderClaim;

pub struct SliderClaim {
    pub thumbs: Interval,
    /// The closed interval between the thumbs, but open where a thumb rests on an open bound.
    pub claim: Interval,
    /// The possible values that the claim leaves out.
    outside: IntervalSet,
    /// The values between the bounds that no model has.
    gaps: IntervalSet,
    bounds: Option<Interval>,
    last_moved: End,
}

#[derive(Debug, PartialEq)]
pub enum Evidence<'a> {
    /// With its caption.
    Model(&'static str, &'a Model),
    /// The worker must be asked for a model with one of these values.
    Wanted(IntervalSet),
    Remark(&'static str),
}

/// [`Evidence`] with any kind of model.
#[derive(Debug, PartialEq)]
pub enum Witness<M = ShownModel> {
    Model(&'static str, M),
    Wanted(IntervalSet),
    Remark(&'static str),
}

impl SliderClaim {
    /// `set` holds the values that the formula can take.
    pub fn new(set: &IntervalSet, thumbs: Interval, last_moved: End) -> Self {
        let bounds = set.hull();
        let closed = |end: End| {
            let on_open_bound = bounds.as_ref().is_some_and(|bounds| end.of(bounds) == (end.of(&thumbs).0, false));
            thumbs.low == thumbs.high || !on_open_bound
        };
        let claim = Interval { low_closed: closed(End::Low), high_closed: closed(End::High), ..thumbs.clone() };
        let outside = set.intersection(&IntervalSet::from(claim.clone()).complement());
        let gaps = bounds.iter().cloned().collect::<IntervalSet>().intersection(&set.complement());
        Self { thumbs, claim, outside, gaps, bounds, last_moved }
    }

    pub fn at_bounds(set: &IntervalSet) -> Self {
        let bounds = set.hull().unwrap_or(Interval::UNIT);
        // Shows the model of an end that says something, which a closed 0 does not.
        let informative =
            if bounds.low.is_zero() && bounds.low_closed && !bounds.high.is_one() { End::High } else { End::Low };
        Self::new(set, bounds, informative)
    }

    /// What is claimed of the value: that it lies between the thumbs, and in none of the gaps there.
    pub fn values(&self) -> IntervalSet {
        let between = IntervalSet::from(self.claim.clone());
        Some(between.intersection(&self.gaps.complement())).filter(|values| !values.is_empty()).unwrap_or(between)
    }

    pub fn is_entailed(&self) -> bool {
        self.outside.is_empty()
    }

    /// Whether the claim is entailed, where the set is that of an `about` answer. `None` if a thumb is so near to an end
    /// that the tightest bound could lie on either side of it.
    pub fn is_entailed_by_about(&self) -> Option<bool> {
        let (bounds, gap) = (self.bounds.as_ref()?, Rational::power_of_ten(-6));
        let is_refuted = self.claim.low > &bounds.low + &gap || self.claim.high < &bounds.high - &gap;
        (self.is_entailed() || is_refuted).then_some(!is_refuted)
    }

    /// The model that goes with the claim, or what to say or do in its place.
    pub fn witness(&self, entry: &Entry, result: &Outcome, formula: FormulaId) -> Witness {
        if matches!(result.answer, Answer::About(_)) && self.is_entailed_by_about() != Some(false) {
            return Witness::Remark("The ends are proven, but not known exactly. Move a thumb inwards for a model.");
        }
        let probed = entry.probed.as_deref().filter(|model| self.is_refuted_by(entry, model, formula));
        self.choose(entry, ShownModel::at_ends(result), probed.cloned())
    }

    /// [`Self::witness`], for models of fractions alone.
    pub fn evidence_for<'a>(&self, entry: &'a Entry, result: &'a Outcome, formula: FormulaId) -> Evidence<'a> {
        self.evidence_from(entry, [result.answer.lower_model(), result.answer.upper_model()], formula)
    }

    /// [`Self::evidence_for`], for the JSON record of an answer.
    pub fn evidence<'a>(&self, entry: &'a Entry, result: &'a QueryResult, formula: FormulaId) -> Evidence<'a> {
        self.evidence_from(entry, [result.lower_model.as_ref(), result.upper_model.as_ref()], formula)
    }

    fn evidence_from<'a>(&self, entry: &'a Entry, at_ends: [Option<&'a Model>; 2], formula: FormulaId) -> Evidence<'a> {
        let refutes = |model: &&Model| {
            self.is_refuted_by(
                entry,
                &ShownModel { values: halftruth_answer::with_roots(model), worlds: None },
                formula,
            )
        };
        match self.choose(entry, at_ends, entry.probed_model.as_deref().filter(refutes)) {
            Witness::Model(caption, model) => Evidence::Model(caption, model),
            Witness::Wanted(values) => Evidence::Wanted(values),
            Witness::Remark(remark) => Evidence::Remark(remark),
        }
    }

    fn is_refuted_by(&self, entry: &Entry, model: &ShownModel, formula: FormulaId) -> bool {
        let [Some(value)] = model.values_of(&entry.analysis.problem, [formula]) else { return false };
        let is_past = |end: &Rational, closed: bool, side| {
            value.compare(&end.clone().into()).is_ok_and(|order| order == side || (order.is_eq() && !closed))
        };
        is_past(&self.claim.low, self.claim.low_closed, Less)
            || is_past(&self.claim.high, self.claim.high_closed, Greater)
    }

    /// `probed` is a model that refutes the claim, if one has been found.
    fn choose<M>(&self, entry: &Entry, mut at_ends: [Option<M>; 2], probed: Option<M>) -> Witness<M> {
        let Some(bounds) = &self.bounds else { return Witness::Remark("With no model, every bound is entailed.") };
        let mut attaining = |end: End| at_ends[end as usize].take();
        if self.is_entailed() {
            return match (attaining(self.last_moved), self.last_moved) {
                (Some(model), End::Low) => Witness::Model("Lowest at", model),
                (Some(model), End::High) => Witness::Model("Highest at", model),
                (None, _) => {
                    Witness::Remark("Models come as close to the hollow end as you like, but none attains it.")
                }
            };
        }
        let passed =
            [self.last_moved, End::Low, End::High].into_iter().filter(|end| self.outside.contains(end.of(bounds).0));
        match passed.filter_map(attaining).next().or(probed) {
            Some(model) => Witness::Model("Countermodel", model),
            None if entry.probe_failed(std::slice::from_ref(&self.outside)) => {
                Witness::Remark("Some model lies outside, but the search for it did not finish.")
            }
            None => Witness::Wanted(self.outside.clone()),
        }
    }
}

/// The edit that writes, under a `bounds` or `range`, a check that its formula has these values. It is
/// [`Edit::UseBound`] for a set that may have roots.
pub fn use_bound(analysis: &Analysis, query: usize, set: &RootSet) -> Option<(String, Edit)> {
    let Query { question: Question::Bounds(_) | Question::Range(_), place } = &analysis.problem.queries[query] else {
        return None;
    };
    set.hull()?;
    if let Some(set) = set.as_rational() {
        return Some((bound_statement(analysis, query, &set)?, Edit::UseBound { query, set }));
    }
    let any_value = bound_statement(analysis, query, &IntervalSet::unit())?;
    let subject = any_value.trim_end_matches('0').trim_end().trim_end_matches(['≥', '>', '=']);
    let statement = format!("{subject}in {}", Printer::new(&analysis.problem).style(analysis.style()).root_set(set));
    let end = analysis.text[place.span.end..].find('\n').map_or(analysis.text.len(), |at| place.span.end + at);
    let (line, column) = Lines::new(&analysis.text).position(end);
    let fix = Fix {
        line,
        column,
        end_line: line,
        end_column: column,
        replacement: format!("\n{statement}"),
        ..Fix::default()
    };
    Some((statement, Edit::Fix(fix)))
}
