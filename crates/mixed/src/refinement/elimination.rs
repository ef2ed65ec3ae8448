//! Proves identities between quotients, such as that Hamacher's product is associative.
//!
//! In the cases that a model of the relaxation takes, each variable `v` has an equation `v·d − n = 0` with `d > 0`. If
//! `p = q·v + r` is above 0, then so is `d·p − q·(v·d − n)`, which has one `v` less. Lemmas say so, step by step.

use halftruth_logic::Rational;
use halftruth_proof::mixed::{Lemma, Monomial, Polynomial, Variable};

use crate::tuning::refinement::{MOST_ELIMINATIONS, MOST_TERMS_IN_ELIMINATION, MOST_TERMS_LEFT};

/// Lemmas that lead from the polynomial being above 0 to a false claim about a number, or from one about several
/// quotients to a short one without them.
pub fn eliminate<'a>(
    mut polynomial: Polynomial,
    variable_and_case: impl Fn(usize) -> (&'a Variable, usize),
) -> Option<Vec<Lemma>> {
    let (mut lemmas, mut quotients) = (Vec::new(), 0);
    for _ in 0..MOST_ELIMINATIONS {
        let case = |index: usize| match variable_and_case(index) {
            (Variable::Cases(cases), case) => Some((index, &cases[case])),
            _ => None,
        };
        let Some((variable, case)) = polynomial.variables().filter_map(case).max_by_key(|(index, _)| *index) else {
            break;
        };
        let degree = polynomial.monomials().map(|monomial| monomial.exponent(variable)).max()?;
        let highest = polynomial.terms().iter().filter(|(monomial, _)| monomial.exponent(variable) == degree);
        let lowered =
            |(monomial, weight): &(Monomial, Rational)| (monomial.over(&Monomial::power(variable, 1)), weight.clone());
        let (factor, divisor): (Polynomial, _) = (highest.map(lowered).collect(), &case.divisor.polynomial);
        let equation = Polynomial::variable(variable).times(divisor).minus(&case.dividend.polynomial);
        if polynomial.terms().len() * equation.terms().len() > MOST_TERMS_IN_ELIMINATION {
            return None;
        }
        let next = polynomial.times(divisor).minus(&factor.times(&equation));
        // Whatever the sign of the factor, two of these say that its product with the equation is 0.
        lemmas.extend([
            Lemma::NonNegative(factor.clone(), equation.clone()),
            Lemma::NonNegative(factor.negated(), equation.negated()),
            Lemma::NonNegative(factor.negated(), equation.clone()),
            Lemma::NonNegative(factor, equation.negated()),
            Lemma::Positive(polynomial, divisor.clone()),
        ]);
        quotients += usize::from(divisor.as_number().is_none());
        polynomial = next;
    }
    let is_short = quotients > 1 && polynomial.terms().len() <= MOST_TERMS_LEFT;
    polynomial.as_number().map_or(is_short, |number| !number.is_positive()).then_some(lemmas)
}
