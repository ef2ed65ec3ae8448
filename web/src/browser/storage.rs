//! The browser's storage, where merely asking for it can throw.

use halftruth_state::drafts::{Drafts, Store};

pub struct Storage(Option<web_sys::Storage>);

pub fn drafts() -> Drafts<Storage> {
    let window = super::window();
    Drafts::new(Storage(window.session_storage().ok().flatten()), Storage(window.local_storage().ok().flatten()))
}

impl Store for Storage {
    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> bool {
        self.0.as_ref().is_some_and(|storage| storage.set_item(key, value).is_ok())
    }

    fn remove(&self, key: &str) {
        if let Some(storage) = &self.0 {
            let _ = storage.remove_item(key);
        }
    }

    fn keys(&self) -> Vec<String> {
        let Some(storage) = &self.0 else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }
}
