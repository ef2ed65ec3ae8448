//! Relevancy (de Moura and Bjørner, 2007): which propositions are worth a decision.
//!
//! A clause of the problem is read as an implication: once its premise is true, one of its cases must be. A literal is
//! relevant while it is a case of an implication whose premise is true and none of whose cases is. All other
//! propositions stay unassigned, so a branch never pays for the cases of a formula that it does not need.

use std::ops::Range;

use smallvec::SmallVec;

use crate::Lit;
use crate::trail::Trail;

#[derive(Clone)]
struct Implication {
    premise: Lit,
    cases: Range<u32>,
}

/// For each literal, some implications.
#[derive(Clone, Default)]
struct Occurrences(Vec<SmallVec<[u32; 4]>>);

impl Occurrences {
    fn add(&mut self, lit: Lit, implication: u32) {
        if self.0.len() <= lit.index() {
            self.0.resize_with(lit.index() + 1, SmallVec::new);
        }
        self.0[lit.index()].push(implication);
    }

    #[inline]
    fn of(&self, lit: Lit) -> &[u32] {
        self.0.get(lit.index()).map_or(&[], |implications| implications)
    }
}

#[derive(Clone, Default)]
pub struct Relevancy {
    implications: Vec<Implication>,
    cases: Vec<Lit>,
    as_case: Occurrences,
    as_premise: Occurrences,
}

impl Relevancy {
    pub fn is_empty(&self) -> bool {
        self.implications.is_empty()
    }

    pub fn reserve(&mut self, props: usize) {
        self.as_case.0.reserve(2 * props);
        self.as_premise.0.reserve(2 * props);
    }

    /// At level 0.
    pub fn add(&mut self, premise: Lit, cases: impl Iterator<Item = Lit>, trail: &Trail) {
        let (index, start) = (self.implications.len() as u32, self.cases.len() as u32);
        for case in cases {
            self.cases.push(case);
            self.as_case.add(case, index);
        }
        self.implications.push(Implication { premise, cases: start..self.cases.len() as u32 });
        if !trail.is_true(premise) {
            self.as_premise.add(premise, index);
        }
    }

    #[inline]
    fn cases(&self, implication: u32) -> &[Lit] {
        let span = &self.implications[implication as usize].cases;
        &self.cases[span.start as usize..span.end as usize]
    }

    /// The cases of each implication that has this premise.
    #[inline]
    pub fn implied_by(&self, premise: Lit) -> impl Iterator<Item = &[Lit]> {
        self.as_premise.of(premise).iter().map(|&implication| self.cases(implication))
    }

    /// A literal that is a case of more than `most_checks` implications counts as relevant.
    pub fn is_relevant(&self, lit: Lit, trail: &Trail, most_checks: usize) -> bool {
        let is_unmet = |&implication: &u32| {
            trail.is_true(self.implications[implication as usize].premise)
                && !self.cases(implication).iter().any(|&case| trail.is_true(case))
        };
        let implications = self.as_case.of(lit);
        implications.len() > most_checks || implications.iter().any(is_unmet)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_case_is_relevant_from_its_premise_until_another_case_holds() {
        let (mut trail, mut relevancy) = (Trail::default(), Relevancy::default());
        let [premise, a, b] = [(); 3].map(|()| Lit::new(trail.add_prop(), true));
        relevancy.add(premise, [a, b].into_iter(), &trail);
        assert!(!relevancy.is_relevant(a, &trail, 1));
        trail.decide(premise);
        assert!(relevancy.is_relevant(a, &trail, 1) && !relevancy.is_relevant(!a, &trail, 1));
        trail.decide(b);
        assert!(!relevancy.is_relevant(a, &trail, 1) && relevancy.is_relevant(a, &trail, 0));
    }
}
