//! The tree of splits, and the clause that each closed branch proves.

use halftruth_proof::format::{Step, StepId};

use super::program::{ConstraintId, Program, Source};
use crate::search::{Log, Search};

pub type BranchId = usize;

/// That some cases do not all hold.
#[derive(Clone)]
pub struct Conflict {
    pub cases: Vec<ConstraintId>,
    pub step: StepId,
}

#[derive(Default)]
struct Branch {
    /// The branch that was split, and the case of it that this one is.
    origin: Option<(BranchId, ConstraintId)>,
    /// The disjunction on which this one is split.
    split_on: usize,
    /// The conflicts of its closed cases, without regard to order, and all the other cases that they rest on.
    closed: Vec<Conflict>,
    rests_on: Vec<ConstraintId>,
    is_closed: bool,
}

pub struct Tree(Vec<Branch>);

impl Conflict {
    /// From hints that lead to a contradiction under these cases.
    pub fn new(
        program: &mut Program,
        cases: Vec<ConstraintId>,
        log: Option<&mut Log>,
        hints: impl FnOnce(&mut Program, &mut Log) -> Vec<StepId>,
    ) -> Self {
        let step = log.map_or(0, |log| {
            let hints = hints(program, log);
            let clause = cases.iter().map(|&case| -program.literal(case, log)).collect();
            log.push(Step::Resolve { clause, hints })
        });
        Self { cases, step }
    }

    fn teach(&self, program: &Program, search: &mut Search) {
        let lit = |&case: &ConstraintId| {
            if let Source::Case(lit) = program.constraints[case].source { Some(!lit) } else { None }
        };
        search.add_lemma(self.cases.iter().filter_map(lit).collect(), |_| self.step);
    }
}

impl Tree {
    pub const ROOT: BranchId = 0;

    pub fn new() -> Self {
        Self(vec![Branch::default()])
    }

    pub fn add(&mut self, parent: BranchId, disjunction: usize, case: ConstraintId) -> BranchId {
        self.0[parent].split_on = disjunction;
        self.0.push(Branch { origin: Some((parent, case)), ..Branch::default() });
        self.0.len() - 1
    }

    /// Whether a branch is closed, or one that it is part of.
    pub fn is_closed(&self, branch: BranchId) -> bool {
        std::iter::successors(Some(branch), |&branch| Some(self.0[branch].origin?.0))
            .any(|branch| self.0[branch].is_closed)
    }

    /// Closes a branch, and each one above it that this was the last of or that the conflict does not need. Once that is
    /// the root, the search learns that the goal fails.
    pub fn close(&mut self, mut branch: BranchId, mut conflict: Conflict, program: &mut Program, search: &mut Search) {
        loop {
            self.0[branch] = Branch { is_closed: true, origin: self.0[branch].origin, ..Branch::default() };
            let Some((parent, case)) = self.0[branch].origin else { return conflict.teach(program, search) };
            branch = parent;
            if !conflict.cases.contains(&case) {
                continue;
            }
            let Branch { split_on, closed, rests_on, .. } = &mut self.0[parent];
            for &other in &conflict.cases {
                rests_on.extend((other != case && !rests_on.contains(&other)).then_some(other));
            }
            closed.push(conflict);
            if closed.len() < program.disjunctions[*split_on].cases.len() {
                return;
            }
            conflict = Conflict::new(program, std::mem::take(rests_on), search.log(), |program, _| {
                closed.iter().map(|case| case.step).chain([program.disjunctions[*split_on].step]).collect()
            });
        }
    }

    /// Leaves the rest to clause learning, which need not visit the closed branches again.
    pub fn hand_over(&self, program: &Program, search: &mut Search) {
        self.0.iter().flat_map(|branch| &branch.closed).for_each(|conflict| conflict.teach(program, search));
    }
}
