//! The lines of an argument in the user's notation, each with its reason in words.

use std::collections::HashSet;

use halftruth_logic::{Boolean, Claim, Connective, Formula, FormulaId, InformationSet, Problem, Sentence, Term};
use halftruth_report::InstanceUsed;
use halftruth_report::why::WhyStep;
use halftruth_syntax::{Notation, Printer, Style};

use super::lines::{Ground, Line};
use crate::plan::united;
use crate::sets::{CONTRADICTION, truth_function};
use crate::write::names;

/// Where a formula is cut short.
const FORMULA_BYTES: usize = 120;
const LINE_BYTES: usize = 2_000;
/// A longer definition is named, and not spelled out.
const LONGEST_DEFINITION: usize = 100;
/// How many numbers a list names before it only counts the rest.
const MOST_LISTED: usize = 8;

/// Prints whole lines, and the formulas in them.
struct Printers<'a> {
    line: Printer<'a>,
    formula: Printer<'a>,
}

impl<'a> Printers<'a> {
    fn new(problem: &'a Problem, notation: Notation, style: Style) -> Self {
        let printer = Printer::new(problem).with_names().notation(notation).style(style);
        let wordiness = if notation == Notation::Spoken { 4 } else { 1 };
        Self { formula: printer.clone().limit(wordiness * FORMULA_BYTES), line: printer.limit(wordiness * LINE_BYTES) }
    }

    fn statement(&self, problem: &Problem, line: &Line) -> String {
        let sentence = match &line.sentence {
            sentence if *sentence == CONTRADICTION => return "Contradiction".into(),
            Sentence::Leaf(Claim::Member(formulas, InformationSet::Builder { names: own, condition }))
                if own.is_empty() =>
            {
                let mut values: Vec<_> =
                    names(problem, &self.formula, formulas).into_iter().map(unbracketed_root).collect();
                let is_alone = |rest: &[FormulaId]| {
                    let leads =
                        matches!(condition, Boolean::Leaf(comparison) if comparison.first == Term::Parameter(0));
                    rest.is_empty() || (leads && rest.iter().all(|&other| problem.formulas.as_root(other).is_some()))
                };
                if let Some((&first, _)) = formulas.split_first().filter(|(_, rest)| is_alone(rest)) {
                    values[0] = self.formula.formula(first);
                }
                self.line.condition(condition, &values)
            }
            sentence => self.line.sentence(sentence),
        };
        match line.ground {
            Ground::Denial => format!("Suppose {sentence}"),
            Ground::Case(_) => format!("Case {sentence}"),
            Ground::Sum { .. } => format!("Contradiction: {sentence}"),
            _ => sentence,
        }
    }
}

/// `root(3, 1/4)` has a space, but needs no brackets.
fn unbracketed_root(name: String) -> String {
    let inner = name.strip_prefix("(root(").and_then(|rest| rest.strip_suffix("))"));
    inner.filter(|inner| !inner.contains('(')).map(|inner| format!("root({inner})")).unwrap_or(name)
}

struct Writer<'a> {
    problem: &'a Problem,
    shown: Printers<'a>,
    /// The connectives whose definitions have been given.
    defined: HashSet<&'a Connective>,
}

/// Every line but the assumptions, which are cited by their lines in the text.
pub fn steps(problem: &Problem, lines: &[Line], certificate_steps: usize, style: Style) -> Vec<WhyStep> {
    let shown = Printers::new(problem, Notation::Unicode, style);
    let (mut writer, spoken) =
        (Writer { problem, shown, defined: HashSet::new() }, Printers::new(problem, Notation::Spoken, style));
    let mut depths = vec![0; lines.len()];
    for &(case, conclusion) in lines.iter().flat_map(Line::discharged) {
        depths.iter_mut().take(conclusion + 1).skip(case + 1).for_each(|depth| *depth += 1);
    }
    let (mut steps, mut numbers) = (Vec::new(), Vec::new());
    for (line, depth) in lines.iter().zip(depths) {
        numbers.push(steps.len() + 1);
        if matches!(line.ground, Ground::Assumption(_)) {
            continue;
        }
        let mut step = WhyStep::default();
        let conclusions = line.discharged().iter().map(|(_, conclusion)| conclusion);
        for &premise in line.premises.iter().chain(conclusions) {
            match lines[premise].ground {
                Ground::Assumption(index) => {
                    step.lines.push(problem.assumptions[index].place.line);
                    step.instances.extend(InstanceUsed::of_assumption(problem, index));
                }
                _ => step.steps.push(numbers[premise]),
            }
        }
        (step.lines, step.steps, step.depth) = (united(step.lines), united(step.steps), depth);
        (step.text, step.spoken) = (writer.shown.statement(problem, line), spoken.statement(problem, line));
        step.reason = writer.reason(lines, line, &cited(&step), certificate_steps);
        step.lines.extend(step.instances.iter().flat_map(InstanceUsed::fact_lines));
        step.lines = united(step.lines);
        steps.push(step);
    }
    steps
}

