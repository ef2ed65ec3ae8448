//! The queries, as sequences of searches over one theory.

mod bounds;
mod guess;
mod hill_climbing;
mod incremental;
mod maximisation;
mod memory;
mod merge;
mod optimiser;
mod polytope;
mod portfolio;
mod range;
mod readable;
mod region;
mod repeated;
mod rotation;
mod theory;
mod unsat_core;

use std::rc::Rc;

use halftruth_logic::circuit::{Circuit, Truth};
use halftruth_logic::{Evaluation, Fragment, IntervalSet, Polygon, Problem, Rational, Sentence};
use halftruth_proof::format::{Evidence, Step};

use self::guess::guessed_model;
pub use self::incremental::Incremental;
use self::memory::Memory;
pub use self::merge::merge;
use self::portfolio::{Portfolio, next_point};
use self::theory::{TheoryState, lowered};
pub use self::unsat_core::Core;
use crate::lowering::Lowering;
use crate::narrowing::Narrowing;
use crate::{Budget, Stopped};

/// A value for each atom, in order. It has been checked against the problem's formulas in exact arithmetic.
pub type Model = Vec<Rational>;

/// The value of every node of the circuit in one model.
type Point = Vec<Rational>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The theory has no model at all.
    Contradictory,
    Entailed,
    Countermodel(Model),
}

/// The answer to `bounds` or `range`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Values {
    /// The answer; if the work was stopped, values that are known to be attained.
    pub set: IntervalSet,
    pub lower_model: Option<Model>,
    pub upper_model: Option<Model>,
    /// Why the work was stopped, and a set that holds all possible values.
    pub stopped: Option<(Stopped, IntervalSet)>,
}

/// The answer to `region`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pairs {
    /// The answer; if the work was stopped, pairs that are known to be attained.
    pub polygons: Vec<Polygon>,
    pub stopped: Option<Stopped>,
}

/// Answers queries about one problem, and keeps its work on the theory between them.
pub struct Reasoner {
    problem: Rc<Problem>,
    circuit: Option<Circuit>,
    theory: Option<TheoryState>,
    /// The statement that [`shared_bounds`](Self::shared_bounds) was last asked about.
    repeated: Option<repeated::Repeated>,
    queries_asked: usize,
    memory: Memory,
    /// For the latest query, if this reasoner makes certificates.
    evidence: Option<Evidence>,
}

/// What a query starts from, in a theory that has a model.
struct Context<'a> {
    problem: &'a Problem,
    circuit: &'a mut Circuit,
    narrowing: &'a Narrowing,
    lowering: &'a mut Option<Lowering>,
    /// Whether no further query is expected.
    is_last: bool,
    point: &'a mut Point,
    memory: &'a mut Memory,
    evidence: &'a mut Option<Evidence>,
}

impl Reasoner {
    pub fn new(problem: Rc<Problem>) -> Self {
        Self {
            problem,
            circuit: None,
            theory: None,
            repeated: None,
            queries_asked: 0,
            memory: Memory::default(),
            evidence: None,
        }
    }

    /// A reasoner that also records evidence for each answer.
    pub fn with_evidence(problem: Rc<Problem>) -> Self {
        Self { evidence: Some(Evidence::Unknown), ..Self::new(problem) }
    }

    pub fn problem(&self) -> Rc<Problem> {
        Rc::clone(&self.problem)
    }

    /// Hands over the evidence for the latest answer.
    pub fn take_evidence(&mut self) -> Evidence {
        self.evidence.as_mut().map_or(Evidence::Unknown, |evidence| std::mem::replace(evidence, Evidence::Unknown))
    }

    /// Whether the theory has no model, if that is known yet.
    pub fn is_contradictory(&self) -> Option<bool> {
        self.theory.as_ref().map(|theory| theory.point.is_none())
    }

    /// A model of the theory, if it has one.
    pub fn sat(&mut self, budget: &mut Budget) -> Result<Option<Model>, Stopped> {
        let Some(context) = self.context(budget)? else { return Ok(None) };
        let model = context.model(context.point, |_| true, |_| true)?;
        record(context.evidence, || Some(Evidence::Model(model.clone())));
        Ok(Some(model))
    }

    /// Whether the theory entails a sentence about the problem's formulas.
    pub fn check(&mut self, sentence: &Sentence, budget: &mut Budget) -> Result<Verdict, Stopped> {
        if !sentence.is_linear() {
            return Err(Stopped::NotLinear);
        }
        let Some(mut context) = self.context(budget)? else { return Ok(Verdict::Contradictory) };
        let nodes = context.circuit.nodes().len();
        let claim = context.circuit.add_sentence(sentence);
        let verdict = context.check(sentence, claim, budget);
        context.circuit.truncate(nodes);
        context.point.truncate(nodes);
        verdict
    }

    /// Runs a query that fills in its answer as it goes, so that something is left if it is stopped.
    fn values(
        &mut self,
        budget: &mut Budget,
        query: impl FnOnce(&mut Context, &mut Values, &mut Budget) -> Result<(), Stopped>,
    ) -> Values {
        let mut values = Values::default();
        let context = self.context(budget);
        if let Err(why) = context.and_then(|c| c.map_or(Ok(()), |mut context| query(&mut context, &mut values, budget)))
        {
            values.stopped.get_or_insert((why, IntervalSet::unit()));
        }
        values
    }

