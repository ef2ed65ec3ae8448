//! Shows errors and warnings with the line that they are about.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use halftruth_report::Diagnostic;
use halftruth_syntax::Lines;

use crate::input::Source;
use crate::output;

/// Bytes shown on each side of a place in a very long line.
const CONTEXT: usize = 400;

pub fn show(source: &Source, errors: &[Diagnostic], warnings: &[Diagnostic]) {
    if errors.is_empty() && warnings.is_empty() {
        return;
    }
    let lines = Lines::new(&source.text);
    for (level, diagnostics) in [(Level::WARNING, warnings), (Level::ERROR, errors)] {
        for diagnostic in diagnostics {
            output::note(&(render(source, &lines, level.clone(), diagnostic) + "\n"));
        }
    }
}

fn render(source: &Source, lines: &Lines, level: Level, diagnostic: &Diagnostic) -> String {
    let (text, line, span) = (&source.text, lines.span(diagnostic.line), lines.diagnostic_span(diagnostic));
    let from = line.start.max(text.floor_char_boundary(span.start.saturating_sub(CONTEXT)));
    let to = line.end.min(text.floor_char_boundary(span.start + CONTEXT));
    let marked = span.start - from..span.end.clamp(span.start, to) - from;
    let snippet =
        Snippet::source(&text[from..to]).line_start(diagnostic.line).annotation(AnnotationKind::Primary.span(marked));
    let origin = Origin::path(&source.name).line(diagnostic.line).char_column(diagnostic.column);
    let group = Group::with_title(level.primary_title(&diagnostic.message));
    let mut group = match () {
        () if text.is_empty() => group.element(origin),
        // The renderer counts the column from the start of what it is given.
        () if from > line.start => group.element(origin).element(snippet),
        () => group.element(snippet.path(&source.name)),
    };
    group = group.element(Level::HELP.message(&diagnostic.help));
    let is_news = |label: &&str| !diagnostic.help.contains(label.trim_start_matches("Write "));
    let ways_out: Vec<_> = diagnostic
        .fixes
        .iter()
        .map(|fix| fix.label.as_str())
        .filter(|label| label.starts_with("Write "))
        .filter(is_news)
        .collect();
    if !ways_out.is_empty() {
        group = group.element(Level::HELP.message(ways_out.join(". Or: ") + "."));
    }
    Renderer::styled().render(&[group])
}
