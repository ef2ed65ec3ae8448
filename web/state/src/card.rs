//! A statement as the builder draws it: where its formulas stand, their trees, and the values that it allows.
//!
//! Tokens only suggest where the parts are. The real parser reads each of them, and what it refuses is not drawn.

use std::ops::Range;

use halftruth_logic::{
    Claim, Formula, InformationSet, Interval, IntervalSet, Problem, Rational, Relation, Semantics, Sentence,
};
use halftruth_syntax::{Notation, StatementKind, Style, Token, TokenClass, parse_sentence, tokens};

use crate::binders::{self, Binding, Clause, OF_SENTENCES, span_of};
pub use crate::formula_text::read_formula;
use crate::formula_text::{HOLE_ATOM, with_hole_atoms, write_formula};
use crate::text::splice;
use crate::tree::Tree;
use crate::{Analysis, logics, table_edit};

/// A part of a formula that is still to be filled in, as it stands in the text.
pub const HOLE: &str = "□";
/// Longer statements and larger unions are edited as text.
pub(crate) const MAX_TOKENS: usize = 120;
const MAX_PIECES: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct Slot {
    pub tree: Tree,
    /// In the statement's own text.
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Card {
    /// Of a `let`.
    pub name: Option<String>,
    pub formulas: Vec<Slot>,
    /// Of an `assume`, a `prefer`, a `check` or a `designated`.
    pub set: Option<IntervalSet>,
    /// Of a `prefer`, with any `squared`.
    pub weight: Option<Range<usize>>,
    /// Those before the sentence of an `assume` or a `check`. The ones within a formula are in its tree.
    pub quantifiers: Vec<Clause>,
    /// Its `for`.
    pub repetition: Option<Clause>,
    /// What stands after the keyword and those quantifiers, and before `at best` and `for`.
    pub(crate) body: Range<usize>,
    /// From the end of the body to the end of its `at best`. It is empty if there is none.
    pub(crate) at_best: Range<usize>,
}

impl Card {
    pub fn of(analysis: &Analysis, statement: usize) -> Option<Self> {
        let item = analysis.items().get(statement).filter(|item| !item.off)?;
        Self::read(item.kind, &analysis.text[item.span.clone()], &analysis.problem.semantics)
    }

    /// Nothing if the builder cannot draw the statement.
    pub fn read(kind: StatementKind, source: &str, semantics: &Semantics) -> Option<Self> {
        let all: Vec<_> = code_tokens(source).take(MAX_TOKENS + 1).collect();
        let (keyword, body) =
            all.split_first().filter(|(first, _)| first.class == TokenClass::Keyword && all.len() <= MAX_TOKENS)?;
        let (mut body, repeat) = binders::split_ending(source, body);
        let at_best = all[body.len()].span.end..all[all.len() - repeat.len() - 1].span.end;
        let repetition = match span_of(repeat) {
            Some(span) => Some(Clause { binding: Binding::read(source, repeat)?, span }),
            None => None,
        };
        let mut weight = None;
        if kind == StatementKind::Prefer {
            let colon = body.iter().position(|token| binders::is(source, token, ":"))?;
            (weight, body) = (Some(span_of(&body[..colon])?), &body[colon + 1..]);
        }
        let mut quantifiers = Vec::new();
        // A mean is always a formula.
        while let Some((clause, rest)) = binders::leading(source, body).filter(|(clause, _)| {
            matches!(kind, StatementKind::Assume | StatementKind::Check)
                && clause.binding.quantifier() < Some(OF_SENTENCES)
        }) {
            quantifiers.push(clause);
            body = rest;
        }
        let span = span_of(body).unwrap_or(keyword.span.end..keyword.span.end);
        let slot = |span: Range<usize>| Some(Slot { tree: read_formula(&source[span.clone()], semantics)?, span });
        let whole = |tokens: &[Token]| slot(tokens.first()?.span.start..tokens.last()?.span.end);
        let card = |formulas| Self {
            name: None,
            formulas,
            set: None,
            weight,
            quantifiers,
            repetition,
            body: span.clone(),
            at_best,
        };
        match (kind, body) {
            (StatementKind::Sat | StatementKind::Best, []) => Some(card(Vec::new())),
            (StatementKind::Bounds | StatementKind::Range, _) => Some(card(vec![whole(body)?])),
            (StatementKind::Let, _) => match body.split_at_checked(binders::call_length(source, body).unwrap_or(1))? {
                (name, [equals, formula @ ..]) if &source[equals.span.clone()] == "=" => {
                    Some(Self { name: Some(source[span_of(name)?].into()), ..card(vec![whole(formula)?]) })
                }
                _ => None,
            },
            (StatementKind::Region, _) => match split(source, body, &[TokenClass::Punctuation])[..] {
                [x, y] => Some(card(vec![whole(x)?, whole(y)?])),
                _ => None,
            },
            (StatementKind::Table, _) => {
                let columns = split(source, table_edit::split_at_over(source, body).0, &[TokenClass::Punctuation]);
                Some(card(columns.into_iter().map(whole).collect::<Option<_>>()?))
            }
            (StatementKind::Designated, _) => {
                let set = halftruth_syntax::parse_set(&source[keyword.span.end..]).ok()?;
                (set.pieces().len() <= MAX_PIECES).then(|| Self { set: Some(set), ..card(Vec::new()) })
            }
            // A bare preference aims at 1, whichever values are designated.
            (StatementKind::Prefer, _)
                if logics::designated_for_slider(semantics) != Interval::point(Rational::ONE).into() =>
            {
                None
            }
            (StatementKind::Assume | StatementKind::Check | StatementKind::Prefer, _) => {
                let parts = split(source, body, &[TokenClass::Relation, TokenClass::Word]);
                let slots: Vec<_> = parts.into_iter().take(2).filter_map(whole).collect();
                let formula = slots.iter().find(|slot| !matches!(slot.tree, Tree::Constant(_))).or(slots.first())?;
                let around =
                    [&source[span.start..formula.span.start], HOLE, &source[formula.span.end..span.end]].concat();
                Some(Self { set: Some(values_of_hole(&around, semantics)?), ..card(vec![formula.clone()]) })
            }
            _ => None,
        }
    }

    /// Whether a `for` would have anything to bind.
    pub fn can_repeat(&self, kind: StatementKind) -> bool {
        kind != StatementKind::Let && self.formulas.iter().any(|slot| slot.tree.has_arguments())
    }

    pub fn is_at_best(&self) -> bool {
        !self.at_best.is_empty()
    }

    /// The statement with `at best` if it has none, and else without.
    pub fn with_at_best_toggled(&self, source: &str) -> String {
        splice(source, self.at_best.clone(), if self.is_at_best() { "" } else { " at best" })
    }

    pub fn has_holes(&self) -> bool {
        self.formulas.iter().any(|slot| slot.tree.first_hole().is_some())
    }
}

pub(crate) fn is_comment(token: &Token) -> bool {
    matches!(token.class, TokenClass::Comment | TokenClass::Expectation)
}

pub(crate) fn code_tokens(source: &str) -> impl Iterator<Item = Token> {
    tokens(source).filter(|token| !is_comment(token))
}

/// The runs of tokens between separators that stand outside all brackets and binders.
fn split<'t>(source: &str, tokens: &'t [Token], separators: &[TokenClass]) -> Vec<&'t [Token]> {
    let cuts = binders::outside_binders(source, tokens);
    // `given` is a word, but joins formulas as a connective does.
    let is_separator = |token: &Token| separators.contains(&token.class) && !binders::is(source, token, "given");
    let cuts = cuts.filter(|&(at, depth)| depth == 0 && is_separator(&tokens[at]));
    let mut start = 0;
    cuts.map(|(at, _)| at)
        .chain([tokens.len()])
        .map(|end| &tokens[std::mem::replace(&mut start, end + 1)..end])
        .collect()
}

