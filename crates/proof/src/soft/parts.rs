//! Splits a problem into parts that share no atom but those that facts fix. Their least costs add up, so the search
//! for each is spared the cases of all the others.

use std::collections::BTreeMap;

use halftruth_logic::{
    Assumption, Boolean, Claim, Family, Formula, FormulaId, Preference, Problem, Query, Question, Sentence,
};

use super::intervals::as_interval;

/// Some statements of a problem, as a problem of their own with only the formulas that they need.
pub struct Part {
    /// The statements. Atoms keep their names.
    pub problem: Problem,
    /// For each of its formulas, that formula in the whole problem.
    pub originals: Vec<FormulaId>,
    copies: Vec<FormulaId>,
}

#[derive(Default)]
struct Statements {
    assumptions: Vec<usize>,
    preferences: Vec<usize>,
}

/// Union-find over formulas.
struct Components(Vec<usize>);

impl Components {
    fn root(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b)] = a.min(b);
    }
}

/// Each statement is in one part, and a fact that fixes an atom is also in every part that has the atom.
pub fn split(problem: &Problem) -> Vec<Part> {
    let formulas = &problem.formulas;
    let mentioned: Vec<Vec<FormulaId>> = problem.assumptions.iter().map(|a| a.sentence.formulas()).collect();
    // Worlds of different parts would have to be multiplied out, so a distribution is sought for all at once.
    let is_splittable = problem.semantics.logic.family != Family::Probability;
    let mut fixed_by = vec![None; formulas.len()];
    for (index, assumption) in problem.assumptions.iter().enumerate().filter(|_| is_splittable) {
        if let Some((formula, interval)) = as_interval(formulas, &assumption.sentence)
            && interval.is_point()
            && matches!(formulas[formula], Formula::Atom(_))
        {
            fixed_by[formula.index()].get_or_insert(index);
        }
    }
    let preferred = problem.preferences.iter().map(|preference| preference.formula);
    let mut components = Components((0..formulas.len()).collect());
    let mut is_free = vec![false; formulas.len()];
    for id in formulas.subformulas(mentioned.iter().flatten().copied().chain(preferred)) {
        let mut has_free_atom = matches!(formulas[id], Formula::Atom(_)) && fixed_by[id.index()].is_none();
        for operand in formulas[id].operands().iter().filter(|operand| is_free[operand.index()]) {
            components.join(id.index(), operand.index());
            has_free_atom = true;
        }
        is_free[id.index()] = has_free_atom && is_splittable;
    }
    let first_free = |ids: &[FormulaId]| ids.iter().map(|id| id.index()).find(|&index| is_free[index]);
    for ids in &mentioned {
        let Some(first) = first_free(ids) else { continue };
        ids.iter().filter(|id| is_free[id.index()]).for_each(|id| components.join(first, id.index()));
    }
    let mut groups: BTreeMap<Option<usize>, Statements> = BTreeMap::new();
    for (index, ids) in mentioned.iter().enumerate() {
        groups.entry(first_free(ids).map(|id| components.root(id))).or_default().assumptions.push(index);
    }
    for (index, preference) in problem.preferences.iter().enumerate() {
        let root = first_free(&[preference.formula]).map(|id| components.root(id));
        groups.entry(root).or_default().preferences.push(index);
    }
    groups.into_values().map(|statements| extract(problem, statements, &mentioned, &fixed_by)).collect()
}

fn extract(whole: &Problem, statements: Statements, mentioned: &[Vec<FormulaId>], fixed_by: &[Option<usize>]) -> Part {
    let Statements { mut assumptions, preferences } = statements;
    let preferred = preferences.iter().map(|&index| whole.preferences[index].formula);
    let roots = assumptions.iter().flat_map(|&index| &mentioned[index]).copied().chain(preferred);
    let mut originals = whole.formulas.subformulas(roots);
    let facts: Vec<usize> = originals.iter().filter_map(|id| fixed_by[id.index()]).collect();
    originals.extend(facts.iter().flat_map(|&fact| &mentioned[fact]));
    assumptions.extend(facts);
    originals.sort_unstable();
    originals.dedup();
    assumptions.sort_unstable();
    assumptions.dedup();

    let mut part = Part::of_formulas(whole, originals);
    for assumption in assumptions.iter().map(|&index| &whole.assumptions[index]) {
        part.assume(assumption);
    }
    for preference in preferences.iter().map(|&index| &whole.preferences[index]) {
        let formula = part.copy_of(&preference.formula);
        part.problem.preferences.push(Preference { formula, ..preference.clone() });
    }
    part
}

