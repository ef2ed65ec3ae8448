//! Logic to text, in four notations. Printing works through a stack of pieces, so no depth overflows, and it stops at
//! a limit, so a formula that `let` has doubled 200 times prints as quickly as any other.

mod formula;
mod region;
mod root;
mod sentence;
mod statement;
mod style;
mod term;
mod words;

use std::collections::HashMap;

use foldhash::fast::FixedState;
use halftruth_logic::{
    Condition, Definition, FormulaId, InformationSet, IntervalSet, Problem, Question, Rational, Sentence, Term,
};

use crate::{Statement, StatementKind};
pub use region::print_region;
pub use statement::{RULES, rule_name};
pub use style::Style;
use words::Symbol;
pub use words::latex_text;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Notation {
    #[default]
    Ascii,
    Unicode,
    /// For math mode, with `amsmath` and `amssymb`.
    Latex,
    /// English, for screen readers.
    Spoken,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Brackets {
    /// Only those that precedence requires.
    #[default]
    Minimal,
    /// Enough to show how it was read without knowing the precedences.
    Explicit,
}

/// Prints the parts of one problem. Unless abbreviated, ASCII and Unicode parse back to the same tree.
#[derive(Clone)]
pub struct Printer<'a> {
    problem: &'a Problem,
    notation: Notation,
    brackets: Brackets,
    style: Style,
    limit: usize,
    /// The first `let` of each compound formula that has one.
    names: HashMap<FormulaId, usize, FixedState>,
}

impl<'a> Printer<'a> {
    /// Abbreviates where a text would be too long to read back.
    pub fn new(problem: &'a Problem) -> Self {
        let (notation, brackets, style, names) = Default::default();
        Self { problem, notation, brackets, style, limit: halftruth_logic::limits::TEXT_BYTES, names }
    }

