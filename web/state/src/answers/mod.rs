//! What is known about each query, and from that, what the worker should do next.
//!
//! Nothing here queues work. [`Answers::next_job`] finds the most urgent thing that is not yet known, and
//! [`Answers::receive`] stores the reply, so work that has gone stale is simply never asked for again. A new kind of
//! background work is a new field of [`Entry`] and an arm in each of those two.

mod entry;
mod job;

use halftruth_answer::{Answer, Outcome, query_statements};
use halftruth_logic::{Logic, Matrix};
use halftruth_protocol::{NamedLogic, Reply, Task};
use halftruth_report::{Diagnostic, Partial, QueryResult, Stats};

pub use self::entry::{Entry, Part, Probe, has_explanation, is_explained, rests_on_assumptions};
pub use self::job::Job;
use crate::instances::Instances;
use crate::shown_model::ShownModel;
use crate::text::differ_only_in_numbers;
use crate::why::Reasoning;
use crate::{Analysis, Shared};

/// Statements are answered and drawn this many at a time.
const PAGE: usize = 200;

/// Something for the page to hand to the user.
#[derive(Clone, Debug, PartialEq)]
pub enum Delivery {
    File { name: String, contents: String },
    Notice(String),
}

#[derive(Clone, Debug)]
pub struct Answers {
    analysis: Shared<Analysis>,
    revision: u64,
    /// Whether the worker has looked at this text.
    opened: bool,
    shown: usize,
    /// The time limit for each query; 0 for none.
    pub seconds: u32,
    pub comparing: bool,
    /// The logics to compare, once the user has chosen them.
    chosen_logics: Option<Vec<Matrix>>,
    /// In the order of their queries: one for each query that is not repeated, and for each row that is open.
    pub entries: Vec<Shared<Entry>>,
    /// One for each repeated query, in order.
    pub tables: Vec<Shared<Instances>>,
    /// The errors that only the solver can find.
    pub errors: Vec<Diagnostic>,
    pub progress: Option<Stats>,
    /// Whether a job has lasted long enough to report progress, since more than numbers changed in the text.
    is_hard: bool,
    /// What the running job has established, to be shown if it is stopped or crashes.
    established: Option<(Job, Shared<Partial>)>,
}

impl Answers {
    pub fn new(analysis: &Shared<Analysis>) -> Self {
        let mut answers = Self {
            analysis: analysis.clone(),
            revision: 0,
            opened: false,
            shown: PAGE,
            seconds: 60,
            comparing: false,
            chosen_logics: None,
            entries: Vec::new(),
            tables: Vec::new(),
            errors: Vec::new(),
            progress: None,
            is_hard: false,
            established: None,
        };
        answers.restart(analysis);
        answers
    }

    /// Marks every answer as out of date.
    pub fn expire(&mut self) {
        (self.revision, self.established) = (self.revision + 1, None);
        self.entries.iter_mut().filter(|entry| entry.fresh).for_each(|entry| entry.edit().fresh = false);
        self.tables.iter_mut().for_each(|table| table.edit().expire());
    }

    /// Begins again, on this text.
    pub fn restart(&mut self, analysis: &Shared<Analysis>) {
        self.is_hard = self.is_hard && differ_only_in_numbers(&self.analysis.text, &analysis.text);
        (self.analysis, self.opened, self.progress) = (analysis.clone(), false, None);
        self.errors.clear();
        self.expire();
        self.fit_entries();
    }

    /// Gives each query that is shown an entry or a table, keeping the earlier one where it is of the same kind.
    pub(crate) fn fit_entries(&mut self) {
        if self.has_errors() {
            return;
        }
        let (entries, tables) = (std::mem::take(&mut self.entries), std::mem::take(&mut self.tables));
        let analysis = &self.analysis;
        for (queries, is_repeated) in query_statements(&analysis.problem).take(self.shown) {
            let mut open = Some(queries.start);
            if is_repeated {
                let earlier = tables.get(self.tables.len());
                let current = earlier.filter(|table| table.analysis == *analysis).cloned();
                let table = current
                    .unwrap_or_else(|| Shared::new(Instances::new(analysis, queries, earlier.map(|table| &**table))));
                open = table.open_query();
                self.tables.push(table);
            }
            let Some(query) = open else { continue };
            let earlier = entries.binary_search_by_key(&query, |entry| entry.query).ok().map(|at| &entries[at]);
            let fits = |entry: &&Shared<Entry>| {
                entry.outcome.as_ref().is_some_and(|result| result.query == analysis.kind(query))
            };
            self.entries
                .push(earlier.filter(fits).cloned().unwrap_or_else(|| Shared::new(Entry::new(analysis, query, None))));
        }
    }

