//! The solver's state, and what a problem and a theory can ask of it. The search itself is in `search.rs`.

use crate::analyze::Analysis;
use crate::clauses::Clauses;
use crate::graph::Graph;
use crate::proof::{LemmaProof, Tracer};
use crate::relevancy::Relevancy;
use crate::restarts::Restarts;
use crate::vsids::Vsids;
use crate::{Config, Host, Lit, Pace, Proof, Prop, Reason, StepId};

#[derive(Clone, Copy, Default)]
pub struct PropState {
    /// Its last value, which a decision tries first (phase saving).
    pub phase: bool,
    pub is_temporary: bool,
    pub is_always_relevant: bool,
}

/// The lengths of the stacks when a level began.
#[derive(Clone, Copy)]
pub struct Level {
    pub lemmas: u32,
    pub skipped: usize,
}

/// An incremental CDCL solver. Clauses are added at level 0, and a copy keeps all that has been learned.
///
/// Only relevant propositions are decided, so a model may be partial. A clause of the problem is sure to hold in it
/// only if it was given to [`Self::add_implication`] and its premise is true, or if each of its propositions was given
/// to [`Self::set_always_relevant`].
#[derive(Clone)]
pub struct Solver<H: Host> {
    pub(crate) config: &'static Config,
    pub(crate) pace: Pace,
    pub(crate) graph: Graph,
    pub(crate) props: Vec<PropState>,
    /// Temporary propositions that are free for reuse.
    pub(crate) free_temporaries: Vec<Prop>,
    pub(crate) levels: Vec<Level>,
    /// How much of the trail the theory has been told.
    pub(crate) theory_head: usize,
    pub(crate) vsids: Vsids,
    pub(crate) relevancy: Relevancy,
    /// Propositions that were not relevant when VSIDS picked them. They return to its heap on backtracking.
    pub(crate) skipped: Vec<Prop>,
    pub(crate) analysis: Analysis,
    pub(crate) restarts: Restarts,
    pub(crate) conflicts: u64,
    /// The step of the empty clause, once it has been derived.
    pub(crate) refutation: Option<StepId>,
    pub(crate) tracer: Option<Box<Tracer<H::Proof>>>,
}

impl<H: Host> Solver<H> {
    /// A solver with no clauses. Without a proof, every step has the number 0.
    pub fn new(config: &'static Config, pace: Pace, proof: Option<H::Proof>) -> Self {
        let clauses = Clauses::new(config.permanent_glue);
        let mut solver = Self {
            config,
            pace,
            graph: Graph { trail: Default::default(), clauses, lemmas: Default::default() },
            props: Vec::new(),
            free_temporaries: Vec::new(),
            levels: Vec::new(),
            theory_head: 0,
            vsids: Vsids::default(),
            relevancy: Relevancy::default(),
            skipped: Vec::new(),
            analysis: Analysis::default(),
            restarts: Restarts::new(config, pace.restart_unit, 0, 0),
            conflicts: 0,
            refutation: None,
            tracer: proof.map(|proof| Box::new(Tracer::new(proof))),
        };
        let truth = solver.new_prop();
        solver.graph.trail.assign(truth, Reason::Unit);
        solver
    }

    /// Makes room for this many more propositions in the largest tables.
    pub fn reserve(&mut self, props: usize) {
        self.graph.clauses.reserve(props);
        self.relevancy.reserve(props);
    }

    /// The positive literal of a new proposition.
    pub fn new_prop(&mut self) -> Lit {
        self.props.push(PropState::default());
        self.graph.clauses.add_prop();
        self.vsids.add_prop();
        Lit::new(self.graph.trail.add_prop(), true)
    }

    /// The positive literal of a proposition that a theory is about to imply. It is never decided and never in a learned
    /// clause, and once it is unassigned its number may be given out again with another meaning.
    #[inline]
    pub fn new_temporary(&mut self) -> Lit {
        let prop = self.free_temporaries.pop().unwrap_or_else(|| self.new_prop().prop());
        self.props[prop].is_temporary = true;
        Lit::new(prop, true)
    }

    #[inline]
    pub fn is_temporary(&self, lit: Lit) -> bool {
        self.props[lit.prop()].is_temporary
    }

    pub fn prop_count(&self) -> usize {
        self.props.len()
    }

    #[inline]
    pub fn level(&self) -> u32 {
        self.graph.trail.level()
    }

