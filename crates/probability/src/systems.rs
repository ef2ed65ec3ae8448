//! Systems of inequalities over the whole problem, and what is kept from one to the next.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use halftruth_logic::circuit::Linear;
use halftruth_logic::{Distribution, Probabilities, Problem, Rational};
use halftruth_proof::probability::{Events, Facts, Literal};
use halftruth_solver::{Budget, Stopped};

use crate::components::{Components, join};
use crate::halt::Halt;
use crate::master::{self, Bet};
use crate::tuning::REMEMBERED_DISTRIBUTIONS;

/// A distribution, with the probability of every formula under it.
pub struct Point {
    pub distribution: Distribution,
    pub probabilities: Probabilities,
}

pub struct Systems {
    pub problem: Rc<Problem>,
    pub events: Events,
    pub facts: Facts,
    /// All that have been proved. A bet holds whatever is assumed, so each serves every later search.
    pub bets: Vec<Rc<Bet>>,
    recent: VecDeque<Rc<Point>>,
}

impl Systems {
    pub fn new(problem: Rc<Problem>) -> Self {
        let events = Events::new(&problem);
        Self { problem, events, facts: Facts::default(), bets: Vec::new(), recent: VecDeque::new() }
    }

    /// The distribution in which every atom is surely false.
    pub fn origin(&mut self, budget: &mut Budget) -> Result<Rc<Point>, Halt> {
        self.point(vec![(Vec::new(), Rational::ONE)], budget)
    }

    fn point(&mut self, distribution: Distribution, budget: &mut Budget) -> Result<Rc<Point>, Halt> {
        budget.spend(self.problem.formulas.len() * (30 + distribution.len()))?;
        let probabilities = Probabilities::new(&self.problem, &distribution).ok_or(Stopped::ModelRejected)?;
        let point = Rc::new(Point { distribution, probabilities });
        self.recent.push_front(point.clone());
        self.recent.truncate(REMEMBERED_DISTRIBUTIONS);
        Ok(point)
    }

    /// A point at which all the literals hold. If there is none, the last of `bets` shows it.
    pub fn satisfy(
        &mut self,
        literals: &[Literal],
        near: &Point,
        budget: &mut Budget,
    ) -> Result<Option<Rc<Point>>, Halt> {
        self.solve(literals, None, near, budget)
    }

    /// Where a form is greatest within the closure of some literals, in which `near` lies.
    pub fn maximise(
        &mut self,
        literals: &[Literal],
        objective: &Linear,
        near: &Point,
        budget: &mut Budget,
    ) -> Result<Rc<Point>, Halt> {
        Ok(self.solve(literals, Some(objective), near, budget)?.ok_or(Stopped::ModelRejected)?)
    }

    /// Solves the component of the objective, or without one each in which `near` breaks a literal.
    fn solve(
        &mut self,
        literals: &[Literal],
        objective: Option<&Linear>,
        near: &Point,
        budget: &mut Budget,
    ) -> Result<Option<Rc<Point>>, Halt> {
        budget.spend(self.problem.formulas.len() + 30 * literals.len())?;
        let mut components = Components::new(&self.events, self.problem.formulas.len());
        let asked = || objective.iter().flat_map(|form| form.nodes()).map(|node| node.0);
        literals.iter().for_each(|&literal| components.link(self.facts.formulas(literal)));
        components.link(asked());
        let mut systems = BTreeMap::<u32, Vec<Literal>>::new();
        for &literal in literals {
            let formula = self.facts.formulas(literal).next().ok_or(Stopped::ModelRejected)?;
            systems.entry(components.find(formula)).or_default().push(literal);
        }
        if objective.is_some() {
            let root = components.find(asked().next().ok_or(Stopped::ModelRejected)?);
            systems = BTreeMap::from([(root, systems.remove(&root).unwrap_or_default())]);
        } else {
            systems
                .retain(|_, literals| literals.iter().any(|&literal| !self.facts.holds(literal, &near.probabilities)));
        }
        let points = [near].into_iter().chain(self.recent.iter().map(Rc::as_ref));
        let seeds: Vec<_> = points.flat_map(|point| &point.distribution).map(|(atoms, _)| atoms.as_slice()).collect();
        let mut marginals = vec![components.restrict(&near.distribution, |root| !systems.contains_key(&root))];
        for literals in systems.values() {
            let solved = master::solve(&self.events, &mut self.facts, literals, objective, &seeds, budget)?;
            self.bets.extend(solved.bet.map(Rc::new));
            let Some(mut marginal) = solved.distribution else { return Ok(None) };
            // Alike components then have their cuts in the same places.
            marginal.sort_by(|a, b| b.0.cmp(&a.0));
            marginals.push(marginal);
        }
        budget.spend(marginals.len() * marginals.iter().map(Vec::len).sum::<usize>() / 8)?;
        self.point(join(&marginals), budget).map(Some)
    }
}
