//! What a search knows at level 0, as a linear program with disjunctions, and the exact bounds that multipliers prove.

use halftruth_logic::circuit::{Circuit, Inequality, Linear, NodeId};
use halftruth_logic::{Interner, Rational};
use halftruth_proof::format::{Literal, StepId};
use halftruth_sat::Lit;

use crate::search::{Log, Root};
use crate::tuning::microlp::WIDEST_WEIGHT_RATIO;

pub type ConstraintId = usize;

/// Positive multipliers for some constraints.
pub type Multipliers = Vec<(ConstraintId, Rational)>;

/// Why a constraint may be used.
#[derive(Clone, Copy)]
pub enum Source {
    /// It is an end of a node's range, which the checker knows.
    Range,
    Step(StepId),
    /// It is a cut from the disjunction with this index.
    Cut(usize, StepId),
    /// It is the goal or a case of a disjunction, and so is only supposed.
    Case(Lit),
}

/// `form >= 0`, scaled by a power of two to a largest weight near 1.
pub struct Constraint {
    pub exact: Inequality,
    /// Each variable, with roughly its weight.
    pub terms: Vec<(usize, f64)>,
    pub rough_constant: f64,
    pub source: Source,
    /// Its name in the log, once a step has needed one.
    literal: Option<Literal>,
}

pub struct Disjunction {
    pub cases: Vec<ConstraintId>,
    pub step: StepId,
}

#[derive(Default)]
pub struct Program {
    pub vars: Interner<NodeId>,
    pub constraints: Vec<Constraint>,
    /// For each variable, its lower and its upper bound.
    pub bounds: Vec<[ConstraintId; 2]>,
    /// The constraints on sums that always hold.
    pub rows: Vec<ConstraintId>,
    pub disjunctions: Vec<Disjunction>,
}

/// That a form is at most a number, by a sum of constraints in which every variable cancels.
pub struct UpperBound {
    pub value: Rational,
    pub is_strict: bool,
    pub multipliers: Multipliers,
}

impl Constraint {
    pub fn slack(&self, point: &[f64]) -> f64 {
        self.terms.iter().fold(self.rough_constant, |sum, &(var, weight)| sum + weight * point[var])
    }

    /// Each variable with its exact weight.
    pub fn exact_terms(&self) -> impl Iterator<Item = (usize, &Rational)> {
        self.terms.iter().zip(self.exact.form.terms()).map(|((var, _), (_, weight))| (*var, weight))
    }
}

/// The power of two that brings a form's largest weight near 1. `None` if floats cannot take its weights.
pub fn scale_of(form: &Linear) -> Option<Rational> {
    let sizes = || form.terms().iter().map(|(_, weight)| weight.to_f64().abs());
    let largest = Some(sizes().fold(0.0, f64::max)).filter(|largest| (1e-100..1e100).contains(largest))?;
    let exponent = largest.log2().round();
    let power = Rational::from(2).pow(exponent.abs() as u32);
    sizes()
        .all(|size| size * WIDEST_WEIGHT_RATIO >= largest)
        .then(|| if exponent > 0.0 { power.reciprocal() } else { power })
}

impl Program {
    /// What floats cannot take is left out, which only weakens the relaxation. So is a disjunction with a strict case: floats
    /// cannot tell that from its closure.
    pub fn new(circuit: &Circuit, root: Root) -> Self {
        let mut program = Self::default();
        for (fact, step) in root.facts {
            let Some(id) = program.add(circuit, fact, Source::Step(step)) else { continue };
            match *program.constraints[id].terms {
                [(var, weight)] => program.bounds[var][usize::from(weight < 0.0)] = id,
                _ => program.rows.push(id),
            }
        }
        for (cases, step) in root.clauses.into_iter().filter(|(cases, _)| cases.iter().all(|(_, case)| !case.strict)) {
            let cases = cases.into_iter().map(|(lit, case)| program.add(circuit, case, Source::Case(lit)));
            if let Some(cases) = cases.collect() {
                program.disjunctions.push(Disjunction { cases, step });
            }
        }
        program
    }

