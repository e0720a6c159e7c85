//! The documents that all tabs share. Each is a scenario file under a key of its own.

use std::cmp::Reverse;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::Store;
use crate::error::Result;
use crate::network::Id;
use crate::scenario::{MapView, Scenario};

const WORK: &str = "cicada.work.";
const VIEW: &str = "cicada.view.";
/// What the next visit opens: a document's id, or [`SCRATCH`].
const LATEST: &str = "cicada.latest";
/// The last run that was opened and not edited.
const SCRATCH: &str = "cicada.scratch";

/// Names a document by the time at which it was begun, in milliseconds since 1970.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct DocumentId(pub u64);

/// Tells one version of a document from another. It is a hash of the text, so it needs no second
/// write, and it also notices a tab that runs an earlier release.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Revision(u64);

impl Revision {
    pub fn of(text: &str) -> Self {
        let mut hasher = DefaultHasher::new();
        text.hash(&mut hasher);
        Self(hasher.finish())
    }
}

/// Where a person is looking. It is kept apart from the document, so looking never overwrites.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ViewState {
    pub round: u64,
    pub selected: Option<Id>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub map: Option<MapView>,
}

impl ViewState {
    pub fn of(scenario: &Scenario) -> Self {
        Self {
            round: scenario.round,
            selected: scenario.selected,
            map: scenario.map.clone(),
        }
    }

    /// The scenario, set to open at this view.
    pub fn onto(self, scenario: Scenario) -> Scenario {
        Scenario {
            round: self.round.min(crate::limits::MAX_ROUND),
            selected: self.selected,
            map: self.map,
            ..scenario
        }
    }
}

/// What a new tab opens.
pub enum Latest {
    Document(DocumentId),
    /// A scenario file.
    Scratch(String),
}

/// The shared store, by what its keys mean.
pub struct DocumentStore(Rc<dyn Store>);

impl DocumentStore {
    pub fn new(store: Rc<dyn Store>) -> Self {
        Self(store)
    }

    pub fn is_document_key(key: &str) -> bool {
        key.starts_with(WORK)
    }

    pub fn read(&self, id: DocumentId) -> Option<String> {
        self.0.get(&format!("{WORK}{}", id.0))
    }

    pub fn revision(&self, id: DocumentId) -> Option<Revision> {
        self.read(id).map(|text| Revision::of(&text))
    }

    pub fn write(&self, id: DocumentId, text: &str) -> Result<()> {
        self.0.set(&format!("{WORK}{}", id.0), text)
    }

    pub fn remove(&self, id: DocumentId) {
        self.0.remove(&format!("{WORK}{}", id.0));
        self.0.remove(&format!("{VIEW}{}", id.0));
    }

    /// Newest first.
    pub fn ids(&self) -> Vec<DocumentId> {
        ids_after(WORK, self.0.keys())
    }

    pub fn view(&self, id: DocumentId) -> Option<ViewState> {
        serde_json::from_str(&self.0.get(&format!("{VIEW}{}", id.0))?).ok()
    }

    /// A view is a convenience, so a failure to keep it is let pass.
    pub fn set_view(&self, id: DocumentId, view: ViewState) {
        if let Ok(text) = serde_json::to_string(&view) {
            _ = self.0.set(&format!("{VIEW}{}", id.0), &text);
        }
    }

    pub fn latest(&self) -> Option<Latest> {
        let named = self.0.get(LATEST).unwrap_or_default();
        if named == SCRATCH
            && let Some(text) = self.0.get(SCRATCH)
        {
            return Some(Latest::Scratch(text));
        }
        let ids = self.ids();
        let named = named.parse().ok().map(DocumentId);
        let id = named.filter(|id| ids.contains(id));
        id.or(ids.first().copied()).map(Latest::Document)
    }

    /// If this fails, the next visit opens another document, and this one is still listed.
    pub fn set_latest(&self, latest: &Latest) {
        match latest {
            Latest::Document(id) => {
                self.0.remove(SCRATCH);
                _ = self.0.set(LATEST, &id.0.to_string());
            }
            Latest::Scratch(text) => {
                if self.0.set(SCRATCH, text).is_ok() {
                    _ = self.0.set(LATEST, SCRATCH);
                }
            }
        }
    }
}

/// The ids in the keys that begin with `prefix`, newest first.
pub fn ids_after(prefix: &str, keys: Vec<String>) -> Vec<DocumentId> {
    let id_in = |key: &String| key.strip_prefix(prefix)?.parse().ok().map(DocumentId);
    let mut ids: Vec<DocumentId> = keys.iter().filter_map(id_in).collect();
    ids.sort_by_key(|&id| Reverse(id));
    ids
}
