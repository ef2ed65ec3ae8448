//! A system as small trees of inequalities, each of which interval propagation takes as a whole.

use std::collections::BTreeSet;

use halftruth_proof::mixed::{Case, Degrees, Gate, Polynomial, System, Truth, Variable};

use crate::tuning::narrowing::LARGEST_TREE;

pub enum Tree {
    /// The polynomial is at least 0, or with the flag above it.
    Inequality(Polynomial, bool, Degrees),
    All(Vec<Tree>),
    Any(Vec<Tree>),
}

pub struct Constraint {
    pub tree: Tree,
    pub variables: BTreeSet<usize>,
    /// The index of the demand that it is a part of, unless it comes from facts.
    pub demand: Option<usize>,
}

/// What is too large is left out, which only weakens a tree.
const ANYTHING: Tree = Tree::All(Vec::new());

impl Tree {
    pub fn inequality(polynomial: Polynomial, is_strict: bool) -> Self {
        let degrees = Degrees::of([&polynomial]);
        if degrees.fit_a_lemma() { Self::Inequality(polynomial, is_strict, degrees) } else { ANYTHING }
    }

    pub fn of(system: &System, truth: Truth) -> Self {
        let mut room = LARGEST_TREE;
        Self::within(system, truth, &mut room)
    }

    fn within(system: &System, Truth(gate, value): Truth, room: &mut usize) -> Self {
        *room = room.saturating_sub(1);
        match &system.gates[gate] {
            _ if *room == 0 => ANYTHING,
            Gate::NonNegative(polynomial) => {
                Self::inequality(if value { polynomial.clone() } else { polynomial.negated() }, !value)
            }
            Gate::All(parts) if value => {
                Self::All(parts.iter().map(|&part| Self::within(system, part, room)).collect())
            }
            Gate::All(parts) => Self::Any(parts.iter().map(|&part| Self::within(system, !part, room)).collect()),
        }
    }

    pub fn variables(&self) -> BTreeSet<usize> {
        match self {
            Self::Inequality(_, _, degrees) => degrees.0.keys().copied().collect(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::variables).collect(),
        }
    }
}

/// In the order of the text, as far as that is known.
pub fn constraints(system: &System) -> Vec<Constraint> {
    let mut trees = Vec::new();
    for (index, &demand) in system.demands.iter().enumerate() {
        let (mut pending, mut seen) = (vec![demand], BTreeSet::new());
        while let Some(truth) = pending.pop() {
            match &system.gates[truth.0] {
                _ if !seen.insert(truth) => {}
                Gate::All(parts) if truth.1 => pending.extend(parts.iter().rev()),
                _ => trees.push((Tree::of(system, truth), Some(index))),
            }
        }
    }
    for (index, variable) in system.variables.iter().enumerate() {
        let Variable::Cases(cases) = variable else { continue };
        let case = |Case { guard, dividend, divisor }: &Case| {
            let difference = Polynomial::variable(index).times(&divisor.polynomial).minus(&dividend.polynomial);
            let sides = [difference.negated(), difference].map(|side| Tree::inequality(side, false));
            Tree::All([Tree::of(system, *guard)].into_iter().chain(sides).collect())
        };
        trees.push((Tree::Any(cases.iter().map(case).collect()), None));
    }
    // Of the other facts, those that compare a minimum or a maximum with an operand are worth their cost.
    for &fact in &system.facts {
        if let Gate::NonNegative(polynomial) = &system.gates[fact.0]
            && let [.., (other, _), (leading, _)] = polynomial.terms()
            && let [(variable, 1)] = *leading.powers()
            && other.degree() > 0
            && matches!(system.variables[variable], Variable::Cases(_))
        {
            trees.push((Tree::of(system, fact), None));
        }
    }
    trees.into_iter().map(|(tree, demand)| Constraint { variables: tree.variables(), tree, demand }).collect()
}
