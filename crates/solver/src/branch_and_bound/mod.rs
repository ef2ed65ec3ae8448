//! Branch and bound on the linear relaxation, as solvers of mixed-integer programs do it.
//!
//! It refutes a *goal* for a search, such as that a formula's value beats the incumbent, or finds a model. microlp maximises
//! the goal's form on each branch, from the basis of the branch above. A branch is closed only by multipliers that show
//! exactly that the goal fails there. What floats cannot settle is left to the search, so this need not be complete.

mod branching;
mod cuts;
mod program;
mod relaxation;
#[cfg(test)]
mod tests;
mod tree;

use halftruth_logic::Rational;
use halftruth_logic::circuit::Circuit;
use halftruth_sat::Lit;

use self::branching::{Branches, PseudoCosts, branches, violated};
use self::cuts::Cut;
use self::program::{Constraint, ConstraintId, Program, Source, UpperBound};
use self::relaxation::{Attempt, Relaxation};
use self::tree::{BranchId, Conflict, Tree};
use crate::search::Search;
use crate::tuning::branch_and_bound::*;
use crate::{Budget, Stopped};

/// A branch that is neither closed nor split.
struct Leaf {
    branch: BranchId,
    relaxation: Relaxation,
    /// Its share of the whole tree, if each split is into equal parts.
    weight: f64,
    /// Whether its exact vertex has been offered as a model.
    is_offered: bool,
    /// A number that the goal's terms are not above here, once that has been worked out.
    proven_bound: Option<Rational>,
}

pub struct BranchAndBound {
    program: Program,
    goal: ConstraintId,
    tree: Tree,
    leaves: Vec<Leaf>,
    pseudo_costs: PseudoCosts,
    /// How many branches could be neither closed nor split.
    abandoned: usize,
}

impl BranchAndBound {
    /// Whether a search at level 0 has rows, and is small enough.
    pub fn suits(search: &mut Search) -> bool {
        !search.is_refuted() && search.root(MOST_ROWS, MOST_DISJUNCTIONS).is_some()
    }

    /// For a search at level 0, after propagation. `None` where the method does not suit the problem.
    pub fn new(circuit: &Circuit, search: &mut Search, lit: Lit, budget: &mut Budget) -> Result<Option<Self>, Stopped> {
        let Some(goal) = search.inequality(lit).filter(|_| !search.is_refuted()) else { return Ok(None) };
        let Some(mut root) = search.root(MOST_ROWS, MOST_DISJUNCTIONS) else { return Ok(None) };
        // Earlier goals would only make the relaxation degenerate.
        root.facts.retain(|(fact, _)| fact.form.terms() != goal.form.terms());
        let mut program = Program::new(circuit, root);
        let Some(goal) = program.add(circuit, goal, Source::Case(lit)) else { return Ok(None) };
        let Some(relaxation) = strengthened_root(&mut program, goal, circuit, search, budget)? else { return Ok(None) };
        let leaves = vec![Leaf { branch: Tree::ROOT, relaxation, weight: 1.0, is_offered: false, proven_bound: None }];
        Ok(Some(Self {
            pseudo_costs: PseudoCosts::new(&program),
            program,
            goal,
            tree: Tree::new(),
            leaves,
            abandoned: 0,
        }))
    }

    /// Replaces the goal by a stronger one on the same sum. The branches that are closed stay so.
    pub fn raise_goal(&mut self, circuit: &Circuit, search: &Search, lit: Lit) {
        let goal = search.inequality(lit).and_then(|goal| self.program.add(circuit, goal, Source::Case(lit)));
        self.goal = goal.unwrap_or(self.goal);
    }

    fn goal(&self) -> &Constraint {
        &self.program.constraints[self.goal]
    }

    /// Whether it has refuted the goal, or has left the rest to the search.
    pub fn is_over(&self) -> bool {
        self.leaves.is_empty()
    }

    /// A measure of what is left to do, which falls as branches close and as their bounds near the goal.
    pub fn remainder(&self) -> f64 {
        self.leaves
            .iter()
            .map(|leaf| leaf.weight * (leaf.relaxation.value() + self.goal().rough_constant).max(0.0))
            .sum()
    }

