//! Buttons that type a connective, and say what it means in the current logic.

use halftruth_logic::Semantics;
use halftruth_state::connectives::{self, Description};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::{TEXT_AREA_ID, input};
use crate::browser;
use crate::dispatch::{Dispatch, use_dispatch};

#[derive(PartialEq, Properties)]
pub struct PaletteProps {
    pub semantics: Semantics,
}

#[component]
pub fn Palette(props: &PaletteProps) -> Html {
    let dispatch = use_dispatch();
    let all = use_memo(props.semantics.clone(), connectives::describe_all);
    let described = use_state_eq(|| None);
    let key = |(index, entry): (usize, &Description)| {
        let set_described = described.setter();
        let describe = Callback::from(move |()| set_described.set(Some(index)));
        let (dispatch, snippet, on_touch) = (dispatch.clone(), entry.snippet.clone(), describe.clone());
        let onclick = move |_| {
            on_touch.emit(());
            insert(&snippet, &dispatch);
        };
        html! {
            <button
                class="key"
                aria-label={format!("Insert {}", entry.name)}
                title={entry.summary()}
                onmouseenter={describe.reform(|_| ())}
                onfocus={describe.reform(|_| ())}
                {onclick}
            >
                { &entry.symbol }
            </button>
        }
    };
    html! {
        <div class="palette" role="group" aria-label="Symbols">
            <div class="keys">{ for all.iter().enumerate().map(key) }</div>
            <p class="legend">
                if let Some(entry) = described.and_then(|index| all.get(index)) {
                    <strong>{ &entry.name }</strong>{ ", typed " }<code>{ &entry.ascii }</code>{ ": " }
                    <span class="math">{ &entry.truth_function }</span>
                } else {
                    <span class="hint">{ "Point at a symbol to see what it means." }</span>
                }
            </p>
        </div>
    }
}

/// Types a snippet at the caret, and leaves the caret inside its brackets if it has empty ones.
fn insert(snippet: &str, dispatch: &Dispatch) {
    let Some(area) = browser::document().get_element_by_id(TEXT_AREA_ID) else { return };
    let inside = snippet.find(": ").map(|at| at + 2).or_else(|| snippet.find('(').map(|at| at + 1));
    input::insert(area.unchecked_ref(), snippet, inside.unwrap_or(snippet.len()), dispatch);
}
