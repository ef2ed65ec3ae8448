//! Soft rules and the best model.

use std::rc::Rc;

use halftruth_answer::{Answer, Outcome};
use halftruth_engine::{Budget, Engine, Evidence, Open, Purpose};
use halftruth_logic::{Problem, Query};

/// The engine for a problem.
pub fn open(_: Rc<Problem>, _: Purpose, _: Open) -> Box<dyn Engine> {
    Box::new(Undecided)
}

struct Undecided;

impl Engine for Undecided {
    fn ask(&mut self, query: &Query, _: &mut Budget) -> Outcome {
        Outcome::of(query, Answer::unknown("no method decides this kind of problem"))
    }

    fn take_evidence(&mut self) -> Evidence {
        Evidence::Unknown
    }
}
