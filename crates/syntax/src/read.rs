//! The entry points: text goes to the parser, its tree to the pass that gives it meaning, and both to the warnings.

use halftruth_logic::{Family, FormulaId, IntervalSet, Matrix, Problem, Rational, Sentence, limits};
use halftruth_report::Diagnostic;

use crate::fault::{Fault, Faults, Result};
use crate::files::NoFiles;
use crate::meaning::{Context, Elaborator};
use crate::parser::Parser;
use crate::tree::SyntaxTree;
use crate::{Files, Lines, Outline, Parsed, Statement, fixes, labels, meaning, parser, warnings};

/// Reading a row of a file or a member of `1..20` takes about as long as reading this much text.
const BYTES_PER_ROW: usize = 16;

/// Reads a whole problem. A statement that fails is left out, and reading goes on with the next.
pub fn parse(text: &str) -> Parsed {
    parse_with_files(text, None, &NoFiles)
}

/// Like [`parse`], with this logic in place of the text's own. The text's `designated` and `connective` still hold.
pub fn parse_in(text: &str, logic: &Matrix) -> Parsed {
    parse_with_files(text, Some(logic), &NoFiles)
}

/// Like [`parse`] or [`parse_in`], for a text that may take its facts from files.
pub fn parse_with_files(text: &str, logic: Option<&Matrix>, files: &dyn Files) -> Parsed {
    if text.len() > limits::TEXT_BYTES {
        return Parsed { errors: vec![Fault::too_long().locate(&Lines::new(""))], ..Parsed::default() };
    }
    let context = Context { logic, files, grounds: true };
    let Reading { problem, statements, outline, mut faults } = read(text, context);
    let rows: usize = problem.grounding.tables.iter().map(|table| table.len()).sum();
    let size = text.len() + BYTES_PER_ROW * (rows + problem.grounding.constant_count());
    let errors_of = |mended: &str| read(mended, Context { grounds: false, ..context }).faults.errors;
    fixes::drop_those_that_fail((text, size), &statements, &mut faults, errors_of);
    let [errors, warnings] = faults.locate(text);
    Parsed { problem, errors, warnings, statements, outline }
}

struct Reading {
    problem: Problem,
    statements: Vec<Statement>,
    outline: Outline,
    faults: Faults,
}

/// Labels such as `1.` and `(a)` are skipped only in a text that fails with them, so no valid text changes its meaning.
fn read(text: &str, context: Context) -> Reading {
    let as_written = read_as_written(text, context);
    let first_error = |reading: &Reading| reading.faults.errors.iter().map(Fault::start).min();
    match labels::blank_out(text, &as_written.faults.errors).map(|blanked| read_as_written(&blanked, context)) {
        Some(unlabelled)
            if unlabelled.faults.errors.len() < as_written.faults.errors.len()
                || first_error(&unlabelled) >= first_error(&as_written) =>
        {
            unlabelled
        }
        _ => as_written,
    }
}

fn read_as_written(text: &str, context: Context) -> Reading {
    let (mut tree, mut warnings) = parser::parse_text(text);
    let family = |tree: &SyntaxTree| meaning::Settings::of(text, tree).semantics(context.logic).logic.family;
    meaning::find_events(&mut tree, |tree| family(tree) == Family::Probability);
    warnings.extend(meaning::read_raised_tenths(text, &mut tree, family));
    let mut faults = Faults { errors: Vec::new(), warnings };
    let (problem, statements) = meaning::elaborate(text, &tree, context, &mut faults);
    warnings::find(text, &tree, &problem, &mut faults);
    let outline = if tree.first_order.is_absent() { Outline::default() } else { Outline::of(&tree) };
    Reading { problem, statements, outline, faults }
}

/// Reads one number of either sign, such as `0.75`, `3/4` or `75%`.
pub fn parse_number(text: &str) -> std::result::Result<Rational, Diagnostic> {
    fragment(text, &mut Problem::default(), Parser::lone_number, |_, number| number)
}

/// Reads one union of intervals and points.
pub fn parse_set(text: &str) -> std::result::Result<IntervalSet, Diagnostic> {
    fragment(text, &mut Problem::default(), Parser::union, |_, set| set)
}

/// Reads one formula with a problem's names and connectives, and adds it and any new atoms to `problem.formulas`.
/// After an error, the atoms read up to there stay.
pub fn parse_formula(text: &str, problem: &mut Problem) -> std::result::Result<FormulaId, Diagnostic> {
    fragment(text, problem, Parser::formula, |elaborator, formula| elaborator.formula(formula))
}

/// Like [`parse_formula`], for what may follow `assume` or `check`.
pub fn parse_sentence(text: &str, problem: &mut Problem) -> std::result::Result<Sentence, Diagnostic> {
    fragment(text, problem, Parser::sentence, |elaborator, sentence| elaborator.sentence(&sentence))
}

fn fragment<'a, Syntax, Meaning>(
    text: &'a str,
    problem: &mut Problem,
    read: impl FnOnce(&mut Parser<'a>) -> Result<Syntax>,
    elaborate: impl FnOnce(&mut Elaborator, Syntax) -> Meaning,
) -> std::result::Result<Meaning, Diagnostic> {
    if text.len() > limits::TEXT_BYTES {
        return Err(Fault::too_long().locate(&Lines::new("")));
    }
    let (mut tree, syntax) = parser::parse_fragment(text, problem, read);
    meaning::find_events(&mut tree, |_| problem.semantics.logic.family == Family::Probability);
    meaning::read_raised_tenths(text, &mut tree, |_| problem.semantics.logic.family);
    if let Some(binder) = tree.first_order.binders.first() {
        let help = "It needs the domains of a whole text. Name the formula there with `let`.";
        return Err(
            Fault::new(binder.keyword.clone(), "a quantifier cannot be read alone", help).locate(&Lines::new(text))
        );
    }
    let mut faults = Faults::default();
    let mut elaborator = Elaborator::new(text, &tree, problem, &mut faults);
    let formulas = elaborator.formulas(0..tree.nodes.len());
    let result = match syntax {
        Ok(syntax) => formulas.map(|()| elaborate(&mut elaborator, syntax)),
        Err(error) => Err(elaborator.first_fault(formulas, &error)),
    };
    result.map_err(|fault| fault.locate(&Lines::new(text)))
}