impl Part {
    /// The theory and the queries, with every atom but no other formula that they do not need.
    pub fn without_unused_formulas(whole: &Problem) -> Self {
        let atoms = whole.formulas.iter().filter(|(_, formula)| matches!(formula, Formula::Atom(_))).map(|(id, _)| id);
        let assumed = whole.assumptions.iter().flat_map(|assumption| assumption.sentence.formulas());
        let asked = whole.queries.iter().flat_map(|query| asked_about(&query.question));
        let mut part = Self::of_formulas(whole, whole.formulas.subformulas(atoms.chain(assumed).chain(asked)));
        whole.assumptions.iter().for_each(|assumption| part.assume(assumption));
        let query =
            |query: &Query| Some(Query { question: part.question(&query.question)?, place: query.place.clone() });
        let queries = whole.queries.iter().filter_map(query).collect();
        part.problem.queries = queries;
        part
    }

    /// A `check`, `bounds` or `range` about the whole problem as one about the part, if that has its formulas.
    pub fn question(&self, question: &Question) -> Option<Question> {
        let has_formulas = asked_about(question).iter().all(|id| self.originals.binary_search(id).is_ok());
        Some(match has_formulas.then_some(question)? {
            Question::Check(sentence) => Question::Check(renamed(sentence, &|id| self.copy_of(id))),
            Question::Bounds(formula) => Question::Bounds(self.copy_of(formula)),
            Question::Range(formula) => Question::Range(self.copy_of(formula)),
            _ => return None,
        })
    }

    /// `originals` is in rising order, and has the operands of each of its formulas.
    fn of_formulas(whole: &Problem, originals: Vec<FormulaId>) -> Self {
        let problem = Problem { semantics: whole.semantics.clone(), ..Problem::default() };
        let mut part = Self { problem, copies: Vec::with_capacity(originals.len()), originals };
        for index in 0..part.originals.len() {
            let copy = match &whole.formulas[part.originals[index]] {
                Formula::Atom(atom) => part.problem.formulas.atom(whole.formulas.atom_name(*atom)),
                Formula::Constant(value) => part.problem.formulas.constant(value.clone()),
                Formula::Apply(connective, operands) => {
                    let operands: Vec<_> = operands.iter().map(|operand| part.copy_of(operand)).collect();
                    part.problem.formulas.apply(connective.clone(), &operands)
                }
            };
            part.copies.push(copy);
        }
        part
    }

    fn copy_of(&self, formula: &FormulaId) -> FormulaId {
        self.copies[self.originals.partition_point(|original| original < formula)]
    }

    fn assume(&mut self, Assumption { sentence, place }: &Assumption) {
        let sentence = renamed(sentence, &|formula| self.copy_of(formula));
        self.problem.assumptions.push(Assumption { sentence, place: place.clone() });
    }
}

fn asked_about(question: &Question) -> Vec<FormulaId> {
    match question {
        Question::Check(sentence) => sentence.formulas(),
        Question::Bounds(formula) | Question::Range(formula) => vec![*formula],
        _ => Vec::new(),
    }
}

fn renamed(sentence: &Sentence, copy: &dyn Fn(&FormulaId) -> FormulaId) -> Sentence {
    sentence.replace(&mut |claim| {
        Boolean::Leaf(match claim {
            Claim::Holds(formula) => Claim::Holds(copy(formula)),
            Claim::Compare(comparison) => Claim::Compare(comparison.map(copy)),
            Claim::Member(components, set) => Claim::Member(components.iter().map(copy).collect(), set.clone()),
        })
    })
}
