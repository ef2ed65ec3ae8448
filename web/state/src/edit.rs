//! Visual edits. Each rewrites no more of the text than it must, and drops no comment.

use std::collections::BTreeSet;
use std::ops::Range;

use halftruth_logic::{IntervalSet, Logic, Matrix};
use halftruth_report::Fix;
use halftruth_syntax::{Lines, Notation, StatementKind, Style, TokenClass, tokens};

use crate::binders::{self, Binding};
use crate::card::{Card, HOLE, code_tokens, is_comment};
use crate::formula_text::write_formula;
use crate::outline::{Item, OFF};
use crate::text::splice;
use crate::tree::Tree;
use crate::{Analysis, facts, table_edit};

/// Statements are numbered as in [`Analysis::items`].
#[derive(Clone, Debug)]
pub enum Edit {
    SetFormula {
        statement: usize,
        slot: usize,
        tree: Tree,
    },
    SetValues {
        statement: usize,
        set: IntervalSet,
    },
    SetKind(usize, StatementKind),
    Rewrite {
        statement: usize,
        text: String,
    },
    Add(StatementKind),
    Remove(usize),
    /// Removes the last step with this label, and the steps that rest on it.
    RemoveStep(String),
    Exchange(usize, usize),
    /// Switches a statement off, or on again.
    Toggle(usize),
    SetLogic(Logic),
    /// The same, for any logic: a named one too.
    SetMatrix(Matrix),
    /// Gives a `table` another formula, which starts as a hole.
    AddColumn(usize),
    /// Writes, under a `bounds` or `range`, a check that its formula has these values.
    UseBound {
        query: usize,
        set: IntervalSet,
    },
    Fix(Fix),
    /// Gives a statement a `for` over the arguments that look like variables.
    Repeat(usize),
}

impl Edit {
    /// The new text, or nothing if the edit does not fit this one.
    pub fn apply(&self, analysis: &Analysis) -> Option<String> {
        let (text, items) = (&*analysis.text, analysis.items());
        Some(match self {
            Self::SetFormula { statement, slot, tree } => {
                let (item, card) = (items.get(*statement)?, Card::of(analysis, *statement)?);
                let span = card.formulas.get(*slot)?.span.clone();
                let notation = notation_of(&item.source(text));
                let written = write_formula(tree, &analysis.problem.semantics, notation, analysis.style());
                // Before a sentence, a quantifier without brackets would be the sentence's.
                let needs_brackets = card.set.is_some() || card.formulas.len() > 1;
                rewrite(text, item, span, &if needs_brackets { binders::enclosed(&written) } else { written })
            }
            Self::SetValues { statement, set } if items.get(*statement)?.kind == StatementKind::Designated => {
                let item = &items[*statement];
                rewrite(text, item, 0..item.span.len(), &table_edit::designating(set))
            }
            Self::SetValues { statement, set } => {
                set_values(text, items.get(*statement)?, &Card::of(analysis, *statement)?, set)?
            }
            Self::SetKind(statement, kind) => {
                set_kind(text, items.get(*statement)?, &Card::of(analysis, *statement)?, *kind)?
            }
            Self::Rewrite { statement, text: written } => splice(text, items.get(*statement)?.span.clone(), written),
            Self::Add(kind) => add_statement(text, items, kind.is_query(), &new_statement(analysis, *kind)),
            Self::Remove(statement) => splice(text, span_to_remove(text, items, *statement)?, ""),
            Self::RemoveStep(label) => remove_step(analysis, label)?,
            Self::Exchange(a, b) => exchange(text, items, *a.min(b), *a.max(b))?,
            Self::Toggle(statement) => toggle(text, items, *statement)?,
            Self::SetLogic(logic) => set_logic(text, items, &format!("logic {logic}")),
            Self::SetMatrix(matrix) => set_logic(text, items, &format!("logic {matrix}")),
            Self::AddColumn(statement) => {
                let end = Card::of(analysis, *statement)?.formulas.last()?.span.end;
                rewrite(text, items.get(*statement)?, end..end, &format!(", {HOLE}"))
            }
            Self::UseBound { query, set } => {
                let start = analysis.problem.queries.get(*query)?.place.span.start;
                let last = last_on_line(items, analysis.statement_at(start)?);
                insert_below(text, last.span.end, &bound_statement(analysis, *query, set)?)
            }
            Self::Repeat(statement) => {
                let span = items.get(*statement)?.span.clone();
                let binding = Binding::suggested("for", &text[span.clone()], analysis);
                splice(text, span.end..span.end, &format!(" {}", binding.written()))
            }
            Self::Fix(fix) => Lines::new(text).apply(fix),
        })
    }
}

