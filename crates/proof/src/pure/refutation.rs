//! Checks that steps lead from the theory and a hypothesis to the empty clause.

use halftruth_logic::{Interner, Rational};

use super::circuit::{Circuit, Direction, Proposition, Truth};
use super::effort::cost_of;
use super::form::Form;
use super::format::{Refutation, Statement, Step};
use super::stretch::Values;
use super::translation::{Translation, Value};
use crate::format::{Literal, StepId};
use crate::{Rejection, ensure};

/// What is refuted, together with the theory.
pub enum Hypothesis<'a> {
    Nothing,
    /// This is false.
    Denial(Truth),
    /// The value is not in the set.
    Outside(&'a Value, &'a Values),
}

struct Clauses<'a> {
    circuit: &'a mut Circuit,
    theory: &'a [Truth],
    statements: &'a [Statement],
    /// What each statement comes to in the circuit. Two may come to the same, or to a constant.
    truths: Vec<Truth>,
    clauses: Vec<Vec<Truth>>,
    /// The literals that are false during one `resolve`.
    false_literals: Interner<Truth>,
}

pub fn check(translation: &mut Translation, hypothesis: &Hypothesis, refutation: &Refutation) -> Result<(), Rejection> {
    let (circuit, statements) = (&mut translation.circuit, &refutation.propositions[..]);
    let truths = statements.iter().map(|statement| truth_of(circuit, statement)).collect::<Option<_>>();
    let truths = truths.ok_or("a proposition names an atom, a gate or a variable that the problem does not have")?;
    let (clauses, false_literals) = Default::default();
    let mut derived = Clauses { circuit, theory: &translation.theory, statements, truths, clauses, false_literals };
    let mut stored = 0;
    for (index, step) in refutation.steps.iter().enumerate() {
        let mut clause = derived.clause(step, hypothesis).map_err(|why| Rejection(format!("step {index}: {why}")))?;
        clause.retain(|&truth| truth != Truth::FALSE);
        // A clause that is not written out may be far longer than its step.
        let unwritten = if matches!(step, Step::Unfold(..)) { clause.len() } else { 0 };
        if clause.is_empty() || !derived.circuit.effort.store(&mut stored, unwritten) {
            return ensure(clause.is_empty(), "the steps are too long");
        }
        derived.clauses.push(clause);
    }
    Err("the steps do not reach a contradiction".into())
}

fn truth_of(circuit: &mut Circuit, statement: &Statement) -> Option<Truth> {
    let is_known = |form: &Form| form.terms.iter().all(|(variable, _)| *variable < circuit.variable_count());
    match statement {
        Statement::Zero(atom) => (*atom < circuit.atom_count()).then_some(Truth::zero(*atom)),
        Statement::Gate(gate) => circuit.gate(*gate).map(|_| Truth(Proposition::Gate(*gate), true)),
        Statement::NonNegative(form) => is_known(form).then(|| circuit.non_negative(form.clone())),
        Statement::Positive(form) => is_known(form).then(|| !circuit.non_negative(form.negated())),
    }
}

fn index_of(literal: Literal) -> usize {
    (literal.unsigned_abs() as usize).wrapping_sub(1)
}

impl Clauses<'_> {
    fn truth(&self, literal: Literal) -> Result<Truth, Rejection> {
        let truth = *self.truths.get(index_of(literal)).ok_or("there is no such proposition")?;
        Ok(if literal > 0 { truth } else { !truth })
    }

    fn clause(&mut self, step: &Step, hypothesis: &Hypothesis) -> Result<Vec<Truth>, Rejection> {
        match (step, hypothesis) {
            (Step::Theory(index), _) => Ok(vec![*self.theory.get(*index).ok_or("there is no such assumption")?]),
            (Step::Denial, Hypothesis::Denial(truth)) => Ok(vec![!*truth]),
            (Step::Outside(stretch), Hypothesis::Outside(value, values)) => {
                ensure(values.contains(stretch, &self.circuit.effort), "the step excludes more than the answer")?;
                Ok(self.circuit.cases_outside(value, stretch))
            }
            (Step::Denial | Step::Outside(_), _) => Err("this query has no such hypothesis".into()),
            (Step::Unfold(literal, index), _) => {
                let premise = self.truth(*literal)?;
                let cases = self.circuit.cases_of(premise, *index).ok_or("the literal has no such cases")?;
                Ok(cases.into_iter().chain([!premise]).collect())
            }
            (Step::Tie(variable, direction, index), _) => {
                Ok(self.circuit.cases_of_tie(*variable, *direction, *index).ok_or("there is no such tie")?)
            }
            (Step::Farkas(rows), _) => self.farkas(rows),
            (Step::Resolve { clause, hints }, _) => self.resolve(clause, hints),
        }
    }

    /// In the original values, the sum is a product of powers of inequalities in which all formulas cancel.
    fn farkas(&mut self, rows: &[(Literal, Rational)]) -> Result<Vec<Truth>, Rejection> {
        let (mut clause, mut sum, mut is_strict) = (Vec::new(), Form::default(), false);
        for (literal, multiplier) in rows {
            clause.push(!self.truth(*literal)?);
            let (form, is_stated_strict) = match &self.statements[index_of(*literal)] {
                Statement::NonNegative(form) => (form, false),
                Statement::Positive(form) => (form, true),
                _ => return Err("a literal is no inequality".into()),
            };
            ensure(multiplier.is_positive(), "a multiplier is not positive")?;
            let products = form.terms.len() + form.constant.factors().len();
            let cost = sum.cost() + form.cost() + cost_of(multiplier).saturating_mul(products);
            ensure(self.circuit.effort.spend(cost), "the sum is too long")?;
            sum = sum.plus(&if *literal > 0 { multiplier.clone() } else { -multiplier }, form);
            is_strict |= is_stated_strict == (*literal > 0);
        }
        ensure(!self.circuit.can_reach(&sum, Direction::Up, !is_strict), "the sum is no contradiction")?;
        Ok(clause)
    }

    fn resolve(&mut self, clause: &[Literal], hints: &[StepId]) -> Result<Vec<Truth>, Rejection> {
        let clause = clause.iter().map(|&literal| self.truth(literal)).collect::<Result<Vec<_>, _>>()?;
        let false_literals = &mut self.false_literals;
        false_literals.truncate(0);
        false_literals.extend(clause.iter().chain([&Truth::FALSE]));
        if clause.iter().any(|&truth| false_literals.contains(&!truth)) {
            return Ok(clause);
        }
        for &hint in hints {
            let hinted = self.clauses.get(hint as usize).ok_or("a hint names no earlier step")?;
            ensure(self.circuit.effort.spend(hinted.len()), "the hints are too long")?;
            let mut open = hinted.iter().filter(|&truth| !false_literals.contains(truth));
            let Some(&last) = open.next() else { return Ok(clause) };
            // Two literals can be one fact here and two in the engine, so a hint may have been met already.
            if open.all(|&other| other == last) {
                false_literals.insert(!last);
            }
        }
        Err("the hints do not lead to a contradiction".into())
    }
}
