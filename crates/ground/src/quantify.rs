//! Quantifiers: the instances of a body, put together.

use std::rc::Rc;

use halftruth_logic::algebra::Algebra;
use halftruth_logic::{
    Boolean, Connective, Fact, Family, FormulaId, Neuron, NeuronKind, Operator, Problem, Rational, Semantics, Sentence,
    Term,
};

use crate::instantiate::{is_settled, settled};
use crate::range::{Intervals, Range, RangeId};
use crate::silence::{Scope, Silence};
use crate::{Grounder, Quantifier, Refusal, Tuple};

/// A minimum of more formulas is one of minima, so that a bound on one instance reaches the top in a few steps.
const LONGEST_CHAIN: usize = 16;
/// A quantifier that has used more rows names their tables instead.
const MOST_FACTS: usize = 32;

/// A quantified formula under some bindings.
pub struct Aggregate {
    pub range: RangeId,
    /// `None` for a sum, which is `constant` plus the `summands`.
    pub formula: Option<FormulaId>,
    pub constant: Rational,
    pub summands: Vec<FormulaId>,
    pub facts: Vec<Fact>,
}

impl Grounder {
    /// What a quantified formula is remembered under, if it may be met again with the same bindings.
    pub(crate) fn memo_key(&self, template: FormulaId) -> Option<(FormulaId, bool, Tuple)> {
        let free = self.templates.free_variables(template);
        let bindings = free.iter().map(|variable| self.bindings[variable.0]);
        (free.is_empty() || free.len() < self.bound).then(|| (template, self.keeps_facts, bindings.collect()))
    }

    pub(crate) fn aggregate(
        &mut self,
        problem: &mut Problem,
        template: FormulaId,
        quantifier: Quantifier,
    ) -> Result<Rc<Aggregate>, Refusal> {
        let key = self.memo_key(template);
        if let Some(known) = key.as_ref().and_then(|key| self.aggregates.get(key)) {
            return Ok(known.clone());
        }
        let scope = self.scopes[&template].clone();
        let first_fact = self.facts.len();
        let mut aggregate = self.combine(problem, &scope, quantifier)?;
        aggregate.facts = self.summary_of_facts(first_fact, &scope);
        let aggregate = Rc::new(aggregate);
        self.aggregates.extend(key.map(|key| (key, aggregate.clone())));
        Ok(aggregate)
    }

    fn combine(&mut self, problem: &mut Problem, scope: &Scope, quantifier: Quantifier) -> Result<Aggregate, Refusal> {
        let join = |a: Range, b: Range| match quantifier {
            Quantifier::Forall => Intervals.min(a, b),
            Quantifier::Exists => Intervals.max(a, b),
            _ => Intervals.linear(Rational::ZERO, &[(Rational::ONE, &a), (Rational::ONE, &b)]),
        };
        let point = |value: Rational| Some([value.clone(), value]);
        let neutral = Rational::from(i64::from(quantifier == Quantifier::Forall));
        // The instances that are numbers are joined into one, apart from the others.
        let (mut of_numbers, mut of_parts, mut parts) = (point(neutral.clone()), point(neutral.clone()), Vec::new());
        let body = scope.roots[0];
        let visited = self.for_each_binding(scope, &mut |grounder, _| {
            grounder.estimate(problem, scope)?;
            let range = grounder.range_table[grounder.slots[body.index()].range].clone();
            if range.as_ref().is_some_and(|[low, high]| low == high) {
                of_numbers = join(of_numbers.take(), range);
            } else {
                of_parts = join(of_parts.take(), range);
                grounder.build(problem, scope);
                parts.push(grounder.ground(body));
            }
            Ok(())
        })?;
        let mut constant = of_numbers.map_or(Rational::ZERO, |[value, _]| value);
        let mut count = Rational::from(visited as i64);
        if let (Quantifier::Mean | Quantifier::Sum, Silence::Within(_, left_out)) = (quantifier, &scope.silence)
            && (quantifier == Quantifier::Mean || !left_out.low.is_zero())
        {
            let mut all = 0;
            self.count_bindings(&scope.all, &mut all)?;
            count =
                Rational::from_wide(all.try_into().map_err(|_| Refusal::Instances { count: all, is_exact: false })?);
            constant.add_product(&left_out.low, &(&count - Rational::from(visited as i64)));
        }
        let mut range = join(of_parts, point(constant.clone()));
        let formula = match quantifier {
            Quantifier::Sum => None,
            Quantifier::Mean if count.is_zero() => return Err(Refusal::EmptyMean),
            Quantifier::Mean => {
                range = Intervals.linear(Rational::ZERO, &[(count.reciprocal(), &range)]);
                Some(mean(problem, &std::mem::take(&mut parts), &constant, &count))
            }
            Quantifier::Forall | Quantifier::Exists => {
                if constant != neutral || parts.is_empty() {
                    parts.push(problem.formulas.constant(constant.clone()));
                }
                Some(extreme(problem, &self.operators, std::mem::take(&mut parts), quantifier))
            }
        };
        Ok(Aggregate { range: self.range_table.add(range), formula, constant, summands: parts, facts: Vec::new() })
    }