/// The `check` that [`Edit::UseBound`] writes: the formula as the query has it, and the set in the text's own style.
pub fn bound_statement(analysis: &Analysis, query: usize, set: &IntervalSet) -> Option<String> {
    let source = &analysis.text[analysis.problem.queries.get(query)?.place.span.clone()];
    let tokens: Vec<_> = code_tokens(source).collect();
    let (body, repeat) = binders::split_ending(source, tokens.get(1..)?);
    let formula = binders::enclosed(&source[binders::span_of(body)?]);
    let escape = crate::worlds::or_no_value(&analysis.problem, query).unwrap_or_default();
    let at_best = if analysis.problem.queries[query].question.is_about_cost() { " at best" } else { "" };
    let constraint = constraint(set, false, notation_of(source), analysis.style());
    let check = format!("check {formula} {constraint}{escape}{at_best}");
    let Some(binding) = Binding::read(source, repeat) else { return Some(check) };
    Some(binders::for_one_instance(&check, binding, analysis.problem.grounding.instance(query)))
}

/// The last of the statements that follow this one without a line between them.
fn last_on_line(items: &[Item], statement: usize) -> &Item {
    &items[statement + items[statement..].windows(2).take_while(|pair| pair[0].end_line == pair[1].line).count()]
}

/// Symbols if the statement is written with them, and else ASCII.
fn notation_of(source: &str) -> Notation {
    let mut operators =
        tokens(source).filter(|token| matches!(token.class, TokenClass::Connective | TokenClass::Relation));
    if operators.any(|token| !source[token.span].is_ascii()) { Notation::Unicode } else { Notation::Ascii }
}

fn line_start(text: &str, byte: usize) -> usize {
    text[..byte].rfind('\n').map_or(0, |at| at + 1)
}

pub(crate) fn line_end(text: &str, byte: usize) -> usize {
    text[byte..].find('\n').map_or(text.len(), |at| byte + at)
}

fn insert_below(text: &str, byte: usize, statement: &str) -> String {
    let end = line_end(text, byte);
    splice(text, end..end, &format!("\n{statement}"))
}

/// Replaces a span of a statement's own text. Comments inside the span move to just above the statement.
fn rewrite(text: &str, item: &Item, span: Range<usize>, replacement: &str) -> String {
    let span = item.span.start + span.start..item.span.start + span.end;
    let old = &text[span.clone()];
    let comments: String = tokens(old).filter(is_comment).flat_map(|token| [&old[token.span], "\n"]).collect();
    let above = line_start(text, item.span.start);
    splice(&splice(text, span, replacement), above..above, &comments)
}

/// What follows a formula to say that its value lies in a set: a comparison if one will do and `as_set` is false.
fn constraint(set: &IntervalSet, as_set: bool, notation: Notation, style: Style) -> String {
    let [at_least, at_most] = if notation == Notation::Unicode { ["≥", "≤"] } else { [">=", "<="] };
    match set.pieces() {
        [piece] if !as_set && piece.is_point() => format!("= {}", style.number(&piece.low)),
        [piece] if !as_set && piece.high.is_one() && piece.high_closed => {
            format!("{} {}", if piece.low_closed { at_least } else { ">" }, style.number(&piece.low))
        }
        [piece] if !as_set && piece.low.is_zero() && piece.low_closed => {
            format!("{} {}", if piece.high_closed { at_most } else { "<" }, style.number(&piece.high))
        }
        _ => format!("in {}", style.set(set).replace('∪', "u")),
    }
}

