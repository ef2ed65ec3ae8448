//! Makes an exact model of a solution in floats.
//!
//! Where there is room, all atoms move to simple fractions at once. Equations leave none. Then the atoms are fixed one
//! by one: each takes the simplest value at which the others can still be solved for, or the exact solution of an
//! equation in which it is the last unknown.

use halftruth_logic::Root;
use halftruth_proof::mixed::{Gate, Variable};
use halftruth_sat::Random;
use halftruth_solver::{Budget, Stopped};

use super::equations::{exact_values, solve};
use super::{Aim, Floats, Model, Point, Target, fraction_near, recognise};
use crate::tuning::descent::TOLERANCE;
use crate::tuning::rounding::{DISTANCES, FEW_ATOMS, ORDERS, TIGHT, VERY_FEW_ATOMS};

/// The exact test of a model.
pub type Accept<'a> = &'a mut dyn FnMut(&[Root], &mut Budget) -> Result<bool, Stopped>;

/// Which fractions an atom may take where no equation dictates its value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fineness {
    /// Only short ones. At an exact optimum, a long one can only be an approximation.
    Short,
    Any,
}

/// Where the value of the next atom comes from.
#[derive(Clone, Copy)]
enum Source {
    /// The simplest fraction within this distance.
    Fraction(f64),
    /// A fraction or root that is recognised within this distance.
    Recognised(f64),
    /// An equation whose solution is a fraction, or with the flag any root.
    Equation(bool),
}

fn sources(fineness: Fineness, has_few_atoms: bool, prefers_roots: bool) -> Vec<Source> {
    use Source::{Equation, Fraction, Recognised};
    let is_fine = fineness == Fineness::Any;
    let sources = [
        (Fraction(0.2), has_few_atoms),
        (Fraction(0.02), has_few_atoms),
        (Equation(prefers_roots), true),
        (Recognised(1e-5), prefers_roots),
        (Fraction(1e-3), true),
        (Fraction(1e-5), true),
        (Fraction(1e-7), is_fine),
        (Fraction(1e-9), is_fine),
        (Equation(true), true),
        (Recognised(1e-11), true),
        (Fraction(1e-13), is_fine),
    ];
    sources.into_iter().filter(|(_, is_used)| *is_used).map(|(source, _)| source).collect()
}

/// A model near the point that is accepted.
pub fn exact_model(
    floats: &Floats,
    point: &Point,
    target: Option<Target>,
    fineness: Fineness,
    accept: Accept,
    budget: &mut Budget,
) -> Result<Option<Model>, Stopped> {
    let mut previous = None;
    for distance in DISTANCES.into_iter().filter(|&distance| fineness == Fineness::Any || distance > 1e-5) {
        let mut model = vec![Root::ZERO; floats.atom_count];
        for &(variable, atom) in &floats.atoms {
            model[atom] = fraction_near(point.values[variable], distance).into();
        }
        budget.spend(2 * floats.size)?;
        let cost = floats.cost(&mut floats.point_at(&model), Aim { target, ..Aim::default() });
        if cost <= TOLERANCE * TOLERANCE && previous.as_ref() != Some(&model) && accept(&model, budget)? {
            return Ok(Some(model));
        }
        previous = Some(model);
    }
    let (mut order, has_few_atoms) = (floats.atoms.clone(), floats.atoms.len() <= FEW_ATOMS);
    let mut random = Random::new(0);
    let attempts =
        if order.len() <= VERY_FEW_ATOMS { ORDERS.min(2 * order.len()) } else { 1 + usize::from(has_few_atoms) };
    for attempt in 0..attempts {
        let (is_fixed, values) = (vec![false; point.values.len()], vec![None; floats.atom_count]);
        let fixing = Fixing { floats, point: point.clone(), target, is_fixed, values };
        let model =
            fixing.complete(&order, attempt > 0, &sources(fineness, has_few_atoms, attempt % 2 == 1), budget)?;
        if let Some(model) = model
            && accept(&model, budget)?
        {
            return Ok(Some(model));
        }
        // What matters most is which atom is left to solve an equation.
        let turn = if order.len() <= ORDERS / 2 { 1 } else { 1 + random.below(order.len() - 1) };
        order.rotate_left(turn);
    }
    Ok(None)
}