/// `3`, `3 and 5`, `3, 5 and 6`, or the first few and how many more.
fn listed(noun: &str, numbers: &[usize]) -> Option<String> {
    let mut parts: Vec<_> = numbers.iter().take(MOST_LISTED).map(usize::to_string).collect();
    parts.extend((numbers.len() > MOST_LISTED).then(|| format!("{} more", numbers.len() - MOST_LISTED)));
    Some(match parts.split_last()? {
        (only, []) => format!("{noun} {only}"),
        (last, rest) => format!("{noun}s {} and {last}", rest.join(", ")),
    })
}

/// `step 2 and lines 1 and 3`, `step 2 and line 6 for x = anna`, or nothing.
fn cited(step: &WhyStep) -> String {
    // A row in the text, or a statement that is not repeated and has no facts, is named well enough by its line.
    let is_plain = |used: &&InstanceUsed| {
        used.instance.is_empty() && used.facts.iter().all(|fact| fact.file.is_none() && fact.line == used.line)
    };
    let instances = Vec::from_iter(step.instances.iter().filter(|used| !is_plain(used)));
    let lines =
        Vec::from_iter(step.lines.iter().copied().filter(|&line| instances.iter().all(|used| used.line != line)));
    let mut parts = Vec::from_iter([listed("step", &step.steps), listed("line", &lines)].into_iter().flatten());
    parts.extend(instances.iter().take(MOST_LISTED).map(|used| used.to_string()));
    parts.extend((instances.len() > MOST_LISTED).then(|| format!("{} more instances", instances.len() - MOST_LISTED)));
    parts.join(" and ")
}

impl Writer<'_> {
    fn reason(&mut self, lines: &[Line], line: &Line, cited: &str, certificate_steps: usize) -> String {
        let from = if cited.is_empty() { String::new() } else { format!("from {cited}") };
        let after_from = |rest: String| if from.is_empty() { rest } else { format!("{from}, {rest}") };
        match &line.ground {
            Ground::Assumption(_) | Ground::Case(None) => String::new(),
            Ground::Denial => "for a contradiction".into(),
            Ground::Case(Some(formula)) if self.problem.formulas[*formula].operands().is_empty() => String::new(),
            Ground::Case(Some(formula)) => format!("in the definition of {}", self.shown.formula.formula(*formula)),
            Ground::Sum { uses_range: false } => format!("by adding up {cited}, so that the formulas cancel"),
            Ground::Sum { .. } => format!("by adding up {cited}, with the bounds 0 and 1 on the formulas left over"),
            Ground::Inference(None) if from.is_empty() => "as every value lies between 0 and 1".into(),
            Ground::Inference(None) => from,
            Ground::Inference(Some(formula)) => {
                self.meaning(*formula, from.is_empty()).map_or(from.clone(), after_from)
            }
            Ground::Discharge(_, cases) if lines[cases[0].0].ground == Ground::Denial => {
                after_from("as the opposite is contradictory".into())
            }
            Ground::Discharge(..) => after_from("as there is no other case".into()),
            Ground::Search if certificate_steps == 0 => after_from(
                "by a search through cases that is too long to list; its certificate has been checked".into(),
            ),
            Ground::Search => after_from(format!(
                "by a search through cases that is too long to list; its certificate of {certificate_steps} steps has been checked"
            )),
        }
    }

    /// What a formula's meaning adds to a step. A connective's definition is spelled out once, and after that it is
    /// named only if the step has no other reason.
    fn meaning(&mut self, formula: FormulaId, is_only_reason: bool) -> Option<String> {
        let (problem, printer) = (self.problem, &self.shown.formula);
        let Formula::Apply(connective, operands) = &problem.formulas[formula] else {
            return Some(format!("as {} has one of the logic's values", printer.formula(formula)));
        };
        let is_new = self.defined.insert(connective);
        if !is_new && !is_only_reason {
            return None;
        }
        let function = truth_function(problem, formula, 0)?;
        let definition = printer.term(&function, &names(problem, printer, operands));
        // A real power is written just as its definition is.
        let says_more = !matches!((connective, &function), (Connective::Power(..), Term::Power(..)));
        Some(match is_new && says_more && definition.len() <= LONGEST_DEFINITION {
            true => format!("as {} is {definition}", printer.formula(formula)),
            false => format!("by the definition of {}", printer.formula(formula)),
        })
    }
}
