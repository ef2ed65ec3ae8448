//! Errors and warnings, each with its ways out.

use halftruth_report::Diagnostic;
use halftruth_state::edit::Edit;
use halftruth_state::verdict::as_sentence;
use halftruth_state::{Action, State};
use yew::prelude::*;

use crate::controls::{button, prose};
use crate::dispatch::Dispatch;

const SHOWN: usize = 20;

pub fn diagnostics(state: &State, dispatch: &Dispatch) -> Html {
    // Holes are a normal part of building.
    let severity = if state.analysis.only_lacks_filling() { "warning" } else { "error" };
    let errors = state.analysis.errors.iter().chain(&state.answers.errors).map(|error| (error, severity));
    let all = errors.chain(state.analysis.warnings.iter().map(|warning| (warning, "warning")));
    let count = all.clone().count();
    if count == 0 {
        return Html::default();
    }
    html! {
        <ul class="diagnostics" aria-label="Errors and warnings">
            for (found, severity) in all.take(SHOWN) {
                <li class={severity}>
                    { button("link place", &format!("Line {}", found.line), dispatch.click(Action::GoTo(found.line, found.column))) }
                    <span class="unseen">{ format!(" {severity}: ") }</span>
                    { diagnostic(found, dispatch) }
                </li>
            }
            if count > SHOWN {
                <li>{ format!("And {} more.", count - SHOWN) }</li>
            }
        </ul>
    }
}

/// The words of a diagnostic and its fixes.
pub fn diagnostic(found: &Diagnostic, dispatch: &Dispatch) -> Html {
    html! {
        <div class="diagnostic">
            <p>{ prose(&as_sentence(&found.message)) }</p>
            if !found.help.is_empty() {
                <p class="muted">{ prose(&as_sentence(&found.help)) }</p>
            }
            for fix in &found.fixes {
                <button class="small" onclick={dispatch.edit(Edit::Fix(fix.clone()))}>{ prose(&fix.label) }</button>
            }
        </div>
    }
}
