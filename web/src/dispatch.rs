//! The one way in which components change the state.

use std::cell::Cell;
use std::rc::Rc;

use halftruth_state::answers::Delivery;
use halftruth_state::edit::Edit;
use halftruth_state::{Action, Gesture, State};
use yew::prelude::*;

pub struct Store(pub State);

impl Reducible for Store {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = self.0.clone();
        state.apply(action);
        Rc::new(Self(state))
    }
}

#[derive(Clone, PartialEq)]
pub struct Dispatch(pub UseReducerDispatcher<Store>);

impl Dispatch {
    pub fn send(&self, action: Action) {
        self.0.dispatch(action);
    }

    pub fn notify(&self, message: &str) {
        self.send(Action::Deliver(Some(Delivery::Notice(message.into()))));
    }

    pub fn on<T>(&self, action: impl Fn(T) -> Action + 'static) -> Callback<T> {
        let dispatch = self.clone();
        Callback::from(move |input| dispatch.send(action(input)))
    }

    pub fn click(&self, action: Action) -> Callback<MouseEvent> {
        self.on(move |_| action.clone())
    }

    pub fn edit(&self, edit: Edit) -> Callback<MouseEvent> {
        self.click(Action::Edit(edit, None))
    }
}

#[hook]
pub fn use_dispatch() -> Dispatch {
    use_context().expect("every component is inside the app")
}

/// The gesture under way on a control: the same one until the user pauses or turns to another control.
pub fn gesture(control: usize) -> Gesture {
    const PAUSE_MS: f64 = 800.0;
    thread_local!(static LAST: Cell<(u32, usize, f64)> = const { Cell::new((0, 0, 0.0)) });
    let ((number, last_control, time), now) = (LAST.get(), js_sys::Date::now());
    let number = number + u32::from(control != last_control || now - time > PAUSE_MS);
    LAST.set((number, control, now));
    Gesture(number)
}
