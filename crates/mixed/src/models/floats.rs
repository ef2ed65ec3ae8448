//! A system in floating point: the values of its variables and gates from those of the atoms, and gradients.

use std::collections::BTreeMap;

use halftruth_logic::Root;
use halftruth_proof::mixed::{Gate, Polynomial, System, Truth, Variable};

use crate::tuning::descent::{ROUNDING_ERROR, STRICT_MARGIN, STRICT_SHARE};

/// A polynomial: for each term its coefficient, and its variables with their exponents.
#[derive(Default)]
pub struct Terms(Vec<(f64, Vec<(usize, u32)>)>);

fn power(base: f64, exponent: u32) -> f64 {
    match exponent {
        0 => 1.0,
        1 => base,
        _ => base.powi(exponent as i32),
    }
}

impl Terms {
    pub fn new(polynomial: &Polynomial) -> Self {
        Self(
            polynomial.terms().iter().map(|(monomial, weight)| (weight.to_f64(), monomial.powers().to_vec())).collect(),
        )
    }

    /// Exactly 0 where all that is left may be rounding errors.
    pub fn value(&self, values: &[f64]) -> f64 {
        let (mut sum, mut size) = (0.0, 0.0);
        for (weight, powers) in &self.0 {
            let term =
                powers.iter().fold(*weight, |term, &(variable, exponent)| term * power(values[variable], exponent));
            sum += term;
            size += term.abs();
        }
        if f64::abs(sum) > ROUNDING_ERROR * size { sum } else { 0.0 }
    }

    fn add_gradient(&self, factor: f64, values: &[f64], gradient: &mut BTreeMap<usize, f64>) {
        for (weight, powers) in &self.0 {
            for &(varied, degree) in powers {
                let of_variable = |&(variable, exponent): &(usize, u32)| {
                    power(values[variable], exponent - u32::from(variable == varied))
                };
                let rest: f64 = powers.iter().map(of_variable).product();
                *gradient.entry(varied).or_default() += factor * weight * f64::from(degree) * rest;
            }
        }
    }
}

/// The values of everything in a system, at some values of the atoms.
#[derive(Clone)]
pub struct Point {
    /// For each variable.
    pub values: Vec<f64>,
    /// For each variable, which of its cases it takes.
    pub cases: Vec<usize>,
    /// For each gate, how far it is from failing to be false, and to be true. Below 0 it does fail.
    slacks: Vec<[f64; 2]>,
    holds: Vec<bool>,
    /// The value of the goal's formula.
    pub subject: f64,
}

impl Point {
    pub fn slack(&self, Truth(gate, value): Truth) -> f64 {
        self.slacks[gate][usize::from(value)]
    }

    fn holds(&self, Truth(gate, value): Truth) -> bool {
        self.holds[gate] == value
    }
}

pub struct Floats<'a> {
    pub system: &'a System,
    /// For each atom that the system has, its variable and its index in the problem.
    pub atoms: Vec<(usize, usize)>,
    /// How many atoms the problem has.
    pub atom_count: usize,
    pub gates: Vec<Terms>,
    pub subject: Terms,
    /// For each variable, the dividend and the divisor of each case. A root has its radicand for both.
    cases: Vec<Vec<[Terms; 2]>>,
    /// The work of one evaluation.
    pub size: usize,
}

impl<'a> Floats<'a> {
    pub fn new(system: &'a System, atom_count: usize) -> Self {
        let (mut atoms, mut cases) = (Vec::new(), Vec::new());
        for (index, variable) in system.variables.iter().enumerate() {
            cases.push(match variable {
                Variable::Atom(atom) => {
                    atoms.push((index, *atom));
                    Vec::new()
                }
                Variable::Cases(cases) => {
                    let sides = cases.iter().map(|case| [&case.dividend, &case.divisor]);
                    sides.map(|sides| sides.map(|side| Terms::new(&side.polynomial))).collect()
                }
                Variable::Root(_, radicand) => vec![[radicand; 2].map(Terms::new)],
            });
        }
        let of_gate = |gate: &Gate| {
            if let Gate::NonNegative(polynomial) = gate { Terms::new(polynomial) } else { Terms::default() }
        };
        let gates: Vec<_> = system.gates.iter().map(of_gate).collect();
        let size = gates.iter().map(|terms| 1 + terms.0.len()).sum::<usize>() + 10;
        Self { system, atoms, atom_count, gates, subject: Terms::new(&system.subject), cases, size }
    }

    /// The point at which each atom of the problem, by its index, has the given value.
    pub fn point(&self, mut atom: impl FnMut(usize) -> f64) -> Point {
        let (variables, gates) = (self.cases.len(), self.gates.len());
        let mut point = Point {
            values: vec![0.0; variables],
            cases: vec![0; variables],
            slacks: vec![[0.0; 2]; gates],
            holds: vec![false; gates],
            subject: 0.0,
        };
        self.atoms.iter().for_each(|&(variable, index)| point.values[variable] = atom(index));
        self.evaluate(&mut point, false, 0.0);
        point
    }

