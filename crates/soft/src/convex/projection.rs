//! From a point in floats that nearly meets some constraints to one in fractions that meets them exactly.

use halftruth_logic::Rational;
use halftruth_logic::circuit::Linear;
use halftruth_proof::soft::{Program, Row, RowKind};

use super::Failure;
use super::allowance::{Allowance, work_on};
use super::elimination::Solved;
use super::floats::{rounded, value_and_norm};
use crate::Budget;
use crate::tuning::rounding::ROUNDS;

pub struct Projection<'a> {
    /// Only its ranges and its hard rows count.
    pub program: &'a Program,
    pub guess: &'a [f64],
    /// A constraint that the guess meets by less than this is taken as an equation.
    pub tolerance: f64,
    /// The decimal places to try, in turn, for the variables that the equations leave free.
    pub places: &'a [i32],
    pub most_work: usize,
}

impl Projection<'_> {
    pub fn run(&self, budget: &mut Budget) -> Result<Vec<Rational>, Failure> {
        let Self { program, guess, tolerance, .. } = *self;
        let near_end = |(range, &value): (&[Rational; 2], &f64)| {
            let [above_low, below_high] = [value - range[0].to_f64(), range[1].to_f64() - value];
            (above_low.min(below_high) <= tolerance).then(|| range[usize::from(below_high < above_low)].clone())
        };
        let mut fixed: Vec<Option<Rational>> = program.ranges.iter().zip(guess).map(near_end).collect();
        let is_tight = |row: &&Row| {
            let (value, norm) = value_and_norm(&row.form, guess);
            row.kind == RowKind::Zero || value >= -tolerance * norm
        };
        let (mut tight, mut slack): (Vec<_>, Vec<_>) =
            program.rows.iter().filter(|row| row.kind.is_hard()).partition(is_tight);
        let allowance = &mut Allowance { work_left: self.most_work, budget };
        for _ in 0..ROUNDS {
            allowance.budget.spend(20 * (tight.len() + fixed.len()))?;
            let equations = tight.iter().map(|row| without_fixed(&row.form, &fixed)).collect();
            let solved = Solved::new(equations, fixed.len(), allowance)?;
            let (mut point, mut is_broken) = (Vec::new(), Vec::new());
            // Lifting starts anew for each rounding, and its numbers are long whichever it is.
            let skipped = if matches!(solved, Solved::Factored(_)) { self.places.len().saturating_sub(2) } else { 0 };
            for &places in &self.places[skipped..] {
                let start = |(fixed, &value): (&Option<Rational>, &f64)| {
                    fixed.clone().unwrap_or_else(|| rounded(value, places))
                };
                point = fixed.iter().zip(guess).map(start).collect();
                solved.complete(&mut point, allowance)?;
                let is_in_range = |(value, [low, high]): (&Rational, &[Rational; 2])| low <= value && value <= high;
                is_broken.clear();
                let is_last = Some(&places) == self.places.last();
                let mut is_feasible = point.iter().zip(&program.ranges).all(is_in_range);
                for row in &slack {
                    // Only the finest rounding says which rows are to be equations.
                    if !is_feasible && !is_last {
                        break;
                    }
                    allowance.spend(work_on(row.form.nodes().map(|variable| &point[variable.index()])))?;
                    is_broken.push(row.form.value(&point).is_positive());
                    is_feasible &= is_broken.last() == Some(&false);
                }
                if is_feasible {
                    return Ok(point);
                }
            }
            for ((value, [low, high]), fixed) in point.iter().zip(&program.ranges).zip(&mut fixed) {
                if value < low || value > high {
                    *fixed = Some(value.clamp(low, high).clone());
                }
            }
            let mut is_broken = is_broken.into_iter();
            tight.extend(slack.extract_if(.., |_| is_broken.next() == Some(true)));
        }
        Err(Failure::Missed)
    }
}

fn without_fixed(form: &Linear, fixed: &[Option<Rational>]) -> Linear {
    let mut constant = form.constant.clone();
    for (variable, weight) in form.terms() {
        if let Some(value) = &fixed[variable.index()] {
            constant.add_product(weight, value);
        }
    }
    Linear::sum(form.terms().iter().filter(|(variable, _)| fixed[variable.index()].is_none()).cloned(), constant)
}
