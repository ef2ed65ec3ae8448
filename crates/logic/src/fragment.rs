//! Which arithmetic a problem needs, and so which method can decide it.

use crate::algebra::Algebra;
use crate::{
    Boolean, Claim, Connective, Family, Formula, InformationSet, Problem, Question, Rational, Semantics, Sentence, Term,
};

/// A class of problems that one engine decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fragment {
    /// Every connective and condition is piecewise linear.
    Linear,
    /// There are products, quotients or powers, but no sum and no negative number. Logarithms make it linear.
    Pure,
    /// There are products beside sums.
    Mixed,
    /// Values are probabilities, which no truth function gives.
    Probability,
}

/// The algebra that notes which operations are asked of it.
#[derive(Default)]
struct Operations {
    has_sum: bool,
    has_product: bool,
}

impl Algebra for Operations {
    type Value = ();
    type Truth = ();

    fn linear(&mut self, constant: Rational, terms: &[(Rational, &())]) {
        self.has_sum |= match terms {
            [] => constant.is_negative(),
            [(weight, _)] => weight.is_negative() || !constant.is_zero(),
            _ => true,
        };
    }

    fn min(&mut self, _: (), _: ()) {}
    fn max(&mut self, _: (), _: ()) {}
    fn choose(&mut self, _: (), _: (), _: ()) {}
    fn at_most(&mut self, _: &(), _: &()) {}
    fn not(&mut self, _: ()) {}
    fn all(&mut self, _: Vec<()>) {}

    fn product(&mut self, _: &(), _: &()) {
        self.has_product = true;
    }

    fn quotient(&mut self, _: &(), _: &()) {
        self.has_product = true;
    }

    fn power(&mut self, _: &(), _: &Rational) {
        self.has_product = true;
    }
}

impl Operations {
    /// A set that is never printed may leave its components without names, so they are counted apart from it.
    fn note_set(&mut self, components: usize, set: &InformationSet) {
        if let InformationSet::Builder { condition, .. } = set {
            condition.interpret(self, &vec![&(); components]);
        }
    }

    fn note_sentence(&mut self, sentence: &Sentence) {
        let mut note = |claim: &Claim| {
            if let Claim::Member(components, set) = claim {
                self.note_set(components.len(), set);
            }
        };
        match sentence {
            Boolean::Leaf(claim) => note(claim),
            _ => sentence.leaves().into_iter().for_each(note),
        }
    }

    fn note_question(&mut self, question: &Question) {
        match question {
            Question::Check(sentence) => self.note_sentence(sentence),
            Question::Step(step) => self.note_set(step.components.len(), &step.set),
            Question::AtBest(question) => self.note_question(question),
            _ => {}
        }
    }
}

impl Term {
    /// Whether it has no product, quotient or power of parameters.
    pub fn is_linear(&self) -> bool {
        match self {
            Self::Number(_) | Self::Parameter(_) => true,
            Self::Sum(summands) => summands.iter().all(|(_, term)| term.is_linear()),
            Self::Min(terms) | Self::Max(terms) => terms.iter().all(Self::is_linear),
            Self::Abs(term) => term.is_linear(),
            Self::If(parts) => {
                let compared = parts.0.leaves().into_iter().flat_map(|comparison| comparison.operands());
                compared.chain([&parts.1, &parts.2]).all(Self::is_linear)
            }
            Self::Product(_) | Self::Quotient(_) | Self::Power(..) => false,
        }
    }
}

impl Sentence {
    /// Whether the conditions of its sets are piecewise linear. Its formulas are not looked at.
    pub fn is_linear(&self) -> bool {
        let mut operations = Operations::default();
        operations.note_sentence(self);
        !operations.has_product
    }
}

impl Semantics {
    /// Whether a connective's truth function is piecewise linear.
    pub fn is_linear(&self, connective: &Connective) -> bool {
        match (self.definition(connective), connective) {
            (Some(definition), _) => definition.body.is_linear(),
            (None, Connective::Operator(..) | Connective::Power(..)) => {
                let mut operations = Operations::default();
                self.apply(&mut operations, connective, &[&(), &()]);
                !operations.has_product
            }
            _ => true,
        }
    }
}

impl Problem {
    /// The narrowest fragment that has all its formulas and sentences, those of queries included.
    pub fn fragment(&self) -> Fragment {
        if self.semantics.logic.family == Family::Probability {
            return Fragment::Probability;
        }
        let mut operations = Operations::default();
        // Nearly all formulas repeat a few connectives, each of which is looked at once.
        let (mut seen_operators, mut seen_names) = (0u64, vec![false; self.semantics.definitions.len()]);
        for (_, formula) in self.formulas.iter() {
            let Formula::Apply(connective, operands) = formula else { continue };
            let is_seen = match *connective {
                Connective::Operator(operator, suffix) => {
                    let bit = 1 << (operator as u32 * 5 + suffix.map_or(0, |family| family as u32 + 1));
                    let is_seen = seen_operators & bit != 0;
                    seen_operators |= bit;
                    is_seen
                }
                Connective::Named(index) => std::mem::replace(&mut seen_names[index], true),
                _ => false,
            };
            if !is_seen {
                self.semantics.apply(&mut operations, connective, &vec![&(); operands.len()]);
            }
        }
        self.assumptions.iter().for_each(|assumption| operations.note_sentence(&assumption.sentence));
        self.queries.iter().for_each(|query| operations.note_question(&query.question));
        match operations {
            Operations { has_product: false, .. } => Fragment::Linear,
            Operations { has_sum: false, .. } => Fragment::Pure,
            _ => Fragment::Mixed,
        }
    }

    /// Whether the linear solver alone can check its connectives and answer its queries.
    pub fn is_linear(&self) -> bool {
        self.fragment() == Fragment::Linear
            && self.semantics.definitions.iter().all(|definition| definition.body.is_linear())
            && !self.queries.iter().any(|query| query.question.is_about_cost())
    }
}
