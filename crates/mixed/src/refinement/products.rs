//! The products that lemmas may be about: pairs of factors whose expansion has only the relaxation's monomials.

use std::collections::{BTreeMap, BTreeSet};

use halftruth_logic::circuit::Linear;
use halftruth_logic::{Interner, Rational, Real};
use halftruth_proof::mixed::{Gate, MOST_LEMMA_TERMS, Monomial, Polynomial, Relaxation, System};
use halftruth_solver::{Budget, Stopped};
use indexmap::IndexMap;

use super::growth::divisors;
use crate::models::{Terms, exact_value, fraction_near};
use crate::tuning::refinement::*;

type Table<K, V> = IndexMap<K, V, foldhash::fast::FixedState>;

/// Each under its polynomial, which has no constant and the leading coefficient 1. Lemmas shift it as they need.
pub type Factors = Table<Polynomial, Factor>;

pub struct Factor {
    pub form: Linear,
    pub landmarks: BTreeSet<Rational>,
    /// The landmarks, and the numbers at which cells have been split.
    pub grid: BTreeSet<Rational>,
}

pub struct Pair {
    pub factors: [usize; 2],
    pub product: Linear,
}

pub struct Products {
    pub factors: Factors,
    /// The problem's own come first, innermost first.
    pub pairs: Table<[usize; 2], Pair>,
    pub own_pairs: usize,
    /// The variables' values in models near which lemmas are likely to be needed.
    hints: Vec<Vec<Option<Real>>>,
}

impl Products {
    pub fn new(
        system: &System,
        relaxation: &mut Relaxation,
        hints: Vec<Vec<Option<Real>>>,
        budget: &mut Budget,
    ) -> Result<Self, Stopped> {
        let mut products = Self { factors: Table::default(), pairs: Table::default(), own_pairs: 0, hints };
        for sides in &system.products {
            let factors = sides.each_ref().map(|side| products.add_factor(&side.polynomial, &side.range, relaxation));
            if let [Some(f), Some(g)] = factors {
                let product = products.expansion([f, g], budget)?;
                relaxation.monomials.extend(product.monomials().cloned());
                products.add_pair([f, g], &product, relaxation);
            }
        }
        products.own_pairs = products.pairs.len();
        for value in &system.values {
            products.add_factor(&value.polynomial, &value.range, relaxation);
        }
        let inequalities = system.gates.iter().filter_map(|gate| match gate {
            Gate::NonNegative(polynomial) => Some(polynomial.clone()),
            Gate::All(_) => None,
        });
        for polynomial in inequalities.chain(comparisons(system)) {
            budget.spend(50 * polynomial.terms().len())?;
            products.add_factor(&polynomial, &[Rational::ZERO], relaxation);
        }
        products.derive(relaxation, budget)?;
        Ok(products)
    }

    /// The index of the factor that the polynomial is, up to a shift and a scale. `None` for a constant.
    fn add_factor(
        &mut self,
        polynomial: &Polynomial,
        landmarks: &[Rational],
        relaxation: &mut Relaxation,
    ) -> Option<usize> {
        let scale = polynomial.terms().last().filter(|(leading, _)| *leading != Monomial::ONE)?.1.reciprocal();
        let shift = polynomial.constant();
        let normal = polynomial.minus_number(&shift).scaled(&scale);
        let mut landmarks: Vec<_> = landmarks.iter().map(|landmark| (landmark - &shift) * &scale).collect();
        let index = self.factors.get_index_of(&normal).or_else(|| {
            let hinted = self.hints.iter().filter_map(|hint| exact_value(&normal, hint)?.as_rational().cloned());
            landmarks.extend(hinted.filter(|value| value.bits() <= LONGEST_LANDMARK_BITS));
            relaxation.monomials.extend(normal.monomials().cloned());
            let factor = Factor { form: relaxation.form(&normal)?, landmarks: BTreeSet::new(), grid: BTreeSet::new() };
            Some(self.factors.insert_full(normal, factor).0)
        })?;
        self.factors[index].grid.extend(landmarks.clone());
        self.factors[index].landmarks.extend(landmarks);
        Some(index)
    }

    fn expansion(&self, factors: [usize; 2], budget: &mut Budget) -> Result<Polynomial, Stopped> {
        let [f, g] = factors.map(|factor| polynomial(&self.factors, factor));
        budget.spend(30 * f.terms().len() * g.terms().len())?;
        Ok(f.times(g))
    }

    fn add_pair(&mut self, [f, g]: [usize; 2], product: &Polynomial, relaxation: &Relaxation) {
        if let Some(product) = relaxation.form(product) {
            let factors = [f.min(g), f.max(g)];
            self.pairs.entry(factors).or_insert(Pair { factors, product });
        }
    }

