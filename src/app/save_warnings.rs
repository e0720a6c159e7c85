//! Tells the user what has become of their work, when that is not simply that it is saved.

use std::rc::Rc;

use super::Command;
use super::document::OpenDocument;
use super::effect::{Effect, Outbox};
use super::notices::{Kind, Notices};
use super::overlays::Dialog;
use super::storage::{SaveEvent, SaveStatus, Store};
use crate::error::Error;

/// Set once the user has been told that the browser may clear its storage.
const TOLD_OF_EVICTION: &str = "cicada.told-of-eviction";

/// What Safari's users are told.
pub const EVICTION_WARNING: &str = "Safari may delete saved work after seven days without a visit. \
    Save a file, or keep a link, of whatever matters.";

const FORKED: &str = "Another tab has changed this work too, so there are now two pieces: \
    that tab's, and this one. Both are under File → Saved work.";

/// Remembers what has been said and asked.
pub struct SaveWarnings {
    outbox: Outbox,
    store: Rc<dyn Store>,
    evicts_storage: bool,
    has_asked_to_keep: bool,
    /// The warning last given, while it holds, and whether it was about the document on screen.
    given: Option<(Error, bool)>,
}

impl SaveWarnings {
    pub fn new(evicts_storage: bool, store: Rc<dyn Store>, outbox: Outbox) -> Self {
        Self {
            outbox,
            store,
            evicts_storage,
            has_asked_to_keep: false,
            given: None,
        }
    }

    /// Whether the browser may clear saved work by itself.
    pub fn risks_eviction(&self) -> bool {
        self.evicts_storage
    }

    /// Takes the browser's answer to the request to keep the storage.
    pub fn note_kept(&mut self, is_kept: bool, notices: &mut Notices) {
        self.evicts_storage &= !is_kept;
        if self.evicts_storage && self.store.get(TOLD_OF_EVICTION).is_none() {
            // If this fails, the user is only told again.
            _ = self.store.set(TOLD_OF_EVICTION, "yes");
            notices.offer(
                Kind::News,
                EVICTION_WARNING,
                "Save a file",
                Command::SaveFile,
            );
        }
    }

    /// Call after anything that may have saved.
    pub fn update(&mut self, document: &mut OpenDocument, notices: &mut Notices) {
        for news in document.take_save_events() {
            match news {
                SaveEvent::Written if self.has_asked_to_keep => {}
                SaveEvent::Written => {
                    self.has_asked_to_keep = true;
                    self.outbox.send(Effect::KeepStorage);
                }
                SaveEvent::Forked => notices.post(Kind::Storage, FORKED, None),
            }
        }
        match document.save_status() {
            SaveStatus::Unsaved(error) => {
                let is_shown = document.is_shown_document_unsaved();
                let warning = Some((error.clone(), is_shown));
                if self.given == warning {
                    return;
                }
                self.given = warning;
                // Not every browser can ask before a page is left, so this is the only sure warning.
                let text = format!(
                    "Your work is not being saved: {error}. It will be lost if you leave this page."
                );
                if is_shown {
                    notices.offer(Kind::Unsaved, text, "Save a file", Command::SaveFile);
                } else {
                    let list = Command::OpenDialog(Dialog::SavedWork);
                    notices.offer(Kind::Unsaved, text, "Show it", list);
                }
            }
            SaveStatus::Saving => {}
            _ => {
                self.given = None;
                notices.withdraw(Kind::Unsaved);
            }
        }
    }
}
