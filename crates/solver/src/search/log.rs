//! Records why each clause holds, in the steps of a certificate. Without a log, none of this runs.

use halftruth_logic::Rational;
use halftruth_proof::format::{Literal, Premise, Proposition, Refutation, Step, StepId};

use super::lemmas::Justification;
use super::literal::{Lit, Meaning, Prop};
use super::trail::Reason;
use super::{Search, slot};

#[derive(Clone, Default)]
pub struct Log {
    steps: Vec<Step>,
    propositions: Vec<Proposition>,
    /// For each of the search's propositions, its number here, or 0.
    numbers: Vec<Literal>,
    /// For each proposition that is settled at level 0, the step that says so.
    root_steps: Vec<Option<StepId>>,
    /// How much of level 0 has such steps.
    root_head: usize,
    /// For each proposition, the last derivation that met it.
    seen_in: Vec<u32>,
    derivations: u32,
    /// The step of the empty clause.
    pub(super) conclusion: StepId,
}

impl Log {
    pub(super) fn forget_meaning(&mut self, prop: Prop) {
        *slot(&mut self.numbers, prop) = 0;
    }

    fn push(&mut self, step: Step) -> StepId {
        self.steps.push(step);
        self.steps.len() as StepId - 1
    }

    /// The steps that the empty clause rests on, renumbered.
    pub fn refutation(&self) -> Refutation {
        let steps = &self.steps[..=self.conclusion as usize];
        let mut is_needed = vec![false; steps.len()];
        is_needed[self.conclusion as usize] = true;
        for (index, step) in steps.iter().enumerate().rev() {
            if let (true, Step::Resolve { hints, .. }) = (is_needed[index], step) {
                hints.iter().for_each(|&hint| is_needed[hint as usize] = true);
            }
        }
        let mut refutation = Refutation::default();
        let (mut new_steps, mut new_numbers) = (vec![0; steps.len()], vec![0; self.propositions.len()]);
        for (index, step) in steps.iter().enumerate().filter(|(index, _)| is_needed[*index]) {
            let mut renumber = |literal: &mut Literal| {
                let old = literal.unsigned_abs() as usize - 1;
                if new_numbers[old] == 0 {
                    refutation.propositions.push(self.propositions[old].clone());
                    new_numbers[old] = refutation.propositions.len() as Literal;
                }
                *literal = literal.signum() * new_numbers[old];
            };
            let mut step = step.clone();
            match &mut step {
                Step::Farkas(rows) => rows.iter_mut().for_each(|(literal, _)| renumber(literal)),
                Step::Resolve { clause, hints } => {
                    clause.iter_mut().for_each(renumber);
                    hints.iter_mut().for_each(|hint| *hint = new_steps[*hint as usize]);
                }
                Step::Unfold(unfold) => {
                    if let Premise::Literal(literal) = &mut unfold.premise {
                        renumber(literal);
                    }
                }
                _ => {}
            }
            new_steps[index] = refutation.steps.len() as StepId;
            refutation.steps.push(step);
        }
        refutation
    }
}

impl Search {
    /// The refutation, if the search keeps a log and has found that there is no model.
    pub fn refutation(&self) -> Option<Refutation> {
        self.log.as_ref().filter(|_| self.is_refuted).map(|log| log.refutation())
    }

    fn log(&mut self) -> &mut Log {
        self.log.as_mut().expect("steps are made only for a log")
    }

    pub fn logged_literal(&mut self, lit: Lit) -> Literal {
        let mut number = *slot(&mut self.log().numbers, lit.prop());
        if number == 0 {
            let proposition = match (self.meaning(lit), self.inequality(Lit::new(lit.prop(), true))) {
                (Meaning::Gate(node), _) => Proposition::Node(*node),
                (_, Some(inequality)) if inequality.strict => Proposition::Positive(inequality.form),
                (_, inequality) => Proposition::NonNegative(inequality.map(|i| i.form).unwrap_or_default()),
            };
            let log = self.log();
            log.propositions.push(proposition);
            number = log.propositions.len() as Literal;
            log.numbers[lit.prop()] = number;
        }
        if lit.is_positive() { number } else { -number }
    }

    pub(super) fn log_step(&mut self, step: Step) -> StepId {
        self.log().push(step)
    }

    /// That a threshold implies a weaker one on the same ladder.
    pub(super) fn weakening(&mut self, stronger: Lit, weaker: Lit) -> Step {
        Step::Farkas([stronger, !weaker].map(|fact| (self.logged_literal(fact), Rational::ONE)).to_vec())
    }

