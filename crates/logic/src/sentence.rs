//! Sentences: classical statements about the values of formulas.

use crate::algebra::Algebra;
use crate::{
    Condition, Connective, Family, Formula, FormulaId, Formulas, IntervalSet, Rational, Root, RootInterval, RootSet,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Relation {
    /// `<=` for a closed end, `<` for an open one.
    pub fn below(closed: bool) -> Self {
        if closed { Self::AtMost } else { Self::Less }
    }

    /// `>=` for a closed end, `>` for an open one.
    pub fn above(closed: bool) -> Self {
        if closed { Self::AtLeast } else { Self::Greater }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::AtLeast => Self::Less,
            Self::Greater => Self::AtMost,
        }
    }

    /// The relation with its sides exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Greater => Self::Less,
            Self::Equal | Self::Unequal => self,
        }
    }
}

/// A chain such as `0.2 < F <= 0.5`, with at least one link.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Comparison<T> {
    pub first: T,
    pub links: Vec<(Relation, T)>,
}

impl<T> Comparison<T> {
    pub fn new(left: T, relation: Relation, right: T) -> Self {
        Self { first: left, links: vec![(relation, right)] }
    }

    pub fn operands(&self) -> impl Iterator<Item = &T> {
        [&self.first].into_iter().chain(self.links.iter().map(|(_, operand)| operand))
    }

    pub fn map<U>(&self, mut operand: impl FnMut(&T) -> U) -> Comparison<U> {
        let first = operand(&self.first);
        Comparison { first, links: self.links.iter().map(|(relation, next)| (*relation, operand(next))).collect() }
    }

    pub fn interpret<A: Algebra>(&self, algebra: &mut A, mut value: impl FnMut(&mut A, &T) -> A::Value) -> A::Truth {
        let mut left = value(algebra, &self.first);
        let mut links = Vec::with_capacity(self.links.len());
        for (relation, operand) in &self.links {
            let right = value(algebra, operand);
            links.push(algebra.compare(&left, *relation, &right));
            left = right;
        }
        algebra.all(links)
    }
}

/// A classical combination. Chains are lists, so only brackets and `not` add depth.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Boolean<T> {
    Leaf(T),
    Not(Box<Self>),
    /// True if empty.
    And(Vec<Self>),
    /// False if empty.
    Or(Vec<Self>),
    /// `a implies b implies c`, grouped to the right: two or more parts.
    Implies(Vec<Self>),
    Iff(Box<(Self, Self)>),
}

impl<T> Boolean<T> {
    /// A conjunction, or its only part.
    pub fn all(parts: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(parts).map_or_else(Self::And, |[only]| only)
    }

    /// A disjunction, or its only part.
    pub fn any(parts: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(parts).map_or_else(Self::Or, |[only]| only)
    }

    /// From left to right.
    pub fn leaves(&self) -> Vec<&T> {
        let (mut leaves, mut pending) = (Vec::new(), vec![self]);
        while let Some(part) = pending.pop() {
            match part {
                Self::Leaf(leaf) => leaves.push(leaf),
                Self::Not(part) => pending.push(part),
                Self::And(parts) | Self::Or(parts) | Self::Implies(parts) => pending.extend(parts.iter().rev()),
                Self::Iff(sides) => pending.extend([&sides.1, &sides.0]),
            }
        }
        leaves
    }

    /// The same combination, with another in the place of each leaf.
    pub fn replace<U>(&self, leaf: &mut dyn FnMut(&T) -> Boolean<U>) -> Boolean<U> {
        let mut each = |parts: &[Self]| parts.iter().map(|part| part.replace(leaf)).collect();
        match self {
            Self::And(parts) => Boolean::And(each(parts)),
            Self::Or(parts) => Boolean::Or(each(parts)),
            Self::Implies(parts) => Boolean::Implies(each(parts)),
            Self::Leaf(content) => leaf(content),
            Self::Not(part) => Boolean::Not(Box::new(part.replace(leaf))),
            Self::Iff(sides) => Boolean::Iff(Box::new((sides.0.replace(leaf), sides.1.replace(leaf)))),
        }
    }

    /// The truth of the combination, from the truth of its leaves.
    pub fn combine<A: Algebra>(&self, algebra: &mut A, leaf: &mut impl FnMut(&mut A, &T) -> A::Truth) -> A::Truth {
        match self {
            Self::Leaf(content) => leaf(algebra, content),
            Self::Not(part) => {
                let truth = part.combine(algebra, leaf);
                algebra.not(truth)
            }
            Self::And(parts) | Self::Or(parts) | Self::Implies(parts) => {
                let mut truths = Vec::with_capacity(parts.len());
                for (index, part) in parts.iter().enumerate() {
                    let truth = part.combine(algebra, leaf);
                    let is_premise = matches!(self, Self::Implies(_)) && index + 1 < parts.len();
                    truths.push(if is_premise { algebra.not(truth) } else { truth });
                }
                if matches!(self, Self::And(_)) { algebra.all(truths) } else { algebra.any(truths) }
            }
            Self::Iff(sides) => {
                let (a, b) = (sides.0.combine(algebra, leaf), sides.1.combine(algebra, leaf));
                let (not_a, not_b) = (algebra.not(a.clone()), algebra.not(b.clone()));
                let both_ways = vec![algebra.any(vec![not_a, b]), algebra.any(vec![not_b, a])];
                algebra.all(both_ways)
            }
        }
    }
}

