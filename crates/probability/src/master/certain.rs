//! Inequalities that rule worlds out, such as `P(F) >= 1`: their form is at most 0 in every world.
//!
//! As rows they would all be tight at every vertex, and the simplex would stall. So the master has their sum as one row,
//! which says the same, and a bet stakes only on those that its proof turns out to need.

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Inequality, Linear};
use halftruth_proof::probability::{Events, Facts, Literal, Payoff, Sweep};
use halftruth_solver::{Budget, Stopped};

use super::program::{Program, World};
use crate::sweep::{Swept, sweep};
use crate::tuning::FEWEST_CERTAIN;

/// The certain literals and the others. A few stay with the others, where each gets the least stake that will do.
pub fn partition(
    events: &Events,
    facts: &Facts,
    literals: &[Literal],
    budget: &mut Budget,
) -> Result<[Vec<Literal>; 2], Stopped> {
    let (mut certain, mut others) = (Vec::new(), Vec::new());
    for &literal in literals {
        let Inequality { form, strict } = facts.inequality(literal);
        let greatest = form.terms().iter().map(|(_, weight)| weight.clone().max(Rational::ZERO)).sum::<Rational>();
        let is_certain = match form.terms() {
            _ if strict || literals.len() < FEWEST_CERTAIN => false,
            _ if (greatest + &form.constant).is_zero() => true,
            // As from `F given G = 1`.
            [(_, a), (_, b)] if form.constant.is_zero() && (a + b).is_zero() => {
                let payoff = Payoff::of(events, &Inequality { form, strict: true });
                matches!(sweep(&payoff, budget)?, Swept::Never(_))
            }
            _ => false,
        };
        if is_certain { &mut certain } else { &mut others }.push(literal);
    }
    Ok(if certain.len() < FEWEST_CERTAIN { [Vec::new(), literals.to_vec()] } else { [certain, others] })
}

pub enum Searched {
    /// A world that is not ruled out, and in which the inequality holds.
    Found(World),
    /// With these further stakes, it holds in none.
    Never(Vec<(Literal, Rational)>, Sweep),
}

/// The complete search among the worlds that are not ruled out. Atoms that play no part keep their values in `around`.
pub fn search(
    program: &Program,
    events: &Events,
    inequality: &Inequality,
    around: &World,
    budget: &mut Budget,
) -> Result<Searched, Stopped> {
    let form = &inequality.form;
    // A certain form is whole, so in a world that it rules out it loses more than all else can gain.
    let sizes = form.terms().iter().map(|(_, weight)| weight).chain([&form.constant]).map(Rational::abs);
    let stake = sizes.sum::<Rational>().floor() + Rational::ONE;
    let (mut sum, mut stakes, mut unused) = (inequality.clone(), Vec::new(), Vec::from_iter(&program.certain));
    loop {
        let payoff = Payoff::of(events, &sum);
        let values = match sweep(&payoff, budget)? {
            Swept::Never(worlds) => return Ok(Searched::Never(stakes, worlds)),
            Swept::Pays(values) => values,
        };
        budget.spend(30 * program.network.events.len())?;
        let world = program.overlaid(around.clone(), &payoff.network, &values);
        let is_broken = |form: &Linear| program.value(form, &world).is_negative();
        let is_near = |form: &Linear| {
            let mut variables = form.nodes().flat_map(|node| events.scope(node.0));
            variables.all(|variable| payoff.network.variables.binary_search(variable).is_ok())
        };
        // One that brings no new variable keeps the search narrow.
        let has_near = unused.iter().any(|(_, form)| is_broken(form) && is_near(form));
        let before = stakes.len();
        for (literal, form) in unused.extract_if(.., |(_, form)| is_broken(form) && (is_near(form) || !has_near)) {
            sum.form = sum.form.plus(&stake, form);
            stakes.push((*literal, stake.clone()));
        }
        if stakes.len() == before {
            return Ok(Searched::Found(world));
        }
    }
}
