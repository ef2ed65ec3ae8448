//! The state of the page and its reducer.

use std::ops::Range;
use std::rc::Rc;

use halftruth_logic::{IntervalSet, Matrix};
use halftruth_protocol::Reply;

use crate::answers::{Answers, Delivery, Job, Part, Probe};
use crate::card::Card;
use crate::edit::Edit;
use crate::embed::{Command, Embed};
use crate::history::{Gesture, History};
use crate::import::{Import, Table};
use crate::proofs::{ProofAction, Proofs};
use crate::soft::SoftAction;
use crate::tree::{Operation, Path};
use crate::verdict::as_sentence;
use crate::widening::Widenings;
use crate::{Analysis, Lines, Shared, gallery, text};

/// Longer texts are parsed when typing pauses rather than at each key.
const PARSED_AT_ONCE: usize = 60_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Text,
    Builder,
    Both,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    Examples,
    Drafts,
    Proof,
    Reference,
    Share,
    Embed,
    Exercise,
    Logic,
}

/// A part of a formula in the builder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Selection {
    pub statement: usize,
    /// Which of the statement's formulas.
    pub slot: usize,
    pub path: Path,
}

#[derive(Clone, Debug)]
pub enum Action {
    Type(String, Gesture),
    /// Parses a long text, once typing has paused.
    Analyse,
    Edit(Edit, Option<Gesture>),
    Select(Option<Selection>),
    /// Changes the selected part of a formula.
    Build(Operation),
    Undo,
    Redo,
    /// Replaces the text by another document.
    Open(String),
    OpenLink(String),
    OpenFile(Vec<u8>),
    /// Puts a table into the text as facts.
    Import(Table),
    /// Puts the caret at a line and column, and brings that line's card into view.
    GoTo(usize, usize),
    Worker(Job, Reply),
    Stop,
    RunAgain,
    SetTimeLimit(u32),
    ShowMore,
    /// Opens the row of this instance of a repeated query, or closes it.
    OpenInstance(usize),
    Compare(bool),
    /// Adds a logic to those that are compared, or takes it out.
    CompareWith(Matrix, bool),
    /// Asks for a model in which a query's formulas have values in these sets.
    Probe(usize, Vec<IntervalSet>),
    ExportSmtlib(usize),
    /// Chooses whose assumptions the editor marks.
    Explain(usize, Part),
    Proof(ProofAction),
    Soft(SoftAction),
    Show(View),
    /// Puts the tour away until another text is opened.
    CloseTour,
    Dialog(Option<Dialog>),
    Deliver(Option<Delivery>),
    Embed(Command),
}

#[derive(Clone, Debug)]
pub struct State {
    pub text: Rc<str>,
    /// Of the text, except while a long one is being typed.
    pub analysis: Shared<Analysis>,
    pub answers: Answers,
    pub proofs: Proofs,
    pub(crate) widenings: Widenings,
    pub history: History,
    /// Counts the documents opened, each of which is a draft of its own.
    pub document: u32,
    pub selection: Option<Selection>,
    /// A request to the editor, in bytes.
    pub caret: Option<Shared<Range<usize>>>,
    /// A request to the builder to show the card of this line.
    pub linked_line: Option<Shared<usize>>,
    pub view: View,
    pub dialog: Option<Dialog>,
    pub delivery: Option<Shared<Delivery>>,
    /// Present in the compact view.
    pub embed: Option<Shared<Embed>>,
    pub(crate) import: Import,
    explained: Option<(usize, Part)>,
    tour_is_closed: bool,
}

impl State {
    pub fn new(text: &str, view: View) -> Self {
        let text: Rc<str> = text::with_plain_line_ends(text).into();
        let analysis = Shared::new(Analysis::new(Rc::clone(&text)));
        Self {
            text,
            answers: Answers::new(&analysis),
            analysis,
            proofs: Proofs::default(),
            widenings: Widenings::default(),
            history: History::default(),
            document: 0,
            selection: None,
            caret: None,
            linked_line: None,
            view,
            dialog: None,
            delivery: None,
            embed: None,
            import: Import::default(),
            explained: None,
            tour_is_closed: false,
        }
    }

