//! Writes sentences as one information set over a list of components: a product of intervals where that will do.

use std::collections::{BTreeMap, BTreeSet};

use halftruth_logic::{
    Boolean, Claim, Comparison, Condition, Formula, FormulaId, InformationSet, Interval, IntervalSet, Problem,
    Rational, Relation, Root, RootInterval, RootSet, Sentence, Term, Terms,
};

use crate::line::solutions;

/// The sentence that no tuple satisfies.
pub const CONTRADICTION: Sentence = Boolean::Or(Vec::new());

/// The formulas of a sentence that are no constants, each once.
pub fn subjects(problem: &Problem, sentence: &Sentence) -> Vec<FormulaId> {
    let formulas = sentence.formulas().into_iter().filter(|&formula| !problem.formulas.is_constant(formula));
    formulas.collect::<halftruth_logic::Interner<_>>().into_iter().collect()
}

/// What sentences say of each component alone, and the rest as conditions on positions.
struct Parts<'a> {
    problem: &'a Problem,
    positions: BTreeMap<FormulaId, usize>,
    sides: Vec<IntervalSet>,
    conditions: Vec<Condition>,
}

/// The tuples that satisfy all the sentences, whose formulas are components or constants.
pub fn information_set(problem: &Problem, components: &[FormulaId], sentences: &[&Sentence]) -> InformationSet {
    let Parts { sides, conditions, .. } = Parts::of(problem, components, sentences);
    if conditions.is_empty() {
        return InformationSet::Product(sides);
    }
    let bounds = sides.iter().enumerate().filter(|(_, side)| **side != IntervalSet::unit());
    let bounds = bounds.map(|(position, side)| within(&Term::Parameter(position), side));
    let condition = Boolean::all(bounds.chain(conditions).collect());
    InformationSet::Builder { names: names(problem, components), condition }
}

/// A product of intervals around those tuples.
pub fn sides(problem: &Problem, components: &[FormulaId], sentences: &[&Sentence]) -> Vec<IntervalSet> {
    Parts::of(problem, components, sentences).sides
}

impl<'a> Parts<'a> {
    fn of(problem: &'a Problem, components: &[FormulaId], sentences: &[&Sentence]) -> Self {
        let mut positions = BTreeMap::new();
        for (position, &component) in components.iter().enumerate() {
            positions.entry(component).or_insert(position);
        }
        let sides = vec![IntervalSet::unit(); components.len()];
        let mut parts = Self { problem, positions, sides, conditions: Vec::new() };
        sentences.iter().for_each(|sentence| parts.add(sentence));
        if parts.sides.iter().any(IntervalSet::is_empty) {
            parts.sides.fill(IntervalSet::default());
            parts.conditions.clear();
        }
        parts
    }

    fn add(&mut self, sentence: &Sentence) {
        match sentence {
            Boolean::And(parts) => parts.iter().for_each(|part| self.add(part)),
            Boolean::Leaf(Claim::Member(formulas, InformationSet::Product(sides))) => {
                for (formula, side) in formulas.iter().zip(sides) {
                    match self.term(*formula) {
                        Term::Parameter(position) => self.narrow(position, side),
                        Term::Number(number) if side.contains(&number) => {}
                        _ => self.narrow(0, &IntervalSet::default()),
                    }
                }
            }
            _ => self.add_condition(sentence.replace(&mut |claim| self.condition(claim))),
        }
    }

    fn add_condition(&mut self, condition: Condition) {
        if let Boolean::And(parts) = condition {
            return parts.into_iter().for_each(|part| self.add_condition(part));
        }
        if let Some((position, values)) = solutions(&condition) {
            self.narrow(position.unwrap_or(0), &values);
        } else if !self.conditions.iter().rev().take(32).any(|known| *known == condition) {
            self.conditions.push(condition);
        }
    }

    fn narrow(&mut self, position: usize, side: &IntervalSet) {
        self.sides[position] = self.sides[position].intersection(side);
    }

