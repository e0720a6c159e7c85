//! How far this browser's student has come in the course. A store that is full only forgets it.

use std::rc::Rc;

use super::storage::{DocumentId, Store};
use crate::library::course::Path;

const DONE: &str = "cicada.course.done";
const STEP: &str = "cicada.course.step";
const ANSWER: &str = "cicada.course.answer";
const PAPER_ONLY: &str = "cicada.course.paper-only";

/// Lessons go by their names, and exercises by their keys.
pub struct Progress {
    store: Rc<dyn Store>,
    path: Path,
}

impl Progress {
    pub fn new(store: Rc<dyn Store>) -> Self {
        let path = store.get(PAPER_ONLY).map_or(Path::Whole, |_| Path::Paper);
        Self { store, path }
    }

    pub fn path(&self) -> Path {
        self.path
    }

    pub fn choose_path(&mut self, path: Path) {
        self.path = path;
        match path {
            Path::Whole => self.store.remove(PAPER_ONLY),
            Path::Paper => _ = self.store.set(PAPER_ONLY, "yes"),
        }
    }

    pub fn is_done(&self, key: &str) -> bool {
        self.store.get(&format!("{DONE}.{key}")).is_some()
    }

    pub fn note_done(&self, key: &str) {
        _ = self.store.set(&format!("{DONE}.{key}"), "yes");
    }

    /// The caption at which a lesson was left, if that was on its way.
    pub fn step(&self, name: &str) -> Option<usize> {
        self.store.get(&format!("{STEP}.{name}"))?.parse().ok()
    }

    /// A lesson is done at its last caption.
    pub fn note_step(&self, name: &str, step: usize, step_count: usize) {
        let key = format!("{STEP}.{name}");
        let is_last = step + 1 == step_count;
        if is_last {
            self.note_done(name);
        }
        if is_last || step == 0 {
            self.store.remove(&key);
        } else {
            _ = self.store.set(&key, &step.to_string());
        }
    }

    /// The saved work in which the exercise was last worked on.
    pub fn answer(&self, key: &str) -> Option<DocumentId> {
        let document = self.store.get(&format!("{ANSWER}.{key}"))?;
        document.parse().ok().map(DocumentId)
    }

    pub fn note_answer(&self, key: &str, DocumentId(document): DocumentId) {
        _ = self
            .store
            .set(&format!("{ANSWER}.{key}"), &document.to_string());
    }
}
