//! Disjunctive cuts: inequalities that hold in each case of a disjunction, and so before it is split.
//!
//! Floats choose a cut's weights, and multipliers for each case. Its constant is then whatever those prove exactly.

use halftruth_logic::circuit::{Circuit, Inequality, Linear};
use halftruth_logic::{Interner, Rational};
use halftruth_proof::format::Step;

use super::program::{ConstraintId, Multipliers, Program, Source, scale_of};
use crate::lp::floats::{Comparison, FloatProgram, short_fraction};
use crate::search::Log;
use crate::tuning::branch_and_bound::{
    CUT_BITS, LEAST_CUT_DEPTH, MOST_NEARBY_ROWS, MOST_ROWS_OF_LOCAL_VAR, MULTIPLIER_BITS, WORK_PER_ROW_AFRESH,
};
use crate::{Budget, Stopped};

/// A sum to be bounded from below, and for each case of a disjunction the multipliers that do it.
pub struct Cut {
    disjunction: usize,
    sum: Linear,
    multipliers: Vec<Multipliers>,
}

impl Cut {
    /// For `p >= 0 or q >= 0`, where neither can fall below 0 by more than some distance, the line between those two
    /// extremes. For a clamp it is the third side of the triangle that verifiers of ReLU networks use.
    pub fn chord(program: &Program, disjunction: usize) -> Option<Self> {
        let [p, q] = *program.disjunctions[disjunction].cases else { return None };
        let form = |case: ConstraintId| &program.constraints[case].exact.form;
        // The node that both cases define cancels, which leaves the difference of its operands.
        let (node, in_p) = form(p).terms().last()?;
        let ratio = form(q).weight(*node).map(|in_q| in_p / in_q).filter(Rational::is_positive);
        let ratios = ratio.map_or([Rational::ZERO, Rational::ZERO], |ratio| [ratio.reciprocal(), ratio]);
        let depth = |case, other, ratio: &Rational| {
            let bound = program.upper_bound(&form(case).clone().negated(), vec![(other, ratio.clone())]);
            short_fraction(bound.value.to_f64().max(0.0), CUT_BITS)
        };
        let (of_p, of_q) = (depth(p, q, &ratios[1]), depth(q, p, &ratios[0]));
        let sum = form(p).times(&of_q).plus(&of_p, form(q));
        let multipliers = vec![vec![(p, &of_q + &of_p * &ratios[0])], vec![(q, &of_p + &of_q * &ratios[1])]];
        Some(Self { disjunction, sum, multipliers })
    }

