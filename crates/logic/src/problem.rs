//! A whole problem: a logic, a theory and queries.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::algebra::Algebra;
use crate::{
    AtomId, Claim, Formula, FormulaId, Formulas, Grounding, InformationSet, Preference, Semantics, Sentence, Table,
};

/// Where a statement stands in the text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    /// The line of its keyword, from 1.
    pub line: usize,
    /// In bytes, from its keyword to its last token.
    pub span: Range<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Problem {
    pub semantics: Semantics,
    pub formulas: Formulas,
    /// The `let` names, in order.
    pub abbreviations: Vec<(String, FormulaId)>,
    pub assumptions: Vec<Assumption>,
    /// The soft rules. Only `best` and the queries `at best` look at them.
    pub preferences: Vec<Preference>,
    pub queries: Vec<Query>,
    pub grounding: Grounding,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assumption {
    pub sentence: Sentence,
    pub place: Place,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query {
    pub question: Question,
    pub place: Place,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Question {
    Sat,
    Check(Sentence),
    Bounds(FormulaId),
    Range(FormulaId),
    Region(FormulaId, FormulaId),
    Step(Step),
    Table(Table),
    /// The least cost of the preferences.
    Best,
    /// A `check`, `bounds` or `range` over the models of least cost.
    AtBest(Box<Question>),
}

impl Question {
    /// Whether its answer depends on the preferences.
    pub fn is_about_cost(&self) -> bool {
        matches!(self, Self::Best | Self::AtBest(_))
    }

    /// The question without its `at best`.
    pub fn plain(&self) -> &Self {
        if let Self::AtBest(question) = self { question } else { self }
    }
}

/// One step of a derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub label: String,
    pub components: Vec<FormulaId>,
    pub set: InformationSet,
    pub rule: Rule,
    /// Labels of earlier steps.
    pub premises: Vec<String>,
}

impl Step {
    /// What the step says.
    pub fn sentence(&self) -> Sentence {
        Sentence::Leaf(Claim::Member(self.components.clone(), self.set.clone()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Rule {
    Axiom,
    Assumption,
    Permute,
    Add,
    Intersect,
    Project,
    Superset,
    Operators,
}

impl Rule {
    /// How many earlier steps the rule starts from.
    pub fn premise_count(self) -> usize {
        match self {
            Self::Axiom | Self::Assumption => 0,
            Self::Intersect => 2,
            _ => 1,
        }
    }
}

impl Problem {
    /// The query with this index, if it is a step.
    pub fn step(&self, query: usize) -> Option<&Step> {
        match &self.queries.get(query)?.question {
            Question::Step(step) => Some(step),
            _ => None,
        }
    }

    /// The value of one formula from `earlier`, the values of all formulas before it.
    pub fn interpret_formula<A: Algebra>(
        &self,
        algebra: &mut A,
        formula: &Formula,
        earlier: &[A::Value],
        atom: impl FnOnce(&mut A, AtomId) -> A::Value,
    ) -> A::Value {
        match formula {
            Formula::Atom(id) => atom(algebra, *id),
            Formula::Constant(value) => algebra.number(value.clone()),
            Formula::Apply(connective, operands) => {
                let value = |operand: &FormulaId| &earlier[operand.index()];
                match &operands[..] {
                    [a] => self.semantics.apply(algebra, connective, &[value(a)]),
                    [a, b] => self.semantics.apply(algebra, connective, &[value(a), value(b)]),
                    all => self.semantics.apply(algebra, connective, &Vec::from_iter(all.iter().map(value))),
                }
            }
        }
    }
}
