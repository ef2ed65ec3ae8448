//! The proof dialog and the checking of answers: what the prover should do next, and what its replies change.

use halftruth_logic::Rule;
use halftruth_protocol::proof::{Choice, ProofTask, ProofView, Sheet};
use halftruth_protocol::{Reply, Task};
pub use halftruth_syntax::{RULES, rule_name};

use crate::answers::{Delivery, Entry, Job};
use crate::{Dialog, Shared, State};

/// So many answers are checked in one task.
const BATCH: usize = 20;

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "programs build its variants, so the reply cannot be boxed")]
pub enum ProofAction {
    /// Opens the dialog for a query, or changes what it shows.
    Show(usize, ProofView),
    /// Puts the derivation, or the proposed step, into the text.
    Take,
    SaveCertificate,
    Prover(Job, Reply),
}

impl ProofAction {
    /// Shows what the checker says of a certificate's file.
    pub fn check_certificate(file: &[u8]) -> Self {
        Self::Show(0, ProofView::Certificate(Some(String::from_utf8_lossy(file).into())))
    }
}

/// Whether a file is meant as a certificate, though it may be damaged. No problem starts as a JSON object does.
pub fn is_certificate(file: &[u8]) -> bool {
    let field = file.trim_ascii_start().strip_prefix(b"{").map(<[u8]>::trim_ascii_start);
    field.is_some_and(|field| field.starts_with(b"\"certificate\"") || field.starts_with(b"\"answers\""))
}

#[derive(Clone, Debug, Default)]
pub struct Proofs {
    pub query: usize,
    pub wish: ProofView,
    /// The latest sheet or the reason for none, with the job that it answers.
    sheet: Option<(Job, Result<Shared<Sheet>, String>)>,
    wants_certificate: bool,
}

pub fn empty_workbench() -> ProofView {
    ProofView::Workbench(Choice { rule: Rule::Assumption, steps: Vec::new(), detail: None })
}

/// The choice with a step chosen or no longer chosen. No rule starts from more than two.
pub fn toggled(choice: &Choice, label: &str) -> Choice {
    let mut steps: Vec<_> = choice.steps.iter().filter(|other| *other != label).cloned().collect();
    if steps.len() == choice.steps.len() {
        steps.drain(..steps.len().saturating_sub(1));
        steps.push(label.into());
    }
    Choice { rule: choice.rule, steps, detail: choice.detail.clone().filter(|_| choice.rule.premise_count() == 0) }
}

impl State {
    fn proof_job(&self, task: ProofTask) -> Job {
        self.answers.job(Task::Proof(task))
    }

    fn sheet_job(&self) -> Job {
        self.proof_job(ProofTask::Show(self.proofs.query, self.proofs.wish.clone()))
    }

    /// What the dialog draws, and whether that is for the current text and choice.
    pub fn sheet(&self) -> Option<(&Result<Shared<Sheet>, String>, bool)> {
        self.proofs.sheet.as_ref().map(|(job, sheet)| (sheet, *job == self.sheet_job()))
    }

    /// Answers are checked only while the solver has nothing to do.
    pub fn next_proof_job(&self) -> Option<Job> {
        if let Some(job) = self.import.job() {
            return Some(job.clone());
        }
        if !self.is_analysed() || self.answers.has_errors() {
            return None;
        }
        let is_shown = self.dialog == Some(Dialog::Proof) && self.proofs.wish != ProofView::Certificate(None);
        if is_shown && !self.sheet().is_some_and(|(_, is_current)| is_current) {
            return Some(self.sheet_job());
        }
        // A course page may hold dozens of frames, so each loads the prover only for a proof that is asked for.
        if self.embed.is_some() {
            return self.next_widening_job();
        }
        if self.proofs.wants_certificate {
            return Some(self.proof_job(ProofTask::Certificate));
        }
        let unchecked = |entry: &Shared<Entry>| {
            let (outcome, result) = entry.outcome.as_deref().zip(entry.result.as_deref())?;
            (entry.fresh && entry.checked.is_none() && !outcome.answer.is_unknown())
                .then(|| (entry.query, result.clone()))
        };
        let rows = self.answers.tables.iter().flat_map(|table| table.unchecked());
        let waiting = self.answers.entries.iter().filter_map(unchecked).chain(rows);
        let results: Vec<_> = self.next_job().map_or_else(|| waiting.take(BATCH).collect(), |_| Vec::new());
        let verification = (!results.is_empty()).then(|| self.proof_job(ProofTask::Verify(results)));
        verification.or_else(|| self.next_widening_job().filter(|_| self.next_job().is_none()))
    }

