//! Solves equations whose elimination in fractions would grow long numbers, by p-adic lifting (Dixon, 1982).
//!
//! The matrix is factored once, modulo a prime. Each solve with those factors gives one more digit of the solution in
//! that base, and enough digits determine the fractions. The caller checks the result, so an unlucky prime does no harm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use dashu_int::ops::{BitTest, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};
use halftruth_logic::Rational;
use halftruth_logic::circuit::{Linear, NodeId};

use super::Failure;
use super::allowance::{Allowance, work_on};

const PRIME: u64 = (1 << 31) - 1;
/// Digits before the first try at fractions. Their number then grows by half each time.
const FIRST_DIGITS: usize = 8;

/// Positions with residues, in rising order of position.
type Sparse = Vec<(u32, u32)>;

struct Pivot {
    equation: usize,
    variable: NodeId,
    inverse: u64,
    /// The equation's other terms when it was chosen.
    rest: Sparse,
    /// The multiple of each earlier pivot's equation that had been added to it.
    added: Sparse,
}

pub struct Factored {
    /// With whole weights.
    equations: Vec<Linear>,
    /// For each equation, its terms on variables that are pivots.
    pivot_terms: Vec<Vec<(usize, IBig)>>,
    pivots: Vec<Pivot>,
}

/// The weights of an equation, over their common denominator.
fn whole_weights(equation: &Linear) -> Vec<IBig> {
    Rational::over_common_denominator(equation.terms().iter().map(|(_, weight)| weight)).0
}

fn residue(number: &IBig) -> u64 {
    u64::try_from(number.rem_euclid(IBig::from(PRIME))).unwrap_or_default()
}

/// By Fermat's little theorem.
fn inverse(value: u64) -> u64 {
    (0..31)
        .rev()
        .fold(1, |power, bit| power * power % PRIME * if (PRIME - 2) >> bit & 1 == 1 { value } else { 1 } % PRIME)
}

impl Factored {
    pub fn new(equations: Vec<Linear>, variable_count: usize, allowance: &mut Allowance) -> Result<Self, Failure> {
        let scaled = |form: Linear| {
            form.times(&Rational::over_common_denominator(form.terms().iter().map(|(_, weight)| weight)).1.into())
        };
        let equations: Vec<Linear> =
            equations.into_iter().filter(|form| *form != Linear::default()).map(scaled).collect();
        let residues = |form: &Linear| -> Sparse {
            let terms =
                form.nodes().zip(whole_weights(form)).map(|(variable, weight)| (variable.0, residue(&weight) as u32));
            terms.filter(|term| term.1 != 0).collect()
        };
        let mut rows: Vec<Sparse> = equations.iter().map(residues).collect();
        let mut occurrences = vec![Vec::new(); variable_count];
        for (index, row) in rows.iter().enumerate() {
            row.iter().for_each(|term| occurrences[term.0 as usize].push(index));
        }
        let mut queue: BinaryHeap<_> =
            rows.iter().enumerate().map(|(index, row)| Reverse((row.len(), index))).collect();
        let (mut pivots, mut added) = (Vec::new(), vec![Sparse::new(); rows.len()]);
        while let Some(Reverse((length, equation))) = queue.pop() {
            let rarest = (0..length).filter(|_| rows[equation].len() == length);
            let Some(position) = rarest.min_by_key(|&at| occurrences[rows[equation][at].0 as usize].len()) else {
                continue;
            };
            let mut rest = std::mem::take(&mut rows[equation]);
            let (variable, weight) = rest.remove(position);
            let inverse = inverse(weight.into());
            for other in std::mem::take(&mut occurrences[variable as usize]) {
                let Ok(position) = rows[other].binary_search_by_key(&variable, |term| term.0) else { continue };
                let factor = PRIME - u64::from(rows[other].remove(position).1) * inverse % PRIME;
                rows[other] = plus(&rows[other], factor, &rest, |filled| occurrences[filled as usize].push(other));
                added[other].push((pivots.len() as u32, factor as u32));
                queue.push(Reverse((rows[other].len(), other)));
                allowance.spend(10 + rows[other].len() / 3)?;
            }
            let added = std::mem::take(&mut added[equation]);
            pivots.push(Pivot { equation, variable: NodeId(variable), inverse, rest, added });
        }
        let mut positions = vec![None; variable_count];
        pivots.iter().enumerate().for_each(|(position, pivot)| positions[pivot.variable.index()] = Some(position));
        for pivot in &mut pivots {
            pivot.rest =
                pivot.rest.iter().filter_map(|term| Some((positions[term.0 as usize]? as u32, term.1))).collect();
        }
        let on_pivots = |form: &Linear| {
            form.nodes()
                .zip(whole_weights(form))
                .filter_map(|(variable, weight)| Some((positions[variable.index()]?, weight)))
                .collect()
        };
        Ok(Self { pivot_terms: equations.iter().map(on_pivots).collect(), equations, pivots })
    }

