//! Reads the current point as values of the atoms, and moves it.

use halftruth_logic::circuit::{Circuit, Inequality, Linear, NodeId};
use halftruth_logic::{Interval, Rational};

use super::Search;
use crate::Budget;
use crate::lp::{Bound, Side, Var};

impl Search {
    /// Gives the simplex the rows and variables that were added since it last ran. A graph is made anew at the next turn.
    pub(super) fn make_room(&mut self) {
        self.simplex.grow(&self.system, |var| self.system.bound(Side::new(var, false)).value.clone());
        self.differences = None;
    }

    /// The values that an atom can still take. Bounds on a variable outside every row stay on its ladder.
    fn interval(&self, var: Var) -> Interval {
        let ladder = || self.props.var_ladders[var].iter();
        let met = ladder().rfind(|(_, lit)| self.trail.is_true(*lit)).map(|(bound, _)| bound.clone());
        let failed = ladder().find(|(_, lit)| self.trail.is_false(*lit)).map(|(bound, _)| bound.negated());
        let strongest = |rung: Option<Bound>, negative| {
            let bound = self.system.bound(Side::new(var, negative));
            rung.filter(|rung| rung > bound).unwrap_or_else(|| bound.clone())
        };
        Bound::interval([&strongest(met, false), &strongest(failed, true)])
    }

    pub fn atom_intervals(&self, circuit: &Circuit) -> Vec<Interval> {
        let interval = |atom| self.system.find_var(NodeId(atom)).map_or(Interval::UNIT, |var| self.interval(var));
        (0..circuit.atom_count() as u32).map(interval).collect()
    }

    /// The atoms' values at the point, which must be feasible.
    pub fn atom_values(&self, circuit: &Circuit) -> Vec<Rational> {
        self.atoms_at(circuit, &self.simplex.concrete_point(&self.system))
    }

    /// The atoms' values at a point that need not be feasible, kept within [0, 1].
    pub fn proposed_atom_values(&self, circuit: &Circuit) -> Vec<Rational> {
        let value = |var| self.simplex.value(var).real.clone().clamp(Rational::ZERO, Rational::ONE);
        self.atoms_at(circuit, &(0..self.system.var_count()).map(value).collect::<Vec<_>>())
    }

    fn atoms_at(&self, circuit: &Circuit, point: &[Rational]) -> Vec<Rational> {
        let value = |atom| match self.system.find_var(NodeId(atom)) {
            None => Rational::ZERO,
            Some(var) if self.system.is_in_a_row(var) => point[var].clone(),
            Some(var) => self.interval(var).simplest(),
        };
        (0..circuit.atom_count() as u32).map(value).collect()
    }

    /// A number that a form is not above, by the current bounds.
    pub fn greatest(&self, circuit: &Circuit, form: &Linear) -> Rational {
        let mut sum = form.constant.clone();
        for (node, weight) in form.terms() {
            match self.system.find_var(*node) {
                Some(var) => {
                    sum.add_product(&-weight.abs(), &self.system.bound(Side::new(var, weight.is_positive())).value)
                }
                None => sum.add_product(weight, &circuit.node_range(*node)[usize::from(weight.is_positive())]),
            }
        }
        sum
    }

    /// Makes the search start from these values of the circuit's nodes.
    pub fn aim_at(&mut self, values: &[Rational]) {
        self.backtrack(0);
        self.make_room();
        let value = |var| values.get(self.system.node(var).index());
        self.simplex.move_to(&self.system, |var, _| value(var).cloned().map(Into::into));
        for (var, ladder) in self.props.var_ladders.iter().enumerate() {
            let Some(value) = value(var) else { continue };
            for (bound, lit) in ladder {
                self.props.states[lit.prop()].phase = (value, false) >= (&bound.value, bound.strict);
            }
        }
    }

    /// Moves the point to where microlp finds a form greatest over the rows that hold without a split.
    pub fn aim_at_relaxed_maximum(&mut self, circuit: &Circuit, form: &Linear, budget: &mut Budget) -> bool {
        for (node, _) in form.terms() {
            self.var(circuit, *node);
        }
        self.make_room();
        let (objective, _) = Inequality { form: form.clone(), strict: false }.with_integer_weights();
        self.simplex.go_near_optimum(&self.system, &self.system.row(&objective), budget)
    }
}
