//! The bars above the workspace.

use halftruth_state::{Action, Dialog, State, View, gallery};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::controls::{icon_button, toggle_button};
use crate::dispatch::Dispatch;
use crate::{browser, logic};

pub fn header(state: &State, dispatch: &Dispatch) -> Html {
    let show = |dialog| dispatch.click(Action::Dialog(Some(dialog)));
    let text = state.text.clone();
    let save = move |_| browser::save_file(&file_name(&text), &text);
    let open = {
        let dispatch = dispatch.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            if let Some(file) = input.files().and_then(|files| files.get(0)) {
                browser::open_file(file, dispatch.clone());
            }
            // Otherwise choosing the same file again would do nothing.
            input.set_value("");
        }
    };
    html! {
        <header class="masthead">
            <h1><img src="icon.svg" alt="" width="22" height="22" />{ "Halftruth" }</h1>
            <p class="tagline">{ "Exact reasoning in fuzzy logic" }</p>
            <nav aria-label="Main">
                <button onclick={show(Dialog::Examples)}>{ "Examples" }</button>
                <button onclick={show(Dialog::Reference)}>{ "Reference" }</button>
                <button onclick={dispatch.click(Action::Open(String::new()))}>{ "New" }</button>
                <label class="button">
                    { "Open" }<input class="unseen" type="file" accept=".rvl,.txt,.json,.csv,.tsv,text/plain" onchange={open} />
                </label>
                <button onclick={save}>{ "Save" }</button>
                <button onclick={show(Dialog::Drafts)}>{ "Drafts" }</button>
            </nav>
            <button onclick={show(Dialog::Exercise)}>{ "Exercise" }</button>
            <button onclick={show(Dialog::Embed)}>{ "Embed" }</button>
            <button class="primary" onclick={show(Dialog::Share)}>{ "Share" }</button>
        </header>
    }
}

fn file_name(text: &str) -> String {
    let words = gallery::title(text).split(|character: char| !character.is_alphanumeric());
    let name = words.filter(|word| !word.is_empty()).take(5).collect::<Vec<_>>().join("-");
    format!("{}.rvl", if name.is_empty() { "theory" } else { &name })
}

pub fn toolbar(state: &State, dispatch: &Dispatch) -> Html {
    let view = |view, label| toggle_button(label, state.view == view, dispatch.click(Action::Show(view)));
    html! {
        <div class="bar">
            <div class="segments" role="group" aria-label="View">
                { view(View::Text, "Text") }{ view(View::Builder, "Builder") }{ view(View::Both, "Both") }
            </div>
            <div class="logic-switch">
                { logic::switch(&state.analysis.problem.semantics, dispatch) }
                { icon_button("?", "About this logic", true, dispatch.click(Action::Dialog(Some(Dialog::Logic)))) }
            </div>
            <div class="pushed">
                { icon_button("↶", "Undo", state.history.can_undo(), dispatch.click(Action::Undo)) }
                { icon_button("↷", "Redo", state.history.can_redo(), dispatch.click(Action::Redo)) }
            </div>
        </div>
    }
}
