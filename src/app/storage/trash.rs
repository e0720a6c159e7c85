//! Deleted documents. They are in the tab's own store, so that deleting makes room in the shared one.

use std::rc::Rc;

use super::document_store::ids_after;
use super::{DocumentId, TabStore};

const BIN: &str = "cicada.bin.";

/// Holds the text of each document deleted in this tab, until the tab closes.
pub struct Trash(Rc<TabStore>);

impl Trash {
    pub fn new(store: Rc<TabStore>) -> Self {
        Self(store)
    }

    /// If another version of the document is here already, this one gets the next id.
    pub fn put(&self, mut id: DocumentId, text: &str) {
        while self.read(id).is_some_and(|earlier| earlier != text) {
            id.0 += 1;
        }
        self.0.set(&key(id), text);
    }

    pub fn read(&self, id: DocumentId) -> Option<String> {
        self.0.get(&key(id))
    }

    pub fn remove(&self, id: DocumentId) {
        self.0.remove(&key(id));
    }

    pub fn ids(&self) -> Vec<DocumentId> {
        ids_after(BIN, self.0.keys())
    }
}

fn key(id: DocumentId) -> String {
    format!("{BIN}{}", id.0)
}