    #[inline]
    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.graph.trail.value(lit)
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.graph.trail.is_true(lit)
    }

    #[inline]
    pub fn is_false(&self, lit: Lit) -> bool {
        self.graph.trail.is_false(lit)
    }

    /// The step of the empty clause, if the clauses are known to have no model.
    pub fn refutation(&self) -> Option<StepId> {
        self.refutation
    }

    #[inline]
    pub fn proof(&self) -> Option<&H::Proof> {
        self.tracer.as_ref().map(|tracer| &tracer.proof)
    }

    #[inline]
    pub fn proof_mut(&mut self) -> Option<&mut H::Proof> {
        self.tracer.as_mut().map(|tracer| &mut tracer.proof)
    }

    /// Adds a clause at level 0, and leaves in `lits` those that are not false: none if the clause is true already.
    /// `why` writes the clause to the proof. Returns the step of the shorter clause.
    pub fn add_clause(&mut self, lits: &mut Vec<Lit>, why: impl FnOnce(&mut H::Proof) -> StepId) -> StepId {
        debug_assert_eq!(self.level(), 0, "clauses are added at level 0");
        debug_assert!(!lits.iter().any(|&lit| self.is_temporary(lit)));
        lits.sort_unstable();
        lits.dedup();
        let is_tautology = lits.windows(2).any(|pair| pair[0] == !pair[1]);
        if self.refutation.is_some() || is_tautology || lits.iter().any(|&lit| self.is_true(lit)) {
            lits.clear();
            return 0;
        }
        let step = self.tracer.as_mut().map_or(0, |tracer| {
            let given = why(&mut tracer.proof);
            tracer.shortened(lits, given, &self.graph)
        });
        lits.retain(|&lit| !self.is_false(lit));
        match **lits {
            [] => self.refutation = Some(step),
            [unit] => self.assign_unit(unit, step),
            _ => _ = self.graph.clauses.add(lits, step, 0, 0),
        }
        step
    }

    /// The step of a literal that is true at level 0, once that level has been propagated.
    pub fn unit_step(&self, lit: Lit) -> StepId {
        debug_assert!(self.is_true(lit) && self.level() == 0);
        self.tracer.as_ref().and_then(|tracer| tracer.unit_step(lit.prop())).unwrap_or_default()
    }

    /// At level 0: the step of a clause without its literals that are false.
    pub fn shortened(&mut self, clause: &[Lit], step: StepId) -> StepId {
        self.tracer.as_mut().map_or(0, |tracer| tracer.shortened(clause, step, &self.graph))
    }

    pub(crate) fn assign_unit(&mut self, unit: Lit, step: StepId) {
        self.graph.trail.assign(unit, Reason::Unit);
        if let Some(tracer) = &mut self.tracer {
            tracer.set_unit_step(unit.prop(), step);
        }
    }

    /// At level 0: reads a clause that has been added as `premise` implying one of its other literals. Those are
    /// relevant while the premise is true and none of them is.
    pub fn add_implication(&mut self, premise: Lit, clause: &[Lit]) {
        debug_assert_eq!(self.level(), 0, "implications are added at level 0");
        let cases = clause.iter().copied().filter(|&lit| lit != !premise);
        cases.clone().for_each(|case| self.vsids.insert(case.prop()));
        self.relevancy.add(premise, cases, &self.graph.trail);
    }

    pub fn has_implications(&self) -> bool {
        !self.relevancy.is_empty()
    }

    /// Whether a proposition is to be decided on every branch.
    pub fn set_always_relevant(&mut self, prop: Prop, is_always_relevant: bool) {
        self.props[prop].is_always_relevant = is_always_relevant;
        if is_always_relevant {
            self.vsids.insert(prop);
        }
    }

    pub fn is_always_relevant(&self, prop: Prop) -> bool {
        self.props[prop].is_always_relevant
    }

    /// Makes sure that VSIDS will pick a proposition, so that [`crate::Theory::choose_decision`] is asked about it.
    pub fn offer_decision(&mut self, prop: Prop) {
        self.vsids.insert(prop);
    }

    /// The literal of a proposition that a decision tries first.
    #[inline]
    pub fn saved_phase(&self, prop: Prop) -> Lit {
        Lit::new(prop, self.props[prop].phase)
    }

    pub fn save_phase(&mut self, lit: Lit) {
        self.props[lit.prop()].phase = lit.is_positive();
    }

    /// Adds a clause that holds in a theory, to serve as a reason or a conflict on the current branch. `why` is called
    /// only if a proof is being written.
    #[inline]
    pub fn add_lemma(
        &mut self,
        clause: impl Iterator<Item = Lit>,
        why: impl FnOnce() -> <H::Proof as Proof>::Justification,
    ) -> Reason {
        if let Some(tracer) = &mut self.tracer {
            tracer.lemmas.push(LemmaProof::Theory(why()));
        }
        Reason::Lemma(self.graph.lemmas.add(clause))
    }

    /// Adds the lemma that follows from a clause by cases. Each of the last `count` lemmas starts with the negation of
    /// one literal of the clause, and `others` are the literals of the clause that are left.
    pub fn add_resolvent(&mut self, clause: StepId, count: u32, others: impl Iterator<Item = Lit>) -> Reason {
        if let Some(tracer) = &mut self.tracer {
            tracer.lemmas.push(LemmaProof::Resolvent { clause, count });
        }
        Reason::Lemma(self.graph.lemmas.add_resolvent(count, others))
    }

    /// Theory propagation: makes a literal true, by a lemma whose other literals are false. If the literal is false,
    /// that lemma is a conflict.
    #[inline]
    pub fn imply(&mut self, lit: Lit, reason: Reason) -> Result<(), Reason> {
        debug_assert!(self.graph.is_false_except(reason, Some(lit)), "a reason is a unit clause");
        match self.value(lit) {
            Some(false) => return Err(reason),
            Some(true) => {}
            None => self.graph.trail.assign(lit, reason),
        }
        Ok(())
    }

    /// Notes work, which the budget pays for at the next round of propagation.
    #[inline]
    pub fn add_work(&mut self, work: usize) {
        self.graph.clauses.work += work;
    }

    /// The clauses that were added and not learned, apart from units, each with its step.
    pub fn problem_clauses(&self) -> impl Iterator<Item = (&[Lit], StepId)> {
        self.graph.clauses.of_problem()
    }

    /// The size of all clauses, in words of memory.
    pub fn clause_words(&self) -> usize {
        self.graph.clauses.size()
    }

    /// At level 0, with nothing left to propagate: deletes every clause but the units, so that they can be added again
    /// in another form.
    pub fn clear_clauses(&mut self) {
        debug_assert_eq!(self.level(), 0);
        self.graph.clauses = Clauses::new(self.config.permanent_glue);
        self.props.iter().for_each(|_| self.graph.clauses.add_prop());
    }
}
