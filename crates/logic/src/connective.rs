//! Logics and connectives, and the one definition of what each connective means.

use std::fmt;
use std::sync::Arc;

use crate::algebra::Algebra;
use crate::matrix::NamedMatrix;
use crate::{Interval, IntervalSet, Place, Rational, Relation, Term};

/// The built-in meanings of the connectives that depend on the logic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Family {
    #[default]
    Lukasiewicz,
    Godel,
    Product,
    /// Formulas are classical, and their values are the probabilities that they are true. No connective has a truth
    /// function then: [`Semantics::apply`] gives its value in one world, where its operands are 0 or 1.
    Probability,
}

impl Family {
    /// As written after `logic`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lukasiewicz => "lukasiewicz",
            Self::Godel => "godel",
            Self::Product => "product",
            Self::Probability => "probability",
        }
    }

    /// Its name for people.
    pub fn title(self) -> &'static str {
        match self {
            Self::Lukasiewicz => "Łukasiewicz",
            Self::Godel => "Gödel",
            Self::Product => "Product",
            Self::Probability => "Probability",
        }
    }

    /// As written after a connective, to give it this family's meaning in any logic.
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Lukasiewicz => "_L",
            Self::Godel => "_G",
            Self::Product => "_P",
            Self::Probability => "",
        }
    }
}

/// A family and its truth values. A [`Matrix`](crate::Matrix) may redefine its operators and designated values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Logic {
    pub family: Family,
    /// How many evenly spaced values an atom can take, at least 2; all of [0, 1] if `None`.
    pub levels: Option<u32>,
}

impl Logic {
    pub const LUKASIEWICZ: Self = Self { family: Family::Lukasiewicz, levels: None };
    pub const GODEL: Self = Self { family: Family::Godel, levels: None };
    pub const PRODUCT: Self = Self { family: Family::Product, levels: None };
    pub const PROBABILITY: Self = Self { family: Family::Probability, levels: None };
    pub const CLASSICAL: Self = Self { family: Family::Lukasiewicz, levels: Some(2) };

    /// The values that an atom can take.
    pub fn truth_values(self) -> IntervalSet {
        match self.levels.map(i64::from) {
            Some(levels) => (0..levels).map(|i| Interval::point(Rational::new(i, levels - 1))).collect(),
            None => IntervalSet::unit(),
        }
    }
}

