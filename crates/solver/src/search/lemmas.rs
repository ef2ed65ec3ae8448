//! Clauses that arithmetic gives on the current branch, as reasons and conflicts. They go when the branch does.

use std::ops::Range;

use halftruth_logic::Rational;
use halftruth_proof::format::StepId;

use super::literal::Lit;
use super::trail::Reason;

#[derive(Clone)]
pub enum Justification {
    /// The negations of the literals, with their multipliers, add up to a contradiction.
    Farkas,
    /// The clause of this step leaves some cases, and the lemmas just before this one close them.
    Cases { split: StepId, count: u32 },
    /// Already in the log.
    Logged(StepId),
}

#[derive(Clone, Default)]
pub struct Lemmas {
    lits: Vec<Lit>,
    /// One for each literal, while a certificate is being made.
    multipliers: Option<Vec<Rational>>,
    /// Where each lemma's literals end.
    ends: Vec<u32>,
    pub justifications: Vec<Justification>,
}

impl Lemmas {
    pub fn new(keeps_multipliers: bool) -> Self {
        Self { multipliers: keeps_multipliers.then(Vec::new), ..Self::default() }
    }

    /// Adds a fact to the lemma being made, which will say that its facts do not all hold.
    #[inline]
    pub fn cite(&mut self, fact: Lit, multiplier: &Rational) {
        if fact != Lit::TRUE {
            self.lits.push(!fact);
            if let Some(multipliers) = &mut self.multipliers {
                multipliers.push(multiplier.clone());
            }
        }
    }

    pub fn finish(&mut self, justification: Justification) -> Reason {
        self.ends.push(self.lits.len() as u32);
        self.justifications.push(justification);
        Reason::Lemma(self.ends.len() as u32 - 1)
    }

    /// The lemma that two bounds on one sum or variable do not both hold.
    pub fn clash(&mut self, a: Lit, b: Lit) -> Reason {
        self.cite(a, &Rational::ONE);
        self.cite(b, &Rational::ONE);
        self.finish(Justification::Farkas)
    }

    /// The lemma that follows from a split and the last `count` lemmas, each of which starts with one of its cases.
    pub fn join_cases(&mut self, split: StepId, count: u32, facts: impl Iterator<Item = Lit>) -> Reason {
        facts.for_each(|fact| self.cite(fact, &Rational::ONE));
        for case in self.len() - count..self.len() {
            for index in self.span(case).skip(1) {
                self.cite(!self.lits[index], &Rational::ONE);
            }
        }
        self.finish(Justification::Cases { split, count })
    }

    pub fn len(&self) -> u32 {
        self.ends.len() as u32
    }

    #[inline]
    fn span(&self, lemma: u32) -> Range<usize> {
        let start = lemma.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        start as usize..self.ends[lemma as usize] as usize
    }

    #[inline]
    pub fn lits(&self, lemma: u32) -> &[Lit] {
        &self.lits[self.span(lemma)]
    }

    pub fn multipliers(&self, lemma: u32) -> &[Rational] {
        self.multipliers.as_ref().map_or(&[], |multipliers| &multipliers[self.span(lemma)])
    }

    pub fn truncate(&mut self, count: u32) {
        self.ends.truncate(count as usize);
        self.justifications.truncate(count as usize);
        self.lits.truncate(self.ends.last().map_or(0, |&end| end as usize));
        if let Some(multipliers) = &mut self.multipliers {
            multipliers.truncate(self.lits.len());
        }
    }
}