fn set_values(text: &str, item: &Item, card: &Card, set: &IntervalSet) -> Option<String> {
    let (source, formula) = (&text[item.span.clone()], card.formulas.first()?.span.clone());
    if card.set.as_ref()? == set {
        return None;
    }
    let body = card.body.clone();
    let after = code_tokens(source).find(|token| (formula.end..body.end).contains(&token.span.start));
    let as_set = after.as_ref().is_some_and(|token| token.class == TokenClass::Word);
    let constraint = constraint(set, as_set, notation_of(source), Style::DECIMALS);
    let stays = body.start == formula.start && binders::enclosed(&source[formula.clone()]).len() == formula.len();
    Some(match after {
        Some(token) if stays => rewrite(text, item, token.span.start..body.end, &constraint),
        None if stays => rewrite(text, item, body.end..body.end, &format!(" {constraint}")),
        _ => rewrite_around(text, item, card, item.kind.keyword(), Some(&constraint))?,
    })
}

/// Rewrites a statement around its formula, and keeps its weight, its quantifiers and its `for`.
fn rewrite_around(text: &str, item: &Item, card: &Card, keyword: &str, constraint: Option<&str>) -> Option<String> {
    let written = &text[item.span.clone()][card.formulas.first()?.span.clone()];
    let comments: Vec<_> = tokens(written).filter(is_comment).collect();
    let code = comments.into_iter().rev().fold(written.to_owned(), |code, comment| splice(&code, comment.span, ""));
    let quantifiers: String = card.quantifiers.iter().map(|clause| clause.binding.written() + " ").collect();
    let body = constraint.map_or(code.clone(), |constraint| format!("{} {constraint}", binders::enclosed(&code)));
    let weight =
        card.weight.clone().map(|weight| format!("{}: ", &text[item.span.clone()][weight])).unwrap_or_default();
    Some(rewrite(text, item, 0..card.body.end, &format!("{keyword} {weight}{quantifiers}{body}")))
}

fn set_kind(text: &str, item: &Item, card: &Card, kind: StatementKind) -> Option<String> {
    if kind == StatementKind::Assume && card.is_at_best() {
        let source = card.with_at_best_toggled(&text[item.span.clone()]);
        let keyword = code_tokens(&source).next()?.span;
        Some(splice(text, item.span.clone(), &splice(&source, keyword, kind.keyword())))
    } else if card.set.is_none() || matches!(kind, StatementKind::Assume | StatementKind::Check) {
        Some(rewrite(text, item, code_tokens(&text[item.span.clone()]).next()?.span, kind.keyword()))
    } else {
        rewrite_around(text, item, card, kind.keyword(), None)
    }
}

fn new_statement(analysis: &Analysis, kind: StatementKind) -> String {
    let semantics = &analysis.problem.semantics;
    match kind {
        StatementKind::Sat => "sat".into(),
        StatementKind::Table => table_edit::new_table(semantics),
        StatementKind::Designated => table_edit::designating(&semantics.designated()),
        StatementKind::Region => format!("region {HOLE}, {HOLE}"),
        StatementKind::Prefer => format!("prefer 1: {HOLE}"),
        StatementKind::Domain => format!("domain {} = {{a, b}}", analysis.unused_name("thing")),
        StatementKind::Facts => facts::new_facts(analysis),
        _ => format!("{} {HOLE}", kind.keyword()),
    }
}

/// A query goes to the end, and anything else below the rest of the theory.
pub(crate) fn add_statement(text: &str, items: &[Item], is_query: bool, statement: &str) -> String {
    // A line without a keyword would continue a statement put above it.
    let stays_with_theory = !is_query && items.iter().all(|item| item.has_keyword);
    match items.iter().rposition(|item| !item.kind.is_query()).filter(|_| stays_with_theory) {
        Some(last) => insert_below(text, last_on_line(items, last).span.end, statement),
        None => append(text, statement),
    }
}

