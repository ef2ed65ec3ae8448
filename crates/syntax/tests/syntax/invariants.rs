//! What must hold for any input whatever. The fuzz target runs this too.

use halftruth_logic::{Place, Problem};
use halftruth_syntax::{Brackets, Lines, Notation, Parsed, Printer, decode, parse, tokens};

const PRINTED_BYTES: usize = 20_000;

/// The statements that were read, one on a line.
pub fn print(parsed: &Parsed, printer: &Printer) -> String {
    parsed.statements.iter().filter_map(|statement| printer.statement(statement)).collect::<Vec<_>>().join("\n")
}

pub fn without_places(mut problem: Problem) -> Problem {
    problem.assumptions.iter_mut().for_each(|assumption| assumption.place = Place::default());
    problem.preferences.iter_mut().for_each(|preference| preference.place = Place::default());
    problem.queries.iter_mut().for_each(|query| query.place = Place::default());
    problem.semantics.definitions.iter_mut().for_each(|definition| definition.place = Place::default());
    problem
}

pub fn check(bytes: &[u8]) {
    let Ok(text) = decode(bytes) else { return };
    let parsed = parse(&text);
    check_places(&text, &parsed);
    let printer = Printer::new(&parsed.problem).with_names().limit(PRINTED_BYTES);
    for notation in [Notation::Latex, Notation::Spoken] {
        print(&parsed, &printer.clone().notation(notation).limit(50));
    }
    if parsed.errors.is_empty() {
        let printers =
            [printer.clone(), printer.clone().notation(Notation::Unicode), printer.brackets(Brackets::Explicit)];
        let again: Vec<_> = printers.iter().filter_map(|printer| reparse(&print(&parsed, printer))).collect();
        for other in &again {
            // The text as typed may number its formulas in another order, so it is compared in print.
            assert_eq!(print(other, &explicit(&other.problem)), print(&parsed, &explicit(&parsed.problem)));
            assert!(without_places(other.problem.clone()) == without_places(again[0].problem.clone()), "{text}");
        }
    }
}

fn explicit(problem: &Problem) -> Printer<'_> {
    Printer::new(problem).brackets(Brackets::Explicit).fractions().limit(PRINTED_BYTES)
}

/// `None` where printing abbreviated, or took brackets or a number past a limit.
fn reparse(printed: &str) -> Option<Parsed> {
    let parsed = parse(printed);
    let is_excused = printed.contains('…') || parsed.errors.iter().any(|error| error.message.contains("the limit"));
    assert!(is_excused || parsed.errors.is_empty(), "{printed}\n{:?}", parsed.errors);
    (!is_excused).then_some(parsed)
}

fn check_places(text: &str, parsed: &Parsed) {
    let lines = Lines::new(text);
    let mut end = 0;
    for token in tokens(text) {
        assert!(end <= token.span.start && !text[token.span.clone()].is_empty());
        assert!(!text[token.span.clone()].contains(['\n', '\r']));
        end = token.span.end;
    }
    end = 0;
    for statement in &parsed.statements {
        assert!(end <= statement.span.start && !text[statement.span.clone()].is_empty());
        assert_eq!(lines.position(statement.span.start).0, statement.line);
        assert!(!statement.failed || !parsed.errors.is_empty());
        end = statement.span.end;
    }
    for diagnostic in parsed.errors.iter().chain(&parsed.warnings) {
        assert!(text.get(lines.diagnostic_span(diagnostic)).is_some() && !diagnostic.help.is_empty());
        assert!(diagnostic.fixes.iter().all(|fix| text.get(lines.fix_span(fix)).is_some()));
    }
}
