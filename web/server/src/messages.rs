//! Carries requests and replies between JavaScript and a [`Server`].

use std::cell::RefCell;

use halftruth_protocol::Reply;
use js_sys::Function;
use wasm_bindgen::JsValue;

use crate::Server;

thread_local! {
    static ON_PANIC: RefCell<Option<Function>> = const { RefCell::new(None) };
}

/// Answers one request through `reply`. A panic calls `on_panic` with its message, and then throws.
pub fn serve(server: &mut Server, request: JsValue, reply: &Function, on_panic: Function) -> Result<(), JsValue> {
    ON_PANIC.set(Some(on_panic));
    std::panic::set_hook(Box::new(|panic| {
        ON_PANIC.take().map(|on_panic| on_panic.call1(&JsValue::NULL, &panic.to_string().into()));
    }));
    let send = |message: Reply| reply.call1(&JsValue::NULL, &serde_wasm_bindgen::to_value(&message)?).map(drop);
    send(server.serve(serde_wasm_bindgen::from_value(request)?, &|interim| _ = send(interim)))?;
    server.tidy();
    Ok(())
}
