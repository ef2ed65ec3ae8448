//! Refutations in words: as a bet that loses in every world, and as the steps of Why.

mod bet;
mod phrases;
mod why;
mod writer;

use std::rc::Rc;

use halftruth_logic::circuit::{Inequality, Linear};
use halftruth_logic::{Problem, Rational};
use halftruth_proof::probability::{Events, Payoff};
use halftruth_report::AssumptionsUsed;
use halftruth_solver::{Budget, Stopped};

pub use self::bet::bet;
pub use self::why::why;
use crate::sweep::{Swept, sweep};

/// The problem with only the assumptions on some lines, or with all if none are named.
fn restricted(problem: &Problem, used: Option<&AssumptionsUsed>) -> Rc<Problem> {
    let mut restricted = problem.clone();
    if let Some(used) = used {
        let lines = std::collections::BTreeSet::from_iter(&used.lines);
        restricted.assumptions.retain(|assumption| lines.contains(&assumption.place.line));
    }
    Rc::new(restricted)
}

/// The greatest value that a form has in any world.
fn greatest(events: &Events, form: &Linear, budget: &mut Budget) -> Result<Rational, Stopped> {
    let mut best = &form.constant - form.terms().iter().map(|(_, weight)| weight.abs()).sum::<Rational>();
    loop {
        let payoff = Payoff::of(events, &Inequality::above(form, &best, true));
        let Swept::Pays(values) = sweep(&payoff, budget)? else { return Ok(best) };
        let won = form.terms().iter().zip(&payoff.network.events).filter(|(_, event)| event.is_true(&values));
        best = won.map(|((_, weight), _)| weight.clone()).sum::<Rational>() + &form.constant;
    }
}
