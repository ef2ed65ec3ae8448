//! The whole page.

use halftruth_state::answers::Delivery;
use halftruth_state::gallery::EXAMPLES;
use halftruth_state::{Action, State, View};
use yew::prelude::*;

use crate::builder::Builder;
use crate::dispatch::{Dispatch, Store};
use crate::editor::{self, Palette};
use crate::{browser, dialogs, effects, embed, header, results, tour};

/// From this width on there is room for text, builder and results side by side; as in `layout.css`.
const THREE_COLUMNS_PX: f64 = 1200.0;

fn first_state() -> Store {
    if let Some(compact) = halftruth_state::embed::start(&browser::fragment()) {
        return Store(compact);
    }
    let width = browser::window().inner_width().ok().and_then(|width| width.as_f64());
    let view = if width.is_some_and(|width| width >= THREE_COLUMNS_PX) { View::Both } else { View::Text };
    let draft = browser::storage::drafts().resume().unwrap_or_else(|| EXAMPLES[0].text());
    Store(State::from_link(&browser::fragment(), &draft, view))
}

#[component]
pub fn App() -> Html {
    let store = use_reducer(first_state);
    let (state, dispatch) = (&store.0, Dispatch(store.dispatcher()));
    effects::use_solver(state, &dispatch);
    crate::proof::use_prover(state, &dispatch);
    effects::use_window_events(&dispatch);
    effects::use_history(state);
    crate::printing::use_print_layout();
    let kept = effects::use_draft(state);
    embed::use_host(state, &dispatch);
    if let Some(embed) = &state.embed {
        let compact = embed::compact(state, embed, &dispatch);
        return html! { <ContextProvider<Dispatch> context={dispatch}>{ compact }</ContextProvider<Dispatch>> };
    }
    let used = state.explanation().map(|(_, lines)| lines.to_vec()).unwrap_or_default();
    html! {
        <ContextProvider<Dispatch> context={dispatch.clone()}>
            { header::header(state, &dispatch) }
            { notice(state, &dispatch) }
            <main class={classes!("workspace", view_class(state.view))}>
                <div class="theory">
                    { tour::view(state) }
                    { header::toolbar(state, &dispatch) }
                    <div class="panes">
                        <section class="text-pane" aria-label="Text" hidden={state.view == View::Builder}>
                            { editor::view(state, used.clone()) }
                            { editor::diagnostics(state, &dispatch) }
                            <Palette semantics={state.analysis.problem.semantics.clone()} />
                        </section>
                        if state.view != View::Text {
                            <Builder
                                analysis={state.analysis.clone()}
                                selection={state.selection.clone()}
                                {used}
                                linked_line={state.linked_line.clone()}
                                alone={state.view == View::Builder}
                            />
                        }
                    </div>
                    { results::verdict_strip(state) }
                    if !kept {
                        <p class="unkept">{ "This browser is not keeping drafts. Save or share your work to keep it." }</p>
                    }
                </div>
                { results::results(state, &dispatch) }
            </main>
            { dialogs::current(state, &dispatch) }
        </ContextProvider<Dispatch>>
    }
}

fn view_class(view: View) -> &'static str {
    match view {
        View::Text => "text-only",
        View::Builder => "builder-only",
        View::Both => "both",
    }
}

pub fn notice(state: &State, dispatch: &Dispatch) -> Html {
    let Some(Delivery::Notice(message)) = state.delivery.as_deref() else { return Html::default() };
    html! {
        <div class="notice" role="alert">
            <p>{ crate::controls::prose(message) }</p>
            <button onclick={dispatch.click(Action::Deliver(None))}>{ "Dismiss" }</button>
        </div>
    }
}
