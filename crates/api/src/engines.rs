//! Chooses the engine for a problem and a question.
//!
//! All that only products, preferences and probabilities need is reached through [`ALL`]. A program that never names it,
//! as the page's first download does not, is linked without that code.

mod widening;

use std::rc::Rc;

use halftruth_answer::Outcome;
use halftruth_engine::{Budget, Engine, Evidence, Goal, Open, Purpose, SharedBounds};
use halftruth_logic::{Fragment, Problem, Query, Question};
use halftruth_report::why::{Argument, WhyStep};
use halftruth_report::{Diagnostic, Explanation, Widening};
use halftruth_solver::{Core, Reasoner};
use halftruth_syntax::Style;

type Argue = fn(&Problem, &[usize], &Goal, Style, Open, &mut Budget) -> Option<Vec<WhyStep>>;

pub use widening::Widener;

/// What a session needs beyond the linear solver.
pub struct Extensions {
    pub open: Open,
    /// The errors in a text's products and quotients that its syntax does not show.
    pub errors: fn(&str, &Problem) -> Vec<Diagnostic>,
    /// The assumptions that a goal needs, in a problem that is not linear.
    pub unsat_core: fn(&Problem, &Goal, Open, &mut Budget) -> Core,
    /// What shares the work of a repeated `bounds`, in a problem with products.
    pub share_bounds: fn(Rc<Problem>) -> Box<dyn SharedBounds>,
    /// The least widening that gives a model to the theory of a text.
    pub widening: fn(&Problem, &str, Open, &mut Budget) -> Widening,
    /// The steps from some assumptions to a goal, in a problem with products.
    pub why_with_products: Argue,
    /// The arguments for an outcome in probability logic.
    pub why_probable: fn(&Problem, &Question, &Outcome, &Explanation, Style, &mut Budget) -> Vec<Argument>,
}

pub static ALL: Extensions = Extensions {
    open,
    errors: crate::definitions::nonlinear_errors,
    unsat_core: halftruth_engine::unsat_core,
    share_bounds: halftruth_mixed::share_bounds,
    widening: halftruth_soft::widening,
    why_with_products: halftruth_derivation::why_with_products,
    why_probable: halftruth_probability::why,
};

/// The engine for any problem.
pub fn open(problem: Rc<Problem>, purpose: Purpose) -> Box<dyn Engine> {
    Box::new(ByQuestion { problem, purpose, engines: [None, None], latest: 0 })
}

fn for_theory(problem: Rc<Problem>, purpose: Purpose) -> Box<dyn Engine> {
    match (problem.fragment(), purpose) {
        (Fragment::Linear, Purpose::Answers) => Box::new(Reasoner::new(problem)),
        (Fragment::Linear, Purpose::Evidence) => Box::new(Reasoner::with_evidence(problem)),
        (Fragment::Pure, _) => halftruth_pure::open(problem, purpose),
        (Fragment::Probability, _) => halftruth_probability::open(problem, purpose),
        _ => halftruth_mixed::open(problem, purpose),
    }
}

/// One engine for the questions about the theory alone and one for those about cost, each opened when first asked.
struct ByQuestion {
    problem: Rc<Problem>,
    purpose: Purpose,
    engines: [Option<Box<dyn Engine>>; 2],
    latest: usize,
}

impl ByQuestion {
    fn engine(&mut self, query: &Query) -> &mut dyn Engine {
        let (problem, is_about_cost) = (Rc::clone(&self.problem), query.question.is_about_cost());
        self.latest = usize::from(is_about_cost);
        &mut **self.engines[self.latest].get_or_insert_with(|| match is_about_cost {
            true => halftruth_soft::open(problem, self.purpose, open),
            false => for_theory(problem, self.purpose),
        })
    }
}

impl Engine for ByQuestion {
    fn ask(&mut self, query: &Query, budget: &mut Budget) -> Outcome {
        self.engine(query).ask(query, budget)
    }

    fn take_evidence(&mut self) -> Evidence {
        self.engines[self.latest].as_mut().map_or(Evidence::Unknown, |engine| engine.take_evidence())
    }

    fn assumptions_used(&self) -> Option<Vec<usize>> {
        self.engines[self.latest].as_ref()?.assumptions_used()
    }

    fn explain(&mut self, query: &Query, outcome: &Outcome, explanation: &mut Explanation, budget: &mut Budget) {
        self.engine(query).explain(query, outcome, explanation, budget);
    }
}

/// The engines of one session, for one purpose.
pub struct Solvers {
    /// Some work is done only by the linear solver, which refuses other problems.
    pub linear: Reasoner,
    /// For a problem that is not linear, or has queries about cost.
    other: Option<Box<dyn Engine>>,
    is_linear: bool,
}

impl Solvers {
    /// `open` is needed unless the linear solver takes every query.
    pub fn new(problem: &Rc<Problem>, purpose: Purpose, open: Option<Open>) -> Self {
        let linear = if purpose == Purpose::Evidence { Reasoner::with_evidence } else { Reasoner::new };
        let is_linear = open.is_none() || problem.fragment() == Fragment::Linear;
        Self {
            linear: linear(Rc::clone(problem)),
            other: open.map(|open| open(Rc::clone(problem), purpose)),
            is_linear,
        }
    }

    /// Whether the linear solver takes the questions about the theory.
    pub fn is_linear(&self) -> bool {
        self.is_linear
    }

    pub fn engine(&mut self, query: &Query) -> &mut dyn Engine {
        match &mut self.other {
            Some(other) if !self.is_linear || query.question.is_about_cost() => &mut **other,
            _ => &mut self.linear,
        }
    }
}
