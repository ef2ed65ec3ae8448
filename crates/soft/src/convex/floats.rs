//! A program in floating point, without its fixed variables.

use halftruth_logic::Rational;
use halftruth_logic::circuit::Linear;
use halftruth_proof::soft::{Program, RowKind};

use crate::tuning::rounding::{MOST_SWEEPS, POLISHED};
use crate::{Budget, Stopped};

pub struct Variable {
    /// Its number in the program.
    pub index: usize,
    pub low: f64,
    pub high: f64,
    pub cost: f64,
}

/// Its penalty at a value `v` is the greatest `y * v - softness * y² / 2` over the multipliers `y` in its range.
pub struct Row {
    pub constant: f64,
    pub low: f64,
    pub high: f64,
    pub softness: f64,
    /// Where its terms end.
    end: usize,
}

impl Row {
    fn is_hard(&self) -> bool {
        self.high.is_infinite() && self.softness == 0.0
    }

    /// By how much a hard row is broken.
    fn violation(&self, value: f64) -> f64 {
        if self.low < 0.0 { value.abs() } else { value.max(0.0) }
    }
}

/// A variable and its weight.
pub type Term = (u32, f64);

pub struct Floats {
    pub variables: Vec<Variable>,
    pub rows: Vec<Row>,
    /// The size that each row's multiplier is expected to have.
    pub scales: Vec<f64>,
    terms: Vec<Term>,
    constant: f64,
    /// The lower end of the range of each of the program's variables.
    lows: Vec<f64>,
}

#[inline]
pub fn dot(terms: &[Term], point: &[f64]) -> f64 {
    terms.iter().fold(0.0, |sum, &(variable, weight)| sum + weight * point[variable as usize])
}

/// Unlike `f64::clamp`, this has no assertion, and compiles to two instructions.
#[inline]
pub fn clamp(value: f64, low: f64, high: f64) -> f64 {
    let value = if value < low { low } else { value };
    if value > high { high } else { value }
}

/// The value of a form at a point, and the sum of its weights' sizes.
pub fn value_and_norm(form: &Linear, point: &[f64]) -> (f64, f64) {
    form.terms().iter().fold((form.constant.to_f64(), 0.0), |(value, norm), (variable, weight)| {
        let weight = weight.to_f64();
        (value + weight * point[variable.index()], norm + weight.abs())
    })
}

/// A fraction near a number, with this many decimal places or as many as a float has.
pub fn rounded(value: f64, places: i32) -> Rational {
    let places = places.min(15 - value.abs().max(1e-300).log10().ceil() as i32).clamp(-300, 300);
    Rational::from((value * 10f64.powi(places)).round() as i64) * Rational::power_of_ten(-places)
}

impl Floats {
    /// `None` if a number is past what floats hold.
    pub fn new(program: &Program) -> Option<Self> {
        let lows: Vec<f64> = program.ranges.iter().map(|[low, _]| low.to_f64()).collect();
        let (mut variables, mut positions) = (Vec::new(), vec![None; lows.len()]);
        for (index, [_, high]) in program.ranges.iter().enumerate().filter(|(_, [low, high])| low < high) {
            positions[index] = Some(variables.len() as u32);
            variables.push(Variable { index, low: lows[index], high: high.to_f64(), cost: 0.0 });
        }
        let push_terms = |form: &Linear, terms: &mut Vec<Term>| {
            let mut constant = form.constant.to_f64();
            for (variable, weight) in form.terms() {
                match positions[variable.index()] {
                    Some(position) => terms.push((position, weight.to_f64())),
                    None => constant += weight.to_f64() * lows[variable.index()],
                }
            }
            constant
        };
        let (mut costs, mut terms, mut rows) = (Vec::new(), Vec::new(), Vec::with_capacity(program.rows.len()));
        let constant = push_terms(&program.objective, &mut costs);
        costs.into_iter().for_each(|(position, cost)| variables[position as usize].cost = cost);
        let mut scales = Vec::with_capacity(program.rows.len());
        for row in &program.rows {
            let (low, high, softness, scale) = match &row.kind {
                RowKind::AtMost | RowKind::Below => (0.0, f64::INFINITY, 0.0, 1.0),
                RowKind::Zero => (f64::NEG_INFINITY, f64::INFINITY, 0.0, 1.0),
                RowKind::Hinge(weight) => (0.0, weight.to_f64(), 0.0, weight.to_f64()),
                RowKind::Square(weight) => (0.0, f64::INFINITY, 0.5 / weight.to_f64(), weight.to_f64()),
            };
            rows.push(Row { constant: push_terms(&row.form, &mut terms), low, high, softness, end: terms.len() });
            scales.push(scale);
        }
        let is_moderate = |number: f64| (1e-60..1e60).contains(&number.abs());
        let others = variables.iter().flat_map(|variable| [variable.cost, variable.low, variable.high]);
        let mut others = others.chain(rows.iter().map(|row| row.constant)).chain([constant]);
        if !terms.iter().map(|term| term.1).chain(scales.iter().copied()).all(is_moderate)
            || !others.all(|number| number.abs() < 1e60)
        {
            return None;
        }
        let mut floats = Self { variables, rows, scales, terms, constant, lows };
        floats.scale_hard_rows();
        Some(floats)
    }

