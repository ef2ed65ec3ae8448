//! Logarithms of products of rational powers of whole numbers: the constants and values of a pure problem.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use halftruth_logic::limits::{ROOT_DEGREE, WHOLE_BITS};
use halftruth_logic::{Rational, Root};
use serde::{Deserialize, Serialize};

use super::effort::{EXPONENT_BITS, Effort, cost_of};
use super::sparse::{collected, combined};

/// These are divided out of each constant, so that most equal logarithms have equal factors, and sums stay short.
const SMALL_PRIMES: [i64; 25] =
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97];
/// The bits of the first bounds that are tried when the fixed-point enclosure does not tell a sign.
const FIRST_PRECISION: usize = 128;

/// A longer sum is merged before it takes more memory.
const MOST_UNMERGED: usize = 1 << 12;

/// A whole base above 1, and its exponent.
type Factor = (Rational, Rational);

/// The binary logarithm of a product of powers. `==` compares spellings, and [`Self::compare`] compares numbers.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Vec<Factor>", into = "Vec<Factor>")]
pub struct Log {
    factors: Vec<Factor>,
    /// Fixed-point numbers below and above it, unless they would overflow.
    enclosure: Option<[i128; 2]>,
}

impl Log {
    /// The logarithm of 1.
    pub const ZERO: Self = Self { factors: Vec::new(), enclosure: Some([0, 0]) };

    /// The logarithm of a positive number.
    pub fn of(number: &Rational) -> Self {
        let mut factors = Vec::new();
        for (mut rest, sign) in [(number.numerator(), 1), (number.denominator(), -1)] {
            for prime in SMALL_PRIMES.map(Rational::from) {
                if rest > Rational::ONE {
                    let (smaller, count) = rest.without_factor(&prime);
                    factors.extend((count > 0).then(|| (prime, Rational::from(sign * count))));
                    rest = smaller;
                }
            }
            factors.extend((rest > Rational::ONE).then(|| (rest, Rational::from(sign))));
        }
        Self::of_factors(factors)
    }

    fn of_factors(factors: Vec<Factor>) -> Self {
        let factors = collected(factors);
        let add = |sum, (base, exponent): &Factor| enclosure_of_sum(sum, exponent, base.logarithm_enclosure());
        Self { enclosure: factors.iter().try_fold([0, 0], add), factors }
    }

    /// Its bases in rising order, each with its exponent.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// Numbers below and above it, with [`Rational::LOGARITHM_PLACES`] binary places.
    pub fn enclosure(&self) -> Option<[i128; 2]> {
        self.enclosure
    }

    /// `self + weight * other`
    pub fn plus(&self, weight: &Rational, other: &Self) -> Self {
        let factors = combined(&self.factors, weight, &other.factors);
        if factors.is_empty() {
            return Self::ZERO;
        }
        let enclosure = self.enclosure.zip(other.enclosure).and_then(|(own, its)| enclosure_of_sum(own, weight, its));
        Self { factors, enclosure }
    }

