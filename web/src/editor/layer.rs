//! The coloured text under the text area, with line numbers and marks.

use std::ops::Range;

use halftruth_report::Diagnostic;
use halftruth_state::Lines;
use halftruth_state::highlight::{self, Severity};
use yew::prelude::*;

use super::EditorProps;

/// Draws the lines with these indices.
pub fn lines(props: &EditorProps, lines: &Lines, drawn: Range<usize>) -> Html {
    let text = &*props.text;
    let mut marks = Vec::new();
    let mut used = Vec::new();
    if let Some(analysis) = &props.analysis {
        let in_view = |found: &&Diagnostic| found.line <= drawn.end && found.end_line > drawn.start;
        let errors = analysis.errors.iter().chain(&props.solver_errors).filter(in_view);
        marks.extend(
            analysis.warnings.iter().filter(in_view).map(|found| (lines.diagnostic_span(found), Severity::Warning)),
        );
        marks.extend(errors.map(|found| (lines.diagnostic_span(found), Severity::Error)));
        used = analysis.lines_of_assumptions(&props.used, lines);
    }
    let line = |number: usize| {
        let span = lines.span(number);
        let segments = highlight::segments(text, span, &marks);
        let severity = segments.iter().filter_map(|segment| segment.mark).max();
        let is_used = used.binary_search(&number).is_ok();
        html! {
            <div class={classes!("line", severity.map(class), is_used.then_some("used"))} data-line={number.to_string()}>
                for segment in segments {
                    <span class={classes!(segment.class, segment.mark.map(class))}>{ segment.text }</span>
                }
            </div>
        }
    };
    drawn.map(|index| line(index + 1)).collect()
}

fn class(severity: Severity) -> &'static str {
    match severity {
        Severity::Warning => "warning",
        Severity::Error => "error",
    }
}
