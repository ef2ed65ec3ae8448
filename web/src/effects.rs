//! The hooks that tie the state to the world outside the page's own elements.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use halftruth_state::answers::Delivery;
use halftruth_state::drafts::Drafts;
use halftruth_state::import::{Table, is_table};
use halftruth_state::{Action, State, gallery};
use wasm_bindgen::JsCast;
use web_sys::{DataTransfer, Element};
use yew::prelude::*;

use crate::browser::storage::{self, Storage};
use crate::browser::worker::Solver;
use crate::browser::{self, history, window};
use crate::dispatch::Dispatch;

const TYPING_PAUSE_MS: u32 = 300;

/// Parses long texts when typing pauses, runs the worker, and saves the files that it makes.
#[hook]
pub fn use_solver(state: &State, dispatch: &Dispatch) {
    let solvers = use_memo((), |()| {
        [state.embed.is_some(), true]
            .map(|frugal| Solver::new(dispatch.on(|(job, reply)| Action::Worker(job, reply)), frugal))
    });
    let job = state.next_job();
    let is_aside = job.as_ref().is_some_and(|job| state.answers.is_for_spare_worker(job));
    let [urgent, aside] = if is_aside { [None, job] } else { [job, None] };
    // Not in an effect, so that the worker solves while the page is being drawn.
    solvers[0].want(urgent);
    solvers[1].want(aside);

    let dispatch = dispatch.clone();
    use_effect_with((!state.is_analysed()).then(|| state.text.clone()), move |waiting| {
        let timer = waiting.as_ref().map(|_| Timeout::new(TYPING_PAUSE_MS, move || dispatch.send(Action::Analyse)));
        move || drop(timer)
    });

    use_effect_with(state.delivery.clone(), |delivery| {
        if let Some(Delivery::File { name, contents }) = delivery.as_deref() {
            browser::save_file(name, contents);
        }
    });
}

struct DraftSaver {
    drafts: Drafts<Storage>,
    document: u32,
    /// The text as the page began, or as last seen.
    text: Rc<str>,
    unsaved: bool,
}

impl DraftSaver {
    fn save(&mut self) -> bool {
        let random = (js_sys::Math::random() * f64::from(u32::MAX)) as u32;
        !std::mem::take(&mut self.unsaved) || self.drafts.save(&self.text, js_sys::Date::now() as u64, random)
    }
}

/// Keeps the text as a draft. Returns whether the browser let it.
#[hook]
pub fn use_draft(state: &State) -> bool {
    let kept = use_state_eq(|| true);
    let saver = use_mut_ref(|| {
        let mut drafts = storage::drafts();
        if state.document > 0 && state.embed.is_none() {
            drafts.start_another();
        }
        DraftSaver { drafts, document: state.document, text: state.text.clone(), unsaved: false }
    });
    // A frame on a course page leaves the user's drafts and its own link alone.
    let keeps = state.embed.is_none();
    let (set_kept, on_change) = (kept.setter(), Rc::clone(&saver));
    // Not in an effect, which Yew may put off until after the user has left the page.
    let _timer = use_memo((state.text.clone(), state.document), move |(text, document)| {
        let mut saver = on_change.borrow_mut();
        if keeps && saver.document != *document {
            saver.save();
            saver.drafts.start_another();
            saver.document = *document;
        }
        if keeps && saver.text != *text {
            (saver.text, saver.unsaved) = (text.clone(), true);
            forget_outdated_link(text);
        }
        let later = Rc::clone(&on_change);
        saver.unsaved.then(|| Timeout::new(TYPING_PAUSE_MS, move || set_kept.set(save(&later))))
    });
    use_effect_with((), move |()| {
        let listeners = ["pagehide", "visibilitychange"].map(|name| {
            let saver = Rc::clone(&saver);
            EventListener::new(&window(), name, move |_| _ = save(&saver))
        });
        move || drop(listeners)
    });
    *kept
}

fn save(saver: &RefCell<DraftSaver>) -> bool {
    saver.borrow_mut().save()
}

/// A reload must bring back the user's text, not the link that they started from.
fn forget_outdated_link(text: &str) {
    let fragment = browser::fragment();
    if !fragment.is_empty() && gallery::linked_text(&fragment).ok().flatten().as_deref() != Some(text) {
        browser::drop_fragment();
    }
}

/// Keeps the text in the browser's history, so that Back returns to it. A frame shares its history with the course page,
/// and leaves it alone.
#[hook]
pub fn use_history(state: &State) {
    let is_framed = state.embed.is_some();
    use_memo((state.text.clone(), state.document), |(text, _)| (!is_framed).then(|| history::remember(text)));
}

/// Links, Back and Forward, dropped files, pasted tables and the keys for undo and redo, anywhere in the window.
#[hook]
pub fn use_window_events(dispatch: &Dispatch) {
    let dispatch = dispatch.clone();
    // Not in an effect, which Yew may put off until the page has been drawn and the user has pressed Back.
    use_memo((), move |()| {
        let listen = |name, handler: fn(&Event, &Dispatch)| {
            let (dispatch, options) = (dispatch.clone(), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&window(), name, options, move |event| handler(event, &dispatch))
        };
        [
            listen("hashchange", |_, dispatch| {
                // On Back and Forward, `popstate` has already opened the text as the user left it.
                if history::remembered().is_none() {
                    dispatch.send(Action::OpenLink(browser::fragment()));
                }
            }),
            listen("popstate", |_, dispatch| {
                history::arrive().into_iter().for_each(|text| dispatch.send(Action::Open(text)))
            }),
            listen("dragover", |event, _| allow_files(event.unchecked_ref())),
            listen("drop", |event, dispatch| open_dropped(event.unchecked_ref(), dispatch)),
            listen("paste", |event, dispatch| _ = import_pasted(event, dispatch)),
            listen("keydown", undo_or_redo),
        ]
    });
}

fn allow_files(event: &DragEvent) {
    if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
        event.prevent_default();
    }
}

fn open_dropped(event: &DragEvent, dispatch: &Dispatch) {
    if let Some(file) = event.data_transfer().and_then(|data| data.files()?.get(0)) {
        event.prevent_default();
        browser::open_file(file, dispatch.clone());
    }
}

/// A table that is pasted outside every field, as in the builder, is taken like a dropped one.
fn import_pasted(event: &Event, dispatch: &Dispatch) -> Option<()> {
    event.target_dyn_into::<Element>().filter(|target| target.closest("input, textarea, dialog") == Ok(None))?;
    let clipboard: DataTransfer = js_sys::Reflect::get(event, &"clipboardData".into()).ok()?.dyn_into().ok()?;
    let table = clipboard.get_data("text/plain").ok().filter(|text| is_table(text))?;
    dispatch.send(Action::Import(Table::File { name: String::new(), bytes: table.into() }));
    Some(())
}

fn undo_or_redo(event: &Event, dispatch: &Dispatch) {
    let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
    // What is typed in a small field has not yet changed the text, and keeps the browser's own undo.
    let is_filled_field = |target: Element| target.matches(".field:not(:placeholder-shown)") == Ok(true);
    let in_field = event.target_dyn_into::<Element>().is_some_and(is_filled_field);
    if in_field || event.alt_key() || !(event.ctrl_key() || event.meta_key()) {
        return;
    }
    let action = match event.key().as_str() {
        "z" | "Z" if !event.shift_key() => Action::Undo,
        "z" | "Z" | "y" | "Y" => Action::Redo,
        _ => return,
    };
    event.prevent_default();
    dispatch.send(action);
}
