//! Adds up a chain of rows: a variable of the sum so far is cancelled wherever just one other row can do that.
//!
//! Along a chain of rules that gives the Farkas combination in one pass. A simplex needs a pivot for each link, and each
//! pivot is as long as the chain.

use halftruth_logic::Rational;

use super::multipliers::{Combination, completed};
use super::{Row, RowId, Side, Simplex, System, Var};
use crate::tuning::simplex::{LONGEST_AGGREGATED_BITS, MOST_ROWS_OF_LINK};

/// What a sum starts from.
#[derive(Clone, Copy)]
pub enum Start<'a> {
    Row(RowId),
    Objective(&'a Row),
}

impl Simplex {
    /// The sum, completed by the variables' bounds. It is only a guess at a combination that proves something.
    pub(super) fn aggregate(&mut self, system: &System, start: Start) -> Combination {
        let (mut sum, mut pending) = (vec![Rational::ZERO; system.var_count()], Vec::new());
        let (mut rows, mut is_used) = (Vec::new(), vec![false; system.rows.len()]);
        let objective = match start {
            Start::Row(row) => {
                add(&system.rows[row], &Rational::ONE, &mut sum, &mut pending);
                rows.push((row, Rational::ONE));
                is_used[row] = true;
                None
            }
            Start::Objective(objective) => {
                add(objective, &Rational::ONE, &mut sum, &mut pending);
                Some(objective)
            }
        };
        while let Some(var) = pending.pop() {
            self.work += 20;
            let opposite = Side::new(var, sum[var].is_positive());
            if sum[var].is_zero()
                || sum[var].bits() > LONGEST_AGGREGATED_BITS
                || system.occurrence_count(opposite) > MOST_ROWS_OF_LINK
            {
                continue;
            }
            let mut candidates = system.rows_with(opposite).filter(|&row| system.is_active[row] && !is_used[row]);
            let (Some(row), None) = (candidates.next(), candidates.next()) else { continue };
            let Some(term) = system.rows[row].terms.iter().find(|term| term.side == opposite) else { continue };
            let multiplier = sum[var].abs() / &term.weight;
            add(&system.rows[row], &multiplier, &mut sum, &mut pending);
            rows.push((row, multiplier));
            is_used[row] = true;
        }
        self.work += system.var_count();
        completed(system, rows, objective)
    }
}

fn add(row: &Row, multiplier: &Rational, sum: &mut [Rational], pending: &mut Vec<Var>) {
    for term in &row.terms {
        sum[term.side.var()].add_product(&term.side.signed(&term.weight), multiplier);
        pending.push(term.side.var());
    }
}