    /// What the search for a query's answer has established, while it runs.
    pub fn established(&self, query: usize) -> Option<&Partial> {
        let (job, partial) = self.established.as_ref()?;
        (job.task == Task::Answer { query } && job.compared_logic().is_none()).then_some(partial)
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty() || !self.analysis.errors.is_empty()
    }

    pub fn hidden(&self) -> usize {
        query_statements(&self.analysis.problem).skip(self.shown).count()
    }

    pub fn show_more(&mut self) {
        self.shown += PAGE;
        self.fit_entries();
    }

    /// The logics that are being compared. Until the user chooses, they are the three basic ones, the text's own, and
    /// probability where a text about degrees can be read in it. Beside probabilities, product logic replaces classical.
    pub fn compared(&self) -> Vec<Matrix> {
        match &self.chosen_logics {
            _ if !self.comparing => Vec::new(),
            Some(chosen) => chosen.clone(),
            None => {
                let mut usual = NamedLogic::ALL.map(|logic| Matrix::from(logic.logic())).to_vec();
                let problem = &self.analysis.problem;
                if crate::worlds::is_probability(problem) {
                    usual[2] = Logic::PRODUCT.into();
                }
                usual.extend(Some(problem.semantics.matrix()).filter(|own| !usual.contains(own)));
                usual.extend(crate::worlds::has_probable_reading(problem).then(|| Logic::PROBABILITY.into()));
                usual
            }
        }
    }

    pub fn compare_with(&mut self, logic: Matrix, is_chosen: bool) {
        let mut chosen = self.compared();
        chosen.retain(|other| *other != logic);
        chosen.extend(is_chosen.then_some(logic));
        // In the order in which they are offered, with any others last.
        let offered = halftruth_syntax::logics();
        chosen.sort_by_key(|logic| offered.iter().position(|other| other == logic).unwrap_or(offered.len()));
        self.chosen_logics = Some(chosen);
    }

    /// The entry of a query, if its answer is current.
    pub fn current(&mut self, query: usize) -> Option<&mut Entry> {
        self.entry_mut(query).filter(|entry| entry.fresh).map(Shared::edit)
    }

    pub fn next_job(&self) -> Option<Job> {
        if self.has_errors() {
            return None;
        }
        let first = |wanted: &dyn Fn(&Entry) -> Option<Task>| self.entries.iter().find_map(|entry| wanted(entry));
        let asked_for = first(&|entry| match &entry.probe {
            _ if !entry.fresh => None,
            Some(Probe { sets, finished: false }) => Some(Task::ModelWithin { query: entry.query, sets: sets.clone() }),
            _ => entry.wants_smtlib.then_some(Task::Smtlib { query: entry.query }),
        });
        let verdict = || {
            first(&|entry| (!entry.fresh).then_some(Task::Answer { query: entry.query }))
                .or_else(|| self.rows_wanted(None))
        };
        let open = || (!self.opened).then_some(Task::Open);
        // Probability needs the second worker, so the explanations do not wait for it.
        let comparison = |is_late: bool| {
            let mut logics = self.compared().into_iter().filter(|logic| is_late || logic.base() != Logic::PROBABILITY);
            logics.find_map(|logic| {
                let missing =
                    first(&|entry| entry.result_in(&logic).is_none().then_some(Task::Answer { query: entry.query }));
                Some(self.job(missing.or_else(|| self.rows_wanted(Some(&logic)))?).in_logic(&logic))
            })
        };
        let about_result = |is_missing: fn(&Entry) -> bool, task: fn(usize, Box<QueryResult>) -> Task| {
            first(&|entry| {
                let result = entry.outcome.as_deref().filter(|_| is_missing(entry))?;
                let mut summary = Outcome::new(result.line, result.query, result.answer.without_models());
                (summary.vacuous, summary.explanation) = (result.vacuous, entry.explanation.clone());
                Some(task(entry.query, Box::new(summary.into())))
            })
        };
        let explanation = || {
            about_result(|entry| entry.explanation.is_none(), |query, result| Task::Explain { query, result }).or_else(
                || about_result(|entry| !entry.reasoning.is_current, |query, result| Task::Why { query, result }),
            )
        };
        let urgent = asked_for.or_else(verdict).or_else(open).map(|task| self.job(task));
        urgent
            .or_else(|| comparison(false))
            .or_else(|| Some(self.job(explanation().or_else(|| first(&crate::soft::bounds_task))?)))
            .or_else(|| comparison(true))
    }

    /// Whether a job goes to the spare worker. In the first it would hold up the next step of a drag, or be ended together
    /// with what that worker remembers.
    pub fn is_for_spare_worker(&self, job: &Job) -> bool {
        job.is_long_background() || (job.is_background() && self.is_hard)
    }

