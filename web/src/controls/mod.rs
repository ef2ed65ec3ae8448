//! Small controls that the rest of the page is made of.

mod field;
mod grid;
mod number_line;
mod press;
mod thumb;
mod weight;

pub use field::{Field, number_field, styled_truth_field, truth_field};
use gloo_timers::callback::Timeout;
pub use grid::{Cell, Grid, Position};
use halftruth_logic::{Rational, Real};
use halftruth_state::notation::Reading;
use halftruth_state::text::abbreviate;
use halftruth_state::{Style, number};
pub use number_line::{Thumbs, labelled_number_line, number_line, styled_number_line};
pub use press::use_press;
pub use thumb::Thumb;
use web_sys::HtmlSelectElement;
pub use weight::WeightSlider;
use yew::prelude::*;

use crate::browser;

/// A formula or sentence, with words for a screen reader in place of its symbols.
pub fn math(reading: &Reading) -> Html {
    html! { <span class="math" role="math" aria-label={reading.spoken.clone()}>{ &reading.shown }</span> }
}

/// Text in which backticks enclose code.
pub fn prose(text: &str) -> Html {
    let part = |(index, part): (usize, &str)| {
        if index % 2 == 1 {
            html! { <code>{ part }</code> }
        } else {
            part.into()
        }
    };
    text.split('`').enumerate().map(part).collect()
}

/// A number, exactly. A fraction has its decimal beside it.
pub fn value(value: &Rational, style: Style) -> Html {
    real_value(Some(&value.clone().into()), style)
}

/// The same for any number, or for one that is too long to work out.
pub fn real_value(value: Option<&Real>, style: Style) -> Html {
    let (exact, decimal) = value.map_or(("too long".into(), None), |value| number::shown_real(value, style));
    html! {
        <span class="value">
            <span class="exact">{ abbreviate(&exact, 60) }</span>
            if let Some(decimal) = decimal {
                { " " }<span class="decimal">{ format!("({decimal})") }</span>
            }
        </span>
    }
}

/// A button that keeps the focus when it becomes unavailable, as the last Undo does.
pub fn icon_button(icon: &'static str, label: &str, enabled: bool, onclick: Callback<MouseEvent>) -> Html {
    let label = AttrValue::from(label.to_owned());
    html! {
        <button
            class="icon"
            aria-label={label.clone()}
            title={label}
            aria-disabled={(!enabled).then_some("true")}
            onclick={enabled.then_some(onclick)}
        >
            { icon }
        </button>
    }
}

pub fn button(class: &'static str, label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button {class} {onclick}>{ label }</button> }
}

pub fn toggle_button(label: &str, pressed: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button aria-pressed={pressed.to_string()} {onclick}>{ label }</button> }
}

pub fn switch(label: &str, labelled: bool, checked: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button class="switch" role="switch" aria-checked={checked.to_string()} title={label.to_owned()} {onclick}>
            <span class={classes!((!labelled).then_some("unseen"))}>{ label }</span>
        </button>
    }
}

#[derive(PartialEq, Properties)]
pub struct SelectProps {
    pub label: AttrValue,
    /// Values and their names.
    pub options: Vec<(String, String)>,
    pub chosen: usize,
    pub onchoose: Callback<usize>,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    // Once the user has chosen, the browser ignores the `selected` attribute.
    let (select, chosen) = (node.clone(), props.chosen as i32);
    use_effect(move || {
        select.cast::<HtmlSelectElement>().into_iter().for_each(|select| select.set_selected_index(chosen))
    });
    let index = |event: Event| event.target_unchecked_into::<HtmlSelectElement>().selected_index() as usize;
    html! {
        <select ref={node} aria-label={&props.label} onchange={props.onchoose.reform(index)}>
            for (value, name) in &props.options {
                <option value={value.clone()}>{ name }</option>
            }
        </select>
    }
}

#[derive(PartialEq, Properties)]
pub struct CopyProps {
    pub label: AttrValue,
    pub class: &'static str,
    /// Called only when the text is wanted.
    pub text: Callback<(), String>,
}

/// Copies a text, or shows it for copying by hand where the browser refuses.
#[component]
pub fn CopyButton(props: &CopyProps) -> Html {
    let outcome = use_state(|| None::<Result<(), String>>);
    let (text, set_outcome) = (props.text.clone(), outcome.setter());
    let onclick = move |_| {
        let (text, set_outcome) = (text.emit(()), set_outcome.clone());
        wasm_bindgen_futures::spawn_local(async move {
            if !browser::copy(&text).await {
                return set_outcome.set(Some(Err(text)));
            }
            set_outcome.set(Some(Ok(())));
            Timeout::new(1500, move || set_outcome.set(None)).forget();
        });
    };
    let copied = *outcome == Some(Ok(()));
    html! {
        <>
            <button class={classes!(props.class, "copy", copied.then_some("copied"))} {onclick}>{ &props.label }</button>
            <span class="unseen" aria-live="polite">{ if copied { "Copied" } else { "" } }</span>
            if let Some(Err(text)) = &*outcome {
                <label class="by-hand">
                    { "The browser refused to copy. Select this and copy it:" }
                    <textarea class="field" readonly=true value={text.clone()} />
                </label>
            }
        </>
    }
}