    /// A weighted sum. With many terms this is quicker than adding them one by one.
    pub fn sum<'a>(terms: impl IntoIterator<Item = (Rational, &'a Self)>, effort: &Effort) -> Self {
        let (mut factors, mut enclosure) = (Vec::new(), Some([0, 0]));
        for (weight, term) in terms.into_iter().filter(|(_, term)| !term.factors.is_empty()) {
            if effort.spend(2 * (term.cost() + cost_of(&weight).saturating_mul(term.factors.len()))) {
                factors.extend(term.factors.iter().map(|(base, exponent)| (base.clone(), exponent * &weight)));
                enclosure = enclosure.zip(term.enclosure).and_then(|(sum, its)| enclosure_of_sum(sum, &weight, its));
            }
            if factors.len() > MOST_UNMERGED && factors.len() + term.factors.len() > factors.capacity() {
                factors = collected(factors);
            }
        }
        let factors = collected(factors);
        if factors.is_empty() { Self::ZERO } else { Self { factors, enclosure } }
    }

    /// `weight * self`
    pub fn times(&self, weight: &Rational) -> Self {
        Self::ZERO.plus(weight, self)
    }

    /// What an operation on it costs.
    pub fn cost(&self) -> usize {
        self.factors.iter().map(|(base, exponent)| base.bits() / 64 + cost_of(exponent)).sum()
    }

    /// Whether its exponents are within the limit.
    pub fn is_short(&self) -> bool {
        self.factors.iter().all(|(_, exponent)| exponent.bits() <= EXPONENT_BITS)
    }

    /// The order of the two numbers.
    pub fn compare(&self, other: &Self, effort: &Effort) -> Ordering {
        match self.enclosure.zip(other.enclosure) {
            Some((own, its)) if own[1] < its[0] => Ordering::Less,
            Some((own, its)) if own[0] > its[1] => Ordering::Greater,
            _ if self == other => Ordering::Equal,
            _ => self.plus(&Rational::MINUS_ONE, other).sign(effort),
        }
    }

    /// How it compares with 0.
    pub fn sign(&self, effort: &Effort) -> Ordering {
        match self.enclosure {
            _ if self.factors.is_empty() => Ordering::Equal,
            Some([_, high]) if high < 0 => Ordering::Less,
            Some([low, _]) if low > 0 => Ordering::Greater,
            _ => self.sign_of_near_tie(effort).unwrap_or(Ordering::Equal),
        }
    }

    #[cold]
    fn sign_of_near_tie(&self, effort: &Effort) -> Option<Ordering> {
        let (powers, _) = with_whole_exponents(self.coprime_factors(effort)?, effort)?;
        // Powers of coprime bases cannot cancel, so the product is not 1, and some precision tells its side.
        if powers.is_empty() {
            return Some(Ordering::Equal);
        }
        let steps: usize = powers.iter().map(|(_, exponent)| exponent.bits()).sum();
        let exponent_words = powers.iter().map(|(_, exponent)| exponent.bits() / 64).max()?;
        let mut precision = FIRST_PRECISION;
        loop {
            let words = precision / 64;
            let multiplication = 20 + exponent_words + words * words.isqrt();
            effort.spend(steps.saturating_mul(multiplication).saturating_mul(2)).then_some(())?;
            if let Some(sign) = Rational::compare_product_with_one(&powers, precision) {
                return Some(sign);
            }
            precision *= 2;
        }
    }

    /// The same product over pairwise coprime bases, which greatest common divisors find without factoring.
    fn coprime_factors(&self, effort: &Effort) -> Option<Vec<Factor>> {
        let (mut pending, mut coprime) = (self.factors.clone(), Vec::<Factor>::new());
        while let Some((base, exponent)) = pending.pop() {
            if base.is_one() || exponent.is_zero() {
                continue;
            }
            let mut shared = None;
            for (index, (other, _)) in coprime.iter().enumerate() {
                effort.spend(cost_of(&base) + cost_of(other)).then_some(())?;
                shared = Some((index, base.gcd(other))).filter(|(_, divisor)| !divisor.is_one());
                if shared.is_some() {
                    break;
                }
            }
            let Some((index, divisor)) = shared else {
                coprime.push((base, exponent));
                continue;
            };
            let mut total = Rational::ZERO;
            for (base, exponent) in [(base, exponent), coprime.swap_remove(index)] {
                let (rest, count) = base.without_factor(&divisor);
                total.add_product(&count.into(), &exponent);
                pending.push((rest, exponent));
            }
            effort.spend(cost_of(&total)).then_some(())?;
            pending.push((divisor, total));
        }
        Some(coprime)
    }

    /// The number whose logarithm it is, unless that is past the limits on digits and on the degree of a root.
    pub fn to_root(&self, effort: &Effort) -> Option<Root> {
        let root_of = |factors| {
            let (powers, degree) = with_whole_exponents(factors, effort)?;
            let degree = u32::try_from(degree.to_integer()?).ok().filter(|&degree| degree <= ROOT_DEGREE)?;
            let mut parts = [Rational::ONE, Rational::ONE];
            for (base, exponent) in powers {
                let part = &mut parts[usize::from(exponent.is_negative())];
                let exponent = u32::try_from(exponent.abs().to_integer()?).ok()?;
                ((base.bits() - 1).checked_mul(exponent as usize)? <= WHOLE_BITS).then_some(())?;
                *part *= base.pow(exponent);
                (part.bits() <= WHOLE_BITS && effort.spend(part.bits() / 8)).then_some(())?;
            }
            effort.spend(cost_of(&parts[0]).min(cost_of(&parts[1]))).then_some(())?;
            Root::new(degree, &parts[0] / &parts[1]).ok()
        };
        root_of(self.factors.clone()).or_else(|| root_of(self.coprime_factors(effort)?))
    }
}

/// The factors with each exponent multiplied by their least common denominator, and that denominator.
fn with_whole_exponents(mut factors: Vec<Factor>, effort: &Effort) -> Option<(Vec<Factor>, Rational)> {
    let mut common = Rational::ONE;
    for (_, exponent) in &factors {
        effort.spend(2 * (cost_of(&common) + cost_of(exponent))).then_some(())?;
        common *= (exponent * &common).denominator();
    }
    effort.spend(factors.len().saturating_mul(cost_of(&common))).then_some(())?;
    factors.iter_mut().for_each(|(_, exponent)| *exponent *= &common);
    Some((factors, common))
}

/// Encloses `sum + weight * term`, rounding outwards.
fn enclosure_of_sum(sum: [i128; 2], weight: &Rational, term: [i128; 2]) -> Option<[i128; 2]> {
    let (numerator, denominator) = (weight.numerator().to_integer()?, weight.denominator().to_integer()?);
    let (first, second) = (term[0].checked_mul(numerator.into())?, term[1].checked_mul(numerator.into())?);
    let (mut low, mut high) = (first.min(second), first.max(second));
    if denominator > 1 {
        (low, high) = (low.div_euclid(denominator.into()), high.div_euclid(denominator.into()) + 1);
    }
    Some([sum[0].checked_add(low)?, sum[1].checked_add(high)?])
}

impl Default for Log {
    fn default() -> Self {
        Self::ZERO
    }
}

impl PartialEq for Log {
    fn eq(&self, other: &Self) -> bool {
        self.factors == other.factors
    }
}

impl Eq for Log {}

impl Hash for Log {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.factors.hash(state);
    }
}

impl TryFrom<Vec<Factor>> for Log {
    type Error = &'static str;

    fn try_from(factors: Vec<Factor>) -> Result<Self, Self::Error> {
        let are_whole = factors.iter().all(|(base, _)| base.is_integer() && *base > Rational::ONE);
        match are_whole && factors.is_sorted_by(|a, b| a.0 < b.0) {
            true => Ok(Self::of_factors(factors)),
            false => Err("the bases of a product must be whole numbers above 1, in rising order"),
        }
    }
}

impl From<Log> for Vec<Factor> {
    fn from(log: Log) -> Self {
        log.factors
    }
}
