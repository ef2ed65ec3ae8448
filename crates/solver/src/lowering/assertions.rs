//! What a query can tell a lowering.

use halftruth_logic::circuit::{Circuit, Inequality, Linear, Truth};
use halftruth_proof::format::Step;
use halftruth_sat::Lit;

use super::Lowering;
use crate::{Budget, Stopped};

#[derive(Clone)]
pub enum Assertion {
    Domains,
    Truth(Truth, Step),
    Any(Vec<Inequality>, Step),
    Tracked(Linear),
}

impl Lowering {
    pub fn assert(&mut self, circuit: &Circuit, truth: Truth, why: Step, budget: &mut Budget) -> Result<(), Stopped> {
        self.tell(circuit, Assertion::Truth(truth, why), budget)
    }

    /// Asserts that each atom has a value of the logic.
    pub fn assert_domains(&mut self, circuit: &Circuit, budget: &mut Budget) -> Result<(), Stopped> {
        self.tell(circuit, Assertion::Domains, budget)
    }

    /// Asserts that one of the inequalities holds.
    pub fn assert_any(
        &mut self,
        circuit: &Circuit,
        inequalities: impl IntoIterator<Item = Inequality>,
        why: Step,
        budget: &mut Budget,
    ) -> Result<(), Stopped> {
        self.tell(circuit, Assertion::Any(inequalities.into_iter().collect(), why), budget)
    }

    /// Makes variables of a form's nodes, such that its true value is at least its value at the search's point. Returns
    /// the form as the search knows it, with repeated nodes merged.
    pub fn track(&mut self, circuit: &Circuit, form: &Linear, budget: &mut Budget) -> Result<Linear, Stopped> {
        let form = self.sharing.merged(form).unwrap_or_else(|| form.clone());
        self.tell(circuit, Assertion::Tracked(form.clone()), budget).map(|()| form)
    }

    /// At level 0: the literal of an inequality as the search knows it, with repeated nodes merged.
    pub fn literal(&mut self, circuit: &Circuit, Inequality { form, strict }: &Inequality) -> Lit {
        let form = self.sharing.merged(form).unwrap_or_else(|| form.clone());
        self.search.literal(circuit, Inequality { form, strict: *strict })
    }

    /// A sum that counts, as in "at most one of these", stays a row. The simplex can then count only if it sees the other
    /// sums too, so the lowering begins again without the order encoding.
    fn tell(&mut self, circuit: &Circuit, assertion: Assertion, budget: &mut Budget) -> Result<(), Stopped> {
        self.told.extend(self.encoding.is_some().then(|| assertion.clone()));
        self.lower(circuit, assertion, budget)?;
        if self.has_counting_sum {
            let told = std::mem::replace(self, Self::with_encoding(circuit, self.search.keeps_log(), None)).told;
            for assertion in told {
                self.lower(circuit, assertion, budget)?;
            }
        }
        Ok(())
    }

    fn lower(&mut self, circuit: &Circuit, assertion: Assertion, budget: &mut Budget) -> Result<(), Stopped> {
        self.search.backtrack_to_root();
        match assertion {
            Assertion::Domains if self.encoding.is_none() => {
                for (atom, &truth) in circuit.domains.iter().enumerate() {
                    self.lower(circuit, Assertion::Truth(truth, Step::Domain(atom)), budget)?;
                }
            }
            Assertion::Truth(truth, why) => {
                let lit = self.truth(circuit, truth);
                self.add(circuit, Lit::TRUE, &[lit], |_| why);
            }
            Assertion::Any(inequalities, why) => {
                let lits: Vec<_> = inequalities.into_iter().map(|inequality| self.case(circuit, inequality)).collect();
                self.add(circuit, Lit::TRUE, &lits, |_| why);
            }
            Assertion::Tracked(form) if !form.nodes().all(|node| self.is_discrete(node)) => {
                self.tie_terms(circuit, &form)
            }
            // The order encoding has no values outside the domains, and pushes each threshold on a form down.
            Assertion::Domains | Assertion::Tracked(_) => {}
        }
        self.run_tasks(circuit, budget)
    }
}