    /// Closes or splits one branch. Returns values for the atoms at which the goal may hold.
    pub fn step(
        &mut self,
        circuit: &Circuit,
        search: &mut Search,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Rational>>, Stopped> {
        let Some(leaf) = self.next_leaf() else { return Ok(None) };
        let values = self.visit(leaf, search, budget)?;
        self.leaves.retain(|leaf| self.abandoned <= MOST_ABANDONED && !self.tree.is_closed(leaf.branch));
        if self.is_over() {
            self.tree.hand_over(&self.program, search);
        }
        Ok(values.map(|values| {
            let mut atoms: Vec<_> = search.atom_intervals(circuit).iter().map(|interval| interval.simplest()).collect();
            for (node, value) in
                self.program.vars.iter().zip(values).filter(|(node, _)| node.index() < circuit.atom_count())
            {
                atoms[node.index()] = value.clamp(Rational::ZERO, Rational::ONE);
            }
            atoms
        }))
    }

    /// The highest branch, so that the bound falls. While there are many it is the latest, so that memory stays small.
    fn next_leaf(&mut self) -> Option<Leaf> {
        let value = |index: &usize| self.leaves[*index].relaxation.value();
        let highest = (0..self.leaves.len()).max_by(|a, b| value(a).total_cmp(&value(b)))?;
        Some(self.leaves.remove(if self.leaves.len() < MOST_LEAVES { highest } else { self.leaves.len() - 1 }))
    }

    fn visit(
        &mut self,
        leaf: Leaf,
        search: &mut Search,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Rational>>, Stopped> {
        budget.stats.relaxations += 1;
        let (program, relaxation) = (&self.program, &leaf.relaxation);
        let gap = relaxation.value() + self.goal().rough_constant;
        let attempt = if gap < TIGHT { relaxation.refute(program, self.goal(), budget)? } else { Attempt::Failed };
        if let Attempt::Refuted(bound) = attempt {
            self.close(leaf.branch, &bound, search);
            return Ok(None);
        }
        let split = match (self.pseudo_costs.split(program, relaxation, gap.max(TIGHT), budget)?, attempt) {
            (Some(split), _) => split,
            (None, _) if !leaf.is_offered => {
                let vertex = relaxation.vertex(program, budget)?;
                self.leaves.push(Leaf { is_offered: true, ..leaf });
                return Ok(Some(vertex));
            }
            (None, Attempt::RestsOnCut(origin)) => (origin, branches(program, relaxation, origin, budget)?),
            (None, _) => {
                self.abandoned += 1;
                return Ok(None);
            }
        };
        budget.stats.branches += 1;
        self.split(&leaf, split);
        Ok(Some(leaf.relaxation.rounded_point()))
    }

    fn close(&mut self, branch: BranchId, bound: &UpperBound, search: &mut Search) {
        let is_case = |id: &ConstraintId| matches!(self.program.constraints[*id].source, Source::Case(_));
        let cases = bound.multipliers.iter().map(|(id, _)| *id).filter(is_case).chain([self.goal]).collect();
        let conflict = Conflict::new(&mut self.program, cases, search.log(), |program, log| {
            let literal = program.literal(self.goal, log);
            program.hints(literal, &bound.multipliers, log)
        });
        self.tree.close(branch, conflict, &mut self.program, search);
    }

    fn split(&mut self, parent: &Leaf, (disjunction, branches): (usize, Branches)) {
        let (first, weight) = (self.leaves.len(), parent.weight / branches.len() as f64);
        for (&case, relaxation) in self.program.disjunctions[disjunction].cases.iter().zip(branches) {
            let branch = self.tree.add(parent.branch, disjunction, case);
            let Some(relaxation) = relaxation else {
                self.abandoned += 1;
                continue;
            };
            // A dive takes the last leaf, and the highest is the likeliest to hold a better model.
            let lower = self.leaves[first..].partition_point(|other| other.relaxation.value() < relaxation.value());
            self.leaves
                .insert(first + lower, Leaf { branch, relaxation, weight, is_offered: false, proven_bound: None });
        }
    }

    /// A number by which no model exceeds the goal's bound, in units of the goal's first weight. There is none once a
    /// branch has been abandoned.
    pub fn proven_excess(&mut self, budget: &mut Budget) -> Result<Option<Rational>, Stopped> {
        if self.abandoned > 0 {
            return Ok(None);
        }
        let (program, goal) = (&self.program, &self.program.constraints[self.goal]);
        let form = &goal.exact.form;
        let mut excess = Rational::ZERO;
        for leaf in &mut self.leaves {
            if leaf.proven_bound.is_none() {
                leaf.proven_bound = Some(leaf.relaxation.upper_bound(program, goal, budget)?.value - &form.constant);
            }
            excess = leaf.proven_bound.iter().map(|bound| bound + &form.constant).fold(excess, Rational::max);
        }
        Ok(Some(excess / form.terms()[0].1.abs()))
    }
}

/// The relaxation at the root, after a chord for each disjunction and some rounds of deeper cuts.
fn strengthened_root(
    program: &mut Program,
    goal: ConstraintId,
    circuit: &Circuit,
    search: &mut Search,
    budget: &mut Budget,
) -> Result<Option<Relaxation>, Stopped> {
    let mut rows_of = vec![Vec::new(); program.vars.len()];
    for &row in &program.rows {
        program.constraints[row].terms.iter().for_each(|&(var, _)| rows_of[var].push(row));
    }
    let given = program.rows.len();
    for disjunction in 0..program.disjunctions.len() {
        budget.spend(10 * program.vars.len())?;
        Cut::chord(program, disjunction).and_then(|chord| chord.add_to(program, circuit, search.log()));
    }
    let (lasting, mut last_gap) = (program.rows.len(), f64::INFINITY);
    for round in 0.. {
        let Some(relaxation) = Relaxation::of_root(program, &program.constraints[goal], budget)? else { break };
        let gap = relaxation.value() + program.constraints[goal].rough_constant;
        // A bound that has not moved at all is held by the variables' own bounds, and may still fall at once.
        let is_tailing_off = (last_gap * (1.0 - WORTHWHILE_CUT_SHARE)..last_gap - TIGHT).contains(&gap);
        let is_done = round == MOST_CUT_ROUNDS || gap < TIGHT || is_tailing_off;
        last_gap = gap;
        if is_done {
            // A deeper cut that has become slack only makes each later relaxation slower.
            let mut deeper = program.rows.split_off(lasting);
            deeper.retain(|&cut| relaxation.slack(&program.constraints[cut]) < TIGHT);
            program.rows.extend(deeper);
            budget.stats.cuts += (program.rows.len() - given) as u64;
            return if round == 0 {
                Ok(Some(relaxation))
            } else {
                Relaxation::of_root(program, &program.constraints[goal], budget)
            };
        }
        for disjunction in violated(program, &relaxation) {
            if program.disjunctions[disjunction].cases.len() <= MOST_CASES_OF_CUT {
                let cut = Cut::deepest(program, disjunction, relaxation.point(), &rows_of, budget)?;
                cut.and_then(|cut| cut.add_to(program, circuit, search.log()));
            }
        }
    }
    Ok(None)
}
