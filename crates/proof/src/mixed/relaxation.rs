//! The linear relaxation of a [`System`], in which each monomial is an atom of its own, and the lemmas that tighten it.

use std::convert::Infallible;

use halftruth_logic::algebra::Algebra;
use halftruth_logic::circuit::{self, Circuit, Inequality, Linear, NodeId};
use halftruth_logic::{Interner, Problem};

use super::{Gate, Lemma, Monomial, Polynomial, System, Truth};

/// A linear problem that every solution of a system solves, with the monomials' values for its atoms.
pub struct Relaxation {
    /// Its assumptions are the system's demands and then its facts.
    pub circuit: Circuit,
    /// What each atom stands for: the system's variables, the monomials of its gates, and then further ones.
    pub monomials: Interner<Monomial>,
    /// The truth of each of the system's gates.
    pub gates: Vec<circuit::Truth>,
}

impl Relaxation {
    /// `further` are the monomials that lemmas need besides the system's own.
    pub fn new<'a>(system: &System, further: impl IntoIterator<Item = &'a Monomial>) -> Self {
        let mut monomials: Interner<_> = (0..system.variables.len()).map(|index| Monomial::power(index, 1)).collect();
        for gate in &system.gates {
            if let Gate::NonNegative(polynomial) = gate {
                monomials.extend(polynomial.monomials().cloned());
            }
        }
        monomials.extend(further.into_iter().cloned());
        let mut atoms = Problem::default();
        for index in 0..monomials.len() {
            atoms.formulas.atom(&index.to_string());
        }
        let Ok(circuit) = Circuit::new(&atoms, || Ok::<_, Infallible>(()));
        let mut relaxation = Self { circuit, monomials, gates: Vec::new() };
        for gate in &system.gates {
            let truth = match gate {
                Gate::NonNegative(polynomial) => {
                    let form = relaxation.form(polynomial).expect("a gate's monomials are atoms");
                    relaxation.circuit.at_most(&Linear::default(), &form)
                }
                Gate::All(parts) => {
                    let parts = parts.iter().map(|&part| relaxation.truth(part)).collect();
                    relaxation.circuit.all(parts)
                }
            };
            relaxation.gates.push(truth);
        }
        let required = system.demands.iter().chain(&system.facts);
        relaxation.circuit.assumptions = required.map(|&truth| relaxation.truth(truth)).collect();
        relaxation
    }

    /// A truth of the system as one of the circuit.
    pub fn truth(&self, Truth(gate, value): Truth) -> circuit::Truth {
        if value { self.gates[gate] } else { !self.gates[gate] }
    }

    /// A polynomial as a linear form, if each of its monomials is an atom.
    pub fn form(&self, polynomial: &Polynomial) -> Option<Linear> {
        let mut terms = Vec::with_capacity(polynomial.terms().len());
        for (monomial, coefficient) in polynomial.terms().iter().filter(|(monomial, _)| *monomial != Monomial::ONE) {
            terms.push((NodeId(self.monomials.get_index_of(monomial)? as u32), coefficient.clone()));
        }
        Some(Linear::sum(terms, polynomial.constant()))
    }

    /// Inequalities that by the lemma do not all hold, if each of their monomials is an atom.
    pub fn excluded_by(&self, lemma: &Lemma) -> Option<Vec<Inequality>> {
        let strict = matches!(lemma, Lemma::Positive(..) | Lemma::Box { is_strict: true, .. });
        let sign = |polynomial: &Polynomial| Some(Inequality { form: self.form(polynomial)?, strict });
        Some(match lemma {
            Lemma::Box { polynomial, sides, .. } => {
                let mut excluded = vec![sign(polynomial)?.negated()];
                for (&variable, side) in sides {
                    excluded.extend(Inequality::inside(&self.form(&Polynomial::variable(variable))?, side));
                }
                excluded
            }
            Lemma::Square(f) => vec![sign(&f.times(f))?.negated()],
            Lemma::NonNegative(f, g) | Lemma::Positive(f, g) => vec![sign(f)?, sign(g)?, sign(&f.times(g))?.negated()],
        })
    }
}