    pub fn notation(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    pub fn brackets(self, brackets: Brackets) -> Self {
        Self { brackets, ..self }
    }

    /// Writes `3/4`, as answers do, and not `0.75`.
    pub fn fractions(mut self) -> Self {
        self.style.decimal_places = 0;
        self
    }

    /// Writes numbers, and connectives in [`Notation::Unicode`], as some text does.
    pub fn style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// After about this many bytes, writes `…` and closes the open brackets.
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Writes `let` names for the formulas that have one. This indexes them: keep the printer for many calls.
    pub fn with_names(mut self) -> Self {
        let named = self.problem.abbreviations.iter().enumerate().rev().map(|(index, (_, formula))| (*formula, index));
        self.names = named.filter(|(formula, _)| !self.problem.formulas[*formula].operands().is_empty()).collect();
        self
    }

    pub fn formula(&self, formula: FormulaId) -> String {
        self.print(|out| out.then(Piece::Formula(formula)))
    }

    pub fn sentence(&self, sentence: &Sentence) -> String {
        self.print(|out| out.then(Piece::Sentence(sentence)))
    }

    /// The paper's `(F, G; S)`.
    pub fn tuple(&self, components: &[FormulaId], set: &InformationSet) -> String {
        self.print(|out| out.tuple(components, set))
    }

    pub fn information_set(&self, set: &InformationSet) -> String {
        self.print(|out| out.information_set(set))
    }

    pub fn interval_set(&self, set: &IntervalSet) -> String {
        self.print(|out| out.then(Piece::Intervals(set.pieces())))
    }

    pub fn number(&self, number: &Rational) -> String {
        words::number(number, self.notation, self.style.decimal_places)
    }

    /// The name of an atom, an abbreviation or a parameter.
    pub fn name(&self, name: &str) -> String {
        words::name(name, self.notation).into()
    }

    pub fn term(&self, term: &Term, parameters: &[String]) -> String {
        self.print(|out| out.then(Piece::Term(term, parameters)))
    }

    pub fn condition(&self, condition: &Condition, parameters: &[String]) -> String {
        self.print(|out| out.then(Piece::Condition(condition, parameters)))
    }

    /// With its keyword.
    pub fn definition(&self, definition: &Definition) -> String {
        self.print(|out| out.definition(definition))
    }

    /// With its keyword.
    pub fn question(&self, question: &Question) -> String {
        self.print(|out| out.question(question))
    }

    /// With its keyword, using only names defined above it. `None` if it failed. One that has a
    /// [`source`](Statement::source) stays as it was written.
    pub fn statement(&self, statement: &Statement) -> Option<String> {
        if let Some(source) = &statement.source {
            let keyword = if statement.has_keyword { String::new() } else { format!("{} ", statement.kind.keyword()) };
            return Some(self.print(|out| out.source(keyword + source)));
        }
        let is_setting = matches!(statement.kind, StatementKind::Logic | StatementKind::Designated);
        let index = if is_setting && !statement.failed { 0 } else { statement.index? };
        Some(self.print(|out| {
            out.visible_names = statement.abbreviations_before;
            out.statement(statement.kind, index);
        }))
    }

    fn print<'p>(&'p self, start: impl FnOnce(&mut Output<'p>)) -> String {
        let mut output = Output { printer: self, visible_names: usize::MAX, stack: Vec::new() };
        start(&mut output);
        output.finish()
    }
}

/// Something still to be written.
enum Piece<'p> {
    Text(&'p str),
    Owned(String),
    Name(&'p str),
    Number(&'p Rational),
    /// Writes its text even after the limit, if its opening was written.
    Open(Symbol),
    Close(Symbol),
    Formula(FormulaId),
    Sentence(&'p Sentence),
    Intervals(&'p [halftruth_logic::Interval]),
    Term(&'p Term, &'p [String]),
    Condition(&'p Condition, &'p [String]),
}

struct Output<'p> {
    printer: &'p Printer<'p>,
    visible_names: usize,
    /// The next piece is on top, except that an expansion is pushed in reading order and then reversed.
    stack: Vec<Piece<'p>>,
}

impl<'p> Output<'p> {
    fn then(&mut self, piece: Piece<'p>) {
        self.stack.push(piece);
    }

    fn text(&mut self, text: &'p str) {
        self.then(Piece::Text(text));
    }

    fn symbol(&mut self, symbol: Symbol) {
        self.text(symbol[self.printer.notation as usize]);
    }

    fn bracketed(&mut self, is_needed: bool, piece: Piece<'p>) {
        self.stack.extend(is_needed.then_some(Piece::Open(words::OPEN)));
        self.then(piece);
        self.stack.extend(is_needed.then_some(Piece::Close(words::CLOSE)));
    }

    /// Pieces between commas, in round brackets.
    fn list(&mut self, pieces: &mut dyn Iterator<Item = Piece<'p>>) {
        self.then(Piece::Open(words::OPEN));
        self.separated(pieces);
        self.then(Piece::Close(words::CLOSE));
    }

    fn separated(&mut self, pieces: &mut dyn Iterator<Item = Piece<'p>>) {
        for (index, piece) in pieces.enumerate() {
            self.text(if index == 0 { "" } else { ", " });
            self.then(piece);
        }
    }

    fn finish(mut self) -> String {
        let (printer, mut text) = (self.printer, String::new());
        let notation = printer.notation;
        self.stack.reverse();
        while let Some(piece) = self.stack.pop() {
            if text.len() >= printer.limit && !matches!(piece, Piece::Close(_) | Piece::Text("")) {
                self.then(piece);
                self.abbreviate(&mut text);
                break;
            }
            let expanded = self.stack.len();
            match piece {
                Piece::Text(piece) => text.push_str(piece),
                Piece::Owned(piece) => text.push_str(&piece),
                Piece::Name(name) => {
                    // `!_Go` would be read as `!_G o`.
                    text.push_str(if name.starts_with('_') && text.ends_with(['!', '¬']) { " " } else { "" });
                    let shown = &name[..name.floor_char_boundary(printer.limit.max(16))];
                    text.push_str(&words::name(shown, notation));
                    text.push_str(if shown.len() < name.len() { words::ELLIPSIS[notation as usize] } else { "" });
                }
                Piece::Number(number) => text.push_str(&printer.number(number)),
                Piece::Open(symbol) | Piece::Close(symbol) => text.push_str(symbol[notation as usize]),
                Piece::Formula(formula) => self.formula(formula),
                Piece::Sentence(sentence) => self.sentence(sentence),
                Piece::Intervals(pieces) => self.intervals(pieces),
                Piece::Term(term, parameters) => self.term(term, parameters),
                Piece::Condition(condition, parameters) => self.condition(condition, parameters),
            }
            self.stack[expanded..].reverse();
        }
        if notation == Notation::Spoken {
            text.split_whitespace().collect::<Vec<_>>().join(" ").replace(" ,", ",")
        } else {
            text
        }
    }

    fn abbreviate(&mut self, text: &mut String) {
        let (notation, mut unopened) = (self.printer.notation as usize, 0);
        text.push_str(words::ELLIPSIS[notation]);
        while let Some(piece) = self.stack.pop() {
            match piece {
                Piece::Open(_) => unopened += 1,
                Piece::Close(_) if unopened > 0 => unopened -= 1,
                Piece::Close(symbol) => text.push_str(symbol[notation]),
                _ => {}
            }
        }
    }
}
