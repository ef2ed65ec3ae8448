//! A formula's text to the builder's tree, and back.
//!
//! The parser would ground a quantifier, and the printer could not tell a variable from a constant of its name. So a
//! quantified part and an atom with arguments pass through both as stand-ins, and keep the text that they had.

use halftruth_logic::{Formula, FormulaId, Formulas, Problem, Semantics};
use halftruth_syntax::{Notation, Printer, Style, Token, parse_formula};

use crate::binders::{QUANTIFIERS, call_length, is, leading, outside_binders, span_of, starts_quantifier};
use crate::card::{HOLE, MAX_TOKENS, code_tokens};
use crate::tree::Tree;

/// The atom that stands for a hole while the parser reads a formula.
pub(crate) const HOLE_ATOM: &str = "ꙮhole";

pub(crate) fn with_hole_atoms(text: &str) -> String {
    text.replace(HOLE, &format!(" {HOLE_ATOM} "))
}

/// Without digits, which some notations would lower.
fn stand_in(index: usize) -> String {
    format!("ꙮ{}ꙮ", "q".repeat(index))
}

fn parsed(text: &str, semantics: &Semantics) -> Option<(Formulas, FormulaId)> {
    let mut problem = Problem { semantics: semantics.clone(), ..Problem::default() };
    let formula = parse_formula(&with_hole_atoms(text), &mut problem).ok()?;
    Some((problem.formulas, formula))
}

/// A short formula, in which `let` names stay names.
pub fn read_formula(text: &str, semantics: &Semantics) -> Option<Tree> {
    let tokens: Vec<_> = code_tokens(text).take(MAX_TOKENS + 1).collect();
    let (mut plain, mut copied, mut parts) = (String::new(), 0, Vec::new());
    let mut rest = (tokens.len() <= MAX_TOKENS).then_some(&tokens[..])?;
    while !rest.is_empty() {
        let part = if starts_quantifier(text, rest) {
            Some(quantified(text, rest, semantics)?)
        } else {
            call(text, rest, semantics)
        };
        let Some((part, length)) = part else {
            rest = &rest[1..];
            continue;
        };
        let span = span_of(&rest[..length])?;
        plain.extend([&text[copied..span.start], " ", &stand_in(parts.len()), " "]);
        (copied, rest) = (span.end, &rest[length..]);
        parts.push(part);
    }
    let (formulas, formula) = parsed(&(plain + &text[copied..]), semantics)?;
    Some(tree(&formulas, formula, &parts))
}

/// The quantified formula that the tokens start with, and how many it takes. It runs as far right as it can.
fn quantified(text: &str, tokens: &[Token], semantics: &Semantics) -> Option<(Tree, usize)> {
    let (clause, rest) = leading(text, tokens)?;
    let ends = |&(at, depth): &(usize, i32)| {
        depth < 0 || (depth == 0 && (is(text, &rest[at], ",") || is(text, &rest[at], ";")))
    };
    let length = outside_binders(text, rest).find(ends).map_or(rest.len(), |(at, _)| at);
    let body = read_formula(&text[span_of(&rest[..length])?], semantics)?;
    Some((Tree::Quantified(clause.binding, vec![body]), tokens.len() - rest.len() + length))
}

/// The same for an atom with arguments. A connective of the user's looks like one, and is left to the parser.
fn call(text: &str, tokens: &[Token], semantics: &Semantics) -> Option<(Tree, usize)> {
    let length = call_length(text, tokens)?;
    let written = &text[span_of(&tokens[..length])?];
    let (formulas, formula) = parsed(written, semantics)?;
    let is_atom = matches!(formulas[formula], Formula::Atom(_)) && !written.contains(HOLE) && !written.contains('\n');
    is_atom.then(|| (Tree::Name(written.into()), length))
}

fn tree(formulas: &Formulas, formula: FormulaId, parts: &[Tree]) -> Tree {
    match &formulas[formula] {
        Formula::Atom(atom) => match formulas.atom_name(*atom) {
            HOLE_ATOM => Tree::Hole,
            name => (0..parts.len())
                .find(|&index| stand_in(index) == name)
                .map_or_else(|| Tree::Name(name.into()), |index| parts[index].clone()),
        },
        Formula::Constant(value) => Tree::Constant(value.clone()),
        Formula::Apply(connective, operands) => {
            Tree::Apply(connective.clone(), operands.iter().map(|&operand| tree(formulas, operand, parts)).collect())
        }
    }
}

/// A quantified part is in brackets, unless it is the whole.
pub(crate) fn write_formula(tree: &Tree, semantics: &Semantics, notation: Notation, style: Style) -> String {
    fn add<'t>(formulas: &mut Formulas, tree: &'t Tree, hole: &str, parts: &mut Vec<&'t Tree>) -> FormulaId {
        match tree {
            Tree::Hole => formulas.atom(hole),
            Tree::Name(name) if !name.contains('(') => formulas.atom(name),
            Tree::Name(_) | Tree::Quantified(..) => {
                parts.push(tree);
                formulas.atom(&stand_in(parts.len() - 1))
            }
            Tree::Constant(value) => formulas.constant(value.clone()),
            Tree::Apply(connective, operands) => {
                let operands: Vec<_> = operands.iter().map(|operand| add(formulas, operand, hole, parts)).collect();
                formulas.apply(connective.clone(), &operands)
            }
        }
    }
    if let Tree::Quantified(binding, body) = tree {
        let spoken = binding.quantifier().filter(|_| notation == Notation::Spoken);
        let head = spoken
            .map_or_else(|| binding.written(), |index| format!("{} {},", QUANTIFIERS[index].2, binding.binders()));
        return format!("{head} {}", write_formula(&body[0], semantics, notation, style));
    }
    let (mut problem, mut parts) = (Problem { semantics: semantics.clone(), ..Problem::default() }, Vec::new());
    let hole = if notation == Notation::Spoken { "hole" } else { HOLE };
    let formula = add(&mut problem.formulas, tree, hole, &mut parts);
    let printed = Printer::new(&problem).notation(notation).style(style.with_decimals()).formula(formula);
    parts.into_iter().enumerate().fold(printed, |printed, (index, part)| {
        let written = match part {
            Tree::Name(name) => name.clone(),
            _ => format!("({})", write_formula(part, semantics, notation, style)),
        };
        printed.replace(&stand_in(index), &written)
    })
}
