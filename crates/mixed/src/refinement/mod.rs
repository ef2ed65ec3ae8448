//! Incremental linearisation (Cimatti, Griggio, Irfan, Roveri and Sebastiani, 2018): where a model of the relaxation
//! gets a product wrong, finds lemmas that exclude it.
//!
//! The problem's own products get McCormick's planes on a grid that grows finer where it is needed, which in the end
//! refutes whatever fails by some distance. What fails by none, as `p & ~p > 1/4` does, needs lemmas at just the right
//! numbers, and often about products that the problem does not have. Those *derived* products get lemmas only at
//! *landmarks*: the problem's own numbers, the values in a model that is given as a hint, and simple fractions that
//! the relaxation's models close in on.

mod cuts;
mod elimination;
mod growth;
mod products;

use std::collections::BTreeSet;

use halftruth_logic::circuit::NodeId;
use halftruth_logic::{Interner, Rational, Real};
use halftruth_proof::mixed::{Gate, Lemma, Polynomial, Relaxation, System, Truth, Variable};
use halftruth_solver::{Budget, Stopped};

use self::cuts::Reading;
use self::products::Products;
use crate::tuning::refinement::*;

pub struct Refiner<'a> {
    system: &'a System,
    products: Products,
    rounds: usize,
    eliminated: Interner<Lemma>,
}

impl<'a> Refiner<'a> {
    /// Adds the monomials that it needs to the relaxation's list, as `refine` does too.
    pub fn new(
        system: &'a System,
        relaxation: &mut Relaxation,
        hints: Vec<Vec<Option<Real>>>,
        budget: &mut Budget,
    ) -> Result<Self, Stopped> {
        Ok(Self {
            system,
            products: Products::new(system, relaxation, hints, budget)?,
            rounds: 0,
            eliminated: Interner::default(),
        })
    }

    /// Lemmas that a model of the relaxation breaks. If there are none and no monomial is added, nothing is left to try.
    pub fn refine(
        &mut self,
        relaxation: &mut Relaxation,
        model: &[Rational],
        has_room: bool,
        budget: &mut Budget,
    ) -> Result<Vec<Lemma>, Stopped> {
        let length = model.iter().map(|value| 1 + value.bits() / 16).max().unwrap_or(1);
        budget.spend(length * (20 * self.system.gates.len() + 10 * self.products.pairs.len()))?;
        let mut lemmas = self.own_lemmas(Some(self.suspects(relaxation, model)), model);
        if lemmas.is_empty() {
            lemmas = self.own_lemmas(None, model);
        }
        lemmas.extend(self.derived_lemmas(model));
        self.rounds += 1;
        if !has_room && self.rounds.is_multiple_of(ROUNDS_PER_ELIMINATION) {
            lemmas.extend(self.eliminations(relaxation, model, budget)?);
        }
        match self.rounds {
            ROUND_OF_DIVISORS => growth::add_divisors(relaxation),
            ROUND_OF_MULTIPLES => growth::add_multiples(self.system, relaxation),
            round if !has_room && ROUNDS_OF_LANDMARKS.contains(&round) => {
                growth::add_divisors(relaxation);
                self.products.add_landmarks_near(&model[..self.system.variables.len()], relaxation, budget)?;
            }
            _ => return Ok(lemmas),
        }
        self.products.derive(relaxation, budget)?;
        Ok(lemmas)
    }

    /// For the goal's strict inequalities that the model rests on, in the cases that it takes.
    fn eliminations(
        &mut self,
        relaxation: &mut Relaxation,
        model: &[Rational],
        budget: &mut Budget,
    ) -> Result<Vec<Lemma>, Stopped> {
        let holds = |truth: Truth| relaxation.truth(truth).holds(model);
        let variable_and_case = |index: usize| match &self.system.variables[index] {
            variable @ Variable::Cases(cases) => {
                (variable, cases.iter().position(|case| holds(case.guard)).unwrap_or(0))
            }
            variable => (variable, 0),
        };
        let (mut pending, mut lemmas) = (Vec::from_iter(self.system.demands.last().copied()), Vec::new());
        for _ in 0..MOST_GOAL_GATES {
            let Some(Truth(gate, value)) = pending.pop() else { break };
            match &self.system.gates[gate] {
                Gate::All(parts) => pending
                    .extend(parts.iter().map(|&part| if value { part } else { !part }).filter(|&part| holds(part))),
                Gate::NonNegative(_) if value => {}
                Gate::NonNegative(polynomial) => {
                    budget.spend(20 * MOST_TERMS_IN_ELIMINATION)?;
                    lemmas
                        .extend(elimination::eliminate(polynomial.negated(), variable_and_case).into_iter().flatten());
                }
            }
        }
        lemmas.retain(|lemma| self.eliminated.insert(lemma.clone()));
        for [f, g] in lemmas.iter().filter_map(Lemma::factors) {
            relaxation.monomials.extend([f, g, &f.times(g)].into_iter().flat_map(Polynomial::monomials).cloned());
        }
        Ok(lemmas)
    }

