//! What this tab has shown, for a reload and for Back and Forward.

use std::rc::Rc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{DocumentId, TabStore, ViewState};

const SOURCE: &str = "cicada.visit";
const VIEW: &str = "cicada.visit-view";
const DRAFT: &str = "cicada.visit-draft";

/// Names one opening of something, with all the edits that follow from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct VisitId(u64);

/// Where to find what a visit last showed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum VisitSource {
    /// A fragment.
    Link(String),
    /// A scenario file.
    Scratch(String),
    #[serde(rename = "Piece")]
    Document(DocumentId),
}

/// The tab's record of its visits.
pub struct Visits {
    store: Rc<TabStore>,
    newest: u64,
}

impl Visits {
    pub fn new(store: Rc<TabStore>) -> Self {
        Self { store, newest: 0 }
    }

    /// An id that no entry of the tab's history holds, even one from before a reload.
    pub fn begin(&mut self, date: u64) -> VisitId {
        self.newest = date.max(self.newest + 1);
        while self.source(VisitId(self.newest)).is_some() {
            self.newest += 1;
        }
        VisitId(self.newest)
    }

    pub fn source(&self, visit: VisitId) -> Option<VisitSource> {
        self.read(SOURCE, visit)
    }

    pub fn set_source(&self, visit: VisitId, source: &VisitSource) {
        self.write(SOURCE, visit, source);
    }

    pub fn view(&self, visit: VisitId) -> Option<ViewState> {
        self.read(VIEW, visit)
    }

    pub fn set_view(&self, visit: VisitId, view: ViewState) {
        self.write(VIEW, visit, &view);
    }

    /// An edge list with a mistake in it, which the scenario therefore does not hold.
    pub fn draft(&self, visit: VisitId) -> Option<String> {
        self.read(DRAFT, visit)?
    }

    pub fn set_draft(&self, visit: VisitId, draft: Option<&str>) {
        self.write(DRAFT, visit, &draft);
    }

    fn read<T: DeserializeOwned>(&self, kind: &str, visit: VisitId) -> Option<T> {
        serde_json::from_str(&self.store.get(&format!("{kind}.{}", visit.0))?).ok()
    }

    fn write(&self, kind: &str, visit: VisitId, value: &impl Serialize) {
        if let Ok(text) = serde_json::to_string(value) {
            self.store.set(&format!("{kind}.{}", visit.0), &text);
        }
    }
}
