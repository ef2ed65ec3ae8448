//! One text, parsed.

use std::cell::OnceCell;
use std::rc::Rc;

use halftruth_logic::Problem;
use halftruth_report::{Diagnostic, QueryKind};
use halftruth_syntax::{Lines, Statement, Style};

use crate::card::{Card, HOLE};
use crate::outline::{self, Item};

const UNFILLED: &str = "this hole is still to be filled";
/// The builder offers this many of the text's names, and this many new ones.
const KNOWN_NAMES: usize = 16;
const NEW_NAMES: usize = 2;

#[derive(Debug)]
pub struct Analysis {
    pub text: Rc<str>,
    pub problem: Problem,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    statements: Vec<Statement>,
    items: OnceCell<Vec<Item>>,
    style: OnceCell<Style>,
}

impl Analysis {
    pub fn new(text: Rc<str>) -> Self {
        let halftruth_syntax::Parsed { problem, errors, warnings, statements, .. } = halftruth_syntax::parse(&text);
        let (items, style) = Default::default();
        let mut analysis = Self { text, problem, errors, warnings, statements, items, style };
        if !analysis.errors.is_empty() && analysis.text.contains(HOLE) {
            analysis.errors = analysis.errors_with_holes_explained();
        }
        analysis
    }

    /// To the parser a hole is a foreign symbol. In a statement that is otherwise whole, it is the builder's.
    fn errors_with_holes_explained(&self) -> Vec<Diagnostic> {
        let lines = Lines::new(&self.text);
        let explained = |error: &Diagnostic| {
            let statement = self.statement_at(lines.diagnostic_span(error).start);
            if !statement.and_then(|statement| Card::of(self, statement)).is_some_and(|card| card.has_holes()) {
                return error.clone();
            }
            let help = format!("Choose it in the builder, or type a formula in place of `{HOLE}`.");
            Diagnostic { message: UNFILLED.into(), help, fixes: Vec::new(), ..error.clone() }
        };
        self.errors.iter().map(explained).collect()
    }

    pub fn only_lacks_filling(&self) -> bool {
        !self.errors.is_empty() && self.errors.iter().all(|error| error.message == UNFILLED)
    }

    pub(crate) fn statements(&self) -> &[Statement] {
        &self.statements
    }

    /// The statements as the builder lists them, which is also how edits number them.
    pub fn items(&self) -> &[Item] {
        self.items.get_or_init(|| outline::items(&self.text, &self.statements))
    }

    /// The notation of the text, in which its answers are shown.
    pub fn style(&self) -> Style {
        *self.style.get_or_init(|| Style::of(&self.text))
    }

    /// The last statement that starts at or before a byte.
    pub fn statement_at(&self, byte: usize) -> Option<usize> {
        self.items().partition_point(|item| item.span.start <= byte).checked_sub(1)
    }

    pub fn errors_in(&self, item: &Item) -> Vec<Diagnostic> {
        self.errors.iter().filter(|error| (item.line..=item.end_line).contains(&error.line)).cloned().collect()
    }

    /// All the lines, in order, of the assumptions that start on these.
    pub fn lines_of_assumptions(&self, starts: &[usize], lines: &Lines) -> Vec<usize> {
        let starts: halftruth_logic::Interner<usize> = starts.iter().copied().collect();
        let places = self.problem.assumptions.iter().map(|assumption| &assumption.place);
        // The instances of a rule share its place, and the rows of facts come last.
        let places = places.take(if starts.is_empty() { 0 } else { usize::MAX });
        let used = places.filter(|place| starts.contains(&place.line)).map(|place| (place.line, place.span.end));
        let used: halftruth_logic::Interner<_> = used.collect();
        let mut all: Vec<_> = used.into_iter().flat_map(|(line, end)| line..=lines.position(end).0).collect();
        // A closed fact is a number in the rules, and no assumption.
        all.extend(starts);
        all.sort_unstable();
        all.dedup();
        all
    }

    pub fn kind(&self, query: usize) -> QueryKind {
        QueryKind::of(&self.problem.queries[query].question)
    }

    pub fn keyword(&self, query: usize) -> &'static str {
        self.kind(query).keyword()
    }

    /// Names to fill a hole in a statement with: those in use and defined above it, and some that are not in use.
    pub fn names_to_offer(&self, statement: usize) -> Vec<String> {
        let start = self.items().get(statement).map_or(0, |item| item.span.start);
        let this = self.statements.iter().find(|parsed| parsed.span.start >= start);
        let defined = self.problem.abbreviations.iter().take(this.map_or(0, |parsed| parsed.abbreviations_before));
        let abbreviations = defined.map(|(name, _)| name.as_str());
        // An atom or a `let` name with arguments is offered as it is written, not once for each instance.
        let calls = if self.has_predicates() { self.calls_to_offer(statement) } else { Vec::new() };
        let plain = abbreviations.chain(self.problem.formulas.atom_names()).filter(|name| !name.contains('('));
        let known = calls.iter().map(String::as_str).chain(plain);
        let mut names: Vec<String> = known.take(KNOWN_NAMES).map(Into::into).collect();
        let unused = ('p'..='t')
            .chain('a'..='h')
            .map(String::from)
            .filter(|name| !names.contains(name) && self.problem.formulas.find_atom(name).is_none());
        let unused: Vec<_> = unused.take(NEW_NAMES + usize::from(names.is_empty())).collect();
        names.extend(unused);
        names
    }
}
