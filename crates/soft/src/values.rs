//! What a model costs, whether it is an assignment or a distribution.

use std::rc::Rc;

use halftruth_engine::{Evidence, Purpose};
use halftruth_logic::{
    Distribution, Evaluation, Formula, FormulaId, Fragment, Probabilities, Problem, Rational, RealEvaluation, Root,
};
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
    /// `None` unless the witness is a model.
    pub fn of(problem: &Problem, witness: Witness) -> Option<Self> {
        let values = match witness.distribution(problem) {
            None => preferred_values(problem, &witness.atoms(problem)?)?,
            Some(distribution) => {
                let model = Probabilities::of_model(problem, &distribution)?;
                problem.preferences.iter().map(|it| model.value(problem, it.formula)).collect::<Option<Vec<_>>>()?
            }
        };
        Some(Self { cost: cost_at(problem, &values), values, witness })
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
    /// Its worlds, if it has any, with the problem's own atoms.
    pub fn distribution(&self, problem: &Problem) -> Option<Distribution> {
        let index = |name: &String| match problem.formulas[problem.formulas.find_atom(name)?] {
            Formula::Atom(atom) => Some(atom.index() as u32),
            _ => None,
        };
        let worlds = self.worlds.as_ref()?.iter();
        Some(
            worlds
                .map(|world| (world.true_atoms.iter().filter_map(index).collect(), world.probability.clone()))
                .collect(),
        )
    }

    /// What gives the value of a formula, or a nearby fraction where that is irrational. It gives `None` past the
    /// limits on size.
    pub fn valuation<'a>(&self, problem: &'a Problem) -> Option<Valuation<'a>> {
        if let Some(distribution) = self.distribution(problem) {
            let model = Probabilities::new(problem, &distribution)?;
            return Some(Box::new(move |formula| model.value(problem, formula)));
        }
        if problem.fragment() == Fragment::Linear {
            let evaluation = Evaluation::new(problem, &self.atoms(problem)?);
            return Some(Box::new(move |formula| Some(evaluation.value(formula).clone())));
        }
        let atoms = problem.formulas.atom_names().map(|name| self.model.get(name).cloned().unwrap_or(Root::ZERO));
        let evaluation = RealEvaluation::new(problem, &atoms.collect::<Vec<_>>());
        Some(Box::new(move |formula| evaluation.value(formula)?.approximation().ok()))
    }
}

pub type Valuation<'a> = Box<dyn Fn(FormulaId) -> Option<Rational> + 'a>;
