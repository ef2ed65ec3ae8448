//! From an inequality to the literal that stands for it in a clause. That may be the literal of an equivalent
//! inequality, with repeated nodes merged or a threshold rounded, and then the clause's step has to say why.

use halftruth_logic::Rational;
use halftruth_logic::circuit::{Circuit, Inequality, Linear, Node, NodeId, Truth};
use halftruth_proof::format::{Step, StepId};
use halftruth_sat::{Lit, Proof};

use super::{Lowering, Task};
use crate::search::Log;

pub(super) type Cases = smallvec::SmallVec<[Lit; 8]>;

impl Lowering {
    /// Adds that `premise` implies one of the `cases`. `why` gives the clause as it was before they were rewritten.
    pub(super) fn add(&mut self, circuit: &Circuit, premise: Lit, cases: &[Lit], why: impl FnOnce(&mut Log) -> Step) {
        let mut hints = std::mem::take(&mut self.rewrites);
        let clause = (!hints.is_empty()).then(|| [cases, &[!premise]].concat());
        let step = |log: &mut Log| {
            let given = why(log);
            let given = log.push(given);
            let Some(clause) = clause else { return given };
            hints.push(given);
            log.resolution(&clause, hints)
        };
        self.search.add_implication(circuit, premise, cases, step, |case| self.tasks.push(Task::Define(case)));
    }

    /// The literal of a truth, for the next clause that is added.
    pub(super) fn truth(&mut self, circuit: &Circuit, truth: Truth) -> Lit {
        match truth {
            Truth::Constant(value) => {
                if value {
                    Lit::TRUE
                } else {
                    Lit::FALSE
                }
            }
            Truth::Is(node, value) => match circuit.node(node) {
                Node::NonNegative(form) => {
                    let holds = Inequality { form: (**form).clone(), strict: false };
                    self.case(circuit, if value { holds } else { holds.negated() })
                }
                _ => Lit::new(self.search.gate(node).prop(), value),
            },
        }
    }

    /// The literal of an inequality, for the next clause that is added.
    #[inline]
    pub(super) fn case(&mut self, circuit: &Circuit, mut inequality: Inequality) -> Lit {
        if self.encoding.is_none() {
            return self.linear_case(circuit, inequality);
        }
        let merging = self.merge(&mut inequality);
        let lit = match self.encoded(circuit, &inequality) {
            Some(lit) => lit,
            None => self.search.literal(circuit, inequality),
        };
        // A proof goes backwards, from the literal being false to the inequality that was given being false.
        self.rewrites.extend(merging);
        lit
    }

    /// Like [`Self::case`], but never by the order encoding. A node's variable is tied down only by rows.
    #[inline]
    pub(super) fn linear_case(&mut self, circuit: &Circuit, mut inequality: Inequality) -> Lit {
        if self.sharing.repeat_count() > 0 {
            let merging = self.merge(&mut inequality);
            self.rewrites.extend(merging);
        }
        self.search.literal(circuit, inequality)
    }

    /// Puts the originals in the place of repeated nodes, and returns the hints by which that changes nothing.
    fn merge(&mut self, inequality: &mut Inequality) -> Vec<StepId> {
        let Some(form) = self.sharing.merged(&inequality.form) else { return Vec::new() };
        let given = Inequality { form: std::mem::replace(&mut inequality.form, form), strict: inequality.strict };
        let hints = self.search.log().map(|log| self.sharing.contradict(&[given, inequality.clone().negated()], log));
        hints.unwrap_or_default()
    }

    /// The literal of an inequality in the order encoding, if that takes it.
    fn encoded(&mut self, circuit: &Circuit, inequality: &Inequality) -> Option<Lit> {
        let encoding = self.encoding.as_ref()?;
        if !inequality.form.nodes().all(|node| encoding.is_discrete(node)) || circuit.settles(inequality).is_some() {
            return None;
        }
        let (normal, is_negated) = inequality.clone().normalised();
        let rounded = encoding.rounded(&normal);
        let lit = match rounded.form.terms().len() == 1 || circuit.settles(&rounded).is_some() {
            true => Some(self.search.literal(circuit, rounded.clone())),
            false => self.search.encoded_sum(&rounded, || encoding.has_few_clauses(circuit, &rounded)),
        };
        self.has_counting_sum |= lit.is_none();
        let lit = lit?;
        if let Some(log) = self.search.log().filter(|_| rounded != normal) {
            let facts = if is_negated {
                [normal.negated(), rounded]
            } else {
                let above_lower_value = rounded.form.plus(&Rational::ONE, &Linear::number(encoding.unit.clone()));
                self.rewrites.extend(self.gaps.prove(circuit, encoding, &above_lower_value, log));
                [normal, Inequality { form: above_lower_value, strict: true }.negated()]
            };
            self.rewrites.push(log.contradiction(facts.map(|fact| (fact, Rational::ONE))));
        }
        Some(if is_negated { !lit } else { lit })
    }

    /// Adds the clauses by which the literal of an encoded sum implies its inequality.
    pub(super) fn define_encoded_sum(&mut self, circuit: &Circuit, lit: Lit, inequality: &Inequality) {
        let violations = self.encoding.iter().flat_map(|encoding| encoding.violations(circuit, inequality));
        for violation in violations.collect::<Vec<_>>() {
            let cases: Cases = violation.iter().map(|(bound, _)| self.case(circuit, bound.clone().negated())).collect();
            self.add(circuit, lit, &cases, |log| {
                log.farkas_step(violation.into_iter().chain([(inequality.clone(), Rational::ONE)]))
            });
        }
    }

    /// Keeps the variable of a discrete node out of its gaps. A row could put it there, where a threshold cannot.
    pub(super) fn exclude_gaps(&mut self, circuit: &Circuit, node: NodeId) {
        let Some(encoding) = self.encoding.clone() else { return };
        for value in encoding.values(circuit, node) {
            let form = Linear::node(node).minus(&Linear::number(value));
            let ends =
                [Inequality::below(&form, &Rational::ZERO, false), Inequality::above(&form, &encoding.unit, false)];
            let clause = ends.map(|end| self.search.literal(circuit, end));
            let step = |log: &mut Log| {
                self.gaps.prove(circuit, &encoding, &form, log).expect("a clause that the ranges make true is left out")
            };
            // A model needs each atom's clauses decided. For another node they only help propagation.
            match node.index() < circuit.atom_count() {
                true => self.search.add_implication(circuit, Lit::TRUE, &clause, step, |_| {}),
                false => self.search.add_lemma(clause.to_vec(), step),
            }
        }
    }

    /// The atoms' values in the model that the search has just found.
    pub fn atom_values(&self, circuit: &Circuit) -> Vec<Rational> {
        let values = self.search.atom_values(circuit);
        // An atom outside every row is known only to lie below the next threshold.
        match &self.encoding {
            Some(encoding) => values.iter().map(|value| encoding.floor(value)).collect(),
            None => values,
        }
    }
}
