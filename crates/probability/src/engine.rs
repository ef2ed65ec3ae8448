//! Puts each kind of question to the search, and turns its result into an outcome and evidence.

use std::collections::BTreeMap;
use std::rc::Rc;

use halftruth_answer::{Answer, Outcome};
use halftruth_engine::{Budget, Engine};
use halftruth_logic::{Boolean, Formula, FormulaId, IntervalSet, Problem, Query, Question, Rational, Sentence};
use halftruth_proof::probability::Evidence;
use halftruth_report::{Explanation, Model, Partial, World};
use halftruth_solver::merge;

use crate::halt::Halt;
use crate::image::Exploration;
use crate::nogoods::assumptions_used;
use crate::search::{Found, find};
use crate::systems::{Point, Systems};
use crate::words::bet;

pub struct Reasoner {
    systems: Systems,
    /// A model of the theory or its refutation, once that is known.
    theory: Option<Found>,
    /// For the latest answer.
    evidence: Option<Evidence>,
}

impl Engine for Reasoner {
    fn ask(&mut self, query: &Query, budget: &mut Budget) -> Outcome {
        self.evidence = None;
        let answered = match &query.question {
            Question::Sat => self.verdict(query, None, budget),
            Question::Check(sentence) => self.verdict(query, Some(sentence), budget),
            Question::Bounds(formula) | Question::Range(formula) => self.values(query, *formula, budget),
            Question::Region(x, y) => self.pairs(query, [*x, *y], budget),
            _ => Err(Halt::Refused("probability logic answers `sat`, `check`, `bounds`, `range` and `region`")),
        };
        let mut outcome = answered.unwrap_or_else(|halt| Outcome::of(query, Answer::unknown(halt.reason())));
        if outcome.query.can_be_vacuous() {
            outcome.vacuous = self.theory.as_ref().map(|theory| matches!(theory, Found::Refuted(_)));
        }
        outcome
    }

    fn take_evidence(&mut self) -> halftruth_engine::Evidence {
        let evidence = self.evidence.take().map(Box::new);
        evidence.map_or(halftruth_engine::Evidence::Unknown, halftruth_engine::Evidence::Probability)
    }

    fn explain(&mut self, _: &Query, outcome: &Outcome, explanation: &mut Explanation, budget: &mut Budget) {
        if outcome.answer == Answer::Unsatisfiable || outcome.is_vacuous() {
            // A check that holds anyway rests on assumptions which need not contradict each other.
            let used = explanation.verdict.as_ref().filter(|_| outcome.answer != Answer::Entailed);
            explanation.bet = bet(&self.systems.problem, used, budget).ok().flatten().map(Box::new);
        }
    }

    fn assumptions_used(&self) -> Option<Vec<usize>> {
        if let Some(Evidence::Refutation(refutation)) = &self.evidence {
            Some(assumptions_used(refutation))
        } else {
            None
        }
    }
}

impl Reasoner {
    pub fn new(problem: Rc<Problem>) -> Self {
        Self { systems: Systems::new(problem), theory: None, evidence: None }
    }

    fn theory(&mut self, budget: &mut Budget) -> Result<Found, Halt> {
        if let Some(known) = &self.theory {
            return Ok(known.clone());
        }
        let origin = self.systems.origin(budget)?;
        Ok(self.theory.insert(find(&mut self.systems, None, origin, budget)?).clone())
    }

    fn verdict(&mut self, query: &Query, checked: Option<&Sentence>, budget: &mut Budget) -> Result<Outcome, Halt> {
        let found = match (self.theory(budget)?, checked) {
            (Found::Model(model), Some(sentence)) => {
                find(&mut self.systems, Some(&Boolean::Not(Box::new(sentence.clone()))), model, budget)?
            }
            (found, _) => found,
        };
        Ok(match found {
            Found::Refuted(refutation) => {
                self.evidence = Some(Evidence::Refutation(refutation));
                Outcome::of(query, if checked.is_some() { Answer::Entailed } else { Answer::Unsatisfiable })
            }
            Found::Model(point) => {
                self.evidence = Some(Evidence::Model(point.distribution.clone()));
                let answer = if checked.is_some() { Answer::NotEntailed } else { Answer::Satisfiable };
                let mut outcome = Outcome::of(query, answer(self.model(&point)));
                outcome.worlds.model = Some(self.worlds(&point));
                outcome
            }
        })
    }