/// The tuples of values that a sentence allows its components.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum InformationSet {
    /// One union of intervals for each component.
    Product(Vec<IntervalSet>),
    /// `{(x, y) : condition}`, with one name for each component.
    Builder { names: Vec<String>, condition: Condition },
}

impl InformationSet {
    pub fn interpret<A: Algebra>(&self, algebra: &mut A, values: &[&A::Value]) -> A::Truth {
        match self {
            Self::Product(sides) => {
                let truths = values.iter().zip(sides).map(|(value, side)| algebra.within(value, side)).collect();
                algebra.all(truths)
            }
            Self::Builder { condition, .. } => condition.interpret(algebra, values),
        }
    }
}

/// A sentence without Boolean structure.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Claim {
    /// Its value is 1. A bare formula means this where 1 alone is designated, and is a `Member` otherwise.
    Holds(FormulaId),
    Compare(Comparison<FormulaId>),
    /// The components' values form a tuple of the set.
    Member(Vec<FormulaId>, InformationSet),
}

pub type Sentence = Boolean<Claim>;

impl Sentence {
    /// `formula in set`
    pub fn member(formula: FormulaId, set: IntervalSet) -> Self {
        Self::Leaf(Claim::Member(vec![formula], InformationSet::Product(vec![set])))
    }

    /// The formulas that the sentence speaks of, from left to right, with repeats.
    pub fn formulas(&self) -> Vec<FormulaId> {
        let mut formulas = Vec::new();
        for claim in self.leaves() {
            match claim {
                Claim::Holds(formula) => formulas.push(*formula),
                Claim::Compare(comparison) => formulas.extend(comparison.operands()),
                Claim::Member(components, _) => formulas.extend(components),
            }
        }
        formulas
    }

    /// The truth of the sentence, from the values of its formulas.
    pub fn interpret<'v, A: Algebra>(&self, algebra: &mut A, value: impl Fn(FormulaId) -> &'v A::Value) -> A::Truth
    where
        A::Value: 'v,
    {
        self.combine(algebra, &mut |algebra, claim| match claim {
            Claim::Holds(formula) => {
                let one = algebra.number(Rational::ONE);
                algebra.compare(value(*formula), Relation::AtLeast, &one)
            }
            Claim::Compare(comparison) => comparison.interpret(algebra, |_, formula| value(*formula).clone()),
            Claim::Member(components, set) => {
                set.interpret(algebra, &components.iter().map(|&formula| value(formula)).collect::<Vec<_>>())
            }
        })
    }
}

impl Formulas {
    /// A number as a formula. A root is the real power of a constant.
    pub fn root(&mut self, root: &Root) -> FormulaId {
        let radicand = self.constant(root.radicand().clone());
        match root.degree() {
            1 => radicand,
            degree => {
                self.apply(Connective::Power(Rational::new(1, degree.into()), Some(Family::Product)), &[radicand])
            }
        }
    }

    /// The number that a formula is, if it is a constant or what [`root`](Self::root) gives.
    pub fn as_root(&self, formula: FormulaId) -> Option<Root> {
        match &self[formula] {
            Formula::Constant(value) => Some(value.clone().into()),
            Formula::Apply(Connective::Power(exponent, Some(Family::Product)), base)
                if let Formula::Constant(radicand) = &self[base[0]]
                    && exponent.numerator().is_one() =>
            {
                Root::from(radicand.clone()).power(exponent).ok()
            }
            _ => None,
        }
    }

    /// `formula in set`. With roots as ends, that is a disjunction of comparisons.
    pub fn member(&mut self, formula: FormulaId, set: &RootSet) -> Sentence {
        if let Some(set) = set.as_rational() {
            return Sentence::member(formula, set);
        }
        let within = |piece: &RootInterval| {
            let (low, high) = (self.root(&piece.low), self.root(&piece.high));
            let links = vec![(Relation::below(piece.low_closed), formula), (Relation::below(piece.high_closed), high)];
            Boolean::Leaf(Claim::Compare(match piece.is_point() {
                true => Comparison::new(formula, Relation::Equal, low),
                false => Comparison { first: low, links },
            }))
        };
        Boolean::any(set.pieces().iter().map(within).collect())
    }
}
