//! Decides whether the theory has a model that meets a goal. A local search and the refinement of a linear relaxation
//! take turns, and each model of the relaxation is also a start for the local search.

use halftruth_logic::{Problem, Rational, Real, RealEvaluation, Root, RootInterval};
use halftruth_proof::format::{self, Step};
use halftruth_proof::mixed::{Goal, Lemma, Refutation, Relaxation, System, Variable};
use halftruth_solver::{Budget, Incremental, Stopped};

use crate::Halt;
use crate::models::{Aim, Fineness, Floats, LocalSearch, Model, Point, exact_model, exact_values};
use crate::narrowing::{Narrowing, Rounding};
use crate::refinement::Refiner;
use crate::tuning::descent::MARGIN;
use crate::tuning::rounding::{FEW_ATOMS, VERY_FEW_ATOMS};
use crate::tuning::search::*;

#[derive(Clone)]
pub enum Decision {
    Model(Model),
    Refuted(Refutation),
}

pub struct Search<'a> {
    pub problem: &'a Problem,
    pub goal: Goal<'a>,
    /// Models of the theory that only just miss the goal, or limits of such models.
    pub hints: &'a [Model],
    /// The work after which it gives up.
    pub allowance: Option<u64>,
    /// Whether the goal is expected to fail by some distance, if it fails.
    pub has_room: bool,
}

/// The evaluation of the problem's formulas, if the values are a model of its theory.
pub fn evaluate(problem: &Problem, model: &[Root], budget: &mut Budget) -> Result<Option<RealEvaluation>, Stopped> {
    let length = model.iter().map(|value| value.radicand().bits() / 16 + 20 * (value.degree() as usize - 1)).max();
    budget.spend(20 * (1 + length.unwrap_or(0)) * (problem.formulas.len() + problem.assumptions.len()))?;
    Ok(RealEvaluation::of_model(problem, model))
}

fn is_outside(value: &Real, piece: &RootInterval) -> bool {
    let order = |end: &Root| value.compare(&end.clone().into());
    order(&piece.low).is_ok_and(|order| order.is_lt() || (order.is_eq() && !piece.low_closed))
        || order(&piece.high).is_ok_and(|order| order.is_gt() || (order.is_eq() && !piece.high_closed))
}

/// What has kept solutions in floats from becoming models.
#[derive(Default)]
struct Failures {
    /// How many had no exact form.
    inexact: usize,
    /// Whether one could not be evaluated within the limits on numbers.
    is_past_limits: bool,
}

impl Failures {
    fn reason(&self) -> Halt {
        match self.inexact {
            0 => Halt::Undecided,
            _ if self.is_past_limits => Halt::TooLarge,
            _ => Halt::Inexact,
        }
    }
}

