//! A polynomial together with an interval around its values, by interval arithmetic on the way that it was made.

use halftruth_logic::Rational;

use super::Polynomial;

/// An end that is longer than this is rounded outwards, since each product doubles its length.
const LONGEST_END_BITS: usize = 256;

/// A polynomial, and bounds that hold wherever the variables have the values that their definitions give them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bounded {
    /// Over the variables of a [`System`](super::System).
    pub polynomial: Polynomial,
    /// A least and a greatest value.
    pub range: [Rational; 2],
}

impl Bounded {
    pub(crate) fn new(polynomial: Polynomial, [least, greatest]: [Rational; 2]) -> Self {
        if let Some(number) = polynomial.as_number() {
            return Self::number(number);
        }
        let rounded = |end: Rational, outwards: fn(&Rational) -> Rational| match end.bits() > LONGEST_END_BITS {
            true => outwards(&(end * Rational::from(1 << 30))) / Rational::from(1 << 30),
            false => end,
        };
        Self { polynomial, range: [rounded(least, Rational::floor), rounded(greatest, Rational::ceil)] }
    }

    pub(crate) fn number(number: Rational) -> Self {
        Self { polynomial: Polynomial::number(number.clone()), range: [number.clone(), number] }
    }

    pub(crate) fn variable(variable: usize) -> Self {
        Self { polynomial: Polynomial::variable(variable), range: [Rational::ZERO, Rational::ONE] }
    }

    pub(crate) fn is_one(&self) -> bool {
        self.polynomial.as_number().is_some_and(|number| number.is_one())
    }

    /// `constant` plus the weighted sum of the terms.
    pub(crate) fn sum(constant: Rational, terms: &[(Rational, &Self)]) -> Self {
        let mut range = [constant.clone(), constant.clone()];
        let mut summands = Polynomial::number(constant).terms().to_vec();
        for (weight, term) in terms {
            range[0].add_product(weight, &term.range[usize::from(weight.is_negative())]);
            range[1].add_product(weight, &term.range[usize::from(!weight.is_negative())]);
            summands.extend(term.polynomial.terms().iter().map(|(monomial, c)| (monomial.clone(), weight * c)));
        }
        Self::new(summands.into(), range)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        Self::sum(Rational::ZERO, &[(Rational::ONE, self), (Rational::MINUS_ONE, other)])
    }

    pub(crate) fn negated(&self) -> Self {
        Self::sum(Rational::ZERO, &[(Rational::MINUS_ONE, self)])
    }

    pub(crate) fn product_range(a: &[Rational; 2], b: &[Rational; 2]) -> [Rational; 2] {
        let mut corners = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| &a[i] * &b[j]);
        corners.sort_unstable();
        let [least, _, _, greatest] = corners;
        [least, greatest]
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let [least, greatest] = Self::product_range(&self.range, &other.range);
        let least = if self.polynomial == other.polynomial { least.max(Rational::ZERO) } else { least };
        Self::new(self.polynomial.times(&other.polynomial), [least, greatest])
    }

    /// The size of its longest number.
    pub(crate) fn bits(&self) -> usize {
        self.polynomial.bits().max(self.range[0].bits()).max(self.range[1].bits())
    }
}
