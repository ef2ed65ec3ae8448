//! Whole statements: one assumption, preference or query of the problem for each instance that matters.

use std::ops::Range;

use halftruth_logic::{
    Assumption, Boolean, Claim, Constant, Fact, Family, FormulaId, InformationSet, Instances, Preference, Problem,
    Query, Question, Sentence, Step, Table,
};

use crate::instantiate::is_settled;
use crate::silence::{Scope, Silence};
use crate::{Binder, Grounder, Leaf, Quantifier, Refusal, Slot};

/// Adds the instance that has just been built to the problem, and says whether it did.
type Add<'a> = &'a mut dyn FnMut(&mut Grounder, &mut Problem) -> Result<bool, Refusal>;

impl Grounder {
    /// Adds the instances of an assumption, and returns their positions. A `forall` at its top counts as a `for`, so
    /// that an explanation can name single instances.
    pub fn assume(
        &mut self,
        problem: &mut Problem,
        mut binder: Binder,
        template: Assumption,
    ) -> Result<Range<usize>, Refusal> {
        let Assumption { mut sentence, place } = template;
        while let Some((inner, body)) = self.outer_forall(problem, &sentence) {
            binder.variables.extend(&inner.variables);
            binder.guards.extend(&inner.guards);
            sentence = body;
        }
        let is_repeated = !binder.variables.is_empty();
        let silence = if is_repeated { Silence::Is(sentence.clone(), true) } else { Silence::Never };
        let scope = self.start(problem, binder, sentence.formulas(), silence, false)?;
        let run = self.instances(problem, &scope, problem.assumptions.len(), &mut |grounder, problem| {
            let sentence = grounder.sentence(problem, &sentence)?;
            let matters = !is_repeated || !is_settled(problem, &sentence, true);
            problem.assumptions.extend(matters.then(|| Assumption { sentence, place: place.clone() }));
            Ok(matters)
        })?;
        let range = run.range.clone();
        problem.grounding.assumptions.push(run);
        Ok(range)
    }

    /// The binder and the body of a sentence that says the same of every instance.
    fn outer_forall(&self, problem: &Problem, sentence: &Sentence) -> Option<(&Binder, Sentence)> {
        let Boolean::Leaf(claim) = sentence else { return None };
        let (subject, set) = match claim {
            Claim::Holds(subject) => (*subject, None),
            // A minimum is in a set that reaches up to 1 just if each instance is. That fails for probabilities.
            Claim::Member(components, InformationSet::Product(sides))
                if let ([subject], [set]) = (&components[..], &sides[..])
                    && matches!(set.pieces(), [only] if only.high.is_one() && only.high_closed)
                    && problem.semantics.logic.family != Family::Probability =>
            {
                (*subject, Some(set))
            }
            _ => return None,
        };
        match (self.templates.leaf(subject)?, set) {
            (Leaf::Sentence(Quantifier::Forall, binder, body), _) => Some((binder, body.clone())),
            (&Leaf::Formula(Quantifier::Forall, ref binder, body), None) => {
                Some((binder, Boolean::Leaf(Claim::Holds(body))))
            }
            (&Leaf::Formula(Quantifier::Forall, ref binder, body), Some(set)) => {
                Some((binder, Sentence::member(body, set.clone())))
            }
            _ => None,
        }
    }

    /// Adds the instances of a preference that can cost something, and returns their positions.
    pub fn prefer(
        &mut self,
        problem: &mut Problem,
        binder: Binder,
        template: Preference,
    ) -> Result<Range<usize>, Refusal> {
        let is_repeated = !binder.variables.is_empty();
        let silence =
            if is_repeated { Silence::Within(template.formula, template.target.clone()) } else { Silence::Never };
        let scope = self.start(problem, binder, vec![template.formula], silence, false)?;
        let run = self.instances(problem, &scope, problem.preferences.len(), &mut |grounder, problem| {
            problem.preferences.push(Preference { formula: grounder.ground(template.formula), ..template.clone() });
            Ok(true)
        })?;
        let range = run.range.clone();
        problem.grounding.preferences.push(run);
        Ok(range)
    }

    /// Adds every instance of a query, with the first variable slowest, and returns their positions.
    pub fn ask(&mut self, problem: &mut Problem, binder: Binder, template: Query) -> Result<Range<usize>, Refusal> {
        let roots = match template.question.plain() {
            Question::Check(sentence) => sentence.formulas(),
            &(Question::Bounds(formula) | Question::Range(formula)) => vec![formula],
            &Question::Region(x, y) => vec![x, y],
            Question::Step(Step { components: formulas, .. }) | Question::Table(Table { formulas, .. }) => {
                formulas.clone()
            }
            Question::Sat | Question::Best | Question::AtBest(_) => Vec::new(),
        };
        // The theory plays no part in a table, and a step draws on it only by its rule.
        let keeps_facts = matches!(template.question, Question::Step(_) | Question::Table(_));
        let scope = self.start(problem, binder, roots, Silence::Never, keeps_facts)?;
        let run = self.instances(problem, &scope, problem.queries.len(), &mut |grounder, problem| {
            let question = grounder.question(problem, &template.question)?;
            problem.queries.push(Query { question, place: template.place.clone() });
            Ok(true)
        })?;
        let range = run.range.clone();
        problem.grounding.queries.push(run);
        Ok(range)
    }

