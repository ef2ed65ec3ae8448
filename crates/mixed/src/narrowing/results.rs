//! What a narrowed box yields: a refutation if it is empty, and otherwise corners that may be models.

use std::collections::BTreeSet;

use halftruth_logic::{Rational, Root};
use halftruth_proof::mixed::{Lemma, Polynomial, Refutation, Relaxation, Variable};
use halftruth_solver::{Budget, Incremental, Stopped};

use super::constraints::Tree;
use super::{Narrowing, Rounding};
use crate::models::{Floats, Model};
use crate::search::used;

impl Narrowing<'_> {
    /// The linear solver repeats the propagation from its lemmas, and so writes the steps.
    pub fn refutation(&self, budget: &mut Budget) -> Result<Option<Refutation>, Stopped> {
        if !self.is_refuted {
            return Ok(None);
        }
        let (lemmas, assumptions) = self.reasons();
        let relaxation = Relaxation::new(self.system, []);
        let mut linear = Incremental::of(&relaxation.circuit, Some(assumptions), budget)?;
        let mut told = Vec::new();
        for lemma in lemmas {
            if let Some(excluded) = relaxation.excluded_by(&lemma) {
                linear.exclude(&relaxation.circuit, excluded, budget)?;
                told.push(lemma);
            }
        }
        linear.next_model(&relaxation.circuit, budget)?;
        Ok(linear.refutation().map(|linear| used(&told, linear)))
    }

    /// The lemmas that the last event rests on, and the relaxation's assumptions that they speak of.
    fn reasons(&self) -> (Vec<Lemma>, Vec<usize>) {
        let mut needed = BTreeSet::from_iter(self.events.len().checked_sub(1));
        let (mut lemmas, mut assumptions, mut variables) = (Vec::new(), BTreeSet::new(), BTreeSet::<usize>::new());
        while let Some(event) = needed.pop_last().map(|index| &self.events[index]) {
            needed.extend(&event.causes);
            lemmas.extend(event.lemmas.iter().rev().cloned());
            assumptions.extend(self.constraints[event.constraint].demand);
            variables.extend(&self.constraints[event.constraint].variables);
        }
        lemmas.reverse();
        // A range is a fact too, but an unconditional one about atoms alone, which propagation has not used.
        let atoms_alone = |own: &BTreeSet<usize>| {
            own.iter().all(|&variable| matches!(self.system.variables[variable], Variable::Atom(_)))
        };
        for (index, &fact) in self.system.facts.iter().enumerate() {
            let own = Tree::of(self.system, fact).variables();
            if own.is_subset(&variables) && !atoms_alone(&own) {
                assumptions.insert(self.system.demands.len() + index);
            }
        }
        (lemmas, assumptions.into_iter().collect())
    }

    /// A number that a polynomial is not above in the box, if it is small enough to tell.
    pub fn greatest(&self, polynomial: &Polynomial) -> Option<Rational> {
        let Tree::Inequality(_, _, degrees) = Tree::inequality(polynomial.clone(), false) else { return None };
        degrees.coefficients(polynomial, |variable| self.sides[variable].each_ref()).into_iter().max()
    }

    /// The interval of each of the problem's atoms, unless the box is empty.
    pub fn sides_of_atoms(&self, atom_count: usize) -> Option<Vec<[Rational; 2]>> {
        let mut atoms = vec![[Rational::ZERO, Rational::ONE]; atom_count];
        for (variable, sides) in self.system.variables.iter().zip(&self.sides) {
            if let Variable::Atom(atom) = variable {
                atoms[*atom] = sides.clone();
            }
        }
        (!self.is_refuted).then_some(atoms)
    }

    /// The lowest and the highest corner, which are models of most bases of rules. With a sign, also those two with the
    /// atoms of the goal's formula moved to where that multiple of it is greatest.
    pub fn corners(&self, floats: &Floats, sign: Option<f64>, budget: &mut Budget) -> Result<Vec<Model>, Stopped> {
        let inner = self.has_rounded.then(|| Narrowing::new(self.system, Rounding::Inwards, budget)).transpose()?;
        let sides = &inner.as_ref().unwrap_or(self).sides;
        let corner = |ends: &[usize]| {
            let mut model = vec![Root::ZERO; floats.atom_count];
            floats
                .atoms
                .iter()
                .for_each(|&(variable, atom)| model[atom] = sides[variable][ends[variable]].clone().into());
            model
        };
        let mut corners = Vec::new();
        for end in 0..2 {
            let mut ends = vec![end; sides.len()];
            corners.push(corner(&ends));
            if let Some(sign) = sign {
                let slopes = floats.gradient(&floats.subject, sign, &floats.point_at(&corner(&ends)));
                slopes.into_iter().for_each(|(variable, slope)| ends[variable] = usize::from(slope > 0.0));
                corners.push(corner(&ends));
            }
        }
        corners.dedup();
        Ok(corners)
    }
}
