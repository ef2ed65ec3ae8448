//! The intervals of a text that can be widened.

use std::ops::Range;

use halftruth_logic::{Assumption, Interval, Problem, Rational, Relation, Term};

use super::slots::{Shape, Slot, rewritten};
use super::spelling::{Spelling, of_rows, of_statement};

/// One end of an interval.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct End {
    pub value: Rational,
    pub is_closed: bool,
    pub is_low: bool,
    /// It never has to move further than this.
    pub reach: Rational,
}

/// The lower and the upper end, as indices into [`Sites::ends`]. There is none where an interval cannot get wider.
pub type Piece = [Option<usize>; 2];

/// One slot of a statement. All its instances share it, and so widen together.
pub struct Site {
    /// For each subject, the intervals of its set.
    pub sets: Vec<Vec<Piece>>,
    pub line: usize,
    pub is_about_sum: bool,
    pub spelling: Spelling,
}

/// The instances of one statement, and for each of its slots the site, if it can be widened.
pub struct Group {
    pub assumptions: Range<usize>,
    pub sites: Vec<Option<Site>>,
}

#[derive(Default)]
pub struct Sites {
    pub groups: Vec<Group>,
    pub ends: Vec<End>,
    /// The lines with an interval that is written in a way that cannot be widened.
    pub passed_over: Vec<usize>,
}

impl Sites {
    pub fn new(problem: &Problem, text: &str) -> Self {
        let (mut sites, mut start) = (Self::default(), 0);
        let mut rows = of_rows(problem, text);
        for instances in problem.assumptions.chunk_by(|a, b| a.place == b.place) {
            let assumptions = start..start + instances.len();
            start = assumptions.end;
            let found = match rows.remove(&instances[0].place.span.start) {
                Some(None) => Vec::new(),
                row => sites.of_instances(problem, instances, row.flatten(), text),
            };
            sites.groups.push(Group { assumptions, sites: found });
        }
        sites.passed_over.dedup();
        sites
    }

    fn of_instances(
        &mut self,
        problem: &Problem,
        instances: &[Assumption],
        row: Option<Spelling>,
        text: &str,
    ) -> Vec<Option<Site>> {
        let slots_of = |assumption: &Assumption| {
            let mut slots = Vec::new();
            rewritten(&problem.formulas, &assumption.sentence, &mut |slot| {
                slots.push(slot);
                None
            });
            slots
        };
        let (place, slots) = (&instances[0].place, slots_of(&instances[0]));
        let (mut are_alike, mut longest_sum) = (true, 0);
        for others in instances.iter().map(slots_of) {
            are_alike &= others.iter().map(key).eq(slots.iter().map(key));
            let subjects = others.iter().flat_map(|slot| &slot.subjects);
            longest_sum = subjects.map(|subject| weight_of(&subject.term)).fold(longest_sum, i64::max);
        }
        let spellings = row.map(|row| vec![Some(row)]).or_else(|| of_statement(text, &instances[0], &slots));
        if spellings.as_ref().is_some_and(Vec::is_empty) {
            return Vec::new();
        }
        let mut spellings = spellings.filter(|_| are_alike).unwrap_or_default().into_iter();
        let site = |slot: &Slot| {
            let spelling = spellings.next().flatten().filter(|_| slot.is_positive && slot.is_movable);
            if spelling.is_none() && slot.is_positive {
                self.passed_over.push(place.line);
            }
            let spelling = spelling?;
            let span = slot.is_about_sum().then_some(longest_sum.into());
            Some(Site {
                sets: self.add_ends(&slot.shape, span),
                line: place.line,
                is_about_sum: slot.is_about_sum(),
                spelling,
            })
        };
        slots.iter().map(site).collect()
    }

    /// A sum lies within `span` of 0, and any other subject in [0, 1].
    fn add_ends(&mut self, shape: &Shape, span: Option<Rational>) -> Vec<Vec<Piece>> {
        let mut end = |value: &Rational, is_closed: bool, is_low: bool| {
            let reach = match &span {
                Some(span) => span + value.abs(),
                None if is_low => value.clone(),
                None => Rational::ONE - value,
            };
            (reach.is_positive() || !is_closed).then(|| {
                self.ends.push(End { value: value.clone(), is_closed, is_low, reach });
                self.ends.len() - 1
            })
        };
        match shape {
            Shape::Compared(relation, number) => {
                let is_closed = !matches!(relation, Relation::Less | Relation::Greater);
                let has = [[Relation::Less, Relation::AtMost], [Relation::Greater, Relation::AtLeast]];
                let mut side =
                    |index: usize| (!has[index].contains(relation)).then(|| end(number, is_closed, index == 0));
                vec![vec![[side(0).flatten(), side(1).flatten()]]]
            }
            Shape::Within(sets) => {
                let mut piece =
                    |it: &Interval| [end(&it.low, it.low_closed, true), end(&it.high, it.high_closed, false)];
                sets.iter().map(|set| set.pieces().iter().map(&mut piece).collect()).collect()
            }
        }
    }
}

fn key(slot: &Slot) -> (&Shape, bool, bool) {
    (&slot.shape, slot.is_positive, slot.is_movable)
}

/// A whole number that a linear term over truth values stays within.
fn weight_of(term: &Term) -> i64 {
    let size = |number: &Rational| number.abs().ceil().to_integer().unwrap_or(i64::MAX);
    let sum = |weights: &mut dyn Iterator<Item = i64>| weights.fold(0, i64::saturating_add);
    match term {
        Term::Number(number) => size(number),
        Term::Sum(summands) => {
            sum(&mut summands.iter().map(|(weight, term)| size(weight).saturating_mul(weight_of(term))))
        }
        Term::Min(terms) | Term::Max(terms) => sum(&mut terms.iter().map(weight_of)),
        Term::Abs(term) => weight_of(term),
        Term::If(parts) => weight_of(&parts.1).max(weight_of(&parts.2)),
        _ => 1,
    }
}
