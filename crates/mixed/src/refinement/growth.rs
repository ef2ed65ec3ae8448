//! Further monomials for a relaxation that has not been enough, so that more products can be spoken of.

use std::collections::BTreeSet;

use halftruth_proof::mixed::{Gate, Monomial, Relaxation, System};

use crate::tuning::refinement::{MOST_DIVISORS, MOST_NEW_MONOMIALS};

/// Some of a monomial's divisors, 1 among them; all, unless there are many.
pub fn divisors(monomial: &Monomial) -> Vec<Monomial> {
    let mut divisors = vec![Monomial::ONE];
    for &(variable, degree) in monomial.powers() {
        let earlier = divisors.clone();
        let powers = (1..=degree).map(|exponent| Monomial::power(variable, exponent));
        let multiples = powers.flat_map(|power| earlier.iter().map(move |divisor| divisor.times(&power)));
        divisors.extend(multiples.take(MOST_DIVISORS.saturating_sub(earlier.len()).max(1)));
    }
    divisors
}

fn add_lowest(relaxation: &mut Relaxation, monomials: Vec<Monomial>) {
    let new =
        monomials.into_iter().filter(|monomial| *monomial != Monomial::ONE && !relaxation.monomials.contains(monomial));
    let by_degree: BTreeSet<_> = new.map(|monomial| (monomial.degree(), monomial)).collect();
    relaxation.monomials.extend(by_degree.into_iter().take(MOST_NEW_MONOMIALS).map(|(_, monomial)| monomial));
}

/// Lets each monomial be split in two in every way.
pub fn add_divisors(relaxation: &mut Relaxation) {
    let divisors = relaxation.monomials.iter().flat_map(divisors).collect();
    add_lowest(relaxation, divisors);
}

/// Lets each inequality be multiplied by the variables that its own are multiplied by, as in the
/// reformulation-linearisation technique of Sherali and Adams.
pub fn add_multiples(system: &System, relaxation: &mut Relaxation) {
    let mut partners = vec![BTreeSet::new(); system.variables.len()];
    for monomial in relaxation.monomials.iter().filter(|monomial| monomial.degree() > 1) {
        let variables = || monomial.powers().iter().map(|(variable, _)| *variable);
        variables().for_each(|variable| partners[variable].extend(variables()));
    }
    let mut multiples = Vec::new();
    for gate in &system.gates {
        let Gate::NonNegative(polynomial) = gate else { continue };
        if polynomial.monomials().nth(1).is_some() {
            let variables: BTreeSet<_> = polynomial.variables().flat_map(|variable| &partners[variable]).collect();
            for factor in variables.into_iter().take(MOST_DIVISORS).map(|&variable| Monomial::power(variable, 1)) {
                multiples.extend(polynomial.monomials().map(|monomial| monomial.times(&factor)));
            }
        }
    }
    add_lowest(relaxation, multiples);
}
