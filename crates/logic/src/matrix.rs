//! A logic as a value: its truth values, its designated values and a definition for each operator. The literature
//! calls that a logical matrix.

use std::fmt;
use std::sync::Arc;

use crate::{Definition, Family, Interval, IntervalSet, Logic, Operator, Rational, Semantics};

/// Anything that may follow `logic`: a [`Logic`] as it is, or a named logic that a text builds on one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Matrix {
    pub(crate) base: Logic,
    pub(crate) named: Option<Arc<NamedMatrix>>,
}

/// What the comments at the top of a named logic's text say about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Description {
    /// As written after `logic`.
    pub name: String,
    pub title: String,
    pub summary: String,
    /// One for each truth value in rising order, or none.
    pub letters: Vec<String>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct NamedMatrix {
    description: Description,
    /// Has no named logic of its own.
    semantics: Semantics,
}

impl NamedMatrix {
    pub(crate) fn redefinition(&self, operator: Operator, suffix: Option<Family>) -> Option<&Definition> {
        self.semantics.definitions.redefinition(operator, suffix)
    }
}

impl From<Logic> for Matrix {
    fn from(base: Logic) -> Self {
        Self { base, named: None }
    }
}

impl Matrix {
    /// Gives a name to the logic that a text has defined.
    pub fn named(description: Description, semantics: Semantics) -> Self {
        Self { base: semantics.logic, named: Some(Arc::new(NamedMatrix { description, semantics })) }
    }

    /// The logic that supplies the truth values, and the connectives that this one does not define.
    pub fn base(&self) -> Logic {
        self.base
    }

    /// As written after `logic`.
    pub fn name(&self) -> String {
        self.named.as_ref().map_or_else(|| self.base.to_string(), |named| named.description.name.clone())
    }

    /// Its name for people.
    pub fn title(&self) -> String {
        match (&self.named, self.base.levels) {
            (Some(named), _) => named.description.title.clone(),
            _ if self.base == Logic::CLASSICAL => "Classical".into(),
            (None, Some(levels)) => format!("{} {levels}", self.base.family.title()),
            (None, None) => self.base.family.title().into(),
        }
    }

    /// One sentence about it.
    pub fn summary(&self) -> String {
        let family = self.base.family.title();
        match (&self.named, self.base.levels) {
            (Some(named), _) => named.description.summary.clone(),
            _ if self.base == Logic::CLASSICAL => "Every atom is 0 or 1.".into(),
            _ if self.base == Logic::PROBABILITY => {
                "A value is the probability that a classical formula is true.".into()
            }
            (None, Some(levels)) => format!("{family} logic with {levels} evenly spaced values."),
            (None, None) => format!("{family} logic with every value in [0, 1]."),
        }
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name())
    }
}

impl Semantics {
    /// The connectives of a logic, before a text adds its own.
    pub fn new(matrix: &Matrix) -> Self {
        let mut semantics = Self { logic: matrix.base, ..Self::default() };
        semantics.definitions.named = matrix.named.clone();
        semantics
    }

    /// The logic of the problem, without the text's own definitions.
    pub fn matrix(&self) -> Matrix {
        Matrix { base: self.logic, named: self.definitions.named.clone() }
    }

    /// The values that a bare formula is said to have: the text's choice, else the logic's, else 1 alone.
    pub fn designated(&self) -> IntervalSet {
        match (&self.definitions.designated, &self.definitions.named) {
            (Some(own), _) => own.clone(),
            (None, Some(named)) => named.semantics.designated(),
            (None, None) => Interval::point(Rational::ONE).into(),
        }
    }

    pub fn set_designated(&mut self, values: IntervalSet) {
        self.definitions.designated = Some(values);
    }

    /// The letter by which the logic's literature knows a truth value, such as `B` for "both" in FDE.
    pub fn letter(&self, value: &Rational) -> Option<&str> {
        let letters = &self.definitions.named.as_ref()?.description.letters;
        let position = (value * Rational::from(i64::from(self.logic.levels?) - 1)).to_integer()?;
        letters.get(usize::try_from(position).ok()?).map(String::as_str)
    }

    /// Whether `^` has a meaning without a suffix. A text cannot define it, so a named logic has none, unless it is
    /// built on product logic, whose `^` is the real power.
    pub fn has_power(&self) -> bool {
        self.definitions.named.is_none() || self.logic.family == Family::Product
    }
}