    fn term(&self, formula: FormulaId) -> Term {
        match (self.positions.get(&formula), &self.problem.formulas[formula]) {
            (None, Formula::Constant(number)) => Term::Number(number.clone()),
            _ => Term::Parameter(self.positions[&formula]),
        }
    }

    fn condition(&self, claim: &Claim) -> Condition {
        match claim {
            Claim::Holds(formula) => compare(self.term(*formula), Relation::Equal, Rational::ONE),
            Claim::Compare(comparison) => Boolean::Leaf(comparison.map(|formula| self.term(*formula))),
            Claim::Member(formulas, set) => {
                let terms: Vec<_> = formulas.iter().map(|formula| self.term(*formula)).collect();
                match set {
                    InformationSet::Product(sides) => {
                        Boolean::all(terms.iter().zip(sides).map(|(term, side)| within(term, side)).collect())
                    }
                    InformationSet::Builder { condition, .. } => substitute_all(condition, &terms),
                }
            }
        }
    }
}

fn compare(term: Term, relation: Relation, number: Rational) -> Condition {
    Boolean::Leaf(Comparison::new(term, relation, Term::Number(number)))
}

pub fn within(term: &Term, set: &IntervalSet) -> Condition {
    let piece = |piece: &Interval| {
        let Interval { low, low_closed, high, high_closed } = piece.clone();
        let (above, below) = (Relation::above(low_closed), Relation::below(high_closed));
        match (low.is_zero() && low_closed, high.is_one() && high_closed) {
            _ if low == high => compare(term.clone(), Relation::Equal, low),
            (_, true) => compare(term.clone(), above, low),
            (true, _) => compare(term.clone(), below, high),
            _ => Boolean::Leaf(Comparison {
                first: Term::Number(low),
                links: vec![(Relation::below(low_closed), term.clone()), (below, Term::Number(high))],
            }),
        }
    };
    Boolean::any(set.pieces().iter().map(piece).collect())
}

/// That a formula's value lies in a set. A step has no roots in its intervals, so a root is compared with a power.
pub fn in_set(formula: FormulaId, set: &RootSet) -> Sentence {
    if let Some(set) = set.as_rational() {
        return Sentence::member(formula, set);
    }
    let end = |relation, root: &Root| {
        let (value, degree) = (Term::Parameter(0), Rational::from(i64::from(root.degree())));
        compare(
            if degree.is_one() { value } else { Term::Power(Box::new(value), degree) },
            relation,
            root.radicand().clone(),
        )
    };
    let piece = |piece: &RootInterval| match piece.is_point() {
        true => end(Relation::Equal, &piece.low),
        false if piece.high.is_one() && piece.high_closed => end(Relation::above(piece.low_closed), &piece.low),
        false if piece.low.is_zero() && piece.low_closed => end(Relation::below(piece.high_closed), &piece.high),
        false => Boolean::And(vec![
            end(Relation::above(piece.low_closed), &piece.low),
            end(Relation::below(piece.high_closed), &piece.high),
        ]),
    };
    let condition = Boolean::any(set.pieces().iter().map(piece).collect());
    Boolean::Leaf(Claim::Member(vec![formula], InformationSet::Builder { names: vec!["x".into()], condition }))
}

pub fn substitute_all(condition: &Condition, arguments: &[Term]) -> Condition {
    condition.replace(&mut |comparison| Boolean::Leaf(comparison.map(|term| substitute(term, arguments))))
}