    fn values(&mut self, query: &Query, formula: FormulaId, budget: &mut Budget) -> Result<Outcome, Halt> {
        let (mut exploration, is_hull) = (Exploration::new([formula]), matches!(query.question, Question::Bounds(_)));
        let outside = self.theory(budget).and_then(|theory| match theory {
            Found::Model(model) => exploration.values(&mut self.systems, model, is_hull, budget),
            Found::Refuted(refutation) => Ok(refutation),
        });
        let attained = exploration.attained();
        let outside = match outside {
            Ok(outside) => outside,
            Err(halt) => {
                let partial = Partial { within: Some(IntervalSet::unit()), attained: Some(attained), polygons: None };
                return Ok(Outcome::of(query, Answer::Unknown { reason: Some(halt.reason()), partial: Some(partial) }));
            }
        };
        self.evidence = Some(Evidence::Image { spans: exploration.spans(), outside, polygons: Vec::new() });
        let hull = attained.hull();
        let ends =
            hull.as_ref().map_or([None, None], |hull| [&hull.low, &hull.high].map(|end| exploration.model_at(end)));
        let [lower_model, upper_model] = ends.map(|point| point.map(|point| self.model(point)));
        let set = if is_hull { hull.into_iter().collect() } else { attained };
        let mut outcome = Outcome::of(query, Answer::Values { set, lower_model, upper_model });
        [outcome.worlds.lower, outcome.worlds.upper] = ends.map(|point| point.map(|point| self.worlds(point)));
        Ok(outcome)
    }

    fn pairs(&mut self, query: &Query, formulas: [FormulaId; 2], budget: &mut Budget) -> Result<Outcome, Halt> {
        if formulas.iter().any(|&formula| self.systems.problem.formulas.condition(formula).is_some()) {
            return Err(Halt::Refused("the region of a conditional probability need not be made of polygons"));
        }
        let mut exploration = Exploration::new(formulas);
        let outside = match self.theory(budget)? {
            Found::Model(model) => exploration.pairs(&mut self.systems, model, budget),
            Found::Refuted(refutation) => Ok(refutation),
        };
        let mut polygons = exploration.attained();
        let answer = match outside {
            Ok(outside) => {
                merge(&mut polygons, budget);
                self.evidence =
                    Some(Evidence::Image { spans: exploration.spans(), outside, polygons: polygons.clone() });
                Answer::Region(polygons)
            }
            Err(halt) => {
                let partial = Partial { polygons: Some(polygons), ..Partial::default() };
                Answer::Unknown { reason: Some(halt.reason()), partial: Some(partial) }
            }
        };
        Ok(Outcome::of(query, answer))
    }

    /// The probability of each atom.
    fn model(&self, point: &Point) -> Model {
        let formulas = &self.systems.problem.formulas;
        let atoms = formulas.iter().filter(|(_, formula)| matches!(formula, Formula::Atom(_)));
        let values = atoms.map(|(atom, _)| point.probabilities.event(atom.index()).clone());
        formulas.atom_names().map(String::from).zip(values).collect()
    }

    /// The true facts that grounding has replaced by their value. A world that left them out would call them false.
    fn closed_facts(&self) -> Vec<String> {
        let (grounding, formulas) = (&self.systems.problem.grounding, &self.systems.problem.formulas);
        let mut names = halftruth_logic::Interner::<String>::default();
        for table in grounding.tables.iter().filter(|table| table.is_closed) {
            let true_rows = (0..table.len()).filter(|&row| table.bounds(row).low.is_one());
            names.extend(true_rows.map(|row| grounding.atom_name(&table.predicate, table.arguments(row))));
        }
        names.into_iter().filter(|name| formulas.find_atom(name).is_none()).collect()
    }

    /// Each world once, as in a truth table that starts with all atoms true.
    fn worlds(&self, point: &Point) -> Vec<World> {
        let names: Vec<_> = self.systems.problem.formulas.atom_names().collect();
        let mut merged = BTreeMap::<Vec<u32>, Rational>::new();
        for (atoms, probability) in &point.distribution {
            *merged.entry([atoms.as_slice(), &[u32::MAX]].concat()).or_default() += probability;
        }
        let certain = self.closed_facts();
        let named = |atoms: &[u32]| {
            let own = atoms.iter().filter_map(|&atom| Some((*names.get(atom as usize)?).into()));
            own.chain(certain.iter().cloned()).collect()
        };
        merged.into_iter().map(|(atoms, probability)| World { true_atoms: named(&atoms), probability }).collect()
    }
}
