//! Which instances of a binder can matter.
//!
//! Suppose that the body is silent whenever the closed atoms of some set are all 0, whatever the other atoms are. Then
//! an instance that matters lists one of them. So `friends(x, y) & smokes(x) -> smokes(y)` needs only the rows of
//! `friends`, and with `friends(x, y) \/ friends(y, x)` in that place it needs them twice, in two joins.

use std::rc::Rc;

use halftruth_logic::{Constant, Fact, FormulaId, Interval, Problem, Rational, Sentence};

use crate::join::{Atom, Join, Walk};
use crate::range::{Intervals, RangeId};
use crate::{Binder, Grounder, Leaf, Quantifier, Refusal, Term};

/// The most closed atoms of one body that are tried, and the most joins for it. Past these, more bindings are looked
/// at than need be.
const MOST_ATOMS: usize = 32;
const MOST_JOINS: usize = 32;
/// What the range of one template costs, in [`Steps`](crate::Steps).
const STEPS_PER_RANGE: usize = 2;

/// Is shown the constants of a binder's variables, once they are bound to them.
type Visit<'a> = &'a mut dyn FnMut(&mut Grounder, &[Constant]) -> Result<(), Refusal>;

/// When an instance may be left out.
pub enum Silence {
    Never,
    /// The formula's value is certainly in the closed interval.
    Within(FormulaId, Interval),
    /// The sentence is certainly true, or certainly false.
    Is(Sentence, bool),
}

/// A binder and its body, ready to be grounded under any bindings of the outer variables.
pub struct Scope {
    pub binder: Binder,
    pub roots: Vec<FormulaId>,
    /// The body's templates, operands first. The insides of its quantifiers are scopes of their own.
    pub templates: Vec<FormulaId>,
    /// Those of its templates that are quantifiers.
    pub inner: Vec<(FormulaId, Rc<Scope>)>,
    pub silence: Silence,
    /// Between them, they find each binding that is not silent once.
    pub joins: Vec<Join>,
    /// Finds every binding.
    pub all: Join,
    /// The tables for whose being closed the joins leave bindings out.
    pub closed_by: Vec<Fact>,
}

impl Grounder {
    /// The scope of a template that is a quantifier. Making one overwrites ranges, so all are made beforehand.
    fn scope_of(&mut self, problem: &Problem, template: FormulaId) -> Result<Option<Rc<Scope>>, Refusal> {
        if !matches!(self.templates.leaf(template), Some(Leaf::Formula(..) | Leaf::Sentence(..))) {
            return Ok(None);
        }
        if let Some(known) = self.scopes.get(&template) {
            return Ok(Some(known.clone()));
        }
        let (binder, roots, silence) = match self.templates.leaf(template).cloned() {
            Some(Leaf::Sentence(quantifier, binder, body)) => {
                (binder, body.formulas(), Silence::Is(body, quantifier == Quantifier::Forall))
            }
            Some(Leaf::Formula(quantifier, binder, body)) => {
                let value = match quantifier {
                    Quantifier::Forall => Some(Rational::ONE),
                    Quantifier::Exists => Some(Rational::ZERO),
                    // Instances that all have one value, whichever it is, can be added up by counting them.
                    Quantifier::Mean | Quantifier::Sum => {
                        let templates = self.templates.formulas.subformulas([body]);
                        self.suppose(problem, &templates, &self.closed_atoms(&templates))?;
                        self.range_table.point(self.slots[body.index()].range).cloned()
                    }
                };
                (
                    binder,
                    vec![body],
                    value.map_or(Silence::Never, |value| Silence::Within(body, Interval::point(value))),
                )
            }
            _ => return Ok(None),
        };
        let scope = Rc::new(self.scope(problem, binder, roots, silence)?);
        self.scopes.insert(template, scope.clone());
        Ok(Some(scope))
    }

    pub(crate) fn scope(
        &mut self,
        problem: &Problem,
        binder: Binder,
        roots: Vec<FormulaId>,
        silence: Silence,
    ) -> Result<Scope, Refusal> {
        let templates = self.templates.formulas.subformulas(roots.iter().copied());
        let all = Join::new(&mut self.database, &binder, Vec::new(), Vec::new());
        let mut inner = Vec::new();
        for &template in &templates {
            inner.extend(self.scope_of(problem, template)?.map(|scope| (template, scope)));
        }
        let mut scope =
            Scope { binder, roots, templates, inner, silence, joins: Vec::new(), all, closed_by: Vec::new() };
        let mut earlier: Vec<Vec<Atom>> = Vec::new();
        for case in self.cases(problem, &scope)? {
            let atoms = Vec::from_iter(case.iter().filter_map(|&template| match self.templates.leaf(template) {
                Some(Leaf::Atom(predicate, terms)) => Some((*predicate, terms.clone())),
                _ => None,
            }));
            scope.closed_by.extend(atoms.iter().filter_map(|atom| self.database.predicates[atom.0].closed_by));
            scope.joins.push(Join::new(&mut self.database, &scope.binder, atoms.clone(), earlier.clone()));
            earlier.push(atoms);
        }
        Ok(scope)
    }

