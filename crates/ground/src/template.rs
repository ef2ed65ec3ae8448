//! Formulas with variables.

use std::collections::HashMap;

use foldhash::fast::FixedState;
use halftruth_logic::{Constant, Formula, FormulaId, Formulas, Interner, Relation, Sentence, limits};
use smallvec::SmallVec;

use crate::{Refusal, Steps};

/// What making one template costs, in [`Steps`].
const STEPS_PER_TEMPLATE: usize = 30;

/// Each binder and each parameter has variables of its own, so a substitution captures none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Constant(Constant),
    Variable(Variable),
}

impl Term {
    #[inline]
    pub(crate) fn value(self, bindings: &[Constant]) -> Constant {
        match self {
            Self::Constant(constant) => constant,
            Self::Variable(variable) => bindings[variable.0],
        }
    }

    pub fn variable(self) -> Option<Variable> {
        if let Self::Variable(variable) = self { Some(variable) } else { None }
    }
}

/// One condition after `where`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Guard {
    pub sides: [Term; 2],
    pub relation: Relation,
    /// The domain whose order `<` and its like compare by. They are false of a constant outside it.
    pub order: usize,
}

/// Variables with their domains, and the conditions on them. Without variables, it has one instance.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Binder {
    pub variables: Vec<(Variable, usize)>,
    pub guards: Vec<Guard>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    Forall,
    Exists,
    Mean,
    /// Its value may pass 1, so it stands only as an operand of a comparison.
    Sum,
}

/// What an atom of [`Templates::formulas`] stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Leaf {
    /// A formula of the problem.
    Ground(FormulaId),
    /// A predicate and its arguments.
    Atom(usize, Vec<Term>),
    Formula(Quantifier, Binder, FormulaId),
    /// A `forall` or `exists` over a sentence. It stands only as [`Claim::Holds`](halftruth_logic::Claim::Holds).
    Sentence(Quantifier, Binder, Sentence),
}

/// A table of formulas whose atoms are [`Leaf`]s. Connectives and numbers are added to `formulas` as to a problem's.
#[derive(Default)]
pub struct Templates {
    pub formulas: Formulas,
    /// In the order of the atoms of `formulas`.
    leaves: Interner<Leaf>,
    /// For each formula up to the latest [`survey`](Self::survey).
    usages: Vec<Usage>,
}

/// The variables in one template.
#[derive(Clone, Default)]
struct Usage {
    free: SmallVec<[Variable; 2]>,
    /// The most variables that its own quantifiers bind at one place, which is how deep grounding it recurses.
    nested: usize,
}

impl Usage {
    fn include(&mut self, variables: &mut dyn Iterator<Item = Variable>) {
        for variable in variables {
            if !self.free.contains(&variable) {
                self.free.push(variable);
            }
        }
    }
}

impl Templates {
    pub fn add(&mut self, leaf: Leaf) -> FormulaId {
        self.formulas.atom(&self.leaves.insert_full(leaf).0.to_string())
    }

    #[inline]
    pub fn leaf(&self, template: FormulaId) -> Option<&Leaf> {
        if let Formula::Atom(atom) = self.formulas[template] { Some(&self.leaves[atom.index()]) } else { None }
    }

    #[inline]
    pub(crate) fn free_variables(&self, template: FormulaId) -> &[Variable] {
        &self.usages[template.index()].free
    }

    /// Finds the variables of the templates that were added since the last call.
    pub(crate) fn survey(&mut self) -> Result<(), Refusal> {
        let mut deepest = 0;
        for (id, formula) in self.formulas.iter_from(self.usages.len()) {
            let mut usage = Usage::default();
            let (binder, parts) = match self.leaf(id) {
                Some(Leaf::Formula(_, binder, body)) => (Some(binder), vec![*body]),
                Some(Leaf::Sentence(_, binder, body)) => (Some(binder), body.formulas()),
                Some(Leaf::Atom(_, terms)) => {
                    usage.include(&mut terms.iter().filter_map(|term| term.variable()));
                    (None, Vec::new())
                }
                _ => (None, formula.operands().to_vec()),
            };
            for part in parts.iter().map(|part| &self.usages[part.index()]) {
                usage.include(&mut part.free.iter().copied());
                usage.nested = usage.nested.max(part.nested);
            }
            if let Some(binder) = binder {
                usage.include(&mut binder.guards.iter().flat_map(|guard| guard.sides).filter_map(Term::variable));
                usage.free.retain(|free| binder.variables.iter().all(|(own, _)| own != free));
                usage.nested += binder.variables.len();
            }
            deepest = deepest.max(usage.nested);
            self.usages.push(usage);
        }
        if deepest <= limits::VARIABLES { Ok(()) } else { Err(Refusal::Variables) }
    }

    /// `done` has the templates that this substitution has already met.
    pub(crate) fn substitute(
        &mut self,
        root: FormulaId,
        terms: &[(Variable, Term)],
        done: &mut HashMap<FormulaId, FormulaId, FixedState>,
        steps: &mut Steps,
    ) -> Result<FormulaId, Refusal> {
        self.survey()?;
        let replacement = |variable| terms.iter().find(|(own, _)| *own == variable).map(|&(_, term)| term);
        let replace = |term: Term| term.variable().and_then(replacement).unwrap_or(term);
        for template in self.formulas.subformulas([root]) {
            steps.take(STEPS_PER_TEMPLATE)?;
            if done.contains_key(&template) {
                continue;
            }
            let is_touched = self.free_variables(template).iter().any(|&free| replacement(free).is_some());
            let result = match (self.formulas[template].clone(), self.leaf(template).cloned()) {
                (Formula::Apply(connective, operands), _) if is_touched => {
                    self.formulas.apply(connective, &Vec::from_iter(operands.iter().map(|operand| done[operand])))
                }
                (_, Some(Leaf::Atom(predicate, arguments))) if is_touched => {
                    self.add(Leaf::Atom(predicate, arguments.into_iter().map(replace).collect()))
                }
                (_, Some(Leaf::Formula(quantifier, mut binder, body))) if is_touched => {
                    binder.guards.iter_mut().for_each(|guard| guard.sides = guard.sides.map(replace));
                    let body = self.substitute(body, terms, done, steps)?;
                    self.add(Leaf::Formula(quantifier, binder, body))
                }
                _ => template,
            };
            done.insert(template, result);
        }
        Ok(done[&root])
    }
}
