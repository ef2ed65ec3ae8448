//! The kinds of exercise.

use halftruth_logic::Question;

use super::{Exercise, Grade, SolverAnswers, bound, countermodel, derivation, formula, table, verdict};
use crate::Analysis;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Verdict,
    Countermodel,
    Bound,
    Formula,
    Derivation,
    Table,
}

impl Kind {
    pub const ALL: &[Self] =
        &[Self::Verdict, Self::Countermodel, Self::Bound, Self::Formula, Self::Derivation, Self::Table];

    /// As written in links and messages.
    pub fn name(self) -> &'static str {
        match self {
            Self::Verdict => "verdict",
            Self::Countermodel => "countermodel",
            Self::Bound => "bound",
            Self::Formula => "formula",
            Self::Derivation => "derivation",
            Self::Table => "table",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.name() == name)
    }

    pub fn title(self, question: &Question) -> &'static str {
        match self {
            Self::Verdict => "Predict the verdict",
            Self::Countermodel if *question == Question::Sat => "Give a model",
            Self::Countermodel => "Give a countermodel",
            Self::Bound => "Find the tightest bounds",
            Self::Formula => "Write an equivalent formula",
            Self::Derivation => "Complete this derivation",
            Self::Table => "Fill in the table",
        }
    }

    /// Whether a query can be set as this kind.
    pub fn suits(self, source: &Analysis, query: usize) -> bool {
        let question = &source.problem.queries[query].question;
        match self {
            // Its other rows would give the answer away.
            _ if source.is_repeated(query) => false,
            // The plot and the grading need a formula over few plain atoms.
            Self::Formula if source.has_predicates() => false,
            Self::Verdict => verdict::choices(question).is_some(),
            Self::Countermodel => countermodel::suits(&source.problem, question),
            Self::Bound => bound::subject(question).is_some(),
            Self::Formula => formula::suits(source, query),
            Self::Derivation => derivation::suits(source, query),
            Self::Table => table::Grid::of(&source.problem, question).is_some(),
        }
    }

    /// Whether the query itself gives the answer away, and so is taken out of the text.
    pub fn hides_query(self) -> bool {
        self == Self::Formula
    }

    pub(super) fn grade(self, exercise: &Exercise, answer: &str, solver: &SolverAnswers) -> Grade {
        match self {
            Self::Verdict => verdict::grade(exercise, answer, solver),
            Self::Countermodel => countermodel::grade(exercise, answer, solver),
            Self::Bound => bound::grade(exercise, answer, solver),
            Self::Formula => formula::grade(exercise, answer, solver),
            Self::Derivation => derivation::grade(exercise, answer, solver),
            Self::Table => table::grade(exercise, answer),
        }
    }
}