    /// Sets of closed atoms, such that each instance that is not silent lists all the atoms of one.
    fn cases(&mut self, problem: &Problem, scope: &Scope) -> Result<Vec<Vec<FormulaId>>, Refusal> {
        if matches!(scope.silence, Silence::Never) {
            return Ok(vec![Vec::new()]);
        }
        let silences = |grounder: &mut Self, zeros: &[FormulaId]| {
            grounder.suppose(problem, &scope.templates, zeros).map(|()| grounder.is_silent(&scope.silence))
        };
        if silences(self, &[])? {
            return Ok(Vec::new());
        }
        let (atoms, mut required) = (self.closed_atoms(&scope.templates), Vec::new());
        for &atom in &atoms {
            required.extend(silences(self, &[atom])?.then_some(atom));
        }
        let (mut cases, mut open) = (Vec::new(), vec![required]);
        while let Some(case) = open.pop() {
            let mut zeros = Vec::from_iter(atoms.iter().copied().filter(|atom| !case.contains(atom)));
            let is_joined = |variable| case.iter().any(|&atom| self.templates.free_variables(atom).contains(variable));
            if scope.binder.variables.iter().all(|(variable, _)| is_joined(variable)) || !silences(self, &zeros)? {
                cases.push(case);
                continue;
            }
            for at in (0..zeros.len()).rev() {
                let atom = zeros.remove(at);
                if !silences(self, &zeros)? {
                    zeros.insert(at, atom);
                }
            }
            if cases.len() + open.len() + zeros.len() > MOST_JOINS {
                cases.push(case);
            } else {
                open.extend(zeros.iter().rev().map(|&atom| [&case[..], &[atom]].concat()));
            }
        }
        Ok(cases)
    }

    fn closed_atoms(&self, templates: &[FormulaId]) -> Vec<FormulaId> {
        let is_closed = |&template: &FormulaId| match self.templates.leaf(template) {
            Some(Leaf::Atom(predicate, _)) => self.database.predicates[*predicate].closed_by.is_some(),
            _ => false,
        };
        templates.iter().copied().filter(is_closed).take(MOST_ATOMS).collect()
    }

    /// Gives the templates the ranges that they have under any bindings that make some atoms 0.
    fn suppose(&mut self, problem: &Problem, templates: &[FormulaId], zeros: &[FormulaId]) -> Result<(), Refusal> {
        self.spent.steps.take(templates.len() * STEPS_PER_RANGE)?;
        for &template in templates {
            self.slots[template.index()].range = match self.templates.leaf(template) {
                Some(Leaf::Sentence(..) | Leaf::Formula(Quantifier::Sum, ..)) => RangeId::UNKNOWN,
                Some(_) if zeros.contains(&template) => RangeId::ZERO,
                Some(_) => RangeId::UNIT,
                None => self.range_from_operands(problem, template),
            };
        }
        Ok(())
    }

    /// By the ranges that the templates have at present.
    pub(crate) fn is_silent(&self, silence: &Silence) -> bool {
        let range = |template: FormulaId| &self.range_table[self.slots[template.index()].range];
        match silence {
            Silence::Never => false,
            Silence::Within(formula, interval) => {
                range(*formula).as_ref().is_some_and(|ends| ends.iter().all(|end| interval.contains(end)))
            }
            Silence::Is(sentence, truth) => sentence.interpret(&mut Intervals, range) == Some(*truth),
        }
    }

    /// The bindings that may not be silent: how many, and their constants one after the other.
    pub(crate) fn bindings_of(&mut self, scope: &Scope) -> Result<(usize, Vec<Constant>), Refusal> {
        let (mut count, mut constants) = (0, Vec::new());
        let visit = &mut |bindings: &[Constant], _| {
            count += 1;
            constants
                .extend(scope.binder.variables.iter().map(|&(variable, _)| Term::Variable(variable).value(bindings)));
        };
        let (database, bindings, steps) = (&self.database, &mut self.bindings[..], &mut self.spent.steps);
        let mut walk = Walk { database, bindings, steps, is_counting: false, visit };
        scope.joins.iter().try_for_each(|join| join.walk(&mut walk))?;
        Ok((count, constants))
    }

    /// Gives the variables of a scope each of their bindings in turn, and returns how many there were.
    pub(crate) fn for_each_binding(&mut self, scope: &Scope, visit: Visit) -> Result<usize, Refusal> {
        let ((count, constants), width) = (self.bindings_of(scope)?, scope.binder.variables.len());
        self.bound += width;
        for binding in (0..count).map(|index| &constants[index * width..][..width]) {
            for (&(variable, _), &constant) in scope.binder.variables.iter().zip(binding) {
                self.bindings[variable.0] = constant;
            }
            visit(self, binding)?;
        }
        self.bound -= width;
        Ok(count)
    }
}
