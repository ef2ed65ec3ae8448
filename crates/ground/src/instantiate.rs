//! One instance of a body: first the range of each template, and then, unless those show it silent, its formulas.

use halftruth_logic::{
    Boolean, Claim, Comparison, Connective, Exact, Formula, FormulaId, InformationSet, Problem, Rational, Relation,
    Sentence, Term as Arithmetic,
};
use smallvec::SmallVec;

use crate::range::RangeId;
use crate::silence::Scope;
use crate::{Grounder, Leaf, Quantifier, Refusal, Tuple};

impl Grounder {
    /// Gives the templates of a scope their ranges under the current bindings. This grounds its quantified formulas.
    pub(crate) fn estimate(&mut self, problem: &mut Problem, scope: &Scope) -> Result<(), Refusal> {
        for &template in &scope.templates {
            self.slots[template.index()].range = match self.templates.leaf(template) {
                None => self.range_from_operands(problem, template),
                Some(Leaf::Ground(_)) => RangeId::UNIT,
                Some(Leaf::Sentence(..)) => RangeId::UNKNOWN,
                Some(Leaf::Atom(predicate, terms)) => {
                    let predicate = &self.database.predicates[*predicate];
                    // An atom that the text names outright stays one, so that answers and steps can speak of it.
                    let may_fold = !self.keeps_facts && !self.templates.free_variables(template).is_empty();
                    let known = predicate.closed_by.and_then(|table| match predicate.find(terms, &self.bindings) {
                        None => Some((table, RangeId::ZERO)),
                        Some(at) if may_fold => Some((predicate.listed[at].fact, predicate.listed[at].value?)),
                        Some(_) => None,
                    });
                    self.facts.extend(known.map(|(fact, _)| fact));
                    known.map_or(RangeId::UNIT, |(_, range)| range)
                }
                Some(&Leaf::Formula(quantifier, ..)) => {
                    let aggregate = self.aggregate(problem, template, quantifier)?;
                    self.facts.extend_from_slice(&aggregate.facts);
                    self.slots[template.index()].aggregate.insert(aggregate).range
                }
            };
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn range_from_operands(&mut self, problem: &Problem, template: FormulaId) -> RangeId {
        let formula = &self.templates.formulas[template];
        let operands = formula.operands().iter().map(|operand| self.slots[operand.index()].range).collect();
        let is_named = matches!(formula, Formula::Apply(Connective::Named(_), _));
        self.range_table.of(if is_named { &problem.semantics } else { &self.operators }, (template, formula), operands)
    }

    /// The number that stands for a template in this instance. What is written without variables stays as written.
    fn folded(&self, template: FormulaId) -> Option<&Rational> {
        let is_compound = !self.templates.formulas[template].operands().is_empty();
        let is_as_written = is_compound && self.templates.free_variables(template).is_empty();
        self.range_table.point(self.slots[template.index()].range).filter(|_| !is_as_written)
    }

    /// Adds the formulas of the instance that was last estimated to the problem.
    pub(crate) fn build(&mut self, problem: &mut Problem, scope: &Scope) {
        scope.roots.iter().for_each(|root| self.slots[root.index()].is_needed = true);
        for &template in scope.templates.iter().rev() {
            if self.slots[template.index()].is_needed && self.folded(template).is_none() {
                for operand in self.templates.formulas[template].operands() {
                    self.slots[operand.index()].is_needed = true;
                }
            }
        }
        for &template in &scope.templates {
            if std::mem::take(&mut self.slots[template.index()].is_needed) {
                self.slots[template.index()].ground = self.build_one(problem, template);
            }
        }
    }

    /// `None` for what is no formula: a quantified sentence, a sum, or a number above 1 that a sum is compared with.
    fn build_one(&mut self, problem: &mut Problem, template: FormulaId) -> Option<FormulaId> {
        if let Some(value) = self.folded(template) {
            return value.is_truth_value().then(|| problem.formulas.constant(value.clone()));
        }
        match (&self.templates.formulas[template], self.templates.leaf(template)) {
            (Formula::Apply(connective, operands), _) => {
                let operands: SmallVec<[_; 4]> = operands.iter().map(|&operand| self.ground(operand)).collect();
                Some(problem.formulas.apply(connective.clone(), &operands))
            }
            (_, Some(&Leaf::Ground(formula))) => Some(formula),
            (_, Some(Leaf::Atom(predicate, terms))) => {
                let own = &mut self.database.predicates[*predicate];
                if let Some(at) = own.closed_by.and_then(|_| own.find(terms, &self.bindings)) {
                    own.listed[at].is_atom = true;
                }
                let arguments = Tuple::from_iter(terms.iter().map(|term| term.value(&self.bindings)));
                Some(problem.formulas.atom(&problem.grounding.atom_name(self.database.name(*predicate), &arguments)))
            }
            _ => self.slots[template.index()].aggregate.as_ref()?.formula,
        }
    }

    /// The formula of a template in the instance that was last built.
    #[inline]
    pub(crate) fn ground(&self, template: FormulaId) -> FormulaId {
        self.slots[template.index()].ground.expect("a sum stands only in a comparison")
    }

    /// The sentence of a template in the instance that was last built.
    pub(crate) fn sentence(&mut self, problem: &mut Problem, template: &Sentence) -> Result<Sentence, Refusal> {
        let mut refusal = None;
        let sentence = template.replace(&mut |claim| {
            self.claim(problem, claim).unwrap_or_else(|why| {
                refusal = Some(why);
                Boolean::And(Vec::new())
            })
        });
        refusal.map_or(Ok(sentence), Err)
    }

    #[inline(never)]
    fn claim(&mut self, problem: &mut Problem, claim: &Claim) -> Result<Sentence, Refusal> {
        let is_sum =
            |&operand: &FormulaId| matches!(self.templates.leaf(operand), Some(Leaf::Formula(Quantifier::Sum, ..)));
        Ok(Boolean::Leaf(match claim {
            &Claim::Holds(template) if matches!(self.templates.leaf(template), Some(Leaf::Sentence(..))) => {
                return self.quantified_sentence(problem, template);
            }
            &Claim::Holds(template) => Claim::Holds(self.ground(template)),
            Claim::Compare(comparison) if comparison.operands().any(is_sum) => {
                return Ok(self.comparison_of_sums(problem, comparison));
            }
            Claim::Compare(comparison) => Claim::Compare(comparison.map(|&operand| self.ground(operand))),
            Claim::Member(components, set) => {
                Claim::Member(components.iter().map(|&component| self.ground(component)).collect(), set.clone())
            }
        }))
    }

    /// A sum is no formula, so the comparison becomes the condition of a set, and the summands its components.
    fn comparison_of_sums(&self, problem: &mut Problem, comparison: &Comparison<FormulaId>) -> Sentence {
        let mut components = Vec::new();
        let mut component = |formula| {
            components.push(formula);
            Arithmetic::Parameter(components.len() - 1)
        };
        let condition = Boolean::Leaf(comparison.map(|&operand| {
            match (self.folded(operand), &self.slots[operand.index()].aggregate) {
                (Some(value), _) => Arithmetic::Number(value.clone()),
                (None, Some(sum)) if sum.formula.is_none() => {
                    let constant = (!sum.constant.is_zero()).then(|| Arithmetic::Number(sum.constant.clone()));
                    let summands = sum.summands.iter().map(|&summand| component(summand)).chain(constant);
                    Arithmetic::Sum(summands.map(|summand| (Rational::ONE, summand)).collect())
                }
                _ => component(self.ground(operand)),
            }
        }));
        if components.is_empty() {
            return settled(problem, condition.interpret(&mut Exact, &[]));
        }
        let names = (1..=components.len()).map(|number| format!("x{number}")).collect();
        Boolean::Leaf(Claim::Member(components, InformationSet::Builder { names, condition }))
    }
}

/// `1 = 1` or `0 = 1`, which unlike an empty conjunction can be printed.
pub fn settled(problem: &mut Problem, truth: bool) -> Sentence {
    let [left, right] = [i64::from(truth), 1].map(|value| problem.formulas.constant(value.into()));
    Boolean::Leaf(Claim::Compare(Comparison::new(left, Relation::Equal, right)))
}

/// Whether a sentence is what [`settled`] gives for this truth.
pub fn is_settled(problem: &Problem, sentence: &Sentence, truth: bool) -> bool {
    let is = |formula: FormulaId, value: bool| problem.formulas[formula] == Formula::Constant(i64::from(value).into());
    matches!(sentence, Boolean::Leaf(Claim::Compare(Comparison { first, links }))
        if matches!(links[..], [(Relation::Equal, right)] if is(*first, truth) && is(right, true)))
}
