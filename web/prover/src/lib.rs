//! The page's second worker. It has the interface of `halftruth-wasm`, so `web/static/worker.js` runs either.
//!
//! Being apart, it adds nothing to the download before the first answer. It has every engine, so it also takes the place
//! of the first worker where that is not enough. It words all that the proof dialog shows, and the page only draws it.

mod certificate;
mod import;
mod items;
mod server;
mod splits;
#[cfg(test)]
mod tests;
mod verify;
mod workbench;

use std::cell::RefCell;

use halftruth_server::{Server, messages};
use js_sys::Function;
use wasm_bindgen::prelude::*;

thread_local! {
    static SERVER: RefCell<Server> = const { RefCell::new(server::new()) };
}

#[wasm_bindgen]
pub fn build() -> String {
    halftruth_protocol::BUILD.into()
}

/// Answers one request through `reply`. A panic calls `on_panic` with its message, and then throws.
#[wasm_bindgen]
pub fn serve(request: JsValue, reply: &Function, on_panic: Function) -> Result<(), JsValue> {
    SERVER.with_borrow_mut(|server| messages::serve(server, request, reply, on_panic))
}
