//! Chooses the method for a problem, or for each of its parts.

use std::rc::Rc;

use halftruth_logic::{Connective, Cost, Formula, Fragment, Problem, Root};
use halftruth_proof::soft::{AtBest, Part, Program, Proof, split, total};

use crate::aim::Aim;
use crate::context::{Context, NoCost, Solution, Witness};
use crate::{Stopped, duality, search, tangents};

/// The least cost of a whole problem.
pub struct Least {
    pub cost: Cost,
    /// `None` if the problem was solved in one piece.
    parts: Option<Vec<Part>>,
    /// One for each part.
    solutions: Vec<Solution>,
}

impl Least {
    pub fn new(problem: &Rc<Problem>, aim: Aim, cx: &mut Context) -> Result<Self, NoCost> {
        let is_conditional = |formula| matches!(problem.formulas[formula], Formula::Apply(Connective::Given, _));
        if problem.preferences.iter().any(|preference| is_conditional(preference.formula)) {
            return Err(NoCost::Unknown("a conditional probability may have no value, and so has no cost".into()));
        }
        let program = Program::new(problem, || cx.budget.spend(50))?;
        if (program.is_exact() || program.is_contradictory)
            && let Some(solution) = duality::least(problem, &program, aim, cx)?
        {
            return Ok(Self { cost: solution.cost.clone(), parts: None, solutions: vec![solution] });
        }
        let mut parts = split(problem);
        let aim = aim.shared_by(parts.len());
        // The one part of a convex problem has the program that has just failed.
        let tries_duality = parts.len() > 1 || !program.is_exact();
        let mut solve = |part: &mut Part, aim| {
            let problem = Rc::new(std::mem::take(&mut part.problem));
            let solution = least_of_part(&problem, tries_duality, aim, cx);
            part.problem = Rc::unwrap_or_clone(problem);
            solution
        };
        let mut solutions = parts.iter_mut().map(|part| solve(part, aim)).collect::<Result<Vec<_>, _>>()?;
        if solutions.iter().any(|solution| matches!(solution.cost, Cost::About { .. })) {
            for (part, solution) in parts.iter_mut().zip(&mut solutions).filter(|(_, s)| s.witness.is_none()) {
                *solution = solve(part, Aim { needs_model: true, ..aim })?;
            }
        }
        let cost = total(solutions.iter().map(|solution| &solution.cost)).ok_or(Stopped::ModelRejected)?;
        Ok(Self { cost, parts: Some(parts), solutions })
    }

    pub fn is_split(&self) -> bool {
        self.parts.is_some()
    }

    pub fn proofs(&self) -> Vec<Proof> {
        self.solutions.iter().map(|solution| solution.proof.clone()).collect()
    }

    /// A model of that cost, with the problem's own atoms. Those that no statement has are 0.
    pub fn witness(&self, problem: &Problem) -> Option<Witness> {
        let model = problem.formulas.atom_names().map(|name| (name.to_owned(), Root::ZERO)).collect();
        let mut whole = Witness { model, worlds: None };
        for solution in &self.solutions {
            let Witness { model, worlds } = solution.witness.as_ref()?;
            for (name, value) in model {
                whole.model.get_mut(name).into_iter().for_each(|slot| *slot = value.clone());
            }
            whole.worlds = worlds.clone();
        }
        if let Some(worlds) = &mut whole.worlds {
            // Worlds that differed only in the objective's atoms are one.
            worlds.iter_mut().for_each(|world| world.true_atoms.retain(|name| whole.model.contains_key(name)));
            worlds.sort_by(|a, b| a.true_atoms.cmp(&b.true_atoms));
            worlds.dedup_by(|next, kept| {
                let is_repeat = next.true_atoms == kept.true_atoms;
                if is_repeat {
                    kept.probability += &next.probability;
                }
                is_repeat
            });
        }
        Some(whole)
    }

    /// The problem whose models are the best ones, if the least cost is exact and is reached.
    pub fn at_best(&self, problem: &Problem) -> Option<Problem> {
        let mut best = AtBest::new(problem);
        for (index, solution) in self.solutions.iter().enumerate() {
            let Cost::Exactly(least) = &solution.cost else { return None };
            best.keep(self.parts.as_ref().map(|parts| &parts[index]), &solution.proof.lower, least);
        }
        Some(best.problem)
    }
}

fn least_of_part(problem: &Rc<Problem>, tries_duality: bool, aim: Aim, cx: &mut Context) -> Result<Solution, NoCost> {
    let fragment = problem.fragment();
    if tries_duality && fragment != Fragment::Probability {
        let program = Program::new(problem, || cx.budget.spend(50))?;
        if let Some(solution) = duality::least(problem, &program, aim, cx)? {
            return Ok(solution);
        }
    }
    let has_squares = problem.preferences.iter().any(|preference| preference.is_squared);
    match fragment {
        Fragment::Linear | Fragment::Probability if has_squares => tangents::least(problem, aim, cx),
        _ => search::least(problem, aim, cx),
    }
}
