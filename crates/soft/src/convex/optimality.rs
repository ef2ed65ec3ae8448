//! Crossover: from a point that is nearly optimal to an exact optimum.
//!
//! The point says which rows are tight, which are broken and which variables are at an end. Given that active set, the
//! Karush-Kuhn-Tucker conditions are linear in the variables and the multipliers, and any solution of them is optimal.

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Linear, NodeId};
use halftruth_proof::soft::{Program, Row, RowKind};

use super::floats::{Floats, value_and_norm};
use super::projection::Projection;
use super::{Bracket, Failure, simplex};
use crate::Budget;
use crate::tuning::rounding::{PLACES, UNBOUNDED};

pub struct Conditions<'a> {
    program: &'a Program,
    tolerance: f64,
    /// Its variables are the program's, and then one for the multiplier of each tight row, over that row's scale.
    system: Program,
    guess: Vec<f64>,
    /// Each row's multiplier, as a form over the system's variables.
    multipliers: Vec<Linear>,
    /// The rows of the system from here on say that no variable gains by moving.
    first_dual_row: usize,
}

impl<'a> Conditions<'a> {
    /// `point` and `multipliers` are in the terms of `floats`.
    pub fn new(program: &'a Program, floats: &Floats, point: &[f64], multipliers: &[f64], tolerance: f64) -> Self {
        let mut guess = floats.expanded(point);
        let mut system = Program { ranges: program.ranges.clone(), ..Program::default() };
        let mut forms = Vec::with_capacity(program.rows.len());
        for ((row, multiplier), scale) in program.rows.iter().zip(multipliers).zip(&floats.scales) {
            let (value, norm) = value_and_norm(&row.form, &guess);
            let is_broken = value > tolerance * norm && !row.kind.is_hard();
            let is_tight = !is_broken && (value >= -tolerance * norm || row.kind == RowKind::Zero);
            let mut unknown = |low: i64, high: i64, scale: &Rational| {
                guess.push(multiplier / scale.to_f64());
                system.ranges.push([low.into(), high.into()]);
                Linear::node(NodeId(guess.len() as u32 - 1)).times(scale)
            };
            let round_scale = || Rational::power_of_ten(scale.log10().round() as i32);
            forms.push(match &row.kind {
                RowKind::Hinge(weight) if is_broken => Linear::number(weight.clone()),
                RowKind::Square(weight) if is_broken => row.form.times(&(weight * Rational::from(2))),
                RowKind::Hinge(weight) if is_tight => unknown(0, 1, weight),
                RowKind::AtMost | RowKind::Below if is_tight => unknown(0, UNBOUNDED, &round_scale()),
                RowKind::Zero => unknown(-UNBOUNDED, UNBOUNDED, &round_scale()),
                _ => Linear::default(),
            });
            let form = if is_broken { row.form.clone().negated() } else { row.form.clone() };
            system.rows.push(Row { form, kind: if is_tight { RowKind::Zero } else { RowKind::AtMost } });
        }

        let first_dual_row = system.rows.len();
        let mut reduced = vec![(Vec::new(), Rational::ZERO); program.ranges.len()];
        let one = Linear::number(Rational::ONE);
        for (form, multiplier) in
            program.rows.iter().map(|row| &row.form).zip(&forms).chain([(&program.objective, &one)])
        {
            for (variable, weight) in form.terms() {
                let (terms, constant) = &mut reduced[variable.index()];
                terms.extend(multiplier.terms().iter().map(|(other, inner)| (*other, weight * inner)));
                constant.add_product(weight, &multiplier.constant);
            }
        }
        for (variable, &value) in floats.variables.iter().zip(point) {
            let (terms, constant) = std::mem::take(&mut reduced[variable.index]);
            let (form, range) = (Linear::sum(terms, constant), &mut system.ranges[variable.index]);
            let [above_low, below_high] = [value - variable.low, variable.high - value];
            if above_low.min(below_high) > tolerance {
                system.rows.push(Row { form, kind: RowKind::Zero });
                continue;
            }
            // Of two ends that floats cannot tell apart, the reduced cost picks one.
            let is_high = match above_low.max(below_high) <= tolerance {
                true => value_and_norm(&form, &guess).0 < 0.0,
                false => below_high < above_low,
            };
            range[usize::from(!is_high)] = range[usize::from(is_high)].clone();
            system.rows.push(Row { form: if is_high { form } else { form.negated() }, kind: RowKind::AtMost });
        }
        Self { program, tolerance, system, guess, multipliers: forms, first_dual_row }
    }

    /// microlp reports no multipliers, so they are the solution of a second problem. Not for a program with squares.
    pub fn guess_multipliers(&mut self, budget: &mut Budget) -> Result<(), Failure> {
        let count = self.program.ranges.len();
        let mut dual = Program { ranges: self.system.ranges.clone(), ..Program::default() };
        dual.ranges[..count].fill(Default::default());
        dual.rows = self.system.rows[self.first_dual_row..].to_vec();
        let floats = Floats::new(&dual).ok_or(Failure::Missed)?;
        let vertex = simplex::vertex(&floats, budget)?.ok_or(Failure::Missed)?;
        self.guess[count..].copy_from_slice(&floats.expanded(&vertex)[count..]);
        Ok(())
    }

    pub fn solve(&self, most_work: usize, budget: &mut Budget) -> Result<Bracket, Failure> {
        let (guess, tolerance) = (&self.guess, self.tolerance);
        let mut point =
            Projection { program: &self.system, guess, tolerance, places: &PLACES, most_work }.run(budget)?;
        let multipliers = self.multipliers.iter().map(|form| form.value(&point)).collect();
        point.truncate(self.program.ranges.len());
        Bracket::new(self.program, point, multipliers).filter(Bracket::is_exact).ok_or(Failure::Missed)
    }
}
