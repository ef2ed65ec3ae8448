//! Small questions about a few components. Each gets a fixed share of work, and has no answer if that is not enough.

use std::rc::Rc;

use halftruth_answer::Answer;
use halftruth_engine::{Engine, Open, Purpose};
use halftruth_logic::{
    Boolean, Claim, FormulaId, Fragment, InformationSet, Interval, IntervalSet, Place, Polygon, Problem, Query,
    Question, Sentence,
};
use halftruth_proof::Tuples;
use halftruth_proof::mixed::ABOUT_PLACES;
use halftruth_proof::step::Obligation;
use halftruth_solver::{Budget, Reasoner};
use halftruth_syntax::{parse_sentence, print_region};

use crate::decide::decide;

/// How often the solver may report, about once a millisecond, on one question.
const REPORTS: usize = 100;
/// The work between two reports.
const REPORTED_WORK: usize = 50_000;
/// Longer numbers could not be read back.
const NUMBER_BITS: usize = 3 * halftruth_logic::limits::DIGITS;

pub struct Local<'a, 'b> {
    pub problem: &'a Problem,
    pub budget: &'a mut Budget<'b>,
    /// For the questions that are not linear.
    pub open: Option<Open>,
}

/// What a list of components is taken to know.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Free,
    /// As after the rule `operators`.
    Good,
}

/// The tuples that satisfy some sentences.
pub struct Scope {
    tuples: Tuples,
    reasoner: Reasoner,
    /// Answers in the reasoner's place, where the tuples are not linear.
    engine: Option<Box<dyn Engine>>,
}

impl Local<'_, '_> {
    pub fn share<T>(&mut self, work: impl FnOnce(&mut Budget) -> Option<T>) -> Option<T> {
        self.budget.spend(2_000).ok()?;
        let mut reports = 0;
        work(&mut Budget::new(&mut |_| {
            reports += 1;
            reports <= REPORTS && self.budget.spend(REPORTED_WORK).is_ok()
        }))
    }

    pub fn is_stopped(&mut self) -> bool {
        self.budget.spend(1).is_err()
    }

    fn tuples(&self, reading: Reading, components: &[FormulaId], given: &[&Sentence]) -> Tuples {
        let mut tuples =
            if reading == Reading::Good { Tuples::good(self.problem, components) } else { Tuples::free(components) };
        given.iter().for_each(|sentence| tuples.assume(self.problem, sentence));
        tuples
    }

    pub fn scope(&self, reading: Reading, components: &[FormulaId], given: &[&Sentence]) -> Scope {
        let tuples = self.tuples(reading, components, given);
        let problem = Rc::new(tuples.problem.clone());
        let open = self.open.filter(|_| problem.fragment() != Fragment::Linear);
        Scope {
            engine: open.map(|open| open(Rc::clone(&problem), Purpose::Answers)),
            reasoner: Reasoner::new(problem),
            tuples,
        }
    }

    /// Whether the claim is known to hold of all tuples that satisfy the given sentences.
    pub fn holds(&mut self, reading: Reading, components: &[FormulaId], given: &[&Sentence], claim: &Sentence) -> bool {
        let (obligation, open) =
            (Obligation::new(self.problem, self.tuples(reading, components, given), claim), self.open);
        let decision = self.share(|budget| decide(&obligation, open, Purpose::Answers, budget).ok());
        decision.is_some_and(|decision| decision.countermodel.is_none())
    }

    fn ask(&mut self, engine: &mut dyn Engine, question: Question) -> Option<Answer> {
        self.share(|budget| Some(engine.ask(&Query { question, place: Place::default() }, budget).answer))
    }

    /// The tightest interval, or where an end of that is irrational, one just around it.
    pub fn bounds(&mut self, scope: &mut Scope, component: FormulaId) -> Option<IntervalSet> {
        if let Some(engine) = &mut scope.engine {
            let bounds = self.ask(&mut **engine, Question::Bounds(scope.tuples.value(component)))?.enclosure()?;
            let rounded = bounds.pieces().iter().map(|piece| Interval {
                low: piece.low.decimal_enclosure(ABOUT_PLACES)[0].clone(),
                low_closed: piece.low_closed,
                high: piece.high.decimal_enclosure(ABOUT_PLACES)[1].clone(),
                high_closed: piece.high_closed,
            });
            return short(rounded.collect());
        }
        self.share(|budget| complete(scope.reasoner.bounds(scope.tuples.value(component), budget)))
    }

    pub fn range(&mut self, scope: &mut Scope, component: FormulaId) -> Option<IntervalSet> {
        if let Some(engine) = &mut scope.engine {
            let range = self.ask(&mut **engine, Question::Range(scope.tuples.value(component)))?.root_values()?;
            return short(range.as_rational()?);
        }
        self.share(|budget| complete(scope.reasoner.range(scope.tuples.value(component), budget)))
    }

    pub fn region(&mut self, scope: &mut Scope, pair: [FormulaId; 2]) -> Option<Vec<Polygon>> {
        let pairs = self.share(|budget| Some(scope.reasoner.region(pair.map(|id| scope.tuples.value(id)), budget)))?;
        pairs.stopped.is_none().then_some(pairs.polygons)
    }
}

fn complete(values: halftruth_solver::Values) -> Option<IntervalSet> {
    short(values.set).filter(|_| values.stopped.is_none())
}

fn short(set: IntervalSet) -> Option<IntervalSet> {
    set.pieces().iter().all(|piece| piece.low.bits().max(piece.high.bits()) <= NUMBER_BITS).then_some(set)
}

/// That a pair lies in a region, worded as the answer to `region` is. `None` if that could not be read back.
pub fn in_region(pair: [FormulaId; 2], polygons: &[Polygon]) -> Option<Sentence> {
    let text = format!("(x, y) in {}", print_region(polygons));
    let set: InformationSet = match parse_sentence(&text, &mut Problem::default()).ok()? {
        Boolean::Leaf(Claim::Member(_, set)) => set,
        _ => return None,
    };
    Some(Boolean::Leaf(Claim::Member(pair.to_vec(), set)))
}
