//! How far the models of least cost determine each atom.

use halftruth_answer::Outcome;
use halftruth_logic::{Query, Question};
use halftruth_report::Stats;

use crate::Session;
use crate::clock::with_budget;

impl Session {
    /// The outcome of `bounds ATOM at best` for each of these atoms that the problem has, all within the time limit of
    /// one query. `best` is the index of a `best` query, whose line they get.
    pub fn bounds_at_best(&mut self, best: usize, atoms: &[String], progress: &mut dyn FnMut(&Stats)) -> Vec<Outcome> {
        with_budget(self.options.timeout, progress, |budget| {
            let bounds = atoms.iter().filter_map(|name| self.problem.formulas.find_atom(name)).map(|atom| {
                let question = Question::AtBest(Box::new(Question::Bounds(atom)));
                let query = Query { question, place: self.problem.queries[best].place.clone() };
                self.solvers.engine(&query).ask(&query, budget)
            });
            bounds.collect()
        })
    }
}