/// The values that a sentence allows the hole in it, if that is all that it says.
fn values_of_hole(sentence: &str, semantics: &Semantics) -> Option<IntervalSet> {
    let mut problem = Problem::default();
    let Sentence::Leaf(claim) = parse_sentence(&with_hole_atoms(sentence), &mut problem).ok()? else { return None };
    let hole = problem.formulas.find_atom(HOLE_ATOM)?;
    let set = match claim {
        // Read without its logic, a bare formula is always `Holds`.
        Claim::Holds(formula) if formula == hole => logics::designated_for_slider(semantics),
        Claim::Member(components, InformationSet::Product(mut sets)) if components == [hole] => sets.pop()?,
        Claim::Compare(comparison) => {
            let mut links = comparison.operands().zip(&comparison.links);
            links.try_fold(IntervalSet::unit(), |set, (&left, &(relation, right))| {
                let allowed = match (&problem.formulas[left], &problem.formulas[right]) {
                    (_, Formula::Constant(value)) if left == hole => related_values(relation, value, true),
                    (Formula::Constant(value), _) if right == hole => related_values(relation, value, false),
                    _ => return None,
                };
                Some(set.intersection(&allowed))
            })?
        }
        _ => return None,
    };
    (set.pieces().len() <= MAX_PIECES).then_some(set)
}

fn related_values(relation: Relation, value: &Rational, hole_is_left: bool) -> IntervalSet {
    let point = IntervalSet::from(Interval::point(value.clone()));
    let closed = matches!(relation, Relation::AtMost | Relation::AtLeast);
    match relation {
        Relation::Equal => point,
        Relation::Unequal => point.complement(),
        _ if matches!(relation, Relation::Less | Relation::AtMost) == hole_is_left => {
            Interval { high: value.clone(), high_closed: closed, ..Interval::UNIT }.into()
        }
        _ => Interval { low: value.clone(), low_closed: closed, ..Interval::UNIT }.into(),
    }
}

pub fn read_number(text: &str) -> Option<Rational> {
    halftruth_syntax::parse_number(text).ok()
}

pub fn spoken(tree: &Tree, semantics: &Semantics) -> String {
    write_formula(tree, semantics, Notation::Spoken, Style::default())
}
