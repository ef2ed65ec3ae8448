//! A look-ahead solver for clauses of up to three literals (Li and Anbulagan, 1997; Heule and van Maaren, 2009).
//!
//! Before each split it tries out the most promising propositions both ways. A literal that fails is set false, and the
//! split is on the proposition that shortens the most clauses. On small problems without structure its tree is far
//! smaller than what clause learning needs, so it takes turns with that.

use crate::{Budget, Host, Lit, Outcome, Proof, Solver, StepId};

/// Which problems suit a look-ahead, and how much it tries out.
#[derive(Clone, Debug)]
pub struct LookAheadConfig {
    /// The most open propositions that a problem may have.
    pub most_props: usize,
    /// The least share of its clauses that have three literals. None may have more.
    pub least_ternary_share: f32,
    /// How many propositions are tried out before a split.
    pub candidates: usize,
    /// What a clause of two literals counts for in a literal's weight, beside one of three.
    pub binary_weight: f32,
}

/// A clause as one of its literals sees it: the other two, of which the second may be [`Lit::FALSE`].
#[derive(Clone, Copy)]
struct Occurrence {
    others: [Lit; 2],
    clause: u32,
}

#[derive(Clone, Copy)]
enum Cause {
    Decision,
    Clause(u32),
    /// The step which says that the decisions before it imply it.
    Lemma(StepId),
}

/// The state of a look-ahead between its turns.
pub struct LookAhead {
    config: &'static LookAheadConfig,
    clauses: Vec<([Lit; 3], StepId)>,
    /// For each literal, the clauses that it shortens by being true.
    shortened: Vec<Vec<Occurrence>>,
    /// The positive literals of the propositions that the clauses have.
    props: Vec<Lit>,
    /// For each literal: 1 if it is true, -1 if it is false, and else 0.
    values: Vec<i8>,
    trail: Vec<(Lit, Cause)>,
    /// Where each decision stands in the trail.
    decisions: Vec<usize>,
    /// For each literal, how much it would shorten the open clauses.
    weights: Vec<f32>,
    refutation: Option<StepId>,
    work: usize,
    /// How many splits it has made.
    pub splits: u64,
}

impl<H: Host> Solver<H> {
    /// At level 0, after propagation: a look-ahead on the problem's clauses, if they suit one.
    pub fn look_ahead(&mut self, config: &'static LookAheadConfig) -> Option<LookAhead> {
        let (mut open, mut ternary) = (Vec::new(), 0);
        let mut shortened = vec![Vec::new(); 2 * self.prop_count()];
        for (clause, step) in self.problem_clauses().filter(|(clause, _)| !clause.iter().any(|&lit| self.is_true(lit)))
        {
            let mut left = clause.iter().copied().filter(|&lit| !self.is_false(lit));
            let lits = [left.next()?, left.next()?, left.next().unwrap_or(Lit::FALSE)];
            left.next().is_none().then_some(())?;
            ternary += usize::from(lits[2] != Lit::FALSE);
            for (own, others) in
                [(lits[0], [lits[1], lits[2]]), (lits[1], [lits[0], lits[2]]), (lits[2], [lits[0], lits[1]])]
            {
                shortened[(!own).index()].push(Occurrence { others, clause: open.len() as u32 });
            }
            open.push((lits, clause.to_vec(), step));
        }
        let occurs = |lit: &Lit| !shortened[lit.index()].is_empty() || !shortened[(!*lit).index()].is_empty();
        let props: Vec<_> = (1..self.prop_count()).map(|prop| Lit::new(prop, true)).filter(occurs).collect();
        if props.len() > config.most_props || (ternary as f32) < config.least_ternary_share * open.len() as f32 {
            return None;
        }
        let mut values = vec![0; shortened.len()];
        (values[Lit::TRUE.index()], values[Lit::FALSE.index()]) = (1, -1);
        Some(LookAhead {
            config,
            clauses: open.into_iter().map(|(lits, clause, step)| (lits, self.shortened(&clause, step))).collect(),
            weights: vec![1.0; values.len()],
            shortened,
            props,
            values,
            trail: Vec::new(),
            decisions: Vec::new(),
            refutation: None,
            work: 0,
            splits: 0,
        })
    }
}

