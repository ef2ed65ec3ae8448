//! Polynomials with rational coefficients, in a normal form: equal polynomials have equal representations.

use halftruth_logic::Rational;
use serde::{Deserialize, Serialize};

/// The greatest exponent that a certificate may state. It is far above what a system has, and far from overflow.
const GREATEST_EXPONENT: u32 = 1 << 24;

/// Variables with their exponents. The variables are in falling order, which makes the derived order the
/// lexicographic one, and no exponent is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "Vec<(usize, u32)>")]
pub struct Monomial(Vec<(usize, u32)>);

impl Monomial {
    /// The empty product.
    pub const ONE: Self = Self(Vec::new());

    /// A power of one variable.
    pub fn power(variable: usize, exponent: u32) -> Self {
        Self(Vec::from_iter((exponent > 0).then_some((variable, exponent))))
    }

    /// Each variable with its exponent, the highest variable first.
    pub fn powers(&self) -> &[(usize, u32)] {
        &self.0
    }

    /// The exponent of a variable, which is 0 if it does not occur.
    pub fn exponent(&self, variable: usize) -> u32 {
        self.0.iter().find(|(other, _)| *other == variable).map_or(0, |(_, exponent)| *exponent)
    }

    /// The sum of the exponents.
    pub fn degree(&self) -> u64 {
        self.0.iter().map(|(_, exponent)| u64::from(*exponent)).sum()
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Self {
        let mut powers = [&self.0[..], &other.0[..]].concat();
        powers.sort_unstable_by_key(|(variable, _)| std::cmp::Reverse(*variable));
        powers.dedup_by(|next, kept| {
            let is_repeat = next.0 == kept.0;
            if is_repeat {
                kept.1 += next.1;
            }
            is_repeat
        });
        Self(powers)
    }

    /// The quotient by a divisor. Variables that the other has more of are left out.
    pub fn over(&self, other: &Self) -> Self {
        let lowered = |&(variable, exponent): &(usize, u32)| {
            (exponent > other.exponent(variable)).then(|| (variable, exponent - other.exponent(variable)))
        };
        Self(self.0.iter().filter_map(lowered).collect())
    }
}

impl TryFrom<Vec<(usize, u32)>> for Monomial {
    type Error = &'static str;

    fn try_from(powers: Vec<(usize, u32)>) -> Result<Self, Self::Error> {
        let is_normal = powers.is_sorted_by(|a, b| a.0 > b.0)
            && powers.iter().all(|(_, exponent)| (1..=GREATEST_EXPONENT).contains(exponent));
        if is_normal { Ok(Self(powers)) } else { Err("a monomial is not in normal form") }
    }
}

/// Monomials in rising order, each with a coefficient that is not 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(from = "Vec<(Monomial, Rational)>")]
pub struct Polynomial(Vec<(Monomial, Rational)>);

impl Polynomial {
    /// A constant.
    pub fn number(number: Rational) -> Self {
        vec![(Monomial::ONE, number)].into()
    }

    /// The variable with this index.
    pub fn variable(variable: usize) -> Self {
        Monomial::power(variable, 1).into()
    }

    /// The terms in rising order, so the constant comes first.
    pub fn terms(&self) -> &[(Monomial, Rational)] {
        &self.0
    }

    /// The monomials other than 1.
    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &Monomial> {
        self.0.iter().map(|(monomial, _)| monomial).filter(|monomial| !monomial.0.is_empty())
    }

    /// The variables, with repeats.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.monomials().flat_map(Monomial::powers).map(|(variable, _)| *variable)
    }

    /// The value where every variable is 0.
    pub fn constant(&self) -> Rational {
        self.0.first().filter(|(monomial, _)| monomial.0.is_empty()).map(|(_, c)| c.clone()).unwrap_or_default()
    }

    /// The polynomial as a number, if it has no variable.
    pub fn as_number(&self) -> Option<Rational> {
        self.monomials().next().is_none().then(|| self.constant())
    }

    /// The greatest degree of a term.
    pub fn degree(&self) -> u64 {
        self.monomials().map(Monomial::degree).max().unwrap_or(0)
    }

    /// The size of the longest coefficient.
    pub fn bits(&self) -> usize {
        self.0.iter().map(|(_, coefficient)| coefficient.bits()).max().unwrap_or(0)
    }

    /// `self + weight * other`
    pub fn plus(&self, weight: &Rational, other: &Self) -> Self {
        let scaled = other.0.iter().map(|(monomial, coefficient)| (monomial.clone(), weight * coefficient));
        self.0.iter().cloned().chain(scaled).collect()
    }

    /// The difference.
    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&Rational::MINUS_ONE, other)
    }

    /// The difference with a number.
    pub fn minus_number(&self, number: &Rational) -> Self {
        self.minus(&Self::number(number.clone()))
    }

    /// The product with a number.
    pub fn scaled(&self, weight: &Rational) -> Self {
        Self::default().plus(weight, self)
    }

    /// The product with −1.
    pub fn negated(&self) -> Self {
        self.scaled(&Rational::MINUS_ONE)
    }

    /// The product, expanded.
    pub fn times(&self, other: &Self) -> Self {
        self.0.iter().flat_map(|(m, a)| other.0.iter().map(move |(n, b)| (m.times(n), a * b))).collect()
    }
}

impl From<Monomial> for Polynomial {
    fn from(monomial: Monomial) -> Self {
        Self(vec![(monomial, Rational::ONE)])
    }
}

/// From terms in any order, with repeats.
impl From<Vec<(Monomial, Rational)>> for Polynomial {
    fn from(mut terms: Vec<(Monomial, Rational)>) -> Self {
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|next, kept| {
            let is_repeat = next.0 == kept.0;
            if is_repeat {
                kept.1 += &next.1;
            }
            is_repeat
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Self(terms)
    }
}

impl FromIterator<(Monomial, Rational)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, Rational)>>(terms: I) -> Self {
        Vec::from_iter(terms).into()
    }
}