impl Search<'_> {
    pub fn run(&self, budget: &mut Budget) -> Result<Decision, Halt> {
        let start = budget.work();
        let system = System::new(self.problem, self.goal, || budget.spend(1_000).map_err(Halt::from))?;
        let floats = Floats::new(&system, self.problem.formulas.atom_count());
        let (mut local_search, mut failures) = (LocalSearch::new(), Failures::default());
        // A descent is the cheapest way to a small model, and narrowing to a large one or to an expected refutation.
        let descends_first = floats.atoms.len() <= FEW_ATOMS && self.hints.is_empty();
        for descends in [descends_first, !descends_first] {
            if !descends && let Some(decision) = self.by_narrowing(&floats, &mut failures, budget)? {
                return Ok(decision);
            }
            for _ in 0..if descends { FIRST_STARTS } else { 0 } {
                let solution = local_search.next(&floats, budget)?;
                if let Some(model) = self.rounded(&floats, solution, &mut failures, budget)? {
                    return Ok(Decision::Model(model));
                }
            }
        }
        let mut relaxation = Relaxation::new(&system, []);
        let own_monomials = relaxation.monomials.len();
        let values =
            |hint: &Model| exact_values(&system, |atom| Some(hint[atom].clone()), &floats.point_at(hint).cases);
        let mut refiner = Refiner::new(&system, &mut relaxation, self.hints.iter().map(values).collect(), budget)?;
        let (mut lemmas, mut local_work) = (Vec::new(), 0);
        loop {
            relaxation = Relaxation::new(&system, &relaxation.monomials);
            let mut linear = Incremental::of(&relaxation.circuit, None, budget)?;
            let mut told = 0;
            while relaxation.monomials.len() == relaxation.circuit.atom_count() {
                for lemma in &lemmas[told..] {
                    let excluded = relaxation.excluded_by(lemma).expect("a lemma has only known monomials");
                    linear.exclude(&relaxation.circuit, excluded, budget)?;
                }
                told = lemmas.len();
                let Some(proposal) = linear.next_model(&relaxation.circuit, budget)? else {
                    let refutation = used(&lemmas, linear.refutation().ok_or(Halt::Undecided)?);
                    let monomials = relaxation.monomials.into_iter().skip(own_monomials).collect();
                    return Ok(Decision::Refuted(Refutation { monomials, ..refutation }));
                };
                let (before, linear_work) = (budget.work(), budget.work() - start - local_work);
                let is_due =
                    |budget: &Budget| (local_work + budget.work() - before) * LINEAR_WORK_PER_LOCAL < linear_work;
                let mut model =
                    self.near_proposal(&floats, &relaxation, &proposal, is_due(budget), &mut failures, budget)?;
                while model.is_none() && is_due(budget) {
                    let solution = local_search.next(&floats, budget)?;
                    model = self.rounded(&floats, solution, &mut failures, budget)?;
                }
                if let Some(model) = model {
                    return Ok(Decision::Model(model));
                }
                local_work += budget.work() - before;
                lemmas.extend(refiner.refine(&mut relaxation, &proposal, self.has_room, budget)?);
                let work = budget.work() - start;
                let is_stuck = lemmas.len() == told && relaxation.monomials.len() == relaxation.circuit.atom_count();
                let is_spent = lemmas.len() > MOST_LEMMAS || self.allowance.is_some_and(|allowance| work > allowance);
                let is_inexact = failures.inexact >= MOST_INEXACT_SOLUTIONS && work > WORK_DESPITE_INEXACT_SOLUTIONS;
                if is_stuck || is_spent || is_inexact {
                    return Err(failures.reason());
                }
            }
        }
    }

    fn by_narrowing(
        &self,
        floats: &Floats,
        failures: &mut Failures,
        budget: &mut Budget,
    ) -> Result<Option<Decision>, Stopped> {
        let narrowing = Narrowing::new(floats.system, Rounding::Outwards, budget)?;
        if let Some(refutation) = narrowing.refutation(budget)? {
            return Ok(Some(Decision::Refuted(refutation)));
        }
        let mut corners = narrowing.corners(floats, None, budget)?;
        corners.sort_by_key(|corner| corner.iter().map(|value| value.radicand().bits()).sum::<usize>());
        for corner in &corners {
            if self.is_met(corner, budget)? {
                return Ok(Some(Decision::Model(corner.clone())));
            }
        }
        for corner in corners {
            let mut point = floats.point_at(&corner);
            let solution = floats.solve(&mut point, Aim::default(), budget)?.then_some(point);
            if let Some(model) = self.rounded(floats, solution, failures, budget)? {
                return Ok(Some(Decision::Model(model)));
            }
        }
        Ok(None)
    }

    fn is_met(&self, model: &[Root], budget: &mut Budget) -> Result<bool, Stopped> {
        Ok(self.verdict(model, budget)? == Some(true))
    }

    /// Whether these values are a model that meets the goal. `None` if the goal's numbers are past the limits there.
    fn verdict(&self, model: &[Root], budget: &mut Budget) -> Result<Option<bool>, Stopped> {
        let Some(evaluation) = evaluate(self.problem, model, budget)? else { return Ok(Some(false)) };
        Ok(match self.goal {
            Goal::Nothing => Some(true),
            Goal::Denial(sentence) => evaluation.holds(sentence).map(|holds| !holds),
            Goal::Outside(formula, set) => {
                evaluation.value(formula).map(|value| set.pieces().iter().all(|piece| is_outside(value, piece)))
            }
        })
    }

    /// An exact model near a solution in floats. Failures at a clear solution are counted.
    fn rounded(
        &self,
        floats: &Floats,
        solution: Option<Point>,
        failures: &mut Failures,
        budget: &mut Budget,
    ) -> Result<Option<Model>, Stopped> {
        let Some(point) = solution else { return Ok(None) };
        // Where a strict inequality holds only by a hair, the solution is probably an artefact of the tolerance.
        let mut inequalities = floats.inequalities(&point, true).into_iter();
        let is_clear = inequalities.all(|truth| truth.1 || point.slack(truth) > CLEAR_SLACK);
        let fineness = if is_clear || floats.atoms.len() <= VERY_FEW_ATOMS { Fineness::Any } else { Fineness::Short };
        let mut accept = |model: &[Root], budget: &mut Budget| {
            let verdict = self.verdict(model, budget)?;
            failures.is_past_limits |= verdict.is_none();
            Ok(verdict == Some(true))
        };
        let model = exact_model(floats, &point, None, fineness, &mut accept, budget)?;
        failures.inexact += usize::from(model.is_none() && is_clear);
        Ok(model)
    }

    /// A model that takes the same cases as a model of the relaxation, or else that one's own atoms if they will do.
    fn near_proposal(
        &self,
        floats: &Floats,
        relaxation: &Relaxation,
        proposal: &[Rational],
        may_search: bool,
        failures: &mut Failures,
        budget: &mut Budget,
    ) -> Result<Option<Model>, Stopped> {
        let mut atoms = vec![Root::ZERO; floats.atom_count];
        floats.atoms.iter().for_each(|&(variable, atom)| atoms[atom] = proposal[variable].clone().into());
        let is_model = self.is_met(&atoms, budget)?;
        if !is_model && !may_search {
            return Ok(None);
        }
        let mut point = floats.point_at(&atoms);
        for (variable, taken) in floats.system.variables.iter().zip(&mut point.cases).filter(|_| !is_model) {
            if let Variable::Cases(cases) = variable {
                *taken = cases.iter().position(|case| relaxation.truth(case.guard).holds(proposal)).unwrap_or(0);
            }
        }
        let aim = Aim { keeps_cases: true, ..Aim::default() };
        floats.descend(&mut point, Aim { margin: MARGIN, ..aim }, budget)?;
        let solution = floats.solve(&mut point, aim, budget)?.then_some(point);
        Ok(self.rounded(floats, solution, failures, budget)?.or(is_model.then_some(atoms)))
    }
}

/// A refutation with only the lemmas that it uses.
pub fn used(lemmas: &[Lemma], mut refutation: format::Refutation) -> Refutation {
    let mut kept = Vec::new();
    for step in &mut refutation.steps {
        if let Step::Outside(index) = step {
            kept.push(lemmas[*index].clone());
            *index = kept.len() - 1;
        }
    }
    Refutation { monomials: Vec::new(), lemmas: kept, linear: refutation }
}
