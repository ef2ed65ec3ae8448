//! The compact view for a frame: what it adds to the state, and which actions it takes over.

mod choices;
mod settings;
mod status;

use std::rc::Rc;

pub use choices::{Choices, has_exercises, with_choices};
use halftruth_protocol::Reply;
pub use settings::{Panel, Settings, snippet};
pub use status::Status;

use crate::answers::{Entry, Job};
use crate::exercise::{Kind, Sheet};
use crate::instances::Instances;
use crate::listed::Listed;
use crate::proofs::ProofAction;
use crate::text::with_plain_line_ends;
use crate::{Action, Analysis, Shared, State, View, gallery};

/// A frame that is out of view suspends its search after this many reports of progress, which come ten to a second.
const REPORTS_BEFORE_SUSPENDING: u32 = 10;

#[derive(Clone, Debug)]
pub enum Command {
    /// Replaces the teacher's text.
    Load(String),
    LoadFile(Vec<u8>),
    Reset,
    /// Changes the input of an exercise, named by its index on the sheet.
    Draft(usize, String),
    Submit(usize, String),
    /// Grades an answer from an earlier visit again.
    Restore {
        query: usize,
        kind: Kind,
        answer: String,
        attempts: u32,
    },
    /// Brings back an input that had not been submitted.
    RestoreDraft {
        query: usize,
        draft: String,
    },
    InView(bool),
    /// The host has been seen to fit the frame's height to its contents.
    HostResizes,
}

#[derive(Clone, Debug, Default)]
pub struct Embed {
    pub settings: Settings,
    pub sheet: Sheet,
    /// Why there is nothing to show. A mistake in the options must not give the answers away.
    pub fault: Option<String>,
    /// The teacher's text, once the link or the host has given one.
    original: Option<Rc<str>>,
    /// The teacher's text as the student first sees it.
    shown: Rc<str>,
    /// Whether the link has an `exercises` option, which overrides the choices in the text.
    link_sets_exercises: bool,
    host_resizes: bool,
    /// Counts the answers that the student has submitted on this visit.
    submissions: u32,
    /// While the frame is out of view, the reports of progress since it left.
    reports_out_of_view: Option<u32>,
}

/// What is shown for one query of the teacher's text.
pub struct Row<'a> {
    /// An index into the sheet's exercises.
    pub exercise: Option<usize>,
    /// Absent while the exercise is unsolved.
    pub entry: Option<&'a Shared<Entry>>,
    /// For a repeated query, whose `entry` is that of the row that is open.
    pub table: Option<&'a Shared<Instances>>,
}

/// The state of the compact view, if a fragment asks for that.
pub fn start(fragment: &str) -> Option<State> {
    let names =
        fragment.trim_start_matches('#').split('&').map(|part| part.split_once('=').map_or(part, |pair| pair.0));
    names.take_while(|name| *name != "src").find(|name| *name == "embed")?;
    let (mut state, mut embed) = (State::new("", View::Text), Embed::default());
    let link = halftruth_link::decode(fragment).map_err(|error| error.to_string());
    match link.and_then(|link| Ok((Settings::read(&link.options)?, link))) {
        Ok((settings, link)) => {
            embed.link_sets_exercises = link.options.iter().any(|(name, _)| name == "exercises");
            (embed.settings, embed.original) = (settings, link.text.map(Into::into));
            embed.reset(&mut state);
        }
        Err(fault) => embed.fault = Some(fault),
    }
    state.embed = Some(Shared::new(embed));
    Some(state)
}

/// What to call a problem: its opening comment. Its first statement will not do, since that may be a hidden one.
pub fn title(text: &str) -> String {
    let text = choices::without_choices(text);
    let comment = text.lines().next().filter(|line| line.starts_with('#') && !line.trim_matches(['#', ' ']).is_empty());
    comment.map_or("Logic problem", gallery::title).into()
}

impl Embed {
    /// Applies an action to a state from which `self` has been taken out.
    pub(crate) fn apply(&mut self, state: &mut State, action: Action) {
        if let (Action::Worker(_, Reply::Progress(_)), Some(reports)) = (&action, &mut self.reports_out_of_view) {
            *reports += 1;
        }
        match action {
            Action::Embed(command) => self.run(state, command),
            // Grading has no use for a partial answer.
            Action::Worker(job, Reply::Established(_)) if Sheet::owns(&job) => {}
            Action::Worker(job, reply) if Sheet::owns(&job) => self.sheet.receive(&job, reply),
            Action::Stop => {
                self.sheet.stop();
                state.apply(action);
            }
            // A proof could give away the answer to an exercise.
            Action::Proof(ProofAction::Show(..)) if !self.is_solved() => {}
            // A changed link loads the frame afresh.
            Action::OpenLink(_) => {}
            Action::Type(..)
            | Action::Edit(..)
            | Action::Build(_)
            | Action::Soft(_)
            | Action::Undo
            | Action::Redo
            | Action::Open(_)
            | Action::OpenFile(_)
            | Action::Import(_)
            | Action::Proof(ProofAction::Take)
                if self.settings.is_locked() => {}
            _ => state.apply(action),
        }
    }