    /// A hard row holds against the costs that pull on its variables, so its multiplier is of their size.
    fn scale_hard_rows(&mut self) {
        let mut pulls: Vec<(f64, f64)> =
            self.variables.iter().map(|variable| (variable.cost.abs(), f64::from(variable.cost != 0.0))).collect();
        for ((_, terms), scale) in self.each_row().zip(&self.scales).filter(|((row, _), _)| !row.is_hard()) {
            for &(variable, weight) in terms {
                let pull = &mut pulls[variable as usize];
                *pull = (pull.0 + scale * weight.abs(), pull.1 + 1.0);
            }
        }
        let mean = |pulls: &mut dyn Iterator<Item = (f64, f64)>| {
            let (sum, count) = pulls.fold((0.0, 0.0), |sum, pull| (sum.0 + pull.0, sum.1 + pull.1));
            (sum > 0.0).then(|| sum / count)
        };
        let overall = mean(&mut pulls.iter().copied()).unwrap_or(1.0);
        let scale = |((row, terms), &scale): ((&Row, &[Term]), &f64)| {
            if !row.is_hard() || terms.is_empty() {
                return scale;
            }
            let pull = mean(&mut terms.iter().map(|term| pulls[term.0 as usize])).unwrap_or(overall);
            pull / terms.iter().fold(0.0, |largest, term| term.1.abs().max(largest))
        };
        self.scales = self.each_row().zip(&self.scales).map(scale).collect();
    }

    #[inline]
    pub fn each_row(&self) -> impl Iterator<Item = (&Row, &[Term])> {
        let mut start = 0;
        self.rows.iter().map(move |row| (row, &self.terms[std::mem::replace(&mut start, row.end)..row.end]))
    }

    /// The work of one pass over the program, in the budget's units.
    pub fn work(&self) -> usize {
        1 + (self.terms.len() + self.rows.len() + self.variables.len()) / 4
    }

    /// A value for each variable of the program, the fixed ones included.
    pub fn expanded(&self, point: &[f64]) -> Vec<f64> {
        let mut all = self.lows.clone();
        self.variables.iter().zip(point).for_each(|(variable, &value)| all[variable.index] = value);
        all
    }

    /// The cost of a point, and the most by which it breaks a hard row.
    pub fn cost_and_violation(&self, point: &[f64]) -> (f64, f64) {
        let linear: f64 = self.variables.iter().zip(point).map(|(variable, value)| variable.cost * value).sum();
        let (mut cost, mut violation) = (self.constant + linear, 0f64);
        for (row, terms) in self.each_row() {
            let value = row.constant + dot(terms, point);
            let excess = clamp(value, 0.0, f64::INFINITY);
            if row.is_hard() {
                violation = violation.max(row.violation(value));
            } else {
                cost += if row.softness > 0.0 { excess * excess / (2.0 * row.softness) } else { excess * row.high };
            }
        }
        (cost, violation)
    }

    /// As [`Program::lower_bound`].
    pub fn lower_bound(&self, multipliers: &[f64]) -> f64 {
        let mut reduced: Vec<f64> = self.variables.iter().map(|variable| variable.cost).collect();
        let mut bound = self.constant;
        for ((row, terms), &multiplier) in self.each_row().zip(multipliers) {
            bound += multiplier * (row.constant - row.softness * multiplier / 2.0);
            terms.iter().for_each(|&(variable, weight)| reduced[variable as usize] += weight * multiplier);
        }
        let least = |(variable, reduced): (&Variable, f64)| (reduced * variable.low).min(reduced * variable.high);
        bound + self.variables.iter().zip(reduced).map(least).sum::<f64>()
    }

    /// Moves a point onto the hard rows by cyclic projections (Kaczmarz's method). Says whether it got there.
    pub fn polish(&self, point: &mut [f64], budget: &mut Budget) -> Result<bool, Stopped> {
        for _ in 0..MOST_SWEEPS {
            budget.spend(self.work())?;
            let mut is_polished = true;
            for (row, terms) in self.each_row().filter(|(row, _)| row.is_hard()) {
                let value = row.constant + dot(terms, point);
                if row.violation(value) <= POLISHED * terms.len() as f64 {
                    continue;
                }
                is_polished = false;
                let can_move = |&&(index, weight): &&Term| {
                    let (variable, at) = (&self.variables[index as usize], point[index as usize]);
                    if weight * value > 0.0 { at > variable.low } else { at < variable.high }
                };
                let norm: f64 = terms.iter().filter(can_move).map(|term| term.1 * term.1).sum();
                for &(index, weight) in terms.iter().filter(|_| norm > 0.0) {
                    let (variable, at) = (&self.variables[index as usize], &mut point[index as usize]);
                    *at = clamp(*at - value * weight / norm, variable.low, variable.high);
                }
            }
            if is_polished {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
