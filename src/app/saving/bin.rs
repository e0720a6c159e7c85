//! Deleted pieces. They are in the tab's own store, so that deleting makes room in the shared one.

use std::rc::Rc;

use super::shelf::ids_after;
use super::{PieceId, TabStore};

const BIN: &str = "cicada.bin.";

/// Holds the text of each piece deleted in this tab, until the tab closes.
pub struct Bin(Rc<TabStore>);

impl Bin {
    pub fn new(store: Rc<TabStore>) -> Self {
        Self(store)
    }

    /// If another version of the piece is here already, this one gets the next id.
    pub fn put(&self, mut id: PieceId, text: &str) {
        while self.read(id).is_some_and(|earlier| earlier != text) {
            id.0 += 1;
        }
        self.0.set(&key(id), text);
    }

    pub fn read(&self, id: PieceId) -> Option<String> {
        self.0.get(&key(id))
    }

    pub fn remove(&self, id: PieceId) {
        self.0.remove(&key(id));
    }

    pub fn ids(&self) -> Vec<PieceId> {
        ids_after(BIN, self.0.keys())
    }
}

fn key(id: PieceId) -> String {
    format!("{BIN}{}", id.0)
}