    pub fn add(&mut self, circuit: &Circuit, inequality: Inequality, source: Source) -> Option<ConstraintId> {
        let form = inequality.form.times(&scale_of(&inequality.form)?);
        let terms = form.terms().iter().map(|(node, weight)| (self.var(circuit, *node), weight.to_f64())).collect();
        Some(self.push(Inequality { form, ..inequality }, terms, source))
    }

    fn push(&mut self, exact: Inequality, terms: Vec<(usize, f64)>, source: Source) -> ConstraintId {
        self.constraints.push(Constraint {
            rough_constant: exact.form.constant.to_f64(),
            exact,
            terms,
            source,
            literal: None,
        });
        self.constraints.len() - 1
    }

    fn var(&mut self, circuit: &Circuit, node: NodeId) -> usize {
        let (var, is_new) = self.vars.insert_full(node);
        if is_new {
            let [low, high] = Inequality::inside(&Linear::node(node), &circuit.range(&Linear::node(node)));
            let ends =
                [(low, 1.0), (high, -1.0)].map(|(end, weight)| self.push(end, vec![(var, weight)], Source::Range));
            self.bounds.push(ends);
        }
        var
    }

    /// Roughly a variable's least and greatest value.
    pub fn rough_bounds(&self, var: usize) -> [f64; 2] {
        self.bounds[var].map(|id| -self.constraints[id].rough_constant / self.constraints[id].terms[0].1)
    }

    /// The bound on a form over the program's variables that some multipliers prove. Any will do, since the variables'
    /// bounds take up what is left: that is why rounded floats can prove a bound.
    pub fn upper_bound(&self, form: &Linear, mut multipliers: Multipliers) -> UpperBound {
        let (mut left, mut value) = (vec![Rational::ZERO; self.vars.len()], form.constant.clone());
        for (node, weight) in form.terms() {
            left[self.vars.get_index_of(node).expect("the form is over the program's variables")] = weight.clone();
        }
        multipliers.retain(|(_, multiplier)| multiplier.is_positive());
        for (id, multiplier) in &multipliers {
            self.constraints[*id].exact_terms().for_each(|(var, weight)| left[var].add_product(weight, multiplier));
        }
        for (bounds, left) in self.bounds.iter().zip(left).filter(|(_, left)| !left.is_zero()) {
            let id = bounds[usize::from(left.is_positive())];
            multipliers.push((id, -left / &self.constraints[id].exact.form.terms()[0].1));
        }
        let mut is_strict = false;
        for (id, multiplier) in &multipliers {
            value.add_product(multiplier, &self.constraints[*id].exact.form.constant);
            is_strict |= self.constraints[*id].exact.strict;
        }
        UpperBound { value, is_strict, multipliers }
    }

    pub fn literal(&mut self, id: ConstraintId, log: &mut Log) -> Literal {
        let constraint = &mut self.constraints[id];
        *constraint.literal.get_or_insert_with(|| log.state(constraint.exact.clone()))
    }

    /// Hints by which a literal is false under the cases among the multipliers, which prove a bound on its form that it
    /// does not allow.
    pub fn hints(&mut self, refuted: Literal, multipliers: &Multipliers, log: &mut Log) -> Vec<StepId> {
        let (mut hints, mut facts) = (Vec::new(), vec![(refuted, Rational::ONE)]);
        for (id, multiplier) in multipliers {
            match self.constraints[*id].source {
                Source::Range => continue,
                Source::Step(step) | Source::Cut(_, step) => hints.push(step),
                Source::Case(_) => {}
            }
            facts.push((self.literal(*id, log), multiplier.clone()));
        }
        hints.push(log.push(halftruth_proof::format::Step::Farkas(facts)));
        hints
    }
}