/// As written after `logic`.
impl fmt::Display for Logic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::CLASSICAL {
            return f.write_str("classical");
        }
        f.write_str(self.family.keyword())?;
        self.levels.map_or(Ok(()), |levels| write!(f, " {levels}"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Negation,
    Involution,
    Delta,
    Nabla,
    StrongAnd,
    WeakAnd,
    StrongOr,
    WeakOr,
    Implies,
    Equivalent,
}

impl Operator {
    pub fn arity(self) -> usize {
        if matches!(self, Self::Negation | Self::Involution | Self::Delta | Self::Nabla) { 1 } else { 2 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NeuronKind {
    And,
    Or,
    Implies,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Neuron {
    pub kind: NeuronKind,
    /// One for each operand.
    pub weights: Vec<Rational>,
    pub bias: Rational,
}

/// A connective as it was written. The `Option<Family>` is its suffix `_L`, `_G` or `_P`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Connective {
    Operator(Operator, Option<Family>),
    /// `w*a`
    Weight(Rational),
    /// `a^w`
    Power(Rational, Option<Family>),
    Neuron(Box<Neuron>),
    /// A connective with a name of its own: an index into [`Semantics::definitions`].
    Named(usize),
    /// `a given b` in probability logic. It is no part of a larger formula. In one world it is the conjunction.
    Given,
}

/// A `connective` statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    /// The name, or the ASCII spelling of a redefined operator.
    pub name: String,
    /// The operator that this redefines throughout the file, under exactly this suffix.
    pub redefines: Option<(Operator, Option<Family>)>,
    pub parameters: Vec<String>,
    pub body: Term,
    pub place: Place,
}

/// What a text defines on top of its [`Logic`]. It dereferences to the `connective` statements, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Definitions {
    all: Vec<Definition>,
    /// Where the redefined operators are, so that looking one up does not pass all the named connectives.
    operators: Vec<usize>,
    /// The named logic, whose definitions hold where the text has none of its own.
    pub(crate) named: Option<Arc<NamedMatrix>>,
    /// The set of the `designated` statement.
    pub(crate) designated: Option<IntervalSet>,
}

impl Definitions {
    /// Returns its index.
    pub fn push(&mut self, definition: Definition) -> usize {
        self.operators.extend(definition.redefines.map(|_| self.all.len()));
        self.all.push(definition);
        self.all.len() - 1
    }

    /// The `connective` statement that redefines an operator under exactly this suffix.
    pub fn redefinition(&self, operator: Operator, suffix: Option<Family>) -> Option<&Definition> {
        let mut redefined = self.operators.iter().map(|&index| &self.all[index]);
        redefined.find(|definition| definition.redefines == Some((operator, suffix)))
    }
}

impl std::ops::Deref for Definitions {
    type Target = [Definition];

    fn deref(&self) -> &[Definition] {
        &self.all
    }
}

impl std::ops::DerefMut for Definitions {
    fn deref_mut(&mut self) -> &mut [Definition] {
        &mut self.all
    }
}

/// What fixes the meaning of the connectives in one problem.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Semantics {
    pub logic: Logic,
    pub definitions: Definitions,
}

const ONE: Rational = Rational::ONE;
const MINUS: Rational = Rational::MINUS_ONE;

impl Semantics {
    /// The definition that the text or its named logic gives a connective. Without one, it has its built-in meaning.
    pub fn definition(&self, connective: &Connective) -> Option<&Definition> {
        match *connective {
            Connective::Named(index) => Some(&self.definitions[index]),
            Connective::Operator(operator, suffix) => {
                let own = self.definitions.redefinition(operator, suffix);
                own.or_else(|| self.definitions.named.as_ref()?.redefinition(operator, suffix))
            }
            _ => None,
        }
    }

    /// The value of a connective at the values of its operands.
    pub fn apply<A: Algebra>(&self, algebra: &mut A, connective: &Connective, operands: &[&A::Value]) -> A::Value {
        let own = |algebra: &mut A, definition: &Definition| definition.body.interpret(algebra, operands);
        let family = |suffix: &Option<Family>| suffix.unwrap_or(self.logic.family);
        match connective {
            Connective::Named(index) => own(algebra, &self.definitions[*index]),
            Connective::Operator(operator, suffix) => match self.definition(connective) {
                Some(definition) => own(algebra, definition),
                None => built_in(algebra, *operator, family(suffix), operands[0], operands[operands.len() - 1]),
            },
            Connective::Weight(weight) => capped(algebra, Rational::ZERO, &[(weight.clone(), operands[0])]),
            Connective::Power(weight, suffix) => match family(suffix) {
                Family::Lukasiewicz => floored(algebra, ONE - weight, &[(weight.clone(), operands[0])]),
                _ if weight.is_zero() => algebra.number(ONE),
                Family::Product if !weight.is_one() => algebra.power(operands[0], weight),
                _ => operands[0].clone(),
            },
            Connective::Given => algebra.min(operands[0].clone(), operands[1].clone()),
            Connective::Neuron(neuron) => neuron.apply(algebra, operands),
        }
    }
}

fn built_in<A: Algebra>(algebra: &mut A, operator: Operator, family: Family, a: &A::Value, b: &A::Value) -> A::Value {
    use Family::{Godel, Lukasiewicz, Probability, Product};
    use Operator::*;
    match (operator, family) {
        (WeakAnd, _) | (StrongAnd, Godel | Probability) => algebra.min(a.clone(), b.clone()),
        (WeakOr, _) | (StrongOr, Godel | Probability) => algebra.max(a.clone(), b.clone()),
        (Involution, _) | (Negation, Lukasiewicz | Probability) => algebra.linear(ONE, &[(MINUS, a)]),
        (StrongAnd, Lukasiewicz) => floored(algebra, MINUS, &[(ONE, a), (ONE, b)]),
        (StrongOr, Lukasiewicz) => capped(algebra, Rational::ZERO, &[(ONE, a), (ONE, b)]),
        (Implies, Lukasiewicz | Probability) => capped(algebra, ONE, &[(MINUS, a), (ONE, b)]),
        (Equivalent, Lukasiewicz | Probability) => {
            let forward = algebra.linear(ONE, &[(MINUS, a), (ONE, b)]);
            let backward = algebra.linear(ONE, &[(MINUS, b), (ONE, a)]);
            algebra.min(forward, backward)
        }
        (Implies, Godel) => one_if(algebra, a, Relation::AtMost, b, b.clone()),
        (Equivalent, Godel) => {
            let smaller = algebra.min(a.clone(), b.clone());
            one_if(algebra, a, Relation::Equal, b, smaller)
        }
        (StrongAnd, Product) => algebra.product(a, b),
        (StrongOr, Product) => {
            let both = algebra.product(a, b);
            algebra.linear(Rational::ZERO, &[(ONE, a), (ONE, b), (MINUS, &both)])
        }
        (Implies, Product) => {
            let ratio = algebra.quotient(b, a);
            one_if(algebra, a, Relation::AtMost, b, ratio)
        }
        (Equivalent, Product) => {
            let (smaller, larger) = (algebra.min(a.clone(), b.clone()), algebra.max(a.clone(), b.clone()));
            let ratio = algebra.quotient(&smaller, &larger);
            one_if(algebra, a, Relation::Equal, b, ratio)
        }
        (Negation, Godel | Product) => crisp(algebra, a, Relation::AtMost, Rational::ZERO),
        (Delta, _) => crisp(algebra, a, Relation::AtLeast, ONE),
        (Nabla, _) => crisp(algebra, a, Relation::Greater, Rational::ZERO),
    }
}

fn capped<A: Algebra>(algebra: &mut A, constant: Rational, terms: &[(Rational, &A::Value)]) -> A::Value {
    let (one, sum) = (algebra.number(ONE), algebra.linear(constant, terms));
    algebra.min(one, sum)
}

fn floored<A: Algebra>(algebra: &mut A, constant: Rational, terms: &[(Rational, &A::Value)]) -> A::Value {
    let (zero, sum) = (algebra.number(Rational::ZERO), algebra.linear(constant, terms));
    algebra.max(zero, sum)
}

fn one_if<A: Algebra>(algebra: &mut A, a: &A::Value, relation: Relation, b: &A::Value, other: A::Value) -> A::Value {
    let (condition, one) = (algebra.compare(a, relation, b), algebra.number(ONE));
    algebra.choose(condition, one, other)
}

fn crisp<A: Algebra>(algebra: &mut A, a: &A::Value, relation: Relation, threshold: Rational) -> A::Value {
    let (threshold, zero) = (algebra.number(threshold), algebra.number(Rational::ZERO));
    one_if(algebra, a, relation, &threshold, zero)
}

impl Neuron {
    fn apply<A: Algebra>(&self, algebra: &mut A, operands: &[&A::Value]) -> A::Value {
        let mut terms: Vec<_> = self.weights.iter().cloned().zip(operands.iter().copied()).collect();
        let constant = match self.kind {
            NeuronKind::And => &self.bias - self.weights.iter().cloned().sum::<Rational>(),
            NeuronKind::Or => ONE - &self.bias,
            NeuronKind::Implies => {
                terms[0].0 = -&self.weights[0];
                ONE - &self.bias + &self.weights[0]
            }
        };
        let (zero, at_most_one) = (algebra.number(Rational::ZERO), capped(algebra, constant, &terms));
        algebra.max(zero, at_most_one)
    }
}
