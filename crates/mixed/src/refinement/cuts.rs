//! The lemmas about one product that a model of the relaxation breaks.
//!
//! Let the model give the factors `f` and `g` the values `a` and `b`, and their product the value `ab + error`. Then it
//! gives `(f − α)(g − β)` the value `(a − α)(b − β) + error`. That has the wrong sign for a corner `(α, β)` on the right
//! side of the model and near enough to it.

use std::collections::BTreeSet;

use halftruth_logic::Rational;
use halftruth_logic::circuit::Linear;
use halftruth_proof::mixed::Lemma;

use super::products::{Factor, Factors, Pair, polynomial};
use crate::tuning::refinement::MOST_SPLITS;

/// The nearest numbers of a set below and above a value. Each may be the value itself.
type Cell = [Option<Rational>; 2];

fn cell(numbers: &BTreeSet<Rational>, value: &Rational) -> Cell {
    [numbers.range(..=value).next_back().cloned(), numbers.range(value..).next().cloned()]
}

/// For each of the two corners that matter, whether it is above the model in each factor.
fn corners(is_too_low: bool) -> [[bool; 2]; 2] {
    [[false, !is_too_low], [true, is_too_low]]
}

/// What a model that gets a product wrong says about it.
pub struct Reading {
    factors: [usize; 2],
    values: [Rational; 2],
    error: Rational,
}

impl Reading {
    pub fn of(pair: &Pair, factors: &Factors, model: &[Rational]) -> Option<Self> {
        let values = pair.factors.map(|factor| factors[factor].form.value(model));
        let error = pair.product.value(model) - &values[0] * &values[1];
        (!error.is_zero()).then_some(Self { factors: pair.factors, values, error })
    }

    pub fn rough_error(&self) -> f64 {
        self.error.to_f64().abs()
    }

    fn is_square(&self) -> bool {
        self.factors[0] == self.factors[1]
    }

    pub fn at_landmarks(&self, factors: &Factors) -> Vec<Lemma> {
        self.in_cells(&[0, 1].map(|side| cell(&factors[self.factors[side]].landmarks, &self.values[side])), factors)
    }

    pub fn on_grid(&self, factors: &Factors) -> Vec<Lemma> {
        self.in_cells(&self.grid_cells(factors), factors)
    }

    fn grid_cells(&self, factors: &Factors) -> [Cell; 2] {
        [0, 1].map(|side| cell(&factors[self.factors[side]].grid, &self.values[side]))
    }

    /// Splits the cell around the model, at simple fractions, until a lemma at one of its corners is broken.
    pub fn on_finer_grid(&self, factors: &mut Factors) -> Vec<Lemma> {
        let mut cells = self.grid_cells(factors);
        for _ in 0..MOST_SPLITS {
            let [[Some(a), Some(b)], [Some(c), Some(d)]] = &cells else { break };
            let (side, low, high) = if b - a >= d - c { (0, a, b) } else { (1, c, d) };
            let margin = (high - low) / Rational::from(4);
            if margin.is_zero() {
                break;
            }
            let middle = Rational::simplest_between(&(low + &margin), &(high - &margin));
            let end = usize::from(self.values[side] < middle);
            cells[side][end] = Some(middle);
            if self.is_square() {
                cells[1 - side] = cells[side].clone();
            }
            let lemmas = self.in_cells(&cells, factors);
            if !lemmas.is_empty() {
                for (cell, factor) in cells.into_iter().zip(self.factors) {
                    factors[factor].grid.extend(cell.into_iter().flatten());
                }
                return lemmas;
            }
        }
        Vec::new()
    }

    fn in_cells(&self, cells: &[Cell; 2], factors: &Factors) -> Vec<Lemma> {
        let lemma = |is_above: [bool; 2]| {
            let corner = [cells[0][usize::from(is_above[0])].as_ref()?, cells[1][usize::from(is_above[1])].as_ref()?];
            let area = ((&self.values[0] - corner[0]) * (&self.values[1] - corner[1])).abs();
            let order = Some(area.cmp(&self.error.abs())).filter(|order| order.is_le())?;
            let [f, g] = [0, 1].map(|side| {
                let shifted = polynomial(factors, self.factors[side]).minus_number(corner[side]);
                if is_above[side] { shifted.negated() } else { shifted }
            });
            Some(match order.is_eq() {
                true => Lemma::Positive(f, g),
                false if f == g => Lemma::Square(f),
                false => Lemma::NonNegative(f, g),
            })
        };
        corners(self.error.is_negative()).into_iter().filter_map(lemma).collect()
    }
}

/// A factor's value in floats, and how far that is from the nearest landmark below and above.
pub struct Place {
    value: f64,
    distances: [f64; 2],
}

fn rough_value(form: &Linear, model: &[f64]) -> f64 {
    form.terms().iter().map(|(node, weight)| weight.to_f64() * model[node.index()]).sum()
}

/// Far above the rounding errors of these few operations.
const DOUBT: f64 = 1e-13;

impl Factor {
    pub fn rough_place(&self, model: &[f64]) -> Place {
        let value = rough_value(&self.form, model);
        let distances = [1.0, -1.0].map(|sign| {
            let distances = self.landmarks.iter().map(|landmark| sign * (value - landmark.to_f64()));
            distances.filter(|distance| *distance >= -DOUBT).fold(1e9, f64::min)
        });
        Place { value, distances }
    }
}

/// By how much the model breaks a lemma at the landmarks, unless floats show that it breaks none.
pub fn rough_violation(pair: &Pair, places: &[Place], model: &[f64]) -> Option<f64> {
    let [f, g] = pair.factors.map(|factor| &places[factor]);
    let error = rough_value(&pair.product, model) - f.value * g.value;
    let area = |[first, second]: [bool; 2]| f.distances[usize::from(first)] * g.distances[usize::from(second)];
    let violation = error.abs() - corners(error < 0.0).map(area).into_iter().fold(f64::INFINITY, f64::min);
    (violation >= -DOUBT).then_some(violation)
}
