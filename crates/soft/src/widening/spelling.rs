//! How an interval is written, and the edit that writes a wider one in its place.

use std::collections::HashMap;

use halftruth_logic::{Assumption, Interval, IntervalSet, Problem, Rational, Relation};
use halftruth_syntax::{Printer, Span};

use super::literals::{Literal, Statement};
use super::sites::{End, Piece, Site};
use super::slots::{Shape, Slot};

pub enum Spelling {
    /// A formula alone. It may need brackets before anything can follow it.
    Bare { formula: Span, needs_brackets: bool },
    /// A comparison's sign and its number, in either order.
    Compared { sign: Span, number: Span, is_equation: bool },
    /// From a sum's opening bracket to its `=`, and the number after that. A sum takes no `in`.
    SumEquals { sum: Span, number: Span },
    /// `in` and its set.
    Within(Span),
    /// The cells of a row of facts after its arguments, and what separates cells there.
    Row { values: Span, separator: &'static str },
}

/// The rows of facts by where their assumptions stand, with `None` for those that stay as they are: the rows of a
/// file, and the values of a closed predicate, which are numbers in the rules.
pub fn of_rows(problem: &Problem, text: &str) -> HashMap<usize, Option<Spelling>> {
    let (tables, mut spellings) = (&problem.grounding.tables, HashMap::new());
    for table in tables {
        if table.file.is_some() {
            spellings.insert(table.place.span.start, None);
            continue;
        }
        let is_closed = tables.iter().any(|other| other.is_closed && other.predicate == table.predicate);
        let cells: HashMap<_, _> = halftruth_syntax::fact_rows(text, table.place.span.clone())
            .map(|row| (row.span.start, row.cells))
            .collect();
        for row in 0..table.len() {
            let span = &table.place_of(row).span;
            let last_argument = cells.get(&span.start).and_then(|cells| cells.get(table.domains.len().checked_sub(1)?));
            let spelling = last_argument.filter(|_| !(is_closed && table.bounds(row).is_point())).map(|argument| {
                let separator =
                    if text[span.clone()].contains('\t') && !text[span.clone()].contains(',') { "\t" } else { ", " };
                Spelling::Row { values: argument.end..span.end, separator }
            });
            spellings.insert(span.start, spelling);
        }
    }
    spellings
}

/// How each slot of an assumption is written. `None` unless its literals and its slots pair off exactly, and empty if
/// it has no interval.
pub fn of_statement(text: &str, assumption: &Assumption, slots: &[Slot]) -> Option<Vec<Option<Spelling>>> {
    let statement = Statement::new(text, &assumption.place.span);
    if let Some((formula, needs_brackets)) = statement.bare_formula() {
        let is_one_claim = slots.len() == 1 && assumption.sentence.leaves().len() == 1;
        return is_one_claim.then(|| vec![Some(Spelling::Bare { formula, needs_brackets })]);
    }
    let spelling = |(literal, slot): (Literal, &Slot)| match (literal, &slot.shape) {
        (Literal::Within(span), Shape::Within(_)) => Some(Some(Spelling::Within(span))),
        (Literal::Compared { sign, left, right, group }, Shape::Compared(relation, value)) => {
            let number = right.into_iter().chain(left).find(|number| number.value == *value)?.span;
            Some(match *relation == Relation::Equal {
                // Two ends can be written only after the subject.
                true if number.start < sign.start => None,
                true if slot.is_about_sum() => {
                    group.map(|start| Spelling::SumEquals { sum: start..sign.start, number })
                }
                is_equation => Some(Spelling::Compared { sign, number, is_equation }),
            })
        }
        _ => None,
    };
    let literals = statement.literals();
    if literals.is_empty() && slots.iter().all(|slot| matches!(slot.shape, Shape::Compared(..))) {
        // Its numbers are names or closed facts, so as it is written it compares formulas.
        return Some(Vec::new());
    }
    (literals.len() == slots.len()).then(|| literals.into_iter().zip(slots).map(spelling).collect())?
}

/// Writes sites with the ends that they have after a widening.
pub struct Editor<'a> {
    pub text: &'a str,
    pub printer: Printer<'a>,
    pub old: &'a [End],
    pub new: &'a [End],
}

impl Editor<'_> {
    pub fn has_changed(&self, site: &Site) -> bool {
        site.sets.iter().flatten().flatten().flatten().any(|&end| self.old[end] != self.new[end])
    }

    fn number(&self, end: usize) -> String {
        self.printer.number(&self.new[end].value)
    }

    fn interval(&self, piece: &Piece) -> Interval {
        let end = |end: Option<usize>, limit| {
            end.map_or((limit, true), |end| (self.new[end].value.clone(), self.new[end].is_closed))
        };
        let ((low, low_closed), (high, high_closed)) = (end(piece[0], Rational::ZERO), end(piece[1], Rational::ONE));
        Interval { low, low_closed, high, high_closed }
    }

    /// What a site that has changed allows.
    pub fn sets(&self, site: &Site) -> String {
        match site.sets[0].first().filter(|_| site.is_about_sum) {
            Some(&[Some(low), Some(high)]) => format!("[{}, {}]", self.number(low), self.number(high)),
            Some(&[Some(low), None]) => format!("at least {}", self.number(low)),
            Some(&[None, Some(high)]) => format!("at most {}", self.number(high)),
            _ => {
                let set =
                    |pieces: &Vec<Piece>| pieces.iter().map(|piece| self.interval(piece)).collect::<IntervalSet>();
                site.sets.iter().map(|pieces| self.printer.interval_set(&set(pieces))).collect::<Vec<_>>().join(" x ")
            }
        }
    }

    /// The text to replace for a site that has changed, and what replaces it.
    pub fn edit(&self, site: &Site) -> (Span, String) {
        let (text, within) = (self.text, format!("in {}", self.sets(site)));
        let only_piece = if let [piece] = site.sets[0][..] { piece } else { [None, None] };
        match (&site.spelling, only_piece) {
            (Spelling::Within(span), _) => (span.clone(), within),
            (Spelling::Row { values, separator }, piece) => {
                let Interval { low, high, .. } = self.interval(&piece);
                (values.clone(), ["", &self.printer.number(&low), &self.printer.number(&high)].join(separator))
            }
            (Spelling::Bare { formula, needs_brackets }, piece) => {
                let tail = if let [Some(low), None] = piece { format!(">= {}", self.number(low)) } else { within };
                match needs_brackets {
                    true => (formula.clone(), format!("({}) {tail}", &text[formula.clone()])),
                    false => (formula.end..formula.end, format!(" {tail}")),
                }
            }
            (Spelling::SumEquals { sum, number }, piece) => {
                let [low, high] =
                    piece.map(|end| end.map_or_else(|| text[number.clone()].into(), |end| self.number(end)));
                (sum.start..number.end, format!("{low} <= {} <= {high}", text[sum.clone()].trim_end()))
            }
            (Spelling::Compared { sign, number, is_equation }, [Some(end), None] | [None, Some(end)]) => {
                let is_after = number.start > sign.start;
                if self.old[end].is_closed && !is_equation {
                    return (number.clone(), self.number(end));
                }
                let closed = if self.new[end].is_low == is_after { ">=" } else { "<=" };
                match is_after {
                    true => (sign.start..number.end, format!("{closed} {}", self.number(end))),
                    false => (number.start..sign.end, format!("{} {closed}", self.number(end))),
                }
            }
            (Spelling::Compared { sign, number, .. }, _) => {
                let space = if text[..sign.start].ends_with(char::is_whitespace) { "" } else { " " };
                (sign.start..number.end, format!("{space}{within}"))
            }
        }
    }
}