/// Keeps the user's spelling, where [`Terms`] would unfold `abs` and `iff`.
fn substitute(term: &Term, arguments: &[Term]) -> Term {
    let one = |term: &Term| substitute(term, arguments);
    match term {
        Term::Number(_) => term.clone(),
        Term::Parameter(index) => arguments[*index].clone(),
        Term::Sum(parts) => Term::Sum(parts.iter().map(|(weight, part)| (weight.clone(), one(part))).collect()),
        Term::Min(parts) => Term::Min(parts.iter().map(one).collect()),
        Term::Max(parts) => Term::Max(parts.iter().map(one).collect()),
        Term::Abs(part) => Term::Abs(Box::new(one(part))),
        Term::If(parts) => Term::If(Box::new((substitute_all(&parts.0, arguments), one(&parts.1), one(&parts.2)))),
        Term::Product(sides) => Term::Product(Box::new(sides.each_ref().map(one))),
        Term::Quotient(sides) => match sides.each_ref().map(one) {
            // Such a quotient is never reached, and could not be read back.
            [_, Term::Number(divisor)] if divisor.is_zero() => Term::Number(divisor),
            sides => Term::Quotient(Box::new(sides)),
        },
        Term::Power(base, exponent) => Term::Power(Box::new(one(base)), exponent.clone()),
    }
}

/// The value of a compound formula as a term over its operands, which are the parameters from `first` on.
pub fn truth_function(problem: &Problem, formula: FormulaId, first: usize) -> Option<Term> {
    let Formula::Apply(connective, operands) = &problem.formulas[formula] else { return None };
    let parameters: Vec<_> = (first..first + operands.len()).map(Term::Parameter).collect();
    Some(match problem.semantics.definition(connective) {
        Some(definition) => substitute(&definition.body, &parameters),
        None => problem.semantics.apply(&mut Terms, connective, &parameters.iter().collect::<Vec<_>>()),
    })
}

/// The compound components whose operands are components or constants.
pub fn explained(problem: &Problem, components: &[FormulaId]) -> Vec<FormulaId> {
    let all: BTreeSet<_> = components.iter().copied().collect();
    let is_known = |operand: &FormulaId| all.contains(operand) || problem.formulas.is_constant(*operand);
    let is_explained = |operands: &[FormulaId]| !operands.is_empty() && operands.iter().all(is_known);
    all.iter().copied().filter(|&component| is_explained(problem.formulas[component].operands())).collect()
}

/// What makes a tuple good.
pub fn equations(problem: &Problem, components: &[FormulaId]) -> Vec<Sentence> {
    let plain = components.iter().filter_map(|&component| match &problem.formulas[component] {
        Formula::Atom(_) => Some(Sentence::member(component, problem.semantics.logic.truth_values())),
        Formula::Constant(number) => Some(Sentence::member(component, Interval::point(number.clone()).into())),
        Formula::Apply(..) => None,
    });
    let compound = explained(problem, components).into_iter().filter_map(|component| {
        let value = truth_function(problem, component, 1)?;
        let condition = Boolean::Leaf(Comparison::new(Term::Parameter(0), Relation::Equal, value));
        let formulas = [&[component], problem.formulas[component].operands()].concat();
        Some(Boolean::Leaf(Claim::Member(formulas, InformationSet::Builder { names: Vec::new(), condition })))
    });
    plain.chain(compound).collect()
}

/// An atom's value goes by the atom's name, if it has no arguments. The others get letters, which reordering the components does not change.
fn names(problem: &Problem, components: &[FormulaId]) -> Vec<String> {
    const WORDS_OF_TERMS: [&str; 7] = ["min", "max", "abs", "if", "then", "else", "sqrt"];
    let letters = ('a'..='t').map(String::from).chain((1..).map(|number| format!("v{number}")));
    let mut unused = letters.filter(|name| problem.formulas.find_atom(name).is_none());
    let mut order: Vec<_> = components.iter().copied().zip(0..).collect();
    order.sort_unstable();
    let (mut names, mut previous) = (vec![String::new(); components.len()], None);
    for (component, position) in order {
        let own = match problem.formulas[component] {
            Formula::Atom(atom) if previous != Some(component) => Some(problem.formulas.atom_name(atom)),
            _ => None,
        };
        let own = own.filter(|name| !name.contains('('));
        let own = own.filter(|name| !WORDS_OF_TERMS.iter().any(|word| word.eq_ignore_ascii_case(name)));
        names[position] = own.map(String::from).or_else(|| unused.next()).unwrap_or_default();
        previous = Some(component);
    }
    names
}