    /// The state in which the page starts: with the link's text if it has one, and else with `otherwise`.
    pub fn from_link(fragment: &str, otherwise: &str, view: View) -> Self {
        match gallery::linked_text(fragment) {
            Ok(Some(text)) => Self { document: 1, ..Self::new(&text, view) },
            Ok(None) => Self::new(otherwise, view),
            Err(error) => {
                let mut state = Self::new(otherwise, view);
                state.notify(error);
                state
            }
        }
    }

    pub fn apply(&mut self, action: Action) {
        if let Some(mut embed) = self.embed.take() {
            embed.edit().apply(self, action);
            return self.embed = Some(embed);
        }
        match action {
            Action::Embed(_) => {}
            Action::Type(text, gesture) => self.type_text(text, gesture),
            Action::Analyse => self.analyse(),
            Action::Edit(edit, gesture) => self.edit(&edit, gesture),
            Action::Select(selection) => self.selection = selection,
            Action::Build(operation) => self.build(&operation),
            Action::Undo => self.undo_or_redo(History::undo),
            Action::Redo => self.undo_or_redo(History::redo),
            Action::Open(text) => self.open(&text),
            Action::OpenLink(fragment) => match gallery::linked_text(&fragment) {
                Ok(text) => text.iter().for_each(|text| self.open(text)),
                Err(error) => self.notify(error),
            },
            Action::OpenFile(bytes) if crate::proofs::is_certificate(&bytes) => {
                self.apply(Action::Proof(ProofAction::check_certificate(&bytes)));
            }
            Action::OpenFile(bytes) => match halftruth_syntax::decode(&bytes) {
                Ok(text) => self.open(&text),
                Err(error) => self.notify(format!("{} {}", as_sentence(&error.message), as_sentence(&error.help))),
            },
            Action::Import(table) => self.import(table),
            Action::GoTo(line, column) => {
                self.analyse();
                let at = Lines::new(&self.text).offset(line, column);
                self.caret = Some(Shared::new(at..at));
                self.linked_line = Some(Shared::new(line));
            }
            Action::Worker(job, reply) => {
                if let Some(delivery) = self.answers.receive(&job, reply) {
                    self.delivery = Some(Shared::new(delivery));
                }
            }
            Action::Stop => self.answers.give_up("You stopped the search."),
            Action::RunAgain => self.answers.restart(&self.analysis),
            Action::SetTimeLimit(seconds) => {
                self.answers.seconds = seconds;
                self.answers.restart(&self.analysis);
            }
            Action::ShowMore => self.answers.show_more(),
            Action::OpenInstance(query) => {
                self.answers.switch_row(query);
                self.explained = Some((query, Part::Lower));
            }
            Action::Compare(comparing) => self.answers.comparing = comparing,
            Action::CompareWith(matrix, is_chosen) => self.answers.compare_with(matrix, is_chosen),
            Action::Probe(query, sets) => {
                if let Some(entry) = self.answers.current(query) {
                    entry.probe = Some(Probe { sets, finished: false });
                }
            }
            Action::ExportSmtlib(query) => {
                if let Some(entry) = self.answers.current(query) {
                    entry.wants_smtlib = true;
                }
            }
            Action::Explain(query, part) => self.explained = Some((query, part)),
            Action::Proof(ProofAction::Prover(job, reply)) if self.import.job() == Some(&job) => {
                self.finish_import(reply)
            }
            Action::Proof(action) => {
                if let Some(text) = self.prove(action) {
                    self.set_text(text, None);
                    self.analyse();
                }
            }
            Action::Soft(action) => {
                self.analyse();
                if let Some((text, gesture)) = self.soft_edit(action) {
                    self.set_text(text, gesture);
                    self.analyse();
                }
            }
            Action::Show(view) => (self.view, self.linked_line) = (view, None),
            Action::CloseTour => self.tour_is_closed = true,
            Action::Dialog(dialog) => self.dialog = dialog,
            Action::Deliver(delivery) => self.delivery = delivery.map(Shared::new),
        }
    }

    pub fn is_analysed(&self) -> bool {
        Rc::ptr_eq(&self.text, &self.analysis.text)
    }

    /// The step of the tour that is shown: that of the example which the text began as.
    pub fn tour_step(&self) -> Option<usize> {
        gallery::started_from(&self.text).filter(|_| !self.tour_is_closed)
    }

