//! The workers' side of the protocol: the tasks that both of them do.

pub mod messages;

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::time::Duration;

use halftruth_api::{Matrix, Options, Report, Session, Stats};
use halftruth_protocol::{Reply, Request, Source, Task};
use halftruth_syntax::Style;

/// For a longer text, the memory matters more than what its session could save the next.
const LONGEST_RETIRED_TEXT: usize = 200_000;
/// The rows of a table go to the page this often. It waits longer than that before it ends a worker to cancel a task.
const ROWS_TIME: Duration = Duration::from_millis(120);

/// Opens a text, in its own logic or another.
pub type OpenSession = fn(&str, Option<&Matrix>, &Options) -> Result<Session, Report>;
/// Does a task on a text and its session, and returns the final reply. Those before it go to the last argument.
pub type DoTask = fn(&str, &mut Session, Task, &dyn Fn(Reply)) -> Reply;

/// The problem, and the solver's state for each logic in which it has been asked about.
pub struct Server {
    open: OpenSession,
    do_task: DoTask,
    source: Option<Source>,
    /// By the name of the logic that replaces the text's own, if one does.
    sessions: BTreeMap<Option<String>, Session>,
    /// The sessions of the text before. The next in each logic resumes from its own.
    earlier: BTreeMap<Option<String>, Session>,
    /// Sessions that are freed once the reply is on its way.
    retired: Vec<Session>,
}

impl Server {
    /// What a worker passes here decides which engines it is linked with.
    pub const fn new(open: OpenSession, do_task: DoTask) -> Self {
        Self { open, do_task, source: None, sessions: BTreeMap::new(), earlier: BTreeMap::new(), retired: Vec::new() }
    }

    /// Returns the final reply. Those before it go to `send`.
    pub fn serve(&mut self, request: Request, send: &dyn Fn(Reply)) -> Reply {
        if request.source.is_some() {
            let is_short = self.source.as_ref().is_some_and(|source| source.text.len() <= LONGEST_RETIRED_TEXT);
            let earlier = std::mem::take(&mut self.sessions).into_iter().filter(|_| is_short).collect();
            self.retired.extend(std::mem::replace(&mut self.earlier, earlier).into_values());
            self.source = request.source;
        }
        let (logic, task) = match request.task {
            Task::In { logic, task } => (Some(logic), *task),
            task => (request.logic.map(|logic| logic.logic().to_string()), task),
        };
        let do_task = self.do_task;
        match self.session(logic) {
            Ok((_, session)) if task.query().is_some_and(|query| query >= session.problem().queries.len()) => {
                Reply::Refused("there is no such query".into())
            }
            Ok((text, session)) => do_task(text, session, task, send),
            Err(refusal) => refusal,
        }
    }

    pub fn tidy(&mut self) {
        self.retired.clear();
    }

    #[allow(clippy::result_large_err, reason = "the error is the reply itself, made once for a request")]
    fn session(&mut self, logic: Option<String>) -> Result<(&str, &mut Session), Reply> {
        let source = self.source.as_ref().ok_or_else(|| Reply::Refused("no text was sent".into()))?;
        let vacant = match self.sessions.entry(logic) {
            Entry::Occupied(session) => return Ok((&source.text, session.into_mut())),
            Entry::Vacant(vacant) => vacant,
        };
        let timeout = (source.seconds > 0).then(|| Duration::from_secs(source.seconds.into()));
        let matrix = vacant.key().as_deref().map(halftruth_syntax::parse_matrix).transpose();
        let matrix = matrix.map_err(|error| Reply::Refused(error.message))?;
        let session = (self.open)(&source.text, matrix.as_ref(), &Options { timeout, ..Options::default() });
        let mut session = session.map_err(|report| Reply::Rejected(report.errors))?;
        if let Some(mut earlier) = self.earlier.remove(vacant.key()) {
            session.resume_from(&mut earlier);
            self.retired.push(earlier);
        }
        Ok((&source.text, vacant.insert(session)))
    }
}

/// Does the tasks that lead to an answer's card, and passes on the others.
pub fn common_task(text: &str, session: &mut Session, task: Task, send: &dyn Fn(Reply)) -> Reply {
    let progress = &mut |stats: &Stats| send(Reply::Progress(*stats));
    match task {
        Task::In { .. } => Reply::Refused("a task can name only one logic".into()),
        Task::Open => Reply::Opened,
        Task::Answer { query } => {
            let outcome = session.ask_with_partials(query, &mut |stats, partial| {
                partial.into_iter().for_each(|partial| send(Reply::Established(partial.clone().into())));
                progress(stats);
            });
            Reply::Answer(Box::new(outcome.into()))
        }
        Task::Instances { query, end } => {
            let outcomes =
                session.ask_for_a_while(query..end.min(session.problem().queries.len()), ROWS_TIME, progress);
            Reply::Instances(outcomes.into_iter().map(Into::into).collect())
        }
        Task::Explain { query, result } => Reply::Explanation(session.explain(query, &result, progress)),
        Task::Why { query, result } => Reply::Why(session.why(query, &(*result).into(), Style::of(text), progress)),
        Task::ModelWithin { query, sets } => Reply::Answer(session.model_within(query, &sets).into()),
        _ => Reply::NeedsProver,
    }
}
