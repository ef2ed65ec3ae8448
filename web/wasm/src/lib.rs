//! The solver for JavaScript. `web/static/worker.js` passes the page's requests to [`serve`], and the
//! JavaScript package calls the functions of `package`.

#[cfg(feature = "package")]
mod package;

use std::cell::RefCell;

use halftruth_api::Session;
use halftruth_protocol::{BUILD, Reply, Task};
use halftruth_server::{Server, common_task, messages};
use js_sys::Function;
use wasm_bindgen::prelude::*;

thread_local! {
    static SERVER: RefCell<Server> = const { RefCell::new(Server::new(Session::open_linear, linear_task)) };
}

/// This worker is part of the page's first download, so it has only the linear solver.
fn linear_task(text: &str, session: &mut Session, task: Task, send: &dyn Fn(Reply)) -> Reply {
    if session.problem().is_linear() { common_task(text, session, task, send) } else { Reply::NeedsProver }
}

#[wasm_bindgen]
pub fn build() -> String {
    BUILD.into()
}

/// Answers one request through `reply`. A panic calls `on_panic` with its message, and then throws.
#[wasm_bindgen]
pub fn serve(request: JsValue, reply: &Function, on_panic: Function) -> Result<(), JsValue> {
    SERVER.with_borrow_mut(|server| messages::serve(server, request, reply, on_panic))
}