    /// A `forall` or `exists` over a sentence, under the current bindings.
    pub(crate) fn quantified_sentence(
        &mut self,
        problem: &mut Problem,
        template: FormulaId,
    ) -> Result<Sentence, Refusal> {
        let scope = self.scopes[&template].clone();
        let Silence::Is(body, is_forall) = &scope.silence else { unreachable!("its body is a sentence") };
        let (first_fact, mut parts) = (self.facts.len(), Vec::new());
        self.for_each_binding(&scope, &mut |grounder, _| {
            grounder.estimate(problem, &scope)?;
            if !grounder.is_silent(&scope.silence) {
                grounder.build(problem, &scope);
                let part = grounder.sentence(problem, body)?;
                parts.extend(Some(part).filter(|part| !is_settled(problem, part, *is_forall)));
            }
            Ok(())
        })?;
        let facts = self.summary_of_facts(first_fact, &scope);
        self.facts.extend(facts);
        Ok(match is_forall {
            _ if parts.is_empty() => settled(problem, *is_forall),
            true => Boolean::all(parts),
            false => Boolean::any(parts),
        })
    }

    /// Takes the facts that a quantifier's instances have used.
    fn summary_of_facts(&mut self, first: usize, scope: &Scope) -> Vec<Fact> {
        let mut facts = self.facts.split_off(first);
        facts.extend(&scope.closed_by);
        facts.sort_unstable();
        facts.dedup();
        if facts.len() > MOST_FACTS {
            facts.iter_mut().for_each(|fact| fact.row = None);
            facts.dedup();
        }
        facts
    }
}

/// `(constant + parts) / count`, as a neuron whose clamps never act.
fn mean(problem: &mut Problem, parts: &[FormulaId], constant: &Rational, count: &Rational) -> FormulaId {
    match parts {
        [] => problem.formulas.constant(constant / count),
        [only] if count.is_one() => *only,
        _ => {
            let (weights, bias) = (vec![count.reciprocal(); parts.len()], Rational::ONE - constant / count);
            problem.formulas.apply(Connective::Neuron(Box::new(Neuron { kind: NeuronKind::Or, weights, bias })), parts)
        }
    }
}

/// The minimum or the maximum of one or more formulas.
fn extreme(
    problem: &mut Problem,
    operators: &Semantics,
    mut parts: Vec<FormulaId>,
    quantifier: Quantifier,
) -> FormulaId {
    let operands = vec![Term::Parameter(0), Term::Parameter(1)];
    let (weak, strong, meaning) = match quantifier {
        Quantifier::Forall => (Operator::WeakAnd, Operator::StrongAnd, Term::Min(operands)),
        _ => (Operator::WeakOr, Operator::StrongOr, Term::Max(operands)),
    };
    // A logic may give `/\` another meaning, and even `&_G`. No text can write the last spelling, or redefine it.
    let spellings =
        [(weak, None), (strong, Some(Family::Godel))].map(|(own, suffix)| Connective::Operator(own, suffix));
    let unchanged =
        spellings.into_iter().find(|own| operators.definition(own).is_none_or(|other| other.body == meaning));
    let connective = unchanged.unwrap_or(Connective::Operator(weak, Some(Family::Godel)));
    while parts.len() > 1 {
        let mut apply = |a, &b| problem.formulas.apply(connective.clone(), &[a, b]);
        parts = parts.chunks(LONGEST_CHAIN).map(|chain| chain[1..].iter().fold(chain[0], &mut apply)).collect();
    }
    parts[0]
}
