//! Splits on the atoms' values instead of on connectives.
//!
//! Where the linear systems grow dense this is far better: between the lines of a grid, bounds propagate almost like
//! clauses, and the simplex is needed only on complete branches.

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Circuit, Inequality, Linear, NodeId};

use super::Search;

/// Halves and thirds are where clauses of two and three atoms change.
const GRID: i64 = 6;

impl Search {
    /// At level 0, gives each atom that is in a row a threshold on both sides of each line of the grid.
    pub(super) fn add_grid(&mut self, circuit: &Circuit) {
        for atom in (0..circuit.atom_count() as u32).map(NodeId) {
            if !self.system.find_var(atom).is_some_and(|var| self.system.is_in_a_row(var)) {
                continue;
            }
            for (line, strict) in (0..GRID).flat_map(|line| [(line, true), (line + 1, false)]) {
                let threshold = Inequality::above(&Linear::node(atom), &Rational::new(line, GRID), strict);
                let prop = self.literal(circuit, threshold).prop();
                let state = &mut self.props.states[prop];
                if !std::mem::replace(&mut state.is_on_grid, true) {
                    state.phase = (2 * line, strict) <= (GRID, false);
                }
                self.activity.insert(prop);
            }
        }
    }

    /// On the grid, the simplex's basis is from another branch, and would only make its equations dense.
    pub(super) fn prepare_last_check(&mut self) {
        if self.is_on_grid {
            let nearest =
                |rough: f64| Rational::new((rough.clamp(-1e9, 1e9) * (2 * GRID) as f64).round() as i64, 2 * GRID);
            self.simplex.move_to(&self.system, |_, rough| Some(nearest(rough).into()));
        }
    }
}
