//! The clause-learning core with its theory, and the lowering of the circuit into their clauses.
//!
//! A truth is lowered on demand and only in the polarity that is needed, as in the Plaisted–Greenbaum encoding. A
//! threshold on one minimum is pushed down to its operands. A minimum inside a sum becomes a variable, tied to its
//! operands only in the direction in which a wrong value could make the inequality true.

use halftruth_logic::Interner;
use halftruth_proof::pure::{
    Direction, Form, Number, Proposition, Refutation, Statement, Step, Translation, Truth, Valuation, Variable,
};
use halftruth_sat::{Lit, Outcome, StepId};
use halftruth_solver::{Budget, CDCL_CONFIG, Stopped};

use crate::host::{Cdcl, settle};
use crate::proof_log::ProofLog;
use crate::theory::Arithmetic;
use crate::tuning::{MOST_PUSHES, PACE};

#[derive(Clone, Copy, Default)]
struct VariableState {
    /// How many thresholds have been pushed through it.
    pushes: u8,
    /// Whether it is kept from passing its minimum in each direction.
    is_tied: [bool; 2],
}

#[derive(Clone, Copy)]
enum Task {
    /// Add the clauses by which a literal implies what it means.
    Define(Truth),
    Tie(Variable, Direction),
}

#[derive(Clone)]
pub struct Search {
    pub translation: Translation,
    solver: Cdcl,
    theory: Arithmetic,
    propositions: Interner<Proposition>,
    /// For each proposition, its literal, and whether its failing and its holding have been defined.
    literals: Vec<(Lit, [bool; 2])>,
    variables: Vec<VariableState>,
    tasks: Vec<Task>,
}

impl Search {
    /// A search for the models of a translation's theory.
    pub fn new(translation: Translation, is_certified: bool, budget: &mut Budget) -> Result<Self, Stopped> {
        let mut search = Self {
            solver: Cdcl::new(&CDCL_CONFIG, PACE, Some(ProofLog::new(is_certified))),
            theory: Arithmetic::new(translation.circuit.effort.clone(), is_certified),
            translation,
            propositions: Interner::from_iter([Proposition::True]),
            literals: vec![(Lit::TRUE, [true; 2])],
            variables: Vec::new(),
            tasks: Vec::new(),
        };
        for index in 0..search.translation.theory.len() {
            search.assert(&[search.translation.theory[index]], Step::Theory(index), budget)?;
        }
        Ok(search)
    }

