//! What a rule gives from chosen steps: the workbench's proposals, and the pictures of sets.

use halftruth_engine::Open;
use halftruth_logic::{
    Boolean, Claim, FormulaId, InformationSet, Interner, IntervalSet, Polygon, Problem, Rule, Sentence, Step,
};
use halftruth_solver::Budget;
use halftruth_syntax::{Printer, parse_sentence, rule_name};

use crate::derive::unused_labels;
use crate::local::{Local, Reading, in_region};
use crate::sets::{equations, explained, information_set, sides, subjects};

/// A step that its rule gives.
#[derive(Clone, Debug)]
pub struct Proposal {
    pub step: Step,
    /// False if the set is larger than what the rule gives.
    pub is_exact: bool,
}

/// What the user has chosen.
pub struct Choice<'a> {
    pub rule: Rule,
    /// The premises. For `add` and `permute`, a second step may say which components are wanted.
    pub steps: &'a [&'a Step],
    /// As [`suggestion`] words it: components, a set, or the index of an assumption.
    pub detail: &'a str,
}

fn distinct(formulas: impl IntoIterator<Item = FormulaId>) -> Vec<FormulaId> {
    formulas.into_iter().collect::<Interner<_>>().into_iter().collect()
}

/// A detail that leads towards the goal, for the rules that need one.
pub fn suggestion(problem: &Problem, goal: &Sentence, rule: Rule, steps: &[&Step]) -> Option<String> {
    let printer = Printer::new(problem).with_names().limit(2_000);
    let list = |formulas: &[FormulaId]| formulas.iter().map(|&id| printer.formula(id)).collect::<Vec<_>>().join(", ");
    let wanted = steps.get(1).map_or_else(|| subjects(problem, goal), |other| other.components.clone());
    let own = steps.first().map_or(&[][..], |step| &step.components);
    Some(match rule {
        Rule::Axiom => list(&subjects(problem, goal).into_iter().chain(goal.formulas()).take(1).collect::<Vec<_>>()),
        Rule::Assumption => "0".into(),
        Rule::Add => {
            let operands = own.iter().filter(|_| steps.len() < 2).flat_map(|&id| problem.formulas[id].operands());
            let mut missing = distinct(operands.copied().chain(wanted));
            missing.retain(|formula| !own.contains(formula) && !problem.formulas.is_constant(*formula));
            list(&missing)
        }
        Rule::Permute => {
            let mut order = own.to_vec();
            order.sort_by_key(|formula| wanted.iter().position(|other| other == formula).unwrap_or(usize::MAX));
            list(&order)
        }
        Rule::Project => {
            let kept = own.iter().take_while(|formula| wanted.contains(formula)).count();
            list(&own[..if kept == 0 || kept == own.len() { own.len().min(own.len().max(2) - 1) } else { kept }])
        }
        Rule::Superset => {
            let says_goal = !own.is_empty() && wanted.iter().all(|formula| own.contains(formula)) && steps.len() == 1;
            let set = match steps.first()? {
                _ if says_goal => information_set(problem, own, &[goal]),
                step => InformationSet::Product(sides(problem, own, &[&step.sentence()])),
            };
            printer.information_set(&set)
        }
        Rule::Intersect | Rule::Operators => return None,
    })
}

fn member(text: &str, problem: &mut Problem) -> Result<(Vec<FormulaId>, InformationSet), String> {
    match parse_sentence(text, problem).map_err(|error| error.message)? {
        Boolean::Leaf(Claim::Member(components, set)) => Ok((components, set)),
        _ => Err("write formulas with commas between them, or one set".into()),
    }
}

/// The step that a choice makes, or what is still to be chosen. Formulas in the detail join the problem. Whether the
/// components fit the rule is for [`crate::judge`] to say.
pub fn propose(problem: &mut Problem, choice: &Choice, budget: &mut Budget) -> Result<Proposal, String> {
    propose_with(None, problem, choice, budget)
}