    pub fn point_at(&self, model: &[Root]) -> Point {
        self.point(|atom| model[atom].to_f64())
    }

    /// Brings a point up to date with its atoms. Each inequality is asked to hold by the margin.
    pub fn evaluate(&self, point: &mut Point, keeps_cases: bool, margin: f64) {
        let mut next_gate = 0;
        for (index, variable) in self.system.variables.iter().enumerate() {
            let value = match variable {
                Variable::Atom(_) => continue,
                Variable::Root(degree, _) => {
                    self.cases[index][0][0].value(&point.values).max(0.0).powf(1.0 / f64::from(*degree))
                }
                Variable::Cases(cases) => {
                    if !keeps_cases {
                        let needed = cases.iter().map(|case| case.guard.0 + 1).fold(next_gate, usize::max);
                        (next_gate..needed).for_each(|gate| self.evaluate_gate(gate, point, margin));
                        next_gate = needed;
                        point.cases[index] = cases.iter().position(|case| point.holds(case.guard)).unwrap_or(0);
                    }
                    let [dividend, divisor] =
                        self.cases[index][point.cases[index]].each_ref().map(|side| side.value(&point.values));
                    if divisor > 0.0 { dividend / divisor } else { 0.0 }
                }
            };
            // Outside its case a value may leave [0, 1]. It may do so a little, so that it keeps its slope at the edge.
            point.values[index] = if value.is_nan() { 0.0 } else { value.clamp(-1.0, 2.0) };
        }
        (next_gate..self.gates.len()).for_each(|gate| self.evaluate_gate(gate, point, margin));
        point.subject = self.subject.value(&point.values);
    }

    fn evaluate_gate(&self, gate: usize, point: &mut Point, margin: f64) {
        (point.holds[gate], point.slacks[gate]) = match &self.system.gates[gate] {
            Gate::NonNegative(_) => {
                let value = self.gates[gate].value(&point.values);
                let of_negation = match value < 0.0 && margin == 0.0 {
                    true => -value * STRICT_SHARE,
                    false => -value - margin.max(STRICT_MARGIN),
                };
                (value >= 0.0, [of_negation, value - margin])
            }
            Gate::All(parts) => {
                let of_negation = parts.iter().map(|&part| point.slack(!part)).fold(-1e9, f64::max);
                let least = parts.iter().map(|&part| point.slack(part)).fold(1e9, f64::min);
                (parts.iter().all(|&part| point.holds(part)), [of_negation, least])
            }
        };
    }

    /// Inequalities that together meet the demands, and if wanted keep each variable in its case. Of a disjunction,
    /// this takes the part that is nearest to holding.
    pub fn inequalities(&self, point: &Point, keeps_cases: bool) -> Vec<Truth> {
        let mut pending = self.system.demands.clone();
        for (variable, &case) in self.system.variables.iter().zip(&point.cases).filter(|_| keeps_cases) {
            if let Variable::Cases(cases) = variable {
                pending.push(cases[case].guard);
            }
        }
        let (mut is_seen, mut inequalities) = (vec![[false; 2]; self.gates.len()], Vec::new());
        while let Some(truth @ Truth(gate, value)) = pending.pop() {
            match &self.system.gates[gate] {
                _ if std::mem::replace(&mut is_seen[gate][usize::from(value)], true) => {}
                Gate::All(parts) if value => pending.extend(parts),
                Gate::All(parts) if !parts.is_empty() => {
                    let failures = parts.iter().map(|&part| !part);
                    pending.extend(failures.max_by(|&a, &b| point.slack(a).total_cmp(&point.slack(b))));
                }
                // The empty disjunction stays as an inequality that nothing can mend.
                Gate::All(_) | Gate::NonNegative(_) => inequalities.push(truth),
            }
        }
        inequalities
    }

    /// The derivative of a multiple of a polynomial by each atom's variable, in reverse mode.
    pub fn gradient(&self, terms: &Terms, factor: f64, point: &Point) -> Vec<(usize, f64)> {
        let (mut pending, mut gradient, values) = (BTreeMap::new(), Vec::new(), &point.values);
        terms.add_gradient(factor, values, &mut pending);
        while let Some((index, slope)) = pending.pop_last() {
            match &self.system.variables[index] {
                _ if slope == 0.0 || !f64::is_finite(slope) => {}
                Variable::Atom(_) => gradient.push((index, slope)),
                Variable::Root(degree, _) => {
                    // At 0 the slope is infinite, and a steep one stands in for it.
                    let inverse = (f64::from(*degree) * power(values[index], degree - 1)).max(1e-6);
                    self.cases[index][0][0].add_gradient(slope / inverse, values, &mut pending);
                }
                Variable::Cases(_) => {
                    let [dividend, divisor] = &self.cases[index][point.cases[index]];
                    let below = divisor.value(values);
                    if below > 0.0 {
                        dividend.add_gradient(slope / below, values, &mut pending);
                        divisor.add_gradient(-slope * values[index] / below, values, &mut pending);
                    }
                }
            }
        }
        gradient
    }
}
