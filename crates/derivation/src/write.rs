//! Derivations as `.rvl` text and as LaTeX.

use halftruth_logic::{Claim, FormulaId, InformationSet, IntervalSet, Problem, Question, Sentence, Step};
use halftruth_syntax::{Notation, Printer, latex_text, rule_name};

use crate::Derivation;
use crate::layout::Argument;

/// The length at which a sentence in a heading is cut short.
const HEADING_BYTES: usize = 100;

/// A copy of a problem whose `let` names can be set for each derivation.
pub struct NameScope {
    problem: Problem,
    own_names: Vec<(String, FormulaId)>,
}

/// The name under which [`NameScope`] was first released.
pub type Scribe = NameScope;

impl NameScope {
    pub fn new(problem: &Problem) -> Self {
        let (semantics, formulas) = (problem.semantics.clone(), problem.formulas.clone());
        Self {
            problem: Problem { semantics, formulas, ..Problem::default() },
            own_names: problem.abbreviations.clone(),
        }
    }

    /// The problem's formulas, with the first `visible` of its names and those of the derivation.
    pub fn named(&mut self, derivation: &Derivation, visible: usize) -> &Problem {
        self.problem.abbreviations = [&self.own_names[..visible], &derivation.abbreviations].concat();
        &self.problem
    }
}

/// The `let` statements of a derivation. `problem` is as [`NameScope::named`] gives it.
pub fn definitions(problem: &Problem, derivation: &Derivation, printer: &Printer) -> Vec<String> {
    let first = problem.abbreviations.len() - derivation.abbreviations.len();
    let statement = |index| halftruth_syntax::Statement {
        kind: halftruth_syntax::StatementKind::Let,
        span: 0..0,
        line: 0,
        index: Some(index),
        instances: index..index + 1,
        source: None,
        failed: false,
        has_keyword: true,
        abbreviations_before: index,
        expected: None,
    };
    (first..problem.abbreviations.len()).filter_map(|index| printer.statement(&statement(index))).collect()
}

/// Formulas as the names of their values in a term.
pub fn names(problem: &Problem, printer: &Printer, formulas: &[FormulaId]) -> Vec<String> {
    let name = |&formula: &FormulaId| match printer.formula(formula) {
        name if problem.formulas[formula].operands().is_empty() || !name.contains(' ') => name,
        compound => format!("({compound})"),
    };
    formulas.iter().map(name).collect()
}

/// `From A and B: C`
pub fn heading(problem: &Problem, printer: &Printer, argument: &Argument) -> String {
    let sentence = |sentence: &Sentence| match sentence {
        Sentence::Or(parts) if parts.is_empty() => "a contradiction".into(),
        Sentence::Leaf(Claim::Member(_, InformationSet::Product(sides))) if sides.iter().any(IntervalSet::is_empty) => {
            "a contradiction".into()
        }
        Sentence::Leaf(Claim::Member(formulas, InformationSet::Builder { condition, .. })) => {
            printer.condition(condition, &names(problem, printer, formulas))
        }
        _ => printer.sentence(sentence),
    };
    let given = match &argument.given[..] {
        [] => "the axiom".into(),
        [only] => sentence(only),
        [first @ .., last] if first.len() < 4 => {
            format!("{} and {}", first.iter().map(sentence).collect::<Vec<_>>().join(", "), sentence(last))
        }
        many => format!("{} facts", many.len()),
    };
    format!("From {given}: {}", sentence(&argument.conclusion))
}

pub fn statement(printer: &Printer, step: &Step) -> String {
    printer.question(&Question::Step(step.clone()))
}

/// Whole lines, with a comment above each argument.
pub fn text(problem: &Problem, derivation: &Derivation) -> String {
    let printer = Printer::new(problem).with_names();
    let brief = printer.clone().limit(HEADING_BYTES);
    let mut lines = definitions(problem, derivation, &printer);
    for argument in &derivation.arguments {
        lines.push(format!("# {}", heading(problem, &brief, argument)));
        lines.extend(argument.steps.iter().map(|step| statement(&printer, step)));
    }
    lines.iter().flat_map(|line| [line, "\n"]).collect()
}

/// A list for the body of a document. Long sentences break across lines, as they are set in text style.
pub fn latex<'a>(printer: &Printer, definitions: &[String], steps: impl Iterator<Item = &'a Step>) -> String {
    // TeX breaks a formula after a relation or a binary operator, and not after a comma.
    let breakable =
        |math: &str| math.replace(", ", r",\allowbreak ").replace(r" \text{ and } ", r" \text{ and }\allowbreak ");
    let mut text = String::from("\\begin{itemize}\\raggedright\n");
    for definition in definitions {
        text += &format!("  \\item[] ${}$\n", breakable(definition));
    }
    for step in steps {
        let sentence = breakable(&printer.tuple(&step.components, &step.set));
        let rule = latex_text(format!("{} {}", rule_name(step.rule), step.premises.join(", ")).trim_end());
        text +=
            &format!("  \\item[{{{}.}}] ${sentence}$ \\hfill\\mbox{{\\textsf{{{rule}}}}}\n", latex_text(&step.label));
    }
    text + "\\end{itemize}\n"
}

/// A derivation as a paragraph and a list. `problem` is as [`NameScope::named`] gives it.
pub fn derivation_latex(problem: &Problem, derivation: &Derivation) -> String {
    let printer = Printer::new(problem).notation(Notation::Latex).with_names();
    let list = latex(&printer, &definitions(problem, derivation, &printer), derivation.steps());
    format!("A derivation of ${}$:\n{list}", printer.sentence(&derivation.check))
}

/// A document that compiles as it stands.
pub fn latex_document(body: &str) -> String {
    format!(
        "\\documentclass{{article}}\n\\usepackage{{amsmath,amssymb}}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    )
}
