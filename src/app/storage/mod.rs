//! Keeping work in the browser. `docs/scenarios.md` specifies the keys.

mod autosave;
mod document_store;
mod store;
mod trash;
mod visits;

pub use autosave::{Autosave, DocumentKey, Location, SaveEvent, SaveStatus, SavedEntry};
pub use document_store::{DocumentId, Revision, ViewState};
pub use store::{MemoryStore, Store, TabStore};
pub use visits::{Aside, LessonMark, VisitId, VisitSource, Visits};