    /// Returns a new text, if the action makes one.
    pub(crate) fn prove(&mut self, action: ProofAction) -> Option<String> {
        match action {
            ProofAction::Show(query, wish) => {
                let stays_in_workbench =
                    matches!((&self.proofs.wish, &wish), (ProofView::Workbench(_), ProofView::Workbench(_)));
                let is_open = self.dialog == Some(Dialog::Proof);
                self.proofs.sheet.take_if(|_| !(is_open && stays_in_workbench));
                (self.proofs.query, self.proofs.wish, self.dialog) = (query, wish, Some(Dialog::Proof));
            }
            ProofAction::Take => return self.take_sheet(),
            ProofAction::SaveCertificate => self.proofs.wants_certificate = true,
            ProofAction::Prover(job, reply) if self.answers.job(job.task.clone()) == job => {
                self.receive_proof(job, reply)
            }
            ProofAction::Prover(..) => {}
        }
        None
    }

    fn take_sheet(&mut self) -> Option<String> {
        let sheet = self.sheet().filter(|(_, is_current)| *is_current)?.0.as_ref().ok()?.clone();
        match (&mut self.proofs.wish, &sheet.proposal) {
            (ProofView::Workbench(choice), Some(step)) => {
                (choice.steps, choice.detail) = (vec![step.label.clone()], None)
            }
            (ProofView::Workbench(_), None) => return None,
            _ => self.dialog = None,
        }
        Some(sheet.text.clone()).filter(|text| !text.is_empty())
    }

    fn receive_proof(&mut self, job: Job, reply: Reply) {
        let Task::Proof(task) = &job.task else { return };
        let failure = match &reply {
            Reply::Refused(reason) => reason.clone(),
            Reply::Unavailable(cause) => format!("the prover could not start: {cause}"),
            _ => "the prover crashed or ran out of memory".into(),
        };
        match (task, reply) {
            (ProofTask::Verify(results), reply) => {
                let mut faults = if let Reply::Verified(faults) = reply { faults } else { Vec::new() }.into_iter();
                for (query, result) in results {
                    let fault = faults.next().unwrap_or_else(|| Some(failure.clone()));
                    if let Some(table) =
                        self.answers.table_mut(*query).filter(|table| table.awaits_check_of(*query, result))
                    {
                        table.edit().note_check(fault.clone());
                    }
                    if let Some(entry) =
                        self.answers.current(*query).filter(|entry| entry.result.as_deref() == Some(result))
                    {
                        entry.checked = Some(fault.map_or(Ok(()), Err));
                    }
                }
            }
            (ProofTask::Certificate, reply) => {
                self.proofs.wants_certificate = false;
                self.delivery = Some(Shared::new(match reply {
                    Reply::File(contents) => Delivery::File { name: "certificate.json".into(), contents },
                    _ => Delivery::Notice(format!("There is no certificate: {failure}.")),
                }));
            }
            // The reply for a table that another has replaced.
            (ProofTask::Import(_), _) => {}
            (ProofTask::Widen, reply) => self.receive_widening(job, reply, failure),
            (ProofTask::Show(..), _) if job != self.sheet_job() => {}
            (ProofTask::Show(..), Reply::Sheet(sheet)) => self.proofs.sheet = Some((job, Ok(Shared::new(*sheet)))),
            (ProofTask::Show(..), _) => self.proofs.sheet = Some((job, Err(failure))),
        }
    }
}