    /// Finds the derived products. The leading monomial of a product is the product of the leading monomials, so only
    /// the ways to split each known monomial in two have to be tried.
    pub fn derive(&mut self, relaxation: &mut Relaxation, budget: &mut Budget) -> Result<(), Stopped> {
        for index in 0..relaxation.monomials.len() {
            budget.spend(100)?;
            self.add_factor(&relaxation.monomials[index].clone().into(), &[Rational::ZERO, Rational::ONE], relaxation);
        }
        let mut led_by = BTreeMap::<_, Vec<_>>::new();
        for (index, factor) in self.factors.keys().enumerate() {
            led_by.entry(factor.monomials().next_back().cloned()).or_default().push(index);
        }
        for monomial in &relaxation.monomials {
            for divisor in divisors(monomial) {
                budget.spend(20)?;
                let sides = [monomial.over(&divisor), divisor].map(|side| led_by.get(&Some(side)));
                let [Some(firsts), Some(seconds)] = sides else { continue };
                for pair in firsts.iter().flat_map(|&f| seconds.iter().filter(move |&&g| f <= g).map(move |&g| [f, g]))
                {
                    if self.pairs.len() >= self.own_pairs + MOST_DERIVED_PAIRS {
                        return Ok(());
                    }
                    budget.spend(30)?;
                    if !self.pairs.contains_key(&pair) && self.may_be_known(pair, relaxation) {
                        let product = self.expansion(pair, budget)?;
                        self.add_pair(pair, &product, relaxation);
                    }
                }
            }
        }
        Ok(())
    }

    /// Where refinement has not ended, its models close in on the place at which the goal only just fails. The simple
    /// fractions there become landmarks, and the squared distances from them factors, as a cubic bound needs.
    pub fn add_landmarks_near(
        &mut self,
        variables: &[Rational],
        relaxation: &mut Relaxation,
        budget: &mut Budget,
    ) -> Result<(), Stopped> {
        let rough: Vec<_> = variables.iter().map(Rational::to_f64).collect();
        let mut squares = Vec::new();
        for (index, (polynomial, factor)) in self.factors.iter_mut().enumerate() {
            budget.spend(100 + 10 * polynomial.terms().len())?;
            let value = Terms::new(polynomial).value(&rough);
            let simple = Rational::from(value.floor() as i64) + fraction_near(value - value.floor(), LANDMARK_DISTANCE);
            if simple.denominator() <= LANDMARK_DENOMINATOR.into() {
                if self.pairs.contains_key(&[index; 2]) && polynomial.terms().len() <= MOST_SQUARED_TERMS {
                    let distance = polynomial.minus_number(&simple);
                    squares.push(distance.times(&distance));
                }
                factor.grid.insert(simple.clone());
                factor.landmarks.insert(simple);
            }
        }
        squares.sort_by_key(Polynomial::degree);
        for square in squares.iter().take(MOST_SQUARES) {
            self.add_factor(square, &[Rational::ZERO], relaxation);
        }
        Ok(())
    }

    /// Most products fail already at their last monomial, which like the leading one cannot cancel.
    fn may_be_known(&self, pair: [usize; 2], relaxation: &Relaxation) -> bool {
        let [f, g] = pair.map(|factor| polynomial(&self.factors, factor).terms());
        (f.len() + 1) * (g.len() + 1) <= MOST_LEMMA_TERMS && relaxation.monomials.contains(&f[0].0.times(&g[0].0))
    }
}

pub fn polynomial(factors: &Factors, index: usize) -> &Polynomial {
    factors.get_index(index).expect("factors are never removed").0
}

/// Differences of the problem's factors, whose signs say which of two products is greater; and for the same purpose,
/// sums of two that are squared.
fn comparisons(system: &System) -> Vec<Polynomial> {
    let sides = || system.products.iter().map(|[f, g]| [&f.polynomial, &g.polynomial]);
    let all: Interner<_> = sides().flatten().collect();
    let squared: Vec<_> = sides().filter(|[f, g]| f == g).map(|[f, _]| f).collect();
    let mut partners = Table::<_, Vec<_>>::default();
    for [f, g] in sides() {
        partners.entry(f).or_default().push(g);
        partners.entry(g).or_default().push(f);
    }
    let mut comparisons = Vec::new();
    let mut compare = |group: &[&Polynomial], weight: Rational, reach: usize| {
        for (index, f) in group.iter().enumerate() {
            comparisons.extend(group[index + 1..].iter().take(reach).map(|g| f.plus(&weight, g)));
        }
    };
    compare(&squared, Rational::ONE, NEIGHBOURS);
    if all.len() <= FEW_FACTORS {
        compare(&Vec::from_iter(all), Rational::MINUS_ONE, FEW_FACTORS);
    } else {
        partners.values().chain([&squared]).for_each(|group| compare(group, Rational::MINUS_ONE, NEIGHBOURS));
    }
    comparisons
}
