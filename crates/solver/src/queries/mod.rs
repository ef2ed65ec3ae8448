//! The queries, as sequences of searches over one theory.

mod bounds;
mod climb;
mod core;
mod merge;
mod polytope;
mod range;
mod readable;
mod region;

use std::rc::Rc;

use halftruth_logic::circuit::{Circuit, Truth};
use halftruth_logic::{Evaluation, Interval, IntervalSet, Polygon, Problem, Rational, Sentence};
use halftruth_proof::format::{Evidence, Step};

pub use self::core::Core;
use crate::lowering::Lowering;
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

/// A theory that has been searched. Each query works on a copy of the search, with all that it has learned.
struct Theory {
    /// `None` once a query has taken it.
    lowering: Option<Lowering>,
    /// `None` if there is no model.
    point: Option<Point>,
}

/// Answers queries about one problem, and keeps its work on the theory between them.
pub struct Reasoner {
    problem: Rc<Problem>,
    circuit: Option<Circuit>,
    theory: Option<Theory>,
    queries_asked: usize,
    /// For the latest query, if this reasoner makes certificates.
    evidence: Option<Evidence>,
}

/// What a query starts from, in a theory that has a model.
struct Context<'a> {
    problem: &'a Problem,
    circuit: &'a mut Circuit,
    lowering: &'a mut Option<Lowering>,
    /// Whether no further query is expected.
    is_last: bool,
    point: &'a mut Point,
    evidence: &'a mut Option<Evidence>,
}

impl Reasoner {
    pub fn new(problem: Rc<Problem>) -> Self {
        Self { problem, circuit: None, theory: None, queries_asked: 0, evidence: None }
    }

    /// A reasoner that also records evidence for each answer.
    pub fn with_evidence(problem: Rc<Problem>) -> Self {
        Self { evidence: Some(Evidence::Unknown), ..Self::new(problem) }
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

    /// Searches the theory, unless that has been done. `None` if it has no model.
    fn context(&mut self, budget: &mut Budget) -> Result<Option<Context<'_>>, Stopped> {
        self.take_evidence();
        let circuit = built(&mut self.circuit, &self.problem, budget)?;
        self.queries_asked += 1;
        let theory = match self.theory.take_if(|theory| theory.lowering.is_some()) {
            Some(theory) => theory,
            None => Theory::search(circuit, self.evidence.is_some(), budget)?,
        };
        let theory = self.theory.insert(theory);
        let (lowering, evidence) = (&mut theory.lowering, &mut self.evidence);
        let Some(point) = &mut theory.point else {
            record(evidence, || lowering.as_ref()?.search.refutation().map(Evidence::Refutation));
            return Ok(None);
        };
        let is_last = self.queries_asked == self.problem.queries.len();
        Ok(Some(Context { problem: &self.problem, circuit, lowering, is_last, point, evidence }))
    }
}

fn built<'a>(
    circuit: &'a mut Option<Circuit>,
    problem: &Problem,
    budget: &mut Budget,
) -> Result<&'a mut Circuit, Stopped> {
    Ok(match circuit {
        Some(circuit) => circuit,
        none => none.insert(Circuit::new(problem, || budget.spend(100))?),
    })
}

fn record(slot: &mut Option<Evidence>, evidence: impl FnOnce() -> Option<Evidence>) {
    if let Some(slot) = slot {
        *slot = evidence().unwrap_or(Evidence::Unknown);
    }
}

/// Asserts the atoms' domains and some of the assumptions.
fn assume(
    lowering: &mut Lowering,
    circuit: &Circuit,
    assumptions: impl Iterator<Item = usize>,
    budget: &mut Budget,
) -> Result<(), Stopped> {
    let domains = circuit.domains.iter().enumerate().map(|(atom, &truth)| (truth, Step::Domain(atom)));
    let mut facts = domains.chain(assumptions.map(|index| (circuit.assumptions[index], Step::Assumption(index))));
    facts.try_for_each(|(truth, why)| lowering.assert(circuit, truth, why, budget))
}

/// The next model of all that has been asserted.
fn next_point(lowering: &mut Lowering, circuit: &Circuit, budget: &mut Budget) -> Result<Option<Point>, Stopped> {
    while lowering.search.solve(circuit, budget)? {
        let point = circuit.evaluate(&lowering.search.atom_values(circuit), budget.meter())?;
        if !lowering.refine(circuit, &point, budget)? {
            return Ok(Some(point));
        }
    }
    Ok(None)
}

impl Theory {
    fn search(circuit: &Circuit, keeps_log: bool, budget: &mut Budget) -> Result<Self, Stopped> {
        let mut lowering = Lowering::new(circuit, keeps_log);
        assume(&mut lowering, circuit, 0..circuit.assumptions.len(), budget)?;
        lowering.search.propagate_at_root(budget)?;
        if lowering.search.is_refuted() {
            return Ok(Self { lowering: Some(lowering), point: None });
        }
        let (broken, guess) = best_guess(circuit, &lowering.search.atom_intervals(circuit), budget)?;
        lowering.search.aim_at(&guess);
        let point = if broken == 0 { Some(guess) } else { next_point(&mut lowering, circuit, budget)? };
        Ok(Self { lowering: Some(lowering), point })
    }
}

/// The atoms all low, all in the middle, and all high. The first is the least model of a base of rules.
fn guesses(intervals: &[Interval]) -> impl Iterator<Item = Vec<Rational>> {
    let inside =
        |interval: &Interval| Interval { low_closed: false, high_closed: false, ..interval.clone() }.simplest();
    let value = move |guess, interval: &Interval| match guess {
        0 if interval.low_closed => interval.low.clone(),
        2 if interval.high_closed => interval.high.clone(),
        _ => inside(interval),
    };
    (0..3).map(move |guess| intervals.iter().map(|interval| value(guess, interval)).collect())
}

/// The guess that breaks the fewest assumptions, and how many. Where that is none, no search is needed.
fn best_guess(circuit: &Circuit, intervals: &[Interval], budget: &mut Budget) -> Result<(usize, Point), Stopped> {
    let mut best = (usize::MAX, Point::new());
    for atoms in guesses(intervals) {
        let point = circuit.evaluate(&atoms, budget.meter())?;
        let broken = circuit.theory().filter(|truth| !truth.holds(&point)).count();
        best = if broken < best.0 { (broken, point) } else { best };
        if broken == 0 {
            break;
        }
    }
    Ok(best)
}

impl Context<'_> {
    fn check(&mut self, sentence: &Sentence, claim: Truth, budget: &mut Budget) -> Result<Verdict, Stopped> {
        self.circuit.evaluate_rest(self.point, budget.meter())?;
        let mut point = None;
        if claim.holds(self.point) {
            let (mut lowering, circuit) = (self.fork(), &*self.circuit);
            lowering.assert(circuit, !claim, Step::Denial, budget)?;
            lowering.search.aim_at(self.point);
            let Some(found) = next_point(&mut lowering, circuit, budget)? else {
                record(self.evidence, || lowering.search.refutation().map(Evidence::Refutation));
                return Ok(Verdict::Entailed);
            };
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

    /// A search of the theory for a query to add to. The file's last query is spared the copy.
    fn fork(&mut self) -> Lowering {
        let lowering = if self.is_last { self.lowering.take() } else { self.lowering.clone() };
        lowering.expect("a query forks once")
    }

    /// A readable model near a point, with a property that is stated twice: over the circuit, to guide the rounding,
    /// and over the original formulas, which have the last word.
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
