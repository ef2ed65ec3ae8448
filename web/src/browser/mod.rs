//! The browser's services. Any of them may be refused in a frame, so none of them panics.

pub mod history;
pub mod storage;
pub mod worker;

use gloo_timers::callback::Timeout;
use halftruth_logic::limits::TEXT_BYTES;
use halftruth_state::Action;
use halftruth_state::import::{Table, is_table_file};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, BlobPropertyBag, Document, File, HtmlAnchorElement, HtmlElement, Url, Window};
use yew::NodeRef;

use crate::dispatch::Dispatch;

pub fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

pub fn address_without_fragment() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().into()
}

pub fn drop_fragment() {
    if let Ok(history) = window().history() {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&address_without_fragment()));
    }
}

/// Sets a style through the object model, which a Content-Security-Policy allows where it forbids the attribute.
pub fn set_style(node: &NodeRef, property: &str, value: &str) {
    if let Some(element) = node.cast::<HtmlElement>() {
        let _ = element.style().set_property(property, value);
    }
}

pub fn has_touch_screen() -> bool {
    window().navigator().max_touch_points() > 0
}

pub fn focus(node: &NodeRef) {
    if let Some(element) = node.cast::<HtmlElement>() {
        let _ = element.focus();
    }
}

pub fn focus_first(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        let _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

/// Focuses an element once the page has been redrawn.
pub fn focus_soon(selector: String) {
    Timeout::new(0, move || focus_first(&selector)).forget();
}

/// The same, but only if the redrawing has removed the element that had the focus.
pub fn recover_focus(selector: String) {
    let recover = move || {
        if document().active_element() == document().body().map(Into::into) {
            focus_first(&selector);
        }
    };
    Timeout::new(0, recover).forget();
}

/// Scrolls a box to its end once the page has been redrawn.
pub fn scroll_to_end_soon(selector: String) {
    let scroll = move || {
        document().query_selector(&selector).ok().flatten().inspect(|found| found.set_scroll_top(found.scroll_height()))
    };
    Timeout::new(0, move || _ = scroll()).forget();
}

fn blob_url(contents: &str, media_type: &str) -> Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&contents.into());
    Url::create_object_url_with_blob(&Blob::new_with_str_sequence_and_options(&parts, &options)?)
}

pub fn save_file(name: &str, contents: &str) {
    // With a text type, some browsers add `.txt` to the name.
    let (Ok(url), Ok(link)) = (blob_url(contents, "application/octet-stream"), document().create_element("a")) else {
        return;
    };
    let link: HtmlAnchorElement = link.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
}

pub fn open_file(file: File, dispatch: Dispatch) {
    if file.size() > halftruth_state::MAX_FILE_BYTES as f64 {
        return dispatch.notify(&format!("That file is too large: the limit is {} MiB of text.", TEXT_BYTES >> 20));
    }
    let name = file.name();
    read_file(file.into(), dispatch, move |bytes| match is_table_file(&name, &bytes) {
        true => Action::Import(Table::File { name, bytes }),
        false => Action::OpenFile(bytes),
    });
}

/// Sends the action that a file's bytes make.
pub fn read_file(file: web_sys::Blob, dispatch: Dispatch, action: impl FnOnce(Vec<u8>) -> Action + 'static) {
    spawn_local(async move {
        match JsFuture::from(file.array_buffer()).await {
            Ok(buffer) => dispatch.send(action(js_sys::Uint8Array::new(&buffer).to_vec())),
            Err(_) => dispatch.notify("That file could not be read."),
        }
    });
}

/// Whether the text is now on the clipboard.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}
