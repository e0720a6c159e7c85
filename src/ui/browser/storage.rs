//! The browser's two stores.

use gloo::utils::window;
use web_sys::Storage;

use super::{call, property, settled};
use crate::app::storage::Store;
use crate::error::{Error, Result};

/// Either may be blocked, and may become so at any time.
pub enum BrowserStore {
    Local,
    Session,
}

impl BrowserStore {
    fn storage(&self) -> Option<Storage> {
        let storage = match self {
            Self::Local => window().local_storage(),
            Self::Session => window().session_storage(),
        };
        storage.ok()?
    }
}

impl Store for BrowserStore {
    fn get(&self, key: &str) -> Option<String> {
        self.storage()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> Result<()> {
        let blocked = || Error::new("this browser's storage is blocked");
        let written = self.storage().ok_or_else(blocked)?.set_item(key, value);
        written.map_err(|_| Error::new("this browser's storage is full or blocked"))
    }

    fn remove(&self, key: &str) {
        if let Some(storage) = self.storage() {
            _ = storage.remove_item(key);
        }
    }

    fn keys(&self) -> Vec<String> {
        let Some(storage) = self.storage() else {
            return Vec::new();
        };
        let indices = 0..storage.length().unwrap_or(0);
        indices
            .filter_map(|index| storage.key(index).ok()?)
            .collect()
    }
}

/// Asks the browser not to evict this site's storage, and tells whether it agreed.
pub async fn persist() -> bool {
    let manager = property(&window().navigator(), "storage");
    // Firefox would put the question to the user, in the middle of their first edit.
    let user_agent = window().navigator().user_agent().unwrap_or_default();
    let method = if user_agent.contains("Firefox/") {
        "persisted"
    } else {
        "persist"
    };
    let answer = settled(call(&manager, method, &[])).await;
    answer.is_some_and(|is_granted| is_granted.is_truthy())
}
