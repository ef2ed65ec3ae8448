//! One instance's answer, as the cells of a table show it.

use halftruth_answer::{Answer, Outcome};
use halftruth_logic::{IntervalSet, Rational, Root};
use halftruth_report::QueryResult;
use halftruth_syntax::Style;

/// In characters. A longer number is rounded, and marked so.
const LONGEST_NUMBER: usize = 7;
const PLACES: u16 = 3;

#[derive(Debug)]
pub struct Row {
    pub outcome: Outcome,
    /// The same as JSON, for a frame's host and for the checker.
    pub record: QueryResult,
    /// The values to draw, with a near fraction for a root. `None` for a verdict, and where there is no value.
    pub drawn: Option<IntervalSet>,
}

impl Row {
    pub(super) fn new(record: QueryResult) -> Self {
        let outcome = Outcome::from(record.clone());
        let drawn = outcome.answer.enclosure().map(|set| set.approximation()).filter(|set| !set.is_empty());
        Self { outcome, record, drawn }
    }

    pub fn is_unknown(&self) -> bool {
        self.outcome.answer.is_unknown()
    }

    /// Near the low and the high end.
    pub fn span(&self) -> Option<[f64; 2]> {
        let hull = self.drawn.as_ref()?.hull()?;
        Some([hull.low.to_f64(), hull.high.to_f64()])
    }

    /// The low and the high end in few characters: `0.7`, `> 0.7` where it is open, `≈ 0.707` where it is not exact.
    pub fn ends(&self, style: Style) -> Option<[String; 2]> {
        let hull = self.outcome.answer.enclosure()?.hull()?;
        let end = |value: &Root, is_closed: bool, sign: &str| {
            let exact = value.as_rational().map(|value| style.number(value));
            let shown = match exact.filter(|exact| exact.len() <= LONGEST_NUMBER) {
                Some(exact) if !matches!(self.outcome.answer, Answer::About(_)) => exact,
                _ => format!("≈{}", value.to_decimal(PLACES).0),
            };
            if is_closed { shown } else { [sign, &shown].concat() }
        };
        Some([end(&hull.low, hull.low_closed, ">"), end(&hull.high, hull.high_closed, "<")])
    }

    /// For a cell of the heat map: `.7`, or `.55–.85`.
    pub fn brief(&self) -> Option<String> {
        let hull = self.drawn.as_ref()?.hull()?;
        let short = |value: &Rational| value.to_decimal(2).0.replace("0.", ".");
        Some(if hull.is_point() { short(&hull.low) } else { format!("{}–{}", short(&hull.low), short(&hull.high)) })
    }
}
