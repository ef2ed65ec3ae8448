//! Writes the core's proof as the steps of a certificate.

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Inequality, Truth};
use halftruth_proof::format::{Literal, Premise, Proposition, Refutation, Step, StepId};
use halftruth_sat::{Lit, Proof, Prop};

use crate::host::Justification;

/// What the log knows of one of the core's propositions.
#[derive(Clone)]
enum Entry {
    /// Its meaning, which no step has needed yet.
    Declared(Proposition),
    /// Its number in the certificate.
    Numbered(Literal),
}

#[derive(Clone)]
pub struct Log {
    steps: Vec<Step>,
    propositions: Vec<Proposition>,
    entries: Vec<Option<Entry>>,
}

fn meaning(Inequality { form, strict }: Inequality) -> Proposition {
    if strict { Proposition::Positive(form) } else { Proposition::NonNegative(form) }
}

impl Proof for Log {
    type Justification = Justification;

    fn lemma(&mut self, clause: &[Lit], why: &Justification) -> StepId {
        match why {
            Justification::Farkas(multipliers) => self.farkas(clause, multipliers),
        }
    }

    fn resolution(&mut self, clause: &[Lit], hints: Vec<StepId>) -> StepId {
        let clause = clause.iter().map(|&lit| self.literal(lit)).collect();
        self.push(Step::Resolve { clause, hints })
    }
}

impl Log {
    pub fn new() -> Self {
        // Proposition 0 is true, and so is `0 >= 0`.
        let truth = Entry::Declared(Proposition::NonNegative(Default::default()));
        Self { steps: Vec::new(), propositions: Vec::new(), entries: vec![Some(truth)] }
    }

    /// Says what a proposition means from now on. Steps that are already written keep a temporary one's old meaning.
    pub fn declare(&mut self, prop: Prop, meaning: Proposition) {
        if self.entries.len() <= prop {
            self.entries.resize_with(prop + 1, || None);
        }
        self.entries[prop] = Some(Entry::Declared(meaning));
    }

    /// Likewise for a proposition that means an inequality.
    pub fn declare_inequality(&mut self, prop: Prop, inequality: Inequality) {
        self.declare(prop, meaning(inequality));
    }

    /// The certificate's name for a literal.
    pub fn literal(&mut self, lit: Lit) -> Literal {
        let entry = &mut self.entries[lit.prop()];
        let number = match entry.take().expect("each proposition is declared when it is made") {
            Entry::Numbered(number) => number,
            Entry::Declared(meaning) => {
                self.propositions.push(meaning);
                self.propositions.len() as Literal
            }
        };
        *entry = Some(Entry::Numbered(number));
        if lit.is_positive() { number } else { -number }
    }

    /// A name for an inequality that need not be a proposition of the search. The checker tells literals apart by their
    /// meaning, so a second name for one does no harm.
    pub fn state(&mut self, inequality: Inequality) -> Literal {
        self.propositions.push(meaning(inequality));
        self.propositions.len() as Literal
    }

    /// Likewise for a truth.
    pub fn state_truth(&mut self, truth: Truth) -> Literal {
        let (meaning, value) = match truth {
            Truth::Constant(value) => (Proposition::NonNegative(Default::default()), value),
            Truth::Is(node, value) => (Proposition::Node(node), value),
        };
        self.propositions.push(meaning);
        self.propositions.len() as Literal * if value { 1 } else { -1 }
    }

    /// That these inequalities do not all hold, since their sum with these multipliers is false.
    pub fn farkas_step(&mut self, facts: impl IntoIterator<Item = (Inequality, Rational)>) -> Step {
        Step::Farkas(facts.into_iter().map(|(fact, multiplier)| (self.state(fact), multiplier)).collect())
    }

    /// Writes such a step.
    pub fn contradiction(&mut self, facts: impl IntoIterator<Item = (Inequality, Rational)>) -> StepId {
        let step = self.farkas_step(facts);
        self.push(step)
    }

    pub fn push(&mut self, step: Step) -> StepId {
        self.steps.push(step);
        self.steps.len() as StepId - 1
    }

    fn farkas(&mut self, clause: &[Lit], multipliers: &[Rational]) -> StepId {
        debug_assert_eq!(clause.len(), multipliers.len());
        let facts = clause.iter().map(|&lit| self.literal(!lit)).zip(multipliers.iter().cloned()).collect();
        self.push(Step::Farkas(facts))
    }

    /// The step that a threshold implies a weaker one on the same variable or sum.
    pub fn weakening(&mut self, stronger: Lit, weaker: Lit) -> StepId {
        self.farkas(&[!stronger, weaker], &[Rational::ONE, Rational::ONE])
    }

    /// The steps that the empty clause rests on, renumbered.
    pub fn refutation(&self, conclusion: StepId) -> Refutation {
        let steps = &self.steps[..=conclusion as usize];
        let mut is_needed = vec![false; steps.len()];
        is_needed[conclusion as usize] = true;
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
