//! What the playground knows and does, without a browser: one [`State`], changed only by an [`Action`].
//!
//! The text is the one source of truth. An [`Analysis`] is the text as parsed, [`answers`] holds what the worker has
//! said about it, and every visual edit is an [`edit::Edit`] of the text. Nothing here links the solver.

mod analysis;
pub mod answers;
pub mod binders;
pub mod bound;
pub mod card;
pub mod computation;
pub mod connectives;
pub mod drafts;
pub mod edit;
pub mod embed;
pub mod exercise;
pub mod facts;
mod formula_text;
pub mod gallery;
pub mod highlight;
mod history;
pub mod import;
pub mod instances;
pub mod listed;
pub mod logics;
pub mod notation;
pub mod number;
pub mod outline;
pub mod patience;
pub mod plot;
mod predicates;
pub mod press;
pub mod proofs;
pub mod region;
pub mod scale;
mod shared;
pub mod shown_model;
pub mod soft;
pub mod stand_ins;
mod state;
pub mod table_edit;
pub mod text;
pub mod tree;
pub mod truth_table;
pub mod valuation;
pub mod verdict;
pub mod why;
pub mod widening;
pub mod worlds;

pub use analysis::Analysis;
pub use halftruth_syntax::{Lines, MAX_FILE_BYTES, Style};
pub use history::Gesture;
pub use shared::Shared;
pub use state::{Action, Dialog, Selection, State, View};
