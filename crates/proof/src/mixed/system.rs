//! A problem and a goal as polynomial inequalities over variables in [0, 1].
//!
//! Certificates name variables and nodes by number, so the order in which they are made is part of their format.

use std::collections::BTreeMap;

use halftruth_logic::algebra::Algebra;
use halftruth_logic::{Formula, FormulaId, Interner, Problem, Rational, Relation, Root, RootSet, Sentence, TooLong};

use super::build::{Builder, Value};
use super::{Bounded, Polynomial};

/// What a model of the theory must also do.
#[derive(Clone, Copy, Debug)]
pub enum Goal<'a> {
    /// Nothing more.
    Nothing,
    /// Make the sentence false.
    Denial(&'a Sentence),
    /// Give the formula a value outside the set.
    Outside(FormulaId, &'a RootSet),
}

impl Goal<'_> {
    /// The formulas that the theory and the goal speak of, with their subformulas, operands first.
    pub fn formulas(&self, problem: &Problem) -> Vec<FormulaId> {
        let own = match self {
            Self::Nothing => Vec::new(),
            Self::Denial(sentence) => sentence.formulas(),
            Self::Outside(formula, _) => vec![*formula],
        };
        let assumed = problem.assumptions.iter().flat_map(|assumption| assumption.sentence.formulas());
        problem.formulas.subformulas(assumed.chain(own))
    }
}

/// That the gate with this index has this value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Truth(pub usize, pub bool);

impl Truth {
    /// The first gate is the empty conjunction.
    pub const TRUE: Self = Self(0, true);
    /// Its negation.
    pub const FALSE: Self = Self(0, false);
}

impl std::ops::Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0, !self.1)
    }
}

/// Something that is true or false. It mentions only the gates and variables that were made before it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Gate {
    /// The polynomial is at least 0.
    NonNegative(Polynomial),
    /// A conjunction.
    All(Vec<Truth>),
}

/// One of the cases of a value. In each model, exactly one of their guards holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Case {
    /// Where the value is this quotient.
    pub guard: Truth,
    /// The quotient's dividend.
    pub dividend: Bounded,
    /// Above 0 where the guard holds.
    pub divisor: Bounded,
}

/// A value in [0, 1].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    /// The problem's atom with this index.
    Atom(usize),
    /// A minimum, a choice, a quotient, or a polynomial that is too long to be a factor.
    Cases(Vec<Case>),
    /// The root with this degree.
    Root(u32, Polynomial),
}

/// Every model of the theory that meets the goal gives the variables values at which all of this is true.
#[derive(Clone, Debug, Default)]
pub struct System {
    /// Each mentions only the gates and variables that were made before it.
    pub variables: Interner<Variable>,
    /// The inequalities, and their Boolean combinations.
    pub gates: Interner<Gate>,
    /// What a model must meet: one truth for each assumption, then the atoms' domains, then the goal.
    pub demands: Vec<Truth>,
    /// What holds whatever the atoms' values are: the variables' definitions, and ranges.
    pub facts: Interner<Truth>,
    /// The factors of each product that was expanded, innermost first.
    pub products: Interner<[Bounded; 2]>,
    /// The values of the formulas, operands first.
    pub values: Interner<Bounded>,
    /// The value of the goal's formula, if it has one.
    pub subject: Polynomial,
}

impl System {
    /// `proceed` is called for each formula and each assumption, and may give up.
    pub fn new<E: From<TooLong>>(
        problem: &Problem,
        goal: Goal,
        proceed: impl FnMut() -> Result<(), E>,
    ) -> Result<Self, E> {
        Ok(Self::build(problem, goal, goal.formulas(problem), proceed)?.0)
    }

    /// The system of the theory alone, and the values of some further formulas in it.
    pub fn with_values<E: From<TooLong>>(
        problem: &Problem,
        further: &[FormulaId],
        proceed: impl FnMut() -> Result<(), E>,
    ) -> Result<(Self, Vec<Polynomial>), E> {
        let formulas = Goal::Nothing.formulas(problem).into_iter().chain(further.iter().copied());
        let (system, values) = Self::build(problem, Goal::Nothing, problem.formulas.subformulas(formulas), proceed)?;
        Ok((system, further.iter().map(|formula| polynomial_of(&values[formula])).collect()))
    }

    /// `formulas` has the subformulas of the theory and the goal, operands first.
    fn build<E: From<TooLong>>(
        problem: &Problem,
        goal: Goal,
        formulas: Vec<FormulaId>,
        mut proceed: impl FnMut() -> Result<(), E>,
    ) -> Result<(Self, BTreeMap<FormulaId, Value>), E> {
        let (mut builder, mut values) = (Builder::new(), BTreeMap::<FormulaId, Value>::new());
        let (truth_values, mut domains) = (problem.semantics.logic.truth_values(), Vec::new());
        for id in formulas {
            proceed()?;
            let value = match &problem.formulas[id] {
                Formula::Atom(atom) => {
                    let value = builder.atom(atom.index());
                    domains.push(builder.within(&value, &truth_values));
                    value
                }
                Formula::Constant(number) => builder.number(number.clone()),
                Formula::Apply(connective, operands) => {
                    let operands: Vec<_> = operands.iter().map(|operand| &values[operand]).collect();
                    problem.semantics.apply(&mut builder, connective, &operands)
                }
            };
            values.insert(id, builder.truth_value(value));
            builder.ensure_limits()?;
        }
        let mut demands = Vec::new();
        for assumption in &problem.assumptions {
            proceed()?;
            demands.push(assumption.sentence.interpret(&mut builder, |formula| &values[&formula]));
        }
        demands.extend(domains.into_iter().filter(|domain| *domain != Truth::TRUE));
        let mut subject = Polynomial::default();
        demands.push(match goal {
            Goal::Nothing => Truth::TRUE,
            Goal::Denial(sentence) => !sentence.interpret(&mut builder, |formula| &values[&formula]),
            Goal::Outside(formula, set) => {
                subject = polynomial_of(&values[&formula]);
                !is_member(&mut builder, &values[&formula], set)
            }
        });
        builder.ensure_limits()?;
        Ok((Self { demands, subject, ..builder.system }, values))
    }
}

/// The value of a formula has one case, and no divisor.
fn polynomial_of(value: &Value) -> Polynomial {
    value[0].dividend.polynomial.clone()
}

fn is_member(builder: &mut Builder, value: &Value, set: &RootSet) -> Truth {
    // A truth value compares with a root as its power does with the radicand.
    let compare = |builder: &mut Builder, relation, end: &Root| {
        let power = builder.power(value, &Rational::from(i64::from(end.degree())));
        let radicand = builder.number(end.radicand().clone());
        builder.compare(&power, relation, &radicand)
    };
    let mut pieces = Vec::new();
    for piece in set.pieces() {
        let above = compare(builder, Relation::above(piece.low_closed), &piece.low);
        let below = compare(builder, Relation::below(piece.high_closed), &piece.high);
        pieces.push(builder.all(vec![above, below]));
    }
    builder.any(pieces)
}
