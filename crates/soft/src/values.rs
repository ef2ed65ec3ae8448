//! What a model costs, whether it is an assignment or a distribution.

use std::collections::HashSet;
use std::rc::Rc;

use halftruth_answer::named_model;
use halftruth_engine::{Evidence, Purpose};
use halftruth_logic::{Evaluation, FormulaId, Fragment, Problem, Rational, RealEvaluation, Root};
use halftruth_proof::soft::objective::avoids_values;
use halftruth_proof::soft::{Upper, cost_at, preferred_values};

use crate::context::{Context, NoCost, Witness};

/// A model whose cost is a fraction.
pub struct Candidate {
    pub witness: Witness,
    /// Of each preference's formula.
    pub values: Vec<Rational>,
    pub cost: Rational,
}

impl Candidate {
    pub fn of(problem: &Problem, witness: Witness) -> Option<Self> {
        let values = match witness.worlds {
            None => preferred_values(problem, &witness.atoms(problem)?)?,
            Some(_) => witness.values(problem, problem.preferences.iter().map(|preference| preference.formula))?,
        };
        Some(Self { cost: cost_at(problem, &values), values, witness })
    }

    /// `None` unless the values are a model.
    pub fn at(problem: &Problem, atoms: &[Rational]) -> Option<Self> {
        Self::of(problem, Witness { model: named_model(problem, atoms.iter().cloned()), worlds: None })
    }

    /// The evidence that a model has this cost.
    pub fn upper(&self, problem: &Rc<Problem>, cx: &mut Context) -> Result<Upper, NoCost> {
        if let Some(atoms) = self.witness.atoms(problem).filter(|_| self.witness.worlds.is_none()) {
            return Ok(Upper::Model(atoms));
        }
        let evidence = match cx.purpose {
            Purpose::Answers => Evidence::Unknown,
            Purpose::Evidence => cx.ask(&mut *cx.engine(problem), avoids_values(problem, &self.values))?.1,
        };
        Ok(Upper::Values { values: self.values.clone(), evidence })
    }
}

impl Witness {
    /// The values of some formulas, with a nearby fraction for one that is irrational. `None` past the limits on size.
    pub fn values(&self, problem: &Problem, formulas: impl Iterator<Item = FormulaId>) -> Option<Vec<Rational>> {
        if let Some(worlds) = &self.worlds {
            let mut sums: Vec<_> = formulas.map(|formula| (formula, Rational::ZERO)).collect();
            for world in worlds {
                let true_atoms: HashSet<&str> = world.true_atoms.iter().map(String::as_str).collect();
                let atoms = problem.formulas.atom_names().map(|name| i64::from(true_atoms.contains(name)).into());
                let evaluation = Evaluation::new(problem, &atoms.collect::<Vec<_>>());
                sums.iter_mut()
                    .for_each(|(formula, sum)| sum.add_product(evaluation.value(*formula), &world.probability));
            }
            return Some(sums.into_iter().map(|(_, sum)| sum).collect());
        }
        if problem.fragment() == Fragment::Linear {
            let evaluation = Evaluation::new(problem, &self.atoms(problem)?);
            return Some(formulas.map(|formula| evaluation.value(formula).clone()).collect());
        }
        let atoms = problem.formulas.atom_names().map(|name| self.model.get(name).cloned().unwrap_or(Root::ZERO));
        let evaluation = RealEvaluation::new(problem, &atoms.collect::<Vec<_>>());
        formulas.map(|formula| evaluation.value(formula)?.approximation().ok()).collect()
    }
}
