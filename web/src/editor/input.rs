//! Keeps the text area and the state in step.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use halftruth_state::import::{Table, is_table};
use halftruth_state::{Action, text};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

use super::{EditorProps, WRAPPED_BYTES};
use crate::browser;
use crate::dispatch::{Dispatch, gesture, use_dispatch};

/// The control number of the text area, for [`gesture`].
const TYPING: usize = usize::MAX;
/// Any change makes the browser lay out the whole text area again. So while a slider is dragged, a long text reaches the
/// text area only after this pause, or when the focus moves. The coloured layer, which the user sees, is always current.
const DRAG_PAUSE_MS: u32 = 600;

fn typed(area: &HtmlTextAreaElement) -> Action {
    Action::Type(area.value(), gesture(TYPING))
}

/// Types some text over the selection, and puts the caret at a byte of it.
pub fn insert(area: &HtmlTextAreaElement, inserted: &str, caret: usize, dispatch: &Dispatch) {
    // First, since moving the focus may bring the text area up to date.
    let _ = area.focus();
    let caret = area.selection_start().ok().flatten().unwrap_or(0) + text::utf16_offset(inserted, caret);
    let _ = (area.set_range_text(inserted), area.set_selection_range(caret, caret));
    dispatch.send(typed(area));
}

/// Chromium would type text from dictation or a program line by line, with two events and a layout for each.
fn insert_lines_at_once(event: &InputEvent, dispatch: &Dispatch) {
    if let Some(data) = event.data().filter(|data| event.input_type() == "insertText" && data.contains('\n')) {
        event.prevent_default();
        let data = text::with_plain_line_ends(&data);
        insert(&event.target_unchecked_into(), &data, data.len(), dispatch);
    }
}

/// A table is pasted like any text, and then offered for a `facts` block.
fn paste_table(event: &InputEvent, dispatch: &Dispatch) {
    let pasted = event.data().filter(|_| event.input_type() == "insertFromPaste");
    if let Some(table) = pasted.map(|data| text::with_plain_line_ends(&data)).filter(|data| is_table(data)) {
        event.prevent_default();
        let area: HtmlTextAreaElement = event.target_unchecked_into();
        let start = text::byte_offset(&area.value(), area.selection_start().ok().flatten().unwrap_or(0));
        insert(&area, &table, table.len(), dispatch);
        dispatch.send(Action::Import(Table::Pasted(start..start + table.len())));
    }
}

/// Replaces only the difference, so that the caret ends up at the change.
fn show(area: &HtmlTextAreaElement, text: &str) {
    let shown = area.value();
    if shown != text {
        let new = text::changed_span(&shown, text);
        let old_end = shown.len() - (text.len() - new.end);
        let [start, end] = [new.start, old_end].map(|byte| text::utf16_offset(&shown, byte));
        let _ = area.set_range_text_with_start_and_end_and_mode(&text[new], start, end, "end");
    }
}

/// Brings changes from elsewhere into the text area, and moves its caret on request. Returns its input handler.
#[hook]
pub fn use_text(node: &NodeRef, props: &EditorProps) -> Callback<InputEvent> {
    let dispatch = use_dispatch();
    let oninput = dispatch.on(|event: InputEvent| typed(&event.target_unchecked_into()));
    use_effect_with(node.clone(), move |node| {
        let handler = move |event: &Event| {
            insert_lines_at_once(event.unchecked_ref(), &dispatch);
            paste_table(event.unchecked_ref(), &dispatch);
        };
        let options = EventListenerOptions::enable_prevent_default();
        let listener = node.get().map(|area| EventListener::new_with_options(&area, "beforeinput", options, handler));
        move || drop(listener)
    });
    let area = node.clone();
    use_effect_with(props.text.clone(), move |text| {
        let on_slider = |focused: Element| focused.matches("input[type=range]") == Ok(true);
        let is_dragged = text.len() > WRAPPED_BYTES && browser::document().active_element().is_some_and(on_slider);
        let text = text.clone();
        let update = move || area.cast().into_iter().for_each(|area| show(&area, &text));
        let waiting = if is_dragged {
            let update = Rc::new(Cell::new(Some(update)));
            let update_once = move || update.take().into_iter().for_each(|update| update());
            let timer = Timeout::new(DRAG_PAUSE_MS, update_once.clone());
            Some((timer, EventListener::once(&browser::document(), "focusout", move |_| update_once())))
        } else {
            update();
            None
        };
        move || drop(waiting)
    });
    let area = node.clone();
    use_effect_with(props.document, move |_| {
        area.cast::<HtmlTextAreaElement>().into_iter().for_each(|area| area.scroll_to_with_x_and_y(0.0, 0.0));
    });
    let (area, text) = (node.clone(), props.text.clone());
    use_effect_with(props.caret.clone(), move |caret| {
        if let (Some(area), Some(caret)) = (area.cast::<HtmlTextAreaElement>(), caret) {
            let [start, end] = [caret.start, caret.end].map(|byte| text::utf16_offset(&text, byte));
            // A browser scrolls to the caret when the text area gains the focus.
            let _ = (area.blur(), area.set_selection_range(start, end), area.focus());
        }
    });
    oninput
}