impl LookAhead {
    /// Searches until the budget's work reaches `until`. A refutation is handed to the solver, which must be at level 0,
    /// and a model becomes its saved phases.
    pub fn run<H: Host>(
        &mut self,
        solver: &mut Solver<H>,
        until: u64,
        budget: &mut H::Budget<'_>,
    ) -> Result<Outcome, H::Stop> {
        while self.refutation.is_none() {
            budget.spend(std::mem::take(&mut self.work))?;
            if budget.work() >= until {
                return Ok(Outcome::Unknown);
            }
            let candidates = self.candidates();
            if candidates.is_empty() {
                self.trail.iter().for_each(|(lit, _)| solver.save_phase(*lit));
                return Ok(Outcome::Satisfiable);
            }
            let mut proof = solver.proof_mut();
            if let Some(lit) = self.choose(&candidates, &mut proof) {
                self.splits += 1;
                // It has just been tried out, so it meets no conflict.
                let _ = self.decide(lit);
            }
        }
        solver.add_clause(&mut Vec::new(), |_| self.refutation.unwrap_or_default());
        Ok(Outcome::Unsatisfiable)
    }

    /// Renews the weights, and returns the heaviest propositions of the open clauses.
    fn candidates(&mut self) -> Vec<Lit> {
        // A clause counts for the product of its other literals' factors: nothing if one is true, and for more the more
        // they would shorten in turn.
        let factor = |(value, weight): (&i8, &f32)| [self.config.binary_weight, *weight, 0.0][(value + 1) as usize];
        let factors: Vec<f32> = self.values.iter().zip(&self.weights).map(factor).collect();
        let of_clause = |&Occurrence { others: [a, b], .. }: &Occurrence| factors[a.index()] * factors[b.index()];
        let (mut ranked, mut renewed, mut total) =
            (Vec::with_capacity(self.props.len()), Vec::with_capacity(self.props.len()), 0.0);
        for &prop in self.props.iter().filter(|prop| self.values[prop.index()] == 0) {
            let [positive, negative] =
                [prop, !prop].map(|lit| self.shortened[lit.index()].iter().map(of_clause).sum::<f32>());
            self.work += (self.shortened[prop.index()].len() + self.shortened[(!prop).index()].len()) / 3;
            renewed.push((prop, positive, negative));
            ranked.extend((positive + negative > 0.0).then_some((mixed(positive, negative), prop)));
            total += positive + negative;
        }
        // Each weight feeds the next round's, so they are kept around 1 and never at 0.
        let scale = 2.0 * renewed.len() as f32 / total.max(f32::MIN_POSITIVE);
        for (prop, positive, negative) in renewed {
            [self.weights[prop.index()], self.weights[(!prop).index()]] =
                [positive, negative].map(|weight| (weight * scale).clamp(0.1, 10.0));
        }
        if ranked.len() > self.config.candidates {
            ranked.select_nth_unstable_by(self.config.candidates, |a, b| b.0.total_cmp(&a.0));
        }
        ranked.into_iter().take(self.config.candidates).map(|(_, prop)| prop).collect()
    }