    /// Asserts that one of the cases holds.
    pub fn assert(&mut self, cases: &[Truth], why: Step, budget: &mut Budget) -> Result<(), Stopped> {
        self.solver.backtrack(0, &mut self.theory);
        self.variables.resize(self.translation.circuit.variable_count(), VariableState::default());
        self.add(Lit::TRUE, cases, |_| why);
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Define(truth) => self.define(truth),
                Task::Tie(variable, direction) => self.tie(variable, direction),
            }
            self.translation.circuit.effort.spend(200);
            self.settle(budget)?;
        }
        self.settle(budget)
    }

    pub fn settle(&self, budget: &mut Budget) -> Result<(), Stopped> {
        settle(&self.translation.circuit.effort, budget)
    }

    /// The atoms' values in a model of all that has been asserted. It may give up once the work reaches `until`.
    pub fn next_model(&mut self, until: u64, budget: &mut Budget) -> Result<Option<Vec<Number>>, Stopped> {
        self.solver.reset_pace(PACE);
        let outcome = self.solver.solve(&mut self.theory, until, budget)?;
        self.settle(budget)?;
        if outcome != Outcome::Satisfiable {
            return Ok(None);
        }
        let atoms = 0..self.translation.circuit.atom_count();
        let mut atoms: Vec<_> = atoms.map(|atom| (self.is_zero(atom) != Some(true)).then(Default::default)).collect();
        for (variable, log) in self.theory.simplex.point(budget)? {
            if let Some(Some(atom)) = atoms.get_mut(variable) {
                *atom = log;
            }
        }
        self.solver.backtrack(0, &mut self.theory);
        self.settle(budget).map(|()| Some(atoms))
    }

    /// Propagates bounds, and returns those two corners of the atoms' intervals that are models of the theory: all at
    /// their least, and all at their greatest. In a base of rules, one of them is often the model that is wanted.
    pub fn corners(&mut self, budget: &mut Budget) -> Result<Vec<Valuation>, Stopped> {
        self.solver.propagate_at_root(&mut self.theory, budget)?;
        let (Translation { circuit, theory, .. }, simplex) = (&self.translation, &self.theory.simplex);
        let mut corners = Vec::new();
        for side in Direction::BOTH.into_iter().filter(|_| self.solver.refutation().is_none()) {
            let value = |atom| {
                let bound = |side| Some(simplex.bound(simplex.find(atom)?, side)?.value.log.clone());
                let is_zero = self.is_zero(atom).unwrap_or(side == Direction::Down);
                (!is_zero).then(|| bound(side).or_else(|| bound(Direction::Up)).unwrap_or_default())
            };
            let corner = Valuation::new(circuit, (0..circuit.atom_count()).map(value).collect());
            corners.extend(theory.iter().all(|&truth| corner.holds(circuit, truth)).then_some(corner));
        }
        self.settle(budget).map(|()| corners)
    }

    /// A model of the theory and of the one further truth that has been asserted. The corners are tried first.
    pub fn any_model(&mut self, asserted: Truth, budget: &mut Budget) -> Result<Option<Vec<Number>>, Stopped> {
        let corner =
            self.corners(budget)?.into_iter().rfind(|corner| corner.holds(&self.translation.circuit, asserted));
        self.settle(budget)?;
        let Some(corner) = corner else { return self.next_model(u64::MAX, budget) };
        // A later search is then a few pivots from a model, where it might have been one for each atom.
        self.theory.simplex.warm_start(&corner.variables);
        self.settle(budget).map(|()| Some(corner.atoms))
    }

    /// The proof that there is no model, if that is known and the search is certified.
    pub fn refutation(&self) -> Option<Refutation> {
        self.solver.proof()?.refutation(self.solver.refutation()?)
    }

    /// The parts of the theory that show that there is no model, if that is known.
    pub fn theory_used(&self) -> Option<Vec<usize>> {
        Some(self.solver.proof()?.theory_used(self.solver.refutation()?))
    }

    fn is_zero(&self, atom: usize) -> Option<bool> {
        self.solver.value(self.literals[self.propositions.get_index_of(&Proposition::Zero(atom))?].0)
    }

    fn index_of(&mut self, proposition: Proposition) -> usize {
        let (index, is_new) = self.propositions.insert_full(proposition);
        if is_new {
            let (lit, circuit) = (self.solver.new_prop(), &self.translation.circuit);
            self.literals.push((lit, [false; 2]));
            if let Some(inequality) = circuit.inequality(Truth(proposition, true)) {
                self.theory.declare(circuit, lit, &inequality);
            }
            self.theory.zeros.extend(matches!(proposition, Proposition::Zero(_)).then_some(lit.prop()));
            if let Some(log) = self.solver.proof_mut().filter(|log| log.is_complete) {
                let statement = match proposition {
                    Proposition::True => Statement::NonNegative(Form::default()),
                    Proposition::Zero(atom) => Statement::Zero(atom),
                    Proposition::Gate(gate) => Statement::Gate(gate),
                    Proposition::NonNegative(form) => Statement::NonNegative(circuit.compared(form).clone()),
                };
                log.declare(lit, statement);
            }
        }
        index
    }

    fn literal(&mut self, Truth(proposition, holds): Truth) -> Lit {
        let index = self.index_of(proposition);
        if holds { self.literals[index].0 } else { !self.literals[index].0 }
    }

    /// Adds that `premise` implies one of the cases. Returns the literals that are left of the clause, and its step.
    fn add(&mut self, premise: Lit, cases: &[Truth], why: impl FnOnce(&ProofLog) -> Step) -> (Vec<Lit>, StepId) {
        if cases.contains(&Truth::TRUE) || self.solver.is_false(premise) {
            return (Vec::new(), 0);
        }
        let mut clause: Vec<_> = cases.iter().map(|&case| self.literal(case)).collect();
        // A case that is true already still has to be defined, or the model might not bear it out.
        let settled = clause.iter().position(|&lit| self.solver.is_true(lit));
        for (place, &case) in cases.iter().enumerate() {
            let index = self.index_of(case.0);
            if settled.map_or(!self.solver.is_false(clause[place]), |settled| settled == place)
                && !std::mem::replace(&mut self.literals[index].1[usize::from(case.1)], true)
            {
                self.tasks.push(Task::Define(case));
            }
        }
        clause.push(!premise);
        let step = self.solver.add_clause(&mut clause, |log| {
            let step = why(log);
            log.push(step)
        });
        if clause.len() > 1 {
            self.solver.add_implication(premise, &clause);
        }
        (clause, step)
    }

    fn define(&mut self, truth: Truth) {
        let (lit, circuit) = (self.literal(truth), &self.translation.circuit);
        if let Some(inequality) = circuit.inequality(truth) {
            match inequality.form.terms[..] {
                [(variable, ref weight)]
                    if variable >= circuit.atom_count()
                        && self.variables[variable].pushes < MOST_PUSHES
                        && !self.variables[variable].is_tied[Direction::of(weight) as usize] =>
                {
                    self.variables[variable].pushes += 1;
                }
                _ => return self.require(lit, &inequality.form),
            }
        }
        let mut index = 0;
        while let Some(cases) = self.translation.circuit.cases_of(truth, index) {
            self.add(lit, &cases, |log| Step::Unfold(log.literal(lit), index));
            index += 1;
        }
    }

    /// Leaves a literal to the simplex, and makes the true value of its form at least the simplex's.
    fn require(&mut self, lit: Lit, form: &Form) {
        self.theory.need(lit);
        for (variable, weight) in &form.terms {
            let direction = Direction::of(weight);
            if !std::mem::replace(&mut self.variables[*variable].is_tied[direction as usize], true) {
                self.tasks.push(Task::Tie(*variable, direction));
            }
        }
    }

    fn tie(&mut self, variable: Variable, direction: Direction) {
        let mut index = 0;
        while let Some(cases) = self.translation.circuit.cases_of_tie(variable, direction, index) {
            let (clause, step) = self.add(Lit::TRUE, &cases, |_| Step::Tie(variable, direction, index));
            if let (Direction::Down, 0, &[first, second]) = (direction, index, &clause[..])
                && let Some(column) = self.theory.simplex.find(variable)
            {
                self.theory.add_disjunction([first, second], column, step);
            }
            index += 1;
        }
    }
}