/// [`propose`], with an engine for what is not linear.
pub fn propose_with(
    open: Option<Open>,
    problem: &mut Problem,
    choice: &Choice,
    budget: &mut Budget,
) -> Result<Proposal, String> {
    let Choice { rule, steps, detail } = *choice;
    let count = rule.premise_count();
    let has_model = matches!(rule, Rule::Add | Rule::Permute) && steps.len() == 2;
    if count > 0 && steps.len() != count && !has_model {
        return Err(format!("choose {} for `{}`", if count == 1 { "one step" } else { "two steps" }, rule_name(rule)));
    }
    let premises = &steps[..count];
    let own = premises.first().map_or(&[][..], |step| &step.components);
    let mut listed = || match detail.trim() {
        "" => Err("name the components".to_owned()),
        detail => member(&format!("({detail}; {{}})"), problem).map(|(components, _)| components),
    };
    let mut given: Vec<_> = premises.iter().map(|step| step.sentence()).collect();
    let components = match rule {
        Rule::Axiom | Rule::Permute | Rule::Project => listed()?,
        Rule::Add => [own, &listed()?].concat(),
        Rule::Assumption => {
            let chosen = detail.parse().ok().and_then(|index: usize| problem.assumptions.get(index));
            let sentence = &chosen.ok_or("there is no assumption; start from `axiom`")?.sentence;
            given.push(sentence.clone());
            let components = subjects(problem, sentence);
            if components.is_empty() { sentence.formulas()[..1].to_vec() } else { components }
        }
        Rule::Intersect | Rule::Operators | Rule::Superset => own.to_vec(),
    };
    let (set, is_exact) = match rule {
        Rule::Superset => (member(&format!("({}; {detail})", vec!["0"; own.len()].join(", ")), problem)?.1, true),
        _ => {
            given.extend(if rule == Rule::Operators { equations(problem, own) } else { Vec::new() });
            let all = distinct(premises.iter().flat_map(|step| &step.components).chain(&components).copied());
            projection(&mut Local { problem, budget, open }, &all, &Vec::from_iter(&given), &components)
        }
    };
    let (label, premises) = (unused_labels(problem).next(), premises.iter().map(|step| step.label.clone()).collect());
    Ok(Proposal { step: Step { label: label.unwrap_or_default(), components, set, rule, premises }, is_exact })
}

/// The values of the kept components, and whether that set is exact. It is, unless components are dropped from a set
/// that is no product and more than two remain.
fn projection(local: &mut Local, all: &[FormulaId], given: &[&Sentence], kept: &[FormulaId]) -> (InformationSet, bool) {
    let problem = local.problem;
    if all.iter().all(|component| kept.contains(component)) {
        return (information_set(problem, kept, given), true);
    }
    let mut scope = local.scope(Reading::Free, all, given);
    if let [x, y] = distinct(kept.iter().copied())[..]
        && let Some(exact) = local.region(&mut scope, [x, y]).and_then(|polygons| in_region([x, y], &polygons))
    {
        return (information_set(problem, kept, &[&exact]), true);
    }
    let ranges: Vec<_> = kept.iter().map(|&component| local.range(&mut scope, component)).collect();
    let is_product = kept.len() == 1 || matches!(information_set(problem, all, given), InformationSet::Product(_));
    let is_exact = is_product && ranges.iter().all(Option::is_some);
    let side = |(range, &component): (Option<_>, &FormulaId)| {
        range.or_else(|| local.bounds(&mut scope, component)).unwrap_or_else(IntervalSet::unit)
    };
    (InformationSet::Product(ranges.into_iter().zip(kept).map(side).collect()), is_exact)
}

/// A step's set, as far as it can be drawn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Picture {
    /// The set is the product of these.
    Lines(Vec<IntervalSet>),
    Plane(Vec<Polygon>),
}

pub fn picture(problem: &Problem, step: &Step, budget: &mut Budget) -> Option<Picture> {
    let mut local = Local { problem, budget, open: None };
    let mut scope = local.scope(Reading::Free, &step.components, &[&step.sentence()]);
    match (&step.components[..], &step.set) {
        (&[x, y], _) => local.region(&mut scope, [x, y]).map(Picture::Plane),
        (_, InformationSet::Product(sides)) => Some(Picture::Lines(sides.clone())),
        (&[only], _) => local.range(&mut scope, only).map(|values| Picture::Lines(vec![values])),
        _ => None,
    }
}

/// What `operators` knows about some components: each compound one with its value, over its operands as parameters.
pub fn meanings(problem: &Problem, components: &[FormulaId]) -> Vec<(FormulaId, halftruth_logic::Term)> {
    let meaning = |formula| Some((formula, crate::sets::truth_function(problem, formula, 0)?));
    explained(problem, components).into_iter().filter_map(meaning).collect()
}