struct Fixing<'a> {
    floats: &'a Floats<'a>,
    /// A solution in floats at which the fixed atoms have their values.
    point: Point,
    target: Option<Target>,
    /// For each variable.
    is_fixed: Vec<bool>,
    /// For each atom of the problem.
    values: Vec<Option<Root>>,
}

impl Fixing<'_> {
    /// If the last atom is spared, only an equation fixes it before the others. A simple value for it might leave them
    /// an equation that no root solves.
    fn complete(
        mut self,
        order: &[(usize, usize)],
        spares_last: bool,
        sources: &[Source],
        budget: &mut Budget,
    ) -> Result<Option<Model>, Stopped> {
        // For each source, how many atoms have had their turn. Fixing more atoms rarely helps one that has failed.
        let mut turns = vec![0; sources.len()];
        let mut stage = 0;
        while order.iter().any(|&(variable, _)| !self.is_fixed[variable]) {
            let Some(&source) = sources.get(stage) else { return Ok(None) };
            let mut has_progressed = false;
            if let Source::Equation(allows_roots) = source {
                has_progressed = self.solve_equations(allows_roots, budget)?;
            } else {
                let others = &order[..order.len() - 1];
                let is_spared = spares_last && others.iter().any(|&(variable, _)| !self.is_fixed[variable]);
                let movable = if is_spared { others } else { order };
                while !has_progressed && let Some(&(variable, _)) = movable.get(turns[stage]) {
                    turns[stage] += 1;
                    let value = match source {
                        _ if self.is_fixed[variable] => None,
                        Source::Recognised(distance) => recognise(self.point.values[variable], distance),
                        Source::Fraction(distance) => Some(fraction_near(self.point.values[variable], distance).into()),
                        Source::Equation(_) => None,
                    };
                    has_progressed = value.map_or(Ok(false), |value| self.fix(variable, value, budget))?;
                }
            }
            stage = if has_progressed { 0 } else { stage + 1 };
        }
        Ok(Some(self.values.into_iter().map(Option::unwrap_or_default).collect()))
    }

    /// Fixes an atom's variable, unless the others then have no solution.
    fn fix(&mut self, variable: usize, value: Root, budget: &mut Budget) -> Result<bool, Stopped> {
        let Variable::Atom(atom) = self.floats.system.variables[variable] else { return Ok(false) };
        let mut moved = self.point.clone();
        (moved.values[variable], self.is_fixed[variable]) = (value.to_f64(), true);
        let aim = Aim { keeps_cases: true, target: self.target, is_fixed: &self.is_fixed, ..Aim::default() };
        let is_solved = self.floats.solve(&mut moved, aim, budget)?;
        self.is_fixed[variable] = is_solved;
        if is_solved {
            (self.point, self.values[atom]) = (moved, Some(value));
        }
        Ok(is_solved)
    }

    /// Says whether that has fixed an atom.
    fn solve_equations(&mut self, allows_roots: bool, budget: &mut Budget) -> Result<bool, Stopped> {
        let (system, mut has_progressed) = (self.floats.system, false);
        let mut tight = self.floats.inequalities(&self.point, true);
        tight.retain(|&truth| truth.1 && self.point.slack(truth) < TIGHT);
        if tight.is_empty() {
            return Ok(false);
        }
        tight.sort_unstable();
        budget.spend(20 * self.floats.size)?;
        let mut known = exact_values(system, |atom| self.values[atom].clone(), &self.point.cases);
        for truth in tight {
            let Gate::NonNegative(polynomial) = &system.gates[truth.0] else { continue };
            budget.spend(200 * polynomial.terms().len())?;
            if let Some((variable, value)) = solve(system, polynomial, &known, &self.point)
                && (allows_roots || value.as_rational().is_some())
                && self.fix(variable, value.clone(), budget)?
            {
                (known[variable], has_progressed) = (Some(value.into()), true);
            }
        }
        Ok(has_progressed)
    }
}
