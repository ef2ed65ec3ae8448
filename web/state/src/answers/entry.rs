//! One query and what is known about it.

use halftruth_answer::{Answer, Outcome};
use halftruth_logic::{IntervalSet, Matrix, Question, RootSet};
use halftruth_report::{AssumptionsUsed, Explanation, Model, QueryKind, QueryResult};

use super::job::basic_position;
use crate::shown_model::ShownModel;
use crate::why::Reasoning;
use crate::{Analysis, Shared};

/// Which part of an answer an explanation is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Verdict,
    Lower,
    Upper,
}

/// The user's request for a model with chosen values.
#[derive(Clone, Debug, PartialEq)]
pub struct Probe {
    pub sets: Vec<IntervalSet>,
    pub finished: bool,
}

#[derive(Clone, Debug)]
pub struct Entry {
    /// The text that the result is for. An earlier result stays until the new one comes, so that nothing jumps.
    pub analysis: Shared<Analysis>,
    pub query: usize,
    pub outcome: Option<Shared<Outcome>>,
    /// The outcome as the JSON record that a frame posts to its host.
    pub result: Option<Shared<QueryResult>>,
    /// Whether the result is for the current text.
    pub fresh: bool,
    /// `None` while it is still to be worked out.
    pub explanation: Option<Explanation>,
    pub reasoning: Reasoning,
    /// The answers in other logics, as far as they are known.
    pub(super) compared: Vec<(Matrix, Shared<Outcome>)>,
    /// The records of those in the basic logics, in the order of [`NamedLogic::ALL`].
    pub comparison: [Option<Shared<QueryResult>>; 3],
    pub probe: Option<Probe>,
    /// From the latest probe that found one; it may not suit the probe after it.
    pub probed: Option<Shared<ShownModel>>,
    /// The same, if it has only fractions.
    pub probed_model: Option<Shared<Model>>,
    /// For a `best`, the bounds at best of the atoms that its card lists. `None` while they are still to be worked out.
    pub bounds_at_best: Option<Vec<Option<RootSet>>>,
    pub wants_smtlib: bool,
    /// Whether the checker has accepted a certificate for the result, once it has been asked.
    pub checked: Option<Result<(), String>>,
}

impl Entry {
    pub(super) fn new(analysis: &Shared<Analysis>, query: usize, result: Option<Outcome>) -> Self {
        let is_explained = result.as_ref().is_some_and(|result| is_explained(analysis, query, result));
        Self {
            analysis: analysis.clone(),
            query,
            explanation: (!is_explained).then(Explanation::default),
            reasoning: Reasoning { is_current: !is_explained, ..Reasoning::default() },
            fresh: result.is_some(),
            result: result.clone().map(|outcome| Shared::new(outcome.into())),
            outcome: result.map(Shared::new),
            compared: Vec::new(),
            comparison: Default::default(),
            probe: None,
            probed: None,
            probed_model: None,
            bounds_at_best: None,
            wants_smtlib: false,
            checked: None,
        }
    }

    /// The entry that takes this one's place when a new result comes.
    pub(super) fn succeeded_by(&self, analysis: &Shared<Analysis>, result: Outcome) -> Self {
        let next = Self::new(analysis, self.query, Some(result));
        Self { reasoning: next.reasoning.after(&self.reasoning), ..next }
    }

    pub fn result_in(&self, logic: &Matrix) -> Option<&Outcome> {
        self.compared.iter().find(|(compared, _)| compared == logic).map(|(_, result)| &**result)
    }

    pub(super) fn add_comparison(&mut self, logic: Matrix, outcome: Outcome) {
        if let Some(position) = basic_position(&logic) {
            self.comparison[position] = Some(Shared::new(outcome.clone().into()));
        }
        self.compared.push((logic, Shared::new(outcome)));
    }

    /// Whether the search for a model in these sets is over. Ask only when [`Entry::probed_model`] does not suit them.
    pub fn probe_failed(&self, sets: &[IntervalSet]) -> bool {
        self.probe.as_ref().is_some_and(|probe| probe.finished && probe.sets == sets)
    }

    pub fn assumptions_used(&self) -> impl Iterator<Item = (Part, &AssumptionsUsed)> {
        let parts = self.explanation.iter().flat_map(|explanation| {
            [
                (Part::Verdict, &explanation.verdict),
                (Part::Lower, &explanation.lower),
                (Part::Upper, &explanation.upper),
            ]
        });
        parts.filter_map(|(part, used)| Some((part, used.as_ref()?)))
    }
}

/// Whether an answer is of a kind that rests on assumptions.
pub fn rests_on_assumptions(result: &Outcome) -> bool {
    match &result.answer {
        Answer::Entailed | Answer::Unsatisfiable => true,
        Answer::Values { set, .. } => set.is_empty() || result.query == QueryKind::Bounds,
        Answer::ValuesWithRoots { .. } | Answer::About(_) => result.query == QueryKind::Bounds,
        Answer::Region(polygons) => polygons.is_empty(),
        _ => false,
    }
}

/// Whether a query's card names the assumptions used. An answer `at best` rests on the preferences too, so it names none.
pub fn is_explained(analysis: &Analysis, query: usize, result: &Outcome) -> bool {
    rests_on_assumptions(result) && !matches!(analysis.problem.queries[query].question, Question::AtBest(_))
}

/// [`rests_on_assumptions`], for the JSON record of an answer.
pub fn has_explanation(result: &QueryResult) -> bool {
    rests_on_assumptions(&result.clone().into())
}
