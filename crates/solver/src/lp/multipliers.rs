//! Exact checks of a combination of rows, wherever its multipliers came from.

use halftruth_logic::Rational;

use super::{Constraint, Delta, Row, RowId, Side, System};

/// Constraints with positive multipliers, whose weighted sum has no variables left.
pub type Combination = Vec<(Constraint, Rational)>;

/// The rows, and the bounds that cancel whatever is left of the variables in their sum with the objective.
pub fn completed(system: &System, rows: Vec<(RowId, Rational)>, objective: Option<&Row>) -> Combination {
    let mut left = vec![Rational::ZERO; system.var_count()];
    let weighted = rows.iter().map(|(row, multiplier)| (&*system.rows[*row], multiplier));
    for (row, multiplier) in weighted.chain(objective.map(|objective| (objective, &Rational::ONE))) {
        for term in &row.terms {
            left[term.side.var()].add_product(&term.side.signed(&term.weight), multiplier);
        }
    }
    let bounds = left.iter().enumerate().filter(|(_, weight)| !weight.is_zero());
    let bounds = bounds.map(|(var, weight)| (Constraint::Bound(Side::new(var, weight.is_positive())), weight.abs()));
    rows.into_iter().map(|(row, multiplier)| (Constraint::Row(row), multiplier)).chain(bounds).collect()
}

/// The left-hand sides add up to 0, so the bounds must add up to more.
pub fn is_contradiction(system: &System, combination: &Combination) -> bool {
    let mut sum = Delta::default();
    for (constraint, multiplier) in combination {
        let bound = match *constraint {
            Constraint::Bound(side) => system.bound(side),
            Constraint::Row(row) => &system.rows[row].bound,
        };
        sum.add_product(multiplier, &bound.least_value());
    }
    sum > Delta::default()
}
