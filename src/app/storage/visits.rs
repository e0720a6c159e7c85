//! What this tab has shown, for a reload and for Back and Forward.

use std::rc::Rc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{DocumentId, TabStore, ViewState};

const SOURCE: &str = "cicada.visit";
const VIEW: &str = "cicada.visit-view";
const DRAFT: &str = "cicada.visit-draft";
const HOME: &str = "cicada.visit-home";
const LESSON: &str = "cicada.visit-lesson";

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

/// Something that is derived from the user's work, and shown in its place for a while.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Aside {
    /// A lesson's run, as a learner or a presenter has changed it.
    TryOut,
    /// A run that Check or the lab has found for a program.
    Counterexample,
}

/// How far a visit has followed its scenario's captions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LessonMark {
    NotFollowing,
    AtStep(usize),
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

    /// For an aside, its kind, and the visit that was left for it.
    pub fn home(&self, visit: VisitId) -> Option<(VisitId, Aside)> {
        self.read(HOME, visit)?
    }

    pub fn set_home(&self, visit: VisitId, home: Option<(VisitId, Aside)>) {
        self.write(HOME, visit, &home);
    }

    pub fn lesson_mark(&self, visit: VisitId) -> Option<LessonMark> {
        self.read(LESSON, visit)
    }

    pub fn set_lesson_mark(&self, visit: VisitId, mark: LessonMark) {
        self.write(LESSON, visit, &mark);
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