    /// Changes the variables that are not free, so that the point meets the equations.
    pub fn complete(&self, point: &mut [Rational], allowance: &mut Allowance) -> Result<(), Failure> {
        self.pivots.iter().for_each(|pivot| point[pivot.variable.index()] = Rational::ZERO);
        let targets: Vec<Rational> = self.equations.iter().map(|equation| -equation.value(point)).collect();
        let (targets, scale) = Rational::over_common_denominator(targets.iter());

        let mut residuals = targets.clone();
        let (mut sums, mut modulus) = (vec![UBig::ZERO; self.pivots.len()], UBig::ONE);
        let size: usize = self.pivots.iter().map(|pivot| pivot.rest.len() + pivot.added.len()).sum();
        let mut digits_to_go = FIRST_DIGITS;
        loop {
            for _ in 0..digits_to_go {
                allowance.spend(size / 6 + residuals.len() * 20 + sums.len() * (modulus.bit_len() / 300))?;
                let digits = self.solve_residues(&residuals);
                for (residual, terms) in residuals.iter_mut().zip(&self.pivot_terms) {
                    terms.iter().for_each(|(position, weight)| *residual -= weight * IBig::from(digits[*position]));
                    // An equation that gave no pivot must follow from the others.
                    if residue(residual) != 0 {
                        return Err(Failure::Missed);
                    }
                    *residual /= IBig::from(PRIME);
                }
                sums.iter_mut().zip(digits).for_each(|(sum, digit)| *sum += &modulus * UBig::from(digit));
                modulus *= UBig::from(PRIME);
            }
            digits_to_go = modulus.bit_len() / 31 / 2;
            let Some((numerators, denominator)) = fractions(&sums, &modulus, allowance)? else { continue };
            let is_met = |(terms, target): (&Vec<(usize, IBig)>, &IBig)| {
                terms.iter().map(|(position, weight)| weight * &numerators[*position]).sum::<IBig>()
                    == target * &denominator
            };
            if self.pivot_terms.iter().zip(&targets).all(is_met) {
                let divisor = denominator * scale;
                for (pivot, numerator) in self.pivots.iter().zip(numerators) {
                    let value = &mut point[pivot.variable.index()];
                    *value = Rational::of_integers(numerator, &divisor);
                    allowance.spend(work_on([&*value]))?;
                }
                return Ok(());
            }
        }
    }

    /// The solution modulo the prime, by pivot.
    fn solve_residues(&self, targets: &[IBig]) -> Vec<u64> {
        // The prime is one less than a power of two, so folding a product keeps its residue and makes it short.
        let dot = |terms: &Sparse, values: &[u64]| {
            let products = terms.iter().map(|&(position, weight)| u64::from(weight) * values[position as usize]);
            products.map(|product| (product & PRIME) + (product >> 31)).sum::<u64>() % PRIME
        };
        let mut values = Vec::with_capacity(self.pivots.len());
        for pivot in &self.pivots {
            values.push((residue(&targets[pivot.equation]) + dot(&pivot.added, &values)) % PRIME);
        }
        for (position, pivot) in self.pivots.iter().enumerate().rev() {
            values[position] = (values[position] + PRIME - dot(&pivot.rest, &values)) * pivot.inverse % PRIME;
        }
        values
    }
}

/// `row + factor * other`. Each position that only `other` has is reported.
fn plus(row: &Sparse, factor: u64, other: &Sparse, mut filled: impl FnMut(u32)) -> Sparse {
    let (mut sum, mut next) = (Vec::with_capacity(row.len().max(other.len()) + 4), 0);
    for &(position, weight) in other {
        while next < row.len() && row[next].0 < position {
            sum.push(row[next]);
            next += 1;
        }
        let mut total = factor * u64::from(weight);
        if next < row.len() && row[next].0 == position {
            total += u64::from(row[next].1);
            next += 1;
        } else {
            filled(position);
        }
        let total = (total % PRIME) as u32;
        if total != 0 {
            sum.push((position, total));
        }
    }
    sum.extend_from_slice(&row[next..]);
    sum
}

/// Short fractions with these residues, over one denominator: Wang's rational reconstruction. Most residues need no
/// more than the denominator that the first few have given.
fn fractions(
    residues: &[UBig],
    modulus: &UBig,
    allowance: &mut Allowance,
) -> Result<Option<(Vec<IBig>, IBig)>, Failure> {
    let (short, words) = (modulus.bit_len() / 2 - 1, modulus.bit_len() / 64);
    let (mut numerators, mut denominator) = (Vec::<IBig>::new(), UBig::ONE);
    for residue in residues {
        allowance.spend(20 + words * words / 4)?;
        let (mut before, mut current) = ((modulus.clone(), IBig::ZERO), (residue * &denominator % modulus, IBig::ONE));
        while current.0.bit_len() > short {
            allowance.spend(10 + words)?;
            let quotient = &before.0 / &current.0;
            let next = (before.0 - &quotient * &current.0, before.1 - IBig::from(quotient) * &current.1);
            (before, current) = (current, next);
        }
        let (numerator, factor) = (IBig::from(current.0) * current.1.signum(), current.1.unsigned_abs());
        if factor != UBig::ONE {
            denominator *= &factor;
            if denominator.bit_len() > short {
                return Ok(None);
            }
            let factor = IBig::from(factor);
            numerators.iter_mut().for_each(|earlier| *earlier *= &factor);
        }
        numerators.push(numerator);
    }
    Ok(Some((numerators, denominator.into())))
}
