//! The offer, for a theory without a model, to widen its intervals until it has one.

use halftruth_answer::Answer;
use halftruth_protocol::proof::ProofTask;
use halftruth_protocol::{Reply, Task};
use halftruth_report::Widening;

use crate::answers::{Job, is_explained};
use crate::{Lines, Shared, State};

/// What has been asked and found, each with the job that it is for.
#[derive(Clone, Debug, Default)]
pub struct Widenings {
    asked: Option<Job>,
    found: Option<(Job, Shared<Widening>)>,
}

#[derive(Debug, PartialEq)]
pub enum Offer<'a> {
    /// A frame loads the prover only when the user asks.
    NotAsked,
    Searching,
    Found(&'a Widening),
}

impl State {
    fn widening_job(&self) -> Job {
        self.answers.job(Task::Proof(ProofTask::Widen))
    }

    /// Nothing unless an answer shows that the theory has no model, and the user may change the text.
    pub fn widening_offer(&self) -> Option<Offer<'_>> {
        let may_edit = self.embed.as_ref().is_none_or(|embed| !embed.settings.is_locked() && embed.is_solved());
        let is_contradictory = self.answers.entries.iter().filter(|entry| entry.fresh).any(|entry| {
            entry.outcome.as_deref().is_some_and(|outcome| {
                outcome.answer == Answer::Unsatisfiable
                    || (outcome.is_vacuous() && is_explained(&entry.analysis, entry.query, outcome))
            })
        });
        let job = Some(self.widening_job()).filter(|_| may_edit && is_contradictory && !self.answers.has_errors())?;
        Some(match &self.widenings.found {
            Some((done, widening)) if *done == job => Offer::Found(widening),
            _ if self.embed.is_some() && self.widenings.asked.as_ref() != Some(&job) => Offer::NotAsked,
            _ => Offer::Searching,
        })
    }

    /// The prover's job, if the offer waits for it.
    pub(crate) fn next_widening_job(&self) -> Option<Job> {
        (self.widening_offer()? == Offer::Searching).then(|| self.widening_job())
    }

    pub(crate) fn ask_for_widening(&mut self) {
        self.widenings.asked = Some(self.widening_job());
    }

    pub(crate) fn receive_widening(&mut self, job: Job, reply: Reply, failure: String) {
        let widening =
            if let Reply::Widening(widening) = reply { *widening } else { Widening::Unknown { reason: failure } };
        self.widenings.found = Some((job, Shared::new(widening)));
    }

    /// The text with all the edits of the widening that is on offer.
    pub(crate) fn widened_text(&self) -> Option<String> {
        let Offer::Found(Widening::Found { edits, .. }) = self.widening_offer()? else { return None };
        let (lines, mut text, mut copied) = (Lines::new(&self.text), String::new(), 0);
        for edit in edits {
            text.extend([self.text.get(copied..lines.offset(edit.line, edit.column))?, &edit.replacement]);
            copied = lines.offset(edit.end_line, edit.end_column);
        }
        Some(text + &self.text[copied..])
    }
}