    pub fn next_job(&self) -> Option<Job> {
        let job = self.answers.next_job().filter(|_| self.is_analysed());
        if let Some(embed) = &self.embed { embed.next_job(job) } else { job }
    }

    /// The explanation that the editor marks, with its lines: the chosen one, or else the first that has any.
    pub fn explanation(&self) -> Option<((usize, Part), &[usize])> {
        let all = || {
            let entries = self.answers.entries.iter().filter(|entry| entry.fresh);
            let parts = entries.flat_map(|entry| {
                entry.assumptions_used().map(|(part, used)| ((entry.query, part), used.lines.as_slice()))
            });
            parts.filter(|(_, lines)| !lines.is_empty())
        };
        let of_same_query = || all().find(|((query, _), _)| self.explained.is_some_and(|(chosen, _)| chosen == *query));
        all().find(|(which, _)| Some(*which) == self.explained).or_else(of_same_query).or_else(|| all().next())
    }

    pub(crate) fn notify(&mut self, message: String) {
        self.delivery = Some(Shared::new(Delivery::Notice(message)));
    }

    pub(crate) fn set_text(&mut self, text: String, gesture: Option<Gesture>) {
        if *self.text != text {
            self.history.record(&self.text, gesture);
            (self.text, self.linked_line) = (text.into(), None);
            self.answers.expire();
        }
    }

    pub(crate) fn analyse(&mut self) {
        if !self.is_analysed() {
            self.analysis = Shared::new(Analysis::new(Rc::clone(&self.text)));
            self.answers.restart(&self.analysis);
        }
    }

    fn type_text(&mut self, text: String, gesture: Gesture) {
        self.set_text(text, Some(gesture));
        self.selection = None;
        if self.text.len() <= PARSED_AT_ONCE {
            self.analyse();
        }
    }

    fn open(&mut self, text: &str) {
        self.set_text(text::with_plain_line_ends(text), None);
        self.document += 1;
        self.tour_is_closed = false;
        (self.selection, self.dialog, self.delivery, self.explained) = (None, None, None, None);
        self.answers.entries.clear();
        self.answers.tables.clear();
        self.analysis = Shared::new(Analysis::new(Rc::clone(&self.text)));
        self.answers.restart(&self.analysis);
    }

    fn undo_or_redo(&mut self, direction: fn(&mut History, &Rc<str>) -> Option<Rc<str>>) {
        if let Some(text) = direction(&mut self.history, &self.text) {
            (self.text, self.selection) = (text, None);
            self.analyse();
        }
    }

    fn edit(&mut self, edit: &Edit, gesture: Option<Gesture>) {
        // An edit names places in the text that was drawn, so it must not be applied to a later one.
        let edited = self.is_analysed().then(|| edit.apply(&self.analysis)).flatten();
        self.selection = None;
        if let Some(text) = edited {
            let before = Rc::clone(&self.text);
            self.set_text(text, gesture);
            self.analyse();
            if let Edit::Add(_) | Edit::AddColumn(_) = edit {
                let added = self.analysis.statement_at(text::changed_span(&before, &self.text).end - 1);
                self.selection = added.and_then(|statement| self.first_hole(statement));
            }
        }
        self.analyse();
    }

    fn first_hole(&self, statement: usize) -> Option<Selection> {
        let card = Card::of(&self.analysis, statement)?;
        let mut formulas = card.formulas.iter().enumerate();
        formulas.find_map(|(slot, formula)| Some(Selection { statement, slot, path: formula.tree.first_hole()? }))
    }

    fn build(&mut self, operation: &Operation) {
        let Some(Selection { statement, slot, path }) = self.selection.clone() else { return };
        let card = Card::of(&self.analysis, statement);
        let Some(mut tree) = card.and_then(|card| card.formulas.into_iter().nth(slot)).map(|slot| slot.tree) else {
            return;
        };
        let stay_at = tree.operate(&path, operation);
        self.edit(&Edit::SetFormula { statement, slot, tree }, None);
        self.selection = stay_at.map(|path| Selection { statement, slot, path }).or_else(|| self.first_hole(statement));
    }
}
