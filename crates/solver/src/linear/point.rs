//! Reads the current point as values of the atoms, and moves it.

use halftruth_logic::circuit::{Circuit, Inequality, Linear, NodeId};
use halftruth_logic::{Interval, Rational};
use halftruth_sat::Lit;

use super::LinearTheory;
use crate::Budget;
use crate::host::Cdcl;
use crate::lp::{Bound, Side, Var};

impl LinearTheory {
    /// The values that an atom can still take. Above level 0, a variable outside every row has its bounds only in the
    /// literals of its thresholds.
    fn interval(&self, cdcl: &Cdcl, var: Var) -> Interval {
        let thresholds = || self.predicates.var_thresholds[var].iter();
        let met = thresholds().rfind(|(_, lit)| cdcl.is_true(*lit)).map(|(bound, _)| bound.clone());
        let failed = thresholds().find(|(_, lit)| cdcl.is_false(*lit)).map(|(bound, _)| bound.negated());
        let strongest = |threshold: Option<Bound>, negative| {
            let bound = self.system.bound(Side::new(var, negative));
            threshold.filter(|threshold| threshold > bound).unwrap_or_else(|| bound.clone())
        };
        Bound::interval([&strongest(met, false), &strongest(failed, true)])
    }

    pub fn atom_intervals(&self, cdcl: &Cdcl, circuit: &Circuit) -> Vec<Interval> {
        let interval = |atom| self.system.find_var(NodeId(atom)).map_or(Interval::UNIT, |var| self.interval(cdcl, var));
        (0..circuit.atom_count() as u32).map(interval).collect()
    }

    /// The atoms' values at the point, which must be feasible.
    pub fn atom_values(&self, cdcl: &Cdcl, circuit: &Circuit) -> Vec<Rational> {
        self.atoms_at(cdcl, circuit, &self.simplex.concrete_point(&self.system))
    }

    fn atoms_at(&self, cdcl: &Cdcl, circuit: &Circuit, point: &[Rational]) -> Vec<Rational> {
        let value = |atom| match self.system.find_var(NodeId(atom)) {
            None => Rational::ZERO,
            Some(var) if self.system.is_in_a_row(var) => point[var].clone(),
            Some(var) => self.interval(cdcl, var).simplest(),
        };
        (0..circuit.atom_count() as u32).map(value).collect()
    }

    /// A number that a form is not above, by the current bounds.
    pub fn upper_bound(&self, circuit: &Circuit, form: &Linear) -> Rational {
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

    /// At level 0: moves the point, and the saved phases of the thresholds, to these values of the circuit's nodes.
    pub fn warm_start(&mut self, cdcl: &mut Cdcl, values: &[Rational]) {
        self.prepare();
        let value = |var| values.get(self.system.node(var).index());
        self.simplex.move_to(&self.system, |var, _| value(var).cloned().map(Into::into));
        for (var, thresholds) in self.predicates.var_thresholds.iter().enumerate() {
            let Some(value) = value(var) else { continue };
            for (bound, lit) in thresholds {
                cdcl.save_phase(Lit::new(lit.prop(), bound.is_met_by(value)));
            }
        }
    }

    /// Moves the point to where microlp finds a form greatest over the active rows, and returns the atoms' values
    /// there, kept within [0, 1]. The point need not be feasible.
    pub fn relaxed_maximum(
        &mut self,
        cdcl: &Cdcl,
        circuit: &Circuit,
        form: &Linear,
        budget: &mut Budget,
    ) -> Option<Vec<Rational>> {
        for (node, _) in form.terms() {
            self.var(circuit, *node);
        }
        self.prepare();
        let (objective, _) = Inequality { form: form.clone(), strict: false }.with_integer_weights();
        self.simplex.go_near_optimum(&self.system, &self.system.row(&objective), budget).then(|| {
            let value = |var| self.simplex.value(var).real.clone().clamp(Rational::ZERO, Rational::ONE);
            self.atoms_at(cdcl, circuit, &(0..self.system.var_count()).map(value).collect::<Vec<_>>())
        })
    }
}