    fn question(&mut self, problem: &mut Problem, template: &Question) -> Result<Question, Refusal> {
        let each = |templates: &[FormulaId]| templates.iter().map(|&template| self.ground(template)).collect();
        Ok(match template {
            Question::Sat | Question::Best => template.clone(),
            Question::Bounds(formula) => Question::Bounds(self.ground(*formula)),
            Question::Range(formula) => Question::Range(self.ground(*formula)),
            Question::Region(x, y) => Question::Region(self.ground(*x), self.ground(*y)),
            Question::Step(step) => Question::Step(Step { components: each(&step.components), ..step.clone() }),
            Question::Table(table) => Question::Table(Table { formulas: each(&table.formulas), ..table.clone() }),
            Question::Check(sentence) => Question::Check(self.sentence(problem, sentence)?),
            Question::AtBest(question) => Question::AtBest(Box::new(self.question(problem, question)?)),
        })
    }

    /// The formula of a template that has no free variables.
    pub fn formula(&mut self, problem: &mut Problem, template: FormulaId) -> Result<FormulaId, Refusal> {
        let scope = self.start(problem, Binder::default(), vec![template], Silence::Never, false)?;
        self.instances(problem, &scope, 0, &mut |_, _| Ok(true)).map(|_| self.ground(template))
    }

    fn start(
        &mut self,
        problem: &Problem,
        binder: Binder,
        roots: Vec<FormulaId>,
        silence: Silence,
        keeps_facts: bool,
    ) -> Result<Scope, Refusal> {
        self.templates.survey()?;
        self.slots.resize(self.templates.formulas.len(), Slot::default());
        (self.bound, self.keeps_facts) = (0, keeps_facts);
        let scope = self.scope(problem, binder, roots, silence)?;
        self.admit(&scope).map(|()| scope)
    }

    fn instances(
        &mut self,
        problem: &mut Problem,
        scope: &Scope,
        first: usize,
        add: Add,
    ) -> Result<Instances, Refusal> {
        let names = scope.binder.variables.iter().map(|(variable, _)| self.variable_names[variable.0].clone());
        let mut run = Instances::new(first, names.collect());
        self.for_each_binding(scope, &mut |grounder, binding: &[Constant]| {
            grounder.facts.clear();
            grounder.estimate(problem, scope)?;
            if !grounder.is_silent(&scope.silence) {
                grounder.build(problem, scope);
                if add(grounder, problem)? {
                    grounder.facts.sort_unstable();
                    grounder.facts.dedup();
                    run.push(binding, &grounder.facts);
                }
            }
            Ok(())
        })?;
        Ok(run)
    }

    /// Adds the atoms of an open table, so that a model lists them in the order of the text.
    pub fn declare_atoms(&mut self, problem: &mut Problem, table: usize) {
        let (grounding, table) = (&problem.grounding, &problem.grounding.tables[table]);
        let predicate = self.database.predicate(&table.predicate);
        if self.database.predicates[predicate].closed_by.is_none() {
            for row in 0..table.len() {
                problem.formulas.atom(&grounding.atom_name(&table.predicate, table.arguments(row)));
            }
        }
    }

    /// Assumes the rows of a table whose atoms the problem has, and returns their positions. It comes after all other
    /// statements, since any of them may name a closed atom.
    pub fn assume_rows(&mut self, problem: &mut Problem, index: usize) -> Range<usize> {
        let (grounding, table) = (&problem.grounding, &problem.grounding.tables[index]);
        let predicate = self.database.predicate(&table.predicate);
        let (predicate, mut run) =
            (&self.database.predicates[predicate], Instances::new(problem.assumptions.len(), Vec::new()));
        run.are_rows = true;
        let has_atoms = predicate.closed_by.is_none() || predicate.listed.iter().any(|listed| listed.is_atom);
        for row in (0..table.len()).filter(|_| has_atoms) {
            if predicate.tuples.get_index_of(table.arguments(row)).is_none_or(|at| predicate.listed[at].is_atom) {
                let atom = problem.formulas.atom(&grounding.atom_name(&table.predicate, table.arguments(row)));
                let sentence = Sentence::member(atom, table.bounds(row).clone().into());
                problem.assumptions.push(Assumption { sentence, place: table.place_of(row).clone() });
                run.push(&[], &[Fact { table: index as u32, row: Some(row as u32) }]);
            }
        }
        let range = run.range.clone();
        problem.grounding.assumptions.push(run);
        range
    }
}
