//! The messages between the page and its worker.
//!
//! The page sends one [`Request`] at a time. The worker answers with any number of [`Reply::Progress`] and
//! [`Reply::Established`], and then one other reply. Tasks are small, so the page can change its mind between them; it
//! cancels a long one by ending the worker.
//! `web/static/worker.js` sends the replies that wasm cannot: `crashed` and `unavailable`.

mod packed;
pub mod proof;

use halftruth_logic::{IntervalSet, Logic, RootSet};
use halftruth_report::{Diagnostic, Explanation, Partial, QueryResult, Stats};
use serde::{Deserialize, Serialize};

/// The version of these messages: a page talks only to a worker of the same build.
pub const BUILD: &str = env!("HALFTRUTH_BUILD");

/// The basic logics that a request can put in place of the text's own. [`Task::In`] takes any logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum NamedLogic {
    Lukasiewicz,
    Godel,
    Classical,
}

impl NamedLogic {
    pub const ALL: [Self; 3] = [Self::Lukasiewicz, Self::Godel, Self::Classical];

    pub fn logic(self) -> Logic {
        match self {
            Self::Lukasiewicz => Logic::LUKASIEWICZ,
            Self::Godel => Logic::GODEL,
            Self::Classical => Logic::CLASSICAL,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// Replaces the problem. Without it, the worker goes on with the problem and solver state that it has.
    pub source: Option<Source>,
    /// Overrides the logic of the text.
    pub logic: Option<NamedLogic>,
    pub task: Task,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Source {
    pub text: String,
    /// The time limit for each task; 0 for none.
    pub seconds: u32,
}

/// Queries are numbered from 0, in the order of the text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Task {
    /// Only looks for errors.
    Open,
    Answer {
        query: usize,
    },
    /// The queries from `query` up to `end`, without their models: as many as can be answered in a moment.
    Instances {
        query: usize,
        end: usize,
    },
    Explain {
        query: usize,
        result: Box<QueryResult>,
    },
    /// The steps to a result, from the assumptions of its explanation.
    Why {
        query: usize,
        result: Box<QueryResult>,
    },
    /// A model in which the formulas of a `bounds`, `range` or `region` have values in these sets.
    ModelWithin {
        query: usize,
        sets: Vec<IntervalSet>,
    },
    Smtlib {
        query: usize,
    },
    /// Whether the steps of the text prove a `check`, answered like a step.
    Derived {
        query: usize,
    },
    /// For a `best`, the bounds of these atoms over the models of least cost.
    BoundsAtBest {
        query: usize,
        atoms: Vec<String>,
    },
    /// A task with the logic of this name, as written after `logic`, in place of the text's own.
    In {
        logic: String,
        task: Box<Task>,
    },
    /// For the prover, which is a worker of its own.
    Proof(proof::ProofTask),
}

impl Task {
    pub fn is_for_instances(&self) -> bool {
        if let Self::In { task, .. } = self { task.is_for_instances() } else { matches!(self, Self::Instances { .. }) }
    }

    pub fn query(&self) -> Option<usize> {
        match *self {
            Self::Open | Self::Proof(_) => None,
            Self::In { ref task, .. } => task.query(),
            Self::Answer { query }
            | Self::Instances { query, .. }
            | Self::Explain { query, .. }
            | Self::Why { query, .. }
            | Self::ModelWithin { query, .. }
            | Self::BoundsAtBest { query, .. }
            | Self::Derived { query }
            | Self::Smtlib { query } => Some(query),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reply {
    /// The worker's first message.
    Ready {
        build: String,
    },
    Progress(Stats),
    /// What the running query has established so far, which is all that is left of it if the worker is ended.
    Established(Box<Partial>),
    Opened,
    /// The answer to any task on a text with errors.
    Rejected(Vec<Diagnostic>),
    Answer(#[serde(with = "packed")] Box<QueryResult>),
    /// The first of the answers that were asked for, in order.
    Instances(Vec<QueryResult>),
    Explanation(Option<Explanation>),
    Why(Vec<halftruth_report::why::Argument>),
    /// For each atom that was asked about, the set that its values lie in, if that was found.
    Bounds(Vec<Option<RootSet>>),
    Widening(Box<halftruth_report::Widening>),
    /// The contents of a file to save.
    File(String),
    /// A table as a `facts` statement, or as rows for one.
    Facts {
        text: String,
        rows: usize,
    },
    Sheet(Box<proof::Sheet>),
    /// For each answer to be verified, why it was not, if it was not.
    Verified(Vec<Option<String>>),
    /// The task cannot be done, for this reason. The worker can go on.
    Refused(String),
    /// The task needs code that only the prover has. The page starts that in this worker's place, and asks again.
    NeedsProver,
    /// The worker cannot go on.
    Crashed {
        out_of_memory: bool,
    },
    /// The worker could not load, for this reason.
    Unavailable(String),
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_replies_that_the_worker_script_writes_by_hand_are_understood() {
        let read = |json| serde_json::from_str::<Reply>(json).unwrap();
        assert_eq!(read(r#"{"ready": {"build": "1"}}"#), Reply::Ready { build: "1".into() });
        assert_eq!(read(r#"{"crashed": {"out_of_memory": true}}"#), Reply::Crashed { out_of_memory: true });
        assert_eq!(read(r#"{"unavailable": "404"}"#), Reply::Unavailable("404".into()));
    }

    #[test]
    fn an_answer_arrives_with_its_models_and_rows() {
        let model = |atoms: &[(&str, &str)]| {
            Some(atoms.iter().map(|(name, value)| (name.to_string(), value.parse().unwrap())).collect())
        };
        let (lower_model, upper_model) = (model(&[("φ_1'", "1/3"), ("b", "0")]), model(&[]));
        let rows = Some(vec![vec!["1/2".parse().unwrap(); 2]; 3]);
        let reply =
            Reply::Answer(QueryResult { line: 3, lower_model, upper_model, rows, ..QueryResult::default() }.into());
        assert_eq!(serde_json::from_str::<Reply>(&serde_json::to_string(&reply).unwrap()).unwrap(), reply);
    }

    #[test]
    fn a_request_keeps_its_form() {
        let request = Request {
            source: Some(Source { text: "sat".into(), seconds: 60 }),
            logic: Some(NamedLogic::Godel),
            task: Task::Answer { query: 0 },
        };
        let json = r#"{"source":{"text":"sat","seconds":60},"logic":"godel","task":{"answer":{"query":0}}}"#;
        assert_eq!(serde_json::to_string(&request).unwrap(), json);
    }
}
