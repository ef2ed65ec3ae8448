//! Writes out the arguments of a plan as steps.

use halftruth_logic::{
    Boolean, Claim, FormulaId, InformationSet, Interner, IntervalSet, Problem, Rule, Sentence, Step,
};

use crate::local::{Local, Reading};
use crate::plan::{Fact, Plan, SMALL, united};
use crate::sets::{CONTRADICTION, equations, explained, information_set, sides};

/// More facts than this are gathered in halves, each over its own components, to keep the text near linear in size.
const GATHERED_AT_ONCE: usize = 6;
/// The values of a logic with more are too many to list in a condition.
const LISTED_TRUTH_VALUES: u32 = 12;

/// Steps that lead from some facts to one more.
#[derive(Clone, Debug)]
pub struct Argument {
    pub given: Vec<Sentence>,
    pub conclusion: Sentence,
    pub steps: Vec<Step>,
}

/// A step that has been written, and what it says.
#[derive(Clone)]
struct Stated {
    label: String,
    components: Vec<FormulaId>,
    sentences: Vec<Sentence>,
}

struct Writer<'a> {
    problem: &'a Problem,
    plan: &'a Plan,
    labels: &'a mut dyn Iterator<Item = String>,
    stated: Vec<Option<Stated>>,
    steps: Vec<Step>,
}

pub fn arguments(local: &mut Local, plan: &Plan, labels: &mut dyn Iterator<Item = String>) -> Vec<Argument> {
    let stated = vec![None; plan.facts.len()];
    let mut writer = Writer { problem: local.problem, plan, labels, stated, steps: Vec::new() };
    let mut arguments = Vec::<Argument>::new();
    for index in needed(plan) {
        let fact = &plan.facts[index];
        writer.stated[index] = Some(writer.argue(local, fact));
        let (given, steps) = (plan.sentences(&fact.inputs), std::mem::take(&mut writer.steps));
        let argument =
            Argument { given: given.into_iter().cloned().collect(), conclusion: fact.sentence.clone(), steps };
        arguments.extend((!argument.steps.is_empty()).then_some(argument));
    }
    arguments
}

/// The argued facts that the goal rests on, each just before its first use.
fn needed(plan: &Plan) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; plan.facts.len()]);
    let mut pending = vec![(plan.facts.len() - 1, false)];
    while let Some((index, has_inputs)) = pending.pop() {
        if has_inputs {
            order.push(index);
        } else if plan.facts[index].assumption.is_none() && !std::mem::replace(&mut is_seen[index], true) {
            pending.push((index, true));
            pending.extend(plan.facts[index].inputs.iter().rev().map(|&input| (input, false)));
        }
    }
    order
}

/// `first`, and then the others in their order.
fn starting_with(first: &[FormulaId], all: &[FormulaId]) -> Vec<FormulaId> {
    first.iter().chain(all).copied().collect::<Interner<_>>().into_iter().collect()
}