    /// The cut that the point violates most, among those that follow from the disjunction and the rows near it. This is
    /// lift-and-project (Balas, Ceria and Cornuéjols, 1993). `rows_of` has the rows of each variable.
    pub fn deepest(
        program: &Program,
        disjunction: usize,
        point: &[f64],
        rows_of: &[Vec<ConstraintId>],
        budget: &mut Budget,
    ) -> Result<Option<Self>, Stopped> {
        let cases = &program.disjunctions[disjunction].cases;
        let (vars, mut shared) = neighbourhood(program, cases, rows_of);
        shared.extend(vars.iter().flat_map(|&var| program.bounds[var]));
        budget.spend(WORK_PER_ROW_AFRESH * vars.len() * cases.len())?;

        // Each case has its own multipliers, and all their sums have the same weights. The last column is for the constant.
        let (mut separation, mut all) = (FloatProgram::new(), Vec::new());
        let mut sums = vec![vec![Vec::new(); vars.len() + 1]; cases.len()];
        let depth = separation.add_var(1.0, f64::NEG_INFINITY, f64::INFINITY);
        for (&case, sum) in cases.iter().zip(&mut sums) {
            sum[vars.len()].push((depth, 1.0));
            for &id in [case].iter().chain(&shared) {
                let (multiplier, constraint) = (separation.add_var(0.0, 0.0, f64::INFINITY), &program.constraints[id]);
                let terms =
                    constraint.terms.iter().filter_map(|(var, weight)| Some((vars.get_index_of(var)?, *weight)));
                let slack = Some(constraint.slack(point)).filter(|slack| slack.abs() > 1e-9);
                terms
                    .chain(slack.map(|slack| (vars.len(), slack)))
                    .for_each(|(column, weight)| sum[column].push((multiplier, weight)));
                all.push((multiplier, 1.0));
            }
            separation.add_row(&sum[vars.len()], Comparison::Le, 0.0);
        }
        separation.add_row(&all, Comparison::Le, 1.0);
        for (first, other) in sums[1..].iter().flat_map(|sum| sums[0].iter().zip(sum).take(vars.len())) {
            let negated = other.iter().map(|&(multiplier, weight)| (multiplier, -weight));
            separation.add_row(&Vec::from_iter(first.iter().copied().chain(negated)), Comparison::Eq, 0.0);
        }
        let Some(found) = separation.solve(budget).filter(|found| found.value > LEAST_CUT_DEPTH) else {
            return Ok(None);
        };

        let weight = |terms: &Vec<(usize, f64)>| {
            terms.iter().map(|&(multiplier, weight)| found.point[multiplier] * weight).sum()
        };
        let weights: Vec<f64> = sums[0][..vars.len()].iter().map(weight).collect();
        let largest = weights.iter().fold(LEAST_CUT_DEPTH, |largest, weight| weight.abs().max(largest));
        let terms = vars
            .iter()
            .zip(weights)
            .map(|(&var, weight)| (program.vars[var], short_fraction(weight / largest, CUT_BITS)));
        let of_case = |(&case, values): (&ConstraintId, &[f64])| {
            let used = [case].into_iter().chain(shared.iter().copied()).zip(values).filter(|(_, value)| **value > 0.0);
            used.map(|(id, value)| (id, short_fraction(value / largest, MULTIPLIER_BITS))).collect()
        };
        let multipliers = cases.iter().zip(found.point[1..].chunks(1 + shared.len())).map(of_case).collect();
        Ok(Some(Self { disjunction, sum: Linear::sum(terms, Rational::ZERO), multipliers }))
    }

    /// Proves the cut, and makes it a row of the program.
    pub fn add_to(self, program: &mut Program, circuit: &Circuit, log: Option<&mut Log>) -> Option<ConstraintId> {
        scale_of(&self.sum)?;
        let negated = self.sum.clone().negated();
        let bounds: Vec<_> =
            self.multipliers.into_iter().map(|of_case| program.upper_bound(&negated, of_case)).collect();
        let mut constant = bounds.iter().map(|bound| bound.value.clone()).max()?;
        if constant.bits() > 2 * MULTIPLIER_BITS as usize {
            let grain = Rational::from(1 << MULTIPLIER_BITS);
            constant = (constant * &grain).ceil() / grain;
        }
        let cut = Inequality::above(&self.sum, &-constant, false);
        let step = log.map_or(0, |log| {
            let literal = log.state(cut.clone());
            let mut hints: Vec<_> =
                bounds.iter().flat_map(|bound| program.hints(-literal, &bound.multipliers, log)).collect();
            hints.push(program.disjunctions[self.disjunction].step);
            log.push(Step::Resolve { clause: vec![literal], hints })
        });
        let id = program.add(circuit, cut, Source::Cut(self.disjunction, step))?;
        program.rows.push(id);
        Some(id)
    }
}

/// The rows nearest to some cases, and all the variables of both. A variable in many rows leads to none of them.
fn neighbourhood(
    program: &Program,
    cases: &[ConstraintId],
    rows_of: &[Vec<ConstraintId>],
) -> (Interner<usize>, Vec<ConstraintId>) {
    let vars_of = |id: ConstraintId| program.constraints[id].terms.iter().map(|(var, _)| *var);
    let mut vars: Interner<usize> = cases.iter().flat_map(|&case| vars_of(case).rev()).collect();
    let (mut rows, mut next) = (Vec::new(), 0);
    while let Some(&var) = vars.get_index(next) {
        next += 1;
        for &row in rows_of[var].iter().filter(|_| rows_of[var].len() <= MOST_ROWS_OF_LOCAL_VAR) {
            let is_narrow = program.constraints[row].terms.len() <= MOST_NEARBY_ROWS;
            if rows.len() < MOST_NEARBY_ROWS && is_narrow && !rows.contains(&row) {
                rows.push(row);
                vars.extend(vars_of(row));
            }
        }
    }
    (vars, rows)
}
