//! The prover's side of the protocol.

use halftruth_api::{Matrix, Options, Report, Session, Stats};
use halftruth_logic::Question;
use halftruth_protocol::proof::{ProofTask, ProofView, Sheet};
use halftruth_protocol::{Reply, Task};
use halftruth_server::{Server, common_task};
use halftruth_syntax::Style;

use crate::items::Printers;
use crate::{certificate, import, items, splits, verify, workbench};

pub const fn new() -> Server {
    Server::new(open, any_task)
}

fn open(text: &str, logic: Option<&Matrix>, options: &Options) -> Result<Session, Report> {
    logic.map_or_else(|| Session::open(text, options), |logic| Session::open_in(text, logic, options))
}

fn any_task(text: &str, session: &mut Session, task: Task, send: &dyn Fn(Reply)) -> Reply {
    match task {
        Task::Derived { query } => Reply::Answer(session.is_derived(query).into()),
        Task::Smtlib { query } => {
            Reply::File(halftruth_smtlib::export(session.problem(), &[&session.problem().queries[query]]))
        }
        Task::BoundsAtBest { query, atoms } => {
            let progress = &mut |stats: &Stats| send(Reply::Progress(*stats));
            let bounds = session.bounds_at_best(query, &atoms, progress);
            Reply::Bounds(bounds.iter().map(|outcome| outcome.answer.enclosure()).collect())
        }
        Task::Proof(ProofTask::Verify(results)) => Reply::Verified(verify::faults(session, &results)),
        Task::Proof(ProofTask::Import(file)) => import::reply(&file),
        Task::Proof(ProofTask::Widen) => Reply::Widening(session.widening(text, &mut |_| {}).into()),
        Task::Proof(ProofTask::Certificate) => Reply::File(session.certificate(&mut |_| {}).to_json()),
        Task::Proof(ProofTask::Show(query, view)) => {
            sheet(text, session, query, &view).map_or_else(Reply::Refused, |sheet| Reply::Sheet(Box::new(sheet)))
        }
        task => common_task(text, session, task, send),
    }
}

fn sheet(text: &str, session: &mut Session, query: usize, view: &ProofView) -> Result<Sheet, String> {
    if let ProofView::Certificate(json) = view {
        return certificate::sheet(text, json.as_deref().unwrap_or_default());
    }
    let question = session.problem().queries.get(query).ok_or("there is no such query")?.question.clone();
    let (goal, style) = (session.goal(query, &mut |_| {})?, Style::of(text));
    if let (ProofView::Workbench(choice), Some(goal)) = (view, &goal) {
        return workbench::sheet(text, session, goal, choice, style);
    }
    let assumptions = session.needed(goal.as_ref(), &mut |_| {})?.ok_or("there is a model, so there is no proof")?;
    session.work(|problem, budget| {
        let mut sheet = match (view, &goal) {
            (ProofView::Derivation, Some(goal)) => items::derivation(text, session, goal, &assumptions, style, budget),
            _ => splits::sheet(problem, &assumptions, goal.as_ref(), style, budget)?,
        };
        if let (Question::Bounds(_) | Question::Range(_), Some(goal)) = (question, &goal) {
            let goal = Printers::new(problem, style).shown.limit(200).sentence(goal);
            sheet.status = format!("To prove: {goal}, so that no value lies outside the answer. {}", sheet.status);
        }
        Ok(sheet)
    })
}
