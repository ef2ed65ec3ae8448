//! Inequalities that share no atom are solved apart, and their distributions are then joined.

use std::collections::BTreeMap;

use halftruth_logic::{Distribution, Rational};
use halftruth_proof::probability::Events;

/// A partition of formulas, by union-find.
pub struct Components<'a> {
    events: &'a Events,
    /// A formula that has not been met has none.
    parents: Vec<Option<u32>>,
    atoms: Vec<u32>,
}

impl<'a> Components<'a> {
    pub fn new(events: &'a Events, formula_count: usize) -> Self {
        Self { events, parents: vec![None; formula_count], atoms: Vec::new() }
    }

    /// The representative of the component of a formula that has been linked.
    pub fn find(&mut self, mut formula: u32) -> u32 {
        while let Some(parent) = self.parents[formula as usize].filter(|&parent| parent != formula) {
            self.parents[formula as usize] = self.parents[parent as usize];
            formula = parent;
        }
        formula
    }

    /// Puts some formulas, and all that they depend on, in one component.
    pub fn link(&mut self, formulas: impl Iterator<Item = u32>) {
        let mut pending = Vec::from_iter(formulas);
        // It is met first, so that the root has a parent before any path leads to it.
        let Some(&first) = pending.last() else { return };
        let root = self.find(first);
        while let Some(formula) = pending.pop() {
            if self.parents[formula as usize].is_none() {
                pending.extend(self.events.scope(formula));
                self.atoms.extend(self.events.atom(formula).map(|_| formula));
            }
            let other = self.find(formula);
            self.parents[other as usize] = Some(root);
        }
    }

    /// A distribution in which only the atoms of the chosen components can be true.
    pub fn restrict(&mut self, distribution: &Distribution, is_chosen: impl Fn(u32) -> bool) -> Distribution {
        let mut kept = Vec::new();
        for index in 0..self.atoms.len() {
            let formula = self.atoms[index];
            kept.extend(self.events.atom(formula).filter(|_| is_chosen(self.find(formula))));
        }
        kept.sort_unstable();
        let within = |atoms: &[u32]| atoms.iter().copied().filter(|atom| kept.binary_search(atom).is_ok()).collect();
        let mut restricted: Distribution = distribution.iter().map(|(atoms, p)| (within(atoms), p.clone())).collect();
        // Only neighbours are merged: the order of the worlds is what keeps later joins short.
        restricted.dedup_by(|next, earlier| {
            let is_same = next.0 == earlier.0;
            if is_same {
                earlier.1 += &next.1;
            }
            is_same
        });
        restricted
    }
}

/// One distribution with all these marginals, which are over different atoms. Each lays its worlds along [0, 1], and
/// the cuts of all of them make the joint worlds, so their numbers add where independence would multiply them.
pub fn join(marginals: &[Distribution]) -> Distribution {
    let mut cuts = BTreeMap::<Rational, Vec<usize>>::new();
    for (index, marginal) in marginals.iter().enumerate() {
        let mut end = Rational::ZERO;
        for (_, probability) in marginal {
            end += probability;
            cuts.entry(end.clone()).or_default().push(index);
        }
    }
    let (mut places, mut start) = (vec![0; marginals.len()], Rational::ZERO);
    let world = |(end, ending): (Rational, Vec<usize>)| {
        let parts = marginals.iter().zip(&places).flat_map(|(marginal, &place)| &marginal[place].0);
        let mut atoms: Vec<u32> = parts.copied().collect();
        atoms.sort_unstable();
        ending.into_iter().for_each(|index| places[index] += 1);
        (atoms, &end - std::mem::replace(&mut start, end.clone()))
    };
    cuts.into_iter().map(world).collect()
}