fn append(text: &str, statement: &str) -> String {
    format!("{text}{}{statement}\n", if text.is_empty() || text.ends_with('\n') { "" } else { "\n" })
}

/// Puts `statement` in place of the `logic` statement, or adds it.
pub(crate) fn set_logic(text: &str, items: &[Item], statement: &str) -> String {
    match (items.iter().find(|item| item.kind == StatementKind::Logic && !item.off), items.first()) {
        (Some(item), _) => rewrite(text, item, 0..item.span.len(), statement),
        (None, Some(first)) if first.has_keyword => {
            let start = line_start(text, first.span.start);
            splice(text, start..start, &format!("{statement}\n"))
        }
        _ => append(text, statement),
    }
}

/// A statement's whole lines, with the comment at their end, unless it shares one with another statement.
fn own_lines(text: &str, items: &[Item], statement: usize) -> Option<Range<usize>> {
    let item = items.get(statement)?;
    let shares_first = statement.checked_sub(1).is_some_and(|before| items[before].end_line == item.line);
    let shares_last = items.get(statement + 1).is_some_and(|after| after.line == item.end_line);
    (!shares_first && !shares_last).then(|| line_start(text, item.span.start)..line_end(text, item.span.end))
}

fn span_to_remove(text: &str, items: &[Item], statement: usize) -> Option<Range<usize>> {
    Some(match own_lines(text, items, statement) {
        Some(lines) => lines.start..text.len().min(lines.end + 1),
        None => with_separator(text, items.get(statement)?),
    })
}

fn remove_step(analysis: &Analysis, label: &str) -> Option<String> {
    let (text, problem) = (&*analysis.text, &analysis.problem);
    let steps = (0..problem.queries.len()).filter_map(|query| Some((query, problem.step(query)?)));
    let (first, _) = steps.clone().rfind(|(_, step)| step.label == label)?;
    let (mut removed_labels, mut kept, mut copied) = (BTreeSet::new(), String::new(), 0);
    for (query, step) in steps.skip_while(|(query, _)| *query < first) {
        if query == first || step.premises.iter().any(|premise| removed_labels.contains(premise)) {
            removed_labels.insert(&step.label);
            let statement = analysis.statement_at(problem.queries[query].place.span.start)?;
            let span = span_to_remove(text, analysis.items(), statement)?;
            kept += &text[copied..span.start];
            copied = span.end;
        } else {
            // From here on, the label names this step.
            removed_labels.remove(&step.label);
        }
    }
    Some(kept + &text[copied..])
}

fn with_separator(text: &str, item: &Item) -> Range<usize> {
    item.span.start..text.len() - text[item.span.end..].trim_start_matches([' ', ';', '.']).len()
}

fn exchange(text: &str, items: &[Item], first: usize, second: usize) -> Option<String> {
    let (a, b) = (items.get(first)?, items.get(second)?);
    let (upper, lower) = match (own_lines(text, items, first), own_lines(text, items, second)) {
        _ if first == second || a.has_keyword != b.has_keyword => return None,
        (Some(upper), Some(lower)) => (upper, lower),
        _ if a.off || b.off => return None,
        _ => (a.span.clone(), b.span.clone()),
    };
    Some(splice(&splice(text, lower.clone(), &text[upper.clone()]), upper, &text[lower]))
}

fn toggle(text: &str, items: &[Item], statement: usize) -> Option<String> {
    let item = items.get(statement)?;
    let switched_off = |source: &str| format!("{OFF}{}", source.replace('\n', &format!("\n{OFF}")));
    Some(match own_lines(text, items, statement) {
        _ if item.off => splice(text, item.span.clone(), &item.source(text)),
        Some(lines) => splice(text, lines.clone(), &switched_off(&text[lines])),
        None => {
            let above = if line_start(text, item.span.start) == item.span.start { "" } else { "\n" };
            splice(text, with_separator(text, item), &format!("{above}{}\n", switched_off(&item.source(text))))
        }
    })
}