    /// The atoms of the relaxation that are not the product of their variables, in the inequalities that the model
    /// rests on and that fail with the true products.
    fn suspects(&self, relaxation: &Relaxation, model: &[Rational]) -> BTreeSet<NodeId> {
        let mut products = Vec::with_capacity(relaxation.monomials.len());
        for (monomial, value) in relaxation.monomials.iter().zip(model) {
            let powers = monomial.powers().iter().map(|&(variable, exponent)| model[variable].pow(exponent));
            products.push(match monomial.degree() <= HIGHEST_COMPUTED_DEGREE {
                true => powers.fold(Rational::ONE, |product, power| product * power),
                false => Rational::ONE - value,
            });
        }
        let circuit = &relaxation.circuit;
        let Ok(truly) = circuit.evaluate(&products, |_| Ok::<_, std::convert::Infallible>(()));
        let is_false_friend =
            |&truth: &Truth| relaxation.truth(truth).holds(model) && !relaxation.truth(truth).holds(&truly);
        let mut pending: Vec<_> = self.system.demands.iter().chain(&self.system.facts).copied().collect();
        let (mut seen, mut suspects) = (BTreeSet::new(), BTreeSet::new());
        while let Some(truth) = pending.pop() {
            match &self.system.gates[truth.0] {
                _ if !is_false_friend(&truth) || !seen.insert(truth) => {}
                Gate::All(parts) => pending.extend(parts.iter().map(|&part| if truth.1 { part } else { !part })),
                Gate::NonNegative(polynomial) => {
                    let form = relaxation.form(polynomial).unwrap_or_default();
                    suspects.extend(form.nodes().filter(|node| model[node.index()] != products[node.index()]));
                }
            }
        }
        suspects
    }

    /// For the problem's products that the suspects come from, or for all.
    fn own_lemmas(&mut self, mut suspects: Option<BTreeSet<NodeId>>, model: &[Rational]) -> Vec<Lemma> {
        let Products { factors, pairs, own_pairs, .. } = &mut self.products;
        let mut wrong = Vec::new();
        for pair in pairs.values().take(*own_pairs).rev() {
            if let Some(suspects) = &mut suspects {
                if !pair.product.nodes().any(|node| suspects.contains(&node)) {
                    continue;
                }
                let nodes = pair.factors.iter().flat_map(|&factor| factors[factor].form.nodes());
                suspects.extend(nodes.filter(|node| node.index() >= self.system.variables.len()));
            }
            wrong.extend(Reading::of(pair, factors, model));
        }
        let greatest = wrong.iter().map(Reading::rough_error).fold(0.0, f64::max);
        let mut lemmas = Vec::new();
        for reading in wrong {
            let mut found = reading.at_landmarks(factors);
            if found.is_empty() {
                found = reading.on_grid(factors);
            }
            if found.is_empty() && reading.rough_error() >= ERROR_SHARE * greatest {
                found = reading.on_finer_grid(factors);
            }
            lemmas.extend(found);
        }
        lemmas
    }

    /// Those that the model breaks most.
    fn derived_lemmas(&self, model: &[Rational]) -> Vec<Lemma> {
        let Products { factors, pairs, own_pairs, .. } = &self.products;
        let rough: Vec<_> = model.iter().map(Rational::to_f64).collect();
        let places: Vec<_> = factors.values().map(|factor| factor.rough_place(&rough)).collect();
        let derived = pairs.values().skip(*own_pairs);
        let mut broken: Vec<_> =
            derived.filter_map(|pair| Some((cuts::rough_violation(pair, &places, &rough)?, pair))).collect();
        broken.sort_by(|a, b| b.0.total_cmp(&a.0));
        let lemmas = broken.iter().filter_map(|(_, pair)| Reading::of(pair, factors, model));
        lemmas.flat_map(|reading| reading.at_landmarks(factors)).take(MOST_DERIVED_LEMMAS).collect()
    }
}
