//! Literals, numbered by meaning: two spellings of one inequality are one literal.

use halftruth_logic::Interner;
use halftruth_logic::circuit::{Circuit, Inequality, Node, NodeId, Truth};

use crate::format::{Literal, Proposition};
use crate::{Rejection, ensure};

/// Twice the number of a fact, plus 1 for its negation. Fact 0 is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lit(pub u32);

impl Lit {
    pub const TRUE: Self = Self(0);

    fn negated_if(self, negated: bool) -> Self {
        Self(self.0 ^ u32::from(negated))
    }
}

impl std::ops::Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        self.negated_if(true)
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Fact {
    Node(NodeId),
    Inequality(Inequality),
}

pub struct Literals<'a> {
    pub circuit: &'a Circuit,
    propositions: &'a [Proposition],
    stated: Vec<Lit>,
    facts: Interner<Fact>,
}

impl<'a> Literals<'a> {
    pub fn new(circuit: &'a Circuit, propositions: &'a [Proposition]) -> Result<Self, Rejection> {
        let mut literals = Self { circuit, propositions, stated: Vec::new(), facts: Interner::default() };
        for (index, proposition) in propositions.iter().enumerate() {
            let lit = match proposition {
                Proposition::Node(node) => {
                    let kind = circuit.nodes().get(node.index());
                    let is_boolean = matches!(kind, Some(Node::All(_) | Node::Member(..) | Node::NonNegative(_)));
                    ensure(is_boolean, "a proposition names a node that is not a Boolean node of this problem")?;
                    literals.of_truth(Truth::Is(*node, true))
                }
                Proposition::NonNegative(form) | Proposition::Positive(form) => {
                    let is_known = form.terms().iter().all(|(node, _)| node.index() < circuit.nodes().len());
                    ensure(is_known, "an inequality names a node that this problem does not have")?;
                    literals.of_inequality(literals.inequality(index as Literal + 1)?)
                }
            };
            literals.stated.push(lit);
        }
        Ok(literals)
    }

    /// More than the number in any literal so far.
    pub fn count(&self) -> usize {
        2 * (self.facts.len() + 1)
    }

    fn of_fact(&mut self, fact: Fact) -> Lit {
        Lit(2 * (self.facts.insert_full(fact).0 as u32 + 1))
    }

    pub fn of_inequality(&mut self, inequality: Inequality) -> Lit {
        if let Some(value) = self.circuit.settles(&inequality) {
            return Lit::TRUE.negated_if(!value);
        }
        let (normal, negated) = inequality.normalised();
        self.of_fact(Fact::Inequality(normal)).negated_if(negated)
    }

    pub fn of_truth(&mut self, truth: Truth) -> Lit {
        match truth {
            Truth::Constant(value) => Lit::TRUE.negated_if(!value),
            Truth::Is(node, value) => match self.circuit.node(node) {
                Node::NonNegative(form) => self.of_inequality(Inequality { form: (**form).clone(), strict: false }),
                _ => self.of_fact(Fact::Node(node)),
            }
            .negated_if(!value),
        }
    }

    pub fn stated(&self, literal: Literal) -> Result<Lit, Rejection> {
        Ok(look_up(&self.stated, literal)?.negated_if(literal < 0))
    }

    /// The inequality as the certificate spells it, which is the scale that its multipliers are meant for.
    pub fn inequality(&self, literal: Literal) -> Result<Inequality, Rejection> {
        let inequality = match look_up(self.propositions, literal)? {
            Proposition::NonNegative(form) => Inequality { form: form.clone(), strict: false },
            Proposition::Positive(form) => Inequality { form: form.clone(), strict: true },
            Proposition::Node(_) => return Err("a literal that must be an inequality is none".into()),
        };
        Ok(if literal < 0 { inequality.negated() } else { inequality })
    }
}

fn look_up<T>(table: &[T], literal: Literal) -> Result<&T, Rejection> {
    let index = (literal.unsigned_abs() as usize).checked_sub(1);
    index.and_then(|index| table.get(index)).ok_or_else(|| "a literal names no proposition".into())
}
