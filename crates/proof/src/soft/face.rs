//! The points of a program that cost exactly what some multipliers prove.
//!
//! By complementary slackness they are those where each inequality that went into the bound is tight. Most of those
//! equations fix one variable after another, which leaves few and short conditions for a solver.

use halftruth_logic::circuit::{Linear, NodeId};
use halftruth_logic::{Rational, Relation};

use super::{Program, RowKind};

/// Among the program's feasible points, those that meet all of this.
pub struct Face {
    /// For each variable, within the program's.
    pub ranges: Vec<[Rational; 2]>,
    /// Each form stands in its relation to 0.
    pub conditions: Vec<(Linear, Relation)>,
}

impl Face {
    /// Some point of the program must cost the bound that the multipliers give.
    pub fn new(program: &Program, multipliers: &[Rational]) -> Self {
        let mut face = Self { ranges: program.ranges.clone(), conditions: Vec::new() };
        for (range, reduced) in face.ranges.iter_mut().zip(program.reduced_costs(multipliers)) {
            if !reduced.is_zero() {
                range[usize::from(reduced.is_positive())] = range[usize::from(reduced.is_negative())].clone();
            }
        }
        let (mut equations, mut inequalities) = (Vec::new(), Vec::new());
        for (row, multiplier) in program.rows.iter().zip(multipliers) {
            let mut form = row.form.clone();
            match &row.kind {
                RowKind::AtMost | RowKind::Below if multiplier.is_zero() => {}
                RowKind::Hinge(_) | RowKind::Square(_) if multiplier.is_zero() => inequalities.push(form),
                RowKind::Hinge(weight) if multiplier == weight => inequalities.push(form.negated()),
                RowKind::Square(weight) => {
                    form.constant -= multiplier / (weight * Rational::from(2));
                    equations.push(form);
                }
                _ => equations.push(form),
            }
        }
        face.propagate(&equations);
        equations.iter().for_each(|form| face.require(form, Relation::Equal));
        inequalities.iter().for_each(|form| face.require(form, Relation::AtMost));
        face
    }

    fn is_free(&self, variable: usize) -> bool {
        self.ranges[variable][0] != self.ranges[variable][1]
    }

    fn without_fixed(&self, form: &Linear) -> Linear {
        let (mut terms, mut constant) = (Vec::new(), form.constant.clone());
        for (variable, weight) in form.terms() {
            match self.is_free(variable.index()) {
                true => terms.push((*variable, weight.clone())),
                false => constant.add_product(weight, &self.ranges[variable.index()][0]),
            }
        }
        Linear::sum(terms, constant)
    }

    /// Fixes each variable that is the last free one of an equation.
    fn propagate(&mut self, equations: &[Linear]) {
        let (mut occurrences, mut free_counts) = (vec![Vec::new(); self.ranges.len()], vec![0usize; equations.len()]);
        for (index, equation) in equations.iter().enumerate() {
            for variable in equation.nodes().filter(|variable| self.is_free(variable.index())) {
                occurrences[variable.index()].push(index);
                free_counts[index] += 1;
            }
        }
        let mut pending: Vec<usize> = (0..equations.len()).filter(|&index| free_counts[index] == 1).collect();
        while let Some(index) = pending.pop() {
            if free_counts[index] != 1 {
                continue;
            }
            let equation = self.without_fixed(&equations[index]);
            let [(variable, weight)] = equation.terms() else { continue };
            self.ranges[variable.index()].fill(-&equation.constant / weight);
            for &other in &occurrences[variable.index()] {
                free_counts[other] -= 1;
                pending.push(other);
            }
        }
    }

    /// A condition on fixed variables alone holds, since the face has a point.
    fn require(&mut self, form: &Linear, relation: Relation) {
        if form.nodes().all(|variable| !self.is_free(variable.index())) {
            return;
        }
        let form = self.without_fixed(form);
        let greatest = |(variable, weight): &(NodeId, Rational)| {
            weight * &self.ranges[variable.index()][usize::from(weight.is_positive())]
        };
        match (form.terms(), relation) {
            (terms, Relation::AtMost) if terms.iter().map(greatest).sum::<Rational>() <= -&form.constant => {}
            ([(variable, weight)], Relation::AtMost) => {
                self.ranges[variable.index()][usize::from(weight.is_positive())] = -&form.constant / weight;
            }
            _ => self.conditions.push((form, relation)),
        }
    }
}
