//! Undo and redo, for typing and visual edits alike.

use std::rc::Rc;

const MAX_STEPS: usize = 500;
const MAX_BYTES: usize = 64 << 20;

/// Consecutive edits with the same gesture, such as one drag or one burst of typing, are undone together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gesture(pub u32);

#[derive(Clone, Debug, Default)]
pub struct History {
    past: Vec<Rc<str>>,
    future: Vec<Rc<str>>,
    gesture: Option<Gesture>,
}

impl History {
    /// Notes the text as it was before an edit.
    pub fn record(&mut self, before: &Rc<str>, gesture: Option<Gesture>) {
        if gesture.is_none() || gesture != self.gesture {
            self.past.push(Rc::clone(before));
            let bytes: usize = self.past.iter().map(|text| text.len()).sum();
            if self.past.len() > MAX_STEPS || (bytes > MAX_BYTES && self.past.len() > 1) {
                self.past.remove(0);
            }
        }
        self.gesture = gesture;
        self.future.clear();
    }

    pub fn undo(&mut self, current: &Rc<str>) -> Option<Rc<str>> {
        self.gesture = None;
        self.past.pop().inspect(|_| self.future.push(Rc::clone(current)))
    }

    pub fn redo(&mut self, current: &Rc<str>) -> Option<Rc<str>> {
        self.gesture = None;
        self.future.pop().inspect(|_| self.past.push(Rc::clone(current)))
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
