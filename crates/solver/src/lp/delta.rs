//! Rationals with an infinitesimal (Dutertre and de Moura, 2006): `x > 1/2` becomes `x >= 1/2 + δ`.

use halftruth_logic::Rational;

/// `real + infinitesimal * δ`, for a δ that is positive and as small as need be.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Delta {
    pub real: Rational,
    pub infinitesimal: Rational,
}

impl Delta {
    #[inline]
    pub fn add_product(&mut self, factor: &Rational, other: &Self) {
        self.real.add_product(factor, &other.real);
        self.infinitesimal.add_product(factor, &other.infinitesimal);
    }

    pub fn times(&self, factor: &Rational) -> Self {
        let mut product = Self::default();
        product.add_product(factor, self);
        product
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self { real: &self.real - &other.real, infinitesimal: &self.infinitesimal - &other.infinitesimal }
    }

    pub fn is_zero(&self) -> bool {
        self.real.is_zero() && self.infinitesimal.is_zero()
    }

    pub fn at(&self, delta: &Rational) -> Rational {
        let mut value = self.real.clone();
        value.add_product(delta, &self.infinitesimal);
        value
    }
}

impl From<Rational> for Delta {
    fn from(real: Rational) -> Self {
        Self { real, infinitesimal: Rational::ZERO }
    }
}
