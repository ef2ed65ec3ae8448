//! What a search knows at level 0, as inequalities with their steps, for a method that works beside it.

use halftruth_logic::Rational;
use halftruth_logic::circuit::Inequality;
use halftruth_sat::{Lit, StepId};

use super::Search;

/// Without a log, every step has the number 0.
pub struct Root {
    /// The bounds and the rows that hold.
    pub facts: Vec<(Inequality, StepId)>,
    /// The clauses of the problem that are still open, and whose cases are all inequalities.
    pub clauses: Vec<(Vec<(Lit, Inequality)>, StepId)>,
}

impl Search {
    /// A literal that is true at level 0 after propagation, if it is an inequality.
    fn fact(&self, lit: Lit) -> Option<(Inequality, StepId)> {
        Some((self.linear.inequality(lit)?, self.cdcl.unit_step(lit)))
    }

    /// At level 0, after propagation. `None` if there are no rows, or too many rows or clauses.
    pub fn root(&mut self, most_rows: usize, most_clauses: usize) -> Option<Root> {
        let (bounds, rows) = self.linear.asserted();
        if !self.linear.has_rows() || rows.len() > most_rows {
            return None;
        }
        let mut open = Vec::new();
        for (clause, step) in
            self.cdcl.problem_clauses().filter(|(clause, _)| !clause.iter().any(|&lit| self.cdcl.is_true(lit)))
        {
            let cases = clause.iter().filter(|&&lit| !self.cdcl.is_false(lit));
            let cases: Option<Vec<_>> = cases.map(|&lit| Some((lit, self.linear.inequality(lit)?))).collect();
            open.extend(cases.filter(|cases| !is_tautology(cases)).map(|cases| (cases, clause.to_vec(), step)));
            if open.len() > most_clauses {
                return None;
            }
        }
        let clauses =
            open.into_iter().map(|(cases, clause, step)| (cases, self.cdcl.shortened(&clause, step))).collect();
        Some(Root { facts: bounds.into_iter().chain(rows).filter_map(|lit| self.fact(lit)).collect(), clauses })
    }
}

/// Whether a clause only orders two thresholds on one sum.
fn is_tautology(cases: &[(Lit, Inequality)]) -> bool {
    let [(_, a), (_, b)] = cases else { return false };
    let sum = a.form.plus(&Rational::ONE, &b.form);
    sum.is_constant() && !sum.constant.is_negative()
}