    /// Tries out the candidates until none fails, and returns the literal to split on. There is none if all have been set,
    /// or if this branch has failed.
    fn choose(&mut self, candidates: &[Lit], proof: &mut Option<&mut impl Proof>) -> Option<Lit> {
        let (level, mut best, mut untried) = (self.decisions.len(), None, candidates.len());
        'candidates: for &prop in candidates.iter().cycle() {
            let Some(left) = untried.checked_sub(1) else { break };
            untried = left;
            if self.values[prop.index()] != 0 {
                continue;
            }
            let mut scores = [0.0; 2];
            for (lit, score) in [prop, !prop].into_iter().zip(&mut scores) {
                match self.decide(lit) {
                    Ok(found) => *score = found,
                    Err(conflict) => {
                        self.learn(conflict, proof);
                        if self.decisions.len() < level || self.refutation.is_some() {
                            return None;
                        }
                        (best, untried) = (None, candidates.len());
                        continue 'candidates;
                    }
                }
                self.undo_decision();
            }
            let rank = mixed(scores[0], scores[1]);
            if best.is_none_or(|(best_rank, _)| rank > best_rank) {
                // The side that constrains less is the likelier to hold a model.
                best = Some((rank, if scores[0] <= scores[1] { prop } else { !prop }));
            }
        }
        best.map(|(_, lit)| lit)
    }

    fn decide(&mut self, lit: Lit) -> Result<f32, u32> {
        self.decisions.push(self.trail.len());
        self.propagate(lit, Cause::Decision)
    }

    /// Returns the decision.
    fn undo_decision(&mut self) -> Option<Lit> {
        let start = self.decisions.pop()?;
        let decision = self.trail[start].0;
        for (lit, _) in self.trail.drain(start..) {
            (self.values[lit.index()], self.values[(!lit).index()]) = (0, 0);
        }
        Some(decision)
    }

    /// Makes a literal true with all that follows. Returns the weight of the clauses that are left with two literals, or
    /// else a false clause.
    fn propagate(&mut self, lit: Lit, cause: Cause) -> Result<f32, u32> {
        let (mut next, mut score) = (self.trail.len(), 0.0);
        let (values, trail) = (&mut self.values[..], &mut self.trail);
        (values[lit.index()], values[(!lit).index()]) = (1, -1);
        trail.push((lit, cause));
        while let Some(&(lit, _)) = trail.get(next) {
            next += 1;
            self.work += 1 + self.shortened[lit.index()].len() / 2;
            for &Occurrence { others: [a, b], clause } in &self.shortened[lit.index()] {
                let (of_a, of_b) = (values[a.index()], values[b.index()]);
                score += f32::from(u8::from(of_a | of_b == 0)) * self.weights[a.index()] * self.weights[b.index()];
                if of_a + of_b == -2 {
                    return Err(clause);
                } else if of_a + of_b == -1 {
                    let unit = if of_a == 0 { a } else { b };
                    (values[unit.index()], values[(!unit).index()]) = (1, -1);
                    trail.push((unit, Cause::Clause(clause)));
                }
            }
        }
        Ok(score)
    }

    /// Takes back decisions, and makes each false instead, until that meets no conflict or none is left.
    fn learn(&mut self, mut conflict: u32, proof: &mut Option<&mut impl Proof>) {
        loop {
            let step = proof.as_deref_mut().map_or(0, |proof| self.prove(conflict, proof));
            let Some(decision) = self.undo_decision() else { return self.refutation = Some(step) };
            match self.propagate(!decision, Cause::Lemma(step)) {
                Ok(_) => return,
                Err(next) => conflict = next,
            }
        }
    }

    /// The step that the decisions do not all hold.
    fn prove(&self, conflict: u32, proof: &mut impl Proof) -> StepId {
        let (mut is_needed, mut hints) = (vec![false; self.values.len()], Vec::new());
        let cite = |clause: u32, is_needed: &mut [bool]| {
            let (lits, step) = self.clauses[clause as usize];
            lits.iter().for_each(|lit| is_needed[(!*lit).index()] = true);
            step
        };
        hints.push(cite(conflict, &mut is_needed));
        for &(lit, cause) in self.trail.iter().rev() {
            match cause {
                Cause::Clause(clause) if is_needed[lit.index()] => hints.push(cite(clause, &mut is_needed)),
                Cause::Lemma(step) if is_needed[lit.index()] => hints.push(step),
                _ => {}
            }
        }
        hints.reverse();
        let clause: Vec<_> = self.decisions.iter().map(|&start| !self.trail[start].0).collect();
        proof.resolution(&clause, hints)
    }
}

/// Favours a proposition that shortens much on both sides, which keeps the tree balanced.
fn mixed(one: f32, other: f32) -> f32 {
    1024.0 * one * other + one + other
}
