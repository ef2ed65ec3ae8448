//! Interval arithmetic as an [`Algebra`], so that what a connective can yield follows from its one definition.

use std::collections::HashMap;

use foldhash::fast::FixedState;
use halftruth_logic::algebra::Algebra;
use halftruth_logic::{Connective, Formula, FormulaId, Interner, Operator, Rational, Semantics};
use smallvec::SmallVec;

/// Longer ends are given up, so that a chain of products of constants costs little.
const LONGEST_END_BITS: usize = 2_048;

/// A least and a greatest value. `None` where nothing is known, not even that there is a value.
pub type Range = Option<[Rational; 2]>;

/// Truths are `None` where the ranges do not settle them.
pub struct Intervals;

impl Algebra for Intervals {
    type Value = Range;
    type Truth = Option<bool>;

    fn linear(&mut self, constant: Rational, terms: &[(Rational, &Range)]) -> Range {
        let [mut low, mut high] = [constant.clone(), constant];
        for (weight, range) in terms {
            let (ends, is_negative) = (range.as_ref()?, weight.is_negative());
            low.add_product(weight, &ends[usize::from(is_negative)]);
            high.add_product(weight, &ends[usize::from(!is_negative)]);
        }
        Some([low, high])
    }

    fn min(&mut self, a: Range, b: Range) -> Range {
        let ([a_low, a_high], [b_low, b_high]) = (a?, b?);
        Some([a_low.min(b_low), a_high.min(b_high)])
    }

    fn max(&mut self, a: Range, b: Range) -> Range {
        let ([a_low, a_high], [b_low, b_high]) = (a?, b?);
        Some([a_low.max(b_low), a_high.max(b_high)])
    }

    fn choose(&mut self, condition: Option<bool>, then: Range, otherwise: Range) -> Range {
        if let Some(holds) = condition {
            return if holds { then } else { otherwise };
        }
        let ([a_low, a_high], [b_low, b_high]) = (then?, otherwise?);
        Some([a_low.min(b_low), a_high.max(b_high)])
    }

    fn at_most(&mut self, a: &Range, b: &Range) -> Option<bool> {
        let ([a_low, a_high], [b_low, b_high]) = (a.as_ref()?, b.as_ref()?);
        if a_high <= b_low { Some(true) } else { (a_low > b_high).then_some(false) }
    }

    fn not(&mut self, truth: Option<bool>) -> Option<bool> {
        truth.map(|holds| !holds)
    }

    fn all(&mut self, truths: Vec<Option<bool>>) -> Option<bool> {
        if truths.contains(&Some(false)) { Some(false) } else { (!truths.contains(&None)).then_some(true) }
    }

    fn product(&mut self, a: &Range, b: &Range) -> Range {
        let (a, b) = (a.as_ref()?, b.as_ref()?);
        let corners = [&a[0] * &b[0], &a[0] * &b[1], &a[1] * &b[0], &a[1] * &b[1]];
        Some([corners.iter().min()?.clone(), corners.iter().max()?.clone()]).filter(is_short)
    }

    fn quotient(&mut self, a: &Range, b: &Range) -> Range {
        let [low, high] = b.as_ref().filter(|[low, high]| low.is_positive() || high.is_negative())?;
        self.product(a, &Some([high.reciprocal(), low.reciprocal()]))
    }

    /// Only 0 and 1 are told from the rest, as other powers need not be rational.
    fn power(&mut self, base: &Range, _exponent: &Rational) -> Range {
        let [low, high] = base.as_ref().filter(|ends| ends.iter().all(Rational::is_truth_value))?;
        Some([low.floor(), high.ceil()])
    }
}

fn is_short(ends: &[Rational; 2]) -> bool {
    ends.iter().all(|end| end.bits() <= LONGEST_END_BITS)
}

/// A range in a [`RangeTable`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct RangeId(u32);

impl RangeId {
    pub const UNIT: Self = Self(0);
    pub const ZERO: Self = Self(1);
    pub const UNKNOWN: Self = Self(2);
}

/// Numbers the ranges, and remembers what each template made of its operands'. Data repeat their values, so most
/// instances need no arithmetic.
pub struct RangeTable {
    ranges: Interner<Range>,
    results: HashMap<(FormulaId, SmallVec<[RangeId; 4]>), RangeId, FixedState>,
}

impl Default for RangeTable {
    fn default() -> Self {
        let first = [Some([Rational::ZERO, Rational::ONE]), Some([Rational::ZERO, Rational::ZERO]), None];
        Self { ranges: first.into_iter().collect(), results: HashMap::default() }
    }
}

impl std::ops::Index<RangeId> for RangeTable {
    type Output = Range;

    fn index(&self, id: RangeId) -> &Range {
        &self.ranges[id.0 as usize]
    }
}

impl RangeTable {
    pub fn add(&mut self, range: Range) -> RangeId {
        RangeId(self.ranges.insert_full(range).0 as u32)
    }

    pub fn add_point(&mut self, value: &Rational) -> RangeId {
        self.add(Some([value.clone(), value.clone()]))
    }

    /// The only value in a range, if it has just one.
    #[inline]
    pub fn point(&self, id: RangeId) -> Option<&Rational> {
        self[id].as_ref().filter(|[low, high]| low == high).map(|[low, _]| low)
    }

    /// The range of a template that is a number or a connective, from the ranges of its operands.
    pub fn of(
        &mut self,
        semantics: &Semantics,
        (id, template): (FormulaId, &Formula),
        operands: SmallVec<[RangeId; 4]>,
    ) -> RangeId {
        let key = (id, operands);
        if let Some(&known) = self.results.get(&key) {
            return known;
        }
        let result = match template {
            Formula::Constant(value) => self.add_point(value),
            // A sentence about a conditional probability is false where the condition is impossible.
            Formula::Apply(Connective::Given, _) => RangeId::UNKNOWN,
            Formula::Apply(connective, _) => {
                let operands = Vec::from_iter(key.1.iter().map(|&operand| &self[operand]));
                let ends = apply(semantics, connective, &operands).filter(is_short);
                let within_unit = ends.map(|ends| ends.map(|end| end.clamp(Rational::ZERO, Rational::ONE)));
                within_unit.map_or(RangeId::UNIT, |ends| self.add(Some(ends)))
            }
            Formula::Atom(_) => RangeId::UNIT,
        };
        self.results.insert(key, result);
        result
    }
}

fn apply(semantics: &Semantics, connective: &Connective, operands: &[&Range]) -> Range {
    let is_disjunction = matches!(connective, Connective::Operator(Operator::StrongOr, _));
    if !is_disjunction || semantics.definition(connective).is_some() {
        return semantics.apply(&mut Intervals, connective, operands);
    }
    // Intervals do not show that 1 + b − 1·b is 1. Every built-in disjunction rises with its operands, which does.
    let at_end = |end: usize| {
        let [a, b] = [0, 1].map(|at| operands[at].as_ref().map(|ends| [ends[end].clone(), ends[end].clone()]));
        semantics.apply(&mut Intervals, connective, &[&a, &b]).map(|ends| ends[end].clone())
    };
    Some([at_end(0)?, at_end(1)?])
}
