//! The complete search for a world in which a payoff is above 0: branch and bound over variable elimination.

use std::collections::BTreeSet;

use halftruth_proof::probability::{Network, Payoff, Sweep, next_case};
use halftruth_solver::{Budget, Stopped};

use crate::tuning::{MANY_SPLITS, NARROW_WIDTH};

pub enum Swept {
    /// The values of the payoff's variables in such a world.
    Pays(Vec<bool>),
    /// The proof that there is none.
    Never(Sweep),
}

pub fn sweep(payoff: &Payoff, budget: &mut Budget) -> Result<Swept, Stopped> {
    let (network, mut width) = (&payoff.network, payoff.widest());
    let (mut order, cutset_size) = elimination_order(network, width, budget)?;
    if cutset_size > MANY_SPLITS && width > NARROW_WIDTH {
        width = NARROW_WIDTH;
        order = elimination_order(network, width, budget)?.0;
    }
    let (arranged, mut case, mut splits) = (payoff.arranged(&order), Vec::new(), Vec::new());
    loop {
        let promising = arranged.may_pay(&case, width, &mut |work| budget.spend(work))?;
        splits.push(u8::from(promising.is_some()));
        if let Some(mut values) = promising {
            // Once the cutset has values the bound is exact, so this ends the search at that depth.
            network.complete(&mut values);
            if payoff.pays_in(&values) {
                return Ok(Swept::Pays(values));
            }
            budget.stats.branches += 1;
            case.push(false);
        } else if !next_case(&mut case) {
            let order = order.iter().map(|&variable| network.variables[variable]).collect();
            return Ok(Swept::Never(Sweep { order, width, splits }));
        }
    }
}

/// The min-fill order. Where no variable can be eliminated within the width, the one with the most neighbours joins the
/// cutset, which ends the order. Returns the cutset's size too.
fn elimination_order(network: &Network, width: usize, budget: &mut Budget) -> Result<(Vec<usize>, usize), Stopped> {
    let mut neighbours = vec![BTreeSet::new(); network.variables.len()];
    let defined = (0..)
        .zip(&network.definitions)
        .filter_map(|(variable, table)| table.as_ref().map(|table| [table.scope.as_slice(), &[variable]].concat()));
    for scope in network.events.iter().map(|event| event.scope.clone()).chain(defined) {
        link(&mut neighbours, &Vec::from_iter(scope.into_iter().map(|variable| variable as usize)));
    }
    let rank = |neighbours: &[BTreeSet<usize>], variable: usize| {
        let around = &neighbours[variable];
        if around.len() > width {
            return (usize::MAX - around.len(), variable);
        }
        let missing = |&a: &usize| around.range(..a).filter(|b| !neighbours[a].contains(b)).count();
        (around.iter().map(missing).sum::<usize>() * (width + 1) + around.len(), variable)
    };
    let mut ranks: Vec<_> = (0..neighbours.len()).map(|variable| rank(&neighbours, variable)).collect();
    let mut queue: BTreeSet<_> = ranks.iter().copied().collect();
    let (mut order, mut cutset) = (Vec::new(), Vec::new());
    while let Some((_, variable)) = queue.pop_first() {
        let around = Vec::from_iter(std::mem::take(&mut neighbours[variable]));
        around.iter().for_each(|&other| _ = neighbours[other].remove(&variable));
        if around.len() > width {
            cutset.push(variable);
        } else {
            link(&mut neighbours, &around);
            order.push(variable);
        }
        for &other in &around {
            budget.spend(20 + neighbours[other].len().min(width).pow(2))?;
            queue.remove(&ranks[other]);
            ranks[other] = rank(&neighbours, other);
            queue.insert(ranks[other]);
        }
    }
    order.extend(cutset.iter().rev());
    Ok((order, cutset.len()))
}

fn link(neighbours: &mut [BTreeSet<usize>], clique: &[usize]) {
    for &a in clique {
        neighbours[a].extend(clique.iter().filter(|&&b| b != a));
    }
}