    /// A task on the current text.
    pub fn job(&self, task: Task) -> Job {
        Job { analysis: self.analysis.clone(), revision: self.revision, seconds: self.seconds, logic: None, task }
    }

    /// Ends all outstanding work with this reason.
    pub fn give_up(&mut self, reason: &str) {
        while let Some(job) = self.next_job() {
            self.receive(&job, Reply::Refused(reason.into()));
        }
    }

    pub fn receive(&mut self, job: &Job, reply: Reply) -> Option<Delivery> {
        if job.revision != self.revision {
            self.receive_late(job, reply);
            return None;
        }
        let outcome = match reply {
            Reply::Progress(stats) => {
                (self.progress, self.is_hard) = (Some(stats), true);
                return None;
            }
            Reply::Established(partial) => {
                self.established = Some((job.clone(), Shared::new(*partial)));
                return None;
            }
            Reply::Rejected(errors) if job.compared_logic().is_none() => {
                self.errors = errors;
                return None;
            }
            Reply::Unavailable(cause) => {
                self.give_up(&format!("The solver could not start: {cause}."));
                return None;
            }
            Reply::Rejected(errors) => Err(errors.into_iter().next().unwrap_or_default().message),
            Reply::Refused(reason) => Err(reason),
            Reply::Crashed { out_of_memory: true } => {
                Err("The solver ran out of memory. Your text is safe; try it with fewer assumptions.".into())
            }
            Reply::Crashed { .. } => Err("The solver crashed and has been restarted. Your text is safe.".into()),
            reply => Ok(reply),
        };
        (self.opened, self.progress) = (true, None);
        self.fill(job, outcome)
    }

    /// During a drag every answer may come a little late, and is still better than the one before.
    fn receive_late(&mut self, job: &Job, reply: Reply) {
        if let (Task::Answer { query }, None, Reply::Answer(result)) = (&job.task, &job.logic, reply)
            && let Some(entry) = self.entry_mut(*query)
            && entry.outcome.as_ref().is_some_and(|shown| !entry.fresh && shown.query == result.query)
        {
            *entry.edit() = Entry { fresh: false, ..entry.succeeded_by(&job.analysis, (*result).into()) };
        }
    }

    fn fill(&mut self, job: &Job, outcome: Result<Reply, String>) -> Option<Delivery> {
        let query = job.task.query()?;
        let established = self.established.take_if(|(running, _)| running == job).map(|(_, partial)| partial);
        if job.task.is_for_instances() {
            self.table_mut(query)?.edit().receive(query, job.compared_logic(), outcome);
            return None;
        }
        let entry = self.entry_mut(query)?.edit();
        let line = job.analysis.problem.queries[query].place.line;
        let result = |outcome| match outcome {
            Ok(Reply::Answer(result)) => Outcome::from(*result),
            other => {
                let partial = established.as_deref().cloned();
                Outcome::new(line, job.analysis.kind(query), Answer::Unknown { reason: other.err(), partial })
            }
        };
        match (&job.task, job.compared_logic()) {
            (Task::Answer { .. } | Task::In { .. }, Some(logic)) => entry.add_comparison(logic, result(outcome)),
            (Task::Open | Task::Derived { .. } | Task::Proof(_) | Task::In { .. } | Task::Instances { .. }, _) => {}
            (Task::Answer { .. }, None) => *entry = entry.succeeded_by(&job.analysis, result(outcome)),
            (Task::Explain { .. }, _) => {
                let found = if let Ok(Reply::Explanation(found)) = outcome { found } else { None };
                entry.explanation = Some(found.unwrap_or_default());
            }
            (Task::Why { .. }, _) => {
                entry.reasoning =
                    Reasoning::of(if let Ok(Reply::Why(arguments)) = outcome { arguments } else { Vec::new() });
            }
            (Task::ModelWithin { sets, .. }, _) => {
                let found = result(outcome);
                entry.probed = ShownModel::of(&found).map(Shared::new).or(entry.probed.take());
                entry.probed_model = found.answer.model().cloned().map(Shared::new).or(entry.probed_model.take());
                entry.probe.as_mut().filter(|probe| probe.sets == *sets)?.finished = true;
            }
            (Task::BoundsAtBest { .. }, _) => {
                entry.bounds_at_best = Some(if let Ok(Reply::Bounds(bounds)) = outcome { bounds } else { Vec::new() });
            }
            (Task::Smtlib { .. }, _) => {
                entry.wants_smtlib = false;
                return match outcome {
                    Ok(Reply::File(contents)) => Some(Delivery::File { name: format!("line-{line}.smt2"), contents }),
                    other => other.err().map(Delivery::Notice),
                };
            }
        }
        None
    }
}
