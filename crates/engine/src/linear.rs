//! The linear solver as an engine.

use halftruth_answer::{Answer, Outcome};
use halftruth_logic::{Problem, Query, Question};
use halftruth_report::{Model, Partial};
use halftruth_solver::{Budget, Pairs, Reasoner, Values, Verdict};

use crate::{Engine, Evidence, reason, unknown};

impl Engine for Reasoner {
    fn ask(&mut self, query: &Query, budget: &mut Budget) -> Outcome {
        let problem = &*self.problem();
        let answer = match &query.question {
            Question::Sat => match self.sat(budget) {
                Ok(Some(model)) => Answer::Satisfiable(named(problem, model)),
                Ok(None) => Answer::Unsatisfiable,
                Err(why) => unknown(why),
            },
            Question::Check(sentence) => match self.check(sentence, budget) {
                Ok(Verdict::Entailed | Verdict::Contradictory) => Answer::Entailed,
                Ok(Verdict::Countermodel(model)) => Answer::NotEntailed(named(problem, model)),
                Err(why) => unknown(why),
            },
            Question::Bounds(formula) => of_values(problem, self.bounds(*formula, budget)),
            Question::Range(formula) => of_values(problem, self.range(*formula, budget)),
            Question::Region(x, y) => of_pairs(self.region([*x, *y], budget)),
            _ => Answer::unknown("the linear solver does not take this kind of query"),
        };
        let mut outcome = Outcome::of(query, answer);
        if outcome.query.can_be_vacuous() {
            outcome.vacuous = self.is_contradictory();
        }
        outcome
    }

    fn take_evidence(&mut self) -> Evidence {
        Reasoner::take_evidence(self)
    }
}

fn named(problem: &Problem, values: halftruth_solver::Model) -> Model {
    problem.formulas.atom_names().map(String::from).zip(values).collect()
}

/// The answer to `bounds` or `range`, from what the linear solver found.
pub fn of_values(problem: &Problem, values: Values) -> Answer {
    if let Some((why, within)) = values.stopped {
        let partial = Partial { within: Some(within), attained: Some(values.set), polygons: None };
        return Answer::Unknown { reason: Some(reason(why)), partial: Some(partial) };
    }
    Answer::Values {
        set: values.set,
        lower_model: values.lower_model.map(|model| named(problem, model)),
        upper_model: values.upper_model.map(|model| named(problem, model)),
    }
}

fn of_pairs(Pairs { polygons, stopped }: Pairs) -> Answer {
    let Some(why) = stopped else { return Answer::Region(polygons) };
    let partial = Partial { polygons: Some(polygons), ..Partial::default() };
    Answer::Unknown { reason: Some(reason(why)), partial: Some(partial) }
}