    fn run(&mut self, state: &mut State, command: Command) {
        match command {
            // The link's options were refused, and no text can be shown safely without them.
            Command::Load(_) | Command::LoadFile(_) if self.fault.is_some() && self.original.is_none() => {}
            Command::Load(text) => {
                self.original = Some(text.into());
                self.reset(state);
            }
            Command::LoadFile(bytes) => match halftruth_syntax::decode(&bytes) {
                Ok(text) => self.run(state, Command::Load(text)),
                Err(error) => {
                    self.original = Some("".into());
                    self.fault = Some(format!("Its file cannot be read: {}. {}", error.message, error.help));
                }
            },
            Command::Reset => self.reset(state),
            Command::RestoreDraft { query, draft } => {
                if let Some(exercise) = self.sheet.exercises.iter_mut().find(|exercise| exercise.query == query) {
                    exercise.draft = draft;
                }
            }
            Command::Draft(index, draft) => {
                if let Some(exercise) = self.sheet.exercises.get_mut(index) {
                    exercise.draft = draft;
                }
            }
            Command::Submit(index, answer) => {
                self.submissions += 1;
                self.sheet.submit(index, answer);
            }
            Command::Restore { query, kind, answer, attempts } => {
                let mut exercises = self.sheet.exercises.iter();
                if let Some(index) = exercises.position(|exercise| (exercise.query, exercise.kind) == (query, kind)) {
                    self.sheet.submit(index, answer);
                    self.sheet.exercises[index].attempts = attempts;
                }
            }
            Command::InView(in_view) => self.reports_out_of_view = (!in_view).then_some(0),
            Command::HostResizes => self.host_resizes = true,
        }
    }

    fn reset(&mut self, state: &mut State) {
        let Some(original) = self.original.as_deref().map(with_plain_line_ends) else { return };
        self.sheet.clear();
        let shown = self
            .take_exercises_from(&original)
            .and_then(|()| self.sheet.set(&choices::without_choices(&original), &self.settings.exercises));
        self.fault = shown.clone().err();
        state.apply(Action::Open(shown.unwrap_or_default()));
        if state.document == 1 {
            // Undo must not lead back to the empty text that the frame began with.
            state.history = Default::default();
        }
        self.shown = state.text.clone();
    }

    /// Follows the `# exercise:` comments of a text, unless the link names the exercises itself.
    fn take_exercises_from(&mut self, text: &str) -> Result<(), String> {
        if self.link_sets_exercises {
            return Ok(());
        }
        self.settings.exercises.clear();
        if !choices::has_exercises(text) {
            return Ok(());
        }
        let analysis = Analysis::new(text.into());
        Sheet::refuse_errors(&analysis)?;
        let Choices { settings, misfits } = Choices::read(&analysis);
        if let Some(line) = misfits.first() {
            return Err(format!("The `# exercise:` comment in line {line} does not fit its query."));
        }
        self.settings.exercises = settings.exercises;
        Ok(())
    }

    /// Grading comes before the `ordinary` job, and a frame out of view does no long work.
    pub(crate) fn next_job(&self, ordinary: Option<Job>) -> Option<Job> {
        // The steps to one answer could give away another.
        let ordinary =
            ordinary.filter(|job| self.is_solved() || !matches!(job.task, halftruth_protocol::Task::Why { .. }));
        let is_suspended = self.reports_out_of_view.is_some_and(|reports| reports >= REPORTS_BEFORE_SUSPENDING);
        self.sheet.next_job().or(ordinary).filter(|_| !is_suspended)
    }

    /// The teacher's text, once there is one.
    pub fn original(&self) -> Option<&str> {
        self.original.as_deref()
    }

    /// Whether the frame can grow. In one that cannot, the answer to a solved exercise starts folded.
    pub fn can_grow(&self) -> bool {
        self.host_resizes
    }

    pub fn rows<'a>(&self, state: &'a State) -> Vec<Row<'a>> {
        let (exercises, mut listed) = (&self.sheet.exercises, state.answers.listed());
        let (mut rows, mut query) = (Vec::new(), 0);
        loop {
            let index = exercises.iter().position(|exercise| exercise.query == query);
            let exercise = index.map(|index| &exercises[index]);
            let answer =
                if exercise.is_some_and(|exercise| exercise.kind.hides_query()) { None } else { listed.next() };
            if answer.is_none() && exercises.iter().all(|exercise| exercise.query < query) {
                return rows;
            }
            query += answer.map_or(1, Listed::query_count);
            let shown = answer.filter(|_| exercise.is_none_or(|exercise| exercise.is_right()));
            let table = if let Some(Listed::Repeated(table, _)) = shown { Some(table) } else { None };
            rows.push(Row { exercise: index, entry: shown.and_then(Listed::entry), table });
        }
    }

    pub fn is_solved(&self) -> bool {
        self.sheet.exercises.iter().all(|exercise| exercise.is_right())
    }

    /// The text for the full playground, which would give unsolved exercises away.
    pub fn text_to_open<'a>(&'a self, state: &'a State) -> Option<&'a str> {
        let text = if self.sheet.exercises.is_empty() { &state.text } else { self.original.as_ref()? };
        (self.settings.link && self.is_solved()).then_some(text)
    }
}