impl Writer<'_> {
    fn set(&self, components: &[FormulaId], sentences: &[Sentence]) -> InformationSet {
        information_set(self.problem, components, &Vec::from_iter(sentences))
    }

    fn write(
        &mut self,
        rule: Rule,
        premises: &[&Stated],
        components: &[FormulaId],
        sentences: Vec<Sentence>,
    ) -> Stated {
        let (label, components) = (self.labels.next().unwrap_or_default(), components.to_vec());
        let (set, premises) =
            (self.set(&components, &sentences), premises.iter().map(|from| from.label.clone()).collect());
        self.steps.push(Step { label: label.clone(), components: components.clone(), set, rule, premises });
        Stated { label, components, sentences }
    }

    /// The same information over more components, or in another order.
    fn arrange(&mut self, mut stated: Stated, components: &[FormulaId]) -> Stated {
        let extended = starting_with(&stated.components, components);
        for (rule, next) in [(Rule::Add, &extended[..]), (Rule::Permute, components)] {
            if stated.components != next {
                stated = self.write(rule, &[&stated], next, stated.sentences.clone());
            }
        }
        stated
    }

    /// An order of the components that saves a `permute`: that of an input which is a step already, or else one that
    /// starts with those to be kept.
    fn order(&self, inputs: &[usize], kept: &[FormulaId], components: &[FormulaId]) -> Vec<FormulaId> {
        let stated = inputs.iter().find_map(|&input| self.stated[input].as_ref());
        let first = starting_with(stated.map_or(&[], |stated| &stated.components), kept);
        starting_with(&first, components)
    }

    /// One step with all that the inputs say.
    fn gather(&mut self, inputs: &[usize], components: &[FormulaId]) -> Stated {
        let groups = if inputs.len() > GATHERED_AT_ONCE { inputs.len().div_ceil(2) } else { 1 };
        let mut gathered: Option<Stated> = None;
        for group in inputs.chunks(groups) {
            let next = match (group, &self.stated[group[0]]) {
                ([_], Some(stated)) => stated.clone(),
                ([only], None) => {
                    self.write(Rule::Assumption, &[], components, vec![self.plan.facts[*only].sentence.clone()])
                }
                _ => {
                    let subjects = group.iter().flat_map(|&input| self.plan.facts[input].subjects.iter().copied());
                    let own = united(subjects.chain([components[0]]));
                    self.gather(group, &self.order(group, &[], &own))
                }
            };
            let next = self.arrange(next, components);
            gathered = Some(match gathered {
                None => next,
                Some(so_far) => {
                    let both = [&so_far.sentences[..], &next.sentences].concat();
                    self.write(Rule::Intersect, &[&so_far, &next], components, both)
                }
            });
        }
        gathered.unwrap_or_else(|| {
            let axiom = self.write(Rule::Axiom, &[], &components[..1], Vec::new());
            self.arrange(axiom, components)
        })
    }

    fn argue(&mut self, local: &mut Local, fact: &Fact) -> Stated {
        let mut inputs = fact.inputs.clone();
        inputs.sort_by_key(|&input| self.stated[input].is_none());
        let components = self.order(&inputs, &fact.subjects, &fact.components);
        let mut stated = self.gather(&inputs, &components);
        let given = Vec::from_iter(&stated.sentences);
        let is_empty = sides(self.problem, &components, &given).iter().any(IntervalSet::is_empty);
        let is_plain = is_empty || local.holds(Reading::Free, &components, &given, &fact.sentence);
        if !is_plain {
            let sentences = self.after_operators(&stated, fact);
            stated = self.write(Rule::Operators, &[&stated], &components, sentences);
        }
        let (kept, conclusion) = (fact.subjects.len(), vec![fact.sentence.clone()]);
        if kept < components.len() {
            if !components[..kept].iter().all(|component| fact.subjects.contains(component)) {
                stated = self.arrange(stated, &starting_with(&fact.subjects, &components));
            }
            let sentences = if is_empty { vec![CONTRADICTION] } else { conclusion.clone() };
            stated = self.write(Rule::Project, &[&stated], &stated.components[..kept], sentences);
        }
        if self.set(&stated.components, &stated.sentences) != self.set(&stated.components, &conclusion) {
            stated = self.write(Rule::Superset, &[&stated], &stated.components, conclusion);
        }
        stated
    }

    /// A few connectives are spelt out, as the projection would be a leap without them. For one, and for very many, the
    /// set states just the conclusion, within the intervals known so far.
    fn after_operators(&self, stated: &Stated, fact: &Fact) -> Vec<Sentence> {
        let components = &stated.components;
        if components.len() == fact.subjects.len() {
            return vec![fact.sentence.clone()];
        }
        let has_few_values = self.problem.semantics.logic.levels.is_none_or(|levels| levels <= LISTED_TRUTH_VALUES);
        if has_few_values && (2..=SMALL).contains(&explained(self.problem, components).len()) {
            return [stated.sentences.clone(), equations(self.problem, components)].concat();
        }
        let known = InformationSet::Product(sides(self.problem, components, &Vec::from_iter(&stated.sentences)));
        vec![Boolean::Leaf(Claim::Member(components.clone(), known)), fact.sentence.clone()]
    }
}
