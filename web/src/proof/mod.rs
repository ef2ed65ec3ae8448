//! The proof dialog, and what a result's card says about proofs. The prover words everything; this draws it.

pub mod certificate;
mod item;
pub mod why;
mod workbench;

use halftruth_answer::{Answer, Outcome};
use halftruth_logic::Logic;
use halftruth_protocol::proof::{ProofView, Sheet};
use halftruth_report::QueryKind;
use halftruth_state::answers::Entry;
use halftruth_state::proofs::{ProofAction, empty_workbench};
use halftruth_state::verdict::as_sentence;
use halftruth_state::{Action, Shared, State, notation};
use yew::prelude::*;

use crate::browser::worker::Solver;
use crate::controls::{CopyButton, button, math, prose, toggle_button};
use crate::dispatch::Dispatch;

fn click(dispatch: &Dispatch, action: ProofAction) -> Callback<MouseEvent> {
    dispatch.click(Action::Proof(action))
}

/// Runs the second worker, which is loaded when there is first something for it to do.
#[hook]
pub fn use_prover(state: &State, dispatch: &Dispatch) {
    let on_reply = |(job, reply)| Action::Proof(ProofAction::Prover(job, reply));
    use_memo((), |()| Solver::prover(dispatch.on(on_reply), state.embed.is_some())).want(state.next_proof_job());
}

/// For the foot of a card.
pub fn links(entry: &Entry, result: &Outcome, dispatch: &Dispatch) -> Html {
    let problem = &entry.analysis.problem;
    let wish = match result.answer {
        Answer::Unknown { .. } => return Html::default(),
        // The paper's rules speak neither of costs nor of probabilities.
        _ if problem.queries[entry.query].question.is_about_cost() || problem.semantics.logic == Logic::PROBABILITY => {
            None
        }
        Answer::Entailed => Some(ProofView::Derivation),
        Answer::Values { ref set, .. } if !set.is_empty() => Some(ProofView::Derivation),
        Answer::Unsatisfiable | Answer::Values { .. } => Some(ProofView::Splits),
        _ => None,
    };
    let (class, words, title) = match entry.checked.as_ref().filter(|_| entry.fresh) {
        None => ("muted", "Unchecked", "Its certificate is still to be checked.".into()),
        Some(Ok(())) => ("yes", "Checked", "A separate checker has accepted a certificate for this answer.".into()),
        Some(Err(reason)) => ("caution", "Unchecked", as_sentence(reason)),
    };
    let show =
        wish.map(|wish| button("link show-proof", "Show proof", click(dispatch, ProofAction::Show(entry.query, wish))));
    html! {
        <span class="proof-links">
            { show }
            { button("link save-certificate", "Save certificate", click(dispatch, ProofAction::SaveCertificate)) }
            <span class={classes!("checked", "pushed", class)} {title}>{ words }</span>
        </span>
    }
}

pub fn dialog(state: &State, dispatch: &Dispatch) -> Html {
    let (query, wish) = (state.proofs.query, &state.proofs.wish);
    if let ProofView::Certificate(file) = wish {
        return certificate::view(state, file.is_some(), dispatch);
    }
    if state.answers.has_errors() || query >= state.analysis.problem.queries.len() {
        return sentence("note", "mend the text to see this proof");
    }
    let tab = |(name, other): (&str, ProofView)| {
        let is_shown = std::mem::discriminant(wish) == std::mem::discriminant(&other);
        toggle_button(name, is_shown, click(dispatch, ProofAction::Show(query, other)))
    };
    let tabs = [
        ("Derivation", ProofView::Derivation),
        ("Tree of splits", ProofView::Splits),
        ("Workbench", empty_workbench()),
    ];
    let has_goal = matches!(state.analysis.kind(query), QueryKind::Check | QueryKind::Bounds | QueryKind::Range);
    // The workbench and "Add to the text" write steps into the text, which in a frame is the teacher's.
    let may_write = state.embed.is_none();
    let is_offered =
        |(_, view): &(&str, ProofView)| has_goal && (may_write || !matches!(view, ProofView::Workbench(_)));
    let tabs = tabs.into_iter().filter(is_offered).map(tab);
    let body = match (state.sheet(), wish) {
        (None, _) => sentence("muted", "working it out"),
        (Some((Err(reason), _)), _) => sentence("note", reason),
        (Some((Ok(sheet), is_current)), ProofView::Workbench(choice)) => {
            workbench::view(sheet, is_current, query, choice, dispatch)
        }
        (Some((Ok(sheet), _)), _) => html! {
            <>
                { sentence("muted", &sheet.status) }
                if *wish == ProofView::Splits {
                    { item::list("splits", &sheet.items, None) }
                } else {
                    { item::arguments(&sheet.items) }
                }
                <div class="actions">
                    if may_write && !sheet.text.is_empty() {
                        { button("", "Add to the text", click(dispatch, ProofAction::Take)) }
                    }
                    { copy_latex(sheet) }
                </div>
            </>
        },
    };
    html! {
        <>
            <p class="goal">{ state.analysis.keyword(query) }{ " " }{ math(&notation::query(&state.analysis, query)) }</p>
            <div class="segments">{ tabs.collect::<Html>() }</div>
            { body }
        </>
    }
}

fn sentence(class: &'static str, words: &str) -> Html {
    html! { <p {class} role="status">{ prose(&as_sentence(words)) }</p> }
}

fn copy_latex(sheet: &Shared<Sheet>) -> Html {
    if sheet.latex.is_empty() {
        return Html::default();
    }
    let sheet = sheet.clone();
    html! { <CopyButton label="Copy LaTeX" class="" text={move |()| sheet.latex.clone()} /> }
}