    /// Looks for a model of the theory, unless that has been done. `None` if it has none.
    fn context(&mut self, budget: &mut Budget) -> Result<Option<Context<'_>>, Stopped> {
        self.take_evidence();
        let circuit = built(&mut self.circuit, &self.problem, budget)?;
        self.queries_asked += 1;
        let memory = &mut self.memory;
        memory.compare(circuit);
        let theory = match &mut self.theory {
            Some(theory) => theory,
            none => none.insert(TheoryState::search(circuit, self.evidence.is_some(), memory, budget)?),
        };
        let (TheoryState { narrowing, lowering, point }, evidence) = (theory, &mut self.evidence);
        let Some(point) = point else {
            record(evidence, || lowering.as_ref()?.search.refutation().map(Evidence::Refutation));
            return Ok(None);
        };
        let is_last = self.queries_asked == self.problem.queries.len();
        Ok(Some(Context { problem: &self.problem, circuit, narrowing, lowering, is_last, point, memory, evidence }))
    }
}

fn built<'a>(
    circuit: &'a mut Option<Circuit>,
    problem: &Problem,
    budget: &mut Budget,
) -> Result<&'a mut Circuit, Stopped> {
    Ok(match circuit {
        Some(circuit) => circuit,
        None if problem.fragment() != Fragment::Linear => return Err(Stopped::NotLinear),
        none => none.insert(Circuit::new(problem, || budget.spend(100))?),
    })
}

fn record(slot: &mut Option<Evidence>, evidence: impl FnOnce() -> Option<Evidence>) {
    if let Some(slot) = slot {
        *slot = evidence().unwrap_or(Evidence::Unknown);
    }
}

impl Context<'_> {
    fn check(&mut self, sentence: &Sentence, claim: Truth, budget: &mut Budget) -> Result<Verdict, Stopped> {
        self.circuit.evaluate_rest(self.point, budget.meter())?;
        let mut point = None;
        if claim.holds(self.point) {
            let Some(found) = self.countermodel(claim, budget)? else { return Ok(Verdict::Entailed) };
            point = Some(found);
        }
        let model = self.model(
            point.as_ref().unwrap_or(self.point),
            |point| !claim.holds(point),
            |evaluation| !evaluation.holds(sentence),
        )?;
        record(self.evidence, || Some(Evidence::Model(model.clone())));
        Ok(Verdict::Countermodel(model))
    }

    /// A model in which a claim fails. If there is none, the refutation becomes the evidence.
    fn countermodel(&mut self, claim: Truth, budget: &mut Budget) -> Result<Option<Point>, Stopped> {
        let (start, mut guesses) = (budget.work(), Vec::new());
        let denied = self.narrowing.given(self.circuit, !claim, budget)?;
        let mut lowering = if !denied.is_refuted() {
            let intervals = denied.atom_intervals(self.circuit);
            if let Some(point) = guessed_model(self.circuit, &intervals, &|point| !claim.holds(point), budget)? {
                return Ok(Some(point));
            }
            guesses = self.memory.guesses(self.circuit, &intervals, budget)?;
            if let Some(point) = guesses.iter().find(|point| !claim.holds(point) && self.circuit.is_model(point)) {
                return Ok(Some(point.clone()));
            }
            if self.memory.entails(self.circuit, claim, budget)? {
                return Ok(None);
            }
            self.fork(budget)?
        } else if self.evidence.is_some() {
            lowered(self.circuit, denied.refuting(self.circuit), true, budget)?
        } else {
            return Ok(None);
        };
        lowering.assert(self.circuit, !claim, Step::Denial, budget)?;
        lowering.search.warm_start(guesses.iter().find(|point| !claim.holds(point)).unwrap_or(self.point));
        let circuit = &*self.circuit;
        let portfolio = Portfolio::for_truth(circuit, !claim, budget).with_local_search(!claim, &denied, circuit);
        let is_countermodel = |point: &[Rational]| !claim.holds(point) && circuit.is_model(point);
        let found = portfolio.into_point(&mut lowering, circuit, &is_countermodel, budget)?;
        record(self.evidence, || lowering.search.refutation().map(Evidence::Refutation));
        match &found {
            Some(point) => self.memory.keep_model(&point[..self.circuit.atom_count()]),
            None => self.memory.keep_entailment(self.circuit, claim, budget.work() - start),
        }
        Ok(found)
    }

    /// A search of the theory for a query to add to. The file's last query is spared the copy.
    fn fork(&mut self, budget: &mut Budget) -> Result<Lowering, Stopped> {
        let lowering = match self.lowering.take() {
            Some(lowering) => lowering,
            None => {
                let mut lowering = lowered(self.circuit, None, self.evidence.is_some(), budget)?;
                lowering.search.warm_start(self.point);
                lowering
            }
        };
        *self.lowering = (!self.is_last).then(|| lowering.clone());
        Ok(lowering)
    }

    /// A readable model near a point, with a property that is stated twice: over the circuit, to guide the rounding,
    /// and over the original formulas, which decide.
    fn model(
        &self,
        point: &[Rational],
        keeps_property: impl Fn(&[Rational]) -> bool,
        has_property: impl Fn(&Evaluation) -> bool,
    ) -> Result<Model, Stopped> {
        let atoms = readable::round(self.circuit, point, keeps_property);
        let is_right = Evaluation::of_model(self.problem, &atoms).is_some_and(|evaluation| has_property(&evaluation));
        if is_right { Ok(atoms) } else { Err(Stopped::ModelRejected) }
    }

    /// A readable model in which a formula has the same value as at a point.
    fn model_attaining(
        &self,
        formula: halftruth_logic::FormulaId,
        value: &Rational,
        point: &[Rational],
    ) -> Result<Model, Stopped> {
        let form = self.circuit.formula(formula);
        self.model(point, |point| form.value(point) == *value, |evaluation| evaluation.value(formula) == value)
    }
}
