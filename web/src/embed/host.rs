//! The binding to `web/static/frame.js`, which talks to the host page and validates what it says.

use halftruth_state::embed::{Command, Status};
use halftruth_state::exercise::Kind;
use halftruth_state::listed::Listed;
use halftruth_state::{Action, State};
use js_sys::{Array, JSON, Uint8Array};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::dispatch::Dispatch;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = ["halftruth", "host"])]
    fn connect(on_command: JsValue);

    #[wasm_bindgen(js_namespace = ["halftruth", "host"])]
    fn publish(status: JsValue);
}

/// Does nothing in the full playground.
#[hook]
pub fn use_host(state: &State, dispatch: &Dispatch) {
    let first = use_mut_ref(|| true).replace(false);
    let published = use_mut_ref(|| None);
    let Some(embed) = &state.embed else { return };
    if first {
        let dispatch = dispatch.clone();
        let on_command = move |command: JsValue| {
            action(command.unchecked_ref()).into_iter().for_each(|action| dispatch.send(action))
        };
        connect(Closure::<dyn Fn(JsValue)>::new(on_command).into_js_value());
    }
    // Handing over a long table takes far longer than a redraw, so the results are left out to see if anything changed.
    let mut status = Status::of(state, embed);
    let results = std::mem::take(&mut status.results);
    let rest = serde_wasm_bindgen::to_value(&status).ok().and_then(|rest| JSON::stringify(&rest).ok());
    let answers: Vec<_> = state
        .answers
        .listed()
        .map(|listed| match listed {
            Listed::Single(entry) => entry.outcome.clone(),
            // Its rows change only while it is not settled.
            Listed::Repeated(..) => None,
        })
        .collect();
    let current = Some((rest, answers));
    if published.replace(current.clone()) != current
        && let Ok(status) = serde_wasm_bindgen::to_value(&Status { results, ..status })
    {
        publish(status);
    }
}

/// A command is its name and then its arguments.
fn action(command: &Array) -> Option<Action> {
    let text = |index| command.get(index).as_string();
    let number = |index| command.get(index).as_f64().map(|number| number as u32);
    Some(Action::Embed(match text(0)?.as_str() {
        "edit" => return text(1).map(Action::Open),
        "load" => Command::Load(text(1)?),
        "file" => Command::LoadFile(Uint8Array::new(&command.get(1)).to_vec()),
        "reset" => Command::Reset,
        "view" => Command::InView(command.get(1).is_truthy()),
        "resizes" => Command::HostResizes,
        "draft" => Command::RestoreDraft { query: number(1)?.checked_sub(1)? as usize, draft: text(2)? },
        "answer" => Command::Restore {
            query: number(1)?.checked_sub(1)? as usize,
            kind: Kind::named(&text(2)?)?,
            answer: text(3)?,
            attempts: number(4)?,
        },
        _ => return None,
    }))
}
