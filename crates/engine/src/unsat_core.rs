//! The assumptions that an answer needs, found by deletion with any engine.

use std::rc::Rc;

use halftruth_answer::Answer;
use halftruth_logic::{Boolean, FormulaId, Place, Problem, Query, Question, RootInterval, RootSet, Sentence};
use halftruth_solver::Core;

use crate::{Budget, Open, Purpose};

/// What some assumptions are to entail.
#[derive(Clone, Debug)]
pub enum Goal<'a> {
    /// That they have no model.
    Contradiction,
    /// A sentence about the problem's formulas.
    Sentence(&'a Sentence),
    /// That a formula has no value outside an interval.
    Within(FormulaId, RootInterval),
}

impl Goal<'_> {
    /// The goal as a sentence, whose roots join the problem's formulas. `None` for a contradiction.
    pub fn sentence(&self, problem: &mut Problem) -> Option<Sentence> {
        match self {
            Self::Contradiction => None,
            Self::Sentence(sentence) => Some((*sentence).clone()),
            Self::Within(formula, RootInterval { low, low_closed, high, high_closed }) => {
                // A conditional probability may have no value, and is then neither inside nor outside.
                let below = RootInterval { high: low.clone(), high_closed: !low_closed, ..RootInterval::UNIT };
                let above = RootInterval { low: high.clone(), low_closed: !high_closed, ..RootInterval::UNIT };
                Some(Boolean::Not(Box::new(problem.formulas.member(*formula, &RootSet::from(vec![below, above])))))
            }
        }
    }
}

/// Assumptions that entail a goal which the whole theory is known to entail. Blocks of them are deleted, in halving
/// sizes, and an engine that knows which it used deletes the rest at once.
pub fn unsat_core(problem: &Problem, goal: &Goal, open: Open, budget: &mut Budget) -> Core {
    let mut base = Problem { assumptions: Vec::new(), preferences: Vec::new(), ..problem.clone() };
    let question = goal.sentence(&mut base).map_or(Question::Sat, Question::Check);
    let query = Query { question, place: Place::default() };
    base.queries = vec![query.clone()];
    let mut is_minimal = true;
    let mut sufficient = |kept: Vec<usize>, budget: &mut Budget| {
        let assumptions = kept.iter().map(|&index| problem.assumptions[index].clone()).collect();
        let mut engine = open(Rc::new(Problem { assumptions, ..base.clone() }), Purpose::Answers);
        let answer = engine.ask(&query, budget).answer;
        is_minimal &= !answer.is_unknown();
        let used = || engine.assumptions_used().map(|used| used.into_iter().map(|index| kept[index]).collect());
        matches!(answer, Answer::Entailed | Answer::Unsatisfiable).then(|| used().unwrap_or_else(|| kept.clone()))
    };
    let all: Vec<_> = (0..problem.assumptions.len()).collect();
    let mut core: Vec<usize> = sufficient(all.clone(), budget).unwrap_or(all);
    core.sort_unstable();
    let mut block = core.len();
    while block > 0 {
        // Those before this position have been tried in this round.
        let mut next = 0;
        while next < core.len() {
            if budget.spend(20 * problem.formulas.len()).is_err() {
                return Core { assumptions: core, is_minimal: false };
            }
            let (end, first) = (core.len().min(next + block), core[next]);
            match sufficient([&core[..next], &core[end..]].concat(), budget) {
                Some(smaller) => {
                    core = smaller;
                    core.sort_unstable();
                    next = core.partition_point(|&index| index < first);
                }
                None => next = end,
            }
        }
        block = if block == 1 { 0 } else { (block / 4).max(1) };
    }
    Core { assumptions: core, is_minimal }
}