    pub(super) fn resolution(&mut self, clause: &[Lit], hints: Vec<StepId>) -> Step {
        Step::Resolve { clause: clause.iter().map(|&lit| self.logged_literal(lit)).collect(), hints }
    }

    /// Logs a clause that is added at level 0. Returns the step that gives it without its false literals.
    pub(super) fn log_clause(&mut self, lits: &[Lit], why: impl FnOnce(&mut Self) -> Step) -> StepId {
        if self.log.is_none() {
            return 0;
        }
        let given = why(self);
        let given = self.log_step(given);
        let (closed, open): (Vec<Lit>, Vec<Lit>) = lits.iter().partition(|&&lit| self.trail.is_false(lit));
        let mut hints: Vec<_> = closed.iter().filter_map(|lit| self.root_step(lit.prop())).collect();
        if hints.is_empty() {
            return given;
        }
        hints.push(given);
        let shortened = self.resolution(&open, hints);
        self.log_step(shortened)
    }

    fn root_step(&mut self, prop: Prop) -> Option<StepId> {
        *slot(&mut self.log().root_steps, prop)
    }

    pub(super) fn log_root_literal(&mut self, lit: Lit, step: StepId) {
        if let Some(log) = &mut self.log {
            *slot(&mut log.root_steps, lit.prop()) = (lit != Lit::TRUE).then_some(step);
        }
    }

    /// Gives each literal that was propagated at level 0 a step of its own, before its reason is dropped.
    pub(super) fn log_root_literals(&mut self) {
        while self.trail.level == 0
            && let Some(log) = &mut self.log
            && let Some(&lit) = self.trail.lits.get(log.root_head)
        {
            log.root_head += 1;
            if self.trail.reason(lit) != Reason::Decision {
                let step = self.log_learned(&[lit], self.trail.reason(lit));
                self.log_root_literal(lit, step);
            }
        }
    }

    pub(super) fn log_learned(&mut self, clause: &[Lit], conflict: Reason) -> StepId {
        if self.log.is_none() {
            return 0;
        }
        let step = self.derivation(clause, conflict);
        self.log_step(step)
    }

    /// Walks back from a conflict to the literals of a clause, and hints at the reasons met, in the trail's order.
    pub(super) fn derivation(&mut self, clause: &[Lit], conflict: Reason) -> Step {
        let props = self.props.states.len();
        let log = self.log();
        log.derivations += 1;
        log.seen_in.resize(props, 0);
        let (now, mut seen_in) = (log.derivations, std::mem::take(&mut log.seen_in));
        clause.iter().for_each(|lit| seen_in[lit.prop()] = now);
        let (mut met, mut next, mut reason) = (Vec::new(), 0, Some(conflict));
        while let Some(current) = reason {
            let is_new = |lit: &&Lit| std::mem::replace(&mut seen_in[lit.prop()], now) != now;
            met.extend(
                self.reason_lits(current).iter().filter(is_new).map(|lit| self.trail.assignments[lit.prop()].position),
            );
            reason = met
                .get(next)
                .map(|&position| self.trail.lits[position as usize])
                .map(|lit| if self.trail.level_of(lit) == 0 { Reason::Decision } else { self.trail.reason(lit) });
            next += 1;
        }
        self.log().seen_in = seen_in;
        met.sort_unstable();
        let mut hints = Vec::with_capacity(met.len() + 1);
        for position in met {
            let lit = self.trail.lits[position as usize];
            hints.extend(match self.trail.level_of(lit) {
                0 => self.root_step(lit.prop()),
                _ => self.reason_step(self.trail.reason(lit)),
            });
        }
        hints.extend(self.reason_step(conflict));
        self.resolution(clause, hints)
    }

    fn reason_step(&mut self, reason: Reason) -> Option<StepId> {
        let lemma = match reason {
            Reason::Decision => return None,
            Reason::Clause(clause) => return Some(self.clauses.step(clause)),
            Reason::Lemma(lemma) => lemma,
        };
        let lits = self.lemmas.lits(lemma).to_vec();
        let step = match self.lemmas.justifications[lemma as usize] {
            Justification::Logged(step) => return Some(step),
            Justification::Farkas => {
                let multipliers = self.lemmas.multipliers(lemma).to_vec();
                Step::Farkas(lits.iter().map(|&lit| self.logged_literal(!lit)).zip(multipliers).collect())
            }
            Justification::Cases { split, count } => {
                let cases = (lemma - count..lemma).filter_map(|case| self.reason_step(Reason::Lemma(case)));
                let hints = cases.chain([split]).collect();
                self.resolution(&lits, hints)
            }
        };
        let step = self.log_step(step);
        self.lemmas.justifications[lemma as usize] = Justification::Logged(step);
        Some(step)
    }
}
