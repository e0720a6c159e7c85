//! Text under keys, as browsers keep it.

use std::cell::RefCell;
use std::collections::BTreeMap;

use crate::error::Result;

/// A store that may be full or blocked. A write that fails changes nothing.
pub trait Store {
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, value: &str) -> Result<()>;
    fn remove(&self, key: &str);
    fn keys(&self) -> Vec<String>;
}

/// A store that lasts as long as the page.
#[derive(Default)]
pub struct MemoryStore(RefCell<BTreeMap<String, String>>);

impl Store for MemoryStore {
    fn get(&self, key: &str) -> Option<String> {
        self.0.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> Result<()> {
        self.0.borrow_mut().insert(key.into(), value.into());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.0.borrow_mut().remove(key);
    }

    fn keys(&self) -> Vec<String> {
        self.0.borrow().keys().cloned().collect()
    }
}

/// A tab's own store, which never fails: what the browser refuses is held until the page closes.
pub struct TabStore {
    browser: Box<dyn Store>,
    refused: MemoryStore,
}

impl TabStore {
    pub fn new(browser: Box<dyn Store>) -> Self {
        Self {
            browser,
            refused: MemoryStore::default(),
        }
    }

    pub fn get(&self, key: &str) -> Option<String> {
        self.refused.get(key).or_else(|| self.browser.get(key))
    }

    pub fn set(&self, key: &str, value: &str) {
        self.remove(key);
        if self.browser.set(key, value).is_err() {
            _ = self.refused.set(key, value);
        }
    }

    pub fn remove(&self, key: &str) {
        self.refused.remove(key);
        self.browser.remove(key);
    }

    pub fn keys(&self) -> Vec<String> {
        let mut keys = self.browser.keys();
        keys.extend(self.refused.keys());
        keys
    }
}
