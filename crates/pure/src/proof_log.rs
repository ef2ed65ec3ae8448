//! Writes the core's proof as the steps of a certificate, or just enough of it to tell which assumptions it uses.

use std::rc::Rc;

use halftruth_logic::{Interner, Rational};
use halftruth_proof::format::Literal;
use halftruth_proof::pure::{Form, Refutation, Statement, Step};
use halftruth_sat::{Lit, Proof, StepId};

/// In a log that is not complete, this stands for every step that rests on no assumption.
const UNCONDITIONAL: StepId = 0;

#[derive(Clone)]
pub struct ProofLog {
    /// Whether it keeps all that a certificate needs.
    pub is_complete: bool,
    /// Shared, since each query starts from a copy of the theory's log.
    steps: Vec<Rc<Step>>,
    statements: Vec<Rc<Statement>>,
    /// For each of the core's propositions, the number of its statement.
    numbers: Vec<Literal>,
}

impl Proof for ProofLog {
    /// The multipliers with which the negations of a lemma's literals add up to a contradiction.
    type Justification = Vec<Rational>;

    fn lemma(&mut self, clause: &[Lit], multipliers: &Vec<Rational>) -> StepId {
        if !self.is_complete {
            return UNCONDITIONAL;
        }
        debug_assert_eq!(clause.len(), multipliers.len());
        self.push(Step::Farkas(clause.iter().map(|&lit| self.literal(!lit)).zip(multipliers.iter().cloned()).collect()))
    }

    fn resolution(&mut self, clause: &[Lit], mut hints: Vec<StepId>) -> StepId {
        if !self.is_complete {
            hints.retain(|&hint| hint != UNCONDITIONAL);
            hints.shrink_to_fit();
            return match hints[..] {
                [] => UNCONDITIONAL,
                [only] => only,
                _ => self.push(Step::Resolve { clause: Vec::new(), hints }),
            };
        }
        self.push(Step::Resolve { clause: clause.iter().map(|&lit| self.literal(lit)).collect(), hints })
    }
}

impl ProofLog {
    pub fn new(is_complete: bool) -> Self {
        // Proposition 0 is true, and so is `0 >= 0`. The first step only takes the number of `UNCONDITIONAL`.
        let statements = vec![Rc::new(Statement::NonNegative(Form::default()))];
        Self { is_complete, steps: vec![Rc::new(Step::Denial)], statements, numbers: vec![1] }
    }

    /// Says what a positive literal means from now on. Steps that are written keep a temporary one's old meaning.
    pub fn declare(&mut self, lit: Lit, statement: Statement) {
        self.statements.push(Rc::new(statement));
        self.numbers.resize(self.numbers.len().max(lit.prop() + 1), 0);
        self.numbers[lit.prop()] = self.statements.len() as Literal;
    }

    pub fn literal(&self, lit: Lit) -> Literal {
        let number = self.numbers.get(lit.prop()).copied().unwrap_or_default();
        if lit.is_positive() { number } else { -number }
    }

    pub fn push(&mut self, step: Step) -> StepId {
        if !self.is_complete && !matches!(step, Step::Theory(_) | Step::Resolve { .. }) {
            return UNCONDITIONAL;
        }
        self.steps.push(Rc::new(step));
        self.steps.len() as StepId - 1
    }

    /// A step and those that it rests on, in order.
    fn needed_by(&self, conclusion: StepId) -> Interner<StepId> {
        let mut needed = Interner::from_iter([conclusion]);
        let mut next = 0;
        while let Some(&step) = needed.get_index(next) {
            if let Step::Resolve { hints, .. } = &*self.steps[step as usize] {
                needed.extend(hints);
            }
            next += 1;
        }
        needed.sort_unstable();
        needed
    }

    /// The parts of the theory that a step rests on.
    pub fn theory_used(&self, conclusion: StepId) -> Vec<usize> {
        let part = |step: StepId| if let Step::Theory(index) = *self.steps[step as usize] { Some(index) } else { None };
        self.needed_by(conclusion).into_iter().filter_map(part).collect()
    }

    /// The steps that the empty clause rests on, renumbered, if the log is complete.
    pub fn refutation(&self, conclusion: StepId) -> Option<Refutation> {
        let needed = self.is_complete.then(|| self.needed_by(conclusion))?;
        let mut stated = Interner::<usize>::default();
        let mut renumber = |literal: &mut Literal| {
            *literal = literal.signum() * (stated.insert_full(literal.unsigned_abs() as usize - 1).0 as Literal + 1);
        };
        let mut steps = Vec::from_iter(needed.iter().map(|&step| Step::clone(&self.steps[step as usize])));
        for step in &mut steps {
            match step {
                Step::Farkas(rows) => rows.iter_mut().for_each(|(literal, _)| renumber(literal)),
                Step::Unfold(literal, _) => renumber(literal),
                Step::Resolve { clause, hints } => {
                    clause.iter_mut().for_each(&mut renumber);
                    hints.iter_mut().for_each(|hint| *hint = needed.get_index_of(hint).unwrap_or(0) as StepId);
                }
                _ => {}
            }
        }
        let propositions = stated.iter().map(|&old| Statement::clone(&self.statements[old])).collect();
        Some(Refutation { propositions, steps })
    }
}
